"""Scores the model on tables of tests: as it is, without each mechanism, and with finer steps and fibres."""

import numpy as np
import pandas as pd

from validation import scoring

_SWITCHES = """pull_out cracking tension_stiffening shear_cracking confinement spalling crushing buckling fatigue
shear_failure pinching"""
VARIANTS = {
    "papers": {"model.laws": "papers"},
    "Sargin's concrete": {"model.concrete": "sargin"},
    "three-part steel": {"model.steel": "three-part"},
    **{f"no {switch}": {f"model.{switch}": False} for switch in _SWITCHES.split()},
}
FINER = {"half steps": {"model.step_scale": 0.5}, "double fibres": {"model.strips": 36}}


def main() -> None:
    parser = scoring.parser(__doc__)
    parser.add_argument("--only", action="append", choices=[*VARIANTS, *FINER], help="beside the default model")
    options = parser.parse_args()
    chosen = {name: (VARIANTS | FINER)[name] for name in options.only or VARIANTS | FINER}
    rows = {name: scoring.run(options.tables, changes=changes) for name, changes in ({"default": {}} | chosen).items()}
    print(pd.DataFrame({name: scoring.scores(found) for name, found in rows.items()}).round(3).to_string())
    usual = rows["default"]
    for name in FINER.keys() & rows.keys():
        peak = np.abs(rows[name].peak_force / usual.peak_force - 1) < 0.01
        ultimate = np.isclose(rows[name].ultimate_displacement, usual.ultimate_displacement, rtol=0.05, equal_nan=True)
        print(f"{name}: peak within 1% and ultimate within 5% in {(peak & ultimate).mean():.3f} of the tests")


if __name__ == "__main__":
    main()

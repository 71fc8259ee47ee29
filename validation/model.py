"""Scores the model on a table of tests: as it is, without each mechanism, with finer steps and fibres, and by trend."""

import numpy as np
import pandas as pd

from rcfiber.pier.resolve import resolve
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


def trends(tests: list[scoring.Specimen], rows: pd.DataFrame) -> pd.DataFrame:
    """Rank correlations of measured over simulated values with the main properties. A trend is a missing mechanism."""
    piers = [resolve(test.pier)[0] for test in tests]
    inputs = pd.DataFrame(
        [(p.axial_ratio, p.height / p.depth, p.tie_ratio, p.concrete_strength) for p in piers],
        columns=["axial load", "shear span", "tie ratio", "concrete strength"],
    )
    return pd.DataFrame(
        {
            score: inputs.corrwith(rows[score], method="spearman")
            for score in ("peak", "stiffness", "energy", "force_error")
        }
    )


def main() -> None:
    options = scoring.parser(__doc__).parse_args()
    tests = scoring.specimens(options.table)
    rows = {
        name: scoring.run(tests, options.scorer, changes=changes)
        for name, changes in ({"default": {}} | VARIANTS | FINER).items()
    }
    print(
        pd.DataFrame({name: scoring.scores(found, options.scorer) for name, found in rows.items()})
        .T.round(3)
        .to_string()
    )
    usual = rows["default"]
    for name in FINER:
        peak = np.abs(rows[name].peak_force / usual.peak_force - 1) < 0.01
        ultimate = np.isclose(rows[name].ultimate, usual.ultimate, rtol=0.05, equal_nan=True)
        shares = peak.mean(), ultimate.mean(), (peak & ultimate).mean()
        print("{}: peak within 1% in {:.3f}, ultimate within 5% in {:.3f}, both in {:.3f}".format(name, *shares))
    print(trends(tests, usual).round(2).to_string())


if __name__ == "__main__":
    main()

"""Fits the model's constants to a table of tests, and judges the fit on test series that it did not see."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np
import pandas as pd

from rcfiber.mechanics.constants import FITTED, Constants
from rcfiber.response.cycles import NOISE, turning_points
from validation import scoring

# A fit that is to be judged starts here, not from the fitted values: 1 on each published law, and round guesses.
START = Constants(
    footing_restraint=3,
    cover_softening=1,
    core_softening=1,
    hardening_span=0.1,
    cyclic_hardening=0.03,
    slip=1,
    buckling_life=0.5,
    fracture_life=1,
    core_life=0.5,
    concrete_shear=1,
    tie_shear=1,
    strut=0.6,
    shear_strain=0.004,
    shear_softening=0.05,
)
# The trial change of each constant's logarithm: wide, since a bar breaks or does not.
STEPS = dict.fromkeys(asdict(START), 0.28) | dict.fromkeys(
    ["fracture_life", "concrete_shear", "tie_shear", "strut"], 0.14
)
# In the order of `scoring._residuals`. A residual costs its weight times hypot(residual, rounding): nearly its size.
WEIGHTS = np.r_[np.full(scoring.SAMPLES, 1 / scoring.SAMPLES), 0.3, 0.1, 0.08, 0.8, 1.1]
ROUNDING = np.r_[np.full(scoring.SAMPLES, 0.08), 0.08, 0.3, 0.3, 0.08, 0.08]
PULL = 5e-5  # towards the start, for constants that the tests say little about
COARSE = {"model.step_scale": 1.4, "model.strips": 14}


def _constants(x: np.ndarray) -> Constants:
    return Constants(
        **{
            name: float(f"{getattr(START, name) * np.exp(STEPS[name] * v):.3g}")
            for name, v in zip(STEPS, x, strict=True)
        }
    )


def _thinned(test: scoring.Specimen) -> scoring.Specimen:
    """Scoring a long record takes longer than simulating it."""
    u, force = test.record
    length = np.r_[0, np.cumsum(np.abs(np.diff(u)) / np.abs(u).max() + np.abs(np.diff(force)) / np.abs(force).max())]
    rows = np.union1d(np.unique(length // 0.06, return_index=True)[1], turning_points(u, NOISE * np.abs(u).max()))
    rows = np.union1d(rows, np.abs(force).argmax())
    return replace(test, record=(u[rows], force[rows]))


def fit(tests: Sequence[scoring.Specimen], scorer: Path, rounds: int, first: Constants = START) -> Constants:
    """Gauss-Newton steps on reweighted residuals. SciPy's solvers take a derivative at a point, and here that is noise.

    A series weighs as the square root of its size.
    """
    tests, series = list(map(_thinned, tests)), pd.Series([test.series for test in tests])
    share = series.groupby(series).transform("size").to_numpy() ** -0.5
    weights = share[:, None] / share.sum() * WEIGHTS

    def residuals(x: np.ndarray) -> np.ndarray:
        return np.stack(scoring.run(tests, scorer, _constants(x), COARSE).residuals)

    def cost(x: np.ndarray, found: np.ndarray) -> float:
        return (weights * np.hypot(found, ROUNDING)).sum() + PULL * x @ x / 2

    x = np.array([np.log(getattr(first, name) / getattr(START, name)) / step for name, step in STEPS.items()])
    found = residuals(x)
    for number in range(rounds):
        side = (-1) ** number
        slopes = np.array([side * (residuals(x + side * unit) - found).ravel() for unit in np.eye(len(x))])
        weighted = slopes * (weights / np.hypot(found, ROUNDING)).ravel()
        step = np.linalg.solve(weighted @ slopes.T + PULL * np.eye(len(x)), -weighted @ found.ravel() - PULL * x)
        start = x
        for length in (1, 2, 3.5):
            trial = start + np.clip(length * step, -3, 3)
            if cost(trial, new := residuals(trial)) >= cost(x, found):
                break
            x, found = trial, new
        print(f"  round {number + 1}: cost {cost(x, found):.4f}", flush=True)
    return _constants(x)


def folds(tests: Sequence[scoring.Specimen], count: int) -> list[set[str]]:
    """Whole series, largest first, each to the fold that is smallest so far."""
    sizes = (
        pd.Series([test.series for test in tests])
        .value_counts()
        .sort_index()
        .sort_values(ascending=False, kind="stable")
    )
    found: list[set[str]] = [set() for _ in range(count)]
    for series in sizes.index:
        min(found, key=lambda fold: sizes[list(fold)].sum()).add(series)
    return found


def main() -> None:
    parser = scoring.parser(__doc__)
    parser.add_argument("--folds", type=int, default=3, help="0 refines the fitted values on all the tests instead")
    parser.add_argument("--rounds", type=int, default=4)
    options = parser.parse_args()
    tests, judged = scoring.specimens(options.table), []
    for left_out in folds(tests, options.folds) if options.folds else [set()]:
        seen = [test for test in tests if test.series not in left_out]
        constants = fit(seen, options.scorer, options.rounds, START if left_out else FITTED)
        print(constants, flush=True)
        judged.append(
            scoring.run([test for test in tests if test.series in left_out] or tests, options.scorer, constants)
        )
    print(pd.Series(scoring.scores(pd.concat(judged, ignore_index=True), options.scorer)).round(3).to_string())


if __name__ == "__main__":
    main()

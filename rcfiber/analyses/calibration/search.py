"""The search for the factors of one test, and which of them its record fixes.

It works on each factor's logarithm over its `USUAL_CHANGE`, here called its deviation.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcfiber.analyses.calibration.trials import HIGHEST, LOWEST, NAMES, ONES, FactorValues, Trial, Trials, rounded
from rcfiber.arrays import Array

# The change of each factor's logarithm that is usual between one test and the next.
USUAL_CHANGE = {
    "strength": 0.1,
    "shear_strength": 0.2,
    "slip": 0.7,
    "hardening": 0.5,
    "pinching": 0.3,
    "deformation_capacity": 0.4,
}
SCALES = np.array([USUAL_CHANGE[name] for name in NAMES])
BOUNDS = np.log(LOWEST) / SCALES, np.log(HIGHEST) / SCALES
INDEPENDENT_ERRORS = 80  # that a record is taken to hold; its errors go together over much of a loop
LEAST_ERROR = 0.002  # of the peak force, under which a better fit counts for nothing
POPULATION, GENERATIONS = 20, 7
POLISHING_STEPS = 8
TRIAL_DEVIATION = 0.2  # for the slopes, which is wide as a bar is lost in one cycle or in the next
TOLERANCE = 1.15  # within which a factor must be known, to count as fixed
CLEARLY_WORSE = 0.008  # a rise in the force error; a smaller one may come from the analysis' own steps
POLISHINGS = 3
STAGES = GENERATIONS + 1 + POLISHINGS


@dataclass(frozen=True, eq=False)
class Found:
    trials: Trials
    before: Trial  # with the pier's own factors
    after: Trial
    not_fixed: list[str]


def _factors(deviations: Array) -> FactorValues:
    return rounded(np.exp(SCALES * deviations))


def _deviations(factors: FactorValues) -> Array:
    return np.log(factors) / SCALES


def _cost(trial: Trial) -> float:
    """The logarithm of the force error, with a price on each factor's distance from 1."""
    return math.log(trial.force_error + LEAST_ERROR) + float((_deviations(trial.factors) ** 2).sum()) / (
        2 * INDEPENDENT_ERRORS
    )


def _best(trials: Trials, before: Trial) -> Trial:
    return min((trial for trial in trials.known.values() if trial.force_error <= before.force_error), key=_cost)


def _evolve(trials: Trials, first: FactorValues, seed: int, stage_done: Callable[[], object]) -> None:
    """Search widely, by SciPy's differential evolution."""
    from scipy.optimize import Bounds, differential_evolution

    def costs(population: Array) -> Array:
        found = [_cost(trial) for trial in trials.run(map(_factors, population.T))]
        stage_done()
        return np.array(found)

    random = np.random.default_rng(seed)
    population = np.clip(np.vstack([_deviations(first), random.normal(size=(POPULATION - 1, len(NAMES)))]), *BOUNDS)
    differential_evolution(
        costs,  # type: ignore[arg-type]
        Bounds(*BOUNDS),
        init=population,
        maxiter=GENERATIONS,
        tol=0,
        recombination=0.8,
        seed=seed,
        polish=False,
        updating="deferred",
        vectorized=True,
    )


def _polish(trials: Trials, start: Trial) -> None:
    """Search near the best so far, by SciPy's least squares on errors that count by about their size."""
    from scipy.optimize import least_squares

    rounding = start.force_error / 2 + LEAST_ERROR

    def weighted(trial: Trial) -> Array:
        errors = trial.errors / np.sqrt(np.hypot(trial.errors, rounding) * len(trial.errors) * 2 * rounding)
        return np.r_[errors, _deviations(trial.factors) / math.sqrt(2 * INDEPENDENT_ERRORS)]

    def slopes(deviations: Array) -> Array:
        steps = np.where(deviations + TRIAL_DEVIATION < BOUNDS[1], TRIAL_DEVIATION, -TRIAL_DEVIATION)
        here, *beside = trials.run(map(_factors, [deviations, *(deviations + np.diag(steps))]))
        return np.array([weighted(trial) - weighted(here) for trial in beside]).T / steps

    def residuals(deviations: Array) -> Array:
        return weighted(trials.run([_factors(deviations)])[0])

    first = np.clip(_deviations(start.factors), *BOUNDS)
    least_squares(residuals, first, slopes, BOUNDS, ftol=1e-3, xtol=1e-3, max_nfev=POLISHING_STEPS)


def _with_one_changed(factors: FactorValues, changed: Array) -> list[FactorValues]:
    """For each factor, the set in which it alone has its changed value."""
    return [rounded(np.where(unit, changed, factors)) for unit in np.eye(len(NAMES), dtype=bool)]


def _not_fixed(trials: Trials, best: Trial) -> list[str]:
    """The factors that are 15% or more off in some trial whose fit is not clearly worse."""
    values = np.array(best.factors)
    changed = [_with_one_changed(best.factors, values * change) for change in (TOLERANCE, 1 / TOLERANCE)]
    rivals = [trials.run(one_way) for one_way in changed]
    limit = best.force_error + CLEARLY_WORSE
    as_good = np.array([trial.factors for trial in trials.known.values() if trial.force_error < limit])
    far_off = np.abs(np.log(as_good / values)).max(axis=0) > math.log(TOLERANCE)
    unfelt = [min(larger.force_error, smaller.force_error) < limit for larger, smaller in zip(*rivals, strict=True)]
    return [name for name, is_free in zip(NAMES, far_off | unfelt, strict=True) if is_free]


def search(trials: Trials, seed: int, stage_done: Callable[[], object]) -> Found:
    """Fit the factors. The force error is never larger than with the pier's own."""
    own = tuple(value for _, value in trials.case.pier.model.factors)
    before, _ = trials.run([own, ONES])
    _evolve(trials, own, seed, stage_done)
    for _ in range(POLISHINGS):
        _polish(trials, _best(trials, before))
        trials.run(_with_one_changed(_best(trials, before).factors, np.array(ONES)))
        stage_done()
    best = _best(trials, before)
    not_fixed = _not_fixed(trials, best)
    trials.known = {trial.factors: trial for trial in (before, best)}  # a table's histories would fill the memory
    return Found(trials, before, best, not_fixed)

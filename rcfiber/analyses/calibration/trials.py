"""Simulations of one test under trial factors, each scored against its record."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from rcfiber.arrays import Array
from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.cyclic.simulation import simulate
from rcfiber.errors import InputError
from rcfiber.opensees.solver import solve
from rcfiber.parallel.pool import Map
from rcfiber.pier import keys
from rcfiber.pier.options import Factors
from rcfiber.pier.pier import Pier
from rcfiber.response.scores import Scores

NAMES = tuple(Factors.model_fields)
FactorValues = tuple[float, ...]  # one for each factor, in the order of `NAMES`
ONES: FactorValues = (1.0,) * len(NAMES)
_QUANTITIES = [keys.catalogue()[f"model.factors.{name}"].quantity for name in NAMES]
LOWEST, HIGHEST = np.array([(quantity.low, quantity.high) for quantity in _QUANTITIES if quantity]).T


def rounded(factors: Array) -> FactorValues:
    """The factors within their ranges, to the three digits in which they are written."""
    return tuple(float(f"{factor:.3g}") for factor in np.clip(factors, LOWEST, HIGHEST))


def with_factors(pier: Pier, factors: FactorValues) -> Pier:
    return pier.replace({f"model.factors.{name}": factor for name, factor in zip(NAMES, factors, strict=True)})


@dataclass(frozen=True, eq=False)
class Trial:
    factors: FactorValues
    displacement: Array
    force: Array
    errors: Array  # measured less simulated force along the test's path, over the measured peak

    @property
    def force_error(self) -> float:
        return float(np.abs(self.errors).mean())


def _history(task: tuple[Case, FactorValues]) -> tuple[Array, Array] | None:
    case, factors = task
    try:
        response = simulate(replace(case, pier=with_factors(case.pier, factors)), solve).response
    except InputError:
        return None
    return response.displacement, response.force


class Trials:
    """The trials of one test. Each set of factors runs once. Where an analysis gave no force, that counts as zero."""

    def __init__(self, case: Case, on_workers: Map) -> None:
        assert case.measured_history
        self.case, self.record, self.on_workers = case, case.measured_history, on_workers
        self.without_the_record = replace(case, test=None, readings={})
        self.known: dict[FactorValues, Trial] = {}

    def run(self, listed: Iterable[FactorValues]) -> list[Trial]:
        wanted = list(listed)
        new = [factors for factors in dict.fromkeys(wanted) if factors not in self.known]
        histories = self.on_workers(_history, [(self.without_the_record, factors) for factors in new])
        for factors, history in zip(new, histories, strict=True):
            displacement, force = history or (np.zeros(1), np.zeros(1))
            errors = self.record.errors(self.record.follow(displacement, force)[0])
            self.known[factors] = Trial(factors, displacement, force, errors)
        return [self.known[factors] for factors in wanted]

    def scores(self, trial: Trial) -> Scores:
        return self.record.score(trial.displacement, trial.force)

"""The 90% prediction interval of a test, given the pier and what the simulation found.

The logarithm of measured over simulated is taken to have a centre and a scale that follow a few traits of the pier.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from rcfiber.arrays import Array
from rcfiber.engines.cyclic.capacity import capacity
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.model.pier_model import PierModel

COVERAGE = 0.9
WITH_AN_INTERVAL = ("peak_force", "yield_displacement", "ultimate_displacement", "capacity")
USUAL_DRIFTS = {"yield_displacement": 0.01, "ultimate_displacement": 0.04}
WIDENING = 0.25  # of the scale, for each unit of `Traits.beyond_the_tests`. It is assumed: no test can show it.
LEAST_SHEAR_STRENGTH = 0.8  # the 5% point of measured over simulated strength, where the simulation fails in shear
Interval = tuple[float, float | None]


@dataclass(frozen=True)
class Traits:
    """What the model's error depends on. Each of the first four is zero in an ordinary pier without ties."""

    strong_concrete: float
    small_section: float
    shear_demand: float
    confinement: float
    axial_ratio: float
    height: float
    beyond_the_tests: float

    def of_the_scale(self) -> Array:
        return np.array([1, self.strong_concrete, self.small_section, self.shear_demand, self.confinement])

    def of_the_centre(self, quantity: str, value: float) -> Array:
        """The strength's error goes with the axial load, and a displacement's with how unusual its drift is."""
        if quantity == "peak_force":
            return np.array([1, min(max(self.axial_ratio, 0), 0.6)])
        return np.array([1, np.clip(math.log(value / self.height / USUAL_DRIFTS[quantity]), -1.5, 1)])


def _log_above(value: float, limit: float) -> float:
    return max(math.log(value / limit), 0.0)


def traits_of(model: PierModel) -> Traits:
    p = model.properties
    thinness = abs(math.log(p.section.depth**2 / p.section.outline.area))
    return Traits(
        strong_concrete=min(_log_above(p.section.concrete_strength, 50), 1),
        small_section=min(_log_above(300, p.section.depth), 1),
        shear_demand=float(np.clip(model.along.shear_demand - 0.4, 0, 0.6)),
        confinement=min(p.section.transverse.volumetric_stress / p.section.concrete_strength, 0.4),
        axial_ratio=p.axial_ratio,
        height=p.height,
        beyond_the_tests=_log_above(p.section.outline.area**0.5, 800)
        + max(thinness - math.log(2), 0)
        + _log_above(p.height / p.section.depth, 10),
    )


@dataclass(frozen=True)
class Regression:
    """The error of one quantity. Its ends lie so many scales from its centre."""

    centre: tuple[float, ...]
    log_scale: tuple[float, ...]
    ends: tuple[float, float]

    def factors(self, quantity: str, value: float, traits: Traits) -> tuple[float, float]:
        """The two ends of the interval, over the simulated value."""
        centre = float(traits.of_the_centre(quantity, value) @ self.centre)
        scale = math.exp(traits.of_the_scale() @ self.log_scale) * (1 + WIDENING * traits.beyond_the_tests)
        low, high = (math.exp(centre + end * scale) for end in self.ends)
        return low, high


# Fitted to test series that were left out of the model's fit. `python -m validation.fit` prints this table.
ERRORS: Mapping[str, Regression] = {
    "peak_force": Regression((-0.002, 0.088), (-2.595, 0.362, 0.087, 0.85, -0.552), (-1.97, 2.36)),
    "yield_displacement": Regression((0.105, -0.193), (-1.511, -0.223, 1.019, 0.757, -0.33), (-2.54, 2.1)),
    "ultimate_displacement": Regression((-0.007, -0.115), (-1.336, 1.113, 0.887, 0.235, 0.828), (-1.4, 1.73)),
}


def _factors(simulation: Simulation, quantity: str) -> tuple[float, bool, tuple[float, float]]:
    """The simulated value, or else the most that was reached; whether it is the value; and the factors on it."""
    read = simulation.readings
    value = capacity(simulation).displacement if quantity == "capacity" else getattr(read, quantity)
    reached = bool(read.yield_displacement if quantity == "peak_force" else value)
    value = value or read.largest_displacement
    like = "ultimate_displacement" if quantity == "capacity" else quantity
    factors = ERRORS[like].factors(like, max(value, 1e-9), traits_of(simulation.model))
    return value, reached, factors


def interval(simulation: Simulation, quantity: str) -> Interval:
    """The low and the high end of the interval. Under a changing axial load, it covers those of the bounding runs.

    What the simulation did not reach lies beyond its largest displacement, so its low end follows from that, and it has
    no high end. The same holds for the peak force of a pier that never yielded.
    """
    each = [_factors(one, quantity) for one in (simulation, *simulation.bounds)]
    lowest = min(low * value for value, _, (low, _) in each)
    highest = max(high * value for value, _, (_, high) in each)
    return lowest, highest if all(reached for _, reached, _ in each) else None


def dispersion(simulation: Simulation, quantity: str) -> float:
    """The standard deviation of the logarithm of a lognormal error whose interval is as wide."""
    low, high = _factors(simulation, quantity)[2]
    return math.log(high / low) / (2 * NormalDist().inv_cdf((1 + COVERAGE) / 2))

"""The displacement capacity under P-delta, and the margin against a shear failure."""

from dataclasses import dataclass

import numpy as np

from rcfiber.engines.cyclic.simulation import ULTIMATE_MARGIN, Simulation
from rcfiber.response.response import ULTIMATE

CAUSES = {
    "strength_loss": "it has lost a fifth of its strength",
    "axial_failure": "it loses its axial load",
    "p_delta": "it has lost a fifth of its lateral strength, which P-delta hastens",
}


@dataclass(frozen=True)
class Lateral:
    """The readings of the lateral force, P-delta included. What was not reached is None."""

    peak_force: float
    ultimate_displacement: float | None
    instability_displacement: float | None  # at which its envelope is back at zero


@dataclass(frozen=True)
class Capacity:
    """The smaller of the ultimate displacements by the effective and by the lateral force, and a key of `CAUSES`."""

    displacement: float | None
    cause: str | None


def lateral(simulation: Simulation) -> Lateral:
    response = simulation.lateral
    ends = [curve.falls_to(0.0) for curve in response.envelopes.values() if curve.peak > 0]
    return Lateral(
        peak_force=max(curve.peak for curve in response.envelopes.values()),
        ultimate_displacement=response.falls_to_fraction(ULTIMATE),
        instability_displacement=min(filter(None, ends), default=None),
    )


def capacity(simulation: Simulation) -> Capacity:
    effective = simulation.readings.ultimate_displacement
    displacement = min(filter(None, (effective, simulation.lateral.falls_to_fraction(ULTIMATE))), default=None)
    if displacement is None:
        return Capacity(None, None)
    if displacement == simulation.readings.events["axial_failure"]:
        return Capacity(displacement, "axial_failure")
    clearly_sooner = ULTIMATE_MARGIN * displacement < (effective or np.inf)
    return Capacity(displacement, "p_delta" if clearly_sooner else "strength_loss")


def shear_rows(simulation: Simulation) -> int:
    """The number of rows before a shear failure, or before the pier has passed its ultimate displacement."""
    reach = np.maximum.accumulate(np.abs(simulation.response.displacement))
    rows = int(np.searchsorted(reach, simulation.readings.ultimate_displacement or np.inf)) + 1
    return min(rows, int(simulation.events["shear_failure"] or rows) + 2)


def shear_ratio(simulation: Simulation) -> float:
    """The largest shear over the shear strength that is left at that time.

    It is at least one in a pier that fails in shear, where cycles may take strength that the rotation alone has left.
    """
    rows, demand = shear_rows(simulation), simulation.shear
    ratio = float((demand.force[:rows] / demand.strength[:rows]).max())
    return max(ratio, 1.0) if simulation.readings.failure in ("shear", "flexure-shear") else ratio

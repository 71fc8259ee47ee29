"""The warnings of a cyclic result: what its forces alone would hide."""

import math
from collections.abc import Iterator

import numpy as np

from rcfiber.arrays import Array
from rcfiber.engines.cyclic.capacity import capacity, lateral, shear_ratio
from rcfiber.engines.cyclic.intervals import LEAST_SHEAR_STRENGTH
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.model.events import FAILURES, Damage
from rcfiber.response.response import ULTIMATE

FAR_SOONER = 0.8  # the capacity over the ultimate displacement, under which P-delta is warned of
SINGLE_PUSH = "no test has checked a single push, and an earthquake's cycles leave about half of its capacity"


def result_warnings(simulation: Simulation) -> list[str]:
    """What the forces alone would hide."""
    found = list(_of_a_changing_load(simulation))
    events, limit = simulation.readings.events, simulation.model.collapse_displacement
    if collapse := events["axial_failure"]:
        found.append(f"the pier loses its axial load at {collapse:.3g} mm; its history after that has no meaning")
        found += ["the history ends early, after that collapse, where no equilibrium was found"] * simulation.cut_short
    elif events["shear_failure"] and limit:
        found.append(f"the pier has failed in shear, and would lose its axial load at about {limit:.3g} mm")
    found += _of_the_margins(simulation)
    found += damage_warnings(simulation.damage)
    if simulation.readings.ultimate_displacement and not reverses(simulation.response.displacement):
        found.append(SINGLE_PUSH)
    if simulation.across and (ultimate := simulation.across.falls_to_fraction(ULTIMATE)):
        found.append(f"across the push, the pier has lost a fifth of its strength at {ultimate:.3g} mm")
    return found


def damage_warnings(damage: Damage) -> Iterator[str]:
    """The warnings of damage away from the base."""
    if damage.critical_height and any(damage.events[event] is not None for event in ("yield", *FAILURES)):
        yield f"the pier is weakest {damage.critical_height:.0f} mm above its footing; the formulas take its base alone"
    if damage.unhinged_yield:
        yield (
            f"the pier would also yield {damage.unhinged_yield:.0f} mm above its footing, where the model stays elastic"
        )


def reverses(displacement: Array) -> bool:
    """Whether the path is at least as long as one out to its largest displacement and back."""
    return bool(np.abs(np.diff(displacement)).sum() >= 2 * np.abs(displacement).max())


def _of_the_margins(simulation: Simulation) -> Iterator[str]:
    found, falls_over = capacity(simulation), lateral(simulation).instability_displacement
    ultimate = simulation.readings.ultimate_displacement or math.inf
    if found.displacement and found.displacement < FAR_SOONER * ultimate:
        cause = f"P-delta limits the capacity to {found.displacement:.4g} mm"
        later = "; the ultimate displacement and the ductility leave it out"
        yield cause + (f", and the pier falls over at {falls_over:.4g} mm" if falls_over else "") + later
    ratio, weakest = shear_ratio(simulation), LEAST_SHEAR_STRENGTH
    if ratio > weakest and simulation.readings.failure not in ("shear", "flexure-shear"):
        margin = f"the shear reaches {ratio:.2f} of the degraded shear strength"
        yield f"{margin}, and tests have failed from {weakest} of it: the pier may fail in shear, and sooner"


def _of_a_changing_load(simulation: Simulation) -> Iterator[str]:
    def outcome(one: Simulation) -> str:
        ultimate = one.readings.ultimate_displacement
        reached = f"fails in {one.readings.failure} at {ultimate:.3g} mm" if ultimate else "does not fail"
        return f"built for {one.model.properties.axial_load / 1e3:.0f} kN it {'stops early' if one.stop else reached}"

    if simulation.bounds:
        outcomes = "; ".join(dict.fromkeys(map(outcome, (simulation, *simulation.bounds))))
        yield f"the axial load changes, and the shear limit does not follow it, so take the worst of these: {outcomes}"

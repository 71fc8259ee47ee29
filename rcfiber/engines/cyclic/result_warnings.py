"""The warnings of a cyclic result: what its forces alone would hide."""

import math
from collections.abc import Iterator

import numpy as np

from rcfiber.arrays import Array
from rcfiber.engines.cyclic.capacity import capacity, lateral, shear_ratio
from rcfiber.engines.cyclic.intervals import LEAST_SHEAR_STRENGTH
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.messages import Message, Topic, kn, mm, note, warning
from rcfiber.model.events import FAILURES, Damage
from rcfiber.model.pier_model import PierModel
from rcfiber.response.response import ULTIMATE

FAR_SOONER = 0.8  # the capacity over the ultimate displacement, under which P-delta is warned of
FLOWING = 2  # the slip, over that at which an anchored bar reaches its strength
SINGLE_PUSH = "no test has checked a single push, and an earthquake's cycles leave about half of its capacity"


def result_warnings(simulation: Simulation) -> Iterator[Message]:
    """What the forces alone would hide."""
    yield from _of_a_changing_load(simulation)
    events, limit = simulation.readings.events, simulation.model.collapse_displacement
    if collapse := events["axial_failure"]:
        text = "the pier loses its axial load at {at:.3g}; its history after that has no meaning"
        yield warning(Topic.DAMAGE, text, at=mm(collapse))
        if simulation.cut_short:
            yield note(Topic.INCOMPLETE, "the history ends early, after that collapse, where no equilibrium was found")
    elif events["shear_failure"] and limit:
        text = "the pier has failed in shear, and would lose its axial load at about {at:.3g}"
        yield warning(Topic.DAMAGE, text, at=mm(limit))
    yield from _of_the_margins(simulation)
    yield from pull_out_warnings(simulation.model, simulation.history)
    yield from damage_warnings(simulation.damage)
    if simulation.readings.ultimate_displacement and not reverses(simulation.response.displacement):
        yield warning(Topic.UNTESTED, SINGLE_PUSH)
    if simulation.across and (ultimate := simulation.across.falls_to_fraction(ULTIMATE)):
        text = "across the push, the pier has lost a fifth of its strength at {at:.3g}"
        yield warning(Topic.DAMAGE, text, at=mm(ultimate))


def damage_warnings(damage: Damage) -> Iterator[Message]:
    """The warnings of damage away from the base."""
    if damage.critical_height and any(damage.events[event] is not None for event in ("yield", *FAILURES)):
        text = "the pier is weakest {height:.0f} above its footing; the formulas take its base alone"
        yield warning(Topic.DAMAGE, text, height=mm(damage.critical_height))
    if damage.unhinged_yield:
        text = "the pier would also yield {height:.0f} above its footing, where the model stays elastic"
        yield warning(Topic.INCOMPLETE, text, height=mm(damage.unhinged_yield))


def pull_out_warnings(model: PierModel, history: dict[str, Array]) -> Iterator[Message]:
    """A warning if the anchored bars flow at their strength. They cannot fail, so that spares the hinge."""
    if "pull_out [mm]" not in history or not model.options.pull_out:
        return
    rotation = float(np.abs(history["pull_out [mm]"]).max()) / model.properties.height
    if rotation * model.along.push.lever > FLOWING * model.foundation.pull_out.bars.peak_strain:
        text = (
            "the bars reach their tensile strength inside the footing, where the model does not damage them, "
            "so the displacement capacity may be overestimated; check it with model.pull_out = false"
        )
        yield warning(Topic.DAMAGE, text)


def reverses(displacement: Array) -> bool:
    """Whether the path is at least as long as one out to its largest displacement and back."""
    return bool(np.abs(np.diff(displacement)).sum() >= 2 * np.abs(displacement).max())


def _of_the_margins(simulation: Simulation) -> Iterator[Message]:
    found, falls_over = capacity(simulation), lateral(simulation).instability_displacement
    ultimate = simulation.readings.ultimate_displacement or math.inf
    if found.displacement and found.displacement < FAR_SOONER * ultimate:
        text = "P-delta limits the capacity to {capacity:.4g}"
        if falls_over:
            text += ", and the pier falls over at {instability:.4g}"
        text += "; the ultimate displacement and the ductility leave it out"
        yield warning(Topic.DAMAGE, text, capacity=mm(found.displacement), instability=falls_over and mm(falls_over))
    ratio = shear_ratio(simulation)
    if ratio > LEAST_SHEAR_STRENGTH and simulation.readings.failure not in ("shear", "flexure-shear"):
        text = (
            "the shear reaches {ratio:.2f} of the degraded shear strength, and tests have failed from {least} of it: "
            "the pier may fail in shear, and sooner"
        )
        yield warning(Topic.DAMAGE, text, ratio=ratio, least=LEAST_SHEAR_STRENGTH)


def _outcome(simulation: Simulation) -> Message:
    """How one of the runs that bound a changing axial load ends."""
    load, readings = kn(simulation.model.properties.axial_load / 1e3), simulation.readings
    if simulation.stop:
        return warning(Topic.INCOMPLETE, "built for {load:.0f} it stops early", load=load)
    if not readings.ultimate_displacement:
        return note(Topic.DAMAGE, "built for {load:.0f} it does not fail", load=load)
    text = "built for {load:.0f} it fails in {failure} at {at:.3g}"
    return warning(Topic.DAMAGE, text, load=load, failure=readings.failure, at=mm(readings.ultimate_displacement))


def _of_a_changing_load(simulation: Simulation) -> Iterator[Message]:
    if simulation.bounds:
        distinct = {str(outcome): outcome for outcome in map(_outcome, (simulation, *simulation.bounds))}
        outcomes = {f"run{number}": outcome for number, outcome in enumerate(distinct.values())}
        text = "the axial load changes, and the shear limit does not follow it, so take the worst of these: "
        yield warning(Topic.METHOD, text + "; ".join(f"{{{name}}}" for name in outcomes), **outcomes)

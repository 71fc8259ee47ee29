"""The content of `summary.json` for a pier that was shaken: the demand, beside its capacity."""

from collections.abc import Callable, Iterator
from typing import Any

from rcfiber.files.formats import tidy
from rcfiber.mechanics.model import Idealisation
from rcfiber.mechanics.options import Laws
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.pier.pier import Pier
from rcfiber.pier.unused import unused_in_shaking
from rcfiber.study.case import Case
from rcfiber.study.motion import channel_summary
from rcfiber.study.quakes import Quake, doubts_of, yield_periods
from rcfiber.study.scope import outside_the_checks
from rcfiber.study.shaking import Shaken
from rcfiber.study.simulation import Simulation, simulate
from rcfiber.study.summary import FORMAT, Summary, summarise

THEORY_ALONE = "the dynamics were checked against theory alone, and against no shake-table test"
ENERGY_ERROR = 0.02
_CAUSES = {
    "axial_failure": "it loses its axial load",
    "sway": "its sway runs away under P-delta",
    "drift_limit": "it passes a drift of 15%",
}


def cyclic_capacity(pier: Pier, solve: Callable[[Analysis], Run], laws: Laws | None) -> Simulation:
    """Under the pier's own protocol; or under the default one, if its own ends before the pier fails."""
    untested = pier.replace({"test": None})
    own = simulate(Case(untested, None, None), solve, laws)
    usual = untested.replace({"protocol": None}).replace({"protocol.angle": pier.protocol.angle or None})
    if own.readings.ultimate_displacement or usual == untested:
        return own
    return simulate(Case(usual, None, None), solve, laws)


def doubts_of_the_pier(pier: Pier, model: Idealisation) -> list[str]:
    return [*unused_in_shaking(pier), *outside_the_checks(pier, model), THEORY_ALONE]


def shaking_summary(pier: Pier, shaken: Shaken, cyclic: Simulation) -> Summary:
    plan, of_the_cycles = shaken.plan, summarise(cyclic.case, cyclic)
    demand = _demand(float(shaken.sway.max()), of_the_cycles)
    channels = [channel for quake in plan.quakes for channel in quake.channels]
    warnings = [*_of_the_result(shaken, demand), *(doubt for channel in channels for doubt in doubts_of(channel))]
    collapse = {"cause": shaken.collapse, "time": (len(shaken.sway) - 1) * plan.step}
    given = {key: value for key, value in pier.to_dict().items() if not key.startswith(("note.", "test."))}
    return tidy(
        {
            "format": FORMAT,
            "name": pier.name,
            "completed": shaken.stop is None,
            "stopped": shaken.stop,
            "warnings": list(dict.fromkeys([*warnings, *doubts_of_the_pier(pier, plan.model)])),
            "period": shaken.period,
            "yield_period": yield_periods(plan.model, plan.inertia)[0],
            "mass": plan.inertia.mass,
            "damping": plan.inertia.damping,
            "time_step": plan.step,
            "collapse": collapse if shaken.collapse else None,
            "shaking": [shaken.of_a_quake(number) | _as_read(quake) for number, quake in enumerate(plan.quakes)],
            "events": {event: shaken.event(event) for event in shaken.events},
            "energy": {name: float(values[-1]) for name, values in shaken.energies.items()}
            | {"error": shaken.energy_error},
            "demand": demand,
            "steps": len(shaken.sway) - 1,
            "rescued_steps": shaken.rescued_steps,
            "model": plan.model.describe(),
            "input": given,
            **{key: of_the_cycles[key] for key in ("note", "defaults", "versions")},
        }
    )


def _as_read(quake: Quake) -> dict[str, Any]:
    return {"channels": [channel_summary(channel) for channel in quake.channels]}


def _demand(peak: float, cyclic: Summary) -> dict[str, Any]:
    """The largest sway, over each ultimate displacement."""

    def against(values: dict[str, Any], **more: Any) -> dict[str, Any]:
        ultimate = values["ultimate_displacement"]
        return {"ultimate_displacement": ultimate, "ratio": ultimate and peak / ultimate, **more}

    simulated = cyclic["simulation"]
    interval = simulated["interval"]["ultimate_displacement"]
    capacities = {
        "simulation": against(simulated, interval=interval, failure=simulated["failure"], protocol=cyclic["protocol"])
    }
    for name, values in cyclic["formulas"].items():
        if values.get("ultimate_displacement"):
            capacities[name] = against(values, out_of_range=values["out_of_range"])
    at_yield = simulated["yield_displacement"]
    return {"peak_displacement": peak, "ductility": at_yield and peak / at_yield, "capacities": capacities}


def _of_the_result(shaken: Shaken, demand: dict[str, Any]) -> Iterator[str]:
    capacity, peak = demand["capacities"]["simulation"], demand["peak_displacement"]
    if shaken.collapse:
        yield f"the pier collapses at {(len(shaken.sway) - 1) * shaken.plan.step:.4g} s: {_CAUSES[shaken.collapse]}"
    elif shaken.events["shear_failure"] is not None:
        yield "the pier has failed in shear, though it still stands"
    elif peak > capacity["interval"][0]:
        yield f"the sway of {peak:.3g} mm passes the low end of the capacity's range, {capacity['interval'][0]:.3g} mm"
    if shaken.energy_error > ENERGY_ERROR:
        yield f"the energy balance is out by {shaken.energy_error:.0%}; check the result with model.step_scale = 0.5"

"""The content of `summary.json` for a pier that was shaken: the demand, beside its capacity."""

from collections.abc import Iterator
from typing import Any

from rcfiber.analyses.ground_motion.motion_summary import channel_summary, motion_warnings
from rcfiber.engines.cyclic.result_warnings import damage_warnings, pull_out_warnings
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.engines.dynamic.dynamic_response import DynamicResponse
from rcfiber.engines.dynamic.dynamic_warnings import COLLAPSES, pier_warnings
from rcfiber.engines.dynamic.planning import yield_periods
from rcfiber.io.formats import FORMAT, Summary, tidy
from rcfiber.laws.dynamics import fema_residual
from rcfiber.messages import Message, Topic, mm, note, texts, warning
from rcfiber.pier.pier import Pier
from rcfiber.units import G

RESIDUALS = "simulated residual displacements are too small: take FEMA P-58's where it is larger, as an order of size"
ENERGY_ERROR = 0.02


def shaking_summary(pier: Pier, shaken: DynamicResponse, cyclic: Simulation) -> Summary:
    plan, of_the_cycles = shaken.plan, summarise(cyclic.case, cyclic)
    demand = _demand(float(shaken.sway.max()), of_the_cycles)
    at_yield = of_the_cycles["simulation"]["yield_displacement"] or plan.model.yield_displacement
    channels = [channel for earthquake in plan.earthquakes for channel in earthquake.channels]
    warnings = [
        *_of_the_result(shaken, demand),
        *damage_warnings(shaken.damage),
        *pull_out_warnings(plan.model, shaken.history),
        *(message for channel in channels for message in motion_warnings(channel)),
    ]
    collapse = {"cause": shaken.collapse, "time": (len(shaken.sway) - 1) * plan.step}
    given = {key: value for key, value in pier.to_dict().items() if not key.startswith(("note.", "test."))}
    return tidy(
        {
            "format": FORMAT,
            "name": pier.name,
            "completed": shaken.stop is None,
            "stopped": shaken.stop,
            "warnings": texts([*warnings, *pier_warnings(pier, plan.analysed)]),
            "period": shaken.period,
            "periods": shaken.periods,
            "yield_period": yield_periods(plan.model, plan.inertia)[0],
            "mass": plan.inertia.mass,
            "own_mass": plan.model.properties.own_weight / (1e3 * G),
            "damping": plan.inertia.uncracked_damping(shaken.period),
            "time_step": plan.step,
            "collapse": collapse if shaken.collapse else None,
            "shaking": [_of_an_earthquake(shaken, number, at_yield) for number in range(len(plan.earthquakes))],
            "events": {event: shaken.event(event) for event in shaken.events},
            "critical_height": shaken.damage.critical_height,
            "energy": {name: float(values[-1]) for name, values in shaken.energies.items()}
            | {"error": shaken.energy_error},
            "demand": demand,
            "steps": len(shaken.sway) - 1,
            "rescued_steps": shaken.rescued_steps,
            "model": plan.analysed.describe(),
            "input": given,
            **{key: of_the_cycles[key] for key in ("note", "defaults", "versions")},
        }
    )


def _of_an_earthquake(shaken: DynamicResponse, number: int, at_yield: float) -> dict[str, Any]:
    """Its peaks and its residual, with FEMA P-58's estimate from the largest displacement so far."""
    found, until = shaken.of_an_earthquake(number), shaken.plan.starts[number + 1]
    settled = found["residual_displacement"] is not None
    found["residual_fema_p58"] = fema_residual(float(shaken.sway[:until].max()), at_yield) if settled else None
    return found | {"channels": [channel_summary(channel) for channel in shaken.plan.earthquakes[number].channels]}


def _demand(peak: float, cyclic: Summary) -> dict[str, Any]:
    """The largest displacement, over the simulated capacity and over each formula's ultimate displacement."""

    def against(values: dict[str, Any], **more: Any) -> dict[str, Any]:
        ultimate = values["ultimate_displacement"]
        return {"ultimate_displacement": ultimate, "ratio": ultimate and peak / ultimate, **more}

    simulated = cyclic["simulation"]
    found = simulated["capacity"]
    at_capacity = simulated | {"ultimate_displacement": found["displacement"]}
    about = {"cause": found["cause"], "failure": simulated["failure"], "protocol": cyclic["protocol"]}
    bounds = simulated["interval"]["capacity"]
    capacities = {"simulation": against(at_capacity, interval=bounds, **about)}
    for name, values in cyclic["formulas"].items():
        if values.get("ultimate_displacement"):
            capacities[name] = against(values, out_of_range=values["out_of_range"])
    at_yield = simulated["yield_displacement"]
    return {"peak_displacement": peak, "ductility": at_yield and peak / at_yield, "capacities": capacities}


def _of_the_result(shaken: DynamicResponse, demand: dict[str, Any]) -> Iterator[Message]:
    simulated, peak = demand["capacities"]["simulation"], demand["peak_displacement"]
    if shaken.collapse:
        time, cause = (len(shaken.sway) - 1) * shaken.plan.step, COLLAPSES[shaken.collapse]
        yield warning(Topic.DAMAGE, "the pier collapses at {time:.4g} s: {cause}", time=time, cause=cause)
    elif shaken.events["shear_failure"] is not None:
        yield warning(Topic.DAMAGE, "the pier has failed in shear, though it still stands")
    elif (simulated["ratio"] or 0) > 1:
        text = "the displacement of {peak:.4g} passes the capacity, {capacity:.4g}"
        yield warning(Topic.DAMAGE, text, peak=mm(peak), capacity=mm(simulated["ultimate_displacement"]))
    elif peak > (low := simulated["interval"][0]):
        text = "the displacement of {peak:.4g} passes the low end of the capacity's range, {low:.4g}"
        yield warning(Topic.DAMAGE, text, peak=mm(peak), low=mm(low))
    if shaken.events["yield"] is not None and not shaken.collapse:
        yield note(Topic.METHOD, RESIDUALS)
    if shaken.energy_error > ENERGY_ERROR:
        text = "the energy balance is out by {error:.0%}; check the result with model.step_scale = 0.5"
        yield warning(Topic.INCOMPLETE, text, error=shaken.energy_error)

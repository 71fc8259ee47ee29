"""From the columns of a history to the damage and the shear demand that they show."""

from dataclasses import fields, replace

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model.chain import MAY_FAIL_IN_SHEAR
from rcfiber.model.events import Damage, Strains, Trace, find_damage, spring_damage
from rcfiber.model.pier_model import PierModel
from rcfiber.model.shear_demand import ShearDemand, shear_demand, spring_shear_demand
from rcfiber.model.spring_model import AnalysedModel, SpringModel
from rcfiber.opensees.recorders import AXIAL_LOAD, DISPLACEMENTS, EFFECTIVE_FORCES, INNER
from rcfiber.opensees.solver import Run

History = dict[str, Array]


def by_direction(history: History, name: str) -> Array:
    """An inner column, with a row for each direction."""
    return np.array([history[key] for number in (0, 1) if (key := f"{INNER}{name} {number}") in history])


def _of_a_hinge(history: History, run: Run, number: int, weight_below: float) -> Trace:
    return Trace(
        sway=by_direction(history, "sway"),
        effective_force=1e3 * by_direction(history, "force"),
        hinge_rotation=by_direction(history, f"hinge {number} rotation"),
        axial_load=1e3 * history[AXIAL_LOAD] - weight_below,
        shear_demand=np.zeros_like(history[AXIAL_LOAD]),
        strains=Strains(*(history[f"{INNER}hinge {number} {field.name}"] for field in fields(Strains))),
        broken={kind: rows for (hinge, kind), rows in run.damage.items() if hinge == number},
    )


def trace_of(model: PierModel, history: History, run: Run) -> Trace:
    base = _of_a_hinge(history, run, 0, 0.0)
    if model.is_prismatic:
        return replace(base, shear_demand=history[f"{INNER}link 0 shear"])
    upper = [
        _of_a_hinge(history, run, number, model.properties.axial_load - hinge.properties.axial_load)
        for number, (_, hinge) in enumerate(model.hinges[1:], 1)
    ]
    numbers = range(len(model.links))
    return replace(
        base,
        upper_hinges=tuple(upper),
        link_shears=tuple(history[f"{INNER}link {number} shear"] for number in numbers),
        link_turns=tuple(by_direction(history, f"link {number} turn") for number in numbers),
    )


def damage_of(model: AnalysedModel, history: History, run: Run) -> Damage:
    if isinstance(model, SpringModel):
        return spring_damage(model.spring, history[DISPLACEMENTS[0]])
    return find_damage(model, trace_of(model, history, run))


def jumped_in_shear(model: AnalysedModel, history: History) -> bool:
    """Whether a shear spring has passed a strength that the pier cannot reach.

    Newton's method can land on its softening branch in a long step. That state is in equilibrium, but no loading
    leads to it.
    """
    if isinstance(model, SpringModel):
        return False
    for number, link in enumerate(model.links):
        pairs = zip(link.directions, model.directions, strict=True)
        out_of_reach = all(own.shear_strength > MAY_FAIL_IN_SHEAR * whole.peak_force for own, whole in pairs)
        if out_of_reach and history[f"{INNER}link {number} shear"].max(initial=0) >= 1:
            return True
    return False


def shear_demand_of(model: AnalysedModel, history: History, run: Run) -> ShearDemand:
    if isinstance(model, SpringModel):
        return spring_shear_demand(model.fibres, history[DISPLACEMENTS[0]], 1e3 * history[EFFECTIVE_FORCES[0]])
    return shear_demand(model, trace_of(model, history, run))

"""The shear through a history, against the shear strength that is left at each step."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model.events import Trace
from rcfiber.model.pier_model import PierModel
from rcfiber.model.plastic_hinge import Hinge


@dataclass(frozen=True, eq=False)
class ShearDemand:
    """The shear and the degraded shear strength along the resultant force, in N, with one entry a step."""

    force: Array
    strength: Array


def shear_demand(model: PierModel, trace: Trace) -> ShearDemand:
    """The shear against the least strength anywhere up the pier. Between the axes, the strength lies on an ellipse."""
    strengths = _degraded(model.base, trace.hinge_rotation)
    for (_, hinge), own in zip(model.hinges[1:], trace.upper_hinges, strict=True):
        strengths = np.minimum(strengths, _degraded(hinge, own.hinge_rotation))
    for link in model.links:
        strengths = np.minimum(strengths, [[direction.strength.intact] for direction in link.directions])
    force = np.linalg.norm(trace.effective_force, axis=0)
    ratio = np.linalg.norm(trace.effective_force / strengths, axis=0)
    return ShearDemand(force, np.divide(force, ratio, out=strengths[0].copy(), where=ratio > 0))


def spring_shear_demand(model: PierModel, displacement: Array, force: Array) -> ShearDemand:
    """The same for an equivalent spring, all of whose displacement beyond yield is taken as the base's rotation."""
    direction = model.along
    plastic = np.maximum(np.abs(displacement) - direction.yield_displacement, 0) / model.properties.height
    strength = _degraded(model.base, (plastic + direction.yield_curvature * model.base.gauge)[None])[0]
    weakest_link = min(link.directions[0].strength.intact for link in model.links)
    return ShearDemand(np.abs(force), np.minimum(strength, weakest_link))


def _degraded(hinge: Hinge, rotations: Array) -> Array:
    """The strength on each axis, which follows the hinge's largest plastic rotation so far."""
    strengths = []
    for direction, rotation in zip(hinge.directions, rotations, strict=True):
        plastic = np.maximum(np.abs(rotation) - direction.yield_curvature * hinge.gauge, 0)
        strengths.append(direction.strength.after(np.maximum.accumulate(plastic), hinge.settings.constants))
    return np.array(strengths)

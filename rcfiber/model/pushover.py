"""The hinge in one push, before any damage: its shear demand, and the strain of its tension bars."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.constants import Constants
from rcfiber.model.body import Bending
from rcfiber.model.materials import Materials
from rcfiber.pier.properties import Properties
from rcfiber.section import curves

TOP_STRAINS = np.array([0.0005, 0.001, 0.0015, 0.002, 0.003, 0.004, 0.006, 0.008, 0.012, 0.018, 0.027])


@dataclass(frozen=True, eq=False)
class Pushover:
    """The backbone of the hinge, from first yield on."""

    rotation: Array  # of the hinge, beyond that at first yield
    force: Array  # the largest so far
    lever: float  # from the neutral axis to the tension bars
    strut_force: float  # the part of the force that the axial load carries, leaning on the compression zone

    def force_at(self, rotation: Array | float) -> Array:
        return np.asarray(np.interp(rotation, self.rotation, self.force))


def pushover(
    p: Properties, materials: Materials, bending: Bending, gauge: float, most_tension: float, constants: Constants
) -> Pushover:
    """The hinge's force against its rotation. `most_tension` is the bars' stress at which a lap splits, or infinite."""

    def steel(strain: Array) -> Array:
        return np.maximum(materials.steel(strain), -most_tension)

    section = curves.confined_section(p.section, materials.cover.table, materials.core.table, steel)
    states = section.at_top_strain(TOP_STRAINS, p.axial_load)
    beyond = np.isfinite(states.moment) & (states.curvature > bending.yield_curvature)
    rotations = (states.curvature[beyond] - bending.yield_curvature) * gauge
    forces = states.moment[beyond] / p.height
    yields = most_tension >= materials.yield_strength
    first_force = bending.yield_force if yields else forces.min(initial=bending.yield_force)
    neutral_axis = float(states.neutral_axis[beyond].min(initial=bending.neutral_axis))
    return Pushover(
        rotation=np.maximum.accumulate(np.r_[0, rotations]),
        force=np.maximum.accumulate(np.r_[first_force, forces]),
        lever=max(p.section.effective_depth - neutral_axis, constants.floor * p.section.depth),
        strut_force=p.axial_load * (p.section.depth - neutral_axis) / (2 * p.height),
    )

"""When each kind of damage first happens."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.concrete import tensile_strength
from rcfiber.mechanics.model import Idealisation

EVENTS = ("cracking", "yield", "spalling", "crushing", "buckling", "fracture", "shear_failure", "axial_failure")
COLLAPSE_STRAIN = 0.05  # the shortening of the damaged length at which rubble takes over the axial load


@dataclass(frozen=True, eq=False)
class Motion:
    """One entry a step."""

    displacement: Array
    effective_force: Array
    parts: Array  # of the displacement: pull-out, hinge, body and shear
    hinge_shortening: Array
    hinge_rotation: Array  # positive under a positive push
    broken: dict[str, tuple[int, int]]  # the leg, as rows, in which OpenSees first dropped a share of each kind


def find_events(model: Idealisation, motion: Motion) -> dict[str, float | None]:
    """The row of each event, with the fraction of its step; or None."""
    p, materials, options, core = model.p, model.materials, model.options, model.p.core.blocks[0]

    def strains(*depths: float) -> Array:
        levers = p.outline.centroid - np.array(depths)[:, None]
        return (motion.hinge_shortening + levers * motion.hinge_rotation) / model.gauge

    faces, bars = strains(0, p.depth), strains(*p.cage.layers[0][[0, -1]])
    demands = {
        "cracking": -faces.min(axis=0) * p.concrete_modulus / tensile_strength(p.concrete_strength),
        "yield": -bars.min(axis=0) / materials.yield_strain,
        "spalling": options.spalling * faces.max(axis=0) / materials.cover.table.half_strain,
        "crushing": options.crushing * strains(core.top, core.bottom).max(axis=0) / materials.core.table.half_strain,
        "axial_failure": strains(p.outline.centroid)[0] / collapse_strain(model),
    }
    rows = {event: _reaches_one(demand) for event, demand in demands.items() if demand.max() >= 1}
    if model.shear_failure:
        rotations, forces = np.array(model.shear_failure.limit).T
        limit = np.interp(np.abs(motion.hinge_rotation), rotations, forces)
        if (failed := np.abs(motion.effective_force) >= (1 - 5e-4) * limit).any():
            rows["shear_failure"] = int(failed.argmax())
    for event, (start, end) in motion.broken.items():
        leg = slice(start, end)
        slopes = np.diff(motion.effective_force[leg]) / np.diff(motion.displacement[leg])
        row = start + int(slopes.argmin()) if len(slopes) else start  # where the force drops most
        rows[event] = min(row, rows.get(event, row))
    return {event: rows.get(event) for event in EVENTS}


def _reaches_one(demand: Array) -> float:
    row = int(np.argmax(demand >= 1))
    return row - float((demand[row] - 1) / (demand[row] - demand[row - 1])) if row else 0.0


def collapse_strain(model: Idealisation) -> float:
    return max(COLLAPSE_STRAIN * model.stretch, 1.5 * model.materials.core.table.peak_strain)

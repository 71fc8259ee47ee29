"""When each kind of damage first happens."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.concrete import tensile_strength
from rcfiber.mechanics import constants
from rcfiber.mechanics.model import Idealisation

EVENTS = (
    "cracking",
    "yield",
    "spalling",
    "crushing",
    "buckling",
    "fracture",
    "shear_failure",
    "splice_failure",
    "axial_failure",
)
Rows = dict[str, float]  # at which each event happens, with the fraction of its step


@dataclass(frozen=True, eq=False)
class Motion:
    """One entry a step."""

    displacement: Array
    effective_force: Array
    parts: dict[str, Array]  # of the displacement
    hinge_shortening: Array
    hinge_rotation: Array  # positive under a positive push
    broken: dict[str, tuple[int, int]]  # the leg, as rows, in which OpenSees first dropped a share of each kind


def find_events(model: Idealisation, motion: Motion) -> dict[str, float | None]:
    """The row of each event, or None. An axial failure ends the pier's history: nothing is reported after it."""
    rows = {event: _reaches_one(demand) for event, demand in _demands(model, motion).items() if demand.max() >= 1}
    inelastic = min((row for event, row in rows.items() if event != "cracking"), default=0.0)
    for event, (start, end) in motion.broken.items():
        row = _steepest_drop(motion, min(max(start, int(inelastic) + 1), end - 1), end)
        rows[event] = min(row, rows.get(event, row))
    if (slid := _slides_down(model, motion, rows)) is not None:
        rows["axial_failure"] = min(slid, rows.get("axial_failure", slid))
    if model.splits_before_yield:  # the bars slip, and are never stretched
        rows = {event: row for event, row in rows.items() if event not in ("yield", "fracture")}
    last = rows.get("axial_failure", np.inf)
    return {event: rows[event] if event in rows and rows[event] <= last else None for event in EVENTS}


def _demands(model: Idealisation, motion: Motion) -> dict[str, Array]:
    """For each event, a measure that reaches one when it happens. Strains are positive in compression."""
    p, materials, options, core = model.p, model.materials, model.options, model.p.core.blocks[0]

    def strains(*depths: float) -> Array:
        levers = p.outline.centroid - np.array(depths)[:, None]
        return (motion.hinge_shortening + levers * motion.hinge_rotation) / model.gauge

    faces, bars = strains(0, p.depth), strains(*p.cage.layers[0][[0, -1]])
    bar_tension, bar_compression = -bars.min(axis=0), bars.max(axis=0)
    demands = {
        "cracking": -faces.min(axis=0) * p.concrete_modulus / tensile_strength(p.concrete_strength),
        "yield": bar_tension / materials.yield_strain,
        "spalling": options.spalling * faces.max(axis=0) / materials.cover.table.half_strain,
        "crushing": options.crushing * strains(core.top, core.bottom).max(axis=0) / materials.core.table.half_strain,
        "axial_failure": strains(p.outline.centroid)[0] / collapse_strain(model),
    }
    if options.shear_failure:
        demands["shear_failure"] = np.abs(motion.parts["shear"]) / model.shear_spring[1][0]
    for share in model.bar_shares:
        marks = [(descent, bar_tension) for descent in share.causes]
        marks += [(share.softening.compression, bar_compression)] if share.softening and options.buckling else []
        for descent, strain in marks:
            demands[descent.event] = np.maximum(demands.get(descent.event, 0), strain / descent.start)
    return demands


def _steepest_drop(motion: Motion, start: int, end: int) -> float:
    """OpenSees tells only in which leg a share was dropped. The row is where the force falls most."""
    slopes = np.diff(motion.effective_force[start:end]) / np.diff(motion.displacement[start:end])
    return start + int(slopes.argmin()) if len(slopes) else start


def _slides_down(model: Idealisation, motion: Motion, rows: Rows) -> float | None:
    """A pier that has failed in shear slides down its crack once the drift is more than friction can take."""
    if model.collapse_displacement is None or "shear_failure" not in rows:
        return None
    sway = np.abs(motion.displacement - motion.parts.get("footing", 0))
    first = int(np.ceil(rows["shear_failure"]))
    if not (beyond := sway[first:] >= model.collapse_displacement).any():
        return None
    if beyond[0] and sway[max(first - 1, 0)] >= model.collapse_displacement:
        return rows["shear_failure"]
    before = first + int(beyond.argmax()) - 1
    crossing = before + float(np.interp(model.collapse_displacement, sway[before : before + 2], [0, 1]))
    return max(crossing, rows["shear_failure"])


def _reaches_one(demand: Array) -> float:
    row = int(np.argmax(demand >= 1))
    return row - float((demand[row] - 1) / (demand[row] - demand[row - 1])) if row else 0.0


def collapse_strain(model: Idealisation) -> float:
    return max(constants.COLLAPSE_STRAIN * model.stretch, 1.5 * model.materials.core.table.peak_strain)

"""When each kind of damage first happens."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rcfiber.arrays import Array
from rcfiber.laws.concrete import tensile_strength
from rcfiber.model.direction import collapse_limits
from rcfiber.model.link import Link
from rcfiber.model.pier_model import PierModel
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.model.spring_model import Spring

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
FAILURES = ("crushing", "buckling", "fracture", "shear_failure", "splice_failure", "axial_failure")
Rows = dict[str, float]  # at which each event happens, with the fraction of its step


@dataclass(frozen=True, eq=False)
class Strains:
    """The largest strains in the hinge, each counted positive. One entry a step."""

    concrete_tension: Array
    concrete: Array
    core: Array
    centre: Array  # in compression, at the centroid
    bar_tension: Array
    bar_compression: Array


@dataclass(frozen=True, eq=False)
class Trace:
    """What the events are found from, with one entry a step.

    Those with a row for each direction are on the model's axes.
    """

    sway: Array  # of the pier itself, without its foundation's; a row for each direction
    effective_force: Array  # a row for each direction
    hinge_rotation: Array  # a row for each direction
    axial_load: Array
    shear_demand: Array  # the largest slide of a shear spring, over that at its strength
    strains: Strains
    broken: dict[
        str, tuple[int, int]
    ]  # the rows between which OpenSees first dropped a sub-fibre that marks each event
    upper_hinges: tuple["Trace", ...] = ()
    link_shears: tuple[Array, ...] = ()  # of each link of a chain; a prismatic pier's is in `shear_demand`
    link_turns: tuple[Array, ...] = ()  # of each link's bending spring; a row for each direction


@dataclass(frozen=True)
class Damage:
    events: dict[str, float | None]  # the row of each, or None
    critical_height: float  # of the part that fails first; or else of the hinge whose bars are stretched most
    unhinged_yield: float | None = None  # a height at which the moment passes the yield moment, and no hinge is


def find_damage(model: PierModel, trace: Trace) -> Damage:
    """The first of each event anywhere in the pier."""
    hinges = list(zip(model.hinges, [trace, *trace.upper_hinges], strict=True))
    parts = [(height, _in_a_hinge(hinge, own)) for (height, hinge), own in hinges]
    for link, demand in zip(model.links, trace.link_shears, strict=False):
        parts.append((link.weakest_height, _in_a_link(link, trace, demand)))
    events = _until_the_collapse(earliest([rows for _, rows in parts]))
    failures = [(row, height) for height, rows in parts for event, row in rows.items() if event in FAILURES]
    stretches = [(-own.strains.bar_tension.max(), height) for (height, _), own in hinges]
    return Damage(events, min(failures or stretches)[1], _unhinged_yield(model, trace))


def earliest(found: list[Rows]) -> Rows:
    """The first row of each event, among several parts."""
    events = {event for rows in found for event in rows}
    return {event: min(rows[event] for rows in found if event in rows) for event in events}


def _until_the_collapse(rows: Rows) -> dict[str, float | None]:
    """An axial failure ends the pier's history: nothing is reported after it."""
    last = rows.get("axial_failure", np.inf)
    return {event: rows[event] if event in rows and rows[event] <= last else None for event in EVENTS}


def spring_damage(spring: Spring, displacement: Array) -> Damage:
    """The events of an equivalent spring, which follow from its displacement alone."""
    sway = np.abs(displacement)
    reached = {event: reach for event, reach in spring.damage.items() if reach and sway.max() >= reach}
    rows = {event: _reaches_one(sway / reach) for event, reach in reached.items()}
    return Damage(_until_the_collapse(rows), spring.critical_height)


def _unhinged_yield(model: PierModel, trace: Trace) -> float | None:
    for link, turns in zip(model.links, trace.link_turns, strict=False):
        if (np.abs(turns).max(axis=1) > link.elastic_turn).any():
            return model.properties.height - link.lever
    return None


def _in_a_link(link: Link, trace: Trace, shear_demand: Array) -> Rows:
    if not link.settings.options.shear_failure or shear_demand.max() < 1:
        return {}
    rows = {"shear_failure": _reaches_one(shear_demand)}
    slid = _slides_down(link, trace, rows)
    return rows if slid is None else rows | {"axial_failure": slid}


def _in_a_hinge(hinge: Hinge, trace: Trace) -> Rows:
    rows = {event: _reaches_one(demand) for event, demand in _demands(hinge, trace).items() if demand.max() >= 1}
    inelastic = min((row for event, row in rows.items() if event != "cracking"), default=0.0)
    for event, (start, end) in trace.broken.items():
        first_possible = min(max(start, int(inelastic) + 1), end - 1)
        row = _steepest_drop(trace, first_possible, end)
        if _is_physical(event, row, hinge, trace, rows):
            rows[event] = min(row, rows.get(event, row))
    pushed_off = [rows[event] for event in ("spalling", "buckling", "crushing") if event in rows]
    if pushed_off and hinge.settings.options.spalling:  # the cover is gone once the bars buckle or the core crushes
        rows["spalling"] = min(pushed_off)
    if (slid := _slides_down(hinge, trace, rows)) is not None:
        rows["axial_failure"] = min(slid, rows.get("axial_failure", slid))
    if hinge.splits_before_yield:  # the bars slip, and are never stretched
        rows = {event: row for event, row in rows.items() if event not in ("yield", "fracture")}
    return rows


def _is_physical(event: str, row: float, hinge: Hinge, trace: Trace, rows: Rows) -> bool:
    """Whether the loss of sub-fibres at this row stands for the event, and not only for a loss of strength.

    A bar that is only pulled does not buckle, and its fracture is found from its strain. In a pier that fails in
    shear, the sub-fibres represent the degrading web, which needs inelastic cycles; the bars themselves do not break.
    """
    if event == "shear_failure":
        return bool(rows.keys() - {"cracking"})
    return bool(_reversed(hinge, trace)[int(row)]) and hinge.bars.fatigue_event != "shear_failure"


def _demands(hinge: Hinge, trace: Trace) -> dict[str, Array]:
    """A measure for each event, which reaches one when it happens."""
    p, materials, options, strains = hinge.properties, hinge.materials, hinge.settings.options, trace.strains
    cracking_strain = tensile_strength(p.section.concrete_strength) / p.section.concrete_modulus
    crushing_strain = min(materials.core.table.half_strain, hinge.hoop_fracture_strain if hinge.hoops_break else np.inf)
    demands = {
        "cracking": strains.concrete_tension / cracking_strain,
        "yield": strains.bar_tension / materials.yield_strain,
        "spalling": options.spalling * strains.concrete / materials.cover.table.half_strain,
        "crushing": options.crushing * strains.core / crushing_strain,
        "axial_failure": strains.centre / hinge.collapse_strain,
    }
    if options.shear_failure:
        demands["shear_failure"] = np.maximum(trace.shear_demand, _brittle_demand(hinge, trace))
    for branch in hinge.bars.causes:
        demands[branch.event] = np.maximum(demands.get(branch.event, 0), strains.bar_tension / branch.start)
    demands["fracture"] = np.where(_reversed(hinge, trace), 0, strains.bar_tension / hinge.bars.breaking_strain)
    if hinge.bars.compression:
        by_compression = strains.bar_compression / hinge.bars.compression.start
        demands["buckling"] = np.maximum(by_compression, _strain_range(hinge, trace) / hinge.bars.buckling_range)
    return demands


def _brittle_demand(hinge: Hinge, trace: Trace) -> Array | float:
    """The rotation about the brittle axis, over that at its shear failure.

    Loading in the other direction can keep the force under that spring's strength, while the strength still degrades.
    """
    if hinge.brittle_axis is None:
        return 0.0
    direction = hinge.directions[hinge.brittle_axis]
    at_failure = direction.yield_curvature * hinge.gauge + direction.failure_rotation
    return np.abs(trace.hinge_rotation[hinge.brittle_axis]) / at_failure


def _reversed(hinge: Hinge, trace: Trace) -> NDArray[np.bool_]:
    """At each row, whether a yielded hinge has been turned back far enough to compress its stretched bars."""
    at_yield = min(direction.yield_curvature for direction in hinge.directions) * hinge.gauge
    travel = np.r_[0, np.linalg.norm(np.diff(trace.hinge_rotation), axis=0).cumsum()]
    return travel - np.linalg.norm(trace.hinge_rotation, axis=0) > 2 * at_yield


def _strain_range(hinge: Hinge, trace: Trace) -> Array:
    """From the bars' largest tension so far to their largest compression. A single push gives no bar both."""
    tension = np.maximum.accumulate(trace.strains.bar_tension)
    compression = np.maximum.accumulate(trace.strains.bar_compression)
    return (tension + compression) * _reversed(hinge, trace)


def _steepest_drop(trace: Trace, start: int, end: int) -> float:
    """The row at which the force falls most. OpenSees tells only between which rows a sub-fibre was dropped."""
    moves, changes = np.diff(trace.sway[:, start:end]), np.diff(trace.effective_force[:, start:end])
    slopes = (moves * changes).sum(axis=0) / np.maximum((moves**2).sum(axis=0), 1e-18)
    return start + int(slopes.argmin()) if len(slopes) else start


def _slides_down(part: Hinge | Link, trace: Trace, rows: Rows) -> float | None:
    """The row at which a pier that has failed in shear slides down its crack, as friction no longer holds it."""
    if not part.settings.options.shear_failure or "shear_failure" not in rows:
        return None
    before = int(rows["shear_failure"])
    limits = np.array(collapse_limits(part.directions, trace.axial_load[before:], part.settings.constants))
    demand = np.linalg.norm(trace.sway[:, before:] / limits, axis=0)
    return max(before + _reaches_one(demand), rows["shear_failure"]) if demand.max() >= 1 else None


def _reaches_one(demand: Array) -> float:
    row = int(np.argmax(demand >= 1))
    return row - float((demand[row] - 1) / (demand[row] - demand[row - 1])) if row else 0.0

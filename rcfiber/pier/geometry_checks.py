"""Outlines that cannot be built, and bars that do not fit in them."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from rcfiber import limits
from rcfiber.arrays import Array
from rcfiber.errors import Problem
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties
from rcfiber.pier.schema import Description

Loop = Sequence[Sequence[float]]
SMALLEST_SIZE = 5  # mm
SLACK = 1.0  # mm, for rounded dimensions


def _shown(point: Sequence[float] | Array) -> str:
    return f"[{point[0] + 0:g}, {point[1] + 0:g}]"


def of_a_polygon(points: Loop, holes: Sequence[Loop]) -> Iterator[Problem]:
    loops = {"section.points": points} | {f"section.holes.{number}": hole for number, hole in enumerate(holes, 1)}
    if faults := [Problem(key, cause) for key, loop in loops.items() if (cause := _fault_of(loop))]:
        yield from faults
        return
    solid = shapely.Polygon(points)
    for number, hole in enumerate(holes, 1):
        if outside := [point for point in hole if not shapely.contains_xy(solid, *point)]:
            yield Problem(f"section.holes.{number}", f"its point {_shown(outside[0])} is not inside the outline")
            return
    if place := _crossing(shapely.Polygon(points, holes)):
        yield Problem("section.holes", f"a hole meets another, or the outline, at {place}")


def _fault_of(loop: Loop) -> str | None:
    if len({tuple(point) for point in loop}) < 3:
        return "needs at least three different points"
    if place := _crossing(shapely.Polygon(loop)):
        return f"its edges cross or touch at {place}; list the points in order round it"
    if (size := np.ptp(loop, axis=0).min()) < SMALLEST_SIZE:
        return f"is only {size:g} mm across; a bare number is in mm, so write any other unit after it"
    return None


def _crossing(polygon: shapely.Polygon) -> str | None:
    if polygon.is_valid:
        return None
    place = re.search(r"\[(\S+) (\S+)]", shapely.is_valid_reason(polygon))
    return _shown([float(place[1]), float(place[2])] if place else polygon.exterior.coords[0])


def _placing_key(pier: Description) -> str:
    """The key that says how far in the bars lie."""
    given = [name for name in ("layers", "rings", "positions", "inset") if getattr(pier.bars, name)]
    return f"bars.{given[0]}" if given else "section.cover"


def of_the_shape(pier: Description, p: Properties) -> Problem | None:
    section, core = pier.section, p.section.core
    if section.wall and not p.section.outline.hollow:
        return Problem("section.wall", "leaves no void: it must be under half the section's size")
    if section.flange_width and section.flange_width <= (section.width or 0):
        return Problem("section.flange_width", "must be more than the web's width")
    if section.flange_thickness and section.flange_thickness >= p.section.depth:
        return Problem("section.flange_thickness", "must be less than the depth")
    if pier.bars.positions and (stray := _stray_bar(pier, p.section)):
        return stray
    if section.wall and not (core.area and core.hollow):
        return Problem("section.wall", "the bars do not fit: the wall must be thicker than its two covers and a tie")
    if not core.area:
        key = "section.cover" if section.cover or pier.bars.layers else _placing_key(pier)
        return Problem(key, "the bars do not fit: the cover leaves no core")
    return None


def _stray_bar(pier: Description, section: CrossSection) -> Problem | None:
    """The first bar that does not lie wholly in the concrete, with room for the ties."""
    cage, gross, tie = section.cage, section.outline, section.ties.diameter if section.ties else 0.0
    points, radii = shapely.points(cage.points), cage.diameters / 2
    to_the_outside = shapely.distance(points, gross.filled.polygon.boundary) - radii
    faults = {
        "is outside the concrete": ~shapely.intersects(gross.filled.polygon, points),
        "is in a hole": ~shapely.intersects(gross.polygon, points),
        "sticks out of the concrete": shapely.distance(points, gross.polygon.boundary) < radii - 1e-6,
        "leaves its ties no room inside the concrete": to_the_outside < tie - 1e-6,
    }
    for fault, found in faults.items():
        if found.any():
            number = int(found.argmax())
            key, point = _key_and_point(pier, section, number)
            return Problem(key, f"the bars do not fit: the one at {point} {fault}")
    return None


def _key_and_point(pier: Description, section: CrossSection, number: int) -> tuple[str, str]:
    """The key and the place of the bar with this number from 0, as the user gave it."""
    bars, point = pier.bars, _shown(section.cage.points[number].round(1))
    if bars.positions:
        return f"bars.positions.{number + 1}", _shown(bars.positions[number])
    if bars.rings:
        ends = np.cumsum([ring.count for ring in bars.rings])
        return f"bars.rings.{np.searchsorted(ends, number, 'right') + 1}", point
    return _placing_key(pier), point


def of_the_bars(pier: Description, p: Properties) -> Problem | None:
    bars, section, cage, key = pier.bars, pier.section, p.section.cage, _placing_key(pier)
    if len(cage.depths) > limits.BARS:
        return Problem(key, f"has {len(cage.depths)} bars, and the limit is {limits.BARS}")
    radii, tie = cage.diameters / 2, p.section.ties.diameter if p.section.ties else 0.0
    depths = cage.depths - p.section.outline.top
    skin = np.minimum(depths, p.section.depth - depths) - radii
    in_a_pattern = not (bars.layers or bars.rings or bars.positions)
    if (bars.rings or section.points) and (stray := _stray_bar(pier, p.section)):
        return stray
    if skin.min() < tie - 1e-6 or p.section.core.top - p.section.outline.top < tie / 2 - 1e-6:
        return Problem(key, "the bars do not fit: they or their ties stick out of the concrete")
    inset = min(ring.inset for ring in bars.rings) if bars.rings else bars.inset
    if inset and section.cover and inset < section.cover + tie + radii.min() - SLACK:
        return Problem(key, "the bars do not fit: it is less than the cover, the tie and half a bar")
    if in_a_pattern and depths.min() >= p.section.depth / 2 - radii.max():
        return Problem(key, "the bars do not fit: those of opposite faces meet")
    if in_a_pattern and section.wall and (skin + 2 * radii).min() > section.wall:
        return Problem(key, "the bars do not fit: they reach into the void")
    return _overlap(pier, p.section)


def _overlap(pier: Description, section: CrossSection) -> Problem | None:
    """The mistake of two bars that overlap. A bundle takes the room of one bar of its area."""
    bars, cage = pier.bars, section.cage
    radii = cage.bundle**0.5 * cage.diameters / 2
    overlap = radii[:, None] + radii - cage.distances(cage)
    np.fill_diagonal(overlap, 0)
    first, second = divmod(int(overlap.argmax()), len(radii))
    if overlap[first, second] <= 1e-6:
        return None
    key, point = _key_and_point(pier, section, second)
    if bars.count:
        key = "bars.count"
    elif bars.per_face:
        key = "bars.per_face" if np.isclose(cage.depths[first], cage.depths[second]) else "bars.per_side"
    cause = f"the bars do not fit: neighbours overlap by {overlap[first, second]:.3g} mm at {point}"
    return Problem(key, f"{cause}; for bundled bars, count the places and give bars.bundle")

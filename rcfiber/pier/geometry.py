"""From the keys of the section and the bars to the concrete, the core and the cage."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rcfiber.arrays import Array
from rcfiber.pier import cage, shapes
from rcfiber.pier.cage import Cage
from rcfiber.pier.outline import Outline
from rcfiber.pier.schema import Description
from rcfiber.pier.shapes import SHAPES, Skin
from rcfiber.pier.values import GivenValues

NEARLY_ROUND = 0.9  # of the area of a circle with the same perimeter: a hexagon has as much


@dataclass(frozen=True, eq=False)
class Geometry:
    """The concrete, the core and the bars, in the coordinates of the pier file."""

    gross: Outline
    core: Outline  # inside the centre line of the ties
    cage: Cage


def tie_kind(pier: Description) -> str:
    usual = "spiral" if SHAPES[pier.section.shape].round_ties else "hoops"
    return (pier.ties and pier.ties.kind) or usual


def has_round_ties(pier: Description) -> bool:
    """Whether the ties are circular. A spiral in a polygon counts as one if the polygon is nearly round."""
    if SHAPES[pier.section.shape].round_ties or tie_kind(pier) == "interlocking":
        return True
    if pier.section.points and tie_kind(pier) == "spiral":
        solid = shapely.Polygon(pier.section.points)
        return 4 * math.pi * solid.area / solid.length**2 > NEARLY_ROUND
    return False


def geometry(pier: Description, values: GivenValues, tie: float) -> Geometry:
    """The section as it is drawn. `tie` is the ties' diameter."""
    section, shape, round_ties = pier.section, SHAPES[pier.section.shape], has_round_ties(pier)
    gross = Outline(shape.behind(section, Skin()), shape.curved or (round_ties and not shape.in_rows))
    inset, bar = _outer_bars(pier, values, gross, tie)
    cover = side_cover = values.get("section.cover", inset - bar / 2 - tie, "the ties touch the bars")
    if not (shape.curved or round_ties):
        side_cover = values.get("section.side_cover", cover, "section.cover")
    inside = shapes.interlocking if tie_kind(pier) == "interlocking" else shape.behind
    to_the_ties = (max(thickness + tie / 2, 1e-6) for thickness in (cover, side_cover))
    core = Outline(inside(section, Skin(*to_the_ties)), round_ties)

    bars = pier.bars
    if bars.layers:
        placed = cage.layered(gross, side_cover + tie + bar / 2, _layers(pier, values, gross))
    elif bars.positions:
        placed = cage.at_points(_positions(pier, values, gross), bar)
    elif bars.rings:
        placed = cage.joined([_ring(pier, *ring) for ring in _rings(pier, values)])
    elif bars.count:
        placed = _ring(pier, inset, bars.count, bar)
    else:
        size, insets = (section.width or 0.0, gross.depth), (inset + side_cover - cover, inset)
        counts = values.given["bars.per_face"], values.get("bars.per_side", 0, "default")
        placed = cage.perimeter(size, insets, *counts, bar, bars.corner_diameter or bar)
    return Geometry(gross, core, replace(placed, bundle=bars.bundle))


def _outer_bars(pier: Description, values: GivenValues, gross: Outline, tie: float) -> tuple[float, float]:
    """The inset and the diameter of those that set the cover."""
    bar = values.carded("bars.diameter", "bars")
    if pier.bars.layers:
        layers = _layers(pier, values, gross)
        inset, _, bar = min((min(y - gross.top, gross.bottom - y), count, size) for y, count, size in layers)
    elif pier.bars.rings:
        inset, _, bar = min(_rings(pier, values))
    elif pier.bars.positions:
        points = shapely.points(_positions(pier, values, gross))
        inset = float(shapely.distance(points, gross.filled.polygon.boundary).min())
    elif pier.section.cover:
        inset = values.get("bars.inset", pier.section.cover + tie + bar / 2, "cover + tie + half a bar")
    else:
        inset = values.given["bars.inset"]
    return inset, bar


def _own_diameter(values: GivenValues, table: str) -> float:
    return values.carded(f"{table}.diameter", "bars") or values.carded("bars.diameter", "bars")


def _layers(pier: Description, values: GivenValues, gross: Outline) -> list[tuple[float, int, float]]:
    """The layers of bars. Their depths count from the compressed face, wherever a polygon's origin lies."""
    numbered = enumerate(pier.bars.layers or (), 1)
    return [(gross.top + one.depth, one.count, _own_diameter(values, f"bars.layers.{n}")) for n, one in numbered]


def _rings(pier: Description, values: GivenValues) -> list[tuple[float, int, float]]:
    numbered = enumerate(pier.bars.rings or (), 1)
    return [(one.inset, one.count, _own_diameter(values, f"bars.rings.{n}")) for n, one in numbered]


def _positions(pier: Description, values: GivenValues, gross: Outline) -> Array:
    """The bars' places.

    In a named shape they count across from the centre line; or from the side face, if only that makes sense.
    """
    points = np.array(pier.bars.positions, dtype=float)
    across, half_width = points[:, 0], gross.width / 2
    if pier.section.points or across.min() <= 0 or across.max() < half_width:
        return points
    note = {"value": "the side face", "source": "no bar has a negative distance across, and some pass the half width"}
    values.defaults["origin of bars.positions"] = note
    return points - np.array([half_width, 0])


def _ring(pier: Description, inset: float, count: int, bar: float) -> Cage:
    """A ring of bars at this distance from the outer surface.

    An inset that leaves no room puts every bar at the centre.
    """
    section, shape = pier.section, SHAPES[pier.section.shape]
    if shape.round_ties:
        return cage.ring(section.diameter or 0.0, inset, count, bar)
    interlocking = tie_kind(pier) == "interlocking"
    solid = section.model_copy(update={"holes": None})
    behind = shapes.interlocking if interlocking else shapes.rectangle if shape.in_rows else shape.behind
    inside = behind(solid, Skin(inset, inset))
    if inside.is_empty:
        return cage.at_points(np.tile(Outline(shape.behind(section, Skin())).centre, (count, 1)), bar)
    largest = max(shapely.get_parts(inside), key=lambda part: part.area)
    return cage.along(largest.exterior, count, bar, with_corners=not (interlocking or shape.curved))

"""A section cut into fibres: strips for bending in one plane, and cells for two directions."""

import numpy as np

from rcfiber.arrays import Array
from rcfiber.pier.cross_section import CrossSection

Fibres = list[tuple[float, float, float]]  # the distance across, the depth and the area of each
MOST_CELLS = 40  # along a side: OpenSees holds 10,000 fibres in a section


def _fibres(areas: Array, across_moments: Array, moments: Array) -> Fibres:
    keep = areas > 1e-7 * areas.sum()
    across, depths = (values[keep] / areas[keep] for values in (across_moments, moments))
    return list(zip(across.tolist(), depths.tolist(), areas[keep].tolist(), strict=True))


def _in_the_plane(section: CrossSection, areas: Array, moments: Array) -> Fibres:
    return _fibres(areas, areas * section.outline.centre[0], moments)


def _graded(start: float, end: float, count: int) -> Array:
    """The edges of strips that are thinner towards the faces, where the concrete works."""
    even = np.linspace(0, 1, count + 1)
    return start + (end - start) * (even + np.sin(np.pi / 2 * even) ** 2) / 2


def _steeply_graded(start: float, end: float, count: int) -> Array:
    return start + (end - start) * np.sin(np.linspace(0, np.pi / 2, count + 1)) ** 2


def _edges(section: CrossSection, edges: Array) -> Array:
    """The strips' edges, with the steps in the width of a tee or a box."""
    return np.union1d(edges.round(7), section.outline.steps)


def core_and_cover(section: CrossSection, strips: int) -> tuple[Fibres, Fibres]:
    core, outer = section.core, max(strips // 6, 1)
    covers = np.linspace(0, core.top, outer + 1), np.linspace(core.bottom, section.depth, outer + 1)
    edges = _edges(section, np.concatenate([_graded(core.top, core.bottom, strips), *covers]))
    gross, inside = np.array(section.outline.strips(edges)), np.array(core.strips(edges))
    return _in_the_plane(section, *inside), _in_the_plane(section, *(gross - inside))


def whole(section: CrossSection, strips: int) -> Fibres:
    return _in_the_plane(section, *section.outline.strips(_edges(section, _steeply_graded(0, section.depth, strips))))


def bars(section: CrossSection, most: int) -> Fibres:
    """The layers, with close neighbours merged until there are at most so many."""
    depths, areas = section.cage.layers
    if len(depths) <= most:
        return _in_the_plane(section, areas, areas * depths)
    position = (depths - depths[0]) / (depths[-1] - depths[0]) - 0.5
    group = (np.round(position.round(9) * ((most - 1) // 2 * 2)) + most).astype(int)  # alike on both sides
    return _in_the_plane(
        section, np.bincount(group, areas).astype(float), np.bincount(group, areas * depths).astype(float)
    )


def _lines(outer: tuple[float, float], inner: tuple[float, float], count: int) -> Array:
    """The lines of a grid, through the core and its covers. A cover as wide as a flange is cut up too."""
    lines = [_graded(*inner, count)]
    for start, end in ((outer[0], inner[0]), (inner[1], outer[1])):
        pieces = max(round(1.5 * count * (end - start) / (outer[1] - outer[0])), 1)
        lines.append(np.linspace(start, end, pieces + 1))
    return np.unique(np.concatenate(lines).round(7))


def core_and_cover_cells(section: CrossSection, strips: int) -> tuple[Fibres, Fibres]:
    outer, inner, count = (
        section.outline.polygon.bounds,
        section.core.polygon.bounds,
        min(max(strips // 2 - 1, 3), MOST_CELLS),
    )
    grid = [_lines((outer[axis], outer[axis + 2]), (inner[axis], inner[axis + 2]), count) for axis in (0, 1)]
    gross, inside = section.outline.cells(*grid), section.core.cells(*grid)
    return _fibres(*inside), _fibres(*(gross - inside))


def whole_cells(section: CrossSection, strips: int) -> Fibres:
    (left, top, right, bottom), count = section.outline.polygon.bounds, min(2 * strips // 3, MOST_CELLS)
    return _fibres(*section.outline.cells(_steeply_graded(left, right, count), _steeply_graded(top, bottom, count)))


def bars_as_points(section: CrossSection, most: int) -> Fibres:
    """A fibre for each bar, if there are at most so many. Otherwise those that share a cell of a grid are merged."""
    cage, groups = section.cage, np.arange(len(section.cage.depths))
    low, size = cage.points.min(axis=0), np.maximum(np.ptp(cage.points, axis=0), 1e-9)
    position = ((cage.points - low) / size - 0.5).round(9)
    for gaps in range(most // 2 * 2, 0, -2):
        if groups.max() < most:
            break
        groups = np.unique(np.round(position * gaps) + 0.0, axis=0, return_inverse=True)[1].ravel()
    sums = [np.bincount(groups, cage.areas * weight).astype(float) for weight in (1, cage.offsets, cage.depths)]
    return _fibres(*sums)

"""A section cut into fibres for bending in one plane: each is a depth and an area."""

import numpy as np

from rcfiber.arrays import Array
from rcfiber.pier.properties import Properties

Fibres = list[tuple[float, float]]


def _fibres(areas: Array, moments: Array) -> Fibres:
    keep = areas > 1e-9 * areas.sum()
    return list(zip((moments[keep] / areas[keep]).tolist(), areas[keep].tolist(), strict=True))


def _graded(start: float, end: float, count: int) -> Array:
    """Thinner towards the faces, where the concrete works."""
    even = np.linspace(0, 1, count + 1)
    return start + (end - start) * (even + np.sin(np.pi / 2 * even) ** 2) / 2


def _edges(p: Properties, edges: Array) -> Array:
    """With the steps in the width of a tee or a box."""
    steps = [edge for block in p.outline.blocks[1:] if not block.round for edge in (block.top, block.bottom)]
    return np.union1d(edges, steps)


def core_and_cover(p: Properties, strips: int) -> tuple[Fibres, Fibres]:
    core, outer = p.core.blocks[0], max(strips // 6, 1)
    covers = np.linspace(0, core.top, outer + 1), np.linspace(core.bottom, p.depth, outer + 1)
    edges = _edges(p, np.concatenate([_graded(core.top, core.bottom, strips), *covers]))
    gross, inside = np.array(p.outline.strips(edges)), np.array(p.core.strips(edges))
    return _fibres(*inside), _fibres(*(gross - inside))


def whole(p: Properties, strips: int) -> Fibres:
    return _fibres(*p.outline.strips(_edges(p, p.depth * np.sin(np.linspace(0, np.pi / 2, strips + 1)) ** 2)))


def bars(p: Properties, most: int) -> Fibres:
    """The layers, with close neighbours merged until there are at most so many."""
    depths, areas = p.cage.layers
    if len(depths) > most:
        position = (depths - depths[0]) / (depths[-1] - depths[0]) - 0.5
        group = (np.round(position.round(9) * ((most - 1) // 2 * 2)) + most).astype(int)  # alike on both sides
        return _fibres(np.bincount(group, areas).astype(float), np.bincount(group, areas * depths).astype(float))
    return _fibres(areas, areas * depths)

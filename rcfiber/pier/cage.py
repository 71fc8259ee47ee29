"""Where the longitudinal bars lie."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcfiber.arrays import Array
from rcfiber.pier.outline import Outline


@dataclass(frozen=True, eq=False)
class Cage:
    """One entry a bar: its depth, its offset from the plane of loading, and its diameter."""

    depths: Array
    offsets: Array
    diameters: Array

    @cached_property
    def areas(self) -> Array:
        return np.pi / 4 * self.diameters**2

    @cached_property
    def layers(self) -> tuple[Array, Array]:
        """The distinct depths, and the steel area at each."""
        depths, layer = np.unique(self.depths.round(6), return_inverse=True)
        return depths, np.bincount(layer, self.areas).astype(float)

    @cached_property
    def outer(self) -> "Cage":
        """The deepest row: the tension bars of a positive push."""
        deepest = self.depths > self.depths.max() - 1e-6
        return Cage(self.depths[deepest], self.offsets[deepest], self.diameters[deepest])

    @cached_property
    def outer_spacing(self) -> float:
        """The mean distance from a bar of the deepest row to its nearest neighbour."""
        return float(np.mean(np.sort(self.distances(self.outer), axis=1)[:, 1])) if len(self.depths) > 1 else np.inf

    def distances(self, other: "Cage") -> Array:
        return np.hypot(other.depths[:, None] - self.depths, other.offsets[:, None] - self.offsets)

    def flipped(self, depth: float) -> "Cage":
        return Cage(depth - self.depths, self.offsets, self.diameters)

    def turned(self, width: float, depth: float) -> "Cage":
        """The cage of a width-by-depth rectangle, loaded along its width."""
        return Cage(self.offsets + width / 2, self.depths - depth / 2, self.diameters)


def ring(diameter: float, inset: float, count: int, bar: float) -> Cage:
    """Bars on a circle. Both directions of loading see the same cage: an odd count has one bar on the bending axis."""
    angle = 2 * np.pi * np.arange(count) / count + (np.pi / 2 if count % 2 else 0)
    radius = diameter / 2 - inset
    return Cage(diameter / 2 + radius * np.cos(angle), radius * np.sin(angle), np.full(count, float(bar)))


def perimeter(
    size: tuple[float, float], insets: tuple[float, float], per_face: int, per_side: int, bar: float, corner: float
) -> Cage:
    """Bars round a rectangle of `size` (width, depth), set in from its (side, face)."""
    reach = size[0] / 2 - insets[0]
    rows = np.linspace(insets[1], size[1] - insets[1], per_side + 2)
    face = np.linspace(-reach, reach, per_face)
    face_bars = np.r_[corner, np.full(per_face - 2, bar), corner]
    return Cage(
        np.r_[np.repeat(rows[[0, -1]], per_face), np.repeat(rows[1:-1], 2)],
        np.r_[face, face, np.tile([-reach, reach], per_side)],
        np.r_[face_bars, face_bars, np.full(2 * per_side, bar)],
    )


def layered(outline: Outline, side_inset: float, layers: list[tuple[float, int, float]]) -> Cage:
    """Rows of (depth, count, diameter), each spread evenly over the concrete at its depth."""
    offsets = []
    for depth, count, bar in layers:
        half = sum(block.width_at(depth) for block in outline.blocks if block.sign > 0) / 2
        gap = outline.void.width_at(depth) / 2 if outline.void else 0.0
        margin = bar if outline.round else side_inset
        if gap:
            offsets += [_spread((count + 1) // 2, gap, half, margin), -_spread(count // 2, gap, half, margin)]
        else:
            offsets.append(_spread(count, -half, half, margin))
    depths, counts, bars = np.array(layers, dtype=float).T
    return Cage(np.repeat(depths, counts.astype(int)), np.concatenate(offsets), np.repeat(bars, counts.astype(int)))


def _spread(count: int, start: float, end: float, margin: float) -> Array:
    margin = (end - start) / 2 if count == 1 else min(margin, (end - start) / 2)
    return np.linspace(start + margin, end - margin, count)

"""Plane figures made of rectangles and discs. Depths run from the face that a positive push compresses."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcfiber.arrays import Array


@dataclass(frozen=True)
class Block:
    """A rectangle, or the disc inside it, centred on the plane of loading. A void has the sign -1."""

    top: float
    bottom: float
    width: float
    round: bool = False
    sign: int = 1

    def above(self, depth: Array) -> tuple[Array, Array]:
        """The area above each depth, and its first moment about depth zero."""
        y = np.clip(depth, self.top, self.bottom)
        if not self.round:
            area = self.sign * self.width * (y - self.top)
            return area, area * (y + self.top) / 2
        radius = self.width / 2
        cosine = np.clip(1 - (y - self.top) / radius, -1, 1)
        sine = np.sqrt(1 - cosine**2)
        area = self.sign * radius**2 * (np.arccos(cosine) - sine * cosine)
        return area, area * (self.top + radius) - self.sign * 2 / 3 * (radius * sine) ** 3

    def width_at(self, depth: float) -> float:
        if not self.top <= depth < self.bottom:
            return 0.0
        return 2 * ((depth - self.top) * (self.bottom - depth)) ** 0.5 if self.round else self.width

    def inset(self, face: float, side: float) -> "Block":
        """What is left of the solid behind a skin of these thicknesses: a void grows."""
        face, side = self.sign * face, self.sign * side
        return replace(self, top=self.top + face, bottom=self.bottom - face, width=self.width - 2 * side)


@dataclass(frozen=True)
class Outline:
    """The first block is the web or the outer boundary, and spans the whole depth."""

    blocks: tuple[Block, ...]

    @property
    def depth(self) -> float:
        return self.blocks[0].bottom

    @property
    def round(self) -> bool:
        return self.blocks[0].round

    @property
    def web(self) -> float:
        """The width that carries shear."""
        return self.width_at(self.depth / 2) if len(self.blocks) == 1 or self.void else self.blocks[0].width

    @property
    def void(self) -> Block | None:
        return next((block for block in self.blocks if block.sign < 0), None)

    def width_at(self, depth: float) -> float:
        return sum(block.sign * block.width_at(depth) for block in self.blocks)

    def strips(self, edges: Array) -> tuple[Array, Array]:
        """The area between each pair of neighbouring edges, and its first moment about depth zero."""
        area, moment = np.diff(np.sum([block.above(edges) for block in self.blocks], axis=0))
        return area, moment

    @cached_property
    def bands(self) -> tuple[Array, Array]:
        """Edges and widths of a stack of rectangles with the same areas: exact unless the outline is round."""
        edges = np.array([edge for block in self.blocks for edge in (block.top, block.bottom)])
        if self.round:
            edges = np.r_[edges, self.depth * np.sin(np.linspace(0, np.pi / 2, 25)[1:-1]) ** 2]
        edges = np.unique(edges.round(9))
        return edges, self.strips(edges)[0] / np.diff(edges)

    @cached_property
    def area(self) -> float:
        return float(self.strips(np.array([0, self.depth]))[0][0])

    @cached_property
    def centroid(self) -> float:
        return float(self.strips(np.array([0, self.depth]))[1][0]) / self.area

    @cached_property
    def inertias(self) -> tuple[float, float]:
        """Second moments about the gross centroid, for bending in the plane of loading and across it."""
        along = across = 0.0
        for block in self.blocks:
            height = block.bottom - block.top
            area = block.sign * block.width * height * (np.pi / 4 if block.round else 1)
            divisor = 16 if block.round else 12
            along += area * (height**2 / divisor + ((block.top + block.bottom) / 2 - self.centroid) ** 2)
            across += area * block.width**2 / divisor
        return along, across

    def flipped(self, depth: float) -> "Outline":
        """Upside down in a section of this depth."""
        return Outline(tuple(replace(b, top=depth - b.bottom, bottom=depth - b.top) for b in self.blocks))


def solid(width: float, depth: float, round: bool = False) -> Outline:
    return Outline((Block(0, depth, width, round),))


def hollow(width: float, depth: float, wall: float, round: bool = False) -> Outline:
    return Outline((Block(0, depth, width, round), Block(wall, depth - wall, width - 2 * wall, round, -1)))


def tee(web: float, depth: float, flange_width: float, flange_thickness: float) -> Outline:
    return Outline((Block(0, depth, web), Block(0, flange_thickness, flange_width - web)))

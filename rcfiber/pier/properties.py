"""A pier as the calculations see it: every default filled in, in N, mm and MPa, compression positive."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcfiber.laws.concrete import Concrete, plain
from rcfiber.laws.steel import Steel
from rcfiber.pier.cage import Cage
from rcfiber.pier.outline import Outline


@dataclass(frozen=True)
class Hoops:
    diameter: float
    spacing: float
    legs: float  # along the load
    cross_legs: float
    yield_strength: float
    spiral: bool

    @property
    def area(self) -> float:
        """Of one leg."""
        return np.pi / 4 * self.diameter**2


@dataclass(frozen=True, eq=False)
class Properties:
    height: float
    axial_load: float
    outline: Outline
    core: Outline  # inside the centre line of the ties
    cage: Cage
    ties: Hoops | None
    steel: Steel
    concrete_strength: float
    concrete_modulus: float
    aggregate: float
    footing_strength: float
    peak_strain: float | None = None  # Sargin's ε0, his D, and the end of Cohn and Ghosh's analysis, where given
    softening: float | None = None
    strain_limit: float | None = None
    splice_length: float | None = None  # of a lap that starts at the footing
    footing_rotation_stiffness: float | None = None  # N mm a radian; None is rigid
    footing_sway_stiffness: float | None = None  # N a mm

    @property
    def depth(self) -> float:
        return self.outline.depth

    @cached_property
    def effective_depth(self) -> float:
        return float(self.cage.depths.max())

    @cached_property
    def bar_diameter(self) -> float:
        """The mean of the outer tension row."""
        return float(self.cage.outer.diameters.mean())

    @cached_property
    def steel_area(self) -> float:
        return float(self.cage.areas.sum())

    @property
    def tension_ratio(self) -> float:
        """pt: the outer tension row's area over b d."""
        return float(self.cage.outer.areas.sum()) / (self.outline.web * self.effective_depth)

    @property
    def tie_ratio(self) -> float:
        """pw: the area of the legs along the load over b s."""
        return self.ties.legs * self.ties.area / (self.outline.web * self.ties.spacing) if self.ties else 0.0

    @property
    def volumetric_tie_ratio(self) -> float:
        """ρs: the ties' volume over the core's."""
        if not self.ties:
            return 0.0
        core = self.core.blocks[0]
        depth = core.bottom - core.top
        legs_a_width = 4 / depth if core.round else self.ties.legs / core.width + self.ties.cross_legs / depth
        return legs_a_width * self.ties.area / self.ties.spacing

    @cached_property
    def plain_concrete(self) -> Concrete:
        return plain(self.concrete_strength, self.concrete_modulus, self.peak_strain, self.softening)

    @property
    def footing_flexibility(self) -> float:
        """The displacement at the load that the foundation gives for each N there."""
        by_sway = 1 / self.footing_sway_stiffness if self.footing_sway_stiffness else 0.0
        by_rotation = self.height**2 / self.footing_rotation_stiffness if self.footing_rotation_stiffness else 0.0
        return by_sway + by_rotation

    @property
    def axial_stress(self) -> float:
        return self.axial_load / self.outline.area

    @property
    def axial_ratio(self) -> float:
        return self.axial_stress / self.concrete_strength

    @property
    def squash_load(self) -> float:
        concrete = self.concrete_strength * (self.outline.area - self.steel_area)
        return concrete + self.steel.yield_strength * self.steel_area

    @cached_property
    def symmetric(self) -> bool:
        depths, areas = self.cage.layers
        same_bars = np.allclose(depths + depths[::-1], self.depth) and np.allclose(areas, areas[::-1])
        return bool(same_bars and np.isclose(2 * self.outline.centroid, self.depth))

    def flipped(self) -> "Properties":
        """As a negative push sees it."""
        h = self.depth
        return replace(self, outline=self.outline.flipped(h), core=self.core.flipped(h), cage=self.cage.flipped(h))

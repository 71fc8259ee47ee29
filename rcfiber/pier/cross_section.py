"""A cross-section with its materials, in N, mm and MPa, as a positive push sees it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from rcfiber.arrays import Array
from rcfiber.laws.landmarks import Concrete, plain
from rcfiber.laws.steel import ThreePartSteel
from rcfiber.pier.cage import Cage
from rcfiber.pier.outline import Outline, turning
from rcfiber.pier.transverse import Hoops, TransverseReinforcement

OFF_CENTRE = 0.005  # of the width: bars whose force acts farther from the plane of loading bend the pier out of it


@dataclass(frozen=True, eq=False)
class CrossSection:
    outline: Outline
    core: Outline  # inside the centre line of the ties
    cage: Cage
    ties: Hoops | None
    steel: ThreePartSteel
    concrete_strength: float
    concrete_modulus: float
    aggregate: float
    peak_strain: float | None = None  # Sargin's ε0, his D, and the end of Cohn and Ghosh's analysis, where given
    softening: float | None = None
    strain_limit: float | None = None

    @cached_property
    def transverse(self) -> TransverseReinforcement:
        return TransverseReinforcement(self.ties, self.core, self.cage)

    @property
    def depth(self) -> float:
        return self.outline.depth

    @cached_property
    def web(self) -> float:
        """The width that carries shear: the least in the core's middle half, or a round section's at its middle."""
        fractions = np.array([0.5]) if self.outline.round else np.linspace(0.25, 0.75, 9)
        widths = self.outline.width_at(self.core.top + self.core.depth * fractions)
        return round(float(widths.min()), 7)

    @cached_property
    def effective_depth(self) -> float:
        return float(self.cage.depths.max())

    @cached_property
    def bar_diameter(self) -> float:
        """The mean of the outer tension row."""
        return float(self.cage.outer.diameters.mean())

    @property
    def bars_outside_the_core(self) -> int:
        inside = shapely.intersects_xy(self.core.filled.polygon, *self.cage.points.T)
        return int(np.count_nonzero(~inside))

    @property
    def bond_diameter(self) -> float:
        """The diameter for bond. A bundle is anchored as one bar of its area is (Eurocode 2, 8.9.1)."""
        return self.bar_diameter * self.cage.bundle**0.5

    @cached_property
    def steel_area(self) -> float:
        return float(self.cage.areas.sum())

    @property
    def tension_ratio(self) -> float:
        """The tension steel ratio pt: the outer tension row's area over b d."""
        return float(self.cage.outer.areas.sum()) / (self.web * self.effective_depth)

    @property
    def tie_ratio(self) -> float:
        """The transverse steel ratio pw: the area of the legs along the load over b s."""
        return self.ties.legs * self.ties.area / (self.web * self.ties.spacing) if self.ties else 0.0

    @cached_property
    def plain_concrete(self) -> Concrete:
        return plain(self.concrete_strength, self.concrete_modulus, self.peak_strain, self.softening)

    @property
    def squash_load(self) -> float:
        concrete = self.concrete_strength * (self.outline.area - self.steel_area)
        return concrete + self.steel.yield_strength * self.steel_area

    @cached_property
    def symmetric(self) -> bool:
        """Whether a push and a pull meet the same section."""
        depths, areas = self.cage.layers
        same_bars = np.allclose(depths + depths[::-1], self.depth) and np.allclose(areas, areas[::-1])
        return bool(same_bars and np.isclose(2 * self.outline.centroid, self.depth))

    @property
    def bends_in_one_plane(self) -> bool:
        """Whether a push along the depth bends it along the depth alone."""
        across, depths = (self.cage.points - self.outline.centre).T
        weights = self.cage.areas / self.steel_area
        off_centre = abs(weights @ across), abs(weights @ (across * depths)) / (self.depth / 2)
        return self.outline.symmetric and max(off_centre) < OFF_CENTRE * self.outline.width

    def with_scaled_ties(self, spacing: float, area: float) -> "CrossSection":
        """The section with the spacing and the area of its ties multiplied by these factors."""
        if not (ties := self.ties):
            return self
        return replace(self, ties=replace(ties, spacing=spacing * ties.spacing, diameter=area**0.5 * ties.diameter))

    def flipped(self) -> "CrossSection":
        """The section mirrored, as a negative push sees it."""
        return self._moved(np.diag([1.0, -1.0]))

    def turned(self, degrees: float) -> "CrossSection":
        """The section as a push at this angle from the depth's direction sees it.

        The legs of the ties are assigned to the nearest axis.
        """
        turned = self._moved(turning(degrees))
        if self.ties and round(degrees / 90) % 2:
            return replace(turned, ties=replace(self.ties, legs=self.ties.cross_legs, cross_legs=self.ties.legs))
        return turned

    def _moved(self, matrix: Array) -> "CrossSection":
        """The depth starts at zero again, and the width is centred."""
        corners = np.vstack(self.outline.rings) @ matrix.T
        (left, top), (right, _) = corners.min(axis=0), corners.max(axis=0)
        move = matrix, -np.array([(left + right) / 2, top])
        return replace(
            self, outline=self.outline.moved(*move), core=self.core.moved(*move), cage=self.cage.moved(*move)
        )

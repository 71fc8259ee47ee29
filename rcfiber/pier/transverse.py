"""The transverse reinforcement of a cross-section, and its effects on the core, the shear strength and the bars."""

import math
from dataclasses import dataclass

import numpy as np

from rcfiber.laws import confinement, shear
from rcfiber.laws.steel import STEEL_MODULUS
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
    bundle: int = 1  # hoops at each level

    @property
    def area(self) -> float:
        """The area of one leg."""
        return self.bundle * np.pi / 4 * self.diameter**2

    @property
    def gap(self) -> float:
        """The clear distance between two levels."""
        return self.spacing - self.bundle * self.diameter


@dataclass(frozen=True, eq=False)
class TransverseReinforcement:
    """Everything that encloses the core, in N, mm and MPa. Each effect is zero in a section without ties.

    The model reads only these effects and never the hoops, so another kind of confinement is added here alone.
    """

    hoops: Hoops | None
    core: Outline
    cage: Cage

    @property
    def spacing(self) -> float:
        """The distance between two levels of restraint, which is infinite without any."""
        return self.hoops.spacing if self.hoops else math.inf

    @property
    def yield_strength(self) -> float:
        return self.hoops.yield_strength if self.hoops else 0.0

    @property
    def volumetric_ratio(self) -> float:
        """The volumetric ratio ρs: the volume of the ties over that of the core."""
        if not (hoops := self.hoops):
            return 0.0
        core = self.core
        legs_per_width = 4 / core.diameter if core.round else hoops.legs / core.width + hoops.cross_legs / core.depth
        return legs_per_width * hoops.area / hoops.spacing

    @property
    def volumetric_stress(self) -> float:
        """The volumetric ratio times the yield strength."""
        return self.volumetric_ratio * self.yield_strength

    def effective_ratio(self, arching: float) -> float:
        """The area of the legs over (core size × spacing), averaged over both directions, times the effectiveness."""
        if not (hoops := self.hoops):
            return 0.0
        core = self.core
        width, depth, gap = core.width, core.depth, hoops.gap
        steel_ratio = float(self.cage.areas.sum()) / core.area
        if core.round:
            ratio = 2 * hoops.area / (core.diameter * hoops.spacing)
            ratio *= confinement.circular_effectiveness(core.diameter, gap, hoops.spiral, steel_ratio)
        else:
            bays = max(hoops.legs - 1, 1), max(hoops.cross_legs - 1, 1)
            ratio = (hoops.legs / width + hoops.cross_legs / depth) / 2 * hoops.area / hoops.spacing
            ratio *= confinement.rectangular_effectiveness(width, depth, bays, gap, steel_ratio, arching)
        # Concrete around a void is free to move inwards, so only the solid fraction of the section counts.
        return ratio * core.area / core.filled.area

    def confining_pressure(self, arching: float) -> float:
        """The effective lateral pressure on the core when the ties yield."""
        return self.effective_ratio(arching) * self.yield_strength

    @property
    def shear_force(self) -> float:
        """The yield force, along the push, of the ties over one core depth of the pier."""
        if not (hoops := self.hoops):
            return 0.0
        legs = math.pi / 2 * self.core.width / self.core.diameter if self.core.round else hoops.legs
        return shear.tie_part(legs * hoops.area, hoops.yield_strength, hoops.spacing, self.core.depth)

    @property
    def area_per_bar(self) -> float:
        """The area of one level of ties that presses on each outer bar."""
        return self.hoops.area * self._legs_per_bar(self.hoops) if self.hoops else 0.0

    @property
    def stiffness_per_bar(self) -> float:
        """The stiffness with which one level of ties restrains each outer bar against buckling."""
        if not (hoops := self.hoops):
            return 0.0
        core = self.core
        leg_stiffness = STEEL_MODULUS * hoops.area / (core.diameter if core.round else core.depth)
        legs = self._legs_per_bar(hoops) * (2 if core.round else 1)  # a hoop stretches over its radius
        return leg_stiffness * legs / self.cage.bundle

    def _legs_per_bar(self, hoops: Hoops) -> float:
        """The legs along the load hold the bars of one face, and a circular hoop holds every bar."""
        if not self.core.round:
            return hoops.legs / len(self.cage.outer.depths)
        straight_length = 2 * abs(self.core.depth - self.core.width)  # that interlocking spirals add to the perimeter
        return (2 * math.pi + 2 * straight_length / self.core.diameter) / self.cage.on_the_perimeter

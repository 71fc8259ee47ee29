"""How well cover and ties hold the outer bars: against buckling, and along a lap splice."""

import math
from dataclasses import dataclass

from rcfiber.laws import buckling, splice
from rcfiber.pier.cross_section import CrossSection


@dataclass(frozen=True)
class Lap:
    """The bar stresses that a lap splice can hold."""

    strength: float  # at which the cover splits
    held: float  # by the ties, after that


def slenderness(section: CrossSection) -> float:
    """The slenderness of the outer bars. Without ties, they buckle over the depth of the section."""
    diameter, yield_strength, transverse = section.bar_diameter, section.steel.yield_strength, section.transverse
    length = section.depth
    if stiffness := transverse.stiffness_per_bar:
        length = buckling.buckling_length(diameter, yield_strength, transverse.spacing, stiffness)
    return buckling.slenderness(length, diameter, yield_strength)


def lap(section: CrossSection, length: float) -> Lap:
    """A lap splice of this length. Every bar is taken to be lapped, side by side with its starter bar."""
    diameter, transverse = section.bond_diameter, section.transverse
    cover = section.depth - section.effective_depth - section.bar_diameter / 2
    half_gap = (section.cage.outer_spacing - 2 * diameter) / 2
    tie_area, bar_area = transverse.area_per_bar, math.pi / 4 * diameter**2
    tie_density = tie_area / (diameter * transverse.spacing)
    held = splice.clamped_stress(length, bar_area, tie_area, transverse.yield_strength, transverse.spacing)
    covers = min(cover, half_gap), max(cover, half_gap)
    return Lap(splice.splitting_stress(length, diameter, section.concrete_strength, covers, tie_density), held)

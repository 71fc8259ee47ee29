"""From the JSCE Standard Specification, without safety factors. The papers use these and do not print them."""

from rcfiber.laws.concrete import tensile_strength
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties


def cracking_strength(strength: float, depth: float) -> float:
    """Tensile stress at which a member of this depth cracks in bending."""
    return min(max(0.6 / (depth / 1000) ** (1 / 3), 0.4), 1.0) * tensile_strength(strength)


def concrete_shear(p: Properties, peak_moment: float) -> float:
    """The shear strength Vc that the concrete gives."""
    section = p.section
    d = section.effective_depth
    size = min((1000 / d) ** 0.25, 1.5)
    steel = min((100 * section.tension_ratio) ** (1 / 3), 1.5)
    decompression = p.axial_load * section.depth / 6
    axial = min(max(1 + (2 if decompression > 0 else 4) * decompression / peak_moment, 0), 2)
    return size * steel * axial * min(0.2 * section.concrete_strength ** (1 / 3), 0.72) * section.web * d


def tie_shear(section: CrossSection) -> float:
    """The shear strength Vs that the transverse reinforcement gives."""
    return (
        section.tie_ratio * section.web * section.ties.yield_strength * section.effective_depth / 1.15
        if section.ties
        else 0.0
    )


def strength_ratio(p: Properties, peak_force: float, concrete_factor: float = 1.0) -> float:
    """Shear strength over the shear at the flexural strength, Su a / Mu."""
    return (concrete_factor * concrete_shear(p, peak_force * p.height) + tie_shear(p.section)) / peak_force

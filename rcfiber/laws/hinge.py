"""The plastic hinge. Lengths in mm."""

from rcfiber.laws.constants import Constants


def hinge_length(shear_span: float, depth: float) -> float:
    """Equivalent plastic hinge length. Ishibashi et al. (2002), Eq. 6. Manual, Eq. 1."""
    return min(52 * shear_span**-0.6, 1.0) * depth


def hinge_displacement(curvature: float, length: float, shear_span: float) -> float:
    """Top displacement from a uniform curvature over the hinge. Ishibashi et al. (2002), Eq. 7."""
    return curvature * length * (shear_span - length / 2)


def gauge_length(length: float, shear_span: float) -> float:
    """The length by which a section at the base moves the top as the whole hinge does. Manual, Eq. 2."""
    return length * (1 - length / (2 * shear_span))


def damage_length(
    shear_span: float, depth: float, diameter: float, yield_strength: float, strength: float, constants: Constants
) -> float:
    """The length over which damage spreads in the real pier. Manual, Eq. 3.

    It is the plastic hinge length of Eurocode 8, part 3, Eq. A.9, with a fitted factor on the depth in place of 0.2.
    """
    return shear_span / 30 + constants.damage_depth * depth + 0.11 * diameter * yield_strength / strength**0.5


def collapse_strain(regularisation: float, constants: Constants) -> float:
    """The compression at the hinge's centroid at which a crushed pier has lost its axial load. Manual, Eq. 45."""
    return constants.collapse_strain * regularisation

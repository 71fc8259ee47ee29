"""Flexural cracking, and the tension stiffening between the cracks."""

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.constants import Constants


def cracking_moment(
    tensile_strength: float, axial_stress: float, section_modulus: float, yield_moment: float, constants: Constants
) -> float:
    """The moment at which the tension face cracks. Manual, Eq. 27."""
    stress = max(tensile_strength + axial_stress, constants.floor * tensile_strength)
    return min(stress * section_modulus, constants.latest_cracking * yield_moment)


def cracked_fraction(moment: Array, cracking: float) -> Array:
    """The weight of the fully cracked curvature in the mean one: Eurocode 2's ζ for a first loading. Manual, Eq. 28."""
    return np.maximum(1 - (cracking / moment) ** 2, 0)

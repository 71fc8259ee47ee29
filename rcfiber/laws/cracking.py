"""Flexural cracking, and the tension stiffening between the cracks."""

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.constants import Constants
from rcfiber.laws.steel import ThreePartSteel


def cracking_moment(
    tensile_strength: float, axial_stress: float, section_modulus: float, yield_moment: float, constants: Constants
) -> float:
    """The moment at which the tension face cracks. Manual, Eq. 27."""
    stress = max(tensile_strength + axial_stress, constants.floor * tensile_strength)
    return min(stress * section_modulus, constants.latest_cracking * yield_moment)


def cracked_fraction(moment: Array, cracking: float) -> Array:
    """The weight of the fully cracked curvature in the mean one: Eurocode 2's ζ for a first loading. Manual, Eq. 28."""
    return np.maximum(1 - (cracking / moment) ** 2, 0)


def hinge_tension(tensile_strength: float, steel_ratio: float, steel: ThreePartSteel) -> float:
    """The largest tension in the concrete of a hinge. Manual, Eq. 51.

    At a crack the bars must carry that tension too, and their reserve for it is their hardening. Without this limit, a
    lightly reinforced hinge would be stronger than the cracked section at the footing.
    """
    return min(tensile_strength, steel_ratio * (steel.tensile_strength - steel.yield_strength))

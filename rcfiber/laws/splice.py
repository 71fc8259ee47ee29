"""Lap splices of ribbed bars."""

import math

from rcfiber.laws.constants import Constants
from rcfiber.laws.steel import STEEL_MODULUS

SPLITTING_TIES = 0.05  # the tie density past which a bar pulls through, and more ties add nothing
SLIDING = 0.8, 0.2  # the pinching point of a bar whose lap has split, as fractions of the target strain and stress


def splitting_stress(
    length: float, diameter: float, strength: float, covers: tuple[float, float], tie_density: float
) -> float:
    """The mean bar stress at which a lap splits its cover. fib Model Code 2010, Eq. 6.1-19. Manual, Eq. 41.

    `covers` are the least and the largest of the clear cover and half the clear spacing. `tie_density` is Ktr: the area
    of the tie legs that cross the splitting plane, over (the bars in that plane × their diameter × the tie spacing).
    The ties count with km = 6, the middle of the Code's three values.
    """
    least = min(max(covers[0] / diameter, 0.5), 3.5)
    spread = min(max(covers[1] / diameter / least, 1), 5)
    restraint = least**0.25 * spread**0.1 + 6 * min(tie_density, SPLITTING_TIES)
    size_effect = min(25 / diameter, 2) ** 0.2
    return 54 * (strength / 25) ** 0.25 * size_effect * (length / diameter) ** 0.55 * restraint


def clamped_stress(length: float, bar_area: float, tie_area: float, tie_strength: float, spacing: float) -> float:
    """The bar stress that friction holds once the lap has split. Priestley, Seible and Calvi (1996). Manual, Eq. 42.

    `tie_area` is that of one set of ties, for each bar. The friction coefficient is 1.4, and the ties stretch by at
    most 0.0015 before the ribs lose their grip.
    """
    tie_stress = min(tie_strength, 0.0015 * STEEL_MODULUS)
    clamping_force = tie_area * tie_stress * length / spacing
    return 1.4 * clamping_force / bar_area


def splitting_strain(diameter: float, gauge: float, constants: Constants) -> float:
    """The hinge's strain over which a split lap falls to the stress that its ties hold. Manual, Eq. 43."""
    return constants.splice_slip * diameter / gauge


def reloading(
    continuous: tuple[float, float], split_strain: float, yield_strain: float, peak_strain: float
) -> tuple[float, float]:
    """The pinching point of a lapped bar, as fractions of the target strain and stress. Manual, Lap splices.

    A split bar slides back by friction until its crack closes. A lap that splits only as its bar reaches the peak
    stress acts as a `continuous` bar.
    """
    hardening = math.log(max(peak_strain / yield_strain, 1.01))
    late = min(max(math.log(split_strain / yield_strain) / hardening, 0), 1)
    way, stress = ((1 - late) * sliding + late * whole for sliding, whole in zip(SLIDING, continuous, strict=True))
    return max(way, continuous[0]), stress

"""Slip of a bar out of its footing: the four lines of Ishibashi, Kobayashi and Umihara (2000)."""

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.constants import Constants
from rcfiber.laws.steel import Steel


def spacing_factor(spacing: float, diameter: float) -> float:
    """The spacing factor αy: bars that lie close together slip more. Under Eq. 5."""
    return 1 + 0.9 * float(np.exp(0.45 * (1 - spacing / diameter)))


def yield_slip(yield_strain: float, spacing_factor: float) -> float:
    """Normalised slip at yield. Eq. 5."""
    return yield_strain * (2 + 3500 * yield_strain) * spacing_factor


def knee_strain(steel: Steel, at_yield: float) -> float:
    """The strain εa, where the third line meets the fourth. Eq. 9; strengths in MPa."""
    rise = steel.tensile_strength - steel.yield_strength
    return steel.hardening_strain + max(0.132 - at_yield / 2, 0) / (0.13 * rise)


def normalised_slip(strain: Array, steel: Steel, spacing_factor: float) -> Array:
    """The normalised slip s at a bar strain on the footing's surface. Eqs. 5 to 8."""
    at_yield = yield_slip(steel.yield_strain, spacing_factor)
    knee, rise = knee_strain(steel, at_yield), steel.tensile_strength - steel.yield_strength
    return (
        at_yield * np.minimum(strain / steel.yield_strain, 1)
        + 0.5 * (np.clip(strain, steel.yield_strain, steel.hardening_strain) - steel.yield_strain)
        + 0.08 * rise * (np.clip(strain, steel.hardening_strain, knee) - steel.hardening_strain)
        + 0.027 * rise * np.maximum(strain - knee, 0)
    )


def four_line(strain: Array, steel: Steel, diameter: float, spacing: float, footing_strength: float) -> Array:
    """The slip S in mm. Eq. 4, solved for the slip. Manual, Eq. 24."""
    slip = normalised_slip(strain, steel, spacing_factor(spacing, diameter))
    return slip * diameter / (footing_strength / 20) ** (2 / 3)


def bearing_shortening(strength: float, modulus: float, depth: float, constants: Constants) -> float:
    """The footing's shortening under the compression zone, at the top of a parabola. Manual, Eq. 26."""
    return 2 * strength / modulus * constants.bearing_depth * depth

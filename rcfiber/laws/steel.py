"""Reinforcing steel."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, FloatOrArray
from rcfiber.laws.constants import Constants

STEEL_MODULUS = 200e3


def three_part(
    strain: Array, fy: FloatOrArray, fu: FloatOrArray, es: FloatOrArray, esh_strain: FloatOrArray, esh: FloatOrArray
) -> Array:
    """The steel's stress: elastic, flat at fy, then a parabola of initial slope `esh` up to fu.

    Cohn and Ghosh (1972), Eq. 3.

    The stress is held at fu past the parabola's peak, and is the same in tension and compression.
    """
    size = np.abs(strain)
    span = 2 * (fu - fy) / esh
    x = np.clip((size - esh_strain) / span, 0, 1)
    return np.copysign(np.minimum(es * size, fy) + (fu - fy) * x * (2 - x), strain)


@dataclass(frozen=True)
class Steel:
    yield_strength: float
    tensile_strength: float
    modulus: float
    hardening_strain: float
    hardening_modulus: float

    @property
    def yield_strain(self) -> float:
        return self.yield_strength / self.modulus

    @property
    def ultimate_strain(self) -> float:
        return self.hardening_strain + 2 * (self.tensile_strength - self.yield_strength) / self.hardening_modulus

    @staticmethod
    def usable_strain(diameter: float) -> float:
        """Caltrans' reduced ultimate strain, which leaves a margin for cycles: less in bars over No. 10."""
        return 0.09 if diameter <= 33 else 0.06

    def stress(self, strain: Array) -> Array:
        fy, fu = self.yield_strength, self.tensile_strength
        return three_part(strain, fy, fu, self.modulus, self.hardening_strain, self.hardening_modulus)


def bilinear(strain: Array, fy: float, es: float) -> Array:
    """The steel's stress: elastic, then flat at fy."""
    return np.clip(es * strain, -fy, fy)


def hardening_end(steel: Steel, regularisation: float, constants: Constants) -> tuple[float, float]:
    """The hinge's strain and the stress at which the default steel's line of hardening ends. Manual, Eq. 15."""
    rise = min(constants.hardening, 1) * (steel.tensile_strength - steel.yield_strength)
    return steel.yield_strain + regularisation * constants.hardening_strain, steel.yield_strength + rise


def rupture_strain(ultimate_strain: float, regularisation: float, constants: Constants) -> float:
    """The hinge's strain at which a bar breaks in a single pull. Manual, Eq. 17."""
    return regularisation * constants.rupture * ultimate_strain


def reloading_fraction(shear_demand: float, constants: Constants) -> float:
    """The fraction of its way over which a reloading bar regains its stress: the Bauschinger effect. Manual, Eq. 16.

    `shear_demand` is the flexural over the shear strength. The higher it is, the more diagonal cracks pinch the loops.
    """
    fraction = (
        constants.reloading_strain + constants.shear_pinching * min(shear_demand, 1) ** constants.pinching_exponent
    )
    return min(fraction, constants.shear_reloading_slide)

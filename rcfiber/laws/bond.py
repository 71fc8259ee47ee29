"""Shima's bond-slip-strain law, integrated along an anchored bar as in Ishibashi, Kobayashi and Umihara (2000)."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from rcfiber.arrays import Array, Curve, FloatOrArray
from rcfiber.laws.law import Measure, SlipLaw, assign, numbers
from rcfiber.laws.slip import anchored_bar
from rcfiber.laws.steel import ThreePartSteel

WEAKENED_DIAMETERS = 3  # the depth below the surface over which the bond falls to zero
STATES = 800  # of the bar, before and again after yield
STEPS = 400  # along the weakened length


def bond_stress(slip: FloatOrArray, strain: FloatOrArray, diameter: float, strength: float) -> FloatOrArray:
    """The bond stress τ in MPa, for a slip and a diameter in mm and a concrete strength in MPa. Eq. 3."""
    return 0.73 * strength * np.log1p(5000 * slip / diameter) ** 3 / (1 + 1e5 * strain)


@dataclass(frozen=True, init=False)
class ShimaSlip(SlipLaw):
    """The slip of a deformed bar out of its footing, by Shima's bond law: Ishibashi et al. (2000), Eqs. 1 to 3.

    The bond stress τ = 0.73 f'ck ln³(1 + 5000 S / φ) / (1 + 10⁵ ε) is integrated along a single, fully anchored bar. As
    in the paper, the bond falls linearly to zero over the top three bar diameters. The slip follows the stress in the
    bar, so it is constant along the yield plateau and beyond the tensile strength. After yield it is about twice the
    slip of `FourLineSlip`, and it is sensitive to the hardening of the steel.

    Args:
        steel: The law of the bar.
        diameter: The diameter of the bar, in mm.
        footing_strength: The compressive strength of the footing's concrete, in MPa.

    Raises:
        InputError: For a value outside its range. The message names the argument.
    """

    source: ClassVar[str] = "Ishibashi, Kobayashi and Umihara (2000), Eqs. 1 to 3"
    steel: ThreePartSteel
    diameter: float
    footing_strength: float

    def __init__(self, steel: ThreePartSteel, diameter: Measure, footing_strength: Measure) -> None:
        assign(self, **anchored_bar(steel, diameter, footing_strength))

    def slip(self, strain: ArrayLike, /) -> Array:
        """Evaluate the slip of the bar at the surface of the footing.

        Args:
            strain: The strain of the bar at that surface, or an array of strains.

        Returns:
            The slip in mm, with the shape and the sign of `strain`.
        """
        stress = self.steel.stress(numbers("strain", strain))
        return np.copysign(np.interp(np.abs(stress), *self._at_the_surface), stress)

    def _strains(self) -> Array:
        steel = self.steel
        elastic = steel.yield_strain * np.linspace(0, 1, STATES + 1)[1:]
        fractions = np.linspace(0, 1, STATES) ** 2  # the slip changes most quickly where the hardening starts
        return np.union1d(
            elastic, steel.hardening_strain + fractions * (steel.ultimate_strain - steel.hardening_strain)
        )

    @cached_property
    def _at_the_surface(self) -> tuple[Array, Array]:
        """Rising stresses from zero at the surface of the footing, and the slip under each."""
        strains, fy = np.r_[0, self._strains()], self.steel.yield_strength
        stresses = self.steel.stress(strains)
        below = stresses, _fully_bonded_slips(strains, stresses, self.diameter, self.footing_strength)
        # The slip grows abruptly as the bar yields, so the states up to first yield are found for an elastic bar.
        elastic = _through_the_weakened_length(self, *below, lambda stress: stress / self.steel.modulus)
        yielded = _through_the_weakened_length(self, *below, lambda stress: np.interp(stress, stresses, strains))
        up_to_yield = np.linspace(0, fy, STATES)
        beyond = yielded[0] > fy
        slips = np.r_[np.interp(up_to_yield, *elastic), yielded[1][beyond]]
        return np.maximum.accumulate(np.r_[up_to_yield, yielded[0][beyond]]), np.maximum.accumulate(slips)


def _integral(values: Array, over: Array) -> Array:
    """The running integral, by the trapezoidal rule."""
    return np.r_[0, np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(over))]


def _fully_bonded_slips(strains: Array, stresses: Array, diameter: float, strength: float) -> Array:
    """The slip at a point of a long bar that has its full bond, for each of these rising states of the bar there.

    Equilibrium and compatibility give dσ/dS = 4 τ / (φ ε). The bond stress is a function of the slip times a function
    of the strain, so the two sides can be integrated separately.
    """
    weakening = bond_stress(diameter, 0.0, diameter, strength) / bond_stress(diameter, strains, diameter, strength)
    of_the_bar = _integral(strains * weakening, stresses)
    slips = diameter * np.r_[0, np.geomspace(1e-7, 1e5, 4000)]
    of_the_bond = _integral(4 / diameter * np.asarray(bond_stress(slips, 0.0, diameter, strength)), slips)
    return np.interp(of_the_bar, of_the_bond, slips)


def _through_the_weakened_length(
    law: ShimaSlip, stresses: Array, slips: Array, strain_at: Curve
) -> tuple[Array, Array]:
    """The stress and the slip at the surface, from those at the lower end of the length whose bond is weakened."""
    step = WEAKENED_DIAMETERS * law.diameter / STEPS
    for intact in 1 - (np.arange(STEPS) + 0.5) / STEPS:
        strain = strain_at(stresses)
        bond = intact * bond_stress(slips, strain, law.diameter, law.footing_strength)
        stresses, slips = stresses + 4 * bond / law.diameter * step, slips + strain * step
    return stresses, slips

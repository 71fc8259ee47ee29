"""Reinforcing steel."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from rcfiber.arrays import Array, FloatOrArray
from rcfiber.errors import bad_argument
from rcfiber.laws.constants import Constants
from rcfiber.laws.law import Measure, SteelLaw, assign, checked, numbers

STEEL_MODULUS = 200e3
# Typical of hot-rolled bars, for steel whose own values are not given.
PLATEAU_STRAIN = 0.01
HARDENING_SPAN = 0.1  # the strain from the end of the plateau to the tensile strength
# Beyond these, the input is surely a mistake.
LARGEST_STRENGTH_RATIO = 3
LARGEST_ULTIMATE_STRAIN = 1.0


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


@dataclass(frozen=True, init=False)
class ThreePartSteel(SteelLaw):
    """The law for reinforcing steel of Cohn and Ghosh (1972), Eq. 3: elastic, a yield plateau, and strain hardening.

    Beyond the plateau, σ = fy + Esh Δε (1 − Esh Δε / (4 (fu − fy))), where Δε = ε − εsh. The stress is held at fu
    beyond the peak of that parabola, so the bar does not rupture. The law is the same in tension and in compression.

    Args:
        yield_strength: The yield strength fy, in MPa.
        tensile_strength: The tensile strength fu, in MPa. It may be from one to three times the yield strength.
        modulus: Young's modulus, in MPa.
        hardening_strain: The strain εsh at the end of the plateau. The default is the yield strain plus 0.01.
        hardening_modulus: The initial slope Esh of the hardening, in MPa.
        ultimate_strain: The strain at the tensile strength, which may be given in place of `hardening_modulus`. If
            neither is given, it is εsh plus 0.1.

    Raises:
        InputError: For a value outside its range. The message names the argument.
    """

    source: ClassVar[str] = "Cohn and Ghosh (1972), Eq. 3"
    yield_strength: float
    tensile_strength: float
    modulus: float
    hardening_strain: float
    hardening_modulus: float

    def __init__(
        self,
        yield_strength: Measure,
        tensile_strength: Measure,
        *,
        modulus: Measure = STEEL_MODULUS,
        hardening_strain: Measure | None = None,
        hardening_modulus: Measure | None = None,
        ultimate_strain: Measure | None = None,
    ) -> None:
        fy = checked("yield_strength", yield_strength, "MPa", 100, 2_200)
        fu = checked("tensile_strength", tensile_strength, "MPa", 100, 2_200)
        if fu < fy:
            raise bad_argument("tensile_strength", f"{fu:g} MPa is below the yield strength, {fy:g} MPa")
        if fu > LARGEST_STRENGTH_RATIO * fy:
            raise bad_argument("tensile_strength", f"{fu:g} MPa is over three times the yield strength, {fy:g} MPa")
        es = checked("modulus", modulus, "MPa", 100e3, 300e3)
        esh = fy / es + PLATEAU_STRAIN
        if hardening_strain is not None:
            esh = checked("hardening_strain", hardening_strain, "", 0.0003, 0.06)
        if esh < fy / es * (1 - 1e-9):
            raise bad_argument("hardening_strain", f"{esh:g} is below the yield strain, {fy / es:.5f}")
        slope = _hardening_modulus(fu - fy, esh, es, hardening_modulus, ultimate_strain)
        assign(self, yield_strength=fy, tensile_strength=fu, modulus=es, hardening_strain=esh, hardening_modulus=slope)

    @property
    def yield_strain(self) -> float:
        """The yield strength over the modulus."""
        return self.yield_strength / self.modulus

    @property
    def ultimate_strain(self) -> float:
        """The strain at which the tensile strength is reached."""
        return self.hardening_strain + 2 * (self.tensile_strength - self.yield_strength) / self.hardening_modulus

    def stress(self, x: ArrayLike, /) -> Array:
        """Evaluate the law under monotonic loading.

        Args:
            x: A strain, or an array of strains.

        Returns:
            The stress in MPa, with the shape and the sign of `x`.
        """
        fy, fu = self.yield_strength, self.tensile_strength
        if fu == fy:
            return bilinear(numbers("x", x), fy, self.modulus)
        return three_part(numbers("x", x), fy, fu, self.modulus, self.hardening_strain, self.hardening_modulus)

    def _plotted(self) -> Array:
        return np.union1d(np.linspace(0, self.ultimate_strain, 300), [self.yield_strain, self.hardening_strain])


def _hardening_modulus(
    rise: float, start: float, modulus: float, given: Measure | None, ultimate: Measure | None
) -> float:
    """The initial slope of a hardening that starts at the strain `start`, and that adds `rise` to the stress."""
    if given is not None and ultimate is not None:
        raise bad_argument("ultimate_strain", "cannot be given together with `hardening_modulus`, which determines it")
    if given is not None:
        slope = checked("hardening_modulus", given, "MPa", 1e-6, modulus / 2)
        if (reached := start + 2 * rise / slope) > LARGEST_ULTIMATE_STRAIN:
            cause = f"{slope:g} MPa puts the tensile strength at a strain of {reached:.3g}"
            raise bad_argument("hardening_modulus", f"{cause}, and the limit is {LARGEST_ULTIMATE_STRAIN}")
        return slope
    span = HARDENING_SPAN
    if ultimate is not None:
        span = checked("ultimate_strain", ultimate, "", 0.001, LARGEST_ULTIMATE_STRAIN) - start
    if span <= 4 * rise / modulus:
        cause = f"must be more than {start + 4 * rise / modulus:.4g}, as the hardening starts at {start:.4g}"
        raise bad_argument("ultimate_strain", f"{cause} and is less than half as stiff as the elastic bar")
    return 2 * rise / span or 1.0  # a steel that does not harden has the same curve with any slope


def usable_strain(diameter: float) -> float:
    """Caltrans' reduced ultimate strain, which leaves a margin for cycles: less in bars over No. 10."""
    return 0.09 if diameter <= 33 else 0.06


def bilinear(strain: Array, fy: float, es: float) -> Array:
    """The steel's stress: elastic, then flat at fy."""
    return np.clip(es * strain, -fy, fy)


def hardening_end(steel: ThreePartSteel, regularisation: float, constants: Constants) -> tuple[float, float]:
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

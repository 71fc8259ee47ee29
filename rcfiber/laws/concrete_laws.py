"""The published stress-strain laws of concrete in compression, as objects."""

import math
from dataclasses import dataclass
from typing import ClassVar

from numpy.typing import ArrayLike

from rcfiber.arrays import Array
from rcfiber.errors import bad_argument
from rcfiber.laws import concrete
from rcfiber.laws.law import ConcreteLaw, Measure, assign, checked, numbers, unchecked

LEAST_STIFFNESS_RATIO = 1.01  # the initial modulus over the secant modulus at the peak
LARGEST_DEFAULT_PEAK = 0.006  # a larger strain follows only from a modulus in the wrong unit


def _strength(value: Measure) -> float:
    return checked("strength", value, "MPa", 2, 300)


def _modulus(value: Measure | None, default: float) -> float:
    return default if value is None else checked("modulus", value, "MPa", 3_000, 80_000)


def _peak_strain(value: Measure | None, default: float, strength: float, modulus: float) -> float:
    if value is None and default > LARGEST_DEFAULT_PEAK:
        cause = f"{modulus:g} MPa would put the peak stress at a strain of {default:.4f}"
        raise bad_argument("modulus", f"{cause}; check its unit, or give `peak_strain` too")
    strain = default if value is None else checked("peak_strain", value, "", 0.0005, 0.02)
    if strain < (least := LEAST_STIFFNESS_RATIO * strength / modulus):
        cause = f"must be at least {least:.5f}, which is {LEAST_STIFFNESS_RATIO} times the strength over the modulus"
        raise bad_argument("peak_strain", f"{cause}, and not {strain:g}")
    return strain


def _ultimate_strain(value: Measure | None, peak_strain: float) -> float | None:
    strain = None if value is None else checked("ultimate_strain", value, "", 0.0005, 0.3)
    if strain is not None and strain < peak_strain:
        raise bad_argument("ultimate_strain", f"{strain:g} is below the strain at the peak stress, {peak_strain:.5f}")
    return strain


@dataclass(frozen=True, init=False)
class Sargin(ConcreteLaw):
    """Sargin's law for concrete in compression, as in Cohn and Ghosh (1972), Eq. 1.

    σ = f (A x + (D − 1) x²) / (1 + (A − 2) x + D x²), where x = ε / ε0 and A = Ec ε0 / f. The stress is zero in
    tension, and beyond the strain at which the equation reaches zero. The paper does not give Ec, ε0 or D, so their
    defaults come from the sources named below.

    Args:
        strength: The peak stress f, in MPa. It is k3 f'c in the paper.
        peak_strain: The strain ε0 at the peak stress. The default is the larger of 0.002 and Collins and
            Mitchell's value.
        modulus: The initial modulus Ec, in MPa. The default is 3320 √f + 6900, from ACI 363.
        softening: The parameter D, which must exceed 1 − A/2. A smaller value gives a steeper descending branch. By
            default, half of the strength remains at a strain of 0.004 or of 1.5 ε0, whichever is larger.

    Raises:
        InputError: For a value outside its range. The message names the argument.
    """

    source: ClassVar[str] = "Cohn and Ghosh (1972), Eq. 1"
    strength: float
    peak_strain: float
    modulus: float
    softening: float

    def __init__(
        self,
        strength: Measure,
        *,
        peak_strain: Measure | None = None,
        modulus: Measure | None = None,
        softening: Measure | None = None,
    ) -> None:
        f = _strength(strength)
        ec = _modulus(modulus, concrete.modulus(f))
        e0 = _peak_strain(peak_strain, concrete.peak_strain(f, ec), f, ec)
        a = ec * e0 / f
        if softening is None:
            d = concrete.sargin_softening(a, concrete.half_strength_strain(e0) / e0)
        elif (d := checked("softening", softening, "", -500, 2)) <= 1 - a / 2:
            raise bad_argument("softening", f"must be more than 1 - A/2 = {1 - a / 2:.3f}, and not {d:g}")
        assign(self, strength=f, peak_strain=e0, modulus=ec, softening=d)

    def stress(self, x: ArrayLike, /) -> Array:
        """Evaluate the law under monotonic loading.

        Args:
            x: A strain or an array of strains, positive in compression.

        Returns:
            The compressive stress in MPa, with the shape of `x`.
        """
        return concrete.sargin(numbers("x", x), self.strength, self.peak_strain, self.modulus, self.softening)


@dataclass(frozen=True, init=False)
class Popovics(ConcreteLaw):
    """Popovics' (1973) law for concrete in compression, with the exponent of Mander, Priestley and Park (1988).

    σ = f r x / (r − 1 + x^r), where x = ε / ε0 and r = Ec / (Ec − f / ε0). The stress is zero in tension. The equation
    never reaches zero stress, so give `ultimate_strain` for cover concrete that spalls.

    Args:
        strength: The peak stress f, in MPa.
        peak_strain: The strain ε0 at the peak stress. The default is the larger of 0.002 and Collins and
            Mitchell's value.
        modulus: The initial modulus Ec, in MPa. The default is 3320 √f + 6900, from ACI 363.
        ultimate_strain: The strain beyond which the stress is zero. By default there is no such limit.

    Raises:
        InputError: For a value outside its range. The message names the argument.
    """

    source: ClassVar[str] = "Popovics (1973), as in Mander, Priestley and Park (1988), Eq. 3"
    strength: float
    peak_strain: float
    modulus: float
    ultimate_strain: float | None

    def __init__(
        self,
        strength: Measure,
        *,
        peak_strain: Measure | None = None,
        modulus: Measure | None = None,
        ultimate_strain: Measure | None = None,
    ) -> None:
        f = _strength(strength)
        ec = _modulus(modulus, concrete.modulus(f))
        e0 = _peak_strain(peak_strain, concrete.peak_strain(f, ec), f, ec)
        assign(self, strength=f, peak_strain=e0, modulus=ec, ultimate_strain=_ultimate_strain(ultimate_strain, e0))

    def stress(self, x: ArrayLike, /) -> Array:
        """Evaluate the law under monotonic loading.

        Args:
            x: A strain or an array of strains, positive in compression.

        Returns:
            The compressive stress in MPa, with the shape of `x`.
        """
        strain = numbers("x", x)
        stress = concrete.popovics(strain, self.strength, self.peak_strain, self.modulus)
        return stress if self.ultimate_strain is None else stress * (strain <= self.ultimate_strain)


@dataclass(frozen=True, init=False)
class Mander(ConcreteLaw):
    """The law of Mander, Priestley and Park (1988) for concrete under an equal confining pressure on all sides.

    It is Popovics' curve through the confined strength
    f'cc = f'co (2.254 √(1 + 7.94 f'l / f'co) − 2 f'l / f'co − 1.254) at εcc = εco (1 + 5 (f'cc / f'co − 1)).
    The equation does not include the fracture of the hoops, so give `ultimate_strain` for an analysis of the
    deformation capacity.

    Args:
        strength: The unconfined strength f'co, in MPa.
        pressure: The effective confining pressure f'l, in MPa. It includes the confinement effectiveness ke, and may
            be from zero to the unconfined strength.
        peak_strain: The strain εco at the unconfined strength. The default is the larger of 0.002 and
            1.1 f'co / Ec.
        modulus: The initial modulus Ec, in MPa. The default is the paper's 5000 √f'co.
        ultimate_strain: The strain beyond which the stress is zero. By default there is no such limit.

    Raises:
        InputError: For a value outside its range. The message names the argument.
    """

    source: ClassVar[str] = "Mander, Priestley and Park (1988), Eqs. 3 to 8 and 29"
    strength: float
    pressure: float
    peak_strain: float
    modulus: float
    ultimate_strain: float | None

    def __init__(
        self,
        strength: Measure,
        pressure: Measure,
        *,
        peak_strain: Measure | None = None,
        modulus: Measure | None = None,
        ultimate_strain: Measure | None = None,
    ) -> None:
        f = _strength(strength)
        ec = _modulus(modulus, 5000 * f**0.5)
        e0 = _peak_strain(peak_strain, mander_peak_strain(f, ec), f, ec)
        assign(self, strength=f, pressure=checked("pressure", pressure, "MPa", 0, f), peak_strain=e0, modulus=ec)
        assign(self, ultimate_strain=_ultimate_strain(ultimate_strain, self.confined_peak_strain))

    @property
    def confined_strength(self) -> float:
        """The peak stress f'cc, in MPa."""
        ratio = self.pressure / self.strength
        return self.strength * (2.254 * math.sqrt(1 + 7.94 * ratio) - 2 * ratio - 1.254)

    @property
    def confined_peak_strain(self) -> float:
        """The strain εcc at the peak stress."""
        return self.peak_strain * (1 + 5 * (self.confined_strength / self.strength - 1))

    def stress(self, x: ArrayLike, /) -> Array:
        """Evaluate the law under monotonic loading.

        Args:
            x: A strain or an array of strains, positive in compression.

        Returns:
            The compressive stress in MPa, with the shape of `x`.
        """
        return as_popovics(self).stress(x)


def mander_peak_strain(strength: float, modulus: float) -> float:
    """Mander's 0.002. Very strong concrete peaks later, or Popovics' curve would not exist."""
    return max(0.002, 1.1 * strength / modulus)


def as_popovics(law: Mander) -> Popovics:
    """The same curve, described by its confined peak."""
    peak = {"strength": law.confined_strength, "peak_strain": law.confined_peak_strain}
    return unchecked(Popovics, **peak, modulus=law.modulus, ultimate_strain=law.ultimate_strain)

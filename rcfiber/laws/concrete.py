"""Concrete in compression, which is positive here."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, Curve, FloatOrArray


def modulus(strength: float) -> float:
    """Young's modulus. ACI 363, which holds for high strengths too. Manual, Eq. 4."""
    return 3320 * strength**0.5 + 6900


def tensile_strength(strength: float) -> float:
    """Direct tensile strength. JSCE. Manual, Eq. 5."""
    return 0.23 * strength ** (2 / 3)


def peak_strain(strength: float, modulus: float) -> float:
    """Strain at the strength of plain concrete. Collins and Mitchell's fit, held to at least 0.002. Manual, Eq. 6."""
    n = 0.8 + max(strength, 20) / 17
    return max(strength / modulus * n / (n - 1), 0.002)


def sargin(
    strain: Array, peak: FloatOrArray, peak_strain: FloatOrArray, modulus: FloatOrArray, d: FloatOrArray
) -> Array:
    """Sargin's stress, with `peak` = k3 f'c. Cohn and Ghosh (1972), Eq. 1.

    It is zero in tension, and past x = A / (1 - D) where the equation turns negative. It needs D > 1 - A/2.
    """
    a = modulus * peak_strain / peak
    x = np.maximum(strain / peak_strain, 0)
    return peak * x * np.maximum(a + (d - 1) * x, 0) / np.maximum(1 + x * (a - 2 + d * x), 1e-12)


def plastic_strain(strain: Array, peak_strain: float) -> Array:
    """The strain that is left after unloading from a strain. Karsan and Jirsa (1969)."""
    x = strain / peak_strain
    return peak_strain * np.where(x < 2, 0.145 * x**2 + 0.13 * x, 0.707 * (x - 2) + 0.84)


def parabola_rectangle(strain: Array, strength: float) -> Array:
    """The design curve of the Japanese standards: a parabola to 0.85 f'c at 0.002, then flat."""
    x = np.clip(strain / 0.002, 0, 1)
    return 0.85 * strength * x * (2 - x)


@dataclass(frozen=True)
class Concrete:
    """The landmarks of a curve, which Sargin's and Popovics' equations join in their own ways."""

    strength: float
    peak_strain: float
    half_strain: float  # where the stress has fallen to half the strength
    modulus: float
    residual: float  # the stress that is never lost

    def sargin(self, strain: Array) -> Array:
        """Sargin's curve, with the D that passes through the half-strength point."""
        a, x = self.modulus * self.peak_strain / self.strength, self.half_strain / self.peak_strain
        d = max((1 + 2 * x**2 - (a + 2) * x) / x**2, 1 - a / 2 + 0.02)
        stress = sargin(strain, self.strength, self.peak_strain, self.modulus, d)
        return np.where(strain > self.peak_strain, np.maximum(stress, self.residual), stress)

    def popovics(self, strain: Array) -> Array:
        """Popovics' curve up to the peak, then a straight line through the half-strength point. Manual, Eq. 7."""
        r = self.modulus / (self.modulus - self.strength / self.peak_strain)
        x = np.clip(strain / self.peak_strain, 0, 1)
        loss = 0.5 * np.maximum(strain - self.peak_strain, 0) / (self.half_strain - self.peak_strain)
        return np.maximum(self.strength * (x * r / (r - 1 + x**r) - loss), self.residual * (x >= 1))

    @property
    def residual_strain(self) -> float:
        """Where the straight line reaches the residual stress."""
        return self.peak_strain + 2 * (1 - self.residual / self.strength) * (self.half_strain - self.peak_strain)


def plain(strength: float, modulus: float, peak: float | None = None, softening: float | None = None) -> Concrete:
    """Unconfined concrete: half its strength is left at 0.004 (Légeron and Paultre, 2003), or at 1.5 peak strains.

    Manual, Eq. 8.

    With Sargin's D as `softening`, it is left where his curve has it.
    """
    peak = peak or peak_strain(strength, modulus)
    if softening is None:
        return Concrete(strength, peak, max(0.004, 1.5 * peak), modulus, 0.0)
    # Setting Sargin's stress to one half gives (2 - D) x² - (A + 2) x + 1 = 0.
    a = modulus * peak / strength
    x = (a + 2 + ((a + 2) ** 2 - 4 * (2 - softening)) ** 0.5) / (2 * (2 - softening))
    return Concrete(strength, peak, x * peak, modulus, 0.0)


@dataclass(frozen=True, eq=False)
class TabulatedCurve:
    """Any curve, as straight lines from the origin. The last stress is held."""

    strains: Array
    stresses: Array

    def stress(self, strain: Array) -> Array:
        return np.interp(strain, self.strains, self.stresses)

    @property
    def peak_strain(self) -> float:
        return float(self.strains[self.stresses.argmax()])

    @property
    def last_strain(self) -> float:
        """The strain past which the stress no longer changes."""
        changing = np.flatnonzero(np.abs(np.diff(self.stresses)) > 1e-9)
        return float(self.strains[changing[-1] + 1])

    @property
    def half_strain(self) -> float:
        """Where half the strength is left; for a curve that keeps more, where it stops falling."""
        fallen = (self.strains > self.peak_strain) & (self.stresses <= self.stresses.max() / 2)
        return float(self.strains[fallen.argmax()]) if fallen.any() else self.last_strain


def tabulated(law: Curve, peak_strain: float, last_strain: float) -> TabulatedCurve:
    rising = peak_strain * np.r_[0, 0.02, np.linspace(0.1, 1, 13)]
    strains = np.r_[rising, np.geomspace(peak_strain, last_strain, 32)[1:]]
    return TabulatedCurve(strains, np.asarray(law(strains), dtype=float))

"""The concrete of a pier, as the few points through which either Sargin's or Popovics' law is drawn."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws import concrete
from rcfiber.laws.concrete_laws import Popovics, Sargin
from rcfiber.laws.law import unchecked


@dataclass(frozen=True)
class Concrete:
    strength: float
    peak_strain: float
    half_strain: float  # where the stress has fallen to half the strength
    modulus: float
    residual: float  # the stress that is never lost

    @property
    def _peak(self) -> dict[str, float]:
        return {"strength": self.strength, "peak_strain": self.peak_strain, "modulus": self.modulus}

    def sargin(self, strain: Array) -> Array:
        """Sargin's curve through the half-strength point, down to the residual stress."""
        stiffness_ratio = self.modulus * self.peak_strain / self.strength
        softening = concrete.sargin_softening(stiffness_ratio, self.half_strain / self.peak_strain)
        stress = unchecked(Sargin, **self._peak, softening=softening).stress(strain)
        return np.where(strain > self.peak_strain, np.maximum(stress, self.residual), stress)

    def popovics(self, strain: Array) -> Array:
        """Popovics' curve up to the peak, then a straight line through the half-strength point."""
        rising = unchecked(Popovics, **self._peak, ultimate_strain=None).stress(np.minimum(strain, self.peak_strain))
        loss = 0.5 * np.maximum(strain - self.peak_strain, 0) / (self.half_strain - self.peak_strain)
        return np.maximum(rising - self.strength * loss, self.residual * (strain >= self.peak_strain))

    @property
    def residual_strain(self) -> float:
        """Where the straight line reaches the residual stress."""
        return self.peak_strain + 2 * (1 - self.residual / self.strength) * (self.half_strain - self.peak_strain)


def plain(strength: float, modulus: float, peak: float | None = None, softening: float | None = None) -> Concrete:
    """Unconfined concrete. With Sargin's D as `softening`, the half-strength point is that of his curve."""
    peak = peak or concrete.peak_strain(strength, modulus)
    if softening is None:
        return Concrete(strength, peak, concrete.half_strength_strain(peak), modulus, 0.0)
    # Setting Sargin's stress to one half gives (2 - D) x² - (A + 2) x + 1 = 0.
    a = modulus * peak / strength
    x = (a + 2 + ((a + 2) ** 2 - 4 * (2 - softening)) ** 0.5) / (2 * (2 - softening))
    return Concrete(strength, peak, x * peak, modulus, 0.0)

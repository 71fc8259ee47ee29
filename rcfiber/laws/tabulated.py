"""Any curve, as straight lines between points."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, Curve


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

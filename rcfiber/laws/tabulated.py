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

    @property
    def never_falls(self) -> bool:
        return bool((np.diff(self.stresses) >= -1e-9 * self.stresses.max()).all())

    def simplified(self, tolerance: float, most: int | None = None, kept: tuple[int, ...] = ()) -> "TabulatedCurve":
        """The curve through few of its points, within this fraction of its largest stress.

        Both ends, the peak and the points numbered in `kept` remain. With a limit of `most` points, it may be coarser.
        """
        allowed = tolerance * self.stresses.max()

        def errors(numbers: set[int]) -> Array:
            chosen = sorted(numbers)
            return np.abs(np.interp(self.strains, self.strains[chosen], self.stresses[chosen]) - self.stresses)

        needed = {0, int(self.stresses.argmax()), len(self.strains) - 1, *kept}
        numbers = set(needed)
        while (found := errors(numbers)).max() > allowed and len(numbers) < (most or np.inf):
            numbers.add(int(found.argmax()))
        for number in sorted(numbers - needed):
            if errors(numbers - {number}).max() <= allowed:
                numbers.remove(number)
        return TabulatedCurve(self.strains[sorted(numbers)], self.stresses[sorted(numbers)])


@dataclass(frozen=True, eq=False)
class BarCurve(TabulatedCurve):
    """The curve of a steel, which is the same in compression."""

    yield_strain: float
    yield_strength: float

    @classmethod
    def through(cls, strains: Array, stresses: Array) -> "BarCurve":
        """The curve from the origin through these points, of which the first is the yield point."""
        return cls(np.r_[0, strains], np.r_[0, stresses], float(strains[0]), float(stresses[0]))

    @property
    def yields_sharply(self) -> bool:
        return bool(self.strains[1] == self.yield_strain)


def tabulated(law: Curve, peak_strain: float, last_strain: float) -> TabulatedCurve:
    rising = peak_strain * np.r_[0, 0.02, np.linspace(0.1, 1, 13)]
    strains = np.r_[rising, np.geomspace(peak_strain, last_strain, 32)[1:]]
    return TabulatedCurve(strains, np.asarray(law(strains), dtype=float))

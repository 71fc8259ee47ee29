"""Cohn and Ghosh (1972): curvature ductility of sections. Eqs. 1 and 3 are in `laws`; any consistent units."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, Values
from rcfiber.section.analysis import Section


@dataclass(frozen=True, eq=False)
class Ductility:
    """One entry a section. The yield curvature is NaN where the tension steel does not yield before the peak."""

    yield_curvature: Array
    ultimate_curvature: Array
    largest_moment: Array

    @property
    def ratio(self) -> Array:
        """φu / φy, or 1 without yield."""
        return np.fmax(self.ultimate_curvature / self.yield_curvature, 1.0)


def ductility(section: Section, load: Values, yield_strain: Array, top_limit: float) -> Ductility:
    """φy is at first yield of the tension steel, and φu at the largest moment up to a top strain of `top_limit`.

    `yield_strain` has the shape (sections, 1).
    """
    first_yield = section.at_bar_strain(yield_strain, load, top_limit)
    top = np.tile(top_limit * np.linspace(0, 1, 41)[1:] ** 1.5, (len(yield_strain), 1))
    for refine in (True, False):
        states = section.at_top_strain(top, load)
        best = np.nan_to_num(states.moment, nan=-np.inf).argmax(axis=1)[:, None]
        if refine:
            low, high = (np.take_along_axis(top, np.clip(best + side, 0, 39), axis=1) for side in (-1, 1))
            top = low + (high - low) * np.linspace(0, 1, 17)
    curvature, largest = (np.take_along_axis(v, best, axis=1)[:, 0] for v in (states.curvature, states.moment))
    yielded = np.where(first_yield.curvature[:, 0] <= curvature, first_yield.curvature[:, 0], np.nan)
    return Ductility(yielded, curvature, largest)

"""A ground motion at the step of an analysis."""

import math

import numpy as np

from rcfiber.arrays import Array


def at_step(acceleration: Array, own_step: float, step: float) -> Array:
    """Resample a motion from rest.

    A longer step takes a weighted mean round each time, so that no pulse falls between two of them.
    """
    from_rest = np.r_[0, acceleration, 0]
    times = own_step * np.arange(len(from_rest))
    pieces = 1 if step <= own_step else 2 * math.ceil(step / own_step)
    count = math.ceil(times[-1] / step) + 1
    fine = np.interp(step / pieces * np.arange(-pieces, (count + 1) * pieces), times, from_rest)
    tent = np.bartlett(2 * pieces + 1) / pieces
    return np.r_[0, np.convolve(fine, tent, "valid")[::pieces][1:count]]


def strong_part(acceleration: Array, fractions: tuple[float, float]) -> Array:
    """The part of a motion between these fractions of its Arias intensity."""
    intensity = np.cumsum(acceleration**2)
    start, end = np.searchsorted(intensity, intensity[-1] * np.array(fractions))
    return acceleration[start : end + 1]

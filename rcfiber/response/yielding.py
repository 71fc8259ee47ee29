"""Two ways to find yield on an envelope."""

import numpy as np

from rcfiber.response.envelope import Envelope


def bilinear_yield(envelope: Envelope) -> tuple[float, float] | None:
    """The corner (displacement, force) of two lines with the envelope's area up to its peak, as in ASCE 41.

    The first line cuts the envelope at 0.6 of the yield force. A straight envelope has no corner.
    """
    curve = envelope.rising()
    reach, peak = float(curve.displacement[-1]), curve.peak
    area = float(np.trapezoid(curve.force, curve.displacement))
    force, stiffness = peak, 0.0
    for _ in range(12):
        if not (cut := curve.reaches(0.6 * force)):
            return None
        stiffness = 0.6 * force / cut
        if peak / stiffness > 0.97 * reach:
            return None
        balanced = (2 * area - peak * reach) / (reach - peak / stiffness)
        force = (force + min(max(balanced, 0.5 * peak), peak)) / 2
    return force / stiffness, force


def trilinear_yield(envelope: Envelope) -> tuple[float, float] | None:
    """The second corner of the three lines that fit the envelope best up to its peak, by least squares.

    Wang and Kusunoki only outline their fit. Here the corners lie on the envelope; the first, for cracking, carries at
    most 0.6 of the peak, and the second at least 0.7. The error is taken at even steps along the curve's length.
    """
    curve = envelope.rising()
    reach, peak = float(curve.displacement[-1]), curve.peak
    if reach <= 0 or peak <= 0:
        return None
    u, f = curve.displacement / reach, np.maximum.accumulate(curve.force) / peak
    length = np.r_[0, np.cumsum(np.hypot(np.diff(u), np.diff(f)))]
    x, y = (np.interp(np.linspace(0, length[-1], 181)[1:], length, values) for values in (u, f))
    first, second = np.flatnonzero((y <= 0.6) & (x > 0))[::-6], np.flatnonzero((y >= 0.7) & (x < 0.999))
    if not len(first) or not len(second):
        return None
    (x1, y1), (x2, y2) = (x[first, None, None], y[first, None, None]), (x[second, None], y[second, None])
    at = x[::5]
    middle = y1 + (y2 - y1) * (at - x1) / np.maximum(x2 - x1, 1e-12)
    fit = np.where(at <= x1, y1 * at / x1, np.where(at <= x2, middle, y2 + (1 - y2) * (at - x2) / (1 - x2)))
    corner = second[((fit - y[::5]) ** 2).sum(axis=2).min(axis=0).argmin()]
    return float(x[corner] * reach), float(y[corner] * peak)

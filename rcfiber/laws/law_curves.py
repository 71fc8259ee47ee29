"""Any law as a checked table of points, from which its OpenSees material is made.

Each function takes the `name` under which a mistake in a user's law is reported.
"""

from collections.abc import Callable

import numpy as np

from rcfiber.arrays import Array, Curve
from rcfiber.errors import bad_argument
from rcfiber.laws.law import LARGEST_STRAIN, SteelLaw
from rcfiber.laws.steel import ThreePartSteel
from rcfiber.laws.tabulated import BarCurve, TabulatedCurve

TOLERANCE = 0.002  # of the strength, within which a table follows its law
YIELD_OFFSET = 0.0005  # the offset strain that marks the yield of a user's steel
LATEST_YIELD = 0.1
SHARP_YIELD = 0.99  # of that yield strength: a steel that is linear up to it has a sharp yield point
STEEL_STRAINS = np.geomspace(1e-4, LARGEST_STRAIN, 800)
HARDENING_POINTS = 11  # along the parabola of a three-part steel


def sampled(name: str, law: Callable[[Array], object], strains: Array, rises: bool = True) -> Array:
    """The values of a law at rising strains above zero. With `rises`, the first value must not be zero."""
    try:
        returned = law(strains.copy())
    except (TypeError, ValueError) as error:
        raise bad_argument(name, f"failed on a NumPy array of strains, with: {error}") from error
    try:
        values = np.asarray(returned, dtype=float)
    except (TypeError, ValueError):
        values = np.array([])
    if values.shape != strains.shape:
        raise bad_argument(name, "must return an array with one number for each strain")
    if len(wrong := np.flatnonzero(~(np.isfinite(values) & (values >= 0)))):
        found = f"{values[wrong[0]]:.4g} at a strain of {strains[wrong[0]]:.3g}"
        raise bad_argument(name, f"must give finite values, zero or more, up to {strains[-1]:.3g}; it gives {found}")
    if not values[0 if rises else -1] > 0:
        raise bad_argument(name, "must rise from zero as the strain grows")
    return values


def _densely_sampled(name: str, stress: Curve, strains: Array) -> tuple[Array, Array]:
    """Strains and their stresses, with more strains wherever the stress falls steeply."""
    stresses = sampled(name, stress, strains)
    steep = np.flatnonzero(-np.diff(stresses) > 5 * TOLERANCE * stresses.max())
    if not len(steep):
        return strains, stresses
    strains = np.union1d(strains, np.linspace(strains[steep], strains[steep + 1], 40))
    return strains, sampled(name, stress, strains)


def concrete_curve(name: str, stress: Curve, last_strain: float = LARGEST_STRAIN) -> TabulatedCurve:
    """The table of a concrete. Its first point gives the initial modulus."""
    strains, stresses = _densely_sampled(name, stress, np.geomspace(1e-7, last_strain, 2500))
    secants = stresses / strains
    linear = np.abs(secants / secants[0] - 1) < TOLERANCE
    first = max(int(linear.argmin()) - 1, 0)
    strains, stresses = strains[first:], stresses[first:]
    return TabulatedCurve(np.r_[0, strains], np.r_[0, stresses]).simplified(TOLERANCE, kept=(1,))


def bar_curve(name: str, law: SteelLaw | Curve) -> BarCurve:
    """The table of a steel. That of a user's steel yields where the curve meets its first slope at an offset."""
    if type(law) is ThreePartSteel:
        start = max(law.hardening_strain, 1.01 * law.yield_strain)
        hardening = np.unique(np.linspace(start, max(law.ultimate_strain, start), HARDENING_POINTS))
        strains = np.r_[law.yield_strain, hardening]
        return BarCurve.through(strains, law.stress(strains))
    strains, stresses = _densely_sampled(name, law.stress if isinstance(law, SteelLaw) else law, STEEL_STRAINS)
    modulus = stresses[0] / strains[0]
    yielded = np.flatnonzero(stresses <= modulus * (strains - YIELD_OFFSET))
    if not len(yielded) or stresses[yielded[0]] <= 0 or strains[yielded[0]] > LATEST_YIELD:
        raise bad_argument(name, "must yield, at a strain well under 0.15")
    first = yielded[0]
    strength, strain = float(stresses[first]), float(stresses[first] / modulus)
    if np.interp(strain, strains, stresses) >= SHARP_YIELD * strength:
        strains, stresses = np.r_[strain, strains[first:]], np.r_[strength, stresses[first:]]
    curve = TabulatedCurve(np.r_[0, strains], np.r_[0, stresses]).simplified(TOLERANCE, kept=(1,))
    return BarCurve(curve.strains, curve.stresses, strain, strength)


def checked_slips(name: str, slip: Curve, strains: Array) -> Array:
    """The slips at rising strains, which must not fall."""
    slips = sampled(name, slip, strains, rises=False)
    if len(falling := np.flatnonzero(np.diff(slips) < -1e-9 * slips.max())):
        raise bad_argument(name, f"the slip must not fall as the strain grows, as it does at {strains[falling[0]]:.3g}")
    return np.maximum.accumulate(slips)


def slip_curve(name: str, slip: Curve, bar: BarCurve) -> TabulatedCurve:
    """The stress in a bar against its slip, up to the bar's strength. That stress is held if the steel softens."""
    last = max(bar.peak_strain, 2 * bar.yield_strain)
    strains = np.union1d(np.geomspace(bar.yield_strain / 200, last, 1500), [bar.yield_strain, *bar.strains[1:]])
    strains = strains[strains <= last]
    slips = checked_slips(name, slip, strains)
    if not np.interp(bar.yield_strain, strains, slips) > 0:
        raise bad_argument(name, "the slip must be more than zero when the bar yields")
    strains, slips = strains[slips > 0], slips[slips > 0]
    slips *= 1 + 1e-6 * np.arange(len(slips))  # OpenSees needs them to grow strictly
    return TabulatedCurve(np.r_[0, slips], np.r_[0, np.maximum.accumulate(bar.stress(strains))])

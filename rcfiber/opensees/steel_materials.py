"""Reinforcing bars as native materials. `gauge` is as in `concrete_materials`."""

import numpy as np

from rcfiber.laws.buckling import FatigueCurve
from rcfiber.laws.constants import FITTED
from rcfiber.laws.steel import reloading_fraction
from rcfiber.laws.tabulated import BarCurve, TabulatedCurve
from rcfiber.model.bars import MIN_CORNER_RATIO, SofteningBranch
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.opensees import uniaxial
from rcfiber.opensees.commands import Builder

# R0, cR1 and cR2 of Menegotto and Pinto's curve. The large R0 keeps first yield within 1.4% of the corner. After a
# plastic excursion of more than the yield strain, R is within 7% of that of the more usual 18, 0.91 and 0.15.
BAUSCHINGER = 50.0, 0.9676, 0.047
NO_HARDENING = 1e-9  # OpenSees needs a slope


def alone(b: Builder, curve: BarCurve, comment: str) -> int:
    """A steel at true strain, without buckling or fatigue."""
    if _suits_menegotto_pinto(curve):
        return _menegotto_pinto(b, curve, 1.0, comment)
    pinching = reloading_fraction(0, FITTED), 1 / MIN_CORNER_RATIO
    return uniaxial.peak_oriented(b, (curve, curve), 1.0, b.stress, pinching, comment)


def of_a_hinge(b: Builder, hinge: Hinge, gauge: float) -> int:
    """The material of a hinge's bars, before fatigue."""
    curve, bars = hinge.materials.bars, hinge.bars
    if hinge.settings.options.steel != "bilinear" and not bars.tension and _suits_menegotto_pinto(curve):
        return _menegotto_pinto(b, curve, gauge, "Bars")
    pinching = bars.reloading, 1 / MIN_CORNER_RATIO
    curves = _softened(curve, bars.tension), _softened(curve, bars.compression)
    return uniaxial.peak_oriented(b, curves, gauge, b.stress, pinching, "Bars")


def _suits_menegotto_pinto(curve: BarCurve) -> bool:
    return curve.yields_sharply and curve.never_falls


def _menegotto_pinto(b: Builder, curve: BarCurve, gauge: float, comment: str) -> int:
    """Plastic steel with rounded reversals. Its own hardening has no end, so an elastic spring carries that."""
    modulus = curve.yield_strength / curve.yield_strain * b.stress / gauge
    plastic = b.material(
        "Steel02", curve.yield_strength * b.stress, modulus, NO_HARDENING, *BAUSCHINGER, comment=comment
    )
    hardening = [(strain, stress - curve.yield_strength) for strain, stress in uniaxial.corners_of(curve)]
    return uniaxial.with_elastic_rest(b, plastic, hardening, hardening, gauge, b.stress)


def _softened(curve: BarCurve, branch: SofteningBranch | None) -> TabulatedCurve:
    """The curve up to the start of a softening branch, and then that branch."""
    if not branch:
        return curve
    first = min(curve.strains[1], branch.start / MIN_CORNER_RATIO)  # a lap may split before its bars yield
    strains = np.union1d(curve.strains[curve.strains < branch.start / MIN_CORNER_RATIO], [first, branch.start])
    stresses = curve.stress(strains)
    return TabulatedCurve(np.r_[strains, branch.end], np.r_[stresses, branch.residual * stresses[-1]])


def with_fatigue(b: Builder, material: int, curve: FatigueCurve, rupture: float, gauge: float) -> int:
    """A sub-fibre that fails by Coffin and Manson's law and Miner's rule, or at once at its rupture strain."""
    comment = "A sub-fibre of the bars, which fails by low-cycle fatigue or by rupture"
    options = "-E0", curve.strain_range * gauge, "-m", curve.slope, "-max", rupture * gauge
    return b.material("Fatigue", material, *options, comment=comment)


def slipping(b: Builder, curve: TabulatedCurve, comment: str = "Bar stress against slip") -> int:
    """A bar whose deformation is its slip."""
    return uniaxial.peak_oriented(b, (curve, curve), b.length, b.stress, uniaxial.NO_PINCHING, comment)

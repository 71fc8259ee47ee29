"""Reinforcing bars as native materials. `gauge` is as in `concrete_materials`."""

import numpy as np

from rcfiber.laws.buckling import FatigueCurve
from rcfiber.laws.constants import FITTED
from rcfiber.laws.steel import reloading_fraction
from rcfiber.laws.tabulated import BarCurve, TabulatedCurve
from rcfiber.model.bars import MIN_CORNER_RATIO, SofteningBranch
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.opensees import peak_oriented, uniaxial
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.peak_oriented import Fall
from rcfiber.opensees.uniaxial import Points

# R0, cR1 and cR2 of Menegotto and Pinto's curve. The large R0 keeps first yield within 1.4% of the corner. After a
# plastic excursion of more than the yield strain, R is within 7% of that of the more usual 18, 0.91 and 0.15.
BAUSCHINGER = 50.0, 0.9676, 0.047
NO_HARDENING = 1e-9  # OpenSees needs a slope


def alone(b: Builder, curve: BarCurve, comment: str) -> int:
    """A steel without regularisation, buckling or fatigue."""
    if _suits_menegotto_pinto(curve):
        return _menegotto_pinto(b, curve, 1.0, comment)
    pinching = reloading_fraction(0, FITTED), 1 / MIN_CORNER_RATIO
    return peak_oriented.add_spring(b, curve, (1.0, b.stress), pinching, comment)


def of_a_hinge(b: Builder, hinge: Hinge, gauge: float) -> int:
    """The material of a hinge's bars, before fatigue."""
    curve, bars = hinge.materials.bars, hinge.bars
    if hinge.settings.options.steel != "bilinear" and not bars.tension and _suits_menegotto_pinto(curve):
        return _menegotto_pinto(b, curve, gauge, "Bars")
    pinching = bars.reloading
    if hinge.materials.fitted_steel:
        strength = hinge.section.steel.tensile_strength
        (pulled, pulled_rest), (pushed, pushed_rest) = (
            _fitted(curve, one, strength) for one in (bars.tension, bars.compression)
        )
        lines = uniaxial.hysteretic(b, uniaxial.both_ways(pulled, pushed, gauge, b.stress), pinching, comment="Bars")
        return uniaxial.in_parallel(b, [lines], pulled_rest, pushed_rest, gauge, b.stress)
    return peak_oriented.add_spring(
        b, curve, (gauge, b.stress), pinching, "Bars", (_fall(bars.tension), _fall(bars.compression))
    )


def _fall(branch: SofteningBranch | None) -> Fall | None:
    return Fall(branch.start, branch.end, branch.residual) if branch else None


def _fitted(curve: BarCurve, branch: SofteningBranch | None, strength: float) -> tuple[Points, Points]:
    """The three corners of the default steel in one sense, and what an elastic spring adds to them.

    The corners are yield, the largest stress, and the end of any softening. If the hardening ends before the softening
    starts, the elastic spring supplies that fourth corner. A reloading bar can carry the largest stress of both at
    once, so the elastic spring takes enough of the hardening for that sum to stay within the tensile `strength`.
    """
    last = float(curve.strains[-1])
    branch = branch or SofteningBranch("", last, 2 * last, 1.0)
    first = min(curve.yield_strain, branch.start / MIN_CORNER_RATIO)  # a lap may split before its bars yield
    first_stress, top = curve.stress(np.array([first, branch.start])).tolist()
    rest = [(first, 0.0)]
    if MIN_CORNER_RATIO * last < branch.start:
        flat_fraction = (branch.start - last) / (branch.start - first)
        moved = max(top - first_stress - (strength - top) / flat_fraction, 0)
        at_last = (top - first_stress) * flat_fraction + moved * (1 - flat_fraction)
        rest += [(last, at_last), (branch.start, moved), (branch.end, branch.residual * moved)]
        top -= moved
    top = max(top, (1 + peak_oriented.LEAST_RISE) * first_stress)
    return [(first, first_stress), (branch.start, top), (branch.end, branch.residual * top)], rest


def _suits_menegotto_pinto(curve: BarCurve) -> bool:
    return curve.yields_sharply and curve.never_falls


def _menegotto_pinto(b: Builder, curve: BarCurve, gauge: float, comment: str) -> int:
    """Plastic steel with rounded reversals. Its own hardening has no end, so an elastic spring carries that."""
    modulus = curve.yield_strength / curve.yield_strain * b.stress / gauge
    plastic = b.material(
        "Steel02", curve.yield_strength * b.stress, modulus, NO_HARDENING, *BAUSCHINGER, comment=comment
    )
    hardening = [(strain, stress - curve.yield_strength) for strain, stress in uniaxial.corners_of(curve)]
    return uniaxial.in_parallel(b, [plastic], hardening, hardening, gauge, b.stress)


def with_fatigue(b: Builder, material: int, curve: FatigueCurve, rupture: float, gauge: float) -> int:
    """A sub-fibre that fails by Coffin and Manson's law and Miner's rule, or at once at its rupture strain."""
    comment = "A sub-fibre of the bars, which fails by low-cycle fatigue or by rupture"
    options = "-E0", curve.strain_range * gauge, "-m", curve.slope, "-max", rupture * gauge
    return b.material("Fatigue", material, *options, comment=comment)


def slipping(b: Builder, curve: TabulatedCurve, comment: str = "Bar stress against slip") -> int:
    """A bar whose deformation is its slip."""
    return peak_oriented.add_spring(b, curve, (b.length, b.stress), uniaxial.NO_PINCHING, comment)

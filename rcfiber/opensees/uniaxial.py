"""Each law on a native material.

`gauge` is the length, in the model's units, by which strains are multiplied: a zero-length section takes
displacements for strains. It is 1 for a material of an ordinary section.
"""

import math
from collections.abc import Sequence

import numpy as np

from rcfiber.laws.buckling import FatigueCurve
from rcfiber.laws.concrete import plastic_strain
from rcfiber.laws.landmarks import Concrete
from rcfiber.laws.steel import reloading_fraction
from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.model.bars import MIN_CORNER_RATIO, SofteningBranch
from rcfiber.model.foundation import PullOut
from rcfiber.model.materials import HingeConcrete, Materials
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.opensees.commands import Argument, Builder

CRACK_STRAIN = 0.002  # over which cracked concrete sheds its tension: the yield strain of an ordinary bar
BAUSCHINGER = 18.0, 0.91, 0.15  # R0, cR1 and cR2 of Menegotto and Pinto's curve, which the default steel does not use
NO_HARDENING = 1e-6  # OpenSees needs a slope
NO_FATIGUE = 1e6  # a strain range that is survived, over the strain at failure
NO_PINCHING = 1.0, 1.0
TRACE_OF_STRENGTH = 1e-3  # that crushed concrete keeps, as OpenSees needs some
USUAL_UNLOADING = 0.1  # the slope on which crushed concrete unloads, over its first
CRACKED_TENSION = 0.01  # of the tensile strength, that a tabulated concrete keeps
Points = Sequence[tuple[float, float]]  # deformation and force


def concrete(b: Builder, law: HingeConcrete, gauge: float, comment: str) -> int:
    if isinstance(law.curve, Concrete):
        return _popovics(b, law.curve, law.tensile_strength, gauge, comment)
    return _tabulated(b, law.curve, law.tensile_strength, gauge, comment)


def _popovics(b: Builder, law: Concrete, tension: float, gauge: float, comment: str) -> int:
    residual = max(law.residual, TRACE_OF_STRENGTH * law.strength)
    to_the_origin = residual / (law.modulus * law.residual_strain)  # on any flatter slope, it would reload upwards
    unloading = min(max(USUAL_UNLOADING, 1.2 * to_the_origin), 0.99)
    modulus = law.modulus * b.stress / gauge
    peak = -law.strength * b.stress, -law.peak_strain * gauge
    crushed = -residual * b.stress, -law.residual_strain * gauge
    tension_softening = max(tension, 0.1) / CRACK_STRAIN * b.stress / gauge
    cracking = tension * b.stress, tension_softening
    return b.material("Concrete02IS", modulus, *peak, *crushed, unloading, *cracking, comment=comment)


def _tabulated(b: Builder, law: TabulatedCurve, tension: float, gauge: float, comment: str) -> int:
    """Concrete with a tabulated curve. Its damage is chosen so that it unloads to the plastic strain."""
    strain, stress = law.strains[1:], np.maximum(law.stresses[1:], 1e-4 * law.stresses.max())
    modulus = float(np.max(stress / strain))
    damage = 1 - stress / (modulus * (strain - plastic_strain(strain, law.peak_strain)))
    damage = np.maximum.accumulate(np.clip(damage, 0, 1))
    tension = max(tension, 1e-4 * float(stress.max()))
    cracking_strain = tension / modulus
    pulled_strain = np.array([0, cracking_strain, cracking_strain + CRACK_STRAIN, 1])
    pulled_stress = tension * np.array([0, 1, CRACKED_TENSION, CRACKED_TENSION])
    cracked = 1 - pulled_stress[1:] / (modulus * pulled_strain[1:])  # a crack closes at zero strain
    lists = {
        "-Te": pulled_strain * gauge,
        "-Ts": pulled_stress * b.stress,
        "-Td": np.r_[0, cracked.clip(0)],
        "-Ce": np.r_[0, strain] * gauge,
        "-Cs": np.r_[0, stress] * b.stress,
        "-Cd": np.r_[0, damage],
    }
    arguments = [item for flag, values in lists.items() for item in (flag, *values.tolist())]
    return b.material("ASDConcrete1D", modulus * b.stress / gauge, *arguments, "-tangent", comment=comment)


def lost_in_compression(b: Builder, material: int, shortening: float) -> int:
    """Concrete that is lost from the step after it passes a shortening. It does not tire.

    `MinMax` would drop it inside an iteration, and so let Newton's method settle on a section that is crushed whole.
    """
    comment = "The part of the core that is lost as its hoops break"
    return b.material("Fatigue", material, "-E0", NO_FATIGUE * shortening, "-min", -shortening, comment=comment)


def crack_contact(b: Builder, law: Concrete, gauge: float) -> int:
    """Concrete that is plastic in compression, and bears again wherever its crack starts to close."""
    yield_strain = law.strength / law.modulus * gauge
    comment = "The part of the core that bears across open cracks, on their debris"
    limits = TRACE_OF_STRENGTH * yield_strain, -yield_strain
    return b.material("ElasticPP", law.modulus * b.stress / gauge, *limits, comment=comment)


def steel(b: Builder, hinge: Hinge, gauge: float, softens: bool = True) -> int:
    """The material of the bars, before fatigue. Without `softens`, it neither buckles nor loses its tension."""
    laws, bars = hinge.materials, hinge.bars
    tension, compression = (bars.tension, bars.compression) if softens else (None, None)
    if hinge.settings.options.steel != "bilinear" and not tension:
        return _with_rest_of_the_curve(b, _menegotto_pinto(b, laws, gauge), _hardening(laws), _hardening(laws), gauge)
    pulled, pushed = _backbone(laws, tension), _backbone(laws, compression)
    reloading = bars.reloading if softens else reloading_fraction(0, hinge.settings.constants)
    lines = hysteretic(b, both_ways(pulled, pushed, gauge, b.stress), (reloading, 1 / MIN_CORNER_RATIO), comment="Bars")
    return _with_rest_of_the_curve(b, lines, _above(laws, pulled), _above(laws, pushed), gauge)


def _menegotto_pinto(b: Builder, laws: Materials, gauge: float) -> int:
    """Plastic steel with rounded reversals. Its own hardening has no end, so it is not used."""
    modulus = laws.yield_strength / laws.yield_strain * b.stress / gauge
    return b.material("Steel02", laws.yield_strength * b.stress, modulus, NO_HARDENING, *BAUSCHINGER, comment="Bars")


def _hardening(laws: Materials) -> Points:
    """The stress that the bars' curve adds to the yield strength."""
    return list(
        zip(laws.bars.strains[1:].tolist(), (laws.bars.stresses[1:] - laws.yield_strength).tolist(), strict=True)
    )


def _backbone(laws: Materials, branch: SofteningBranch | None) -> Points:
    """Three corners: yield, the largest stress, and the end of any softening. A lap may split before its bars yield."""
    last = float(laws.bars.strains[-1])
    branch = branch or SofteningBranch("", last, 2 * last, 1.0)
    first_strain = min(laws.yield_strain, branch.start / MIN_CORNER_RATIO)
    first_stress, top = laws.bars.stress(np.array([first_strain, branch.start])).tolist()
    top = max(top, (1 + NO_HARDENING) * first_stress)
    return [(first_strain, first_stress), (branch.start, top), (branch.end, branch.residual * top)]


def _above(laws: Materials, backbone: Points) -> Points:
    """The stress by which the bars' curve lies above the backbone's straight line of hardening."""
    (first, first_stress), (last, last_stress), _ = backbone
    strains = laws.bars.strains[
        (laws.bars.strains > MIN_CORNER_RATIO * first) & (laws.bars.strains < last / MIN_CORNER_RATIO)
    ]
    excess = laws.bars.stress(strains) - np.interp(strains, [first, last], [first_stress, last_stress])
    return [(first, 0.0), *zip(strains.tolist(), excess.tolist(), strict=True), (last, 0.0)]


def _with_rest_of_the_curve(b: Builder, material: int, pulled: Points, pushed: Points, gauge: float) -> int:
    """The material beside an elastic spring that adds these stresses, and that holds the last of them."""
    if not any(stress for _, stress in (*pulled, *pushed)):
        return material
    pulled, pushed = ([*points, (2 * points[-1][0], points[-1][1])] for points in (pulled, pushed))
    return b.material("Parallel", material, nonlinear_elastic(b, pulled, pushed, gauge, b.stress))


def nonlinear_elastic(b: Builder, push: Points, pull: Points, deformation: float, force: float) -> int:
    """A spring that unloads along its backbone, and so dissipates nothing."""
    strains, stresses = np.r_[-np.array(pull)[::-1], np.array(push)].T
    lists = "-strain", *(strains * deformation).tolist(), "-stress", *(stresses * force + 0.0).tolist()
    return b.material("ElasticMultiLinear", *lists)


def with_fatigue(b: Builder, material: int, curve: FatigueCurve, rupture: float, gauge: float) -> int:
    """A sub-fibre that fails by Coffin and Manson's law and Miner's rule, or at once at its rupture strain."""
    comment = "A sub-fibre of the bars, which fails by low-cycle fatigue or by rupture"
    options = "-E0", curve.strain_range * gauge, "-m", curve.slope, "-max", rupture * gauge
    return b.material("Fatigue", material, *options, comment=comment)


def hysteretic(
    b: Builder, envelope: list[float], pinching: tuple[float, float], unloading_exponent: float = 0.0, comment: str = ""
) -> int:
    """A `Hysteretic` material.

    Its own damage stays off: that grows at every reversal, however small, and an earthquake has hundreds.
    """
    ductility_damage = energy_damage = 0.0
    arguments = *envelope, *pinching, ductility_damage, energy_damage, unloading_exponent
    return b.material("Hysteretic", *arguments, comment=comment)


def both_ways(push: Points, pull: Points, deformation: float, force: float) -> list[float]:
    """A backbone in both directions, with the force first, as the hysteretic materials take them."""
    return [
        side * value
        for side, points in ((1, push), (-1, pull))
        for u, f in points
        for value in (f * force, u * deformation)
    ]


def slip(b: Builder, law: PullOut) -> int:
    points = both_ways(law.points, law.points, b.length, b.stress)
    half, comment = len(points) // 2, "Bar stress against slip"
    if len(law.points) == 3:
        return hysteretic(b, points, NO_PINCHING, comment=comment)
    lists: list[Argument] = ["-posEnv", *points[:half], "-negEnv", *points[half:]]
    return b.material("HystereticSM", *lists, comment=comment)


def bearing(b: Builder, law: PullOut) -> int:
    strength, shortening = -law.bearing_strength * b.stress, -law.bearing_shortening * b.length
    return b.material("Concrete01", strength, shortening, strength, 100 * shortening, comment="Bearing on the footing")


def unloading_exponent(points: Points) -> float:
    """The exponent beta with which a hysteretic material unloads from its second point to the origin."""
    (u1, f1), (u2, f2) = points[:2]
    return math.log(u2 / f2 * f1 / u1) / math.log(u2 / u1)

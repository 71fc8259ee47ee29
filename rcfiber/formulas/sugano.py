"""Sugano's yield stiffness, a rival in Wang's paper. As public implementations give it, not from the original."""

from rcfiber.formulas.flexure import flexure
from rcfiber.formulas.ranges import Prediction, Range, Undefined, require_straight_faces
from rcfiber.formulas.wang import concrete_modulus
from rcfiber.laws.steel import STEEL_MODULUS
from rcfiber.pier.properties import Properties


def stiffness_ratio(modular_ratio: float, pt: float, span_ratio: float, axial_ratio: float, d_over_h: float) -> float:
    """The ratio αy: secant stiffness at yield over elastic stiffness. pt is a fraction of b h, and the span ratio is
    a/h.
    """
    return (0.043 + 1.64 * modular_ratio * pt + 0.043 * span_ratio + 0.33 * axial_ratio) * d_over_h**2


def ranges(p: Properties, cycles: int) -> list[Range]:
    section = p.section
    return [
        Range("tension ratio pt", 100 * section.tension_ratio * section.effective_depth / section.depth, 0.4, 2.8, "%"),
        Range("span over depth a/h", p.height / section.depth, 2, 5),
        Range("axial load ratio", p.axial_ratio, 0, 0.55),
    ]


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    section = p.section
    out |= dict.fromkeys(["yield_displacement", "yield_force"])
    require_straight_faces(section)
    a, modulus, d_over_h = (
        p.height,
        concrete_modulus(section.concrete_strength),
        section.effective_depth / section.depth,
    )
    ratio = stiffness_ratio(
        STEEL_MODULUS / modulus, section.tension_ratio * d_over_h, a / section.depth, p.axial_ratio, d_over_h
    )
    if ratio <= 0:
        raise Undefined("the stiffness is negative under this axial tension")
    flexibility = a**3 / (3 * modulus * section.outline.inertias[0]) + 1.2 * a / (
        6 / 14 * modulus * section.outline.area
    )
    force = flexure(p).peak.force
    out |= {"yield_displacement": force * flexibility / ratio, "yield_force": force / 1e3, "stiffness_ratio": ratio}

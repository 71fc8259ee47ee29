"""Wang, Kusunoki, Suwada and Otsuka: yield drift as flexure, shear and slip."""

from rcfiber.formulas.flexure import flexure
from rcfiber.formulas.ranges import Prediction, Range, Undefined
from rcfiber.pier.properties import Properties

HINGE_COEFFICIENT = 0.09  # α: the paper finds 0.08 to 0.10 best for beams


def concrete_modulus(strength: float) -> float:
    """Young's modulus by the AIJ standard, for a unit weight of 23 kN/m³."""
    return 33_500 * (23 / 24) ** 2 * (strength / 60) ** (1 / 3)


def slip_drift(yield_strain: float, anchorage: float, lever: float) -> float:
    """The drift from bar slip, Rx, with `lever` between the outer rows of bars. Eqs. 2 and 3."""
    return yield_strain * anchorage / (2 * lever)


def shear_drift(force: float, modulus: float, area: float) -> float:
    """The drift from shear, Rs. Eq. 6; its text misprints G = 6E/14 as 14E/6."""
    return 10.5 * force / (modulus * area)


def yield_curvature(yield_strain: float, depth: float) -> float:
    """The yield curvature φy. Eq. 11."""
    return 2 * yield_strain / depth


def flexural_drift(curvature: float, shear_span: float, hinge: float = 0.0) -> float:
    """The drift from flexure, Rb. Eq. 10, or Eq. 16 with a hinge region of this length."""
    fraction = min(hinge / shear_span, 1.0)
    return (1 / 3 + fraction / 3 - fraction**2 / 6) * curvature * shear_span


def hinge_region(coefficient: float, shear_span: float, effective_depth: float, depth: float) -> float:
    """The hinge region's length lp = α (a/d) h. Eq. 17, which is numbered 16 too."""
    return coefficient * shear_span / effective_depth * depth


def bond_anchorage(yield_strength: float, diameter: float, bond: float) -> float:
    """The anchorage length dp under a uniform bond stress. Eq. 12."""
    return yield_strength * diameter / (4 * bond)


def bond_strength(strength: float) -> float:
    """The bond strength fb, which the paper does not print.

    The AIJ standard's gives the 50 to 60 diameters that the paper reports.
    """
    return strength / 40 + 0.9


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The ranges of the columns in the paper's Table 1."""
    section = p.section
    found = [
        Range("span over depth a/h", p.height / section.depth, 0.69, 9.8),
        Range("axial load ratio", p.axial_ratio, -0.26, 0.9),
        Range("concrete strength", section.concrete_strength, 17.8, 59.8, "MPa"),
        Range("yield strength", section.steel.yield_strength, 297, 485, "MPa"),
    ]
    return (
        found
        if section.outline.round
        else [*found, Range("tension ratio pt", 100 * section.tension_ratio, 0.27, 4.28, "%")]
    )


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    section = p.section
    out |= dict.fromkeys(["yield_displacement", "yield_force"])
    lever = section.effective_depth - float(section.cage.depths.min())
    if lever <= 0:
        raise Undefined("Eq. 2 needs two rows of bars")
    a, strain, bar, force = p.height, section.steel.yield_strain, section.bar_diameter, flexure(p).peak.force
    curvature = yield_curvature(strain, section.depth)
    bending = a * flexural_drift(curvature, a)
    shear = a * shear_drift(force, concrete_modulus(section.concrete_strength), section.outline.area)
    by_bond = bond_anchorage(section.steel.yield_strength, bar, bond_strength(section.concrete_strength))
    slip, short, bonded = (a * slip_drift(strain, length, lever) for length in (40 * bar, 7 * bar, by_bond))
    hinged = a * flexural_drift(
        curvature, a, hinge_region(HINGE_COEFFICIENT, a, section.effective_depth, section.depth)
    )
    out |= {"yield_displacement": bending + shear + slip, "yield_force": force / 1e3}
    out["parts"] = {"flexure": bending, "shear": shear, "slip": slip}
    out["variants"] = {
        "anchorage_7_diameters": bending + shear + short,
        "anchorage_by_bond": bending + shear + bonded,
        "hinge_region": hinged + shear + slip,
    }

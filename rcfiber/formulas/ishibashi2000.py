"""Ishibashi, Kobayashi and Umihara (2000): ultimate displacement with pull-out. Eqs. 4 to 9 are in `laws.slip`."""

from rcfiber.formulas import jsce
from rcfiber.formulas.flexure import flexure
from rcfiber.formulas.ranges import Prediction, Range, Undefined, require_straight_faces
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties

DUCTILITY_CAP = 14


def footing_strain(ductility: float) -> float:
    """Bar strain at the footing's surface. Eq. 10, which ends at a ductility of 14."""
    return 0.0031 * min(ductility, DUCTILITY_CAP) + 0.0099


def body_ductility(strength_ratio: float, pw: float) -> float:
    """The body's ductility μ0 of Eq. 11, from Su a / Mu and the tie ratio in %."""
    return -1.9 + 6.6 * strength_ratio + (13 * pw - 1.6) * pw


def pull_out(p: Properties, strain: float, neutral_axis: float) -> float:
    """Top displacement from the slip of the tension bars. Eq. 12; Eq. 2 of the 2002 paper."""
    section = p.section
    if neutral_axis >= section.effective_depth:
        raise Undefined("the neutral axis lies below the tension bars, so they do not pull out")
    slip = p.four_line_slip(p.section.bar_diameter).slip(strain)
    return float(slip) * p.height / (section.effective_depth - neutral_axis)


def yield_parts(p: Properties) -> tuple[float, float]:
    """The parts of the yield displacement: δy1 from pull-out, and δy0 from the body."""
    section = flexure(p)
    point = section.first_yield
    return pull_out(p, p.section.steel.yield_strain, point.neutral_axis), section.body(point.force, p.height)


def settled_pull_out(p: Properties, neutral_axis: float, rest: float, yield_displacement: float) -> float:
    """The pull-out that agrees with the ductility to which it and the `rest` of the displacement add up."""
    part = pull_out(p, footing_strain(DUCTILITY_CAP), neutral_axis)
    for _ in range(100):  # falls steadily to the largest solution
        part, last = pull_out(p, footing_strain((part + rest) / yield_displacement), neutral_axis), part
        if last - part < 1e-4 * last:
            break
    return part


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The paper states no range for Eq. 11. It overshoots the 2002 tests above a tie ratio of 0.6%."""
    return [
        Range("tie ratio pw", 100 * p.section.tie_ratio, 0, 0.6, "%"),
        spacing_range(p.section),
    ]


def spacing_range(section: CrossSection) -> Range:
    """The range of bar spacing of Eq. 10."""
    return Range("bar spacing over diameter", section.cage.outer_spacing / section.bar_diameter, 3.55, 7.69)


def result_ranges(out: Prediction) -> list[Range]:
    """The range of ductility of Eq. 10."""
    ductility = out.get("ductility")
    return [Range("the pull-out's ductility", ductility, 2, DUCTILITY_CAP)] if isinstance(ductility, float) else []


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    out |= dict.fromkeys(["yield_displacement", "yield_force", "ultimate_displacement", "ductility"])
    require_straight_faces(p.section)
    section = flexure(p)
    slip, body = yield_parts(p)
    ratio = jsce.strength_ratio(p, section.peak.force)
    out |= {"yield_displacement": slip + body, "yield_force": section.first_yield.force / 1e3, "strength_ratio": ratio}
    mu0 = body_ductility(ratio, 100 * p.section.tie_ratio)
    if mu0 < 1:
        raise Undefined(f"Eq. 11 gives a body ductility of {mu0:.2f}: the pier fails in shear before it yields")
    part = settled_pull_out(p, section.spalled.neutral_axis, mu0 * body, slip + body)
    ultimate = mu0 * body + part
    out |= {"ultimate_displacement": ultimate, "ductility": ultimate / (slip + body)}
    out |= {"body_ductility": mu0, "ultimate_pull_out": part}

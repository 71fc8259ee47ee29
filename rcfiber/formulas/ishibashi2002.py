"""Ishibashi, Tsuyoshi, Kobayashi, Yoshida and Umihara (2002): the skeleton C-Y-A-M-U. Eqs. 6, 7 are in `laws.hinge`."""

import math
from contextlib import suppress
from dataclasses import asdict, dataclass

from rcfiber.formulas import jsce
from rcfiber.formulas.flexure import flexure
from rcfiber.formulas.ishibashi2000 import footing_strain, pull_out, settled_pull_out, spacing_range, yield_parts
from rcfiber.formulas.ranges import Prediction, Range, Undefined, require_straight_faces
from rcfiber.laws.hinge import hinge_displacement, hinge_length
from rcfiber.pier.properties import Properties

HELD = 0.97  # the fraction of the peak load at A and M


def ultimate_curvature(pw: float) -> float:
    """The hinge's ultimate curvature φpu in 1/mm, for a tie ratio in % and three cycles a step. Eq. 8."""
    return 0.00005 * math.log(pw) + 0.00018


def holding_curvature(pw: float) -> float:
    """The hinge's curvature at the last peak, φpm in 1/mm, for a tie ratio in % and three cycles a step. Eq. 9."""
    return 0.00007 * math.log(pw) + 0.00014


def cycle_factor(cycles: int) -> float:
    """The factor on the hinge's curvature: 1 for three cycles a step and 1/0.87 for one (Tables 4 and 5).

    Two lie between them, on a logarithmic scale.
    """
    return 0.87 ** (math.log(min(cycles, 3), 3) - 1)


def short_member_factor(span_ratio: float) -> float:
    """The factor on the hinge's curvature, for a shear span over effective depth below about 3."""
    return min(0.33 * span_ratio, 1.0)


@dataclass(frozen=True)
class Parts:
    pull_out: float
    body: float
    hinge: float = 0.0

    @property
    def displacement(self) -> float:
        return self.pull_out + self.body + self.hinge

    def point(self, force: float) -> dict[str, float]:
        return {"displacement": self.displacement, "force": force, **asdict(self)}


def beyond_yield(
    p: Properties, point: str, factor: float, body_length: float | None = None, ductility: float | None = None
) -> Parts:
    """The displacement at "M" or "U", with a factor on the hinge's curvature.

    The paper's Table 3 takes its own `body_length`, and the `ductility` of each test. A prediction finds both.
    """
    if not p.section.ties:
        raise Undefined("Eqs. 8 and 9 take the logarithm of the tie ratio, and there are no ties")
    section, pw, length = flexure(p), 100 * p.section.tie_ratio, min(hinge_length(p.height, p.section.depth), p.height)
    if point == "M":
        curvature, force, axis = holding_curvature(pw), section.peak.force, section.peak.neutral_axis
    else:
        curvature, force, axis = ultimate_curvature(pw), section.first_yield.force, section.spalled.neutral_axis
    if curvature <= 0:
        raise Undefined(f"the curvature at {point} is negative for a tie ratio of {pw:.3g}%")
    hinge = hinge_displacement(factor * curvature, length, p.height)
    body = section.body(force, p.height - length if body_length is None else body_length)
    if ductility is not None:
        return Parts(pull_out(p, footing_strain(ductility), axis), body, hinge)
    return Parts(settled_pull_out(p, axis, body + hinge, sum(yield_parts(p))), body, hinge)


def span_factor(span_ratio: float) -> float:
    """Niwa's term on the concrete's shear strength, for a shear span over effective depth."""
    return 0.75 + 1.4 / span_ratio


def strength_ratio(p: Properties) -> float:
    """The ratio Vy / Vmu of Table 1: the JSCE shear strength with Niwa's term, over the shear at flexural strength."""
    return jsce.strength_ratio(p, flexure(p).peak.force, span_factor(p.height / p.section.effective_depth))


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The ranges of the tests behind the paper. It has two shorter ones, and puts them outside Eqs. 8 and 9."""
    found = [
        Range("tie ratio pw", 100 * p.section.tie_ratio, 0.1, 1.66, "%"),
        Range("shear span ratio a/d", p.height / p.section.effective_depth, 3.19, 5.56),
        Range("tension ratio pt", 100 * p.section.tension_ratio, 0.29, 1.07, "%"),
        Range("height", p.height, 1000, 9600, "mm"),
        Range("depth", p.section.depth, 320, 2400, "mm"),
        Range("cycles", cycles, 1, 3),
        Range("bar diameter over width", p.section.bar_diameter / p.section.web, 0.011, 0.048),
        spacing_range(p.section),
    ]
    section = flexure(p)
    if section.balanced_load > 0:
        found.append(Range("axial over balanced load", p.axial_load / section.balanced_load, 0, 0.448))
    with suppress(Undefined):
        found.append(Range("shear over flexural strength", strength_ratio(p), 1.55, 3.94))
    return found


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    skeleton: dict[str, dict[str, float]] = {}
    out |= dict.fromkeys(["yield_displacement", "yield_force", "peak_force", "holding_displacement"])
    out |= {"ultimate_displacement": None, "ductility": None, "skeleton": skeleton}
    require_straight_faces(p.section)
    section, at_yield = flexure(p), Parts(*yield_parts(p))
    yield_force, peak_force = section.first_yield.force / 1e3, section.peak.force / 1e3
    if 0 < section.cracking_force < section.first_yield.force:
        displacement = section.body(section.cracking_force, p.height)
        skeleton["C"] = {"displacement": displacement, "force": section.cracking_force / 1e3}
    skeleton["Y"] = at_yield.point(yield_force)
    out |= {"yield_displacement": at_yield.displacement, "yield_force": yield_force, "peak_force": peak_force}
    out["strength_ratio"] = strength_ratio(p)

    factor = cycle_factor(cycles) * short_member_factor(p.height / p.section.effective_depth)
    ultimate = beyond_yield(p, "U", factor)
    if ultimate.displacement <= at_yield.displacement:
        raise Undefined("point U comes out before yield")
    out |= {"ultimate_displacement": ultimate.displacement, "ductility": ultimate.displacement / at_yield.displacement}
    try:
        held, force = beyond_yield(p, "M", factor), max(HELD * peak_force, yield_force)
        if not at_yield.displacement < held.displacement <= ultimate.displacement:
            raise Undefined("point M comes out beyond U or before yield")
        if 2 * at_yield.displacement < held.displacement:
            skeleton["A"] = {"displacement": 2 * at_yield.displacement, "force": force}
        skeleton["M"] = held.point(force)
        out["holding_displacement"] = held.displacement
    finally:  # U stands without M, and comes last
        skeleton["U"] = ultimate.point(yield_force)

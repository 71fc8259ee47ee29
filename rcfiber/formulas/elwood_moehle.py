"""Elwood and Moehle (2005): the drifts of a lightly tied column at shear failure after yield, and at axial failure.

The second equation is in `laws.shear`, as the simulation uses it too.
"""

from contextlib import suppress

from rcfiber.formulas import asce41
from rcfiber.formulas.flexure import flexure
from rcfiber.formulas.ranges import Prediction, Range, Undefined, require_straight_faces
from rcfiber.laws.shear import friction_drift, tie_part
from rcfiber.pier.properties import Properties

PSI = 0.006894757  # MPa


def shear_failure_drift(tie_ratio: float, shear_stress: float, strength: float, axial_ratio: float) -> float:
    """The drift at a loss of 20% of the strength. The stress is V / (b d); the equation itself is in psi."""
    stress_index = (shear_stress / PSI) / (strength / PSI) ** 0.5
    return max(0.03 + 4 * tie_ratio - stress_index / 500 - axial_ratio / 40, 0.01)


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The ranges of the 50 columns behind the first equation, which all yielded and then failed in shear."""
    found = [
        Range("shear span ratio a/d", p.height / p.section.effective_depth, 2, 4),
        Range("tie ratio pw", 100 * p.section.tie_ratio, 0.1, 0.65, "%"),
        Range("axial load ratio", p.axial_ratio, 0, 0.6),
        Range("concrete strength", p.section.concrete_strength, 13, 45, "MPa"),
    ]
    with suppress(Undefined):
        found.append(Range("flexural over shear strength", asce41.demand_ratio(p), 0.6, 1.4))
    return found


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    section = p.section
    out |= dict.fromkeys(["ultimate_displacement", "axial_failure_displacement"])
    require_straight_faces(section)
    stress = flexure(p).peak.force / (section.web * section.effective_depth)
    out["ultimate_displacement"] = p.height * shear_failure_drift(
        section.tie_ratio, stress, section.concrete_strength, p.axial_ratio
    )
    if not section.ties:
        raise Undefined("without ties, nothing clamps the crack: the axial load is lost with the shear strength")
    core_depth = section.core.depth
    clamping_force = tie_part(
        section.ties.legs * section.ties.area, section.ties.yield_strength, section.ties.spacing, core_depth
    )
    out["axial_failure_displacement"] = p.height * friction_drift(p.axial_load, clamping_force)

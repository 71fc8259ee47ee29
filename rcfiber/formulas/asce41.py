"""ASCE 41-17, Tables 10-8 and 10-9: the plastic rotations of a column at its loss of strength (a) and of its axial
load (b), which are median values. As several public programs give it, not from the standard's own text."""

import numpy as np

from rcfiber.formulas.flexure import flexure
from rcfiber.formulas.ranges import Prediction, Range, require_straight_faces
from rcfiber.pier.properties import Properties

MOST_TIES = 0.0175  # the largest tie ratio that counts,
MOST_TIES_AT_A_LAP = 0.0075  # and that at a lap splice


def shear_strength(p: Properties) -> float:
    """The shear strength VCol0, by Sezen and Moehle's equation.

    Ties count less from 0.75 d apart, and not at all from d.
    """
    section = p.section
    depth, area = 0.8 * section.depth, section.outline.area
    tension = 0.5 * section.concrete_strength**0.5
    span_ratio = min(max(p.height / depth, 2), 4)
    concrete = tension / span_ratio * (1 + max(p.axial_load, 0) / (tension * area)) ** 0.5 * 0.8 * area
    if not section.ties:
        return concrete
    effective = float(np.interp(section.ties.spacing / depth, [0.75, 1], [1, 0]))
    return (
        concrete
        + effective * section.ties.legs * section.ties.area * section.ties.yield_strength * depth / section.ties.spacing
    )


def demand_ratio(p: Properties) -> float:
    """The shear at the flexural strength, over the shear strength."""
    return flexure(p).peak.force / shear_strength(p)


def strength_loss_rotation(axial_ratio: float, tie_ratio: float, demand_ratio: float, *, circle: bool = False) -> float:
    """The plastic rotation a, at the loss of strength. `demand_ratio` is the flexural over the shear strength."""
    ties, demand = min(tie_ratio, MOST_TIES), max(demand_ratio, 0.2)
    if circle:
        return max(0.06 - 0.06 * axial_ratio + 1.3 * ties - 0.037 * demand, 0)
    return max(0.042 - 0.043 * axial_ratio + 0.63 * ties - 0.023 * demand, 0)


def axial_loss_rotation(
    axial_ratio: float, tie_ratio: float, strength: float, tie_strength: float, *, circle: bool = False
) -> float:
    """The plastic rotation b, before it is raised to a. It falls to zero between axial load ratios of 0.5 and 0.7."""
    if not tie_ratio:
        return 0.0
    load_over_ties = min(axial_ratio, 0.5) / 0.8 / min(tie_ratio, MOST_TIES) * strength / tie_strength
    return ((0.65 if circle else 0.5) / (5 + load_over_ties) - 0.01) * float(np.interp(axial_ratio, [0.5, 0.7], [1, 0]))


def lap_rotations(axial_ratio: float, tie_ratio: float, tie_strength: float, bar_stress: float) -> tuple[float, float]:
    """The plastic rotations a and b where a lap governs.

    `bar_stress` is the bars' yield force over the section's area.
    """
    ties = min(tie_ratio, MOST_TIES_AT_A_LAP)
    strength_loss = min(ties * tie_strength / (8 * bar_stress), 0.025)
    return strength_loss, min(max(0.012 - 0.085 * axial_ratio + 12 * ties, strength_loss), 0.06)


def effective_rigidity(p: Properties) -> float:
    """The effective EI of Table 10-5: from 0.3 of the gross one at an axial load ratio of 0.1, to 0.7 at 0.5."""
    gross = 4700 * p.section.concrete_strength**0.5 * p.section.outline.inertias[0]
    return float(np.interp(p.axial_ratio, [0.1, 0.5], [0.3, 0.7])) * gross


def ranges(p: Properties, cycles: int) -> list[Range]:
    return [
        Range("tie ratio pw", 100 * p.section.tie_ratio, 0.05, np.inf, "%"),
        Range("axial load ratio", p.axial_ratio, 0, 0.7),
    ]


def rotations(p: Properties, least_axial_ratio: float = 0.0) -> tuple[float, float]:
    """The plastic rotations a and b of a pier. Any lap is taken to govern, which is on the safe side."""
    section = p.section
    axial_ratio, tie_strength = (
        max(p.axial_ratio, least_axial_ratio),
        section.ties.yield_strength if section.ties else 0.0,
    )
    a = strength_loss_rotation(axial_ratio, section.tie_ratio, demand_ratio(p), circle=section.outline.round)
    b = max(
        axial_loss_rotation(
            axial_ratio, section.tie_ratio, section.concrete_strength, tie_strength, circle=section.outline.round
        ),
        a,
    )
    if not p.splice_length:
        return a, b
    bar_stress = section.steel_area * section.steel.yield_strength / section.outline.area
    at_a_lap = lap_rotations(axial_ratio, section.tie_ratio, tie_strength, bar_stress)
    crossed_twice = section.ties is not None and p.splice_length >= 2 * section.ties.spacing
    return min(a, at_a_lap[0]) if crossed_twice else 0.0, min(b, at_a_lap[1])


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    out |= dict.fromkeys(["yield_displacement", "ultimate_displacement", "axial_failure_displacement"])
    if not p.section.outline.round:
        require_straight_faces(p.section)
    a, b = rotations(p)
    force = min(flexure(p).peak.force, shear_strength(p))
    at_yield = force * p.height**3 / (3 * effective_rigidity(p))
    out |= {"yield_displacement": at_yield, "ultimate_displacement": at_yield + a * p.height}
    out |= {"axial_failure_displacement": at_yield + b * p.height, "a": a, "b": b}

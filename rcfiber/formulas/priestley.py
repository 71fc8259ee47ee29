"""Priestley's yield displacement, a rival in Wang's paper, and his ultimate one, which is a design value.

As public implementations give them, not from the original.
"""

from rcfiber.formulas.mander import mander
from rcfiber.formulas.ranges import Prediction, Range
from rcfiber.pier.properties import Properties

STEEL_STRAIN = 0.12  # at the tensile strength, of the ties and of the bars
USABLE_FRACTION = 0.6  # of that strain, in bars under cycles


def yield_curvature(yield_strain: float, depth: float, circle: bool = False) -> float:
    """The yield curvature of a column.

    Priestley's 1.70 for flanged beams is for sections without axial load, so a tee is flagged.
    """
    return (2.25 if circle else 2.10) * yield_strain / depth


def strain_penetration(yield_strength: float, diameter: float) -> float:
    """The strain penetration length Lsp, in mm."""
    return 0.022 * yield_strength * diameter


def hinge_length(shear_span: float, yield_strength: float, tensile_strength: float, penetration: float) -> float:
    return max(min(0.2 * (tensile_strength / yield_strength - 1), 0.08) * shear_span + penetration, 2 * penetration)


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The formula's ranges, of which none is stated."""
    return []


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    section = p.section
    steel = section.steel
    penetration = strain_penetration(steel.yield_strength, section.bar_diameter)
    curvature = yield_curvature(steel.yield_strain, section.depth, section.outline.round)
    at_yield = curvature * (p.height + penetration) ** 2 / 3
    length = hinge_length(p.height, steel.yield_strength, steel.tensile_strength, penetration)
    out |= {"yield_displacement": at_yield, "hinge_length": length, "ultimate_displacement": None}
    ultimate_curvature = mander(p).idealised(STEEL_STRAIN, USABLE_FRACTION * STEEL_STRAIN).ultimate_curvature
    out |= {"yield_curvature": curvature, "ultimate_curvature": ultimate_curvature}
    out["ultimate_displacement"] = at_yield + max(ultimate_curvature - curvature, 0) * length * p.height

"""Caltrans' Seismic Design Criteria, version 2: the displacement capacity and the shear strength of a column.

They are design values, for the materials as the pier gives them. As a public program gives them, not from the text.
"""

import math

from rcfiber.formulas.mander import mander
from rcfiber.formulas.ranges import Prediction, Range, shear_failure
from rcfiber.laws.steel import usable_strain
from rcfiber.pier.properties import Properties
from rcfiber.section.limit_states import Idealised

KSI = 6.894757  # MPa
ROOT_PSI = math.sqrt(KSI / 1e3)  # turns a multiple of the root of f'c in psi into one in MPa
OVERSTRENGTH = 1.2  # on the plastic moment
SHEAR_FACTOR = 0.9  # on the nominal shear strength
P_DELTA_LIMIT = 0.25  # of the plastic moment


def hinge_length(height: float, yield_strength: float, diameter: float) -> float:
    """The analytical plastic hinge length Lp."""
    penetration = 0.15 * yield_strength / KSI * diameter
    return max(0.08 * height + penetration, 2 * penetration)


def displacement_capacity(yield_curvature: float, ultimate_curvature: float, length: float, height: float) -> float:
    """The displacement capacity of a cantilever: that at yield, and that of the hinge's plastic rotation."""
    plastic_rotation = length * (ultimate_curvature - yield_curvature)
    return yield_curvature * height**2 / 3 + plastic_rotation * (height - length / 2)


def concrete_stress(strength: float, tie_stress: float, axial_stress: float, ductility: float) -> float:
    """The concrete's shear stress inside the hinge. `tie_stress` is the ties' volumetric ratio times their strength."""
    if axial_stress < 0:
        return 0.0
    by_ductility = min(max(min(tie_stress / KSI, 0.35) / 0.15 + 3.67 - ductility, 0.3), 3)
    by_load = min(1 + axial_stress / (2 * KSI), 1.5)
    return min(by_ductility * by_load, 4) * ROOT_PSI * strength**0.5


def shear_strength(p: Properties, ductility: float) -> float:
    """The nominal shear strength Vn of the hinge, at a displacement ductility."""
    section = p.section
    area = 0.8 * (
        section.outline.area if section.outline.round else min(section.web * section.depth, section.outline.area)
    )
    concrete = area * concrete_stress(
        section.concrete_strength, section.transverse.volumetric_stress, p.axial_stress, ductility
    )
    if not section.ties:
        return concrete
    crossed = math.pi / 2 * section.core.diameter if section.core.round else section.ties.legs * section.effective_depth
    ties = crossed * section.ties.area * section.ties.yield_strength / section.ties.spacing
    return concrete + min(ties, 8 * ROOT_PSI * section.concrete_strength**0.5 * area)


def idealised(p: Properties) -> Idealised:
    """The elastic-plastic moment-curvature curve, up to the reduced ultimate strain of the ties or of the bars."""
    section = p.section
    tie_strain = usable_strain(section.ties.diameter if section.ties else 0.0)
    return mander(p).idealised(tie_strain, usable_strain(section.bar_diameter))


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The limits that the Criteria set on a new column."""
    section = p.section
    return [
        Range("axial load ratio", p.axial_ratio, 0, 0.22),
        Range("the bars' fraction of the area", 100 * section.steel_area / section.outline.area, 1, 4, "%"),
        Range(
            "the ties' spacing in bar diameters",
            section.ties.spacing / section.bar_diameter if section.ties else math.inf,
            0,
            6,
        ),
    ]


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    out |= dict.fromkeys(["yield_displacement", "ultimate_displacement", "peak_force", "shear_failure_displacement"])
    out["shear_strength"] = shear_strength(p, 1.0) / 1e3
    lines = idealised(p)
    length = min(hinge_length(p.height, p.section.steel.yield_strength, p.section.bar_diameter), p.height)
    at_yield, force = lines.yield_curvature * p.height**2 / 3, lines.plastic_moment / p.height
    ultimate = displacement_capacity(lines.yield_curvature, lines.ultimate_curvature, length, p.height)
    out |= {"yield_displacement": at_yield, "ultimate_displacement": ultimate, "peak_force": force / 1e3}
    out |= {"ductility": ultimate / at_yield, "hinge_length": length}
    out |= {"yield_curvature": lines.yield_curvature, "ultimate_curvature": lines.ultimate_curvature}
    out["shear_failure_displacement"] = shear_failure(lambda mu: shear_strength(p, mu), force, at_yield, ultimate)

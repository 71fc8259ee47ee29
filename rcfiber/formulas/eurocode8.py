"""Eurocode 8, part 3 (2005, corrected in 2010), Annex A: the chord rotations and the cyclic shear strength of a column.

They are mean values: γel and the confidence factor are 1. As public programs give them, not from the text.
"""

import math

from rcfiber.formulas.mander import mander
from rcfiber.formulas.ranges import Prediction, Range, flexure_flags, shear_failure
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties

ROTATION_FACTOR, SHEAR_FACTOR = 1.5, 1.15  # γel of a primary member
PARTIAL_FACTORS = 1.5, 1.15  # of the concrete and of the ties, in the shear strength of a primary member
WITHOUT_DETAILING = 1.2  # divides the ultimate rotation of a member that was not detailed for earthquakes
DETAILED_SPACING = 8  # bar diameters: the widest ties of ductility class M, by which we tell such a member


def yield_rotation(curvature: float, span: float, shift: float, depth: float, slip_length: float) -> float:
    """The chord rotation at yield, Eq. A.10b. `shift` is av z, and `slip_length` is db fy / √fc."""
    return curvature * (span + shift) / 3 + 0.0014 * (1 + 1.5 * depth / span) + curvature * slip_length / 8


def ultimate_rotation(
    axial_ratio: float,
    compression_steel: float,
    tension_steel: float,
    strength: float,
    span_ratio: float,
    confinement: float,
) -> float:
    """The ultimate chord rotation, Eq. A.1, from the mechanical ratios ω' and ω, and from α ρsx fyw / fc."""
    steel = max(compression_steel, 0.01) / max(tension_steel, 0.01)
    return 0.016 * 0.3**axial_ratio * (steel * strength) ** 0.225 * min(span_ratio, 9) ** 0.35 * 25**confinement


def cyclic_shear_strength(
    strut: float,
    area: float,
    strength: float,
    steel_ratio: float,
    span_ratio: float,
    ties: float,
    plastic_ductility: float,
) -> float:
    """The shear strength VR, Eq. A.12, from the axial load's part and the ties' part Vw."""
    concrete = 0.16 * max(100 * steel_ratio, 0.5) * (1 - 0.16 * min(span_ratio, 5)) * strength**0.5 * area
    return strut + (1 - 0.05 * min(plastic_ductility, 5)) * (concrete + ties)


def web_crushing_stress(
    strength: float, axial_ratio: float, steel_ratio: float, span_ratio: float, plastic_ductility: float
) -> float:
    """The shear over bw z at which the web of a column under two depths tall crushes, Eq. A.16."""
    by_load_and_bars = (1 + 1.35 * axial_ratio) * (1 + 0.45 * 100 * steel_ratio)
    diagonal = math.atan(1 / (2 * span_ratio))
    by_cycles = 1 - 0.02 * min(plastic_ductility, 5)
    return 4 / 7 * by_cycles * by_load_and_bars * min(strength, 40) ** 0.5 * math.sin(2 * diagonal)


def _lever(section: CrossSection) -> float:
    """The lever z between the outer bars; in a circle, 0.8 of the diameter."""
    return (
        0.8 * section.depth
        if section.outline.round
        else max(section.effective_depth - float(section.cage.depths.min()), section.depth / 2)
    )


def _web_area(section: CrossSection) -> float:
    return section.core.area if section.outline.round else section.web * section.effective_depth


def shear_strength(p: Properties, ductility: float, design: bool = False) -> float:
    """The shear strength at a ductility of the chord rotation: the mean, or the `design` value of a primary member."""
    section = p.section
    on_the_concrete, on_the_ties = PARTIAL_FACTORS if design else (1.0, 1.0)
    strength, area, span_ratio = (
        section.concrete_strength / on_the_concrete,
        _web_area(section),
        p.height / section.depth,
    )
    load, plastic = max(p.axial_load, 0), max(ductility - 1, 0)
    steel_ratio = section.steel_area / (section.outline.area if section.outline.round else area)
    strut = (section.depth - mander(p).neutral_axis) / (2 * p.height) * min(load, 0.55 * area * strength)
    ties = 0.0
    if section.ties:
        crossed = math.pi / 2 * section.core.diameter if section.core.round else section.ties.legs * _lever(section)
        ties = crossed * section.ties.area * section.ties.yield_strength / on_the_ties / section.ties.spacing
    found = cyclic_shear_strength(strut, area, strength, steel_ratio, span_ratio, ties, plastic)
    if span_ratio <= 2:
        stress = web_crushing_stress(strength, load / (area * strength), steel_ratio, span_ratio, plastic)
        found = min(found, stress * section.web * _lever(section))
    return found / (SHEAR_FACTOR if design else 1)


def _cracks_before_it_yields(p: Properties, force: float) -> bool:
    """Whether the force passes Eurocode 2's VRc, Eq. 6.2, unfactored and with half the bars in tension."""
    section = p.section
    area, size_effect = _web_area(section), min(1 + (200 / section.effective_depth) ** 0.5, 2)
    by_bars = (
        0.18 * size_effect * (100 * min(section.steel_area / 2 / area, 0.02) * section.concrete_strength) ** (1 / 3)
    )
    least = 0.035 * size_effect**1.5 * section.concrete_strength**0.5
    return force > area * (max(by_bars, least) + 0.15 * min(p.axial_stress, 0.2 * section.concrete_strength))


def _confinement(section: CrossSection) -> float:
    """The exponent α ρsx fyw / fc. Round ties have the α of Eurocode 8, part 1."""
    if not section.ties:
        return 0.0
    core, spacing = section.core, section.ties.spacing
    between_levels = max(1 - spacing / (2 * core.width), 0) * max(1 - spacing / (2 * core.depth), 0)
    if core.round:
        effectiveness = between_levels**0.5 if section.ties.spiral else between_levels
    else:
        squares = 2 * core.width**2 / max(section.ties.legs - 1, 1) + 2 * core.depth**2 / max(
            section.ties.cross_legs - 1, 1
        )
        effectiveness = between_levels * max(1 - squares / (6 * core.width * core.depth), 0)
    return effectiveness * section.tie_ratio * section.ties.yield_strength / section.concrete_strength


def is_detailed(section: CrossSection) -> bool:
    return section.ties is not None and section.ties.spacing <= DETAILED_SPACING * section.bar_diameter


def _ultimate_rotation(p: Properties) -> float:
    """Eq. A.1 of a pier. The compression bars of a circle are taken as a quarter of all."""
    section = p.section
    compressed = section.steel_area / 4 if section.outline.round else float(p.flipped().section.cage.outer.areas.sum())
    to_mechanical = section.steel.yield_strength / (
        section.concrete_strength * (section.outline.area if section.outline.round else _web_area(section))
    )
    steel = to_mechanical * compressed, to_mechanical * (section.steel_area - compressed)
    rotation = ultimate_rotation(
        p.axial_ratio, *steel, section.concrete_strength, p.height / section.depth, _confinement(section)
    )
    return rotation if is_detailed(section) else rotation / WITHOUT_DETAILING


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The formula's ranges, of which none is stated."""
    return []


def flags(p: Properties, out: Prediction) -> list[str]:
    adapted = [
        "Eq. A.1 is for rectangles, and its bars and confinement are adapted to the circle"
    ] * p.section.outline.round
    return adapted + flexure_flags(p, out)


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    section = p.section
    out |= dict.fromkeys(
        ["yield_displacement", "ultimate_displacement", "shear_strength", "shear_failure_displacement"]
    )
    curvature, moment = mander(p).first_yield
    force = moment / p.height
    shift = _lever(section) if _cracks_before_it_yields(p, force) else 0.0
    slip_length = section.bar_diameter * section.steel.yield_strength / section.concrete_strength**0.5
    rotations = yield_rotation(curvature, p.height, shift, section.depth, slip_length), _ultimate_rotation(p)
    at_yield, ultimate = (p.height * rotation for rotation in rotations)
    out |= {"yield_displacement": at_yield, "ultimate_displacement": ultimate, "yield_force": force / 1e3}
    out |= {"yield_rotation": rotations[0], "ultimate_rotation": rotations[1], "ductility": ultimate / at_yield}
    out["shear_strength"] = shear_strength(p, 1.0) / 1e3
    out["shear_failure_displacement"] = shear_failure(lambda mu: shear_strength(p, mu), force, at_yield, ultimate)

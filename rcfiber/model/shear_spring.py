"""The pier in shear: its strength, the degradation of that strength, and the backbone of its spring."""

import math
from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import FloatOrArray
from rcfiber.laws import shear
from rcfiber.laws.constants import Constants
from rcfiber.model.backbones import Corner
from rcfiber.model.body import ELASTIC_OVER_SHEAR_MODULUS
from rcfiber.model.pushover import Pushover
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties

SHAPE_FACTOR = 1.2  # the area over the shear area, in a rectangle
TUBE_FRACTION = 0.5  # of a thin round tube's area, that carries shear
EFFECTIVE_AREA = 0.8  # of the web's, as in ACI 318 and Priestley et al. (1996)
ROTATIONS = np.linspace(0, 0.7, 281) ** 2  # among which the shear failure is looked for


@dataclass(frozen=True)
class ShearStrength:
    intact: float
    concrete_part: float  # with that of the axial load
    tie_part: float
    degradation_rotation: float

    def after(self, rotation: FloatOrArray, constants: Constants) -> FloatOrArray:
        """The strength that is left after a plastic rotation of the hinge."""
        tie_fraction = self.tie_part / (self.concrete_part + self.tie_part)
        return shear.degraded_strength(self.intact, tie_fraction, rotation, self.degradation_rotation, constants)


def rigidity(section: CrossSection) -> float:
    """G times the shear area, uncracked. The webs alone carry the shear of a tee or a box."""
    area = _web_area(section) * (TUBE_FRACTION if section.outline.round and section.outline.hollow else 1)
    return section.concrete_modulus / ELASTIC_OVER_SHEAR_MODULUS * area / SHAPE_FACTOR


def _web_area(section: CrossSection) -> float:
    return section.outline.area if section.outline.round else min(section.web * section.depth, section.outline.area)


def strength_of(p: Properties, neutral_axis: float, constants: Constants) -> ShearStrength:
    section = p.section
    strength, web_area, steel_ratio = (
        section.concrete_strength,
        _web_area(section),
        section.steel_area / section.outline.area,
    )
    area = EFFECTIVE_AREA * web_area
    concrete = shear.concrete_part(
        strength, area, steel_ratio, p.shear_span / section.depth, section.effective_depth, constants
    )
    axial = shear.axial_part(p.axial_load, strength * section.outline.area, section.depth, neutral_axis, p.shear_span)
    concrete += axial
    ties = section.transverse.shear_force
    spacing_ratio = min(section.transverse.spacing / section.depth, 1.0)
    return ShearStrength(
        intact=shear.shear_strength(concrete + ties, strength, web_area, constants),
        concrete_part=concrete,
        tie_part=ties,
        degradation_rotation=shear.degradation_rotation(
            strength, p.axial_ratio, spacing_ratio, section.core.round, constants
        ),
    )


def cracking_points(p: Properties, options: Model, intact: float, constants: Constants) -> tuple[Corner, Corner]:
    """The shear spring at diagonal cracking, and at its strength."""
    section = p.section
    stiffness = rigidity(section) / p.height
    stress = shear.cracking_stress(section.concrete_strength, p.axial_stress)
    cracking = min(stress * EFFECTIVE_AREA * _web_area(section), constants.latest_cracking * intact)
    strain = shear.crack_strain(p.height / section.depth, constants) if options.shear_cracking else 0.0
    return Corner(cracking / stiffness, cracking), Corner(intact / stiffness + strain * p.height, intact)


def failed_point(peak: Corner, softening: float, constants: Constants) -> Corner:
    """The shear spring where it has lost all that it can. `softening` is the slide over which it would lose all."""
    return Corner(peak.displacement + (1 - constants.residual) * softening, constants.residual * peak.force)


def friction_drift(section: CrossSection, axial_load: FloatOrArray) -> FloatOrArray:
    """The drift at which friction along the shear crack stops carrying this axial load, by Elwood and Moehle."""
    return shear.friction_drift(axial_load, section.transverse.shear_force)


def failure_rotation(strength: ShearStrength, push: Pushover, constants: Constants) -> float:
    """The plastic rotation at which the degrading strength meets the hinge's force; infinite if it never does."""
    excess = push.force_at(ROTATIONS) - strength.after(ROTATIONS, constants)
    return float(np.interp(0, excess, ROTATIONS)) if excess[-1] > 0 else math.inf

"""What each of `model.factors` multiplies."""

from dataclasses import replace

from rcfiber.laws.constants import Constants
from rcfiber.laws.law import unchecked
from rcfiber.laws.steel import ThreePartSteel
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Factors
from rcfiber.pier.properties import Properties


def factored_constants(constants: Constants, factors: Factors) -> Constants:
    """The constants under the factors.

    `deformation_capacity` also multiplies the damaged length. The hardening strain is kept from following it.
    """
    if not factors.in_use:
        return constants
    capacity = factors.deformation_capacity
    return replace(
        constants,
        slip=constants.slip * factors.slip,
        hardening=constants.hardening * factors.hardening,
        reloading_strain=constants.reloading_strain * factors.pinching,
        shear_pinching=constants.shear_pinching * factors.pinching,
        hardening_strain=constants.hardening_strain / capacity,
        degradation_rotation=constants.degradation_rotation * capacity,
        tie_rotation=constants.tie_rotation * capacity,
        shear_softening=constants.shear_softening * capacity,
    )


def factored_properties(p: Properties, factors: Factors) -> Properties:
    """The pier with the strengths of its concrete and of its bars multiplied by `strength`."""
    return p if factors.strength == 1 else p.with_sections(lambda section: _stronger(section, factors.strength))


def _stronger(section: CrossSection, factor: float) -> CrossSection:
    steel = section.steel
    stronger_steel = unchecked(
        ThreePartSteel,
        modulus=steel.modulus,
        yield_strength=factor * steel.yield_strength,
        tensile_strength=factor * steel.tensile_strength,
        hardening_strain=factor * steel.hardening_strain,
        hardening_modulus=factor * steel.hardening_modulus,
    )
    return replace(
        section,
        steel=stronger_steel,
        concrete_strength=factor * section.concrete_strength,
        concrete_modulus=factor**0.5 * section.concrete_modulus,
        peak_strain=section.peak_strain and factor**0.5 * section.peak_strain,
    )

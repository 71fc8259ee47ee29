"""The concrete and the steel of the hinge."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rcfiber.arrays import Array, Curve
from rcfiber.laws import concrete, confinement, cracking, law_curves
from rcfiber.laws.constants import Constants
from rcfiber.laws.landmarks import Concrete
from rcfiber.laws.steel import hardening_end
from rcfiber.laws.tabulated import BarCurve, TabulatedCurve, tabulated
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.user_laws import UserLaws
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties

CRACK_STRAIN = 0.002  # over which cracked concrete sheds its tension, unless the bars yield sooner
USER_CONCRETE_STRAINS = np.r_[2e-5, np.linspace(2e-4, 0.004, 20), np.geomspace(0.0043, 0.15, 40)]


class Tension(NamedTuple):
    strength: float
    softening_strain: float  # over which it is lost after cracking


@dataclass(frozen=True, eq=False)
class HingeConcrete:
    curve: Concrete | TabulatedCurve  # for OpenSees, to which Popovics' curve is native
    table: TabulatedCurve  # at regular strains, for the section analysis and for the strains of the events
    tension: Tension


@dataclass(frozen=True, eq=False)
class Materials:
    cover: HingeConcrete
    core: HingeConcrete
    bars: BarCurve
    fitted_steel: bool  # whether the bars have the default model's one line of hardening

    def steel(self, strain: Array) -> Array:
        return np.copysign(self.bars.stress(np.abs(strain)), strain)

    @property
    def yield_strain(self) -> float:
        return self.bars.yield_strain

    @property
    def yield_strength(self) -> float:
        return self.bars.yield_strength


def hinge_materials(
    section: CrossSection, settings: ModelSettings, user: UserLaws, regularisation: float = 1.0
) -> Materials:
    """The materials.

    `regularisation` lengthens the softening branches, so that a hinge of any length crushes at one shortening.
    """
    options = settings.options
    bars, strength = bar_law(section, settings, user, regularisation), 0.0
    if options.tension_stiffening:
        steel_ratio = section.steel_area / section.outline.area
        strength = cracking.hinge_tension(
            concrete.tensile_strength(section.concrete_strength), steel_ratio, section.steel
        )
    to_yield = bars.yield_strain - strength / section.concrete_modulus
    tension = Tension(strength, min(max(to_yield, bars.yield_strain / 2), CRACK_STRAIN))
    cover, core = settings.law_set.cover_and_core(section, options.confinement, regularisation, settings.constants)

    def concrete_of(built_in: Concrete, confined: bool, softens: bool) -> HingeConcrete:
        own = user.concrete(confined)
        return _user_concrete(own, tension) if own else _built_in_concrete(built_in, options, softens, tension)

    return Materials(
        concrete_of(cover, False, options.spalling),
        concrete_of(core, True, options.crushing),
        bars,
        has_fitted_steel(settings, user),
    )


def _user_concrete(stress: Curve, tension: Tension) -> HingeConcrete:
    curve, strains = law_curves.concrete_curve("laws.concrete", stress), USER_CONCRETE_STRAINS
    table = TabulatedCurve(np.r_[0, strains], np.r_[0, law_curves.sampled("laws.concrete", stress, strains)])
    return HingeConcrete(curve, table, tension)


def _built_in_concrete(law: Concrete, options: Model, softens: bool, tension: Tension) -> HingeConcrete:
    law = law if softens else replace(law, residual=law.strength * 0.999, half_strain=law.peak_strain + 1)
    if options.concrete == "popovics":
        return HingeConcrete(law, tabulated(law.popovics, law.peak_strain, law.residual_strain), tension)
    last_strain = 8 * law.half_strain
    curve = law_curves.concrete_curve("concrete", law.sargin, last_strain)
    return HingeConcrete(curve, tabulated(law.sargin, law.peak_strain, last_strain), tension)


def hoop_fracture_strain(p: Properties, materials: Materials, regularisation: float, constants: Constants) -> float:
    """The hinge's compression at which the hoops break. It comes after the core's peak, and after spalling."""
    core = materials.core.table
    ultimate = confinement.ultimate_strain(p.section.transverse.volumetric_stress, float(core.stresses.max()))
    in_the_hinge = confinement.hoop_fracture_strain(ultimate, p.axial_ratio, regularisation, constants)
    return max(in_the_hinge, core.peak_strain, materials.cover.table.half_strain)


def has_fitted_steel(settings: ModelSettings, user: UserLaws) -> bool:
    """Whether the bars harden along the fitted line of the default model."""
    return not user.laws.steel and settings.options.steel != "three-part"


def bar_law(section: CrossSection, settings: ModelSettings, user: UserLaws, regularisation: float) -> BarCurve:
    """The bars' curve.

    `regularisation` lengthens the default steel's hardening, so that a hinge of any length hardens at one rotation.
    """
    steel = section.steel
    if not has_fitted_steel(settings, user):
        return user.steel() or law_curves.bar_curve("bars", steel)
    last_strain, last_stress = hardening_end(steel, regularisation, settings.constants)
    return BarCurve.through(np.array([steel.yield_strain, last_strain]), np.array([steel.yield_strength, last_stress]))

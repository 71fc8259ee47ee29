"""The concrete and the steel of the hinge."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import refusal
from rcfiber.laws import concrete, confinement
from rcfiber.laws.constants import Constants
from rcfiber.laws.landmarks import Concrete
from rcfiber.laws.steel import hardening_end
from rcfiber.laws.tabulated import TabulatedCurve, tabulated
from rcfiber.model.law_options import UserLaws, sampled
from rcfiber.model.model_settings import ModelSettings
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties

# The strains at which a user's laws are tabulated, and the offset that marks the yield of their steel.
OWN_CONCRETE_STRAINS = np.r_[2e-5, np.linspace(2e-4, 0.004, 20), np.geomspace(0.0043, 0.15, 40)]
OWN_STEEL_STRAINS = np.geomspace(1e-4, 0.15, 800)
YIELD_OFFSET = 0.0005


@dataclass(frozen=True, eq=False)
class HingeConcrete:
    """The concrete of the hinge. Popovics' curve is native to OpenSees. Any other goes to it as a table."""

    curve: Concrete | TabulatedCurve
    tensile_strength: float

    @cached_property
    def table(self) -> TabulatedCurve:
        law = self.curve
        return law if isinstance(law, TabulatedCurve) else tabulated(law.popovics, law.peak_strain, law.residual_strain)


@dataclass(frozen=True, eq=False)
class Materials:
    cover: HingeConcrete
    core: HingeConcrete
    bars: TabulatedCurve  # from the origin through the yield point; the same in compression

    def steel(self, strain: Array) -> Array:
        return np.copysign(self.bars.stress(np.abs(strain)), strain)

    @property
    def yield_strain(self) -> float:
        return float(self.bars.strains[1])

    @property
    def yield_strength(self) -> float:
        return float(self.bars.stresses[1])


def hinge_materials(
    section: CrossSection, settings: ModelSettings, user: UserLaws, regularisation: float = 1.0
) -> Materials:
    """The materials.

    `regularisation` lengthens the softening branches, so that a hinge of any length crushes at one shortening.
    """
    options = settings.options
    tension = concrete.tensile_strength(section.concrete_strength) if options.tension_stiffening else 0.0
    curves: list[Concrete | TabulatedCurve]
    if user.laws.concrete:
        strain = OWN_CONCRETE_STRAINS
        stresses = (sampled("concrete", user.laws.concrete, strain, user.pier, confined) for confined in (False, True))
        curves = [TabulatedCurve(np.r_[0, strain], np.r_[0, stress]) for stress in stresses]
    else:
        cover, core = settings.law_set.cover_and_core(section, options.confinement, regularisation, settings.constants)
        curves = [_shaped(cover, options, options.spalling), _shaped(core, options, options.crushing)]
    bars = bar_law(section, settings, user, regularisation)
    return Materials(HingeConcrete(curves[0], tension), HingeConcrete(curves[1], tension), bars)


def hoop_fracture_strain(p: Properties, materials: Materials, regularisation: float, constants: Constants) -> float:
    """The hinge's compression at which the hoops break. It comes after the core's peak, and after spalling."""
    core = materials.core.table
    ultimate = confinement.ultimate_strain(p.section.transverse.volumetric_stress, float(core.stresses.max()))
    spalling = materials.cover.table.half_strain
    return max(
        confinement.hoop_fracture_strain(ultimate, p.axial_ratio, regularisation, constants), core.peak_strain, spalling
    )


def _shaped(law: Concrete, options: Model, softens: bool) -> Concrete | TabulatedCurve:
    law = law if softens else replace(law, residual=law.strength * 0.999, half_strain=law.peak_strain + 1)
    if options.concrete == "popovics":
        return law
    return tabulated(law.sargin, law.peak_strain, 8 * law.half_strain)


def bar_law(section: CrossSection, settings: ModelSettings, user: UserLaws, regularisation: float) -> TabulatedCurve:
    """The bars' curve.

    `regularisation` lengthens the default steel's hardening, so that a hinge of any length hardens at one rotation.
    """
    steel = section.steel
    if user.laws.steel:
        return _own_steel(sampled("steel", user.laws.steel, OWN_STEEL_STRAINS, user.pier), OWN_STEEL_STRAINS)
    if settings.options.steel == "three-part":
        hardening = np.linspace(max(steel.hardening_strain, 1.01 * steel.yield_strain), steel.ultimate_strain, 11)
        strain = np.r_[0, steel.yield_strain, hardening]
        return TabulatedCurve(strain, steel.stress(strain))
    last_strain, last_stress = hardening_end(steel, regularisation, settings.constants)
    return TabulatedCurve(
        np.array([0, steel.yield_strain, last_strain]), np.array([0, steel.yield_strength, last_stress])
    )


def _own_steel(stress: Array, strain: Array) -> TabulatedCurve:
    """A user's steel as a table. Yield is where the first slope meets the curve at an offset."""
    modulus = stress[0] / strain[0]
    past = np.flatnonzero(stress <= modulus * (strain - YIELD_OFFSET))
    if not len(past) or stress[past[0]] <= 0 or past[0] > len(strain) - 40:
        raise refusal("laws.steel", "must yield, at a strain well under 0.15")
    keep = np.r_[past[0] : len(strain) - 1 : 12, -1]
    return TabulatedCurve(np.r_[0, stress[past[0]] / modulus, strain[keep]], np.r_[0, stress[past[0]], stress[keep]])

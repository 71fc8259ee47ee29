"""Everything below the base's hinge: the pull-out of the bars, and the springs of an elastic foundation."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import refusal
from rcfiber.laws import slip
from rcfiber.laws.bond import ShimaSlip
from rcfiber.laws.law import unchecked
from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.model.law_options import UserLaws, sampled
from rcfiber.model.materials import Materials, bar_law
from rcfiber.model.model_settings import ModelSettings
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties

SHORTEST_PLATEAU = 1.5  # the strain at its end, over the yield strain
HARDENING_FRACTIONS = np.array([0, 0.2, 0.45, 0.7, 1])  # of the hardening, at which the slip is tabulated


@dataclass(frozen=True)
class PullOut:
    points: list[tuple[float, float]]  # a bar's slip and stress, from yield on
    bearing_strength: float  # which is never lost, so that damage gathers in the hinge
    bearing_shortening: float  # at that strength


@dataclass(frozen=True)
class Foundation:
    pull_out: PullOut
    sway_stiffness: float | None  # N/mm; None is rigid
    rotation_stiffness: float | None  # N mm/rad

    @property
    def is_elastic(self) -> bool:
        return bool(self.sway_stiffness or self.rotation_stiffness)


def foundation_of(p: Properties, materials: Materials, settings: ModelSettings, user: UserLaws) -> Foundation:
    """The foundation under a hinge of these materials."""
    strength, section = float(materials.core.table.stresses.max()), p.section
    shortening = slip.bearing_shortening(strength, section.concrete_modulus, section.depth, settings.constants)
    pull_out = PullOut(slip_points(p, settings, user), strength, shortening)
    return Foundation(pull_out, p.footing_sway_stiffness, p.footing_rotation_stiffness)


def slip_points(p: Properties, settings: ModelSettings, user: UserLaws) -> list[tuple[float, float]]:
    """A bar's slip and stress, from yield on.

    Its stress at each slip is the hinge steel's, or one of the two would take all the rotation.
    """
    section, options, laws = p.section, settings.options, user.laws
    bars = bar_law(section, settings, user, 1.0)
    plain = options.steel != "three-part" and settings.law_set.fitted and not (laws.slip or laws.steel)
    strain = _corners(section, bars, plain)
    if laws.slip:
        slips = sampled("slip", laws.slip, strain, user.pier)
        if (np.diff(slips) < 0).any():
            raise refusal("laws.slip", "must not fall as the strain grows")
    elif options.slip == "shima":
        bar = {"steel": section.steel, "diameter": section.bond_diameter, "footing_strength": p.footing_strength}
        slips = unchecked(ShimaSlip, **bar).slip(strain)
    else:
        slips = settings.law_set.slip_factor(settings.constants) * p.four_line_slip(section.bond_diameter).slip(strain)
    rise = 1 + 1e-3 * np.arange(len(strain))  # OpenSees needs both to grow strictly
    slips = np.maximum.accumulate(slips) * rise
    stresses = np.maximum.accumulate(bars.stress(strain)) * rise
    return list(zip(slips.tolist(), stresses.tolist(), strict=True))


def _corners(section: CrossSection, bars: TabulatedCurve, plain: bool) -> Array:
    """At most seven strains: the corners of the four lines, and points along the steel's hardening.

    Three serve the default steel, which has no plateau.
    """
    steel, first, last = section.steel, float(bars.strains[1]), float(bars.strains[-1])
    spacing_factor = slip.spacing_factor(section.cage.outer_spacing, section.bond_diameter)
    slip_at_yield = slip.yield_slip(steel.yield_strain, spacing_factor)
    plateau_end = min(max(steel.hardening_strain, SHORTEST_PLATEAU * first), (first + last) / 2)
    hardening = plateau_end + (last - plateau_end) * HARDENING_FRACTIONS
    knee = float(np.clip(slip.knee_strain(steel, slip_at_yield), plateau_end, hardening[-2]))
    return np.array([first, knee, last]) if plain else np.unique(np.r_[first, hardening, knee].round(9))

"""Strain penetration: the bars' slip out of the footing, and the concrete that bears on it."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import refusal
from rcfiber.laws import bond, slip
from rcfiber.laws.constants import Constants
from rcfiber.model.law_options import Laws, sampled
from rcfiber.model.materials import Materials
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties

SHORTEST_PLATEAU = 1.5  # the strain at its end, over the yield strain
HARDENING_FRACTIONS = np.array([0, 0.2, 0.45, 0.7, 1])  # of the hardening, at which the slip is tabulated


@dataclass(frozen=True)
class PullOut:
    points: list[tuple[float, float]]  # a bar's slip and stress, from yield on
    bearing_strength: float  # which is never lost, so that damage gathers in the hinge
    bearing_shortening: float  # at that strength


def pull_out(
    p: Properties, options: Model, laws: Laws, pier: Pier, materials: Materials, constants: Constants
) -> PullOut:
    """The bond-slip spring.

    Its stress at each slip is the hinge steel's, or one of the two would take all the rotation.
    """
    section = p.section
    plain = options.steel != "three-part" and options.laws != "papers" and not (laws.slip or laws.steel)
    strain = _corners(section, materials, plain)
    if laws.slip:
        slips = sampled("slip", laws.slip, strain, pier)
        if (np.diff(slips) < 0).any():
            raise refusal("laws.slip", "must not fall as the strain grows")
    elif options.slip == "shima":
        slips = np.array(
            [bond.anchorage(e, section.steel, section.bond_diameter, p.footing_strength).slip[0] for e in strain]
        )
    else:
        slips = slip.four_line(
            strain, section.steel, section.bond_diameter, section.cage.outer_spacing, p.footing_strength
        )
        if options.laws != "papers":
            slips = slip.with_footing_flexibility(slips, constants)
    rise = 1 + 1e-3 * np.arange(len(strain))  # OpenSees needs both to grow strictly
    slips = np.maximum.accumulate(slips) * rise
    stresses = np.maximum.accumulate(materials.steel(strain)) * rise
    bearing_strength = float(materials.core.table.stresses.max())
    return PullOut(
        points=list(zip(slips.tolist(), stresses.tolist(), strict=True)),
        bearing_strength=bearing_strength,
        bearing_shortening=slip.bearing_shortening(
            bearing_strength, section.concrete_modulus, section.depth, constants
        ),
    )


def _corners(section: CrossSection, materials: Materials, plain: bool) -> Array:
    """At most seven strains: the corners of the four lines, and points along the steel's hardening.

    Three serve the default steel, which has no plateau.
    """
    steel, first, last = section.steel, materials.yield_strain, float(materials.bars.strains[-1])
    spacing_factor = slip.spacing_factor(section.cage.outer_spacing, section.bond_diameter)
    slip_at_yield = slip.yield_slip(steel.yield_strain, spacing_factor)
    plateau_end = min(max(steel.hardening_strain, SHORTEST_PLATEAU * first), (first + last) / 2)
    hardening = plateau_end + (last - plateau_end) * HARDENING_FRACTIONS
    knee = float(np.clip(slip.knee_strain(steel, slip_at_yield), plateau_end, hardening[-2]))
    return np.array([first, knee, last]) if plain else np.unique(np.r_[first, hardening, knee].round(9))

"""The bars' slip out of the footing, and the concrete that bears on it."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import refusal
from rcfiber.laws import bond, slip
from rcfiber.mechanics import constants
from rcfiber.mechanics.constants import Constants
from rcfiber.mechanics.materials import Materials
from rcfiber.mechanics.options import Laws, sampled
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties


@dataclass(frozen=True)
class PullOut:
    points: list[tuple[float, float]]  # a bar's slip and stress, from yield on
    pinching: tuple[float, float]
    bearing_strength: float  # which is never lost, so that damage gathers in the hinge
    bearing_shortening: float  # at that strength


def pull_out(p: Properties, options: Model, laws: Laws, pier: Pier, materials: Materials, fit: Constants) -> PullOut:
    """The stress at each slip is that of the hinge's own steel, or one of the two would take all the rotation."""
    plain = options.steel == "menegotto-pinto" and options.laws != "papers" and not (laws.slip or laws.steel)
    strain = _corners(p, materials, plain)
    if laws.slip:
        slips = sampled("slip", laws.slip, strain, pier)
        if (np.diff(slips) < 0).any():
            raise refusal("laws.slip", "must not fall as the strain grows")
    elif options.slip == "shima":
        slips = np.array([bond.anchorage(e, p.steel, p.bond_diameter, p.footing_strength).slip[0] for e in strain])
    else:
        slips = slip.four_line(strain, p.steel, p.bond_diameter, p.cage.outer_spacing, p.footing_strength)
        if options.laws != "papers":
            slips = fit.slip * slips[0] + constants.PLASTIC_SLIP * (slips - slips[0])
    # OpenSees needs both to grow strictly.
    rise = 1 + 1e-3 * np.arange(len(strain))
    points = np.maximum.accumulate(slips) * rise, np.maximum.accumulate(materials.steel(strain)) * rise
    strength = float(materials.core.table.stresses.max())
    shortening = 2 * strength / p.concrete_modulus * constants.BEARING_DEPTH * p.depth
    pinching = constants.SLIP_PINCHING if options.pinching else (1.0, 1.0)
    return PullOut(list(zip(*(values.tolist() for values in points), strict=True)), pinching, strength, shortening)


def _corners(p: Properties, materials: Materials, plain: bool) -> Array:
    """At most seven strains: the corners of the four lines, and points along the steel's hardening.

    Three serve the default steel, which has no plateau.
    """
    steel, first, last = p.steel, materials.yield_strain, float(materials.bars.strains[-1])
    at_yield = slip.yield_slip(steel.yield_strain, slip.spacing_factor(p.cage.outer_spacing, p.bond_diameter))
    start = min(max(steel.hardening_strain, 1.5 * first), (first + last) / 2)
    along = start + (last - start) * np.array([0, 0.2, 0.45, 0.7, 1])
    knee = min(max(slip.knee_strain(steel, at_yield), start), along[3])
    return np.array([first, knee, last]) if plain else np.unique(np.r_[first, along, knee].round(9))

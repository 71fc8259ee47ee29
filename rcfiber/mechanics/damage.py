"""The shares of the bars and of the core that cycles destroy, each at its own time."""

import math
from dataclasses import dataclass

from rcfiber.laws import buckling
from rcfiber.laws.steel import STEEL_MODULUS
from rcfiber.mechanics import constants
from rcfiber.mechanics.constants import Constants
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties

STOCKY = 8.0  # a slenderness under which a bar does not buckle


@dataclass(frozen=True)
class Life:
    """Coffin and Manson's law, summed by Miner's rule, in the hinge's strains."""

    strain_range: float  # that fails in one cycle
    slope: float
    compression: float = 10.0  # that fails at once


@dataclass(frozen=True)
class Share:
    """A part of a fibre's area. Without a life it lasts."""

    size: float
    life: Life | None = None
    event: str = ""


def damage_length(p: Properties) -> float:
    """Over which damage spreads in the real pier, whatever the length of the model's hinge."""
    of_height, of_depth, diameters = constants.DAMAGE_LENGTH
    return of_height * p.height + of_depth * p.depth + diameters * p.bar_diameter


def slenderness(p: Properties) -> float:
    """Of the outer bars. The legs along the load share the bars of a face; a hoop holds each bar by its curvature."""
    length, core = p.depth, p.core.blocks[0]
    if p.ties:
        leg = STEEL_MODULUS * p.ties.area / (core.bottom - core.top)
        per_bar = min(8 * math.pi / len(p.cage.depths), 2) if core.round else p.ties.legs / len(p.cage.outer.depths)
        length = buckling.buckling_length(p.bar_diameter, p.steel.yield_strength, p.ties.spacing, leg * per_bar)
    return buckling.slenderness(length, p.bar_diameter, p.steel.yield_strength)


def shares(p: Properties, options: Model, stretch: float, fit: Constants) -> tuple[list[Share], list[Share]]:
    """Of each bar, and of each fibre of the core."""
    slender = slenderness(p) if options.buckling else STOCKY
    strain_range, slope = buckling.fatigue_curve(slender)
    usual, exponent = constants.TIE_EFFECT
    strain_range *= stretch * min(max(p.tie_ratio / usual, 0.1), 3) ** exponent
    bars, core, rest = [], [Share(1.0)], 1.0
    if options.buckling:
        compression = constants.BUCKLING_DELAY * stretch * buckling.buckling_strain(slender, p.steel.yield_strain)
        bars = [Share(constants.BUCKLING_SHARE, Life(fit.buckling_life * strain_range, slope, compression), "buckling")]
        rest -= constants.BUCKLING_SHARE
    if not options.fatigue:
        return [*bars, Share(rest)], core
    for factor in (1, constants.LATE_FRACTURE):  # the bars of a row do not all break together
        bars.append(Share(rest / 2, Life(factor * fit.fracture_life * strain_range, slope), "fracture"))
    if options.crushing:
        ground = constants.CORE_GROUND_SHARE
        core = [Share(1 - ground), Share(ground, Life(fit.core_life * strain_range, slope), "crushing")]
    return bars, core

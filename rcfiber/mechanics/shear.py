"""The shear spring: lateral force against the top displacement that shear causes."""

import math
from dataclasses import dataclass

from rcfiber.laws import shear
from rcfiber.mechanics import constants
from rcfiber.mechanics.body import Bending
from rcfiber.mechanics.constants import Constants
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties


@dataclass(frozen=True)
class Strength:
    intact: float
    worn: float  # after large rotations of the hinge


@dataclass(frozen=True)
class Failure:
    """The spring fails when its force meets a limit that falls as the hinge rotates."""

    limit: list[tuple[float, float]]  # rotation and force
    softening: float  # the slope from then on
    residual: float
    lowest_force: float  # at which it can fail


def rigidity(p: Properties) -> float:
    """G times the shear area, uncracked. The webs alone carry the shear of a tee or a box."""
    area = _web_area(p) * (0.5 if p.outline.round and p.outline.void else 1)
    return p.concrete_modulus / 2.4 * area / 1.2


def _web_area(p: Properties) -> float:
    return p.outline.area if p.outline.round else p.outline.web * p.depth


def strength(p: Properties, bending: Bending, fit: Constants) -> Strength:
    fc, h, core = p.concrete_strength, p.depth, p.core.blocks[0]
    lever = core.bottom - core.top if core.round else max(p.effective_depth - float(p.cage.depths.min()), 0.5 * h)
    area = p.core.area if core.round else p.outline.web * max(p.effective_depth, 0.8 * h)
    ratio = p.steel_area / p.outline.area
    least = shear.least_concrete_part(fc, area, ratio / 3, 0.9 * h)  # a third of the bars is in tension
    concrete = fit.concrete_shear * max(shear.concrete_part(fc, area, ratio, p.height / h), least)
    axial = fit.concrete_shear * shear.axial_part(p.axial_load, fc * p.outline.area, h, bending.neutral_axis, p.height)
    ties = 0.0
    if p.ties:
        legs = math.pi / 2 if core.round else p.ties.legs
        ties = fit.tie_shear * shear.tie_part(legs * p.ties.area, p.ties.yield_strength, p.ties.spacing, lever)
    total = concrete + axial + ties
    uncrushed = (1 + (total / (fit.strut * fc ** (2 / 3) * _web_area(p))) ** 4) ** -0.25  # a rounded minimum
    worn = min(constants.SHEAR_CONCRETE_LEFT * concrete + axial + ties, 0.98 * total)
    return Strength(uncrushed * total, uncrushed * worn)


def backbone(p: Properties, options: Model, intact: float, fit: Constants) -> list[tuple[float, float]]:
    """Displacement and force: at diagonal cracking, at the strength, and beyond."""
    a, stiffness = p.height, rigidity(p) / p.height
    cracking = min(shear.cracking_stress(p.concrete_strength, p.axial_stress) * 0.8 * _web_area(p), 0.85 * intact)
    opening = fit.shear_strain * (a / p.depth / 2.5) ** 0.5 * a if options.shear_cracking else 0.0
    peak = intact / stiffness + opening
    beyond = (peak + 0.1 * a, 1.001 * intact) if options.shear_failure else (2 * peak, 2 * intact)
    return [(cracking / stiffness, cracking), (peak, intact), beyond]


def failure(p: Properties, found: Strength, bending: Bending, gauge: float, at_yield: float, fit: Constants) -> Failure:
    """`at_yield` is the pier's displacement at first yield. The hinge takes about 0.8 of what is added after it."""
    hardening = bending.strength / bending.yield_force
    rotations = [
        hardening * (bending.yield_curvature * gauge + 0.8 * (ductility - 1) * at_yield / p.height)
        for ductility in constants.SHEAR_DUCTILITIES
    ]
    force = min(found.intact, bending.strength)
    # Any steeper than half the pier's stiffness, and it would snap back.
    softening = min(force / (fit.shear_softening * p.height), 0.5 * bending.yield_force / at_yield)
    limit = [(0.0, 0.999 * found.intact), (rotations[0], 0.999 * found.intact), (rotations[1], found.worn)]
    return Failure(limit, softening, constants.SHEAR_RESIDUAL * min(force, found.worn), max(found.worn, 0.8 * force))

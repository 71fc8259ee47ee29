"""The whole model: pull-out spring, hinge, body and shear spring, in series."""

import math
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from rcfiber.errors import refusal
from rcfiber.laws.hinge import hinge_length
from rcfiber.mechanics import constants, damage, restraint, shear
from rcfiber.mechanics.body import Bending, bending
from rcfiber.mechanics.constants import FITTED, Constants
from rcfiber.mechanics.materials import Materials, bar_law, hinge_materials
from rcfiber.mechanics.options import Laws, choose
from rcfiber.mechanics.pull_out import PullOut, pull_out
from rcfiber.mechanics.pushover import pushover
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import resolve


@dataclass(frozen=True, eq=False)
class Idealisation:
    p: Properties
    options: Model
    own_laws: list[str]
    hinge_length: float
    gauge: float  # a section at the base, of this length, moves the top as the hinge does
    stretch: float  # a strain in the hinge over the same strain in the damaged length
    materials: Materials
    bar_shares: list[damage.Share]
    core_shares: list[damage.Share]
    pull_out: PullOut
    bending: tuple[Bending, Bending]  # under a positive and a negative push
    shear_spring: list[tuple[float, float]]
    lap: restraint.Lap | None
    yield_displacement: float  # at first yield: it sizes the steps, and a protocol of multiples

    @property
    def yield_force(self) -> float:
        return max(side.yield_force for side in self.bending)

    @property
    def p_delta(self) -> float:
        """The effective less the lateral force, for each mm of displacement."""
        return self.p.axial_load / self.p.height if self.options.p_delta else 0.0

    @property
    def splits_before_yield(self) -> bool:
        return self.lap is not None and self.lap.strength < self.materials.yield_strength

    @property
    def collapse_displacement(self) -> float | None:
        """Beyond which a pier that has failed in shear loses its axial load; None if it has none to lose."""
        if not (self.options.shear_failure and self.p.axial_load > 0):
            return None
        return constants.COLLAPSE_UNDER_CYCLES * shear.friction_drift(self.p) * self.p.height

    @property
    def out_of_plane(self) -> tuple[float, float]:
        """EI across the plane of loading, cracked as in that plane at yield; and a fifth of the gross GJ."""
        p, (along, across) = self.p, self.p.outline.inertias
        modulus = min(self.yield_force / self.yield_displacement * p.height**3 / (3 * along), p.concrete_modulus)
        torsion = 4 * along * across / (along + across) * (1 if p.outline.round else 0.85)  # exact for an ellipse
        return modulus * across, 0.2 * p.concrete_modulus / 2.4 * torsion

    def describe(self) -> dict[str, Any]:
        options = self.options.model_dump() | dict.fromkeys(self.own_laws, "user")
        return options | {
            "hinge_length": self.hinge_length,
            "shear_strength": self.shear_spring[1][1] / 1e3,
            "collapse_displacement": self.collapse_displacement,
            "splice_stress": self.lap.strength if self.lap else None,
        }


def idealise(pier: Pier, laws: Laws | None = None, fit: Constants = FITTED, flipped: bool = False) -> Idealisation:
    """The model cannot see the pier's name, test, notes or protocol: they are not among its properties or options."""
    laws, options, p = laws or Laws(), choose(pier.model), resolve(pier)[0]
    p = p.flipped() if flipped else p
    length = _hinge_length(pier, p, laws)
    gauge = length * (1 - length / (2 * p.height))
    stretch = damage.damage_length(p) / length
    materials = hinge_materials(p, options, laws, pier, stretch, fit)
    anchored_bars = replace(materials, bars=bar_law(p, options, laws, pier, 1.0, fit))
    slip = pull_out(p, options, laws, pier, anchored_bars, fit)

    push = bending(p, options, materials, length)
    pull = push if p.symmetric else bending(p.flipped(), options, materials, length)
    stronger = max(push, pull, key=lambda side: side.yield_force)
    loaded = p if stronger is push else p.flipped()
    strength = shear.strength(p, stronger, fit)
    cracked, at_strength = shear.cracking_points(p, options, strength.intact, fit)

    # A bar's slip over its strain is a length, which lengthens the hinge.
    anchored_length = slip.points[0][0] / materials.yield_strain if options.pull_out else 0.0
    by_rotation = stronger.yield_curvature * (gauge + anchored_length) * p.height
    by_shear = float(np.interp(stronger.yield_force, [0, cracked[1], at_strength[1]], [0, cracked[0], at_strength[0]]))
    fixed_base_yield = by_rotation + stronger.points[1][0] + by_shear

    lap = restraint.lap(p) if options.laws != "papers" else None
    most_tension = lap.strength if lap and lap.strength < materials.yield_strength else math.inf
    curve = pushover(loaded, materials, stronger, gauge, most_tension)
    wear = shear.wear(p, strength, curve, fixed_base_yield, fit) if options.shear_failure else None
    hinge = damage.Hinge(p, options, materials, gauge, stretch, curve, wear, lap)
    return Idealisation(
        p=p,
        options=options,
        own_laws=[name for name in ("concrete", "steel", "slip", "hinge_length") if getattr(laws, name)],
        hinge_length=length,
        gauge=gauge,
        stretch=stretch,
        materials=materials,
        bar_shares=damage.bar_shares(hinge, fit),
        core_shares=damage.core_shares(hinge, fit),
        pull_out=slip,
        bending=(push, pull),
        shear_spring=[cracked, at_strength, shear.last_point(at_strength, wear, p.height)],
        lap=lap,
        yield_displacement=fixed_base_yield + stronger.yield_force * p.footing_flexibility,
    )


def _hinge_length(pier: Pier, p: Properties, laws: Laws) -> float:
    if not laws.hinge_length:
        return pier.model.hinge_length or min(hinge_length(p.height, p.depth), p.height)
    length = laws.hinge_length(pier)
    if not (isinstance(length, Real) and 1 <= float(length) <= p.height):
        raise refusal("laws.hinge_length", f"must give a length from 1 mm to the height, not {length}")
    return float(length)

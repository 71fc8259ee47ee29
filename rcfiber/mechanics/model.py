"""The whole model: pull-out spring, hinge, body and shear spring, in series."""

from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from rcfiber.errors import refusal
from rcfiber.laws.hinge import hinge_length
from rcfiber.mechanics import damage, shear
from rcfiber.mechanics.body import Bending, bending
from rcfiber.mechanics.constants import FITTED, Constants
from rcfiber.mechanics.materials import Materials, hinge_materials
from rcfiber.mechanics.options import Laws, choose
from rcfiber.mechanics.pull_out import PullOut, pull_out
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
    shear_failure: shear.Failure | None
    yield_displacement: float  # at first yield: it sizes the steps, and a protocol of multiples

    @property
    def yield_force(self) -> float:
        return max(side.yield_force for side in self.bending)

    @property
    def p_delta(self) -> float:
        """The effective less the lateral force, for each mm of displacement."""
        return self.p.axial_load / self.p.height if self.options.p_delta else 0.0

    @property
    def out_of_plane(self) -> tuple[float, float]:
        """EI across the plane of loading, cracked as in that plane at yield; and a fifth of the gross GJ."""
        p, (along, across) = self.p, self.p.outline.inertias
        modulus = min(self.yield_force / self.yield_displacement * p.height**3 / (3 * along), p.concrete_modulus)
        torsion = 4 * along * across / (along + across) * (1 if p.outline.round else 0.85)  # exact for an ellipse
        return modulus * across, 0.2 * p.concrete_modulus / 2.4 * torsion

    def describe(self) -> dict[str, Any]:
        options = self.options.model_dump() | dict.fromkeys(self.own_laws, "user")
        return options | {"hinge_length": self.hinge_length, "shear_strength": self.shear_spring[1][1] / 1e3}


def idealise(pier: Pier, laws: Laws | None = None, fit: Constants = FITTED, flipped: bool = False) -> Idealisation:
    """The model cannot see the pier's name, test, notes or protocol: they are not among its properties or options."""
    laws, options, p = laws or Laws(), choose(pier.model), resolve(pier)[0]
    p = p.flipped() if flipped else p
    length = _hinge_length(pier, p, laws)
    gauge, stretch = length * (1 - length / (2 * p.height)), damage.damage_length(p) / length
    materials = hinge_materials(p, options, laws, pier, stretch, fit)
    slip = pull_out(p, options, laws, pier, materials, fit)
    push = bending(p, options, materials, length)
    pull = push if p.symmetric else bending(p.flipped(), options, materials, length)
    stronger = max(push, pull, key=lambda side: side.yield_force)
    strength = shear.strength(p, stronger, fit)
    spring = shear.backbone(p, options, strength.intact, fit)

    # A bar's slip over its strain is a length, which lengthens the hinge.
    anchored = slip.points[0][0] / materials.yield_strain if options.pull_out else 0.0
    sheared = np.interp(stronger.yield_force, [0, *(v for _, v in spring[:2])], [0, *(u for u, _ in spring[:2])])
    at_yield = stronger.yield_curvature * (gauge + anchored) * p.height + stronger.points[1][0] + float(sheared)
    failure = shear.failure(p, strength, stronger, gauge, at_yield, fit) if options.shear_failure else None
    own = [name for name in ("concrete", "steel", "slip", "hinge_length") if getattr(laws, name)]
    bars, core = damage.shares(p, options, stretch, fit)
    return Idealisation(
        p, options, own, length, gauge, stretch, materials, bars, core, slip, (push, pull), spring, failure, at_yield
    )


def _hinge_length(pier: Pier, p: Properties, laws: Laws) -> float:
    if not laws.hinge_length:
        return pier.model.hinge_length or min(hinge_length(p.height, p.depth), p.height)
    length = laws.hinge_length(pier)
    if not (isinstance(length, Real) and 1 <= float(length) <= p.height):
        raise refusal("laws.hinge_length", f"must give a length from 1 mm to the height, not {length}")
    return float(length)

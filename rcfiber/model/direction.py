"""A prismatic cantilever under a push along one axis: its body, its shear spring and its yield displacement."""

import math
from dataclasses import dataclass, replace

import numpy as np

from rcfiber.arrays import Array, FloatOrArray
from rcfiber.laws import shear
from rcfiber.laws.constants import Constants
from rcfiber.model import restraint, shear_spring
from rcfiber.model.backbones import Corner, ShearBackbone, displacement_under
from rcfiber.model.body import Bending, bending
from rcfiber.model.materials import Materials
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.pushover import Pushover, pushover
from rcfiber.pier.properties import Properties

AT_ONCE = 1e-9  # mm: a pier without ties collapses as it fails


@dataclass(frozen=True, eq=False)
class Direction:
    """The pier under a push along one of the model's axes."""

    properties: Properties  # as a positive push this way sees it
    bending: tuple[Bending, Bending]  # under a positive and a negative push
    push: Pushover
    strength: shear_spring.ShearStrength
    shear_backbone: ShearBackbone
    failure_rotation: float  # of the hinge beyond yield, at which it fails in shear; infinite if it never does
    softening_drift: float  # after that failure
    yield_displacement: float  # at first yield
    yield_by_rotation: float  # the part of it that the hinge and the pull-out give
    yield_force: float
    peak_force: float  # the flexural strength

    @property
    def yield_curvature(self) -> float:
        return max(side.yield_curvature for side in self.bending)

    @property
    def shear_strength(self) -> float:
        """The strength of the shear spring."""
        return self.shear_backbone.peak.force

    @property
    def shear_demand(self) -> float:
        """The flexural strength, over the intact shear strength."""
        return float(self.push.force[-1]) / self.strength.intact

    def collapse_drift(self, axial_load: FloatOrArray, constants: Constants) -> FloatOrArray:
        """The drift at which it loses this axial load, once it has failed in shear."""
        at_failure = self.yield_displacement / self.properties.height + self.failure_rotation
        by_friction = shear_spring.friction_drift(self.properties.section, axial_load)
        return shear.collapse_drift(by_friction, at_failure + self.softening_drift, constants)

    def failing_in_its_spring(self, constants: Constants) -> "Direction":
        """The same direction with a shear spring that fails early, where the bars cannot carry its degradation."""
        force = float(self.push.force_at(constants.brittle_rotation * self.failure_rotation))
        factor = min(force / self.shear_strength, 1)
        cracking, peak = self.shear_backbone.cracking.scaled(factor), self.shear_backbone.peak.scaled(factor)
        failed = shear_spring.failed_point(peak, self.softening_drift * self.properties.height, constants)
        return replace(self, shear_backbone=ShearBackbone(cracking, peak, failed))


@dataclass(frozen=True, eq=False)
class HingeBasis:
    """The values of a hinge that do not depend on the direction of the push."""

    settings: ModelSettings
    materials: Materials
    length: float
    gauge: float  # a section at the hinge's lower end, of this length, moves the top as the hinge does
    regularisation: float  # a strain in the hinge over the same strain in the damaged length
    hoop_fracture_strain: float
    anchored_length: float  # a bar's slip over its strain, which lengthens the hinge
    lap: restraint.Lap | None


def direction_of(p: Properties, hinge: HingeBasis) -> Direction:
    options, constants, materials = hinge.settings.options, hinge.settings.constants, hinge.materials
    push = bending(p, options, materials, hinge.length, constants)
    pull = push if p.section.symmetric else bending(p.flipped(), options, materials, hinge.length, constants)
    stronger = max(push, pull, key=lambda side: side.yield_force)
    strength = shear_spring.strength_of(p, stronger.neutral_axis, constants)
    strength = replace(strength, intact=options.factors.shear_strength * strength.intact)
    cracking, peak = shear_spring.cracking_points(p, options, strength.intact, constants)

    by_rotation = stronger.yield_curvature * (hinge.gauge + hinge.anchored_length) * p.height
    by_shear = displacement_under(stronger.yield_force, cracking, peak)
    fixed_base_yield = by_rotation + stronger.yield_displacement + by_shear

    most_tension = hinge.lap.strength if hinge.lap else math.inf
    curve = pushover(p if stronger is push else p.flipped(), materials, stronger, hinge.gauge, most_tension, constants)
    at_collapse = float(shear_spring.friction_drift(p.section, p.axial_load))
    softening = shear.softening_drift(at_collapse, p.section.depth, fixed_base_yield / p.height, constants)
    if options.shear_failure:
        end = shear_spring.failed_point(peak, softening * p.height, constants)
        failure_rotation = shear_spring.failure_rotation(strength, curve, constants)
    else:
        end, failure_rotation = peak.scaled(2), math.inf
    return Direction(
        properties=p,
        bending=(push, pull),
        push=curve,
        strength=strength,
        shear_backbone=ShearBackbone(cracking, peak, end),
        failure_rotation=failure_rotation,
        softening_drift=softening,
        yield_displacement=fixed_base_yield + stronger.yield_force * p.footing_flexibility,
        yield_by_rotation=by_rotation,
        yield_force=stronger.yield_force,
        peak_force=float(curve.force[-1]),
    )


def collapse_limits(directions: tuple[Direction, ...], axial_load: FloatOrArray, constants: Constants) -> list[Array]:
    """The displacement on each axis beyond which a pier that has failed in shear loses this axial load."""
    limits = [one.collapse_drift(axial_load, constants) * one.properties.height for one in directions]
    return [np.where(np.greater(axial_load, 0), np.maximum(limit, AT_ONCE), np.inf) for limit in limits]


def biaxial_shear(along: Direction, across: Direction) -> tuple[list[ShearBackbone], ShearBackbone]:
    """The backbones of the shear springs on the two axes, and of the two on the diagonals.

    All four act in parallel. Along an axis they add up to that direction's own backbone. Between the axes they are
    about as strong, where two springs alone would be 41% stronger.
    """
    weaker = min(along, across, key=lambda direction: direction.shear_strength)
    on_the_diagonals = 2 - math.sqrt(2)  # of the weaker direction's force, which makes four springs equally stiff
    slides, forces = np.array([(0, 0), *weaker.shear_backbone]).T

    def on_an_axis(corner: Corner) -> Corner:
        taken = min(float(np.interp(corner.displacement, slides, forces)), corner.force)
        return Corner(corner.displacement, corner.force - on_the_diagonals * taken)

    def on_a_diagonal(corner: Corner) -> Corner:
        return Corner(corner.displacement / math.sqrt(2), on_the_diagonals * corner.force / math.sqrt(2))

    on_the_axes = [ShearBackbone(*map(on_an_axis, direction.shear_backbone)) for direction in (along, across)]
    return on_the_axes, ShearBackbone(*map(on_a_diagonal, weaker.shear_backbone))

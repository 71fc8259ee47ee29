"""The parts of the model that depend on the direction of the push: the body, the shear spring and the yield
displacement.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from rcfiber.arrays import FloatOrArray
from rcfiber.laws import shear
from rcfiber.laws.constants import Constants
from rcfiber.model import restraint, shear_spring
from rcfiber.model.body import Bending, bending
from rcfiber.model.materials import Materials
from rcfiber.model.pushover import Pushover, pushover
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties


@dataclass(frozen=True)
class LoadPath:
    """How the pier is to be loaded."""

    angle: float = 0.0  # degrees from the depth's direction to the push
    orbit: bool = False  # it goes as far across the push as along it
    free: bool = False  # it may go any way
    biaxial: bool = False  # it is known to be loaded on every face
    held: bool = False  # in its plane, even if its section is lopsided


IN_THE_PLANE = LoadPath()


@dataclass(frozen=True, eq=False)
class Frame:
    """The axes in which the model is built: the section's own that lie nearest to the push."""

    properties: Properties  # seen along the first of them
    heading: float  # degrees from that axis to the push, within ±45
    two_directions: bool


def frame_of(pier: Pier, p: Properties, load_path: LoadPath) -> Frame:
    """A round cage has no axes of its own, so it is turned all the way."""
    is_round = p.section.core.round and math.isclose(p.section.core.width, p.section.core.depth, rel_tol=0.01)
    turn = load_path.angle if is_round else 90 * round(load_path.angle / 90)
    turned = p.turned(turn) if turn else p
    may_be_lopsided = pier.section.points or pier.bars.positions or pier.bars.rings or load_path.angle % 180
    if load_path.held or load_path.orbit or load_path.free or load_path.angle % 90:
        one_plane = load_path.held
    elif pier.bars.layers and not load_path.angle % 180:  # layers say nothing of where their bars lie across
        one_plane = not pier.section.points or turned.section.outline.symmetric
    else:
        one_plane = not may_be_lopsided or turned.section.bends_in_one_plane
    return Frame(turned, load_path.angle - turn, not one_plane)


@dataclass(frozen=True, eq=False)
class Direction:
    """The pier under a push along one of the model's axes."""

    properties: Properties  # as a positive push this way sees it
    bending: tuple[Bending, Bending]  # under a positive and a negative push
    push: Pushover
    strength: shear_spring.ShearStrength
    shear_backbone: shear_spring.Points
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
        return self.shear_backbone[1][1]

    @property
    def slide_at_strength(self) -> float:
        return self.shear_backbone[1][0]

    def slide_under(self, force: float) -> float:
        """The shear spring's slide under a force, up to its strength."""
        slides, forces = np.array([(0, 0), *self.shear_backbone[:2]]).T
        return float(np.interp(force, forces, slides))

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
        cracked, at_strength = ((factor * slide, factor * shear) for slide, shear in self.shear_backbone[:2])
        failed = shear_spring.failed_point(at_strength, self.softening_drift * self.properties.height, constants)
        return replace(self, shear_backbone=[cracked, at_strength, failed])


@dataclass(frozen=True, eq=False)
class Base:
    """The hinge and the bond-slip spring, which both directions have in common."""

    options: Model
    materials: Materials
    hinge_length: float
    gauge: float
    regularisation: float
    hoop_fracture_strain: float
    anchored_length: float  # a bar's slip over its strain, which lengthens the hinge
    lap: restraint.Lap | None


def direction_of(p: Properties, base: Base, constants: Constants) -> Direction:
    options, materials, lap = base.options, base.materials, base.lap
    push = bending(p, options, materials, base.hinge_length, constants)
    pull = push if p.section.symmetric else bending(p.flipped(), options, materials, base.hinge_length, constants)
    stronger = max(push, pull, key=lambda side: side.yield_force)
    strength = shear_spring.strength_of(p, stronger.neutral_axis, constants)
    strength = replace(strength, intact=options.factors.shear_strength * strength.intact)
    cracked, at_strength = shear_spring.cracking_points(p, options, strength.intact, constants)

    by_rotation = stronger.yield_curvature * (base.gauge + base.anchored_length) * p.height
    slides, forces = np.array([(0, 0), cracked, at_strength]).T
    by_shear = float(np.interp(stronger.yield_force, forces, slides))
    fixed_base_yield = by_rotation + stronger.yield_displacement + by_shear

    most_tension = lap.strength if lap else math.inf
    curve = pushover(p if stronger is push else p.flipped(), materials, stronger, base.gauge, most_tension, constants)
    at_collapse = float(shear_spring.friction_drift(p.section, p.axial_load))
    softening = shear.softening_drift(at_collapse, p.section.depth, fixed_base_yield / p.height, constants)
    if options.shear_failure:
        last = shear_spring.failed_point(at_strength, softening * p.height, constants)
    else:
        last = 2 * at_strength[0], 2 * at_strength[1]
    return Direction(
        properties=p,
        bending=(push, pull),
        push=curve,
        strength=strength,
        shear_backbone=[cracked, at_strength, last],
        failure_rotation=shear_spring.failure_rotation(strength, curve, constants)
        if options.shear_failure
        else math.inf,
        softening_drift=softening,
        yield_displacement=fixed_base_yield + stronger.yield_force * p.footing_flexibility,
        yield_by_rotation=by_rotation,
        yield_force=stronger.yield_force,
        peak_force=float(curve.force[-1]),
    )


def biaxial_shear(along: Direction, across: Direction) -> tuple[list[shear_spring.Points], shear_spring.Points]:
    """The backbones of the shear springs on the two axes, and of the two on the diagonals.

    All four act in parallel. Along an axis they add up to that direction's own backbone. Between the axes they are
    about as strong, where two springs alone would be 41% stronger.
    """
    weaker = min(along, across, key=lambda direction: direction.shear_strength)
    on_the_diagonals = 2 - math.sqrt(2)  # of the weaker direction's force, which makes four springs equally stiff
    slides, forces = np.array([(0, 0), *weaker.shear_backbone]).T

    def rest(slide: float, force: float) -> tuple[float, float]:
        taken = min(float(np.interp(slide, slides, forces)), force)
        return slide, force - on_the_diagonals * taken

    on_the_axes = [[rest(*point) for point in direction.shear_backbone] for direction in (along, across)]
    diagonal = [
        (slide / math.sqrt(2), on_the_diagonals * force / math.sqrt(2)) for slide, force in weaker.shear_backbone
    ]
    return on_the_axes, diagonal

"""The pier between two nodes: pull-out spring and hinge at the base, and one link for the body."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, Values
from rcfiber.mechanics import constants, shear
from rcfiber.mechanics.model import Idealisation
from rcfiber.opensees import materials, sections
from rcfiber.opensees.commands import Argument, Builder

PARTS = ("pull_out", "hinge", "body", "shear")
FOOTING = "footing"  # a fifth part, of a pier on an elastic foundation
RIGID = 1e5  # a spring that is not to move, over the pier's own stiffness
SPRING_LEVER = 2 / 3  # of the height. A rotational spring that far from the top turns it as a bending cantilever does.


@dataclass(frozen=True, eq=False)
class Axes:
    """Unit vectors in three dimensions."""

    up: Array  # from the base to the top
    push: Array  # a positive push

    @property
    def orient(self) -> tuple[str | float, ...]:
        """Local y runs down the depth, against the push."""
        return "-orient", *(self.up + 0.0).tolist(), *(0.0 - self.push).tolist()


@dataclass(frozen=True)
class Cantilever:
    footing: int | None  # the node above an elastic foundation
    low: int  # above the pull-out spring
    middle: int  # above the hinge
    elements: dict[str, int]
    probes: dict[str, tuple[int, ...]]


def rigid(b: Builder, model: Idealisation) -> float:
    """As a force over a length."""
    return float(f"{RIGID * model.yield_force / model.yield_displacement * b.force / b.length:.3g}")


def _base_element(b: Builder, model: Idealisation, section: int, nodes: tuple[int, int], axes: Axes) -> int:
    """A zero-length section has no stiffness of its own in shear, nor in the other plane."""
    stiff = rigid(b, model)
    added: list[int | str] = [slide := b.material("Elastic", stiff), "Vy"]
    if b.dimensions == 3:
        added += [slide, "Vz", b.material("Elastic", _rigid_turn(b, model)), "My"]
    whole = b.define("section", "Aggregator", *added, "-section", section)
    return b.define("element", "zeroLengthSection", *nodes, whole, *axes.orient)


def _rigid_turn(b: Builder, model: Idealisation) -> float:
    return rigid(b, model) * (model.p.height * b.length) ** 2


def add_pull_out(b: Builder, model: Idealisation, nodes: tuple[int, int], axes: Axes) -> int:
    """Between two nodes at one point."""
    if model.options.pull_out:
        fibres, comment = sections.pull_out(b, model), "Pull-out: the fibres' strain is their slip"
    else:
        fibres, comment = sections.Section(), "No pull-out"
        stiff = b.material("Elastic", rigid(b, model) / b.length**2)
        fibres.add([(model.p.outline.centroid + side * model.p.height, 1.0) for side in (-1, 1)], stiff)
    return _base_element(
        b, model, fibres.define(b, model.p.outline.centroid, _rigid_turn(b, model), comment), nodes, axes
    )


def add_cantilever(
    b: Builder, model: Idealisation, ends: tuple[int, int], at: Sequence[float], axes: Axes
) -> Cantilever:
    """`at` is the position of the base node, the first of `ends`."""
    low, middle = b.node(*at, comment="Above the pull-out spring, and above the hinge"), b.node(*at)
    footing, elements = None, {}
    if model.p.footing_flexibility:
        footing = b.node(*at, comment="Above the foundation's springs")
        elements[FOOTING] = _add_foundation(b, model, (ends[0], footing), axes)
    elements["pull_out"] = add_pull_out(b, model, (footing or ends[0], low), axes)
    fibres = sections.hinge(b, model, model.gauge * b.length)
    comment = (
        f"Hinge, {model.hinge_length:.0f} mm long. Strains are multiplied by a gauge length of {model.gauge:.0f} mm"
    )
    section = fibres.define(b, model.p.outline.centroid, _rigid_turn(b, model), comment)
    elements["hinge"] = _base_element(b, model, section, (low, middle), axes)
    elements["body"] = _add_body(b, model, (middle, ends[1]), axes)
    return Cantilever(footing, low, middle, elements, fibres.probes)


def _add_foundation(b: Builder, model: Idealisation, nodes: tuple[int, int], axes: Axes) -> int:
    """Alike in both directions; rigid along the pier and about it."""
    p, stiff, stiff_turn = model.p, rigid(b, model), _rigid_turn(b, model)
    sway = p.footing_sway_stiffness * b.force / b.length if p.footing_sway_stiffness else stiff
    turn = p.footing_rotation_stiffness * b.force * b.length if p.footing_rotation_stiffness else stiff_turn
    stiffnesses = [stiff, sway, turn] if b.dimensions == 2 else [stiff, sway, sway, stiff_turn, turn, turn]
    springs = [b.material("Elastic", stiffness) for stiffness in stiffnesses]
    directions = range(1, len(springs) + 1)
    options = "-doRayleigh", 1, *axes.orient
    return b.define("element", "zeroLength", *nodes, "-mat", *springs, "-dir", *directions, *options)


def _add_body(b: Builder, model: Idealisation, nodes: tuple[int, int], axes: Axes) -> int:
    p, lever = model.p, SPRING_LEVER * model.p.height
    rigidity = p.concrete_modulus * p.outline.area + (p.steel.modulus - p.concrete_modulus) * p.steel_area
    axial = b.material("Elastic", rigidity / (p.height - model.gauge) * b.force / b.length, comment="Body: axial")
    push, pull = model.bending  # a positive push turns the spring clockwise, which is negative
    points = materials.both_ways(pull.points, push.points, 1 / lever, lever * b.force * b.length)
    turn = materials.hysteretic(b, points, materials.NO_PINCHING, comment="Body: bending, which cracks")
    springs, planes = [axial, _shear(b, model), turn], b.dimensions - 1
    if b.dimensions == 3:
        springs[2:2] = _across(b, model)
    options: list[Argument] = ["-shearDist", 1 - SPRING_LEVER, *[0.5] * (planes - 1), "-doRayleigh"]
    if model.options.p_delta:
        options += ["-pDelta", *[0.0] * 2 * planes]
    if b.dimensions == 3:
        options += ["-orient", *axes.orient[4:]]  # local y alone, which must come last
    return b.define("element", "twoNodeLink", *nodes, "-mat", *springs, "-dir", *range(1, len(springs) + 1), *options)


def _shear(b: Builder, model: Idealisation) -> int:
    spring, options = model.shear_spring, model.options
    envelope = materials.both_ways(spring, spring, b.length, b.force)
    if not (options.shear_cracking or options.shear_failure):
        return b.material("Elastic", envelope[0] / envelope[1], comment="Body: shear")
    pinching = constants.SHEAR_PINCHING if options.pinching else materials.NO_PINCHING
    return materials.hysteretic(b, envelope, pinching, materials.unloading_exponent(spring), comment="Body: shear")


def _across(b: Builder, model: Idealisation) -> list[int]:
    """Shear across the plane of loading, torsion, and bending across it: an elastic beam."""
    (bending, torsion), a = model.out_of_plane, model.p.height
    sway, moment = 1 / (a**3 / (12 * bending) + a / shear.rigidity(model.p)), b.force * b.length
    return [b.material("Elastic", k) for k in (sway * b.force / b.length, torsion / a * moment, bending / a * moment)]


def parts(sway: Values, turns: Sequence[Values], height: float) -> Array:
    """Each of the PARTS, from the top's sway and the turns of the three nodes, all against the base."""
    pull_out, hinge = turns[0] * height, (turns[1] - turns[0]) * height
    body = (turns[2] - turns[1]) * SPRING_LEVER * height
    return np.array([pull_out, hinge, body, sway - pull_out - hinge - body])


UPRIGHT = Axes(np.array([0.0, 1.0, 0.0]), np.array([1.0, 0.0, 0.0]))

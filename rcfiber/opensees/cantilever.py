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
    nodes: tuple[int, int]  # above the pull-out spring, and above the hinge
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
    pull_out = add_pull_out(b, model, (ends[0], low), axes)
    fibres = sections.hinge(b, model, model.gauge * b.length)
    comment = (
        f"Hinge, {model.hinge_length:.0f} mm long. Strains are multiplied by a gauge length of {model.gauge:.0f} mm"
    )
    section = fibres.define(b, model.p.outline.centroid, _rigid_turn(b, model), comment)
    hinge = _base_element(b, model, section, (low, middle), axes)
    body = _add_body(b, model, (middle, ends[1]), hinge, axes)
    return Cantilever((low, middle), {"pull_out": pull_out, "hinge": hinge, "body": body}, fibres.probes)


def _add_body(b: Builder, model: Idealisation, nodes: tuple[int, int], hinge: int, axes: Axes) -> int:
    p, lever = model.p, SPRING_LEVER * model.p.height
    rigidity = p.concrete_modulus * p.outline.area + (p.steel.modulus - p.concrete_modulus) * p.steel_area
    axial = b.material("Elastic", rigidity / (p.height - model.gauge) * b.force / b.length, comment="Body: axial")
    push, pull = model.bending  # a positive push turns the spring clockwise, which is negative
    points = materials.both_ways(pull.points, push.points, 1 / lever, lever * b.force * b.length)
    turn = b.material("Hysteretic", *points, 1.0, 1.0, 0.0, 0.0, 0.0, comment="Body: bending, which cracks")
    springs, planes = [axial, _shear(b, model, hinge), turn], b.dimensions - 1
    if b.dimensions == 3:
        springs[2:2] = _across(b, model)
    options: list[Argument] = ["-shearDist", 1 - SPRING_LEVER, *[0.5] * (planes - 1), "-doRayleigh"]
    if model.options.p_delta:
        options += ["-pDelta", *[0.0] * 2 * planes]
    if b.dimensions == 3:
        options += ["-orient", *axes.orient[4:]]  # local y alone, which must come last
    return b.define("element", "twoNodeLink", *nodes, "-mat", *springs, "-dir", *range(1, len(springs) + 1), *options)


def _shear(b: Builder, model: Idealisation, hinge: int) -> int:
    points = materials.both_ways(model.shear_spring, model.shear_spring, b.length, b.force)
    pinching = constants.SHEAR_PINCHING if model.options.pinching else (1.0, 1.0)
    # LimitState moves its first point if it fails before reaching it, and would then unload softly enough to jump.
    uncracked = (failure := model.shear_failure) and failure.lowest_force < model.shear_spring[0][1]
    loops = *points, *pinching, 0.0, 0.0, 0.0 if uncracked else materials.unloading_exponent(model.shear_spring)
    if not failure:
        if model.options.shear_cracking:
            return b.material("Hysteretic", *loops, comment="Body: shear, which cracks")
        return b.material("Elastic", points[0] / points[1], comment="Body: shear")
    limit = [value for rotation, force in failure.limit for value in (rotation, force * b.force)]
    after = -failure.softening * b.force / b.length, failure.residual * b.force
    comment = "Body: shear, which fails at a force that falls as the hinge turns"
    curve = b.define("limitCurve", "ThreePoint", hinge, *limit, *after, 1, 0, comment=comment)
    spring = b.material("LimitState", *loops, curve, 2, 1)
    # LimitState unloads wrongly from a first push that is negative, unless it has been reversed both ways before.
    for nudge, comment in ((2, "A minute cycle, so that the spring is alike both ways"), (-1, ""), (0.5, "")):
        spring = b.material("InitStrainMaterial", spring, nudge * 1e-7 * points[1], comment=comment)
    return spring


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

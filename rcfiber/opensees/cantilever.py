"""The pier between two nodes: pull-out spring and hinge at the base, and links for the body.

A model of two directions is built in three dimensions, and one of a plane in two.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model import body
from rcfiber.model.idealisation import Idealisation, Link, axial_rigidity
from rcfiber.opensees import sections, uniaxial
from rcfiber.opensees.commands import Argument, Builder
from rcfiber.opensees.solver import Probe

PARTS = ("pull_out", "hinge", "body", "shear")
FOOTING = "footing"  # a fifth part, of a pier on an elastic foundation
RIGID = 1e5  # a spring that is not to move, over the pier's own stiffness
FREE_TOP_LEVER = 2 / 3  # where the top carries no moment any lever sways alike, and this one turns it as a beam does


@dataclass(frozen=True, eq=False)
class Axes:
    """The pier's axes, as unit vectors in three dimensions."""

    up: Array  # from the base to the top
    push: Array  # a positive push

    @property
    def across(self) -> Array:
        return np.cross(self.up, self.push)

    @property
    def orient(self) -> tuple[str | float, ...]:
        """The option that orients an element.

        Local y runs down the depth, against the push; and so local z runs against a push across.
        """
        return "-orient", *(self.up + 0.0).tolist(), *(0.0 - self.push).tolist()

    def turned(self, degrees: float) -> "Axes":
        angle = math.radians(degrees)
        return Axes(self.up, math.cos(angle) * self.push + math.sin(angle) * self.across)


@dataclass(frozen=True)
class BuiltLink:
    """A link's nodes and elements."""

    link: Link
    foot: int  # the node under its hinge; without one, the same as `bottom`
    bottom: int
    top: int
    elements: tuple[int, ...]  # the body's, and that of any diagonal shear springs


@dataclass(frozen=True)
class Cantilever:
    footing: int | None  # the node above an elastic foundation
    links: list[BuiltLink]  # from the base up; the first has the base's hinge
    elements: dict[str, int]
    probes: dict[tuple[int, str], Probe]  # by the number of the hinge, from 0 at the base, and by the kind of damage

    @property
    def nodes(self) -> list[int]:
        """Its own nodes, without the two at its ends."""
        inner = [node for built in self.links for node in (built.foot, built.bottom)]
        return list(dict.fromkeys(filter(None, [self.footing, *inner])))

    def weights(self, own_weight: float) -> dict[int, float]:
        """The pier's own weight by node. What the links do not take lies just above the base's hinge."""
        lumped = {built.top: built.link.weight for built in self.links if built.link.weight}
        return {self.links[0].bottom: own_weight - sum(lumped.values())} | lumped if lumped else {}


def _springs_of(model: Idealisation) -> body.Springs:
    return body.springs(model.gauge / model.properties.height)


def rigid(b: Builder, model: Idealisation) -> float:
    """The stiffness of a nominally rigid spring, as a force over a length in the model's units."""
    stiffest = max(direction.yield_force / direction.yield_displacement for direction in model.directions)
    return float(f"{RIGID * stiffest * b.force / b.length:.3g}")


def _rigid_turn(b: Builder, model: Idealisation) -> float:
    return rigid(b, model) * (model.properties.height * b.length) ** 2


def _base_element(b: Builder, model: Idealisation, section: int, nodes: tuple[int, int], axes: Axes) -> int:
    """Add a zero-length section with rigid shear springs, as it has no shear stiffness of its own.

    It takes no damping on its stiffness, which would jump with every fibre and resist the hinge's yielding.
    """
    slide = b.material("Elastic", rigid(b, model))
    added: list[int | str] = [slide, "Vy", slide, "Vz"] if b.dimensions == 3 else [slide, "Vy"]
    whole = b.define("section", "Aggregator", *added, "-section", section)
    return b.define("element", "zeroLengthSection", *nodes, whole, *axes.orient, "-doRayleigh", 0)


def _joint(
    b: Builder,
    model: Idealisation,
    nodes: tuple[int, int],
    axes: Axes,
    sway: int | None = None,
    turns: Sequence[int] = (),
) -> int:
    """Add springs between two nodes at one point. Those not given are rigid; `turns` has one for each direction."""
    stiff, stiff_turn = b.material("Elastic", rigid(b, model)), b.material("Elastic", _rigid_turn(b, model))
    sways = [sway or stiff] * len(model.directions)
    bending = list(turns) or [stiff_turn] * len(model.directions)
    springs = [stiff, *sways, *([stiff_turn] if b.dimensions == 3 else []), *reversed(bending)]
    freedoms = range(1, len(springs) + 1)
    options = "-doRayleigh", 1, *axes.orient
    return b.define("element", "zeroLength", *nodes, "-mat", *springs, "-dir", *freedoms, *options)


def add_pull_out(b: Builder, model: Idealisation, nodes: tuple[int, int], axes: Axes) -> int:
    """Add the strain penetration spring between two nodes at one point."""
    p = model.properties
    if model.options.pull_out:
        fibres, comment = sections.pull_out(b, model), "Pull-out: the fibres' strain is their slip"
    else:
        fibres, comment = sections.FibreSection(), "No pull-out"
        stiff = b.material("Elastic", rigid(b, model) / b.length**2)
        fibres.add(sections.far_apart(model, p.height, p.height, 2.0), stiff)
    section = fibres.define(b, p.section.outline.centre, _rigid_turn(b, model), comment)
    return _base_element(b, model, section, nodes, axes)


def _links_of(model: Idealisation, free_top: bool) -> tuple[Link, ...]:
    """The model's links; or one for the whole body of a weightless pier that has one section."""
    p = model.properties
    lever = p.height * (FREE_TOP_LEVER if free_top else _springs_of(model).lever)
    axial_stiffness = axial_rigidity(p.section) / (p.height - model.gauge)
    return model.links or (Link(0.0, p.height, lever, model, axial_stiffness, model.torsion / p.height),)


def add_cantilever(
    b: Builder,
    model: Idealisation,
    ends: tuple[int, int],
    at: Sequence[float],
    axes: Axes,
    free_top: bool = False,
    stiffness_damping: float = 0.0,
) -> Cantilever:
    """Add the pier's elements.

    `at` is the position of the base node, the first of `ends`. `axes` are the model's own. `stiffness_damping` is the
    damping of the body's bending over its uncracked stiffness, in s.
    """

    def node_at(height: float, comment: str = "") -> int:
        return b.node(*(np.array(at) + height * b.length * axes.up[: len(at)]), comment=comment)

    foot = node_at(0, "Above the pull-out spring")
    footing, elements = None, {}
    if model.properties.footing_flexibility:
        footing = node_at(0, "Above the foundation's springs")
        elements[FOOTING] = _add_foundation(b, model, (ends[0], footing), axes)
    elements["pull_out"] = add_pull_out(b, model, (footing or ends[0], foot), axes)
    links = _links_of(model, free_top)
    built: list[BuiltLink] = []
    probes: dict[tuple[int, str], Probe] = {}
    hinge_numbers = count()
    for number, link in enumerate(links, 1):
        ending, bottom = f"_{number}" if number > 1 else "", foot
        if hinge := link.hinge if link.start else model:
            bottom = node_at(link.start, "Above the hinge")
            elements[f"hinge{ending}"], watched = _add_hinge(b, hinge, (foot, bottom), axes)
            hinge_number = next(hinge_numbers)
            probes |= {(hinge_number, kind): probe for kind, probe in watched.items()}
        top = ends[1] if number == len(links) else node_at(link.end, f"At a height of {link.end:.0f} mm")
        own = {f"body{ending}": _add_body(b, link, (bottom, top), axes, stiffness_damping)}
        if diagonal := link.body.shear_backbones[1]:
            own[f"diagonals{ending}"] = _add_diagonals(b, link, (bottom, top), axes.turned(45), diagonal)
        elements |= own
        built.append(BuiltLink(link, foot, bottom, top, tuple(own.values())))
        foot = top
    return Cantilever(footing, built, elements, probes)


def _add_hinge(b: Builder, hinge: Idealisation, nodes: tuple[int, int], axes: Axes) -> tuple[int, dict[str, Probe]]:
    """Add a fibre hinge. Returns its element, and a probe for each kind of damage that its fibres show."""
    fibres = sections.hinge(b, hinge, hinge.gauge * b.length)
    comment = (
        f"Hinge, {hinge.hinge_length:.0f} mm long. Strains are multiplied by a gauge length of {hinge.gauge:.0f} mm"
    )
    section = fibres.define(b, hinge.properties.section.outline.centre, _rigid_turn(b, hinge), comment)
    element = _base_element(b, hinge, section, nodes, axes)
    return element, {kind: Probe(element, numbers) for kind, numbers in fibres.probes.items()}


def add_top_spring(b: Builder, model: Idealisation, nodes: tuple[int, int], axes: Axes, bodies: int = 1) -> int:
    """Add the elastic spring of a top that may carry a moment. It serves so many bodies that meet there.

    It also takes up a displacement that is imposed on the top, until Newton's method has spread it.
    """
    turns = []
    for axis, direction in enumerate(model.directions):
        flexibility = (
            _springs_of(model).top * model.properties.height / body.gross_rigidity(direction.properties.section)
        )
        if model.links:
            flexibility = sum(link.top_flexibility[axis] for link in model.links)
        stiffness = b.force * b.length / max(bodies * flexibility, 1e-30)
        turns.append(b.material("Elastic", min(stiffness, _rigid_turn(b, model))))
    return _joint(b, model, nodes, axes, turns=turns)


def _add_foundation(b: Builder, model: Idealisation, nodes: tuple[int, int], axes: Axes) -> int:
    """Add the foundation's springs, alike in both directions."""
    sway, turn = model.properties.footing_sway_stiffness, model.properties.footing_rotation_stiffness
    sway_spring = b.material("Elastic", sway * b.force / b.length) if sway else None
    turns = [b.material("Elastic", turn * b.force * b.length)] * len(model.directions) if turn else []
    return _joint(b, model, nodes, axes, sway_spring, turns)


def _spring_position(link: Link) -> float:
    """The place of a link's springs along it, from 0 at its start to 1 at its end."""
    return (link.body.properties.height - link.lever - link.start) / (link.end - link.start)


def _add_body(b: Builder, link: Link, nodes: tuple[int, int], axes: Axes, stiffness_damping: float) -> int:
    model, planes = link.body, len(link.body.directions)
    springs = [b.material("Elastic", link.axial_stiffness * b.force / b.length, comment="Body: axial")]
    springs += [_shear(b, model, backbone) for backbone in model.shear_backbones[0]]
    if model.two_directions:
        springs.append(b.material("Elastic", link.torsional_stiffness * b.force * b.length, comment="Body: torsion"))
        springs.append(_bending(b, link, *model.directions[1].bending, stiffness_damping))
    push, pull = model.along.bending  # a positive push turns the spring clockwise, which is negative
    springs.append(_bending(b, link, pull, push, stiffness_damping))

    options: list[Argument] = ["-shearDist", *[_spring_position(link)] * planes, "-doRayleigh"]
    if model.options.p_delta:
        # A couple of shear forces carries the P-delta moment of a whole body. In a short link that couple would be
        # large, and unstable once its shear spring softens, so there the moment goes to the lower end.
        is_whole = link.end - link.start == model.properties.height
        options += ["-pDelta", *[0.0 if is_whole else 1.0, 0.0] * planes]
    if model.two_directions:
        options += ["-orient", *axes.orient[4:]]  # local y alone, which must come last
    return b.define("element", "twoNodeLink", *nodes, "-mat", *springs, "-dir", *range(1, len(springs) + 1), *options)


def _add_diagonals(b: Builder, link: Link, nodes: tuple[int, int], axes: Axes, backbone: uniaxial.Points) -> int:
    """Add two shear springs at 45° to the axes, in parallel with those of the body."""
    spring, position = _shear(b, link.body, backbone), _spring_position(link)
    options = "-shearDist", position, position, "-doRayleigh", "-orient", *axes.orient[4:]
    return b.define("element", "twoNodeLink", *nodes, "-mat", spring, spring, "-dir", 2, 3, *options)


def _bending(b: Builder, link: Link, positive: body.Bending, negative: body.Bending, stiffness_damping: float) -> int:
    """The body's bending spring. A body that has only cracked is nearly elastic."""
    backbone = positive.points, negative.points, 1 / link.lever
    to_moment, fraction = link.lever * b.force * b.length, link.body.constants.body_hysteresis
    envelope = uniaxial.both_ways(*backbone, fraction * to_moment)
    parts = [
        uniaxial.hysteretic(b, envelope, uniaxial.NO_PINCHING, comment="Body: bending, which cracks"),
        uniaxial.nonlinear_elastic(b, *backbone, (1 - fraction) * to_moment),
    ]
    if stiffness_damping:
        sway, force = positive.points[0]
        damping = stiffness_damping * to_moment * force * link.lever / sway
        parts.append(b.material("Elastic", 0.0, damping, comment="A dashpot, for the higher modes"))
    return b.material("Parallel", *parts)


def _shear(b: Builder, model: Idealisation, backbone: uniaxial.Points) -> int:
    options, constants = model.options, model.constants
    envelope = uniaxial.both_ways(backbone, backbone, b.length, b.force)
    if not (options.shear_cracking or options.shear_failure):
        return b.material("Elastic", envelope[0] / envelope[1], comment="Body: shear")
    pinching = (
        (constants.shear_reloading_slide, constants.shear_reloading_force) if options.pinching else uniaxial.NO_PINCHING
    )
    exponent = constants.shear_unloading * uniaxial.unloading_exponent(backbone)
    return uniaxial.hysteretic(b, envelope, pinching, exponent, comment="Body: shear")

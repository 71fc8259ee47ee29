"""The elements of one link of the body, with its bending and shear springs."""

from rcfiber.model import body
from rcfiber.model.backbones import ShearBackbone
from rcfiber.model.link import Link
from rcfiber.opensees import uniaxial
from rcfiber.opensees.commands import Argument, Builder
from rcfiber.opensees.pier_axes import Axes


def _spring_position(link: Link) -> float:
    """The place of a link's springs along it, from 0 at its start to 1 at its end."""
    return (link.properties.height - link.lever - link.start) / (link.end - link.start)


def add_body(b: Builder, link: Link, nodes: tuple[int, int], axes: Axes, stiffness_damping: float) -> int:
    planes = len(link.directions)
    springs = [b.material("Elastic", link.axial_stiffness * b.force / b.length, comment="Body: axial")]
    springs += [_shear(b, link, backbone) for backbone in link.shear_backbones[0]]
    if planes == 2:
        springs.append(b.material("Elastic", link.torsional_stiffness * b.force * b.length, comment="Body: torsion"))
        springs.append(_bending(b, link, *link.directions[1].bending, stiffness_damping))
    push, pull = link.directions[0].bending  # a positive push turns the spring clockwise, which is negative
    springs.append(_bending(b, link, pull, push, stiffness_damping))

    options: list[Argument] = ["-shearDist", *[_spring_position(link)] * planes, "-doRayleigh"]
    if link.settings.options.p_delta:
        # A couple of shear forces carries the P-delta moment of a whole body. In a short link that couple would be
        # large, and unstable once its shear spring softens, so there the moment goes to the lower end.
        is_whole = link.end - link.start == link.properties.height
        options += ["-pDelta", *[0.0 if is_whole else 1.0, 0.0] * planes]
    if planes == 2:
        options += ["-orient", *axes.orient[4:]]  # local y alone, which must come last
    return b.define("element", "twoNodeLink", *nodes, "-mat", *springs, "-dir", *range(1, len(springs) + 1), *options)


def add_diagonals(b: Builder, link: Link, nodes: tuple[int, int], axes: Axes, backbone: ShearBackbone) -> int:
    """Add two shear springs at 45° to the axes, in parallel with those of the body."""
    spring, position = _shear(b, link, backbone), _spring_position(link)
    options = "-shearDist", position, position, "-doRayleigh", "-orient", *axes.orient[4:]
    return b.define("element", "twoNodeLink", *nodes, "-mat", spring, spring, "-dir", 2, 3, *options)


def _bending(b: Builder, link: Link, positive: body.Bending, negative: body.Bending, stiffness_damping: float) -> int:
    """The body's bending spring. A body that has only cracked is nearly elastic."""
    backbone = positive.backbone, negative.backbone, 1 / link.lever
    to_moment, fraction = link.lever * b.force * b.length, link.settings.constants.body_hysteresis
    envelope = uniaxial.both_ways(*backbone, fraction * to_moment)
    parts = [
        uniaxial.hysteretic(b, envelope, uniaxial.NO_PINCHING, comment="Body: bending, which cracks"),
        uniaxial.nonlinear_elastic(b, *backbone, (1 - fraction) * to_moment),
    ]
    if stiffness_damping:
        sway, force = positive.backbone.cracking
        damping = stiffness_damping * to_moment * force * link.lever / sway
        parts.append(b.material("Elastic", 0.0, damping, comment="A dashpot, for the higher modes"))
    return b.material("Parallel", *parts)


def _shear(b: Builder, link: Link, backbone: ShearBackbone) -> int:
    options, constants = link.settings.options, link.settings.constants
    envelope = uniaxial.both_ways(backbone, backbone, b.length, b.force)
    if not (options.shear_cracking or options.shear_failure):
        return b.material("Elastic", envelope[0] / envelope[1], comment="Body: shear")
    pinching = (
        (constants.shear_reloading_slide, constants.shear_reloading_force) if options.pinching else uniaxial.NO_PINCHING
    )
    exponent = constants.shear_unloading * uniaxial.unloading_exponent(backbone)
    return uniaxial.hysteretic(b, envelope, pinching, exponent, comment="Body: shear")

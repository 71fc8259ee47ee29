"""Adding a pier, or its equivalent spring, to the user's model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rcfiber.arrays import Array
from rcfiber.messages import Message, Topic, kn, mm, warning
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel, SpringModel
from rcfiber.opensees import cantilever, one_spring, recorders, zero_length
from rcfiber.opensees.cantilever import Cantilever
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.driver import Recorders
from rcfiber.opensees.pier_axes import Axes
from rcfiber.opensees.readers import Gauges
from rcfiber.opensees.solver import Probe, Watched
from rcfiber.units import G

LONG_HINGE = 0.28  # of the height: a gauge length that the body cannot make up for under a moment
ANY_ROTATION = 0.06  # of a hinge: a pier that keeps its shear strength for longer fails in flexure first
Ends = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Half:
    """A cantilever, from its hinged end to its tip. The upper one of two hangs from the top, and is pushed back."""

    models: Sequence[AnalysedModel]  # one; or for each direction that of its equivalent spring
    recorders: Recorders
    probes: dict[Watched, Probe]


@dataclass(frozen=True, eq=False)
class Added:
    halves: list[Half]
    nodes: list[int]
    elements: dict[str, int]


def _frames(axes: Axes) -> tuple[Axes, Axes]:
    return axes, Axes(-axes.up, -axes.push)


def _gauges(b: Builder, axes: Axes) -> Gauges:
    return Gauges(axes, b.dimensions - 1, b.length, b.force)


def add(b: Builder, models: list[PierModel], ends: Ends, points: tuple[Array, Array], axes: Axes) -> Added:
    """Add one cantilever, or two that meet half way.

    A rotational spring joins the lower one's tip to what is above it.
    """
    meeting = (points[1] if len(models) == 1 else (points[0] + points[1]) / 2)[: b.dimensions]
    tips = [b.node(*meeting) for _ in models]
    above = tips[1] if len(models) == 2 else ends[1]
    built = [
        cantilever.add_cantilever(b, model, (root, tip), at[: b.dimensions].tolist(), frame)
        for model, root, tip, at, frame in zip(models, ends, tips, points, _frames(axes), strict=False)
    ]
    top_spring = zero_length.add_top_spring(b, models[0], (tips[0], above), axes, len(models))
    halves = []
    elements: dict[str, int] = {}
    for model, own, prefix, root, frame in zip(models, built, ("", "top_"), ends, _frames(axes), strict=False):
        read = recorders.in_a_users_model(_gauges(b, frame), model, own, (root, above), top_spring)
        halves.append(Half([model], read, own.probes))
        elements |= {prefix + name: tag for name, tag in own.elements.items()}
    if models[0].properties.own_weight:
        _add_own_weight(b, models, built, axes.up)
    return Added(halves, [*tips, *(node for own in built for node in own.nodes)], elements | {"top": top_spring})


def _add_own_weight(b: Builder, models: list[PierModel], built: list[Cantilever], up: Array) -> None:
    """Add the weight down the pier's axis in a constant pattern, and the masses across it. Time is in seconds."""
    down, turns = -up[: b.dimensions], [0.0] * (2 * b.dimensions - 3)
    swaying = (1 - down**2).round(12)
    b.define("pattern", "Plain", b.define("timeSeries", "Constant"))
    for model, own in zip(models, built, strict=True):
        for node, weight in own.weights(model.properties.own_weight).items():
            b.add("load", node, *(weight * b.force * down).tolist(), *turns)
        for one in own.links:
            mass = one.link.weight * b.force / (1e3 * G * b.length)
            b.add("mass", one.top, *(mass * swaying).tolist(), *turns)


def add_springs(b: Builder, halves: list[list[SpringModel]], ends: Ends, middle: Array, axes: Axes) -> Added:
    """Add a link with equivalent springs, or two that meet half way. Each half has a model for each direction."""
    nodes = [b.node(*middle[: b.dimensions])] if len(halves) == 2 else []
    tip = nodes[0] if nodes else ends[1]
    added, elements = [], {}
    for models, name, root, frame in zip(halves, ("spring", "top_spring"), ends, _frames(axes), strict=False):
        elements[name] = one_spring.add_link(b, models, (root, tip), frame)
        read = one_spring.in_a_users_model(
            _gauges(b, frame), models[0].fibres.properties.height, elements[name], (root, tip)
        )
        added.append(Half(models, read, {}))
    return Added(added, nodes, elements)


def model_warnings(model: PierModel) -> Iterator[Message]:
    """The warnings of a hinge that is too long to bend as a beam, and of a pier that may fail in shear."""
    if model.base.gauge > LONG_HINGE * model.properties.height:
        text = (
            "it is squat, so its uncracked stiffness can be out by half if its top is partly held; "
            "a model.hinge_length of {length:.0f} cures that"
        )
        yield warning(Topic.METHOD, text, length=mm(0.29 * model.properties.height))
    hinges = [hinge for _, hinge in model.hinges]
    pairs = [pair for link in model.links for pair in zip(link.directions, model.directions, strict=True)]
    weak_above = not model.is_prismatic and any(own.shear_strength < whole.peak_force for own, whole in pairs)
    if weak_above or any(
        direction.failure_rotation < ANY_ROTATION for hinge in hinges for direction in hinge.directions
    ):
        text = (
            "it may fail in shear. That limit is built for {load:.0f} and does not follow the load, and the "
            "collapse after it is not in the elements: call warnings() during the analysis"
        )
        yield warning(Topic.DAMAGE, text, load=kn(model.properties.axial_load / 1e3))

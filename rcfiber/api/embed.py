"""A pier, or a part of one, in the user's own OpenSeesPy model. Nothing here wipes or changes what is there."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from rcfiber.errors import refusal
from rcfiber.mechanics.model import idealise
from rcfiber.mechanics.options import Laws
from rcfiber.opensees import cantilever, live, materials, sections
from rcfiber.opensees.cantilever import Axes
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.live import Units
from rcfiber.pier.pier import Pier, require_pier

_OF_THE_BASE = ("bars.splice_length", "footing.rotation_stiffness", "footing.sway_stiffness")


@dataclass(frozen=True)
class _Half:
    nodes: tuple[int, int, int, int]  # from the hinged end to the point of no moment
    ground: int | None  # under an elastic foundation
    axes: Axes
    length: float


@dataclass(frozen=True)
class EmbeddedPier:
    """The tags of what `add_pier` added. In double curvature the upper elements' names start with `top_`."""

    nodes: tuple[int, ...]
    elements: dict[str, int]
    _halves: tuple[_Half, ...] = field(repr=False)

    def parts(self) -> dict[str, float]:
        """The sway that pull-out, hinge, body and shear each cause just now, in the model's unit of length.

        A pier on an elastic foundation has "footing" too. They add up to the top's sway less that from the movement of
        the base, and in double curvature of the top.
        """
        total = np.zeros(len(cantilever.PARTS))
        for half in self._halves:
            (shift, turn), *others = (live.sway_and_turn(node, half.axes) for node in half.nodes)
            sway = others[-1][0] - shift - turn * half.length
            total += cantilever.parts(sway, [other - turn for _, other in others], half.length)
        parts = dict(zip(cantilever.PARTS, total.tolist(), strict=True))
        for half in self._halves:
            if half.ground:
                ground, footing = (np.array(live.sway_and_turn(n, half.axes)) for n in (half.ground, half.nodes[0]))
                shift, turn = footing - ground
                parts[cantilever.FOOTING] = float(shift + turn * half.length)
        return parts


def add_pier(
    pier: Pier,
    base: int,
    top: int,
    *,
    units: Units = ("N", "mm"),
    push: Sequence[float] | None = None,
    double_curvature: bool = False,
    laws: Laws | None = None,
) -> EmbeddedPier:
    """Add the pier's model between two nodes, which lie `pier.height` apart. `units` are the model's.

    With `double_curvature` the nodes lie twice that apart, and the top has a hinge and pull-out too, but no
    splice and no foundation. In 3D, `push` is
    the direction of the section's depth; the other direction and torsion stay elastic. Loads and masses are yours to
    add, the axial load among them: the pier's `axial_load` only sets the body's stiffness and the shear strength.
    """
    start, end = live.position("base", base), live.position("top", top)
    models = [idealise(require_pier(pier), laws)]
    if double_curvature:
        models.append(idealise(pier.replace(dict.fromkeys(_OF_THE_BASE)), laws, flipped=True))

    def make(b: Builder) -> EmbeddedPier:
        distance, needed = float(np.linalg.norm(end - start)), len(models) * pier.height * b.length
        if abs(distance / needed - 1) > 0.002:
            cause = f"the nodes are {distance:g} apart, and the pier needs {needed:g} {units[1]}; check `units`"
            raise refusal("height", cause)
        axes, size = live.axes(end - start, push), b.dimensions
        tip = b.node(*((start + end) / 2)[:size]) if double_curvature else int(top)
        ends = [("", int(base), start, axes), ("top_", int(top), end, Axes(-axes.up, -axes.push))]
        nodes, halves = [tip] * double_curvature, []
        elements: dict[str, int] = {}
        for model, (prefix, root, at, frame) in zip(models, ends, strict=False):
            built = cantilever.add_cantilever(b, model, (root, tip), at[:size].tolist(), frame)
            nodes += filter(None, (built.footing, built.low, built.middle))
            elements |= {prefix + name: tag for name, tag in built.elements.items()}
            chain = built.footing or root, built.low, built.middle, tip
            halves.append(_Half(chain, root if built.footing else None, frame, distance / len(models)))
        return EmbeddedPier(tuple(nodes), elements, tuple(halves))

    return live.build(units, make)


def add_materials(pier: Pier, *, units: Units = ("N", "mm"), laws: Laws | None = None) -> dict[str, int]:
    """Add the uniaxial materials "cover", "core" and "steel", in true strain and without fatigue, and "slip"."""
    model = idealise(require_pier(pier), laws)

    def make(b: Builder) -> dict[str, int]:
        found = {name: materials.concrete(b, getattr(model.materials, name), 1.0, "") for name in ("cover", "core")}
        return found | {"steel": materials.steel(b, model.materials, 1.0), "slip": materials.slip(b, model.pull_out)}

    return live.build(units, make, needs_model=False)


def add_section(pier: Pier, *, units: Units = ("N", "mm"), laws: Laws | None = None) -> int:
    """Add the hinge's fibre section, in true strain, for an element of your own. Returns its tag.

    Local y runs along the depth from the gross centroid. Softening suits an integration length of `model.hinge_length`.
    In 3D, bending about local y and torsion are elastic.
    """
    model = idealise(require_pier(pier), laws)
    return live.build(units, lambda b: sections.for_a_beam(b, model))


def add_pull_out(
    pier: Pier,
    footing: int,
    column: int,
    *,
    units: Units = ("N", "mm"),
    up: Sequence[float] | None = None,
    push: Sequence[float] | None = None,
    laws: Laws | None = None,
) -> int:
    """Add the pull-out spring between two nodes at one point. Returns the element's tag.

    `up` is the column's axis: Y in 2D and Z in 3D unless given. The spring is rigid in shear and in the other plane.
    """
    if footing == column or not np.allclose(live.position("footing", footing), live.position("column", column)):
        raise refusal("column", "must be another node at the same point as the footing's")
    model = idealise(require_pier(pier), laws)
    axes = live.axes(np.eye(3)[live.dimensions_of_model() - 1] if up is None else up, push)
    return live.build(units, lambda b: cantilever.add_pull_out(b, model, (int(footing), int(column)), axes))

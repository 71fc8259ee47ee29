"""The elements that have no length: hinges, the pull-out spring, the foundation and the spring at the top."""

from collections.abc import Sequence

from rcfiber.model.foundation import PullOut
from rcfiber.model.pier_model import PierModel
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.opensees import sections
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.pier_axes import Axes
from rcfiber.opensees.solver import Probe

RIGID = 1e5  # a spring that is not to move, over the pier's own stiffness


def rigid(b: Builder, hinge: Hinge) -> float:
    """The stiffness of a nominally rigid spring, as a force over a length in the model's units."""
    stiffest = max(direction.yield_force / direction.yield_displacement for direction in hinge.directions)
    return float(f"{RIGID * stiffest * b.force / b.length:.3g}")


def _rigid_turn(b: Builder, hinge: Hinge) -> float:
    return rigid(b, hinge) * (hinge.properties.height * b.length) ** 2


def _base_element(b: Builder, hinge: Hinge, section: int, nodes: tuple[int, int], axes: Axes) -> int:
    """Add a zero-length section with rigid shear springs, as it has no shear stiffness of its own.

    It takes no damping on its stiffness, which would jump with every fibre and resist the hinge's yielding.
    """
    slide = b.material("Elastic", rigid(b, hinge))
    added: list[int | str] = [slide, "Vy", slide, "Vz"] if b.dimensions == 3 else [slide, "Vy"]
    whole = b.define("section", "Aggregator", *added, "-section", section)
    return b.define("element", "zeroLengthSection", *nodes, whole, *axes.orient, "-doRayleigh", 0)


def _joint(
    b: Builder,
    hinge: Hinge,
    nodes: tuple[int, int],
    axes: Axes,
    sway: int | None = None,
    turns: Sequence[int] = (),
) -> int:
    """Add springs between two nodes at one point. Those not given are rigid; `turns` has one for each direction."""
    stiff, stiff_turn = b.material("Elastic", rigid(b, hinge)), b.material("Elastic", _rigid_turn(b, hinge))
    sways = [sway or stiff] * len(hinge.directions)
    bending = list(turns) or [stiff_turn] * len(hinge.directions)
    springs = [stiff, *sways, *([stiff_turn] if b.dimensions == 3 else []), *reversed(bending)]
    freedoms = range(1, len(springs) + 1)
    options = "-doRayleigh", 1, *axes.orient
    return b.define("element", "zeroLength", *nodes, "-mat", *springs, "-dir", *freedoms, *options)


def add_pull_out(b: Builder, hinge: Hinge, pull_out: PullOut, nodes: tuple[int, int], axes: Axes) -> int:
    """Add the strain penetration spring of a hinge's section, between two nodes at one point."""
    p = hinge.properties
    if hinge.settings.options.pull_out:
        fibres, comment = sections.of_the_pull_out(b, hinge, pull_out), "Pull-out: the fibres' strain is their slip"
    else:
        fibres, comment = sections.FibreSection(), "No pull-out"
        stiff = b.material("Elastic", rigid(b, hinge) / b.length**2)
        fibres.add(sections.far_apart(hinge, p.height, p.height, 2.0), stiff)
    section = fibres.define(b, p.section.outline.centre, _rigid_turn(b, hinge), comment)
    return _base_element(b, hinge, section, nodes, axes)


def add_hinge(b: Builder, hinge: Hinge, nodes: tuple[int, int], axes: Axes) -> tuple[int, dict[str, Probe]]:
    """Add a fibre hinge. Returns its element, and a probe for each kind of damage that its fibres show."""
    fibres = sections.of_a_hinge(b, hinge, hinge.gauge * b.length)
    comment = f"Hinge, {hinge.length:.0f} mm long. Strains are multiplied by a gauge length of {hinge.gauge:.0f} mm"
    section = fibres.define(b, hinge.section.outline.centre, _rigid_turn(b, hinge), comment)
    element = _base_element(b, hinge, section, nodes, axes)
    return element, {kind: Probe(element, numbers) for kind, numbers in fibres.probes.items()}


def add_top_spring(b: Builder, model: PierModel, nodes: tuple[int, int], axes: Axes, bodies: int = 1) -> int:
    """Add the elastic spring of a top that may carry a moment. It serves so many bodies that meet there.

    It also takes up a displacement that is imposed on the top, until Newton's method has spread it.
    """
    turns = []
    for axis in range(len(model.directions)):
        flexibility = sum(link.top_flexibility[axis] for link in model.links)
        stiffness = b.force * b.length / max(bodies * flexibility, 1e-30)
        turns.append(b.material("Elastic", min(stiffness, _rigid_turn(b, model.base))))
    return _joint(b, model.base, nodes, axes, turns=turns)


def add_foundation(b: Builder, model: PierModel, nodes: tuple[int, int], axes: Axes) -> int:
    """Add the foundation's springs, alike in both directions."""
    sway, turn = model.foundation.sway_stiffness, model.foundation.rotation_stiffness
    sway_spring = b.material("Elastic", sway * b.force / b.length) if sway else None
    turns = [b.material("Elastic", turn * b.force * b.length)] * len(model.directions) if turn else []
    return _joint(b, model.base, nodes, axes, sway_spring, turns)

"""The cantilever's nodes and elements as sums of the values that are read after each step.

Lists with an entry for each direction run along the push and across it, unless they are said to be on the model's axes.
"""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model.pier_model import PierModel
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.opensees.cantilever import BuiltLink, Cantilever
from rcfiber.opensees.pier_axes import Axes
from rcfiber.opensees.sums import Reader, Sum, combined
from rcfiber.pier.outline import outermost, turning

TO_MM = 1e3  # values are read in kN and m


@dataclass(frozen=True)
class Components:
    """A node's movement, or the forces on it."""

    sway: list[Sum]
    rise: Sum
    lean: list[Sum]  # the turn that carries the top the same way


class Gauges:
    """The calls that read a model which has these axes. `length` and `force` are its units for a mm and for a N."""

    def __init__(self, axes: Axes, directions: int, length: float = 1e-3, force: float = 1e-3) -> None:
        self.reader, self.directions, self.up = Reader(), directions, axes.up
        self.towards = [axes.push, axes.across][:directions]
        self.to_m, self.to_kn = 1e-3 / length, 1e-3 / force
        self._nodes: dict[tuple[str, int], Components] = {}

    def _projected(self, values: list[Sum], along: float, about: float) -> Components:
        """The components of one node's values, with a factor on those along the axes and one on those about them."""
        shift, turn = (values[:3], values[3:]) if self.directions == 2 else (values[:2], [Sum(), Sum(), values[2]])
        return Components(
            sway=[combined((along * direction).tolist(), shift) for direction in self.towards],
            rise=combined((along * self.up).tolist(), shift),
            lean=[combined((about * np.cross(self.up, direction)).tolist(), turn) for direction in self.towards],
        )

    def node(self, tag: int | None, command: str = "nodeDisp") -> Components:
        """The movement of a node, which is read once however often it is asked for. None stands still."""
        if tag is None:
            return Components([Sum()] * self.directions, Sum(), [Sum()] * self.directions)
        if (command, tag) not in self._nodes:
            values = self.reader.call(3 * self.directions, command, tag)
            self._nodes[command, tag] = self._projected(values, self.to_m, 1.0)
        return self._nodes[command, tag]

    def end_forces(self, element: int) -> Components:
        """The forces that an element takes from its second node."""
        values = self.reader.call(6 * self.directions, "eleResponse", element, "force")
        return self._projected(values[3 * self.directions :], self.to_kn, self.to_kn * self.to_m)

    def deformation(self, link: int) -> Components:
        """A link's deformations on the model's axes. Its local y and z run against the push."""
        values = self.reader.call(3 * self.directions, "eleResponse", link, "basicDeformation")
        slides = [-self.to_m * slide for slide in values[1 : 1 + self.directions]]
        turns = [-1.0 * values[-1], values[-2]][: self.directions]
        return Components(slides, self.to_m * values[0], turns)


def turned(values: list[Sum], degrees: float) -> list[Sum]:
    """The components on axes that are turned from the first direction towards the second."""
    if not degrees:
        return values
    (cosine, _), (sine, _) = turning(degrees).tolist()
    return [combined((cosine, sine), values), combined((-sine, cosine), values)]


def less(first: list[Sum], second: list[Sum]) -> list[Sum]:
    return [a - b for a, b in zip(first, second, strict=True)]


class HingeReader:
    def __init__(self, gauges: Gauges, hinge: Hinge, built: BuiltLink, heading: float) -> None:
        self.hinge = hinge
        self.below, self.above = gauges.node(built.foot), gauges.node(built.bottom)
        self.turns = less(self.above.lean, self.below.lean)
        self.turns_on_the_axes = turned(self.turns, -heading)
        self.rise = self.above.rise - self.below.rise

    def strains(self) -> dict[str, list[Sum]]:
        """The mean strains at the points of its section that lie farthest out, by their names in `Strains`."""
        hinge, p = self.hinge, self.hinge.properties
        centre = (-TO_MM / hinge.gauge) * self.rise
        curvatures = [(1 / hinge.gauge) * turn for turn in self.turns_on_the_axes]

        def compression(points: Array) -> list[Sum]:
            levers = (p.section.outline.centre - points)[:, ::-1]
            farthest = outermost(levers) if hinge.two_directions else [levers[:, 0].argmax(), levers[:, 0].argmin()]
            return [centre + combined(lever, curvatures) for lever in levers[farthest].tolist()]

        faces, core, bars = map(
            compression, (np.vstack(p.section.outline.rings), np.vstack(p.section.core.rings), p.section.cage.points)
        )
        return {
            "bar_tension": [-1.0 * strain for strain in bars],
            "concrete": faces,
            "concrete_tension": [-1.0 * strain for strain in faces],
            "core": core,
            "centre": [centre],
            "bar_compression": bars,
        }


class LinkReader:
    def __init__(self, gauges: Gauges, built: BuiltLink) -> None:
        self.link, self.deformation = built.link, gauges.deformation(built.elements[0])

    def shear_demands(self) -> list[Sum]:
        """The slide of each shear spring over that at its strength, with both signs."""
        directions = self.link.directions
        slides = [
            (slide, direction.shear_backbone.peak.displacement)
            for slide, direction in zip(self.deformation.sway, directions, strict=True)
        ]
        if len(directions) == 2:  # between the axes, it is the resultant slide that counts
            along, across = ((1 / limit) * slide for slide, limit in slides)
            slides += [(along + across, 2**0.5), (along - across, 2**0.5)]
        return [(side * TO_MM / limit) * slide for slide, limit in slides for side in (1, -1)]


class PierReader:
    """The whole cantilever, on a `root` node that may move, or on fixed ground."""

    def __init__(self, gauges: Gauges, model: PierModel, pier: Cantilever, root: int | None = None) -> None:
        self.model, self.root, self.footing = model, gauges.node(root), gauges.node(pier.footing or root)
        hinged = [(built.link.hinge, built) for built in pier.links if built.link.hinge]
        self.hinges = [HingeReader(gauges, hinge, built, model.heading) for hinge, built in hinged]
        self.links = [LinkReader(gauges, built) for built in pier.links]

    def parts(self, axis: int = 0) -> dict[str, Sum]:
        """The parts of the displacement in mm, each from its own elements."""
        model, base = self.model, self.hinges[0]
        slides = [turned(read.deformation.sway, model.heading)[axis] for read in self.links]
        turns = [turned(read.deformation.lean, model.heading)[axis] for read in self.links]
        arms = [reader.hinge.properties.height for reader in self.hinges]
        parts = {
            "pull_out": model.properties.height * (base.below.lean[axis] - self.footing.lean[axis]),
            "hinge": combined(arms, [hinge.turns[axis] for hinge in self.hinges]),
            "body": combined([read.link.lever for read in self.links], turns),
            "shear": TO_MM * sum(slides, base.above.sway[axis] - self.footing.sway[axis]),
        }
        return parts | ({"footing": self.by_the_footing()[axis]} if model.foundation.is_elastic else {})

    def by_the_footing(self) -> list[Sum]:
        return sway_against(self.footing, self.root, self.model.properties.height, leaning_too=True)

    def elongation(self) -> Sum:
        by_pull_out = self.hinges[0].below.rise - self.footing.rise
        rises = [*(hinge.rise for hinge in self.hinges), *(read.deformation.rise for read in self.links)]
        return TO_MM * sum(rises, by_pull_out)


def sway_against(node: Components, root: Components, height: float, leaning_too: bool = False) -> list[Sum]:
    """A node's sway in mm, less that which the root's movement gives at this height above it.

    With `leaning_too`, the node lies at the root, and the sway is that which it gives at this height.
    """
    leans = less(node.lean, root.lean) if leaning_too else [-1.0 * lean for lean in root.lean]
    return [TO_MM * sway + height * lean for sway, lean in zip(less(node.sway, root.sway), leans, strict=True)]

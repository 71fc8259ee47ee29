"""The fibre model of a whole pier: its foundation, and a chain of links with their hinges."""

import math
from dataclasses import dataclass
from typing import Any

from rcfiber.messages import Message
from rcfiber.model.body import sway_shape
from rcfiber.model.direction import Direction, collapse_limits
from rcfiber.model.foundation import Foundation
from rcfiber.model.link import Link
from rcfiber.model.load_path import LoadPath
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties


@dataclass(frozen=True, eq=False)
class PierModel:
    drawn: Properties  # the pier as it stands, with its segments, seen along the model's first axis
    load_path: LoadPath
    heading: float  # degrees from that axis to the push
    foundation: Foundation
    links: tuple[Link, ...]  # from the base up
    user_laws: tuple[str, ...]  # the names of the laws that the user gave
    law_warnings: tuple[Message, ...]  # of those that do not match the pier

    @property
    def fibres(self) -> "PierModel":
        """The model itself. A `SpringModel` has the same attribute, for the model that it was fitted to."""
        return self

    @property
    def hinges(self) -> list[tuple[float, Hinge]]:
        """Each hinge with its height, from the base up."""
        return [(link.start, link.hinge) for link in self.links if link.hinge]

    @property
    def base(self) -> Hinge:
        """The hinge at the footing."""
        return self.hinges[0][1]

    @property
    def properties(self) -> Properties:
        """The pier with the section that acts at its base."""
        return self.base.properties

    @property
    def settings(self) -> ModelSettings:
        return self.base.settings

    @property
    def options(self) -> Model:
        return self.settings.options

    @property
    def is_prismatic(self) -> bool:
        """Whether the pier is weightless and has one section, so that one link is its whole body."""
        return not (self.drawn.segments or self.drawn.own_weight)

    @property
    def directions(self) -> tuple[Direction, ...]:
        """The whole pier along the first axis; and, in a model of two directions, across it."""
        return self.base.directions

    @property
    def along(self) -> Direction:
        return self.directions[0]

    @property
    def two_directions(self) -> bool:
        return self.base.two_directions

    def _towards_the_push(self, on_the_axes: list[float]) -> float:
        """The value along the push, on the ellipse through those on the axes."""
        if not self.heading:
            return on_the_axes[0]
        angle = math.radians(self.heading)
        return 1 / math.hypot(math.cos(angle) / on_the_axes[0], math.sin(angle) / on_the_axes[1])

    @property
    def yield_displacement(self) -> float:
        """The displacement at first yield. It sizes the steps, and a protocol of multiples."""
        return self._towards_the_push([direction.yield_displacement for direction in self.directions])

    @property
    def yield_force(self) -> float:
        return self._towards_the_push([direction.yield_force for direction in self.directions])

    @property
    def p_delta(self) -> float:
        """The effective less the lateral force, for each mm of displacement."""
        p = self.properties
        leaning_weight = sum(link.weight * sway_shape(link.end / p.height) for link in self.links)
        return (p.top_load + leaning_weight) / p.height if self.options.p_delta else 0.0

    @property
    def collapse_displacement(self) -> float | None:
        """The displacement along the push at which the pier, once it has failed in shear, loses its axial load.

        It is None for a pier that cannot fail in shear, or that has no load to lose.
        """
        if not (self.options.shear_failure and self.properties.axial_load > 0):
            return None
        found = []
        for directions in (self.directions, *(link.directions for link in self.links)):
            if (load := directions[0].properties.axial_load) > 0:
                limits = collapse_limits(directions, load, self.settings.constants)
                found.append(self._towards_the_push([float(limit) for limit in limits]))
        return min(found)

    def describe(self) -> dict[str, Any]:
        """The entry `model` of a summary."""
        options = self.options.model_dump() | dict.fromkeys(self.user_laws, "user")
        return options | {
            "hinge_length": self.base.length,
            "shear_strength": self._towards_the_push([direction.shear_strength for direction in self.directions]) / 1e3,
            "collapse_displacement": self.collapse_displacement,
            "splice_stress": self.base.lap.strength if self.base.lap else None,
            "directions": len(self.directions),
            "hinge_heights": [height for height, _ in self.hinges],
            "own_weight": self.properties.own_weight / 1e3,
            "equivalent_spring": False,
        }

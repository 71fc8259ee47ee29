"""The whole model: pull-out spring, hinge, body and shear spring, in series."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcfiber.arrays import Array, FloatOrArray
from rcfiber.laws import hinge
from rcfiber.laws.constants import Constants
from rcfiber.model import restraint, shear_spring
from rcfiber.model.bars import Bars
from rcfiber.model.body import sway_shape
from rcfiber.model.bond_slip import PullOut
from rcfiber.model.direction import Direction, LoadPath, biaxial_shear
from rcfiber.model.materials import Materials
from rcfiber.model.spring import Spring
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties

CRACKED_TORSION = 0.2  # of the gross GJ, as Caltrans takes it
SQUARE_TORSION = 0.85  # the torsion constant of a square, over that of an ellipse with its inertias
AT_ONCE = 1e-9  # mm: a pier without ties collapses as it fails


@dataclass(frozen=True, eq=False)
class Idealisation:
    properties: Properties  # seen along the model's first axis
    load_path: LoadPath
    heading: float  # degrees from that axis to the push
    options: Model
    constants: Constants
    own_laws: list[str]
    hinge_length: float
    gauge: float  # a section at the base, of this length, moves the top as the hinge does
    regularisation: float  # a strain in the hinge over the same strain in the damaged length
    materials: Materials
    hoop_fracture_strain: float | None  # at which most of the core is lost; None if it never is
    bars: Bars
    pull_out: PullOut
    lap: restraint.Lap | None
    directions: tuple[Direction, ...]  # along the first axis; and, in a model of two directions, across it
    brittle_axis: int | None  # the one of them whose shear failure is in its spring, and not in the bars
    links: tuple["Link", ...] = ()  # from the base up, of a pier with segments or its own weight; else the body is one
    drawn: Properties | None = None  # of a pier in links: as it stands, with its segments
    spring: Spring | None = None  # that takes the place of all the elements

    @property
    def upper_hinges(self) -> list[tuple[float, "Idealisation"]]:
        """The height and the model of each hinge above the base."""
        return [(link.start, link.hinge) for link in self.links if link.hinge]

    @property
    def along(self) -> Direction:
        return self.directions[0]

    @property
    def two_directions(self) -> bool:
        return len(self.directions) == 2

    @cached_property
    def shear_backbones(self) -> tuple[list[shear_spring.Points], shear_spring.Points | None]:
        """The backbones of the shear springs on the axes, and of those on the diagonals if there are any."""
        if self.two_directions and self.options.shear_failure:
            return biaxial_shear(*self.directions)
        return [direction.shear_backbone for direction in self.directions], None

    @property
    def collapse_strain(self) -> float:
        """The compression at the hinge's centroid at which the pier has lost its axial load."""
        by_shortening = hinge.collapse_strain(self.regularisation, self.constants)
        return max(by_shortening, self.materials.core.table.peak_strain)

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
    def splits_before_yield(self) -> bool:
        return self.lap is not None and self.lap.strength < self.materials.yield_strength

    def collapse_limits(self, axial_load: FloatOrArray) -> list[Array]:
        """The displacement on each axis beyond which a pier that has failed in shear loses this load."""
        limits = [
            direction.collapse_drift(axial_load, self.constants) * self.properties.height
            for direction in self.directions
        ]
        return [np.where(np.greater(axial_load, 0), np.maximum(limit, AT_ONCE), np.inf) for limit in limits]

    @property
    def collapse_displacement(self) -> float | None:
        """The collapse limit along the push, under the pier's own load; None if it has none to lose."""
        if not (self.options.shear_failure and self.properties.axial_load > 0):
            return None
        of_the_base = self._towards_the_push(
            [float(limit) for limit in self.collapse_limits(self.properties.axial_load)]
        )
        return min([of_the_base, *filter(None, (link.body.collapse_displacement for link in self.links))])

    @property
    def torsion(self) -> float:
        """The torsional rigidity: a fifth of the gross GJ."""
        p, (along, across) = self.properties, self.properties.section.outline.inertias
        of_an_ellipse = 4 * along * across / (along + across)
        constant = of_an_ellipse * (1 if p.section.outline.round else SQUARE_TORSION)
        return CRACKED_TORSION * p.section.concrete_modulus / shear_spring.ELASTIC_OVER_SHEAR_MODULUS * constant

    def describe(self) -> dict[str, Any]:
        options = self.options.model_dump() | dict.fromkeys(self.own_laws, "user")
        return options | {
            "hinge_length": self.hinge_length,
            "shear_strength": self._towards_the_push([direction.shear_strength for direction in self.directions]) / 1e3,
            "collapse_displacement": self.collapse_displacement,
            "splice_stress": self.lap.strength if self.lap else None,
            "directions": len(self.directions),
            "hinge_heights": [0.0, *(height for height, _ in self.upper_hinges)],
            "own_weight": self.properties.own_weight / 1e3,
            "equivalent_spring": self.spring is not None,
        }


@dataclass(frozen=True, eq=False)
class Link:
    """A length of the body, with one bending spring and one shear spring. Heights are above the footing."""

    start: float
    end: float
    lever: float  # from the pier's top down to the springs
    body: Idealisation  # of its section that is weakest in shear, with the backbones of this length alone
    axial_stiffness: float
    torsional_stiffness: float
    hinge: Idealisation | None = None  # at its start, as the base of the pier above it; None at the footing too
    weakest_height: float = 0.0  # from which that section runs
    weight: float = 0.0  # of the pier itself, that is lumped at its upper end
    top_flexibility: tuple[float, ...] = ()  # for each direction: the turn under a moment that its spring leaves out
    elastic_turn: tuple[float, ...] = ()  # for each direction: of its spring, past which it would yield without a hinge


def axial_rigidity(section: CrossSection) -> float:
    return (
        section.concrete_modulus * section.outline.area
        + (section.steel.modulus - section.concrete_modulus) * section.steel_area
    )

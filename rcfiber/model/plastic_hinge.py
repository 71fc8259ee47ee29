"""A plastic hinge, with the strengths of the prismatic cantilever that stands on it."""

import math
from dataclasses import dataclass
from numbers import Real

import numpy as np

from rcfiber.errors import refusal
from rcfiber.laws import hinge as hinge_laws
from rcfiber.laws import steel
from rcfiber.model import restraint
from rcfiber.model.bars import Bars, bars_of, shear_strains
from rcfiber.model.direction import Direction, HingeBasis, direction_of
from rcfiber.model.foundation import slip_law
from rcfiber.model.load_path import Frame, LoadPath
from rcfiber.model.materials import hinge_materials, hoop_fracture_strain
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.user_laws import UserLaws
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties


@dataclass(frozen=True, eq=False)
class Hinge(HingeBasis):
    properties: Properties  # of the cantilever that stands on it, seen along the model's first axis
    bars: Bars
    directions: tuple[Direction, ...]  # along the first axis; and, in a model of two directions, across it
    brittle_axis: int | None  # the one of them whose shear failure is in its spring, and not in the bars

    @property
    def section(self) -> CrossSection:
        return self.properties.section

    @property
    def two_directions(self) -> bool:
        return len(self.directions) == 2

    @property
    def hoops_break(self) -> bool:
        """Whether most of the core is lost at `hoop_fracture_strain`."""
        return self.settings.options.crushing and self.settings.law_set.hoop_fracture

    @property
    def collapse_strain(self) -> float:
        """The compression at the centroid at which the pier has lost its axial load."""
        by_shortening = hinge_laws.collapse_strain(self.regularisation, self.settings.constants)
        return max(by_shortening, self.materials.core.table.peak_strain)

    @property
    def splits_before_yield(self) -> bool:
        return self.lap is not None and self.lap.strength < self.materials.yield_strength


def hinge_of(frame: Frame, load_path: LoadPath, settings: ModelSettings, user: UserLaws) -> Hinge:
    """The hinge at the base of the frame's cantilever, which is taken to have one section all the way up."""
    p, constants = frame.properties, settings.constants
    basis = _basis(p, settings, user)
    directions = [direction_of(p, basis)]
    if frame.two_directions:
        directions.append(direction_of(p.turned(90), basis))
    brittle = _far_more_brittle(directions, basis) if load_path.free else None
    if brittle is not None:
        directions[brittle] = directions[brittle].failing_in_its_spring(constants)
    fractions = _fractions_of_the_sway(frame, load_path)
    loaded = [(one, fractions[axis]) for axis, one in enumerate(directions) if axis != brittle and fractions[axis]]
    bars = bars_of(p.section, basis, loaded, load_path.biaxial, constants)
    return Hinge(**vars(basis), properties=p, bars=bars, directions=tuple(directions), brittle_axis=brittle)


def _basis(p: Properties, settings: ModelSettings, user: UserLaws) -> HingeBasis:
    section, options, constants = p.section, settings.options, settings.constants
    length = _length(p, settings, user)
    damaged = hinge_laws.damage_length(
        p.height,
        section.depth,
        section.bar_diameter,
        section.steel.yield_strength,
        section.concrete_strength,
        constants,
    )
    regularisation = options.factors.deformation_capacity * damaged / length
    materials = hinge_materials(section, settings, user, regularisation)
    yield_slip = float(slip_law(p, settings, user)(np.array([materials.yield_strain]))[0]) if options.pull_out else 0.0
    return HingeBasis(
        settings=settings,
        materials=materials,
        length=length,
        gauge=hinge_laws.gauge_length(length, p.height),
        regularisation=regularisation,
        hoop_fracture_strain=hoop_fracture_strain(p, materials, regularisation, constants),
        anchored_length=yield_slip / materials.yield_strain,
        lap=restraint.lap(section, p.splice_length) if p.splice_length and settings.law_set.lap_splices else None,
    )


def _fractions_of_the_sway(frame: Frame, load_path: LoadPath) -> tuple[float, float]:
    """How far the pier goes on each axis, against the first."""
    return 1.0, 1.0 if load_path.orbit or load_path.free else abs(math.tan(math.radians(frame.heading)))


def _far_more_brittle(directions: list[Direction], hinge: HingeBasis) -> int | None:
    """The axis that fails in shear far sooner than the other would fail at all.

    The bars serve both directions. If they carried that failure, the other direction would fail with it.
    """
    constants, ultimate_strain = hinge.settings.constants, directions[0].properties.section.steel.ultimate_strain
    latest = steel.rupture_strain(ultimate_strain, hinge.regularisation, constants) / constants.shear_fatigue
    strains = [min(shear_strains(direction, hinge, constants)[0], latest) for direction in directions]
    return int(np.argmin(strains)) if min(strains) < constants.brittle_direction * max(strains) else None


def _length(p: Properties, settings: ModelSettings, user: UserLaws) -> float:
    if not user.laws.hinge_length:
        return min(settings.options.hinge_length or hinge_laws.hinge_length(p.height, p.section.depth), p.height)
    length = user.laws.hinge_length(user.pier)
    if not (isinstance(length, Real) and 1 <= float(length) <= user.pier.height):
        raise refusal("laws.hinge_length", f"must give a length from 1 mm to the height, not {length}")
    return min(float(length), p.height)

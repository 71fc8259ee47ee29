"""The pier above its hinge, as one spring: lateral force against the top displacement that its bending causes."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws import concrete, cracking, hinge
from rcfiber.laws.constants import Constants
from rcfiber.model.backbones import BendingBackbone, Corner
from rcfiber.model.materials import Materials
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties
from rcfiber.section.equilibrium import section_of

ELASTIC_OVER_SHEAR_MODULUS = 2.4  # for a Poisson's ratio of 0.2
CRACKED_TORSION = 0.2  # of the gross GJ, as Caltrans takes it
SQUARE_TORSION = 0.85  # the torsion constant of a square, over that of an ellipse with its inertias
SLICES = 24  # of the body, over which its curvature is summed
LEAST_BODY = 0.01  # of a beam's flexibility, that the body keeps under a long hinge, so that its spring is not rigid
TOP_STRAIN_FRACTIONS = np.array([0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 1])  # of the way to the concrete's peak strain
STRENGTH_STRAIN = 0.0035  # at which the neutral axis is taken, as in the Japanese standards; or else at the peak strain


@dataclass(frozen=True)
class CrackedCurve:
    """The moment-curvature curve of the section with no tension in its concrete."""

    moments: list[float]  # from zero up to first yield
    curvatures: list[float]
    neutral_axis: float  # at the flexural strength


@dataclass(frozen=True, eq=False)
class CrackingSection:
    """A section of the body, from uncracked to first yield."""

    curve: CrackedCurve
    rigidity: float  # uncracked
    cracking_moment: float
    cracks: bool
    tension_stiffening: bool

    def softness(self, moments: Array) -> Array:
        """The mean curvature under these moments, over that of the uncracked section."""
        curvatures = np.interp(moments, self.curve.moments, self.curve.curvatures)
        cracked_over_gross = np.maximum(curvatures * self.rigidity / moments, 1)
        cracked = cracking.cracked_fraction(moments, self.cracking_moment) if self.cracks else 0 * moments
        cracked = cracked if self.tension_stiffening else np.ceil(cracked)
        return 1 + cracked * (cracked_over_gross - 1)


@dataclass(frozen=True)
class Bending:
    """The body in one direction.

    First yield is of the tension bars, or the concrete's peak strain if that comes sooner.
    """

    backbone: BendingBackbone
    yield_force: float
    yield_curvature: float
    neutral_axis: float  # at the flexural strength, without confinement
    section: CrackingSection

    @property
    def yield_displacement(self) -> float:
        return self.backbone.first_yield.displacement


def gross_rigidity(section: CrossSection) -> float:
    """The flexural rigidity EI of the uncracked section with its bars."""
    bars_inertia = float(section.cage.areas @ (section.cage.depths - section.outline.centroid) ** 2)
    added_modulus = section.steel.modulus - section.concrete_modulus
    return section.concrete_modulus * section.outline.inertias[0] + added_modulus * bars_inertia


def axial_rigidity(section: CrossSection) -> float:
    """The axial rigidity EA of the uncracked section with its bars."""
    added_modulus = section.steel.modulus - section.concrete_modulus
    return section.concrete_modulus * section.outline.area + added_modulus * section.steel_area


def torsional_rigidity(section: CrossSection) -> float:
    """The torsional rigidity: a fifth of the gross GJ."""
    along, across = section.outline.inertias
    of_an_ellipse = 4 * along * across / (along + across)
    constant = of_an_ellipse * (1 if section.outline.round else SQUARE_TORSION)
    return CRACKED_TORSION * section.concrete_modulus / ELASTIC_OVER_SHEAR_MODULUS * constant


def _left_to_the_body(gauge_fraction: float) -> float:
    """The part of a beam's sway under a force that the hinge leaves, in units of height³ / EI."""
    return max(1 / 3 - gauge_fraction, LEAST_BODY / 3)


def _length(hinge_length: float, height: float, constants: Constants) -> float:
    return max(height - hinge_length, constants.floor * height)


def counted_fraction(hinge_length: float, height: float, constants: Constants) -> float:
    """The factor on the body's bending by which an uncracked pier has the stiffness of beam theory.

    The hinge bends under the base moment all along, which is too much, and the body makes up for it.
    """
    gauge_fraction = hinge.gauge_length(hinge_length, height) / height
    return 3 * _left_to_the_body(gauge_fraction) * (height / _length(hinge_length, height, constants)) ** 3


def sway_shape(height_fraction: float) -> float:
    """The sway of an elastic cantilever under a force at its top, over the top's."""
    return height_fraction**2 * (3 - height_fraction) / 2


@dataclass(frozen=True)
class Springs:
    """Three rotational springs stand for the beam: the hinge, the body's, and one at the top, which no force turns."""

    lever: float  # from the top down to the body's, over the height
    top: float  # its flexibility, in units of height / EI


def springs(gauge_fraction: float) -> Springs:
    """The springs with which the three parts sway and turn as a beam does, under a force and under a moment.

    A hinge of more than a quarter of the height would need a top spring that is less than rigid. There the lever is
    chosen so that the sway is right with a free top and with a fixed one.
    """
    sway, turn = _left_to_the_body(gauge_fraction), 1 / 2 - gauge_fraction  # that the body adds under a force
    if gauge_fraction <= 1 / 4:
        return Springs(sway / turn, 1 - gauge_fraction - turn**2 / sway)
    levers = np.linspace(0.5, 0.01, 99)
    flexibilities = sway / levers**2
    fixed_top_sway = gauge_fraction * flexibilities * (1 - levers) ** 2 / (gauge_fraction + flexibilities)
    return Springs(float(np.interp(1 / 12, fixed_top_sway, levers)), 0.0)


@dataclass(frozen=True, eq=False)
class Slices:
    """The slices of a length of the body, over which its curvature is summed. They lie outside any hinge."""

    heights: Array  # of their middles, from the lowest up
    levers: Array  # from the pier's top
    thickness: float
    counted_thickness: float  # reduced by `counted_fraction`

    @classmethod
    def between(
        cls, start: float, end: float, hinge_top: float, base_hinge: float, height: float, constants: Constants
    ) -> "Slices":
        """The slices from `start` to `end`, above `hinge_top`. `base_hinge` is the length of the base's hinge."""
        lowest = min(max(start, hinge_top), end - constants.floor * (end - start))
        heights = lowest + (np.arange(SLICES) + 0.5) / SLICES * (end - lowest)
        counted = counted_fraction(base_hinge, height, constants)
        return cls(heights, height - heights, (end - lowest) / SLICES, counted * (end - lowest) / SLICES)

    def flexibilities(self, sections: list[CrackingSection]) -> Array:
        """The uncracked rotation of each slice under a unit moment. `sections` has one entry for each slice."""
        return self.counted_thickness / np.array([section.rigidity for section in sections])

    def sway(self, sections: list[CrackingSection], force: float) -> float:
        """The displacement that their bending gives the pier's top under a force there."""
        softness: list[float] = []
        for section, alike in groupby(sections):
            levers = self.levers[len(softness) : len(softness) + len(list(alike))]
            softness += section.softness(force * levers).tolist()
        return force * float(softness * self.flexibilities(sections) @ self.levers**2)

    def backbone(
        self, sections: list[CrackingSection], own_yield: float, pier_yield: float, constants: Constants
    ) -> BendingBackbone:
        """Two lines, through the sway at first cracking and the sway at the pier's yield force.

        `own_yield` is the force under which the lowest of these sections would yield.
        """
        cracking_moments = np.array([section.cracking_moment for section in sections])
        first_cracking = float((cracking_moments / (self.levers + self.thickness / 2)).min())
        cracking_force = min(first_cracking, constants.latest_cracking * own_yield)
        yield_force = max(pier_yield, cracking_force / constants.latest_cracking)
        at_cracking = self.sway(sections, cracking_force)
        on_the_first_line = at_cracking * yield_force / cracking_force
        at_yield = max(self.sway(sections, yield_force), 1.001 * on_the_first_line)
        cracked_flexibility = (at_yield - at_cracking) / (yield_force - cracking_force)
        beyond = Corner(at_yield + cracked_flexibility * yield_force, 2 * yield_force)
        return BendingBackbone(Corner(at_cracking, cracking_force), Corner(at_yield, yield_force), beyond)


def bending(p: Properties, options: Model, materials: Materials, hinge_length: float, constants: Constants) -> Bending:
    """The body of a prismatic cantilever, under a positive push."""
    section, rigidity = p.section, gross_rigidity(p.section)
    curve = _cracked_curve(p, materials, rigidity)
    yield_force = curve.moments[-1] / p.height
    section_modulus = rigidity / section.concrete_modulus / (section.depth - section.outline.centroid)
    tension = concrete.tensile_strength(section.concrete_strength)
    moment = cracking.cracking_moment(tension, p.axial_stress, section_modulus, curve.moments[-1], constants)
    cracking_section = CrackingSection(curve, rigidity, moment, options.cracking, bool(options.tension_stiffening))
    slices = Slices.between(0.0, p.height, hinge_length, hinge_length, p.height, constants)
    return Bending(
        backbone=slices.backbone([cracking_section] * SLICES, yield_force, yield_force, constants),
        yield_force=yield_force,
        yield_curvature=curve.curvatures[-1],
        neutral_axis=curve.neutral_axis,
        section=cracking_section,
    )


def _cracked_curve(p: Properties, materials: Materials, rigidity: float) -> CrackedCurve:
    plain, peak_strain = p.section.plain_concrete, p.section.plain_concrete.peak_strain
    section = section_of(p.section, plain.popovics, materials.steel, peak_strain)
    unbent_strain = min(section.uniform_strain(p.axial_load), 0.9 * peak_strain)
    rising = unbent_strain + (peak_strain - unbent_strain) * TOP_STRAIN_FRACTIONS
    states = section.at_top_strain(np.r_[rising, max(STRENGTH_STRAIN, peak_strain)], p.axial_load)
    sound = np.flatnonzero(states.moment > 0)
    points = [(float(states.moment[i]), float(states.curvature[i])) for i in sound if i < len(rising)]

    bars = section.at_bar_strain(np.array([materials.yield_strain]), p.axial_load, peak_strain)
    if bars.moment[0] > 0 and bars.curvature[0] > 0:
        at_yield = float(bars.moment[0]), float(bars.curvature[0])
    else:  # near the squash load there may be no state at all: a small elastic one then sets the scale
        small_curvature = 1e-4 / p.section.depth
        at_yield = max(points, default=(rigidity * small_curvature, small_curvature))
    before_yield = [point for point in points if point[0] < at_yield[0] and point[1] < at_yield[1]]
    moments, curvatures = map(list, zip((0.0, 0.0), *before_yield, at_yield, strict=True))

    neutral_axis = p.section.depth
    if len(sound):
        last = sound[-1]
        neutral_axis = min(float(states.top_strain[last] / max(states.curvature[last], 1e-12)), p.section.depth)
    return CrackedCurve(moments, curvatures, neutral_axis)

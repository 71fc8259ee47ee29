"""The section states and the body's deflection that the Japanese papers share."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from rcfiber.formulas import jsce
from rcfiber.formulas.ranges import Undefined
from rcfiber.laws.concrete import parabola_rectangle
from rcfiber.laws.steel import STEEL_MODULUS, bilinear
from rcfiber.pier.properties import Properties
from rcfiber.section.equilibrium import PlaneSection, State, section_of

CRUSHING_STRAIN = 0.0035
SLICES = 100


@dataclass(frozen=True)
class Point:
    force: float  # base moment over height
    neutral_axis: float  # from the original compression face


class Flexure:
    """The section with parabola-rectangle concrete without tension, and plastic steel. Side bars count."""

    def __init__(self, p: Properties) -> None:
        self.properties = p

    def _section(self, spalled: float = 0.0) -> PlaneSection:
        fc, fy = self.properties.section.concrete_strength, self.properties.section.steel.yield_strength
        laws = (lambda e: parabola_rectangle(e, fc)), (lambda e: bilinear(e, fy, STEEL_MODULUS))
        return section_of(self.properties.section, *laws, CRUSHING_STRAIN, spalled)

    def _point(self, state: State, failure: str, spalled: float = 0.0) -> Point:
        if not (state.moment[-1] > 0 and state.curvature[-1] > 0):
            raise Undefined(failure)
        axis = state.top_strain[-1] / state.curvature[-1] + spalled
        return Point(float(state.moment[-1]) / self.properties.height, float(axis))

    @cached_property
    def first_yield(self) -> Point:
        strain = np.array([self.properties.section.steel.yield_strength / STEEL_MODULUS])
        state = self._section().at_bar_strain(strain, self.properties.axial_load, CRUSHING_STRAIN)
        return self._point(state, "the concrete crushes before the tension bars yield")

    @cached_property
    def _curve(self) -> State:
        section = self._section()
        start = section.uniform_strain(self.properties.axial_load)
        top = start + (CRUSHING_STRAIN - start) * np.linspace(0, 1, 41)[1:] ** 1.5
        return section.at_top_strain(top, self.properties.axial_load)

    @cached_property
    def peak(self) -> Point:
        return self._point(self._curve, "the section cannot carry its axial load at 0.85 f'c")

    @cached_property
    def spalled(self) -> Point:
        """The peak without the cover over the compression bars."""
        cover = min(
            float(self.properties.section.cage.depths.min()),
            self.properties.section.depth - self.properties.section.effective_depth,
        )
        state = self._section(cover).at_top_strain(np.array([CRUSHING_STRAIN]), self.properties.axial_load)
        return self._point(state, "the section cannot carry its axial load without its cover", cover)

    @cached_property
    def balanced_load(self) -> float:
        """The axial load under which the bars yield just as the concrete crushes."""
        curvature = (
            CRUSHING_STRAIN + self.properties.section.steel.yield_strength / STEEL_MODULUS
        ) / self.properties.section.effective_depth
        return float(self._section().forces(np.array([CRUSHING_STRAIN]), np.array([curvature]))[0])

    @property
    def cracking_force(self) -> float:
        p = self.properties
        stress = max(jsce.cracking_strength(p.section.concrete_strength, p.section.depth) + p.axial_stress, 0)
        return stress * p.section.outline.inertias[0] / (p.section.depth - p.section.outline.centroid) / p.height

    def body(self, force: float, length: float) -> float:
        """The top displacement from the curvature of the top `length`: gross stiffness until it cracks, then no
        tension.
        """
        p, curve = self.properties, self._curve
        lever = (np.arange(SLICES) + 0.5) * length / SLICES
        moment = force * lever
        found = curve.moment > 0
        cracked = np.interp(moment, np.r_[0, curve.moment[found]], np.r_[0, curve.curvature[found]])
        gross = moment / (p.section.concrete_modulus * p.section.outline.inertias[0])
        return float(np.where(moment < self.cracking_force * p.height, gross, cracked) @ lever) * length / SLICES


@lru_cache(maxsize=2)
def flexure(p: Properties) -> Flexure:
    """The flexural states of a pier. They are cached, as every formula asks for the same ones."""
    return Flexure(p)

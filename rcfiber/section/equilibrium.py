"""Equilibrium of a section, for whole arrays of strain states and of sections at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, Curve, FloatOrArray
from rcfiber.pier.cross_section import CrossSection
from rcfiber.section.regions import Region

_TOLERANCE = 1e-6  # of the range of axial force that is searched
_BLOCK = 4_000  # states that are solved together: more would no longer fit the processor's cache


@dataclass(frozen=True, eq=False)
class State:
    top_strain: Array
    curvature: Array
    moment: Array

    @property
    def neutral_axis(self) -> Array:
        return self.top_strain / self.curvature


@dataclass(frozen=True, eq=False)
class PlaneSection:
    """Regions of concrete and layers of bars.

    Sections that share their concrete geometry are analysed together: strain states then have the shape
    (sections, states), `bar_areas` has (layers, sections, 1), and the laws' parameters have (sections, 1).
    """

    regions: tuple[Region, ...]
    centroid: float
    bar_depths: Array
    bar_areas: Array
    steel: Curve
    peak_strain: FloatOrArray  # of the concrete
    bond_factor: FloatOrArray = 1.0  # Baker's F: a tension bar's strain over the concrete's beside it

    @property
    def depth(self) -> float:
        return float(max(region.edges[-1] for region in self.regions))

    def forces(self, top: Array, curvature: Array, moment: bool = False) -> Array:
        """The axial force, or the moment about the gross centroid, at a top strain and a curvature >= 0."""
        column = (-1,) + (1,) * top.ndim
        depths = self.bar_depths.reshape(column)
        areas = self.bar_areas if self.bar_areas.ndim > 1 else self.bar_areas.reshape(column)
        strain = top - curvature * depths
        bars = self.steel(np.maximum(strain, self.bond_factor * strain)) * areas
        total = (bars * (self.centroid - depths) if moment else bars).sum(axis=0)
        for region in self.regions:
            total = total + region.resultant(top, curvature, self.centroid if moment else None)
        return total

    def at_top_strain(self, top: Array, load: FloatOrArray) -> State:
        """The states that carry the axial load at these top strains; NaN where there is none."""
        if top.size > _BLOCK and top.shape[-1] > 1:
            blocks = np.array_split(top, min(-(-top.size // _BLOCK), top.shape[-1]), axis=-1)
            parts = [self.at_top_strain(np.ascontiguousarray(block), load) for block in blocks]
            return State(top, np.hstack([part.curvature for part in parts]), np.hstack([part.moment for part in parts]))
        # Past the concrete's peak a uniform strain no longer gives the largest force, so start from a tilted state.
        least = np.where(top > self.peak_strain, top - self.peak_strain**2 / np.maximum(top, 1e-9), 0) / self.depth
        scale = (np.abs(top) + 0.002) / self.depth

        def curvature(t: Array) -> Array:
            return least + scale * (1 - t) / t

        t = _root(lambda t: self.forces(top, curvature(t)) - load, np.full(top.shape, 2e-3), np.ones(top.shape))
        return State(top, curvature(t), self.forces(top, curvature(t), moment=True))

    def at_bar_strain(self, tension: Array, load: FloatOrArray, top_limit: FloatOrArray) -> State:
        """The states with this tensile strain in the deepest bars; NaN where the top strain would pass its limit.

        `tension` has a last axis of length one.
        """
        depth, beside = self.bar_depths.max(), tension / self.bond_factor

        def excess(top: Array) -> Array:
            return self.forces(top, (top + beside) / depth) - load

        # Softening concrete may carry the load at two top strains: the first is the one reached.
        grid = -beside + (top_limit + beside) * np.linspace(0, 1, 13)
        first = np.argmax(excess(grid) >= 0, axis=-1, keepdims=True)
        top = _root(excess, *(np.take_along_axis(grid, i, axis=-1) for i in (np.maximum(first - 1, 0), first)))
        return State(top, (top + beside) / depth, self.forces(top, (top + beside) / depth, moment=True))

    def uniform_strain(self, load: float) -> float:
        """The strain at which the unbent section carries the load, or else carries most."""
        reach = float(np.max(self.peak_strain))
        strains = np.r_[-0.02 * np.linspace(1, 0, 30, endpoint=False) ** 2, reach * np.linspace(0, 1, 40) ** 2]
        return float(np.interp(load, np.maximum.accumulate(self.forces(strains, 0 * strains)), strains))


def _root(excess: Callable[[Array], Array], a: Array, b: Array) -> Array:
    """Roots of a rising function, or NaN where a and b do not bracket one, by the Anderson-Björck method.

    SciPy's array root finder spends longer on one call's bookkeeping than a whole curve takes here.
    """
    fa, fb = excess(a), excess(b)
    tolerance = _TOLERANCE * (fb - fa)
    bracketed = (fa <= tolerance) & (fb >= -tolerance) & (fb > fa)
    done = ~bracketed | (np.abs(fb) <= tolerance)
    for _ in range(60):
        if done.all():
            break
        x = np.where(done, b, b - fb * (b - a) / np.where(done, 1, fb - fa))
        fx = excess(x)
        crossed = fx * fb < 0
        shrink = 1 - fx / np.where(done, 1, fb)
        a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa * np.where(shrink > 0.1, shrink, 0.5))
        b, fb = x, fx
        done |= np.abs(fx) <= tolerance
    return np.where(bracketed, b, np.nan)


def section_of(
    section: CrossSection, concrete: Curve, steel: Curve, peak_strain: float, spalled: float = 0.0
) -> PlaneSection:
    """The pier's section under a positive push, less the top `spalled` mm, from which depths are then measured."""
    edges, widths = section.outline.bands
    depths, areas = section.cage.layers
    whole = Region(np.maximum(edges - spalled, 0), widths, concrete)
    return PlaneSection((whole,), section.outline.centroid - spalled, depths - spalled, areas, steel, peak_strain)

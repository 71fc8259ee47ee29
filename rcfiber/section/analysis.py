"""Equilibrium of a section, for whole arrays of strain states and of sections at once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from rcfiber.arrays import Array, Curve, Values
from rcfiber.pier.properties import Properties

_TOLERANCE = 1e-5  # of the section's capacity in compression


@dataclass(frozen=True, eq=False)
class Section:
    """Bands of concrete and layers of bars.

    Sections that share their concrete geometry are analysed together: strain states then have the shape
    (sections, states), `bar_areas` has (layers, sections, 1), and the laws' parameters have (sections, 1).
    """

    edges: Array
    widths: Array
    centroid: float
    bar_depths: Array
    bar_areas: Array
    concrete: Curve  # called for compression only
    steel: Curve
    peak_strain: Values  # of the concrete
    bond_factor: Values = 1.0  # Baker's F: a tension bar's strain over the concrete's beside it
    tension: tuple[Values, Values] | None = None  # modulus and cracking strain of concrete in tension

    @property
    def depth(self) -> float:
        return float(self.edges[-1])

    @cached_property
    def _quadrature(self) -> tuple[Array, Array]:
        return _gauss(7 if len(self.widths) < 4 else 2)

    def forces(self, top: Array, curvature: Array, moment: bool = False) -> Array:
        """The axial force, or the moment about the gross centroid, at a top strain and a curvature >= 0."""
        column = (-1,) + (1,) * top.ndim
        upper, lower, widths = (a.reshape(column) for a in (self.edges[:-1], self.edges[1:], self.widths))
        points, weights = self._quadrature
        slope = np.maximum(curvature, 1e-30)
        axis = np.minimum(np.maximum(top / slope, upper), lower)
        span = axis - upper
        depths = upper + span * points.reshape(-1, 1, *column[1:])
        stress = self.concrete(top - curvature * depths)
        if moment:
            stress = stress * (self.centroid - depths)
        total = ((weights @ stress.reshape(len(weights), -1)).reshape(span.shape) * span * widths).sum(axis=0)
        if self.tension:
            modulus, cracking = self.tension
            half = (np.minimum(np.maximum((top + cracking) / slope, upper), lower) - axis) / 2
            for y in (axis + half * (1 + offset) for offset in (-(3**-0.5), 3**-0.5)):
                pull = modulus * (top - curvature * y) * half * widths
                total = total + (pull * (self.centroid - y) if moment else pull).sum(axis=0)
        bar_depths = self.bar_depths.reshape(column)
        areas = self.bar_areas if self.bar_areas.ndim > 1 else self.bar_areas.reshape(column)
        strain = top - curvature * bar_depths
        bars = self.steel(np.maximum(strain, self.bond_factor * strain)) * areas
        return total + (bars * (self.centroid - bar_depths) if moment else bars).sum(axis=0)

    def at_top_strain(self, top: Array, load: Values) -> "State":
        """The states that carry the axial load at these top strains; NaN where there is none."""
        # Past the concrete's peak a uniform strain no longer gives the largest force, so start from a tilted state.
        least = np.where(top > self.peak_strain, top - self.peak_strain**2 / np.maximum(top, 1e-9), 0) / self.depth
        scale = (np.abs(top) + 0.002) / self.depth

        def curvature(t: Array) -> Array:
            return least + scale * (1 - t) / t

        t = self._balance(lambda t: self.forces(top, curvature(t)) - load, np.full(top.shape, 2e-3), np.ones(top.shape))
        return State(top, curvature(t), self.forces(top, curvature(t), moment=True))

    def at_bar_strain(self, tension: Array, load: Values, top_limit: Values) -> "State":
        """The states with this tensile strain in the deepest bars; NaN where the top strain would pass its limit."""
        depth, beside = self.bar_depths.max(), tension / self.bond_factor

        def excess(top: Array) -> Array:
            return self.forces(top, (top + beside) / depth) - load

        # Softening concrete may carry the load at two top strains: the first is the one reached.
        grid = -beside + (top_limit + beside) * np.linspace(0, 1, 13).reshape(-1, *[1] * tension.ndim)
        first = np.argmax([excess(top) >= 0 for top in grid], axis=0)[None] if tension.ndim > 1 else np.argmax(
            excess(grid) >= 0, axis=0)[None]
        low, high = (np.take_along_axis(grid, index, axis=0)[0] for index in (np.maximum(first - 1, 0), first))
        top = self._balance(excess, low, high)
        return State(top, (top + beside) / depth, self.forces(top, (top + beside) / depth, moment=True))

    def _balance(self, excess: Callable[[Array], Array], a: Array, b: Array) -> Array:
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


@dataclass(frozen=True, eq=False)
class State:
    top_strain: Array
    curvature: Array
    moment: Array

    @property
    def neutral_axis(self) -> Array:
        return self.top_strain / self.curvature


@cache
def _gauss(order: int) -> tuple[Array, Array]:
    """Gauss-Legendre points and weights on 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(order)
    return (points + 1) / 2, weights / 2


def section_of(p: Properties, concrete: Curve, steel: Curve, peak_strain: float, spalled: float = 0.0) -> Section:
    """The pier's section under a positive push, less the top `spalled` mm, from which depths are then measured."""
    edges, widths = p.outline.bands
    depths, areas = p.cage.layers
    edges = np.maximum(edges - spalled, 0)
    return Section(edges, widths, p.outline.centroid - spalled, depths - spalled, areas, concrete, steel, peak_strain)

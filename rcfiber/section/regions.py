"""The force and moment that a part of the concrete carries."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from rcfiber.arrays import Array, Curve, FloatOrArray


@dataclass(frozen=True, eq=False)
class Region:
    """A stack of rectangles of one concrete. The law is integrated between `breaks`, the strains of its kinks."""

    edges: Array
    widths: Array
    law: Curve
    breaks: tuple[FloatOrArray, ...] = (0.0, 1.0)

    @cached_property
    def _quadrature(self) -> tuple[Array, Array]:
        return _gauss(2 if len(self.widths) > 8 else 7 if len(self.breaks) == 2 else 4)

    def resultant(self, top: Array, curvature: Array, about: float | None) -> Array:
        """The axial force, or the moment about a depth."""
        upper, lower, widths = (a.reshape(-1, *[1] * top.ndim) for a in (self.edges[:-1], self.edges[1:], self.widths))
        points, weights = self._quadrature
        slope = np.maximum(curvature, 1e-30)
        limits = np.array([(top - strain) / slope for strain in self.breaks])[:, None]
        limits = np.minimum(np.maximum(limits, upper), lower)
        span = limits[:-1] - limits[1:]
        depths = limits[1:] + span * points.reshape(-1, *[1] * span.ndim)
        stress = self.law(top - curvature * depths)
        if about is not None:
            stress = stress * (about - depths)
        mean = (weights @ stress.reshape(len(weights), -1)).reshape(span.shape)
        return (mean * span * widths).sum(axis=(0, 1))

    def in_tension(self, modulus: FloatOrArray, strength: FloatOrArray) -> "Region":
        """The same concrete below the neutral axis: elastic until it cracks."""
        return Region(self.edges, self.widths, lambda strain: modulus * strain, (-strength / modulus, 0.0))


@cache
def _gauss(order: int) -> tuple[Array, Array]:
    """Gauss-Legendre points and weights on 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(order)
    return (points + 1) / 2, weights / 2

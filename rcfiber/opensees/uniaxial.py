"""Springs that follow any backbone, as native materials.

A backbone's deformations and forces are multiplied by the factors `deformation` and `force`, to get the model's units.
"""

import math
from collections.abc import Sequence

import numpy as np

from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.opensees.commands import Builder

NO_PINCHING = 1.0, 1.0
Points = Sequence[tuple[float, float]]  # deformation and force


def nonlinear_elastic(b: Builder, push: Points, pull: Points, deformation: float, force: float) -> int:
    """A spring that unloads along its backbone, and so dissipates nothing."""
    strains, stresses = np.r_[-np.array(pull)[::-1], np.array(push)].T
    lists = "-strain", *(strains * deformation).tolist(), "-stress", *(stresses * force + 0.0).tolist()
    return b.material("ElasticMultiLinear", *lists)


def hysteretic(
    b: Builder, envelope: list[float], pinching: tuple[float, float], unloading_exponent: float = 0.0, comment: str = ""
) -> int:
    """A `Hysteretic` material.

    Its own damage stays off: that grows at every reversal, however small, and an earthquake has hundreds.
    """
    ductility_damage = energy_damage = 0.0
    arguments = *envelope, *pinching, ductility_damage, energy_damage, unloading_exponent
    return b.material("Hysteretic", *arguments, comment=comment)


def both_ways(push: Points, pull: Points, deformation: float, force: float) -> list[float]:
    """A backbone in both directions, with the force first, as the hysteretic materials take them."""
    return [
        side * value
        for side, points in ((1, push), (-1, pull))
        for u, f in points
        for value in (f * force, u * deformation)
    ]


def unloading_exponent(points: Points) -> float:
    """The exponent beta with which a hysteretic material unloads from its second point to the origin."""
    (u1, f1), (u2, f2) = points[:2]
    return math.log(u2 / f2 * f1 / u1) / math.log(u2 / u1)


def corners_of(curve: TabulatedCurve) -> Points:
    """The points of a curve, without the origin."""
    return list(zip(curve.strains[1:].tolist(), curve.stresses[1:].tolist(), strict=True))


def in_parallel(
    b: Builder, materials: list[int], pulled: Points, pushed: Points, deformation: float, force: float
) -> int:
    """The materials in parallel, with a nonlinear elastic spring that adds these forces and holds the last of them."""
    if any(value for _, value in (*pulled, *pushed)):
        pulled, pushed = ([*points, (2 * points[-1][0], points[-1][1])] for points in (pulled, pushed))
        materials = [*materials, nonlinear_elastic(b, pulled, pushed, deformation, force)]
    return b.material("Parallel", *materials) if len(materials) > 1 else materials[0]

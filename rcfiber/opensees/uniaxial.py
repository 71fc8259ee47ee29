"""Springs that follow any backbone, as native materials.

A backbone's deformations and forces are multiplied by the factors `deformation` and `force`, to get the model's units.
"""

import math
from collections.abc import Sequence

import numpy as np

from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.opensees.commands import Argument, Builder

NO_PINCHING = 1.0, 1.0
MOST_CORNERS = 7  # on each side of a `HystereticSM` material
TOLERANCE = 0.007  # of the strength, within which those corners follow a curve
LARGEST_ERROR = 0.015  # of the strength; what the corners miss of a curve that falls is made up for beyond this
LEAST_RISE = 1e-6  # of the force, between the first two corners, as OpenSees needs a slope there
LEAST_FORCE = 1e-3  # of the strength, that a curve keeps after it has fallen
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


def with_elastic_rest(
    b: Builder, material: int, pulled: Points, pushed: Points, deformation: float, force: float
) -> int:
    """The material in parallel with a nonlinear elastic spring that adds these forces, and holds the last of them."""
    if not any(value for _, value in (*pulled, *pushed)):
        return material
    pulled, pushed = ([*points, (2 * points[-1][0], points[-1][1])] for points in (pulled, pushed))
    return b.material("Parallel", material, nonlinear_elastic(b, pulled, pushed, deformation, force))


def peak_oriented(
    b: Builder,
    curves: tuple[TabulatedCurve, TabulatedCurve],
    deformation: float,
    force: float,
    pinching: tuple[float, float],
    comment: str,
) -> int:
    """A spring that follows one curve in tension and one in compression, and holds the last force of each.

    It unloads elastically, and reloads towards its largest deformation so far.
    """
    (pulled, pulled_rest), (pushed, pushed_rest) = map(_corners_and_rest, curves)
    envelope = both_ways(pulled, pushed, deformation, force)
    half = len(envelope) // 2
    lists: list[Argument] = ["-posEnv", *envelope[:half], "-negEnv", *envelope[half:], "-pinch", *pinching]
    material = b.material("HystereticSM", *lists, comment=comment)
    return with_elastic_rest(b, material, pulled_rest, pushed_rest, deformation, force)


def _corners_and_rest(curve: TabulatedCurve) -> tuple[Points, Points]:
    """The corners of the hysteretic material, and what an elastic spring must add to them.

    If a rising curve needs more corners, the elastic spring carries all of the rise beyond them. Each part is then
    bounded by its own last force, so that their sum stays within the strength under any history.
    """
    strength = float(curve.stresses.max())
    if curve.never_falls:
        curve = curve.simplified(TOLERANCE) if len(curve.strains) > MOST_CORNERS else curve
        corners, negligible = _acceptable(corners_of(curve)[: MOST_CORNERS - 1], strength), 2 * LEAST_RISE
    else:
        for most in range(MOST_CORNERS + 1, 0, -1):
            fewer = curve.simplified(TOLERANCE, most) if len(curve.strains) > most else curve
            corners = _acceptable(corners_of(fewer), strength)
            if len(corners) <= MOST_CORNERS:
                break
        negligible = LARGEST_ERROR
    while len(corners) < MOST_CORNERS:
        corners.append((2 * corners[-1][0], corners[-1][1]))
    rest = curve.stresses - np.interp(curve.strains, *np.array([(0, 0), *corners]).T)
    rest *= np.abs(rest).max() > negligible * strength
    return corners, corners_of(TabulatedCurve(curve.strains, rest))


def _acceptable(corners: Points, strength: float) -> list[tuple[float, float]]:
    """The corners with a second slope that rises, as OpenSees demands, and a last that does not, as it is extended."""
    found = [corners[0], *((deformation, max(force, LEAST_FORCE * strength)) for deformation, force in corners[1:])]
    if len(found) == 1 or found[-1][1] > found[-2][1]:
        found.append((2 * found[-1][0], found[-1][1]))
    (first, first_force), (_, second_force) = found[:2]
    if second_force < (1 - LEAST_RISE) * first_force:
        found.insert(0, (0.99 * first, 0.99 * first_force))
    elif second_force < (1 + LEAST_RISE) * first_force:
        found[0] = first, (1 - LEAST_RISE) * second_force
    return found

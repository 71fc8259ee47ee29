"""A spring that follows any curve, unloads elastically, and reloads towards its largest deformation so far.

OpenSees' `Hysteretic` has three corners, so a curve is split into springs in parallel: one elastic-plastic spring for
each corner at which the curve first becomes flatter, and a nonlinear elastic spring for any later, steeper rise. Each
is bounded by its own strength, and those add up to the curve's. So no history takes the sum past that strength.
"""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.model.bars import MIN_CORNER_RATIO
from rcfiber.opensees import uniaxial
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.uniaxial import Points

TOLERANCE = 0.003  # of the strength, within which the springs follow the curve
NEGLIGIBLE = 1e-6  # of the strength
LEAST_RISE = 1e-6  # of the force, between the first two corners, as OpenSees needs a slope there
LEAST_RESIDUAL = 1e-3


@dataclass(frozen=True)
class Fall:
    """A straight fall of the force, between two deformations."""

    start: float
    end: float
    residual: float  # the fraction of the force at the start that stays from the end on


def add_spring(
    b: Builder,
    curve: TabulatedCurve,
    scales: tuple[float, float],
    pinching: tuple[float, float],
    comment: str,
    falls: tuple[Fall | None, Fall | None] = (None, None),
) -> int:
    """Add the spring. `scales` multiply the deformations and the forces. `falls` are in tension and in compression."""
    curve = curve.simplified(TOLERANCE, kept=_ends_of_a_plateau(curve)) if len(curve.strains) > 5 else curve
    own_fall = _fall_of(curve)
    pulled, pushed = (min(filter(None, (fall, own_fall)), key=lambda one: one.start, default=None) for fall in falls)
    yields = _yield_points(curve)
    springs: list[int] = []
    for point in yields:
        envelope = uniaxial.both_ways(_corners(point, pulled), _corners(point, pushed), *scales)
        springs.append(uniaxial.hysteretic(b, envelope, pinching, comment="" if springs else comment))
    rests = [_rest(curve, yields, fall, follows_the_curve=fall is own_fall) for fall in (pulled, pushed)]
    return uniaxial.in_parallel(b, springs, rests[0], rests[1], *scales)


def _ends_of_a_plateau(curve: TabulatedCurve) -> tuple[int, ...]:
    """The numbers of the points at which the curve's first flat stretch starts and ends, if it has one."""
    flat = np.abs(np.diff(curve.stresses)) <= 1e-12 * curve.stresses.max()
    return tuple(np.flatnonzero(np.diff(flat, prepend=False))[:2].tolist())


def _fall_of(curve: TabulatedCurve) -> Fall | None:
    """The straight line from the peak of a curve to its least force after that, if it falls."""
    peak = int(curve.stresses.argmax())
    least = peak + int(curve.stresses[peak:].argmin())
    residual = float(curve.stresses[least] / curve.stresses[peak])
    if residual > 1 - TOLERANCE:
        return None
    return Fall(float(curve.strains[peak]), float(curve.strains[least]), max(residual, LEAST_RESIDUAL))


def _yield_points(curve: TabulatedCurve) -> Points:
    """The yield point of each elastic-plastic spring. Together they have the least slope that the curve has had."""
    slopes = np.minimum.accumulate(np.r_[np.diff(curve.stresses) / np.diff(curve.strains), 0].clip(0))
    forces = -np.diff(slopes) * curve.strains[1:]
    needed = forces > NEGLIGIBLE * curve.stresses.max()
    return list(zip(curve.strains[1:][needed].tolist(), forces[needed].tolist(), strict=True))


def _corners(at_yield: tuple[float, float], fall: Fall | None) -> Points:
    """The three corners of one elastic-plastic spring. It may start to fall before it has yielded."""
    deformation, force = at_yield
    fall = fall or Fall(2 * deformation, 4 * deformation, 1.0)
    first = min(deformation, fall.start / MIN_CORNER_RATIO)
    top = force * min(fall.start / deformation, 1)
    first_force = min(force * first / deformation, (1 - LEAST_RISE) * top)
    return [(first_force / force * deformation, first_force), (fall.start, top), (fall.end, fall.residual * top)]


def _rest(curve: TabulatedCurve, yields: Points, fall: Fall | None, follows_the_curve: bool) -> Points:
    """What the elastic spring adds to the others. It is zero throughout if that is negligible."""
    deformations = curve.strains

    def of_the_springs(at: Array) -> Array:
        return np.sum([np.interp(at, (0, deformation), (0, force)) for deformation, force in yields], axis=0)

    if fall:
        deformations = np.union1d(deformations[(deformations < fall.start) | follows_the_curve], [fall.start, fall.end])
    rising = np.minimum(deformations, fall.start if fall else np.inf)
    left = np.interp(deformations, (fall.start, fall.end), (1, fall.residual)) if fall else 1.0
    wanted = curve.stress(deformations) if follows_the_curve else left * curve.stress(rising)
    rest = wanted - left * of_the_springs(rising)
    rest[np.abs(rest) < 10 * NEGLIGIBLE * curve.stresses.max()] = 0
    return uniaxial.corners_of(TabulatedCurve(deformations, rest))

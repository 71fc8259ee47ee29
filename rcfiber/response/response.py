"""Everything that is read off one history."""

from collections.abc import Callable
from functools import cached_property
from statistics import fmean
from typing import Any

import numpy as np

from rcfiber.arrays import Array
from rcfiber.response.cycles import NOISE, Cycle, cycles, turning_points
from rcfiber.response.envelope import Envelope, envelope
from rcfiber.response.yielding import bilinear_yield

ULTIMATE = 0.8  # the share of the peak force that is left at the ultimate displacement


class Response:
    """Displacement in mm and effective force in kN. Reversals under `noise` times the largest displacement are none."""

    def __init__(self, displacement: Array, force: Array, noise: float = 0.0) -> None:
        self.displacement, self.force = displacement, force
        self.points = turning_points(displacement, noise * float(np.abs(displacement).max()))

    @cached_property
    def envelopes(self) -> dict[int, Envelope]:
        """By direction, 1 and -1."""
        return {side: envelope(self.displacement, self.force, self.points, side) for side in (1, -1)}

    @cached_property
    def cycles(self) -> list[Cycle]:
        return cycles(self.displacement, self.force, self.points)

    @cached_property
    def _loaded(self) -> list[Envelope]:
        """The directions that were pushed far enough to say anything."""
        reach = max(curve.displacement[-1] for curve in self.envelopes.values())
        return [e for e in self.envelopes.values() if e.peak > 0 and e.displacement[-1] >= 0.3 * reach]

    def _each(self, read: Callable[[Envelope], Any], virgin: bool = False) -> list[Any]:
        """After yield one way, the other starts under load, and says nothing about yield."""
        curves = [curve for curve in self._loaded if not virgin or curve.start < 0.3 * curve.peak] or self._loaded
        return [value for value in map(read, curves) if value is not None]

    def reaches(self, force: float) -> float | None:
        """The mean of the two directions."""
        found = self._each(lambda curve: curve.reaches(force), virgin=True)
        return fmean(found) if found else None

    def falls_to(self, force: float) -> float | None:
        """The smaller of the two directions."""
        return min(self._each(lambda curve: curve.falls_to(force)), default=None)

    def falls_to_share(self, share: float) -> float | None:
        """The smaller of the two directions, each against its own peak."""
        return min(self._each(lambda curve: curve.falls_to(share * curve.peak)), default=None)

    def corner(self, fit: Callable[[Envelope], tuple[float, float] | None]) -> tuple[float | None, float | None]:
        """The mean yield displacement and force of the two directions."""
        found = self._each(fit, virgin=True)
        return (fmean(u for u, _ in found), fmean(f for _, f in found)) if found else (None, None)

    def summary(self) -> dict[str, Any]:
        yield_displacement, yield_force = self.corner(bilinear_yield)
        ultimate, top = self.falls_to_share(ULTIMATE), int(np.abs(self.force).argmax())
        if ultimate and not yield_displacement:  # straight up to a brittle failure
            yield_displacement, yield_force = abs(float(self.displacement[top])), abs(float(self.force[top]))
        return {
            "yield_displacement": yield_displacement,
            "yield_force": yield_force,
            "peak_force": abs(float(self.force[top])),
            "displacement_at_peak": abs(float(self.displacement[top])),
            "ultimate_displacement": ultimate,
            "ductility": ultimate / yield_displacement if ultimate and yield_displacement else None,
            "largest_displacement": float(np.abs(self.displacement).max()),
            "cycles": len(self.cycles),
            "energy": float(np.trapezoid(self.force, self.displacement)),
        }


def measured(displacement: Array, force: Array) -> Response:
    """A laboratory record: without its offsets, and with the force signed as the displacement."""
    u, f = displacement - displacement[0], force - force[0]
    if u @ f < 0 and np.trapezoid(f, u) < 0.05 * np.ptp(u) * np.ptp(f):  # a reaction: it opposes, and gives work back
        force, f = -force, -f
    loaded = int(np.argmax(np.abs(f) >= 0.4 * np.abs(f).max()))
    on_the_line = displacement[0] * f[loaded] / u[loaded] if u[loaded] else 0.0
    # A record may just begin late, on its first loading line.
    late = abs(force[0] - on_the_line) <= 0.4 * max(abs(force[0]), abs(on_the_line))
    if not late and _is_offset(displacement, 0.005):
        displacement = u
    if not late and _is_offset(force, 0.02):
        force = f
    return Response(displacement, force, NOISE)


def _is_offset(values: Array, noise: float) -> bool:
    """Whether the first value is more than noise, and the two directions are more alike without it."""
    first, low, high = values[0], values.min(), values.max()
    one_sided = min(high - first, first - low) < 0.15 * (high - low)
    centres = abs(high + low - 2 * first) < abs(high + low)
    return bool(noise < abs(first) / max(high, -low) < 0.3 and (centres or one_sided))

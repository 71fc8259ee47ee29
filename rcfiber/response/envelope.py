"""The envelope of one direction of loading, and the points on it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rcfiber.arrays import Array

NEW_STEP = 1.04  # a leg that reaches this far beyond the earlier ones is a new step, not a repeat
TIP = 0.97  # a tip's force is the largest beyond this share of its displacement: specimens relax during a pause


@dataclass(frozen=True, eq=False)
class Envelope:
    """From the origin outwards, with displacement and force counted positive."""

    displacement: Array
    force: Array
    start: float = 0.0  # the force with which its first leg passed zero displacement

    @property
    def peak(self) -> float:
        return float(self.force.max())

    def reaches(self, force: float) -> float | None:
        """The displacement at which the force is first reached."""
        if not 0 < force <= self.peak:
            return None
        i = int(np.argmax(self.force >= force))
        return float(np.interp(force, self.force[i - 1 : i + 1], self.displacement[i - 1 : i + 1]))

    def falls_to(self, force: float) -> float | None:
        """The displacement beyond which the envelope stays under the force."""
        if not self.force[-1] < force <= self.peak:
            return None
        i = int(np.flatnonzero(self.force >= force)[-1])
        return float(np.interp(force, self.force[[i + 1, i]], self.displacement[[i + 1, i]]))

    def rising(self) -> "Envelope":
        """To the end of the peak, which may be flat."""
        end = int(np.flatnonzero(self.force >= 0.99 * self.peak)[-1]) + 1
        return Envelope(self.displacement[:end], self.force[:end])


def envelope(displacement: Array, force: Array, points: list[int], side: int) -> Envelope:
    """Through the first excursion to each new displacement, ending on the last repeat at the largest one."""
    u, f = side * displacement, side * force
    xs, ys = [0.0], [0.0]
    reach, repeat, at_zero = 0.0, None, 0.0
    for start, end in pairwise(points):
        if u[end] <= max(u[start], 0):
            continue
        x, y = u[start : end + 1], f[start : end + 1]
        last = end == points[-1]
        tip = float(y[x >= TIP * x[-1]].max())
        if x[-1] > NEW_STEP * reach:
            new = (x >= np.maximum.accumulate(x)) & (x > reach)
            if last and _unfinished(x[-1], y[new], ys, -u[:end].min()):
                break
            if not reach and x[0] < 0:
                at_zero = float(np.interp(0, np.maximum.accumulate(x), y))
            _extend(xs, ys, x[new], y[new], tip)
            reach, repeat = float(x[-1]), None
        elif x[-1] >= (0.99 if last else 0.95) * reach:
            repeat = tip
    if repeat is not None and repeat < ys[-1]:
        xs, ys = [*xs, reach], [*ys, repeat]
    return Envelope(np.array(xs), np.array(ys), at_zero)


def _unfinished(reach: float, force: Array, earlier: list[float], opposite_reach: float) -> bool:
    """Whether a last leg was cut off while it still climbed towards the envelope."""
    climbing = force[-1] > force.max() - 0.05 * max(earlier)
    completes_a_cycle = abs(reach / max(opposite_reach, 1e-12) - 1) < 0.03
    return bool(climbing and force.max() < earlier[-1] and not completes_a_cycle)


def _extend(xs: list[float], ys: list[float], x: Array, y: Array, tip: float) -> None:
    """Add an excursion. What lies under the chord to its peak is reloading, and dips after its peak are noise."""
    top = int(y.argmax())
    chord = ys[-1] + (y[top] - ys[-1]) * (x - xs[-1]) / (x[top] - xs[-1])
    before = np.arange(len(x)) < top
    keep = ~before | ((y >= chord) & (y >= np.maximum.accumulate(y))) | (len(xs) == 1)
    after = np.maximum(np.maximum.accumulate(y[::-1])[::-1], min(tip, y[top]))
    xs += x[keep].tolist()
    ys += np.where(before, y, after)[keep].tolist()

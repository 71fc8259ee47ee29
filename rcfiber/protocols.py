"""Displacement histories, in mm, and the steps in which they are followed."""

import math
from collections.abc import Generator, Iterator
from dataclasses import dataclass

# A generator of targets. It is sent the effective force at each one, so that it can react to a loss of strength.
Targets = Generator[float, float, None]

DROPPED = 0.97  # pattern A turns to three cycles once a tip carries less than this share of the peak
FAILED = 0.6  # "until failure" ends with the step in which a first tip carries less than this share

# The step rule, which exported scripts repeat.
FIRST_STEP = 0.15  # after a reversal, in yield displacements
GROWTH = 0.16  # of the travel since the reversal
LEAST_STEPS = 5
VIRGIN_STEP = 0.1  # beyond the farthest point so far: in yield displacements,
VIRGIN_GROWTH = 0.07  # or of that point's displacement if that is more


@dataclass(frozen=True)
class Listed:
    targets: tuple[float, ...]

    def __call__(self) -> Targets:
        for target in self.targets:
            _ = yield target

    def longest(self) -> Iterator[float]:
        return iter(self.targets)


@dataclass(frozen=True)
class Multiples:
    """Cycles at multiples of a yield displacement, until failure or a limit, and back to zero.

    Pattern A of Ishibashi et al. (2002) cycles once at 1, 2, 4, 6... and three times at each multiple once the load
    has dropped. Amplitudes that are `given` take the place of the multiples.
    """

    unit: float
    limit: float
    cycles: int = 1
    pattern_a: bool = False
    half_first: bool = False  # start at half the unit
    given: tuple[float, ...] = ()

    @property
    def amplitudes(self) -> list[float]:
        count = 0 if self.given else math.floor(self.limit / self.unit + 1e-9)
        multiples = [0.5] * self.half_first + list(range(1, count + 1))
        sizes = self.given or [self.unit * multiple for multiple in multiples]
        return [size for size in sizes if size <= self.limit * (1 + 1e-9)] or [self.limit]

    def __call__(self) -> Targets:
        peaks, left = {1: 0.0, -1: 0.0}, 1.0
        for multiple, amplitude in enumerate(self.amplitudes, 1):
            dropped = left < DROPPED
            if self.pattern_a and not dropped and multiple > 1 and multiple % 2:
                continue
            for cycle in range((3 if dropped else 1) if self.pattern_a else self.cycles):
                for side in (1, -1):
                    force = side * (yield side * amplitude)
                    peaks[side] = max(peaks[side], force)
                    if cycle == 0 and peaks[side] > 0:
                        left = min(left, force / peaks[side])
            if left < FAILED:
                break
        yield 0.0

    def longest(self) -> Iterator[float]:
        """The targets if the pier never fails."""
        repeats = range(3 if self.pattern_a else self.cycles)
        return (side * amplitude for amplitude in self.amplitudes for _ in repeats for side in (1, -1))


Loading = Listed | Multiples


def steps(start: float, target: float, farthest: float, unit: float, scale: float) -> list[float]:
    """From start to exactly the target. `farthest` is the earlier extreme on the target's side.

    Steps are small where the response turns: after a reversal, and on new ground. They do not depend on the forces, so
    that every OpenSees build takes the same ones.
    """
    side, length = math.copysign(1, target - start), abs(target - start)
    first = FIRST_STEP * unit
    most = max(length / LEAST_STEPS, 0.2 * first)
    known, virgin = side * (farthest - start), VIRGIN_STEP * unit
    found: list[float] = []
    travel = 0.0
    while True:
        beyond = max(virgin, VIRGIN_GROWTH * max(abs(farthest), side * start + travel))
        size = scale * min(first + GROWTH * travel, most, max(known - travel, 0) + beyond)
        if travel + 1.3 * size >= length:
            return [*found, target]
        travel += size
        found.append(start + side * travel)

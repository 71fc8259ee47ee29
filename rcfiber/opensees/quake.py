"""Steps a model that is open in OpenSees through a ground motion.

An exported Python script holds a copy of this file, so it imports nothing but the driver, which is copied too.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rcfiber.opensees.driver import Gauges, NoEquilibrium, Stepper, reader

LOOK_EVERY = 20  # steps


@dataclass(frozen=True)
class Shaking:
    ground: Sequence[Sequence[float]]  # for each direction, its acceleration in m/s² at each step from zero
    step: float  # s
    damping: float  # the ratio in the first mode, uncracked
    first_tag: int  # from which the tags of patterns and series are free
    sways: Sequence[int]  # the places in a row of the top's displacements, in m
    most_sway: float  # m, at which the analysis ends


class Shaker(Stepper):
    """Its time is real."""

    def solves(self, start: float, end: float) -> bool:
        return bool(self.ops.analyze(1, end - start) == 0)


def start_shaking(ops: Any, shaking: Shaking) -> float:
    """Takes a model at rest under its axial load. Returns its first period."""
    frequency = math.sqrt(max(ops.eigen("-fullGenLapack", 1)[0], 0.0))
    if not frequency:
        raise NoEquilibrium("the pier is unstable under its axial load alone")
    on_the_mass, on_any_stiffness = 2 * shaking.damping * frequency, (0.0, 0.0, 0.0)
    ops.rayleigh(on_the_mass, *on_any_stiffness)
    for direction, ground in enumerate(shaking.ground, 1):
        tag = shaking.first_tag + direction
        ops.timeSeries("Path", tag, "-dt", shaking.step, "-values", *ground, 0.0)
        ops.pattern("UniformExcitation", tag, direction, "-accel", tag)
    return 2 * math.pi / frequency


def follow_ground(
    shaker: Shaker,
    shaking: Shaking,
    gauges: Gauges,
    record: Callable[[list[float]], object],
    look: Callable[[], object] = lambda: None,
) -> None:
    """`record` gets each row, and `look` is called now and then. Raises NoEquilibrium at a dead end."""
    read, step = reader(shaker.ops, gauges, record), shaking.step
    along, across = (*shaking.ground, [0.0] * len(shaking.ground[0]))[:2]
    first, last = shaking.sways[0], shaking.sways[-1] + 1
    read([1.0, 0.0, along[0], across[0]])
    for number in range(1, len(along)):
        time = number * step
        if not shaker.advance(time - step, time):
            raise NoEquilibrium(f"no convergence at {time:.5g} s, with any method or step")
        row = read([1.0, time, along[number], across[number]])
        if math.hypot(*row[first:last]) >= shaking.most_sway:
            break
        if not number % LOOK_EVERY:
            look()
    look()

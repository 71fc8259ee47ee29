"""Steps a model that is open in OpenSees through a protocol.

An exported Python script holds a copy of this file, so it imports nothing but the protocols, which are copied too.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rcfiber.protocols import Loading, steps

Method = tuple[tuple[Any, ...], int]  # an algorithm, and its most iterations
Term = tuple[float, int, int]  # a weight, and the places in a row of the two values that it multiplies

# Newton solves nearly every step. The fallbacks are tried in turn, and then the step is halved. The first starts from
# the initial stiffness, because some materials keep the tangent of the failed attempt.
NEWTON: Method = ("Newton",), 8
FALLBACKS: list[Method] = [
    (("KrylovNewton", "-increment", "initial", "-iterate", "current"), 30),
    (("NewtonLineSearch",), 10),
]
# Slow, but they cross a snap, where damage moves from one spring to another.
LAST_RESORTS: list[Method] = [
    (("KrylovNewton", "-increment", "initial", "-iterate", "initial", "-maxDim", 6), 300),
    (("KrylovNewton", "-maxDim", 3), 300),
    (("ModifiedNewton", "-initial"), 50_000),
]
HALVINGS = 3
GRAVITY_STEPS = 4


class NoEquilibrium(Exception):
    """The message says where the analysis stopped."""


class Stepper:
    """Solves for the state at a pseudo-time. Every method must meet the same tolerance."""

    def __init__(self, ops: Any, tolerance: float) -> None:
        self.ops, self.tolerance = ops, tolerance
        self.rescued = 0  # steps that Newton's method alone did not solve

    def use(self, algorithm: tuple[Any, ...], iterations: int) -> None:
        self.ops.test("NormUnbalance", self.tolerance, iterations)
        self.ops.algorithm(*algorithm)

    def solves(self, start: float, end: float) -> bool:
        self.ops.setTime(end)
        return bool(self.ops.analyze(1) == 0)

    def advance(self, start: float, end: float, halvings: int = 0) -> bool:
        if self.solves(start, end):
            return True
        self.rescued += not halvings
        last_chance, solved = halvings == HALVINGS, False
        for method in FALLBACKS + (LAST_RESORTS if last_chance else []):
            self.use(*method)
            if solved := self.solves(start, end):
                break
        self.use(*NEWTON)
        if solved or last_chance:
            return solved
        middle = (start + end) / 2
        return self.advance(start, middle, halvings + 1) and self.advance(middle, end, halvings + 1)

    def apply_gravity(self) -> None:
        for step in range(GRAVITY_STEPS):
            if not self.advance(step / GRAVITY_STEPS, (step + 1) / GRAVITY_STEPS):
                raise NoEquilibrium("no equilibrium under the axial load alone")


@dataclass(frozen=True)
class Gauges:
    """What is read after each step, and how the history follows from it.

    A row is a one, the imposed displacement, and then all that the `calls` return. A column of the history is the
    largest of some sums of terms. Displacements count from the first row, which is the state under the axial load.
    """

    calls: Sequence[tuple[str, tuple[Any, ...]]]  # OpenSees commands that return lists
    columns: dict[str, Sequence[Sequence[Term]]]
    from_rest: Sequence[str]  # the columns that count from the first row

    def value(self, column: str, row: Sequence[float]) -> float:
        return max(sum(weight * row[i] * row[j] for weight, i, j in terms) for terms in self.columns[column])


def follow(
    stepper: Stepper,
    loading: Loading,
    gauges: Gauges,
    yield_displacement: float,
    step_scale: float,
    record: Callable[[list[float]], object],
    leg_done: Callable[[], object] = lambda: None,
) -> None:
    """The top follows the pseudo-time, in mm. `record` gets each row. Raises NoEquilibrium at a dead end."""
    calls = [(getattr(stepper.ops, name), arguments) for name, arguments in gauges.calls]

    def read(displacement: float) -> list[float]:
        row = [1.0, displacement]
        for call, arguments in calls:
            row += call(*arguments)
        if not math.isfinite(row[-1]):
            raise NoEquilibrium(f"OpenSees gave a value that is not finite at {displacement:.4g} mm")
        record(row)
        return row

    here, farthest = 0.0, {1: 0.0, -1: 0.0}
    row, targets = read(here), loading()
    target = next(targets, None)
    while target is not None:
        side = 1 if target > here else -1
        for step in steps(here, target, farthest[side], yield_displacement, step_scale):
            if step == here:
                continue
            if not stepper.advance(here, step):
                where = f"at {here:.4g} mm on the way to {target:.4g} mm"
                raise NoEquilibrium(f"no convergence {where}, with any method or step")
            here, row = step, read(step)
        farthest[side] = side * max(side * farthest[side], side * here)
        leg_done()
        try:
            target = targets.send(gauges.value("effective_force [kN]", row))
        except StopIteration:
            return

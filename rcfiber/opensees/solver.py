"""Follows a protocol on the cantilever, in this process. Lengths in m and forces in kN, but displacements in mm."""

import math
from array import array
from dataclasses import dataclass, field
from typing import Any

from rcfiber.opensees import runtime
from rcfiber.opensees.commands import Argument, Command
from rcfiber.protocols import Loading, steps

Method = tuple[tuple[Argument, ...], int]  # an algorithm, and its most iterations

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
    (("ModifiedNewton", "-initial"), 50_000),
]
HALVINGS = 3
GRAVITY_STEPS = 4

COLUMNS = 7  # of a row: the displacement, and then the fields of `nodeDisp` that `Run.rows` lists


@dataclass(frozen=True)
class Analysis:
    """Everything that a run needs, as plain data."""

    model: list[Command]  # up to the axial load
    driver: list[Command]  # after it: the top then follows the pseudo-time, in mm
    nodes: tuple[int, int, int]  # above the pull-out spring, above the hinge, and at the top
    hinge: int
    probes: dict[str, tuple[int, ...]]  # for each kind of damage, the numbers of the hinge's fibres that show it
    shear_stiffness: float  # of the spring under the first node, which so measures the lateral force
    p_delta: float  # effective less lateral force, per mm
    tolerance: float
    yield_displacement: float
    step_scale: float
    loading: Loading


@dataclass
class Run:
    # Row after row: displacement; x, y and rotation of the first node; y and rotation of the second; top rotation.
    rows: "array[float]" = field(default_factory=lambda: array("d"))
    stop: str | None = None  # why the protocol was not finished
    damage: dict[str, tuple[int, int]] = field(default_factory=dict)  # the leg, as rows, in which each probe broke
    rescued: int = 0  # steps that Newton's method alone did not solve
    version: str = ""


def solve(analysis: Analysis) -> Run:
    """Replaces whatever model this process holds."""
    runtime.silence()
    ops = runtime.openseespy()
    run = Run(version=ops.version())
    ops.wipe()
    try:
        runtime.execute(analysis.model)
        stepper = _Stepper(ops, analysis.tolerance)
        shares = [step / GRAVITY_STEPS for step in range(GRAVITY_STEPS + 1)]
        if all(map(stepper.advance, shares[:-1], shares[1:])):
            runtime.execute(analysis.driver)
            _follow(ops, analysis, stepper, run)
        else:
            run.rows.extend([0.0] * COLUMNS)
            run.stop = "no equilibrium under the axial load alone"
        run.rescued = stepper.rescued
    finally:
        ops.wipe()
    return run


class _Stepper:
    def __init__(self, ops: Any, tolerance: float) -> None:
        self.ops, self.tolerance, self.rescued = ops, tolerance, 0

    def _use(self, algorithm: tuple[Argument, ...], iterations: int) -> None:
        self.ops.test("NormUnbalance", self.tolerance, iterations)
        self.ops.algorithm(*algorithm)

    def advance(self, start: float, end: float, halvings: int = 0) -> bool:
        self.ops.setTime(end)
        return self.ops.analyze(1) == 0 or self.rescue(start, end, halvings)

    def rescue(self, start: float, end: float, halvings: int = 0) -> bool:
        """Every method must meet the same tolerance."""
        self.rescued += not halvings
        solved = False
        for method in FALLBACKS + (LAST_RESORTS if halvings == HALVINGS else []):
            self._use(*method)
            self.ops.setTime(end)
            if solved := self.ops.analyze(1) == 0:
                break
        self._use(*NEWTON)
        if solved or halvings == HALVINGS:
            return solved
        middle = (start + end) / 2
        return self.advance(start, middle, halvings + 1) and self.advance(middle, end, halvings + 1)


def _follow(ops: Any, analysis: Analysis, stepper: _Stepper, run: Run) -> None:
    set_time, analyze, read, record = ops.setTime, ops.analyze, ops.nodeDisp, run.rows.extend
    low, middle, top = analysis.nodes
    here, farthest = 0.0, {True: 0.0, False: 0.0}
    record((here, *read(low), *read(middle)[1:], read(top, 3)))
    targets = analysis.loading()
    target = next(targets, None)
    while target is not None:
        first_row, up = len(run.rows) // COLUMNS, target > here
        for step in steps(here, target, farthest[up], analysis.yield_displacement, analysis.step_scale):
            if step == here:
                continue
            set_time(step)
            if analyze(1) and not stepper.rescue(here, step):
                run.stop = f"no convergence at {here:.4g} mm on the way to {target:.4g} mm, with any method or step"
                return
            x, y, turn = read(low)
            if not math.isfinite(x):
                run.stop = f"OpenSees gave a force that is not finite at {step:.4g} mm"
                return
            here, (_, rise, tilt) = step, read(middle)
            record((here, x, y, turn, rise, tilt, read(top, 3)))
        farthest[up] = max(farthest[up], here) if up else min(farthest[up], here)
        for kind, fibres in analysis.probes.items():
            if kind not in run.damage and any(_broken(ops, analysis.hinge, fibre) for fibre in fibres):
                run.damage[kind] = first_row - 1, len(run.rows) // COLUMNS
        try:
            target = targets.send(run.rows[1 - COLUMNS] * analysis.shear_stiffness + analysis.p_delta * here)
        except StopIteration:
            return


def _broken(ops: Any, element: int, fibre: int) -> bool:
    return ops.eleResponse(element, "section", "fiber", str(fibre), "failure")[0] > 0

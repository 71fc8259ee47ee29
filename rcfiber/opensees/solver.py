"""Runs an analysis in this process."""

from array import array
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from rcfiber.opensees import driver, runtime, transient
from rcfiber.opensees.commands import Command

FOLDED = "the solver jumped to a false equilibrium; try a smaller model.step_scale"
FINER_STEPS = 0.5, 0.25


class Probe(NamedTuple):
    """The outer fibres of a hinge whose loss shows one kind of damage."""

    element: int
    fibres: tuple[int, ...]


Watched = tuple[int, str]  # the number of a hinge, and a kind of damage


@dataclass(frozen=True)
class Analysis:
    """Everything that a run needs, as plain data."""

    model: list[Command]  # up to the axial load
    after_gravity: list[Command]
    programme: driver.Pushing | transient.Shaking
    recorders: driver.Recorders
    probes: dict[Watched, Probe]
    tolerance: float
    largest_curvature: float | None = None  # 1/mm. Past it, the links of a chain have folded up.


@dataclass
class Run:
    values: "array[float]" = field(default_factory=lambda: array("d"))  # row after row, as the gauges read them
    rows: int = 0
    stop: str | None = None  # why the protocol was not finished
    damage: dict[Watched, tuple[int, int]] = field(default_factory=dict)  # the rows between which each probe broke
    rescued: int = 0  # steps that Newton's method alone did not solve
    version: str = ""
    periods: tuple[float, ...] = ()  # of a pier that was shaken, from the first

    @property
    def period(self) -> float | None:
        return self.periods[0] if self.periods else None

    def record(self, row: list[float]) -> None:
        self.values.fromlist(row)
        self.rows += 1


class Probes:
    """A watch on the hinges' outer fibres, which asks now and then whether one has failed by fatigue."""

    def __init__(self, ops: Any, probes: dict[Watched, Probe], run: Run) -> None:
        self.ops, self.waiting, self.run = ops, dict(probes), run
        self.start = 0

    def look(self) -> None:
        for watched in [watched for watched, probe in self.waiting.items() if self._broken(probe)]:
            self.run.damage[watched] = self.start, self.run.rows
            del self.waiting[watched]
        self.start = self.run.rows - 1

    def _broken(self, probe: Probe) -> bool:
        response = self.ops.eleResponse
        return any(response(probe.element, "section", "fiber", str(fibre), "failure")[0] > 0 for fibre in probe.fibres)


def _recorder(analysis: Analysis, run: Run) -> Callable[[list[float]], None]:
    """The function that records a row. For a chain it refuses one in which the links have folded up.

    Between two soft hinges Newton's method can jump to such a state, which is in equilibrium and has no meaning.
    """
    limit = analysis.largest_curvature
    if limit is None:
        return run.record

    def record(row: list[float]) -> None:
        if abs(analysis.recorders.value("curvature [1/mm]", row)) > limit:
            raise driver.NoEquilibrium(FOLDED)
        run.record(row)

    return record


def solve(analysis: Analysis) -> Run:
    """Run an analysis, replacing whatever model this process holds. A chain that folds up is pushed in finer steps."""
    run = _solve_once(analysis)
    for finer in in_finer_steps(analysis):
        if run.stop == FOLDED:
            run = _solve_once(finer)
    return run


def in_finer_steps(analysis: Analysis) -> list[Analysis]:
    """The same push in ever finer steps. There are none for a ground motion."""
    if not isinstance(pushing := analysis.programme, driver.Pushing):
        return []
    scales = [fraction * pushing.step_scale for fraction in FINER_STEPS]
    return [replace(analysis, programme=replace(pushing, step_scale=scale)) for scale in scales]


def _solve_once(analysis: Analysis) -> Run:
    runtime.silence()
    ops = runtime.openseespy()
    run, stepper = Run(version=ops.version()), driver.Stepper(ops, analysis.tolerance)
    probes, record = Probes(ops, analysis.probes, run), _recorder(analysis, run)
    ops.wipe()
    try:
        runtime.execute(analysis.model)
        stepper.apply_gravity()
        runtime.execute(analysis.after_gravity)
        if isinstance(analysis.programme, transient.Shaking):
            run.periods = transient.start_shaking(stepper, analysis.programme)
            stepper = transient.Shaker(ops, analysis.tolerance)
            transient.follow_ground(stepper, analysis.programme, analysis.recorders, record, probes.look)
        else:
            driver.follow(stepper, analysis.programme, analysis.recorders, record, probes.look)
    except driver.NoEquilibrium as stop:
        run.stop = str(stop)
    finally:
        ops.wipe()
    run.rescued = stepper.rescued
    return run

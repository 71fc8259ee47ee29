"""Runs an analysis in this process."""

from array import array
from dataclasses import dataclass, field
from typing import Any

from rcfiber.opensees import driver, runtime
from rcfiber.opensees.commands import Command
from rcfiber.protocols import Loading


@dataclass(frozen=True)
class Analysis:
    """Everything that a run needs, as plain data."""

    model: list[Command]  # up to the axial load
    pushing: list[Command]  # after it: the top then follows the pseudo-time, in mm
    gauges: driver.Gauges
    hinge: int
    probes: dict[str, tuple[int, ...]]  # for each kind of damage, the numbers of the hinge's fibres that show it
    tolerance: float
    yield_displacement: float
    step_scale: float
    loading: Loading


@dataclass
class Run:
    values: "array[float]" = field(default_factory=lambda: array("d"))  # row after row, as the gauges read them
    rows: int = 0
    stop: str | None = None  # why the protocol was not finished
    damage: dict[str, tuple[int, int]] = field(default_factory=dict)  # the leg, as rows, in which each probe broke
    rescued: int = 0  # steps that Newton's method alone did not solve
    version: str = ""

    def record(self, row: list[float]) -> None:
        self.values.fromlist(row)
        self.rows += 1


class Probes:
    """Asks the hinge's outer fibres, after each leg, whether a share of them has been dropped."""

    def __init__(self, ops: Any, hinge: int, fibres: dict[str, tuple[int, ...]], run: Run) -> None:
        self.ops, self.hinge, self.waiting, self.run = ops, hinge, dict(fibres), run
        self.start = 0

    def look(self) -> None:
        for kind in [kind for kind, fibres in self.waiting.items() if any(map(self._broken, fibres))]:
            self.run.damage[kind] = self.start, self.run.rows
            del self.waiting[kind]
        self.start = self.run.rows - 1

    def _broken(self, fibre: int) -> bool:
        return self.ops.eleResponse(self.hinge, "section", "fiber", str(fibre), "failure")[0] > 0


def solve(analysis: Analysis) -> Run:
    """Replaces whatever model this process holds."""
    runtime.silence()
    ops = runtime.openseespy()
    run, stepper = Run(version=ops.version()), driver.Stepper(ops, analysis.tolerance)
    probes = Probes(ops, analysis.hinge, analysis.probes, run)
    ops.wipe()
    try:
        runtime.execute(analysis.model)
        stepper.apply_gravity()
        runtime.execute(analysis.pushing)
        sizes = analysis.yield_displacement, analysis.step_scale
        driver.follow(stepper, analysis.loading, analysis.gauges, *sizes, run.record, probes.look)
    except driver.NoEquilibrium as stop:
        run.stop = str(stop)
    finally:
        ops.wipe()
    run.rescued = stepper.rescued
    return run

"""One analysis, from a case to its history and events."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcfiber.arrays import Array
from rcfiber.mechanics.constants import FITTED, Constants
from rcfiber.mechanics.events import find_events
from rcfiber.mechanics.model import Idealisation, idealise
from rcfiber.mechanics.options import Laws
from rcfiber.opensees.analysis import analysis_of, motion_of
from rcfiber.opensees.cantilever import PARTS
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.protocols import Loading
from rcfiber.response.response import Response
from rcfiber.study.case import Case


@dataclass(frozen=True, eq=False)
class Simulation:
    case: Case
    model: Idealisation
    loading: Loading
    history: dict[str, Array]  # the columns of history.csv
    events: dict[str, float | None]  # the row at which each happened
    stop: str | None
    rescued_steps: int
    opensees: str

    @cached_property
    def response(self) -> Response:
        return Response(self.history["displacement [mm]"], self.history["effective_force [kN]"])

    def reach_at(self, event: str) -> float | None:
        """The largest displacement up to an event, as a test report would give it."""
        if not (point := self.point_of(event)):
            return None
        return max(abs(point[0]), float(np.abs(self.response.displacement[: int(self.events[event] or 0) + 1]).max()))

    def point_of(self, event: str) -> tuple[float, float] | None:
        """Its displacement and effective force."""
        if (row := self.events[event]) is None:
            return None
        rows = np.arange(len(self.response.force))
        return float(np.interp(row, rows, self.response.displacement)), float(np.interp(row, rows, self.response.force))


def simulate(
    case: Case, solve: Callable[[Analysis], Run], laws: Laws | None = None, constants: Constants = FITTED
) -> Simulation:
    model = idealise(case.pier, laws, constants)
    loading = case.loading(model.yield_displacement)
    analysis = analysis_of(model, loading)
    run = solve(analysis)
    motion = motion_of(run, analysis, model.p.height)
    history = {
        "displacement [mm]": motion.displacement,
        "force [kN]": (motion.effective_force - model.p_delta * motion.displacement) / 1e3,
        "effective_force [kN]": motion.effective_force / 1e3,
        **{f"{name} [mm]": part for name, part in zip(PARTS, motion.parts, strict=True)},
    }
    return Simulation(case, model, loading, history, find_events(model, motion), run.stop, run.rescued, run.version)

"""One analysis, from a case to its history and events."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcfiber.arrays import Array
from rcfiber.mechanics.constants import FITTED, Constants
from rcfiber.mechanics.events import find_events
from rcfiber.mechanics.model import Idealisation, idealise
from rcfiber.mechanics.options import Laws
from rcfiber.opensees.analysis import analysis_of, motion_of
from rcfiber.opensees.gauges import history_of, written
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.protocols import Loading
from rcfiber.response.response import Response
from rcfiber.study.case import Case

ULTIMATE_MARGIN = 1.05
FLEXURE_SHEAR_DUCTILITY = 2  # over the bars' first yield; a shear failure before that is simply "shear"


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
        """An axial failure is its ultimate state, if the force has not fallen before."""
        displacement, force = self.history["displacement [mm]"], self.history["effective_force [kN]"]
        return Response(displacement, force, collapse=self.reach_at("axial_failure"))

    @property
    def left_the_elastic_range(self) -> bool:
        """If not, the only corner of its envelope is cracking, which is no yield."""
        return any(row is not None for event, row in self.events.items() if event != "cracking")

    @cached_property
    def readings(self) -> dict[str, Any]:
        """What is read off any history, with the kind of failure and the reach at each event."""
        values = self.response.summary()
        if not (values["ultimate_displacement"] or self.left_the_elastic_range):
            for reading in (values, *filter(None, values["directions"].values())):
                for corner in (reading, *reading["yield_definitions"].values()):
                    corner |= {"yield_displacement": None, "yield_force": None}
        events = {event: self.reach_at(event) for event in self.events}
        return values | {"failure": self._failure(values["ultimate_displacement"], events), "events": events}

    def _failure(self, ultimate: float | None, reaches: dict[str, float | None]) -> str | None:
        """A brittle event names the failure if it comes by the ultimate displacement, and before the bars buckle."""
        buckled = self.events["buckling"] or np.inf
        latest = ULTIMATE_MARGIN * (ultimate or np.inf)
        brittle = {
            event: row
            for event in ("shear_failure", "splice_failure")
            if (row := self.events[event]) is not None and row <= buckled and (reaches[event] or 0) <= latest
        }
        if not brittle:
            return "flexure" if ultimate or reaches["fracture"] else None
        if min(brittle, key=lambda event: brittle[event]) == "splice_failure":
            return "splice"
        ductility = (reaches["shear_failure"] or 0) / (reaches["yield"] or np.inf)
        return "flexure-shear" if ductility >= FLEXURE_SHEAR_DUCTILITY else "shear"

    def reach_at(self, event: str) -> float | None:
        """The largest displacement up to an event, as a test report would give it."""
        if (row := self.events[event]) is None:
            return None
        displacement = self.history["displacement [mm]"]
        return max(abs(_between_rows(displacement, row)), float(np.abs(displacement[: int(row) + 1]).max()))

    def point_of(self, event: str) -> tuple[float, float] | None:
        """Its displacement and effective force."""
        if (row := self.events[event]) is None:
            return None
        return _between_rows(self.response.displacement, row), _between_rows(self.response.force, row)


def _between_rows(values: Array, row: float) -> float:
    before = int(row)
    neighbours = values[before : before + 2]
    return float(neighbours[0] + (row - before) * (neighbours[-1] - neighbours[0]))


def simulate(
    case: Case, solve: Callable[[Analysis], Run], laws: Laws | None = None, constants: Constants = FITTED
) -> Simulation:
    model = idealise(case.pier, laws, constants)
    loading = case.loading(model.yield_displacement)
    analysis = analysis_of(model, loading)
    run = solve(analysis)
    columns = history_of(run, analysis.gauges)
    events = find_events(model, motion_of(columns, run))
    history = {name: columns[name] for name in written(analysis.gauges)}
    return Simulation(case, model, loading, history, events, run.stop, run.rescued, run.version)

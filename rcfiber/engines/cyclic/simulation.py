"""One analysis, from a case to its history and events."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcfiber.arrays import Array
from rcfiber.engines.cyclic.case import Case
from rcfiber.laws.constants import FITTED, Constants
from rcfiber.model.events import Damage
from rcfiber.model.law_options import Laws
from rcfiber.model.pier_model import PierModel
from rcfiber.model.shear_demand import ShearDemand
from rcfiber.model.spring_model import AnalysedModel
from rcfiber.opensees.analysis import analysis_of
from rcfiber.opensees.recorders import DISPLACEMENTS, EFFECTIVE_FORCES, FORCES, written
from rcfiber.opensees.solver import Analysis, Run, in_finer_steps
from rcfiber.opensees.sums import history_of
from rcfiber.opensees.traces import damage_of, jumped_in_shear, shear_demand_of
from rcfiber.pier.pier import Pier
from rcfiber.protocols import Loading
from rcfiber.response.at_an_event import between_rows, largest_until
from rcfiber.response.orbits import strength_along
from rcfiber.response.readings import SimulatedReadings
from rcfiber.response.response import ULTIMATE, Response

ULTIMATE_MARGIN = 1.05
FLEXURE_SHEAR_DUCTILITY = 2  # over the bars' first yield; a shear failure before that is simply "shear"
STEADY_LOAD = 0.01  # of the load that crushes the concrete: an axial load that changes by less counts as constant


@dataclass(frozen=True, eq=False)
class Simulation:
    case: Case
    analysed: AnalysedModel
    loading: Loading
    history: dict[str, Array]  # the columns of history.csv
    damage: Damage
    shear: ShearDemand
    stop: str | None
    rescued_steps: int
    opensees: str
    cut_short: bool = False  # it found no equilibrium somewhere after its axial failure
    bounds: tuple["Simulation", ...] = ()  # under a changing axial load: built for the least, and for the largest

    @property
    def model(self) -> PierModel:
        """The fibre model that was analysed, or to which the analysed spring was fitted."""
        return self.analysed.fibres

    @property
    def events(self) -> dict[str, float | None]:
        """The row at which each event happened."""
        return self.damage.events

    @cached_property
    def response(self) -> Response:
        """The response along the push. An axial failure is its ultimate state if the force has not fallen before."""
        return self._along(EFFECTIVE_FORCES)

    @cached_property
    def lateral(self) -> Response:
        """The same by the lateral force, from which P-delta is taken."""
        return self._along(FORCES)

    @cached_property
    def across(self) -> Response | None:
        """The response across the push, of a pier that moves that way too."""
        load_path = self.model.load_path
        return self._response(EFFECTIVE_FORCES, 1, None) if load_path.orbit or load_path.free else None

    def _along(self, forces: tuple[str, str]) -> Response:
        ends = [self.displacement_at("axial_failure")]
        if self.model.load_path.orbit:
            ends.append(self._response(forces, 1, None).falls_to_fraction(ULTIMATE))
        return self._response(forces, 0, min(filter(None, ends), default=None))

    def _response(self, forces: tuple[str, str], direction: int, collapse: float | None) -> Response:
        displacement, force = self.history[DISPLACEMENTS[direction]], self.history[forces[direction]]
        if not (self.model.load_path.orbit or self.model.load_path.free):
            return Response(displacement, force, collapse=collapse)
        effective = self.history[EFFECTIVE_FORCES[direction]]
        strength = strength_along(displacement, self.history[DISPLACEMENTS[1 - direction]], effective)
        return Response(displacement, force, collapse=collapse, strength=strength + (force - effective))

    @property
    def left_the_elastic_range(self) -> bool:
        """Whether any damage but cracking has occurred.

        If not, the only corner of its envelope is cracking, which is no yield.
        """
        return any(row is not None for event, row in self.events.items() if event != "cracking")

    @cached_property
    def readings(self) -> SimulatedReadings:
        """What is read off any history, with the kind of failure and the reach at each event."""
        read = self.response.readings
        if not (read.ultimate_displacement or self.left_the_elastic_range):
            read = read.without_yield()
        events = {event: self.displacement_at(event) for event in self.events}
        return SimulatedReadings(**vars(read), failure=self._failure(read.ultimate_displacement, events), events=events)

    def _failure(self, ultimate: float | None, reaches: dict[str, float | None]) -> str | None:
        """The failure mode.

        A shear failure or a split lap names the failure if it comes before the bars buckle. A shear failure must also
        come by the ultimate displacement. A lap need not, because after it splits in a push, the pull that follows
        may lose its strength at a smaller displacement.
        """
        buckled = self.events["buckling"] or np.inf
        latest = {"shear_failure": ULTIMATE_MARGIN * (ultimate or np.inf), "splice_failure": np.inf}
        brittle = {
            event: row
            for event in latest
            if (row := self.events[event]) is not None and row <= buckled and (reaches[event] or 0) <= latest[event]
        }
        if not brittle:
            return "flexure" if ultimate or reaches["fracture"] else None
        if min(brittle, key=lambda event: brittle[event]) == "splice_failure":
            return "splice"
        ductility = (reaches["shear_failure"] or 0) / (reaches["yield"] or np.inf)
        return "flexure-shear" if ductility >= FLEXURE_SHEAR_DUCTILITY else "shear"

    def displacement_at(self, event: str) -> float | None:
        """The largest displacement up to an event, as a test report would give it."""
        if (row := self.events[event]) is None:
            return None
        return max(largest_until(self.history[name], row) for name in DISPLACEMENTS if name in self.history)

    def point_of(self, event: str) -> tuple[float, float] | None:
        """The displacement and the effective force at an event."""
        if (row := self.events[event]) is None:
            return None
        return between_rows(self.response.displacement, row), between_rows(self.response.force, row)


def simulate(
    case: Case, solve: Callable[[Analysis], Run], laws: Laws | None = None, constants: Constants = FITTED
) -> Simulation:
    def run_as_built_for(pier: Pier) -> Simulation:
        model = case.model(pier, laws, constants)
        loading = case.loading(model.fibres)
        analysis = analysis_of(model, loading)
        for attempt in (analysis, *in_finer_steps(analysis)):
            run = solve(attempt)
            columns = history_of(run, analysis.recorders)
            if not jumped_in_shear(model, columns):
                break
        damage, shear = damage_of(model, columns, run), shear_demand_of(model, columns, run)
        history = {name: columns[name] for name in written(analysis.recorders)}
        collapsed = damage.events["axial_failure"] is not None  # if so, a later stop does not matter
        stop, cut_short = (None, bool(run.stop)) if collapsed else (run.stop, False)
        return Simulation(case, model, loading, history, damage, shear, stop, run.rescued, run.version, cut_short)

    simulation = run_as_built_for(case.loaded)
    extremes = _extreme_loads(case, simulation.model)
    bounds = tuple(run_as_built_for(case.pier.replace({"axial_load": load})) for load in extremes)
    return replace(simulation, bounds=bounds) if bounds else simulation


def _extreme_loads(case: Case, model: PierModel) -> list[float]:
    """The least and the largest axial load of a protocol that changes it.

    The shear spring and the body are built for one load. A run for each extreme bounds that error.
    """
    if case.axial_loads is None or case.targets is None:
        return []
    swaying = case.axial_loads[np.argmax(case.targets != 0) :]
    if (
        1e3 * np.ptp(swaying)
        < STEADY_LOAD * model.properties.section.concrete_strength * model.properties.section.outline.area
    ):
        return []
    return [float(swaying.min()), float(swaying.max())]

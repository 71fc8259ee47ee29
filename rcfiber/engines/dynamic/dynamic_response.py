"""One time-history analysis, and what is read off it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rcfiber.arrays import Array
from rcfiber.engines.dynamic.planning import DRIFT_LIMIT, Plan, collapse_displacement
from rcfiber.model.events import Damage
from rcfiber.model.spring_model import SpringModel
from rcfiber.opensees.recorders import DISPLACEMENTS, FORCES, GROUNDS, TIME, written
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.opensees.sums import history_of
from rcfiber.opensees.traces import by_direction, damage_of
from rcfiber.response.at_an_event import between_rows, largest_until

AT_REST = 0.6  # the last fraction of the free vibration, about whose middle the pier will come to rest
TO_MM = 1e3


@dataclass(frozen=True, eq=False)
class DynamicResponse:
    plan: Plan
    columns: dict[str, Array]  # they end with a collapse
    damage: Damage
    collapse: str | None  # "axial_failure", "sway" or "drift_limit"
    stop: str | None  # why it ended with no result
    periods: tuple[float, ...]  # uncracked, from the first
    rescued_steps: int
    opensees: str

    @property
    def events(self) -> dict[str, float | None]:
        """The row of each event."""
        return self.damage.events

    @property
    def period(self) -> float | None:
        return self.periods[0] if self.periods else None

    @cached_property
    def history(self) -> dict[str, Array]:
        return {name: self.columns[name] for name in written(self.plan.analysis.recorders)}

    def _both_ways(self, names: tuple[str, str]) -> Array:
        return np.array([self.columns[name] for name in names if name in self.columns])

    @cached_property
    def sway(self) -> Array:
        """The resultant."""
        return np.linalg.norm(self._both_ways(DISPLACEMENTS), axis=0)

    def event(self, name: str) -> dict[str, Any] | None:
        """The time of an event, the number of its motion, and the largest displacement until then."""
        if (row := self.events[name]) is None:
            return None
        motion = int(np.searchsorted(self.plan.starts, row, "right"))
        return {
            "time": between_rows(self.columns[TIME], row),
            "motion": motion,
            "displacement": largest_until(self.sway, row),
        }

    def of_an_earthquake(self, number: int) -> dict[str, Any]:
        """The peaks and the residual under one motion.

        A motion that was never reached has no values, and one that was not finished has no residual.
        """
        plan, count = self.plan, len(self.sway)
        start, end, earthquake = plan.starts[number], plan.starts[number + 1], plan.earthquakes[number]
        collapsed = self.collapse is not None and count <= end
        settled = count >= end and not collapsed
        found: dict[str, Any] = {"file": earthquake.name, "scale": earthquake.scale, "start": start * plan.step}
        names = (
            ("peak_displacement", "residual_displacement", "peak_force"),
            ("peak_across", "residual_across", "peak_force_across"),
        )
        for (peak, residual, force), moves, forces in zip(
            names, self._both_ways(DISPLACEMENTS), self._both_ways(FORCES), strict=False
        ):
            found[peak] = float(np.abs(moves[start:end]).max()) if start < count else None
            found[residual] = _centre(moves[end - int(AT_REST * plan.free_rows) : end]) if settled else None
            found[force] = float(np.abs(forces[start:end]).max()) if start < count else None
        return found | {"collapsed": collapsed}

    @cached_property
    def energies(self) -> dict[str, Array]:
        """The terms of the energy balance, in kN mm, relative to the ground.

        The absorbed energy is the work of the pier's own forces.
        """
        inertia, columns = self.plan.inertia, self.columns
        masses, moves, speeds, shears = self._masses()
        leans, spins = TO_MM * by_direction(columns, "lean"), by_direction(columns, "spin")
        damping_rate, angular_momentum = inertia.damping_rate(self.period or math.inf), inertia.rotary * spins
        ground, drifts = self._both_ways(GROUNDS), np.diff(moves, axis=0, prepend=0)
        momenta = masses[:, None, None] * speeds
        return {
            "input": _work(-masses[:, None, None] * ground, moves),
            "kinetic": TO_MM * ((momenta * speeds).sum(axis=(0, 1)) + (angular_momentum * spins).sum(axis=0)) / 2,
            "damping": damping_rate * (_work(momenta, moves) + _work(angular_momentum, leans)),
            "absorbed": _work(shears, drifts) + _work(by_direction(columns, "top moment"), leans),
        }

    def _masses(self) -> tuple[Array, Array, Array, Array]:
        """From the lowest mass up: its size, its sway, its speed, and the shear under it."""
        model, inertia, columns = self.plan.analysed, self.plan.inertia, self.columns
        *lower, uppermost = (
            [inertia.modal_mass - inertia.mass] if isinstance(model, SpringModel) else inertia.own_masses
        )

        def at_each(name: str) -> list[Array]:
            return [by_direction(columns, f"node {number} {name}") for number in range(len(lower))]

        return (
            np.array([*lower, inertia.mass + uppermost]),
            np.array([*at_each("sway"), self._both_ways(DISPLACEMENTS)]),
            np.array([*at_each("speed"), by_direction(columns, "speed")]),
            np.array([self._both_ways(FORCES), *at_each("shear above")]),
        )

    @property
    def energy_error(self) -> float:
        """The largest gap in the balance at any time, over the largest input."""
        put_in, *others = self.energies.values()
        gap = np.abs(put_in - np.sum(others, axis=0)).max()
        return float(gap / put_in.max()) if put_in.max() > 0 else 0.0


def _work(forces: Array, moves: Array) -> Array:
    """The work so far at each step, of all the forces together. The last axis is the time."""
    steps = (forces[..., 1:] + forces[..., :-1]) / 2 * np.diff(moves)
    return np.r_[0, np.cumsum(steps.sum(axis=tuple(range(steps.ndim - 1))))]


def _centre(vibration: Array) -> float:
    """A mean that tapers at both ends, so that it does not depend on where in a swing they fall."""
    return float(np.average(vibration, weights=np.hanning(len(vibration))))


def shake(plan: Plan, solve: Callable[[Analysis], Run]) -> DynamicResponse:
    run = solve(plan.analysis)
    columns = history_of(run, plan.analysis.recorders)
    damage = damage_of(plan.analysed, columns, run)
    if (row := damage.events["axial_failure"]) is not None:
        columns = {name: values[: math.ceil(row) + 1] for name, values in columns.items()}
    collapse = "axial_failure" if row is not None else _collapse_by_sway(plan, columns, finished=run.stop is None)
    stop = None if collapse else run.stop
    return DynamicResponse(plan, columns, damage, collapse, stop, run.periods, run.rescued, run.version)


def _collapse_by_sway(plan: Plan, columns: dict[str, Array], finished: bool) -> str | None:
    """The cause of a sidesway collapse, or None.

    The sway runs away once the lateral force has turned against the pier, and pushes it further over.
    """
    moves, forces = (
        np.array([columns[name] for name in names if name in columns]) for names in (DISPLACEMENTS, FORCES)
    )
    sway = np.linalg.norm(moves, axis=0)
    pushed_over = (moves * forces).sum(axis=0) < 0
    if finished and len(sway) < plan.starts[-1]:  # the driver ended at its limit
        at_the_drift_limit = math.isclose(collapse_displacement(plan.model), DRIFT_LIMIT * plan.model.properties.height)
        return "drift_limit" if at_the_drift_limit and not pushed_over[-1] else "sway"
    last = slice(-plan.free_rows // 2, None)
    still_going = pushed_over[last].all() and (np.diff(sway[last]) > 0).all()
    return "sway" if finished and still_going and sway[-1] > plan.model.yield_displacement else None

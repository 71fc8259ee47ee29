"""Incremental dynamic analysis of one motion: the runs that bracket the intensity of each damage state."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcfiber.engines.dynamic.dynamic_response import shake
from rcfiber.engines.dynamic.planning import Earthquake, collapse_displacement, plan
from rcfiber.io.motions.channel import Channel
from rcfiber.model.inertia import Inertia
from rcfiber.model.spring_model import AnalysedModel
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.response import measures
from rcfiber.units import G

EVENT_STATES = ("yield", "spalling", "buckling", "shear_failure", "splice_failure", "fracture")
DAMAGE_STATES = (*EVENT_STATES, "capacity")
STATES = (*DAMAGE_STATES, "collapse")
GROWTH = 1.4, 2.5  # the least and the most, from one run that stands to the next
PRECISION = 1.1  # the lowest intensity that brings a state, over the highest below it that does not
WITHIN_PRECISION = 1.098  # a step that stays within it when the scale is rounded
RETRY_FACTOR = 1.03  # on the intensity of a run that stopped
MOST_RUNS = 48


@dataclass(frozen=True, eq=False)
class Shaken:
    """What is the same in every run."""

    model: AnalysedModel
    inertia: Inertia
    period: float  # uncracked
    capacity: float | None  # the displacement capacity of the cyclic simulation, if that reached it


@dataclass(frozen=True)
class Trial:
    """One time history of an incremental dynamic analysis."""

    scale: float
    sa: float  # g, at the uncracked period
    peak_displacement: float
    collapse: str | None
    stop: str | None
    reaches: dict[str, float | None]  # the largest sway until each state of damage

    def brings(self, state: str) -> bool:
        """Whether the pier has this damage, or has collapsed, which is worse."""
        return bool(self.collapse) or self.reaches.get(state) is not None


AT_REST = Trial(0, 0, 0, None, None, {})


def run_ida(pier: Shaken, channel: Channel, solve: Callable[[Analysis], Run]) -> list[Trial]:
    """Scale a motion from about yield up to collapse, and close in on each state. Returns the runs by intensity."""
    model = pier.model.fibres
    unscaled_sa = measures.spectral_acceleration(channel.acceleration, channel.step, pier.period)
    yield_sa = model.yield_force / 1e3 / (pier.inertia.modal_mass * G)
    scale: float | None = yield_sa / unscaled_sa
    trials: list[Trial] = []
    while scale and len(trials) < MOST_RUNS:
        scale = float(f"{scale:.4g}")
        shaken = shake(plan(pier.model, pier.inertia, [Earthquake((channel,), scale)], brief=True), solve)
        peak = float(shaken.sway.max())
        reaches = {state: (shaken.event(state) or {}).get("displacement") for state in EVENT_STATES}
        reaches["capacity"] = pier.capacity if pier.capacity and peak >= pier.capacity else None
        trials.append(Trial(scale, scale * unscaled_sa, peak, shaken.collapse, shaken.stop, reaches))
        trials.sort(key=lambda trial: trial.scale)
        scale = RETRY_FACTOR * scale if shaken.stop else _next_scale(trials, collapse_displacement(model))
    return trials


def bracket(trials: list[Trial], state: str) -> tuple[Trial, Trial | None]:
    """The weakest run that brings a state, if any does; after the strongest run below it that finished without."""
    below = AT_REST
    for trial in trials:
        if trial.brings(state):
            return below, trial
        if not trial.stop:
            below = trial
    return below, None


def _next_scale(trials: list[Trial], limit: float) -> float | None:
    """The scale of the next run, or None once every state is bracketed closely."""
    strongest, collapsed = bracket(trials, "collapse")
    if not collapsed:
        return strongest.scale * float(np.clip(math.sqrt(limit / strongest.peak_displacement), *GROWTH))
    for state in reversed(STATES):
        below, above = bracket(trials, state)
        if above and above.scale > PRECISION * below.scale:
            return _between(below, above, above.reaches.get(state))
    return None


def _between(below: Trial, above: Trial, reach: float | None) -> float:
    """The scale to try in a gap: where the line between its runs has the state's displacement, or else its middle."""
    if above.scale <= WITHIN_PRECISION**2 * below.scale:
        return math.sqrt(below.scale * above.scale)
    guess = math.sqrt(below.scale * above.scale) or above.scale / GROWTH[1]
    if reach and reach > below.peak_displacement and not above.collapse:
        guess = float(np.interp(reach, (below.peak_displacement, above.peak_displacement), (below.scale, above.scale)))
    return min(max(guess, WITHIN_PRECISION * below.scale), above.scale / WITHIN_PRECISION)


@dataclass(frozen=True)
class Capacity:
    """The scale at which one motion brings a state."""

    scale: float
    censored: bool = False  # it was not reached up to that scale
    by_collapse: bool = False  # the pier collapsed without it
    closely: bool = True  # the runs on either side are within the precision


def capacity(trials: list[Trial], state: str) -> Capacity:
    """The middle of the two runs that bracket a state."""
    below, above = bracket(trials, state)
    if not above:
        return Capacity(below.scale, censored=True)
    return Capacity(
        math.sqrt(below.scale * above.scale) or above.scale,
        by_collapse=above.reaches.get(state) is None and state != "collapse",
        closely=above.scale <= PRECISION * below.scale,
    )

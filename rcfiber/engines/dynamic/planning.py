"""From ground motions and a pier to a time-history analysis: its mass, its step, and where it ends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np

from rcfiber import limits
from rcfiber.arrays import Array
from rcfiber.engines.dynamic import resampling
from rcfiber.engines.spring_fitting import spring_model_of
from rcfiber.errors import OpenSeesError, refusal
from rcfiber.io.motions.channel import Channel
from rcfiber.model.idealise import idealise
from rcfiber.model.inertia import Inertia, first_mode_inertia, with_higher_modes
from rcfiber.model.law_options import Laws
from rcfiber.model.load_path import LoadPath
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel, SpringModel
from rcfiber.opensees.analysis import shaking_of
from rcfiber.opensees.isolated import solve_apart
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.pier.pier import Pier
from rcfiber.response import measures
from rcfiber.response.orbits import BIAXIAL_RATIO
from rcfiber.units import G

STEPS_A_PERIOD = 50  # of the period at yield
WEAK_STEPS_A_PERIOD = 200  # a pier that hardly cracks rings at a shorter period, and with little damping
SHORTEST_SECOND_PERIOD = 0.1  # s. A stiffer mode is hardly excited, and needs no finer step.
STEPS_A_SECOND_PERIOD = 16  # of a pier with its own mass, uncracked
WEAK = 0.3  # a motion's spectral displacement over the yield displacement
LONGEST_STEP = 0.02  # s
FREE_PERIODS = 20  # of vibration after each motion
BRIEF_FREE_PERIODS = 3
BRIEF_FRACTIONS = 1e-4, 0.997  # of the Arias intensity, between which a brief run takes the motion
DRIFT_LIMIT = 0.15  # the model was checked no further, and no pier that has swayed so far is fit to stand


@dataclass(frozen=True, eq=False)
class Earthquake:
    """One earthquake: a channel along the push, and perhaps one across it."""

    channels: tuple[Channel, ...]
    scale: float = 1.0

    @property
    def name(self) -> str:
        return PurePath(self.channels[0].file).name


def require_mass(pier: Pier) -> None:
    """Raise InputError for a pier that has nothing to take its mass from."""
    if pier.mass is None and pier.axial_load <= 0 and not pier.self_weight:
        raise refusal("mass", "is required, as the pier has no axial load to take it from; give it in t")


def inertia_of(pier: Pier, model: AnalysedModel) -> Inertia:
    """The mass and the damping. A given ratio holds at the uncracked period, and the default at the yield period."""
    require_mass(pier)
    fibres, mass = model.fibres, pier.mass or max(pier.axial_load, 0) / G
    if isinstance(model, SpringModel):
        inertia = first_mode_inertia(fibres, mass, 0.0, pier.damping)
    else:
        inertia = with_higher_modes(first_mode_inertia(fibres, mass, pier.rotary_inertia, pier.damping), fibres)
    if "damping" not in pier.model_fields_set:
        return replace(inertia, damping_period=yield_periods(fibres, inertia)[0])
    if isinstance(model, SpringModel):  # which is cracked from the start, and so has no uncracked period of its own
        return replace(inertia, damping_period=at_rest(pier, fibres).period)
    return inertia


def at_rest(pier: Pier, model: PierModel) -> Run:
    """A run with no steps, which gives the uncracked period."""
    run = solve_apart(shaking_of(model, inertia_of(pier, model), np.zeros((1, 1)), 1.0, model.properties.height))
    if not run.period:
        raise OpenSeesError(str(run.stop))
    return run


def model_for(pier: Pier, earthquakes: Sequence[Earthquake], laws: Laws | None, spring: bool = False) -> AnalysedModel:
    pairs = [[np.abs(channel.acceleration).max() for channel in earthquake.channels] for earthquake in earthquakes]
    two_ways = [pair for pair in pairs if len(pair) == 2]
    biaxial = any(min(pair) > BIAXIAL_RATIO * max(pair) for pair in two_ways)
    model = idealise(pier, laws, load_path=LoadPath(pier.protocol.angle, free=bool(two_ways), biaxial=biaxial))
    return spring_model_of(model) if spring else model


def yield_periods(model: PierModel, inertia: Inertia) -> list[float]:
    """The period on each axis, by the secant stiffness at first yield. A tonne on a N/mm is a kg on a N/m."""
    return [
        2 * math.pi * math.sqrt(inertia.modal_mass * direction.yield_displacement / direction.yield_force)
        for direction in model.directions
    ]


def collapse_displacement(model: PierModel) -> float:
    """The displacement at which P-delta takes all the strength of even an undamaged pier; or else the drift limit."""
    strength = max(direction.peak_force for direction in model.directions)
    unstable = strength / model.p_delta if model.p_delta > 0 else math.inf
    return min(unstable, DRIFT_LIMIT * model.properties.height)


@dataclass(frozen=True, eq=False)
class Plan:
    analysed: AnalysedModel
    inertia: Inertia
    earthquakes: Sequence[Earthquake]
    step: float
    starts: list[int]  # the first row of each earthquake, and then the number of rows
    free_rows: int  # of the vibration after each
    analysis: Analysis

    @property
    def model(self) -> PierModel:
        """The fibre model that is shaken, or to which the shaken spring was fitted."""
        return self.analysed.fibres


def plan(model: AnalysedModel, inertia: Inertia, earthquakes: Sequence[Earthquake], brief: bool = False) -> Plan:
    """A `brief` run leaves out the quiet ends of the motion, and does not wait for the pier to come to rest."""
    periods = yield_periods(model.fibres, inertia)
    step = _step(model, earthquakes, min(periods), inertia)
    free_rows = math.ceil((BRIEF_FREE_PERIODS if brief else FREE_PERIODS) * max(periods) / step)
    duration = sum(max(len(one.acceleration) * one.step for one in earthquake.channels) for earthquake in earthquakes)
    if duration / step + free_rows * len(earthquakes) > limits.STEPS:
        cause = f"{duration:.0f} s in steps of {step:g} s would pass the limit of {limits.STEPS} steps"
        raise refusal("motions", f"{cause}; check the mass, or raise model.step_scale")
    directions = max(len(earthquake.channels) for earthquake in earthquakes)
    grounds = [_ground(earthquake, directions, step, free_rows, brief) for earthquake in earthquakes]
    starts = np.cumsum([0, *(ground.shape[1] for ground in grounds)]).tolist()
    analysis = shaking_of(model, inertia, np.hstack(grounds).round(8), step, collapse_displacement(model.fibres), brief)
    return Plan(model, inertia, earthquakes, step, starts, free_rows, analysis)


def _step(model: AnalysedModel, earthquakes: Sequence[Earthquake], period: float, inertia: Inertia) -> float:
    def demand(earthquake: Earthquake) -> float:
        spectral = max(
            measures.spectral_displacement(one.acceleration, one.step, period) for one in earthquake.channels
        )
        return 1e3 * abs(earthquake.scale) * spectral / model.fibres.yield_displacement

    weak = isinstance(model, PierModel) and demand(earthquakes[0]) < WEAK  # after a strong one, the pier is cracked
    step = min(period / STEPS_A_PERIOD, LONGEST_STEP) * (STEPS_A_PERIOD / WEAK_STEPS_A_PERIOD if weak else 1)
    if inertia.second_period:
        step = min(step, max(inertia.second_period, SHORTEST_SECOND_PERIOD) / STEPS_A_SECOND_PERIOD)
    return float(f"{step:.2g}") * model.fibres.options.step_scale


def _ground(earthquake: Earthquake, directions: int, step: float, free_rows: int, brief: bool) -> Array:
    """A row for each direction."""
    rows = []
    for channel in earthquake.channels:
        acceleration = resampling.strong_part(channel.acceleration, BRIEF_FRACTIONS) if brief else channel.acceleration
        rows.append(earthquake.scale * resampling.at_step(acceleration, channel.step, step))
    ground = np.zeros((directions, max(map(len, rows)) + free_rows))
    for number, row in enumerate(rows):
        ground[number, : len(row)] = row
    return ground

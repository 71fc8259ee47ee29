"""The fit of the equivalent spring to three analyses of the fibre model."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcfiber import protocols
from rcfiber.arrays import Array
from rcfiber.errors import OpenSeesError, refusal
from rcfiber.model.events import EVENTS, Damage
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import Backbone, Spring, SpringModel
from rcfiber.opensees import one_spring, runtime
from rcfiber.opensees.analysis import analysis_of
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.isolated import KEPT
from rcfiber.opensees.recorders import DISPLACEMENTS, EFFECTIVE_FORCES
from rcfiber.opensees.solver import solve
from rcfiber.opensees.sums import history_of
from rcfiber.opensees.traces import damage_of
from rcfiber.response.at_an_event import largest_until
from rcfiber.response.response import Response

LARGEST_DRIFT = 0.15
FEW_CYCLES = 1.0, -0.85, 0.45, -0.3  # the turning points of one step of the second loading, in amplitudes
FEW_CYCLES_GROWTH = 1.5
WEIGHTS = {"cycles": 1.0, "few_cycles": 1.0, "push": 0.4, "pull": 0.4}
ROUNDING = 0.03  # of the peak force: larger errors count by their size, and smaller ones by their square
PULL = 0.02  # on each parameter's logarithm, towards its first guess
TRIAL_CHANGE = 0.03  # of a logarithm, for the slopes
WIDEST_CHANGE = 4.0
PARAMETERS = 11


@dataclass(frozen=True, eq=False)
class FibreRun:
    """One analysis of the fibres, up to any collapse; in mm and N."""

    displacement: Array
    force: Array
    damage: Damage

    @cached_property
    def response(self) -> Response:
        return Response(self.displacement, self.force)

    @cached_property
    def path_fractions(self) -> Array:
        """The fraction of the whole path that each row stands for."""
        travel = np.abs(np.gradient(self.displacement))
        return travel / travel.sum()

    def reach(self, event: str) -> float | None:
        row = self.damage.events[event]
        return None if row is None else largest_until(self.displacement, row)


@dataclass(frozen=True, eq=False)
class Fit:
    spring: Spring
    fibres: dict[str, FibreRun]
    spring_forces: dict[str, Array]  # at the same displacements


def _loadings(model: PierModel) -> dict[str, protocols.Loading]:
    """Two cycles at each multiple of yield; few and uneven cycles, as in an earthquake; and a single push."""
    unit, limit = model.yield_displacement, LARGEST_DRIFT * model.properties.height
    steps = max(math.ceil(math.log(2 * limit / unit, FEW_CYCLES_GROWTH)), 1)
    amplitudes = [min(unit / 2 * FEW_CYCLES_GROWTH**step, limit) for step in range(steps + 1)]
    turning_points = tuple((part * amplitude, 0.0, 0.0) for amplitude in amplitudes for part in FEW_CYCLES)
    found: dict[str, protocols.Loading] = {
        "cycles": protocols.Multiples(unit, limit, cycles=2),
        "few_cycles": protocols.Listed(turning_points),
        "push": protocols.Listed(((limit, 0.0, 0.0),)),
    }
    p = model.properties
    alike_both_ways = all(part.section.symmetric for part in (p, *(link.properties for link in model.links)))
    return found if alike_both_ways else found | {"pull": protocols.Listed(((-limit, 0.0, 0.0),))}


def _run(model: PierModel, loading: protocols.Loading) -> FibreRun:
    analysis = analysis_of(model, loading)
    run = solve(analysis)
    history = history_of(run, analysis.recorders)
    damage = damage_of(model, history, run)
    collapse = damage.events["axial_failure"]
    if run.rows < 3 or (run.stop and collapse is None):
        raise OpenSeesError(f"no spring can be fitted, as the fibre model stopped: {run.stop}")
    rows = slice(None if collapse is None else max(math.ceil(collapse) + 1, 3))
    return FibreRun(history[DISPLACEMENTS[0]][rows], 1e3 * history[EFFECTIVE_FORCES[0]][rows], damage)


def _first_backbone(push: FibreRun, yield_displacement: float) -> Backbone:
    """The first guess for one way, from the push that way."""
    readings = push.response.readings
    ultimate = readings.ultimate_displacement or readings.largest_displacement
    plastic = max(0.7 * ultimate - yield_displacement, 0.3 * yield_displacement)
    return Backbone(readings.yield_force or readings.peak_force, 1.1, plastic, ultimate, 0.1)


def _first_guess(model: PierModel, fibres: dict[str, FibreRun]) -> Spring:
    readings = fibres["cycles"].response.readings
    at_yield = readings.yield_displacement or model.yield_displacement
    push, pull = (_first_backbone(fibres.get(name, fibres["push"]), at_yield) for name in ("push", "pull"))
    energy = 40 * push.plastic_displacement
    return Spring(
        stiffness=(readings.yield_force or readings.peak_force) / at_yield,
        push=push,
        pull=pull,
        strength_energy=energy,
        post_capping_energy=energy,
        unloading_energy=energy,
        pinching_force=0.73,
        pinching_displacement=0.5,
        damage={event: _damage_displacement(fibres, event) for event in EVENTS},
        critical_height=fibres["cycles"].damage.critical_height,
        errors={},
    )


def _damage_displacement(fibres: dict[str, FibreRun], event: str) -> float | None:
    """The geometric mean of the event's displacements under many cycles and under few; else that under a push."""
    cyclic = list(filter(None, (fibres[name].reach(event) for name in ("cycles", "few_cycles"))))
    return math.prod(cyclic) ** (1 / len(cyclic)) if cyclic else fibres["push"].reach(event)


def _odds_times(fraction: float, factor: float) -> float:
    """A fraction with its odds multiplied, which stays between zero and one."""
    return factor * fraction / (factor * fraction + 1 - fraction)


def _changed(guess: Spring, logarithms: Array) -> Spring:
    """The spring with each parameter multiplied. Both ways change alike."""
    force, stiffness, plastic, post_capping, hardening, residual, *cyclic = np.exp(logarithms).tolist()
    energy, post_capping_energy, unloading_energy, pinching_force, pinching_displacement = cyclic

    def side(first: Backbone) -> Backbone:
        return Backbone(
            yield_force=force * first.yield_force,
            capping_ratio=1 + hardening * (first.capping_ratio - 1),
            plastic_displacement=plastic * first.plastic_displacement,
            post_capping_displacement=post_capping * first.post_capping_displacement,
            residual_ratio=_odds_times(first.residual_ratio, residual),
        )

    return replace(
        guess,
        stiffness=stiffness * guess.stiffness,
        push=side(guess.push),
        pull=side(guess.pull),
        strength_energy=energy * guess.strength_energy,
        post_capping_energy=energy * post_capping_energy * guess.post_capping_energy,
        unloading_energy=energy * unloading_energy * guess.unloading_energy,
        pinching_force=_odds_times(guess.pinching_force, pinching_force),
        pinching_displacement=_odds_times(guess.pinching_displacement, pinching_displacement),
    )


def _forces(spring: Spring, displacement: Array) -> Array:
    """The spring's force along a path, from OpenSees' own material."""
    ops, b = runtime.openseespy(), Builder(force=1.0, length=1.0)
    tag = one_spring.add_material(b, spring)
    ops.wipe()
    runtime.execute(b.commands)
    ops.testUniaxialMaterial(tag)
    forces = []
    for value in displacement.tolist():
        ops.setStrain(value)
        forces.append(ops.getStress())
    return np.nan_to_num(forces)


def _fit_here(model: PierModel) -> Fit:
    from scipy.optimize import least_squares

    fibres = {name: _run(model, loading) for name, loading in _loadings(model).items()}
    guess, peak = _first_guess(model, fibres), float(np.abs(fibres["cycles"].force).max())

    def residuals(logarithms: Array) -> Array:
        spring, found = _changed(guess, logarithms), [PULL * logarithms]
        for name, run in fibres.items():
            errors = (_forces(spring, run.displacement) - run.force) / peak
            found.append(errors * np.sqrt(WEIGHTS[name] * run.path_fractions / np.hypot(errors, ROUNDING)))
        return np.concatenate(found)

    def slopes(logarithms: Array) -> Array:
        here = residuals(logarithms)
        return (
            np.array([residuals(logarithms + step) - here for step in TRIAL_CHANGE * np.eye(PARAMETERS)]).T
            / TRIAL_CHANGE
        )

    bounds = -WIDEST_CHANGE, WIDEST_CHANGE
    spring = _changed(guess, least_squares(residuals, np.zeros(PARAMETERS), slopes, bounds, ftol=1e-3, max_nfev=30).x)
    forces = {name: _forces(spring, run.displacement) for name, run in fibres.items()}
    errors = {name: float(run.path_fractions @ np.abs(forces[name] - run.force)) / peak for name, run in fibres.items()}
    return Fit(replace(spring, errors=errors), fibres, forces)


def fit_spring(model: PierModel) -> Fit:
    """Fit the spring, in a process of its own."""
    if model.two_directions:
        cause = (
            "the spring acts in one plane of the section; it takes no orbit, second component, skew or lopsided section"
        )
        raise refusal("model", cause)
    return KEPT.call(_fit_here, model)


def spring_model_of(model: PierModel) -> SpringModel:
    """The equivalent spring of a fibre model."""
    return SpringModel(fit_spring(model).spring, model)

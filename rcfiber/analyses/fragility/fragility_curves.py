"""From the runs of an incremental dynamic analysis to `ida.csv` and `fragility.json`."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from rcfiber.analyses.fragility import lognormal
from rcfiber.analyses.fragility.ida import DAMAGE_STATES, STATES, bracket, capacity
from rcfiber.analyses.fragility.ida_study import Ida
from rcfiber.analyses.fragility.pelicun_table import limit_states
from rcfiber.engines.cyclic import intervals
from rcfiber.engines.dynamic.dynamic_warnings import pier_warnings
from rcfiber.engines.dynamic.planning import DRIFT_LIMIT
from rcfiber.io.formats import FORMAT, Summary, tidy
from rcfiber.messages import Message, Topic, about_input, note, texts, warning
from rcfiber.version import __version__

FEWEST_MOTIONS = 11  # as ASCE 7 asks for a time-history analysis
MOSTLY = 0.5  # of the collapses, from which the drift limit sets their curve
EXTRAPOLATED = 0.1  # of an annual rate, from which the hazard curve is too short
RECORDS_ALONE = "dispersion is from record to record alone; total_dispersion adds the model's error on tested columns"


def ida_headers(ida: Ida) -> list[str]:
    outcome = ["motion", "scale", "sa [g]", "peak_displacement [mm]", "collapsed", "cause", "completed", *DAMAGE_STATES]
    return list(dict.fromkeys([*outcome, _intensity_header(ida)]))


def _intensity_header(ida: Ida) -> str:
    return f"{ida.intensity.name} [{ida.intensity.unit}]"


def ida_rows(ida: Ida) -> Iterator[dict[str, Any]]:
    for name, trials in ida.trials.items():
        for trial in trials:
            yield {
                "motion": name,
                "scale": trial.scale,
                _intensity_header(ida): tidy(trial.scale * ida.unscaled_intensity(name)),
                "sa [g]": trial.sa,
                "peak_displacement [mm]": trial.peak_displacement,
                "collapsed": bool(trial.collapse),
                "cause": trial.collapse or trial.stop,
                "completed": trial.stop is None,
                **{state: trial.reaches[state] is not None for state in DAMAGE_STATES},
            }


def _state(ida: Ida, state: str) -> dict[str, Any]:
    """The fragility curve of one damage state. A state that no motion brings before the collapse has no curve."""
    found = {name: capacity(trials, state) for name, trials in ida.trials.items()}
    intensities = {name: one.scale * ida.unscaled_intensity(name) for name, one in found.items()}
    reached = {name: intensities[name] for name, one in found.items() if not one.censored}
    exceeded = [intensities[name] for name, one in found.items() if one.censored and one.scale]
    by_collapse = sum(one.by_collapse for one in found.values())
    curve = lognormal.Lognormal()
    if by_collapse < len(reached):
        curve = lognormal.fit(np.array(list(reached.values())), np.array(exceeded))
    counts = {
        "reached": len(reached) - by_collapse,
        "collapsed_first": by_collapse,
        "censored": len(found) - len(reached),
    }
    return asdict(curve) | _risk(ida, state, curve) | counts | {"capacities": reached if curve.median else {}}


def _risk(ida: Ida, state: str, curve: lognormal.Lognormal) -> dict[str, float | None]:
    """The dispersion with the model's own error, and the annual rate by it.

    An error in the displacement at a state is taken to be the same error in its intensity.
    """
    of_the_model = intervals.dispersion(ida.cyclic, "yield_displacement" if state == "yield" else "capacity")
    total = None if curve.dispersion is None else math.hypot(curve.dispersion, of_the_model)
    found = {"model_dispersion": of_the_model, "total_dispersion": total}
    if not ida.hazard:
        return found
    rate, beyond = ida.hazard.annual_rate(curve.median, total) if curve.median and total else (None, None)
    return found | {"annual_rate": rate, "extrapolated": beyond}


def _causes(ida: Ida) -> dict[str, int]:
    """The number of motions by the cause of their first collapse."""
    first = (bracket(trials, "collapse")[1] for trials in ida.trials.values())
    return dict(Counter(str(trial.collapse) for trial in first if trial).most_common())


def fragility_summary(ida: Ida) -> Summary:
    states = {state: _state(ida, state) for state in STATES}
    states["collapse"]["causes"] = _causes(ida)
    trials = [trial for found in ida.trials.values() for trial in found]
    stopped = sum(trial.stop is not None for trial in trials)
    warnings = [
        *_of_the_states(ida, states),
        *_of_the_study(ida, states["collapse"]["censored"], stopped),
        *ida.warnings,
    ]
    return tidy(
        {
            "format": FORMAT,
            "name": ida.pier.name,
            "warnings": texts([*warnings, *pier_warnings(ida.pier, ida.model), note(Topic.METHOD, RECORDS_ALONE)]),
            "period": ida.period,
            "yield_period": ida.yield_period,
            "intensity": asdict(ida.intensity) | {"unit": ida.intensity.unit, "label": ida.intensity.label},
            "mass": ida.inertia.mass,
            "damping": ida.inertia.uncracked_damping(ida.period),
            "capacity": ida.capacity,
            "motions": len(ida.trials),
            "runs": len(trials),
            "stopped_runs": stopped,
            "confidence": lognormal.CONFIDENCE,
            "states": states,
            "limit_states": limit_states(states),
            "read": {"hazard": ida.hazard.reading.summary()} if ida.hazard else {},
            "model": ida.model.describe(),
            "versions": {"rcfiber": __version__, "opensees": ida.opensees},
        }
    )


def _of_the_states(ida: Ida, states: dict[str, dict[str, Any]]) -> Iterator[Message]:
    causes = states["collapse"]["causes"]
    if at_the_limit := causes.get("drift_limit"):
        text, total = "{count} of the {total} collapses are only the drift limit of {limit:.0%}", sum(causes.values())
        if at_the_limit >= MOSTLY * total:
            text += ", so that curve is no physical collapse: judge the pier by fracture and capacity"
        yield warning(Topic.METHOD, text, count=at_the_limit, total=total, limit=DRIFT_LIMIT)
    if wide := [state for state in STATES if not all(capacity(runs, state).closely for runs in ida.trials.values())]:
        text = "for some motions, no two runs within 10% bracket these states: {states}"
        yield warning(Topic.INCOMPLETE, text, states=", ".join(wide))
    if ida.hazard:
        yield from about_input(ida.hazard.reading.warnings, ida.hazard.reading.file)
    if short := [state for state, curve in states.items() if (curve.get("extrapolated") or 0) > EXTRAPOLATED]:
        text = "the hazard curve was extended as a power law, for over a tenth of the annual rate of {states}"
        yield warning(Topic.INCOMPLETE, text, states=", ".join(short))
    if ida.intensity.name == "avgsa":
        text = (
            "pelicun has no mean spectral acceleration: pelicun.csv asks for Sa at the yield period, so pass it as that"
        )
        yield note(Topic.METHOD, text)


def _of_the_study(ida: Ida, censored: int, stopped: int) -> Iterator[Message]:
    for problem in ida.motions.problems:
        yield warning(Topic.INPUT, "a motion is left out: {problem}", problem=problem)
    for name in (name for name in ida.motions.motions if name not in ida.trials):
        yield warning(Topic.INCOMPLETE, "{name} is left out: {reason}", name=name, reason=ida.outcomes[name].reason)
    if len(ida.trials) < FEWEST_MOTIONS:
        text = "the curves rest on {count} motions, which is too few to trust them"
        yield warning(Topic.INCOMPLETE, text, count=len(ida.trials))
    if censored:
        text = "{count} motions never collapsed the pier; they count as standing up to their strongest run"
        yield warning(Topic.INCOMPLETE, text, count=censored)
    if stopped:
        text = "{count} runs found no equilibrium; they count neither as a collapse nor as standing"
        yield warning(Topic.INCOMPLETE, text, count=stopped)

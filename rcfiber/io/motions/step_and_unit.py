"""A channel's step and unit, from its file and from the user; and the checks of its values against both."""

import math

import numpy as np

from rcfiber.errors import InputError, Problem, bad_argument, refusal
from rcfiber.io.motions.channel import FEWEST_POINTS, STEPS, Channel, Stated, not_acceleration, require_within_the_limit
from rcfiber.io.reading import MotionOptions
from rcfiber.io.unit_words import acceleration_factor, is_of_movement
from rcfiber.units import G

HIGHEST_PEAK = 6 * G  # half as much again as any that was recorded
USUAL_PEAKS = 0.005 * G, 2.5 * G  # of a record that is worth an analysis
PEAK_MISMATCH = 0.02
KNOWN_UNITS = "g, gal, m/s2, cm/s2, mm/s2, in/s2 or ft/s2"


def check_options(options: MotionOptions) -> None:
    step, unit = options.step, options.unit
    if unit is not None and not acceleration_factor(unit):
        raise bad_argument("unit", f"must be a unit of acceleration, such as {KNOWN_UNITS}; not {unit[:30]!r}")
    if step is not None and not STEPS[0] <= step <= STEPS[1]:
        raise bad_argument("step", f"must be from {STEPS[0]:g} to {STEPS[1]:g} s, not {step:g}")


def settled(stated: Stated, file: str, form: str, number: int, options: MotionOptions) -> Channel:
    require_within_the_limit(len(stated.values))
    if len(stated.values) < FEWEST_POINTS:
        raise refusal("", f"has {len(stated.values)} points; a motion has at least {FEWEST_POINTS}")
    if stated.unit and is_of_movement(stated.unit):
        raise not_acceleration(f"values in {stated.unit}")
    if stated.unit and not acceleration_factor(stated.unit):
        raise refusal("", f"is in {stated.unit[:30]!r}, which is none of {KNOWN_UNITS}; give a corrected record")
    warnings = list(stated.warnings)
    step, unit = _step(stated, options, warnings), _unit(stated, options, warnings)
    if not (step and unit):
        raise InputError(_missing(stated, step, unit))
    if not STEPS[0] <= step <= STEPS[1]:
        cause = f"states a time step of {step:g} s, which is outside {STEPS[0]:g} to {STEPS[1]:g}"
        raise refusal("", cause + "; give it with `step`" * ("step" in stated.loose))
    acceleration = (acceleration_factor(unit) or 0) * stated.values
    warnings += _peak_warnings(stated, unit, by_the_user=unit != stated.unit)
    if stated.values[0] == step and abs(stated.values[1]) < step / 10:
        warnings.append(f"its first value is {step:g}, as its step is; if it is the step, take it out of the file")
    return Channel(file, form, number, stated.name, step, unit, acceleration, stated.changes, warnings)


def _user_wins(argument: str, in_the_file: str, stated: Stated, options: MotionOptions, warnings: list[str]) -> bool:
    """Settle an option that differs from the file. It wins over a free header, and cannot change a fixed format."""
    if options.for_several:
        warnings.append(f"`{argument}` is not used: the file states {in_the_file}")
        return False
    if argument not in stated.loose:
        raise bad_argument(argument, f"the file itself states {in_the_file}; leave `{argument}` out")
    warnings.append(f"`{argument}` is used in place of the {in_the_file} that the header states")
    return True


def _step(stated: Stated, options: MotionOptions, warnings: list[str]) -> float | None:
    if not (stated.step and options.step) or math.isclose(stated.step, options.step, rel_tol=1e-3):
        return stated.step or options.step
    return options.step if _user_wins("step", f"{stated.step:g} s", stated, options, warnings) else stated.step


def _unit(stated: Stated, options: MotionOptions, warnings: list[str]) -> str | None:
    """A peak's unit is that of the values only if their own peak is that number."""
    if not (stated.unit and options.unit) or acceleration_factor(stated.unit) == acceleration_factor(options.unit):
        by_the_peak = (
            unit for peak, unit in stated.peaks if _agree(peak, _peak_of(stated)) and not stated.ambiguities.get("unit")
        )
        return stated.unit or options.unit or next(by_the_peak, None)
    return options.unit if _user_wins("unit", stated.unit, stated, options, warnings) else stated.unit


def _missing(stated: Stated, step: float | None, unit: str | None) -> list[Problem]:
    found = []
    if not step:
        cause = stated.ambiguities.get("step", "the file does not state its time step")
        found += bad_argument("step", f"{cause}; give it in seconds").problems
    if not unit:
        cause = stated.ambiguities.get("unit", "the file does not state its unit")
        if of_a_peak := next((f"{peak:g} {named}" for peak, named in stated.peaks if named), None):
            cause += f", and the values' peak of {_peak_of(stated):.4g} is not the header's {of_a_peak}"
        found += bad_argument("unit", f"{cause}; give it: {KNOWN_UNITS}").problems
    return found


def _peak_of(stated: Stated) -> float:
    return float(np.abs(stated.values).max())


def _agree(in_the_header: float, found: float) -> bool:
    return math.isclose(in_the_header, found, rel_tol=PEAK_MISMATCH)


def _peak_warnings(stated: Stated, unit: str, by_the_user: bool) -> list[str]:
    factor, peak = acceleration_factor(unit) or 0, _peak_of(stated)
    described = f"read in {unit}, its peak is {factor * peak / G:.3g} g"
    if not factor * peak <= HIGHEST_PEAK:
        cause = f"{described}, which is far more than any earthquake's"
        raise bad_argument("unit", cause) if by_the_user or "unit" in stated.loose else refusal("", cause)
    found = []
    if factor * peak > USUAL_PEAKS[1] or (factor * peak < USUAL_PEAKS[0] and (by_the_user or "unit" in stated.loose)):
        found.append(f"{described}; check the unit")
    peaks = [(stated.peak, None)] if stated.peak else stated.peaks
    on_either_side = stated.values.max(), -stated.values.min()
    in_our_unit = [value * (acceleration_factor(named or unit) or 0) / factor for value, named in peaks]
    if peaks and not any(_agree(value, side) for value in in_our_unit for side in on_either_side):
        found.append(f"its peak is {peak:.5g} {unit}, but its header says {peaks[0][0]:g} {peaks[0][1] or ''}".strip())
    return found

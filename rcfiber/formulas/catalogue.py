"""Every built-in formula, evaluated in one way."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from rcfiber.formulas import (
    asce41,
    berry_eberhard,
    caltrans,
    elwood_moehle,
    eurocode8,
    ishibashi2000,
    ishibashi2002,
    machida1987,
    priestley,
    sugano,
    wang,
)
from rcfiber.formulas.ranges import Prediction, Range, Undefined, flexure_flags
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties

Formulas = Mapping[str, Callable[[Pier], Mapping[str, Any]]]


@dataclass(frozen=True)
class Formula:
    title: str
    # Fills in the prediction as far as it can, in mm and kN, and raises Undefined where it cannot go on.
    predict: Callable[[Properties, int, Prediction], None]
    ranges: Callable[[Properties, int], list[Range]]
    # The ranges of what it predicts itself, such as the ductility up to which its pull-out was measured.
    result_ranges: Callable[[Prediction], list[Range]] = lambda out: []
    circles: bool = False  # whether it was made for solid circles too
    flags: Callable[[Properties, Prediction], list[str]] = lambda p, out: []  # that are no range of a number


FORMULAS = {
    "ishibashi2002": Formula(
        "Ishibashi 2002", ishibashi2002.predict, ishibashi2002.ranges, ishibashi2000.result_ranges
    ),
    "ishibashi2000": Formula(
        "Ishibashi 2000", ishibashi2000.predict, ishibashi2000.ranges, ishibashi2000.result_ranges
    ),
    "machida1987": Formula("Machida 1987", machida1987.predict, machida1987.ranges),
    "wang": Formula("Wang", wang.predict, wang.ranges),
    "sugano": Formula("Sugano", sugano.predict, sugano.ranges),
    "priestley": Formula("Priestley", priestley.predict, priestley.ranges, circles=True, flags=flexure_flags),
    "elwood_moehle": Formula("Elwood-Moehle", elwood_moehle.predict, elwood_moehle.ranges),
    "berry_eberhard": Formula("Berry-Eberhard", berry_eberhard.predict, berry_eberhard.ranges, circles=True),
    "asce41": Formula("ASCE 41-17", asce41.predict, asce41.ranges, circles=True),
    "caltrans": Formula("Caltrans SDC 2", caltrans.predict, caltrans.ranges, circles=True, flags=flexure_flags),
    "eurocode8": Formula("Eurocode 8-3", eurocode8.predict, eurocode8.ranges, circles=True, flags=eurocode8.flags),
}


def title(name: str) -> str:
    return FORMULAS[name].title if name in FORMULAS else name


def evaluate(name: str, p: Properties, cycles: int) -> dict[str, Any]:
    """A formula's values, with `out_of_range` flags, and the `reason` for any that are None."""
    out: Prediction = {}
    reason = None
    try:
        FORMULAS[name].predict(p, cycles, out)
    except Undefined as undefined:
        reason = str(undefined)
    flags = []
    if not p.section.outline.plain or (p.section.outline.round and not FORMULAS[name].circles):
        flags.append("the section is not a solid rectangle")
    if not p.section.outline.round or reason is None:
        ranges = [*FORMULAS[name].ranges(p, cycles), *FORMULAS[name].result_ranges(out)]
        flags += [str(limit) for limit in ranges if not limit.holds]
        flags += FORMULAS[name].flags(p, out)
    return out | {"out_of_range": flags, "reason": reason}


def without_a_value(formulas: Mapping[str, Mapping[str, Any]]) -> dict[str, list[str]]:
    """The names of the formulas that do not apply to the pier at all, by their reason."""
    found: dict[str, list[str]] = {}
    for name, values in formulas.items():
        results = (value for key, value in values.items() if key.endswith(("displacement", "ductility")))
        if values.get("reason") and not any(results):
            found.setdefault(values["reason"], []).append(name)
    return found


def not_applying(formulas: Mapping[str, Mapping[str, Any]]) -> str:
    """One line that names them all; empty if there is none."""
    groups = [f"{', '.join(map(title, names))} ({reason})" for reason, names in without_a_value(formulas).items()]
    return f"No value: {'; '.join(groups)}." if groups else ""

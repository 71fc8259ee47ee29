"""The built-in formulas and the user's own, each against a history read by its own definitions."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

from rcfiber.errors import refusal
from rcfiber.formulas import catalogue
from rcfiber.formulas.catalogue import Formulas
from rcfiber.formulas.ishibashi2002 import HELD
from rcfiber.model.load_path import IN_THE_PLANE, LoadPath, frame_of
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.response.response import ULTIMATE, Response
from rcfiber.response.yielding import trilinear_yield

Readings = dict[str, dict[str, float | None]]

QUANTITIES = ("yield_displacement", "yield_force", "peak_force", "ultimate_displacement", "ductility")

# What each formula is there to predict, the main one first.
COMPARED = {
    "ishibashi2002": ("ultimate_displacement", "yield_displacement", "holding_displacement", "peak_force"),
    "ishibashi2000": ("ultimate_displacement",),
    "machida1987": ("ductility",),
    "wang": ("yield_displacement",),
    "sugano": ("yield_displacement",),
    "priestley": ("yield_displacement", "ultimate_displacement"),
    "elwood_moehle": ("ultimate_displacement", "axial_failure_displacement"),
    "berry_eberhard": ("buckling_displacement", "spalling_displacement"),
    "asce41": ("ultimate_displacement", "axial_failure_displacement"),
    "caltrans": ("ultimate_displacement", "yield_displacement", "peak_force"),
    "eurocode8": ("ultimate_displacement", "yield_displacement"),
}
# The comparisons that are not independent.
SHARED = {
    (
        "elwood_moehle",
        "axial_failure_displacement",
    ): "the simulation finds collapse along a shear crack by this equation",
    (
        "ishibashi2002",
        "ultimate_displacement",
    ): "the simulation shares its hinge length and slip, and was fitted to its tests",
    ("ishibashi2000", "ultimate_displacement"): "the simulation shares its slip",
    ("eurocode8", "ultimate_displacement"): "the simulation's damaged length and shear strength follow its annex",
}


def predict(
    pier: Pier, p: Properties, cycles: int, own: Formulas | None = None, load_path: LoadPath = IN_THE_PLANE
) -> dict[str, dict[str, Any]]:
    """Evaluate every formula. The built-in formulas take the section's axis that lies nearest to the push."""
    frame = frame_of(pier, p, load_path)
    found = {name: catalogue.evaluate(name, frame.properties, cycles) for name in catalogue.FORMULAS}
    if frame.heading or load_path.orbit or load_path.free:
        for values in found.values():
            values["out_of_range"].append("the loading is not along one axis of the section")
    if p.segments:
        for values in found.values():
            values["out_of_range"].append("the pier has segments, and the formula takes its base alone")
    for name, formula in (own or {}).items():
        if name in found:
            raise refusal(f"formulas.{name}", "is the name of a built-in formula")
        found[name] = _checked(name, formula(pier))
    return found


def _checked(name: str, values: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(values, Mapping) or not values.keys() <= {*QUANTITIES, "out_of_range", "reason"}:
        raise refusal(f"formulas.{name}", f"must return a dict with keys among {', '.join(QUANTITIES)}")
    out = {"out_of_range": list(map(str, values.get("out_of_range", []))), "reason": values.get("reason")}
    for key in values.keys() & set(QUANTITIES):
        sound = isinstance(values[key], Real) and 0 < float(values[key]) < math.inf
        out[key] = float(values[key]) if sound else None
        out["reason"] = out["reason"] or (None if sound else f"{key} is {values[key]}, not a positive number")
    return dict(sorted(out.items()))


def read_as_defined(
    response: Response,
    predictions: Mapping[str, Mapping[str, Any]],
    events: Mapping[str, float | None] | None = None,
) -> Readings:
    """What each built-in formula predicts, on this history. A test's `events` are unknown."""
    displacement_at = (events or {}).get
    bar_yield = displacement_at("yield")
    yield_load, elastic_load = (predictions[name]["yield_force"] for name in ("ishibashi2002", "machida1987"))
    below_yield_load = response.falls_to(yield_load) if yield_load else None
    candidates = [bar_yield, response.reaches(elastic_load) if elastic_load else None]
    machida_yield, ultimate = min(filter(None, candidates), default=None), response.falls_to_fraction(ULTIMATE)
    trilinear = {"yield_displacement": response.corner(trilinear_yield)[0]}
    by_the_codes = {"ultimate_displacement": ultimate, "yield_displacement": response.readings.yield_displacement}
    assessed = {"ultimate_displacement": ultimate, "axial_failure_displacement": displacement_at("axial_failure")}
    return {
        "ishibashi2002": {
            "yield_displacement": response.reaches(yield_load) if yield_load else None,
            "holding_displacement": response.falls_to_fraction(HELD),
            "ultimate_displacement": below_yield_load,
            "peak_force": float(abs(response.strength).max()),
        },
        "ishibashi2000": {"ultimate_displacement": below_yield_load},
        "machida1987": {
            "yield_displacement": machida_yield,
            "ductility": ultimate / machida_yield if ultimate and machida_yield else None,
        },
        **dict.fromkeys(("wang", "sugano"), trilinear),
        "priestley": trilinear | {"ultimate_displacement": ultimate},
        "elwood_moehle": assessed,
        "berry_eberhard": {
            "buckling_displacement": displacement_at("buckling"),
            "spalling_displacement": displacement_at("spalling"),
        },
        "asce41": assessed,
        "caltrans": by_the_codes | {"peak_force": response.readings.peak_force},
        "eurocode8": by_the_codes,
    }


def _ratio(a: float | None, b: float | None) -> float | None:
    return a / b if a and b else None


def comparison(summary: Mapping[str, Any]) -> list[dict[str, Any]]:
    """One row for each quantity of each formula. A history with no reading of the formula's own gives its usual one."""
    rows = []
    for name, prediction in summary["formulas"].items():
        for quantity in COMPARED.get(name) or [key for key in QUANTITIES if key in prediction]:
            simulated, measured = (
                history.get(name, history).get(quantity) if name in COMPARED else history.get(quantity)
                for history in (summary["simulation"] or {}, summary["test"] or {})
            )
            value = prediction[quantity]
            rows.append(
                {
                    "formula": name,
                    "quantity": quantity,
                    "predicted": value,
                    "simulated": simulated,
                    "measured": measured,
                }
                | {
                    "predicted_over_simulated": _ratio(value, simulated),
                    "predicted_over_measured": _ratio(value, measured),
                }
                | {"in_range": not prediction["out_of_range"], "shared": SHARED.get((name, quantity))}
            )
    return rows

"""The table of the fragility curves, for the terminal and the report."""

from collections.abc import Mapping
from typing import Any

from rcfiber.engines.dynamic.dynamic_warnings import COLLAPSES
from rcfiber.report.display import Rows, number, words


def fragility_table(summary: Mapping[str, Any]) -> Rows:
    def bounds(pair: list[float] | None) -> str:
        return "–".join(number(bound, 2) for bound in pair) if pair else ""

    states = {name: state for name, state in summary["states"].items() if state["reached"] or name == "collapse"}
    rates = ["Annual rate"] * ("annual_rate" in states["collapse"])
    rows = [
        [
            "",
            f"Median [{summary['intensity']['unit']}]",
            "90% bounds",
            "Dispersion",
            "90% bounds",
            "Total",
            *rates,
            "Reached",
        ]
    ]
    for name, state in states.items():
        median = number(state["median"]), bounds(state["median_bounds"])
        dispersions = (
            number(state["dispersion"], 2),
            bounds(state["dispersion_bounds"]),
            number(state["total_dispersion"], 2),
        )
        rate = [f"{state['annual_rate']:.2e}" if state["annual_rate"] else "–" for _ in rates]
        rows.append([words(name), *median, *dispersions, *rate, f"{state['reached']}/{summary['motions']}"])
    return rows


def fragility_remarks(summary: Mapping[str, Any]) -> list[str]:
    """What the intensity is, what caused the collapses, and which states never came."""
    remarks = [f"The intensity is {summary['intensity']['label']}. Total is the dispersion with the model's own error."]
    if causes := summary["states"]["collapse"]["causes"]:
        remarks.append(f"Collapses: {'; '.join(f'{count} as {COLLAPSES[cause]}' for cause, count in causes.items())}.")
    if never := [words(name).lower() for name, state in summary["states"].items() if not state["reached"]]:
        remarks.append(f"Never reached, or not before a collapse: {', '.join(never)}.")
    return remarks

"""The results of a cyclic analysis or of a record, as the terminal shows them."""

from collections.abc import Mapping
from typing import Any

from rcfiber.engines.cyclic.capacity import CAUSES
from rcfiber.formulas.catalogue import not_applying, title, without_a_value
from rcfiber.io.formats import Summary
from rcfiber.model.events import EVENTS
from rcfiber.report.display import Display, number, unit_of, words
from rcfiber.report.terminal import say, say_what_was_read, show, warn

_COLUMNS = {
    "yield_displacement": "Yield",
    "peak_force": "Peak",
    "ultimate_displacement": "Ultimate",
    "ductility": "Ductility",
}


def show_results(summary: Summary, shown: Display, flags: bool = False) -> None:
    """The simulation, the test and each formula. `flags` spells out what is outside each formula's range."""
    simulated = summary.get("simulation") or {}
    sources: dict[str, Any] = {"Simulation": simulated, "  across": simulated.get("across"), "Test": summary["test"]}
    formulas = summary.get("formulas", {})
    left_out = {name for names in without_a_value(formulas).values() for name in names}
    sources |= {title(name): values for name, values in formulas.items() if name not in left_out}
    rows, notes = [["", *(shown.label(text, unit_of(key)) for key, text in _COLUMNS.items()), ""]], []
    for name, values in sources.items():
        if not values:
            continue
        remark = "see below" if values.get("reason") else "out of range" if values.get("out_of_range") else ""
        rows.append([name, *(shown.value(key, values.get(key)) for key in _COLUMNS), values.get("failure") or remark])
        if ranges := values.get("interval"):
            bounds = [shown.range(key, ranges[key]) if key in ranges else "" for key in _COLUMNS]
            rows.append(["  90% interval", *bounds, ""])
        lines = [values.get("reason"), *(values.get("out_of_range", []) if flags else [])]
        notes += [f"{name}: {line}" for line in lines if line]
    say_what_was_read(summary)
    say(summary["name"])
    if simulated:
        say(capacity_sentence(simulated, shown))
    show(rows)
    scored = [f"Against the test: {score_sentence(summary['scores'])}"] if summary.get("scores") else []
    notes = [*scored, *_limits(summary, shown), *notes, *filter(None, [not_applying(formulas)])]
    if notes:
        say("\n".join(["", *notes]))
    warn(summary.get("warnings", []))


def _limits(summary: Summary, shown: Display) -> list[str]:
    """The displacements at damage, which have no column."""
    lines = []
    events = (summary.get("simulation") or {}).get("events", {})
    sources = {"Simulation": {event: reach for event, reach in events.items() if event not in ("cracking", "yield")}}
    for name, values in summary.get("formulas", {}).items():
        sources[title(name)] = {event: values.get(f"{event}_displacement") for event in EVENTS if event != "yield"}
    for name, reaches in sources.items():
        known = sorted((reach, event) for event, reach in reaches.items() if reach is not None)
        if listed := ", ".join(f"{words(event).lower()} {number(shown.scale(reach, 'mm'))}" for reach, event in known):
            lines.append(f"{name}: {listed} {shown.unit('mm')}")
    return lines


def score_sentence(scores: Mapping[str, Any]) -> str:
    ratios = ", ".join(f"{name} {number(scores[name])}" for name in ("peak", "stiffness", "energy"))
    verdicts = {
        "hit": "The loss of strength is found within 30%.",
        "unsafe": "The model keeps its strength over 30% too long.",
        "false_alarm": "The model loses its strength over 30% too soon.",
    }
    verdict = next((text for key, text in verdicts.items() if scores[key]), "")
    return f"Force error {scores['force_error']:.1%} of the peak. Measured over simulated: {ratios}. {verdict}".strip()


def capacity_sentence(simulated: Mapping[str, Any], shown: Display) -> str:
    """The displacement capacity with its cause, and the margin in shear."""

    def length(value: float) -> str:
        return f"{number(shown.scale(value, 'mm'))} {shown.unit('mm')}"

    capacity, shear = (
        simulated["capacity"],
        f"The shear reaches {simulated['shear_ratio']:.2f} of its degraded strength.",
    )
    if height := simulated["critical_height"]:
        shear += f" The critical section is {length(height)} above the footing."
    if capacity["cause"] is None:
        return f"Displacement capacity: not reached by {length(simulated['largest_displacement'])}. {shear}"
    interval = f"90% interval {shown.range('displacement', simulated['interval']['capacity'])}"
    return (
        f"Displacement capacity: {length(capacity['displacement'])} ({interval}), "
        f"where {CAUSES[capacity['cause']]}. {shear}"
    )

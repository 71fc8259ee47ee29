"""Tables and progress on the terminal."""

import sys
import time
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from rcfiber.errors import printable
from rcfiber.files.reading import describe
from rcfiber.formulas.catalogue import title
from rcfiber.mechanics.events import EVENTS
from rcfiber.report import tables
from rcfiber.report.display import Display, number, words
from rcfiber.study.rows import unit_of
from rcfiber.study.summary import Summary

_COLUMNS = {
    "yield_displacement": "Yield",
    "peak_force": "Peak",
    "ultimate_displacement": "Ultimate",
    "ductility": "Ductility",
}


def say(text: str) -> None:
    print(printable(text))


def answer(summary: Summary, shown: Display, flags: bool = False) -> None:
    """The simulation, the test and each formula. `flags` spells out what is outside each formula's range."""
    simulated = summary.get("simulation") or {}
    sources: dict[str, Any] = {"Simulation": simulated, "  across": simulated.get("across"), "Test": summary["test"]}
    sources |= {title(name): values for name, values in summary.get("formulas", {}).items()}
    rows, notes = [["", *(shown.label(text, unit_of(key)) for key, text in _COLUMNS.items()), ""]], []
    for name, values in sources.items():
        if not values:
            continue
        remark = "see below" if values.get("reason") else "out of range" if values.get("out_of_range") else ""
        rows.append([name, *(shown.value(key, values.get(key)) for key in _COLUMNS), values.get("failure") or remark])
        if ranges := values.get("interval"):
            bounds = [shown.range(key, ranges[key]) if key in ranges else "" for key in _COLUMNS]
            rows.append(["  9 tests of 10", *bounds, ""])
        lines = [values.get("reason"), *(values.get("out_of_range", []) if flags else [])]
        notes += [f"{name}: {line}" for line in lines if line]
    say_what_was_read(summary)
    say(summary["name"])
    show(rows)
    scored = [f"Against the test: {tables.of_one_score(summary['scores'])}"] if summary.get("scores") else []
    notes = [*scored, *_limits(summary, shown), *notes]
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


def _width(text: str) -> int:
    """A Japanese or Chinese character takes two places."""
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def show(rows: tables.Rows) -> None:
    """A column without a heading holds words, and lines up on the left."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = []
        for place, (cell, width) in enumerate(zip(row, widths, strict=True)):
            padding = " " * (width - _width(cell))
            cells.append(padding + cell if place and rows[0][place] else cell + padding)
        say("  ".join(cells).rstrip())


def show_each(captioned: dict[str, tables.Rows]) -> None:
    for caption, (headings, *rows) in captioned.items():
        if rows:
            show([[caption, *headings[1:]], *rows])
            say("")


def say_what_was_read(summary: Summary) -> None:
    for read in summary.get("read", {}).values():
        say(describe(read))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(printable(f"warning: {warning}"), file=sys.stderr)


@contextmanager
def progress(total: int, things: str = "piers") -> Iterator[Callable[[str, str], None]]:
    """Gives a function to call with each pier's name and status: a bar on a terminal, and plain lines otherwise."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

        columns = BarColumn(), MofNCompleteColumn(), TextColumn(f"{things}, time left"), TimeRemainingColumn()
        with Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as bar:
            task = bar.add_task("", total=total)
            yield lambda name, status: bar.advance(task)
        return
    counts, start = iter(range(1, total + 1)), time.monotonic()

    def line(name: str, status: str) -> None:
        name = printable(name).replace("\n", " ")
        print(
            f"[{next(counts)}/{total}, {time.monotonic() - start:.0f} s] {name}: {status}", file=sys.stderr, flush=True
        )

    yield line

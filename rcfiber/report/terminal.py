"""Tables and progress on the terminal."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from rich.console import Console
from rich.table import Table

from rcfiber.errors import printable
from rcfiber.files.reading import describe
from rcfiber.formulas.catalogue import title
from rcfiber.mechanics.events import EVENTS
from rcfiber.report import tables
from rcfiber.report.display import Display, number, words
from rcfiber.study.summary import Summary

_COLUMNS = {
    "yield_displacement": "Yield",
    "peak_force": "Peak",
    "ultimate_displacement": "Ultimate",
    "ductility": "Ductility",
}


def _console() -> Console:
    return Console(markup=False, emoji=False, highlight=False)


def say(text: str) -> None:
    _console().print(printable(text), soft_wrap=True)


def answer(summary: Summary, shown: Display, flags: bool = False) -> None:
    """The simulation, the test and each formula. `flags` spells out what is outside each formula's range."""
    sources: dict[str, Any] = {"Simulation": summary.get("simulation"), "Test": summary["test"]}
    sources |= {title(name): values for name, values in summary.get("formulas", {}).items()}
    table = Table(box=None, pad_edge=False)
    table.add_column("")
    for key, text in _COLUMNS.items():
        table.add_column(
            shown.label(text, "kN" if "force" in key else "mm" if "_" in key else ""), justify="right", no_wrap=True
        )
    table.add_column("")
    notes = []
    for name, values in sources.items():
        if values:
            remark = "see below" if values.get("reason") else "out of range" if values.get("out_of_range") else ""
            table.add_row(
                name, *(shown.value(key, values.get(key)) for key in _COLUMNS), values.get("failure") or remark
            )
            if ranges := values.get("interval"):
                table.add_row(
                    "  9 tests of 10", *(shown.range(key, ranges[key]) if key in ranges else "" for key in _COLUMNS)
                )
            lines = [values.get("reason"), *(values.get("out_of_range", []) if flags else [])]
            notes += [f"{name}: {line}" for line in lines if line]
    say_what_was_read(summary)
    say(summary["name"])
    _console().print(table)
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


def show(rows: tables.Rows) -> None:
    table = Table(box=None, pad_edge=False)
    for number_of_column, heading in enumerate(rows[0]):
        table.add_column(heading, justify="right" if number_of_column else "left")
    for row in rows[1:]:
        table.add_row(*row)
    _console().print(table)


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

"""What the commands for one pier or one record do."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rcfiber.api import one, scripts
from rcfiber.api.record import read_record
from rcfiber.errors import InputError, refusal
from rcfiber.files.folder import write_atomically
from rcfiber.files.formats import to_json
from rcfiber.files.piers import load
from rcfiber.files.reading import Choices
from rcfiber.opensees.isolated import warm_up
from rcfiber.pier.pier import Pier
from rcfiber.report import tables, terminal
from rcfiber.report.display import Display


@contextmanager
def loaded(file: Path) -> Iterator[Pier]:
    """A mistake that shows only later still names the file."""
    try:
        yield load(file)
    except InputError as error:
        raise error.at(file) from None


def init(file: Path) -> None:
    if os.path.lexists(file):
        raise refusal("", "exists already; choose another name", file)
    write_atomically(file, Path(__file__).with_name("pier.toml").read_bytes())
    terminal.say(f"Wrote {file}. Next: rcfiber run {file} --out results")


def run(file: Path, out: Path, protocol: Path | None, choices: Choices, model: str, report: bool, units: str) -> int:
    warm_up()
    with loaded(file) as pier:
        result = one.simulate(pier, protocol, model=model, **_as_arguments(choices))
    comparison = one.compare(pier, result)
    terminal.answer(comparison.summary, Display(units))
    comparison._save(out, Display(units, fork=True) if report else None)
    return closing_words(out, report, comparison.summary["stopped"])


def closing_words(out: Path, report: bool, stopped: str | None) -> int:
    """Returns the exit status."""
    terminal.say(f"\nReport: {out / 'report.html'}" if report else f"\nResults: {out}")
    if stopped:
        print(f"The analysis stopped early: {stopped}. The results are partial.", file=sys.stderr)
    return 1 if stopped else 0


def predict(file: Path, as_json: bool, units: str) -> None:
    with loaded(file) as pier:
        summary = one.compare(pier).summary
    if as_json:
        sys.stdout.write(to_json({"formulas": summary["formulas"]}).decode())
        terminal.warn(summary["warnings"])
    else:
        terminal.answer(summary, Display(units), flags=True)


def section(file: Path, out: Path, tension: bool, bond_factor: float, angle: float, units: str) -> None:
    from rcfiber.api.section import analyse_section

    result = analyse_section(load(file), tension=tension, bond_factor=bond_factor, angle=angle)
    terminal.say(result.summary["name"])
    terminal.show_each(tables.of_a_section(result.summary, Display(units)))
    terminal.warn(result.summary["warnings"])
    result.save(out, units=units)
    terminal.say(f"Report: {out / 'report.html'}")


def loops(file: Path, reactions: Path | None, out: Path, choices: Choices, units: str) -> None:
    record = read_record(file, reactions, **_as_arguments(choices))
    terminal.answer(record.summary, Display(units))
    record.save(out, units=units)
    terminal.say(f"\n{record.summary['test']['cycles']} cycles. Results: {out}")


def export(file: Path, to: Path, protocol: Path | None, choices: Choices, model: str) -> None:
    with loaded(file) as pier:
        summary = scripts.write_cyclic(pier, to, protocol, model, None, choices)
    terminal.say_what_was_read(summary)
    terminal.warn(summary["warnings"])
    terminal.say(f"Wrote {to}")


def _as_arguments(choices: Choices) -> dict[str, Any]:
    return {"columns": choices.columns or None, "sheet": choices.sheet, "file_units": choices.units or None}

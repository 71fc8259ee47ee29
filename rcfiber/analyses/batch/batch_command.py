"""The work of `rcfiber batch` and `rcfiber sweep`."""

import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from rcfiber import limits
from rcfiber.analyses.batch.batch_tables import scores_table
from rcfiber.analyses.batch.study import Study, summed_scores
from rcfiber.engines.batches.batch import Batch
from rcfiber.errors import InputError, bad_argument, printable
from rcfiber.io import text
from rcfiber.io.pier_file import load
from rcfiber.io.pier_table import read_entries
from rcfiber.parallel.workers import Settings
from rcfiber.report import terminal
from rcfiber.report.display import Display

MOST_WARNINGS = 10
NUMBER = re.compile(r"-?\d[\d.e+-]*")


def batch(table: Path, sheet: str | None, out: Path, settings: Settings, report_units: str | None) -> int:
    entries, how_read = read_entries(text.read(table, limits.TABLE_BYTES), sheet)
    terminal.say(how_read)
    return _run(Study(table.stem, entries), out, settings, report_units)


def sweep(file: Path, options: list[str], out: Path, settings: Settings, report_units: str | None) -> int:
    vary: dict[str, list[str]] = {}
    for option in options:
        key, _, values = (part.strip() for part in option.partition("="))
        if not values or key in vary:
            raise bad_argument("vary", f"needs KEY=V1,V2,... once for each key, not {option[:60]!r}")
        vary[key] = [value.strip() for value in values.split(",")]
    pier = load(file)
    try:
        study = Study.sweep(pier, vary, str(file))
    except InputError as error:
        raise error.at("--vary") from None
    return _run(study, out, settings, report_units)


def _run(study: Study, out: Path, settings: Settings, report_units: str | None) -> int:
    with terminal.resumable(len(study.entries), "piers") as tell:
        done = study.run(out, settings, Display(report_units) if report_units else None, tell)
    if scores := summed_scores(done):
        terminal.show(scores_table(scores))
    return show_outcomes(done, bool(report_units))


def show_outcomes(done: Batch, report: bool, table: str = "summary.csv") -> int:
    """Say how the piers ended, and return the exit status. Raises InputError with the mistakes in the rows."""
    out = done.folder.path
    counts = Counter(outcome.status for outcome in done.outcomes.values())
    reused = f" ({done.reused} kept from an earlier run)" if done.reused else ""
    terminal.say(", ".join(f"{count} {status}" for status, count in counts.most_common()) + reused)
    terminal.say(f"Report: {out / 'report.html'}" if report else f"Results: {out / table}")
    _warn(done, table)
    troubled = [(number, o) for number, o in sorted(done.outcomes.items()) if o.status in ("stopped", "failed")]
    for number, outcome in troubled[:20]:
        print(printable(f"{done.entries[number].values['name']} {outcome.status}: {outcome.reason}"), file=sys.stderr)
    if done.problems:
        raise InputError(done.problems)
    return 1 if troubled else 0


def _warn(done: Batch, table: str) -> None:
    """The commonest warnings, each with the first pier that has it. Those that differ only in numbers count as one."""
    alike: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for number, outcome in sorted(done.outcomes.items()):
        for warning in outcome.warnings:
            alike[NUMBER.sub("", warning)].append((done.entries[number].values["name"], warning))
    commonest = sorted(alike.values(), key=len, reverse=True)
    for (first, warning), *others in commonest[:MOST_WARNINGS]:
        terminal.warn([f"{first} and {len(others)} more like it: {warning}" if others else f"{first}: {warning}"])
    if len(commonest) > MOST_WARNINGS:
        terminal.warn([f"{len(commonest) - MOST_WARNINGS} other warnings are in {table}"])

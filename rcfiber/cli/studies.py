"""What the commands for many piers do."""

import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from rcfiber import limits
from rcfiber.api.study import Done, Study
from rcfiber.errors import InputError, printable, refusal
from rcfiber.files import text
from rcfiber.files.piers import load
from rcfiber.files.tables import read_entries
from rcfiber.report import tables, terminal
from rcfiber.report.display import Display
from rcfiber.study.batch import Batch
from rcfiber.study.workers import Settings

__all__ = ["Settings", "batch", "sweep", "validate"]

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
            raise refusal("--vary", f"needs KEY=V1,V2,... once for each key, not {option[:60]!r}")
        vary[key] = [value.strip() for value in values.split(",")]
    pier = load(file)
    try:
        study = Study.sweep(pier, vary, str(file))
    except InputError as error:
        raise error.at("--vary") from None
    return _run(study, out, settings, report_units)


def validate(
    formula: str, count: int, seed: int, options: list[str], out: Path, settings: Settings, report_units: str | None
) -> int:
    from rcfiber.api.validation import study_of

    vary: dict[str, list[str]] = {}
    for option in options:
        key, _, span = (part.strip() for part in option.partition("="))
        if span.count(":") != 1 or key in vary:
            raise refusal("--vary", f"needs KEY=LOW:HIGH once for each key, not {option[:60]!r}")
        vary[key] = span.split(":")
    return _run(study_of(formula, count, seed, vary), out, settings, report_units)


def _show_findings(found: Done) -> None:
    if found.scores:
        terminal.show(tables.of_scores(found.scores))
    if found.validation:
        rows, remarks = tables.of_a_validation(found.validation)
        terminal.show(rows)
        terminal.say("\n".join(["Bias is the median of simulated over formula.", *remarks]))


def _run(study: Study, out: Path, settings: Settings, report_units: str | None) -> int:
    try:
        with terminal.progress(len(study.entries)) as tell:
            found = study.run(out, settings, Display(report_units) if report_units else None, tell)
    except KeyboardInterrupt:
        print("Interrupted. Finished piers are kept: the same command resumes.", file=sys.stderr)
        return 130
    _show_findings(found)
    done = found.batch
    counts = Counter(outcome.status for outcome in done.outcomes.values())
    reused = f" ({done.reused} kept from an earlier run)" if done.reused else ""
    terminal.say(", ".join(f"{count} {status}" for status, count in counts.most_common()) + reused)
    terminal.say(f"Report: {out / 'report.html'}" if report_units else f"Results: {out / 'summary.csv'}")
    _warn(done)
    troubled = [(number, o) for number, o in sorted(done.outcomes.items()) if o.status in ("stopped", "failed")]
    for number, outcome in troubled[:20]:
        print(printable(f"{study.entries[number].values['name']} {outcome.status}: {outcome.reason}"), file=sys.stderr)
    if done.problems:
        raise InputError(done.problems)
    return 1 if troubled else 0


def _warn(done: Batch) -> None:
    """The commonest warnings, each with the first pier that has it. Those that differ only in numbers count as one."""
    alike: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for number, outcome in sorted(done.outcomes.items()):
        for warning in outcome.warnings:
            alike[NUMBER.sub("", warning)].append((done.entries[number].values["name"], warning))
    commonest = sorted(alike.values(), key=len, reverse=True)
    for (first, warning), *others in commonest[:MOST_WARNINGS]:
        terminal.warn([f"{first} and {len(others)} more like it: {warning}" if others else f"{first}: {warning}"])
    if len(commonest) > MOST_WARNINGS:
        terminal.warn([f"{len(commonest) - MOST_WARNINGS} other warnings are in summary.csv"])

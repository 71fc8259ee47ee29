"""The work of `rcfiber run`, `rcfiber predict` and `rcfiber loops`."""

import sys
from pathlib import Path

from rcfiber.analyses.cyclic.cyclic_api import case_of, compare
from rcfiber.analyses.cyclic.cyclic_tables import show_results
from rcfiber.analyses.cyclic.record_api import read_record
from rcfiber.analyses.cyclic.results import save_results
from rcfiber.engines.cyclic.simulation import simulate
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.io.formats import to_json
from rcfiber.io.pier_file import loaded
from rcfiber.io.reading import Choices
from rcfiber.opensees.isolated import solve_apart, warm_up
from rcfiber.report import terminal
from rcfiber.report.display import Display
from rcfiber.report.terminal import closing_words


def run(file: Path, out: Path, protocol: Path | None, choices: Choices, model: str, report: bool, units: str) -> int:
    warm_up()
    with loaded(file) as pier:
        simulation = simulate(case_of(pier, protocol, model, choices), solve_apart)
    summary = summarise(simulation.case, simulation)
    show_results(summary, Display(units))
    save_results(simulation, summary, out, Display(units, fork=True) if report else None)
    return closing_words(out, report, summary["stopped"])


def predict(file: Path, as_json: bool, units: str) -> None:
    with loaded(file) as pier:
        summary = compare(pier).summary
    if as_json:
        sys.stdout.write(to_json({"formulas": summary["formulas"]}).decode())
        terminal.warn(summary["warnings"])
    else:
        show_results(summary, Display(units), flags=True)


def loops(file: Path, reactions: Path | None, out: Path, choices: Choices, units: str) -> None:
    record = read_record(
        file, reactions, columns=choices.columns or None, sheet=choices.sheet, file_units=choices.units or None
    )
    show_results(record.summary, Display(units))
    record.save(out, units=units)
    terminal.say(f"\n{record.summary['test']['cycles']} cycles. Results: {out}")

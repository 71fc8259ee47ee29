"""One row of a batch, as a worker does it: bytes in and bytes out, so that it needs no file system."""

import hashlib
import pickle
from collections.abc import Callable
from dataclasses import dataclass, replace

from rcfiber.engines.cyclic.case import prepare
from rcfiber.engines.cyclic.simulation import Simulation, simulate
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.errors import InputError
from rcfiber.formulas.catalogue import Formulas
from rcfiber.io.formats import Summary, already_tidy_json, numbers_csv
from rcfiber.io.pier_table import Entry
from rcfiber.io.text import Source
from rcfiber.messages import about_input
from rcfiber.model.law_options import Laws
from rcfiber.opensees.solver import solve
from rcfiber.parallel.outcome import Outcome, invalid
from rcfiber.version import __version__


@dataclass(frozen=True)
class Task:
    number: int
    entry: Entry
    record: Source | None
    papers: bool
    fingerprint: str
    extras: bytes | None  # the user's laws and formulas, pickled by value
    version: str = __version__


Analyse = Callable[[Task, Laws | None, Formulas | None], tuple[Simulation, Summary]]


def _simulated(task: Task, laws: Laws | None, formulas: Formulas | None) -> tuple[Simulation, Summary]:
    case = replace(prepare(task.entry.pier(), task.record), warnings=tuple(about_input(task.entry.warnings)))
    case = case.with_papers() if task.papers else case
    simulation = simulate(case, solve, laws)
    return simulation, summarise(case, simulation, formulas)


def perform(task: Task) -> Outcome:
    """Simulate one row."""
    return outcome_of(_simulated, task)


def outcome_of(analyse: Analyse, task: Task) -> Outcome:
    """The files of one row, or why it has none."""
    if task.version != __version__:
        return Outcome("failed", f"the worker has rcfiber {__version__}, not {task.version}")
    try:
        simulation, summary = analyse(task, *(pickle.loads(task.extras) if task.extras else (None, None)))
    except InputError as error:
        return invalid(error.at(task.entry.file, task.entry.row).problems)
    history = numbers_csv(simulation.history)
    summary["fingerprint"] = {"input": task.fingerprint, "history": hashlib.sha256(history).hexdigest()}
    files = {"history.csv": history, "summary.json": already_tidy_json(summary)}
    return finished(summary, files)


def finished(summary: Summary, files: dict[str, bytes]) -> Outcome:
    status = "done" if summary["completed"] else "stopped"
    return Outcome(
        status,
        summary["stopped"] or "",
        files,
        warnings=tuple(summary["warnings"]),
        scores=summary["scores"],
        measured_failure=(summary["test"] or {}).get("failure"),
    )

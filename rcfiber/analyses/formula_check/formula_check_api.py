"""Checking a formula against the simulation."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from rcfiber.analyses.batch import rows
from rcfiber.analyses.formula_check.check import OWN, Formula, check_of
from rcfiber.errors import refusal
from rcfiber.model.law_options import Laws, wants_papers
from rcfiber.notebook import frame
from rcfiber.parallel.workers import Settings
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from pandas import DataFrame


class Validation:
    """A formula against many simulations, as `validate` returns it.

    Attributes:
        summary: The content of `validation.json`.
        table: The rows of `summary.csv`, one a pier.
    """

    def __init__(self, summary: dict[str, Any], table: "DataFrame") -> None:
        self.summary, self.table = summary, table

    def __repr__(self) -> str:
        return f"<Validation of {self.summary['formula']} on {self.summary['count']} piers>"


def validate(
    formula: Formula,
    out: str | Path | None = None,
    *,
    count: int = 200,
    seed: int = 0,
    vary: Mapping[str, Sequence[float | str]] | None = None,
    like: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float = 600,
    model: str = "default",
    laws: Laws | None = None,
    report: bool = False,
    units: str = "si",
) -> Validation:
    """Check a formula against the simulation, on random piers from its stated range, under its own protocol.

    Args:
        formula: A built-in formula's name; or a function of a pier that returns a dict with any of
            `yield_displacement`, `yield_force`, `peak_force`, `ultimate_displacement` and `ductility`, in mm and kN.
        out: A folder for the results. With one, the same call resumes, unless the formula or a law is your own.
        count: The number of piers.
        seed: The same seed gives the same piers.
        vary: Keys to draw from ranges of your own, such as `{"ties.spacing": (50, 200)}`.
        like: For a formula of your own, the built-in one whose range and protocol to use. By default the piers are
            ordinary square columns, under two cycles at each of a series of drifts.
        jobs: The number of worker processes; by default, one a core.
        scheduler: The address of a Dask scheduler, to run on a cluster.
        time_limit: In seconds, for one pier.
        model: "default" or "papers".
        laws: Material laws of your own.
        report: Whether to write `report.html` and its figures to `out`.
        units: Of the report: "si" or "us".

    Returns:
        The formula's bias, scatter, unsafe fraction and trends, and the table of piers.

    Raises:
        InputError: For an unknown formula or key, or ranges in which no pier can be built.
    """
    settings = Settings(jobs, wants_papers(model), scheduler, time_limit, laws)
    if report and out is None:
        raise refusal("out", "a report needs a folder")
    check = check_of(formula, count, seed, vary or {}, like)
    if callable(formula):
        settings = replace(settings, formulas={OWN: formula})
    with TemporaryDirectory() if out is None else nullcontext(out) as folder:
        batch, summary = check.run(folder, settings, Display(units) if report else None)
        headers, found = rows.table(batch, list(settings.formulas or ()))
        return Validation(summary, frame(list(found), headers))

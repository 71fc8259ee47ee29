"""The public functions for a batch and a sweep."""

from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from rcfiber.analyses.batch import rows
from rcfiber.analyses.batch.study import Study
from rcfiber.analyses.batch.sweep import Vary
from rcfiber.errors import refusal
from rcfiber.formulas.catalogue import Formulas
from rcfiber.io.pier_table import entries_of
from rcfiber.model.law_options import Laws, wants_papers
from rcfiber.notebook import frame
from rcfiber.parallel.workers import Settings
from rcfiber.pier.pier import Pier, require_pier
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from pandas import DataFrame


def batch(
    piers: "str | Path | DataFrame | Iterable[Pier]",
    out: str | Path | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float = 600,
    model: str = "default",
    laws: Laws | None = None,
    formulas: Formulas | None = None,
    report: bool = False,
    units: str = "si",
    sheet: str | int | None = None,
) -> "DataFrame":
    """Simulate many piers, on every core or on a cluster.

    Args:
        piers: A table's file, a DataFrame with the same headers, or some piers with different names.
        out: A folder in which each result is kept, so that the same call resumes.
        jobs: The number of worker processes. By default, one for each core.
        scheduler: The address of a dask.distributed scheduler to run on.
        time_limit: For one pier, in s.
        model: "default", or "papers" for the papers' material laws.
        laws: Material laws of your own.
        formulas: Your own, as for `compare`.
        report: Whether to write `report.html` and the figures. It needs `out`.
        units: Of those: "si" or "us".
        sheet: A workbook's sheet, by name or by number from 1.

    Returns:
        The rows of `summary.csv`. Check their `status`: a pier that is invalid or fails does not raise.

    Raises:
        InputError: For a bad header, a folder that cannot be written, or a scheduler that cannot be reached.
    """
    settings = Settings(jobs, wants_papers(model), scheduler, time_limit, laws, formulas)
    name = Path(piers).stem if isinstance(piers, str | Path) else "Batch"
    return _run(
        Study(name, entries_of(piers, None if sheet is None else str(sheet))),
        out,
        settings,
        Display(units) if report else None,
    )


def sweep(
    pier: Pier,
    vary: Vary,
    out: str | Path | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float = 600,
    model: str = "default",
    laws: Laws | None = None,
    formulas: Formulas | None = None,
    report: bool = False,
    units: str = "si",
) -> "DataFrame":
    """Simulate a pier with every combination of some values.

    Args:
        pier: The pier to start from. Its test is left out.
        vary: The values for each dotted key, such as `{"ties.spacing": [60, "5 in"]}`.
        out: A folder in which each result is kept, so that the same call resumes.
        jobs: The number of worker processes. By default, one for each core.
        scheduler: The address of a dask.distributed scheduler to run on.
        time_limit: For one pier, in s.
        model: "default", or "papers" for the papers' material laws.
        laws: Material laws of your own.
        formulas: Your own, as for `compare`.
        report: Whether to write `report.html` and the figures. It needs `out`.
        units: Of those: "si" or "us".

    Returns:
        The rows of `summary.csv`. Check their `status`: a pier that is invalid or fails does not raise.

    Raises:
        InputError: For an unknown key, a folder that cannot be written, or a scheduler that cannot be reached.
    """
    settings = Settings(jobs, wants_papers(model), scheduler, time_limit, laws, formulas)
    return _run(Study.sweep(require_pier(pier), vary), out, settings, Display(units) if report else None)


def _run(study: Study, out: str | Path | None, settings: Settings, report: Display | None) -> "DataFrame":
    if report and out is None:
        raise refusal("out", "a report needs a folder")
    with TemporaryDirectory() if out is None else nullcontext(out) as folder:
        headers, found = rows.table(study.run(folder, settings, report), list(settings.formulas or ()))
        return frame(list(found), headers)

"""Many piers from Python."""

from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from rcfiber import limits
from rcfiber.api.results import frame
from rcfiber.api.study import Study
from rcfiber.errors import refusal
from rcfiber.files import tables
from rcfiber.mechanics.options import Laws, wants_papers
from rcfiber.pier.pier import Pier, require_pier
from rcfiber.report.display import Display
from rcfiber.study import rows
from rcfiber.study.predictions import Formulas
from rcfiber.study.sweep import Vary
from rcfiber.study.workers import Settings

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


def entries_of(
    piers: "str | Path | DataFrame | Iterable[Pier]", sheet: str | None = None, unique: bool = True
) -> list[tables.Entry]:
    import pandas

    if isinstance(piers, str | Path):
        return tables.read_table(piers, sheet)
    if isinstance(piers, pandas.DataFrame):
        known = piers.astype(object).where(piers.notna(), None).to_dict("records")
        entries = [tables.from_mapping(row, number) for number, row in enumerate(known, 1)]
    else:
        entries = [tables.Entry(require_pier(pier).to_dict(), row=number) for number, pier in enumerate(piers, 1)]
    if not 0 < len(entries) <= limits.TABLE_ROWS:
        raise refusal("piers", f"needs from 1 to {limits.TABLE_ROWS} piers, not {len(entries)}")
    return tables.named(entries) if unique else entries


def _run(study: Study, out: str | Path | None, settings: Settings, report: Display | None) -> "DataFrame":
    if report and out is None:
        raise refusal("out", "a report needs a folder")
    with TemporaryDirectory() if out is None else nullcontext(out) as folder:
        headers, found = rows.table(study.run(folder, settings, report).batch, list(settings.formulas or ()))
        return frame(list(found), headers)

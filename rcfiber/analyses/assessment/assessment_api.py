"""The assessment of a pier, or of a stock of them, from Python."""

from collections.abc import Iterable
from contextlib import nullcontext
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from rcfiber.analyses.assessment.spectra import Spectrum
from rcfiber.analyses.assessment.spectrum_file import spectrum_of
from rcfiber.analyses.assessment.stock import HEADERS, assess_stock
from rcfiber.analyses.assessment.verdict import Request, assessment_summary, cycled
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.errors import refusal
from rcfiber.io.folder import save
from rcfiber.io.formats import Summary, to_json
from rcfiber.io.pier_file import is_a_pier_file, load
from rcfiber.io.pier_table import entries_of
from rcfiber.io.reading import Listing
from rcfiber.model.law_options import Laws
from rcfiber.notebook import frame, on_new_axes
from rcfiber.opensees.isolated import solve_apart
from rcfiber.parallel.outcome import no_progress
from rcfiber.parallel.workers import Settings
from rcfiber.pier.pier import Pier
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


def save_assessment(
    simulation: Simulation, spectrum: Spectrum, summary: Summary, out: str | Path, report: Display | None
) -> None:
    files = {"assessment.json": to_json(summary)}
    if report:
        from rcfiber.analyses.assessment.assessment_report import assessment_report

        files |= assessment_report(simulation, spectrum, summary, report)
    save(out, files, replace_report=True)


class Assessment:
    """One pier against a spectrum, as `assess` returns it.

    Attributes:
        summary: The content of `assessment.json`.
        passes: Whether every ratio of demand to capacity is at most 1. It is no certificate of compliance.
    """

    def __init__(self, simulation: Simulation, spectrum: Spectrum, summary: Summary) -> None:
        self._simulation, self._spectrum = simulation, spectrum
        self.summary: dict[str, Any] = summary
        self.passes: bool = summary["passes"]

    @cached_property
    def checks(self) -> "DataFrame":
        """A row for each check: its name, source, demand, capacity, ratio and equation."""
        return frame(self.summary["checks"])

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the capacity curve on the demand spectrum.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" or "us".

        Returns:
            The axes.
        """
        from rcfiber.analyses.assessment.assessment_report import capacity_on_the_spectrum

        capacity_on_the_spectrum(ax := on_new_axes(ax), self._simulation, self._spectrum, self.summary, Display(units))
        return ax

    def save(self, out: str | Path, *, report: bool = True, units: str = "si") -> None:
        """Write what `rcfiber assess` writes.

        Args:
            out: The folder.
            report: Whether to write `report.html` and the figures.
            units: Of those: "si" or "us".

        Raises:
            InputError: If a file cannot be written, or is there already and is not rcfiber's.
        """
        save_assessment(self._simulation, self._spectrum, self.summary, out, Display(units) if report else None)

    def __repr__(self) -> str:
        return f"<Assessment of {self.summary['name']!r}: {'passes' if self.passes else 'fails'}>"


def assess(
    piers: "Pier | str | Path | DataFrame | Iterable[Pier]",
    spectrum: Any,
    out: str | Path | None = None,
    *,
    method: str | None = None,
    codes: str | Iterable[str] | None = None,
    columns: Listing = None,
    unit: str | None = None,
    laws: Laws | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float = 600,
    report: bool = False,
    sheet: str | int | None = None,
) -> "Assessment | DataFrame":
    """Check a pier against a design spectrum, or rank a stock of piers. It is no certificate of compliance.

    Args:
        piers: A pier or its file; or a table of them, as for `batch`.
        spectrum: At 5% damping. It is a file or a DataFrame of periods and accelerations; a pair of arrays, in s and g;
            or a code's shape, as "eurocode8 ag=0.3 ground=C", "aashto sds=1.0 sd1=0.6" or "japan ground=2 z=1.0".
        out: A folder for the results. For a table, the same call resumes in it.
        method: The demand that is checked: "n2", which is the default, "equal_displacement" or "capacity_spectrum".
        codes: Those of "caltrans", "eurocode8", "priestley" and "asce41" to check too. By default, all.
        columns: The spectrum's period and acceleration, by header or by number from 1.
        unit: Of that acceleration, such as "g" or "m/s2". It wins over the file's own.
        laws: Material laws of your own.
        jobs: For a table, the number of worker processes. By default, one for each core.
        scheduler: For a table, the address of a dask.distributed scheduler to run on.
        time_limit: For one pier of a table, in s.
        report: Whether to write `report.html` and the figures. It needs `out`.
        sheet: A workbook's sheet of piers, by name or by number from 1.

    Returns:
        For one pier, its assessment. For a table, the rows of `ranking.csv`, from the worst ratio down; check their
        `status`.

    Raises:
        InputError: For a spectrum that cannot be read, or a pier with no mass.
        OpenSeesError: If OpenSees cannot be imported, or the pier cannot stand under its axial load.
    """
    if report and out is None:
        raise refusal("out", "a report needs a folder")
    request = Request.of(spectrum_of(spectrum, columns, unit), method, codes)
    piers = load(piers) if isinstance(piers, str | Path) and is_a_pier_file(piers) else piers
    if isinstance(piers, Pier):
        simulation = cycled(piers, solve_apart, laws)
        found = Assessment(simulation, request.spectrum, assessment_summary(piers, simulation, request))
        if out is not None:
            found.save(out, report=report)
        return found
    name = Path(piers).stem if isinstance(piers, str | Path) else "Stock"
    entries, settings = (
        entries_of(piers, None if sheet is None else str(sheet)),
        Settings(jobs, False, scheduler, time_limit, laws),
    )
    with TemporaryDirectory() if out is None else nullcontext(out) as folder:
        return frame(assess_stock(name, entries, request, folder, settings, report, no_progress)[1]["piers"], HEADERS)

"""A pier's fragility curves from Python."""

from collections.abc import Iterable
from contextlib import nullcontext
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from rcfiber.analyses.fragility.fragility_curves import fragility_summary, ida_headers, ida_rows
from rcfiber.analyses.fragility.ida_study import Ida
from rcfiber.analyses.fragility.pelicun_table import pelicun_csv
from rcfiber.analyses.ground_motion.motion_api import Motion, listed
from rcfiber.errors import InputError, refusal
from rcfiber.io.formats import rows_csv, to_json
from rcfiber.io.motions.collection import collect
from rcfiber.io.reading import MotionOptions
from rcfiber.model.law_options import Laws, model_named, with_papers
from rcfiber.notebook import frame, on_new_axes
from rcfiber.parallel.outcome import Progress, no_progress
from rcfiber.parallel.workers import Settings
from rcfiber.pier.pier import Pier, require_pier
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class Fragility:
    """An incremental dynamic analysis and its curves, as `fragility` returns them.

    Attributes:
        summary: The content of `fragility.json`.
    """

    def __init__(self, ida: Ida) -> None:
        self._ida = ida
        self.summary: dict[str, Any] = fragility_summary(ida)

    @cached_property
    def ida(self) -> "DataFrame":
        """The columns of `ida.csv`, with a row for each run."""
        return frame(list(ida_rows(self._ida)), ida_headers(self._ida))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the probability of each kind of damage against the intensity.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.

        Returns:
            The axes.
        """
        from rcfiber.analyses.fragility.fragility_report import curves

        curves(ax := on_new_axes(ax), self.summary)
        return ax

    def __repr__(self) -> str:
        return f"<Fragility of {self._ida.pier.name!r}: {self.summary['motions']} motions>"


def run_study(ida: Ida, out: str | Path, report: Display | None, tell: Progress) -> Fragility:
    folder = ida.open(out, report is not None)
    ida.run(folder, tell)
    found = Fragility(ida)
    tables = {"ida.csv": rows_csv(ida_headers(ida), ida_rows(ida)), "pelicun.csv": pelicun_csv(found.summary)}
    folder.write(tables | {"fragility.json": to_json(found.summary)})
    if report:
        from rcfiber.analyses.fragility.fragility_report import fragility_report

        folder.add(fragility_report(ida, found.summary, report))
    folder.finish()
    return found


def fragility(
    pier: Pier,
    motions: str | Path | Motion | Iterable[str | Path | Motion],
    out: str | Path | None = None,
    *,
    channel: str | int | None = None,
    step: float | None = None,
    unit: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    time_limit: float = 600,
    model: str = "default",
    laws: Laws | None = None,
    report: bool = False,
    units: str = "si",
    intensity: str = "sa",
    hazard: str | Path | None = None,
) -> Fragility:
    """Scale each motion up to the pier's collapse, and fit a lognormal curve for each kind of damage.

    Args:
        pier: The pier.
        motions: Folders, zip archives, files, or what `read_motion` returns.
        out: A folder in which the results are kept, so that the same call resumes.
        channel: The name or the number of the one to take from each file.
        step: In s, for files that do not state it.
        unit: Such as "g", for files that do not state it.
        jobs: The number of worker processes. By default, one for each core.
        scheduler: The address of a dask.distributed scheduler to run on.
        time_limit: For one motion, in s.
        model: "default"; "papers" for the papers' material laws; or "spring" for the equivalent spring.
        laws: Material laws of your own.
        report: Whether to write `report.html` and the figures. It needs `out`.
        units: Of those: "si" or "us".
        intensity: "sa" at the uncracked period, "sa-yield", "avgsa", "pga" or "pgv".
        hazard: A file of that intensity and its annual rates of exceedance, for the annual rate of each state.

    Returns:
        The runs and the curves. A motion whose analysis failed is left out, and named in `summary["warnings"]`.

    Raises:
        InputError: For a motion that cannot be read, or a pier with no mass.
        OpenSeesError: If OpenSees cannot be imported, or the pier cannot stand under its axial load.
    """
    if report and out is None:
        raise refusal("out", "a report needs a folder")
    settings, motion_options = (
        Settings(jobs, model_named(model) == "papers", scheduler, time_limit, laws, spring=model == "spring"),
        MotionOptions(channel, step, unit),
    )
    pier = with_papers(require_pier(pier)) if settings.papers else require_pier(pier)
    collection = collect(listed(motions), motion_options)
    if collection.problems:
        raise InputError(collection.problems)
    shown = Display(units) if report else None
    with TemporaryDirectory() if out is None else nullcontext(out) as folder:
        return run_study(Ida(pier, collection, settings, intensity, hazard), folder, shown, no_progress)

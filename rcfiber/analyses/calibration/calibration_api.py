"""The calibration of a model to tests, from Python."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcfiber.analyses.calibration.calibration import (
    Calibrated,
    calibrate_cases,
    calibration_summary,
    tested_case,
    tested_cases,
)
from rcfiber.engines.cyclic.case import Case
from rcfiber.io.folder import Folder
from rcfiber.io.formats import Summary, to_json
from rcfiber.io.pier_file import is_a_pier_file, loaded
from rcfiber.io.pier_table import entries_of
from rcfiber.pier.pier import Pier
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from pandas import DataFrame


class Calibration:
    """The factors that fit one test or several, as `calibrate` returns them.

    Attributes:
        factors: The values of `model.factors`. `pier.replace({"model.factors": factors})` gives them to any pier.
        pier: The one pier with these factors; None for several.
        summary: The content of `calibration.json`.
    """

    def __init__(self, calibrated: Calibrated) -> None:
        self._calibrated = calibrated
        self.summary: dict[str, Any] = calibration_summary(calibrated)
        self.factors: dict[str, float] = self.summary["factors"]
        self.pier: Pier | None = calibrated.pier

    def save(self, out: str | Path, *, report: bool = True, units: str = "si") -> None:
        """Write what `rcfiber calibrate` writes.

        Args:
            out: The folder.
            report: Whether to write `report.html` and the figures.
            units: Of those: "si" or "us".

        Raises:
            InputError: If a file cannot be written, or is there already and is not rcfiber's.
        """
        folder = folder_for(out, len(self._calibrated.tests), report)
        save_calibration(self._calibrated, self.summary, folder, Display(units) if report else None)

    def __repr__(self) -> str:
        return f"<Calibration of {self.summary['name']!r}: {self.factors}>"


def folder_for(out: str | Path, tests: int, report: bool) -> Folder:
    return Folder(out, ["calibration.json", *["calibrated.toml"] * (tests == 1), *["report.html"] * report])


def save_calibration(calibrated: Calibrated, summary: Summary, folder: Folder, report: Display | None) -> None:
    files = {"calibration.json": to_json(summary)}
    if pier := calibrated.pier:
        files["calibrated.toml"] = pier.to_toml().encode()
    if report:
        from rcfiber.analyses.calibration.calibration_report import calibration_report

        files |= calibration_report(calibrated, summary, report)
    folder.discard_report()
    folder.discard({"calibrated.toml"} - files.keys())
    folder.add(files)
    folder.finish()


def cases_of(
    piers: "Pier | str | Path | DataFrame | Iterable[Pier]", sheet: str | None
) -> tuple[str, list[Case], list[str]]:
    """The name of a pier or of a table, its tests, and a warning of any rows that have none."""
    if isinstance(piers, Pier):
        return piers.name, [tested_case(piers)], []
    if isinstance(piers, str | Path) and is_a_pier_file(piers):
        with loaded(Path(piers)) as pier:
            return pier.name, [tested_case(pier)], []
    return Path(piers).stem if isinstance(piers, str | Path) else "Tests", *tested_cases(entries_of(piers, sheet))


def calibrate(
    piers: "Pier | str | Path | DataFrame | Iterable[Pier]",
    *,
    jobs: int | None = None,
    seed: int = 0,
    sheet: str | int | None = None,
) -> Calibration:
    """Fit `model.factors` to measured records. Each factor stays near 1 unless a record speaks against it.

    Args:
        piers: A pier with a `test.record`, or its file; or a table of them, as for `batch`.
        jobs: The number of worker processes. By default, one for each core.
        seed: The same seed gives the same factors.
        sheet: A workbook's sheet, by name or by number from 1.

    Returns:
        The factors, which of them the records could not fix, and the scores before and after.

    Raises:
        InputError: For a pier without a record, or a record that cannot be read.
        OpenSeesError: If OpenSees cannot be imported, or cannot follow a record.
    """
    name, cases, warnings = cases_of(piers, None if sheet is None else str(sheet))
    return Calibration(calibrate_cases(name, cases, warnings, jobs, seed, lambda name: None))

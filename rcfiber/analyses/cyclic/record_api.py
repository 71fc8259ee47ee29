"""A measured record from Python."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from rcfiber import limits
from rcfiber.arrays import Array
from rcfiber.engines.cyclic.summary import record_summary
from rcfiber.io import text
from rcfiber.io.folder import save
from rcfiber.io.formats import Summary
from rcfiber.io.reading import Choices, Listing
from rcfiber.io.records import record_file
from rcfiber.io.records.recorder_files import read_recorders
from rcfiber.notebook import frame, on_new_axes
from rcfiber.report.display import Display
from rcfiber.response.response import measured
from rcfiber.response.tabulation import cycle_columns, envelope_columns

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class Record:
    """A measured history of displacement and force, as `read_record` returns it. It can serve as a protocol."""

    def __init__(self, name: str, record: record_file.Record) -> None:
        assert record.force is not None
        self._name, self._record = name, record
        self._response = measured(record.displacement, record.force)

    @property
    def displacement(self) -> Array:
        """The displacements in mm, after any change of origin."""
        return self._response.displacement

    @property
    def force(self) -> Array:
        """The forces in kN, after any change of sign or origin."""
        return self._response.force

    @cached_property
    def history(self) -> "DataFrame":
        """The columns `displacement [mm]` and `force [kN]`."""
        return frame({"displacement [mm]": self.displacement, "force [kN]": self.force})

    @cached_property
    def envelope(self) -> "DataFrame":
        """The columns of `envelope.csv`."""
        return frame(envelope_columns(self._response))

    @cached_property
    def cycles(self) -> "DataFrame":
        """The columns of `cycles.csv`."""
        return frame(cycle_columns(self._response))

    @cached_property
    def summary(self) -> Summary:
        """The readings under `test`, how the file was read under `read`, and any warnings under `warnings`."""
        return record_summary(self._name, self._response, self._record.reading)

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the loops and their envelope.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" for mm and kN, or "us" for in and kip.

        Returns:
            The axes.
        """
        from rcfiber.analyses.cyclic import cyclic_figures

        cyclic_figures.record(ax := on_new_axes(ax), self._response, self.summary, Display(units))
        return ax

    def save(self, out: str | Path, *, units: str = "si") -> None:
        """Write what `rcfiber loops` writes.

        Args:
            out: The folder.
            units: Of the figures: "si" or "us".

        Raises:
            InputError: If a file cannot be written, or is there already and is not rcfiber's.
        """
        from rcfiber.analyses.cyclic.cyclic_report import record_files

        save(out, record_files(self._response, self.summary, Display(units)))

    def __repr__(self) -> str:
        return f"<Record {self._name!r}: {len(self.force)} rows>"


def read_record(
    path: str | Path,
    reactions: str | Path | None = None,
    *,
    columns: Listing = None,
    sheet: str | int | None = None,
    file_units: Listing = None,
) -> Record:
    """Read a measured record, as `rcfiber loops` does.

    Args:
        path: A text file or a workbook with displacement and force; or an OpenSees recorder's file of displacements.
        reactions: The recorder's file of reactions that goes with it.
        columns: The displacement's and the force's, by header or by number from 1, such as `("u", "Fh")` or `"2,3"`.
        sheet: Of a workbook, by name or by number from 1.
        file_units: Those of the two columns, such as `("in", "kip")`. They win over the file's own.

    Returns:
        The record, in mm and kN. Its `summary` says how the file was read, and lists any warnings.

    Raises:
        InputError: If the file cannot be read in one way only. The message names the argument that would settle it.
    """
    choices, source = Choices.of(columns, sheet, file_units), text.read(path, limits.TABLE_BYTES)
    if reactions is None:
        return Record(Path(path).stem, record_file.read_record(source, choices=choices))
    return Record(Path(path).stem, read_recorders(source, text.read(reactions, limits.TABLE_BYTES), choices))

"""The numbers of a table's columns."""

import re
from functools import cached_property

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import InputError, Problem, refusal
from rcfiber.io import cells, grid
from rcfiber.io.table_layout import Layout
from rcfiber.io.workbook import Cell

COMMENT = re.compile(r"#(?!\w+[!?/])")  # and not a spreadsheet's #REF! or #DIV/0!


class ColumnValues:
    """The columns of a record or a motion. Reads a column when it is first asked for. A gap is NaN."""

    def __init__(self, layout: Layout) -> None:
        self.rows = layout.body
        self.cell_units: dict[int, str] = {}  # of the columns whose cells carry one
        self.warnings: dict[int, str] = {}
        self._read: dict[int, Array] = {}

    def _cells(self, column: int) -> list[Cell]:
        return [row[column] if column < len(row) else "" for _, row in self.rows]

    @cached_property
    def _mark(self) -> str:
        """The decimal mark that the file's numbers show, the times among them."""
        sample = self.rows[:: max(len(self.rows) // grid.SAMPLE, 1)]
        return cells.decimal_mark(cell for _, row in sample for cell in row if cells.is_quantity(cell))

    def column(self, column: int, role: str = "") -> Array:
        """The numbers of a column. Raises InputError with each cell that is no number."""
        if column not in self._read:
            self._read[column] = self._numbers(column, role or f"column {column + 1}")
        return self._read[column]

    def sound(self, column: int) -> Array:
        """The numbers without gaps, for a look at the column's shape; empty if it cannot be read."""
        try:
            values = self.column(column)
        except InputError:
            return np.array([])
        return values[np.isfinite(values)]

    def _numbers(self, column: int, role: str) -> Array:
        listed = self._cells(column)
        written = [cell for cell in listed if isinstance(cell, str)]
        grouped = next((cell for cell in written if cells.may_be_grouped(cell)), None) if self._mark != "." else None
        if grouped is None:
            try:
                if not any("_" in cell for cell in written):  # Python alone reads 1_0 as ten
                    return np.array(listed, dtype=float)
            except (ValueError, OverflowError):
                pass
        mark = cells.decimal_mark(listed) or self._mark
        if grouped and not mark and "." in grouped:
            self.warnings[column] = cells.grouping_warning(grouped)
        return self._one_by_one(listed, column, role, mark)

    def _one_by_one(self, listed: list[Cell], column: int, role: str, mark: str) -> Array:
        values, problems, suffixes = np.full(len(listed), np.nan), [], set()
        for i, (cell, (line, row)) in enumerate(zip(listed, self.rows, strict=True)):
            if str(cell).lower() in cells.GAPS or COMMENT.match(str(row[0])):
                continue
            try:
                values[i], suffix = cells.quantity(cell, mark)
            except ValueError as error:
                problems.append(Problem(role, str(error)[:200], row=line))
                continue
            if suffix or values[i]:  # a bare zero is the same in any unit
                suffixes.add(suffix)
        if problems:
            raise InputError(problems)
        if len(suffixes) > 1:
            named = " and ".join(sorted(suffix or "none" for suffix in suffixes))
            raise refusal(role, f"its cells carry different units ({named}); use one, best in the header")
        if unit := next(iter(suffixes), ""):
            self.cell_units[column] = unit
        return values

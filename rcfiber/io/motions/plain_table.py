"""A plain file's columns of numbers, with every other row and cell accounted for."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import takewhile
from statistics import median

import numpy as np

from rcfiber import limits
from rcfiber.arrays import Array
from rcfiber.errors import refusal
from rcfiber.io import cells, grid, table_layout
from rcfiber.io.grid import Grid, Row
from rcfiber.io.motions.channel import FEWEST_POINTS, STEPS
from rcfiber.io.reading import as_ranges
from rcfiber.io.table_layout import Header, Layout, numeric_columns
from rcfiber.io.table_values import COMMENT, ColumnValues
from rcfiber.io.text import Source, decode
from rcfiber.io.workbook import Cell

UNKNOWN = "is in none of the formats of ground motions that are known"
# The fraction of numbers that makes a column one of the table's, in which a word is then a mistake.
SOME, MOSTLY = 0.1, 0.9  # in a column as long as the table; and in a shorter one
STANDS_OUT = 10  # a first whole number that is so many times those after it is no acceleration
_FORTRAN_ROW = re.compile(r"^(?=.*(?:\.\d*(?:[eE][+-]?\d+)?-\.?\d|\d[dD][+-]?\d))[-+.\deEdD ]+(?=\r|$)", re.MULTILINE)
_GAP = re.compile(r"\s*;\s*|,?\s+|,(?=\d*\.)")
_FORTRAN = re.compile(r"\d[-dD]")


@dataclass(frozen=True, eq=False)
class Column:
    place: int  # from 0
    header: Header
    values: Array
    apart: bool  # an empty column lies between it and the one before

    def __str__(self) -> str:
        return f"column {self.place + 1}" + (f" {self.header.text!r}" if self.header.text else "")


@dataclass
class MotionTable:
    columns: list[Column]
    lines: list[int]  # the file's row of each value
    head: list[str]  # the rows above the numbers
    text: list[str]  # those of them that are not the columns' names
    count: int | None = None  # that a first row of bare numbers states,
    step: float | None = None  # perhaps with the step
    changes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _is_readable(cell: Cell) -> bool:
    try:
        return cells.is_number(cell) and math.isfinite(_value(cell))
    except ValueError:
        return False


def _merit(rows: list[Row]) -> float:
    """The characters of a usual row that a delimiter leaves in proper numbers, with their delimiters."""
    later = rows[len(rows) // 2 :][:: max(len(rows) // 60, 1)]
    return median(sum(len(str(cell)) + 1 for cell in row if _is_readable(cell)) for _, row in later) if later else 0


def _without_fortran(source: Source) -> Source:
    """Part the fields that touch, as in -86.40-101.59, and write an exponent D as E."""

    def parted(row: re.Match[str]) -> str:
        return re.sub(r"(?<=[\d.])-", " -", row[0].upper().replace("D", "E"))

    if source.data.startswith(b"PK\x03\x04") or not _FORTRAN.search(text := decode(source)):
        return source
    return Source(source.name, _FORTRAN_ROW.sub(parted, re.sub(r"\r\n?", "\n", text)).encode())


def read(source: Source, unknown: str = UNKNOWN) -> MotionTable:
    """Read the table. `unknown` says what a file without rows of numbers then is."""
    found = grid.read(_without_fortran(source), _merit, limits.MOTION_POINTS)
    sample = found.rows[: grid.SAMPLE]
    usual = Counter(filter(None, map(numeric_columns, sample[len(sample) // 3 :]))).most_common(1)
    if not usual or usual[0][1] < 2:
        raise refusal("", f"has no rows of numbers, and {unknown}")
    layout = table_layout.find(found, usual[0][0])
    table = MotionTable([], [], [], [])
    _take_out_the_remarks(found, layout, table)
    if len(layout.body) < 2:
        raise refusal("", f"has no rows of numbers, and {unknown}")
    _take_out_the_count(layout, table)
    table.lines = [line for line, _ in layout.body]
    _read_columns(layout, table)
    if found.other_sheets:
        table.changes.append(f"sheets that hold no such table were left out: {', '.join(found.other_sheets)}")
    return table


def _filled(row: Row) -> list[Cell]:
    return [cell for cell in row[1] if cell != ""]


def _as_text(found: Grid, row: Row) -> str:
    """The row as it is written, without a spreadsheet's padding and quotes."""
    line = found.lines.get(row[0]) or " ".join(map(str, row[1]))
    return line.rstrip(",;").replace('"', "")


def _take_out_the_remarks(found: Grid, layout: Layout, table: MotionTable) -> None:
    """Name the titles, the comments and the footer, and keep their words. A name with = or : is a title too."""
    comments = [row for row in layout.body if COMMENT.match(str(row[1][0]))]
    if comments:
        layout.body = [row for row in layout.body if not COMMENT.match(str(row[1][0]))]
    one_name = len(layout.headers) == 1
    if any(re.search(r"=|:\s*\S|:$", header.text) for header in layout.headers.values()):
        layout.headers, layout.titles = dict.fromkeys(layout.headers, Header()), layout.head
    table.head = [_as_text(found, row) for row in layout.head]
    table.text = table.head if one_name else [_as_text(found, row) for row in layout.titles]
    for rows, what in ((layout.titles, "a header"), (comments, "comments"), (layout.footer, "a footer")):
        if rows:
            table.changes.append(f"skipped as {what}: rows {', '.join(as_ranges([line for line, _ in rows]))}")


def _value(cell: Cell) -> float:
    return cells.quantity(cell, cells.decimal_mark([cell]) or ".")[0]


def _bare_numbers(row: Row) -> list[float]:
    """The numbers of a row that holds nothing else, however they are parted."""
    parts = [part for cell in _filled(row) for part in ([cell] if _is_readable(cell) else _GAP.split(str(cell)))]
    return list(map(_value, parts)) if all(map(_is_readable, parts)) else []


def _take_out_the_count(layout: Layout, table: MotionTable) -> None:
    """Find a count of the points, and perhaps their step, in the bare numbers that come first."""
    above = [row for row in layout.titles if _bare_numbers(row)]
    for taken in range(min(3, len(layout.body) - 1)):
        first, rest = above + layout.body[:taken], layout.body[taken:]
        written = sorted(number for row in first for number in _bare_numbers(row) or [0])
        if not 0 < len(written) <= 2:
            continue
        *step, count = written
        in_all = len(layout.headers) * (len(rest) - 1) + len(_filled(rest[-1]))
        counts = len(rest), in_all, in_all / 2, in_all - len(rest)  # in columns, rows, pairs, and numbered rows
        if count >= FEWEST_POINTS and count in counts and all(0 < one <= STEPS[1] for one in step):
            table.count, table.step, layout.body = int(count), next(iter(step), None), rest
            lines = ", ".join(as_ranges([line for line, _ in first]))
            table.changes.append(f"rows {lines} give the count of the points{' and their step' * len(step)}")
            return
    if above:
        lines = ", ".join(as_ranges([line for line, _ in above]))
        table.warnings.append(f"the numbers in rows {lines} were skipped: they do not fit the rows below")
    _require_no_header_of_numbers(layout)


def _require_no_header_of_numbers(layout: Layout) -> None:
    """Refuse first rows of whole numbers that are unlike all after them, as a wrong count or an agency's header is."""
    place = next(iter(layout.headers))
    for index, (line, row) in enumerate(layout.body[:2]):
        after = [one[place] for _, one in layout.body[index + 1 : index + 60] if place < len(one)]
        sizes = [abs(_value(cell)) for cell in after if _is_readable(cell)]
        has_fractions = any(size % 1 for size in sizes)
        wholes = [int(str(cell)) for cell in takewhile(cells.is_number, row) if re.fullmatch(r"\d{2,9}", str(cell))]
        all_whole = all(re.fullmatch(r"-?\d+", str(cell)) for cell in _filled((line, row)))
        odd_one = len(_filled((line, row))) != len(layout.headers) and len(layout.headers) == 1
        if wholes and has_fractions and (all_whole or odd_one) and max(wholes) > STANDS_OUT * median(sizes[:9]):
            cause = f"{max(wholes)} is unlike the values after it, and is not their count"
            raise refusal("", f"{cause}: the file is cut off, or {UNKNOWN}", row=line)


def _read_columns(layout: Layout, table: MotionTable) -> None:
    """Read each column that starts with the table, to its own end. The cells of the others are notes."""
    body, values = layout.body, ColumnValues(layout)
    notes, apart = [], False
    for place in range(max(len(row) for _, row in body)):
        written = [row[place] if place < len(row) else "" for _, row in body]
        length = len(written) - next((i for i, cell in enumerate(reversed(written)) if cell != ""), len(written))
        looked_at = written[:length][:: max(length // grid.SAMPLE, 1)]
        is_numbers = sum(map(cells.is_number, looked_at)) > MOSTLY * len(looked_at)
        has_numbers = place in layout.headers or sum(map(cells.is_quantity, looked_at)) > SOME * len(looked_at)
        is_usual = has_numbers and length >= len(body) - 1
        if not length:
            apart = True
        elif (is_usual and not apart) or (is_numbers and length >= min(FEWEST_POINTS, len(body))):
            numbers = values.column(place)[:length]
            _require_no_gap(numbers, written, table.lines)
            table.columns.append(Column(place, layout.headers.get(place) or _header_at(layout, place), numbers, apart))
            apart = False
        else:
            notes.append(place + 1)
    if notes:
        table.changes.append(f"skipped as notes: columns {', '.join(as_ranges(notes))}")
    if values.cell_units:
        raise refusal("", "its cells carry a unit that is none of acceleration", row=table.lines[0])
    table.warnings += values.warnings.values()


def _header_at(layout: Layout, place: int) -> Header:
    """The name over a column that ends early."""
    row = next((row for line, row in layout.head if line == layout.header_line), [])
    name, unit = cells.split_header(row[place]) if place < len(row) else ("", "")
    return Header(str(row[place]), name.lower(), unit) if name else Header()


def _require_no_gap(numbers: Array, written: list[Cell], lines: list[int]) -> None:
    if not np.isfinite(numbers).all():
        place = int(np.argmin(np.isfinite(numbers)))
        raise refusal("", f"needs a number, not {str(written[place])[:30]!r}", row=lines[place])

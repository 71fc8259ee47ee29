"""A measured record, or a list of target displacements."""

import io
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from rcfiber import limits
from rcfiber.arrays import Array
from rcfiber.errors import InputError, Problem, refusal
from rcfiber.files import cells, grid, record_columns
from rcfiber.files.text import Source
from rcfiber.files.workbook import Cell

_GAPS = {"", "-", "--", "nan", "na", "n/a", "#n/a", "null", "none"}
_LARGEST = {"mm": 1e5, "kN": 1e8}


@dataclass(frozen=True, eq=False)
class Record:
    displacement: Array  # mm
    force: Array | None  # kN


def _numeric(row: grid.Row) -> tuple[int, ...]:
    return tuple(i for i, cell in enumerate(row[1][: limits.COLUMNS]) if cells.is_number(cell))


def _layout(sample: list[grid.Row]) -> tuple[tuple[int, ...], int]:
    """The columns that most often hold numbers, and in how many rows."""
    found = Counter(filter(None, map(_numeric, sample[:10] + sample[10::8])))
    return max(found.items(), key=lambda item: (item[1], len(item[0])), default=((), 0))


def _merit(sample: list[grid.Row]) -> float:
    columns, count = _layout(sample)
    return count * (1.0 if len(columns) > 1 else 0.4)


def read_record(source: Source, needs_force: bool = True, lateral: bool = False) -> Record:
    """Of a table with both kinds of force, such as `history.csv`, `lateral` picks the one with P-delta."""
    if record := _plain(source, lateral):
        return record
    rows, delimiter = grid.rows(source, _merit, limits.RECORD_ROWS)
    if delimiter == "," and not needs_force and _is_one_column(rows, source.name):
        rows = [(line, [",".join(map(str, row))]) for line, row in rows]
    numeric, _ = _layout(rows[: grid.SAMPLE])
    if not numeric:
        raise refusal("", "has no rows of numbers", source.name)
    start = next(i for i, row in enumerate(rows) if set(_numeric(row)) >= set(numeric))
    while start and _is_flawed_data(rows[start - 1][1], numeric, len(rows) - start, delimiter):
        start -= 1
    head, body = rows[:start], rows[start:]
    if len(body) > limits.RECORD_ROWS:
        raise refusal("", f"has more than the limit of {limits.RECORD_ROWS} rows", source.name)
    try:
        chosen = record_columns.choose(head, numeric, len(body[0][1]) if delimiter == " " else None, lateral)
        if needs_force and "kN" not in chosen:
            raise refusal("force", "a record needs a column of displacement and one of force")
        _check_widths(body, max([len(body[0][1]), *(len(row) for _, row in head[-1:])]), delimiter)
        values = _values(body, chosen)
    except InputError as error:
        raise error.at(source.name) from None
    if "kN" in chosen and (values.shape[1] < 3 or not np.ptp(values, axis=1).all()):
        raise refusal("", "a record needs at least three rows, in which displacement and force change", source.name)
    return Record(values[0], values[1] if "kN" in chosen else None)


def _plain(source: Source, lateral: bool) -> Record | None:
    """The commonest form, quickly: a header, and two columns of sound numbers. Anything else is left to the rest."""
    header, _, body = source.data.partition(b"\n")
    if not re.fullmatch(rb"[a-z_]+ \[\w+\],[a-z_]+ \[\w+\]\r?", header) or body.translate(
        None, b"0123456789.,eE+-\r\n"
    ):
        return None
    with suppress(ValueError, InputError, KeyError):
        chosen = record_columns.choose([(1, [*header.decode().strip().split(",")])], (0, 1), None, lateral)
        if 3 <= body.count(b",") <= limits.RECORD_ROWS:
            table = np.loadtxt(io.BytesIO(body), delimiter=",", ndmin=2)
            if table.shape[1] == 2 and np.abs(table).max() < 1e12 and np.ptp(table, axis=0).all():
                u, force = (table[:, chosen[target][0]] * chosen[target][1] for target in _LARGEST)
                if np.abs(u).max() <= _LARGEST["mm"] and np.abs(force).max() <= _LARGEST["kN"]:
                    return Record(u, force)
    return None


def _is_flawed_data(row: list[Cell], numeric: tuple[int, ...], rows_below: int, delimiter: str) -> bool:
    """Whether a row just above the first sound one is data with a gap or a slip, rather than a title or a count."""
    if len(row) <= numeric[-1]:
        return False
    found = [str(row[i]) for i in numeric]
    if found[0].isdecimal() and not any(found[1:]):
        return not 0.5 * rows_below <= int(found[0][:9]) <= 2 * rows_below
    gaps = [cell.lower() in _GAPS - {"-"} for cell in found]
    return all(gaps) or (any(map(cells.is_number, found)) and (delimiter != " " or any(gaps)))


def _is_one_column(rows: list[grid.Row], name: str) -> bool:
    """Whether a list such as 1,5 / -1,5 has decimal commas, not two columns."""
    data = [row for _, row in rows if cells.is_number(row[0])]
    if not all(re.fullmatch(r"[+-]?\d+(,\d+)?", ",".join(map(str, row))) for row in data):
        return False
    if len(data) == len(rows) and all(len(row) == 2 for row in data):
        raise refusal("", "could be one column with decimal commas, or two columns; add a header", name)
    return len(data) == len(rows) or len(rows[len(rows) - len(data) - 1][1]) == 1


def _check_widths(body: list[grid.Row], width: int, delimiter: str) -> None:
    """A stray or missing delimiter would shift the columns."""
    for line, row in body:
        longer = len(row) > width and any(cell != "" and cells.is_number(cell) for cell in row[width:])
        shorter = delimiter == " " and 1 < len(row) < len(body[0][1]) and line != body[-1][0]
        if (longer or shorter) and cells.is_number(row[0]):
            raise refusal("", f"has {len(row)} cells where the first row has {len(body[0][1])}", row=line)


def _values(body: list[grid.Row], chosen: record_columns.Chosen) -> Array:
    """One row a chosen column, without the gaps."""
    wanted = {0, *(i for i, _ in chosen.values())}
    while not wanted.intersection(_numeric(body[-1])):
        body = body[:-1]  # a footer
    columns = [[row[i] if i < len(row) else "" for _, row in body] for i, _ in chosen.values()]
    try:
        values = np.array(columns, dtype=float)
    except (ValueError, OverflowError):
        values = _slowly(body, columns)
    with np.errstate(over="ignore"):
        values *= np.array([[scale] for _, scale in chosen.values()])
    for column, target in zip(values, chosen, strict=True):
        if (wild := np.abs(column) > _LARGEST[target]).any():
            cause = f"{column[wild][0]:g} {target} is more than any test gives; check the unit"
            raise refusal("displacement" if target == "mm" else "force", cause, row=body[int(wild.argmax())][0])
    return values[:, np.isfinite(values).all(axis=0)]


def _slowly(body: list[grid.Row], columns: list[list[Cell]]) -> Array:
    mark = cells.decimal_mark(cell for column in columns for cell in column)
    values, problems = np.full((len(columns), len(body)), np.nan), []
    for k, column in enumerate(columns):
        for i, cell in enumerate(column):
            if str(cell).lower() in _GAPS or re.match(r"#(?!\w+[!?/])", str(body[i][1][0])):
                continue
            try:
                if not cells.is_number(cell):
                    raise ValueError(f"needs a number, not {str(cell)[:40]!r}")
                values[k, i] = float(cells.with_point(str(cell), mark))
            except ValueError as error:
                problems.append(Problem(("displacement", "force")[k], str(error)[:200], row=body[i][0]))
    if problems:
        raise InputError(sorted(problems, key=lambda problem: problem.row or 0))
    return values

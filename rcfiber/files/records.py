"""A measured record, or a list of target displacements."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from rcfiber import limits, units
from rcfiber.arrays import Array
from rcfiber.errors import InputError, Problem, refusal
from rcfiber.files import cells, grid
from rcfiber.files.text import Source
from rcfiber.files.workbook import Cell

_NAMES = {
    "mm": re.compile(r"disp|defl|deform|delta|target|stroke|変位|変形|^[δuxd]$"),
    "kN": re.compile(r"force|load|shear|荷重|水平力|せん断力|^[vpfhq]$"),
}
_NEITHER = re.compile(r"axial|vertical|time|step|^index|^no\b|^[tn]$|cycle|drift|rotation|moment|軸|鉛直|時|角")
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
        chosen = _columns(head, numeric, lateral)
        if needs_force and "kN" not in chosen:
            raise refusal("force", "a record needs a column of displacement and one of force")
        _check_widths(body, max([len(body[0][1]), *(len(row) for _, row in head[-1:])]), delimiter)
        values = _values(body, chosen)
    except InputError as error:
        raise error.at(source.name) from None
    if "kN" in chosen and (values.shape[1] < 3 or not np.ptp(values, axis=1).all()):
        raise refusal("", "a record needs at least three rows, in which displacement and force change", source.name)
    return Record(values[0], values[1] if "kN" in chosen else None)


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


def _headers(head: list[grid.Row], numeric: tuple[int, ...]) -> dict[int, tuple[str, str]]:
    """The name and unit of each numeric column; empty where the rows above are only a title."""
    above = [row for _, row in head[-2:]]
    above = [row[1:] if row[0] == "#" else row for row in above]
    found = dict.fromkeys(numeric, ("", ""))
    for row in reversed(above):
        if len(row) <= numeric[-1] or any(cells.is_number(row[i]) for i in numeric):
            break
        if any(units.is_common_unit(cells.bare_unit(row[i])) for i in numeric):
            found = {i: ("", cells.bare_unit(row[i])) for i in numeric}
            continue
        split = {i: cells.split_header(row[i]) for i in numeric}
        return {i: (name.lower().lstrip("# "), found[i][1] or unit) for i, (name, unit) in split.items()}
    return found


def _is_in(unit: str, target: str) -> bool:
    try:
        return unit not in ("", "-") and units.factor(unit, target) > 0
    except ValueError:
        return False


def _columns(head: list[grid.Row], numeric: tuple[int, ...], lateral: bool) -> dict[str, tuple[int, float]]:
    """The column and the scale of the displacement ("mm") and, if there is one, of the force ("kN")."""
    peer = bool(head) and len(numeric) > 1 and _numeric(head[-1]) == (0,) and not any(head[-1][1][1:])
    # The PEER database writes a title, the number of points, and then displacement, force and perhaps axial load.
    headers = dict.fromkeys(numeric[:2], ("", "")) if peer else _headers(head, numeric)
    free = [i for i, (name, _) in headers.items() if not _NEITHER.search(name)]
    chosen = {}
    for target, pattern in _NAMES.items():
        named = [i for i in free if pattern.search(headers[i][0])]
        fitting = [i for i in named if _is_in(headers[i][1], target)] or named
        fitting = fitting or [i for i in free if _is_in(headers[i][1], target)]
        if len(fitting) > 1 and target == "kN":
            fitting = [i for i in fitting if ("effective" in headers[i][0]) != lateral] or fitting
        if len(fitting) > 1:
            raise refusal("", f"several columns could be {units.DIMENSIONS[target]}; remove all but the one to read")
        if fitting:
            chosen[target] = fitting[0]
            free.remove(fitting[0])
    missing = [target for target in _NAMES if target not in chosen]
    if len(free) > len(missing) > 0:
        raise refusal("", f'has {len(numeric)} columns; head two of them "displacement [mm]" and "force [kN]"')
    if len(free) < len(headers) - len(chosen) and "mm" not in chosen:
        names = ", ".join(repr(name) for name, _ in headers.values())
        raise refusal("displacement", f'no column is named for it among {names}; head one "displacement [mm]"')
    chosen |= dict(zip(missing, free, strict=False))
    if "mm" not in chosen:
        raise refusal("displacement", "no column holds it")
    scaled = {}
    for target, i in sorted(chosen.items(), reverse=True):
        try:
            scaled[target] = i, units.factor(headers[i][1], target)
        except ValueError as error:
            raise refusal(headers[i][0] or f"column {i + 1}", str(error), row=head[-1][0]) from None
    return scaled


def _check_widths(body: list[grid.Row], width: int, delimiter: str) -> None:
    """A stray or missing delimiter would shift the columns."""
    for line, row in body:
        longer = len(row) > width and any(cell != "" and cells.is_number(cell) for cell in row[width:])
        shorter = delimiter == " " and 1 < len(row) < len(body[0][1]) and line != body[-1][0]
        if (longer or shorter) and cells.is_number(row[0]):
            raise refusal("", f"has {len(row)} cells where the first row has {len(body[0][1])}", row=line)


def _values(body: list[grid.Row], chosen: dict[str, tuple[int, float]]) -> Array:
    """One row a chosen column, without the gaps."""
    while not any(map(cells.is_number, body[-1][1][:1])) and not set(_numeric(body[-1])) & {
        i for i, _ in chosen.values()
    }:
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

"""Accelerations in plain columns or rows, under any header. JMA's CSV files are such."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from rcfiber import limits, units
from rcfiber.arrays import Array
from rcfiber.errors import InputError, refusal
from rcfiber.io.motions import clock, free_header, plain_table
from rcfiber.io.motions.channel import STEPS, Stated, a_spectrum, counted, not_acceleration, require_within_the_limit
from rcfiber.io.motions.free_header import FreeHeader
from rcfiber.io.motions.plain_table import Column, MotionTable
from rcfiber.io.table_layout import Header
from rcfiber.io.text import Source
from rcfiber.io.unit_words import acceleration_factor, is_of_movement

ALONG_THE_ROWS, DOWN_THE_COLUMNS = 0.85, 1.15  # the roughness along the rows over that down them, which decides
MOST_UNNAMED_CHANNELS = 3
FIRST_BYTES = 100_000  # from which the size of a long motion is foreseen
_TIME = re.compile(r"time|temps|tiempo|tempo|zeit|時間|時刻|时间|время", re.IGNORECASE)
_IN_MS = re.compile(r"(?<![a-z])(?:ms(?:ec)?|millisec\w*)(?![a-z])", re.IGNORECASE)
_AXIS_OF_A_SPECTRUM = re.compile(r"p[eé]r[ií]od|freq|frec|\bhz\b|周期|振動数|周波数|频率|период", re.IGNORECASE)
_OF_A_SPECTRUM = re.compile(r"(?<![a-z])(?:p?s[adve]|rotd\d+)(?![a-z])|fourier", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class _Series:
    """Values in the order of their times, and the column of those times if there is one."""

    column: Column
    values: Array
    times: Column | None
    values_a_time: int = 1


def read(source: Source) -> list[Stated]:
    _foresee_the_limit(source)
    table = plain_table.read(source)
    header = free_header.read(table.text)
    series = _series(table, header)
    if series[0].values_a_time > 1:  # words over such rows name no columns
        header = free_header.read(table.head)
    series = _accelerations(series, table, header)
    if header.scale:
        table.warnings.append(f"its header says {header.scale!r}, and no factor was applied to the values")
    return [_stated(one, table, header, len(series) == 1) for one in series]


def _foresee_the_limit(source: Source) -> None:
    """Refuse a motion that is too long by its first rows and its count of rows, without reading them all."""
    if len(source.data) <= 2 * limits.MOTION_POINTS or source.data.startswith(b"PK\x03\x04"):
        return
    ending = b"\n" if b"\n" in source.data[:FIRST_BYTES] else b"\r"
    start, points = source.data[:FIRST_BYTES].rpartition(ending)[0], 0.0
    with suppress(InputError):  # reading the whole file will say what is wrong
        table = plain_table.read(Source(source.name, start))
        a_row = len(_series(table, free_header.read([]))[0].values) / len(table.lines)
        rest = source.data[len(start) :].rstrip()
        a_line = len(table.lines) / (table.lines[-1] - table.lines[0] + 1)  # less than one, if blank lines part them
        footer = sum(bool(re.search(rb"[a-df-z]|^\s*$", line, re.IGNORECASE)) for line in rest.rsplit(ending, 100)[1:])
        points = a_row * (len(table.lines) + a_line * rest.count(ending) - footer - 1) + 1  # the last row may be short
    require_within_the_limit(points)


def _series(table: MotionTable, header: FreeHeader) -> list[_Series]:
    """Each column of values, with the times at its left. Rows that follow each other are one series."""
    columns = _without_row_numbers(table)
    clocks = [column for column in columns if _is_a_clock(column)]
    others = [column for column in columns if column not in clocks]
    if not others:
        raise refusal("", "has no column of numbers but one that only rises, as times do")
    if paired := _in_pairs(clocks, others, table):
        return [paired]
    if len(clocks) < 2 and len(others) > 1 and _runs_along_the_rows(others, bool(clocks), table, header):
        table.changes.append(f"its rows of {len(others)} were read one after the other")
        unnamed = replace(others[0], header=Header())
        return [_Series(unnamed, _interleaved(others), next(iter(clocks), None), len(others))]

    def times_of(column: Column) -> Column | None:
        return next((one for one in reversed(clocks) if one.place < column.place), next(iter(clocks), None))

    return [_Series(column, column.values, times_of(column)) for column in others]


def _is_a_clock(column: Column) -> bool:
    is_named = _TIME.match(column.header.text) and not acceleration_factor(column.header.unit)
    return clock.rises(column.values) or bool(is_named and column.values.min() >= 0)


def _without_row_numbers(table: MotionTable) -> list[Column]:
    """The columns but those that count the rows. A short last row has its number where its values end."""
    columns, rows = list(table.columns), len(table.lines)
    short = [column for column in columns if len(column.values) == rows - 1]
    if short and short[-1] is columns[-1] and short[0] is not columns[0] and clock.counts_the_rows(short[-1].values):
        place = columns.index(short[0]) - 1
        if columns[place].values[-1] == short[-1].values[-1] + 1:
            columns[place] = replace(columns[place], values=columns[place].values[:-1])
    counting = [one for one in columns if clock.counts_the_rows(one.values) and not _IN_MS.search(_words_of(one))]
    if len(counting) == len(columns):
        return columns
    table.changes += [f"{column} counts the rows, and was skipped" for column in counting]
    return [column for column in columns if column not in counting]


def _words_of(column: Column) -> str:
    return f"{column.header.text} [{column.header.unit}]" if column.header.unit else column.header.text


def _interleaved(columns: list[Column]) -> Array:
    values = np.empty(sum(len(column.values) for column in columns))
    for place, column in enumerate(columns):
        values[place :: len(columns)] = column.values
    return values


def _fill_their_rows(columns: list[Column]) -> bool:
    """Whether every row but the last is full, and the last is filled from its left."""
    lengths = [len(column.values) for column in columns]
    return lengths == sorted(lengths, reverse=True) and lengths[0] - lengths[-1] <= 1


def _in_pairs(clocks: list[Column], others: list[Column], table: MotionTable) -> _Series | None:
    """The series of a file that has several pairs of a time and a value in each row."""
    alternate = len(clocks) == len(others) > 1 and all(
        a.place + 1 == b.place for a, b in zip(clocks, others, strict=True)
    )
    if not (alternate and _fill_their_rows(clocks) and _fill_their_rows(others)):
        return None
    times = _interleaved(clocks)
    if not (np.diff(times) > 0).mean() >= clock.NEVER_FALLS or (np.diff(times[: len(clocks)]) <= 0).any():
        return None
    table.changes.append(f"its rows of {len(others)} pairs of a time and a value were read one after the other")
    table.lines = [line for line in table.lines for _ in clocks]
    return _Series(others[0], _interleaved(others), replace(clocks[0], values=times))


def _runs_along_the_rows(columns: list[Column], timed: bool, table: MotionTable, header: FreeHeader) -> bool:
    """Whether time runs along the rows: by the stated count, or as a record is smoothest in the order of its times."""
    if not _fill_their_rows(columns) or any(column.apart for column in columns[1:]):
        return False
    rows, in_all = len(columns[0].values), sum(len(column.values) for column in columns)
    counts = [table.count] if table.count else header.counts
    if any(in_all - len(columns) < count <= in_all for count in counts) != (rows in counts) and not timed:
        return rows not in counts
    full = np.array([column.values[: len(columns[-1].values)] for column in columns]).T
    within, across = np.abs(np.diff(full, axis=1)).mean(), np.abs(full[1:, 0] - full[:-1, -1]).mean()
    roughness = max(within, across) / np.abs(np.diff(full, axis=0)).mean()
    is_named = all(column.header.text for column in columns)
    if roughness < ALONG_THE_ROWS or (roughness > DOWN_THE_COLUMNS and in_all == rows * len(columns)):
        return bool(roughness < ALONG_THE_ROWS)
    if timed or (is_named and len(columns) <= MOST_UNNAMED_CHANNELS):
        return False
    along = in_all < rows * len(columns) or (len(columns) > MOST_UNNAMED_CHANNELS and not is_named)
    way = "one motion that runs along its rows" if along else "a channel in each column"
    table.warnings.append(
        f"it was read as {way}, which its numbers do not prove; state the count of points in a header"
    )
    return along


def _unit_of(column: Column) -> str | None:
    named = [*free_header.read([column.header.text]).units, column.header.unit]
    return next((unit for unit in named if acceleration_factor(unit)), None)


def _is_a_spectrum(series: _Series, header: FreeHeader) -> bool:
    """By the names of its columns; or by values of one sign, under such a title or at uneven periods."""
    if series.values.min() < 0:
        return False
    axis = series.times.header.text if series.times else ""
    if _AXIS_OF_A_SPECTRUM.search(axis) or _OF_A_SPECTRUM.search(series.column.header.text):
        return True
    steps = np.diff(series.times.values) if series.times else np.ones(2)
    widening = steps.min() > 0 and steps[-3:].min() > 1.9 * steps[:3].max()
    return bool(widening or free_header.SPECTRUM.search(f"{header.text} {series.column.header.text}"))


def _is_a_movement(column: Column) -> bool:
    if _unit_of(column):
        return False
    return is_of_movement(column.header.unit) or free_header.names_a_movement(column.header.text)


def _accelerations(series: list[_Series], table: MotionTable, header: FreeHeader) -> list[_Series]:
    """The series but those of something else, which are named."""
    spectra = [one for one in series if _is_a_spectrum(one, header)]
    moving = [one for one in series if one not in spectra and _is_a_movement(one.column)]
    kept = [one for one in series if one not in spectra + moving]
    if not kept:
        raise a_spectrum() if spectra else not_acceleration("velocity or displacement")
    if header.is_of_movement and not moving and not any(_unit_of(one.column) for one in kept):
        raise not_acceleration("velocity or displacement")
    beside = [one for one in kept[1:] if _is_beside_the_motion(one, kept[0])]
    for passed_over, what in ((spectra, "a spectrum"), (moving, "a velocity or a displacement"), (beside, "no motion")):
        table.changes += [f"{one.column} is {what}, and was skipped" for one in passed_over]
    kept = [one for one in kept if one not in beside]
    _require_a_whole_last_row(kept, table)
    return kept


def _is_beside_the_motion(series: _Series, first: _Series) -> bool:
    """Whether it measures something else, or belongs to a second table that has no even times."""
    column = series.column
    if _unit_of(column) is None and units.is_common_unit(column.header.unit):
        return True
    if series.times and series.times is not first.times:
        try:
            clock.even_step(series.times.values, range(len(series.times.values)))
        except InputError:
            return True
    return False


def _require_a_whole_last_row(series: list[_Series], table: MotionTable) -> None:
    for one in series:
        expected = len(one.times.values) if one.times else max(len(other.values) for other in series)
        if one.values_a_time == 1 and len(one.values) == expected - 1:
            raise refusal(
                "", f"has no number in {one.column} of its last row; is it cut off?", row=table.lines[expected - 1]
            )
        if one.times and len(one.values) > one.values_a_time * len(one.times.values):
            raise refusal("", f"has no time for {one.column}", row=table.lines[len(one.times.values)])


def _step_of_the_times(series: _Series, table: MotionTable) -> float | None:
    if not series.times:
        return None
    step = clock.even_step(series.times.values, table.lines) / series.values_a_time
    step /= 1000 if _IN_MS.search(_words_of(series.times)) else 1
    return float(f"{step:.9g}") if step <= STEPS[1] else None


def _stated(series: _Series, table: MotionTable, header: FreeHeader, alone: bool) -> Stated:
    values, warnings, ambiguities = series.values, list(table.warnings), {}
    if header.counts and alone and len(values) not in header.counts:
        values = counted(values, min(header.counts, key=lambda count: abs(count - len(values))))
    elif header.counts and len(values) < min(header.counts) and len(table.lines) not in header.counts:
        warnings.append(f"it has {len(values)} values, but its header says {header.counts[0]}")

    by_times, steps = _step_of_the_times(series, table), [*header.steps, *filter(None, [table.step])]
    if by_times and steps and not any(math.isclose(step, by_times, rel_tol=0.01) for step in steps):
        warnings.append(f"its times have a step of {by_times:g} s, which is used; its header says {steps[0]:g} s")
    if not all(math.isclose(step, steps[0], rel_tol=0.01) for step in steps):
        ambiguities["step"] = f"its header states several time steps, {' and '.join(f'{step:g}' for step in steps)} s"
    by_header = steps[0] if steps and "step" not in ambiguities else None

    named = [*filter(None, [_unit_of(series.column)])] or header.units
    if len(named) > 1:
        ambiguities["unit"] = f"its header names several units, {' and '.join(named)}"
    name = series.column.header.text
    if alone and header.component and header.component not in name:
        name = f"{name} {header.component}".strip()
    return Stated(
        name,
        values,
        by_times or by_header,
        named[0] if len(named) == 1 else None,
        changes=table.changes,
        warnings=warnings,
        loose=("unit",) if by_times else ("step", "unit"),
        ambiguities=ambiguities,
        peaks=tuple(header.peaks) if alone else (),
    )

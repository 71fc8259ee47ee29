"""A measured record, or a protocol: a list of target displacements, or of amplitudes with their counts of cycles."""

import io
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePath

import numpy as np

from rcfiber import limits
from rcfiber.arrays import Array
from rcfiber.errors import InputError, refusal
from rcfiber.io import grid
from rcfiber.io.reading import Choices, ColumnRead, Reading
from rcfiber.io.records import record_columns, record_layout, record_shapes, record_units
from rcfiber.io.records.record_columns import ACROSS, AXIAL_LOAD, CYCLES, DISPLACEMENT, FORCE, TARGETS
from rcfiber.io.table_layout import Layout
from rcfiber.io.table_values import ColumnValues
from rcfiber.io.text import Source

LARGEST = {DISPLACEMENT: 1e5, FORCE: 1e8}  # in mm and kN
_PLAIN_HEADER = re.compile(rb"(displacement \[mm\]),((?:effective_)?force \[kN\])\r?")
_AMPLITUDE = re.compile(r"amplit|ampiezza|振幅|幅值|амплитуд", re.IGNORECASE)
NO_CHOICES = Choices()


@dataclass(frozen=True, eq=False)
class Record:
    displacement: Array  # mm
    force: Array | None  # kN
    reading: Reading = field(default_factory=lambda: Reading(""))
    across: Array | None = None  # mm, of a protocol
    axial_load: Array | None = None  # kN


def read_record(
    source: Source,
    needs_force: bool = True,
    lateral: bool = False,
    choices: Choices = NO_CHOICES,
    height: float | None = None,
) -> Record:
    """Read a measured record, or a protocol.

    In a table with both kinds of force, such as `history.csv`, `lateral` picks the one with P-delta. `height` turns
    drifts into displacements.
    """
    try:
        plain = _plain(source) if choices == NO_CHOICES else None
        return plain or _any(source, not needs_force, lateral, choices, height)
    except InputError as error:
        raise error.at(source.name) from None


def open_columns(source: Source, choices: Choices, one_will_do: bool) -> tuple[Layout, ColumnValues, Reading]:
    """The file's columns of numbers, before any is chosen."""
    table = grid.read(source, record_layout.merit, limits.RECORD_ROWS, choices.sheet, _looks_like_loops)
    layout = record_layout.find(table, one_will_do and len(choices.columns) < 2)
    values = ColumnValues(layout)
    reading = Reading(PurePath(source.name).name, table.encoding, table.sheet)
    reading.skipped_rows = [line for line, _ in layout.titles + layout.footer]
    if table.other_sheets:
        reading.changes.append(f"sheets that hold no record were left out: {', '.join(table.other_sheets)}")
    return layout, values, reading


def _looks_like_loops(rows: list[grid.Row]) -> bool:
    """Whether a sheet has two columns of numbers, or a column that goes back and forth."""
    with suppress(InputError):
        layout = record_layout.find(grid.Grid(rows), one_column_will_do=False)
        values = ColumnValues(layout)
        several = len(layout.headers) > 1 and len(values.rows) > 2
        return several or any(record_shapes.reverses(values.sound(i)) for i in layout.headers)
    return False


def _any(source: Source, protocol: bool, lateral: bool, choices: Choices, height: float | None) -> Record:
    layout, values, reading = open_columns(source, choices, protocol)
    roles = _roles(layout, values, choices, protocol, lateral)
    reading.changes += roles.changes
    reading.warnings += roles.warnings
    series = {}
    for role in (role for role in (DISPLACEMENT, FORCE, CYCLES, ACROSS, AXIAL_LOAD) if role in roles.columns):
        column = roles.columns[role]
        numbers = values.column(column, role)
        unit, origin, scale = record_units.unit_of(role, column, layout, values, choices, height, reading)
        header = layout.headers[column].text
        reading.columns[role] = ColumnRead(column + 1, header, unit, origin, roles.chosen_by[role])
        series[role] = in_bounds(role, numbers, scale, values)
    sound = np.isfinite(list(series.values())).all(axis=0)
    reading.rows = int(sound.sum())
    reading.skipped_rows += [values.rows[i][0] for i in np.flatnonzero(~sound)]
    series = {role: numbers[sound] for role, numbers in series.items()}
    if FORCE in series:
        return checked(Record(series[DISPLACEMENT], series[FORCE], reading))
    if ACROSS in series or AXIAL_LOAD in series:
        return Record(series[DISPLACEMENT], None, reading, series.get(ACROSS), series.get(AXIAL_LOAD))
    return Record(_targets(series[DISPLACEMENT], series.get(CYCLES), reading), None, reading)


def _roles(
    layout: Layout, values: ColumnValues, choices: Choices, protocol: bool, lateral: bool
) -> record_columns.Roles:
    """The role of each column.

    A list of targets may also have a second direction and an axial load. A measured record's are not followed.
    """
    further = record_columns.further_columns(layout) if protocol else {}
    others = {column: header for column, header in layout.headers.items() if column not in further.values()}
    candidates = layout if choices.columns or not others else replace(layout, headers=others)
    roles = record_columns.choose(candidates, values, choices, protocol, lateral)
    for role, column in further.items():
        if FORCE in roles.columns:
            roles.warnings.append(f"its column {role} is not followed, as it is a measured record; leave out the force")
        elif CYCLES in roles.columns:
            raise refusal(role, "needs a row for each target, and cannot go with counts of cycles")
        elif column not in roles.columns.values():
            roles.take(role, column, "name")
    return roles


def _targets(listed: Array, counts: Array | None, reading: Reading) -> Array:
    one_sided = len(listed) > 0 and (listed.min() > 0 or listed.max() < 0)
    if counts is None and one_sided and _AMPLITUDE.search(reading.columns[DISPLACEMENT].header):
        counts = np.ones(len(listed))
    if counts is not None:
        return _cycled(listed, counts, reading)
    if one_sided and len(listed) > 1 and (np.diff(np.abs(listed)) >= 0).all():
        advice = 'if they are amplitudes, add a column "cycles"'
        reading.warnings.append(f"the targets never reverse, so they are run as one push; {advice}")
    return listed


def in_bounds(role: str, numbers: Array, scale: float, values: ColumnValues) -> Array:
    with np.errstate(over="ignore"):
        scaled = numbers * scale
    if role in LARGEST and (wild := np.abs(scaled) > LARGEST[role]).any():
        cause = f"{scaled[wild][0]:g} {TARGETS[role]} is more than any test gives; give the unit with `file_units`"
        raise refusal(role, cause, row=values.rows[int(wild.argmax())][0])
    return scaled


def checked(record: Record) -> Record:
    assert record.force is not None
    if len(record.force) < 3 or not (np.ptp(record.displacement) and np.ptp(record.force)):
        raise refusal("", "a record needs at least three rows, in which displacement and force change")
    return record


def _cycled(amplitudes: Array, counts: Array, reading: Reading) -> Array:
    """The targets that follow each amplitude both ways, so many times, and then back to zero."""
    if ((counts != counts.round()) | (counts < 0) | (counts > record_shapes.MOST_CYCLES)).any():
        raise refusal(CYCLES, f"must be whole numbers up to {record_shapes.MOST_CYCLES}")
    if amplitudes.min(initial=0) < 0 < amplitudes.max(initial=0):
        cause = "a table with counts of cycles needs amplitudes, which have one sign"
        raise refusal(DISPLACEMENT, f"{cause}; if they are targets, name that column alone with `columns`")
    if 2 * counts.sum() > limits.RECORD_ROWS:
        raise refusal(CYCLES, f"add up to more than the limit of {limits.RECORD_ROWS // 2}")
    each_cycle = np.repeat(amplitudes, counts.astype(int))
    reading.changes.append(f"the rows are amplitudes, which give {len(each_cycle)} full cycles")
    return np.r_[np.column_stack([each_cycle, -each_cycle]).ravel(), 0.0]


def _plain(source: Source) -> Record | None:
    """Read our own form quickly: two columns of numbers in mm and kN. Anything else is left to the general reader."""
    first_line, _, body = source.data.partition(b"\n")
    header = _PLAIN_HEADER.fullmatch(first_line)
    if not header or body.translate(None, b"0123456789.,eE+-\r\n") or not 3 <= body.count(b",") <= limits.RECORD_ROWS:
        return None
    try:
        displacement, force = np.loadtxt(io.BytesIO(body), delimiter=",", ndmin=2).T
    except ValueError:
        return None
    in_range = np.abs(displacement).max() <= LARGEST[DISPLACEMENT] and np.abs(force).max() <= LARGEST[FORCE]
    if not in_range or record_shapes.absorbed(displacement, force) < -record_shapes.CLEAR_LOOPS:
        return None
    reading = Reading(PurePath(source.name).name, "utf-8", rows=len(force))
    for number, (role, unit) in enumerate(TARGETS.items(), 1):
        reading.columns[role] = ColumnRead(number, header[number].decode(), unit, "header", "name")
    return checked(Record(displacement, force, reading))

"""The unit of a record's column: by the user's word, its header, its cells or a title; or else assumed, and said so."""

import re
from dataclasses import replace

import numpy as np

from rcfiber import units
from rcfiber.errors import bad_argument, refusal
from rcfiber.io import unit_words
from rcfiber.io.reading import Choices, Reading
from rcfiber.io.records.record_columns import CYCLES, DISPLACEMENT, FURTHER_TARGETS, TARGETS, is_drift
from rcfiber.io.table_layout import Layout
from rcfiber.io.table_values import ColumnValues

ADVICE = "give the units with `file_units`, such as mm,kN (test.units in a pier)"
LARGEST_DRIFT = 0.3  # a bare drift above this can only be a percentage

# Headers made of these words alone leave nothing that could be a unit.
_UNDERSTOOD = re.compile(
    r"(?:displacements?|disp|deflection|deformation|delta|targets?|stroke|amplitudes?|force|load|shear|lateral|top|tip"
    r"|base|across|axial|horizontal|effective|水平|変位|変形|荷重|せん断力|位移|荷载|力|[^\W\d]\b|[\W_]|\d+$)*"
)


def unit_of(
    role: str,
    column: int,
    layout: Layout,
    values: ColumnValues,
    choices: Choices,
    height: float | None,
    reading: Reading,
) -> tuple[str, str, float]:
    """The unit, where it was found, and the factor to mm or kN. Ambiguities go to the reading's warnings."""
    if role == CYCLES:
        return "-", "header", 1.0
    header, target = layout.headers[column], (TARGETS | FURTHER_TARGETS)[role]
    declared, ambiguous = _from_titles(layout)
    stated = {
        "option": dict(zip(TARGETS.values(), choices.units, strict=False)).get(target, ""),
        "cells": values.cell_units.get(column, ""),
        "header": header.unit,
        "title": "" if is_drift(header) else declared.get(target, ""),
    }
    origin = next((place for place, unit in stated.items() if unit), "assumed")
    unit = stated.get(origin, "")
    unit = unit_words.unit_of_word(unit) or unit
    if warning := values.warnings.get(column):
        reading.warnings.append(f"{role}: {warning}")
    try:
        if target == "mm" and (unit in ("drift", "ratio") or is_drift(replace(header, unit=unit))):
            return _drift(unit, origin, values.sound(column), height, reading)
        scale = units.factor(unit, target)
    except ValueError as error:
        if origin == "option":
            raise bad_argument("file_units", f"{error}; {ADVICE}") from None
        raise refusal(header.text or f"column {column + 1}", f"{error}; {ADVICE}", row=layout.header_line) from None
    others = [stated[place] for place in ("cells", "header", "title") if place != origin]
    for other in others if origin != "option" else []:
        if unit_words.measures(other, target) and not np.isclose(units.factor(other, target), scale):
            reading.warnings.append(f"{role}: the file gives both {unit} and {other}, and {unit} was taken; {ADVICE}")
    if origin == "assumed":
        _warn_of_unused_words(role, header.text, ambiguous, reading)
    return unit or target, origin, scale


def _from_titles(layout: Layout) -> tuple[dict[str, str], list[str]]:
    """The units that the titles declare, and those that they may.

    A declaration may be spread over several lines, one for each unit.
    """
    lines = [" ".join(map(str, row)) for _, row in layout.titles[-50:]]
    declared: dict[str, str] = {}
    ambiguous: list[str] = []
    for line in lines:
        sure, unsure = unit_words.in_title(line)
        if any(declared.get(target, unit) != unit for target, unit in sure.items()):
            return {}, [*declared.values(), *sure.values()]
        declared |= sure
        ambiguous += unsure
    return declared, ambiguous


def _warn_of_unused_words(role: str, header: str, ambiguous: list[str], reading: Reading) -> None:
    target = (TARGETS | FURTHER_TARGETS)[role]
    unused = [unit for unit in ambiguous if unit_words.measures(unit, target) and units.factor(unit, target) != 1]
    if unused:
        cause = f"{unused[0]!r} above the numbers looks like a unit, but does not stand over this column"
    elif not _UNDERSTOOD.fullmatch(units.plain(header).lower()[:80]):
        cause = f"no unit was recognised in the header {header[:60]!r}"
    else:
        return
    reading.warnings.append(f"{role}: {cause}, so {target} was assumed; if that is wrong, {ADVICE}")


def _drift(
    unit: str, origin: str, drifts: np.ndarray, height: float | None, reading: Reading
) -> tuple[str, str, float]:
    if height is None:
        cause = "the column is a drift, which needs a pier's height; name the file as a pier's test.record"
        raise refusal(DISPLACEMENT, f"{cause}, or choose a column of displacement with `columns`")
    if origin == "assumed" and np.abs(drifts).max(initial=0) > LARGEST_DRIFT:
        unit = "%"
        reading.warnings.append(f"drifts over {LARGEST_DRIFT} were taken for percentages; if that is wrong, {ADVICE}")
    reading.changes.append(f"drifts were multiplied by the height, {height:g} mm")
    return unit, origin, height * units.factor("" if unit in ("drift", "ratio") else unit, "")

"""Which columns of a record hold displacement and force, and in what units."""

import re

from rcfiber import units
from rcfiber.errors import refusal
from rcfiber.files import cells
from rcfiber.files.grid import Row

Chosen = dict[str, tuple[int, float]]  # for "mm" and perhaps "kN": the column, and the factor to that unit
_Headers = dict[int, tuple[str, str]]  # each column's name and unit

_NAMES = {
    "mm": re.compile(r"disp|defl|deform|delta|target|stroke|変位|変形|^[δuxd]$"),
    "kN": re.compile(r"force|load|shear|荷重|水平力|せん断力|^[vpfhq]$"),
}
_NEITHER = re.compile(r"axial|vertical|time|step|^index|^no\b|^[tn]$|cycle|drift|rotation|moment|軸|鉛直|時|角")
_ADVICE = 'head two columns "displacement [mm]" and "force [kN]", with their own units'


def choose(head: list[Row], numeric: tuple[int, ...], words: int | None, lateral: bool) -> Chosen:
    """`head` is what stands above the numbers. `words` is the number of columns, if only spaces part them."""
    count = head[-1][1] if head and len(numeric) > 1 else [""]
    # The PEER database writes a title, the number of points, and then displacement, force and perhaps axial load.
    peer = cells.is_number(count[0]) and not any(count[1:])
    headers = dict.fromkeys(numeric[:2], ("", "")) if peer else _headers(head, numeric, words)
    scaled = {}
    for target, i in sorted(_assign(headers, lateral).items(), reverse=True):
        try:
            scaled[target] = i, units.factor(headers[i][1], target)
        except ValueError as error:
            raise refusal(headers[i][0] or f"column {i + 1}", str(error), row=head[-1][0]) from None
    return scaled


def _headers(head: list[Row], numeric: tuple[int, ...], words: int | None) -> _Headers:
    """From the last row that names anything, and a row of units below it. Rules and remarks may lie between."""
    found = dict.fromkeys(numeric, ("", ""))
    for line, listed in reversed(head[-10:]):
        row = [str(cell) for cell in (listed[1:] if listed[0] == "#" else listed)]
        row = _by_units(row, words, line) if words and len(row) != words else row
        if len(row) <= numeric[-1] or any(cells.is_number(row[i]) for i in numeric):
            continue
        if any(units.is_common_unit(cells.bare_unit(row[i])) for i in numeric):
            found = {i: ("", cells.bare_unit(row[i])) for i in numeric}
            continue
        split = {i: cells.split_header(row[i].lstrip("# ")) for i in numeric}
        patterns = (*_NAMES.values(), _NEITHER)
        if any(unit or pattern.search(name.lower()) for name, unit in split.values() for pattern in patterns):
            return {i: (name.lower(), found[i][1] or unit) for i, (name, unit) in split.items()}
    return found


def _by_units(row: list[str], count: int, line: int) -> list[str]:
    """Words joined into headers that each end in a unit; nothing for a title."""
    ends = [i + 1 for i, word in enumerate(row) if word.endswith(("]", ")")) or units.is_common_unit(word)]
    if len(ends) == count and ends[-1] == len(row):
        return [" ".join(row[start:end]) for start, end in zip([0, *ends], ends, strict=False)]
    if any(units.is_common_unit(cells.split_header(word)[1]) for word in row) or all(
        pattern.search(" ".join(row).lower()) for pattern in _NAMES.values()
    ):
        raise refusal("", f"has {len(row)} words over {count} columns; {_ADVICE}", row=line)
    return []


def _is_in(unit: str, target: str) -> bool:
    try:
        return unit not in ("", "-") and units.factor(unit, target) > 0
    except ValueError:
        return False


def _assign(headers: _Headers, lateral: bool) -> dict[str, int]:
    """By name, then by unit, and last by position."""
    free = [i for i, (name, _) in headers.items() if not _NEITHER.search(name)]
    chosen, plain = {}, len(free) == len(headers)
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
        raise refusal("", f"has {len(headers)} columns; {_ADVICE}")
    if "mm" not in chosen and not (plain and free and free[0] == min(headers)):
        names = ", ".join(repr(name) for name, _ in headers.values())
        raise refusal("displacement", f"no column is named for it among {names}; {_ADVICE}")
    return chosen | dict(zip(missing, free, strict=False))

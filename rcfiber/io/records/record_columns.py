"""Which columns hold what: by the user's word, then by names, by units, and last by how the numbers behave."""

import re
from dataclasses import dataclass, field

import numpy as np

from rcfiber import units
from rcfiber.errors import bad_argument, refusal
from rcfiber.io import unit_words
from rcfiber.io.reading import Choices
from rcfiber.io.records import record_shapes as shapes
from rcfiber.io.table_layout import Header, Layout
from rcfiber.io.table_values import ColumnValues

DISPLACEMENT, FORCE, CYCLES = "displacement", "force", "cycles"
ACROSS, AXIAL_LOAD = "across", "axial_load"
TARGETS = {DISPLACEMENT: "mm", FORCE: "kN"}
FURTHER_TARGETS = {ACROSS: "mm", AXIAL_LOAD: "kN"}  # of a protocol, in columns that must be named
ADVICE = "name the displacement and the force with `columns` (test.columns in a pier), by header or by number from 1"

_NAMES = {
    DISPLACEMENT: re.compile(r"disp|defl|deform|delta|target|stroke|amplit|変位|変形|振幅|位移|幅值|^[δuxd]$"),
    FORCE: re.compile(r"force|load|shear|荷重|水平力|せん断力|荷载|剪力|^[vpfhq]$"),
}
_FURTHER = {
    ACROSS: re.compile(r"((displacement|drift)[ _])?across([ _](displacement|drift))?"),
    AXIAL_LOAD: re.compile(r"axial([ _-]?(load|force))?"),
}
_DRIFT = re.compile(r"drift|変形角|部材角|位移角|^r$")
_COUNT = re.compile(r"cycles|repeat|repetit|count|回数|繰り?返|次数|圈数|^n$")
_NEITHER = re.compile(
    r"axial|across|elongation|vertical|time|step|^index|^no\b|^[tn]$|cycle|drift|rotation|moment|軸|鉛直|時|角|轴|竖向|时间"
)
_OTHER_UNITS = re.compile(r"s|sec|ms|min|hz|v|mv|mpa|deg|°c?|.*strain|[μu]ε|rad|%", re.IGNORECASE)


@dataclass
class Roles:
    """The column of each role, counted from 0, and what showed it."""

    columns: dict[str, int] = field(default_factory=dict)
    chosen_by: dict[str, str] = field(default_factory=dict)
    changes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def take(self, role: str, column: int, by: str) -> None:
        self.columns[role], self.chosen_by[role] = column, by


def is_drift(header: Header) -> bool:
    return header.unit.lower() in ("%", "percent", "rad", "radian", "radians") or (
        bool(_DRIFT.search(header.name)) and not unit_words.measures(header.unit, "mm")
    )


def further_columns(layout: Layout) -> dict[str, int]:
    found = {}
    for role, name in _FURTHER.items():
        columns = [i for i, header in layout.headers.items() if name.fullmatch(header.name)]
        if len(columns) == 1:
            found[role] = columns[0]
    return found


def choose(layout: Layout, values: ColumnValues, choices: Choices, protocol: bool, lateral: bool) -> Roles:
    """Find each column's role. A `protocol` may do without a force, and may have counts of cycles in its place."""
    roles = _as_told(layout, choices, protocol) if choices.columns else _by_headers(layout, lateral, protocol)
    if not choices.columns:
        _check_the_header(layout)
        _by_values(layout, values, roles, protocol)
    if FORCE in roles.columns:
        _check_the_loops(layout, values, roles)
    elif not protocol:
        raise refusal(FORCE, f"a record needs a column of displacement and one of force; {ADVICE}")
    return roles


def _as_told(layout: Layout, choices: Choices, protocol: bool) -> Roles:
    roles = Roles()
    for role, wanted in zip(TARGETS, choices.columns, strict=False):
        column = named_column(layout, wanted)
        counts = protocol and role == FORCE and _COUNT.search(layout.headers[column].name)
        roles.take(CYCLES if counts else role, column, "option")
    if len(set(roles.columns.values())) < len(roles.columns):
        raise bad_argument("columns", "names the same column twice")
    return roles


def named_column(layout: Layout, wanted: str) -> int:
    key = units.plain(wanted).lower()
    for spelling in ("text", "name"):
        found = [i for i, header in layout.headers.items() if units.plain(getattr(header, spelling)).lower() == key]
        if len(found) == 1:
            return found[0]
    if key.isdecimal() and int(key[:9]) - 1 in layout.headers:
        return int(key) - 1
    cause = "heads several columns; give its number" if found else "is no column of numbers"
    raise bad_argument("columns", f"{wanted[:60]!r} {cause}. They are {listed(layout)}")


def listed(layout: Layout) -> str:
    shown = [f"{i + 1} {header.text[:40]!r}" if header.text else str(i + 1) for i, header in layout.headers.items()]
    return ", ".join(shown[:30]) + (" and more" if len(shown) > 30 else "")


def _could_be_either(header: Header) -> bool:
    return not (_NEITHER.search(header.name) or _OTHER_UNITS.fullmatch(header.unit))


def _by_headers(layout: Layout, lateral: bool, protocol: bool) -> Roles:
    headers, roles = layout.headers, Roles()
    free = [i for i, header in headers.items() if _could_be_either(header)]
    for role, target in TARGETS.items():
        other_target = "kN" if role == DISPLACEMENT else "mm"
        possible = [i for i in free if not unit_words.measures(headers[i].unit, other_target)]
        named = [i for i in possible if _NAMES[role].search(headers[i].name)]
        with_unit = [i for i in possible if unit_words.measures(headers[i].unit, target)]
        fitting = [i for i in named if i in with_unit] or named or with_unit
        if len(fitting) > 1 and role == FORCE:
            fitting = [i for i in fitting if ("effective" in headers[i].name) != lateral] or fitting
        if len(fitting) > 1:
            raise refusal("", f"several columns could be {units.DIMENSIONS[target]} ({listed(layout)}); {ADVICE}")
        if fitting:
            roles.take(role, fitting[0], "name" if named else "unit")
            free.remove(fitting[0])
    drifts = [i for i, header in headers.items() if is_drift(header) and i not in roles.columns.values()]
    if DISPLACEMENT not in roles.columns and len(drifts) == 1:
        roles.take(DISPLACEMENT, drifts[0], "name")
    counts = [i for i, header in headers.items() if _COUNT.search(header.name) and i not in roles.columns.values()]
    if protocol and FORCE not in roles.columns and len(counts) == 1 and headers[counts[0]].name != "n":
        roles.take(CYCLES, counts[0], "name")
    return roles


def _by_values(layout: Layout, values: ColumnValues, roles: Roles, protocol: bool) -> None:
    """Settle what the headers left open."""
    if len(roles.columns) == 2:
        return
    unclaimed = [i for i in layout.headers if i not in roles.columns.values()]
    if protocol and FORCE not in roles.columns and _as_amplitudes(layout, values, roles, unclaimed):
        return
    free = [i for i in unclaimed if _could_be_either(layout.headers[i])]
    taking_part = [*free, *roles.columns.values()]
    if any(shapes.reverses(values.sound(i)) for i in taking_part):
        clocks = [i for i in free if shapes.only_rises(values.sound(i)) and not layout.headers[i].unit]
        roles.changes += [f"column {i + 1} only rises, as a time or a step does, and was left out" for i in clocks]
        free = [i for i in free if i not in clocks]
        if clocks and not protocol and len(free) + len(roles.columns) < 2:
            cause = f"column {clocks[0] + 1} only rises, as a time, a step or a load factor does, so it is no force"
            raise refusal("", f"{cause} and no displacement. For OpenSees recorders, give both files; or {ADVICE}")
    missing = [role for role in TARGETS if role not in roles.columns]
    if len(free) > len(missing):
        raise refusal("", f"has {len(layout.headers)} columns ({listed(layout)}); {ADVICE}")
    some_other = any(not _could_be_either(header) for header in layout.headers.values())
    if DISPLACEMENT in missing and (not free or (some_other and not protocol and len(free) < len(missing))):
        raise refusal(DISPLACEMENT, f"no column is named for it among {listed(layout)}; {ADVICE}")
    for role, column in zip(missing, free, strict=False):
        roles.take(role, column, "position")


def _as_amplitudes(layout: Layout, values: ColumnValues, roles: Roles, unclaimed: list[int]) -> bool:
    """Whether the table is one of amplitudes and their counts of cycles. If so, fills in the roles."""
    series = {i: values.sound(i) for i in layout.headers}
    steps = [i for i in unclaimed[:1] if shapes.numbers_rows(series[i]) and i == min(layout.headers)]
    if len(layout.headers) > 2 or any(not _could_be_either(layout.headers[i]) for i in steps):
        unclaimed = [i for i in unclaimed if i not in steps]
        steps = []
    counts = [i for i in unclaimed if shapes.could_count(series[i]) and not layout.headers[i].unit]
    known = roles.columns.get(DISPLACEMENT)
    candidates = [i for i in unclaimed if i != roles.columns.get(CYCLES)] if known is None else [known]
    pairs = [
        (amplitude, count)
        for amplitude in candidates
        for count in ([roles.columns[CYCLES]] if CYCLES in roles.columns else counts)
        if amplitude != count and shapes.could_be_amplitudes(series[amplitude], series[count])
    ]
    if len(pairs) > 1:  # amplitudes grow, and counts as a rule do not
        pairs = [pair for pair in pairs if not shapes.only_rises(series[pair[1]])] or pairs
    if len(pairs) > 1 or (pairs and pairs[0][0] in steps and shapes.only_rises(series[pairs[0][1]])):
        cause = "could be amplitudes with counts of cycles, or numbered targets"
        raise refusal("", f'{cause}; head the columns "displacement [mm]" and "cycles", or give `columns`')
    if not pairs:
        return False
    amplitude, count = pairs[0]
    if known is None:
        roles.take(DISPLACEMENT, amplitude, "values")
    if CYCLES not in roles.columns:
        roles.take(CYCLES, count, "values")
        roles.warnings.append(
            f"column {count + 1} holds small whole numbers, and was taken for the cycles at each amplitude; "
            "if it is a force, give `columns`"
        )
    return True


def _check_the_loops(layout: Layout, values: ColumnValues, roles: Roles) -> None:
    """A pier absorbs energy. Loops that give it out have their axes swapped."""
    first, second = roles.columns[DISPLACEMENT], roles.columns[FORCE]
    pair = np.array([values.column(first, DISPLACEMENT), values.column(second, FORCE)])
    absorbed = shapes.absorbed(*pair[:, np.isfinite(pair).all(axis=0)])
    by_position = set(roles.chosen_by.values()) == {"position"}
    if absorbed < -shapes.CLEAR_LOOPS and by_position:
        roles.take(DISPLACEMENT, second, "values")
        roles.take(FORCE, first, "values")
        roles.changes.append(f"the force was taken from column {first + 1}: the other way, the loops create energy")
    elif absorbed < -shapes.CLEAR_LOOPS and "position" in roles.chosen_by.values():
        cause = f"no column is named for it among {listed(layout)}, and by position the loops would create energy"
        raise refusal(next(role for role, by in roles.chosen_by.items() if by == "position"), f"{cause}; {ADVICE}")
    elif absorbed < -shapes.CLEAR_LOOPS:
        roles.warnings.append(f"the loops create energy, so displacement and force may be swapped; if so, {ADVICE}")
    elif absorbed < shapes.CLEAR_LOOPS and by_position:
        cause = "neither the headers nor the loops show which column is the force, and the later one was taken"
        roles.warnings.append(f"{cause}; if that is wrong, {ADVICE}")


def _check_the_header(layout: Layout) -> None:
    """Refuse a header that does not line up.

    Words that name both columns are a header, and must not pass for a title.
    """
    if not layout.unaligned or any(header.text for header in layout.headers.values()):
        return
    line, words = layout.unaligned
    text = " ".join(map(str, words)).lower()
    if all(names.search(text) for names in _NAMES.values()) and not re.search(r"(load|force)\W?(disp|defl)", text):
        raise refusal("", f"has {len(text.split())} words over {len(layout.headers)} columns; {ADVICE}", row=line)

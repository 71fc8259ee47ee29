"""The kinds of value that a pier's keys take."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from rcfiber import limits, units


class KeyTable(BaseModel):
    """One table of a pier file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


@dataclass(frozen=True)
class Quantity:
    """The unit of a number, and the range outside which it is surely a mistake."""

    unit: str
    low: float
    high: float
    whole: bool = False

    def read(self, value: object) -> float:
        if not self.unit and isinstance(value, str) and (fraction := re.fullmatch(r"1 ?/ ?([1-9]\d{0,4})", value)):
            value = 1 / int(fraction[1])  # a drift such as 1/200
        number = units.within(value, self.unit, self.low, self.high)
        if self.whole and number != int(number):
            raise ValueError(f"must be a whole number, not {number:g}")
        return int(number) if self.whole else float(f"{number:.12g}")  # so that 18 in equals 457.2 mm

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.read, handler(source))


def _keyword(value: object) -> object:
    return re.sub(r"[\s_]+", "-", units.plain(value).lower()) if isinstance(value, str) else value


def _text(value: object) -> object:
    if isinstance(value, str):
        value.encode()  # a lone surrogate could not be written to any file; UnicodeError is a ValueError
    return value if isinstance(value, dict | list) else str(value)


def split_numbers(text: str, decimal_commas: bool = False) -> list[str]:
    """The items of a list such as "0.5 %; 1 %", "0.01,0.02" or "0,5 1", with decimal points.

    A comma between digits is a decimal one where something else parts the items, or after a lone zero.
    """
    items = [item for item in re.split(r";\s*|,\s+|\s+(?=[\d.+-])", units.plain(text).strip("[]() ")) if item]
    found = []
    for item in items:
        one_comma = re.fullmatch(r"[+-]?\d+,\d+[^,.]*", item)
        if one_comma and (decimal_commas or len(items) > 1 or item.startswith("0,")):
            found.append(item.replace(",", "."))
        elif "." not in item and re.search(r"(?<!\d)0,\d", item):
            raise ValueError(f"the commas in {item[:40]!r} could be decimal ones; part the numbers with spaces")
        else:
            found += filter(None, item.split(","))
    return found


def split_list(value: object) -> object:
    """A list, also from one number or from a table's cell."""
    if isinstance(value, str):
        return split_numbers(value)
    return [value] if isinstance(value, int | float) else value


def _pair(value: object) -> object:
    """The displacement's and the force's, from a list or from a text such as "u,Fh"."""
    items = value.split(",") if isinstance(value, str) else value
    names = [str(item).strip() for item in items] if isinstance(items, list | tuple) else []
    if len(names) != 2 or not all(names):
        raise ValueError("needs two, for the displacement and the force")
    return names


def _point(value: object) -> object:
    items = split_numbers(value) if isinstance(value, str) else value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(items, list | tuple) or len(items) != 2:
        raise ValueError(f"a point is two numbers, [across, depth], and not {str(value)[:40]!r}")
    return items


def _points(value: object) -> object:
    """A list, also from a table's cell such as "0 0; 400 0; 0 400" or "[[0, 0], [400, 0], [0, 400]]"."""
    if not isinstance(value, str):
        return value
    text = units.plain(value)
    bracketed = re.findall(r"[\[(]([^][()]*)[\])]", text)
    if bracketed and re.search(r"\w", re.sub(r"[\[(][^][()]*[\])]", "", text)):
        raise ValueError("has text outside its points' brackets; give a unit after each number")
    return bracketed or [point for point in text.split(";") if point.strip()]


def _loops(value: object) -> object:
    """A list of holes. In a table's cell, a bar or two closing brackets end each."""
    if not isinstance(value, str):
        return value
    parted = re.sub(r"([\])])\s*[\])]", r"\1|", value)
    return [loop for loop in parted.split("|") if re.search(r"\w", loop)]


Keyword = BeforeValidator(_keyword)
Text = Annotated[str, BeforeValidator(_text)]
Pair = Annotated[tuple[Text, ...], BeforeValidator(_pair)]
Size = Annotated[float, Quantity("mm", 5, 50_000)]
Cover = Annotated[float, Quantity("mm", 0.1, 1_000)]
Displacement = Annotated[float, Quantity("mm", 0.01, 50_000)]
BarDiameter = Annotated[float, Quantity("mm", 1, 100)]
SteelStrength = Annotated[float, Quantity("MPa", 100, 2_200)]
Drift = Annotated[float, Quantity("", 0, 0.3)]
Coordinate = Annotated[float, Quantity("mm", -100_000, 100_000)]
Point = Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_point)]
Points = Annotated[tuple[Point, ...], BeforeValidator(_points), Field(min_length=1, max_length=limits.POINTS)]
Loops = Annotated[tuple[Points, ...], BeforeValidator(_loops), Field(max_length=limits.HOLES)]

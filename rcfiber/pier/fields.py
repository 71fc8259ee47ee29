"""The kinds of value that a pier's keys take."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from rcfiber import units


class Table(BaseModel):
    """One table of a pier file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


@dataclass(frozen=True)
class Quantity:
    """Marks a number: its unit, and the range outside which it is surely a mistake."""

    unit: str
    low: float
    high: float
    whole: bool = False

    def read(self, value: object) -> float:
        number = units.convert(value, self.unit)
        if not math.isfinite(number):
            raise ValueError("must be a finite number")
        if number <= 0 < self.low:
            raise ValueError(f"must be greater than zero, not {number:g}")
        if not self.low <= number <= self.high:
            span = f"{self.low:g} to {self.high:g} {self.unit}".strip()
            hint = f"; a bare number is in {self.unit}, so write any other unit after it" if self.unit else ""
            raise ValueError(f"{number:g} is outside {span}{hint}")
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


def split_list(value: object) -> object:
    """A list, also from one number or from a table cell such as "0.5 %; 1 %" or "0.01 0.02"."""
    if isinstance(value, str):
        return [item for item in re.split(r"[;,]\s*|\s+(?=[\d.+-])", value.strip("[]() ")) if item]
    return [value] if isinstance(value, int | float) else value


Keyword = BeforeValidator(_keyword)
Text = Annotated[str, BeforeValidator(_text)]
Size = Annotated[float, Quantity("mm", 20, 50_000)]
Cover = Annotated[float, Quantity("mm", 2, 1_000)]
Displacement = Annotated[float, Quantity("mm", 0.01, 50_000)]
BarDiameter = Annotated[float, Quantity("mm", 2, 100)]
SteelStrength = Annotated[float, Quantity("MPa", 100, 2_200)]
Drift = Annotated[float, Quantity("", 0, 0.3)]

"""Numbers with units, converted to mm, kN and MPa."""

import math
import re
import unicodedata
from functools import cache
from typing import Any

from rcfiber import limits

G = 9.80665  # m/s²

NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
DIMENSIONS = {
    "mm": "a length",
    "kN": "a force",
    "MPa": "a stress",
    "kN/mm": "a force over a length",
    "kN m/rad": "a moment over an angle",
    "t": "a mass",
    "t m2": "a mass times an area",
    "t/m3": "a density",
    "degree": "an angle",
    "": "a plain number",
}

# Engineers write these in any letter case, and mean a force by `lb` and `kg` unless a mass is asked for.
_NAMES = "mm cm m in inch ft N kN MN Pa kPa MPa GPa psi ksi kip lbf kgf tf"
_SPELLINGS = {name.lower(): name for name in _NAMES.split()}
_SPELLINGS |= {"kips": "kip", "lb": "lbf", "lbs": "lbf", "tonf": "tf", "kg": "kgf"}
_MASSES = {"kg": "kg", "lb": "lb", "lbs": "lb", "kip": "kilopound", "kips": "kilopound"}
_MOMENTS = {"nm": "N m", "knm": "kN m", "mnm": "MN m", "nmm": "N mm", "knmm": "kN mm", "tfm": "tf m"}
_FACTOR = re.compile(r"([^\W\d_]+|%)(?:\^|\*\*)?(-?[1-4])?")


def is_common_unit(word: str) -> bool:
    return word.lower() in _SPELLINGS


def plain(text: str) -> str:
    """Text with full-width characters, superscripts, odd spaces and the typographic minus made ordinary."""
    return text.strip() if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-").strip()


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _expression(unit: str, spellings: dict[str, str]) -> str:
    """The unit as a product of names with small powers, which is all that pint is allowed to evaluate."""
    if len(unit) > limits.UNIT_CHARACTERS:
        raise ValueError(f"a unit may have at most {limits.UNIT_CHARACTERS} characters")
    if "/" in unit:  # a moment over an angle is written kNm/rad or kip-in/rad, too
        moment, angle = unit.split("/", 1)
        moment = re.sub(r"(?<=[A-Za-z])[-.](?=[A-Za-z])", " ", moment)
        unit = f"{_MOMENTS.get(moment.strip().lower(), moment)}/{angle}"
    terms = []
    for position, part in enumerate(unit.split("/")):
        for word in re.split(r"[\s·]+|(?<!\*)\*(?!\*)", part.strip().rstrip(".")):
            if not (match := _FACTOR.fullmatch(word)):
                raise ValueError(f"cannot read the unit {unit!r}")
            name = "percent" if match[1] == "%" else spellings.get(match[1].lower(), match[1])
            terms.append(f"{name}**{int(match[2] or 1) * (-1 if position else 1)}")
    return "*".join(terms)


@cache
def factor(unit: str, target: str) -> float:
    """How many of `target` make one `unit`. Raises ValueError for an unknown unit or another dimension."""
    unit = plain(unit)
    if is_common_unit(joined := unit.replace(" ", "")) and unit[0] in "kKM":  # "K N" is no kelvin newton
        unit = joined
    if unit.lower() in ("t", "ton", "tons") and target == "kN":
        raise ValueError(f"{unit!r} could be a metric or a short ton; write tf for 9.807 kN, or give the force in kip")
    if unit.lower() in ("ton", "tons") and target == "t":
        raise ValueError(f"{unit!r} could be a metric or a short ton; write t for 1000 kg, or give the mass in lb")
    if unit.lower() == "pcf" and target == "t/m3":
        unit = "lb/ft3"
    if unit in ("°", "deg") and target == "degree":
        return 1.0
    if unit.lower() in (target.lower(), "", "-"):
        return 1.0
    expression = _expression(unit, _SPELLINGS | (_MASSES if target in ("t", "t m2", "t/m3") else {}))
    import pint

    try:
        return float(_registry().Quantity(1.0, expression).to(re.sub(r"m([23])", r"m**\1", target)).magnitude)
    except pint.DimensionalityError:
        raise ValueError(f"needs {DIMENSIONS[target]}, and {unit!r} is not one") from None
    except (pint.PintError, ValueError, TypeError, ArithmeticError):
        raise ValueError(f"unknown unit {unit!r}") from None


def convert(value: object, target: str) -> float:
    """A number, a text such as "18 in", or a pint quantity, in the target unit. A bare number is already in it."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        value = f"{float(value.magnitude)!r} {value.units:~C}"
    if isinstance(value, str):
        match = re.fullmatch(rf"({NUMBER})\s*([^\d,.].*)?", plain(value)[:1000], re.DOTALL)
        if not match:
            raise ValueError(f"needs {DIMENSIONS[target]}, not {value[:60]!r}")
        return float(match[1]) * factor(match[2] or "", target)
    if isinstance(value, bool) or not hasattr(value, "__float__"):
        raise ValueError(f"needs {DIMENSIONS[target]}, not {str(value)[:60]}")
    try:
        return float(value)
    except (OverflowError, TypeError):
        raise ValueError(f"needs {DIMENSIONS[target]} of an ordinary size") from None


def within(value: object, unit: str, low: float, high: float) -> float:
    """The value in this unit, as `convert` gives it. Raises ValueError unless it lies in the range."""
    number = convert(value, unit)
    if not math.isfinite(number):
        raise ValueError("must be a finite number")
    if number <= 0 < low:
        raise ValueError(f"must be greater than zero, not {number:g}")
    if not low <= number <= high:
        span = f"{low:g} to {high:g} {unit}".strip()
        hint = f"; a bare number is in {unit}, so write any other unit after it" if unit else ""
        raise ValueError(f"{number:g} is outside {span}{hint}")
    return number

"""Steel grades, bar sizes and concrete classes, from the cards in `materials/`."""

import difflib
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import AfterValidator

from rcfiber import units

_PACKAGE = Path(__file__).parents[1]


@cache
def deck(kind: str) -> dict[str, dict[str, Any]]:
    """Every card of one kind: "steel", "bars" or "concrete"."""
    folder = _PACKAGE / "materials"  # where the wheel has them
    if not folder.is_dir():
        folder = _PACKAGE.parent / "materials"
    return tomllib.loads((folder / f"{kind}.toml").read_text(encoding="utf-8"))


def _squeezed(name: str) -> str:
    return re.sub(r"grade|[\s_-]", "", units.plain(name).lower())


def card_name(kind: str) -> AfterValidator:
    """Accepts the name of a card, whatever its case and spacing."""

    def find(name: str) -> str:
        names = {_squeezed(known): known for known in deck(kind)}
        if _squeezed(name) in names:
            return names[_squeezed(name)]
        near = difflib.get_close_matches(_squeezed(name)[:40], names, n=4, cutoff=0)
        raise ValueError(f"unknown name {name[:40]!r}; the nearest are {', '.join(names[n] for n in near)}")

    return AfterValidator(find)

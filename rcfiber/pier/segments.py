"""Each segment of a pier as a description of its own: the keys of the one below, with its changes."""

from typing import Any

from rcfiber.pier.keys import flatten, nest
from rcfiber.pier.schema import Description
from rcfiber.pier.shapes import SHAPES

TABLES = ("section", "concrete", "bars", "ties")
_STEEL = ("bars.grade", "bars.yield_strength", "bars.tensile_strength", "bars.yield_strain")
_HARDENING = ("bars.hardening_modulus", "bars.ultimate_strain")
_CONCRETE = ("concrete.grade", "concrete.strength", "concrete.modulus", "concrete.peak_strain")
_ROWS = ("bars.per_face", "bars.per_side", "bars.corner_diameter")
_LISTS = ("bars.layers", "bars.rings", "bars.positions")
_OF_STRAIGHT_TIES = ("section.side_cover", "ties.legs", "ties.cross_legs")

# A segment that gives one of the first keys does not inherit any of the second, which say the same in another way.
_REPLACES = [
    (("bars.diameter", "bars.size"), ("bars.diameter", "bars.size")),
    (("ties.diameter", "ties.size"), ("ties.diameter", "ties.size")),
    (("ties.grade", "ties.yield_strength"), ("ties.grade", "ties.yield_strength")),
    (_STEEL[:2], _STEEL),
    (_HARDENING, _HARDENING),
    (_CONCRETE[:2], _CONCRETE),
    (_LISTS, (*_LISTS, *_ROWS, "bars.count", "bars.inset")),
    (("bars.count",), (*_LISTS, *_ROWS)),
    (_ROWS, (*_LISTS, "bars.count")),
    (("section.points",), ("section.holes",)),
]
Keys = dict[str, Any]


def _is_under(key: str, names: tuple[str, ...]) -> bool:
    return any(key == name or key.startswith(f"{name}.") for name in names)


def _with_changes(below: Keys, changes: Keys) -> Keys:
    dropped: tuple[str, ...] = ("bars.splice_length",)
    for given, replaced in _REPLACES:
        if any(_is_under(key, given) for key in changes):
            dropped += replaced
    if shape := SHAPES.get(changes.get("section.shape", "")):
        sizes = {size for other in SHAPES.values() for size in other.sizes} - set(shape.sizes)
        dropped += tuple(f"section.{size}" for size in sizes)
        dropped += _OF_STRAIGHT_TIES if shape.round_ties else ()
    return {key: value for key, value in below.items() if not _is_under(key, dropped)} | changes


def merged_keys(pier: Description) -> list[Keys]:
    """The keys of each segment's tables, from the lowest segment up."""
    below = flatten(pier.model_dump(exclude_unset=True, include=set(TABLES)))
    found = []
    for segment in pier.segments or ():
        below = _with_changes(below, flatten(segment.model_dump(exclude_unset=True, exclude={"start"})))
        found.append(below)
    return found


def as_a_pier(pier: Description, segment: Keys) -> Description:
    """A weightless pier of the same height and load, with this segment's section all the way up."""
    return Description(height=pier.height, axial_load=pier.axial_load, **nest(segment))


def changing_segments(pier: Description) -> list[tuple[float, Description]]:
    """The start and the description of each segment that differs from the one below it."""
    if not pier.segments:
        return []
    base = _with_changes(flatten(pier.model_dump(exclude_unset=True, include=set(TABLES))), {})
    merged = merged_keys(pier)
    rows = zip(pier.segments, merged, [base, *merged], strict=False)
    return [(segment.start, as_a_pier(pier, own)) for segment, own, below in rows if own != below]

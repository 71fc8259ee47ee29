"""The validated, immutable pier."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from pydantic import BaseModel, ValidationError

from rcfiber.errors import InputError, Kind, Problem, refusal
from rcfiber.pier import checks, keys, segments
from rcfiber.pier.resolve import as_drawn
from rcfiber.pier.schema import Description

_LISTS_OF_POINTS = ("section.points.", "section.holes.", "bars.positions.")


class Pier(Description):
    """A reinforced-concrete pier, which cannot be changed once it is made.

    For example, `Pier(height=1150, section={"width": 400, "depth": 400, "cover": 25}, ...)`.

    Args:
        **data: The keys of a pier file, with a dict for each of its tables. A bare number is in mm, kN or MPa, and a
            text such as "18 in" carries its own unit.

    Raises:
        InputError: With every mistake that it finds.
    """

    def __init__(self, /, **data: Any) -> None:
        try:
            super().__init__(**data)
        except ValidationError as error:
            raise InputError(_all_mistakes(data, error)) from None
        if problems := _between_keys(self):
            raise InputError(problems)

    def to_dict(self) -> dict[str, Any]:
        """List the values that were given.

        Returns:
            Each under its dotted key, in mm, kN and MPa.
        """
        return keys.flatten(self.model_dump(exclude_unset=True))

    def to_toml(self) -> str:
        """Write the pier as text.

        Returns:
            The content of a pier file, which `load` reads back.
        """
        import tomli_w

        return tomli_w.dumps(keys.nest(self.to_dict()))

    def replace(self, changes: Mapping[str, Any]) -> "Pier":
        """Make a copy with some keys changed.

        Args:
            changes: New values under dotted keys, such as `{"ties.spacing": 80}`. None removes a key, or a whole table.

        Returns:
            The new pier.

        Raises:
            InputError: With every mistake in it.
        """
        changed = keys.flatten(changes)
        gone = tuple(f"{key}." for key, value in changes.items() if value is None or isinstance(value, list | tuple))
        kept = {key: value for key, value in self.to_dict().items() if not f"{key}.".startswith(gone)}
        return Pier(**keys.nest(kept | changed))


def require_pier(value: object) -> Pier:
    if not isinstance(value, Pier):
        raise refusal("pier", f"must be a Pier, as rcfiber.load returns, not a {type(value).__name__}")
    return value


def with_the_section_at(pier: Pier, height: float) -> Pier:
    """The pier with the section and the materials of the segment at this height. At the base, the pier itself."""
    number = sum(segment.start <= height for segment in pier.segments or ())
    if not number:
        return pier
    return pier.replace(dict.fromkeys([*segments.TABLES, "segments"]) | segments.merged_keys(pier)[number - 1])


def _between_keys(pier: Description) -> list[Problem]:
    if not pier.segments:
        return _in_one_section(pier)
    of_the_base = _in_one_section(pier.model_copy(update={"segments": None}))
    return of_the_base or [*checks.misplaced_segments(pier), *_in_the_segments(pier)] or _in_one_section(pier)


def _in_one_section(pier: Description) -> list[Problem]:
    missing, conflicts = list(checks.missing_keys(pier)), list(checks.conflicts(pier))
    if missing or any(problem.key.startswith("section.") for problem in conflicts):
        return missing + conflicts
    return conflicts + list(checks.impossibilities(pier, as_drawn(pier)[0]))


def _in_the_segments(pier: Description) -> list[Problem]:
    """The mistakes of the lowest segment that has any. Those above it would inherit them."""
    for number, merged in enumerate(segments.merged_keys(pier), 1):
        try:
            problems = _in_one_section(segments.as_a_pier(pier, merged))
        except ValidationError as error:
            problems = list(_problems(error))
        if problems:
            return [_of_a_segment(problem, number) for problem in problems]
    return []


def _of_a_segment(problem: Problem, number: int) -> Problem:
    if "." in problem.key:
        return replace(problem, key=f"segments.{number}.{problem.key}", kind=Kind.WRONG)
    return replace(problem, key=f"segments.{number}", cause=f"{problem.key}: {problem.cause}", kind=Kind.WRONG)


def _problems(error: ValidationError) -> Iterator[Problem]:
    for item in error.errors(include_url=False):
        key = ".".join(str(part + 1 if isinstance(part, int) else part) for part in item["loc"])
        causes = {"missing": "is required", "model_type": "must be a table of keys"}
        if item["type"] == "extra_forbidden":
            yield Problem(key, keys.unknown(key))
        elif item["type"] in ("too_short", "string_too_short"):
            yield Problem(key, "is empty")
        elif item["type"] in ("too_long", "string_too_long"):
            things = "characters" if isinstance(item["input"], str) else "entries"
            yield Problem(key, f"has more than the limit of {item['ctx']['max_length']} {things}")
        else:
            cause = item["msg"].removeprefix("Value error, ").replace("Input should be", "must be")
            yield Problem(
                key, causes.get(item["type"], cause), kind=Kind.MISSING if item["type"] == "missing" else Kind.WRONG
            )


def _all_mistakes(data: dict[str, Any], error: ValidationError) -> list[Problem]:
    """The mistakes in single keys, and those between the keys that are sound."""
    found = list(_problems(error))
    bad = tuple(f"{problem.key}." for problem in found)
    if "ties.spacing." in bad or "ties.diameter." in bad:
        bad += ("ties.",)
    tables = {k: v.model_dump(exclude_unset=True) if isinstance(v, BaseModel) else v for k, v in data.items()}
    sound = {key: value for key, value in keys.flatten(tables).items() if not f"{key}.".startswith(bad)}
    if any(key.startswith("segments.") for key in bad):
        sound = {key: value for key, value in sound.items() if not key.startswith("segments")}
    if "section.shape." in bad or any(key.startswith(_LISTS_OF_POINTS) for key in bad):
        return found
    try:
        more = _between_keys(Description(**keys.nest(sound)))
    except (ValidationError, InputError):
        return found
    unsound = {problem.key.split(".")[0] for problem in found}
    return found + [
        p
        for p in more
        if not (p.key.split(".")[0] in unsound and p.kind is Kind.MISSING_SIZE) and not f"{p.key}.".startswith(bad)
    ]

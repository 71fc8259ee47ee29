"""One component of a ground motion: as a file states it, and once it is read."""

from dataclasses import dataclass, field

from rcfiber import limits
from rcfiber.arrays import Array
from rcfiber.errors import InputError, Problem, refusal

FEWEST_POINTS = 10
STEPS = 1e-5, 0.5  # s; a rising column with longer ones counts the rows, or is in another unit


@dataclass(frozen=True, eq=False)
class Stated:
    """What the file leaves out is None."""

    name: str
    values: Array
    step: float | None  # s
    unit: str | None
    peak: float | None = None  # in that unit, as an agency's header gives it
    changes: list[str] = field(default_factory=list)  # what was done to the file's numbers, or left out of them
    warnings: list[str] = field(default_factory=list)
    loose: tuple[str, ...] = ()  # "step" and "unit", where only a free header states them
    ambiguities: dict[str, str] = field(default_factory=dict)  # why a header's "step" or "unit" was not taken
    peaks: tuple[tuple[float, str | None], ...] = ()  # that a free header states, each with its unit


@dataclass(frozen=True, eq=False)
class Channel:
    file: str
    format: str
    number: int  # from 1
    name: str
    step: float  # s
    unit: str  # of the file's numbers
    acceleration: Array  # m/s²
    changes: list[str]
    warnings: list[str]


class NoMotion(InputError):
    """A sound file of something else, such as velocities or a spectrum. A folder's study leaves it out."""


def not_acceleration(what: str) -> NoMotion:
    return NoMotion([Problem("", f"holds {what.lower()}, not acceleration; give the record's file of accelerations")])


def a_spectrum() -> NoMotion:
    return NoMotion([Problem("", "holds a spectrum, not acceleration against time; give a record of the motion")])


def require_within_the_limit(points: float) -> None:
    if points > limits.MOTION_POINTS:
        raise refusal("", f"has more than the limit of {limits.MOTION_POINTS} points in a channel")


def counted(values: Array, count: int) -> Array:
    """The values, checked against the header's count. Zeros that fill up the last line are no values."""
    if len(values) < count:
        raise refusal("", f"has {len(values)} values, but its header says {count}: the file is cut off")
    if len(values) >= count + 10 or values[count:].any():
        raise refusal("", f"has {len(values)} values, but its header says {count}")
    return values[:count]

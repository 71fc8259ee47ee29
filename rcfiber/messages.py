"""Warnings and notes as typed records. They become text only where they are shown or saved."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto


class Level(Enum):
    WARNING = auto()  # changes what the user should do or believe about this pier
    NOTE = auto()  # a standing limit of the method


class Topic(Enum):
    """The kind of a message. Code that selects messages tests this, and never their text."""

    DAMAGE = auto()  # a failure, or a small margin against one
    INCOMPLETE = auto()  # part of the result is missing, extrapolated or numerically doubtful
    INPUT = auto()  # a file or a value may have been misunderstood
    UNUSED_KEY = auto()
    UNUSED_DYNAMIC_KEY = auto()  # a mass or a damping ratio, in an analysis that has no inertia
    UNTESTED = auto()  # the pier or its loading lies outside the validation tests
    CHANGED_MODEL = auto()  # the model is not the one that was fitted
    METHOD = auto()  # an assumption or a known error of the method


@dataclass(frozen=True)
class Amount:
    """A number with its unit. In a template, `{limit:.3g}` gives "38.2 mm"."""

    value: float
    unit: str

    def __format__(self, specification: str) -> str:
        return f"{self.value:{specification}} {self.unit}"


def mm(value: float) -> Amount:
    return Amount(value, "mm")


def kn(value: float) -> Amount:
    return Amount(value, "kN")


@dataclass(frozen=True)
class Message:
    topic: Topic
    level: Level
    template: str  # for `str.format`; text from the user goes into `values`, and never in here
    values: dict[str, object]
    subject: str = ""  # the file, the row or the pier that it concerns

    def about(self, subject: str) -> "Message":
        return replace(self, subject=": ".join(filter(None, (subject, self.subject))))

    def __str__(self) -> str:
        text = self.template.format(**self.values)
        return f"{self.subject}: {text}" if self.subject else text


def warning(topic: Topic, template: str, /, **values: object) -> Message:
    return Message(topic, Level.WARNING, template, values)


def note(topic: Topic, template: str, /, **values: object) -> Message:
    return Message(topic, Level.NOTE, template, values)


def about_input(found: Iterable[str], file: str = "") -> list[Message]:
    """The warnings of a reader. They quote the file in its own units, so they are complete as text."""
    return [warning(Topic.INPUT, "{text}", text=text).about(file) for text in found]


def texts(messages: Iterable[Message]) -> list[str]:
    """The entry `warnings` of a summary: each distinct message once, in order."""
    return list(dict.fromkeys(map(str, messages)))

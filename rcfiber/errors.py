"""The package's own exceptions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace


class Error(Exception):
    """Base of everything that rcfiber raises on purpose."""


class OpenSeesError(Error):
    """OpenSees cannot be imported, refused the model, or ended its process."""


@dataclass(frozen=True)
class Problem:
    """One mistake in the input, and where it is."""

    key: str
    cause: str
    file: str = ""
    row: int | None = None

    def __str__(self) -> str:
        place = [self.file, f"row {self.row}" if self.row else "", self.key]
        return ": ".join(part for part in [*place, self.cause] if part)


class InputError(Error):
    """Bad input. `problems` lists every mistake that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def at(self, file: object, row: int | None = None) -> "InputError":
        """The same mistakes, placed in a file unless they name one already."""
        return InputError(p if p.file else replace(p, file=str(file), row=p.row or row) for p in self.problems)


def refusal(key: str, cause: str, file: object = "", row: int | None = None) -> InputError:
    """An error with a single mistake."""
    return InputError([Problem(key, cause, str(file), row)])


def printable(text: str) -> str:
    """Without the control characters by which a user's text could drive a terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "?", text)

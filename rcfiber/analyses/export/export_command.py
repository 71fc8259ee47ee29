"""The work of `rcfiber export`."""

import re
from pathlib import Path

from rcfiber.analyses.export.export_api import write_cyclic, write_shaking
from rcfiber.analyses.export.part_export import DEFAULT_UNITS, write_part
from rcfiber.analyses.time_history.time_history_command import MotionArguments
from rcfiber.errors import bad_argument
from rcfiber.io.pier_file import loaded
from rcfiber.io.reading import Choices
from rcfiber.messages import texts
from rcfiber.report import terminal


def export_protocol(file: Path, to: Path, protocol: Path | None, choices: Choices, model: str) -> None:
    with loaded(file) as pier:
        summary = write_cyclic(pier, to, protocol, model, None, choices)
    terminal.say_what_was_read(summary)
    terminal.warn(summary["warnings"])
    terminal.say(f"Wrote {to}")


def export_motions(file: Path, given: MotionArguments, to: Path, model: str) -> None:
    with loaded(file) as pier:
        summary = write_shaking(pier, to, given.along(), given.scales(), given.second(), model, None)
    terminal.warn(summary["warnings"])
    terminal.say(f"Wrote {to}")


def export_part(file: Path, to: Path, part: str, model: str, model_units: str | None, ndm: int | None) -> None:
    names = DEFAULT_UNITS if model_units is None else re.split(r"[\s,;-]+", model_units.strip())
    if len(names) != 2:
        raise bad_argument("model_units", f"must be a force and a length, such as kN,m, and not {model_units!r}")
    with loaded(file) as pier:
        messages = write_part(pier, to, part, model, None, (names[0], names[1]), ndm)
    terminal.warn(texts(messages))
    dimensions = "" if part == "materials" else f" {ndm or 2}D"
    terminal.say(f"Wrote {to}, for a{dimensions} model in {names[0]} and {names[1]}")

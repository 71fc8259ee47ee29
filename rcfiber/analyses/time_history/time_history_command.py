"""The work of `rcfiber shake`."""

from dataclasses import dataclass, replace
from pathlib import Path

from rcfiber.analyses.ground_motion.motion_api import Motion
from rcfiber.analyses.time_history.demand import shaking_summary
from rcfiber.analyses.time_history.time_history_api import plan_of, save_results
from rcfiber.analyses.time_history.time_history_tables import time_history_tables
from rcfiber.engines.cyclic.reference_cycles import cyclic_capacity
from rcfiber.engines.dynamic import dynamic_response
from rcfiber.errors import bad_argument
from rcfiber.io.motions.collection import read_channel
from rcfiber.io.pier_file import loaded
from rcfiber.io.reading import MotionOptions
from rcfiber.opensees.isolated import solve_apart
from rcfiber.report import terminal
from rcfiber.report.display import Display, number
from rcfiber.report.terminal import closing_words


@dataclass(frozen=True)
class MotionArguments:
    """The options that name ground motions."""

    files: list[Path]
    scale: str
    across: list[Path] | None
    motion_options: MotionOptions
    across_channel: str | None

    def scales(self) -> list[float]:
        try:
            return [float(word) for word in self.scale.split(",")]
        except ValueError:
            raise bad_argument("scale", f"needs numbers with commas between them, not {self.scale[:60]!r}") from None

    def along(self) -> list[Motion]:
        return [_read(file, self.options()) for file in self.files]

    def options(self) -> MotionOptions:
        return replace(self.motion_options, for_several=len({*self.files, *(self.across or [])}) > 1)

    def second(self) -> list[Motion] | None:
        """The components across the push. With a channel alone, they come from the same files."""
        files = self.across or (self.files if self.across_channel else [])
        motion_options = replace(self.options(), channel=self.across_channel or self.motion_options.channel)
        return [_read(file, motion_options) for file in files] or None


def _read(file: Path, motion_options: MotionOptions) -> Motion:
    channel = read_channel(file, motion_options)
    size = f"{len(channel.acceleration)} points at {channel.step:g} s, in {channel.unit}"
    terminal.say(
        "; ".join([f"Read {file.name} as {channel.format}: channel {channel.number}, {size}", *channel.changes])
    )
    return Motion(channel)


def shake(file: Path, given: MotionArguments, out: Path, model: str, report: bool, units: str) -> int:
    with loaded(file) as pier:
        pier, plan = plan_of(pier, given.along(), given.scales(), given.second(), model, None)
        shaken, cyclic = dynamic_response.shake(plan, solve_apart), cyclic_capacity(pier, solve_apart, None)
    summary = shaking_summary(pier, shaken, cyclic)
    terminal.say(f"{summary['name']}: period {number(summary['period'])} s, time step {summary['time_step']:g} s\n")
    terminal.show_each(time_history_tables(summary, Display(units)))
    terminal.warn(summary["warnings"])
    save_results(shaken, cyclic, summary, out, Display(units, fork=True) if report else None)
    return closing_words(out, report, summary["stopped"])

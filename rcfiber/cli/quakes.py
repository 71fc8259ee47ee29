"""What the commands that shake a pier do."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

from rcfiber.api import curves, scripts, shaking
from rcfiber.api.motion import Motion
from rcfiber.cli.actions import closing_words, loaded
from rcfiber.errors import InputError, refusal
from rcfiber.mechanics.options import with_papers
from rcfiber.motions.collection import Stating, collect
from rcfiber.report import tables, terminal
from rcfiber.report.display import Display, number
from rcfiber.study.ida import Ida
from rcfiber.study.workers import Settings

__all__ = ["Given", "Settings", "Stating", "export", "fragility", "shake"]


@dataclass(frozen=True)
class Given:
    """The options that name ground motions."""

    files: list[Path]
    scale: str
    across: list[Path] | None
    stating: Stating
    across_channel: str | None

    def scales(self) -> list[float]:
        try:
            return [float(word) for word in self.scale.split(",")]
        except ValueError:
            raise refusal("--scale", f"needs numbers with commas between them, not {self.scale[:60]!r}") from None

    def along(self) -> list[Motion]:
        return [_read(file, self.stating) for file in self.files]

    def second(self) -> list[Motion] | None:
        """With a channel alone, it comes from the same files."""
        files = self.across or (self.files if self.across_channel else [])
        stating = replace(self.stating, channel=self.across_channel or self.stating.channel)
        return [_read(file, stating) for file in files] or None


def _read(file: Path, stating: Stating) -> Motion:
    channel = stating.read(file)
    size = f"{len(channel.acceleration)} points at {channel.step:g} s, in {channel.unit}"
    terminal.say(
        "; ".join([f"Read {file.name} as {channel.format}: channel {channel.number}, {size}", *channel.changes])
    )
    return Motion(channel)


def shake(file: Path, given: Given, out: Path, model: str, report: bool, units: str) -> int:
    with loaded(file) as pier:
        result = shaking.shake(pier, given.along(), scale=given.scales(), across=given.second(), model=model)
    summary = result.summary
    terminal.say(f"{summary['name']}: period {number(summary['period'])} s, time step {summary['time_step']:g} s\n")
    terminal.show_each(tables.of_shaking(summary, Display(units)))
    terminal.warn(summary["warnings"])
    result._save(out, Display(units, fork=True) if report else None)
    return closing_words(out, report, summary["stopped"])


def export(file: Path, given: Given, to: Path, model: str) -> None:
    with loaded(file) as pier:
        summary = scripts.write_shaking(pier, to, given.along(), given.scales(), given.second(), model, None)
    terminal.warn(summary["warnings"])
    terminal.say(f"Wrote {to}")


def fragility(
    file: Path, motions: list[Path], stating: Stating, out: Path, settings: Settings, report_units: str | None
) -> int:
    with loaded(file) as pier:
        ida = Ida(with_papers(pier) if settings.papers else pier, collect(motions, stating), stating, settings)
    try:
        with terminal.progress(len(ida.motions.motions), "motions") as tell:
            summary = curves.run_study(ida, out, Display(report_units) if report_units else None, tell).summary
    except KeyboardInterrupt:
        print("Interrupted. Finished motions are kept: the same command resumes.", file=sys.stderr)
        return 130
    reused = f" ({ida.reused} kept from an earlier run)" if ida.reused else ""
    runs = f"{summary['runs']} runs of {summary['motions']} motions{reused}"
    terminal.say(f"{summary['name']}: period {number(summary['period'])} s; {runs}")
    terminal.show(tables.of_a_fragility(summary))
    terminal.warn(summary["warnings"])
    closing_words(out, bool(report_units), None)
    if problems := [
        *ida.motions.problems,
        *(problem for outcome in ida.outcomes.values() for problem in outcome.problems),
    ]:
        raise InputError(problems)
    return 0 if len(ida.trials) == len(ida.outcomes) else 1

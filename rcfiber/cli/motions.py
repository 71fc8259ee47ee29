"""What the commands for ground motions do."""

import sys
from pathlib import Path

from rcfiber import limits
from rcfiber.files import text
from rcfiber.files.folder import save
from rcfiber.files.formats import to_json
from rcfiber.motions.reader import pick, read_channels
from rcfiber.report import tables, terminal
from rcfiber.study.motion import motion_summary


def motion(
    file: Path, as_json: bool, out: Path | None, channel: str | None, step: float | None, unit: str | None
) -> None:
    channels = read_channels(text.read(file, limits.TABLE_BYTES), step, unit)
    if channel is not None:
        channels = [pick(channels, channel)]
    summary = motion_summary(channels)
    if as_json:
        sys.stdout.write(to_json(summary).decode())
    else:
        terminal.say(f"{summary['name']}, read as {summary['kind']}")
        terminal.show(tables.of_a_motion(summary))
    terminal.warn(summary["warnings"])
    if out:
        from rcfiber.report.motions import motion_files

        save(out, motion_files(channels, summary), replace_report=True)
    if out and not as_json:
        terminal.say(f"Report: {out / 'report.html'}")

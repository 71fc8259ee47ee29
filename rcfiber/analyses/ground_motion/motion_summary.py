"""What is said of a ground motion: the content of `motion.json`."""

from pathlib import Path
from typing import Any

from rcfiber.io.formats import FORMAT, tidy
from rcfiber.io.motions.channel import Channel
from rcfiber.io.motions.components import is_vertical
from rcfiber.messages import Message, about_input
from rcfiber.response import measures
from rcfiber.version import __version__

DRIFTING = 0.2  # of the peak velocity: a ground that still moves so fast at the end has an offset, or is cut off


def channel_summary(channel: Channel) -> dict[str, Any]:
    found = measures.intensity(channel.acceleration, channel.step)
    warnings = list(channel.warnings)
    if channel.acceleration.min() >= 0 < channel.acceleration.max():
        warnings.append("its values are never negative: it may be a spectrum, and no motion")
    if abs(last := found.pop("last_velocity")) > DRIFTING * found["peak_velocity"]:
        cause = "it has an offset or is cut off, so its peak velocity and displacement are in doubt"
        warnings.append(f"the ground ends at a velocity of {last:.3g} m/s: {cause}")
    read = {
        "number": channel.number,
        "name": channel.name,
        "points": len(channel.acceleration),
        "step": channel.step,
        "unit": channel.unit,
        "changes": channel.changes,
    }
    return tidy(read | found | {"warnings": warnings})


def motion_warnings(channel: Channel) -> list[Message]:
    """The warnings of a channel that is to shake a pier, each with the name of its file."""
    found = channel_summary(channel)["warnings"]
    if is_vertical(channel):
        found.append("it seems to be a vertical component, and is applied sideways")
    return about_input(found, Path(channel.file).name)


def motion_summary(channels: list[Channel]) -> dict[str, Any]:
    summaries = list(map(channel_summary, channels))
    return {
        "format": FORMAT,
        "name": Path(channels[0].file).name,
        "kind": channels[0].format,
        "warnings": [f"channel {one['number']}: {warning}" for one in summaries for warning in one["warnings"]],
        "channels": summaries,
        "versions": {"rcfiber": __version__},
    }

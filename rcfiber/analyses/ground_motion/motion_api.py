"""A ground motion from Python."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from rcfiber.analyses.ground_motion.motion_summary import channel_summary
from rcfiber.arrays import Array
from rcfiber.errors import refusal
from rcfiber.io.motions.channel import Channel
from rcfiber.io.motions.collection import read_channel
from rcfiber.io.reading import MotionOptions
from rcfiber.notebook import frame, on_new_axes
from rcfiber.response import measures

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


PERIOD_LIMITS = 0.001, 100.0  # s


class Motion:
    """One channel of a ground motion, as `read_motion` returns it."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel

    @property
    def acceleration(self) -> Array:
        """The ground's accelerations in m/s²."""
        return self._channel.acceleration

    @property
    def step(self) -> float:
        """The time step between its points, in s."""
        return self._channel.step

    @cached_property
    def summary(self) -> dict[str, Any]:
        """How it was read, its intensity measures in m and s, and any warnings under `warnings`."""
        return channel_summary(self._channel)

    def spectrum(self, periods: ArrayLike | None = None, *, damping: float = measures.DAMPING) -> "DataFrame":
        """Work out the elastic response spectrum.

        Args:
            periods: In s. By default, about a hundred from 0.02 to 10.
            damping: The ratio to critical damping.

        Returns:
            The columns `period [s]`, `sa [g]`, `sv [m/s]` and `sd [mm]`. Sa and Sv are the pseudo ones.

        Raises:
            InputError: For a period outside 0.001 to 100 s, or a damping outside 0 to 1.
        """
        wanted = measures.PERIODS if periods is None else np.ravel(np.asarray(periods, dtype=float))
        if not ((wanted >= PERIOD_LIMITS[0]) & (wanted <= PERIOD_LIMITS[1])).all():
            raise refusal("periods", "must be from {:g} to {:g} s".format(*PERIOD_LIMITS))
        if not 0 <= damping < 1:
            raise refusal("damping", f"must be a ratio from 0 to under 1, such as 0.05; not {damping:g}")
        return frame(measures.spectrum(self.acceleration, self.step, wanted, damping))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the acceleration against time.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.

        Returns:
            The axes.
        """
        from rcfiber.analyses.ground_motion import motion_report

        motion_report.accelerogram(ax := on_new_axes(ax), self._channel)
        return ax

    def __repr__(self) -> str:
        return f"<Motion {Path(self._channel.file).name!r}: {len(self.acceleration)} points at {self.step:g} s>"


Motions = str | Path | Motion | Iterable[str | Path | Motion]


def listed(motions: Motions) -> list[str | Path | Channel]:
    given = list(motions) if isinstance(motions, Iterable) and not isinstance(motions, str) else [motions]
    if strays := [one for one in given if not isinstance(one, str | Path | Motion)]:
        raise refusal("motions", f"must be files, or what read_motion returns; not a {type(strays[0]).__name__}")
    return [one._channel if isinstance(one, Motion) else one for one in given]


def read_motion(
    path: str | Path, *, channel: str | int | None = None, step: float | None = None, unit: str | None = None
) -> Motion:
    """Read a recorded ground motion, in a format that is found from the file's content.

    Args:
        path: The file or the zip archive, as it was downloaded.
        channel: Its name, or its number from 1. It is needed if the file has several.
        step: In s. It wins over a free header, and must agree with an agency's, or with a column of times.
        unit: Such as "g" or "cm/s2". It wins over a free header, and must agree with an agency's.

    Returns:
        The motion, in m/s².

    Raises:
        InputError: If the file is cut off, holds no accelerations, or needs one of the arguments above.
    """
    return Motion(read_channel(path, MotionOptions(channel, step, unit)))

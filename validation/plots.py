"""The two kinds of figure that the studies draw."""

from collections.abc import Mapping
from itertools import cycle

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from rcfiber.report import style

Series = Mapping[str, tuple[ArrayLike, ArrayLike]]
_COLOURS = style.BLUE, style.RED, style.GREEN, style.ORANGE, style.PURPLE


def parity(name: str, series: Series, x: str, y: str) -> dict[str, bytes]:
    def draw(axes: Axes) -> None:
        for (label, points), marker, colour in zip(series.items(), cycle("o^sDv"), cycle(_COLOURS)):
            axes.loglog(*points, marker, color=colour, mfc="none", markersize=5, label=label)
        ends = min(axes.dataLim.min), max(axes.dataLim.max)
        axes.plot(ends, ends, color=style.GREY, linewidth=1)
        style.label(axes, x, y)
        style.legend_above(axes)

    return style.render(name, style.on_axes(draw))


def lines(name: str, series: Series, x: str, y: str) -> dict[str, bytes]:
    def draw(axes: Axes) -> None:
        for (label, points), dashes, colour in zip(series.items(), cycle(["-", "--", "-.", ":"]), cycle(_COLOURS)):
            axes.plot(*points, dashes, color=colour, label=label)
        style.label(axes, x, y)
        style.legend_above(axes)

    return style.render(name, style.on_axes(draw))

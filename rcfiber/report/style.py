"""The look of every figure, and its SVG and PNG files."""

import io
from collections.abc import Callable

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

# Okabe and Ito's colours. No two things differ by colour alone.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = "#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9"
GREY, INK = "#999999", "#222222"
SIZE = (5.4, 3.9)  # inches

_STYLE = {
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 10,
    "grid.color": "#e6e6e6",
    "legend.fontsize": 8.5,
    "legend.frameon": False,
    "figure.constrained_layout.use": True,
    "svg.fonttype": "none",  # text stays text, in the reader's fonts
    "svg.hashsalt": "rcfiber",
    "text.parse_math": False,
}

Drawing = Callable[[Figure], object]


def on_axes(draw: Callable[[Axes], object]) -> Drawing:
    return lambda figure: draw(figure.subplots())


def label(axes: Axes, x: str, y: str) -> None:
    axes.set(xlabel=x, ylabel=y)


def legend_above(axes: Axes, columns: int = 3) -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns, columnspacing=1.1, handletextpad=0.4)


def _plain_logarithms(figure: Figure) -> None:
    """Matplotlib labels them with mathematics, which is off so that a user's text stays text."""
    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis) if axis.get_scale() == "log"):
        low, high = sorted(axis.get_view_interval())
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 1e3 * low else (1,)))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(NullFormatter())


def render(name: str, drawing: Drawing, size: tuple[float, float] = SIZE) -> dict[str, bytes]:
    """The files `name.svg` and `name.png`."""
    files = {}
    with matplotlib.rc_context(_STYLE):  # type: ignore[arg-type]
        figure = Figure(figsize=size)
        drawing(figure)
        _plain_logarithms(figure)
        for kind, metadata in (("png", {"Software": None}), ("svg", {"Date": None, "Creator": None})):
            out = io.BytesIO()
            figure.savefig(out, format=kind, dpi=150, metadata=metadata)
            files[f"{name}.{kind}"] = out.getvalue()
            figure.set_layout_engine("none")
    return files


def render_all(figures: dict[str, Drawing]) -> dict[str, bytes]:
    return {name: data for figure, drawing in figures.items() for name, data in render(figure, drawing).items()}

"""DataFrames and axes for interactive use. pandas and Matplotlib are imported only when asked for."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


def frame(data: Any, columns: list[str] | None = None) -> "DataFrame":
    import pandas

    return pandas.DataFrame(data, columns=columns)


def on_new_axes(ax: "Axes | None") -> "Axes":
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.subplots(layout="constrained")[1]

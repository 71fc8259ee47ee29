"""The figures and the page of a formula check."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from rcfiber.analyses.batch.batch_figures import plot_points
from rcfiber.analyses.batch.batch_report import figures_and_values
from rcfiber.analyses.formula_check.formula_check_tables import findings_table
from rcfiber.analyses.formula_check.statistics import Ratios
from rcfiber.engines.batches.batch import Batch
from rcfiber.io.formats import Summary
from rcfiber.report import style
from rcfiber.report.display import Display
from rcfiber.report.html import page


def bias(figure: Figure, ratios: Ratios) -> None:
    """Plot simulated over formula along each input, with the simulation's own range round the line of agreement."""
    values = np.array(ratios.values)
    panels = figure.subplots((len(ratios.inputs) + 1) // 2, 2, sharey=True, squeeze=False).ravel()
    for axes, (name, column) in zip(panels, ratios.inputs.items(), strict=False):
        if ratios.model_errors:  # where a formula that matched the tests could lie
            low, high = np.median(ratios.model_errors, axis=0)
            axes.axhspan(low, high, color=style.SKY, alpha=0.22, linewidth=0)
        plot_points(axes, np.array(column, dtype=float), values, np.ones(len(values)), style.BLUE, "o", "")
        axes.axhline(1, color=style.GREY, linewidth=1)
        axes.set(xlabel=name, yscale="log")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter(NullFormatter())
    for axes in panels[len(ratios.inputs) :]:
        axes.set_axis_off()
    figure.supylabel("Simulation / formula", fontsize=10)


def check_report(batch: Batch, summary: Summary, ratios: dict[str, Ratios], shown: Display) -> dict[str, bytes]:
    """The report of the batch, with the formula's bias and trends at its top."""
    files, values = figures_and_values(batch, shown, {}, None, summary["formula"])
    checks = {quantity: f"validation_{quantity}" for quantity, found in ratios.items() if found.values}
    for quantity, figure in checks.items():
        rows_of_panels = (len(ratios[quantity].inputs) + 1) // 2
        files |= style.render(figure, partial(bias, ratios=ratios[quantity]), (5.4, 0.5 + 1.4 * rows_of_panels))
    table, remarks = findings_table(summary)
    values |= {"name": summary["formula"], "files": files, "checks": checks, "table": table, "remarks": remarks}
    return files | {"report.html": page("formula_check/formula_check.html", **values).encode()}

"""The reports and the figures of an assessment."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from rcfiber.analyses.assessment import assessment_tables as tables
from rcfiber.analyses.assessment.demands import METHODS, Oscillator, reduction
from rcfiber.analyses.assessment.spectra import Spectrum
from rcfiber.analyses.cyclic import cyclic_figures
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.io.formats import Summary
from rcfiber.report import drawings, style
from rcfiber.report.display import Display
from rcfiber.report.html import page

_MARKERS = dict(zip(METHODS, "osD", strict=True))
MOST_BARS = 40


def capacity_on_the_spectrum(
    axes: Axes, simulation: Simulation, spectrum: Spectrum, summary: Summary, shown: Display
) -> None:
    """Plot the capacity curve on the demand spectrum, as acceleration against the top's displacement."""
    pier, k = Oscillator(**summary["oscillator"]), shown.scale(1.0, "mm")
    periods = np.geomspace(max(spectrum.periods[0], 0.01), max(spectrum.periods[-1], 2 * pier.period), 400)
    sd = k * pier.participation * np.array([spectrum.displacement(period) for period in periods])
    sa = np.array([spectrum.acceleration(period) for period in periods])
    fh = reduction(summary["capacity_spectrum"]["ductility"])
    axes.plot(sd, sa, color=style.RED, label="Demand, 5%")
    axes.plot(fh * sd, fh * sa, color=style.RED, linestyle="--", linewidth=1, label=f"Times Fh = {fh:.2f}")
    envelope = simulation.response.envelopes[1]
    axes.plot(
        k * envelope.displacement,
        pier.spectral_acceleration(1) * envelope.force,
        color=style.BLUE,
        label="Capacity curve",
    )
    low = summary["checks"][0]["capacity"]
    end = 1.25 * max(*summary["demand"].values(), summary["simulation"]["capacity"]["displacement"] or low)
    at_yield = pier.spectral_acceleration(pier.yield_force)
    two_lines = k * np.array([0, pier.yield_displacement, max(end, pier.yield_displacement)]), [0, at_yield, at_yield]
    axes.plot(*two_lines, color=style.GREY, linewidth=1, label="Two lines")
    axes.axvline(k * low, color=style.INK, linestyle=":", label="Capacity, low end")
    for method, displacement in summary["demand"].items():
        look: dict[str, Any] = {"color": style.INK, "mfc": style.ORANGE if method == summary["method"] else "white"}
        height = at_yield * min(displacement / pier.yield_displacement, 1)
        axes.plot(k * displacement, height, _MARKERS[method], label=f"By {METHODS[method]}", **look)
    axes.set(xlim=(0, k * end), ylim=(0, None))
    style.label(axes, shown.label("Displacement", "mm"), "Spectral acceleration [g]")
    style.legend_above(axes)


def _ratios(axes: Axes, names: list[str], ratios: list[float]) -> None:
    colours = [style.RED if ratio > 1 else style.SKY for ratio in ratios]
    bars = axes.barh(range(len(names)), ratios, color=colours)
    axes.bar_label(bars, [tables.ratio_text(ratio) for ratio in ratios], padding=3, fontsize=8.5)
    axes.axvline(1, color=style.INK, linewidth=1)
    axes.set_yticks(range(len(names)), names, fontsize=8.5)
    axes.set(xlabel="Demand over capacity", xlim=(0, 1.15 * max(1, *ratios)))
    axes.grid(axis="y", visible=False)
    axes.invert_yaxis()


def assessment_report(simulation: Simulation, spectrum: Spectrum, summary: Summary, shown: Display) -> dict[str, bytes]:
    model, checks = simulation.model, summary["checks"]
    figures: dict[str, style.Drawing] = {
        "spectrum": style.on_axes(
            partial(capacity_on_the_spectrum, simulation=simulation, spectrum=spectrum, summary=summary, shown=shown)
        ),
        "ratios": style.on_axes(
            partial(_ratios, names=list(map(tables.check_name, checks)), ratios=[one["ratio"] for one in checks])
        ),
        "loops": style.on_axes(partial(cyclic_figures.loops, simulation=simulation, shown=shown)),
        "geometry": partial(drawings.geometry, model=model, shown=shown),
    }
    files = style.render_all(figures, shown.fork)
    values = {"summary": summary, "files": files, "shown": shown, "tables": tables}
    return files | {"report.html": page("assessment/assessment.html", **values).encode()}


def stock_report(summary: Summary) -> dict[str, bytes]:
    worst = [row for row in summary["piers"] if row["ratio"] is not None][:MOST_BARS]
    files = {}
    if worst:
        drawing = partial(_ratios, names=[row["name"][:40] for row in worst], ratios=[row["ratio"] for row in worst])
        files = style.render("ratios", style.on_axes(drawing), (7.5, 0.9 + 0.22 * len(worst)))
    return files | {"report.html": page("assessment/stock.html", summary=summary, files=files, tables=tables).encode()}

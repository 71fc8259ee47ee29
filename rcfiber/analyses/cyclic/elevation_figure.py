"""The moment and the shear up a pier's height, against its strengths."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from rcfiber.engines.cyclic.capacity import shear_rows
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.model.idealise import strengths_up_the_height
from rcfiber.report import drawings, style
from rcfiber.report.display import Display


def against_the_strengths(figure: Figure, simulation: Simulation, shown: Display) -> None:
    """Draw the elevation, and beside it the moment and the shear at the peak force."""
    model, force = simulation.model, simulation.readings.peak_force
    drawn, moments, shears = figure.subplots(1, 3, sharey=True, width_ratios=(0.8, 1, 1))
    heights, yield_moments, strongest, shear_strengths = np.array(
        strengths_up_the_height(simulation.case.loaded, model)
    ).T
    up, top = shown.scale(heights, "mm"), model.properties.height
    drawings.elevation(drawn, model, shown)
    moments.plot(shown.scale(force * (top - heights) / 1e3, "kN m"), up, color=style.BLUE, label="At the peak force")
    moments.plot(shown.scale(yield_moments / 1e6, "kN m"), up, color=style.GREY, linestyle="--", label="First yield")
    moments.plot(shown.scale(strongest / 1e6, "kN m"), up, color=style.RED, label="Strength")
    shears.plot(shown.scale(np.full(len(up), force), "kN"), up, color=style.BLUE)
    shears.plot(shown.scale(shear_strengths / 1e3, "kN"), up, color=style.RED)
    critical = shown.scale(simulation.damage.critical_height, "mm")
    degraded = shown.scale(simulation.shear.strength[shear_rows(simulation) - 1] / 1e3, "kN")
    shears.plot(
        degraded,
        critical,
        "v",
        color=style.INK,
        mfc=style.ORANGE,
        label="Least shear strength at the end",
        clip_on=False,
    )
    for axes, label in ((moments, shown.label("Moment", "kN m")), (shears, shown.label("Shear", "kN"))):
        axes.axhline(critical, color=style.INK, linestyle=":", label="Critical height" if axes is shears else None)
        axes.set(xlabel=label, xlim=(0, None))
        axes.locator_params(axis="x", nbins=4)
        style.legend_above(axes, 1)
    drawn.yaxis.set_major_locator(MaxNLocator(6))
    drawn.yaxis.set_major_formatter("{x:g}")
    drawn.set_ylabel(shown.label("Height", "mm"))

"""The report and the figures of a time history."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rcfiber.analyses.time_history.time_history_tables import time_history_tables
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.engines.dynamic.dynamic_response import DynamicResponse
from rcfiber.io.formats import Summary
from rcfiber.opensees.recorders import DISPLACEMENTS, EFFECTIVE_FORCES, GROUNDS, TIME
from rcfiber.report import drawings, hysteresis, style
from rcfiber.report.display import Display, words
from rcfiber.report.html import page
from rcfiber.response import measures
from rcfiber.response.at_an_event import between_rows
from rcfiber.response.tabulation import envelope_columns
from rcfiber.units import G

MOST_SPECTRA = 6
_WAYS = ("Along", "-", style.BLUE), ("Across", "--", style.RED)
_COLOURS = style.BLUE, style.RED, style.GREEN, style.PURPLE, style.ORANGE, style.SKY


def _against_time(axes: Axes, shaken: DynamicResponse, names: tuple[str, str], factor: float) -> None:
    present = [name for name in names if name in shaken.history]
    for name, (direction, dashes, colour) in zip(present, _WAYS, strict=False):
        label = direction if len(present) == 2 else None
        axes.plot(shaken.history[TIME], factor * shaken.history[name], dashes, color=colour, linewidth=0.6, label=label)


def _ground(axes: Axes, shaken: DynamicResponse) -> None:
    _against_time(axes, shaken, GROUNDS, 1 / G)
    style.label(axes, "Time [s]", "Ground acceleration [g]")
    style.legend_above(axes)


def sway(axes: Axes, shaken: DynamicResponse, shown: Display) -> None:
    _against_time(axes, shaken, DISPLACEMENTS, shown.scale(1.0, "mm"))
    for event, row in shaken.events.items():
        if row is not None:
            time, displacement = (between_rows(shaken.history[name], row) for name in (TIME, DISPLACEMENTS[0]))
            marker = hysteresis.EVENT_MARKERS[event]
            axes.plot(
                time, shown.scale(displacement, "mm"), marker, color=style.INK, mfc=style.ORANGE, label=words(event)
            )
    style.label(axes, "Time [s]", shown.label("Displacement", "mm"))
    style.legend_above(axes, 4)


def _loops(axes: Axes, shaken: DynamicResponse, cyclic: Simulation, shown: Display) -> None:
    envelope = tuple(envelope_columns(cyclic.response).values())
    loops = shaken.history[DISPLACEMENTS[0]], shaken.history[EFFECTIVE_FORCES[0]]
    for (displacement, force), dashes, colour, label in (
        (envelope, "--", style.GREY, "Cyclic envelope"),
        (loops, "-", style.BLUE, "Shaking"),
    ):
        axes.plot(
            shown.scale(displacement, "mm"), shown.scale(force, "kN"), dashes, color=colour, linewidth=0.8, label=label
        )
    style.label(axes, shown.label("Displacement", "mm"), shown.label("Effective force", "kN"))
    style.legend_above(axes)


def _spectra(axes: Axes, shaken: DynamicResponse, summary: Summary) -> None:
    scaled = [
        (number, earthquake.scale, one)
        for number, earthquake in enumerate(shaken.plan.earthquakes, 1)
        for one in earthquake.channels
    ]
    for (number, scale, channel), colour in zip(scaled[:MOST_SPECTRA], _COLOURS, strict=False):
        spectrum = measures.spectrum(channel.acceleration, channel.step)
        across = channel is not shaken.plan.earthquakes[number - 1].channels[0]
        label = f"Motion {number}{' across' * across}"
        axes.semilogx(spectrum["period [s]"], abs(scale) * spectrum["sa [g]"], color=colour, linewidth=1, label=label)
    for key, dashes, label in (("period", ":", "Uncracked"), ("yield_period", "--", "At yield")):
        if summary[key]:
            axes.axvline(summary[key], color=style.INK, linestyle=dashes, linewidth=0.9, label=label)
    style.label(axes, "Period [s]", "Sa [g]")
    style.legend_above(axes, 4)


def _energy(figure: Figure, shaken: DynamicResponse, shown: Display) -> None:
    axes, time = figure.subplots(), shaken.history[TIME]
    energies = {name: shown.scale(values / 1e3, "kN m") for name, values in shaken.energies.items()}
    stacked = "absorbed", "damping", "kinetic"
    layers = np.array([energies[name] for name in stacked])
    axes.stackplot(
        time, layers, labels=map(words, stacked), colors=(style.SKY, style.ORANGE, style.GREEN), rasterized=True
    )
    axes.plot(time, energies["input"], color=style.INK, linewidth=0.6, label="Input")
    style.label(axes, "Time [s]", shown.label("Energy", "kN m"))
    style.legend_above(axes, 4)


def shaking_report(shaken: DynamicResponse, cyclic: Simulation, summary: Summary, shown: Display) -> dict[str, bytes]:
    model = shaken.plan.model
    figures: dict[str, style.Drawing] = {
        "sway": style.on_axes(partial(sway, shaken=shaken, shown=shown)),
        "loops": style.on_axes(partial(_loops, shaken=shaken, cyclic=cyclic, shown=shown)),
        "motion": style.on_axes(partial(_ground, shaken=shaken)),
        "spectra": style.on_axes(partial(_spectra, shaken=shaken, summary=summary)),
        "energy": partial(_energy, shaken=shaken, shown=shown),
        "geometry": partial(drawings.geometry, model=model, shown=shown),
    }
    if model.two_directions:
        figures["orbit"] = style.on_axes(partial(hysteresis.orbit, history=shaken.history, shown=shown))
        figures["loops_across"] = style.on_axes(partial(hysteresis.across, history=shaken.history, shown=shown))
    files = style.render_all(figures, shown.fork)
    listed = time_history_tables(summary, shown)
    return files | {
        "report.html": page("time_history/time_history.html", summary=summary, tables=listed, files=files).encode()
    }

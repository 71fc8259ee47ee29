"""Figures of a cyclic analysis: hysteresis loops, backbone curves and material laws."""

import math
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from rcfiber.engines.cyclic.capacity import capacity, shear_rows
from rcfiber.engines.cyclic.predictions import COMPARED
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.formulas.catalogue import title
from rcfiber.io.formats import Summary
from rcfiber.model.pier_model import PierModel
from rcfiber.opensees.cantilever import FOOTING, PARTS
from rcfiber.opensees.recorders import DISPLACEMENTS
from rcfiber.report import style
from rcfiber.report.display import Display, words
from rcfiber.report.hysteresis import EVENT_MARKERS, label_axes, plot_curve
from rcfiber.response.response import ULTIMATE, Response
from rcfiber.response.tabulation import cycle_columns, envelope_columns

_FORMULA_MARKERS = list(zip("D^vPX<>p", cycle((style.GREEN, style.ORANGE, style.PURPLE, style.SKY, style.GREY))))
_SIMULATION: dict[str, Any] = {"color": style.BLUE, "label": "Simulation"}
_TEST: dict[str, Any] = {"color": style.GREY, "label": "Test"}


def loops(axes: Axes, simulation: Simulation, shown: Display) -> None:
    if test := simulation.case.test:
        plot_curve(axes, shown, test.displacement, test.force, linewidth=1.5, alpha=0.6, **_TEST)
    u, force, collapse = simulation.response.displacement, simulation.response.force, simulation.events["axial_failure"]
    end = len(u) if collapse is None else math.ceil(collapse)
    plot_curve(axes, shown, u[: end + 1], force[: end + 1], linewidth=0.8, **_SIMULATION)
    if end + 1 < len(u):
        plot_curve(
            axes, shown, u[end:], force[end:], linewidth=0.7, linestyle=":", color=style.RED, label="After collapse"
        )
    for event, marker in EVENT_MARKERS.items():
        if point := simulation.point_of(event):
            look = {"marker": marker, "markersize": 11 if marker == "*" else 6.5, "mfc": style.ORANGE}
            plot_curve(axes, shown, *point, linestyle="", color=style.INK, label=words(event), **look)
    label_axes(axes, shown)
    style.legend_above(axes, 4)


def lateral_force(axes: Axes, simulation: Simulation, shown: Display) -> None:
    """Plot the loops of the lateral force up to any collapse, inside the backbone of the effective force."""
    response, collapse = simulation.lateral, simulation.events["axial_failure"]
    rows = slice(None if collapse is None else math.ceil(collapse) + 1)
    look: dict[str, Any] = {"color": style.BLUE, "linewidth": 0.8, "label": "Lateral force"}
    plot_curve(axes, shown, response.displacement[rows], response.force[rows], **look)
    backbone = envelope_columns(simulation.response).values()
    plot_curve(axes, shown, *backbone, color=style.GREY, linestyle="--", label="Effective force")
    if displacement := capacity(simulation).displacement:
        axes.axvline(shown.scale(displacement, "mm"), color=style.RED, linestyle=":", label="Capacity")
    label_axes(axes, shown, "Force")
    style.legend_above(axes)


def shear_margin(axes: Axes, simulation: Simulation, shown: Display) -> None:
    """Plot the shear and the degrading shear strength against the largest displacement so far."""
    rows, demand = shear_rows(simulation), simulation.shear
    moves = [simulation.history[name][:rows] for name in DISPLACEMENTS if name in simulation.history]
    reach = np.maximum.accumulate(np.linalg.norm(moves, axis=0))
    shear, strength = np.maximum.accumulate(demand.force[:rows]), demand.strength[:rows]
    plot_curve(axes, shown, reach, shear / 1e3, color=style.BLUE, label="Largest shear")
    plot_curve(axes, shown, reach, strength / 1e3, color=style.RED, linestyle="--", label="Shear strength")
    if simulation.readings.failure in ("shear", "flexure-shear"):
        look: dict[str, Any] = {"marker": EVENT_MARKERS["shear_failure"], "markersize": 11, "mfc": style.ORANGE}
        plot_curve(
            axes, shown, reach[-1], shear[-1] / 1e3, linestyle="", color=style.INK, label="Shear failure", **look
        )
    axes.set(xlim=(0, None), ylim=(0, None))
    style.label(axes, shown.label("Largest displacement so far", "mm"), shown.label("Shear", "kN"))
    style.legend_above(axes)


def record(axes: Axes, test: Response, summary: Summary, shown: Display) -> None:
    plot_curve(axes, shown, test.displacement, test.force, linewidth=0.8, **_TEST)
    plot_curve(axes, shown, *envelope_columns(test).values(), color=style.BLUE, label="Envelope")
    _mark_points(axes, shown, summary["test"], "")
    label_axes(axes, shown, "Force")
    style.legend_above(axes, 4)


def _mark_points(axes: Axes, shown: Display, values: dict[str, Any], whose: str) -> None:
    points = {
        "yield": ("s", values["yield_displacement"], values["yield_force"]),
        "ultimate": ("o", values["ultimate_displacement"], ULTIMATE * values["peak_force"]),
    }
    for name, (marker, u, force) in points.items():
        if u:
            label = f"{whose} {name}".strip().capitalize()
            plot_curve(
                axes, shown, u, force, marker=marker, linestyle="", color=style.BLUE, mfc="white", label=label, zorder=4
            )


def envelope(
    axes: Axes, simulation: Simulation | None, test: Response | None, summary: Summary, shown: Display
) -> None:
    """Plot the backbone curves, with the formulas' predictions. Both directions are drawn as positive."""
    for response, look, width in ((test, _TEST, 2.2), (simulation and simulation.response, _SIMULATION, 1.5)):
        for side, curve in response.envelopes.items() if response else ():
            unlabelled = {"label": None} if side < 0 else {}
            plot_curve(axes, shown, curve.displacement, curve.force, linewidth=width, **look | unlabelled)
    if summary["simulation"]:
        _mark_points(axes, shown, summary["simulation"], "simulated")
        _band(axes, shown, summary["simulation"])
    if points := summary["formulas"]["ishibashi2002"]["skeleton"]:
        u, force = ([0, *(point[key] for point in points.values())] for key in ("displacement", "force"))
        plot_curve(axes, shown, u, force, linestyle="--", marker=".", color=style.RED, label="Ishibashi 2002")
        for name, x, y in zip(points, u[1:], force[1:], strict=True):
            at = shown.scale(x, "mm"), shown.scale(y, "kN")
            axes.annotate(name, at, xytext=(4, -12), textcoords="offset points", color=style.RED, weight="bold")
    for number, (name, x, y) in enumerate(_formula_points(summary)):
        marker, colour = _FORMULA_MARKERS[number % len(_FORMULA_MARKERS)]
        plot_curve(
            axes, shown, x, y, marker=marker, linestyle="", color=style.INK, mfc=colour, mew=0.6, label=name, zorder=3
        )
    if stated := (summary["test"] or {}).get("ultimate_displacement"):
        axes.axvline(shown.scale(stated, "mm"), color=style.GREY, linestyle=":", label="Test ultimate")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    label_axes(axes, shown)
    style.legend_above(axes)


def _band(axes: Axes, shown: Display, simulated: dict[str, Any]) -> None:
    """Shade the 90% prediction intervals of the peak force and of the ultimate displacement."""
    ranges = simulated["interval"]
    (weakest, strongest), (earliest, latest) = ranges["peak_force"], ranges["ultimate_displacement"]
    if strongest is None:
        return
    look: dict[str, Any] = {"color": style.SKY, "alpha": 0.18, "linewidth": 0}
    end = latest or simulated["largest_displacement"]
    u = shown.scale(np.array([ranges["yield_displacement"][0], end]), "mm")
    axes.fill_between(u, shown.scale(weakest, "kN"), shown.scale(strongest, "kN"), label="90% interval", **look)
    if latest:
        axes.fill_between(shown.scale(np.array([earliest, latest]), "mm"), 0, shown.scale(strongest, "kN"), **look)


def _formula_points(summary: Summary) -> list[tuple[str, float, float]]:
    """The name, displacement and force of each formula's marker.

    A formula with no force of its own is drawn at the history's. Machida's ductility takes the history's yield.
    """
    history = summary["simulation"] or summary["test"] or {}
    at_yield = history.get("yield_force") or summary["formulas"]["wang"]["yield_force"]
    at_ultimate = ULTIMATE * (history.get("peak_force") or at_yield or 0)
    points = []
    for name, values in summary["formulas"].items():
        if name == "machida1987":
            unit = history.get(name, {}).get("yield_displacement")
            points.append((title(name), unit and values["ductility"] and unit * values["ductility"], at_ultimate))
        elif name != "ishibashi2002":
            key = COMPARED[name][0] if name in COMPARED else "ultimate_displacement"
            key = key if name in COMPARED or values.get(key) else "yield_displacement"
            fallback = at_yield if key == "yield_displacement" else at_ultimate
            points.append((title(name), values.get(key), values.get("yield_force") or fallback))
    return [point for point in points if point[1] and point[2]]


def displacement_parts(axes: Axes, simulation: Simulation, shown: Display) -> None:
    """Plot each part's fraction of the displacement, at each new largest displacement of a cycle, or all along a single
    push.
    """
    u, tips = np.abs(simulation.response.displacement), simulation.response.points[1:]
    rows = np.array([*range(1, tips[0]), *tips] if tips else [], dtype=int)
    rows = rows[u[rows] > 1.01 * np.r_[0, np.maximum.accumulate(u[rows])[:-1]]]
    names = [part for part in (*PARTS, FOOTING) if f"{part} [mm]" in simulation.history]
    parts = [100 * simulation.history[f"{part} [mm]"][rows] / simulation.response.displacement[rows] for part in names]
    colours = style.ORANGE, style.BLUE, style.GREEN, style.RED, style.PURPLE
    looks = zip(names, parts, ("--", "-", "-.", ":", ".-"), colours, strict=False)
    for name, fraction, dashes, colour in looks:
        axes.plot(
            shown.scale(u[rows], "mm"),
            fraction,
            dashes,
            color=colour,
            linewidth=1.8,
            label=words(name).replace(" ", "-"),
        )
    axes.set_xlim(left=0)
    style.label(axes, shown.label("Displacement", "mm"), "Fraction of the displacement [%]")
    style.legend_above(axes, 4)


def by_cycle(figure: Figure, simulated: Response | None, test: Response | None, shown: Display) -> None:
    stiffness, energy, damping = panels = figure.subplots(3, sharex=True)
    for response, look, marker in ((test, _TEST, "s"), (simulated, _SIMULATION, "o")):
        if response and response.cycles:
            numbers, _, *values = cycle_columns(response).values()
            values = [shown.scale(values[0], "kN/mm"), shown.scale(values[1] / 1e3, "kN m"), 100 * values[2]]
            for axes, series in zip(panels, values, strict=True):
                axes.plot(numbers, series, marker=marker, markersize=3, linewidth=1, **look)
    stiffness.set_ylabel(f"Stiffness\n[{shown.unit('kN/mm')}]")
    energy.set_ylabel(f"Energy\n[{shown.unit('kN m')}]")
    style.label(damping, "Cycle", "Damping\n[%]")
    damping.xaxis.set_major_locator(MaxNLocator(integer=True))
    if not stiffness.lines:
        energy.text(0.5, 0.5, "No full cycle", transform=energy.transAxes, ha="center", va="center")
        for axes in panels:
            axes.set(xticks=[], yticks=[])
    figure.align_ylabels()
    style.legend_above(stiffness)


def laws(figure: Figure, model: PierModel, shown: Display) -> None:
    concrete, steel, slip = figure.subplots(3)
    materials, stress = model.base.materials, f"Stress\n[{shown.unit('MPa')}]"
    end = min(1.1 * materials.core.table.last_strain, 0.06)
    strain = end * np.linspace(0, 1, 300) ** 2
    for name, law, dashes, colour in (
        ("Core", materials.core, "-", style.BLUE),
        ("Cover", materials.cover, "--", style.RED),
    ):
        concrete.plot(100 * strain, shown.scale(law.table.stress(strain), "MPa"), dashes, color=colour, label=name)
    concrete.legend(loc="lower right", bbox_to_anchor=(1, 0.9), ncols=2)
    style.label(concrete, "Concrete strain [%]", stress)
    strain = 0.1 * np.linspace(0, 1, 300) ** 2
    steel.plot(100 * strain, shown.scale(materials.steel(strain), "MPa"), color=style.BLUE)
    style.label(steel, "Bar strain [%]", stress)
    slips, stresses = model.foundation.pull_out.bars.strains, model.foundation.pull_out.bars.stresses
    slip.plot(shown.scale(slips, "mm"), shown.scale(stresses, "MPa"), color=style.BLUE)
    style.label(slip, shown.label("Slip of a bar out of the footing", "mm"), stress)
    figure.align_ylabels()

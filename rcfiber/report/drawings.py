"""The section and the elevation, to scale."""

from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch, Rectangle
from matplotlib.path import Path

from rcfiber.model.pier_model import PierModel
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.outline import Outline
from rcfiber.pier.properties import Properties, Segment
from rcfiber.report import style
from rcfiber.report.display import Display

_CONCRETE = "#e4e2dd"


def _patch(outline: Outline, k: float, **look: Any) -> PathPatch:
    """A figure as a patch.

    The depth runs to the left, so that a push to the right compresses the right face; and so it is upwards.
    """
    rings = [Path(-k * ring[:, ::-1], closed=True) for ring in outline.rings]
    return PathPatch(Path.make_compound_path(*rings), **look)


def _ties(axes: Axes, section: CrossSection, k: float) -> None:
    assert section.ties
    core, (left, top, right, bottom) = section.core, section.core.polygon.bounds
    axes.add_patch(_patch(core, k, fill=False, edgecolor=style.BLUE, linewidth=1.4))
    if core.round or core.hollow:
        return
    along = [[(across, top), (across, bottom)] for across in np.linspace(left, right, round(section.ties.legs))[1:-1]]
    cross = [
        [(left, depth), (right, depth)] for depth in np.linspace(top, bottom, round(section.ties.cross_legs))[1:-1]
    ]
    for leg in along + cross:
        for piece in shapely.get_parts(shapely.LineString(leg) & core.polygon):
            across, depths = shapely.get_coordinates(piece).T
            axes.plot(-k * depths, -k * across, color=style.BLUE, linewidth=0.9)


def cross_section(axes: Axes, section: CrossSection, shown: Display) -> None:
    """Draw the section. A bundle is drawn as one bar of its area."""
    k = shown.scale(1.0, "mm")
    axes.add_patch(_patch(section.outline, k, facecolor=_CONCRETE, edgecolor=style.INK))
    if section.ties:
        _ties(axes, section, k)
    bars = zip(
        section.cage.depths, section.cage.offsets, section.cage.bundle**0.5 * section.cage.diameters, strict=True
    )
    circles = [Circle((-k * y, -k * z), k * diameter / 2) for y, z, diameter in bars]
    axes.add_collection(PatchCollection(circles, facecolor=style.INK, edgecolor=style.INK, linewidth=0.3, zorder=3))
    width = section.outline.width
    _dimensioned(axes, shown, (-k * section.depth, 0), (-k * width / 2, k * width / 2), "Section")


def _segment(axes: Axes, segment: Segment, end: float, k: float, pier: Properties) -> None:
    """Draw a segment, centred on the pier's axis."""
    start, section, slenderness = segment.start, segment.section, pier.height / pier.section.depth
    middle, core = section.outline.centroid, section.core
    axes.add_patch(
        Rectangle(
            (k * (middle - section.depth), k * start),
            k * section.depth,
            k * (end - start),
            facecolor=_CONCRETE,
            edgecolor=style.INK,
        )
    )
    if section.ties:
        levels = np.arange(start + section.ties.spacing / 2, end, section.ties.spacing)
        ends = k * (middle - core.bottom), k * (middle - core.top)
        axes.hlines(k * levels, *ends, style.BLUE, linewidth=min(0.8, 20 * section.ties.spacing / pier.height))
    depths = section.cage.layers[0]
    lowest = start or -0.25 * section.depth
    axes.vlines(
        k * (middle - depths), k * lowest, k * end, style.INK, linewidth=min(0.9, 14 / slenderness / len(depths))
    )


def elevation(axes: Axes, model: PierModel, shown: Display) -> None:
    k, p = shown.scale(1.0, "mm"), model.drawn
    depth, height, right = k * p.section.depth, k * p.height, k * p.section.outline.centroid
    axes.add_patch(
        Rectangle(
            (right - 1.35 * depth, -0.3 * depth),
            1.7 * depth,
            0.3 * depth,
            facecolor="white",
            edgecolor=style.GREY,
            hatch="///",
        )
    )
    for segment, end in p.spans:
        _segment(axes, segment, end, k, p)
    pointer: dict[str, Any] = {"textcoords": "offset points", "va": "center", "annotation_clip": False, "fontsize": 9}
    for start, hinge in model.hinges:
        own, length = hinge.properties, k * hinge.length
        corner = k * (own.section.outline.centroid - own.section.depth), k * start
        axes.add_patch(
            Rectangle(corner, k * own.section.depth, length, facecolor=style.ORANGE, alpha=0.55, linewidth=0)
        )
        size = f"{length:.3g}" if k < 1 else f"{length:.0f}"
        axes.annotate(
            f"Hinge {size}" if len(model.hinges) > 1 else f"Hinge\n{size}",
            (right, k * start + length / 2),
            (8, 8),
            **pointer,
        )
    axes.annotate("Load", (right, height), (18, 0), arrowprops={"arrowstyle": "<->"}, **pointer)
    _dimensioned(axes, shown, (right - depth, right), (0, height), "Elevation")


def _dimensioned(axes: Axes, shown: Display, x: tuple[float, float], y: tuple[float, float], name: str) -> None:
    axes.set_aspect("equal")
    axes.autoscale()
    axes.grid(False)
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0)
    axes.set_xticks([sum(x) / 2], [f"{x[1] - x[0]:.5g}"])
    axes.set_yticks([sum(y) / 2], [f"{y[1] - y[0]:.5g}"], rotation=90, va="center")
    axes.set_title(shown.label(name, "mm"))


def geometry(figure: Figure, model: PierModel, shown: Display) -> None:
    left, right = figure.subplots(1, 2, width_ratios=(1.1, 1))
    cross_section(left, model.drawn.section, shown)
    elevation(right, model, shown)

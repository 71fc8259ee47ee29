"""The section and the elevation, to scale."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Ellipse, Patch, Polygon, Rectangle

from rcfiber.pier.outline import Block, Outline
from rcfiber.pier.properties import Properties
from rcfiber.report import style
from rcfiber.report.display import Display

_CONCRETE = "#e4e2dd"


def _shape(block: Block, k: float, **look: Any) -> Patch:
    """The depth runs to the left, so that a push to the right compresses the right face."""
    length, width = k * (block.bottom - block.top), k * block.width
    if block.round:
        return Ellipse((-k * (block.top + block.bottom) / 2, 0), length, width, **look)
    return Rectangle((-k * block.bottom, -width / 2), length, width, **look)


def _tee(outline: Outline, k: float, **look: Any) -> Patch:
    web, flange = outline.blocks
    half = [
        (0, web.width + flange.width),
        (flange.bottom, web.width + flange.width),
        (flange.bottom, web.width),
        (web.bottom, web.width),
    ]
    return Polygon([(-k * y, side * k * width / 2) for side in (1, -1) for y, width in half[::side]], **look)


def section(axes: Axes, p: Properties, shown: Display) -> None:
    k = shown.scale(1.0, "mm")
    concrete: dict[str, Any] = {"facecolor": _CONCRETE, "edgecolor": style.INK}
    is_tee = len(p.outline.blocks) > 1 and not p.outline.void
    axes.add_patch(_tee(p.outline, k, **concrete) if is_tee else _shape(p.outline.blocks[0], k, **concrete))
    if p.outline.void:
        axes.add_patch(_shape(p.outline.void, k, facecolor="white", edgecolor=style.INK))
    if p.ties:
        for block in p.core.blocks:
            axes.add_patch(_shape(block, k, fill=False, edgecolor=style.BLUE, linewidth=1.4))
        core = p.core.blocks[0]
        if not (core.round or p.core.void):
            legs = np.linspace(-core.width / 2, core.width / 2, round(p.ties.legs))[1:-1]
            axes.hlines(k * legs, -k * core.bottom, -k * core.top, style.BLUE, linewidth=0.9)
            legs = np.linspace(core.top, core.bottom, round(p.ties.cross_legs))[1:-1]
            axes.vlines(-k * legs, -k * core.width / 2, k * core.width / 2, style.BLUE, linewidth=0.9)
    bars = zip(p.cage.depths, p.cage.offsets, p.cage.diameters, strict=True)
    circles = [Circle((-k * y, k * z), k * diameter / 2) for y, z, diameter in bars]
    axes.add_collection(PatchCollection(circles, facecolor=style.INK, edgecolor=style.INK, linewidth=0.3, zorder=3))
    width = sum(block.width for block in p.outline.blocks if block.sign > 0)
    _dimensioned(axes, shown, (-k * p.depth, 0), (-k * width / 2, k * width / 2), "Section")


def elevation(axes: Axes, p: Properties, hinge_length: float, shown: Display) -> None:
    k = shown.scale(1.0, "mm")
    h, a, core = k * p.depth, k * p.height, p.core.blocks[0]
    axes.add_patch(
        Rectangle((-1.35 * h, -0.3 * h), 1.7 * h, 0.3 * h, facecolor="white", edgecolor=style.GREY, hatch="///")
    )
    axes.add_patch(Rectangle((-h, 0), h, a, facecolor=_CONCRETE, edgecolor=style.INK))
    axes.add_patch(Rectangle((-h, 0), h, k * hinge_length, facecolor=style.ORANGE, alpha=0.55, linewidth=0))
    if p.ties:
        levels = np.arange(p.ties.spacing / 2, p.height, p.ties.spacing)
        axes.hlines(
            k * levels, -k * core.bottom, -k * core.top, style.BLUE, linewidth=min(0.8, 20 / max(len(levels), 1))
        )
    depths = p.cage.layers[0]
    axes.vlines(-k * depths, -0.25 * h, a, style.INK, linewidth=min(0.9, 14 * h / a / len(depths)))
    pointer: dict[str, Any] = {"textcoords": "offset points", "va": "center", "annotation_clip": False, "fontsize": 9}
    axes.annotate("Load", (0, a), (18, 0), arrowprops={"arrowstyle": "<->"}, **pointer)
    axes.annotate(
        f"Hinge\n{k * hinge_length:.3g}" if k < 1 else f"Hinge\n{hinge_length:.0f}",
        (0, k * hinge_length / 2),
        (8, 8),
        **pointer,
    )
    _dimensioned(axes, shown, (-h, 0), (0, a), "Elevation")


def _dimensioned(axes: Axes, shown: Display, x: tuple[float, float], y: tuple[float, float], name: str) -> None:
    axes.set_aspect("equal")
    axes.autoscale()
    axes.grid(False)
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0)
    axes.set_xticks([sum(x) / 2], [f"{x[1] - x[0]:.5g}"])
    axes.set_yticks([sum(y) / 2], [f"{y[1] - y[0]:.5g}"], rotation=90, va="center")
    axes.set_title(shown.label(name, "mm"))


def geometry(figure: Figure, p: Properties, hinge_length: float, shown: Display) -> None:
    left, right = figure.subplots(1, 2, width_ratios=(1.1, 1))
    section(left, p, shown)
    elevation(right, p, hinge_length, shown)

"""Draws the manual's figures into docs/figures: the laws from the code, the papers' tables, and the examples."""

import contextlib
import runpy
import sys
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

import rcfiber
from rcfiber.laws import shear
from rcfiber.model.idealise import idealise
from rcfiber.pier.resolve import resolve
from rcfiber.report import drawings, style
from rcfiber.report.display import SI
from validation import cohn_ghosh, ishibashi, machida, plots

HERE = Path(__file__).parent
EXAMPLES = HERE.parent / "examples"
A2 = rcfiber.load(EXAMPLES / "specimen_a2.toml")
FEW_TIES = rcfiber.load(EXAMPLES / "shear_failure.toml")


def svgs(files: dict[str, bytes]) -> dict[str, bytes]:
    return {name: content for name, content in files.items() if name.endswith(".svg")}


def springs(axes: Axes) -> None:
    """The pier, and beside it the parts that stand for it."""
    axes.add_patch(Rectangle((-0.9, -0.5), 2.6, 0.5, facecolor="white", edgecolor=style.GREY, hatch="///"))
    axes.add_patch(Rectangle((0, 0), 0.8, 5, facecolor="#e4e2dd", edgecolor=style.INK))
    axes.add_patch(Rectangle((0, 0), 0.8, 0.8, facecolor=style.ORANGE, alpha=0.6))
    axes.vlines([0.12, 0.68], -0.45, 5, style.INK, linewidth=0.8)
    for x in (0.4, 3):
        axes.annotate("N", (x, 5.1), (x, 5.9), ha="center", arrowprops={"arrowstyle": "->"})
        axes.annotate("V", (x - 0.4, 5), (x - 1.3, 5), va="center", arrowprops={"arrowstyle": "->"})
    axes.plot([3, 3], [-0.5, 5], color=style.INK)
    axes.plot([2.5, 3.5], [-0.5, -0.5], color=style.INK, linewidth=3)
    parts = [
        (-0.15, style.GREY, "Foundation: elastic, if it is given"),
        (0.4, style.SKY, "Pull-out: fibres of slip"),
        (0.95, style.ORANGE, "Hinge: fibres of concrete and steel"),
        (2.2, style.GREEN, "Body: bending, which cracks"),
    ]
    for height, colour, name in parts:
        axes.add_patch(Circle((3, height), 0.22, facecolor=colour, edgecolor=style.INK, zorder=3))
        axes.text(3.5, height, name, va="center")
    axes.plot(np.linspace(2.6, 3.4, 9), 3.4 + 0.15 * np.array([0, 1, -1, 1, -1, 1, -1, 1, 0]), color=style.RED)
    axes.text(3.6, 3.4, "Shear: cracks, and then fails", va="center")
    axes.set(aspect="equal", xlim=(-1.2, 8.6), ylim=(-0.7, 6.2))
    axes.axis("off")


def of_the_theory() -> dict[str, bytes]:
    usual, papers, brittle = idealise(A2), idealise(A2.replace({"model.laws": "papers"})), idealise(FEW_TIES)
    strain, p = np.linspace(0, 0.03, 400), usual.properties
    concretes = {
        f"{part.capitalize()}, {name}": (100 * strain, getattr(model.base.materials, part).table.stress(strain))
        for name, model in (("default", usual), ("papers", papers))
        for part in ("core", "cover")
    }
    strain = np.linspace(0, 0.12, 600)
    steels = {
        "Default": (100 * strain, usual.base.materials.steel(strain)),
        "Papers": (100 * strain, p.section.steel.stress(strain)),
    }
    strain = np.linspace(0, 0.05, 400)
    four_lines = p.four_line_slip(p.section.bar_diameter).slip(strain)
    springs_of_the_body = {"Shear": brittle.along.shear_backbone, "Bending": brittle.along.bending[0].backbone[:2]}
    forces = {name: (np.array([(0, 0), *points]) / [1, 1e3]).T for name, points in springs_of_the_body.items()}
    loads = np.linspace(0, 20, 100)
    return svgs(
        style.render("springs", style.on_axes(springs))
        | style.render("published_laws", published_laws, (9.0, 3.0))
        | style.render("cyclic_materials", cyclic_materials, (9.0, 3.0))
        | plots.lines("concrete", concretes, "Strain [%]", "Stress [MPa]")
        | plots.lines("steel", steels, "Strain [%]", "Stress [MPa]")
        | plots.lines("slip", {"The four lines": (100 * strain, four_lines)}, "Bar strain [%]", "Slip [mm]")
        | plots.lines("web", forces, "Displacement [mm]", "Force [kN]")
        | plots.lines(
            "collapse",
            {"Elwood and Moehle": (loads, 100 * shear.friction_drift(loads, 1.0))},
            "Axial load over the ties' force",
            "Drift [%]",
        )
    )


def published_laws(figure) -> None:
    concretes, steels, slips = figure.subplots(1, 3)
    steel = rcfiber.ThreePartSteel(400, 600)
    for law in (rcfiber.Mander(30, 2), rcfiber.Popovics(30), rcfiber.Sargin(30)):
        law.plot(concretes)
    steel.plot(steels)
    for kind in (rcfiber.FourLineSlip, rcfiber.ShimaSlip):
        kind(steel, 25, 30).plot(slips)


def cyclic_materials(figure) -> None:
    """The native materials along growing cycles, over their monotonic curves."""
    ops, steel = rcfiber.openseespy(), rcfiber.ThreePartSteel(400, 600)
    histories = {
        rcfiber.Mander(30, 2): ("Compressive strain", -1, [0.003, 0, 0.008, 0, 0.015, 0, 0.02]),
        steel: ("Strain", 1, [0.01, -0.005, 0.03, -0.01, 0.06, -0.015, 0.07]),
        rcfiber.FourLineSlip(steel, 25, 30): ("Slip [mm]", 1, [1, -0.2, 3, -0.2, 6, -0.2, 7]),
    }
    for axes, (law, (label, sign, tips)) in zip(figure.subplots(1, 3), histories.items(), strict=True):
        path = np.concatenate([np.linspace(start, end, 150) for start, end in pairwise([0, *tips])])
        ops.wipe()
        ops.testUniaxialMaterial(rcfiber.add_material(law))
        axes.plot(path, [ops.setStrain(sign * x) or sign * ops.getStress() for x in path.tolist()], color=style.BLUE)
        monotonic = np.linspace(0, max(tips), 300)
        axes.plot(monotonic, law.stress(monotonic), "--", color=style.RED)
        axes.set(xlabel=label, ylabel="Stress [MPa]", title=type(law).__name__)
    ops.wipe()


def of_the_validation() -> dict[str, bytes]:
    studies = ishibashi.table_3, ishibashi.simulation, machida.specimens, cohn_ghosh.table_3
    return {name: content for study in studies for name, content in svgs(study().files).items()}


def of_a_pier(path: Path) -> dict[str, bytes]:
    pier = rcfiber.load(path)
    result = rcfiber.simulate(pier)

    def draw(figure):
        section, loops = figure.subplots(1, 2, width_ratios=(1, 2.4))
        drawings.cross_section(section, resolve(pier)[0].section, SI)
        result.plot(loops)

    return svgs(style.render(path.stem, draw, (8, 3.8)))


def of_a_script(path: Path) -> dict[str, bytes]:
    """The picture that it saves."""
    sys.argv = [str(path)]
    with TemporaryDirectory() as folder, contextlib.chdir(folder):
        runpy.run_path(str(path))
        pyplot.close("all")
        return {picture.name: picture.read_bytes() for picture in Path().glob("*.png")}


def main() -> None:
    files = of_the_theory() | of_the_validation()
    for path in sorted(EXAMPLES.glob("*.toml")):
        files |= of_a_pier(path)
    for path in sorted(EXAMPLES.glob("*.py")):
        files |= of_a_script(path)
    (HERE / "figures").mkdir(exist_ok=True)
    for name, content in files.items():
        (HERE / "figures" / name).write_bytes(content)


if __name__ == "__main__":
    main()

"""A pier's section on its own, under the laws of Cohn and Ghosh."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rcfiber.arrays import Array
from rcfiber.files.formats import tidy
from rcfiber.formulas import cohn_ghosh
from rcfiber.mechanics.materials import Materials, hinge_materials
from rcfiber.mechanics.options import Laws, choose, with_papers
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import resolve
from rcfiber.section import curves
from rcfiber.section.analysis import Section
from rcfiber.study.summary import FORMAT
from rcfiber.version import __version__


@dataclass(frozen=True, eq=False)
class SectionStudy:
    p: Properties
    moment_curvature: dict[str, Array]
    interaction: dict[str, Array]
    summary: dict[str, Any]


def analysed(p: Properties, materials: Materials, **options: Any) -> tuple[Section, curves.Ending]:
    """The section, and where its curves end: the core has lost half its strength, or the bars reach theirs."""
    section = curves.confined_section(p, materials.cover.table, materials.core.table, materials.steel, **options)
    return section, curves.Ending(min(materials.core.table.half_strain, 0.06), p.steel.ultimate_strain)


def curve_columns(section: Section, load: float, end: curves.Ending) -> dict[str, Array]:
    curve = curves.moment_curvature(section, load, end)
    return {"curvature [1/mm]": curve.curvature, "moment [kN m]": curve.moment / 1e6, "top_strain": curve.top_strain}


def study_section(pier: Pier, tension: bool = False, bond_factor: float = 1.0) -> SectionStudy:
    p, defaults = resolve(pier)
    materials = hinge_materials(p, choose(with_papers(pier).model), Laws(), pier)
    section, end = analysed(p, materials, tension=tension, bond_factor=bond_factor)
    curve = curve_columns(section, p.axial_load, end)
    loads, largest, at_code = curves.interaction(section, end)
    found = cohn_ghosh.ductility(section, p.axial_load, np.array([[p.steel.yield_strain]]), curve["top_strain"][-1])
    values = {
        "yield_curvature": float(found.yield_curvature[0]),
        "ultimate_curvature": float(found.ultimate_curvature[0]),
        "largest_moment": float(found.largest_moment[0]) / 1e6,
        "curvature_ductility": float(found.ratio[0]),
    }
    summary = {"format": FORMAT, "name": pier.name, "section": values, "defaults": defaults}
    diagram = {"axial_load [kN]": loads / 1e3, "moment [kN m]": largest / 1e6, "moment_at_0.003 [kN m]": at_code / 1e6}
    return SectionStudy(p, curve, diagram, tidy(summary | {"versions": {"rcfiber": __version__}}))

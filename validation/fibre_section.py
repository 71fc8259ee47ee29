"""Our section analysis against an OpenSees fibre section with the same laws."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

import rcfiber
from rcfiber.model.law_options import Laws, with_papers
from rcfiber.model.materials import Materials, hinge_materials
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.user_laws import UserLaws
from rcfiber.opensees import runtime
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import resolve
from rcfiber.section import fibres
from validation import plots
from validation.findings import Check, Findings
from validation.ishibashi import specimens


def opensees_moments(p: Properties, laws: Materials, curvatures: Sequence[float], strips: int = 120) -> np.ndarray:
    """In N mm. The laws are nonlinear elastic, as in the section analysis: a fibre that unloads goes back down them."""
    runtime.silence()
    ops = runtime.openseespy()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, table in enumerate((laws.core.table, laws.cover.table, laws.bars), 1):
        strain, stress = np.r_[table.strains, 1], np.r_[table.stresses, table.stresses[-1]]
        # A trace of tension gives the concrete its stiffness at zero strain.
        pulled = (strain[1:], stress[1:]) if tag == 3 else ([1e-11, 1.0], [1e-11 * p.section.concrete_modulus] * 2)
        lists = np.r_[-strain[::-1], pulled[0]].tolist(), np.r_[-stress[::-1], pulled[1]].tolist()
        ops.uniaxialMaterial("ElasticMultiLinear", tag, "-strain", *lists[0], "-stress", *lists[1])
    ops.section("Fiber", 1, "-noCentroid")
    for tag, found in enumerate((*fibres.core_and_cover(p.section, strips), fibres.bars(p.section, 1000)), 1):
        for _, depth, area in found:
            ops.fiber(p.section.outline.centroid - depth, 0.0, area, tag)
    for node, fixed in ((1, (1, 1, 1)), (2, (0, 1, 0))):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *fixed)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    for tag, series, load in ((1, "Constant", (-p.axial_load, 0.0, 0.0)), (2, "Linear", (0.0, 0.0, 1.0))):
        ops.timeSeries(series, tag)
        ops.pattern("Plain", tag, tag)
        ops.load(2, *load)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-10, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    moments = [0.0 if ops.analyze(1) == 0 else np.nan]
    for start, end in pairwise(curvatures):
        ops.integrator("DisplacementControl", 2, 3, (end - start) / 4)
        moments.append(ops.getLoadFactor(2) if ops.analyze(4) == 0 else np.nan)
    ops.wipe()
    return np.array(moments)


def against_opensees() -> Findings:
    square = with_papers(next(pier for pier in specimens() if pier.name == "A2"))
    unused = dict.fromkeys(["section", "bars.per_face", "bars.per_side", "ties.legs"])
    circle = square.replace(unused | {"section.shape": "circle", "section.diameter": 450, "bars.count": 14})
    found, series = Findings(), {}
    for shape, base in (("square", square), ("circle", circle)):
        for load in (0, 1200):
            pier, name = base.replace({"axial_load": load}), f"{shape}, {load} kN"
            curve, p = rcfiber.analyse_section(pier).moment_curvature, resolve(pier)[0]
            laws = hinge_materials(p.section, ModelSettings.of(pier.model), UserLaws(Laws(), pier))
            curve["opensees [kN m]"] = opensees_moments(p, laws, curve["curvature [1/mm]"].tolist()) / 1e6
            errors = (curve["moment [kN m]"] / curve["opensees [kN m]"] - 1).abs().to_numpy()[1:]
            found.checks.append(Check(f"{name}: worst error of the moment", errors.max(), high=0.01))
            found.tables[f"section_{shape}_{load}"] = curve
            series[name] = curve["opensees [kN m]"][5:], curve["moment [kN m]"][5:]
    found.files = plots.parity("section", series, "OpenSees [kN m]", "rcfiber [kN m]")
    return found

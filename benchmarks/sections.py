"""Section analysis beside a raw OpenSees fibre section, on the sections of Cohn and Ghosh."""

import timeit
from collections.abc import Callable

import numpy as np
import pandas as pd

from rcfiber.laws.concrete import sargin
from rcfiber.laws.steel import three_part
from rcfiber.opensees import runtime
from rcfiber.section.equilibrium import PlaneSection
from rcfiber.section.regions import Region
from validation.cohn_ghosh import HARDENING, MODULUS, PLATEAU_END
from validation.findings import DATA

POINTS, STRIPS = 100, 40
TOP_STRAINS = 0.006 * np.linspace(0.01, 1, POINTS)


def _sections(rows: pd.DataFrame) -> PlaneSection:
    """Those of Cohn and Ghosh's Table 3, in kips and inches, as one array of sections."""
    fc, fy = rows[["fc"]].to_numpy(float), rows[["fy"]].to_numpy(float)
    plateau, hardening = (rows.fy.map(by_grade).to_numpy()[:, None] for by_grade in (PLATEAU_END, HARDENING))
    modulus, softening, peak = 72 * np.sqrt(1000 * fc), 0.92 - 0.05 * fc, 0.0022
    end = modulus * peak**2 / fc / (1 - softening)
    concrete = Region(
        np.array([0.0, 20]), np.array([10.0]), lambda e: sargin(e, fc, peak, modulus, softening), (0.0, end)
    )
    area = rows.p.to_numpy() / 100 * 10 * 18
    areas = np.array([area * rows.compression_share, area])[:, :, None]

    def steel(strain: np.ndarray) -> np.ndarray:
        return three_part(strain, fy, 1.75 * fy, MODULUS, plateau, hardening)

    return PlaneSection((concrete,), 10.0, np.array([2.0, 18.0]), areas, steel, peak)


def _raw(section: PlaneSection, row: int, curvature: float) -> Callable[[], list[float]]:
    """One curve in equal steps of curvature. The laws are tabulated beforehand, off the clock."""
    ops, count = runtime.openseespy(), section.bar_areas.shape[1]
    strains = np.linspace(0, 0.008, 25), np.r_[0, 0.00155, 0.00207, 0.00259, np.linspace(0.004, 0.1, 12)]
    concrete, steel = (
        law(np.tile(e, (count, 1)))[row]
        for law, e in zip((section.regions[0].law, section.steel), strains, strict=True)
    )
    laws = [
        (np.r_[-strains[0][::-1], 1].tolist(), np.r_[-concrete[::-1], 0].tolist()),
        (np.r_[-strains[1][:0:-1], strains[1]].tolist(), np.r_[-steel[:0:-1], steel].tolist()),
    ]
    bars = list(zip((10 - section.bar_depths).tolist(), section.bar_areas[:, row, 0].tolist(), strict=True))

    def curve() -> list[float]:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        for tag, (strain, stress) in enumerate(laws, 1):
            ops.uniaxialMaterial("ElasticMultiLinear", tag, "-strain", *strain, "-stress", *stress)
        ops.section("Fiber", 1)
        ops.patch("rect", 1, STRIPS, 1, -10, -5, 10, 5)
        for y, area in bars:
            ops.fiber(y, 0.0, max(area, 1e-3), 2)
        for node, fixed in ((1, (1, 1, 1)), (2, (0, 1, 0))):
            ops.node(node, 0.0, 0.0)
            ops.fix(node, *fixed)
        ops.element("zeroLengthSection", 1, 1, 2, 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, 0.0, 0.0, 1.0)
        ops.system("BandGeneral")
        ops.numberer("Plain")
        ops.constraints("Plain")
        ops.test("NormUnbalance", 1e-3, 30)
        ops.algorithm("Newton")
        ops.integrator("DisplacementControl", 2, 3, curvature / POINTS)
        ops.analysis("Static")
        return [ops.getLoadFactor(1) if ops.analyze(1) == 0 else np.nan for _ in range(POINTS)]

    return curve


def _best(work: Callable[[], object], repeats: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def compare(count: int, repeats: int) -> str:
    """On `count` sections with compression steel, taken in turn from Table 3."""
    runtime.silence()
    table = pd.read_csv(DATA / "cohn_ghosh1972_ductility.csv").query("compression_share > 0 and p >= 1")
    rows = table.iloc[(np.arange(count) + 130) % len(table)]
    section, top = _sections(rows), np.tile(TOP_STRAINS, (count, 1))
    ours = section.at_top_strain(top, 0.0)
    curves = [_raw(_sections(rows.iloc[[i]]), 0, float(ours.curvature[i, -1])) for i in range(count)]
    theirs = np.array([curve() for curve in curves])
    difference = np.nanmedian(np.abs(theirs[:, -1] / ours.moment[:, -1] - 1))
    own, raw = (
        _best(lambda: section.at_top_strain(top, 0.0), repeats),
        _best(lambda: [curve() for curve in curves], repeats),
    )
    times = f"{1e3 * own:.2f} ms, raw OpenSees {1e3 * raw:.2f} ms ({raw / own:.1f} times)"
    return f"{count} sections of {POINTS} points: {times}; the last moments differ by {difference:.2%}"

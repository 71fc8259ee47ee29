"""Cohn and Ghosh (1972), in its own kips and inches: Table 3, and as much of its parameter study as is known.

The paper does not print its concrete constants, nor the steel's plateau and strength. The values here were fitted to
the 3 and 5 ksi cells of Table 3, so that the 4 ksi cells are a fair check. They are not the paper's.
"""

from itertools import product

import numpy as np
import pandas as pd

from rcfiber.formulas.cohn_ghosh import ductility
from rcfiber.laws.concrete import sargin
from rcfiber.laws.steel import three_part
from rcfiber.pier import outline
from rcfiber.section.analysis import Section
from rcfiber.section.regions import Region
from validation import plots
from validation.findings import DATA, Check, Findings

WIDTH, DEPTH, EFFECTIVE_DEPTH, MODULUS = 10, 20, 18, 29_000
PEAK_STRAIN, TOP_LIMIT = 0.0022, 0.0113
PLATEAU_END, HARDENING = {45: 0.014, 60: 0.006, 75: 0.004}, {45: 600, 60: 1250, 75: 1600}
RECTANGLE, TEE = outline.solid(WIDTH, DEPTH), outline.tee(WIDTH, DEPTH, 30, 2.5)


def section_of(rows: pd.DataFrame, shape: outline.Outline = RECTANGLE, tension: bool = False) -> Section:
    """One section a row of `fc`, `fy`, `p` and `compression_share`, and perhaps `hardening` and `bond_factor`."""
    rows = rows.assign(**{"hardening": rows.fy.map(HARDENING), "bond_factor": 1.0} | dict(rows))
    fc, fy, hardening, bond = (rows[[key]].to_numpy(float) for key in ("fc", "fy", "hardening", "bond_factor"))
    plateau, modulus = rows.fy.map(PLATEAU_END).to_numpy()[:, None], 72 * np.sqrt(1000 * fc)
    d = 0.92 - 0.05 * fc
    end = PEAK_STRAIN * modulus * PEAK_STRAIN / fc / (1 - d)
    concrete = Region(*shape.bands, lambda strain: sargin(strain, fc, PEAK_STRAIN, modulus, d), (0.0, end))
    regions = (concrete, concrete.in_tension(modulus, 0.0075 * np.sqrt(1000 * fc))) if tension else (concrete,)
    area = rows.p.to_numpy() / 100 * WIDTH * EFFECTIVE_DEPTH
    areas = np.array([area * rows.compression_share, area])[:, :, None]

    def steel(strain: np.ndarray) -> np.ndarray:
        return three_part(strain, fy, 1.75 * fy, MODULUS, plateau, np.maximum(hardening, 1e-6))

    return Section(regions, shape.centroid, np.array([2.0, EFFECTIVE_DEPTH]), areas, steel, PEAK_STRAIN, bond)


def ductilities(rows: pd.DataFrame, shape: outline.Outline = RECTANGLE, tension: bool = False) -> np.ndarray:
    """`axial` is the load over 0.85 f'c Ac + fy As."""
    steel = rows.p / 100 * WIDTH * EFFECTIVE_DEPTH * (1 + rows.compression_share)
    load = rows.get("axial", 0) * (0.85 * rows.fc * (shape.area - steel) + rows.fy * steel)
    yield_strain = rows[["fy"]].to_numpy() / MODULUS
    return ductility(section_of(rows, shape, tension), load.to_numpy()[:, None], yield_strain, TOP_LIMIT).ratio


def table_3() -> Findings:
    table = pd.read_csv(DATA / "cohn_ghosh1972_ductility.csv")
    table["calculated"] = ductilities(table)
    errors, unfitted = (table.calculated / table.ductility - 1).abs(), table.fc == 4
    checks = [
        Check("4 ksi cells: median error", errors[unfitted].median(), high=0.04),
        Check("4 ksi cells: share within 10%", (errors[unfitted] <= 0.1).mean(), low=0.9),
        Check("all 360 cells: median error", errors.median()),
        Check("all 360 cells: number that miss by over 20%", (errors > 0.2).sum()),
    ]
    series = {f"{fc} ksi": (rows.ductility, rows.calculated) for fc, rows in table.groupby("fc")}
    return Findings(checks, {"cohn_ghosh1972": table}, plots.parity("cohn_ghosh1972", series, "Table 3", "Recomputed"))


def parameter_study() -> Findings:
    """Each variable in turn, about 4 ksi concrete and grade 60 steel. The paper's figures are lost, so nothing is
    checked. Its study of ties and of load duration rests on equations that it does not print, and is left out."""
    found, ratios = Findings(), np.arange(0.5, 4.01, 0.25)
    variables = {
        "fc": (3, 4, 5),
        "fy": (45, 60, 75),
        "compression_share": (0, 0.25, 0.5, 0.75, 1),
        "hardening": (0, 1250, 2500),
        "bond_factor": (0.25, 0.5, 0.75, 1),
        "axial": (0, 0.1, 0.2, 0.3, 0.4),
        "shape": ("rectangle", "tee"),
        "tension": (False, True),
    }
    tables = []
    for name, values in variables.items():
        rows = pd.DataFrame(product(values, ratios), columns=[name, "p"])
        rows = rows.assign(**{"fc": 4, "fy": 60, "compression_share": float(name == "axial")} | dict(rows))
        for value, part in rows.groupby(name):
            tables.append(
                part.assign(
                    ductility=ductilities(part, TEE if value == "tee" else RECTANGLE, value is True), varied=name
                )
            )
        series = {f"{name} {part[name].iloc[0]}": (part.p, part.ductility) for part in tables[-len(values) :]}
        found.files |= plots.lines(f"cohn_ghosh_{name}", series, "Tension steel p [%]", "Curvature ductility")
    found.tables["cohn_ghosh_study"] = pd.concat(tables, ignore_index=True)
    found.checks.append(Check("sections analysed", len(found.tables["cohn_ghosh_study"])))
    return found

"""The tests of Machida, Mutsuyoshi and Toyoda (1987) against its formula."""

import pandas as pd

from rcfiber.formulas import machida1987
from validation import plots
from validation.findings import DATA, Check, Findings, cov

# pt 1.06%, pw 0.12%, a/d 4, 10 kgf/cm², d = 12 cm, ten cycles:
# β0 = 28.4/12 + 2.03 = 4.397; α = -0.146/1.07 - 0.978 = -1.1144, so βt = -0.0629; βw = 0.054; βc = βa = 0;
# βN = 2.15 × 20^-0.26 - 1 = -0.0133; βn = 1.26 × 10^-0.099 - 1 = 0.0032; μ = 4.397 × 0.9810.
BY_HAND = 4.313


def _ductility(row: pd.Series) -> float:
    factors = machida1987.factors(row.pt, row.pw, row.span_ratio, row.axial_stress, row.strength, row.cycles)
    return machida1987.ductility(machida1987.size_factor(row.effective_depth, row["aggregate"]), factors)


def specimens() -> Findings:
    table = pd.read_csv(DATA / "machida1987_specimens.csv", index_col="name")
    table["calculated"] = table.apply(_ductility, axis=1)
    usable = table[table.ductility.notna() & ~table.lower_bound]
    ratios = usable.ductility / usable.calculated
    checks = [
        Check("usable rows", len(usable), 28, 28),
        Check("measured / calculated ductility", ratios.mean(), 0.99, 1.03),
        Check("its CoV", cov(ratios), high=0.12),
        Check("S1-14 over its value by hand", table.calculated["S1-14"] / BY_HAND, 0.99, 1.01),
    ]
    series = {"Ductility": (usable.ductility, usable.calculated)}
    return Findings(checks, {"machida1987": table}, plots.parity("machida1987", series, "Measured", "Calculated"))

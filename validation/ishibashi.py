"""The 18 specimens of Ishibashi et al. (2002): its Table 3, and our simulation of its tests."""

import numpy as np
import pandas as pd

import rcfiber
from rcfiber import equations
from rcfiber.formulas import ishibashi2000, ishibashi2002
from rcfiber.io.pier_table import read_table
from rcfiber.pier.resolve import resolve
from validation import plots, scoring
from validation.findings import DATA, Check, Findings, cov

POINTS = ("yield", "holding", "ultimate")


def specimens() -> list[rcfiber.Pier]:
    return [entry.pier() for entry in read_table(DATA / "ishibashi2002_specimens.csv")]


def _printed() -> pd.DataFrame:
    table = pd.read_csv(DATA / "ishibashi2002_results.csv", index_col="name")
    return table.assign(ultimate_measured=[pier.test.ultimate_displacement for pier in specimens()])


def _by_the_table(pier: rcfiber.Pier, holding_measured: float) -> list[float]:
    """Table 3 has whole bar diameters, 0.33 a/d on every specimen, no cycle factor, and each test's ductility.

    The paper does not print that ductility. Here it is the measured displacement over the calculated yield one.
    """
    p = resolve(pier.replace({"bars.size": None, "bars.diameter": int(pier.bars.size[1:])}))[0]
    factor, body = 0.33 * p.height / p.section.effective_depth, p.height - p.section.depth
    measured = {"M": holding_measured, "U": pier.test.ultimate_displacement}
    at_yield = sum(ishibashi2000.yield_parts(p))
    beyond = [
        ishibashi2002.beyond_yield(p, point, factor, body, reach / at_yield).displacement
        for point, reach in measured.items()
    ]
    return [at_yield, *beyond]


def _by_the_text(pier: rcfiber.Pier) -> list[float]:
    values = rcfiber.predict(pier)["ishibashi2002"]
    return [values[f"{point}_displacement"] for point in POINTS]


def table_3() -> Findings:
    """Table 3 has no cycle factor, so its values are those for three cycles a step."""
    table, piers, found = _printed(), specimens(), Findings()
    printed = table[[f"{point}_calculated" for point in POINTS]].to_numpy()
    ways = {
        "table's conventions": ([_by_the_table(pier, table.holding_measured[pier.name]) for pier in piers], 0.03, 0.08),
        "predict, three cycles": ([_by_the_text(pier.replace({"protocol.cycles": 3})) for pier in piers], 0.06, 0.12),
        "predict, each test's cycles": (list(map(_by_the_text, piers)), np.inf, np.inf),
    }
    for way, (values, median, worst) in ways.items():
        table[[f"{point}, {way}" for point in POINTS]] = values
        for point, errors in zip(POINTS, np.abs(np.array(values) / printed - 1).T, strict=True):
            found.checks.append(Check(f"{way}: median error of {point} displacement", np.median(errors), high=median))
            found.checks.append(Check(f"{way}: worst error of {point} displacement", errors.max(), high=worst))
        ratios, strict = table.ultimate_measured / table[f"ultimate, {way}"], way == "table's conventions"
        found.checks.append(Check(f"{way}: measured / predicted ultimate", ratios.mean(), *[(), (1.01, 1.05)][strict]))
        found.checks.append(Check(f"{way}: its CoV", cov(ratios), high=0.11 if strict else np.inf))
    earlier = [rcfiber.predict(pier)["ishibashi2000"] for pier in piers]
    ratios = [rcfiber.predict(pier)["ishibashi2002"]["strength_ratio"] for pier in piers] / table.strength_ratio
    found.checks.append(Check("shear over flexural strength, over Table 1's: median", ratios.median(), 0.95, 1.05))
    table["ultimate, 2000 paper"] = [values["ultimate_displacement"] for values in earlier]
    found.checks.append(
        Check(
            "2000 paper: measured / predicted ultimate",
            (table.ultimate_measured / table["ultimate, 2000 paper"]).mean(),
        )
    )
    series = {way: (printed.ravel(), np.ravel(values)) for way, (values, _, _) in ways.items()}
    found.tables["ishibashi2002"] = table
    found.files = plots.parity("ishibashi2002", series, "Table 3 [mm]", "Recomputed [mm]")
    return found


def curvatures() -> Findings:
    """Measured over calculated curvature, with the tests of one cycle a step brought to three, as the paper does."""
    table, piers, found = _printed(), specimens(), Findings()
    cycle_factors = [1 if pier.protocol.kind == "ishibashi-a" else 0.87 for pier in piers]
    properties = [resolve(pier)[0] for pier in piers]
    ties = [100 * p.section.tie_ratio for p in properties]
    short = np.array([0.33 * p.height / p.section.effective_depth for p in properties])
    printed = {
        "ultimate": (equations.ultimate_curvature, 0.962, 0.054),
        "holding": (equations.holding_curvature, 0.994, 0.089),
    }
    series = {}
    for point, (equation, mean, scatter) in printed.items():
        measured, calculated = table[f"{point}_curvature"] * cycle_factors, short * equation(ties)
        ratios, series[point] = measured / calculated, (1e3 * measured, 1e3 * calculated)
        title = f"{point} curvature: measured / calculated; the paper has {mean}"
        found.checks.append(Check(title, ratios.mean(), mean - 0.02, mean + 0.02))
        # The scatter at M is not reproduced from Table 3, so it is only reported.
        limits = (scatter - 0.02, scatter + 0.02) if point == "ultimate" else ()
        found.checks.append(Check(f"its CoV; the paper has {scatter}", cov(ratios), *limits))
    found.files = plots.parity("ishibashi2002_curvatures", series, "Measured [1/m]", "Calculated [1/m]")
    return found


def simulation() -> Findings:
    """Of the same tests, each point by the paper's definition."""
    rows = scoring.run([]).drop(columns="residuals")
    scores, printed = scoring.scores(rows)["ishibashi2002: ishibashi"], _printed()
    checks = [Check("fraction that reach U", scores["reach U"], low=1)]
    for point, scatter in {"Y": 0.17, "M": 0.17, "U": 0.13}.items():
        checks.append(Check(f"measured / simulated displacement at {point}", scores[point], 0.85, 1.15))
        checks.append(Check("its CoV", scores[f"{point}, CoV"], high=scatter))
    checks += [
        Check("97% of the peak is first reached, in yield displacements", scores["A, in yield displacements"], high=5),
        Check("measured / simulated displacement at the bars' first yield", scores["Y at the bars' first yield"]),
        Check("the same at M, pattern A alone", scores["M, pattern A"]),
        Check("the same at M, pattern B alone", scores["M, pattern B"]),
        Check("fraction of pattern B whose bars break by 1.1 U", scores["bars broke in pattern B"], high=0.25),
        Check("pull-out fraction near U, simulated", scores["pull-out fraction"]),
        Check("pull-out fraction at U, Table 3", (printed.ultimate_pull_out / printed.ultimate_measured).mean()),
    ]
    series = {point: (rows[f"measured {point}"], rows[f"measured {point}"] / rows[point]) for point in "YMU"}
    figure = plots.parity("ishibashi_simulated", series, "Measured [mm]", "Simulated [mm]")
    return Findings(checks, {"ishibashi_simulated": rows}, figure)

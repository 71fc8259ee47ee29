"""The 18 specimens of Ishibashi et al. (2002): its Table 3, and our simulation of its tests."""

import numpy as np
import pandas as pd

import rcfiber
from rcfiber.files.tables import read_table
from rcfiber.formulas import ishibashi2000, ishibashi2002
from rcfiber.pier.resolve import resolve
from validation import plots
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
    factor, body = 0.33 * p.height / p.effective_depth, p.height - p.depth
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
    ratio = np.abs(np.array([values["strength_ratio"] for values in earlier]) / table.strength_ratio - 1)
    found.checks.append(Check("JSCE shear over flexural strength: median error", ratio.median()))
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


def _simulated(pier: rcfiber.Pier) -> dict[str, float]:
    """Stepped by the test's own yield displacement, as the test was. That is loading: the model does not see it."""
    result = rcfiber.simulate(pier.replace({"protocol.yield_displacement": pier.test.yield_displacement, "test": None}))
    values, history = result.summary["simulation"]["ishibashi2002"], result.history
    reach = history["displacement [mm]"].abs()
    before = history[reach <= (values["ultimate_displacement"] or np.inf) * 0.9]
    tip = before.loc[before["displacement [mm]"].abs().idxmax()]
    return {
        "yield_measured": pier.test.yield_displacement,
        "yield_simulated": values["yield_displacement"],
        "ultimate_simulated": values["ultimate_displacement"] or np.nan,
        "pull_out_share_simulated": tip["pull_out [mm]"] / tip["displacement [mm]"],
    }


def simulation() -> Findings:
    table = _printed()[["ultimate_measured", "ultimate_pull_out"]]
    table = table.join(pd.DataFrame(map(_simulated, specimens()), index=table.index))
    ratios = table.ultimate_measured / table.ultimate_simulated
    checks = [
        Check("specimens that reach an ultimate state", ratios.count(), 18, 18),
        Check("measured / simulated ultimate displacement", ratios.mean(), 0.85, 1.2),
        Check("its CoV", cov(ratios), high=0.15),
        Check("measured / simulated yield displacement", (table.yield_measured / table.yield_simulated).mean()),
        Check("pull-out share near the ultimate, simulated", table.pull_out_share_simulated.mean()),
        Check("pull-out share at the ultimate, Table 3", (table.ultimate_pull_out / table.ultimate_measured).mean()),
    ]
    series = {"Ultimate displacement": (table.ultimate_measured, table.ultimate_simulated)}
    return Findings(
        checks,
        {"ishibashi_simulated": table},
        plots.parity("ishibashi_simulated", series, "Measured [mm]", "Simulated [mm]"),
    )

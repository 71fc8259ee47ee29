"""The model on tables of tests: a row of scores for each test, and their summary."""

import argparse
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import partial
from itertools import pairwise
from pathlib import Path

import loky
import numpy as np
import pandas as pd

from rcfiber.engines.cyclic.capacity import capacity
from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.cyclic.intervals import traits_of
from rcfiber.engines.cyclic.simulation import Simulation, simulate
from rcfiber.formulas.ishibashi2002 import HELD
from rcfiber.laws.constants import FITTED, Constants
from rcfiber.opensees.solver import solve
from rcfiber.response.scores import MARGIN, summarise
from validation import loop_shape, residuals
from validation.findings import cov
from validation.specimens import QUANTITIES, Specimen, specimens

SHEAR_FAILURES = ("shear", "flexure-shear")


def parser(description: str) -> argparse.ArgumentParser:
    found = argparse.ArgumentParser(description=description)
    found.add_argument("tables", type=Path, nargs="+", help="of piers with their tests; see docs/validation.md")
    return found


def row_of(specimen: Specimen, constants: Constants = FITTED, changes: Mapping[str, object] | None = None) -> dict:
    pier = specimen.pier.replace(changes) if changes else specimen.pier
    simulation = simulate(Case(pier, None, specimen.targets), solve, None, constants)
    read = vars(simulation.readings)
    row = {
        "name": pier.name,
        "kind": specimen.kind,
        "series": specimen.series,
        "label": specimen.label,
        "completed": simulation.stop is None,
        **{f"simulated {event}": read["events"][event] or np.nan for event in ("spalling", "buckling", "fracture")},
        "rescued": simulation.rescued_steps,
        "table": specimen.table,
        "failure": read["failure"],
        "shear_event": read["events"]["shear_failure"] is not None,
        "sheared": read["failure"] in SHEAR_FAILURES,
        "largest_displacement": read["largest_displacement"],
        **{key: read[key] or np.nan for key in QUANTITIES},
        "displacement capacity": capacity(simulation).displacement or np.nan,
        "ordinary": specimen.is_ordinary,
        **{f"trait {name}": value for name, value in asdict(traits_of(simulation.model)).items()},
        **{f"measured {key}": value for key, value in specimen.measured.items()},
    }
    row |= {"loops": _loops, "values": _values, "ishibashi": _ishibashi}[specimen.kind](specimen, simulation)
    return row | {"residuals": residuals.of(specimen, simulation, row)}


def _loops(specimen: Specimen, simulation: Simulation) -> dict:
    test, history = specimen.measured_history, (simulation.response.displacement, simulation.response.force)
    shape = loop_shape.by_ductility(test, test.follow(*history)[0], specimen.secant_yield)
    return asdict(test.score(*history)) | {"group": specimen.group, "loop_shape": shape}


def _values(specimen: Specimen, simulation: Simulation) -> dict:
    """A simulation that never lost its strength counts as its largest displacement."""
    read, measured = vars(simulation.readings), specimen.measured
    return {
        "peak": measured["peak_force"] / read["peak_force"],
        "capacity": measured["ultimate_displacement"] / (read["ultimate_displacement"] or read["largest_displacement"]),
        "axial": measured["axial_failure"] / (simulation.displacement_at("axial_failure") or np.nan),
    }


def _ishibashi(specimen: Specimen, simulation: Simulation) -> dict:
    """By the paper's definitions: Y and U are where the envelope passes the calculated yield load."""
    response, load = simulation.response, specimen.yield_load
    points = {"Y": response.reaches(load), "M": response.falls_to_fraction(HELD), "U": response.falls_to(load)}
    ultimate = points["U"] or np.inf
    reach = np.abs(response.displacement)
    near_ultimate = int(np.argmax(reach * (np.maximum.accumulate(reach) <= 0.9 * ultimate)))
    return {
        **{name: specimen.measured[name] / (value or np.nan) for name, value in points.items()},
        "Y at the bars' first yield": specimen.measured["Y"] / (simulation.displacement_at("yield") or np.nan),
        "A": (response.reaches(HELD * min(curve.peak for curve in response.envelopes.values())) or np.nan)
        / specimen.measured["Y"],
        "pattern": "A" if specimen.pier.protocol.kind == "ishibashi-a" else "B",
        "bars_broke": (simulation.displacement_at("fracture") or np.inf) <= 1.1 * ultimate,
        "pull_out_fraction": simulation.history["pull_out [mm]"][near_ultimate] / response.displacement[near_ultimate],
    }


def _numbered(tables: tuple[Path, ...], constants: Constants, changes: Mapping[str, object], number: int) -> dict:
    return row_of(specimens(tables)[number], constants, changes)


def run(
    tables: Sequence[Path],
    constants: Constants = FITTED,
    changes: Mapping[str, object] | None = None,
    numbers: Sequence[int] | None = None,
) -> pd.DataFrame:
    """Of all the specimens, or of those with these numbers. Each worker reads the tables once."""
    numbers = range(len(specimens(tuple(tables)))) if numbers is None else numbers
    pool = loky.get_reusable_executor(timeout=600, env={"OPENBLAS_NUM_THREADS": "1"})
    work = partial(_numbered, tuple(tables), constants, changes or {})
    return pd.DataFrame(pool.map(work, numbers, chunksize=4), index=numbers)


def scores(rows: pd.DataFrame) -> pd.Series:
    """Ratios are measured over simulated."""
    summaries = {"loops": _of_loops, "values": _of_values, "ishibashi": _of_ishibashi}
    tables = rows.groupby(["table", "kind"], sort=False)
    found = {f"{table}: {kind}": pd.Series(summaries[kind](group)) for (table, kind), group in tables}
    return pd.concat(found).astype(float)


def _of_loops(rows: pd.DataFrame) -> dict[str, float]:
    by_label = rows.groupby("label")
    return {
        **summarise(rows.astype(object).where(rows.notna(), None).to_dict("records")),
        **by_label.force_error.mean().add_prefix("force_error, "),
        **by_label.sheared.mean().add_prefix("fails in shear, "),
        **by_label.shear_event.mean().add_prefix("shear failure at any time, "),
        **_of_loop_shapes(rows),
    }


def _of_loop_shapes(rows: pd.DataFrame) -> dict[str, float]:
    found = {}
    for group, tests in rows[rows.group != ""].groupby("group"):
        shapes = np.stack(tests.loop_shape.tolist())
        for band, (low, high) in enumerate(pairwise(loop_shape.DUCTILITIES)):
            excess, unloading = pd.DataFrame(shapes[:, :, band]).median()
            found[f"excess damping, {group}, {low} to {high}"] = excess
            found[f"unloading, {group}, {low} to {high}"] = unloading
    return found


def _of_values(rows: pd.DataFrame) -> dict[str, float]:
    reach, collapsed = 1 / rows.capacity, rows[rows["measured axial_failure"].notna()]
    return {
        "completed": rows.completed.mean(),
        "peak": rows.peak.median(),
        "peak_sd": np.log(rows.peak).std(),
        "capacity": rows.capacity.median(),
        "capacity_sd": np.log(rows.capacity).std(),
        "hit": reach.between(1 - MARGIN, 1 + MARGIN).mean(),
        "unsafe": (reach > 1 + MARGIN).mean(),
        "axial_found": collapsed.axial.notna().mean(),
        "axial": collapsed.axial.dropna().median(),
        **rows.groupby("label").capacity.median().add_prefix("capacity, "),
    }


def _of_ishibashi(rows: pd.DataFrame) -> dict[str, float]:
    points = ["Y", "Y at the bars' first yield", "M", "U"]
    return {
        "reach U": rows.U.notna().mean(),
        **rows[points].mean(),
        **{f"{point}, CoV": cov(rows[point]) for point in points},
        **rows.groupby("pattern").M.mean().add_prefix("M, pattern "),
        "A, in yield displacements": rows.A.median(),
        "bars broke in pattern B": rows.bars_broke[rows.pattern == "B"].astype(float).mean(),
        "pull-out fraction": rows.pull_out_fraction.mean(),
    }

"""The model on a table of tests with records, judged by a scorer that the caller names.

The scorer is a Python file with `score(record, history)`, `summarise(rows)`, `on_common_path(u, f, us, fs)` and
`branches(u, f, noise)`. Neither it nor the PEER records are part of this project.
"""

import argparse
import importlib.util
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count
from pathlib import Path
from types import ModuleType

import loky
import numpy as np
import pandas as pd

from rcfiber.files.records import read_record
from rcfiber.files.tables import read_table
from rcfiber.mechanics.constants import FITTED, Constants
from rcfiber.opensees.solver import solve
from rcfiber.pier.pier import Pier
from rcfiber.response.cycles import NOISE
from rcfiber.study.case import Case, prepare, record_of
from rcfiber.study.simulation import simulate

SAMPLES = 100  # of the force error along a test's path
_runs = count()


@dataclass(frozen=True, eq=False)
class Specimen:
    pier: Pier
    targets: np.ndarray
    record: tuple[np.ndarray, np.ndarray]
    series: str


def parser(description: str) -> argparse.ArgumentParser:
    found = argparse.ArgumentParser(description=description)
    found.add_argument("table", type=Path, help="piers with test.record, test.failure and note.specimen")
    found.add_argument("--scorer", type=Path, required=True, help="the scorer's Python file")
    return found


@cache
def scorer(path: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location("scorer", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def specimens(table: Path) -> list[Specimen]:
    """A series is all that one first author tested, known by the first four letters of `note.specimen`."""
    found = []
    for entry in read_table(table):
        pier, source = entry.pier(), record_of(entry.values["test.record"])
        record = read_record(source)
        series = re.sub(r"\W", "", entry.values["note.specimen"])[:4]
        found.append(Specimen(pier, prepare(pier, source).targets, (record.displacement, record.force), series))
    return found


def _kept_strength(module: ModuleType, u: np.ndarray, force: np.ndarray) -> np.ndarray:
    """At each tip that matches or passes the earlier ones: the reach so far, and the tip's force over the peak."""
    peak, reach, rows = {1: 0.0, -1: 0.0}, {1: 0.0, -1: 0.0}, [(0.0, 1.0)]
    for side, x, f in module.branches(u, force, NOISE * np.abs(u).max()):
        peak[side] = max(peak[side], (side * f).max())
        if x[-1] > 0.95 * reach[side]:
            reach[side] = max(reach[side], x[-1])
            if peak[side] > 0.7 * np.abs(force).max():
                rows.append((max(reach.values()), (side * f[x >= 0.9 * x[-1]]).max() / peak[side]))
    return np.array(rows).T


def _residuals(module: ModuleType, row: dict, record: tuple, history: tuple) -> np.ndarray:
    """Force errors along the path; log peak, stiffness and energy; and how far the model is from losing a fifth of
    its strength soon enough, and from keeping it long enough."""
    path, measured, predicted, _ = module.on_common_path(*record, *history)
    tested, (reach, kept) = _kept_strength(module, path, measured), _kept_strength(module, path, predicted)
    lost = tested[0][tested[1] < 0.8].min(initial=np.inf)
    late = np.clip(kept[reach <= 1.3 * lost].min() - 0.76, 0, 0.25) if np.isfinite(lost) else 0.0
    early = np.clip(0.83 - kept[reach < 0.7 * min(lost, np.abs(path).max())].min(), 0, 0.25)
    ratios = np.nan_to_num([row.get(key, 1.0) for key in ("peak", "stiffness", "energy")], nan=1.0)
    errors = (measured - predicted)[np.linspace(0, len(path) - 1, SAMPLES).astype(int)] / np.abs(measured).max()
    return np.r_[errors, np.log(ratios.clip(0.3, 3)), late, early]


def _run(specimen: Specimen, path: Path, constants: Constants, changes: Mapping[str, object]) -> dict:
    simulation = simulate(Case(specimen.pier.replace(changes), None, specimen.targets), solve, None, constants)
    response, module = simulation.response, scorer(path)
    row = module.score(specimen.record, history := (response.displacement, response.force))
    return row | {
        "failure": specimen.pier.test.failure,
        "series": specimen.series,
        "peak_force": np.abs(response.force).max(),
        "ultimate": response.falls_to_share(0.8) or np.nan,
        "residuals": _residuals(module, row, specimen.record, history),
    }


def run(
    tests: Sequence[Specimen], path: Path, constants: Constants = FITTED, changes: Mapping[str, object] | None = None
) -> pd.DataFrame:
    size = len(tests)
    pool = loky.get_reusable_executor(env={"OPENBLAS_NUM_THREADS": "1"}, reuse=next(_runs) % 12 > 0)  # OpenSees leaks
    return pd.DataFrame(pool.map(_run, tests, [path] * size, [constants] * size, [changes or {}] * size, chunksize=4))


def scores(rows: pd.DataFrame, path: Path) -> dict[str, float]:
    by_failure = rows.groupby("failure").force_error.mean().add_prefix("force_error, ")
    return scorer(path).summarise(rows) | by_failure.to_dict()

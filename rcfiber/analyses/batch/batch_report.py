"""The report of a batch or a sweep."""

import json
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from urllib.parse import quote

import numpy as np

from rcfiber.analyses.batch import batch_figures
from rcfiber.analyses.batch.batch_tables import scores_table
from rcfiber.analyses.batch.rows import input_keys
from rcfiber.arrays import Array
from rcfiber.engines.batches.batch import Batch
from rcfiber.engines.cyclic.case import prepare, record_of
from rcfiber.errors import InputError
from rcfiber.formulas.catalogue import title
from rcfiber.io.folder import folder_name
from rcfiber.report.display import Display
from rcfiber.report.html import page
from rcfiber.report.style import on_axes, render
from rcfiber.response.response import Response
from rcfiber.response.scatter import mean_and_cov

MOST_KEYS = 8  # of a batch, whose table may vary dozens
_LEADING_KEYS = ("axial_load", "height", "ties.spacing", "concrete.strength", "bars.yield_strength", "bars.diameter")
_ANSWER = ("yield_displacement", "peak_force", "ultimate_displacement", "ductility")
_THUMBNAIL_POINTS = 700

Ranges = dict[str, dict[str, tuple[float, float]]]  # by key, then by formula


@dataclass
class _Gathered:
    rows: list[dict[str, Any]] = field(default_factory=list)
    inputs: dict[str, list[object]] = field(default_factory=lambda: defaultdict(list))
    pairs: dict[tuple[str, str], list[list[Any]]] = field(default_factory=lambda: defaultdict(list))


def batch_report(
    batch: Batch, name: str, shown: Display, ranges: Ranges, scores: dict[str, Any] | None
) -> dict[str, bytes]:
    """The page and the figures. A sweep gives `ranges`, with an entry for each key that it varies."""
    files, values = figures_and_values(batch, shown, ranges, scores)
    return files | {"report.html": page("batch/batch.html", name=name, files=files, **values).encode()}


def figures_and_values(
    batch: Batch, shown: Display, ranges: Ranges, scores: dict[str, Any] | None, formula: str | None = None
) -> tuple[dict[str, bytes], dict[str, Any]]:
    """The figures of a batch, and the values for its page. With a `formula`, only that one is drawn."""
    found = _gather(batch, list(ranges or input_keys(batch)), shown)
    series = [
        batch_figures.Series(key[0], title(key[0]), key[1], *np.array(rows, dtype=float).T)
        for key, rows in found.pairs.items()
    ]
    simulated = [one for one in series if one.formula == "Simulation"]
    main = list({one.formula: one for one in reversed(series) if one.formula != "Simulation"}.values())[::-1]
    if formula:
        main = [one for one in main if one.formula == formula]
    files: dict[str, bytes] = {}
    parities, trends = [], {}
    for one in simulated + main:
        if np.isfinite(one.predicted * np.fmax(one.simulated, one.measured)).any():
            parities.append(folder_name(f"{one.formula.lower()}_{one.quantity}"))
            files |= render(parities[-1], on_axes(partial(batch_figures.parity, series=one, shown=shown)))
    for key in list(ranges or _varied(found.inputs)) if main and not formula else []:
        trends[key], stated = f"along_{key}", ranges.get(key, {})
        drawing = partial(
            batch_figures.along, key=key, values=found.inputs[key], every=main, ranges=stated, shown=shown
        )
        files |= render(trends[key], drawing, (5.4, 0.6 + 1.7 * ((len(main) + 1) // 2)))
    statistics = [
        (one, mean_and_cov(one.predicted / one.simulated), mean_and_cov(one.predicted / one.measured)) for one in series
    ]
    return files, {
        "rows": found.rows,
        "counts": Counter(row["status"] for row in found.rows),
        "statistics": statistics,
        "parities": parities,
        "trends": trends,
        "swept": list(ranges),
        "answer": _ANSWER,
        "shown": shown,
        "scores": scores and scores_table(scores),
    }


def _varied(inputs: dict[str, list[object]]) -> list[str]:
    numbers = {key: {v for v in values if isinstance(v, int | float)} for key, values in inputs.items()}
    keys = [key for key, values in numbers.items() if len(values) > 1 and not key.startswith("note.")]
    return sorted(keys, key=lambda key: key not in _LEADING_KEYS)[:MOST_KEYS]


def _gather(batch: Batch, keys: list[str], shown: Display) -> _Gathered:
    found = _Gathered()
    for number, entry in enumerate(batch.entries):
        outcome, summary = batch.outcomes[number], batch.summary(number)
        row = {"name": entry.values["name"], "status": outcome.status, "reason": outcome.reason, "given": entry.values}
        found.rows.append(row | {"simulation": None, "warnings": []})
        if not summary:
            continue
        simulated, test = summary["simulation"], summary["test"] or {}
        for key in keys:
            found.inputs[key].append(summary["input"].get(key))
        for quantity in _ANSWER[:3]:
            found.pairs["Simulation", quantity].append([simulated[quantity], None, test.get(quantity), True])
        for pair in summary["comparison"]:
            values = [pair[key] for key in ("predicted", "simulated", "measured", "in_range")]
            found.pairs[pair["formula"], pair["quantity"]].append(values)
        found.rows[-1] |= {
            "simulation": {key: simulated[key] for key in (*_ANSWER, "failure")},
            "warnings": summary["warnings"],
            "link": quote(folder_name(row["name"])) + "/history.csv",
            "loops": _thumbnail(batch, number, shown),
        }
    return found


def _thumbnail(batch: Batch, number: int, shown: Display) -> dict[str, Any]:
    """The loops at one byte a coordinate, which keeps a page of thousands small."""
    history = np.loadtxt(batch.path(number, "history.csv"), delimiter=",", skiprows=1, usecols=(0, 2), ndmin=2)
    responses, entry = [Response(*history.T)], batch.entries[number]
    if path := entry.values.get("test.record"):
        with suppress(InputError):  # the file has changed since it was run
            responses += filter(None, [prepare(entry.pier(), record_of(path)).test])
    curves = list(map(_thinned, responses))
    reach = np.max([np.abs(curve).max(axis=0) for curve in curves], axis=0).clip(min=1e-9)
    packed = [(curve / reach * 127).round().astype(np.int8).tobytes() for curve in curves]
    return {
        "reach": json.dumps([shown.scale(float(reach[0]), "mm"), shown.scale(float(reach[1]), "kN")]),
        "curves": packed,
    }


def _thinned(response: Response) -> Array:
    count = len(response.force)
    rows = np.union1d(np.arange(0, count, -(-count // _THUMBNAIL_POINTS)), response.points[:_THUMBNAIL_POINTS])
    return np.c_[response.displacement[rows], response.force[rows]]

"""The report of a batch or a sweep."""

import json
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from urllib.parse import quote

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import InputError
from rcfiber.files.folder import folder_name
from rcfiber.formulas.catalogue import title
from rcfiber.report import scatter, tables
from rcfiber.report.display import Display
from rcfiber.report.html import page
from rcfiber.report.style import on_axes, render
from rcfiber.response.response import Response
from rcfiber.study.batch import Batch
from rcfiber.study.case import prepare, record_of
from rcfiber.study.judging import Ratios
from rcfiber.study.rows import input_keys
from rcfiber.study.statistics import mean_and_cov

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


@dataclass(frozen=True)
class Findings:
    """What a study found beyond its piers' own results."""

    scores: dict[str, Any] | None
    validation: dict[str, Any] | None
    ratios: dict[str, Ratios]  # behind the validation


def batch_report(batch: Batch, name: str, shown: Display, ranges: Ranges, findings: Findings) -> dict[str, bytes]:
    """A sweep gives `ranges`, with an entry for each key that it varies."""
    found = _gather(batch, list(ranges or input_keys(batch)), shown)
    series = [
        scatter.Series(key[0], title(key[0]), key[1], *np.array(rows, dtype=float).T)
        for key, rows in found.pairs.items()
    ]
    main = list({one.formula: one for one in reversed(series) if one.formula != "Simulation"}.values())[::-1]
    files: dict[str, bytes] = {}
    checks = {quantity: f"validation_{quantity}" for quantity, ratios in findings.ratios.items() if ratios.values}
    for quantity, figure in checks.items():
        ratios = findings.ratios[quantity]
        files |= render(
            figure, partial(scatter.bias, ratios=ratios), (5.4, 0.5 + 1.4 * ((len(ratios.inputs) + 1) // 2))
        )
    if findings.validation:
        main = [one for one in main if one.formula == findings.validation["formula"]]
    parities, trends = [], {}
    for one in [one for one in series if one.formula == "Simulation"] + main:
        if np.isfinite(one.predicted * np.fmax(one.simulated, one.measured)).any():
            parities.append(folder_name(f"{one.formula.lower()}_{one.quantity}"))
            files |= render(parities[-1], on_axes(partial(scatter.parity, series=one, shown=shown)))
    for key in list(ranges or _varied(found.inputs)) if main and not findings.validation else []:
        trends[key], stated = f"along_{key}", (ranges or {}).get(key, {})
        drawing = partial(scatter.along, key=key, values=found.inputs[key], every=main, ranges=stated, shown=shown)
        files |= render(trends[key], drawing, (5.4, 0.6 + 1.7 * ((len(main) + 1) // 2)))
    statistics = [
        (one, mean_and_cov(one.predicted / one.simulated), mean_and_cov(one.predicted / one.measured)) for one in series
    ]
    html = page(
        "batch.html", name=name, rows=found.rows, statistics=statistics, parities=parities, trends=trends, files=files,
        counts=Counter(row["status"] for row in found.rows), swept=list(ranges or ()), answer=_ANSWER, shown=shown,
        checks=checks, scores=findings.scores and tables.of_scores(findings.scores),
        validation=findings.validation and tables.of_a_validation(findings.validation),
    )  # fmt: skip
    return files | {"report.html": html.encode()}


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

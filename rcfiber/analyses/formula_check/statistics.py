"""A formula against the simulations of a batch: the content of `validation.json`."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcfiber.analyses.batch.rows import header
from rcfiber.analyses.formula_check.sampling import Span, inputs_of
from rcfiber.arrays import Array
from rcfiber.engines.batches.batch import Batch
from rcfiber.pier.resolve import resolve
from rcfiber.response.scores import MARGIN

CLEAR_TREND = 3  # standard errors, from which a slope is not chance
LEAST_TREND = 0.05  # of the ratio, across an input's range, from which it matters
PIERS_AN_INPUT = 3  # fewer cannot tell the inputs' effects apart


@dataclass
class Ratios:
    """The ratios of one quantity, an entry for each pier that has both values."""

    values: list[float] = field(default_factory=list)  # simulated over formula
    inputs: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    model_errors: list[Span] = field(default_factory=list)  # of simulated over measured, by the simulation's interval
    not_reached: int = 0  # piers whose simulation has no value
    no_value: int = 0  # piers for which the formula has none
    shared: str | None = None


def _own_errors(simulated: Mapping[str, Any]) -> dict[str, Span]:
    """The interval of simulated over measured, in which the bias of a formula that matched the tests could lie."""
    closed = {key: (low, high) for key, (low, high) in simulated["interval"].items() if high and key != "capacity"}
    return {key: (simulated[key] / high, simulated[key] / low) for key, (low, high) in closed.items()}


def gather(batch: Batch, formula: str, spans: Mapping[str, Span]) -> dict[str, Ratios]:
    found: dict[str, Ratios] = defaultdict(Ratios)
    for number, entry in enumerate(batch.entries):
        summary = batch.summary(number)
        if not summary or not summary["completed"]:
            continue
        inputs = {header(key): entry.values[key] for key in spans} | inputs_of(resolve(entry.pier())[0])
        own_errors = _own_errors(summary["simulation"])
        for row in (row for row in summary["comparison"] if row["formula"] == formula):
            ratios = found[row["quantity"]]
            ratios.shared = row["shared"]
            if not row["predicted"]:
                ratios.no_value += 1
            elif not row["simulated"]:
                ratios.not_reached += 1
            else:
                ratios.values.append(row["simulated"] / row["predicted"])
                ratios.model_errors += [own_errors[row["quantity"]]] if row["quantity"] in own_errors else []
                for name, value in inputs.items():
                    ratios.inputs[name].append(value)
    return dict(found)


def bias_and_scatter(ratios: Ratios) -> dict[str, Any]:
    """The statistics of one quantity.

    `unsafe` is the fraction of the piers for which the formula gives over 1.3 times the simulated value.
    """
    values = np.array(ratios.values)
    counts = {"count": len(values), "not_reached": ratios.not_reached, "no_value": ratios.no_value}
    if not len(values):
        return counts | dict.fromkeys(["bias", "scatter", "unsafe", "simulation_interval", "shared"]) | {"trends": {}}
    return counts | {
        "bias": float(np.median(values)),
        "scatter": float(np.log(values).std(ddof=1)) if len(values) > 1 else None,
        "unsafe": float((1 / values > 1 + MARGIN).mean()),
        "simulation_interval": np.median(ratios.model_errors, axis=0).tolist() if ratios.model_errors else None,
        "shared": ratios.shared,
        "trends": trends({name: np.array(column) for name, column in ratios.inputs.items()}, np.log(values)),
    }


def trends(inputs: dict[str, Array], logs: Array) -> dict[str, dict[str, Any]]:
    """The factor by which the ratio changes from each input's low end to its high end, the others being held.

    It comes from one least-squares plane through all the inputs, since the sample's inputs are not independent.
    """
    varied = {name: column for name, column in inputs.items() if np.ptp(column) > 1e-9 * np.abs(column).max()}
    if len(logs) < PIERS_AN_INPUT * (len(varied) + 1):
        return {}
    scaled = {name: (column - column.min()) / np.ptp(column) for name, column in varied.items()}
    design = np.ones((len(logs), 1))
    names: list[str] = []
    for name, column in scaled.items():  # an input that only repeats earlier ones is left out
        if np.linalg.matrix_rank(wider := np.c_[design, column], tol=1e-4) == wider.shape[1]:
            design, names = wider, [*names, name]
    slopes = np.linalg.lstsq(design, logs, rcond=None)[0]
    variance = float(((logs - design @ slopes) ** 2).sum()) / (len(logs) - design.shape[1])
    errors = np.sqrt(variance * np.diag(np.linalg.inv(design.T @ design)))
    return {
        name: {
            "low": float(varied[name].min()),
            "high": float(varied[name].max()),
            "factor": float(np.exp(slope)),
            "clear": bool(abs(slope) > max(CLEAR_TREND * error, LEAST_TREND)),
        }
        for name, slope, error in zip(names, slopes[1:], errors[1:], strict=True)
    }

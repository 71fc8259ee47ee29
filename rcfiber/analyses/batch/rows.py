"""A batch as one table: `summary.csv`."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from rcfiber.engines.batches.batch import Batch
from rcfiber.engines.cyclic.intervals import WITH_AN_INTERVAL
from rcfiber.engines.cyclic.predictions import COMPARED, QUANTITIES
from rcfiber.io.formats import Summary
from rcfiber.model.events import EVENTS
from rcfiber.pier import keys
from rcfiber.report.display import unit_of

_MARGINS = (
    "capacity.displacement",
    "capacity.cause",
    "lateral.peak_force",
    "lateral.ultimate_displacement",
    "lateral.instability_displacement",
    "shear_ratio",
    "critical_height",
)
_ENDS = ("low", "high")


def header(key: str) -> str:
    return f"{key} [{unit}]" if (unit := unit_of(key)) else key


def input_keys(batch: Batch) -> list[str]:
    given = dict.fromkeys(key for entry in batch.entries for key in entry.values)
    return [key for key in given if key != "name" and not key.startswith("test.") and keys.lookup(key)]


def result_keys(own_formulas: list[str]) -> list[str]:
    found = [f"simulation.{key}" for key in (*QUANTITIES, "failure")] + [f"simulation.events.{key}" for key in EVENTS]
    found += [f"simulation.interval.{key}.{end}" for key in WITH_AN_INTERVAL for end in _ENDS]
    found += [f"simulation.{key}" for key in _MARGINS]
    found += [f"test.{key}" for key in (*QUANTITIES, "failure")]
    found += [f"scores.{key}" for key in ("force_error", "peak", "stiffness", "energy", "hit", "unsafe", "false_alarm")]
    for name, quantities in COMPARED.items():
        found += [f"{side}.{name}.{key}" for key in quantities for side in ("formulas", "simulation", "test")]
        found += [f"formulas.{name}.out_of_range"]
    return found + [f"formulas.{name}.{key}" for name in own_formulas for key in (*QUANTITIES, "out_of_range")]


def _flat(summary: Summary) -> dict[str, Any]:
    flat = keys.flatten({key: summary[key] for key in ("simulation", "formulas", "test", "scores", "note")})
    for key, bounds in summary["simulation"]["interval"].items():
        flat |= {f"simulation.interval.{key}.{end}": bound for end, bound in zip(_ENDS, bounds, strict=True)}
    flat |= {f"test.{row['formula']}.{row['quantity']}": row["measured"] for row in summary["comparison"]}
    return summary["input"] | flat | {"warnings": summary.get("warnings")}


def table(batch: Batch, own_formulas: list[str]) -> tuple[list[str], Iterator[dict[str, Any]]]:
    """The headers of `summary.csv`, and its rows, which are read from the folder one at a time."""
    columns = {key: header(key) for key in [*input_keys(batch), *result_keys(own_formulas), "warnings"]}

    def rows() -> Iterator[dict[str, Any]]:
        for number, entry in enumerate(batch.entries):
            outcome, summary = batch.outcomes[number], batch.summary(number)
            flat = _flat(summary) if summary else {key: _as_read(key, value) for key, value in entry.values.items()}
            state = {"completed": outcome.status == "done", "status": outcome.status, "reason": outcome.reason}
            cells = {
                columns[key]: "; ".join(map(str, v)) if isinstance(v, list) else v
                for key, v in flat.items()
                if key in columns
            }
            yield {"name": entry.values["name"], **state, **cells}

    return ["name", "completed", "status", "reason", *columns.values()], rows()


def _as_read(key: str, value: object) -> object:
    """A value of a row that has no results: in its column's unit, or left out."""
    known = keys.lookup(key)
    if not (known and known.quantity):
        return str(value)
    with suppress(ValueError):
        return known.quantity.read(value)
    return None

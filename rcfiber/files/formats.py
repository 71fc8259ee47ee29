"""Results as the bytes of CSV and JSON files."""

import csv
import io
import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from rcfiber.arrays import Array


def numbers_csv(columns: Mapping[str, Array]) -> bytes:
    table = np.column_stack(list(columns.values())) + 0.0  # no negative zero
    line = ",".join(["%.10g"] * len(columns)) + "\n"
    body = (line * len(table)) % tuple(table.ravel().tolist())
    return (",".join(columns) + "\n" + body.replace("nan", "")).encode()


def _inert(value: object) -> object:
    """A spreadsheet takes a cell that starts with one of these marks as a formula; after an apostrophe it is text."""
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@", "＝", "＋", "－", "＠")):
        return "'" + value
    return value


def rows_csv(headers: list[str], rows: Iterable[Mapping[str, object]]) -> bytes:
    """With a byte-order mark only where Excel needs one to show the text properly."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(map(_inert, headers))
    writer.writerows([_inert(row.get(header)) for header in headers] for row in rows)
    return out.getvalue().encode("utf-8" if out.getvalue().isascii() else "utf-8-sig", errors="replace")


def tidy(value: Any) -> Any:
    """Plain JSON data, with ten digits, and None for what is not finite."""
    if isinstance(value, float):
        return float(f"{value:.10g}") if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {key: tidy(item) for key, item in value.items()}
    return list(map(tidy, value)) if isinstance(value, list | tuple) else value


def to_json(data: Mapping[str, Any]) -> bytes:
    return (json.dumps(tidy(data), indent=2, allow_nan=False) + "\n").encode()

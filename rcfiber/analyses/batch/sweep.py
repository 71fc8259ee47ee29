"""Every combination of some changes to one pier."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from rcfiber import limits
from rcfiber.engines.cyclic.case import Case
from rcfiber.errors import InputError, Problem, bad_argument
from rcfiber.formulas.catalogue import FORMULAS
from rcfiber.io.pier_table import Entry, named
from rcfiber.pier import keys
from rcfiber.pier.pier import Pier
from rcfiber.pier.resolve import resolve

Vary = Mapping[str, Sequence[Any]]


def checked(vary: Vary) -> dict[str, list[Any]]:
    """The values in the schema's units, without repeats. Raises InputError with every mistake."""
    if not vary:
        raise bad_argument("vary", "needs at least one key and its values")
    if (size := math.prod(map(len, vary.values()))) > limits.SWEEP_PIERS:
        raise bad_argument("vary", f"gives {size} piers, and the limit is {limits.SWEEP_PIERS}")
    found: dict[str, list[Any]] = {}
    problems = []
    for key, values in vary.items():
        if not (known := keys.lookup(key)):
            problems.append(Problem(key, keys.unknown(key)))
        elif key == "name" or key.startswith(("test.", "note.")):
            problems.append(Problem(key, "cannot be varied: it does not change the analysis"))
        elif isinstance(values, str) or not len(values):
            problems.append(Problem(key, "needs a list of values"))
        else:
            read = []
            for value in values:
                try:
                    read.append(known.quantity.read(value) if known.quantity else value)
                except ValueError as error:
                    problems.append(Problem(key, str(error)))
            found[key] = list(dict.fromkeys(read))
    if problems:
        raise InputError(problems)
    return found


def entries(pier: Pier, vary: Vary, file: str = "") -> list[Entry]:
    """A row for each combination of the values. The test is left out: it was of the pier as given."""
    base = pier.replace({"test": None}).to_dict()
    found: list[Entry] = []
    for values in product(*vary.values()):
        changes = dict(zip(vary, values, strict=True))
        shown = [f"{value:.10g}" if isinstance(value, float) else str(value) for value in values]
        name = "_".join([pier.name[:40], *shown])
        name = name if len(name) <= 150 else f"{pier.name[:40]}_{len(found) + 1}"
        label = ", ".join(map("=".join, zip(vary, shown, strict=True)))
        found.append(Entry(base | changes | {"name": name}, f"{file} with {label}".strip()))
    return named(found)


def stated_ranges(pier: Pier, key: str, values: Sequence[float]) -> dict[str, tuple[float, float]]:
    """The range of a key that keeps each formula's inputs inside that formula's stated ranges."""
    known = keys.lookup(key)
    if not (known and known.quantity):
        return {}
    grid = np.linspace(min(values), max(values), 61)
    piers = {}
    for value in np.unique(grid.round()) if known.quantity.whole else grid:
        try:
            piers[float(value)] = pier.replace({key: float(value)})
        except InputError:
            continue
    cases = {value: (resolve(one)[0], Case(one, None, None).cycles) for value, one in piers.items()}
    checks = {value: {name: f.ranges(*case) for name, f in FORMULAS.items()} for value, case in cases.items()}
    found = {}
    for name in FORMULAS:
        seen = {(limit.name, round(limit.value, 9)) for at in checks.values() for limit in at[name]}
        moving = {label for label, _ in seen if sum(label == other for other, _ in seen) > 1}
        inside = [value for value, at in checks.items() if all(r.holds for r in at[name] if r.name in moving)]
        if inside:
            found[name] = min(inside), max(inside)
    return found

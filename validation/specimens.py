"""Tables of tested columns, ready to be simulated and scored."""

import re
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

import numpy as np
import pandas as pd

import rcfiber
from rcfiber.engines.cyclic.case import prepare, record_of
from rcfiber.io.pier_table import Entry, read_table
from rcfiber.pier.resolve import resolve
from rcfiber.response.cycles import NOISE
from rcfiber.response.response import ULTIMATE, Response
from rcfiber.response.scores import STIFFNESS_LEVEL, MeasuredHistory, secant_stiffness
from validation.findings import DATA

LIGHT, HEAVY = 0.2, 0.35  # axial load ratios
ISHIBASHI = DATA / "ishibashi2002_specimens.csv"
QUANTITIES = ("peak_force", "yield_displacement", "ultimate_displacement")


@dataclass(frozen=True, eq=False)
class Specimen:
    """`kind` says what is known: the test's "loops", the "values" that its table states, or "ishibashi"'s points."""

    pier: rcfiber.Pier
    kind: str
    series: str  # all that one first author tested
    measured: dict[str, float]  # NaN for what the test did not reach, or its table does not state
    targets: np.ndarray | None = None
    measured_history: MeasuredHistory | None = None
    table: str = "ishibashi2002"  # the folder and the name of its file
    yield_load: float | None = None  # as Ishibashi's paper calculates it

    @property
    def label(self) -> str:
        return self.pier.test.failure or ("splice" if self.pier.bars.splice_length else "flexure")

    @cached_property
    def group(self) -> str:
        """The group in which its loops are compared: "circle", "rectangle", "heavy" for a high axial load, or none."""
        axial_ratio = resolve(self.pier)[0].axial_ratio
        if self.label != "flexure" or LIGHT < axial_ratio <= HEAVY:
            return ""
        return "heavy" if axial_ratio > HEAVY else self.pier.section.shape

    @property
    def is_ordinary(self) -> bool:
        """Whether it is a column of moderate load, span and concrete that failed in flexure."""
        p = resolve(self.pier)[0]
        is_a_wall = p.section.depth > 2.5 * p.section.outline.width
        moderate = p.axial_ratio < 0.3 and p.height >= 2.5 * p.section.depth and p.section.concrete_strength < 60
        return moderate and self.label == "flexure" and not is_a_wall

    @cached_property
    def secant_yield(self) -> float:
        """The measured peak force, over the secant stiffness at 0.7 of it."""
        test = self.measured_history
        return test.peak / secant_stiffness(test.displacement, test.force, STIFFNESS_LEVEL * test.peak)


@cache
def specimens(tables: tuple[Path, ...]) -> list[Specimen]:
    """Those of the tables, and then Ishibashi's 18.

    A series is known by the first four letters of `note.specimen`. A row without a record states `test.peak_force` and
    `test.ultimate_displacement`, and may have `note.axial_failure_displacement`.
    """
    return [
        *(
            replace(_specimen(entry), table=f"{table.parent.name}/{table.stem}")
            for table in tables
            for entry in read_table(table)
        ),
        *_ishibashi(),
    ]


def _specimen(entry: Entry) -> Specimen:
    pier = entry.pier()
    series = re.sub(r"\W", "", entry.values.get("note.specimen", pier.name))[:4]
    if not pier.test.record:
        stated = {key: getattr(pier.test, key) or np.nan for key in QUANTITIES}
        collapse = float(entry.values.get("note.axial_failure_displacement", "nan"))
        return Specimen(pier, "values", series, stated | {"axial_failure": collapse})
    case = prepare(pier, record_of(pier.test.record))
    read = case.test.summary()
    measured = {key: read[key] or np.nan for key in (*QUANTITIES, "largest_displacement")}
    lateral = case.test.force - pier.axial_load * case.test.displacement / pier.height
    by_p_delta = Response(case.test.displacement, lateral, NOISE).falls_to_fraction(ULTIMATE)
    measured["displacement capacity"] = min(filter(None, (read["ultimate_displacement"], by_p_delta)), default=np.nan)
    return Specimen(pier, "loops", series, measured, case.targets, case.measured_history)


def _ishibashi() -> list[Specimen]:
    """Stepped by the test's own yield displacement, as the test was. That is loading: the model does not see it."""
    held = pd.read_csv(DATA / "ishibashi2002_results.csv", index_col="name").holding_measured
    found = []
    for entry in read_table(ISHIBASHI):
        pier = entry.pier()
        points = {"Y": pier.test.yield_displacement, "M": held[pier.name], "U": pier.test.ultimate_displacement}
        stepped = pier.replace({"protocol.yield_displacement": pier.test.yield_displacement})
        yield_load = rcfiber.predict(pier)["ishibashi2002"]["yield_force"]
        found.append(Specimen(stepped, "ishibashi", "Ishibashi", points, yield_load=yield_load))
    return found

"""A table of piers against one spectrum, on the machinery of a batch, ranked by each one's worst ratio."""

import hashlib
from functools import partial
from pathlib import Path
from typing import Any

from rcfiber.analyses.assessment.verdict import NO_CERTIFICATE, Request, assessment_summary, cycled
from rcfiber.engines.batches.batch import Batch
from rcfiber.engines.batches.task import Task, outcome_of
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.formulas.catalogue import Formulas
from rcfiber.io.formats import FORMAT, Summary, rows_csv, to_json
from rcfiber.io.pier_table import Entry
from rcfiber.model.law_options import Laws
from rcfiber.opensees.solver import solve
from rcfiber.parallel.outcome import Progress
from rcfiber.parallel.workers import Settings
from rcfiber.version import __version__

RESULTS = "ranking.csv", "assessment.json"
HEADERS = [
    "rank", "name", "status", "reason", "passes", "ratio", "check", "source", "period [s]", "demand [mm]", "ductility",
    "failure", "damage", "warnings",
]  # fmt: skip


def _assessed(request: Request, task: Task, laws: Laws | None, formulas: Formulas | None) -> tuple[Simulation, Summary]:
    pier = task.entry.pier()
    simulation = cycled(pier, solve, laws)
    assessment = assessment_summary(pier, simulation, request)
    warnings = [*task.entry.warnings, *assessment["warnings"]]
    return simulation, summarise(simulation.case, simulation) | {"warnings": warnings, "assessment": assessment}


def _fingerprint(request: Request) -> str:
    spectrum = request.spectrum
    points = spectrum.periods.tobytes() + spectrum.accelerations.tobytes()
    reading = spectrum.reading and spectrum.reading.summary()
    return ascii((spectrum.name, reading, request.method, request.codes, hashlib.sha256(points).hexdigest()))


def _row(batch: Batch, number: int) -> dict[str, Any]:
    outcome, summary = batch.outcomes[number], batch.summary(number)
    row = dict.fromkeys(HEADERS) | {
        "name": batch.entries[number].values["name"],
        "status": outcome.status,
        "reason": outcome.reason,
    }
    if not summary:
        return row
    own = summary["assessment"]
    return row | {
        "passes": own["passes"],
        "ratio": own["governs"]["ratio"],
        "check": own["governs"]["name"],
        "source": own["governs"]["source"],
        "period [s]": own["period"],
        "demand [mm]": own["demand"][own["method"]],
        "ductility": own["ductility"],
        "failure": own["simulation"]["failure"],
        "damage": "; ".join(own["damage"]),
        "warnings": "; ".join(summary["warnings"]),
    }


def assess_stock(
    name: str, entries: list[Entry], request: Request, out: str | Path, settings: Settings, report: bool, tell: Progress
) -> tuple[Batch, Summary]:
    """Assess every pier and write the results. Those with no verdict head the ranking, so that none is overlooked."""
    batch = Batch(entries, out, report, RESULTS)
    batch.run(settings, tell, partial(outcome_of, partial(_assessed, request)), _fingerprint(request))
    rows = sorted(
        (_row(batch, number) for number in range(len(entries))), key=lambda row: -(row["ratio"] or float("inf"))
    )
    ranking = [row | {"rank": rank} for rank, row in enumerate(rows, 1)]
    reading = request.spectrum.reading
    summary = {
        "format": FORMAT,
        "name": name,
        "passes": all(row["passes"] for row in ranking),
        "notice": NO_CERTIFICATE,
        "warnings": [f"{reading.file}: {warning}" for warning in reading.warnings] if reading else [],
        "spectrum": request.spectrum.name,
        "method": request.method,
        "piers": ranking,
        "versions": {"rcfiber": __version__},
    }
    batch.folder.add({"ranking.csv": rows_csv(HEADERS, ranking), "assessment.json": to_json(summary)})
    if report:
        from rcfiber.analyses.assessment.assessment_report import stock_report

        batch.folder.add(stock_report(summary))
    batch.folder.finish()
    return batch, summary

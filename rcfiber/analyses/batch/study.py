"""A batch or a sweep, from its rows to its tables and its report."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rcfiber.analyses.batch import rows, sweep
from rcfiber.engines.batches.batch import Batch
from rcfiber.io.formats import rows_csv, tidy, to_json
from rcfiber.io.pier_table import Entry
from rcfiber.parallel.outcome import Progress, no_progress
from rcfiber.parallel.workers import Settings
from rcfiber.pier.pier import Pier
from rcfiber.report.display import Display
from rcfiber.response import scores


@dataclass(frozen=True)
class Study:
    name: str
    entries: list[Entry]
    base: Pier | None = None  # of a sweep
    vary: dict[str, list[Any]] = field(default_factory=dict)

    @classmethod
    def sweep(cls, pier: Pier, vary: sweep.Vary, file: str = "") -> "Study":
        values = sweep.checked(vary)
        return cls(pier.name, sweep.entries(pier, values, file), pier, values)

    def run(self, out: str | Path, settings: Settings, report: Display | None, tell: Progress = no_progress) -> Batch:
        """Simulate every pier, and write the tables and the report."""
        batch = simulate_all(self.entries, out, settings, report is not None, tell)
        if report:
            from rcfiber.analyses.batch.batch_report import batch_report

            ranges = {key: sweep.stated_ranges(self.base, key, self.vary[key]) for key in self.vary if self.base}
            batch.folder.add(batch_report(batch, self.name, report, ranges, summed_scores(batch)))
        batch.folder.finish()
        return batch


def simulate_all(entries: list[Entry], out: str | Path, settings: Settings, report: bool, tell: Progress) -> Batch:
    """Simulate every pier, and write `summary.csv` and `scores.json`. The caller finishes the folder."""
    batch = Batch(entries, out, report)
    batch.run(settings, tell)
    files = {"summary.csv": rows_csv(*rows.table(batch, list(settings.formulas or ())))}
    if found := summed_scores(batch):
        files["scores.json"] = to_json(found)
    batch.folder.add(files)
    return batch


def summed_scores(batch: Batch) -> dict[str, Any] | None:
    """The scores of all the tests together, and of each kind of failure that they state. None without a record."""
    scored = [outcome for _, outcome in sorted(batch.outcomes.items()) if outcome.scores]
    if not scored:
        return None
    groups: dict[str, list[Any]] = {"all": [outcome.scores for outcome in scored]}
    for outcome in (outcome for outcome in scored if outcome.measured_failure):
        groups.setdefault(str(outcome.measured_failure), []).append(outcome.scores)
    return tidy({name: scores.summarise(group) for name, group in groups.items()})

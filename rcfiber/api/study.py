"""A batch or a sweep from its rows to its table and report."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rcfiber.files.formats import rows_csv
from rcfiber.files.tables import Entry
from rcfiber.pier.pier import Pier
from rcfiber.report.display import Display
from rcfiber.study import rows, sweep
from rcfiber.study.batch import Batch, Settings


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

    def run(
        self,
        out: str | Path,
        settings: Settings,
        report: Display | None,
        tell: Callable[[str, str], None] | None = None,
    ) -> Batch:
        batch = Batch(self.entries, out, report is not None)
        batch.run(settings, tell or (lambda name, status: None))
        batch.folder.write({"summary.csv": rows_csv(*rows.table(batch, list(settings.formulas or ())))})
        if report:
            from rcfiber.report.many import batch_report

            ranges = {key: sweep.stated_ranges(self.base, key, self.vary[key]) for key in self.vary if self.base}
            pages = batch_report(batch, self.name, report, ranges)
            batch.folder.claim(pages)
            batch.folder.write(pages)
        batch.folder.finish()
        return batch

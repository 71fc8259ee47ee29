"""A batch, a sweep or a formula's check, from its rows to its tables and report."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rcfiber.files.formats import rows_csv, tidy, to_json
from rcfiber.files.tables import Entry
from rcfiber.pier.pier import Pier
from rcfiber.report.display import Display
from rcfiber.response import scores
from rcfiber.study import judging, rows, sweep
from rcfiber.study.batch import Batch
from rcfiber.study.sampling import Span
from rcfiber.study.summary import FORMAT
from rcfiber.study.workers import Settings
from rcfiber.version import __version__


@dataclass(frozen=True)
class Check:
    """Which formula a study's piers were drawn for, and how."""

    formula: str
    seed: int
    spans: dict[str, Span]


@dataclass(frozen=True)
class Done:
    batch: Batch
    scores: dict[str, Any] | None  # of the piers that have a measured record
    validation: dict[str, Any] | None


@dataclass(frozen=True)
class Study:
    name: str
    entries: list[Entry]
    base: Pier | None = None  # of a sweep
    vary: dict[str, list[Any]] = field(default_factory=dict)
    check: Check | None = None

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
    ) -> Done:
        batch = Batch(self.entries, out, report is not None)
        batch.run(settings, tell or (lambda name, status: None))
        files = {"summary.csv": rows_csv(*rows.table(batch, list(settings.formulas or ())))}
        ratios = judging.gather(batch, self.check.formula, self.check.spans) if self.check else {}
        done = Done(batch, _summed_scores(batch), self._validation(batch, ratios))
        documents = {"scores.json": done.scores, "validation.json": done.validation}
        files |= {name: to_json(content) for name, content in documents.items() if content}
        batch.folder.claim(files)
        batch.folder.write(files)
        if report:
            from rcfiber.report.many import Findings, batch_report

            ranges = {key: sweep.stated_ranges(self.base, key, self.vary[key]) for key in self.vary if self.base}
            pages = batch_report(batch, self.name, report, ranges, Findings(done.scores, done.validation, ratios))
            batch.folder.claim(pages)
            batch.folder.write(pages)
        batch.folder.finish()
        return done

    def _validation(self, batch: Batch, ratios: dict[str, judging.Ratios]) -> dict[str, Any] | None:
        if not self.check:
            return None
        protocol = {key: value for key, value in self.entries[0].values.items() if key.startswith("protocol.")}
        return tidy(
            {
                "format": FORMAT,
                "formula": self.check.formula,
                "count": len(self.entries),
                "completed": sum(outcome.status == "done" for outcome in batch.outcomes.values()),
                "seed": self.check.seed,
                "vary": self.check.spans,
                "protocol": {key: value for key, value in protocol.items() if key not in self.check.spans},
                "quantities": {quantity: judging.judge(found) for quantity, found in ratios.items()},
                "versions": {"rcfiber": __version__},
            }
        )


def _summed_scores(batch: Batch) -> dict[str, Any] | None:
    """Of all the tests, and of each kind of failure that they state."""
    scored = [outcome for _, outcome in sorted(batch.outcomes.items()) if outcome.scores]
    if not scored:
        return None
    groups: dict[str, list[Any]] = {"all": [outcome.scores for outcome in scored]}
    for outcome in (outcome for outcome in scored if outcome.measured_failure):
        groups.setdefault(str(outcome.measured_failure), []).append(outcome.scores)
    return tidy({name: scores.summarise(group) for name, group in groups.items()})

"""A formula against a batch of random piers: drawing them, running them and writing `validation.json`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rcfiber import limits
from rcfiber.analyses.batch.study import simulate_all
from rcfiber.analyses.formula_check import sampling, statistics
from rcfiber.engines.batches.batch import Batch
from rcfiber.errors import bad_argument, refusal
from rcfiber.formulas.catalogue import FORMULAS
from rcfiber.io.formats import FORMAT, Summary, tidy, to_json
from rcfiber.io.pier_table import Entry
from rcfiber.parallel.outcome import Progress, no_progress
from rcfiber.parallel.workers import Settings
from rcfiber.pier.pier import Pier
from rcfiber.report.display import Display
from rcfiber.version import __version__

OWN = "own"  # the name under which a user's formula stands in the results
Formula = str | Callable[[Pier], Mapping[str, Any]]


@dataclass(frozen=True)
class Check:
    """The piers that were drawn for a formula, with the seed and the ranges that they were drawn by."""

    formula: str
    seed: int
    spans: dict[str, sampling.Span]
    entries: list[Entry]

    def run(
        self, out: str | Path, settings: Settings, report: Display | None, tell: Progress = no_progress
    ) -> tuple[Batch, Summary]:
        """Simulate the piers and write the results. Returns the batch and the content of `validation.json`."""
        batch = simulate_all(self.entries, out, settings, report is not None, tell)
        ratios = statistics.gather(batch, self.formula, self.spans)
        summary = self._summary(batch, ratios)
        batch.folder.add({"validation.json": to_json(summary)})
        if report:
            from rcfiber.analyses.formula_check.formula_check_report import check_report

            batch.folder.add(check_report(batch, summary, ratios, report))
        batch.folder.finish()
        return batch, summary

    def _summary(self, batch: Batch, ratios: dict[str, statistics.Ratios]) -> Summary:
        protocol = {key: value for key, value in self.entries[0].values.items() if key.startswith("protocol.")}
        return tidy(
            {
                "format": FORMAT,
                "formula": self.formula,
                "count": len(self.entries),
                "completed": sum(outcome.status == "done" for outcome in batch.outcomes.values()),
                "seed": self.seed,
                "vary": self.spans,
                "protocol": {key: value for key, value in protocol.items() if key not in self.spans},
                "quantities": {quantity: statistics.bias_and_scatter(found) for quantity, found in ratios.items()},
                "versions": {"rcfiber": __version__},
            }
        )


def check_of(formula: Formula, count: int, seed: int, vary: Mapping[str, Any], like: str | None = None) -> Check:
    """Check the request, and draw its piers."""
    built_in = formula if isinstance(formula, str) else like
    if built_in is not None and built_in not in FORMULAS:
        raise refusal("formula", f"{built_in[:60]!r} is none of {', '.join(FORMULAS)}")
    if not (isinstance(formula, str) or callable(formula)):
        raise refusal("formula", "must be a formula's name, or a function of a pier")
    if not (isinstance(count, int) and 1 <= count <= limits.SWEEP_PIERS):
        raise bad_argument("count", f"must be a whole number from 1 to {limits.SWEEP_PIERS}, not {count}")
    if not (isinstance(seed, int) and seed >= 0):
        raise bad_argument("seed", f"must be a whole number, zero or more, not {seed}")
    name, spans = formula if isinstance(formula, str) else OWN, sampling.checked_spans(vary)
    return Check(name, seed, spans, sampling.sample(built_in, count, seed, spans))

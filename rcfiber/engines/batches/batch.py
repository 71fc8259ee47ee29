"""Many piers into one folder, skipping those that are there already."""

import hashlib
import json
import os
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from rcfiber.engines.batches.task import Task, finished, perform
from rcfiber.engines.cyclic.case import record_of
from rcfiber.errors import InputError, Problem
from rcfiber.io.folder import Folder, folder_name
from rcfiber.io.formats import Summary
from rcfiber.io.pier_table import Entry, mistakes
from rcfiber.io.text import Source
from rcfiber.parallel.outcome import Outcome, Progress, Work, invalid
from rcfiber.parallel.workers import Settings, on_workers, versions

ROW_FILES = ("history.csv", "summary.json")


class Batch:
    def __init__(
        self, entries: list[Entry], out: str | Path, report: bool, tables: tuple[str, ...] = ("summary.csv",)
    ) -> None:
        self.entries = entries
        self.outcomes: dict[int, Outcome] = {}
        self.reused = 0
        names = [name for number in range(len(entries)) for name in self._files(number)]
        self.folder = Folder(out, [*tables, *["report.html"] * report, *names])

    def _files(self, number: int) -> list[str]:
        """The files of one row. A row that repeats a name has none, as the folder belongs to the first."""
        entry = self.entries[number]
        if any(problem.key == "name" for problem in entry.problems):
            return []
        return [f"{folder_name(entry.values['name'])}/{name}" for name in ROW_FILES]

    def path(self, number: int, name: str) -> Path:
        return self.folder.location(f"{folder_name(self.entries[number].values['name'])}/{name}")

    def summary(self, number: int) -> Summary | None:
        if self.outcomes[number].status in ("failed", "invalid"):
            return None
        return json.loads(self.path(number, "summary.json").read_bytes())

    @property
    def problems(self) -> list[Problem]:
        return [problem for _, outcome in sorted(self.outcomes.items()) for problem in outcome.problems]

    def run(self, settings: Settings, tell: Progress, work: Work[Task] = perform, asked: str = "") -> None:
        """Do the `work` for each row. A row is kept from an earlier run only if the same was `asked` of it."""

        def settle(number: int, outcome: Outcome) -> None:
            self.outcomes[number] = replace(outcome, files={})
            tell(self.entries[number].values["name"], outcome.status)

        self.folder.discard(["summary.csv", "scores.json", "validation.json", "ranking.csv", "assessment.json"])
        self.folder.discard_report()
        tasks = self._tasks(settings, asked, settle)
        with closing(on_workers(work, tasks, settings)) as results:
            for task, outcome in results:
                self.folder.write(dict(zip(self._files(task.number), outcome.files.values(), strict=False)))
                settle(task.number, outcome)

    def _tasks(self, settings: Settings, asked: str, settle: Callable[[int, Outcome], None]) -> Iterator[Task]:
        extras = _pickled(settings)
        # A function's code can change unseen, so a batch with the user's own never resumes.
        setting = f"{versions()} {settings.papers} {os.urandom(8) if extras else ''!s}{asked}"
        for number, entry in enumerate(self.entries):
            problems, record = [], None
            try:
                record = record_of(entry.values.get("test.record"))
            except InputError as error:
                problems = error.at(entry.file, entry.row).problems
            fingerprint = _fingerprint(entry, record, setting)
            if not (problems or entry.problems) and (earlier := self._finished(number, fingerprint)):
                self.reused += 1
                settle(number, earlier)
                continue
            self.folder.discard(self._files(number))
            if problems or entry.problems:
                settle(number, invalid(mistakes([entry]) + problems))
            else:
                yield Task(number, entry, record, settings.papers, fingerprint, extras)

    def _finished(self, number: int, fingerprint: str) -> Outcome | None:
        try:
            summary = json.loads(self.path(number, "summary.json").read_bytes())
            history = hashlib.sha256(self.path(number, "history.csv").read_bytes()).hexdigest()
            if summary["fingerprint"] == {"input": fingerprint, "history": history}:
                return finished(summary, {})
        except (OSError, ValueError, KeyError, TypeError):
            pass
        return None


def _fingerprint(entry: Entry, record: Source | None, setting: str) -> str:
    values = sorted((key, str(value)) for key, value in entry.values.items() if key != "test.record")
    return hashlib.sha256(ascii((setting, values)).encode() + (record.data if record else b"")).hexdigest()


def _pickled(settings: Settings) -> bytes | None:
    if not (settings.laws or settings.formulas):
        return None
    import cloudpickle

    return cloudpickle.dumps((settings.laws, settings.formulas))

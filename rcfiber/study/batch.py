"""Many piers into one folder, skipping those that are there already."""

import hashlib
import json
import os
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from importlib import metadata
from pathlib import Path

from rcfiber.errors import InputError, Problem, refusal
from rcfiber.files.folder import Folder, folder_name
from rcfiber.files.tables import Entry, mistakes
from rcfiber.files.text import Source
from rcfiber.mechanics.options import Laws
from rcfiber.study.case import record_of
from rcfiber.study.cluster import on_cluster
from rcfiber.study.pool import on_pool
from rcfiber.study.predictions import Formulas
from rcfiber.study.summary import Summary
from rcfiber.study.task import Outcome, Task, finished, invalid
from rcfiber.version import __version__

ROW_FILES = ("history.csv", "summary.json")


@dataclass(frozen=True)
class Settings:
    jobs: int | None = None
    papers: bool = False
    scheduler: str | None = None
    time_limit: float = 600.0
    laws: Laws | None = None
    formulas: Formulas | None = None
    fork: bool = False  # safe only in a process that is ours alone, with no threads and no OpenSees model

    def __post_init__(self) -> None:
        if self.jobs is not None and not (isinstance(self.jobs, int) and 1 <= self.jobs <= 1024):
            raise refusal("jobs", f"must be a whole number from 1 to 1024, not {self.jobs}")
        if not 0 < self.time_limit <= 1e6:
            raise refusal("time limit", f"must be over 0 and at most a million seconds, not {self.time_limit}")


class Batch:
    def __init__(self, entries: list[Entry], out: str | Path, report: bool) -> None:
        self.entries = entries
        self.outcomes: dict[int, Outcome] = {}
        self.reused = 0
        names = [name for number in range(len(entries)) for name in self._files(number)]
        self.folder = Folder(out, ["summary.csv", *["report.html"] * report, *names])

    def _files(self, number: int) -> list[str]:
        """None for a row that repeats a name: the folder belongs to the first."""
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

    def run(self, settings: Settings, tell: Callable[[str, str], None]) -> None:
        """`tell` gets the name and status of each row as it ends."""

        def settle(number: int, outcome: Outcome) -> None:
            self.outcomes[number] = replace(outcome, files={})
            tell(self.entries[number].values["name"], outcome.status)

        self.folder.discard(["summary.csv", "scores.json", "validation.json"])
        self.folder.discard_report()
        tasks = self._tasks(settings, settle)
        if settings.scheduler:
            results = on_cluster(tasks, settings.scheduler, settings.time_limit)
        else:
            results = on_pool(tasks, settings.jobs or _cores(), settings.time_limit, settings.fork)
        with closing(results):
            for task, outcome in results:
                self.folder.write(dict(zip(self._files(task.number), outcome.files.values(), strict=False)))
                settle(task.number, outcome)

    def _tasks(self, settings: Settings, settle: Callable[[int, Outcome], None]) -> Iterator[Task]:
        extras = _pickled(settings)
        # A function's code can change unseen, so a batch with the user's own never resumes.
        versions = f"{__version__} {_opensees_version()} {settings.papers} {os.urandom(8) if extras else ''!s}"
        for number, entry in enumerate(self.entries):
            problems, record = [], None
            try:
                record = record_of(entry.values.get("test.record"))
            except InputError as error:
                problems = error.at(entry.file, entry.row).problems
            fingerprint = _fingerprint(entry, record, versions)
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


def _fingerprint(entry: Entry, record: Source | None, versions: str) -> str:
    values = sorted((key, str(value)) for key, value in entry.values.items() if key != "test.record")
    return hashlib.sha256(ascii((versions, values)).encode() + (record.data if record else b"")).hexdigest()


def _pickled(settings: Settings) -> bytes | None:
    if not (settings.laws or settings.formulas):
        return None
    import cloudpickle

    return cloudpickle.dumps((settings.laws, settings.formulas))


def _opensees_version() -> str:
    try:
        return metadata.version("openseespy")
    except metadata.PackageNotFoundError:
        return ""


def _cores() -> int:
    import loky

    return loky.cpu_count()  # within the limits of a container or a job scheduler

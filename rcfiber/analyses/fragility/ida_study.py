"""Many motions on one pier, into one folder, skipping those that are there already."""

import hashlib
import json
import os
import pickle
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from rcfiber.analyses.fragility import intensities
from rcfiber.analyses.fragility.hazard import read_hazard
from rcfiber.analyses.fragility.ida import Shaken, Trial, run_ida
from rcfiber.analyses.ground_motion.motion_summary import motion_warnings
from rcfiber.engines.cyclic.capacity import capacity
from rcfiber.engines.cyclic.reference_cycles import cyclic_capacity
from rcfiber.engines.dynamic.planning import at_rest, inertia_of, model_for, yield_periods
from rcfiber.errors import InputError
from rcfiber.io.folder import Folder, folder_name
from rcfiber.io.formats import to_json
from rcfiber.io.motions.channel import Channel
from rcfiber.io.motions.collection import Collection, read_channel
from rcfiber.messages import about_input
from rcfiber.opensees.isolated import solve_apart
from rcfiber.opensees.solver import solve
from rcfiber.parallel.outcome import Outcome, Progress, invalid
from rcfiber.parallel.workers import Settings, on_workers, versions
from rcfiber.pier.pier import Pier
from rcfiber.version import __version__

RESULTS = ("ida.csv", "fragility.json", "pelicun.csv")


@dataclass(frozen=True)
class MotionTask:
    name: str
    channel: Channel
    pickled: bytes  # the pier, as it is shaken
    fingerprint: str
    version: str = __version__


def perform(task: MotionTask) -> Outcome:
    """Run one motion's incremental analysis."""
    if task.version != __version__:
        return Outcome("failed", f"the worker has rcfiber {__version__}, not {task.version}")
    try:
        trials = run_ida(pickle.loads(task.pickled), task.channel, solve)
    except InputError as error:
        return invalid(error.at(task.channel.file).problems)
    content = {"fingerprint": task.fingerprint, "runs": list(map(asdict, trials))}
    return Outcome("done", files={_file_of(task.name): to_json(content)})


def _file_of(name: str) -> str:
    return f"motions/{folder_name(name)}.json"


class Ida:
    def __init__(
        self,
        pier: Pier,
        motions: Collection,
        settings: Settings,
        intensity: str = "sa",
        hazard: str | Path | None = None,
    ) -> None:
        intensities.check_name(intensity)
        self.pier, self.motions, self.settings = pier, motions, settings
        self.model = model_for(pier, [], settings.laws, settings.spring)
        self.inertia = inertia_of(pier, self.model)
        still = at_rest(pier, self.model.fibres)
        self.period, self.opensees = still.periods[0], still.version
        self.yield_period = yield_periods(self.model.fibres, self.inertia)[0]
        self.intensity = intensities.intensity_of(intensity, self.period, self.yield_period)
        self.hazard = None if hazard is None else read_hazard(hazard, self.intensity.unit)
        self.cyclic = cyclic_capacity(pier, solve_apart, settings.laws)
        self.capacity = capacity(self.cyclic).displacement
        self._unscaled: dict[str, float] = {}
        self.outcomes: dict[str, Outcome] = {}
        self.trials: dict[str, list[Trial]] = {}  # of each motion that was done, in the order of the motions
        self.warnings = about_input(motions.warnings)
        self.reused = 0

    def unscaled_intensity(self, motion: str) -> float:
        """The intensity of a motion that was done, at a scale of one."""
        first = self.trials[motion][0]
        return self._unscaled.get(motion, first.sa / first.scale)

    def open(self, out: str | Path, report: bool) -> Folder:
        folder = Folder(out, [*RESULTS, *["report.html"] * report, *map(_file_of, self.motions.motions)])
        folder.discard(RESULTS)
        folder.discard_report()
        return folder

    def run(self, folder: Folder, tell: Progress) -> None:
        def settle(name: str, outcome: Outcome) -> None:
            self.outcomes[name] = replace(outcome, files={})
            tell(name, outcome.status)

        with closing(on_workers(perform, self._tasks(folder, settle), self.settings)) as results:
            for task, outcome in results:
                folder.write(outcome.files)
                settle(task.name, outcome)
        for name in (name for name in self.motions.motions if self.outcomes[name].status == "done"):
            runs = json.loads(folder.location(_file_of(name)).read_bytes())["runs"]
            self.trials[name] = [Trial(**run) for run in runs]

    def _tasks(self, folder: Folder, settle: Callable[[str, Outcome], None]) -> Iterator[MotionTask]:
        pickled = pickle.dumps(Shaken(self.model, self.inertia, self.period, self.capacity))
        # A function's code can change unseen, so a study with the user's own laws never resumes.
        of_the_pier = ascii(
            (
                versions(),
                sorted(self.pier.to_dict().items()),
                self.settings.spring,
                os.urandom(8) if self.settings.laws else "",
            )
        )
        for name, motion in self.motions.motions.items():
            channel = read_channel(motion, self.motions.options)
            self.warnings += motion_warnings(channel)
            if self.intensity.name != "sa":
                self._unscaled[name] = self.intensity.of(channel)
            content = f"{of_the_pier} {channel.step}".encode() + channel.acceleration.tobytes()
            fingerprint = hashlib.sha256(content).hexdigest()
            if _fingerprint_in(folder.location(_file_of(name))) == fingerprint:
                self.reused += 1
                settle(name, Outcome("done"))
            else:
                folder.discard([_file_of(name)])
                yield MotionTask(name, channel, pickled, fingerprint)


def _fingerprint_in(path: Path) -> str | None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        content = json.loads(path.read_bytes())
        return content["fingerprint"] if [Trial(**run) for run in content["runs"]] else None
    return None

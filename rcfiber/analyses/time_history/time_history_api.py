"""A pier under earthquakes, from Python."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcfiber.analyses.ground_motion.motion_api import Motion, Motions, listed
from rcfiber.analyses.time_history.demand import shaking_summary
from rcfiber.engines.cyclic.reference_cycles import cyclic_capacity
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.engines.dynamic import dynamic_response, planning
from rcfiber.errors import bad_argument, refusal
from rcfiber.io.folder import save
from rcfiber.io.formats import Summary, numbers_csv, to_json
from rcfiber.io.motions.collection import read_channel
from rcfiber.io.reading import MotionOptions
from rcfiber.model.law_options import Laws, model_named, with_papers
from rcfiber.notebook import frame, on_new_axes
from rcfiber.opensees.isolated import solve_apart
from rcfiber.pier.pier import Pier, require_pier
from rcfiber.report.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


LARGEST_SCALE = 1e4


def save_results(
    shaken: dynamic_response.DynamicResponse,
    cyclic: Simulation,
    summary: Summary,
    out: str | Path,
    report: Display | None,
) -> None:
    """Write the files of `rcfiber shake`."""
    files = {"history.csv": numbers_csv(shaken.history), "summary.json": to_json(summary)}
    if report:
        from rcfiber.analyses.time_history.time_history_report import shaking_report

        files |= shaking_report(shaken, cyclic, summary, report)
    save(out, files, replace_report=True)


class Shaking:
    """One time-history analysis, as `shake` returns it."""

    def __init__(self, pier: Pier, shaken: dynamic_response.DynamicResponse, cyclic: Simulation) -> None:
        self._pier, self._shaken, self._cyclic = pier, shaken, cyclic

    @property
    def completed(self) -> bool:
        """Whether it ended in a result, as a collapse is. If not, `summary["stopped"]` says where and why."""
        return self._shaken.stop is None

    @property
    def collapsed(self) -> bool:
        """Whether the pier collapsed. `summary["collapse"]` then gives the cause and the time."""
        return self._shaken.collapse is not None

    @cached_property
    def history(self) -> "DataFrame":
        """The columns of `history.csv`."""
        return frame(self._shaken.history)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of `summary.json`."""
        return shaking_summary(self._pier, self._shaken, self._cyclic)

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the sway against time, with each kind of damage.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" or "us".

        Returns:
            The axes.
        """
        from rcfiber.analyses.time_history.time_history_report import sway

        sway(ax := on_new_axes(ax), self._shaken, Display(units))
        return ax

    def save(self, out: str | Path, *, report: bool = True, units: str = "si") -> None:
        """Write what `rcfiber shake` writes.

        Args:
            out: The folder.
            report: Whether to write `report.html` and the figures.
            units: Of those: "si" or "us".

        Raises:
            InputError: If a file cannot be written, or is there already and is not rcfiber's.
        """
        save_results(self._shaken, self._cyclic, self.summary, out, Display(units) if report else None)

    def __repr__(self) -> str:
        return f"<Shaking of {self._pier.name!r}: {self._shaken.stop or ('collapsed' if self.collapsed else 'stands')}>"


def _scales(scale: float | Iterable[float], count: int) -> list[float]:
    given: Sequence[object] = list(scale) if isinstance(scale, Iterable) and not isinstance(scale, str) else [scale]
    scales = [float(one) if isinstance(one, Real) else math.nan for one in given]
    if not all(abs(one) <= LARGEST_SCALE for one in scales):
        raise bad_argument("scale", f"needs numbers from {-LARGEST_SCALE:g} to {LARGEST_SCALE:g}")
    if len(scales) not in (1, count):
        raise bad_argument("scale", f"has {len(scales)} values for {count} motions; give one for all, or one for each")
    return scales * (count // len(scales))


def plan_of(
    pier: Pier, motions: Motions, scale: float | Iterable[float], across: Motions | None, model: str, laws: Laws | None
) -> tuple[Pier, planning.Plan]:
    """The pier as it is run, and the plan of its time history."""
    pier = with_papers(require_pier(pier)) if model_named(model) == "papers" else require_pier(pier)
    components = [[read_channel(motion, MotionOptions()) for motion in listed(motions)]]
    if across is not None:
        components.append([read_channel(motion, MotionOptions()) for motion in listed(across)])
    if not (count := len(components[0])):
        raise refusal("motions", "needs at least one")
    if len(components[-1]) != count:
        raise bad_argument("across", f"has {len(components[-1])} motions, and needs one for each of the {count} along")
    found = list(map(planning.Earthquake, zip(*components, strict=True), _scales(scale, count)))
    idealised = planning.model_for(pier, found, laws, spring=model == "spring")
    return pier, planning.plan(idealised, planning.inertia_of(pier, idealised), found)


def shake(
    pier: Pier,
    motions: str | Path | Motion | Iterable[str | Path | Motion],
    *,
    scale: float | Iterable[float] = 1.0,
    across: str | Path | Motion | Iterable[str | Path | Motion] | None = None,
    model: str = "default",
    laws: Laws | None = None,
) -> Shaking:
    """Shake the pier with one ground motion, or with several in turn. Its damage stays from one to the next.

    Args:
        pier: The pier. Its `mass`, `rotary_inertia` and `damping` apply, and `protocol.angle` gives the direction.
        motions: Files, or what `read_motion` gives for a file that needs a channel, a step or a unit.
        scale: A factor on the accelerations: one for all motions, or one for each.
        across: For each motion, its other horizontal component. It takes the same scale.
        model: "default"; "papers" for the papers' material laws; or "spring" for the equivalent spring.
        laws: Material laws of your own.

    Returns:
        The result, also of a pier that collapsed or an analysis that stopped.

    Raises:
        InputError: For a motion that cannot be read, or a pier with no mass.
        OpenSeesError: If OpenSees cannot be imported, or its process dies.
    """
    pier, plan = plan_of(pier, motions, scale, across, model, laws)
    return Shaking(pier, dynamic_response.shake(plan, solve_apart), cyclic_capacity(pier, solve_apart, laws))

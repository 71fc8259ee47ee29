"""A whole pier in the user's own OpenSeesPy model. Nothing here wipes or changes what is there."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import TYPE_CHECKING

import numpy as np

from rcfiber.analyses.embedding.monitor import Monitor
from rcfiber.arrays import Array
from rcfiber.engines.parts import load_path_in
from rcfiber.engines.python_warnings import warn_about
from rcfiber.engines.spring_fitting import spring_model_of
from rcfiber.engines.tested_piers import as_built_warnings, biaxial_warnings
from rcfiber.errors import bad_argument, refusal
from rcfiber.messages import Topic, texts, warning
from rcfiber.model.idealise import idealise
from rcfiber.model.law_options import Laws
from rcfiber.model.load_path import LoadPath
from rcfiber.model.spring_model import poor_fit
from rcfiber.notebook import frame
from rcfiber.opensees import embedded, live, runtime
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.live import Units
from rcfiber.opensees.user_steps import JUMPED, NOT_CONVERGED, UserStepper
from rcfiber.pier.pier import Pier, require_pier
from rcfiber.pier.resolve import own_mass
from rcfiber.units import G

if TYPE_CHECKING:
    from pandas import DataFrame

_OF_THE_BASE = ("bars.splice_length", "footing.rotation_stiffness", "footing.sway_stiffness")
_HEIGHT_TOLERANCE = 0.002
_OPEN_PATTERN = "its own weight opens a new load pattern, so define a pattern of yours before you add another load"
_UNCOUPLED = "its two springs do not weaken each other, so it is up to 41% too strong between the axes"
_WEIGHTLESS = "a spring has no weight and no mass: add the pier's own to your nodes"


@dataclass(frozen=True)
class EmbeddedPier:
    """What `add_pier` or `add_spring` added to the model.

    Attributes:
        nodes: The tags of its own nodes.
        elements: The tags of `pull_out`, `hinge`, `body` and `top`, and of `footing` and `diagonals` if it has them. In
            double curvature the upper half's names start with `top_`. A pier with segments or with its own weight has
            `body_2` and so on up its height, and `hinge_2` and so on where those start with a hinge. An equivalent
            spring has `spring` alone.
    """

    nodes: tuple[int, ...]
    elements: dict[str, int]
    _monitor: Monitor = field(repr=False)
    _length: float = field(repr=False)  # the model's unit for a mm

    def parts(self, *, across: bool = False) -> dict[str, float]:
        """Read the sway that each part of the pier causes just now.

        Args:
            across: In 3D, whether to read the sway across the push.

        Returns:
            `pull_out`, `hinge`, `body` and `shear`, and `footing` on an elastic foundation, in the model's unit of
            length. They add up to the top's sway, less that from the movement of the base, and in double curvature
            from that of the top. An equivalent spring has the one part `spring`.
        """
        return {part: self._length * sway for part, sway in self._monitor.present().parts(across).items()}

    def state(self) -> dict[str, float]:
        """Read the pier just now.

        Returns:
            Its values under the headers of `history.csv`, in mm and kN whatever the model's units; with `time [s]`,
            `base_moment [kN m]` and `top_moment [kN m]`. Both moments are positive under a positive push.
        """
        return {name: float(values[0]) for name, values in self._monitor.present().history().items()}

    @property
    def history(self) -> "DataFrame":
        """The values of `state`, before the first step that `rcfiber.analyze` recorded and after each."""
        return frame(self._monitor.history())

    @property
    def events(self) -> dict[str, float | None]:
        """The largest displacement in mm until each kind of damage, in the recorded steps; None if it has not come."""
        return self._monitor.events()

    def warnings(self) -> list[str]:
        """Check the pier's present state, and its recorded steps. Without those, call it at the peaks of an analysis.

        Returns:
            A sentence for each of: damage that takes its strength, such as buckled bars; the loss of a fifth of it; a
            collapse; an axial load far from the one that it was built for; and a large moment where it cannot yield.
        """
        return texts(self._monitor.warnings())


def add_pier(
    pier: Pier,
    base: int,
    top: int,
    *,
    units: Units = ("N", "mm"),
    push: Sequence[float] | None = None,
    double_curvature: bool = False,
    laws: Laws | None = None,
) -> EmbeddedPier:
    """Add the pier between two nodes of the open model. In 3D it yields and fails in both directions.

    Loads and masses are yours to add, the axial load among them. The pier's `axial_load` only sets the body's
    stiffness and the shear limit. With `self_weight`, it brings its own masses, and its weight in a constant load
    pattern: define your patterns after it. What you must know before trusting the pier comes as a `UserWarning`.

    Args:
        pier: The pier. Its protocol is not used.
        base: The tag of the node at its hinged end.
        top: The tag of a node `pier.height` away, or twice that in double curvature.
        units: The model's force and length, such as `("kN", "m")`.
        push: In 3D, the direction of the section's depth. By default X, or Y for a pier along X.
        double_curvature: Whether the top has a hinge and pull-out too. It has no splice and no foundation,
            and has the segments upside down.
        laws: Material laws of your own.

    Returns:
        The tags of what was added, and a way to read it.

    Raises:
        InputError: If the model, a node, the units or the nodes' distance do not suit. Nothing is added then.
        OpenSeesError: If OpenSees refuses a command.
    """
    start, end = live.position("base", base), live.position("top", top)
    path = load_path_in(live.dimensions_of_model())
    models = [
        idealise(half, laws, flipped=flipped, load_path=path) for half, flipped in _halves(pier, double_curvature)
    ]
    patterns = [tag for tag in runtime.openseespy().getPatterns() if tag < live.FIRST_TAG]

    def make(b: Builder) -> EmbeddedPier:
        _check_distance(b, end - start, len(models) * pier.height, units)
        added = embedded.add(b, models, (int(base), int(top)), (start, end), live.axes(end - start, push))
        return EmbeddedPier(tuple(added.nodes), added.elements, Monitor(added), b.length)

    found = live.build(units, make)
    notes = [*embedded.model_warnings(models[0]), *biaxial_warnings(models[0]), *as_built_warnings(pier, models[0])]
    if pier.self_weight and patterns:
        notes.append(warning(Topic.METHOD, _OPEN_PATTERN))
    warn_about(pier, notes)
    return found


def _halves(pier: Pier, double_curvature: bool) -> list[tuple[Pier, bool]]:
    """Each cantilever, and whether it is flipped. The lower one of two also carries the weight of the upper."""
    if not double_curvature:
        return [(require_pier(pier), False)]
    lower = pier.replace({"axial_load": pier.axial_load + G * own_mass(pier)}) if pier.self_weight else pier
    return [(lower, False), (pier.replace(dict.fromkeys(_OF_THE_BASE)), True)]


def _check_distance(b: Builder, between: Array, height: float, units: Units) -> None:
    distance, needed = float(np.linalg.norm(between)), height * b.length
    if abs(distance / needed - 1) > _HEIGHT_TOLERANCE:
        cause = f"the nodes are {distance:g} apart, and the pier needs {needed:g} {units[1]}; check `units`"
        raise refusal("height", cause)


def add_spring(
    pier: Pier,
    base: int,
    top: int,
    *,
    units: Units = ("N", "mm"),
    push: Sequence[float] | None = None,
    double_curvature: bool = False,
    laws: Laws | None = None,
) -> EmbeddedPier:
    """Add the pier's equivalent spring between two nodes of the open model, in a link that has P-delta.

    It is fitted for the pier's `axial_load`. It sways as if its top were pinned; for a top that is held, take
    `double_curvature`. In 3D each direction has a spring of its own, and they do not weaken each other.

    Args:
        pier: The pier. Its protocol is not used, and its own weight and mass are yours to add.
        base: The tag of the node at its hinged end.
        top: The tag of a node `pier.height` away, or twice that in double curvature.
        units: The model's force and length, such as `("kN", "m")`.
        push: In 3D, the direction of the section's depth. By default X, or Y for a pier along X.
        double_curvature: Whether there is a second spring, for a hinge at the top.
        laws: Material laws of your own, for the fibres that the spring is fitted to.

    Returns:
        The tags of what was added, and a way to read it.

    Raises:
        InputError: If the model, a node, the units or the nodes' distance do not suit. Nothing is added then.
        OpenSeesError: If OpenSees refuses a command, or the fibre model cannot be cycled.
    """
    start, end = live.position("base", base), live.position("top", top)
    paths = [LoadPath(angle, held=True) for angle in (0, 90)[: live.dimensions_of_model() - 1]]
    halves = [
        [spring_model_of(idealise(half, laws, flipped=flipped, load_path=path)) for path in paths]
        for half, flipped in _halves(pier, double_curvature)
    ]

    def make(b: Builder) -> EmbeddedPier:
        _check_distance(b, end - start, len(halves) * pier.height, units)
        axes = live.axes(end - start, push)
        added = embedded.add_springs(b, halves, (int(base), int(top)), (start + end) / 2, axes)
        return EmbeddedPier(tuple(added.nodes), added.elements, Monitor(added), b.length)

    found = live.build(units, make)
    notes = [message for model in halves[0] for message in poor_fit(model.spring)]
    if len(paths) == 2:
        notes.append(warning(Topic.METHOD, _UNCOUPLED))
    if pier.self_weight:
        notes.append(warning(Topic.METHOD, _WEIGHTLESS))
    warn_about(pier, [*notes, *as_built_warnings(pier, halves[0][0].fibres)])
    return found


def analyze(
    steps: int,
    dt: float | None = None,
    *,
    piers: Iterable[EmbeddedPier] = (),
    algorithm: Sequence[str | int] | str = ("Newton",),
) -> int:
    """Take steps of the analysis that you have defined, as `ops.analyze` does, and rescue those that fail.

    A failed step is tried with other algorithms. A transient one is then cut in two, up to eight times. Every solved
    step meets your own test. If one cannot be solved, a `UserWarning` names the likely setting and the way round.

    Under a load above the strength, P-delta allows a false equilibrium far beyond the collapse. A rescued static step
    therefore counts as failed if it moves one of the `piers` by more than 10% of its height. OpenSees cannot undo that
    step, so the model stays in that state, which is not recorded.

    Args:
        steps: The number of steps.
        dt: The time step, in a transient analysis.
        piers: Those whose `history` and `events` are to record each step.
        algorithm: The arguments of `ops.algorithm` with which each step starts. It is left set.

    Returns:
        0 if every step was solved. Otherwise OpenSees' negative status, with the model at its last equilibrium.

    Raises:
        InputError: For an argument that cannot be used.
    """
    monitors = [pier._monitor for pier in _checked(steps, dt, piers)]
    ops, first = runtime.openseespy(), (algorithm,) if isinstance(algorithm, str) else tuple(algorithm)
    try:
        ops.algorithm(*first)
    except ops.OpenSeesError:
        raise bad_argument("algorithm", f"OpenSees has none such as {first}") from None
    stepper = UserStepper(ops, first)
    for monitor in (monitor for monitor in monitors if not monitor.rows):
        monitor.record()
    for _ in range(steps):
        if status := stepper.advance(None if dt is None else float(dt)):
            cause = stepper.diagnosis(transient=dt is not None)
            warnings.warn(f"no algorithm solved the step from time {ops.getTime():.6g}: {cause}", stacklevel=2)
            return status
        if dt is None and stepper.rescued and any(monitor.has_jumped() for monitor in monitors):
            warnings.warn(f"the step to time {ops.getTime():.6g} failed: {JUMPED}", stacklevel=2)
            return NOT_CONVERGED
        for monitor in monitors:
            monitor.record()
    return 0


def _checked(steps: int, dt: float | None, piers: Iterable[EmbeddedPier]) -> list[EmbeddedPier]:
    """The piers to record, once each. Raises InputError for any bad argument of `analyze`."""
    if not (isinstance(steps, Integral) and steps >= 0):
        raise bad_argument("steps", f"must be a whole number, zero or more, not {steps}")
    if dt is not None and not (isinstance(dt, Real) and 0 < dt < np.inf):
        raise bad_argument("dt", f"must be a time greater than zero, not {dt}")
    listed = list(piers) if isinstance(piers, Iterable) else [piers]
    if not all(isinstance(pier, EmbeddedPier) for pier in listed):
        raise bad_argument("piers", "must be what add_pier or add_spring returned")
    return list({id(pier): pier for pier in listed}.values())

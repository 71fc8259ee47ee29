"""A pier with its loading and its test."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from rcfiber import limits, protocols, units
from rcfiber.arrays import Array
from rcfiber.engines.cyclic.loading import cycles_of, loading_of
from rcfiber.engines.spring_fitting import spring_model_of
from rcfiber.errors import InputError, refusal
from rcfiber.io import text
from rcfiber.io.reading import Choices, Reading
from rcfiber.io.records.record_file import NO_CHOICES, Record, read_record
from rcfiber.laws.constants import FITTED, Constants
from rcfiber.messages import Message
from rcfiber.model.idealise import idealise
from rcfiber.model.law_options import Laws, choose, with_papers
from rcfiber.model.load_path import LoadPath
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel
from rcfiber.pier.options import Factors
from rcfiber.pier.pier import Pier
from rcfiber.pier.unused import not_used
from rcfiber.response.cycles import NOISE, repeats, turning_points
from rcfiber.response.orbits import is_biaxial
from rcfiber.response.response import Response, measured
from rcfiber.response.scores import MeasuredHistory

Protocol = str | Path | Record | Iterable[Any] | None  # a file, a DataFrame, or targets

LARGEST_DRIFT = 0.5


@dataclass(frozen=True, eq=False)
class Case:
    pier: Pier
    test: Response | None  # in effective force
    targets: Array | None  # given displacements, which take the place of the pier's `protocol`
    readings: dict[str, Reading] = field(default_factory=dict)  # how the "test" and the "protocol" were read
    warnings: tuple[Message, ...] = ()  # about how the pier was given
    follows_the_test: bool = False  # the targets are the turning points of the test's record
    across: Array | None = None  # at each target
    axial_loads: Array | None = None  # kN, at each target
    spring: bool = False  # the equivalent spring takes the place of the fibres

    @cached_property
    def loaded(self) -> Pier:
        """The pier under the axial load with which it starts to sway."""
        if self.axial_loads is None or self.targets is None:
            return self.pier
        moves = (self.targets != 0) if self.across is None else (self.targets != 0) | (self.across != 0)
        return self.pier.replace({"axial_load": float(self.axial_loads[moves.argmax()])})

    @property
    def load_path(self) -> LoadPath:
        protocol = self.pier.protocol
        if self.targets is None:
            return LoadPath(protocol.angle, orbit=bool(protocol.orbit), biaxial=bool(protocol.orbit))
        if self.across is None:
            return LoadPath(protocol.angle)
        return LoadPath(protocol.angle, free=True, biaxial=is_biaxial(self.targets, self.across))

    @cached_property
    def measured_history(self) -> MeasuredHistory | None:
        return MeasuredHistory(self.test.displacement, self.test.force) if self.test else None

    @property
    def cycles(self) -> int:
        """The number of cycles at each amplitude, for the formulas that ask."""
        if self.targets is None:
            return cycles_of(self.pier)
        path = np.r_[0, self.targets]
        return repeats(path[turning_points(path, 0)[1:]])

    def model(self, pier: Pier, laws: Laws | None, constants: Constants = FITTED) -> AnalysedModel:
        """The model of this pier, which is the case's own under some axial load."""
        model = idealise(pier, laws, constants, load_path=self.load_path)
        if self.spring and self.axial_loads is not None and np.ptp(self.axial_loads):
            raise refusal("model", "the spring is fitted under one axial load, and the protocol changes it")
        return spring_model_of(model) if self.spring else model

    def loading(self, model: PierModel) -> protocols.Loading:
        """The displacement protocol. Raises InputError if it would take too many steps."""
        if self.targets is None:
            loading = loading_of(self.pier, self.pier.protocol.yield_displacement or model.yield_displacement)
        else:
            zeros = np.zeros(len(self.targets))
            across = zeros if self.across is None else self.across
            added = zeros if self.axial_loads is None else self.axial_loads - model.properties.top_load / 1e3
            loading = protocols.Listed(tuple(zip(self.targets.tolist(), across.tolist(), added.tolist(), strict=True)))
        _check_steps(loading, model.yield_displacement, self.pier.model.step_scale)
        return loading

    def with_papers(self) -> "Case":
        """The same case under the papers' laws, whatever the pier asks for."""
        run = with_papers(self.pier)
        return replace(self, pier=run, warnings=(*self.warnings, *options_not_run(self.pier, run)))


def options_not_run(asked: Pier, run: Pier) -> list[Message]:
    """A warning for each key of `model` that one pier gives, and the analysis of the other did not follow."""
    given = {key: value for key, value in asked.model if key in asked.model.model_fields_set and value is not None}
    followed = choose(run.model)
    differing = {key: getattr(followed, key) for key, value in given.items() if getattr(followed, key) != value}
    return [not_used(f"model.{key}", f"the analysis was run with {_shown(value)}") for key, value in differing.items()]


def _shown(option: object) -> str:
    return "its default" if option is None or isinstance(option, Factors) else str(option).lower()


def _check_steps(loading: protocols.Loading, unit: float, scale: float) -> None:
    too_many = refusal("protocol", f"would take more than the limit of {limits.STEPS} steps")
    if isinstance(loading, protocols.Multiples) and loading.limit / loading.unit > limits.STEPS / 10:
        raise too_many
    legs = sum(1 for _ in zip(loading.longest(), range(limits.STEPS + 1), strict=False))
    if legs * 150 / scale <= limits.STEPS:  # no leg takes as many
        return
    count, step_rule = 0, protocols.StepRule(unit, scale)
    for start, target in pairwise(chain([protocols.REST], loading.longest())):
        count += len(step_rule.fractions(start, target))
        if count > limits.STEPS:
            raise too_many


def record_of(path: object) -> text.Source | None:
    """The file that `test.record` names, if it names one."""
    try:
        return text.read(str(path), limits.TABLE_BYTES) if path else None
    except InputError as error:
        raise refusal("test.record", str(error)) from None


def prepare(pier: Pier, record: text.Source | None, protocol: Protocol = None, choices: Choices = NO_CHOICES) -> Case:
    """Read a pier's test and protocol.

    `record` is the file that `test.record` names. A `protocol` that is a record stands in for a missing one.

    `choices` say how to read the protocol's file.
    """
    lateral = bool(pier.test and pier.test.force == "lateral")
    readings = {}
    test = path = None
    if record and pier.test:
        own = Choices.of(pier.test.columns, pier.test.sheet, pier.test.units)
        test = path = read_record(record, True, lateral, own, pier.height)
    if source := _source_of(protocol):
        protocol = read_record(source, False, lateral, choices, pier.height)
    elif choices != NO_CHOICES:
        cause = "`columns`, `sheet` and `file_units` are for a protocol's file"
        raise refusal("protocol", f"{cause}; a pier's own record takes test.columns, test.sheet and test.units")
    if isinstance(protocol, Record):
        path, readings["protocol"] = protocol, protocol.reading
        test = test or (protocol if protocol.force is not None else None)
    elif protocol is not None and not isinstance(protocol, Path):
        path = _listed(protocol)
    response = None
    if test and test.force is not None:
        _check_reach(test, pier)
        response = measured(test.displacement, test.force)
        changes = [*test.reading.changes, *response.changes]
        if lateral:
            effective = response.force + pier.axial_load * response.displacement / pier.height
            response = Response(response.displacement, effective, NOISE)
            changes.append("P-delta was added to the lateral force")
        readings["test"] = replace(test.reading, changes=changes)
        if test is protocol:
            del readings["protocol"]
    if not path:
        return Case(pier, response, None, readings)
    case = Case(pier, response, _targets(path, pier), readings, follows_the_test=response is not None and path is test)
    across = path.across if path.across is not None and path.across.any() else None
    return replace(case, across=across, axial_loads=_checked_loads(path, pier))


def _source_of(protocol: Protocol) -> text.Source | None:
    """A file; or a DataFrame, which is read as its file would be."""
    if isinstance(protocol, str | Path):
        return text.read(protocol, limits.TABLE_BYTES)
    if protocol is not None and hasattr(protocol, "columns") and hasattr(protocol, "to_csv"):
        return text.Source("the DataFrame", protocol.to_csv(index=False).encode())
    return None


def _listed(targets: Iterable[Any]) -> Record:
    """A protocol from a list of targets: displacements, or rows of displacement, across and perhaps axial load."""
    try:
        rows = [tuple(target) if np.ndim(target) else (target,) for target in targets]
        if len({len(row) for row in rows}) > 1 or any(not 1 <= len(row) <= 3 for row in rows):
            raise ValueError("every target needs the same values: displacement, across and axial load, in that order")
        converted = [list(map(units.convert, row, ("mm", "mm", "kN"))) for row in rows]
    except (ValueError, TypeError) as error:
        raise refusal("protocol", str(error)) from None
    if not np.isfinite(converted).all():
        raise refusal("protocol", "every target must be a finite number")
    displacement, *further = np.array(converted).T if rows else [np.array([])]
    return Record(displacement, None, Reading(""), *further)


def _checked_loads(path: Record, pier: Pier) -> Array | None:
    """The protocol's axial loads, each of which the pier must be able to carry."""
    if path.axial_load is None:
        return None
    for load in (path.axial_load.min(), path.axial_load.max()):
        try:
            pier.replace({"axial_load": float(load)})
        except InputError as error:
            raise error.at(path.reading.file or "protocol") from None
    return path.axial_load


def _check_reach(record: Record, pier: Pier) -> None:
    file = record.reading.file
    if not len(record.displacement):
        raise refusal("protocol", "has no target displacement", file)
    moves = record.displacement if record.across is None else np.r_[record.displacement, record.across]
    if (reach := np.abs(moves).max()) > LARGEST_DRIFT * pier.height:
        raise refusal(
            "displacement", f"{reach:g} mm is more than half the height; give the unit with `file_units`", file
        )


def _targets(record: Record, pier: Pier) -> Array:
    _check_reach(record, pier)
    u = record.displacement
    if record.force is None:
        return u
    noise = NOISE * np.abs(u).max()
    return u[turning_points(u, noise)[0 if abs(u[0]) > noise / 2 else 1 :]]  # a record may start away from zero

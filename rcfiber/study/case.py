"""A pier with its loading and its test."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from rcfiber import limits, protocols, units
from rcfiber.arrays import Array
from rcfiber.errors import InputError, refusal
from rcfiber.files import text
from rcfiber.files.records import Record, read_record
from rcfiber.pier.pier import Pier
from rcfiber.response.cycles import NOISE, repeats, turning_points
from rcfiber.response.response import Response, measured

Protocol = str | Path | Iterable[float | str] | None  # a file, or target displacements

LARGEST_DRIFT = 0.5


@dataclass(frozen=True, eq=False)
class Case:
    pier: Pier
    test: Response | None  # in effective force
    targets: Array | None  # given displacements, which take the place of the pier's `protocol`

    @property
    def cycles(self) -> int:
        """At each amplitude, for the formulas that ask."""
        if self.targets is not None:
            path = np.r_[0, self.targets]
            return repeats(path[turning_points(path, 0)[1:]])
        return {"ishibashi-a": 3, "monotonic": 1}.get(self.pier.protocol.kind or "", self.pier.protocol.cycles)

    def loading(self, yield_displacement: float) -> protocols.Loading:
        """Raises InputError if it would take too many steps."""
        loading = self._loading(self.pier.protocol.yield_displacement or yield_displacement)
        _check_steps(loading, yield_displacement, self.pier.model.step_scale)
        return loading

    def _loading(self, unit: float) -> protocols.Loading:
        protocol, height = self.pier.protocol, self.pier.height
        if self.targets is not None:
            return protocols.Listed(tuple(self.targets.tolist()))
        if protocol.drifts:
            tips = [side * drift * height for drift in protocol.drifts for side in (1, -1) * protocol.cycles]
            return protocols.Listed((*tips, 0.0))
        if protocol.kind == "monotonic":
            return protocols.Listed((protocol.drift_limit * height,))
        return protocols.Multiples(unit, protocol.drift_limit * height, protocol.cycles, protocol.kind == "ishibashi-a")


def _check_steps(loading: protocols.Loading, unit: float, scale: float) -> None:
    too_many = refusal("protocol", f"would take more than the limit of {limits.STEPS} steps")
    if isinstance(loading, protocols.Multiples) and loading.limit / loading.unit > limits.STEPS / 10:
        raise too_many
    legs = sum(1 for _ in zip(loading.longest(), range(limits.STEPS + 1), strict=False))
    if legs * 150 / scale <= limits.STEPS:  # no leg takes as many
        return
    count, farthest = 0, 0.0
    for start, target in pairwise(np.r_[0, np.fromiter(loading.longest(), float, min(legs, limits.STEPS))].tolist()):
        count += len(protocols.steps(start, target, np.copysign(farthest, target - start), unit, scale))
        farthest = max(farthest, abs(target))
        if count > limits.STEPS:
            raise too_many


def record_of(path: object) -> text.Source | None:
    """The file that `test.record` names, if it names one."""
    try:
        return text.read(str(path), limits.TABLE_BYTES) if path else None
    except InputError as error:
        raise refusal("test.record", str(error)) from None


def prepare(pier: Pier, record: text.Source | None, protocol: Protocol = None) -> Case:
    """`record` is the file that `test.record` names. A `protocol` that is a record stands in for a missing one."""
    lateral = bool(pier.test and pier.test.force == "lateral")
    test = path = read_record(record, lateral=lateral) if record else None
    origin = record.name if record else ""
    if isinstance(protocol, str | Path):
        path, origin = read_record(text.read(protocol, limits.TABLE_BYTES), False, lateral), str(protocol)
        test = test or path
    elif protocol is not None:
        path, origin = _listed(protocol), ""
    response = None
    if test and test.force is not None:
        _check_reach(test, pier, record.name if record else origin)
        response = measured(test.displacement, test.force)
        if lateral:
            effective = response.force + pier.axial_load * response.displacement / pier.height
            response = Response(response.displacement, effective, NOISE)
    return Case(pier, response, _targets(path, pier, origin) if path else None)


def _listed(targets: Iterable[float | str]) -> Record:
    try:
        values = np.array([units.convert(target, "mm") for target in targets])
    except (ValueError, TypeError) as error:
        raise refusal("protocol", str(error)) from None
    if not np.isfinite(values).all():
        raise refusal("protocol", "every target must be a finite number")
    return Record(values, None)


def _check_reach(record: Record, pier: Pier, file: str) -> None:
    if not len(record.displacement):
        raise refusal("protocol", "has no target displacement", file)
    if (reach := np.abs(record.displacement).max()) > LARGEST_DRIFT * pier.height:
        raise refusal("displacement", f"{reach:g} mm is more than half the height; check the unit", file)


def _targets(record: Record, pier: Pier, file: str) -> Array:
    _check_reach(record, pier, file)
    u = record.displacement
    if record.force is None:
        return u
    noise = NOISE * np.abs(u).max()
    return u[turning_points(u, noise)[0 if abs(u[0]) > noise / 2 else 1 :]]  # a record may start away from zero

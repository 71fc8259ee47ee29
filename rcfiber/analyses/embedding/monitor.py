"""The state, the history and the damage of a pier in the user's model."""

import math
from collections.abc import Iterator

import numpy as np

from rcfiber.messages import Message, Topic, kn, mm, warning
from rcfiber.model.events import EVENTS, Damage, earliest, spring_damage
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel, SpringModel
from rcfiber.opensees import runtime
from rcfiber.opensees.cantilever import FOOTING, PARTS
from rcfiber.opensees.embedded import Added, Half
from rcfiber.opensees.recorders import (
    AXIAL_LOAD,
    BASE_MOMENTS,
    DISPLACEMENTS,
    EFFECTIVE_FORCES,
    ELONGATION,
    INNER,
    TIME,
    TOP_MOMENTS,
    written,
)
from rcfiber.opensees.solver import Probes, Run
from rcfiber.opensees.sums import history_of
from rcfiber.opensees.traces import History, damage_of
from rcfiber.response.at_an_event import largest_until
from rcfiber.response.cycles import NOISE
from rcfiber.response.response import ULTIMATE, Response

OTHER_LOAD = 0.05  # of the load that crushes the concrete: a larger change moves the shear limit noticeably
TOP_MOMENT = 0.5  # of the yield moment, beyond which an elastic top is too stiff
LARGEST_STEP = 0.1  # drift ratio: a static step that moves a pier further has jumped to another equilibrium
_SAPPING = {
    "buckling": "its bars have buckled",
    "crushing": "its core has crushed",
    "fracture": "bars have broken",
    "splice_failure": "its lap has split",
    "shear_failure": "it has failed in shear",
}


class _Recording:
    """The rows that were read of one half."""

    def __init__(self, half: Half) -> None:
        self.half, self.run, self.ops = half, Run(), runtime.openseespy()
        self.probes = Probes(self.ops, half.probes, self.run)
        self.calls = [(getattr(self.ops, name), arguments) for name, arguments in half.recorders.calls]

    def record(self) -> None:
        row = [1.0, self.ops.getTime(), 0.0, 0.0]
        for call, arguments in self.calls:
            row += call(*arguments)
        self.run.record(row)
        self.probes.look()

    def columns(self) -> History:
        times = np.array(self.run.values[1 :: len(self.run.values) // self.run.rows])
        return {TIME: times} | history_of(self.run, self.half.recorders)

    def damage(self, columns: History) -> list[Damage]:
        """The damage of the fibres, or of the spring of each direction."""
        return [
            spring_damage(model.spring, columns[name])
            if isinstance(model, SpringModel)
            else damage_of(model, columns, self.run)
            for model, name in zip(self.half.models, DISPLACEMENTS, strict=False)
        ]


class Monitor:
    """What is read of an embedded pier: at present, or at each step that `record` was called for."""

    def __init__(self, added: Added) -> None:
        self.added, self.recordings = added, [_Recording(half) for half in added.halves]

    @property
    def rows(self) -> int:
        return self.recordings[0].run.rows

    def record(self) -> None:
        for recording in self.recordings:
            recording.record()

    def present(self) -> "Monitor":
        """A monitor that holds one row: the present state."""
        now = Monitor(self.added)
        now.record()
        return now

    def has_jumped(self) -> bool:
        """Whether the present state is far from the last recorded one, as it is after a jump past the collapse."""
        limit = LARGEST_STEP * sum(half.models[0].fibres.properties.height for half in self.added.halves)
        now = self.present().history()
        far = [name for name in DISPLACEMENTS if name in now and abs(now[name][0]) > limit]
        return any(abs(now[name][0] - self.history()[name][-1]) > limit for name in far)

    def history(self) -> History:
        """The columns of the whole pier. Those of two halves add up, or the larger one counts."""
        names = [TIME, *written(self.added.halves[0].recorders)]
        if not self.rows:
            return {name: np.zeros(0) for name in names}
        lower, *others = (recording.columns() for recording in self.recordings)
        whole = {name: lower[name] for name in names}
        for upper in others:
            whole |= _with_the_upper_half(whole, upper)
        if ELONGATION in whole and self.rows > 1:
            whole[ELONGATION] = whole[ELONGATION] - whole[ELONGATION][0]
        return whole

    def parts(self, across: bool) -> dict[str, float]:
        """The parts of the last row's sway, in mm. The shear spring takes what the rigid ones slide."""
        whole = self.history()
        sway = float(whole[DISPLACEMENTS[across]][-1]) if DISPLACEMENTS[across] in whole else 0.0
        if isinstance(self.added.halves[0].models[0], SpringModel):
            return {"spring": sway}
        found = dict.fromkeys([*PARTS, *[FOOTING] * (f"{FOOTING} [mm]" in whole)], 0.0)
        for recording, sign in zip(self.recordings, (1, -1 if across else 1), strict=False):
            columns = recording.columns()
            for part in found:
                found[part] += sign * float(columns.get(f"{INNER}{part} across" if across else f"{part} [mm]", [0])[-1])
        return found | {"shear": found["shear"] + sway - sum(found.values())}

    def _damages(self) -> list[Damage]:
        return [damage for one in self.recordings for damage in one.damage(one.columns())] if self.rows else []

    def _event_rows(self) -> dict[str, float]:
        events = [damage.events for damage in self._damages()]
        return earliest([{event: row for event, row in own.items() if row is not None} for own in events])

    def events(self) -> dict[str, float | None]:
        rows, history = self._event_rows(), self.history()
        sways = [history[name] for name in DISPLACEMENTS if name in history]
        return {e: max(largest_until(sway, rows[e]) for sway in sways) if e in rows else None for e in EVENTS}

    def warnings(self) -> Iterator[Message]:
        """The warnings of the present state, and of the recorded history."""
        now = self.present()
        state = {name: float(values[0]) for name, values in now.history().items()}
        model, events = self.added.halves[0].models[0], self._event_rows().keys() | now._event_rows().keys()
        yield from _of_the_load(model, state)
        yield from self._of_the_top(model.fibres, now)
        if "axial_failure" in events and "shear_failure" in events:
            text = "it has failed in shear, and at this drift would lose its axial load, which its elements still carry"
            yield warning(Topic.DAMAGE, text)
        elif "axial_failure" in events:
            yield warning(Topic.DAMAGE, "it is crushed, and has lost its axial load; only its rubble carries it")
        if damage := [text for event, text in _SAPPING.items() if event in events]:
            text = "{damage}, so it is losing its strength; it now carries {carried:.0%} of its flexural strength"
            yield warning(
                Topic.DAMAGE, text, damage=" and ".join(damage), carried=_carried(self.added.halves[0], state)
            )
        yield from self._of_the_envelope()
        if heights := [one.unhinged_yield for one in (*self._damages(), *now._damages()) if one.unhinged_yield]:
            text = "it would yield {height:.0f} from an end, where it has no hinge"
            yield warning(Topic.INCOMPLETE, text, height=mm(heights[0]))

    def _of_the_envelope(self) -> Iterator[Message]:
        history = self.history()
        if (
            self.rows < 3
            or len(self.added.halves[0].models[0].fibres.directions) + len(self.added.halves[0].models) > 2
        ):
            return  # in two directions, the force along one of them says little of the strength
        response = Response(history[DISPLACEMENTS[0]], history[EFFECTIVE_FORCES[0]], NOISE)
        if "yield" in self._event_rows() and (ultimate := response.falls_to_fraction(ULTIMATE)):
            yield warning(Topic.DAMAGE, "it has lost a fifth of its strength, at {at:.4g}", at=mm(ultimate))

    def _of_the_top(self, model: PierModel, now: "Monitor") -> Iterator[Message]:
        columns = now.recordings[0].columns()
        for name, direction in zip(TOP_MOMENTS, model.directions, strict=False):
            if 1e6 * abs(columns[name][0]) > TOP_MOMENT * direction.yield_force * direction.properties.height:
                if len(self.recordings) == 1:
                    text = "its top carries a large moment, and cannot crack or yield; use double_curvature"
                else:
                    text = "its middle carries a large moment, and cannot crack or yield; its ends bend it the same way"
                yield warning(Topic.METHOD, text)
                return


def _with_the_upper_half(lower: History, upper: History) -> History:
    """The columns that the upper half changes. Across the push, its values have the other sign."""
    changed = {}
    for name in lower.keys() & upper.keys():
        own = -upper[name] if "across" in name else upper[name]
        if name.endswith("[mm]"):
            changed[name] = lower[name] + own
        elif name in EFFECTIVE_FORCES:
            changed[name] = (lower[name] + own) / 2
        elif name in BASE_MOMENTS:
            changed[TOP_MOMENTS[BASE_MOMENTS.index(name)]] = own
        elif name.endswith("_strain"):
            changed[name] = np.maximum(lower[name], own)
    return changed


def _of_the_load(model: AnalysedModel, state: dict[str, float]) -> Iterator[Message]:
    p, load = model.fibres.properties, 1e3 * state[AXIAL_LOAD]
    if abs(load - p.axial_load) > OTHER_LOAD * p.section.concrete_strength * p.section.outline.area:
        limit = "spring" if isinstance(model, SpringModel) else "shear limit"
        text = (
            "it carries {load:.0f}, but its {limit} was built for {built_for:.0f}; "
            "run the model again with that axial_load, and take the worse result"
        )
        yield warning(Topic.METHOD, text, load=kn(load / 1e3), limit=limit, built_for=kn(p.axial_load / 1e3))


def _carried(half: Half, state: dict[str, float]) -> float:
    strengths = [direction.peak_force / 1e3 for model in half.models for direction in model.fibres.directions]
    return math.hypot(*(state[name] / strength for name, strength in zip(EFFECTIVE_FORCES, strengths, strict=False)))

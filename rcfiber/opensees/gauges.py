"""What is read from the cantilever after each step, and the columns of the history that follow from it."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.mechanics.model import Idealisation
from rcfiber.opensees.cantilever import SPRING_LEVER, Cantilever
from rcfiber.opensees.commands import Argument
from rcfiber.opensees.driver import Gauges, Term
from rcfiber.opensees.solver import Run

ONE = 0  # the place in a row that holds a one
TO_MM = 1e3  # our own analyses are in kN and m

# Columns that the events are found from, and that no file holds.
SHORTENING, ROTATION = "hinge shortening", "hinge rotation"


@dataclass(frozen=True)
class Sum:
    """Of terms in a row's values. It adds and scales like the number that it stands for."""

    terms: tuple[Term, ...] = ()

    def __add__(self, other: "Sum") -> "Sum":
        return Sum(self.terms + other.terms)

    def __rmul__(self, factor: float) -> "Sum":
        return Sum(tuple((float(f"{factor * weight:.12g}"), i, j) for weight, i, j in self.terms if factor))

    def __sub__(self, other: "Sum") -> "Sum":
        return self + -1.0 * other


class Reader:
    """Collects the calls that fill a row, and gives each value's place."""

    def __init__(self) -> None:
        self.calls: list[tuple[str, tuple[Argument, ...]]] = []
        self.displacement, self._width = Sum(((1.0, 1, ONE),)), 2

    def call(self, count: int, name: str, *arguments: Argument) -> list[Sum]:
        self.calls.append((name, arguments))
        self._width += count
        return [Sum(((1.0, place, ONE),)) for place in range(self._width - count, self._width)]


def gauges_of(model: Idealisation, pier: Cantilever, slide_stiffness: float) -> Gauges:
    """Each part of the displacement is read from its own element. A positive push turns the nodes clockwise."""
    reader, height = Reader(), model.p.height
    footing_sway = footing_turn = Sum()
    if pier.footing:
        footing_sway, _, footing_turn = reader.call(3, "nodeDisp", pier.footing)
    low_sway, low_rise, low_turn = reader.call(3, "nodeDisp", pier.low)
    middle_sway, middle_rise, middle_turn = reader.call(3, "nodeDisp", pier.middle)
    _, body_slide, body_turn = reader.call(3, "eleResponse", pier.elements["body"], "basicDeformation")

    force = slide_stiffness * (low_sway - footing_sway)  # the stiff spring under the pull-out serves as a load cell
    own_sway = reader.displacement - TO_MM * footing_sway
    parts = {
        "pull_out": -height * (low_turn - footing_turn),
        "hinge": -height * (middle_turn - low_turn),
        "body": -SPRING_LEVER * height * body_turn,
        "shear": TO_MM * (middle_sway - footing_sway - body_slide),  # the link's local y runs against the push
    }
    if pier.footing:
        parts["footing"] = TO_MM * footing_sway - height * footing_turn
    from_rest = {
        "displacement [mm]": reader.displacement,
        "force [kN]": force,
        "effective_force [kN]": force + model.p_delta / 1e3 * own_sway,
        **{f"{name} [mm]": part for name, part in parts.items()},
    }
    absolute = {SHORTENING: TO_MM * (low_rise - middle_rise), ROTATION: low_turn - middle_turn}
    columns = {name: [value.terms] for name, value in (from_rest | absolute).items()}
    return Gauges(reader.calls, {**columns}, list(from_rest))


def history_of(run: Run, gauges: Gauges) -> dict[str, Array]:
    """Every column, for all rows at once. A run that never carried its axial load has one row of zeros."""
    if not run.rows:
        return {name: np.zeros(1) for name in gauges.columns}
    row = np.frombuffer(run.values).reshape(run.rows, -1).T
    history = {}
    for name, sums in gauges.columns.items():
        values = np.max([sum((weight * row[i] * row[j] for weight, i, j in terms), 0 * row[ONE]) for terms in sums], 0)
        history[name] = values - values[0] if name in gauges.from_rest else values
    return history


def written(gauges: Gauges) -> list[str]:
    """The columns of `history.csv`."""
    return [name for name in gauges.columns if name not in (SHORTENING, ROTATION)]

"""The pier on a fixed base under its axial load, in kN, m and t. Every analysis of ours starts from it.

The push is along X. In two directions the top also moves along Y, and Z is up. An equivalent spring has X alone.
"""

from abc import ABC, abstractmethod

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model.inertia import Inertia
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel, SpringModel
from rcfiber.opensees import one_spring, recorders
from rcfiber.opensees.cantilever import add_cantilever
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.driver import NEWTON, Pushing, Recorders
from rcfiber.opensees.pier_axes import Axes
from rcfiber.opensees.readers import Gauges
from rcfiber.opensees.solver import Analysis, Probe, Watched
from rcfiber.opensees.transient import Shaking
from rcfiber.opensees.zero_length import add_top_spring, rigid

TOLERANCE = 5e-4  # on the unbalanced forces, as a fraction of the yield force. In kN and m, moments are of their size.
FOLDED_ROTATION = 2.0  # rad, of a hinge; no target asks for a quarter of it


def _global_axes(b: Builder) -> Axes:
    return Axes(np.eye(3)[b.dimensions - 1], np.eye(3)[0])


def at_height(b: Builder, height: float) -> list[float]:
    return [0.0] * (b.dimensions - 1) + [height * b.length if b.dimensions > 1 else 0.0]


def freedoms(b: Builder, along: float, across: float, up: float, leaning: float = 0.0) -> list[float]:
    """A value for each degree of freedom of a node."""
    return {1: [along], 2: [along, up, leaning], 3: [along, across, up, leaning, leaning, 0.0]}[b.dimensions]


def fix(b: Builder, node: int) -> None:
    b.add("fix", node, *[1] * len(freedoms(b, 0, 0, 0)))


def choose_solver(b: Builder, model: PierModel, tolerance: float, comment: str = "") -> None:
    b.add("constraints", "Plain", comment=comment)
    b.add("numberer", "Plain" if model.is_prismatic else "RCM")
    b.add("system", "BandGeneral")
    b.add("test", "NormUnbalance", tolerance, NEWTON[1])
    b.add("algorithm", *NEWTON[0])


class GravityModel(ABC):
    """The commands up to the axial load, and the parts of an analysis that depend on the kind of model."""

    def __init__(self, model: PierModel, dimensions: int) -> None:
        """Start the model with its two end nodes. A subclass adds the elements, and then calls `_finish`."""
        self.model, self.b = model, Builder(dimensions=dimensions)
        b, weakest = self.b, min(direction.yield_force for direction in model.directions)
        self.tolerance = float(f"{TOLERANCE * weakest * b.force:.3g}")
        b.add("model", "basic", "-ndm", b.dimensions, "-ndf", len(freedoms(b, 0, 0, 0)))
        self.base = b.node(*at_height(b, 0), comment="Base and top")
        self.top = b.node(*at_height(b, model.properties.height))
        fix(b, self.base)
        self.probes: dict[Watched, Probe] = {}
        self.largest_curvature: float | None = None  # beyond which a chain of links has folded up
        self.modes = 1  # the number of periods to report

    def _finish(self) -> None:
        choose_solver(self.b, self.model, self.tolerance, "The pseudo-time is set by hand before each step")
        self.b.add("integrator", "LoadControl", 0.0)
        self.b.add("analysis", "Static")
        self._gravity_commands = len(self.b.commands)

    def analysis(self, programme: Pushing | Shaking, read: Recorders) -> Analysis:
        before, after = self.b.commands[: self._gravity_commands], self.b.commands[self._gravity_commands :]
        return Analysis(before, after, programme, read, self.probes, self.tolerance, self.largest_curvature)

    @abstractmethod
    def protocol_recorders(self) -> Recorders:
        """The recorders of a displacement protocol."""

    @abstractmethod
    def shaking_recorders(self, brief: bool) -> tuple[Recorders, list[int]]:
        """The recorders of a time history, with the places in a row of the top's displacements."""

    @abstractmethod
    def add_masses(self, inertia: Inertia) -> None:
        """Add the masses of a time history."""

    @abstractmethod
    def excitation(self, ground: Array, inertia: Inertia) -> Array:
        """The acceleration to apply to the masses, for this acceleration of the ground."""


class _OfFibres(GravityModel):
    def __init__(self, model: PierModel, top_turns: bool, stiffness_damping: float) -> None:
        super().__init__(model, len(model.directions) + 1)
        b, p = self.b, model.properties
        axes = _global_axes(b).turned(-model.heading)
        tip = b.node(*at_height(b, p.height), comment="Under the top's spring") if top_turns else self.top
        self.pier = add_cantilever(b, model, (self.base, tip), at_height(b, 0), axes, not top_turns, stiffness_damping)
        self.top_spring = add_top_spring(b, model, (tip, self.top), axes) if top_turns else None
        b.define("pattern", "Plain", b.define("timeSeries", "Linear", comment="Axial load"))
        b.add("load", self.top, *freedoms(b, 0.0, 0.0, -p.top_load * b.force))
        for node, weight in self.pier.weights(p.own_weight).items():
            b.add("load", node, *freedoms(b, 0.0, 0.0, -weight * b.force))
        self.probes = self.pier.probes
        self.largest_curvature = None if model.is_prismatic else FOLDED_ROTATION / model.base.length
        self.modes = 2 * len(model.directions) if p.own_weight else 1
        self._finish()

    def _gauges(self) -> Gauges:
        return Gauges(_global_axes(self.b), self.b.dimensions - 1)

    def protocol_recorders(self) -> Recorders:
        return recorders.under_a_protocol(self._gauges(), self.model, self.pier, rigid(self.b, self.model.base))

    def shaking_recorders(self, brief: bool) -> tuple[Recorders, list[int]]:
        slide_stiffness = rigid(self.b, self.model.base)
        return recorders.under_shaking(
            self._gauges(), self.model, self.pier, slide_stiffness, self.top, self.top_spring
        )

    def add_masses(self, inertia: Inertia) -> None:
        b, (*lower, uppermost) = self.b, inertia.own_masses
        for built, mass in zip(self.pier.links, lower, strict=False):
            b.add("mass", built.top, *freedoms(b, mass, mass, 0.0))
        b.add("mass", self.top, *freedoms(b, inertia.mass + uppermost, inertia.mass + uppermost, 0.0, inertia.rotary))

    def excitation(self, ground: Array, inertia: Inertia) -> Array:
        return ground


class _OfOneSpring(GravityModel):
    def __init__(self, model: SpringModel) -> None:
        super().__init__(model.fibres, 1)
        self.element = one_spring.add_oscillator(self.b, model, (self.base, self.top))
        self._finish()

    def protocol_recorders(self) -> Recorders:
        return one_spring.under_a_protocol(self.model, self.element)

    def shaking_recorders(self, brief: bool) -> tuple[Recorders, list[int]]:
        return one_spring.under_shaking(self.model, self.element, self.top, with_speed=not brief)

    def add_masses(self, inertia: Inertia) -> None:
        self.b.add("mass", self.top, inertia.modal_mass)

    def excitation(self, ground: Array, inertia: Inertia) -> Array:
        return inertia.participation * ground


def gravity_model_of(model: AnalysedModel, top_turns: bool = False, stiffness_damping: float = 0.0) -> GravityModel:
    """Build the model up to its axial load. `top_turns` is for a top that carries a moment."""
    return _OfOneSpring(model) if isinstance(model, SpringModel) else _OfFibres(model, top_turns, stiffness_damping)

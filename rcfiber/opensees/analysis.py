"""The pier on a fixed base under its axial load, and then a protocol or a ground motion; in kN, m and t.

The push is along X. In two directions the top also moves along Y, and Z is up. An equivalent spring has X alone.
"""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model.idealisation import Idealisation
from rcfiber.model.inertia import Inertia
from rcfiber.opensees import one_spring, recorders
from rcfiber.opensees.cantilever import Axes, Cantilever, add_cantilever, add_top_spring, rigid
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.driver import NEWTON, Jack, Pushing, Recorders
from rcfiber.opensees.readers import Gauges
from rcfiber.opensees.solver import Analysis
from rcfiber.opensees.transient import Shaking
from rcfiber.protocols import Loading

TOLERANCE = 5e-4  # on the unbalanced forces, as a fraction of the yield force. In kN and m, moments are of their size.
JACK_STIFFNESS = 100  # over that of the model's rigid springs
PROBE_LOAD = 0.02  # of the yield force
PROBE_PATH = 0.0, 1.0, 0.5, 0.0, 0.0  # at each unit of pseudo-time
FOLDED_ROTATION = 2.0  # rad, of a hinge; no target asks for a quarter of it
AVERAGE_ACCELERATION = 0.5, 0.25  # Newmark's gamma and beta, which neither add energy nor take it


@dataclass(frozen=True, eq=False)
class GravityModel:
    """The model up to its axial load."""

    b: Builder
    pier: Cantilever | int  # the latter is the element of an equivalent spring
    top: int
    top_spring: int | None
    tolerance: float
    built: int  # the number of its commands
    largest_curvature: float | None

    @property
    def gauges(self) -> Gauges:
        return Gauges(_global_axes(self.b), self.b.dimensions - 1)

    def analysis(self, programme: Pushing | Shaking, read: Recorders) -> Analysis:
        before, after = self.b.commands[: self.built], self.b.commands[self.built :]
        probes = self.pier.probes if isinstance(self.pier, Cantilever) else {}
        return Analysis(before, after, programme, read, probes, self.tolerance, self.largest_curvature)


def _global_axes(b: Builder) -> Axes:
    return Axes(np.eye(3)[b.dimensions - 1], np.eye(3)[0])


def _at_height(b: Builder, height: float) -> list[float]:
    return [0.0] * (b.dimensions - 1) + [height * b.length if b.dimensions > 1 else 0.0]


def _freedoms(b: Builder, along: float, across: float, up: float, leaning: float = 0.0) -> list[float]:
    """A value for each degree of freedom of a node."""
    return {1: [along], 2: [along, up, leaning], 3: [along, across, up, leaning, leaning, 0.0]}[b.dimensions]


def _fix(b: Builder, node: int) -> None:
    b.add("fix", node, *[1] * len(_freedoms(b, 0, 0, 0)))


def _choose_solver(b: Builder, model: Idealisation, tolerance: float, comment: str = "") -> None:
    b.add("constraints", "Plain", comment=comment)
    b.add("numberer", "RCM" if model.links else "Plain")
    b.add("system", "BandGeneral")
    b.add("test", "NormUnbalance", tolerance, NEWTON[1])
    b.add("algorithm", *NEWTON[0])


def _add_gravity(b: Builder, model: Idealisation, pier: Cantilever, top: int) -> None:
    p = model.properties
    b.define("pattern", "Plain", b.define("timeSeries", "Linear", comment="Axial load"))
    b.add("load", top, *_freedoms(b, 0.0, 0.0, -p.top_load * b.force))
    for node, weight in pier.weights(p.own_weight).items():
        b.add("load", node, *_freedoms(b, 0.0, 0.0, -weight * b.force))


def _gravity_model(model: Idealisation, top_turns: bool = False, stiffness_damping: float = 0.0) -> GravityModel:
    """Build the model up to its axial load. `top_turns` is for a top that carries a moment."""
    b, p = Builder(dimensions=1 if model.spring else len(model.directions) + 1), model.properties
    tolerance = float(f"{TOLERANCE * min(direction.yield_force for direction in model.directions) * b.force:.3g}")
    b.add("model", "basic", "-ndm", b.dimensions, "-ndf", len(_freedoms(b, 0, 0, 0)))
    base, top = b.node(*_at_height(b, 0), comment="Base and top"), b.node(*_at_height(b, p.height))
    _fix(b, base)
    pier: Cantilever | int
    top_spring = None
    if model.spring:
        pier = one_spring.add_oscillator(b, model, (base, top))
    else:
        axes = _global_axes(b).turned(-model.heading)
        tip = b.node(*_at_height(b, p.height), comment="Under the top's spring") if top_turns else top
        pier = add_cantilever(b, model, (base, tip), _at_height(b, 0), axes, not top_turns, stiffness_damping)
        top_spring = add_top_spring(b, model, (tip, top), axes) if top_turns else None
        _add_gravity(b, model, pier, top)
    _choose_solver(b, model, tolerance, "The pseudo-time is set by hand before each step")
    b.add("integrator", "LoadControl", 0.0)
    b.add("analysis", "Static")
    largest_curvature = FOLDED_ROTATION / model.hinge_length if model.links and not model.spring else None
    return GravityModel(b, pier, top, top_spring, tolerance, len(b.commands), largest_curvature)


def analysis_of(model: Idealisation, loading: Loading) -> Analysis:
    gravity_model = _gravity_model(model)
    b, directions = gravity_model.b, range(1, len(model.directions) + 1)
    stiffness = JACK_STIFFNESS * rigid(b, model)
    b.add("loadConst", "-time", 0.0, comment="A stiff spring imposes the displacement, which follows softening well")
    anchor = b.node(*_at_height(b, model.properties.height))
    _fix(b, anchor)
    springs = [b.material("Elastic", stiffness)] * len(directions)
    b.define("element", "zeroLength", anchor, gravity_model.top, "-mat", *springs, "-dir", *directions)
    patterns = []
    for kind in ("Constant", "Linear"):
        series = b.define("timeSeries", kind)
        patterns.append((b.define("pattern", "Plain", series), series))
        b.add("load", gravity_model.top, *_freedoms(b, 0.0, 0.0, 0.0))
    for_a_mm = float(f"{stiffness * b.length:.12g}")
    unit_loads = _freedoms(b, for_a_mm, 0.0, 0.0), _freedoms(b, 0.0, for_a_mm, 0.0), _freedoms(b, 0.0, 0.0, -1.0)
    jack = Jack(gravity_model.top, list(zip(*unit_loads, strict=True)), *patterns)
    moves_across = model.load_path.orbit or model.load_path.free
    unit = (
        min(direction.yield_displacement for direction in model.directions)
        if moves_across
        else model.yield_displacement
    )
    pushing = Pushing(loading, jack, unit, model.options.step_scale)
    if isinstance(gravity_model.pier, Cantilever):
        return gravity_model.analysis(
            pushing, recorders.under_a_protocol(gravity_model.gauges, model, gravity_model.pier, rigid(b, model))
        )
    return gravity_model.analysis(pushing, one_spring.under_a_protocol(model, gravity_model.pier))


def _add_masses(gravity_model: GravityModel, inertia: Inertia) -> None:
    b = gravity_model.b
    b.add("loadConst", "-time", 0.0, comment="The mass sways, and has no inertia up and down")
    if not isinstance(gravity_model.pier, Cantilever):
        b.add("mass", gravity_model.top, inertia.modal_mass)
        return
    *lower, uppermost = inertia.own_masses or [0.0]
    for built, mass in zip(gravity_model.pier.links, lower, strict=False):
        b.add("mass", built.top, *_freedoms(b, mass, mass, 0.0))
    b.add(
        "mass",
        gravity_model.top,
        *_freedoms(b, inertia.mass + uppermost, inertia.mass + uppermost, 0.0, inertia.rotary),
    )


def shaking_of(
    model: Idealisation, inertia: Inertia, ground: Array, step: float, displacement_limit: float, brief: bool = False
) -> Analysis:
    """The time-history analysis.

    `ground` has a row for each direction that is shaken, in m/s² at each step. `displacement_limit` is in mm. A
    `brief` one need not give its energies.
    """
    gravity_model = _gravity_model(model, inertia.rotary > 0, inertia.stiffness_damping)
    b = gravity_model.b
    _add_masses(gravity_model, inertia)
    comment = "A small probe load, for the period"
    series = b.define("timeSeries", "Path", "-dt", 1.0, "-values", *PROBE_PATH, comment=comment)
    probe_load = b.define("pattern", "Plain", series)
    b.add("load", gravity_model.top, *_freedoms(b, PROBE_LOAD * model.yield_force * b.force, 0.0, 0.0))

    later = Builder()
    later.add("wipeAnalysis")
    later.add("setTime", 0.0)
    _choose_solver(later, model, gravity_model.tolerance)
    later.add("integrator", "Newmark", *AVERAGE_ACCELERATION)
    later.add("analysis", "Transient")
    if isinstance(gravity_model.pier, Cantilever):
        ends = gravity_model.top, gravity_model.top_spring
        read, sways = recorders.under_shaking(gravity_model.gauges, model, gravity_model.pier, rigid(b, model), *ends)
    else:
        read, sways = one_spring.under_shaking(model, gravity_model.pier, gravity_model.top, with_speed=not brief)
        ground = inertia.participation * ground
    shaking = Shaking(
        ground=ground.tolist(),
        step=step,
        damping=inertia.on_the_mass * inertia.damping,
        damping_period=inertia.damping_period,
        probe_load=probe_load,
        to_dynamics=[(command.name, command.arguments) for command in later.commands],
        first_tag=b.next_tag,
        sways=sways,
        displacement_limit=displacement_limit * b.length,
        modes=2 * len(model.directions) if model.properties.own_weight and not model.spring else 1,
    )
    return gravity_model.analysis(shaking, read)

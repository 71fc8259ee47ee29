"""The analyses of a pier on a fixed base: a displacement protocol, or a ground motion. They are in kN, m and t."""

from rcfiber.arrays import Array
from rcfiber.model.inertia import Inertia
from rcfiber.model.spring_model import AnalysedModel
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.driver import Jack, Pushing
from rcfiber.opensees.gravity_model import at_height, choose_solver, fix, freedoms, gravity_model_of
from rcfiber.opensees.solver import Analysis
from rcfiber.opensees.transient import Shaking
from rcfiber.opensees.zero_length import rigid
from rcfiber.protocols import Loading

JACK_STIFFNESS = 100  # over that of the model's rigid springs
PROBE_LOAD = 0.02  # of the yield force
PROBE_PATH = 0.0, 1.0, 0.5, 0.0, 0.0  # at each unit of pseudo-time
AVERAGE_ACCELERATION = 0.5, 0.25  # Newmark's gamma and beta, which neither add energy nor take it


def analysis_of(analysed: AnalysedModel, loading: Loading) -> Analysis:
    model, gravity_model = analysed.fibres, gravity_model_of(analysed)
    b, directions = gravity_model.b, range(1, len(model.directions) + 1)
    stiffness = JACK_STIFFNESS * rigid(b, model.base)
    b.add("loadConst", "-time", 0.0, comment="A stiff spring imposes the displacement, which follows softening well")
    anchor = b.node(*at_height(b, model.properties.height))
    fix(b, anchor)
    springs = [b.material("Elastic", stiffness)] * len(directions)
    b.define("element", "zeroLength", anchor, gravity_model.top, "-mat", *springs, "-dir", *directions)
    patterns = []
    for kind in ("Constant", "Linear"):
        series = b.define("timeSeries", kind)
        patterns.append((b.define("pattern", "Plain", series), series))
        b.add("load", gravity_model.top, *freedoms(b, 0.0, 0.0, 0.0))
    for_a_mm = float(f"{stiffness * b.length:.12g}")
    unit_loads = freedoms(b, for_a_mm, 0.0, 0.0), freedoms(b, 0.0, for_a_mm, 0.0), freedoms(b, 0.0, 0.0, -1.0)
    jack = Jack(gravity_model.top, list(zip(*unit_loads, strict=True)), *patterns)
    moves_across = model.load_path.orbit or model.load_path.free
    unit = (
        min(direction.yield_displacement for direction in model.directions)
        if moves_across
        else model.yield_displacement
    )
    pushing = Pushing(loading, jack, unit, model.options.step_scale)
    return gravity_model.analysis(pushing, gravity_model.protocol_recorders())


def shaking_of(
    analysed: AnalysedModel,
    inertia: Inertia,
    ground: Array,
    step: float,
    displacement_limit: float,
    brief: bool = False,
) -> Analysis:
    """The time-history analysis.

    `ground` has a row for each direction that is shaken, in m/s² at each step. `displacement_limit` is in mm. A
    `brief` one need not give its energies.
    """
    model, gravity_model = analysed.fibres, gravity_model_of(analysed, inertia.rotary > 0, inertia.stiffness_damping)
    b = gravity_model.b
    b.add("loadConst", "-time", 0.0, comment="The mass sways, and has no inertia up and down")
    gravity_model.add_masses(inertia)
    comment = "A small probe load, for the period"
    series = b.define("timeSeries", "Path", "-dt", 1.0, "-values", *PROBE_PATH, comment=comment)
    probe_load = b.define("pattern", "Plain", series)
    b.add("load", gravity_model.top, *freedoms(b, PROBE_LOAD * model.yield_force * b.force, 0.0, 0.0))

    later = Builder()
    later.add("wipeAnalysis")
    later.add("setTime", 0.0)
    choose_solver(later, model, gravity_model.tolerance)
    later.add("integrator", "Newmark", *AVERAGE_ACCELERATION)
    later.add("analysis", "Transient")
    read, sways = gravity_model.shaking_recorders(brief)
    shaking = Shaking(
        ground=gravity_model.excitation(ground, inertia).tolist(),
        step=step,
        damping=inertia.on_the_mass * inertia.damping,
        damping_period=inertia.damping_period,
        probe_load=probe_load,
        to_dynamics=[(command.name, command.arguments) for command in later.commands],
        first_tag=b.next_tag,
        sways=sways,
        displacement_limit=displacement_limit * b.length,
        modes=gravity_model.modes,
    )
    return gravity_model.analysis(shaking, read)

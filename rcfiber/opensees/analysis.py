"""The cantilever on a fixed base under its axial load and a protocol, in kN and m; and its results, in N and mm."""

from rcfiber.arrays import Array
from rcfiber.mechanics.events import Motion
from rcfiber.mechanics.model import Idealisation
from rcfiber.opensees import gauges
from rcfiber.opensees.cantilever import FOOTING, PARTS, UPRIGHT, add_cantilever, rigid
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.driver import NEWTON
from rcfiber.opensees.solver import Analysis, Run
from rcfiber.protocols import Loading

TOLERANCE = 5e-4  # on the unbalanced forces, as a share of the yield force. In kN and m, moments are of their size.


def analysis_of(model: Idealisation, loading: Loading) -> Analysis:
    b, p = Builder(), model.p
    height, stiff = p.height * b.length, rigid(b, model)
    tolerance = float(f"{TOLERANCE * model.yield_force * b.force:.3g}")
    b.add("model", "basic", "-ndm", 2, "-ndf", 3)
    base, top = b.node(0, 0, comment="Base and top"), b.node(0, height)
    b.add("fix", base, 1, 1, 1)
    pier = add_cantilever(b, model, (base, top), (0, 0), UPRIGHT)
    series = b.define("timeSeries", "Linear", comment="Axial load")
    b.define("pattern", "Plain", series)
    b.add("load", top, 0.0, -p.axial_load * b.force, 0.0)
    b.add("constraints", "Plain", comment="The pseudo-time is set by hand before each step")
    b.add("numberer", "Plain")
    b.add("system", "BandGeneral")
    b.add("test", "NormUnbalance", tolerance, NEWTON[1])
    b.add("algorithm", *NEWTON[0])
    b.add("integrator", "LoadControl", 0.0)
    b.add("analysis", "Static")

    built = len(b.commands)
    b.add("loadConst", "-time", 0.0, comment="A stiff spring imposes the displacement, which follows softening well")
    anchor = b.node(0, height)
    b.add("fix", anchor, 1, 1, 1)
    b.define("element", "zeroLength", anchor, top, "-mat", b.material("Elastic", 100 * stiff), "-dir", 1)
    b.define("pattern", "Plain", series)
    b.add("load", top, 100 * stiff * b.length, 0.0, 0.0)
    return Analysis(
        model=b.commands[:built],
        pushing=b.commands[built:],
        gauges=gauges.gauges_of(model, pier, stiff),
        hinge=pier.elements["hinge"],
        probes=pier.probes,
        tolerance=tolerance,
        yield_displacement=model.yield_displacement,
        step_scale=model.options.step_scale,
        loading=loading,
    )


def motion_of(history: dict[str, Array], run: Run) -> Motion:
    parts = [part for part in (*PARTS, FOOTING) if f"{part} [mm]" in history]
    return Motion(
        displacement=history["displacement [mm]"],
        effective_force=1e3 * history["effective_force [kN]"],
        parts={part: history[f"{part} [mm]"] for part in parts},
        hinge_shortening=history[gauges.SHORTENING],
        hinge_rotation=history[gauges.ROTATION],
        broken=run.damage,
    )

"""The cantilever on a fixed base under its axial load and a protocol, in kN and m; and its results, in N and mm."""

import numpy as np

from rcfiber.mechanics.events import Motion
from rcfiber.mechanics.model import Idealisation
from rcfiber.opensees.cantilever import UPRIGHT, add_cantilever, parts, rigid
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.solver import COLUMNS, NEWTON, Analysis, Run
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
        driver=b.commands[built:],
        nodes=(*pier.nodes, top),
        hinge=pier.elements["hinge"],
        probes=pier.probes,
        shear_stiffness=stiff,
        p_delta=model.p_delta * b.force,
        tolerance=tolerance,
        yield_displacement=model.yield_displacement,
        step_scale=model.options.step_scale,
        loading=loading,
    )


def motion_of(run: Run, analysis: Analysis, height: float) -> Motion:
    """Displacements count from the state under the axial load, and the hinge's deformations from none at all."""
    rows = np.array(run.rows).reshape(-1, COLUMNS)
    u, slide, _, low_turn, _, middle_turn, top_turn = (rows - rows[0]).T
    return Motion(
        displacement=u,
        effective_force=1e3 * (slide * analysis.shear_stiffness + analysis.p_delta * u),
        parts=parts(u, (-low_turn, -middle_turn, -top_turn), height),
        hinge_shortening=1e3 * (rows[:, 2] - rows[:, 4]),
        hinge_rotation=rows[:, 3] - rows[:, 5],
        broken=run.damage,
    )

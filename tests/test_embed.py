import numpy as np
import pytest

import rcfiber
from tests.helpers import A2, FORCE, PARTS, SHAPES, SQUAT, U

SCALES = {
    ("N", "mm"): (1e3, 1),
    ("kN", "m"): (1, 1e-3),
    ("kip", "in"): (1 / 4.4482216152605, 1 / 25.4),
}  # of a kN and a mm


def frame(ops, *points):
    size = len(points[0])
    ops.model("basic", "-ndm", size, "-ndf", 3 * (size - 1))
    for tag, point in enumerate(points, 1):
        ops.node(tag, *map(float, point))
    ops.fix(1, *[1] * 3 * (size - 1))


def hold(ops, node, load):
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(node, *map(float, load))
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.loadConst("-time", 0.0)


def advance(ops, node, freedom, step, halvings=2):
    """As the manual advises: Newton, then Krylov from the initial stiffness, then a smaller step."""
    ops.integrator("DisplacementControl", node, freedom, step)
    for algorithm in (["Newton"], ["KrylovNewton", "-increment", "initial"]):
        ops.algorithm(*algorithm)
        if ops.analyze(1) == 0:
            return
    assert halvings
    for _ in range(2):
        advance(ops, node, freedom, step / 2, halvings - 1)


def push(ops, node, freedom, displacements):
    """The force at each displacement, by plain displacement control."""
    ops.pattern("Plain", 2, 1)
    ops.load(node, *np.eye(len(ops.nodeDisp(node)))[freedom - 1].tolist())
    forces = []
    for step in np.diff(displacements):
        advance(ops, node, freedom, float(step))
        forces.append(ops.getLoadFactor(2))
    return np.r_[0, forces]


@pytest.mark.parametrize(
    ("pier", "units", "top", "freedom", "options"),
    [
        (A2, ("N", "mm"), (0, 1), 1, {}),
        (A2, ("kip", "in"), (-1, 0), 2, {}),
        (SQUAT, ("kN", "m"), (0, 1), 1, {}),
        (SHAPES["tee"], ("N", "mm"), (0, 0, 1), 1, {}),
        (SHAPES["tee"], ("kN", "m"), (0, 1, 0), 3, {"push": (0, 0, 1)}),
        (A2.replace({"model.laws": "papers"}), ("kN", "m"), (0, 0, 1), 2, {"push": (0, 1, 0)}),
    ],
    ids=range(6),
)
def test_an_embedded_pier_matches_a_run(ops, pier, units, top, freedom, options):
    history = rcfiber.simulate(pier, pier.height * np.array([0.004, -0.01, 0.02, -0.02])).history
    (force, length), up = SCALES[units], np.array(top)
    frame(ops, 0 * up, up * pier.height * length)
    added = rcfiber.add_pier(pier, 1, 2, units=units, **options)
    hold(ops, 2, np.r_[-up * pier.axial_load * force, [0] * (2 * len(up) - 3)])
    at_rest = np.array(list(added.parts().values()))
    forces = push(ops, 2, freedom, history[U] * length) / force
    assert forces == pytest.approx(history[FORCE].to_numpy(), abs=0.005 * history[FORCE].max())
    parts = (np.array(list(added.parts().values())) - at_rest) / length
    assert parts == pytest.approx(history[PARTS].iloc[-1].to_numpy(), abs=0.05)


def test_shear_and_moment_pass_to_a_base_that_moves(ops):
    frame(ops, (0, 0), (0, 0), (0, 1150))
    for tag, stiffness in enumerate((5e4, 1e7, 1e11), 1):
        ops.uniaxialMaterial("Elastic", tag, stiffness)
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, 2, 3, "-dir", 1, 2, 3)
    added = rcfiber.add_pier(A2, 2, 3)
    hold(ops, 3, (1e5, -5e5, 0))
    ops.reactions()
    sway, (slide, _, turn) = ops.nodeDisp(3, 1), ops.nodeDisp(2)
    assert ops.nodeReaction(1) == pytest.approx([-1e5, 5e5, 1e5 * 1150 + 5e5 * (sway - slide)], rel=1e-4)
    assert sum(added.parts().values()) == pytest.approx(sway - slide + turn * 1150)
    assert min(added.parts().values()) > 0


def test_double_curvature_is_two_cantilevers(ops):
    history = rcfiber.simulate(A2, [20, -20]).history
    frame(ops, (0, 0), (0, 2300))
    ops.fix(2, 0, 0, 1)
    added = rcfiber.add_pier(A2, 1, 2, double_curvature=True)
    hold(ops, 2, (0, -156.8e3, 0))
    assert push(ops, 2, 1, 2 * history[U]) / 1e3 == pytest.approx(history[FORCE].to_numpy(), abs=1.3)
    assert list(added.parts().values()) == pytest.approx(2 * history[PARTS].iloc[-1].to_numpy(), abs=0.1)


def test_the_other_axis_is_an_elastic_beam(ops):
    """In a slender square pier, it has about the secant stiffness at yield of the plane of loading."""
    pier = A2.replace({"height": 4000, "axial_load": 0})
    result = rcfiber.simulate(pier, [70])
    at_yield = result.summary["simulation"]["events"]["yield"]
    frame(ops, (0, 0, 0), (0, 0, 4000))
    rcfiber.add_pier(pier, 1, 2)
    hold(ops, 2, (0, 1e6, 0, 0, 0, 1e6))
    assert 1e3 / ops.nodeDisp(2, 2) == pytest.approx(
        np.interp(at_yield, result.history[U], result.history[FORCE]) / at_yield, rel=0.15
    )
    assert ops.nodeDisp(2, 6) == pytest.approx(1e6 * 4000 / (0.2 * 22_926 / 2.4 * 0.141 * 400**4), rel=0.02)


def test_tags_do_not_collide_and_nothing_is_wiped(ops):
    frame(ops, (0, 0), (0, 1150))
    first = rcfiber.add_pier(A2, 1, 2)
    ours = first.nodes[0] + 1000  # just where the next pier would go
    ops.node(ours, 5.0, 5.0)
    second = rcfiber.add_pier(A2, 1, 2)
    assert sorted(ops.getNodeTags()) == sorted([1, 2, ours, *first.nodes, *second.nodes])
    assert sorted(ops.getEleTags()) == sorted([*first.elements.values(), *second.elements.values()])


@pytest.mark.parametrize("size", [2, 3])
def test_the_section_and_the_pull_out_in_the_users_own_element(ops, size):
    """They peak a little above the 251 kN that the design curves give by hand."""
    up = np.eye(size)[-1]
    frame(ops, 0 * up, 0 * up, 1150 * up)
    papers = A2.replace({"model.laws": "papers"})
    rcfiber.add_pull_out(papers, 1, 2)
    ops.geomTransf("Linear", 1, *[(), (0.0, 1.0, 0.0)][size - 2])
    ops.beamIntegration("Lobatto", 1, rcfiber.add_section(papers), 4)
    ops.element("forceBeamColumn", 1, 2, 3, 1, 1)
    hold(ops, 3, np.r_[-156.8e3 * up, [0] * (2 * size - 3)])
    assert 240e3 < push(ops, 3, 1, np.linspace(0, 12, 40))[-1] < 270e3
    assert 0.001 < np.abs(ops.nodeDisp(2)[size:]).max() < 0.006


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: rcfiber.add_pier(A2, 1, 9), "no node 9"),
        (lambda: rcfiber.add_pier(A2, 1, 2, units=("kN", "m")), "check `units`"),
        (lambda: rcfiber.add_pier(A2, 1, 2, units=("mm", "N")), "needs a force"),
        (lambda: rcfiber.add_pier(A2, 1, 2, push=(1, 0, 0)), "3D"),
        (lambda: rcfiber.add_pier("pier.toml", 1, 2), "must be a Pier"),
        (lambda: rcfiber.add_pull_out(A2, 1, 2), "same point"),
    ],
)
def test_a_bad_call_adds_nothing(ops, call, cause):
    frame(ops, (0, 0), (0, 1150))
    with pytest.raises(rcfiber.InputError, match=cause):
        call()
    assert (ops.getNodeTags(), ops.getEleTags()) == ([1, 2], [])


def test_a_model_without_rotations_is_refused(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    ops.node(1, 0.0, 0.0)
    with pytest.raises(rcfiber.InputError, match="-ndf 3"):
        rcfiber.add_pier(A2, 1, 1)

import json

import numpy as np
import pytest

import rcfiber
from rcfiber.model.body import gross_rigidity
from rcfiber.pier.resolve import resolve
from tests.helpers import A2, FORCE, PARTS, ROOT, SHAPES, SQUAT, U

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
    """As a user's own script does: Newton, then Krylov from the initial stiffness, then a smaller step."""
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
    """In 3D, that is a run in two directions that hardly moves across, and the top is held that way."""
    tips = pier.height * np.array([0.004, -0.01, 0.02, -0.02])
    history = rcfiber.simulate(pier, tips if len(top) == 2 else np.c_[tips, np.full(4, 1e-9)]).history
    (force, length), up = SCALES[units], np.array(top)
    frame(ops, 0 * up, up * pier.height * length)
    if len(top) == 3:
        ops.fix(2, *(1 - up - np.eye(3, dtype=int)[freedom - 1]).tolist(), 0, 0, 0)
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


@pytest.mark.parametrize("short", [False, True], ids=["flexure", "shear"])
def test_a_round_pier_is_as_strong_across_as_along(ops, short):
    pier = SHAPES["circle"].replace({"height": 500, "ties.size": "D6", "ties.spacing": 200} if short else {})
    peaks = []
    for freedom in (1, 2):
        ops.wipe()
        frame(ops, (0, 0, 0), (0, 0, pier.height))
        with pytest.warns(UserWarning, match="no measured test in two directions|may fail in shear"):
            added = rcfiber.add_pier(pier, 1, 2)
        hold(ops, 2, (0, 0, -156.8e3, 0, 0, 0))
        peaks.append(push(ops, 2, freedom, np.linspace(0, 0.03 * pier.height, 120)).max() / 1e3)
        assert sum(added.parts(across=freedom == 2).values()) == pytest.approx(0.03 * pier.height)
    assert peaks == pytest.approx([rcfiber.simulate(pier, [0.03 * pier.height]).history[FORCE].max()] * 2, rel=0.03)


def test_torsion_is_a_fifth_of_the_gross(ops):
    frame(ops, (0, 0, 0), (0, 0, 1150))
    rcfiber.add_pier(A2, 1, 2)
    hold(ops, 2, (0, 0, 0, 0, 0, 1e6))
    assert ops.nodeDisp(2, 6) == pytest.approx(1e6 * 1150 / (0.2 * 22_926 / 2.4 * 0.141 * 400**4), rel=0.02)


@pytest.mark.parametrize("restraint", [0, 1, 4, 1e6], ids=["free", "soft", "stiff", "fixed"])
@pytest.mark.parametrize("halves", [1, 2], ids=["cantilever", "double"])
@pytest.mark.parametrize(("height", "pull_out"), [(1150, False), (2000, True)])
def test_uncracked_it_is_a_beam(ops, height, pull_out, halves, restraint):
    """Timoshenko's, in both directions, under a force and under a moment at its top."""
    pier, length = A2.replace({"height": height, "model.pull_out": pull_out}), halves * height
    bending, shear = gross_rigidity(resolve(pier)[0].section), 22_926 / 2.4 * 400**2 / 1.2
    flexibility = np.array([[length**3 / 3 + length * bending / shear, length**2 / 2], [length**2 / 2, length]])
    spring = restraint * bending / length
    expected = np.linalg.inv(np.linalg.inv(flexibility / bending) + np.diag([0, spring]))
    frame(ops, (0, 0, 0), (0, 0, length), (0, 0, length))
    ops.fix(3, *[1] * 6)
    ops.uniaxialMaterial("Elastic", 1, spring + 1e-9)
    ops.element("zeroLength", 1, 3, 2, "-mat", 1, 1, "-dir", 4, 5)
    rcfiber.add_pier(pier, 1, 2, double_curvature=halves == 2)
    hold(ops, 2, (100, 0, -1e4, 1e5, 0, 0))
    assert 100 / ops.nodeDisp(2, 1) == pytest.approx(1 / expected[0, 0], rel=0.1)
    assert 1e5 / ops.nodeDisp(2, 4) == pytest.approx(1 / expected[1, 1], rel=0.1)


def test_the_period_without_an_axial_load(ops):
    pier = A2.replace({"height": 4000, "axial_load": 0})
    frame(ops, (0, 0), (0, 4000))
    rcfiber.add_pier(pier, 1, 2)
    ops.mass(2, 16.0, 16.0, 0.0)
    hold(ops, 2, (0, 0, 0))
    stiffness = 3 * gross_rigidity(resolve(pier)[0].section) / 4000**3
    assert ops.eigen("-fullGenLapack", 1)[0] ** 0.5 == pytest.approx((stiffness / 16) ** 0.5, rel=0.05)
    assert push(ops, 2, 1, [0, 0.01])[-1] > 0


def test_after_a_reset_it_fails_again(ops):
    frame(ops, (0, 0), (0, 600))
    rcfiber.add_pier(SQUAT, 1, 2)
    hold(ops, 2, (0, -156.8e3, 0))
    first = push(ops, 2, 1, np.linspace(0, 30, 200))
    ops.remove("loadPattern", 2)
    ops.reset()
    ops.integrator("LoadControl", 0.0)
    assert ops.analyze(1) == 0
    assert push(ops, 2, 1, np.linspace(0, 30, 200)) == pytest.approx(first, abs=1)
    assert first[-1] < 0.3 * first.max()


def test_an_imposed_displacement_with_the_transformation_handler(ops):
    frame(ops, (0, 0), (0, 1150))
    rcfiber.add_pier(A2, 1, 2)
    hold(ops, 2, (0, -156.8e3, 0))
    ops.wipeAnalysis()
    ops.pattern("Plain", 2, 1)
    ops.sp(2, 1, 1.0)
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-6, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.5)
    ops.analysis("Static")
    assert ops.analyze(40) == 0
    ops.reactions()
    assert -ops.nodeReaction(1, 1) / 1e3 == pytest.approx(rcfiber.simulate(A2, [20]).history[FORCE].iloc[-1], rel=0.01)


@pytest.mark.parametrize("size", [2, 3])
def test_the_model_prints_as_json(ops, tmp_path, size):
    up = np.eye(size)[-1]
    frame(ops, 0 * up, 600 * up)
    added = rcfiber.add_pier(SQUAT, 1, 2)
    ops.printModel("-JSON", "-file", str(tmp_path / "model.json"))
    elements = json.loads((tmp_path / "model.json").read_text())["StructuralAnalysisModel"]["geometry"]["elements"]
    assert {element["name"] for element in elements} == set(added.elements.values())


def test_it_says_what_its_elements_do_not_follow(ops):
    pier = rcfiber.load(ROOT / "examples" / "shear_failure.toml")
    frame(ops, (0, 0), (0, 1800))
    with pytest.warns(UserWarning, match="built for 900 kN and does not follow"):
        added = rcfiber.add_pier(pier, 1, 2)
    hold(ops, 2, (0, -2500e3, 0))
    assert ["carries 2500 kN" in warning for warning in added.warnings()] == [True]
    push(ops, 2, 1, np.linspace(0, 120, 400))
    assert "would lose its axial load" in added.warnings()[1]


def test_a_cantilever_with_a_held_top_says_that_it_cannot_yield_there(ops):
    frame(ops, (0, 0), (0, 4000))
    ops.fix(2, 0, 0, 1)
    added = rcfiber.add_pier(A2.replace({"height": 4000}), 1, 2)
    hold(ops, 2, (0, -156.8e3, 0))
    assert added.warnings() == []
    push(ops, 2, 1, np.linspace(0, 40, 80))
    assert "use double_curvature" in added.warnings()[0]


def test_a_squat_pier_in_double_curvature_is_named(ops):
    frame(ops, (0, 0), (0, 1600))
    with pytest.warns(UserWarning, match="model.hinge_length"):
        rcfiber.add_pier(A2.replace({"height": 800}), 1, 2, double_curvature=True)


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

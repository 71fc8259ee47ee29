"""The model against beam theory, equilibrium, symmetry and the papers' laws."""

import numpy as np
import pytest

import rcfiber
from rcfiber.analyses.section.section_study import SectionStudy
from rcfiber.model.idealise import idealise
from rcfiber.opensees import runtime
from rcfiber.opensees.analysis import analysis_of
from rcfiber.opensees.driver import Stepper, follow
from rcfiber.pier.resolve import resolve
from rcfiber.protocols import Listed
from tests.helpers import A2, EFFECTIVE, FORCE, PARTS, SHAPES, SQUAT, U

PAPERS = A2.replace({"model.laws": "papers"})
MANY_CYCLES = A2.replace(
    {"protocol.drifts": [0.01, 0.02, 0.04, 0.06, 0.08, 0.1], "protocol.kind": None, "protocol.cycles": 8}
)


def simulated(pier, **options):
    return rcfiber.simulate(pier, **options).summary["simulation"]


@pytest.mark.parametrize("height", [1150, 4000])
@pytest.mark.parametrize("laws", ["default", "papers"])
def test_uncracked_stiffness_is_beam_theorys(height, laws):
    pier = A2.replace({"height": height, "model.pull_out": False, "model.laws": laws, "concrete.modulus": 23_000})
    last = rcfiber.simulate(pier, [2e-5 * height]).history.iloc[-1]
    bars = np.pi / 4 * 19.1**2 * (10 * 160**2 + 4 * 80**2)
    bending = height**3 / (3 * (23_000 * 400**4 / 12 + (182_987 - 23_000) * bars))
    shear = 1.2 * height / (23_000 / 2.4 * 160e3)
    assert 1e3 * last[EFFECTIVE] / last[U] == pytest.approx(1 / (bending + shear), rel=0.03)
    assert last["shear [mm]"] == pytest.approx(1e3 * last[EFFECTIVE] * shear, rel=0.01)


@pytest.mark.parametrize("shape", ["rectangle", "circle", "hollow-rectangle", "tee"])
def test_the_base_moment_is_the_sections(shape):
    pier = SHAPES[shape].replace({"model.laws": "papers"})
    history = rcfiber.simulate(pier, [0.02 * pier.height]).history[15:]
    curvature, moment, _ = SectionStudy(pier).moment_curvature.values()
    length = 52 * pier.height**-0.6 * resolve(pier)[0].section.depth
    hinge = history["hinge [mm]"] / (length * (pier.height - length / 2))
    assert (history[EFFECTIVE] * pier.height / 1e3).to_numpy() == pytest.approx(
        np.interp(hinge, curvature, moment), rel=0.035
    )


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("load", [-150, 900])
def test_the_parts_add_up(shape, load):
    """Each is read from its own element, and the whole is what was imposed at the top."""
    pier = SHAPES[shape].replace({"axial_load": load})
    result = rcfiber.simulate(pier, [0.02 * pier.height, -0.02 * pier.height])
    history = result.history
    assert result.completed
    assert (history.loc[0, [U, FORCE, EFFECTIVE, *PARTS]] == 0).all()
    assert history[PARTS].sum(axis=1).to_numpy() == pytest.approx(history[U], abs=1e-4)
    assert (history.loc[history[U].idxmax(), PARTS] > 0).all()


@pytest.mark.parametrize("load", [-150, 900])
def test_the_effective_force_is_the_base_reactions_moment(ops, load):
    pier = A2.replace({"axial_load": load})
    last = rcfiber.simulate(pier, [30]).history.iloc[-1]
    analysis = analysis_of(idealise(pier), Listed(((30.0, 0.0, 0.0),)))
    stepper = Stepper(ops, analysis.tolerance)
    runtime.execute(analysis.model)
    stepper.apply_gravity()
    runtime.execute(analysis.after_gravity)
    follow(stepper, analysis.programme, analysis.recorders, lambda row: None)
    ops.reactions()
    shear, _, moment = ops.nodeReaction(1)
    assert (-shear, moment / 1.15) == pytest.approx((last[FORCE], last[EFFECTIVE]), rel=0.001)
    assert abs(last[EFFECTIVE] - last[FORCE]) > 3


def test_p_delta_takes_lateral_force_and_leaves_the_moment():
    pier = A2.replace({"axial_load": 1000})
    on, off = (rcfiber.simulate(pier.replace({"model.p_delta": flag}), [40]).history.iloc[-1] for flag in (True, False))
    assert on[FORCE] == pytest.approx(off[FORCE] - 1000 * 40 / 1150, rel=0.002)


def test_pull_out_at_yield_is_the_slip_formulas():
    """Table 3 prints 1.81 mm of pull-out for A2 at yield. The yield load, 200.4 kN, is recomputed by its rules."""
    history = rcfiber.simulate(PAPERS, [10]).history
    assert np.interp(200.4, history[EFFECTIVE], history["pull_out [mm]"]) == pytest.approx(1.81, rel=0.25)


@pytest.mark.parametrize("pier", [A2, PAPERS, SHAPES["circle"].replace({"bars.count": 21}), SQUAT], ids=range(4))
def test_a_mirrored_protocol_gives_mirrored_forces(pier):
    targets = pier.height * np.array([0.005, -0.01, 0.03, -0.02, 0.05, -0.06, 0])
    one, other = (rcfiber.simulate(pier, side * targets).history for side in (1, -1))
    assert one[FORCE].to_numpy() == pytest.approx(-other[FORCE], abs=0.003 * one[FORCE].max())


def test_an_unsymmetric_section_takes_no_false_moment(ops):
    """Under a load at the gross centroid, the section's fibres have no moment about that centroid."""
    pier = SHAPES["tee"]
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 1)
    ops.element("zeroLengthSection", 1, 1, 2, rcfiber.add_section(pier))
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -1e5, 0.0, 0.0)
    ops.analysis("Static", "-noWarnings")
    assert ops.analyze(1) == 0
    ops.reactions()
    steel = 182_987 * np.pi / 4 * 19.1**2 * (8 * (45 - 165.976) + 3 * (355 - 165.976))
    assert abs(ops.nodeReaction(2, 3)) == pytest.approx(abs(steel * ops.nodeDisp(2, 1)), rel=0.01)


def test_a_flexural_failure_has_its_events_in_order():
    found = simulated(MANY_CYCLES)
    events = [found["events"][name] for name in ("cracking", "yield", "spalling", "buckling", "fracture")]
    assert events == sorted(events)
    assert (found["failure"], found["events"]["shear_failure"]) == ("flexure", None)


def test_fewer_ties_turn_flexure_into_shear():
    light = A2.replace({"ties.size": "D6", "ties.spacing": 75})
    found = [simulated(pier) for pier in (A2, light, SQUAT)]
    assert [one["failure"] for one in found] == ["flexure", "flexure-shear", "shear"]
    assert found[0]["ultimate_displacement"] > found[1]["ultimate_displacement"] > found[2]["ultimate_displacement"]


def test_brittle_shear_peaks_at_the_shear_strength():
    summary = rcfiber.simulate(SQUAT.replace({"model.step_scale": 0.2})).summary
    assert summary["simulation"]["peak_force"] == pytest.approx(summary["model"]["shear_strength"], rel=0.003)


@pytest.mark.parametrize("change", [{"axial_load": 2000}, {"ties.spacing": 130}, {"protocol.cycles": 5}], ids=str)
def test_what_shortens_a_piers_life(change):
    assert simulated(A2.replace(change))["ultimate_displacement"] < 0.93 * simulated(A2)["ultimate_displacement"]


@pytest.mark.parametrize(
    ("pier", "switch", "event"),
    [
        (A2, "spalling", "spalling"),
        (A2.replace({"axial_load": 1500, "ties.spacing": 120, "model.shear_failure": False}), "crushing", "crushing"),
        (A2, "buckling", "buckling"),
        (MANY_CYCLES, "fatigue", "fracture"),
        (SQUAT, "shear_failure", "shear_failure"),
    ],
)
def test_a_switch_removes_its_event(pier, switch, event):
    assert simulated(pier)["events"][event] is not None
    assert simulated(pier.replace({f"model.{switch}": False}))["events"][event] is None


@pytest.mark.parametrize(
    ("switch", "part", "grows"),
    [
        ("pull_out", "pull_out", False),
        ("cracking", "body", False),
        ("shear_cracking", "shear", False),
        ("tension_stiffening", "body", True),
    ],
)
def test_a_switch_changes_its_part(switch, part, grows):
    on, off = (rcfiber.simulate(A2.replace({f"model.{switch}": flag}), [8]).history for flag in (True, False))
    at = [np.interp(180, history[EFFECTIVE], history[f"{part} [mm]"]) for history in (on, off)]
    assert at[1] > 1.02 * at[0] if grows else at[1] < 0.7 * at[0]


def test_pinching_thins_the_loops():
    energy = [
        simulated(SQUAT.replace({"model.pinching": flag}), protocol=[9, -9] * 3)["energy"] for flag in (True, False)
    ]
    assert energy[0] < 0.9 * energy[1]


def test_the_capacity_is_not_in_proportion_to_the_hinge_length():
    short, long = (
        simulated(A2.replace({"model.hinge_length": length}))["ultimate_displacement"] for length in (150, 400)
    )
    assert 1 / 1.5 < long / short < 1.5  # against 2.7 without regularisation


def test_the_papers_model_has_none_of_the_added_mechanisms():
    asking = A2.replace({"model.fatigue": True, "model.steel": "menegotto-pinto", "model.hinge_length": 100})
    assert rcfiber.simulate(asking, [30], model="papers").history.equals(rcfiber.simulate(PAPERS, [30]).history)
    kinds = {command.arguments[0] for command in analysis_of(idealise(PAPERS), Listed(())).model if command.arguments}
    assert "ASDConcrete1D" in kinds
    assert not kinds & {"Fatigue", "Concrete02IS"}


def test_the_finest_section_stays_under_the_limit_of_opensees():
    pier = A2.replace(
        {"section.depth": 40_000, "height": 90_000, "bars.per_side": 1000, "model.strips": rcfiber.limits.STRIPS}
    )
    names = "".join(
        "f" if command.name == "fiber" else " " for command in analysis_of(idealise(pier), Listed(())).model
    )
    assert 5_000 < max(map(len, names.split())) <= 10_000

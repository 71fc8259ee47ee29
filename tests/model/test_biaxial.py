"""Angles, orbits, changing axial loads, and the strains in the history."""

import re

import numpy as np
import pandas as pd
import pytest

import rcfiber
from benchmarks.random_piers import random_piers
from rcfiber.engines.cyclic.case import prepare
from rcfiber.engines.cyclic.simulation import simulate
from rcfiber.opensees.solver import solve
from tests.helpers import A2, EFFECTIVE, FORCE, NEW_SHAPES, PARTS, ROOT, SHAPES, SQUAT, U, cli, readings, write_pier

ACROSS, FORCE_ACROSS, LOAD = "across [mm]", "force_across [kN]", "axial_load [kN]"
CIRCLE = SHAPES["circle"].replace({"protocol": None})
SHORT_CIRCLE = CIRCLE.replace({"height": 500, "ties.size": "D6", "ties.spacing": 200})
FEW_TIES = rcfiber.load(ROOT / "examples" / "shear_failure.toml")
TIPS = [side * size for size in (4.5, 9, 18, 27, 36, 54, 72, 90) for side in (1, -1)]


@pytest.mark.parametrize("angle", [20, 45, -110])
@pytest.mark.parametrize("pier", [CIRCLE, SHORT_CIRCLE], ids=["flexure", "shear"])
def test_a_circle_is_alike_at_any_angle(pier, angle):
    plane, turned = readings(pier), readings(pier.replace({"protocol.angle": angle}))
    assert turned["peak_force"] == pytest.approx(plane["peak_force"], rel=0.02)
    assert turned["ultimate_displacement"] == pytest.approx(plane["ultimate_displacement"], rel=0.15)
    assert turned["failure"] == plane["failure"]


def test_a_round_web_is_no_stronger_between_its_springs():
    """Two springs alone would carry 41% more on their diagonal."""
    push = rcfiber.simulate(SHORT_CIRCLE, [10]).history[FORCE].max()
    for angle in (22.5, 45):
        history = rcfiber.simulate(SHORT_CIRCLE, [10 * np.cos(np.radians([angle, angle - 90]))]).history
        assert np.hypot(history[FORCE], history[FORCE_ACROSS]).max() == pytest.approx(push, rel=0.09)


@pytest.mark.parametrize("orbit", ["cross", "square", "circle", "cloverleaf"])
def test_an_orbit_degrades_it_sooner(orbit):
    result = rcfiber.simulate(CIRCLE.replace({"protocol.orbit": orbit}))
    found, history = result.summary["simulation"], result.history
    assert 0.5 < found["ultimate_displacement"] / readings(CIRCLE)["ultimate_displacement"] < 0.95
    assert history[ACROSS].max() == pytest.approx(history[U].max())
    assert history[PARTS].sum(axis=1).to_numpy() == pytest.approx(history[U], abs=1e-3)
    assert any("no measured test in two directions" in warning for warning in result.summary["warnings"])


@pytest.mark.parametrize(
    ("width", "depth", "errors"), [(400, 600, ["unconservative"]), (600, 400, ["conservative"]), (400, 400, [])]
)
def test_an_orbit_warns_that_one_hinge_cannot_suit_unlike_depths(width, depth, errors):
    section = {"section.width": width, "section.depth": depth}
    orbit = {"protocol": None, "protocol.drifts": [0.002], "protocol.orbit": "circle"}
    warnings = rcfiber.simulate(A2.replace(section | orbit)).summary["warnings"]
    assert re.findall(r"its capacity across is (\w+)", "\n".join(warnings)) == errors


def test_a_quarter_turn_is_the_other_axis_in_the_small_model():
    wall = SHAPES["wall"]
    turned, along_the_width = (
        rcfiber.simulate(wall.replace(change)) for change in ({"protocol.angle": 90}, {"section.load_along": "width"})
    )
    assert ACROSS not in turned.history
    assert turned.history[FORCE].to_numpy() == pytest.approx(along_the_width.history[FORCE], abs=0.5)
    assert turned.summary["formulas"] == along_the_width.summary["formulas"]


def test_a_half_turn_swaps_push_and_pull():
    pushed = rcfiber.simulate(SHAPES["tee"].replace({"protocol.angle": 180}), [20]).history[FORCE].iloc[-1]
    assert pushed == pytest.approx(-rcfiber.simulate(SHAPES["tee"], [-20]).history[FORCE].iloc[-1], rel=0.005)


@pytest.mark.parametrize(
    ("pier", "angle"), [(NEW_SHAPES["oval"], 30), (NEW_SHAPES["polygon"], 0)], ids=["oval", "corner"]
)
def test_a_held_top_has_the_force_across_of_its_section(pier, angle):
    """With a slender pier's sway nearly all in its hinge, the hinge bends the way that the top is pushed."""
    plain = pier.replace({"model.laws": "papers", "protocol.angle": angle})
    last = rcfiber.simulate(plain, [0.02 * pier.height]).history.iloc[-1]
    curve = rcfiber.analyse_section(plain, angle=angle).moment_curvature
    along, across = (
        np.interp(last["curvature [1/mm]"], curve["curvature [1/mm]"], curve[column]) / (pier.height / 1e3)
        for column in ("moment [kN m]", "moment_across [kN m]")
    )
    assert last[EFFECTIVE] == pytest.approx(along, rel=0.04)
    assert last["effective_force_across [kN]"] == pytest.approx(across, abs=0.1 * along)
    assert abs(across) > 0.15 * along


def test_a_brittle_direction_does_not_spoil_the_other():
    """The wall fails in shear along its length, and in flexure across it."""
    wall = SHAPES["wall"].replace({"height": 2200, "ties.size": "D6", "ties.spacing": 150, "ties.cross_legs": 8})
    tips = np.array([side * size for size in range(10, 90, 10) for side in (1, -1)])
    sideways = rcfiber.simulate(wall, np.c_[0 * tips, tips])
    assert sideways.summary["simulation"]["events"]["shear_failure"] is None
    lengthways = readings(wall, np.c_[tips, 0.01 * tips])
    assert lengthways["failure"] in ("shear", "flexure-shear")
    assert lengthways["ultimate_displacement"] < 1.05 * readings(wall, tips)["ultimate_displacement"]
    assert any("far more brittle in shear along the push" in warning for warning in sideways.summary["warnings"])


def test_random_piers_finish_their_orbits(ops):
    assert [simulate(prepare(pier, None), solve).stop for pier in random_piers(8, 3, orbits=True)] == [None] * 8


def test_a_file_with_a_second_direction_and_an_axial_load(tmp_path):
    rows = "axial_load [MN];across [cm];displacement [mm]\n0,2;0;10\n0,3;1,5;10\n0,1;1,5;-10\n0,1;0;0\n"
    (tmp_path / "path.csv").write_text(rows)
    done = cli("run", write_pier(tmp_path, A2), "--protocol", tmp_path / "path.csv", "--out", tmp_path)
    history = pd.read_csv(tmp_path / "history.csv")
    reached = set(map(tuple, history[[U, ACROSS, LOAD]].round(6).to_numpy().tolist()))
    assert reached >= {(10, 0, 200), (10, 15, 300), (-10, 15, 100), (0, 0, 100)}
    p_delta = history[LOAD] * history[ACROSS] / A2.height
    assert (history["effective_force_across [kN]"] - history[FORCE_ACROSS]).to_numpy() == pytest.approx(
        p_delta, abs=0.01
    )
    assert "across from column 2" in done.stdout
    assert (tmp_path / "orbit.svg").exists()
    cli("loops", tmp_path / "history.csv", "--out", tmp_path / "again")


def test_a_constant_load_from_the_protocol_is_the_piers_own():
    given = rcfiber.simulate(FEW_TIES, pd.DataFrame({U: TIPS, LOAD: 2500}))
    own = rcfiber.simulate(FEW_TIES.replace({"axial_load": 2500}), TIPS)
    assert given.history[FORCE].to_numpy() == pytest.approx(own.history[FORCE])
    assert any(warning.startswith("axial_load is not used") for warning in given.summary["warnings"])
    assert rcfiber.compare(FEW_TIES, given).summary["formulas"] == own.summary["formulas"]


def test_a_load_that_rises_later_is_bounded_and_named():
    result = rcfiber.simulate(FEW_TIES, [(tip, 0, 900 if abs(tip) < 5 else 2500) for tip in TIPS])
    found, heavy = result.summary["simulation"], readings(FEW_TIES.replace({"axial_load": 2500}), TIPS)
    assert [bound["axial_load"] for bound in found["load_bounds"]] == [900, 2500]
    assert found["load_bounds"][1]["ultimate_displacement"] == pytest.approx(heavy["ultimate_displacement"], rel=0.04)
    assert found["interval"]["ultimate_displacement"][0] <= 1.04 * heavy["interval"]["ultimate_displacement"][0]
    assert "take the worst of these" in result.summary["warnings"][0]


@pytest.mark.parametrize(
    ("protocol", "message"),
    [([(5, 0, 1e5)], "squash load"), ([(5, 0), (1, 2, 3)], "the same values"), ([(5, 900)], "half the height")],
)
def test_bad_targets(protocol, message):
    with pytest.raises(rcfiber.InputError, match=message):
        rcfiber.simulate(SQUAT, protocol)


def test_the_strains_are_those_of_plane_sections():
    result = rcfiber.simulate(A2, [30])
    history = result.history
    at_yield = np.interp(result.summary["simulation"]["events"]["yield"], history[U], history["bar_strain"])
    assert at_yield == pytest.approx(A2.bars.yield_strain or A2.bars.yield_strength / 200e3, rel=1e-3)
    across_the_depth = history["bar_strain"] + history["concrete_strain"]
    assert across_the_depth.to_numpy() == pytest.approx(360 * history["curvature [1/mm]"], abs=1e-9)
    at_the_centroid = history["bar_strain"] - 160 * history["curvature [1/mm]"]
    gauge = history["hinge [mm]"].iloc[-1] / history["curvature [1/mm]"].iloc[-1] / A2.height
    by_the_hinge = gauge * (at_the_centroid.iloc[-1] - at_the_centroid.iloc[0])
    assert by_the_hinge < history["elongation [mm]"].iloc[-1] < 2 * by_the_hinge  # the bars' slip adds the rest

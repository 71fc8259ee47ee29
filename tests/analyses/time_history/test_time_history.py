"""Time histories, against the linear oscillator, equilibrium and the cyclic model."""

import json

import numpy as np
import pandas as pd
import pytest
from scipy import signal

import rcfiber
from rcfiber.engines.dynamic.resampling import at_step
from tests.helpers import A2, EFFECTIVE, FORCE, ROOT, SHAPES, UNREACHABLE, U, cli, write_motion, write_pier

G, TIME = 9.80665, "time [s]"
TALL = A2.replace({"height": 2400, "axial_load": 700})
FEW_TIES = rcfiber.load(ROOT / "examples" / "shear_failure.toml").replace({"mass": 500})


@pytest.fixture
def motion(tmp_path):
    return write_motion(tmp_path)


@pytest.mark.parametrize(
    "pier",
    [A2, TALL, TALL.replace({"damping": 0.05, "mass": 300}), TALL.replace({"axial_load": 0, "mass": 70})],
    ids=["stiff", "tall", "heavy", "unloaded"],
)
def test_a_weak_motion_gives_the_linear_oscillator(motion, pier):
    """Its stiffness comes from a static cycle, and its response from SciPy."""
    result, ground = rcfiber.shake(pier, motion, scale=0.01), rcfiber.read_motion(motion)
    sway = result.history[U].abs().max()
    swing = rcfiber.simulate(pier, [sway, -sway, sway]).history
    frequency = (
        1e3 * (swing[FORCE].iloc[-1] - swing[FORCE].min()) / (2 * sway) / (pier.mass or pier.axial_load / G)
    ) ** 0.5
    times = np.arange(0, 9, 0.001)
    accelerations = 0.01 * np.interp(
        times, ground.step * np.arange(len(ground.acceleration)), ground.acceleration, right=0
    )
    exact = (
        1e3 * signal.lsim(([-1], [1, 2 * result.summary["damping"] * frequency, frequency**2]), accelerations, times)[1]
    )
    assert result.summary["events"]["cracking"] is None
    assert result.summary["period"] == pytest.approx(2 * np.pi / frequency, rel=0.002)
    assert result.summary["shaking"][0]["peak_displacement"] == pytest.approx(np.abs(exact).max(), rel=0.02)
    assert result.history[U].max() == pytest.approx(exact.max(), rel=0.02)


def test_a_given_damping_holds_uncracked_and_the_default_at_yield(motion):
    usual, given = (rcfiber.shake(pier, motion, scale=0.01).summary for pier in (TALL, TALL.replace({"damping": 0.02})))
    assert given["damping"] == 0.02
    assert usual["damping"] == pytest.approx(0.02 * usual["period"] / usual["yield_period"], rel=1e-3)


def test_the_residual_comes_with_fema_p58s_estimate_and_a_warning(motion):
    summary = rcfiber.shake(TALL, motion, scale=2).summary
    found, at_yield = summary["shaking"][0], rcfiber.simulate(TALL).summary["simulation"]["yield_displacement"]
    assert at_yield < found["peak_displacement"] < 4 * at_yield
    assert found["residual_fema_p58"] == pytest.approx(0.3 * (found["peak_displacement"] - at_yield), rel=1e-3)
    assert any("residual displacements are too small" in warning for warning in summary["warnings"])


@pytest.mark.parametrize("changes", [{}, {"rotary_inertia": 150}, {"footing.sway_stiffness": 30}], ids=range(3))
@pytest.mark.parametrize("both_ways", [False, True])
def test_the_energy_balances(tmp_path, motion, changes, both_ways):
    across = write_motion(tmp_path, 1) if both_ways else None
    summary = rcfiber.shake(TALL.replace(changes), motion, scale=1.8, across=across).summary
    energy = summary["energy"]
    assert summary["events"]["yield"]
    assert energy["kinetic"] + energy["damping"] + energy["absorbed"] == pytest.approx(energy["input"], rel=0.002)
    assert energy["absorbed"] > energy["damping"] > 0
    assert energy["error"] < 0.02


def test_rotary_inertia_lengthens_the_period_as_in_a_beam(motion):
    """Of a massless cantilever: the largest eigenvalue of its flexibility times its masses."""
    pier, height = A2.replace({"height": 4000, "mass": 20, "model.p_delta": False, "model.pull_out": False}), 4.0
    plain, turning = (rcfiber.shake(pier.replace({"rotary_inertia": j}), motion, scale=0.5).summary for j in (0, 100))
    flexibility = np.array([[height**3 / 3, height**2 / 2], [height**2 / 2, height]])
    ratio = (np.linalg.eigvals(flexibility @ np.diag([20, 100])).max() / (20 * height**3 / 3)) ** 0.5
    assert turning["period"] / plain["period"] == pytest.approx(ratio, rel=0.01)


def test_half_the_step_gives_the_same_peak(motion):
    usual, fine = (rcfiber.shake(TALL.replace({"model.step_scale": s}), motion, scale=1.5).summary for s in (1, 0.5))
    assert fine["time_step"] == usual["time_step"] / 2
    assert fine["shaking"][0]["peak_displacement"] == pytest.approx(usual["shaking"][0]["peak_displacement"], rel=0.03)


@pytest.mark.parametrize("step", [0.003, 0.005, 0.0131])
def test_another_step_keeps_a_slow_wave_and_drops_one_that_it_would_alias(step):
    times = 0.005 * np.arange(1, 2001)
    slow, fast = np.sin(2 * np.pi * times), np.sin(2 * np.pi * times / 0.0131)
    found = at_step(slow + (step > 0.005) * fast, 0.005, step)[2:-3]
    assert found == pytest.approx(np.sin(2 * np.pi * step * (2 + np.arange(len(found)))), abs=0.03)


def test_damage_stays_from_one_motion_to_the_next(tmp_path, motion):
    arguments = write_pier(tmp_path, TALL), motion, motion, motion, "--scale", "0.2,-2.5,0.2"
    done = cli("shake", *arguments, "--out", tmp_path / "out")
    summary, history = (
        json.loads((tmp_path / "out/summary.json").read_text()),
        pd.read_csv(tmp_path / "out/history.csv"),
    )
    first, second, third = summary["shaking"]
    swings = history[U] - second["residual_displacement"]
    last_stiffness = third["peak_force"] / swings[history[TIME] > third["start"]].abs().max()
    assert last_stiffness < 0.6 * first["peak_force"] / first["peak_displacement"]
    assert summary["events"]["yield"]["motion"] == 2
    assert second["start"] < summary["events"]["yield"]["time"] < third["start"]
    assert history[U][history[TIME] < third["start"]].iloc[-1] == pytest.approx(
        second["residual_displacement"], abs=0.5
    )
    assert history["ground [m/s2]"].abs().max() == pytest.approx(G, rel=0.1)
    capacity = rcfiber.simulate(TALL).summary["simulation"]["capacity"]["displacement"]
    assert summary["demand"]["capacities"]["simulation"]["ratio"] == pytest.approx(history[U].abs().max() / capacity)
    assert "one shake-table test" in done.stderr
    assert "mathdefault" not in (tmp_path / "out/spectra.svg").read_text()


def test_one_motion_on_a_diagonal_is_that_motion_in_a_plane(motion):
    """The body cracks about each axis on its own, which the manual lists as a limit. So it stays uncracked here."""
    pier = SHAPES["circle"].replace({"height": 2400, "axial_load": 700, "model.cracking": False})
    plane = rcfiber.shake(pier, motion, scale=1.2).history
    diagonal = rcfiber.shake(pier, motion, scale=1.2 / 2**0.5, across=motion).history
    assert np.hypot(diagonal[U], diagonal["across [mm]"]).max() == pytest.approx(plane[U].abs().max(), rel=0.05)


@pytest.mark.parametrize(
    ("pier", "scale", "cause"),
    [
        (FEW_TIES, 4, "axial_failure"),
        (TALL.replace({"height": 4000, "axial_load": 1000}), 12, "sway"),
        (TALL.replace({"axial_load": 0, "mass": 100}), 15, "drift_limit"),
    ],
    ids=range(3),
)
def test_a_collapse_is_a_result_and_ends_the_history(motion, pier, scale, cause):
    result = rcfiber.shake(pier, [motion, motion], scale=scale)
    summary, history = result.summary, result.history
    assert (result.completed, result.collapsed, summary["collapse"]["cause"]) == (True, True, cause)
    assert history[TIME].iloc[-1] == pytest.approx(summary["collapse"]["time"])
    assert [one["collapsed"] for one in summary["shaking"]] == [True, True]
    assert summary["shaking"][0]["residual_displacement"] is summary["shaking"][1]["peak_displacement"] is None
    assert summary["warnings"][0].startswith("the pier collapses")
    assert history[EFFECTIVE].abs().max() > 0


def test_an_analysis_that_stops_is_no_collapse(tmp_path, motion):
    pier = write_pier(tmp_path, TALL.replace({"axial_load": 0, "mass": 70}))
    cli("shake", pier, motion, "--out", tmp_path, setup=UNREACHABLE, status=1)
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert (summary["completed"], summary["collapse"], summary["shaking"][0]["collapsed"]) == (False, None, False)
    assert summary["shaking"][0]["residual_displacement"] is None


@pytest.mark.parametrize(
    ("pier", "options", "message"),
    [
        (A2.replace({"axial_load": 0}), {}, "mass: is required"),
        (A2, {"scale": [1, 2]}, "2 values for 1 motions"),
        (A2, {"scale": float("nan")}, "needs numbers"),
        (A2, {"across": []}, "one for each"),
        (A2.replace({"mass": "1 kg", "model.step_scale": 0.1}), {}, "check the mass"),
    ],
    ids=range(5),
)
def test_bad_input(motion, pier, options, message):
    with pytest.raises(rcfiber.InputError, match=message):
        rcfiber.shake(pier, motion, **options)


def test_masses_in_other_units():
    pier = A2.replace({"mass": "2000 lb", "rotary_inertia": "5000 kg m2"})
    assert (pier.mass, pier.rotary_inertia) == pytest.approx((0.90718474, 5))


def test_a_vertical_component_is_named(motion):
    vertical = motion.rename(motion.with_name("RSN1_QUAKE_STA-UP.txt"))
    assert any("vertical" in warning for warning in rcfiber.shake(TALL, vertical).summary["warnings"])

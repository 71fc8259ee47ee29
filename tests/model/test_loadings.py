"""The loadings that users apply, on full-size piers: a single push, many small cycles, and uneven paths."""

from itertools import pairwise

import numpy as np
import pytest

import rcfiber
from benchmarks.single_push import CYCLES, PUSH, with_a_tenth_of_the_ties
from tests.helpers import A2, EFFECTIVE, FORCE, SQUAT, U, model_input, readings, write_motion
from validation.full_size import full_size_pier, with_axial_ratio

WELL_CONFINED, FEW_HOOPS, OLD_COLUMN = map(model_input, ("well_confined", "few_hoops", "old_column"))
FULL_SIZE = pytest.mark.parametrize("pier", [full_size_pier(seed) for seed in range(500, 506)], ids=range(6))


def ultimate(pier):
    return readings(pier)["ultimate_displacement"]


def test_a_push_goes_further_than_cycles_and_needs_its_ties():
    piers = [full_size_pier(seed) for seed in range(500, 509)]
    cycled = np.array([ultimate(pier.replace(CYCLES)) for pier in piers])
    pushed = np.array([ultimate(pier.replace(PUSH)) for pier in piers])
    few_ties = np.array([ultimate(with_a_tenth_of_the_ties(pier).replace(PUSH)) for pier in piers])
    assert 1.2 < np.median(pushed / cycled) < 2.5
    assert np.median(few_ties / pushed) < 0.65


@FULL_SIZE
def test_a_push_gains_no_capacity_from_a_heavier_load(pier):
    found = [ultimate(with_axial_ratio(pier, ratio).replace(PUSH)) for ratio in (0.1, 0.2, 0.3, 0.4)]
    assert all(heavier <= 1.02 * lighter for lighter, heavier in pairwise(found))


def test_a_push_with_a_tenth_of_the_hoops_goes_under_half_as_far():
    assert ultimate(FEW_HOOPS.replace(PUSH)) < 0.5 * ultimate(WELL_CONFINED.replace(PUSH))


def test_bars_that_are_only_pulled_break_and_do_not_buckle():
    result = rcfiber.simulate(WELL_CONFINED.replace(PUSH | {"axial_load": 0, "bars.count": 20}))
    found = result.summary["simulation"]
    assert found["events"]["fracture"] <= 1.02 * found["ultimate_displacement"]
    assert (found["events"]["buckling"] or np.inf) > found["ultimate_displacement"]
    assert result.history[EFFECTIVE].iloc[-1] < 0.5 * found["peak_force"]


@FULL_SIZE
@pytest.mark.parametrize("loading", [PUSH, CYCLES], ids=["push", "cycles"])
def test_the_cover_spalls_before_the_core_crushes_and_the_bars_buckle(pier, loading):
    events = readings(pier.replace(loading))["events"]
    assert events["cracking"] < events["yield"] < events["spalling"]
    assert all(events["spalling"] <= (events[later] or np.inf) for later in ("crushing", "buckling"))


@pytest.mark.parametrize("pier", [WELL_CONFINED, OLD_COLUMN, SQUAT, model_input("wall")], ids=range(4))
def test_a_thousand_cycles_at_a_third_of_yield_fail_no_pier(pier):
    third = readings(pier)["yield_displacement"] / 3
    result = rcfiber.simulate(pier.replace({"model.step_scale": 4}), [third, -third] * 1000)
    events, tips = result.summary["simulation"]["events"], result.history[FORCE][np.isclose(result.history[U], third)]
    assert {event for event, reached in events.items() if reached} <= {"cracking"}
    assert tips.iloc[-1] == pytest.approx(tips.iloc[1], rel=0.01)


def test_a_long_weak_motion_fails_no_pier(tmp_path):
    summary = rcfiber.shake(OLD_COLUMN, write_motion(tmp_path, seconds=150), scale=0.15).summary
    assert 0.2 < summary["demand"]["ductility"] < 0.6
    assert {event for event, reached in summary["events"].items() if reached} == {"cracking"}


@pytest.mark.parametrize("back", [0.05, 0.3])
def test_a_tiny_reversal_leaves_the_later_force(back):
    straight, broken = ([40, -40, *detour, 5] for detour in ([], [-10, -10 - back]))
    forces = [rcfiber.simulate(A2, path).history[FORCE].iloc[-1] for path in (straight, broken)]
    assert forces[1] == pytest.approx(forces[0], rel=0.01)


@FULL_SIZE
def test_a_mirrored_path_in_two_directions_gives_mirrored_forces(pier):
    path = 0.02 * pier.height * np.random.default_rng(0).uniform(-1, 1, (6, 2))
    one, other = (rcfiber.simulate(pier, side * path).history for side in (1, -1))
    assert one[FORCE].to_numpy() == pytest.approx(-other[FORCE], abs=0.03 * one[FORCE].abs().max())


@FULL_SIZE
@pytest.mark.parametrize("change", ["model.step_scale", "ties.spacing", "concrete.strength", "axial_load"])
def test_a_small_change_moves_the_ultimate_little(pier, change):
    pier = pier.replace(CYCLES)
    value = 0.25 if change == "model.step_scale" else 1.02 * pier.to_dict()[change]
    assert ultimate(pier.replace({change: value})) == pytest.approx(ultimate(pier), rel=0.1)


def test_the_shortest_lap_is_not_the_best_and_brings_no_jump():
    short, longer, long = (ultimate(OLD_COLUMN.replace({"bars.splice_length": lap})) for lap in (240, 260, 1000))
    assert longer == pytest.approx(short, rel=0.1)
    assert long > short


def test_the_capacity_follows_the_concrete_without_a_jump():
    pier = model_input("pier_of_1965")
    found = np.array([ultimate(pier.replace({"concrete.strength": strength})) for strength in range(29, 46, 2)])
    assert np.abs(found[1:] / found[:-1] - 1).max() < 0.1
    assert found[-1] > found[0]


def test_a_diagonal_push_is_alike_on_both_sides_and_at_any_step():
    pier = model_input("diagonal_push")
    assert ultimate(pier.replace({"protocol.angle": -45})) == pytest.approx(ultimate(pier), rel=0.01)
    assert ultimate(pier.replace({"model.step_scale": 0.25})) == pytest.approx(ultimate(pier), rel=0.03)


def test_a_motion_and_its_negative_give_one_peak(tmp_path):
    pier = model_input("diagonal_push").replace({"mass": 500, "protocol.angle": 0})
    along, across = write_motion(tmp_path, 0), write_motion(tmp_path, 1)
    one, other = (rcfiber.shake(pier, along, across=across, scale=scale).summary["demand"] for scale in (0.6, -0.6))
    assert one["ductility"] > 1
    assert one["peak_displacement"] == pytest.approx(other["peak_displacement"], rel=0.01)


def test_a_push_loses_capacity_from_no_load_on():
    found = [ultimate(WELL_CONFINED.replace(PUSH | {"axial_load": load})) for load in (0, 7000, 20_000)]
    assert found == sorted(found, reverse=True)


@pytest.mark.parametrize(("seed", "taller"), [(8, 1.02), (13, 1), (87, 1)])
def test_no_step_settles_on_a_section_that_is_crushed_whole(seed, taller):
    """As the cracks of these piers close, Newton's method overshoots into a compression that would break the hoops."""
    pier = full_size_pier(seed).replace({"protocol.cycles": 2})
    events = readings(pier.replace({"height": taller * pier.height}))["events"]
    assert (events["axial_failure"] or np.inf) > 1.5 * events["spalling"]

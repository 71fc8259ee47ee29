"""Sections that change with height, against statics and against the same pier without them."""

from itertools import pairwise

import pytest

import rcfiber
from benchmarks.segmented import segmented_pier
from tests.helpers import A2, readings

PIER = rcfiber.Pier(
    height=10_000,
    axial_load=4000,
    section={"shape": "circle", "diameter": 1800, "cover": 60},
    concrete={"strength": 30},
    bars={"diameter": 32, "count": 64, "yield_strength": 400},
    ties={"diameter": 19, "spacing": 100, "kind": "hoops"},
)


def with_a_segment(start, **changes):
    return PIER.replace({"segments": [{"start": start, **changes}]})


def cut_off(start):
    return with_a_segment(start, bars={"count": 32})


@pytest.mark.parametrize(
    "pier",
    [with_a_segment(3000), with_a_segment(3000, concrete={"strength": 30.01}), cut_off(8500)],
    ids=["no change", "a tiny change", "a high cut-off"],
)
def test_a_segment_that_cannot_govern_changes_little(pier):
    whole, found = readings(PIER), readings(pier)
    for key in ("peak_force", "ultimate_displacement"):
        assert found[key] == pytest.approx(whole[key], rel=0.03)
    assert found["critical_height"] == 0


def test_a_low_cut_off_fails_there_at_the_force_of_statics():
    """The ties carry the whole shear, so the tension shifts by 0.45 d = 767 mm. Statics moves the moment of a
    pier with half the bars up to there.
    """
    result = rcfiber.simulate(cut_off(3000))
    found = result.summary["simulation"]
    assert found["critical_height"] == pytest.approx(3000 - 767, rel=0.01)
    moment = 10 * readings(PIER.replace({"bars.count": 32}))["peak_force"]
    assert found["peak_force"] == pytest.approx(moment / (10 - 2.233), rel=0.1)
    assert "no test of a pier with segments" in " ".join(result.summary["warnings"])


def test_lowering_the_cut_off_never_adds_strength():
    results = [rcfiber.simulate(cut_off(start)) for start in (7000, 4000, 3000, 2000, 1200, 600)]
    peaks = [result.summary["simulation"]["peak_force"] for result in results]
    assert all(lower <= 1.005 * higher for higher, lower in pairwise(peaks))
    assert all(result.summary["simulation"]["ultimate_displacement"] for result in results)
    assert all(result.completed for result in results)
    assert peaks[-1] < 0.7 * peaks[0]


@pytest.mark.parametrize("seed", [878, 972])
def test_two_hinges_close_together_give_no_false_strength(seed):
    pier = segmented_pier(seed)
    assert readings(pier)["peak_force"] < 1.02 * readings(pier.replace({"segments": None}))["peak_force"]


def test_wide_ties_above_a_well_tied_hinge_fail_in_shear_there():
    short = {"height": 5000}
    found = readings(with_a_segment(2000, ties={"diameter": 10, "spacing": 600}).replace(short))
    assert readings(PIER.replace(short))["failure"] == "flexure"
    assert found["failure"] == "shear"
    assert found["critical_height"] == 2000


@pytest.mark.parametrize("length", [1.5, 141, 400])
def test_close_ties_over_a_short_length_do_not_change_the_capacity(length):
    light = {"diameter": 10, "spacing": 400}
    pier = rcfiber.Pier(
        height=4800,
        axial_load=4100,
        section={"width": 850, "depth": 940, "cover": 50},
        concrete={"strength": 24},
        bars={"diameter": 32, "per_face": 6, "per_side": 6, "yield_strength": 330},
        ties={"diameter": 19, "legs": 4, "spacing": 115},
    )
    uniform = readings(pier.replace({f"ties.{key}": value for key, value in light.items()}))
    found = readings(pier.replace({"segments": [{"start": length, "ties": light}]}))
    assert found["ultimate_displacement"] == pytest.approx(uniform["ultimate_displacement"], rel=0.05)


def test_a_round_pier_with_a_cut_off_is_as_strong_on_a_diagonal():
    straight, diagonal = (readings(cut_off(3000), targets) for targets in ([200, -200], [(141, 141), (-141, -141)]))
    assert diagonal["critical_height"] == straight["critical_height"]
    assert 2**0.5 * diagonal["peak_force"] == pytest.approx(straight["peak_force"], rel=0.05)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"segments": [{"start": 5000}, {"start": 3000}]}, r"segments\.2\.start"),
        ({"segments": [{"start": 10_000}]}, r"segments\.1\.start"),
        ({"segments": [{"start": 3000, "bars": {"positions": [[0, 100], [0, 2500]]}}]}, r"segments\.1\.bars"),
        ({"segments": [{"start": 500 * number} for number in range(1, 14)]}, "12"),
        ({"bars.cut_off": 3000}, "segments"),
        ({"jacket.thickness": 12}, "not modelled"),
        ({"bars.corrosion": 0.1}, "not modelled"),
        ({"prestress": 1000}, "not modelled"),
    ],
    ids=range(8),
)
def test_a_mistake_is_named(changes, words):
    with pytest.raises(rcfiber.InputError, match=words):
        PIER.replace(changes)


def test_plain_bars_are_warned_of():
    plain = A2.replace({"bars.yield_strength": None, "bars.yield_strain": None, "bars.grade": "SR235"})
    assert "plain bars" in " ".join(rcfiber.simulate(plain, [5]).summary["warnings"])

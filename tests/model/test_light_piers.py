"""Piers whose bars are too few to carry the concrete's tension."""

import pytest

import rcfiber
from tests.helpers import EFFECTIVE


def wall_pier(bars_a_face):
    layers = [{"depth": depth, "count": bars_a_face} for depth in (120, 1880)]
    return rcfiber.Pier(
        height="10 m",
        axial_load=5000,
        section={"width": 6000, "depth": 2000, "cover": 90},
        concrete={"strength": 30},
        bars={"size": "D25", "grade": "SD295", "layers": layers},
        ties={"size": "D16", "spacing": 300, "legs": 4},
    )


@pytest.mark.parametrize("count", [20, 40, 60])
def test_the_bars_yield_at_the_cracked_sections_force_and_the_peak_is_within_its_strength(count):
    """By hand: the tension bars' force and the axial load act about a compression zone 130 mm from its face."""
    result = rcfiber.simulate(wall_pier(count))
    at_yield, at_the_strength = ((count * 506.7 * stress * 1750 + 5e6 * 870) / 1e7 for stress in (295, 440))
    history, found = result.history, result.summary["simulation"]
    assert abs(history[EFFECTIVE][(history["bar_strain"] > 295 / 200e3).idxmax()]) == pytest.approx(at_yield, rel=0.08)
    assert found["peak_force"] < 1.05 * at_the_strength
    assert found["events"]["yield"] < found["events"]["buckling"] <= found["ultimate_displacement"]


def test_bars_that_flow_inside_the_footing_are_warned_of():
    pier = wall_pier(20).replace({"bars.grade": None, "bars.yield_strength": 400, "bars.tensile_strength": 400})
    result = rcfiber.simulate(pier)
    share = result.history["pull_out [mm]"].abs().max() / result.history["displacement [mm]"].abs().max()
    assert share > 0.2
    assert "inside the footing" in " ".join(result.summary["warnings"])

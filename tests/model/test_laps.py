"""Full-size piers with a lap splice at the base."""

import rcfiber
from tests.helpers import readings


def test_a_lap_that_cuts_the_capacity_names_the_failure():
    """It splits under the first push, and the pull that follows loses its strength at a smaller displacement."""
    whole = rcfiber.Pier(
        height=15_820,
        axial_load=13_453,
        section={"width": 2720, "depth": 2400, "cover": 50},
        concrete={"strength": 27},
        bars={"diameter": 32, "per_face": 33, "per_side": 28, "yield_strength": 465},
        ties={"diameter": 13, "legs": 3, "spacing": 160},
    )
    assert readings(whole)["failure"] == "flexure"
    assert readings(whole.replace({"bars.splice_length": 800}))["failure"] == "splice"


def test_a_split_lap_pinches_the_loops():
    whole = rcfiber.Pier(
        height="24 ft",
        axial_load="1200 kip",
        section={"shape": "circle", "diameter": "5 ft", "cover": "2 in"},
        concrete={"strength": "5 ksi"},
        bars={"size": "#11", "count": 36, "yield_strength": "48 ksi"},
        ties={"size": "#4", "spacing": "12 in", "kind": "hoops", "yield_strength": "48 ksi"},
    )
    targets = [side * amplitude for amplitude in (34, 69, 103, 103, 140, 140) for side in (1, -1)] + [0]
    continuous, lapped = (
        rcfiber.simulate(pier, targets).cycles["damping"][2:].mean()
        for pier in (whole, whole.replace({"bars.splice_length": "28 in"}))
    )
    assert lapped < continuous

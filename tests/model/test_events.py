"""An event marks physical damage, and not the device by which the model loses strength."""

import numpy as np
import pytest

import rcfiber
from tests.helpers import A2, FORCE, U, readings

OLD_COLUMN = rcfiber.Pier(
    height=1500,
    axial_load=1100,
    section={"width": 450, "depth": 450, "cover": 35},
    concrete={"strength": 21},
    bars={"diameter": 22, "per_face": 5, "per_side": 3, "yield_strength": 380},
    ties={"diameter": 6, "spacing": 250, "yield_strength": 350},
)


def test_elastic_cycles_report_no_shear_failure():
    amplitude = 0.3 * readings(OLD_COLUMN)["yield_displacement"]
    found = rcfiber.simulate(OLD_COLUMN, [amplitude, -amplitude] * 500).summary["simulation"]
    assert [event for event, reach in found["events"].items() if reach] == ["cracking"]


@pytest.mark.parametrize("protocol", [{"kind": "monotonic", "drift_limit": 0.2}, {"drifts": [0.01, 0.02], "cycles": 9}])
def test_the_bars_of_a_pier_that_fails_in_shear_do_not_fracture(protocol):
    events = readings(OLD_COLUMN.replace({"axial_load": 100, "protocol": protocol}))["events"]
    assert events["shear_failure"]
    assert events["fracture"] is None


def test_a_pushed_bar_fractures_where_the_force_drops_and_not_at_its_yield():
    beam = rcfiber.Pier(
        height=2500,
        axial_load=0,
        section={"width": 300, "depth": 550, "cover": 25},
        concrete={"strength": 26},
        bars={"diameter": 12, "per_face": 2, "per_side": 0, "yield_strength": 550},
        ties={"diameter": 6, "spacing": 150},
        protocol={"kind": "monotonic", "drift_limit": 0.3},
    )
    result = rcfiber.simulate(beam)
    fracture = result.summary["simulation"]["events"]["fracture"]
    before, after = np.interp([0.9 * fracture, 1.1 * fracture], result.history[U], result.history[FORCE])
    assert before > 0.95 * result.history[FORCE].max()
    assert after < 0.9 * before


def test_a_shear_spring_that_the_pier_cannot_load_to_its_strength_does_not_fail():
    """Its strength is 1.6 times the flexural one. Under the larger load, one long step lands on its softening."""
    pier = rcfiber.Pier(
        height=7960,
        axial_load=5385,
        section={"shape": "circle", "diameter": 1420, "cover": 50},
        concrete={"strength": 22},
        bars={"diameter": 29, "count": 50, "yield_strength": 434},
        ties={"diameter": 10, "spacing": 294},
    )
    lighter, heavier = readings(pier), readings(pier.replace({"axial_load": 5492.7}))
    assert heavier["events"]["shear_failure"] is None
    assert heavier["ultimate_displacement"] == pytest.approx(lighter["ultimate_displacement"], rel=0.05)


def test_bars_of_low_ductility_fracture_sooner():
    pushed = A2.replace({"protocol": {"kind": "monotonic", "drift_limit": 0.3}})
    usual, brittle = (readings(pushed.replace({"bars.ultimate_strain": strain})) for strain in (0.12, 0.03))
    assert brittle["events"]["fracture"] < 0.6 * usual["ultimate_displacement"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"bars.ultimate_strain": 0.015}, "plateau"),
        ({"bars.ultimate_strain": 0.1, "bars.hardening_modulus": 3000}, "also"),
    ],
)
def test_an_ultimate_strain_that_contradicts_the_steel_is_refused(changes, cause):
    with pytest.raises(rcfiber.InputError, match=f"bars.ultimate_strain: .*{cause}"):
        A2.replace(changes)

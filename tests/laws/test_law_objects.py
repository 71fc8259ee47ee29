"""The laws as objects: their values by hand, their arguments, and their plots."""

import dataclasses
import pickle

import numpy as np
import pytest
from matplotlib import pyplot

import rcfiber
from rcfiber import FourLineSlip, Mander, Popovics, Sargin, ShimaSlip, ThreePartSteel
from validation.anchorage import anchorage

STEEL = ThreePartSteel(400, 600, hardening_strain=0.015, hardening_modulus=4000)
LAWS = [Sargin(30), Popovics(30), Mander(30, 3), STEEL, FourLineSlip(STEEL, 20, 20), ShimaSlip(STEEL, 20, 30)]
each_law = pytest.mark.parametrize("law", LAWS, ids=lambda law: type(law).__name__)


@pytest.mark.parametrize(
    ("law", "x", "by_hand"),
    [
        # A = 2, D = 0.5: at x = 0.5, (1 - 0.125) / (1 + 0.125); at x = 2, (4 - 2) / (1 + 2); zero from x = 4.
        (Sargin(30, peak_strain=0.002, modulus=30e3, softening=0.5), [-1e-3, 1e-3, 4e-3, 9e-3], [0, 23.333, 20, 0]),
        (Sargin(25), [0.002, 0.004], [25, 12.5]),
        # r = 2: 2 x / (1 + x²).
        (Popovics(30, peak_strain=0.002, modulus=30e3), [-1e-3, 1e-3, 2e-3, 6e-3], [0, 24, 30, 18]),
        (Popovics(30, peak_strain=0.002, modulus=30e3, ultimate_strain=0.005), [0.004, 0.0051], [24, 0]),
        # f'cc / f'co = 2.254 √1.794 - 0.2 - 1.254 = 1.56501; εcc = 0.00765014; r = 27386.1 / 21248.9 = 1.28882.
        (Mander(30, 3), [0.00765014, 0.0153003], [46.950, 46.950 * 2 * 1.28882 / (0.28882 + 2**1.28882)]),
        (Mander(30, 0), 0.002, 30),
        (ThreePartSteel(400, 600, hardening_strain=0.015, ultimate_strain=0.115), [0.065, 0.115], [550, 600]),
        (ThreePartSteel(400, 400), [0.001, -0.1], [200, -400]),
        # The slips of test_laws.py, at strains of 0.002, 0.015 and 0.04; the last gives 400 + 200 × 0.25 × 1.75.
        (FourLineSlip(STEEL, 20, 20), [0.18, 0.49, -4.1929, 1000], [200, 400, -487.5, 600]),
    ],
)
def test_the_stress_agrees_with_a_hand_calculation(law, x, by_hand):
    assert law.stress(x) == pytest.approx(by_hand, rel=2e-4)


@pytest.mark.parametrize("steel", [STEEL, ThreePartSteel(500, 560, hardening_strain=0.0025, ultimate_strain=0.05)])
def test_shimas_slip_agrees_with_shooting_along_the_bar(steel):
    strains = [0.0003, 0.001, steel.yield_strain, 0.008, 0.016, 0.02, 0.04, 0.08]
    by_shooting = [anchorage(strain, steel, 19, 29).slip[0] for strain in strains]
    law = ShimaSlip(steel, 19, 29)
    assert law.slip(strains) == pytest.approx(by_shooting, rel=0.01)
    assert law.stress(by_shooting) == pytest.approx(steel.stress(strains), rel=0.005)


def test_a_value_may_carry_its_unit():
    steel = ThreePartSteel("60 ksi", "90 ksi", modulus="29000 ksi", ultimate_strain="9 %")
    assert (steel.yield_strength, steel.modulus, steel.ultimate_strain) == pytest.approx((413.6854, 199_947.96, 0.09))
    slip = FourLineSlip(steel, "1 in", "4000 psi", spacing="10 cm")
    assert (slip.diameter, slip.footing_strength, slip.spacing) == pytest.approx((25.4, 27.57903, 100))


@each_law
def test_a_law_is_an_immutable_value_that_cites_its_equation(law):
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(law, dataclasses.fields(law)[0].name, 1)
    assert pickle.loads(pickle.dumps(law)) == dataclasses.replace(law) == law
    assert len({law, dataclasses.replace(law)}) == 1
    assert "Eq" in law.source


@each_law
def test_the_result_has_the_shape_of_the_argument(law):
    assert isinstance(law.stress(0.001), float)
    assert law.stress(np.full((2, 3), 0.001)) == pytest.approx(np.full((2, 3), law.stress(0.001)))
    assert law.stress(0) == 0
    with pytest.raises(rcfiber.InputError, match=r"^x: "):
        law.stress("large")


@each_law
def test_a_law_plots_itself_in_either_system_of_units(law):
    (si,), (us,) = law.plot().lines, law.plot(units="us").lines
    assert si.get_ydata() == pytest.approx(law.stress(si.get_xdata()))
    assert us.get_ydata() == pytest.approx(si.get_ydata() / 6.894757)
    assert us.axes.get_ylabel() == "Stress [ksi]"
    pyplot.close("all")


@pytest.mark.parametrize(
    ("kind", "arguments", "named"),
    [
        (Sargin, {"strength": -30}, "strength"),
        (Sargin, {"strength": 4000}, "strength"),
        (Sargin, {"strength": "30 mm"}, "strength"),
        (Sargin, {"strength": None}, "strength"),
        (Sargin, {"strength": [30, 40]}, "strength"),
        (Sargin, {"strength": 30, "softening": 0, "peak_strain": 0.002}, "softening"),
        (Popovics, {"strength": np.nan}, "strength"),
        (Popovics, {"strength": 60, "peak_strain": 0.001}, "peak_strain"),
        (Popovics, {"strength": 30, "peak_strain": -0.002}, "peak_strain"),
        (Popovics, {"strength": 30, "modulus": 30}, "modulus"),
        (Sargin, {"strength": 30, "modulus": 3600}, "modulus"),
        (ShimaSlip, {"steel": STEEL, "diameter": 1.41, "footing_strength": 30}, "diameter"),
        (Mander, {"strength": 30, "pressure": -1}, "pressure"),
        (Mander, {"strength": 30, "pressure": 31}, "pressure"),
        (Mander, {"strength": 30, "pressure": 3, "ultimate_strain": 0.004}, "ultimate_strain"),
        (ThreePartSteel, {"yield_strength": 400, "tensile_strength": 380}, "tensile_strength"),
        (ThreePartSteel, {"yield_strength": 60, "tensile_strength": 90}, "yield_strength"),
        (
            ThreePartSteel,
            {"yield_strength": 400, "tensile_strength": 600, "hardening_strain": 0.001},
            "hardening_strain",
        ),
        (ThreePartSteel, {"yield_strength": 400, "tensile_strength": 600, "ultimate_strain": 0.01}, "ultimate_strain"),
        (ThreePartSteel, {"yield_strength": 400, "tensile_strength": 600, "hardening_modulus": 4}, "hardening_modulus"),
        (FourLineSlip, {"steel": 400, "diameter": 19, "footing_strength": 30}, "steel"),
        (FourLineSlip, {"steel": STEEL, "diameter": 0.019, "footing_strength": 30}, "diameter"),
        (FourLineSlip, {"steel": STEEL, "diameter": 19, "footing_strength": 30, "spacing": 10}, "spacing"),
        (ShimaSlip, {"steel": STEEL, "diameter": 19, "footing_strength": 0}, "footing_strength"),
    ],
)
def test_bad_input_is_refused_by_the_name_of_its_argument(kind, arguments, named):
    with pytest.raises(rcfiber.InputError) as error:
        kind(**arguments)
    assert [(problem.key, problem.is_argument) for problem in error.value.problems] == [(named, True)]

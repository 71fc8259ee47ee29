"""The manual's equations, constants and worked pier, against the code."""

import math
import re

import pytest

import rcfiber
from rcfiber.laws.concrete import tensile_strength
from rcfiber.laws.constants import FITTED
from rcfiber.model import restraint, shear_spring
from rcfiber.model.idealise import idealise
from tests.helpers import ROOT, readings
from validation.fit import REFITTED

PIER = rcfiber.load(ROOT / "examples" / "worked_pier.toml")
PRINTED = 1e-3  # the rounding of four digits, and what it grows to


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8").replace("−", "-")


def test_each_equation_is_printed_once_and_cited_by_one_function():
    printed = [int(number) for number in re.findall(r"\\tag\{(\d+)\}", page("laws.md"))]
    source = "".join(file.read_text(encoding="utf-8") for file in (ROOT / "rcfiber" / "laws").glob("*.py"))
    cited = sorted(int(number) for number in re.findall(r"Manual, Eq\. (\d+)", source))
    assert printed == cited == list(range(1, len(printed) + 1))
    assert len(printed) > 40


def test_the_table_has_every_constant_and_says_which_are_refitted():
    rows = re.findall(r"^\| `(\w+)` \| (\S+) \|.*?\| (yes|no) \|", page("constants.md"), re.MULTILINE)
    assert {name: float(value) for name, value, _ in rows} == vars(FITTED)
    assert {name for name, _, refitted in rows if refitted == "yes"} == set(REFITTED)
    assert len(rows) <= 50


def test_the_equations_name_every_constant_of_a_plane_model():
    named = {name.replace("\\", "") for name in re.findall(r"\\mathtt\{(.+?)\}", page("laws.md"))}
    assert named == set(vars(FITTED)) - {"brittle_direction", "brittle_rotation"}


@pytest.fixture(scope="module")
def worked():
    """The value of each symbol, from the printed working, which must also give the printed value."""
    values = {"pi": math.pi, "sqrt": math.sqrt, "exp": math.exp}
    for symbol, working, printed in re.findall(r"\| `(\w+)` \| `?(.*?)`? ?\| (\S+) \|", page("worked-pier.md")):
        number = printed.replace(",", "")
        values[symbol] = eval((working or number).replace("×", "*").replace("^", "**"), {}, values)
        assert values[symbol] == pytest.approx(float(number), rel=PRINTED), symbol
    return values


def test_the_worked_pier_has_the_models_values(worked):
    model = idealise(PIER)
    p, direction, bars, shear = model.properties, model.along, model.base.bars, model.along.strength
    cover, core = model.base.materials.cover.curve, model.base.materials.core.curve
    of_the_model = {
        "Lp": model.base.length,
        "Lg": model.base.gauge,
        "R": model.base.regularisation,
        "Ec": p.section.concrete_modulus,
        "ft": tensile_strength(p.section.concrete_strength),
        "e0": p.section.plain_concrete.peak_strain,
        "f_core": core.strength,
        "de_cover": cover.half_strain - cover.peak_strain,
        "de_core": core.half_strain - core.peak_strain,
        "eh": model.base.hoop_fracture_strain,
        "e_hard": model.base.materials.bars.strains[-1],
        "f_hard": model.base.materials.bars.stresses[-1],
        "er": bars.rupture_strain,
        "slender": restraint.slenderness(p.section),
        "Sy": model.foundation.pull_out.bars.strains[1],
        "Sc": model.foundation.pull_out.bearing_shortening,
        "Vy": direction.yield_force,
        "uy": direction.yield_displacement,
        "x": direction.bending[0].neutral_axis,
        "x_least": p.section.effective_depth - direction.push.lever,
        "Vf": direction.push.force[-1],
        "theta_f": direction.failure_rotation,
        "Vs": shear.tie_part,
        "V0": shear.intact,
        "Vcr": direction.shear_backbone[0][1],
        "p": bars.reloading[0],
        "theta_d": shear.degradation_rotation,
        "V_failure": float(direction.push.force_at(direction.failure_rotation)),
        "drift_a": shear_spring.friction_drift(p.section, p.axial_load),
        "drift_s": direction.softening_drift,
        "e1": bars.tension.start,
        "e2": bars.tension.end,
        "de_shear": bars.fatigue[2].strain_range,
        "u_collapse": model.collapse_displacement,
    }
    assert {symbol: worked[symbol] for symbol in of_the_model} == pytest.approx(of_the_model, rel=PRINTED)


def test_the_worked_fatigue_curve_is_that_of_a_pier_that_cannot_fail_in_shear(worked):
    middle = idealise(PIER.replace({"model.shear_failure": False})).base.bars.fatigue[2]
    assert middle == pytest.approx((worked["de_flexure"], worked["m"]), rel=PRINTED)


def test_the_hand_estimate_is_near_the_simulation(worked):
    pushed = readings(PIER.replace({"protocol": {"kind": "monotonic"}}))
    assert pushed["peak_force"] == pytest.approx(worked["V_hand"] / 1e3, rel=0.1)
    assert worked["u_hand"] < pushed["ultimate_displacement"] < worked["u_collapse"]
    assert f"{pushed['peak_force']:,.0f} kN and {pushed['ultimate_displacement']:.0f} mm" in page("worked-pier.md")

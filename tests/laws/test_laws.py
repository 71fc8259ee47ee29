"""Each law against a hand calculation, and against the native material that stands for it."""

import numpy as np
import pytest

import rcfiber
from rcfiber.laws import bond, buckling, concrete, confinement, hinge, shear, slip
from rcfiber.laws.buckling import FatigueCurve
from rcfiber.laws.constants import FITTED
from rcfiber.laws.dynamics import fema_residual
from rcfiber.laws.landmarks import Concrete, plain
from rcfiber.laws.steel import ThreePartSteel
from rcfiber.model.idealise import idealise
from rcfiber.opensees import concrete_materials, live, runtime, steel_materials
from rcfiber.opensees.commands import Builder
from tests.helpers import A2, drive
from validation.anchorage import anchorage

STEEL = ThreePartSteel(400, 600, hardening_strain=0.015, hardening_modulus=4000)
PAPERS = A2.replace({"model.laws": "papers"})


@pytest.mark.parametrize(
    ("found", "by_hand"),
    [
        # A = 2, D = 0.5: at x = 0.5, (1 - 0.125) / (1 + 0.125); at x = 2, (4 - 2) / (1 + 2); zero from x = 4.
        (concrete.sargin(np.array([-1e-3, 1e-3, 2e-3, 4e-3, 9e-3]), 30, 0.002, 30e3, 0.5), [0, 23.333, 30, 20, 0]),
        # Half way along the parabola, which spans 0.1: 400 + 4000 × 0.05 × (1 - 200/800).
        (STEEL.stress(np.array([0.001, 0.01, 0.065, 0.115, 0.3, -0.01])), [200, 400, 550, 600, 600, -400]),
        # s(εy) = 0.002 × 9 = 0.018; + 0.0065; εa = 0.015 + 0.123/26 = 0.019731, + 16 × 0.004731; + 5.4 × 0.020269.
        (slip.FourLineSlip(STEEL, 20, 20).slip([0.002, 0.015, 0.019731, 0.04]), [0.36, 0.49, 2.0038, 4.1929]),
        (slip.spacing_factor(80, 20), 1.23332),
        (hinge.hinge_length(1150, 400), 303.14),
        (hinge.hinge_length(500, 400), 400),
        (hinge.hinge_displacement(1e-4, 300, 1150), 30),
        (bond.bond_stress(0.2, 0.001, 20, 30), 0.73 * 30 * np.log(51) ** 3 / 101),
        (confinement.rectangular_effectiveness(300, 300, (2, 2), 60, 0.03), 2 / 3 * 0.81 / 0.97),
        (confinement.circular_effectiveness(500, 50, False, 0.02), 0.95**2 / 0.98),
        # κ = 7.5, so the ties yield: Ie = 0.1333, and 30 × (1 + 2.4 × 0.2440).
        (confinement.confined(Concrete(30, 0.002, 0.004, 25e3, 0), 0.01, 400).strength, 47.57),
        (buckling.buckling_length(20, 400, 100, 1e9), 100),
        (buckling.tripathi(12), (2 * 0.165714 * 2**-0.451, -0.451)),
        (shear.concrete_part(25, 1e5, 0.04, 1.25, 800, FITTED), 0.16 * 4 * 0.8 * 5 * 1e5),
        ([fema_residual(peak, 50) for peak in (40, 150, 200, 300)], [0, 30, 50, 150]),
        (shear.axial_part(1e6, 4e6, 400, 150, 1000), 125e3),
    ],
)
def test_by_hand(found, by_hand):
    assert found == pytest.approx(by_hand, rel=2e-4)


def test_shimas_bar_is_in_equilibrium_and_compatible():
    state = anchorage(0.002, STEEL, 20, 30)
    assert np.trapezoid(state.bond, state.depth) * 4 / 20 == pytest.approx(400, rel=0.02)
    assert np.trapezoid(state.strain, state.depth) == pytest.approx(state.slip[0], rel=0.02)


@pytest.mark.parametrize("name", ["cover", "core"])
def test_native_sargin(ops, name):
    law = plain(23.3, concrete.modulus(23.3))
    model = idealise(PAPERS.replace({"model.confinement": name == "core"}))
    strains = np.linspace(0, 0.03, 600)
    expected = law.sargin(strains) if name == "cover" else model.base.materials.core.table.stress(strains)
    assert -drive(ops, rcfiber.add_materials(PAPERS)[name], -strains) == pytest.approx(expected, abs=0.02 * 23.3)
    assert (expected.max() > 1.1 * 23.3) == (name == "core")


@pytest.mark.parametrize("name", ["cover", "core"])
def test_native_popovics(ops, name):
    strains, material = np.linspace(0, 0.1, 2000), getattr(idealise(A2).base.materials, name)
    tag = live.build(("N", "mm"), lambda b: concrete_materials.of_a_hinge(b, material, 1.0, ""), needs_model=False)
    assert -drive(ops, tag, -strains) == pytest.approx(material.curve.popovics(strains), abs=0.05)


def test_native_concrete_unloads_to_karsan_and_jirsas_strain(ops):
    peak = idealise(PAPERS).base.materials.core.table.peak_strain
    back = np.linspace(2 * peak, 0, 400)
    stress = -drive(ops, rcfiber.add_materials(PAPERS)["core"], -np.r_[back[::-1], back])[400:]
    assert back[np.argmax(stress < 0.01)] / peak == pytest.approx(0.84, abs=0.05)


@pytest.mark.parametrize("side", [1, -1])
def test_native_three_part_steel(ops, side):
    strains, law = side * np.linspace(0, 0.2, 2000), idealise(PAPERS).properties.section.steel
    stress = drive(ops, rcfiber.add_materials(PAPERS)["steel"], strains)
    at_the_corner = np.abs(np.abs(strains) / law.yield_strain - 1) < 0.25  # which Menegotto and Pinto round
    assert stress[~at_the_corner] == pytest.approx(law.stress(strains)[~at_the_corner], rel=0.003, abs=0.01)
    assert stress == pytest.approx(law.stress(strains), rel=0.04, abs=0.01)


def test_native_steel_softens_on_reversal(ops):
    stress = drive(ops, rcfiber.add_materials(PAPERS)["steel"], [0.015, 0.0149, 0.015 - 2 * 0.002069, -0.015])
    assert (stress[0] - stress[1]) / 1e-4 == pytest.approx(378.6 / 0.002069, rel=0.02)
    assert -0.8 * 378.6 < stress[2] < 0
    assert stress[3] == pytest.approx(-378.6, rel=0.05)


@pytest.mark.parametrize("side", [1, -1])
def test_native_four_line_slip(ops, side):
    law = idealise(PAPERS).properties.section.steel
    strains = np.r_[np.linspace(0, law.yield_strain, 5), np.linspace(0.003, 0.1, 60)]
    stress = drive(
        ops, rcfiber.add_materials(PAPERS)["slip"], side * slip.FourLineSlip(law, 19.1, 29, spacing=80).slip(strains)
    )
    assert side * stress == pytest.approx(law.stress(strains), rel=0.012, abs=0.01)


def test_shimas_law_is_an_option_for_the_spring(ops):
    pier = PAPERS.replace({"model.slip": "shima"})
    at_yield = anchorage(0.002069, idealise(pier).base.section.steel, 19.1, 29).slip[0]
    assert idealise(pier).base.anchored_length * 0.002069 == pytest.approx(at_yield, rel=1e-3)
    assert drive(ops, rcfiber.add_materials(pier)["slip"], [at_yield]) == pytest.approx([378.6], rel=0.01)


def stresses_with_fatigue(ops, strains, rupture=1.0):
    """Of an elastic sub-fibre that lasts one cycle at a range of 0.2, with a slope of -0.5."""
    b = Builder(1, 1)
    tag = steel_materials.with_fatigue(b, b.material("Elastic", 1.0), FatigueCurve(0.2, -0.5), rupture, 1.0)
    runtime.execute(b.commands)
    return drive(ops, tag, strains)


def test_fatigue_counts_ranges_and_heeds_our_flags(ops):
    """A range of 0.04 lasts (0.2 / 0.04)² = 25 cycles."""
    tips = stresses_with_fatigue(ops, np.tile([0.02, 0, -0.02, 0], 40))[::4]
    assert np.argmax(tips < 0.01) in (25, 26)


@pytest.mark.parametrize(("rupture", "breaks_at"), [(0.1, 0.1), (1.0, 0.2 * 2**0.5)])
def test_a_single_pull_breaks_a_bar_at_its_rupture_or_as_half_a_cycle(ops, rupture, breaks_at):
    assert stresses_with_fatigue(ops, np.linspace(0, 0.5, 501), rupture).max() == pytest.approx(breaks_at, abs=0.003)


def test_native_steel_never_passes_the_end_of_its_hardening(ops):
    growing = np.concatenate(
        [np.linspace(-reach, reach, 50)[::side] for reach in (0.02, 0.06, 0.12) for side in (1, -1)]
    )
    tag = live.build(("N", "mm"), lambda b: steel_materials.of_a_hinge(b, idealise(A2).base, 1.0), needs_model=False)
    stress = drive(ops, tag, np.tile(growing, 5))
    assert np.abs(stress).max() == pytest.approx(378.6 + FITTED.hardening * (543 - 378.6), rel=0.01)


def test_users_laws_reach_opensees(ops):
    laws = rcfiber.Laws(
        concrete=lambda strain, pier, confined: np.minimum(20e3 * strain, 40 if confined else 20),
        steel=lambda strain, pier: np.minimum(200e3 * strain, 500),
        slip=lambda strain, pier: 100 * strain,
    )
    tags = rcfiber.add_materials(A2, laws=laws)
    assert drive(ops, tags["core"], [-0.001, -0.01]) == pytest.approx([-20, -40], rel=0.01)
    assert drive(ops, tags["cover"], [-0.01]) == pytest.approx([-20], rel=0.01)
    assert drive(ops, tags["steel"], [0.001, 0.05]) == pytest.approx([200, 500], rel=0.01)
    assert drive(ops, tags["slip"], [0.1]) == pytest.approx([200], rel=0.01)
    result = rcfiber.simulate(A2, [30, -30], laws=laws)
    assert result.completed
    assert result.summary["model"]["steel"] == "user"
    assert (
        rcfiber.simulate(A2, [1], laws=rcfiber.Laws(hinge_length=lambda pier: 222)).summary["model"]["hinge_length"]
        == 222
    )


@pytest.mark.parametrize(
    "law",
    [
        {"concrete": lambda strain, pier, confined: -strain},
        {"steel": lambda strain, pier: 200e3 * strain},
        {"steel": lambda strain, pier: "400"},
        {"slip": lambda strain, pier: 1 / strain},
        {"slip": lambda strain, pier: strain * np.nan},
        {"hinge_length": lambda pier: 0},
    ],
)
def test_a_bad_law_is_refused_before_opensees_sees_it(law):
    with pytest.raises(rcfiber.InputError, match=f"laws.{next(iter(law))}"):
        rcfiber.simulate(A2, laws=rcfiber.Laws(**law))

"""Each law's OpenSees material: it follows the equation in any units, and never passes the law's strength."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rcfiber
from rcfiber import FourLineSlip, Mander, Popovics, Sargin, ShimaSlip, ThreePartSteel
from rcfiber.opensees import runtime
from tests.helpers import drive, random_history

# Each system's units for a MPa and for a mm.
UNITS = {("N", "mm"): (1, 1), ("kN", "m"): (1e3, 1e-3), ("kip", "in"): (1 / 6.894757, 1 / 25.4)}
ROUND_OFF = 1e-5


def spread(random, low, high):
    """A value that is uniform in its logarithm, or now and then an end of the range."""
    return float(
        np.clip(np.exp(random.uniform(np.log(low), np.log(high)) * 1.1 - 0.05 * np.log(low * high)), low, high)
    )


def any_concrete(random):
    """The arguments that the three concretes share: the defaults, or any that are valid."""
    given = {"strength": spread(random, 2, 300)}
    if random.random() < 0.7:
        given["modulus"] = spread(random, max(3_000, 51 * given["strength"]), 80_000)
        given["peak_strain"] = spread(random, max(0.0005, 1.0101 * given["strength"] / given["modulus"]), 0.02)
    return given


def any_sargin(random):
    law = Sargin(**(given := any_concrete(random)))
    least = 1.001 - law.modulus * law.peak_strain / law.strength / 2
    law = Sargin(**given, softening=random.uniform(least, 2) if random.random() < 0.6 else None)
    return law, law.strength, 12 * law.peak_strain


def any_popovics(random):
    law = Popovics(**(given := any_concrete(random)))
    law = Popovics(**given, ultimate_strain=3.003 * law.peak_strain) if random.random() < 0.3 else law
    return law, law.strength, 12 * law.peak_strain


def any_mander(random):
    given = any_concrete(random)
    law = Mander(**given, pressure=max(spread(random, 1e-3, 1.001) - 1e-3, 0) * given["strength"] * (1 - 1e-9))
    return law, law.confined_strength, min(8 * law.confined_peak_strain, 0.9)


def any_steel(random):
    fy, modulus = spread(random, 100, 2_200), spread(random, 100e3, 300e3)
    fu, plateau_end = min(fy * spread(random, 1, 3), 2_200), spread(random, max(fy / modulus, 0.0003), 0.06)
    ultimate = plateau_end + spread(random, 4.01 * (fu - fy) / modulus + 0.001, 0.9)
    law = ThreePartSteel(fy, fu, modulus=modulus, hardening_strain=plateau_end, ultimate_strain=ultimate)
    return law, fu, 1.5 * ultimate


def any_slip(kind):
    def draw(random):
        steel, strength, _ = any_steel(random)
        diameter, footing = spread(random, 1, 100), spread(random, 2, 300)
        spaced = kind is FourLineSlip and random.random() < 0.7
        law = kind(
            steel, f"{diameter} mm", footing, **({"spacing": diameter * spread(random, 1, 20)} if spaced else {})
        )
        return law, strength, 2 * float(law.slip(steel.ultimate_strain))

    return draw


DRAWS = {
    "Sargin": any_sargin,
    "Popovics": any_popovics,
    "Mander": any_mander,
    "ThreePartSteel": any_steel,
    "FourLineSlip": any_slip(FourLineSlip),
    "ShimaSlip": any_slip(ShimaSlip),
}


def stresses(law, units, path):
    """The material's stresses in MPa along a path in the law's own terms, with the law's sign."""
    runtime.silence()
    ops, (per_mpa, per_mm) = runtime.openseespy(), UNITS[units]
    ops.wipe()
    sign = -1 if isinstance(law, rcfiber.ConcreteLaw) else 1
    scale = per_mm if isinstance(law, rcfiber.SlipLaw) else 1
    return sign * drive(ops, rcfiber.add_material(law, units=units), sign * scale * np.asarray(path)) / per_mpa


@pytest.mark.parametrize("units", UNITS, ids=" ".join)
@pytest.mark.parametrize("name", DRAWS)
@settings(max_examples=40)
@given(seed=st.integers(0, 2**32))
def test_a_material_follows_its_equation_under_monotonic_loading(name, units, seed):
    law, strength, reach = DRAWS[name](np.random.default_rng(seed))
    path = np.geomspace(1e-5 * reach, reach, 700)
    if not isinstance(law, rcfiber.ConcreteLaw):
        path *= (-1) ** seed
    assert np.abs(stresses(law, units, path) - law.stress(path)).max() <= 0.02 * strength, law


@pytest.mark.parametrize("name", DRAWS)
@settings(max_examples=120)
@given(seed=st.integers(0, 2**32), units=st.sampled_from(list(UNITS)))
def test_no_stress_exceeds_the_strength_under_any_history(name, units, seed):
    random = np.random.default_rng(seed)
    law, strength, reach = DRAWS[name](random)
    path = random_history(random, 2 * reach)
    assert np.abs(law.stress(path)).max() <= (1 + 1e-12) * strength, law
    assert np.abs(stresses(law, units, path)).max() <= (1 + ROUND_OFF) * strength, law


@pytest.mark.parametrize("law", [Sargin(30, softening=1), Popovics(30), Mander(30, 0)], ids=repr)
def test_concrete_unloads_to_karsan_and_jirsas_strain_and_carries_no_tension(law):
    """From 3 ε0, their plastic strain is (0.707 + 0.834) ε0."""
    back = np.linspace(3, -2, 1001) * law.peak_strain
    stress = stresses(law, ("N", "mm"), np.r_[back[600::-1], back])[601:]
    assert back[np.argmax(stress < 0.01)] / law.peak_strain == pytest.approx(1.541, abs=0.03)
    assert stress.min() > -0.01


def test_a_slipping_bar_unloads_elastically_and_reloads_towards_its_largest_slip():
    """The part that yields at 400 MPa and 0.36 mm is peak-oriented. The hardening beyond it is elastic."""
    law = FourLineSlip(ThreePartSteel(400, 600, hardening_strain=0.015, hardening_modulus=4000), 20, 20)
    stress = stresses(law, ("N", "mm"), [4, 3.82, 3.64, -0.36, -0.18, 0, 2, 4])
    hardening = law.stress([4, 3.82, 3.64, 0.36, 0.18, 0, 2, 4]).clip(400) - 400
    assert stress - hardening == pytest.approx([400, 200, 0, -400, -200, 0, 200, 400], abs=3)


class RambergOsgood(rcfiber.SteelLaw):
    def stress(self, strain):
        stresses = np.linspace(0, 700, 2000)
        return np.interp(strain, stresses / 200e3 + 0.002 * (stresses / 500) ** 12, stresses)


class Rupturing(rcfiber.SteelLaw):
    def stress(self, strain):
        return np.interp(strain, [0, 0.002, 0.003, 0.01, 0.05, 0.09, 0.11, 0.12], [0, 420, 400, 400, 560, 600, 570, 0])


class Wrapped(rcfiber.ConcreteLaw):
    def stress(self, strain):
        return np.minimum(25e3 * strain, 30 + 800 * strain) * (strain < 0.02)


class Uniform(rcfiber.SlipLaw):
    steel = ThreePartSteel(400, 600)

    def slip(self, strain):
        return strain * self.steel.stress(strain) * 25 / (8 * 5.5)


@pytest.mark.parametrize(
    ("law", "reach"),
    [(RambergOsgood(), 0.14), (Rupturing(), 0.14), (Wrapped(), 0.03), (Uniform(), 50)],
)
def test_a_users_own_class_is_followed_and_bounded_too(law, reach):
    path = np.geomspace(1e-4 * reach, reach, 300)
    strength = law.stress(np.linspace(0, reach, 100_000)).max()
    assert stresses(law, ("kN", "m"), path) == pytest.approx(law.stress(path), abs=0.02 * strength)
    for seed in range(30):
        history = random_history(np.random.default_rng(seed), reach)
        assert np.abs(stresses(law, ("kN", "m"), history)).max() <= 1.001 * strength


def own(base, **members):
    return type("Own", (base,), members)()


@pytest.mark.parametrize(
    ("law", "cause"),
    [
        (own(rcfiber.SlipLaw, steel=Uniform.steel, slip=lambda self, strain: 1 / (1 + strain)), "must not fall"),
        (own(rcfiber.SlipLaw, steel=Uniform.steel, slip=lambda self, strain: 0 * strain), "must rise"),
        (own(rcfiber.SlipLaw, slip=lambda self, strain: strain), "attribute `steel`"),
        (own(rcfiber.SteelLaw, stress=lambda self, strain: 200e3 * strain), "must yield"),
        (own(rcfiber.SteelLaw, stress=lambda self, strain: min(200e3 * strain, 400)), "NumPy array"),
        (
            own(rcfiber.ConcreteLaw, stress=lambda self, strain: 30e3 * strain * (1 - strain / 0.004)),
            "at a strain of 0.004",
        ),
        (own(rcfiber.ConcreteLaw, stress=lambda self, strain: 30), "one number for each strain"),
        (Sargin, "give an object"),
        (lambda strain: strain, "not '<function"),
        (own(rcfiber.ConcreteLaw, stress=lambda self, strain: 145 * Sargin(30).stress(strain)), "returns MPa"),
        (own(rcfiber.SteelLaw, stress=lambda self, strain: np.minimum(29e3 * strain, 60)), "returns MPa"),
        (own(rcfiber.SlipLaw, steel=Rupturing(), slip=lambda self, strain: 200 * strain), "cannot soften"),
    ],
)
def test_a_bad_law_is_refused_before_opensees_sees_it(ops, law, cause):
    with pytest.raises(rcfiber.InputError, match=f"^law(.steel)?: .*{cause}"):
        rcfiber.add_material(law)


@pytest.mark.skipif(sys.platform == "win32", reason="the Windows build hides the pointer that has to be cleared")
def test_a_tabulated_concrete_can_be_tested_after_a_model_was_wiped():
    code = """
import rcfiber
ops = rcfiber.openseespy()
for _ in range(5):
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(1, 0.0)
    ops.node(2, 1.0)
    ops.uniaxialMaterial("Elastic", 1, 1.0)
    ops.element("Truss", 1, 1, 2, 1.0, 1)
    ops.wipe()
    ops.testUniaxialMaterial(rcfiber.add_material(rcfiber.Sargin(25)))
    ops.setStrain(-0.002)
    assert round(ops.getStress()) == -25
    ops.wipe()
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0

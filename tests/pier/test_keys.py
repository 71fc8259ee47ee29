"""A key that is given is used, or named in a warning."""

import re

import pytest

import rcfiber
from rcfiber.engines.cyclic.case import prepare, record_of
from rcfiber.engines.cyclic.simulation import simulate
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.opensees.solver import solve
from rcfiber.pier.keys import catalogue
from tests.helpers import A2, CORNERS, NEW_SHAPES, ROOT, SHAPES, SQUAT

INPUTS = ROOT / "tests" / "inputs"
PLAIN = rcfiber.load(INPUTS / "grade-ignored" / "pier.toml").replace({"protocol.drifts": [0.01, 0.04, 0.08]})
ROUND = SHAPES["circle"].replace({"protocol.drift_limit": 0.03})
TEE = SHAPES["tee"].replace({"protocol.drift_limit": 0.03})
BOX = SHAPES["hollow-rectangle"].replace({"protocol.drift_limit": 0.03})
RINGS = NEW_SHAPES["octagon"].replace({"protocol.drift_limit": 0.02})
POLYGON = NEW_SHAPES["polygon"].replace({"protocol.drift_limit": 0.01})
PLACED = PLAIN.replace({"bars.per_face": None, "bars.per_side": None, "bars.positions": [[0, 60], [0, 440]]})
MULTIPLES = PLAIN.replace({"protocol": None, "protocol.drift_limit": 0.02})
CHANNELS = {"test.record": str(INPUTS / "ordinary-refusals" / "channels.csv"), "test.columns": "u,Fh"}
TESTED = PLAIN.replace(CHANNELS)

# For each key: a pier, and two values for it that must give two results.
CHANGES = {
    "name": (PLAIN, "a", "b"),
    "height": (PLAIN, 2000, 2100),
    "axial_load": (PLAIN, 400, 500),
    "section.shape": (BOX.replace({"section.wall": 150}), "hollow-rectangle", "rectangle"),
    "section.width": (PLAIN, 500, 520),
    "section.depth": (PLAIN, 500, 520),
    "section.diameter": (ROUND, 450, 470),
    "section.wall": (BOX, 110, 120),
    "section.flange_width": (TEE, 900, 800),
    "section.flange_thickness": (TEE, 90, 120),
    "section.points": (POLYGON, CORNERS, [[-50, 0], *CORNERS[1:]]),
    "section.holes": (POLYGON, *([[[110, 110], [far, 110], [110, far]]] for far in (150, 190))),
    "bars.positions": (PLACED, [[0, 60], [0, 440]], [[0, 70], [0, 430]]),
    "bars.bundle": (PLAIN, 1, 2),
    "ties.bundle": (PLAIN, 1, 2),
    "bars.rings.1.count": (RINGS, 12, 14),
    "bars.rings.1.inset": (RINGS, 45, 55),
    "bars.rings.1.diameter": (RINGS, 19, 16),
    "bars.rings.1.size": (RINGS, "D19", "D16"),
    "protocol.angle": (MULTIPLES, 0, 30),
    "protocol.orbit": (MULTIPLES, "cross", "square"),
    "section.cover": (PLAIN, 35, 40),
    "section.side_cover": (PLAIN, 35, 50),
    "section.load_along": (PLAIN.replace({"section.width": 700}), "depth", "width"),
    "concrete.strength": (PLAIN, 30, 33),
    "concrete.grade": (PLAIN.replace({"concrete": {"grade": "C30"}, "concrete.strength": None}), "C30", "C40"),
    "concrete.modulus": (PLAIN, 25_000, 28_000),
    "concrete.aggregate": (PLAIN, 20, 5),
    "concrete.peak_strain": (PLAIN, 0.002, 0.0025),
    "concrete.softening": (PLAIN, 0.5, 0.8),
    "footing.strength": (PLAIN, 30, 40),
    "footing.grade": (PLAIN, "C30", "C40"),
    "footing.rotation_stiffness": (PLAIN, 1e5, 2e5),
    "footing.sway_stiffness": (PLAIN, 100, 200),
    "bars.splice_length": (PLAIN, 300, 400),
    "bars.diameter": (PLAIN, 22, 25),
    "bars.size": (A2, "D19", "D22"),
    "bars.corner_diameter": (PLAIN, 22, 25),
    "bars.inset": (A2, 40, 45),
    "bars.per_face": (PLAIN, 4, 5),
    "bars.per_side": (PLAIN, 2, 3),
    "bars.count": (ROUND, 12, 14),
    "bars.layers.1.depth": (TEE, 45, 55),
    "bars.layers.1.count": (TEE, 8, 7),
    "bars.layers.1.diameter": (TEE, 19, 16),
    "bars.layers.1.size": (TEE, "D19", "D16"),
    "bars.grade": (PLAIN.replace({"bars.yield_strength": None, "bars.grade": "SD295"}), "SD295", "SD490"),
    "bars.yield_strength": (PLAIN, 400, 420),
    "bars.tensile_strength": (PLAIN, 550, 600),
    "bars.yield_strain": (PLAIN, 0.002, 0.0022),
    "bars.hardening_strain": (PLAIN, 0.01, 0.02),
    "bars.hardening_modulus": (PLAIN.replace({"model.steel": "three-part"}), 3000, 5000),
    "bars.ultimate_strain": (PLAIN.replace({"model.steel": "three-part"}), 0.05, 0.1),
    "ties.diameter": (PLAIN, 10, 12),
    "ties.size": (A2, "D13", "D10"),
    "ties.spacing": (PLAIN, 100, 120),
    "ties.legs": (PLAIN, 2, 3),
    "ties.cross_legs": (PLAIN, 2, 3),
    "ties.kind": (ROUND, "spiral", "hoops"),
    "ties.grade": (PLAIN, "SD295", "SD490"),
    "ties.yield_strength": (PLAIN, 300, 400),
    "protocol.kind": (MULTIPLES, "multiples", "monotonic"),
    "protocol.cycles": (PLAIN, 1, 2),
    "protocol.drifts": (PLAIN, [0.01], [0.02]),
    "protocol.drift_limit": (MULTIPLES, 0.01, 0.02),
    "protocol.yield_displacement": (MULTIPLES, 10, 12),
    "protocol.target_drift": (MULTIPLES.replace({"protocol.kind": "fema-461"}), 0.01, 0.02),
    "model.laws": (PLAIN, "default", "papers"),
    "model.concrete": (PLAIN, "popovics", "sargin"),
    "model.steel": (PLAIN, "menegotto-pinto", "three-part"),
    "model.slip": (PLAIN, "four-line", "shima"),
    "model.hinge_length": (PLAIN, 200, 300),
    "model.strips": (PLAIN, 12, 18),
    "model.step_scale": (PLAIN, 1, 2),
    "model.shear_failure": (SQUAT, True, False),
    **{
        f"model.{switch}": (A2, True, False)
        for switch in (
            *("pull_out", "p_delta", "cracking", "confinement", "spalling", "crushing"),
            *("tension_stiffening", "shear_cracking", "buckling", "fatigue", "pinching"),
        )
    },
    **{
        f"model.factors.{name}": (SQUAT if name == "shear_strength" else PLAIN, 1, 1.2)
        for name in ("strength", "shear_strength", "slip", "hardening", "pinching", "deformation_capacity")
    },
    "self_weight": (PLAIN, False, True),
    "concrete.density": (PLAIN.replace({"self_weight": True}), 2, 2.5),
    "segments.1.start": (PLAIN.replace({"segments": [{"start": 600, "bars": {"per_face": 2}}]}), 600, 700),
    "test.record": (PLAIN, *(str(INPUTS / "envelope-invented" / f"{name}.csv") for name in ("tip", "dip"))),
    "test.columns": (TESTED, "u,Fh", "gauge1,Fh"),
    "test.sheet": (PLAIN.replace({"test.record": str(INPUTS / "ordinary-refusals" / "sheets.xlsx")}), "1", "2"),
    "test.units": (TESTED, "mm,kN", "cm,kN"),
    "test.force": (TESTED, "effective", "lateral"),
    "test.yield_displacement": (PLAIN, 10, 12),
    "test.ultimate_displacement": (PLAIN, 80, 90),
    "test.peak_force": (PLAIN, 200, 210),
    "test.ductility": (PLAIN, 5, 6),
    "test.failure": (PLAIN, "flexure", "shear"),
}
TESTED_APART = {"concrete.strain_limit", "mass", "rotary_inertia", "damping"}  # below, and in test_shaking.py


def outcome(pier, changes):
    """The results alone: not the summary's copy of the input."""
    try:
        pier = pier.replace(changes)
        case = prepare(pier, record_of(pier.test and pier.test.record))
    except rcfiber.InputError as error:
        return str(error), []
    simulation = simulate(case, solve)
    summary = summarise(case, simulation)
    results = [summary[part] for part in ("name", "simulation", "formulas", "test")]
    return (results, simulation.history["force [kN]"].tolist()), summary["warnings"]


def test_every_key_has_a_change():
    """A segment's tables are those of the base."""
    keys = {key for key in catalogue() if not re.match(r"segments\.N\.\w+\.", key)}
    assert {key.replace(".1.", ".N.") for key in CHANGES} == keys - TESTED_APART


@pytest.mark.parametrize("key", CHANGES)
def test_a_key_changes_the_results(ops, key):
    pier, *values = CHANGES[key]
    (one, _), (other, warnings) = (outcome(pier, {key: value}) for value in values)
    assert one != other
    assert isinstance(one, tuple)
    assert not any(warning.startswith(f"{key} is not used") for warning in warnings)


@pytest.mark.parametrize(
    ("pier", "key", "values", "cause"),
    [
        (PLAIN, "bars.grade", ("SD295", "SD490"), "bars.yield_strength"),
        (PLAIN, "concrete.grade", ("C30", "C40"), "concrete.strength"),
        (PLAIN.replace({"bars.diameter": 23}), "bars.size", ("D22", "H25"), "bars.diameter"),
        (PLAIN, "concrete.aggregate", (10, 40), "Machida"),
        (PLAIN, "bars.hardening_modulus", (3000, 5000), "three-part"),
        (PLAIN, "concrete.strain_limit", (0.004, 0.01), "section analysis"),
        (PLAIN, "mass", (40, 50), "ground motion"),
        (PLAIN, "damping", (0.02, 0.05), "ground motion"),
        (PLAIN, "rotary_inertia", (0, 50), "ground motion"),
        (PLAIN, "ties.kind", ("hoops", "spiral"), "rectangle"),
        (PLAIN, "protocol.drift_limit", (0.1, 0.2), "drifts"),
        (PLAIN, "protocol.yield_displacement", (10, 20), "drifts"),
        (MULTIPLES.replace({"protocol.kind": "ishibashi-a"}), "protocol.cycles", (1, 5), "ishibashi-a"),
        (TESTED, "protocol.cycles", (1, 5), "record"),
        (PLAIN.replace({"model.pull_out": False}), "model.slip", ("four-line", "shima"), "pull_out"),
        (PLAIN.replace({"test.peak_force": 200}), "test.force", ("effective", "lateral"), "record"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_key_that_changes_nothing_is_named(ops, pier, key, values, cause):
    (one, _), (other, warnings) = (outcome(pier, {key: value}) for value in values)
    assert one == other
    assert any(warning.startswith(f"{key} is not used") and cause in warning for warning in warnings)


def test_the_summary_states_the_options_that_were_run():
    result = rcfiber.simulate(PLAIN.replace({"model.pull_out": False}))
    summary = rcfiber.compare(PLAIN.replace({"model.pull_out": True}), result).summary
    assert summary["input"]["model.pull_out"] is summary["model"]["pull_out"] is False
    assert "model.pull_out is not used: the analysis was run with false" in summary["warnings"]


def test_the_papers_model_names_the_options_that_it_drops():
    summary = rcfiber.simulate(PLAIN.replace({"model.fatigue": True}), model="papers").summary
    assert "model.fatigue is not used: the analysis was run with false" in summary["warnings"]


def test_the_strain_limit_ends_cohn_and_ghoshs_analysis():
    rows = rcfiber.analyse_section([PLAIN.replace({"concrete.strain_limit": limit}) for limit in (0.002, 0.004)])
    assert rows["cohn_ghosh.ultimate_curvature"].is_monotonic_increasing
    assert rows["cohn_ghosh.ultimate_curvature"].is_unique

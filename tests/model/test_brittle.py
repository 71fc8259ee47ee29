"""Old piers: shear, collapse, lap splices and foundations; and the trends that any pier must follow."""

from itertools import pairwise

import numpy as np
import pytest

import rcfiber
from rcfiber.engines.cyclic.case import prepare
from rcfiber.engines.cyclic.simulation import simulate
from rcfiber.laws.constants import FITTED
from rcfiber.laws.splice import clamped_stress, splitting_stress
from rcfiber.opensees.solver import solve
from rcfiber.pier.resolve import resolve
from tests.helpers import A2, EFFECTIVE, FORCE, PARTS, ROOT, SHAPES, U

DRIFTS = [0.0025, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12]
NOISE = 0.07  # on a capacity, from where the protocol's steps happen to fall


def column(depth=300, span_ratio=1.5, axial_ratio=0.1, spacing=200, tie=6, strength=30, per_face=4, round=False):
    section = {"shape": "circle", "diameter": depth} if round else {"width": depth, "depth": depth}
    pattern = {"count": 4 * per_face} if round else {"per_face": per_face, "per_side": per_face - 2}
    return rcfiber.Pier(
        height=span_ratio * depth,
        axial_load=axial_ratio * strength * depth**2 * (np.pi / 4 if round else 1) / 1e3,
        section=section | {"cover": 0.07 * depth},
        concrete={"strength": strength},
        bars=pattern | {"diameter": 0.045 * depth, "yield_strength": 400, "tensile_strength": 580},
        ties={"diameter": tie, "spacing": spacing},
        protocol={"drifts": DRIFTS, "cycles": 2},
    )


def run(pier, targets=None):
    simulation = simulate(prepare(pier, None, targets), solve)
    assert simulation.stop is None
    return simulation


def capacity(pier):
    return run(pier).readings.ultimate_displacement or np.inf


def collapse(pier):
    return run(pier).readings.events["axial_failure"] or np.inf


def random_column(seed):
    """Its proportions, a tie spacing over its depth, and a count of cycles."""
    random = np.random.default_rng(seed)
    proportions = {
        "depth": int(random.choice([300, 450, 600])),
        "span_ratio": random.uniform(1.5, 5),
        "axial_ratio": random.uniform(0.02, 0.4),
        "strength": random.uniform(20, 50),
        "per_face": int(random.integers(3, 6)),
        "round": bool(random.integers(2)),
    }
    return proportions, random.uniform(0.15, 0.8), int(random.integers(1, 7))


@pytest.mark.parametrize("seed", range(10))
def test_more_ties_never_lower_the_capacity(seed):
    given, _, _ = random_column(seed)
    spacings = given["depth"] * np.array([0.8, 0.5, 0.3, 0.2, 0.12])
    found = [capacity(column(**given, spacing=spacing, tie=given["depth"] / 45)) for spacing in spacings]
    assert all(more >= (1 - NOISE) * fewer for fewer, more in pairwise(found))
    assert found[-1] > 1.2 * found[0]


@pytest.mark.parametrize("seed", range(10))
def test_more_axial_load_never_delays_a_collapse(seed):
    given, gap, _ = random_column(seed)
    ties = {"spacing": gap * given["depth"], "tie": given["depth"] / 50}
    found = [collapse(column(**given | ties | {"axial_ratio": ratio})) for ratio in (0.05, 0.15, 0.3, 0.45, 0.6)]
    assert all(heavier <= (1 + NOISE) * lighter for lighter, heavier in pairwise(found))


@pytest.mark.parametrize("seed", range(8))
def test_a_longer_splice_never_weakens(seed):
    given, gap, _ = random_column(seed)
    pier = column(**given | {"span_ratio": max(given["span_ratio"], 3)}, spacing=gap * given["depth"], tie=10)
    lengths = [*(diameters * pier.bars.diameter for diameters in (10, 15, 20, 30, 45)), None]
    found = [vars(run(pier.replace({"bars.splice_length": length})).readings) for length in lengths]
    *lapped, whole = (one["peak_force"] for one in found)
    assert all(longer >= 0.99 * shorter for shorter, longer in pairwise(lapped))
    assert max(lapped) < 1.025 * whole
    # A lap that splits early can spare the web, so a capacity is compared only with one that is not lost in shear.
    capacities = [one["ultimate_displacement"] or np.inf for one in found if not one["events"]["shear_failure"]]
    assert all(longer >= (1 - NOISE) * shorter for shorter, longer in pairwise(capacities))
    assert found[0]["peak_force"] < 0.99 * found[-1]["peak_force"]


def test_a_lap_does_not_spare_the_web_of_a_heavily_loaded_pier(ops):
    """The concrete sets its force, so a lap that is nearly as strong as the bars must change little."""
    pier = column(depth=450, span_ratio=4, axial_ratio=0.38, strength=22, per_face=5, spacing=340, tie=10)
    whole = run(pier).readings
    lapped = run(pier.replace({"bars.splice_length": 29 * pier.bars.diameter})).readings
    assert lapped.peak_force < 1.025 * whole.peak_force
    assert lapped.ultimate_displacement < (1 + NOISE) * whole.ultimate_displacement


def tensile_bound(pier):
    """Every bar at its tensile strength, and the compression on the very edge."""
    p = resolve(pier)[0]
    return (
        (p.section.steel_area * p.section.steel.tensile_strength + p.axial_load) * p.section.depth / 2 / p.height / 1e3
    )


@pytest.mark.parametrize("seed", range(15))
def test_no_moment_passes_the_bars_tensile_strength(seed):
    given, _, cycles = random_column(seed)
    pier = column(**given | {"axial_ratio": 0, "per_face": 3}, spacing=40, tie=12).replace({"protocol.cycles": cycles})
    lasting = pier.replace({"model.buckling": False, "model.fatigue": False})
    hardened = (400 + FITTED.hardening * 180) / 580  # the stress that the bars reach, over their tensile strength
    assert 0.6 < run(lasting).readings.peak_force / (hardened * tensile_bound(pier)) < 1


def test_a_tall_pier_stays_under_that_bound_and_yields_where_the_formulas_do(ops):
    pier = rcfiber.load(ROOT / "tests" / "inputs" / "past-tensile-strength" / "pier.toml")
    found = vars(run(pier).readings)
    assert found["peak_force"] < tensile_bound(pier) == pytest.approx(2900, rel=0.001)
    assert 138 < found["yield_displacement"] < 322


def test_a_large_pier_with_few_bars_yields_before_it_crushes(ops):
    pier = rcfiber.Pier(
        height=15_000,
        section={"width": 3000, "depth": 3000, "cover": 60},
        concrete={"strength": 35},
        bars={"diameter": 25, "per_face": 8, "per_side": 6, "yield_strength": 400},
        ties={"diameter": 12, "spacing": 200},
    )
    events = run(pier).readings.events
    assert all((events[later] or np.inf) > 1.5 * events["yield"] for later in ("crushing", "buckling", "fracture"))


def test_a_short_column_falls_sooner_under_more_load(ops):
    """Elwood and Moehle's drift, by hand, is 3.41% at an axial load ratio of 0.1 and 1.13% at 0.4.

    The ties clamp with 56.55 mm² × 400 MPa × 252 / 200 = 28.5 kN, against loads of 270 and 1,080 kN.
    """
    light, heavy = (run(column(axial_ratio=ratio)) for ratio in (0.1, 0.4))
    assert light.readings.failure == heavy.readings.failure == "shear"
    assert heavy.readings.ultimate_displacement < 0.8 * light.readings.ultimate_displacement
    for simulation, drift in ((light, 0.0341), (heavy, 0.0113)):
        assert simulation.readings.events["axial_failure"] == pytest.approx(0.85 * drift * 450, rel=0.01)
        at_the_end = simulation.history[EFFECTIVE][simulation.history[U].argmax()]
        assert at_the_end < 0.15 * simulation.readings.peak_force


def test_a_collapse_ends_the_history_and_is_a_warning():
    summary = rcfiber.simulate(column(axial_ratio=0.4)).summary
    found = summary["simulation"]
    assert max(filter(None, found["events"].values())) == found["events"]["axial_failure"]
    assert found["ultimate_displacement"] <= found["events"]["axial_failure"]
    assert "loses its axial load at" in summary["warnings"][0]


def test_a_pier_without_axial_load_has_none_to_lose(ops):
    events = run(column(axial_ratio=0)).readings.events
    assert events["shear_failure"]
    assert events["axial_failure"] is None


def test_cycles_degrade_the_shear_strength(ops):
    pier = column(span_ratio=3, spacing=80)
    once, often = (vars(run(pier.replace({"protocol.cycles": cycles})).readings) for cycles in (1, 50))
    assert once["failure"] == "flexure-shear"
    assert often["ultimate_displacement"] < 0.85 * once["ultimate_displacement"]
    assert often["events"]["shear_failure"] < 0.8 * once["events"]["shear_failure"]


def test_the_capacity_follows_the_ties_smoothly(ops):
    spacings = np.arange(50, 131, 5)
    found = np.array([capacity(A2.replace({"ties.spacing": spacing})) for spacing in spacings])
    steps = found[1:] / found[:-1]
    assert steps.max() < 1.01  # no sawtooth
    assert steps.min() > 0.9  # and no cliff


def test_the_lap_splice_laws():
    """By hand: 54 × 1.0972 × 20^0.55 × (2^0.25 × 2^0.1 + 6 × 0.004), and 1.4 × 47 × 300 × 500 / 450 / 500."""
    assert splitting_stress(500, 25, 36.23, (50, 100), 0.004) == pytest.approx(399.7, rel=0.001)
    assert clamped_stress(500, 500, 47, 480, 450) == pytest.approx(43.87, rel=0.001)


def test_a_short_lap_splits_before_its_bars_yield(ops):
    pier = column(span_ratio=4, spacing=250, axial_ratio=0)
    whole, lapped = run(pier), run(pier.replace({"bars.splice_length": 150}))
    assert (lapped.readings.failure, lapped.readings.events["yield"]) == ("splice", None)
    at_yield = whole.model.yield_force / 1e3
    assert 1 < lapped.readings.peak_force / (at_yield * lapped.model.base.lap.strength / 400) < 1.3


def test_ties_hold_a_split_lap(ops):
    lapped = [
        column(span_ratio=4, axial_ratio=0, spacing=s, tie=10).replace({"bars.splice_length": 200}) for s in (250, 50)
    ]
    loose, held = (run(pier, [48]).history[FORCE][-1] for pier in lapped)
    assert held > 3 * loose


def test_a_foundation_adds_its_own_flexibility(ops):
    flexible = A2.replace(
        {"footing.rotation_stiffness": "100 MN m/rad", "footing.sway_stiffness": 250, "axial_load": 0}
    )
    fixed, soft = (run(pier, [30]).history for pier in (A2.replace({"axial_load": 0}), flexible))
    assert soft["footing [mm]"] == pytest.approx(soft[FORCE] * (1 / 250 + 1.15**2 / 1e5 * 1e3), abs=0.005)
    assert sum(soft[part] for part in (*PARTS, "footing [mm]")) == pytest.approx(soft[U], abs=1e-4)
    assert soft[FORCE][5:] == pytest.approx(
        np.interp((soft[U] - soft["footing [mm]"])[5:], fixed[U], fixed[FORCE]), rel=0.03
    )
    assert "footing [mm]" not in fixed


@pytest.mark.parametrize(("text", "value"), [("1e5 kNm/rad", 1e5), ("1e6 kip-in/rad", 112_984.8), ("100 MN m", 1e5)])
def test_a_rotational_stiffness_in_other_units(text, value):
    assert A2.replace({"footing.rotation_stiffness": text}).footing.rotation_stiffness == pytest.approx(value)


def test_a_tested_kind_of_pier_has_no_warning():
    assert rcfiber.simulate(A2).summary["warnings"] == []


@pytest.mark.parametrize(
    ("pier", "words"),
    [
        (A2.replace({"model.hinge_length": 600}), "model.hinge_length = 600 mm moves the model away"),
        (A2.replace({"model.shear_failure": False}), "model.shear_failure = false"),
        (A2.replace({"model.laws": "papers", "bars.splice_length": 400}), "unconservative"),
        (A2.replace({"bars.splice_length": 400}), "six tests"),
        (A2.replace({"axial_load": -100}), "the axial load ratio"),
        (A2.replace({"concrete.strength": 150}), "the concrete's strength = 150"),
        (A2.replace({"footing.sway_stiffness": 500}), "foundation"),
        (SHAPES["tee"], "no tee section"),
        (SHAPES["wall"], "the depth = 1200"),
    ],
    ids=range(9),
)
def test_a_pier_outside_the_checks_is_warned_of(pier, words):
    assert words in " ".join(rcfiber.simulate(pier, [10]).summary["warnings"])


def test_the_peak_hardly_follows_the_hinge_length(ops):
    peaks = [run(A2.replace({"model.hinge_length": length})).readings.peak_force for length in (150, 300, 600)]
    assert max(peaks) < 1.06 * min(peaks)


def test_the_assessors_limits_by_hand():
    """A 300 mm square, 900 mm tall, at an axial load ratio of 0.1, with 6 mm ties at 80 mm: pw = 0.2356%.

    The core is 252 mm deep, so the ties clamp with 71.25 kN, and their volumetric ratio is 0.561%.
    """
    found = rcfiber.predict(column(span_ratio=3, spacing=80))
    stress = found["wang"]["yield_force"] * 1e3 / (300 * 266.25)
    shear_drift = 0.03 + 4 * 0.002356 - stress / 30**0.5 / 41.52 - 0.1 / 40
    assert found["elwood_moehle"]["ultimate_displacement"] == pytest.approx(900 * shear_drift, rel=1e-3)
    axial_drift = 0.04 * 5.599 / (2.1445 + 270 / (71.25 * 2.1445))
    assert found["elwood_moehle"]["axial_failure_displacement"] == pytest.approx(900 * axial_drift, rel=1e-3)
    assert found["berry_eberhard"]["spalling_displacement"] == pytest.approx(9 * 1.6 * 0.9 * 1.3)
    buckling = 3.25 * (1 + 50 * 0.00561 * 400 / 30 * 0.045) * 0.9 * 1.3
    assert found["berry_eberhard"]["buckling_displacement"] == pytest.approx(9 * buckling, rel=1e-3)
    shear_strength = 2.7386 / 3.75 * (1 + 3 / 2.7386) ** 0.5 * 72 + 67.86
    a = 0.042 - 0.0043 + 0.63 * 0.002356 - 0.023 * found["wang"]["yield_force"] / shear_strength
    b = 0.5 / (5 + 0.1 / 0.8 / 0.002356 * 30 / 400) - 0.01
    assert (found["asce41"]["a"], found["asce41"]["b"]) == pytest.approx((a, b), rel=1e-3)

"""Incremental dynamic analysis, and the curves through it."""

import json
import subprocess
import time

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import rcfiber
from rcfiber.analyses.fragility import lognormal
from rcfiber.analyses.fragility.hazard import read_hazard
from rcfiber.analyses.fragility.ida import Capacity, Trial, capacity
from tests.analyses.time_history.test_time_history import FEW_TIES
from tests.helpers import cli, command, write_motion, write_pier


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "motions").mkdir()
    for seed in range(5):
        write_motion(folder / "motions", seed, seconds=6)
    (folder / "motions" / "index.csv").write_text("file,station\n")
    (folder / "motions" / "notes.md").write_text("From the network.\n")
    (folder / "hazard.csv").write_text(
        "Sa [g],annual rate\n" + "".join(f"{sa},{1e-4 / sa**3}\n" for sa in (0.01, 1, 20))
    )
    arguments = "fragility", write_pier(folder, FEW_TIES), folder / "motions", "--hazard", folder / "hazard.csv"
    return folder, arguments, cli(*arguments, "--out", folder / "whole")


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_each_collapse_is_bracketed_and_a_whole_run_agrees(study):
    folder = study[0]
    runs, summary = pd.read_csv(folder / "whole/ida.csv"), json.loads((folder / "whole/fragility.json").read_text())
    for name, of_one in runs.groupby("motion"):
        falls = of_one[of_one.collapsed].iloc[0]
        stands = of_one[of_one.scale < falls.scale].iloc[-1]
        assert falls.scale / stands.scale <= 1.1
        assert stands["sa [g]"] < summary["states"]["collapse"]["capacities"][name] < falls["sa [g]"]
    motion = rcfiber.read_motion(folder / "motions" / name)
    assert stands["sa [g]"] == pytest.approx(stands.scale * motion.spectrum([summary["period"]])["sa [g]"][0])
    whole = rcfiber.shake(FEW_TIES, motion, scale=stands.scale).summary["shaking"][0]
    assert whole["peak_displacement"] == pytest.approx(stands["peak_displacement [mm]"], rel=0.03)


def test_a_state_comes_between_whole_runs_a_tenth_weaker_and_stronger(study):
    summary = json.loads((study[0] / "whole/fragility.json").read_text())
    motion = rcfiber.read_motion(study[0] / "motions/motion0.txt")
    unscaled = motion.spectrum([summary["period"]])["sa [g]"][0]
    for state in ("yield", "shear_failure"):
        scale = summary["states"][state]["capacities"]["motion0.txt"] / unscaled
        events = [rcfiber.shake(FEW_TIES, motion, scale=scale * k).summary["events"] for k in (1 / 1.1, 1.1)]
        assert [bool(found[state]) for found in events] == [False, True]


def test_the_annual_rate_on_a_power_law_is_the_closed_forms(study):
    """Cornell and others (2002): the hazard at the median, times exp(k² β² / 2)."""
    states = json.loads((study[0] / "whole/fragility.json").read_text())["states"]
    for curve in (states["yield"], states["collapse"]):
        total = np.hypot(curve["dispersion"], curve["model_dispersion"])
        assert curve["annual_rate"] == pytest.approx(1e-4 / curve["median"] ** 3 * np.exp(4.5 * total**2), rel=0.002)
    assert sum(states["collapse"]["causes"].values()) == 5


@pytest.mark.parametrize(
    "text",
    [
        "Sa [g],rate\n0.1,0.01\n1,0.0001",
        "Return period [years];Sa [gal]\n100;98,0665\n10000;980,665",
        "Sa (g),probability in 50 years\n0.1,0.393469\n1,0.0049875",
    ],
)
def test_a_hazard_curve_as_it_is_saved(tmp_path, text):
    (tmp_path / "hazard.csv").write_text(text)
    assert read_hazard(tmp_path / "hazard.csv", "g").rate_at(np.array([0.5])) == pytest.approx([4e-4], rel=1e-4)


def test_another_intensity_rescales_each_motion(study):
    folder = study[0]
    by_sa = json.loads((folder / "whole/fragility.json").read_text())
    motion = rcfiber.read_motion(folder / "motions/motion0.txt")
    scale = by_sa["states"]["collapse"]["capacities"]["motion0.txt"] / motion.spectrum([by_sa["period"]])["sa [g]"][0]
    by_pga = rcfiber.fragility(FEW_TIES, folder / "motions/motion0.txt", intensity="pga").summary
    assert by_pga["states"]["collapse"]["median"] == pytest.approx(0.4 * scale, rel=0.005)


def test_pelicun_gives_the_curves_probabilities(study):
    """It needs older releases of SciPy and pandas, so `.ci/run` installs it apart."""
    assessment = pytest.importorskip("pelicun.assessment")
    file = study[0] / "whole/pelicun.csv"
    row = pd.read_csv(file).iloc[0]
    medians, dispersions = row.filter(like="Theta_0").to_numpy(float), row.filter(like="Theta_1").to_numpy(float)
    sa, count = medians[-1], 4000
    damage = assessment.Assessment({"PrintLog": False, "Seed": 1})
    name = f"SA_{row['Demand-Type'].split('|')[1]}-0-1"
    damage.demand.load_sample(pd.DataFrame({name: ["g", *[sa] * count]}, index=["Units", *range(count)]))
    parts = pd.DataFrame({"Units": "ea", "Location": "0", "Direction": "1", "Theta_0": "1"}, index=["pier"])
    damage.asset.load_cmp_model({"marginals": parts})
    damage.asset.generate_cmp_sample(count)
    damage.damage.load_model_parameters([str(file)], {"pier"})
    damage.damage.calculate()
    sampled = damage.damage.ds_model.probabilities().iloc[0]  # it leaves out a state that no sample reached
    found = sampled.reindex(range(len(medians) + 1), fill_value=0).to_numpy()
    assert found[::-1].cumsum()[-2::-1] == pytest.approx(stats.norm.cdf(np.log(sa / medians) / dispersions), abs=0.03)


def test_the_curves_come_in_order_and_go_to_pelicun(study):
    folder, _, done = study
    states = json.loads((folder / "whole/fragility.json").read_text())["states"]
    assert states["yield"]["median"] < states["shear_failure"]["median"] < states["collapse"]["median"]
    row = pd.read_csv(folder / "whole/pelicun.csv").iloc[0]
    medians = row.filter(like="Theta_0").tolist()
    assert (np.diff(medians) > 0).all()
    named = [name for names in row.filter(like="Description") for name in names.split(" and ")]
    assert sorted(named) == sorted(state for state, curve in states.items() if curve["median"])
    assert all(words in done.stderr for words in ("index.csv was left out", "notes.md was left out", "too few"))


def test_a_killed_study_resumes_to_the_same_files(study):
    folder, arguments, _ = study
    with subprocess.Popen(
        command(*arguments, "--out", folder / "killed", "--jobs", 1), stderr=subprocess.DEVNULL
    ) as run:
        while run.poll() is None and not list(folder.glob("killed/motions/m*.json")):
            time.sleep(0.02)
        run.kill()
    assert not (folder / "killed/fragility.json").exists()
    assert "kept from an earlier run" in cli(*arguments, "--out", folder / "killed").stdout
    assert files(folder / "killed") == files(folder / "whole")


def test_a_bad_motion_is_named_and_the_others_run(tmp_path):
    good, bad = write_motion(tmp_path, 0, seconds=4), tmp_path / "bad.txt"
    bad.write_text("0 1\n")
    done = cli("fragility", write_pier(tmp_path, FEW_TIES), good, bad, "--out", tmp_path / "out", status=2)
    assert "error: " + str(bad) in done.stderr
    assert json.loads((tmp_path / "out/fragility.json").read_text())["motions"] == 1
    with pytest.raises(rcfiber.InputError, match=r"bad\.txt"):
        rcfiber.fragility(FEW_TIES, [good, bad])


def test_a_fit_by_hand():
    """Logarithms of -1, 0 and 1. Student's 95% point for two degrees of freedom is 2.920."""
    curve = lognormal.fit(np.exp([-1, 0, 1]), np.array([]))
    assert (curve.median, curve.dispersion) == pytest.approx((1, 1))
    assert np.log(curve.median_bounds) == pytest.approx([-2.920 / 3**0.5, 2.920 / 3**0.5], rel=1e-3)
    assert curve.dispersion_bounds == pytest.approx([(2 / 5.991) ** 0.5, (2 / 0.1026) ** 0.5], rel=1e-3)


def test_censored_motions_do_not_bias_the_fit():
    sample = 2 * np.exp(0.5 * np.random.default_rng(0).standard_normal(4000))
    curve = lognormal.fit(sample[sample < 2.2], np.full((sample >= 2.2).sum(), 2.2))
    assert (curve.median, curve.dispersion) == pytest.approx((2, 0.5), rel=0.03)


def test_capacities_along_one_curve():
    def trial(sa, peak, collapse=None, stop=None, **reaches):
        return Trial(sa, sa, peak, collapse, stop, reaches)

    trials = [trial(1, 10), trial(1.5, 12, stop="no convergence"), trial(2, 30, spalling=25), trial(8, 90, "sway")]
    assert capacity(trials, "spalling") == Capacity(2**0.5, closely=False)
    assert capacity(trials, "collapse") == Capacity(4, closely=False)
    assert capacity(trials, "buckling") == Capacity(4, by_collapse=True, closely=False)
    assert capacity(trials[:2], "collapse") == Capacity(1, censored=True)

import json
import subprocess
import sys
from dataclasses import replace

import pandas as pd
import pytest

import rcfiber
from benchmarks.random_piers import random_piers
from rcfiber.engines.cyclic.case import prepare
from rcfiber.engines.cyclic.simulation import simulate
from rcfiber.model.idealise import idealise
from rcfiber.opensees import driver, solver
from rcfiber.opensees.analysis import analysis_of
from rcfiber.opensees.commands import Command
from rcfiber.opensees.isolated import solve_apart
from rcfiber.protocols import Listed
from tests.helpers import A2, A2_FILE, UNREACHABLE, cli, write_pier

ANALYSIS = analysis_of(idealise(A2), Listed(((10.0, 0.0, 0.0),)))


@pytest.mark.parametrize("laws", ["default", "papers"])
def test_random_piers_finish(ops, laws):
    cases = [prepare(pier.replace({"model.laws": laws}), None) for pier in random_piers(25, seed=7)]
    assert [simulate(case, solver.solve).stop for case in cases] == [None] * 25


def test_the_fallbacks_solve_what_newton_cannot(ops, monkeypatch):
    case = prepare(A2, None, [40, -40])
    usual = simulate(case, solver.solve)
    monkeypatch.setattr("rcfiber.opensees.gravity_model.NEWTON", (("Newton",), 1))
    monkeypatch.setattr(driver, "NEWTON", (("Newton",), 1))
    rescued = simulate(case, solver.solve)
    assert rescued.rescued_steps > 20 + usual.rescued_steps
    assert rescued.response.force == pytest.approx(usual.response.force, abs=1)


def test_a_stopped_analysis_keeps_its_history_and_exits_1(tmp_path):
    done = cli(
        "run",
        write_pier(tmp_path, A2.replace({"axial_load": 0})),
        "--out",
        tmp_path,
        "--no-report",
        setup=UNREACHABLE,
        status=1,
    )
    summary, history = json.loads((tmp_path / "summary.json").read_text()), pd.read_csv(tmp_path / "history.csv")
    assert summary["completed"] is False
    assert "no convergence at" in summary["stopped"]
    assert summary["stopped"] in done.stderr
    assert len(history) == summary["simulation"]["steps"] + 1 > 1


def test_opensees_ending_its_process_is_an_exception():
    fatal = Command(
        "uniaxialMaterial", ("Hysteretic", 999, 1.0, 2.0, 1.0, 1.0, -1.0, -2.0, -1.0, -1.0, 1.0, 1.0, 0.0, 0.0)
    )
    with pytest.raises(rcfiber.OpenSeesError, match="process died"):
        solve_apart(replace(ANALYSIS, model=[*ANALYSIS.model, fatal]))


def test_a_refused_command_is_named():
    with pytest.raises(rcfiber.OpenSeesError, match=r"refused the command: node 1 0\.0"):
        solve_apart(replace(ANALYSIS, model=[*ANALYSIS.model, Command("node", (1, 0.0, 0.0))]))


def test_simulate_leaves_the_users_model_alone(ops):
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(7, 1.0, 2.0)
    assert rcfiber.simulate(A2, [5]).completed
    assert (ops.getNodeTags(), ops.nodeCoord(7)) == ([7], [1.0, 2.0])


def test_opensees_stays_off_the_screen():
    code = f"import rcfiber; rcfiber.simulate(rcfiber.load({str(A2_FILE)!r}), model='papers')"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert done.stdout + done.stderr == b""


def test_without_opensees_the_rest_works_and_the_error_advises(tmp_path):
    """A package that fails on import as a broken installation does."""
    (tmp_path / "openseespy").mkdir()
    (tmp_path / "openseespy" / "__init__.py").write_text("raise RuntimeError('Failed to import openseespy on Linux.')")
    env = {"PYTHONPATH": str(tmp_path)}
    assert "Windows needs Python 3.12" in cli("run", A2_FILE, "--out", tmp_path / "out", env=env, status=1).stderr
    assert "Ishibashi" in cli("predict", A2_FILE, env=env).stdout
    cli("export", A2_FILE, "--to", tmp_path / "a2.tcl", env=env)

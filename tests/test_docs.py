"""The examples, and the code in the README and the tutorial, are run as a reader would run them."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import nbclient
import nbformat
import numpy as np
import pytest
from matplotlib import pyplot

import rcfiber
from docs import draw
from rcfiber.pier.keys import catalogue
from tests.helpers import EFFECTIVE, FORCE, ROOT, U, cli

EXAMPLES = ROOT / "examples"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["example"])
    yield
    pyplot.close("all")


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/tutorial.md",
        *(f"docs/guides/{name}.md" for name in ("parts", "old-pier", "two-directions", "spring")),
    ],
)
def test_every_code_block_runs(tmp_path, page):
    """Lines that install or start `make` are what set this test up, and are only checked to exist."""
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    blocks, python = re.findall(r"^```(\w*)\n(.*?)^```", text(page), re.DOTALL | re.MULTILINE), []
    for language, code in blocks:
        if language == "sh":
            for line in code.splitlines():
                words = shlex.split(line, comments=True)
                if words[0] == "make":
                    assert f"\n{words[1]}:" in text("Makefile")
                elif words[:2] != ["pip", "install"]:
                    subprocess.run(words, cwd=tmp_path, env=env, check=True, capture_output=True)
        elif language == "python":
            python.append(code)
        else:
            (tmp_path / re.match(r"# (\S+)", code)[1]).write_text(code, encoding="utf-8")  # its first line names it
    subprocess.run(
        [sys.executable, "-W", "error::RuntimeWarning", "-c", "\n".join(python)], cwd=tmp_path, env=env, check=True
    )
    assert python
    assert list(tmp_path.rglob("report.html"))


@pytest.mark.parametrize(
    ("name", "failure"),
    {
        "specimen_a2": "flexure",
        "shear_failure": "flexure-shear",
        "worked_pier": "flexure-shear",
        "circle_in_us_units": "flexure",
        "tee_with_bar_layers": "flexure",
        "octagon_with_two_rings": "flexure",
        "box_under_an_orbit": "flexure",
        "pier_with_cut_off_bars": "flexure",
        "tall_hollow_pier": "flexure",
    }.items(),
)
def test_an_example_pier_fails_as_it_says(name, failure):
    result = rcfiber.simulate(rcfiber.load(EXAMPLES / f"{name}.toml"))
    assert (result.completed, result.summary["simulation"]["failure"]) == (True, failure)


def test_the_bent_carries_twice_a_cantilever(ops):
    found = runpy.run_path(EXAMPLES / "two_column_bent.py")
    alone = rcfiber.simulate(found["pier"], [12.5, -12.5, 25, -25, 50, -50]).history
    assert max(found["forces"]) == pytest.approx(2 * alone[FORCE].max(), rel=0.05)
    assert sum(found["columns"][0].parts().values()) == pytest.approx(-0.1, rel=0.05)


def test_the_bridges_pier_is_as_strong_as_a_cantilever(ops):
    found = runpy.run_path(EXAMPLES / "two_span_bridge.py")
    alone = rcfiber.simulate(found["pier"], [210]).history
    assert max(found["shears"]) == pytest.approx(alone[FORCE].max(), rel=0.03)
    assert found["column"].warnings() == []


def test_the_shaken_pier_yields_and_keeps_to_its_envelope():
    found = runpy.run_path(EXAMPLES / "ground_motion.py")
    history = found["result"].history
    pushed = rcfiber.simulate(found["pier"], [history[U].abs().max()])
    assert history[U].abs().max() > 2 * pushed.summary["simulation"]["events"]["yield"]
    assert history[EFFECTIVE].abs().max() == pytest.approx(pushed.history[EFFECTIVE].max(), rel=0.1)


def test_the_users_own_formula():
    rows = runpy.run_path(EXAMPLES / "own_law_and_formula.py", run_name="__main__")["rows"]
    assert rows.completed.all()
    assert rows["formulas.rule.ultimate_displacement [mm]"][0] == pytest.approx(92)


def test_the_cantilever_that_is_built_by_hand_agrees_with_the_papers_model(ops):
    found = runpy.run_path(EXAMPLES / "cantilever_by_hand.py")
    history = rcfiber.simulate(found["pier"], [60], model="papers").history
    at_yield = np.interp(found["pier"].bars.yield_strain, history["bar_strain"], history["pull_out [mm]"])
    assert found["forces"].max() == pytest.approx(history[FORCE].max(), rel=0.1)
    assert found["pull_out_at_yield"] == pytest.approx(at_yield, rel=0.1)


def test_the_users_own_class_of_law(ops):
    found = runpy.run_path(EXAMPLES / "own_law_as_a_class.py")
    assert found["peak_stress"] == pytest.approx(-28_000, rel=0.01)
    assert len(found["axes"].lines) == 2
    assert (found["result"].completed, found["result"].summary["model"]["concrete"]) == (True, "user")


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(EXAMPLES / "first_steps.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path, timeout=120)
    assert [cell.outputs != [] for cell in notebook.cells if cell.cell_type == "code"][1:] == [True] * 4


def test_the_theory_figures_are_drawn_from_the_code():
    drawn = draw.of_the_theory()
    assert all(b"<svg" in content for content in drawn.values())
    assert set(drawn) <= {path.name for path in (ROOT / "docs" / "figures").iterdir()}


def test_every_example_is_tested():
    assert [
        file.name for file in EXAMPLES.glob("*.*") if file.stem not in Path(__file__).read_text(encoding="utf-8")
    ] == []
    assert [file.name for file in EXAMPLES.glob("*.*") if file.name not in text("docs/gallery.md")] == []


def test_the_pier_page_has_every_key_with_its_unit_and_default():
    rows = {
        row[0]: row[1:] for row in re.findall(r"^\| `([\w.]+)` \|(.*?)\|(.*?)\|", text("docs/pier.md"), re.MULTILINE)
    }
    keys = {name: key for name, key in catalogue().items() if not re.match(r"segments\.N\.\w+\.", name)}
    assert rows.keys() == keys.keys()
    for name, key in keys.items():
        unit, default = (cell.strip(" `") for cell in rows[name])
        assert unit == (key.quantity.unit if key.quantity else ""), name
        if key.default is not None:
            assert default == (f"{key.default:g}" if isinstance(key.default, float) else str(key.default).lower()), name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_contributors_analysis_is_one_folder_and_one_command(tmp_path):
    for folder in ("rcfiber", "materials"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for block in re.findall(r"```python\n( +# rcfiber/.*?)```", text("docs/contributing.md"), re.DOTALL):
        file = tmp_path / block.split()[1]
        file.parent.mkdir(exist_ok=True)
        with file.open("a", encoding="utf-8") as source:
            source.write(textwrap.dedent(block))
    pier = rcfiber.load(EXAMPLES / "specimen_a2.toml")
    pushed = rcfiber.simulate(pier, [20])
    at_yield = pushed.summary["simulation"]["events"]["yield"]
    stiffness = 1e3 * np.interp(at_yield, pushed.history[U], pushed.history[EFFECTIVE]) / at_yield  # kN/m
    printed = cli("period", EXAMPLES / "specimen_a2.toml", cwd=tmp_path).stdout
    assert float(printed.split()[0]) == pytest.approx(2 * np.pi * (pier.axial_load / 9.81 / stiffness) ** 0.5, rel=0.1)

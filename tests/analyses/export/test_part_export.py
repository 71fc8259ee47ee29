"""An exported part, in Python and in Tcl, against the builder of the same name."""

import importlib.util
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import rcfiber
from rcfiber.opensees import runtime
from tests.analyses.export.test_export import HOSTILE
from tests.helpers import A2, A2_FILE, REFERENCE, SQUAT, cli, drive, rotate, zero_length_model

PIER, UNITS, LOAD = A2.replace({"name": HOSTILE}), ("kN", "m"), 156.8
TURNS = np.r_[np.linspace(0, 0.012, 25), np.linspace(0.012, -0.012, 49)[1:]]
ELEMENTS = [(part, dimensions) for part in ("section", "hinge", "pull-out") for dimensions in (2, 3)]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the Tcl interpreter is installed on Linux only")


def orientation(dimensions):
    return "-orient", *np.eye(3)[dimensions - 1].tolist(), -1.0, 0.0, 0.0


def moments(ops, part, dimensions, builder):
    """A section is put into a zero-length element, whose rotation is then its curvature in 1/m."""

    def add():
        if part == "section":
            ops.element("zeroLengthSection", 1, 1, 2, builder(), *orientation(dimensions))
        else:
            builder(1, 2)

    return rotate(ops, add, LOAD, TURNS * (4 if part == "section" else 1), dimensions)


def of_the_builder(ops, part, dimensions):
    builder = getattr(rcfiber, "add_" + part.replace("-", "_"))
    found = moments(ops, part, dimensions, lambda *nodes: builder(PIER, *nodes, units=UNITS))
    assert found.max() > 250
    return found


def run_tcl(folder, lines):
    """Run on the `opensees` package's interpreter. Returns the numbers that the lines print after "="."""
    library = Path(importlib.util.find_spec("opensees").origin).with_name("libOpenSeesRT.so")
    (folder / "start.tcl").write_text("\n".join([f"load {{{library}}}", "source part.tcl", *lines, ""]))
    done = subprocess.run(["tclsh", "start.tcl"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert not (folder / "hit").exists()
    return [float(line[1:]) for line in done.stdout.splitlines() if line.startswith("=")]


def as_tcl(commands):
    lines = [" ".join(map(str, command)) for command in commands]
    for number, line in enumerate(lines):
        if line.startswith("pattern"):
            lines[number : number + 2] = [line + " {", lines[number + 1] + "}"]
    return lines


@pytest.mark.parametrize(("part", "dimensions"), ELEMENTS)
def test_the_python_function_gives_the_builders_forces(ops, tmp_path, part, dimensions):
    rcfiber.export(PIER, tmp_path / "part.py", part=part, model_units=UNITS, ndm=dimensions)
    function = runpy.run_path(tmp_path / "part.py")["add_" + part.replace("-", "_")]
    assert moments(ops, part, dimensions, function) == pytest.approx(of_the_builder(ops, part, dimensions), abs=0.01)


@on_linux
@pytest.mark.parametrize(("part", "dimensions"), ELEMENTS)
def test_the_tcl_procedure_gives_the_builders_forces(ops, tmp_path, part, dimensions):
    rcfiber.export(PIER, tmp_path / "part.tcl", part=part, model_units=UNITS, ndm=dimensions)
    before, after, steps = zero_length_model(dimensions, LOAD, TURNS * (4 if part == "section" else 1))
    call = [f"add_{part.replace('-', '_')}", 1, 2]
    if part == "section":
        call = ["element", "zeroLengthSection", 1, 1, 2, "[add_section]", *orientation(dimensions)]
    lines = as_tcl([*before, call, *after]) + [
        f"{step}; analyze 1; puts =[expr {{{REFERENCE} * [getTime]}}]" for step in as_tcl(steps)
    ]
    assert run_tcl(tmp_path, lines) == pytest.approx(of_the_builder(ops, part, dimensions), abs=0.5)


@on_linux
@pytest.mark.parametrize("name", ["cover", "core", "steel", "slip"])
def test_the_exported_materials_give_the_builders_stresses(ops, tmp_path, name):
    path = np.r_[np.linspace(0, -0.003, 7), np.linspace(-0.003, 0.02, 24), np.linspace(0.02, -0.02, 41)]
    expected = drive(ops, rcfiber.add_materials(PIER, units=("kip", "in"))[name], path)
    for ending in (".py", ".tcl"):
        rcfiber.export(PIER, tmp_path / f"part{ending}", part="materials", model_units=("kip", "in"))
    tags = runpy.run_path(tmp_path / "part.py")["add_materials"](first_tag=7)
    runtime.forget_the_latest_element()
    assert min(tags.values()) == 7
    assert drive(ops, tags[name], path) == pytest.approx(expected)
    lines = ["model basic -ndm 1 -ndf 1", "node 1 0.0", "node 2 0.0", "fix 1 1"]
    lines += [f"element zeroLength 1 1 2 -mat [dict get [add_materials] {name}] -dir 1"]
    lines += [
        "timeSeries Linear 1",
        "pattern Plain 1 1 {sp 2 1 1.0}",
        "constraints Penalty 1e14 1e14",
        "numberer Plain",
    ]
    lines += [
        "system BandGeneral",
        "test NormDispIncr 1e-10 20",
        "algorithm Newton",
        "integrator LoadControl 0",
        "analysis Static",
    ]
    lines += [f"setTime {strain}; analyze 1; puts =[lindex [eleForce 1] 1]" for strain in path.tolist()]
    assert run_tcl(tmp_path, lines) == pytest.approx(expected, abs=0.002 * np.abs(expected).max())


def test_a_part_refuses_a_model_that_it_does_not_suit(ops, tmp_path):
    cli("export", A2_FILE, "--part", "hinge", "--to", tmp_path / "part.py", "--model-units", "kN,m")
    add_hinge = runpy.run_path(tmp_path / "part.py")["add_hinge"]
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.3)
    with pytest.raises(ValueError, match="same point"):
        add_hinge(1, 2)
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    with pytest.raises(ValueError, match="2D model"):
        add_hinge(1, 2)


def test_the_warnings_of_a_part_are_in_its_file(tmp_path):
    with pytest.warns(UserWarning, match="no shear spring"):
        rcfiber.export(SQUAT, tmp_path / "part.tcl", part="hinge")
    assert "# Warning: the shear strength" in (tmp_path / "part.tcl").read_text()


@pytest.mark.parametrize(
    ("options", "named"),
    [
        (["--part", "body"], "--part: must be one of materials, section, hinge, pull-out"),
        (["--part", "hinge", "--model", "spring"], "--model"),
        (["--part", "hinge", "--model-units", "m,kN"], "--model-units"),
        (["--part", "hinge", "--ndm", "1"], "--ndm"),
        (["--part", "hinge", "--scale", "2"], "--part: has no loading"),
        (["--model-units", "kN,m"], "--part: is needed"),
    ],
)
def test_a_bad_option_is_named_and_nothing_is_written(tmp_path, options, named):
    assert named in cli("export", A2_FILE, "--to", tmp_path / "part.py", *options, status=2).stderr
    assert list(tmp_path.iterdir()) == []

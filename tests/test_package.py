import ast
import graphlib
import inspect
import os
import re
import subprocess
import sys
from collections import Counter

import rcfiber
from tests.helpers import ROOT, write_motion

# A module imports only from its own layer or an earlier one.
LAYERS = """version errors messages limits arrays notebook units protocols laws pier io section formulas equations
model opensees response parallel engines report analyses cli __init__ __main__"""
ANALYSES = """section spring cyclic batch formula_check calibration ground_motion time_history fragility
assessment export embedding"""
SOURCES = sorted((ROOT / "rcfiber").rglob("*.py"))


def imports():
    modules = {
        ".".join(file.relative_to(ROOT).with_suffix("").parts): file for file in (ROOT / "rcfiber").rglob("*.py")
    }
    found = {}
    for name, file in modules.items():
        nodes = list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
        named = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
        for node in nodes:
            if isinstance(node, ast.ImportFrom):
                named |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
        found[name] = {other for other in named if other in modules or other.startswith("openseespy")}
    return found


def test_imports_flow_one_way():
    graph, order = imports(), LAYERS.split()
    graphlib.TopologicalSorter(graph).prepare()
    pairs = {(name.split(".")[1], other.split(".")[1]) for name in graph for other in graph[name] if other in graph}
    assert [pair for pair in pairs if order.index(pair[0]) < order.index(pair[1])] == []
    assert not pairs & {("model", "formulas"), ("opensees", "formulas")}
    assert [name for name in graph if "openseespy.opensees" in graph[name]] == ["rcfiber.opensees.runtime"]


def test_an_analysis_imports_only_earlier_ones():
    order = ANALYSES.split()
    assert set(order) == {folder.parent.name for folder in (ROOT / "rcfiber" / "analyses").glob("*/__init__.py")}
    inside = {name: others for name, others in imports().items() if name.startswith("rcfiber.analyses.")}
    pairs = {(name.split(".")[2], other.split(".")[2]) for name in inside for other in inside[name] if other in inside}
    assert [pair for pair in pairs if order.index(pair[0]) < order.index(pair[1])] == []


def test_the_benchmarks_import_the_validation_and_not_the_reverse():
    assert [
        file.name for file in (ROOT / "validation").glob("*.py") if "from benchmarks" in file.read_text("utf-8")
    ] == []


def test_the_model_reads_the_effects_of_the_ties_and_not_the_ties():
    sources = [file for file in SOURCES if file.parent.name in ("model", "opensees")]
    assert [file.name for file in sources if re.search(r"\.(ties|hoops)\b", file.read_text("utf-8"))] == []


def test_no_two_modules_have_one_name():
    names = Counter(file.name for file in SOURCES if file.name != "__init__.py")
    assert [name for name, count in names.items() if count > 1] == []


def test_only_the_command_line_names_a_flag_and_it_calls_nothing_private():
    for file in SOURCES:
        nodes = list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
        if file.parent.name == "cli" or file.stem.endswith("_command"):
            private = [node.attr for node in nodes if isinstance(node, ast.Attribute) and re.match("_[a-z]", node.attr)]
            assert private == [], file
        else:
            texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
            assert [text for text in texts if re.search(r"--(?!upgrade)[a-z]{3}", text)] == [], file


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in rcfiber.__all__ if not getattr(rcfiber, name) or f"`{name}" not in manual] == []


def public_functions():
    for name in rcfiber.__all__:
        found = getattr(rcfiber, name)
        if inspect.isclass(found):
            yield from (member for key, member in vars(found).items() if key[0] != "_" and inspect.isfunction(member))
        elif callable(found):
            yield found
    yield from (getattr(rcfiber.equations, name) for name in rcfiber.equations.__all__)


def test_every_public_function_describes_its_arguments_and_its_result():
    for function in public_functions():
        text, signature = inspect.getdoc(function), inspect.signature(function)
        assert [name for name in signature.parameters if name != "self" and f"    {name}: " not in text] == [], function
        assert ("Returns:" in text) == (signature.return_annotation is not None), function


EACH_PART = """
import h, rcfiber
ops, pier = rcfiber.openseespy(), rcfiber.load("pier.toml")
ops.model("basic", "-ndm", 2, "-ndf", 3)
for node in (1, 2, 3, 4):
    ops.node(node, 0.0, 0.0)
rcfiber.add_material(rcfiber.Mander(30, 2)), rcfiber.add_materials(pier), rcfiber.add_section(pier)
elements = [rcfiber.add_pull_out(pier, 1, 2), rcfiber.add_hinge(pier, 2, 3), h.add_hinge(3, 4)]
assert sorted(ops.getEleTags()) == sorted(elements)
"""


def test_the_wheel_is_complete(tmp_path):
    """Unpacked outside the checkout, it runs, shakes, exports and builds each part with its own files."""
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    subprocess.run([sys.executable, "-m", "zipfile", "-e", next(tmp_path.glob("*.whl")), tmp_path / "site"], check=True)
    code = f"import rcfiber.cli; assert rcfiber.cli.__file__.startswith({str(tmp_path)!r}); rcfiber.cli.main()"
    shake = f"shake pier.toml {write_motion(tmp_path, seconds=2).name} --out shaken"
    parts = [f"export pier.toml --part {part} --to {file}" for part, file in (("hinge", "h.py"), ("section", "s.tcl"))]
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    for arguments in ("init", "run pier.toml --out out", shake, "export pier.toml --to pier.tcl", *parts):
        subprocess.run(
            [sys.executable, "-c", code, *arguments.split()], cwd=tmp_path, env=env, check=True, capture_output=True
        )
    subprocess.run([sys.executable, "-c", EACH_PART], cwd=tmp_path, env=env, check=True, capture_output=True)
    assert "My pier" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert "Time-history" in (tmp_path / "shaken" / "report.html").read_text(encoding="utf-8")

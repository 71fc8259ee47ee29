import ast
import graphlib
import inspect
import os
import subprocess
import sys

import rcfiber
from tests.helpers import ROOT

# A module imports only from its own layer or an earlier one.
LAYERS = """version errors limits arrays units protocols laws pier files motions section formulas equations mechanics
opensees response study report api cli __init__ __main__"""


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
    assert not pairs & {("mechanics", "formulas"), ("opensees", "formulas")}
    assert [name for name in graph if "openseespy.opensees" in graph[name]] == ["rcfiber.opensees.runtime"]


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


def test_the_wheel_is_complete(tmp_path):
    """Unpacked outside the checkout, it runs `init` and `run` with its own cards and templates."""
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    subprocess.run([sys.executable, "-m", "zipfile", "-e", next(tmp_path.glob("*.whl")), tmp_path / "site"], check=True)
    code = f"import rcfiber.cli; assert rcfiber.cli.__file__.startswith({str(tmp_path)!r}); rcfiber.cli.main()"
    for arguments in ("init", "run pier.toml --out out", "export pier.toml --to pier.tcl"):
        env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        subprocess.run(
            [sys.executable, "-c", code, *arguments.split()], cwd=tmp_path, env=env, check=True, capture_output=True
        )
    assert "My pier" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")

"""No material of an exported pier exceeds its strength, under monotonic or cyclic strain."""

import ast

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rcfiber
from benchmarks.random_piers import random_piers
from rcfiber.model.idealise import idealise
from rcfiber.opensees import runtime
from tests.helpers import A2, drive, random_history

PIERS = [A2, *random_piers(40, 26)]
OPTIONS = [
    {},
    {"model.laws": "papers"},
    {"model.steel": "three-part"},
    {"model.steel": "menegotto-pinto", "model.concrete": "sargin"},
    {"model.slip": "shima"},
    {"model.laws": "papers", "model.slip": "shima", "model.concrete": "popovics"},
]


def materials_of(script):
    """Each material of a script: its arguments, and the comment that stands last before it."""
    lines, found = script.splitlines(), []
    for node in ast.parse(script).body:
        if ast.unparse(node).startswith("ops.uniaxialMaterial("):
            comment = next(line for line in reversed(lines[: node.lineno]) if line.startswith("# "))
            found.append(([ast.literal_eval(argument) for argument in node.value.args], comment[2:]))
    return found


def strength_and_reach(pier, model, kind, comment):
    """In kN and m. None for an elastic spring, and for the body's bending, which is elastic by design."""
    hinge, section = model.base, model.base.section
    strain = 0.3 * hinge.gauge / 1e3
    limits = {
        "Cover": (hinge.materials.cover.table.stresses.max(), strain / 10),
        "Core": (hinge.materials.core.table.stresses.max(), strain / 3),
        "The part of the core": (hinge.materials.core.table.stresses.max(), strain / 3),
        "Bearing": (hinge.materials.core.table.stresses.max(), 0.05),
        "Rubble": (section.concrete_strength, 3 * strain),
        "Bars": (section.steel.tensile_strength, 2 * strain),
        "A sub-fibre": (section.steel.tensile_strength, 2 * strain),
        "Bar stress against slip": (section.steel.tensile_strength, 0.1),
    }
    if pier.model.laws == "default":
        limits["Body: shear"] = max(one.shear_strength for one in model.directions) / 1e6, 0.1 * pier.height / 1e3
    for start, (strength, reach) in limits.items():
        if comment.startswith(start) and kind != "Elastic":
            return 1e3 * strength, reach
    assert kind == "Elastic" or comment.startswith("Body: "), comment
    return None


@pytest.mark.parametrize("options", OPTIONS, ids=lambda options: " ".join(options.values()) or "default")
@settings(max_examples=20)
@given(pier=st.sampled_from(PIERS), seed=st.integers(0, 2**32))
def test_no_material_of_an_exported_pier_exceeds_its_strength(tmp_path_factory, options, pier, seed):
    pier, script = (
        pier.replace({"model": None, "protocol": None}).replace(options),
        tmp_path_factory.mktemp("export") / "p.py",
    )
    rcfiber.export(pier, script)
    runtime.silence()
    ops, random, materials = runtime.openseespy(), np.random.default_rng(seed), materials_of(script.read_text())
    model, checked = idealise(pier), 0
    for (kind, tag, *_), comment in materials:
        if not (limits := strength_and_reach(pier, model, kind, comment)):
            continue
        strength, reach = limits
        for path in (np.linspace(0, reach, 60), np.linspace(0, -reach, 60), random_history(random, reach)):
            ops.wipe()
            for arguments, _ in materials:
                ops.uniaxialMaterial(*arguments)
            runtime.forget_the_latest_element()
            assert np.abs(drive(ops, tag, path)).max() <= 1.0001 * strength, (kind, comment)
        checked += 1
    assert checked >= 6

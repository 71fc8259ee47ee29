import os
import subprocess
import sys
from pathlib import Path

import numpy as np

import rcfiber
from benchmarks.motion_files import noise_file

ROOT = Path(__file__).parents[1]
A2_FILE = ROOT / "examples" / "specimen_a2.toml"
A2 = rcfiber.load(A2_FILE)
U, FORCE, EFFECTIVE = "displacement [mm]", "force [kN]", "effective_force [kN]"
PARTS = ["pull_out [mm]", "hinge [mm]", "body [mm]", "shear [mm]"]

_ROUND = dict.fromkeys(["section", "bars.per_face", "bars.per_side", "ties.legs"]) | {"bars.count": 12}
_LAYERS = dict.fromkeys(["bars.per_face", "bars.per_side", "bars.inset"])
SHAPES = {
    "rectangle": A2,
    "circle": A2.replace(_ROUND | {"section.shape": "circle", "section.diameter": 450}),
    "hollow-circle": A2.replace(
        _ROUND | {"section.shape": "hollow-circle", "section.diameter": 600, "section.wall": 130}
    ),
    "hollow-rectangle": A2.replace({"section.shape": "hollow-rectangle", "section.wall": 110, "height": 1800}),
    "tee": A2.replace(
        _LAYERS
        | {"section.shape": "tee", "section.flange_width": 900, "section.flange_thickness": 90}
        | {"bars.layers": [{"depth": 45, "count": 8}, {"depth": 355, "count": 3}]}
    ),
    "wall": A2.replace(
        {"section.width": 250, "section.depth": 1200, "height": 3000, "bars.per_face": 2, "bars.per_side": 8}
    ),
}
_ANY = dict.fromkeys(["section", "bars.per_face", "bars.per_side"])
_RINGS = {"bars.inset": None, "bars.rings": [{"count": 12, "inset": 45}, {"count": 6, "inset": 110, "diameter": 16}]}
_OVAL = _ANY | {"section.shape": "oval", "section.width": 400, "section.depth": 620, "bars.count": 16, "height": 2400}
CORNERS = [[0, 0], [500, 0], [500, 250], [250, 250], [250, 500], [0, 500]]
NEW_SHAPES = {
    "octagon": A2.replace(_ANY | _RINGS | {"section.shape": "octagon", "section.diameter": 480, "ties.legs": None}),
    "oval": A2.replace(_OVAL),
    "interlocking": A2.replace(_OVAL | {"ties.kind": "interlocking", "ties.legs": None}),
    "polygon": A2.replace(
        _ANY | {"section.shape": "polygon", "section.points": CORNERS, "bars.count": 12, "height": 2000}
    ),
}
SQUAT = A2.replace({"height": 600, "ties.size": "D6", "ties.spacing": 200, "test": None, "name": "squat"})

# A tolerance near the rounding error makes the real OpenSees fail part of the way through.
UNREACHABLE = "import rcfiber.opensees.gravity_model as g; g.TOLERANCE = 3e-15"

HEADER = (
    "name,height,axial_load,section.width,section.depth,concrete.strength,bars.diameter,bars.inset,bars.per_face,"
    "bars.yield_strength,ties.diameter,ties.spacing,protocol.drifts"
)


def model_input(name):
    return rcfiber.load(ROOT / "tests" / "inputs" / "model" / f"{name}.toml")


def readings(pier, protocol=None):
    result = rcfiber.simulate(pier, protocol)
    assert result.completed
    return result.summary["simulation"]


def table_text(count, drifts="0.01 0.02"):
    rows = [f"p{i},{1200 + 10 * i},150.5,400,400,23.3,19.1,40,5,378.6,12.7,80,{drifts}" for i in range(count)]
    return "\n".join([HEADER, *rows, ""])


def command(*arguments, setup=""):
    start = ["-c", f"{setup}\nfrom rcfiber.cli import main; main()"] if setup else ["-m", "rcfiber"]
    return [sys.executable, *start, *map(str, arguments)]


def cli(*arguments, status=0, setup="", env=None, cwd=None):
    done = subprocess.run(
        command(*arguments, setup=setup),
        capture_output=True,
        text=True,
        timeout=300,
        env=os.environ | (env or {}),
        cwd=cwd,
    )
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stdout + done.stderr
    return done


def write_pier(folder, pier):
    path = folder / "pier.toml"
    path.write_text(pier.to_toml(), encoding="utf-8")
    return path


def loops(amplitudes, strengths=None, stiffness=20.0, step=0.1):
    """Elastic-plastic loops that end at zero displacement, with a strength of 100 or one for each cycle."""
    u, force = [0.0], [0.0]
    strengths = strengths or [100.0] * len(amplitudes)
    legs = [(side * a, s) for a, s in zip(amplitudes, strengths, strict=True) for side in (1, -1)]
    for target, strength in [*legs, (0, strengths[-1])]:
        for x in np.linspace(u[-1], target, round(abs(target - u[-1]) / step) + 1)[1:]:
            force.append(np.clip(force[-1] + stiffness * (x - u[-1]), -strength, strength))
            u.append(x)
    return np.array(u), np.array(force)


def record_text(u, force, header="displacement [mm],force [kN]"):
    return "\n".join([header, *(f"{x:.4f},{y:.4f}" for x, y in zip(u, force, strict=True)), ""])


def write_motion(folder, seed=0, seconds=8):
    """With a peak of 0.4 g."""
    path = folder / f"motion{seed}.txt"
    path.write_text(noise_file(seed, seconds))
    return path


def drive(ops, tag, strains):
    """The stresses of a uniaxial material along a history of strains."""
    ops.testUniaxialMaterial(tag)
    return np.array([ops.setStrain(float(strain)) or ops.getStress() for strain in strains])


def random_history(random, reach):
    """Thirty legs of any size and in any number of steps, with reversals down to a millionth of the reach."""
    path = [0.0]
    for _ in range(30):
        size = reach * 10 ** random.uniform(-6 if random.random() < 0.3 else -2.5, 0.3)
        target = np.clip(path[-1] + random.choice([-1, 1]) * size, -reach, reach)
        path += list(np.linspace(path[-1], target, random.choice([2, 3, 8, 40]))[1:])
    return np.array(path)


REFERENCE = 1e8  # the moment at a load factor of 1. OpenSees mistakes a much smaller one for an unbalanced force.


def zero_length_model(dimensions, axial_load, turns):
    """The commands before and after a zero-length element from node 1 to node 2, and those of each imposed turn."""
    freedoms, turning = 3 * dimensions - 3, 3 if dimensions == 2 else 5
    before = [("model", "basic", "-ndm", dimensions, "-ndf", freedoms)]
    before += [("node", node, *[0.0] * dimensions) for node in (1, 2)]
    before += [
        ("fix", 1, *[1] * freedoms),
        ("fix", 2, *[int(n not in (dimensions, turning)) for n in range(1, freedoms + 1)]),
    ]
    unit = np.eye(freedoms)
    after = [
        ("timeSeries", "Constant", 1),
        ("pattern", "Plain", 1, 1),
        ("load", 2, *(-axial_load * unit[dimensions - 1]).tolist()),
    ]
    after += [("system", "BandGeneral"), ("numberer", "Plain"), ("constraints", "Plain")]
    after += [("test", "NormUnbalance", 1e-4 * axial_load, 100), ("algorithm", "Newton")]
    after += [("integrator", "LoadControl", 0.0), ("analysis", "Static"), ("analyze", 1)]
    after += [
        ("timeSeries", "Linear", 2),
        ("pattern", "Plain", 2, 2),
        ("load", 2, *(REFERENCE * unit[turning - 1]).tolist()),
    ]
    steps = [("integrator", "DisplacementControl", 2, turning, step) for step in np.diff(turns).tolist()]
    return before, after, steps


def rotate(ops, add, axial_load, turns, dimensions=2):
    """The moments of the element that `add` puts between nodes 1 and 2, at each rotation but the first."""
    before, after, steps = zero_length_model(dimensions, axial_load, turns)
    ops.wipe()
    for name, *arguments in before:
        getattr(ops, name)(*arguments)
    add()
    for name, *arguments in after:
        getattr(ops, name)(*arguments)
    moments = []
    for name, *arguments in steps:
        getattr(ops, name)(*arguments)
        assert ops.analyze(1) == 0
        moments.append(REFERENCE * ops.getTime())
    return np.array(moments)

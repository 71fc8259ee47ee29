"""The plain script that an engineer would write for a rectangular pier: the peer of the timings.

It has one force-based element with a Radau hinge, Concrete01 and Steel02, and falls back on other algorithms.
Units are N and mm.

    python -m benchmarks.peer TABLE STEPS

The table is that of `benchmarks.generated`. STEPS is the drift of one step; or a folder of rcfiber's results,
whose very steps are then taken.
"""

import sys
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd

from rcfiber.opensees import runtime  # only to load OpenSeesPy, whose 3.7 wheel does not find its own BLAS

ops = runtime.openseespy()
CORE, COVER, STEEL, HINGE = range(1, 5)
BASE, TOP = 1, 2


def materials(pier: pd.Series, core_size: float) -> None:
    """The core is confined after Mander, with an effectiveness of 0.6."""
    strength, bars = pier["concrete.strength"], pier["bars.yield_strength"]
    tie_ratio = 2 * np.pi / 4 * pier["ties.diameter"] ** 2 / (core_size * pier["ties.spacing"])
    pressure = 0.6 * tie_ratio * bars / strength
    gain = 2.254 * np.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254
    peak_strain = 0.002 * (1 + 5 * (gain - 1))
    ops.uniaxialMaterial("Concrete01", CORE, -gain * strength, -peak_strain, -0.2 * gain * strength, -10 * peak_strain)
    ops.uniaxialMaterial("Concrete01", COVER, -strength, -0.002, 0.0, -0.006)
    ops.uniaxialMaterial("Steel02", STEEL, bars, 200e3, 0.01, 18.0, 0.925, 0.15)


def build(pier: pd.Series) -> None:
    size, height, bar = pier["section.depth"], pier["height"], pier["bars.diameter"]
    outer, inner = size / 2, size / 2 - pier["bars.inset"]
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(BASE, 0.0, 0.0)
    ops.node(TOP, 0.0, height)
    ops.fix(BASE, 1, 1, 1)
    materials(pier, 2 * inner)
    ops.section("Fiber", HINGE)
    ops.patch("rect", CORE, 20, 1, -inner, -inner, inner, inner)
    ops.patch("rect", COVER, 20, 1, -inner, inner, inner, 2 * outer - inner)  # both side covers as one
    ops.patch("rect", COVER, 3, 1, -outer, -outer, -inner, outer)
    ops.patch("rect", COVER, 3, 1, inner, -outer, outer, outer)
    rows = [pier["bars.per_face"], *[2] * int(pier["bars.per_side"]), pier["bars.per_face"]]
    for depth, count in zip(np.linspace(-inner, inner, len(rows)), rows, strict=True):
        ops.fiber(depth, 0.0, count * np.pi / 4 * bar**2, STEEL)
    hinge_length = 0.08 * height + 0.022 * bar * pier["bars.yield_strength"]
    ops.beamIntegration("HingeRadau", 1, HINGE, hinge_length, HINGE, hinge_length, HINGE)
    ops.geomTransf("PDelta", 1)
    ops.element("forceBeamColumn", 1, BASE, TOP, 1, 1)


def load(pier: pd.Series) -> None:
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(TOP, 0.0, -1e3 * pier["axial_load"], 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-6, 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    ops.analyze(10)
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(TOP, 1.0, 0.0, 0.0)


def follow(path: np.ndarray) -> list[float]:
    """The force at each displacement, as far as it converges."""
    forces = []
    for step in np.diff(path):
        ops.integrator("DisplacementControl", TOP, 1, step)
        for algorithm in ("Newton", "KrylovNewton", "NewtonLineSearch"):
            ops.algorithm(algorithm)
            if ops.analyze(1) == 0:
                break
        else:
            break
        forces.append(ops.getLoadFactor(2))
    return forces


def even_steps(pier: pd.Series, drift_step: float) -> np.ndarray:
    drifts = [float(word) for word in pier["protocol.drifts"].split()]
    tips = [0, *(side * drift for drift in drifts for side in (1, -1) * pier["protocol.cycles"]), 0]
    legs = [np.linspace(start, end, round(abs(end - start) / drift_step) + 1)[1:] for start, end in pairwise(tips)]
    return pier["height"] * np.concatenate([[0], *legs])


def main(table: str, steps: str) -> None:
    runtime.silence()
    taken = planned = 0
    for _, pier in pd.read_csv(table).iterrows():
        if Path(steps).is_dir():
            path = np.loadtxt(Path(steps, pier["name"], "history.csv"), delimiter=",", skiprows=1, usecols=0)
        else:
            path = even_steps(pier, float(steps))
        build(pier)
        load(pier)
        taken, planned = taken + len(follow(path)), planned + len(path) - 1
    print(f"the peer took {taken} of {planned} steps")


if __name__ == "__main__":
    main(*sys.argv[1:])

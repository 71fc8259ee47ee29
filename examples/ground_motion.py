"""A pier that carries its own mass, shaken by a made-up pulse. Units: N, mm and s."""

from pathlib import Path

import numpy as np

import rcfiber

ops = rcfiber.openseespy()  # the module openseespy.opensees

pier = rcfiber.load(Path(__file__).with_name("circle_in_us_units.toml"))
weight, gravity, step = 1e3 * pier.axial_load, 9807.0, 0.005
mass = weight / gravity

ops.wipe()
ops.model("basic", "-ndm", 2, "-ndf", 3)
ops.node(1, 0.0, 0.0)
ops.node(2, 0.0, pier.height, "-mass", mass, mass, 0.0)
ops.fix(1, 1, 1, 1)
column = rcfiber.add_pier(pier, 1, 2)

ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
ops.load(2, 0.0, -weight, 0.0)
ops.constraints("Plain")
ops.numberer("RCM")
ops.system("BandGeneral")
ops.test("NormDispIncr", 1e-6, 50)
ops.algorithm("KrylovNewton")
ops.integrator("LoadControl", 0.25)
ops.analysis("Static")
assert ops.analyze(4) == 0
ops.loadConst("-time", 0.0)

# Damping in proportion to the mass. The committed stiffness serves too; the initial one gives large false forces.
frequency = ops.eigen("-fullGenLapack", 1)[0] ** 0.5
ops.rayleigh(2 * 0.02 * frequency, 0.0, 0.0, 0.0)
time = np.arange(0, 10, step)
ground = 0.5 * gravity * np.sin(2 * np.pi * time) * np.exp(-(((time - 2.5) / 1.2) ** 2))
ops.timeSeries("Path", 2, "-dt", step, "-values", *ground)
ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
ops.wipeAnalysis()
ops.constraints("Plain")
ops.numberer("RCM")
ops.system("BandGeneral")
ops.test("NormDispIncr", 1e-6, 50)
ops.algorithm("KrylovNewton")
ops.integrator("Newmark", 0.5, 0.25)
ops.analysis("Transient")

sways, shears = [], []
for _ in time:
    assert ops.analyze(1, step) == 0
    ops.reactions()
    sways.append(ops.nodeDisp(2, 1))
    shears.append(-ops.nodeReaction(1, 1) / 1e3)

print(f"Uncracked period: {2 * np.pi / frequency:.2f} s")
print(f"Largest sway: {np.abs(sways).max():.0f} mm; largest base shear: {np.abs(shears).max():.0f} kN")
print("At the end:", {part: f"{sway:.1f} mm" for part, sway in column.parts().items()})

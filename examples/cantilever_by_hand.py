"""Specimen A2, built by hand from a forceBeamColumn, the published laws and the pull-out spring. Units: N and mm."""

from pathlib import Path

import numpy as np

import rcfiber

ops = rcfiber.openseespy()
pier = rcfiber.load(Path(__file__).with_name("specimen_a2.toml"))
height, half, core, bars, bar_area = 1150.0, 200.0, 176.0, 160.0, 286.5

ops.wipe()
ops.model("basic", "-ndm", 2, "-ndf", 3)
footing, base, top = 1, 2, 3
ops.node(footing, 0.0, 0.0)
ops.node(base, 0.0, 0.0)
ops.node(top, 0.0, height)
ops.fix(footing, 1, 1, 1)

# The pull-out spring joins the footing to the base of the column.
rcfiber.add_pull_out(pier, footing, base)

# A fibre section with the published laws. The core extends to the centre line of the ties.
materials = rcfiber.add_materials(pier)
ops.section("Fiber", 1)
ops.patch("rect", materials["core"], 20, 1, -core, -core, core, core)
for side in (-1, 1):
    ops.patch("rect", materials["cover"], 20, 1, -core, side * core, core, side * half)
    ops.patch("rect", materials["cover"], 2, 1, side * core, -half, side * half, half)
for depth, count in zip(np.linspace(-bars, bars, 5), (5, 2, 2, 2, 5), strict=True):
    ops.fiber(depth, 0.0, count * bar_area, materials["steel"])

# The integration point at the base has Ishibashi's plastic hinge length as its weight.
hinge_length = rcfiber.hinge_length(pier)
above = height - hinge_length
locations = [0.0, *((hinge_length + above * (0.5 + side * 0.5 / 3**0.5)) / height for side in (-1, 1))]
weights = [hinge_length / height, above / height / 2, above / height / 2]
ops.beamIntegration("UserDefined", 1, 3, 1, 1, 1, *locations, *weights)
ops.geomTransf("PDelta", 1)
ops.element("forceBeamColumn", 1, base, top, 1, 1)

# The axial load, which is then held constant.
ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
ops.load(top, 0.0, -1e3 * pier.axial_load, 0.0)
ops.system("BandGeneral")
ops.numberer("Plain")
ops.constraints("Plain")
ops.test("NormDispIncr", 1e-6, 50)
ops.algorithm("Newton")
ops.integrator("LoadControl", 0.1)
ops.analysis("Static")
assert rcfiber.analyze(10) == 0
ops.loadConst("-time", 0.0)

# A push to 60 mm. The load factor is the lateral force in kN.
ops.pattern("Plain", 2, 1)
ops.load(top, 1e3, 0.0, 0.0)
ops.integrator("DisplacementControl", top, 1, 0.2)
rows = []
for _ in range(300):
    assert rcfiber.analyze(1) == 0
    axial_strain, curvature = ops.eleResponse(1, "section", 1, "deformation")
    bar_strain = axial_strain + abs(curvature) * bars
    rows.append((ops.nodeDisp(top, 1), ops.getLoadFactor(2), -ops.nodeDisp(base, 3) * height, bar_strain))

displacements, forces, pull_outs, bar_strains = np.array(rows).T
pull_out_at_yield = np.interp(pier.bars.yield_strain, bar_strains, pull_outs)
print(f"Peak force: {forces.max():.0f} kN. Pull-out displacement at first yield: {pull_out_at_yield:.2f} mm.")

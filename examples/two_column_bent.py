"""Two piers under a stiff cap beam, in a model of your own, pushed through cycles. Units: kN and m."""

import matplotlib.pyplot as plt
import numpy as np

import rcfiber

ops = rcfiber.openseespy()  # the module openseespy.opensees

# `height` is the shear span: half the clear height of a column that is fixed at both ends.
pier = rcfiber.Pier(
    height=2500,
    axial_load=1200,
    section={"width": 700, "depth": 700, "cover": 40},
    concrete={"strength": 30},
    bars={"size": "D25", "grade": "SD345", "per_face": 5, "per_side": 3},
    ties={"size": "D13", "spacing": 100, "legs": 3},
)

ops.wipe()
ops.model("basic", "-ndm", 2, "-ndf", 3)
for tag, point in enumerate([(0.0, 0.0), (8.0, 0.0), (0.0, 5.0), (8.0, 5.0)], 1):
    ops.node(tag, *point)
ops.fix(1, 1, 1, 1)
ops.fix(2, 1, 1, 1)
ops.geomTransf("Linear", 1)
ops.element("elasticBeamColumn", 1, 3, 4, 2.0, 25e6, 0.5, 1)
columns = [rcfiber.add_pier(pier, *ends, units=("kN", "m"), double_curvature=True) for ends in ((1, 3), (2, 4))]

ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
ops.load(3, 0.0, -pier.axial_load, 0.0)
ops.load(4, 0.0, -pier.axial_load, 0.0)
ops.constraints("Plain")
ops.numberer("RCM")
ops.system("BandGeneral")
ops.test("NormUnbalance", 0.01, 50)
ops.algorithm("KrylovNewton", "-increment", "initial")
ops.integrator("LoadControl", 0.25)
ops.analysis("Static")
assert ops.analyze(4) == 0
ops.loadConst("-time", 0.0)

ops.pattern("Plain", 2, 1)
ops.load(3, 1.0, 0.0, 0.0)
sways, forces = [], []
for target in (0.025, -0.025, 0.05, -0.05, 0.1, -0.1):
    for displacement in np.linspace(ops.nodeDisp(3, 1), target, 101)[1:]:
        ops.integrator("DisplacementControl", 3, 1, displacement - ops.nodeDisp(3, 1))
        assert ops.analyze(1) == 0
        sways.append(1e3 * displacement)
        forces.append(ops.getLoadFactor(2))

print(f"Peak lateral force: {max(forces):.0f} kN")
print("Sway of the left column:", {part: f"{1e3 * sway:.1f} mm" for part, sway in columns[0].parts().items()})
print("Its own warnings:", columns[0].warnings() or "none")
plt.plot(sways, forces)
plt.gca().set(xlabel="Sway [mm]", ylabel="Lateral force [kN]")
plt.savefig("two_column_bent.png")

"""A bridge of two spans on one round pier, in a 3D model of your own, pushed sideways and along. Units: kN and m."""

import matplotlib.pyplot as plt
import numpy as np

import rcfiber

ops = rcfiber.openseespy()

SPAN, HEIGHT, DECK_WEIGHT = 30.0, 7.0, 120.0  # the weight is in kN a metre
pier = rcfiber.Pier(
    height=1e3 * HEIGHT,
    axial_load=1.25 * SPAN * DECK_WEIGHT,  # the middle reaction of a continuous beam
    section={"shape": "circle", "diameter": 1400, "cover": 50},
    concrete={"strength": 32},
    bars={"size": "D32", "grade": "SD390", "count": 28},
    ties={"size": "D16", "spacing": 80},
)

# The deck runs along X, and Z is up. The abutments let it slide along, and hold it sideways.
LEFT, MIDDLE, RIGHT, PIER_TOP, FOOTING = range(1, 6)
ops.wipe()
ops.model("basic", "-ndm", 3, "-ndf", 6)
for node, x in ((LEFT, -SPAN), (MIDDLE, 0.0), (RIGHT, SPAN), (PIER_TOP, 0.0)):
    ops.node(node, x, 0.0, HEIGHT)
ops.node(FOOTING, 0.0, 0.0, 0.0)
ops.fix(FOOTING, 1, 1, 1, 1, 1, 1)
for abutment in (LEFT, RIGHT):
    ops.fix(abutment, 0, 1, 1, 1, 0, 0)
ops.uniaxialMaterial("Elastic", 1, 1e8)
ops.element("zeroLength", 3, PIER_TOP, MIDDLE, "-mat", 1, 1, 1, "-dir", 1, 2, 3)  # a pinned bearing
ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
area, modulus, shear_modulus, torsion, upright_inertia, sideways_inertia = 4.8, 28e6, 11.7e6, 4.0, 1.9, 0.6
for tag, ends in enumerate([(LEFT, MIDDLE), (MIDDLE, RIGHT)], 1):
    ops.element(
        "elasticBeamColumn", tag, *ends, area, modulus, shear_modulus, torsion, upright_inertia, sideways_inertia, 1
    )
column = rcfiber.add_pier(pier, FOOTING, PIER_TOP, units=("kN", "m"))

ops.timeSeries("Linear", 1)
ops.pattern("Plain", 1, 1)
ops.eleLoad("-ele", 1, 2, "-type", "-beamUniform", 0.0, -DECK_WEIGHT)
ops.constraints("Transformation")
ops.numberer("RCM")
ops.system("BandGeneral")
ops.test("NormUnbalance", 0.1, 50)
ops.algorithm("KrylovNewton", "-increment", "initial")
ops.integrator("LoadControl", 0.25)
ops.analysis("Static")
assert ops.analyze(4) == 0
ops.loadConst("-time", 0.0)

# The deck is moved on a diagonal over the pier, to a drift of 3%.
ops.pattern("Plain", 2, 1)
for direction in (1, 2):
    ops.sp(MIDDLE, direction, 0.03 * HEIGHT / np.sqrt(2))
ops.integrator("LoadControl", 0.01)
sways, shears = [0.0], [0.0]
for _ in range(100):
    assert ops.analyze(1) == 0
    ops.reactions()
    sways.append(1e3 * np.hypot(*ops.nodeDisp(PIER_TOP)[:2]))
    shears.append(np.hypot(*ops.nodeReaction(FOOTING)[:2]))

print(f"Peak shear in the pier: {max(shears):.0f} kN")
print("Its own warnings:", column.warnings() or "none")
plt.plot(sways, shears)
plt.gca().set(xlabel="Sway of the pier [mm]", ylabel="Shear in the pier [kN]")
plt.savefig("two_span_bridge.png")

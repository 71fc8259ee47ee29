"""A program for release 0.3.0: a pier with segments and its equivalent spring, pushed side by side with `analyze`."""

from pathlib import Path

import rcfiber

ops = rcfiber.openseespy()
pier = rcfiber.load(Path(__file__).with_name("segments.toml")).replace({"self_weight": False})
ops.wipe()
ops.model("basic", "-ndm", 2, "-ndf", 3)
for base, top, x in ((1, 2, 0.0), (3, 4, 5.0)):
    ops.node(base, x, 0.0)
    ops.node(top, x, 2.0)
    ops.fix(base, 1, 1, 1)
fibres = rcfiber.add_pier(pier, 1, 2, units=("kN", "m"))
spring = rcfiber.add_spring(pier, 3, 4, units=("kN", "m"))
ops.equalDOF(2, 4, 1)

ops.timeSeries("Constant", 1)
ops.pattern("Plain", 1, 1)
for top in (2, 4):
    ops.load(top, 0.0, -pier.axial_load, 0.0)
ops.system("BandGeneral")
ops.numberer("RCM")
ops.constraints("Transformation")
ops.test("NormDispIncr", 1e-8, 30)
ops.integrator("LoadControl", 0.0)
ops.algorithm("Newton")
ops.analysis("Static")
rcfiber.analyze(1)

ops.timeSeries("Linear", 2)
ops.pattern("Plain", 2, 2)
ops.load(2, 1.0, 0.0, 0.0)
ops.integrator("DisplacementControl", 2, 1, 0.001)
status = rcfiber.analyze(40, piers=[fibres, spring])

found = {
    name: {
        "elements": sorted(added.elements),
        "parts": sorted(added.parts()),
        "events": sorted(added.events),
        "columns": list(added.history),
    }
    for name, added in (("fibres", fibres), ("spring", spring))
}

"""A concrete law of your own, written as a class, and used alone and in a pier."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

import rcfiber


@dataclass(frozen=True)
class ParabolaAndLine(rcfiber.ConcreteLaw):
    """A parabola up to the strength, and then a straight line down to a residual stress."""

    strength: float  # MPa
    half_strength_strain: float
    residual: float = 0.0  # MPa
    peak_strain: float = 0.002

    def stress(self, strain):
        x = np.clip(strain / self.peak_strain, 0, 1)
        loss = 0.5 * np.maximum(strain - self.peak_strain, 0) / (self.half_strength_strain - self.peak_strain)
        return np.maximum(self.strength * (2 * x - x**2 - loss), self.residual * (x >= 1))


cover = ParabolaAndLine(23.3, half_strength_strain=0.004)
core = ParabolaAndLine(28.0, half_strength_strain=0.03, residual=5.6)

# The class inherits plot().
axes = core.plot()
cover.plot(axes)

# As a native OpenSees material, in which compression is negative.
ops = rcfiber.openseespy()
ops.wipe()
ops.testUniaxialMaterial(rcfiber.add_material(core, units=("kN", "m")))
ops.setStrain(-0.002)
peak_stress = ops.getStress()
print(f"Stress at the peak strain: {peak_stress:.0f} kN/m2")

# In place of the concrete of a pier.
pier = rcfiber.load(Path(__file__).with_name("specimen_a2.toml"))
result = rcfiber.simulate(pier, laws=rcfiber.Laws(concrete=(cover, core)))
print(f"Peak force: {result.summary['simulation']['peak_force']:.0f} kN")

"""The checks of a displacement demand: against the simulation, and against each code. In mm and kN."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcfiber.analyses.assessment.demands import Oscillator
from rcfiber.engines.cyclic.capacity import capacity, shear_rows
from rcfiber.engines.cyclic.intervals import LEAST_SHEAR_STRENGTH, interval
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.formulas import asce41, caltrans, eurocode8
from rcfiber.pier.properties import Properties

COLLAPSE_PREVENTION = 0.7  # of ASCE 41's rotation b
LEAST_AXIAL_RATIO = 0.1  # that its acceptance criteria take
Predicted = dict[str, Any]


@dataclass(frozen=True)
class Check:
    name: str  # "displacement", "shear" or "p_delta"
    source: str
    demand: float
    capacity: float
    unit: str
    equation: str  # with its numbers, in mm, kN and MPa

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity


@dataclass(frozen=True, eq=False)
class Demand:
    """What every check starts from."""

    displacement: float
    oscillator: Oscillator
    p: Properties  # of the base, along the push

    def force(self, strength: float) -> float:
        """The shear of a pier with this strength; less, while it stays elastic."""
        pier = self.oscillator
        return min(strength, pier.yield_force * self.displacement / pier.yield_displacement)

    def of_displacement(self, source: str, capacity: float, equation: str) -> Check:
        return Check("displacement", source, self.displacement, capacity, "mm", equation)


def of_the_simulation(demand: Demand, simulation: Simulation) -> Iterator[Check]:
    low, _ = interval(simulation, "capacity")
    simulated = capacity(simulation).displacement
    basis = "the simulated capacity" if simulated else "the largest simulated displacement, as it did not fail"
    value = simulated or simulation.readings.largest_displacement
    equation = f"Δ ≤ {low / value:.3f} × {value:.4g}: the low end of the 90% interval of {basis}"
    yield demand.of_displacement("simulation", low, equation)
    if simulation.model.options.shear_failure:
        yield _simulated_shear(demand, simulation)


def _simulated_shear(demand: Demand, simulation: Simulation) -> Check:
    """The shear and the degraded strength where they come closest, on the way to the demand or to a failure."""
    reach = np.maximum.accumulate(np.abs(simulation.response.displacement))
    force, strength = np.maximum.accumulate(simulation.shear.force) / 1e3, simulation.shear.strength / 1e3
    rows = shear_rows(simulation)
    new = np.flatnonzero(np.diff(reach[:rows], prepend=-1) > 0)
    shear, left = (float(np.interp(demand.displacement, reach[new], values[new])) for values in (force, strength))
    failure = simulation.readings.events["shear_failure"]
    if failure is not None and failure <= demand.displacement:
        left = min(left, shear)
    equation = (
        f"V ≤ {LEAST_SHEAR_STRENGTH} × {left:.4g}: the shear strength as it has degraded by then, "
        "times the tests' 5% point"
    )
    return Check("shear", "simulation", shear, LEAST_SHEAR_STRENGTH * left, "kN", equation)


def of_p_delta(demand: Demand, simulation: Simulation) -> Iterator[Check]:
    """Caltrans' and AASHTO's limit, on the simulated strength."""
    load, height = simulation.model.p_delta * demand.p.height / 1e3, demand.p.height
    if load > 0:
        strength, limit = demand.oscillator.yield_force, caltrans.P_DELTA_LIMIT
        equation = (
            f"P Δ ≤ {limit} Mp: {load:.4g} × {demand.displacement:.4g} ≤ {limit} × {strength:.4g} × "
            f"{height:.5g}, in kN mm"
        )
        yield Check(
            "p_delta", "simulation", load * demand.displacement / 1e3, limit * strength * height / 1e3, "kN m", equation
        )


def _caltrans(demand: Demand, values: Predicted) -> Iterator[Check]:
    p, at_yield, length = demand.p, values["yield_displacement"], values["hinge_length"]
    curvatures = f"({values['ultimate_curvature']:.3e} − {values['yield_curvature']:.3e})"
    equation = (
        f"Δc = Δy + Lp (φu − φy)(L − Lp/2) = {at_yield:.4g} + {length:.4g} × {curvatures} × {p.height - length / 2:.5g}"
    )
    yield demand.of_displacement("caltrans", values["ultimate_displacement"], equation)
    ductility = demand.displacement / at_yield
    nominal, shear = (
        caltrans.shear_strength(p, ductility) / 1e3,
        demand.force(caltrans.OVERSTRENGTH * values["peak_force"]),
    )
    equation = (
        f"Vo = {caltrans.OVERSTRENGTH} × {values['peak_force']:.4g}, or the elastic force if less, ≤ "
        f"φ (Vc + Vs) = {caltrans.SHEAR_FACTOR} × {nominal:.4g}, at a ductility of {ductility:.3g}"
    )
    yield Check("shear", "caltrans", shear, caltrans.SHEAR_FACTOR * nominal, "kN", equation)


def _eurocode8(demand: Demand, values: Predicted) -> Iterator[Check]:
    p, factor = demand.p, eurocode8.ROTATION_FACTOR
    detailing = (
        ""
        if eurocode8.is_detailed(p.section)
        else f", with 1/{eurocode8.WITHOUT_DETAILING} for ties that are not seismic"
    )
    equation = (
        f"Δ ≤ θum L / γel = {values['ultimate_rotation']:.4g} × {p.height:.5g} / {factor}: near collapse, "
        f"Eq. A.1{detailing}"
    )
    yield demand.of_displacement("eurocode8", values["ultimate_displacement"] / factor, equation)
    ductility = demand.displacement / values["yield_displacement"]
    strength = eurocode8.shear_strength(p, ductility, design=True) / 1e3
    equation = (
        f"V ≤ VR of Eq. A.12, at a ductility of {ductility:.3g}, with fc / 1.5, fyw / 1.15 and γel = "
        f"{eurocode8.SHEAR_FACTOR}; V is the simulated yield force, or the elastic force if less"
    )
    yield Check("shear", "eurocode8", demand.force(demand.oscillator.yield_force), strength, "kN", equation)


def _priestley(demand: Demand, values: Predicted) -> Iterator[Check]:
    curvatures = f"({values['ultimate_curvature']:.3e} − {values['yield_curvature']:.3e})"
    numbers = (
        f"{values['yield_displacement']:.4g} + {curvatures} × {values['hinge_length']:.4g} × {demand.p.height:.5g}"
    )
    yield demand.of_displacement("priestley", values["ultimate_displacement"], f"Δu = Δy + (φu − φy) Lp L = {numbers}")


def _asce41(demand: Demand, values: Predicted) -> Iterator[Check]:
    at_yield, rotation = values["yield_displacement"], asce41.rotations(demand.p, LEAST_AXIAL_RATIO)[1]
    equation = (
        f"Δ ≤ Δy + {COLLAPSE_PREVENTION} b L = {at_yield:.4g} + {COLLAPSE_PREVENTION} × {rotation:.3g} × "
        f"{demand.p.height:.5g}: collapse prevention"
    )
    yield demand.of_displacement("asce41", at_yield + COLLAPSE_PREVENTION * rotation * demand.p.height, equation)


CODES: dict[str, Callable[[Demand, Predicted], Iterator[Check]]] = {
    "caltrans": _caltrans,
    "eurocode8": _eurocode8,
    "priestley": _priestley,
    "asce41": _asce41,
}

"""The state of an anchored bar along its length, by shooting. It also checks `ShimaSlip`, which uses another method."""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from rcfiber.arrays import Array
from rcfiber.laws.bond import bond_stress
from rcfiber.laws.steel import ThreePartSteel


@dataclass(frozen=True)
class Anchorage:
    """Profiles from the footing's surface downwards."""

    depth: Array
    slip: Array
    strain: Array
    stress: Array
    bond: Array


def anchorage(
    surface_strain: float, steel: ThreePartSteel, diameter: float, strength: float, weakened: float = 3
) -> Anchorage:
    """The state of a long bar that is pulled to a strain at the footing's surface. Eqs. 1 to 3.

    Bond falls linearly to zero over the top `weakened` diameters. The surface slip is found by shooting: the right one
    runs out just where the bar's stress does. A strain on the plateau gives the state at first yield.
    """
    fy, rise = steel.yield_strength, steel.tensile_strength - steel.yield_strength
    surface_stress = float(steel.stress(np.array(surface_strain)))

    def strain_at(stress: float) -> float:
        if stress <= fy:
            return max(stress, 0) / steel.modulus
        fraction = 1 - max(1 - (stress - fy) / rise, 0) ** 0.5
        return steel.hardening_strain + fraction * (steel.ultimate_strain - steel.hardening_strain)

    def bond(depth: float, slip: float, stress: float) -> float:
        intact = min(depth / (weakened * diameter), 1) if weakened else 1
        return float(intact * bond_stress(max(slip, 0), strain_at(stress), diameter, strength))

    def slopes(depth: float, state: Array) -> list[float]:
        return [-strain_at(state[1]), -4 * bond(depth, state[0], state[1]) / diameter]

    def spent(depth: float, state: Array) -> float:
        return min(state[0], state[1])

    spent.terminal = True
    length = 300 * diameter

    def shoot(slip: float) -> tuple[Array, Array]:
        solution = solve_ivp(slopes, (0, length), [slip, surface_stress], events=spent, rtol=1e-6, atol=1e-9)
        return solution.t, solution.y

    def surplus(slip: float) -> float:
        left = shoot(slip)[1][:, -1]
        return left[0] / slip - left[1] / surface_stress

    most = length * strain_at(surface_stress)
    depth, (slip, stress) = shoot(brentq(surplus, 1e-4 * most, most, rtol=1e-5))
    strain = np.array([strain_at(value) for value in stress])
    return Anchorage(depth, slip, strain, stress, np.array(list(map(bond, depth, slip, stress))))

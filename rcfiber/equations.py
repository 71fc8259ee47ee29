"""The papers' single equations and laws, on numbers or on NumPy arrays.

Each is the very function that the predictions and the model use. Units are N, mm and MPa, unless a docstring says
otherwise. Arguments broadcast together, and an entry for which an equation has no value is NaN.

    rcfiber.equations.hinge_length(np.array([1150, 4000]), 400)
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np

from rcfiber.formulas import (
    asce41,
    berry_eberhard,
    elwood_moehle,
    ishibashi2000,
    ishibashi2002,
    machida1987,
    priestley,
    sugano,
    wang,
)
from rcfiber.formulas.ranges import Undefined
from rcfiber.laws import bond, concrete, hinge, shear, slip, splice, steel


def _on_arrays(equation: Callable[..., Any]) -> Callable[..., Any]:
    def or_nan(*values: float, **named: float) -> float:
        try:
            result = equation(*values, **named)
        except (Undefined, ValueError, ZeroDivisionError):  # singular, or the logarithm of zero
            return np.nan
        return np.nan if isinstance(result, complex) else float(result)

    each = np.vectorize(or_nan, otypes=[float])

    @wraps(equation)
    def on_arrays(*values: Any, **named: Any) -> Any:
        with np.errstate(all="ignore"):
            return each(*values, **named)[()]

    return on_arrays


def _four_line_slip(
    strain: float,
    diameter: float,
    spacing: float,
    footing_strength: float,
    yield_strength: float,
    tensile_strength: float,
    yield_strain: float,
    hardening_strain: float,
) -> float:
    """A bar's slip out of the footing, at a strain on its surface. Ishibashi et al. (2000), Eqs. 4 to 9."""
    bar = steel.Steel(yield_strength, tensile_strength, yield_strength / yield_strain, hardening_strain, np.nan)
    return float(slip.four_line(np.array(strain), bar, diameter, spacing, footing_strength))


def _machida_ductility(
    pt: float,
    pw: float,
    span_ratio: float,
    stress: float,
    strength: float,
    cycles: int,
    depth: float,
    aggregate: float = 20,
) -> float:
    """μu of Machida et al. (1987), in its own units: %, kgf/cm², the effective depth in cm, the aggregate in mm."""
    factors = machida1987.factors(pt, pw, span_ratio, stress, strength, cycles)
    return machida1987.ductility(machida1987.size_factor(depth, aggregate), factors)


def _splice_stress(
    length: float, diameter: float, strength: float, least_cover: float, largest_cover: float, tie_density: float = 0
) -> float:
    """The mean bar stress at which a lap splits. fib Model Code 2010, Eq. 6.1-19; `tie_density` is its Ktr."""
    return splice.splitting_stress(length, diameter, strength, (least_cover, largest_cover), tie_density)


# Ishibashi et al. (2002)
hinge_length = _on_arrays(hinge.hinge_length)
hinge_displacement = _on_arrays(hinge.hinge_displacement)
ultimate_curvature = _on_arrays(ishibashi2002.ultimate_curvature)
holding_curvature = _on_arrays(ishibashi2002.holding_curvature)

# Ishibashi et al. (2000)
bond_stress = _on_arrays(bond.bond_stress)
four_line_slip = _on_arrays(_four_line_slip)
footing_strain = _on_arrays(ishibashi2000.footing_strain)
body_ductility = _on_arrays(ishibashi2000.body_ductility)

# Machida et al. (1987)
machida_ductility = _on_arrays(_machida_ductility)
machida_size_factor = _on_arrays(machida1987.size_factor)
machida_tension_factor = _on_arrays(machida1987.tension_factor)
machida_tie_factor = _on_arrays(machida1987.tie_factor)
machida_concrete_factor = _on_arrays(machida1987.concrete_factor)
machida_axial_factor = _on_arrays(machida1987.axial_factor)
machida_span_factor = _on_arrays(machida1987.span_factor)
machida_cycle_factor = _on_arrays(machida1987.cycle_factor)

# Cohn and Ghosh (1972)
sargin_stress = _on_arrays(concrete.sargin)
steel_stress = _on_arrays(steel.three_part)

# Wang et al., and the two that they compare with
wang_yield_curvature = _on_arrays(wang.yield_curvature)
wang_flexural_drift = _on_arrays(wang.flexural_drift)
wang_shear_drift = _on_arrays(wang.shear_drift)
wang_slip_drift = _on_arrays(wang.slip_drift)
sugano_stiffness_ratio = _on_arrays(sugano.stiffness_ratio)
priestley_yield_curvature = _on_arrays(priestley.yield_curvature)

# The assessors' limits
shear_failure_drift = _on_arrays(elwood_moehle.shear_failure_drift)
axial_failure_drift = _on_arrays(shear.collapse_drift)
spalling_drift = _on_arrays(berry_eberhard.spalling_drift)
buckling_drift = _on_arrays(berry_eberhard.buckling_drift)
asce41_a = _on_arrays(asce41.strength_loss_rotation)
asce41_b = _on_arrays(asce41.axial_loss_rotation)
splice_stress = _on_arrays(_splice_stress)

__all__ = [name for name, value in list(globals().items()) if hasattr(value, "__wrapped__")]

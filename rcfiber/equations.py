"""The papers' single equations and laws, on numbers or on NumPy arrays.

Each is the very function that the predictions and the model use. Arguments broadcast together, and an entry for which
an equation has no value is NaN. No range is flagged. For example::

    rcfiber.equations.hinge_length(np.array([1150, 4000]), 400)
"""

import inspect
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
from rcfiber.laws.law import unchecked

# What an argument of this name is, unless its equation says otherwise.
_ARGUMENTS = {
    "aggregate": "The largest aggregate, in mm.",
    "anchorage": "The length over which a bar slips, in mm.",
    "area": "The section's area, in mm².",
    "axial_ratio": "The axial load, over the gross area times the concrete's strength.",
    "bar_ratio": "The bars' diameter over the section's depth.",
    "circle": "Whether the section is a circle.",
    "clamping_force": "The yield force of the ties along one core depth of the pier, in N.",
    "confinement": "The ties' volumetric ratio times their yield strength, over the concrete's strength.",
    "curvature": "In 1/mm.",
    "cycles": "The number at each amplitude.",
    "d": "Sargin's D: the smaller, the steeper the softening.",
    "d_over_h": "The effective depth over the section's depth.",
    "demand_ratio": "The shear at the flexural strength, over the shear strength.",
    "depth": "The section's depth, in mm.",
    "diameter": "The bar's diameter, in mm.",
    "ductility": "The displacement over the yield displacement.",
    "es": "Young's modulus, in MPa.",
    "esh": "The first slope of the hardening, in MPa.",
    "esh_strain": "The strain at which hardening starts.",
    "footing_strength": "The strength of the footing's concrete, in MPa.",
    "force": "The lateral force at yield, in N.",
    "fu": "The tensile strength, in MPa.",
    "fy": "The yield strength, in MPa.",
    "hardening_strain": "The strain at which hardening starts.",
    "hinge": "The length of the hinge region, in mm.",
    "ke": "50 for ties, 150 for a spiral, and 0 for either if over six bar diameters apart.",
    "largest_cover": "The larger of the clear cover and half the clear spacing, in mm.",
    "least_cover": "The smaller of the clear cover and half the clear spacing, in mm.",
    "length": "The plastic hinge's length, in mm.",
    "lever": "The distance between the outer rows of bars, in mm.",
    "load": "The axial load, in N.",
    "modular_ratio": "The steel's modulus over the concrete's.",
    "modulus": "The concrete's modulus, in MPa.",
    "peak": "The largest stress, in MPa.",
    "peak_strain": "The strain at the largest stress.",
    "pt": "The area of the tension bars over b d, in %.",
    "pw": "The area of the ties' legs over b s, in %.",
    "shear_span": "From the footing to the load, in mm.",
    "shear_stress": "The largest shear over b d, in MPa.",
    "slip": "In mm.",
    "spacing": "The distance between the bars' centres, in mm.",
    "span_ratio": "The shear span over the section's depth.",
    "strain": "A plain ratio.",
    "strength": "The concrete's strength, in MPa.",
    "strength_ratio": "The shear strength, over the shear at the flexural strength.",
    "tensile_strength": "The bar's tensile strength, in MPa.",
    "tie_density": "Ktr: the area of the legs across the split, over the bars' diameters times the ties' spacing.",
    "tie_ratio": "The area of the ties' legs over b s, as a fraction.",
    "tie_strength": "The ties' yield strength, in MPa.",
    "yield_strain": "The bars' yield strain.",
    "yield_strength": "The bar's yield strength, in MPa.",
}
_IN_MACHIDAS_UNITS = {
    "depth": "The effective depth, in cm.",
    "span_ratio": "The shear span over the effective depth.",
    "strength": "The concrete's strength, in kgf/cm².",
    "stress": "The axial stress, in kgf/cm².",
}


def _described(equation: Callable[..., Any], result: str, meanings: dict[str, str]) -> str:
    arguments = [f"    {name}: {(_ARGUMENTS | meanings)[name]}" for name in inspect.signature(equation).parameters]
    return "\n".join([inspect.getdoc(equation) or "", "", "Args:", *arguments, "", "Returns:", f"    {result}"])


def _on_arrays(equation: Callable[..., Any], result: str, **meanings: str) -> Callable[..., Any]:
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

    on_arrays.__doc__ = _described(equation, result, meanings)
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
    strengths = {"yield_strength": yield_strength, "tensile_strength": tensile_strength}
    bar = unchecked(
        steel.ThreePartSteel, **strengths, modulus=yield_strength / yield_strain, hardening_strain=hardening_strain
    )
    law = unchecked(slip.FourLineSlip, steel=bar, diameter=diameter, spacing=spacing, footing_strength=footing_strength)
    return float(law.slip(strain))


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
    """The ductility μu of Machida et al. (1987).

    It takes the paper's own units: %, kgf/cm², the effective depth in cm, and the aggregate in mm.
    """
    factors = machida1987.factors(pt, pw, span_ratio, stress, strength, cycles)
    return machida1987.ductility(machida1987.size_factor(depth, aggregate), factors)


def _splice_stress(
    length: float, diameter: float, strength: float, least_cover: float, largest_cover: float, tie_density: float = 0
) -> float:
    """The mean bar stress at which a lap splits. fib Model Code 2010, Eq. 6.1-19; `tie_density` is its Ktr."""
    return splice.splitting_stress(length, diameter, strength, (least_cover, largest_cover), tie_density)


# Ishibashi et al. (2002)
hinge_length = _on_arrays(hinge.hinge_length, "The length, in mm.")
hinge_displacement = _on_arrays(hinge.hinge_displacement, "The displacement, in mm.")
ultimate_curvature = _on_arrays(ishibashi2002.ultimate_curvature, "The curvature, in 1/mm.")
holding_curvature = _on_arrays(ishibashi2002.holding_curvature, "The curvature, in 1/mm.")

# Ishibashi et al. (2000)
bond_stress = _on_arrays(bond.bond_stress, "The bond stress, in MPa.")
four_line_slip = _on_arrays(_four_line_slip, "The slip, in mm.")
footing_strain = _on_arrays(ishibashi2000.footing_strain, "The strain.")
body_ductility = _on_arrays(ishibashi2000.body_ductility, "The ductility.")

# Machida et al. (1987)
machida_ductility = _on_arrays(_machida_ductility, "The ductility.", **_IN_MACHIDAS_UNITS)
machida_size_factor = _on_arrays(machida1987.size_factor, "The factor.", **_IN_MACHIDAS_UNITS)
machida_tension_factor = _on_arrays(machida1987.tension_factor, "The factor.", **_IN_MACHIDAS_UNITS)
machida_tie_factor = _on_arrays(machida1987.tie_factor, "The factor.", **_IN_MACHIDAS_UNITS)
machida_concrete_factor = _on_arrays(machida1987.concrete_factor, "The factor.", **_IN_MACHIDAS_UNITS)
machida_axial_factor = _on_arrays(machida1987.axial_factor, "The factor.", **_IN_MACHIDAS_UNITS)
machida_span_factor = _on_arrays(machida1987.span_factor, "The factor.", **_IN_MACHIDAS_UNITS)
machida_cycle_factor = _on_arrays(machida1987.cycle_factor, "The factor.", **_IN_MACHIDAS_UNITS)

# Cohn and Ghosh (1972)
sargin_stress = _on_arrays(concrete.sargin, "The stress, in MPa.")
steel_stress = _on_arrays(steel.three_part, "The stress, in MPa.")

# Wang et al., and the two that they compare with
wang_yield_curvature = _on_arrays(wang.yield_curvature, "The curvature, in 1/mm.")
wang_flexural_drift = _on_arrays(wang.flexural_drift, "The drift, as a ratio.")
wang_shear_drift = _on_arrays(wang.shear_drift, "The drift, as a ratio.")
wang_slip_drift = _on_arrays(wang.slip_drift, "The drift, as a ratio.")
sugano_stiffness_ratio = _on_arrays(
    sugano.stiffness_ratio, "The ratio.", pt="The area of the tension bars over b h, as a fraction."
)
priestley_yield_curvature = _on_arrays(priestley.yield_curvature, "The curvature, in 1/mm.")

# The assessors' limits
shear_failure_drift = _on_arrays(elwood_moehle.shear_failure_drift, "The drift, as a ratio.")
axial_failure_drift = _on_arrays(shear.friction_drift, "The drift, as a ratio.")
spalling_drift = _on_arrays(berry_eberhard.spalling_drift, "The drift, as a ratio.")
buckling_drift = _on_arrays(berry_eberhard.buckling_drift, "The drift, as a ratio.")
asce41_a = _on_arrays(asce41.strength_loss_rotation, "The rotation, in radians.")
asce41_b = _on_arrays(asce41.axial_loss_rotation, "The rotation, in radians.")
splice_stress = _on_arrays(_splice_stress, "The stress, in MPa.", length="The lap's length, in mm.")

__all__ = [name for name, value in list(globals().items()) if hasattr(value, "__wrapped__")]

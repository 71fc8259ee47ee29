"""The parts of a column's shear strength: Biskinis, Roupakias and Fardis (2004), as in Eurocode 8, part 3."""

import math

import numpy as np

from rcfiber.arrays import FloatOrArray
from rcfiber.laws.buckling import FatigueCurve
from rcfiber.laws.constants import Constants

CRACK_ANGLE = math.radians(65)  # of the failure plane to the horizontal, in Elwood and Moehle's model


def concrete_part(
    strength: float, area: float, steel_ratio: float, span_ratio: float, effective_depth: float, constants: Constants
) -> float:
    """The concrete's part of the shear strength, for the ratio of all the bars. Manual, Eq. 29.

    Biskinis' part all but vanishes in a slender pier with few bars. Its floor is that of Eurocode 2, without the safety
    factor and with half the bars in tension.
    """
    biskinis = 0.16 * max(100 * steel_ratio, 0.5) * (1 - 0.16 * min(span_ratio, 5)) * strength**0.5
    size_effect = min(1 + (200 / effective_depth) ** 0.5, 2)
    eurocode = 0.18 * size_effect * (100 * min(steel_ratio / 2, 0.02) * strength) ** (1 / 3)
    return max(biskinis, constants.least_shear * eurocode) * area


def axial_part(load: float, crushing_load: float, depth: float, neutral_axis: float, shear_span: float) -> float:
    """The strut that the axial load forms between the load point and the compression zone. Manual, Eq. 30."""
    return min(max(load, 0), 0.55 * crushing_load) * max(depth - neutral_axis, 0) / (2 * shear_span)


def tie_part(leg_area: float, yield_strength: float, spacing: float, lever: float) -> float:
    """The ties' part of the shear strength, by a truss at 45°. Manual, Eq. 31."""
    return leg_area * yield_strength * lever / spacing


def shear_strength(parts: float, strength: float, web_area: float, constants: Constants) -> float:
    """The sum of the three `parts`, unless the web crushes first. Manual, Eq. 32."""
    return min(parts, constants.web_crushing * strength ** (2 / 3) * web_area)


def cracking_stress(strength: float, axial_stress: float) -> float:
    """The shear stress at diagonal cracking. ACI 318. Manual, Eq. 33."""
    return 0.17 * strength**0.5 * (1 + max(axial_stress, 0) / 14)


def crack_strain(span_ratio: float, constants: Constants) -> float:
    """The shear strain that diagonal cracks have added when the shear strength is reached. Manual, Eq. 34."""
    return constants.shear_strain * span_ratio**0.5


def degradation_rotation(
    strength: float, axial_ratio: float, spacing_ratio: float, is_round: bool, constants: Constants
) -> float:
    """The hinge's plastic rotation that halves the concrete's and the axial load's parts. Manual, Eq. 35.

    `spacing_ratio` is the ties' spacing over the depth.
    """
    by_load = math.exp(-constants.degradation_axial * max(axial_ratio, 0))
    by_spacing = math.exp(-constants.degradation_spacing * min(spacing_ratio, 1))
    by_shape = constants.degradation_round if is_round else 1
    return constants.degradation_rotation * strength * by_load * by_spacing * by_shape


def degraded_strength(
    intact: float, tie_fraction: float, rotation: FloatOrArray, halving: float, constants: Constants
) -> FloatOrArray:
    """The shear strength that is left after a plastic rotation; `halving` is that of Eq. 35. Manual, Eq. 36."""
    concrete = (1 - tie_fraction) / (1 + rotation / halving)
    ties = tie_fraction / (1 + rotation / constants.tie_rotation)
    return intact * (concrete + ties)


def friction_drift(load: FloatOrArray, clamping_force: float) -> FloatOrArray:
    """The drift at which friction along a diagonal crack no longer carries the axial load.

    Elwood and Moehle (2005). Manual, Eq. 37.

    `clamping_force` is that of the ties over the core's depth: their area times their yield strength, times the core's
    depth over their spacing. Without ties the drift is zero.
    """
    slope = math.tan(CRACK_ANGLE)
    if clamping_force <= 0:
        return 0.0 * load
    return 0.04 * (1 + slope**2) / (slope + np.maximum(load, 0) / (clamping_force * slope))


def softening_drift(at_collapse: float, depth: float, yield_drift: float, constants: Constants) -> float:
    """The further drift over which a pier that has failed in shear would lose all its force. Manual, Eq. 38.

    It is about the drift at collapse. It is shorter in a deep pier, whose cracks are wider at the same drift.
    """
    drift = constants.shear_softening * at_collapse * (depth / 1000) ** -constants.softening_size
    return max(drift, constants.snap_back * yield_drift)


def bar_softening(
    yield_strain: float, rotation: float, softening: float, bar_fraction: float, strain_a_radian: float
) -> tuple[float, float]:
    """The hinge's strains at which the bars start to lose their tension to a shear failure, and end. Manual, Eq. 39.

    A web carries shear by changing the bars' tension along the pier, so one that has failed cannot build it up.
    `bar_fraction` is the fraction of the lateral force that the bars carry.
    """
    start = yield_strain + rotation * strain_a_radian
    return start, start + bar_fraction * softening * strain_a_radian


def fatigue_curve(start: float, end: float, yield_strain: float, constants: Constants) -> FatigueCurve:
    """The bars' fatigue curve in a pier that fails in shear, from the strains of Eq. 39. Manual, Eq. 40."""
    at_ultimate = start + (end - start) / 5  # where a fifth of the tension is lost
    strain_range = max(constants.shear_fatigue * at_ultimate, constants.least_fatigue_strain * yield_strain)
    return FatigueCurve(strain_range, constants.shear_fatigue_slope)


def collapse_drift(by_friction: FloatOrArray, without_strength: float, constants: Constants) -> FloatOrArray:
    """The drift at which a pier that has failed in shear loses its axial load. Manual, Eq. 44.

    It slides down its crack by Eq. 37, and at the latest when it has no lateral strength left.
    """
    return np.minimum(constants.collapse_drift * by_friction, without_strength)

"""Machida, Mutsuyoshi and Toyoda (1987): displacement ductility. The factors take cm, kgf/cm² and %, as printed."""

import numpy as np

from rcfiber.formulas.ranges import Prediction, Range, Undefined, require_straight_faces
from rcfiber.laws.steel import STEEL_MODULUS
from rcfiber.pier.properties import Properties
from rcfiber.section.equilibrium import section_of

KGF_CM2 = 0.0980665  # MPa
MODULAR_RATIO = 15
LARGEST_DEPTH = 400  # mm. The equation was fitted to small specimens, and is 10% high on those of 400 to 800 mm.


def size_factor(depth: float, aggregate: float) -> float:
    """The size factor β0, for an effective depth in cm and the largest aggregate in mm."""
    return 2.33 if aggregate <= 5 else 28.4 / depth + 2.03


def tension_factor(pt: float, span_ratio: float) -> float:
    """The tension steel's factor βt, for pt in %. Eq. 2, stated for a/d of 3 or more."""
    if 2.78 < span_ratio < 3 - 1e-9:  # from where the exponent changes sign, through its pole
        raise Undefined(f"βt is singular at a/d = 2.93, and a/d is {span_ratio:.2f}")
    return pt ** (-0.146 / (span_ratio - 2.93) - 0.978) - 1


def tie_factor(pw: float) -> float:
    """The ties' factor βw, for pw in %. Eq. 17 misprints its 0.1 as 1."""
    return 2.70 * (pw - 0.1)


def concrete_factor(strength: float, pw: float) -> float:
    """The concrete's factor βc: the concrete's strength, in kgf/cm², counts only without ties."""
    return 0.00170 * (strength - 300) if pw == 0 else 0.0


def axial_factor(stress: float) -> float:
    """The axial load's factor βN, for an axial stress in kgf/cm²."""
    if stress <= -10:
        raise Undefined("βN is singular under a tension of 10 kgf/cm² (0.98 MPa) or more")
    return 2.15 * (stress + 10) ** -0.260 - 1


def span_factor(stress: float, span_ratio: float) -> float:
    """The shear span's factor βa, for an axial stress in kgf/cm². Eq. 18 drops its minus sign."""
    return (-0.0153 * stress + 0.175) * (span_ratio - 4) if stress <= 11.4 else 0.0


def cycle_factor(cycles: int) -> float:
    """The cycles' factor βn. The authors advise ten cycles for design."""
    return 1.26 * cycles**-0.0990 - 1


def factors(pt: float, pw: float, span_ratio: float, stress: float, strength: float, cycles: int) -> dict[str, float]:
    return {
        "beta_t": tension_factor(pt, span_ratio),
        "beta_w": tie_factor(pw),
        "beta_c": concrete_factor(strength, pw),
        "beta_N": axial_factor(stress),
        "beta_a": span_factor(stress, span_ratio),
        "beta_n": cycle_factor(cycles),
    }


def ductility(size: float, factors: dict[str, float]) -> float:
    """The displacement ductility μu = β0 (1 + βt + βw + βc + βN + βa + βn)."""
    return size * (1 + sum(factors.values()))


def yield_force(p: Properties) -> float:
    """The yield force by elastic cracked theory.

    The paper's yield displacement is the one at this load, on a test's own curve.
    """
    modulus = STEEL_MODULUS / MODULAR_RATIO
    section = section_of(p.section, lambda strain: modulus * strain, lambda strain: STEEL_MODULUS * strain, 1.0)
    state = section.at_bar_strain(np.array([p.section.steel.yield_strength / STEEL_MODULUS]), p.axial_load, 0.05)
    if not state.moment[0] > 0:
        raise Undefined("the tension bars never yield")
    return float(state.moment[0]) / p.height


def ranges(p: Properties, cycles: int) -> list[Range]:
    """The ranges of the paper's own tests."""
    section = p.section
    return [
        Range("tension ratio pt", 100 * section.tension_ratio, 0.59, 1.66, "%"),
        Range("tie ratio pw", 100 * section.tie_ratio, 0, 0.24, "%"),
        Range("shear span ratio a/d", p.height / section.effective_depth, 3, 6),
        Range("axial stress", p.axial_stress, 0, round(30 * KGF_CM2, 2), "MPa"),
        Range("concrete strength", section.concrete_strength, round(128 * KGF_CM2, 1), round(565 * KGF_CM2, 1), "MPa"),
        Range("effective depth", section.effective_depth, 120, LARGEST_DEPTH, "mm"),
        Range("cycles", cycles, 1, 30),
    ]


def predict(p: Properties, cycles: int, out: Prediction) -> None:
    section = p.section
    out |= dict.fromkeys(["ductility", "yield_force"])
    require_straight_faces(section)
    out["yield_force"] = yield_force(p) / 1e3
    ratios = 100 * section.tension_ratio, 100 * section.tie_ratio, p.height / section.effective_depth
    betas = factors(*ratios, p.axial_stress / KGF_CM2, section.concrete_strength / KGF_CM2, cycles)
    size = size_factor(section.effective_depth / 10, section.aggregate)
    if (value := ductility(size, betas)) < 1:
        raise Undefined(f"the factors add up to a ductility of {value:.2f}, which is below 1")
    out |= {"ductility": value, "factors": {"beta_0": size, **betas}}

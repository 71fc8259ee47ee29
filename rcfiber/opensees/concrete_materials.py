"""Concrete as native materials.

`gauge` is the length, in the model's units, by which strains are multiplied: a zero-length section takes
displacements for strains. It is 1 for a material of an ordinary section.
"""

import numpy as np

from rcfiber.arrays import Array
from rcfiber.laws.concrete import plastic_strain
from rcfiber.laws.concrete_laws import Popovics
from rcfiber.laws.landmarks import Concrete
from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.model.foundation import PullOut
from rcfiber.model.materials import HingeConcrete, Tension
from rcfiber.opensees.commands import Builder

NO_FATIGUE = 1e6  # a strain range that is survived, over the strain at failure
TRACE_OF_STRENGTH = 1e-3  # that crushed concrete keeps, as OpenSees needs some
USUAL_UNLOADING = 0.1  # the slope on which crushed concrete unloads, over its first
CRACKED_TENSION = 0.01  # of the tensile strength, that a tabulated concrete keeps
LARGEST_POWER = 100  # of ten, which Popovics' x^r may reach before OpenSees' tangent overflows


def popovics(b: Builder, law: Popovics, comment: str) -> int:
    """Popovics' whole curve, without tension."""
    exponent = law.modulus / (law.modulus - law.strength / law.peak_strain)
    last = min(law.ultimate_strain or 1.0, law.peak_strain * 10 ** (LARGEST_POWER / exponent))
    values = -law.strength * b.stress, -law.peak_strain, -last, law.modulus * b.stress
    return b.material("Concrete04", *values, comment=comment)


def of_a_hinge(b: Builder, law: HingeConcrete, gauge: float, comment: str) -> int:
    if isinstance(law.curve, Concrete):
        return _popovics_and_line(b, law.curve, law.tension, gauge, comment)
    return tabulated(b, law.curve, law.tension, gauge, comment)


def _popovics_and_line(b: Builder, law: Concrete, tension: Tension, gauge: float, comment: str) -> int:
    residual = max(law.residual, TRACE_OF_STRENGTH * law.strength)
    to_the_origin = residual / (law.modulus * law.residual_strain)  # on any flatter slope, it would reload upwards
    unloading = min(max(USUAL_UNLOADING, 1.2 * to_the_origin), 0.99)
    modulus = law.modulus * b.stress / gauge
    peak = -law.strength * b.stress, -law.peak_strain * gauge
    crushed = -residual * b.stress, -law.residual_strain * gauge
    tension_softening = max(tension.strength, 0.1) / tension.softening_strain * b.stress / gauge
    cracking = tension.strength * b.stress, tension_softening
    return b.material("Concrete02IS", modulus, *peak, *crushed, unloading, *cracking, comment=comment)


def tabulated(b: Builder, law: TabulatedCurve, tension: Tension, gauge: float, comment: str) -> int:
    """Concrete with a tabulated curve. Its damage is chosen so that it unloads to the plastic strain."""
    strain = np.r_[law.strains[1:], 2 * law.strains[-1]]  # OpenSees would extend a last slope that rises
    stress = np.maximum(law.stress(strain), 1e-4 * law.stresses.max())
    modulus, damage = _modulus_and_damage(strain, stress, law.peak_strain)
    cracking_stress = max(tension.strength, 1e-4 * float(stress.max()))
    cracking_strain = cracking_stress / modulus
    pulled_strain = np.array([0, cracking_strain, cracking_strain + tension.softening_strain, 1])
    pulled_stress = cracking_stress * np.array([0, 1, CRACKED_TENSION, CRACKED_TENSION])
    cracked = 1 - pulled_stress[1:] / (modulus * pulled_strain[1:])  # a crack closes at zero strain
    lists = {
        "-Te": pulled_strain * gauge,
        "-Ts": pulled_stress * b.stress,
        "-Td": np.r_[0, cracked.clip(0)],
        "-Ce": np.r_[0, strain] * gauge,
        "-Cs": np.r_[0, stress] * b.stress,
        "-Cd": np.r_[0, damage],
    }
    arguments = [item for flag, values in lists.items() for item in (flag, *values.tolist())]
    return b.material("ASDConcrete1D", modulus * b.stress / gauge, *arguments, "-tangent", comment=comment)


def _modulus_and_damage(strain: Array, stress: Array, peak_strain: float) -> tuple[float, Array]:
    """The modulus, and the damage at each point with which the concrete unloads to Karsan and Jirsa's plastic strain.

    `ASDConcrete1D` changes the curve unless the damage and the plastic strain never fall, so those limits come first.
    """
    slopes = np.diff(stress, prepend=0) / np.diff(strain, prepend=0)
    modulus = float(slopes.max())
    steepest_ahead = np.r_[np.maximum.accumulate(slopes[::-1])[::-1][1:], 0]
    damage, plastic = [0.0], 0.0
    for total, carried, ahead, wanted in zip(
        strain, stress, steepest_ahead, plastic_strain(strain, peak_strain), strict=True
    ):
        unloading = max(carried / (total - max(wanted, plastic)), ahead)
        damage.append(max(1 - unloading / modulus, damage[-1]))
        plastic = total - carried / ((1 - damage[-1]) * modulus)
    return modulus, np.array(damage[1:])


def lost_in_compression(b: Builder, material: int, shortening: float) -> int:
    """Concrete that is lost from the step after it passes a shortening. Fatigue is disabled.

    `MinMax` would drop it inside an iteration, and so let Newton's method settle on a section that is crushed whole.
    """
    comment = "The part of the core that is lost as its hoops break"
    return b.material("Fatigue", material, "-E0", NO_FATIGUE * shortening, "-min", -shortening, comment=comment)


def crack_contact(b: Builder, law: Concrete, gauge: float) -> int:
    """Concrete that is plastic in compression, and bears again wherever its crack starts to close."""
    yield_strain = law.strength / law.modulus * gauge
    comment = "The part of the core that bears across open cracks, on their debris"
    limits = TRACE_OF_STRENGTH * yield_strain, -yield_strain
    return b.material("ElasticPP", law.modulus * b.stress / gauge, *limits, comment=comment)


def bearing(b: Builder, law: PullOut) -> int:
    strength, shortening = -law.bearing_strength * b.stress, -law.bearing_shortening * b.length
    return b.material("Concrete01", strength, shortening, strength, 100 * shortening, comment="Bearing on the footing")

"""Concrete confined by ties: Légeron and Paultre (2003), with the arching factor of Mander et al. (1988)."""

from dataclasses import replace

from rcfiber.laws.constants import Constants
from rcfiber.laws.landmarks import Concrete
from rcfiber.laws.steel import STEEL_MODULUS


def rectangular_effectiveness(
    width: float,
    depth: float,
    bays: tuple[float, float],
    clear_spacing: float,
    steel_ratio: float,
    arching: float = 1.0,
) -> float:
    """The confinement effectiveness of a core whose width and depth the tie legs divide into `bays`. Manual, Eq. 9.

    `steel_ratio` is the bars' area over the core's. `arching` is the part that is counted of the loss between the legs.
    """
    lost_in_plan = min((width**2 / bays[0] + depth**2 / bays[1]) / (3 * width * depth), 1)
    in_plan = 1 - arching * lost_in_plan
    between_ties = max(1 - clear_spacing / (2 * width), 0) * max(1 - clear_spacing / (2 * depth), 0)
    return _of_the_concrete(in_plan * between_ties, steel_ratio)


def circular_effectiveness(diameter: float, clear_spacing: float, spiral: bool, steel_ratio: float) -> float:
    """The same for a round core, inside a spiral or hoops. Manual, Eq. 10."""
    narrowing = max(1 - clear_spacing / (2 * diameter), 0)
    return _of_the_concrete(narrowing if spiral else narrowing**2, steel_ratio)


def _of_the_concrete(confined_fraction: float, steel_ratio: float) -> float:
    """The confinement effectiveness.

    Mander's ke compares the confined area with the core's concrete, which leaves out the bars.
    """
    return confined_fraction / (1 - min(steel_ratio, 0.5))


def confined(plain: Concrete, effective_ratio: float, tie_strength: float) -> Concrete:
    """The stress-strain curve of confined concrete. Manual, Eq. 11.

    `effective_ratio` is the legs' area in one direction over (core size × spacing), times the effectiveness.

    Ties round strong or lightly confined concrete have not yielded when it reaches its strength.
    """
    if effective_ratio <= 0:
        return plain
    fc, peak = plain.strength, plain.peak_strain
    kappa = fc / (effective_ratio * STEEL_MODULUS * peak)
    tie_stress = tie_strength
    if kappa > 10:
        tie_stress = min(tie_strength, max(0.25 * fc / (effective_ratio * (kappa - 10)), 0.43 * peak * STEEL_MODULUS))
    index, index_at_half = effective_ratio * tie_stress / fc, effective_ratio * tie_strength / fc
    peak *= 1 + 35 * index**1.2
    half = max(plain.half_strain * (1 + 60 * index_at_half), 1.5 * peak)
    strength = min(fc * (1 + 2.4 * index**0.7), 0.95 * plain.modulus * peak)
    return replace(plain, strength=strength, peak_strain=peak, half_strain=half)


def ultimate_strain(tie_stress: float, confined_strength: float) -> float:
    """The ultimate strain of a core, at which its first tie breaks. Manual, Eq. 13.

    Priestley, Seible and Calvi (1996), after Mander's energy balance.

    `tie_stress` is the ties' volumetric ratio times their yield strength. They are taken to break at a strain of 0.12.
    """
    return 0.004 + 1.4 * tie_stress * 0.12 / confined_strength


def in_the_hinge(law: Concrete, plain: Concrete, regularisation: float, constants: Constants) -> Concrete:
    """The cover or the core beside the footing: stronger, and with a longer softening branch. Manual, Eq. 12."""
    strength = law.strength + constants.footing_restraint
    peak_strain = law.peak_strain * (1 + constants.footing_restraint / plain.strength)
    plain_softening = plain.half_strain - plain.peak_strain
    added_by_the_ties = max(law.half_strain - law.peak_strain - plain_softening, 0)
    softening = constants.cover_softening * plain_softening + constants.core_softening * added_by_the_ties
    return Concrete(strength, peak_strain, peak_strain + regularisation * softening, law.modulus, 0.0)


def hoop_fracture_strain(ultimate: float, axial_ratio: float, regularisation: float, constants: Constants) -> float:
    """The hinge's strain at which the hoops break, from the core's `ultimate` strain. Manual, Eq. 14.

    A high axial load spreads the crushing over a longer length.
    """
    longer = max(axial_ratio / constants.crushing_axial_ratio, 1) ** 0.5
    return regularisation * longer * ultimate

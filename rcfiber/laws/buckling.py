"""Bars between ties: how slender they are, and how that shortens their life."""

import math
from typing import NamedTuple

from rcfiber.laws.constants import Constants
from rcfiber.laws.steel import STEEL_MODULUS

THINNEST_COLUMN = 0.4  # width over depth; ACI 318 takes a thinner section for a wall


class FatigueCurve(NamedTuple):
    """Coffin and Manson's law: the range that is survived for N cycles is `strain_range` times N to the `slope`."""

    strain_range: float
    slope: float


def buckling_length(diameter: float, yield_strength: float, spacing: float, tie_stiffness: float) -> float:
    """The buckling length: one tie spacing, or the wave of a bar on a bed of soft ties if that is longer.

    Manual, Eq. 18.

    `tie_stiffness` is that of one tie on one bar. The bar's reduced rigidity is Dhakal and Maekawa's (2002).
    """
    rigidity = 0.5 * STEEL_MODULUS * math.pi * diameter**4 / 64 * (yield_strength / 400) ** 0.5
    return max(spacing, 2 * math.pi * (rigidity * spacing / (3 * tie_stiffness)) ** 0.25)


def slenderness(length: float, diameter: float, yield_strength: float) -> float:
    """The slenderness λ of Dhakal and Maekawa (2002), held to the 50 up to which the laws below were tested.

    Manual, Eq. 19.
    """
    return min(length / diameter * (yield_strength / 100) ** 0.5, 50)


def tripathi(slenderness: float) -> FatigueCurve:
    """The fatigue curve of a bare bar that buckles. Tripathi et al. (2018) give the amplitude as β (2 N)^α."""
    slope = -(slenderness / 1200 + 0.441)
    return FatigueCurve(2 * (0.2 - slenderness / 350) * 2**slope, slope)


def fatigue_curve(
    slenderness: float, confinement_index: float, width_ratio: float, regularisation: float, constants: Constants
) -> FatigueCurve:
    """The fatigue curve of the middle sub-fibre of a bar, in the hinge's strains. Manual, Eq. 20.

    `width_ratio` is the section's width over its depth: the end of a thin wall buckles as a whole.
    """
    bare = tripathi(slenderness)
    by_confinement = 1 + constants.fatigue_confinement * confinement_index
    by_thickness = min(width_ratio / THINNEST_COLUMN, 1) ** constants.fatigue_thickness
    factor = regularisation * constants.fatigue_strain * by_confinement * by_thickness
    return FatigueCurve(factor * bare.strain_range, bare.slope)


def sub_fibre_curves(middle: FatigueCurve, biaxial: bool, constants: Constants) -> list[FatigueCurve]:
    """The fatigue curve of each sub-fibre of a bar, weakest first. Manual, Eq. 21.

    One hoop holds every face, so under biaxial loading each cycle counts for more.
    """
    strain_range = middle.strain_range * (constants.biaxial_cycles if biaxial else 1) ** middle.slope
    places = [number - (constants.sub_fibres - 1) / 2 for number in range(constants.sub_fibres)]
    return [FatigueCurve(strain_range * constants.fatigue_spread**place, middle.slope) for place in places]


def compression_softening(hoop_fracture_strain: float, constants: Constants) -> tuple[float, float]:
    """The strains at which a compressed bar starts to buckle, and has buckled, as its hoops break. Manual, Eq. 22."""
    return hoop_fracture_strain, constants.buckling_softening * hoop_fracture_strain


def onset_range(weakest: FatigueCurve, constants: Constants) -> float:
    """The range from tension to compression at which a bar is seen to buckle, before it weakens. Manual, Eq. 23."""
    return constants.buckling_onset * weakest.strain_range

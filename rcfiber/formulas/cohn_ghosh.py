"""Cohn and Ghosh (1972): curvature ductility of sections. Eqs. 1 and 3 are in `laws`; any consistent units."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, FloatOrArray
from rcfiber.laws.concrete import tensile_strength
from rcfiber.laws.concrete_laws import Sargin
from rcfiber.laws.law import unchecked
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties
from rcfiber.section.equilibrium import PlaneSection
from rcfiber.section.regions import Region

# The paper does not print its concrete. These reproduce its Table 3, and were fitted to the 3 and 5 ksi cells.
PEAK_STRAIN = 0.0022
STRAIN_LIMIT = 0.0113
SOFTENING = 0.92, -0.05 / 6.894757  # D at no strength, and its change for each MPa


@dataclass(frozen=True)
class StudyConcrete:
    peak_strain: float
    softening: float
    strain_limit: float


def concrete_of(section: CrossSection) -> StudyConcrete:
    """The pier's own constants, or else those of Table 3 as far as its concrete allows them."""
    peak = section.peak_strain or max(PEAK_STRAIN, section.plain_concrete.peak_strain)
    least = 1 - section.concrete_modulus * peak / section.concrete_strength / 2
    usual = max(SOFTENING[0] + SOFTENING[1] * section.concrete_strength, least + 0.02)
    return StudyConcrete(
        peak, usual if section.softening is None else section.softening, section.strain_limit or STRAIN_LIMIT
    )


@dataclass(frozen=True, eq=False)
class Ductility:
    """The curvature ductilities, with one entry a section.

    The yield curvature is NaN where the tension steel does not yield before the peak.
    """

    yield_curvature: Array
    ultimate_curvature: Array
    largest_moment: Array

    @property
    def ratio(self) -> Array:
        """The ductility φu / φy, or 1 without yield."""
        return np.fmax(self.ultimate_curvature / self.yield_curvature, 1.0)


def ductility(section: PlaneSection, load: FloatOrArray, yield_strain: Array, top_limit: float) -> Ductility:
    """The curvature ductility of each section.

    φy is at first yield of the tension steel, and φu at the largest moment up to a top strain of `top_limit`.

    `yield_strain` has the shape (sections, 1).
    """
    first_yield = section.at_bar_strain(yield_strain, load, top_limit)
    top = np.tile(top_limit * np.linspace(0, 1, 41)[1:] ** 1.5, (len(yield_strain), 1))
    for refine in (True, False):
        states = section.at_top_strain(top, load)
        best = np.nan_to_num(states.moment, nan=-np.inf).argmax(axis=1)[:, None]
        if refine:
            low, high = (np.take_along_axis(top, np.clip(best + side, 0, 39), axis=1) for side in (-1, 1))
            top = low + (high - low) * np.linspace(0, 1, 17)
    curvature, largest = (np.take_along_axis(v, best, axis=1)[:, 0] for v in (states.curvature, states.moment))
    yielded = np.where(first_yield.curvature[:, 0] <= curvature, first_yield.curvature[:, 0], np.nan)
    return Ductility(yielded, curvature, largest)


def of_a_pier(p: Properties, law: StudyConcrete, tension: bool = False, bond_factor: float = 1.0) -> Ductility:
    """The curvature ductility of a pier.

    One curve for all the concrete: the paper does not print how ties change it.
    """
    strength, modulus = p.section.concrete_strength, p.section.concrete_modulus
    curve = unchecked(Sargin, strength=strength, peak_strain=law.peak_strain, modulus=modulus, softening=law.softening)

    # Where the curve has fallen to zero; with a D of 1 or more it never does.
    end = modulus * law.peak_strain**2 / strength / (1 - law.softening) if law.softening < 1 else 1.0
    compressed = Region(*p.section.outline.bands, curve.stress, (0.0, law.peak_strain, min(end, 1.0)))
    regions = (compressed, compressed.in_tension(modulus, tensile_strength(strength))) if tension else (compressed,)
    section = PlaneSection(
        regions,
        p.section.outline.centroid,
        *p.section.cage.layers,
        p.section.steel.stress,
        law.peak_strain,
        bond_factor,
    )
    return ductility(section, p.axial_load, np.array([[p.section.steel.yield_strain]]), law.strain_limit)

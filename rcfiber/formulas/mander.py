"""The moment-curvature curve that the bridge codes share: Mander's concrete, and Caltrans' steel. In N, mm and MPa."""

from functools import cached_property, lru_cache

import numpy as np

from rcfiber.arrays import Array
from rcfiber.formulas.ranges import Undefined
from rcfiber.laws.concrete_laws import Mander, mander_peak_strain
from rcfiber.laws.law import unchecked
from rcfiber.laws.steel import STEEL_MODULUS, ThreePartSteel
from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.pier.properties import Properties
from rcfiber.section import curves, limit_states
from rcfiber.section.equilibrium import State
from rcfiber.section.limit_states import Idealised, Point

PEAK_STRAIN = 0.002
SPALLING_STRAINS = 0.004, 0.005  # between which the cover's stress falls straight to zero
LARGEST_TIE_STRAIN = 0.12  # of those that the codes take
POINTS = 60
# The largest diameter of each class of bars, with its strains at the start of hardening and at the tensile strength.
BAR_STRAINS = (27, 0.015, 0.12), (30.5, 0.0125, 0.12), (33, 0.0115, 0.12), (39, 0.0115, 0.09), (50, 0.0075, 0.09)
LARGEST_BARS = 0.005, 0.09


def crushing_strain(tie_stress: float, tie_strain: float, confined: float) -> float:
    """The core's ultimate strain. `tie_stress` is the ties' volumetric ratio times their yield strength."""
    return 0.004 + 1.4 * tie_stress * tie_strain / confined


def _mander(strength: float, pressure: float) -> Mander:
    """Mander's law with the modulus of the bridge codes."""
    modulus = 4733 * strength**0.5
    unconfined = {"strength": strength, "peak_strain": mander_peak_strain(strength, modulus), "modulus": modulus}
    return unchecked(Mander, **unconfined, pressure=min(pressure, strength), ultimate_strain=None)


class ManderSection:
    def __init__(self, p: Properties) -> None:
        self.properties = p
        self._core = _mander(p.section.concrete_strength, p.section.transverse.confining_pressure(1.0))
        self.confined_strength = self._core.confined_strength

    def core_strain(self, tie_strain: float) -> float:
        return crushing_strain(self.properties.section.transverse.volumetric_stress, tie_strain, self.confined_strength)

    def _concretes(self) -> tuple[TabulatedCurve, TabulatedCurve]:
        """The cover and the core."""
        plain, core_peak = _mander(self._core.strength, 0.0), self._core.confined_peak_strain
        unspalled = np.union1d(np.linspace(0, SPALLING_STRAINS[0], 21), plain.peak_strain)
        cover = TabulatedCurve(np.r_[unspalled, SPALLING_STRAINS[1]], np.r_[plain.stress(unspalled), 0])
        last = 4 * max(self.core_strain(LARGEST_TIE_STRAIN), core_peak)
        strains = np.r_[core_peak * np.linspace(0, 1, 20, endpoint=False) ** 1.5, np.geomspace(core_peak, last, 20)]
        return cover, TabulatedCurve(strains, self._core.stress(strains))

    @cached_property
    def curve(self) -> State:
        p, (cover, core) = self.properties, self._concretes()
        fy, fu = p.section.steel.yield_strength, p.section.steel.tensile_strength
        hardening, ultimate = next((row[1:] for row in BAR_STRAINS if p.section.bar_diameter <= row[0]), LARGEST_BARS)
        steel = unchecked(
            ThreePartSteel,
            yield_strength=fy,
            tensile_strength=max(fu, fy + 0.01),
            modulus=STEEL_MODULUS,
            hardening_strain=hardening,
            hardening_modulus=max(2 * (fu - fy) / (ultimate - hardening), 1.0),
        )

        def bars(strain: Array) -> Array:
            """The bars' stress, less that of the concrete which they displace."""
            return steel.stress(strain) - core.stress(strain.clip(0))

        end = curves.Ending(2.5 * self.core_strain(LARGEST_TIE_STRAIN), np.inf)
        return curves.moment_curvature(curves.confined_section(p.section, cover, core, bars), p.axial_load, end, POINTS)

    def _points(self, tie_strain: float, bar_strain: float) -> dict[str, Point | None]:
        p = self.properties
        yield_strain = p.section.steel.yield_strength / STEEL_MODULUS
        strains = limit_states.Strains(PEAK_STRAIN, self.core_strain(tie_strain), yield_strain, bar_strain)
        return limit_states.limit_points(self.curve, strains, p.section.core.top, p.section.effective_depth, 1.0)

    def idealised(self, tie_strain: float, bar_strain: float) -> Idealised:
        """The two lines of equal area, up to where the ties or the bars reach these strains."""
        if not (lines := limit_states.idealise(self.curve, self._points(tie_strain, bar_strain))):
            raise Undefined("the section crushes before it yields")
        return lines

    @cached_property
    def first_yield(self) -> Point:
        """The point at which the tension bars yield, or at which the concrete reaches 0.002 if that is sooner."""
        points = self._points(LARGEST_TIE_STRAIN, np.inf)
        found = min(filter(None, (points["first_yield"], points["spalling"])), default=None)
        if not found or found.moment <= 0:
            raise Undefined("the section crushes before it yields")
        return found

    @property
    def neutral_axis(self) -> float:
        """The depth of the compression zone at first yield."""
        curvature = self.first_yield.curvature
        top_strain = float(np.interp(curvature, self.curve.curvature, self.curve.top_strain))
        return float(np.clip(top_strain / curvature, 0, self.properties.section.depth))


@lru_cache(maxsize=2)
def mander(p: Properties) -> ManderSection:
    """The section of a pier. It is cached, as three formulas ask for it."""
    return ManderSection(p)

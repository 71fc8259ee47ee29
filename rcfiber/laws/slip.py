"""Slip of a bar out of its footing: the four lines of Ishibashi, Kobayashi and Umihara (2000)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from rcfiber.arrays import Array
from rcfiber.errors import bad_argument
from rcfiber.laws.constants import Constants
from rcfiber.laws.law import Measure, SlipLaw, assign, checked, numbers
from rcfiber.laws.steel import ThreePartSteel

LEAST_BARE_DIAMETER = 3  # mm: a smaller number without a unit is more likely in inches


def spacing_factor(spacing: float, diameter: float) -> float:
    """The spacing factor αy: bars that lie close together slip more. Under Eq. 5."""
    return 1 + 0.9 * float(np.exp(0.45 * (1 - spacing / diameter)))


def yield_slip(yield_strain: float, spacing_factor: float) -> float:
    """Normalised slip at yield. Eq. 5."""
    return yield_strain * (2 + 3500 * yield_strain) * spacing_factor


def knee_strain(steel: ThreePartSteel, at_yield: float) -> float:
    """The strain εa, where the third line meets the fourth. Eq. 9; strengths in MPa."""
    rise = steel.tensile_strength - steel.yield_strength
    return steel.hardening_strain + (max(0.132 - at_yield / 2, 0) / (0.13 * rise) if rise else 0)


def normalised_slip(strain: Array, steel: ThreePartSteel, spacing_factor: float) -> Array:
    """The normalised slip s at a bar strain on the footing's surface. Eqs. 5 to 8. Manual, Eq. 24."""
    at_yield = yield_slip(steel.yield_strain, spacing_factor)
    knee, rise = knee_strain(steel, at_yield), steel.tensile_strength - steel.yield_strength
    return (
        at_yield * np.minimum(strain / steel.yield_strain, 1)
        + 0.5 * (np.clip(strain, steel.yield_strain, steel.hardening_strain) - steel.yield_strain)
        + 0.08 * rise * (np.clip(strain, steel.hardening_strain, knee) - steel.hardening_strain)
        + 0.027 * rise * np.maximum(strain - knee, 0)
    )


def anchored_bar(steel: object, diameter: Measure, footing_strength: Measure) -> dict[str, object]:
    """The checked arguments that both slip laws take."""
    if not isinstance(steel, ThreePartSteel):
        raise bad_argument("steel", f"must be a ThreePartSteel, not a {type(steel).__name__}")
    return {
        "steel": steel,
        "diameter": checked("diameter", diameter, "mm", 1 if isinstance(diameter, str) else LEAST_BARE_DIAMETER, 100),
        "footing_strength": checked("footing_strength", footing_strength, "MPa", 2, 300),
    }


@dataclass(frozen=True, init=False)
class FourLineSlip(SlipLaw):
    """The slip of a deformed bar out of its footing, by Ishibashi, Kobayashi and Umihara (2000), Eqs. 4 to 9.

    The slip is four straight lines in the strain of the bar at the surface of the footing. The bar is taken to be
    fully anchored. The paper's tests had a spacing of 3.55 to 7.69 bar diameters.

    Args:
        steel: The law of the bar.
        diameter: The diameter of the bar, in mm.
        footing_strength: The compressive strength of the footing's concrete, in MPa.
        spacing: The distance between the centres of adjacent bars, in mm. Closely spaced bars slip up to 1.9 times as
            much at yield. The default is a single bar.

    Raises:
        InputError: For a value outside its range. The message names the argument.
    """

    source: ClassVar[str] = "Ishibashi, Kobayashi and Umihara (2000), Eqs. 4 to 9"
    steel: ThreePartSteel
    diameter: float
    footing_strength: float
    spacing: float | None

    def __init__(
        self, steel: ThreePartSteel, diameter: Measure, footing_strength: Measure, *, spacing: Measure | None = None
    ) -> None:
        assign(self, **anchored_bar(steel, diameter, footing_strength))
        assign(self, spacing=None if spacing is None else checked("spacing", spacing, "mm", 1, 100_000))
        if self.spacing is not None and self.spacing < self.diameter:
            raise bad_argument("spacing", f"{self.spacing:g} mm is less than the diameter, {self.diameter:g} mm")

    def slip(self, strain: ArrayLike, /) -> Array:
        """Evaluate the slip of the bar at the surface of the footing.

        Args:
            strain: The strain of the bar at that surface, or an array of strains.

        Returns:
            The slip in mm, with the shape and the sign of `strain`.
        """
        strains = numbers("strain", strain)
        normalised = normalised_slip(np.abs(strains), self.steel, _spacing_factor_of(self))
        return np.copysign(normalised * self.diameter / (self.footing_strength / 20) ** (2 / 3), strains)

    def _strains(self) -> Array:
        steel = self.steel
        hardening = np.linspace(steel.hardening_strain, steel.ultimate_strain, 1000)
        return np.union1d(hardening, [steel.yield_strain, min(knee_of(self), steel.ultimate_strain)])


def _spacing_factor_of(law: FourLineSlip) -> float:
    return 1.0 if law.spacing is None else spacing_factor(law.spacing, law.diameter)


def knee_of(law: FourLineSlip) -> float:
    """The strain εa of a law."""
    return knee_strain(law.steel, yield_slip(law.steel.yield_strain, _spacing_factor_of(law)))


def slip_factor(constants: Constants) -> float:
    """The default model's factor on the slip, which includes the flexibility of a test's footing. Manual, Eq. 25."""
    return constants.slip


def bearing_shortening(strength: float, modulus: float, depth: float, constants: Constants) -> float:
    """The footing's shortening under the compression zone, at the top of a parabola. Manual, Eq. 26."""
    return 2 * strength / modulus * constants.bearing_depth * depth

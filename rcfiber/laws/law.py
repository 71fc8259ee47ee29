"""The base classes of the material laws, which are also the extension points for a user's own laws."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from rcfiber import units as unit_conversion
from rcfiber.arrays import Array
from rcfiber.errors import bad_argument
from rcfiber.notebook import on_new_axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LARGEST_STRAIN = 0.15  # up to which a user's law is evaluated; its last value is held beyond it
Measure = float | str  # a number in mm or MPa, or a text with its own unit
AnyLaw = TypeVar("AnyLaw", bound="Law")


class Law(ABC):
    """A uniaxial material law, in mm and MPa."""

    source: ClassVar[str] = ""  # the publication and the equation

    @abstractmethod
    def stress(self, x: Any, /) -> Array:
        """Evaluate the law under monotonic loading.

        Args:
            x: A strain, or an array of strains.

        Returns:
            The stress in MPa, with the shape of `x`.
        """

    def _plotted(self) -> Array:
        """The values of `x` at which the law is drawn."""
        return LARGEST_STRAIN * np.linspace(0, 1, 600) ** 2

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the law under monotonic loading.

        Args:
            ax: The Matplotlib axes to draw on. By default, those of a new figure.
            units: "si" for mm and MPa, or "us" for in and ksi.

        Returns:
            The axes.
        """
        if units not in ("si", "us"):
            raise bad_argument("units", f'must be "si" or "us", not {units!r}')
        length, stress = ("mm", "MPa") if units == "si" else ("in", "ksi")
        x = self._plotted()
        stresses = np.asarray(self.stress(x)) / unit_conversion.factor(stress, "MPa")
        x_label = "Strain"
        if isinstance(self, SlipLaw):
            x, x_label = x / unit_conversion.factor(length, "mm"), f"Slip [{length}]"
        ax = on_new_axes(ax)
        ax.plot(x, stresses, label=type(self).__name__)
        ax.set(xlabel=x_label, ylabel=f"Stress [{stress}]")
        ax.legend()
        return ax


class ConcreteLaw(Law):
    """The base class of a law for concrete in compression. Strain and stress are positive in compression.

    A subclass defines `stress(strain)`, which takes a NumPy array of strains up to 0.15 and returns the stresses in
    MPa. It inherits `plot`, and can be given to `add_material` and to `Laws`.
    """

    def _plotted(self) -> Array:
        strains = super()._plotted()
        return np.linspace(0, min(5 * strains[np.argmax(self.stress(strains))], LARGEST_STRAIN), 400)


class SteelLaw(Law):
    """The base class of a law for reinforcing bars. The same curve is used in tension and in compression.

    A subclass defines `stress(strain)`, which takes a NumPy array of positive strains up to 0.15 and returns the
    stresses in MPa. It inherits `plot`, and can be given to `add_material` and to `Laws`.
    """


class SlipLaw(Law):
    """The base class of a law for the slip of a bar out of its footing.

    A subclass has an attribute `steel`, which is the `SteelLaw` of the bar, and defines `slip(strain)`. It inherits
    `stress` and `plot`, and can be given to `add_material` and to `Laws`.
    """

    steel: SteelLaw

    @abstractmethod
    def slip(self, strain: Any, /) -> Array:
        """Evaluate the slip of the bar at the surface of the footing.

        Args:
            strain: The strain of the bar at that surface, or an array of strains.

        Returns:
            The slip in mm, with the shape of `strain`.
        """

    def stress(self, x: Any, /) -> Array:
        """Evaluate the stress in the bar at the surface of the footing, under monotonic loading.

        Args:
            x: A slip in mm, or an array of slips.

        Returns:
            The stress in MPa, with the shape and the sign of `x`.
        """
        slips, strains = numbers("x", x), self._strains()
        stresses = np.interp(np.abs(slips), np.r_[0, self.slip(strains)], np.r_[0, self.steel.stress(strains)])
        return np.copysign(stresses, slips)

    def _strains(self) -> Array:
        """Rising strains above zero, between which the slip and the stress are interpolated."""
        return np.geomspace(1e-6, LARGEST_STRAIN, 3000)

    def _plotted(self) -> Array:
        return np.r_[0, self.slip(self._strains())]


def numbers(name: str, values: ArrayLike) -> Array:
    """The argument of a law as an array."""
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise bad_argument(name, f"must be a number or an array of numbers, not {str(values)[:40]!r}") from None


def checked(name: str, value: object, unit: str, low: float, high: float) -> float:
    """A parameter of a law, converted to the unit. Raises InputError unless it lies in the range."""
    try:
        return unit_conversion.within(value, unit, low, high)
    except ValueError as error:
        raise bad_argument(name, str(error)) from None


def assign(law: Law, **fields: object) -> None:
    """Set the fields of an immutable law while it is being made."""
    vars(law).update(fields)


def unchecked(kind: type[AnyLaw], **fields: object) -> AnyLaw:
    """A law from all of its fields, without the checks on a user's input.

    The model derives values that no user would give, such as the strength of a heavily confined core.
    """
    law = object.__new__(kind)
    assign(law, **fields)
    return law

"""Where a formula holds, and where it gives nothing."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties

Prediction = dict[str, object]


class Undefined(Exception):
    """The formula has no value for this pier. The message is the reason."""


@dataclass(frozen=True)
class Range:
    name: str
    value: float
    low: float
    high: float
    unit: str = ""

    @property
    def holds(self) -> bool:
        """Whether the value is in range.

        Limits are printed to about three digits, so a value that rounds to one is inside.
        """
        return self.low - 0.006 * abs(self.low) <= self.value <= self.high + 0.006 * abs(self.high)

    def __str__(self) -> str:
        value = float(f"{self.value:.3g}")
        return f"{self.name} = {value:g} is outside {self.low:g} to {self.high:g} {self.unit}".strip()


def require_straight_faces(section: CrossSection) -> None:
    if section.outline.round:
        raise Undefined("not defined for a circle: it needs a width and a row of tension bars")
    if section.effective_depth <= section.outline.centroid:
        raise Undefined("not defined without bars on the tension side")


def shear_failure(
    strength_at: Callable[[float], float], force: float, at_yield: float, ultimate: float
) -> float | None:
    """The displacement at which a shear strength that falls with the ductility meets the force, or None."""
    if strength_at(1.0) < force:
        return at_yield * strength_at(1.0) / force
    ductilities = np.linspace(1, max(ultimate / at_yield, 1), 60)
    shortfalls = np.array([force - strength_at(ductility) for ductility in ductilities.tolist()])
    return at_yield * float(np.interp(0, shortfalls, ductilities)) if shortfalls[-1] > 0 else None


def flexure_flags(p: Properties, out: Prediction) -> list[str]:
    """The flags of a formula whose ultimate displacement is that of a hinge in flexure."""
    flags = ["it fails in shear first, by its own rule"] * bool(out.get("shear_failure_displacement"))
    return flags + ["it does not allow for a lap splice"] * bool(p.splice_length and out.get("ultimate_displacement"))

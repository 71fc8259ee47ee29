"""The axes of a pier within an OpenSees model."""

import math
from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array


@dataclass(frozen=True, eq=False)
class Axes:
    """The pier's axes, as unit vectors in three dimensions."""

    up: Array  # from the base to the top
    push: Array  # a positive push

    @property
    def across(self) -> Array:
        return np.cross(self.up, self.push)

    @property
    def orient(self) -> tuple[str | float, ...]:
        """The option that orients an element.

        Local y runs down the depth, against the push; and so local z runs against a push across.
        """
        return "-orient", *(self.up + 0.0).tolist(), *(0.0 - self.push).tolist()

    def turned(self, degrees: float) -> "Axes":
        angle = math.radians(degrees)
        return Axes(self.up, math.cos(angle) * self.push + math.sin(angle) * self.across)

"""The backbones of the body's springs, in N and mm, counted positive."""

from typing import NamedTuple

import numpy as np


class Corner(NamedTuple):
    displacement: float
    force: float

    def scaled(self, factor: float) -> "Corner":
        return Corner(factor * self.displacement, factor * self.force)


class ShearBackbone(NamedTuple):
    cracking: Corner
    peak: Corner
    end: Corner  # where a failed spring reaches its residual force; or a point beyond the peak of one that cannot fail

    def slide_under(self, force: float) -> float:
        """The slide under a force up to the strength."""
        return displacement_under(force, self.cracking, self.peak)


class BendingBackbone(NamedTuple):
    """The lateral force against the displacement that the bending gives the pier's top."""

    cracking: Corner
    first_yield: Corner
    beyond: Corner  # on the same line, at twice the yield force


def displacement_under(force: float, *corners: Corner) -> float:
    """The displacement under a force, on straight lines from the origin through these corners."""
    displacements, forces = np.array([(0, 0), *corners]).T
    return float(np.interp(force, forces, displacements))

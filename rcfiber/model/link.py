"""One length of the pier's body, with the hinge at its lower end."""

from dataclasses import dataclass
from functools import cached_property

from rcfiber.model import body
from rcfiber.model.backbones import ShearBackbone
from rcfiber.model.direction import Direction, biaxial_shear
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.pier.properties import Properties

FREE_TOP_LEVER = 2 / 3  # where the top carries no moment any lever sways alike, and this one turns it as a beam does


@dataclass(frozen=True, eq=False)
class Link:
    """A length of the body, with one bending spring and one shear spring. Heights are above the footing."""

    start: float
    end: float
    hinge: Hinge | None  # at its start; the lowest link always has one
    settings: ModelSettings
    directions: tuple[Direction, ...]  # of its section that is weakest in shear, with the backbones of this length
    lever: float  # from the pier's top down to the springs
    lever_under_moment: float  # the same, in a model whose top may carry a moment
    axial_stiffness: float
    torsional_stiffness: float
    top_flexibility: tuple[float, ...]  # for each direction: the rotation under a moment that its spring leaves out
    weakest_height: float = 0.0  # from which the section that is weakest in shear runs
    weight: float = 0.0  # of the pier itself, that is lumped at its upper end
    elastic_turn: tuple[float, ...] = ()  # for each direction: of its spring, past which it would yield without a hinge

    @property
    def properties(self) -> Properties:
        """A cantilever of the pier's whole height, with the section that is weakest in shear."""
        return self.directions[0].properties

    @cached_property
    def shear_backbones(self) -> tuple[list[ShearBackbone], ShearBackbone | None]:
        """The backbones of the shear springs on the axes, and of those on the diagonals if there are any."""
        if len(self.directions) == 2 and self.settings.options.shear_failure:
            return biaxial_shear(*self.directions)
        return [direction.shear_backbone for direction in self.directions], None


def whole_body(hinge: Hinge) -> Link:
    """The one link of a weightless pier that has one section. With its hinge, it sways and turns as a beam does."""
    height, springs = hinge.properties.height, body.springs(hinge.gauge / hinge.properties.height)
    return Link(
        start=0.0,
        end=height,
        hinge=hinge,
        settings=hinge.settings,
        directions=hinge.directions,
        lever=height * FREE_TOP_LEVER,
        lever_under_moment=height * springs.lever,
        axial_stiffness=body.axial_rigidity(hinge.section) / (height - hinge.gauge),
        torsional_stiffness=body.torsional_rigidity(hinge.section) / height,
        top_flexibility=tuple(
            springs.top * height / body.gross_rigidity(one.properties.section) for one in hinge.directions
        ),
    )

"""One spring that stands for the whole pier: Ibarra, Medina and Krawinkler's pinching model, in effective force."""

from dataclasses import dataclass
from typing import Any

from rcfiber.messages import Message, Topic, warning
from rcfiber.model.pier_model import PierModel

FAR = 100  # times the length of the backbone: the displacement at which OpenSees drops the spring
POOR_FIT = 0.1  # a force error from which the spring is warned of


@dataclass(frozen=True)
class Backbone:
    """The spring under a single push one way, in N and mm, counted positive."""

    yield_force: float
    capping_ratio: float  # the largest force over the yield force
    plastic_displacement: float  # from yield to the largest force
    post_capping_displacement: float  # over which the force would fall from there to zero
    residual_ratio: float  # of the yield force

    def points(self, stiffness: float) -> dict[str, tuple[float, float]]:
        """The displacement and the force at yield, at the cap, and where the residual force is reached."""
        at_yield, peak = self.yield_force / stiffness, self.capping_ratio * self.yield_force
        at_the_cap, residual = at_yield + self.plastic_displacement, self.residual_ratio * self.yield_force
        at_the_residual = at_the_cap + (1 - residual / peak) * self.post_capping_displacement
        return {
            "yield": (at_yield, self.yield_force),
            "cap": (at_the_cap, peak),
            "residual": (at_the_residual, residual),
        }

    @property
    def last_displacement(self) -> float:
        return FAR * (self.plastic_displacement + self.post_capping_displacement)


@dataclass(frozen=True)
class Spring:
    stiffness: float  # the cracked one, up to yield
    push: Backbone
    pull: Backbone
    # The energy that exhausts each of these, over the yield force.
    strength_energy: float
    post_capping_energy: float
    unloading_energy: float
    pinching_force: float  # kappa F and kappa D of the break point in reloading
    pinching_displacement: float
    damage: dict[str, float | None]  # the displacement at which each event is taken to happen
    critical_height: float
    errors: dict[str, float]  # the force error against the fibres, by loading


@dataclass(frozen=True, eq=False)
class SpringModel:
    """The model of a pier as one spring."""

    spring: Spring
    fibres: PierModel  # to which the spring was fitted, and which gives its strengths, its weight and its P-delta

    def describe(self) -> dict[str, Any]:
        """The entry `model` of a summary."""
        return self.fibres.describe() | {"equivalent_spring": True}


AnalysedModel = PierModel | SpringModel


def poor_fit(spring: Spring) -> list[Message]:
    """A warning, if the spring does not follow its fibres."""
    worst = max(spring.errors.values())
    text = (
        "the spring follows the fibres poorly, with a force error of {error:.0%} of the peak; "
        "check the result with the fibres"
    )
    return [warning(Topic.INCOMPLETE, text, error=worst)] if worst > POOR_FIT else []

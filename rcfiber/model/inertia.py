"""The pier's masses, and its viscous damping."""

import math
from dataclasses import dataclass, replace

from rcfiber.laws import dynamics
from rcfiber.model.body import gross_rigidity, sway_shape
from rcfiber.model.pier_model import PierModel
from rcfiber.units import G


@dataclass(frozen=True)
class Inertia:
    mass: float  # t, at the top
    rotary: float  # t m²
    damping: float
    damping_period: float | None  # s, at which the ratio holds; None for the uncracked period
    own_masses: tuple[float, ...] = ()  # of the pier itself, at the upper end of each link
    shape: tuple[float, ...] = ()  # the first mode's sway at each of them, over the top's
    stiffness_damping: float = 0.0  # s: the damping of the body's bending over its stiffness, for the higher modes
    on_the_mass: float = 1.0  # the fraction of the first mode's damping that those dashpots leave
    second_period: float | None = None  # s, as a uniform beam would have it

    @property
    def modal_mass(self) -> float:
        """The mass at the top that would vibrate as all the masses do."""
        return self.mass + sum(mass * sway**2 for mass, sway in zip(self.own_masses, self.shape, strict=True))

    @property
    def participation(self) -> float:
        """The top's displacement over that of an oscillator with its period."""
        moved = self.mass + sum(mass * sway for mass, sway in zip(self.own_masses, self.shape, strict=True))
        return moved / self.modal_mass

    def damping_rate(self, period: float) -> float:
        """The damping coefficient over the mass, of a pier with this uncracked period."""
        return dynamics.damping_rate(self.on_the_mass * self.damping, self.damping_period or period)

    def uncracked_damping(self, period: float | None) -> float:
        """The damping ratio at the uncracked period."""
        return self.damping * period / self.damping_period if period and self.damping_period else self.damping


def first_mode_inertia(model: PierModel, mass: float, rotary: float, damping: float) -> Inertia:
    """The inertia of the top and of the links, with the damping ratio in the first mode."""
    masses = tuple(link.weight / (1e3 * G) for link in model.links)
    shape = tuple(sway_shape(link.end / model.properties.height) for link in model.links)
    return Inertia(mass, rotary, damping, None, masses, shape)


def with_higher_modes(inertia: Inertia, model: PierModel) -> Inertia:
    """The same inertia, whose damping ratio also holds in the second mode of a pier that has its own mass."""
    p = model.properties
    if not p.own_weight:
        return inertia
    own_mass, rigidity = p.own_weight / (1e3 * G), gross_rigidity(p.section)
    first = (3 * rigidity / (inertia.modal_mass * p.height**3)) ** 0.5
    second = dynamics.second_frequency(rigidity, own_mass, inertia.mass, p.height)
    return replace(
        inertia,
        stiffness_damping=2 * inertia.damping / (first + second),
        on_the_mass=second / (first + second),
        second_period=2 * math.pi / second,
    )

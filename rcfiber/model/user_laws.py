"""The user's own laws, as the model calls them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcfiber.arrays import Curve
from rcfiber.errors import bad_argument
from rcfiber.laws import law_curves
from rcfiber.laws.law import ConcreteLaw, SlipLaw, SteelLaw
from rcfiber.laws.tabulated import BarCurve
from rcfiber.messages import Amount, Message, Topic, warning
from rcfiber.model.law_options import Laws
from rcfiber.pier.pier import Pier, with_the_section_at
from rcfiber.pier.properties import Properties

OTHER_STRENGTH = 0.1  # a law object whose strength differs from the pier's by more is warned of


@dataclass(frozen=True, eq=False)
class UserLaws:
    """The user's laws, with the description of the pier that they are called with. No built model keeps it."""

    laws: Laws
    pier: Pier

    @classmethod
    def of(cls, laws: Laws | None, pier: Pier) -> "UserLaws":
        if not isinstance(laws, Laws | None):
            raise bad_argument("laws", f"must be a Laws, such as Laws(steel=...), and not a {type(laws).__name__}")
        return cls(laws or Laws(), pier)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name in ("concrete", "steel", "slip", "hinge_length") if getattr(self.laws, name))

    def at(self, height: float) -> "UserLaws":
        """The same laws, to be called with the section that the pier has at this height."""
        return replace(self, pier=with_the_section_at(self.pier, height)) if self.names else self

    def concrete(self, confined: bool) -> Curve | None:
        law = self.laws.concrete
        if isinstance(law, tuple):
            return law[confined].stress
        if isinstance(law, ConcreteLaw):
            return law.stress
        return (lambda strain: law(strain, self.pier, confined)) if law else None

    def steel(self) -> BarCurve | None:
        law = self.laws.steel
        if isinstance(law, SteelLaw):
            return law_curves.bar_curve("laws.steel", law)
        return law_curves.bar_curve("laws.steel", lambda strain: law(strain, self.pier)) if law else None

    def slip(self) -> Curve | None:
        law = self.laws.slip
        if isinstance(law, SlipLaw):
            return law.slip
        return (lambda strain: law(strain, self.pier)) if law else None

    def mismatches(self, p: Properties) -> Iterator[Message]:
        """A warning for each law object whose strength is not that of the pier, or of one of its segments."""
        sections = [segment.section for segment in p.all_segments]
        if isinstance(self.laws.concrete, ConcreteLaw | tuple) and (cover := self.concrete(confined=False)):
            strength = float(law_curves.concrete_curve("laws.concrete", cover).stresses.max())
            yield from _mismatch("concrete", "the cover", strength, [one.concrete_strength for one in sections])
        if isinstance(self.laws.steel, SteelLaw) and (bars := self.steel()):
            yield from _mismatch(
                "steel", "the bars", bars.yield_strength, [one.steel.yield_strength for one in sections]
            )


def _mismatch(name: str, part: str, strength: float, of_the_pier: list[float]) -> Iterator[Message]:
    farthest = max(of_the_pier, key=lambda own: abs(strength / own - 1))
    if abs(strength / farthest - 1) > OTHER_STRENGTH:
        text = (
            "laws.{name} gives {part} a strength of {law:.4g} where the pier has {pier:.4g}; the flexural strength "
            "follows the law in every segment, while the shear strength and the formulas follow the pier"
        )
        yield warning(
            Topic.INPUT, text, name=name, part=part, law=Amount(strength, "MPa"), pier=Amount(farthest, "MPa")
        )

"""The choices that apply to every part of one model."""

from dataclasses import dataclass, replace

from rcfiber.laws.constants import FITTED, Constants
from rcfiber.model.factors import factored_constants
from rcfiber.model.law_sets import LAW_SETS, LawSet
from rcfiber.pier.options import Model


@dataclass(frozen=True, eq=False)
class ModelSettings:
    options: Model  # with every open choice made
    law_set: LawSet
    constants: Constants  # multiplied by `model.factors`

    @classmethod
    def of(cls, options: Model, constants: Constants = FITTED) -> "ModelSettings":
        law_set = LAW_SETS[options.laws]
        return cls(law_set.completed(options), law_set, factored_constants(constants, options.factors))

    def above_the_footing(self) -> "ModelSettings":
        """The settings of a hinge higher up the pier, which has no pull-out and no restraint from the footing."""
        options = self.options.model_copy(update={"pull_out": False})
        return replace(self, options=options, constants=replace(self.constants, footing_restraint=0.0))

"""The two sets of laws from which a model is built: the default set, and the papers' set."""

from abc import ABC, abstractmethod
from dataclasses import replace

from rcfiber.laws import confinement, slip
from rcfiber.laws.constants import Constants
from rcfiber.laws.landmarks import Concrete
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.options import Model

PAPERS_RESIDUAL = 0.2  # of its strength, that a crushed core keeps under the papers' laws, as in Kent and Park's
# The options for mechanisms that the papers do not describe.
ADDED_MECHANISMS = ("tension_stiffening", "shear_cracking", "shear_failure", "buckling", "fatigue", "pinching")


class LawSet(ABC):
    """Everything in which one set of laws differs from another."""

    concrete: str  # the default of `model.concrete`
    steel: str  # the default of `model.steel`
    fitted: bool  # whether it was fitted to tests, so that the stated accuracy and the interval apply
    added_mechanisms: bool  # the default of each option in ADDED_MECHANISMS
    lap_splices: bool
    hoop_fracture: bool

    def completed(self, options: Model) -> Model:
        """The options, with this set's default in place of each that is not given."""
        defaults: dict[str, object] = dict.fromkeys(ADDED_MECHANISMS, self.added_mechanisms)
        defaults |= {"concrete": self.concrete, "steel": self.steel}
        return options.model_copy(
            update={key: value for key, value in defaults.items() if getattr(options, key) is None}
        )

    @abstractmethod
    def cover_and_core(
        self, section: CrossSection, confined: bool, regularisation: float, constants: Constants
    ) -> tuple[Concrete, Concrete]:
        """The concrete of the hinge."""

    @abstractmethod
    def slip_factor(self, constants: Constants) -> float:
        """The factor on the four-line slip."""


def _core(section: CrossSection, confined: bool, arching: float) -> Concrete:
    ratio = section.transverse.effective_ratio(arching) if confined else 0.0
    return confinement.confined(section.plain_concrete, ratio, section.transverse.yield_strength)


class _DefaultLaws(LawSet):
    """The laws of `docs/laws.md`, whose constants are fitted to tests."""

    concrete, steel = "popovics", "bilinear"
    fitted = added_mechanisms = lap_splices = hoop_fracture = True

    def cover_and_core(
        self, section: CrossSection, confined: bool, regularisation: float, constants: Constants
    ) -> tuple[Concrete, Concrete]:
        plain = section.plain_concrete
        cover = confinement.in_the_hinge(plain, plain, regularisation, constants)
        core = confinement.in_the_hinge(_core(section, confined, constants.arching), plain, regularisation, constants)
        return cover, replace(core, residual=constants.core_residual * core.strength)

    def slip_factor(self, constants: Constants) -> float:
        return slip.slip_factor(constants)


class _PapersLaws(LawSet):
    """The published laws, with no fitted factor and no regularisation."""

    concrete, steel = "sargin", "three-part"
    fitted = added_mechanisms = lap_splices = hoop_fracture = False

    def cover_and_core(
        self, section: CrossSection, confined: bool, regularisation: float, constants: Constants
    ) -> tuple[Concrete, Concrete]:
        core = _core(section, confined, arching=1.0)
        return section.plain_concrete, replace(core, residual=PAPERS_RESIDUAL * core.strength)

    def slip_factor(self, constants: Constants) -> float:
        return 1.0


LAW_SETS: dict[str, LawSet] = {"default": _DefaultLaws(), "papers": _PapersLaws()}  # by the value of `model.laws`

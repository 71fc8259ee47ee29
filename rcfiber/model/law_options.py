"""Which laws and mechanisms a model has."""

from collections.abc import Callable
from dataclasses import dataclass

from rcfiber.arrays import Array
from rcfiber.errors import bad_argument, refusal
from rcfiber.laws.law import ConcreteLaw, Law, SlipLaw, SteelLaw
from rcfiber.model.law_sets import ADDED_MECHANISMS, LAW_SETS
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier


@dataclass(frozen=True, kw_only=True)
class Laws:
    """Material laws that replace the built-in ones. No fitted factor and no regularisation is applied to them.

    Each is a law object or a function. A function receives an array of positive strains and returns an array of
    positive values. In a pier with segments, its `pier` has the section and the materials of the segment concerned.
    An object is the same in every segment.

    Args:
        concrete: One `ConcreteLaw` for both the cover and the core; a pair of them, `(cover, core)`; or a function
            `concrete(strain, pier, confined)` that gives the compressive stress in MPa.
        steel: A `SteelLaw`, or a function `steel(strain, pier)` that gives the stress in MPa. The same curve is used
            in tension and in compression.
        slip: A `SlipLaw`, or a function `slip(strain, pier)` that gives the slip of a bar in mm, at that strain on the
            surface of the footing. The stress at each strain is that of the model's own steel.
        hinge_length: A function `hinge_length(pier)` that gives the plastic hinge length in mm.

    Raises:
        InputError: For a value that is neither a law of the right kind nor a function.
    """

    concrete: ConcreteLaw | tuple[ConcreteLaw, ConcreteLaw] | Callable[[Array, Pier, bool], Array] | None = None
    steel: SteelLaw | Callable[[Array, Pier], Array] | None = None
    slip: SlipLaw | Callable[[Array, Pier], Array] | None = None
    hinge_length: Callable[[Pier], float] | None = None

    def __post_init__(self) -> None:
        if isinstance(self.concrete, tuple | list):
            if len(self.concrete) != 2 or not all(isinstance(law, ConcreteLaw) for law in self.concrete):
                raise bad_argument("laws.concrete", "as a pair, must be two ConcreteLaw objects: (cover, core)")
            object.__setattr__(self, "concrete", tuple(self.concrete))
        else:
            _check("concrete", self.concrete, ConcreteLaw)
        _check("steel", self.steel, SteelLaw)
        _check("slip", self.slip, SlipLaw)
        if self.hinge_length and not callable(self.hinge_length):
            raise bad_argument("laws.hinge_length", "must be a function; give a fixed length as model.hinge_length")


def _check(name: str, law: object, kind: type) -> None:
    if isinstance(law, type) and issubclass(law, Law):
        raise bad_argument(f"laws.{name}", f"is the class {law.__name__}; give an object, as {law.__name__}(...)")
    if not (law is None or isinstance(law, kind) or (callable(law) and not isinstance(law, Law))):
        raise bad_argument(f"laws.{name}", f"must be a {kind.__name__} or a function, not a {type(law).__name__}")


def choose(options: Model) -> Model:
    """The options, with every open choice made."""
    return LAW_SETS[options.laws].completed(options)


def wants_papers(model: str) -> bool:
    """Whether an analysis that has no use for the equivalent spring is to take the papers' laws."""
    if model == "spring":
        raise refusal("model", 'the spring is fitted to cyclic analyses, so it would not speed them up; take "default"')
    return model_named(model) == "papers"


def model_named(model: str) -> str:
    if model not in ("default", "papers", "spring"):
        raise refusal("model", f'must be "default", "papers" or "spring", not {model!r}')
    return model


def with_papers(pier: Pier) -> Pier:
    """The pier with the papers' laws and none of the mechanisms that the default adds, whatever the pier asks for."""
    others = ("concrete", "steel", "slip", "hinge_length", "factors", *ADDED_MECHANISMS)
    return pier.replace({f"model.{key}": None for key in others} | {"model.laws": "papers"})


def with_published_laws(pier: Pier) -> Pier:
    """The base of the pier, without any fitted law or factor. Its choices among the published laws are kept."""
    return pier.replace({"segments": None, "model.steel": None, "model.factors": None, "model.laws": "papers"})

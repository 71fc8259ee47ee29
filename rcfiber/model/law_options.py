"""Which laws and mechanisms a model has."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcfiber.arrays import Array
from rcfiber.errors import refusal
from rcfiber.model.law_sets import ADDED_MECHANISMS, LAW_SETS
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier


@dataclass(frozen=True, kw_only=True)
class Laws:
    """Material laws of your own. Each takes the place of the built-in one, exactly as you give it.

    A strain comes as an array of positive values, and the law returns an array of positive values.

    Args:
        concrete: `concrete(strain, pier, confined)` gives the stress in compression in MPa, for the cover and the core.
        steel: `steel(strain, pier)` gives the stress in MPa, alike in tension and compression.
        slip: `slip(strain, pier)` gives a bar's slip in mm, at that strain on the footing's surface.
        hinge_length: `hinge_length(pier)` gives the plastic hinge's length in mm.
    """

    concrete: Callable[[Array, Pier, bool], Array] | None = None
    steel: Callable[[Array, Pier], Array] | None = None
    slip: Callable[[Array, Pier], Array] | None = None
    hinge_length: Callable[[Pier], float] | None = None


def sampled(name: str, law: Callable[..., Array], strain: Array, *arguments: Any) -> Array:
    """A user's law at rising strains above zero, checked."""
    values = law(strain.copy(), *arguments)
    try:
        values = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        values = np.array([])
    if values.shape != strain.shape or not (np.isfinite(values).all() and values.min() >= 0 and values[0] > 0):
        raise refusal(f"laws.{name}", "must return a finite value, zero or more, for each strain, and rise from zero")
    return values


@dataclass(frozen=True, eq=False)
class UserLaws:
    """The user's laws, with the description of the pier that they are called with. No built model keeps it."""

    laws: Laws
    pier: Pier

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name in ("concrete", "steel", "slip", "hinge_length") if getattr(self.laws, name))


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

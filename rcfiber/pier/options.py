"""The tables that say how a pier is modelled and loaded, and what its test gave."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator, ConfigDict, Field

from rcfiber import limits
from rcfiber.pier.fields import Displacement, Drift, KeyTable, Keyword, Pair, Quantity, Size, Text, split_list

Kind = Literal["multiples", "ishibashi-a", "drifts", "monotonic", "fema-461", "aci-374", "aci-374.1"]


def _standard(name: object) -> object:
    """A standard's name in one spelling. FEMA461 and ACI 374.2R-13 are written in many ways."""
    if not isinstance(name, str):
        return name
    hyphened = re.sub(r"^(fema|aci)-?", r"\1-", name)
    return re.sub(r"(?<=374)\.2r?(-13)?$|(?<=374\.1)-05$", "", hyphened)


class Protocol(KeyTable):
    kind: Annotated[Kind, BeforeValidator(_standard), Keyword] | None = None
    cycles: Annotated[int, Quantity("", 1, 1_000, whole=True)] = 1
    drifts: Annotated[tuple[Drift, ...], BeforeValidator(split_list), Field(min_length=1)] | None = None
    drift_limit: Annotated[float, Quantity("", 0.0001, 0.3)] = 0.15
    yield_displacement: Displacement | None = None
    target_drift: Annotated[float, Quantity("", 0.001, 0.3)] = 0.03
    angle: Annotated[float, Quantity("degree", -360, 360)] = 0.0
    orbit: Annotated[Literal["cross", "square", "circle", "cloverleaf"], Keyword] | None = None

    @property
    def named(self) -> str:
        """The kind, also where it is only implied."""
        return self.kind or ("drifts" if self.drifts else "multiples")


class Factors(KeyTable):
    """Factors on the default model, as a calibration to a test gives them."""

    strength: Annotated[float, Quantity("", 0.7, 1.4)] = 1.0
    shear_strength: Annotated[float, Quantity("", 0.5, 2)] = 1.0
    slip: Annotated[float, Quantity("", 0.1, 8)] = 1.0
    hardening: Annotated[float, Quantity("", 0.1, 1.5)] = 1.0
    pinching: Annotated[float, Quantity("", 0.2, 2)] = 1.0
    deformation_capacity: Annotated[float, Quantity("", 0.25, 4)] = 1.0

    @property
    def in_use(self) -> dict[str, float]:
        """The factors that are not 1."""
        return {name: value for name, value in self if value != 1}


class Model(KeyTable):
    """A choice left as None follows `laws`."""

    laws: Annotated[Literal["default", "papers"], Keyword] = "default"
    concrete: Annotated[Literal["popovics", "sargin"], Keyword] | None = None
    steel: Annotated[Literal["bilinear", "menegotto-pinto", "three-part"], Keyword] | None = None
    slip: Annotated[Literal["four-line", "shima"], Keyword] = "four-line"
    hinge_length: Size | None = None
    pull_out: bool = True
    p_delta: bool = True
    cracking: bool = True
    confinement: bool = True
    spalling: bool = True
    crushing: bool = True
    tension_stiffening: bool | None = None
    shear_cracking: bool | None = None
    shear_failure: bool | None = None
    buckling: bool | None = None
    fatigue: bool | None = None
    pinching: bool | None = None
    strips: Annotated[int, Quantity("", 6, limits.STRIPS, whole=True)] = 18
    step_scale: Annotated[float, Quantity("", 0.01, 4)] = 1.0
    factors: Factors = Field(default_factory=Factors)


class Measured(KeyTable):
    record: Text | None = None
    columns: Pair | None = None
    sheet: Text | None = None
    units: Pair | None = None
    force: Annotated[Literal["effective", "lateral"], Keyword] = "effective"
    yield_displacement: Displacement | None = None
    ultimate_displacement: Displacement | None = None
    peak_force: Annotated[float, Quantity("kN", 0.001, 1e7)] | None = None
    ductility: Annotated[float, Quantity("", 0.1, 1_000)] | None = None
    failure: Annotated[Literal["flexure", "flexure-shear", "shear", "splice"], Keyword] | None = None


class Notes(KeyTable):
    """Free text under any keys."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Text] = Field(init=False)

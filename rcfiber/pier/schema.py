"""The keys of a pier, as given: mm, kN and MPa, compression positive. `docs/pier.md` describes each."""

from typing import Annotated, Literal

from pydantic import Field

from rcfiber import limits
from rcfiber.pier.cards import card_name
from rcfiber.pier.fields import (
    BarDiameter,
    Cover,
    KeyTable,
    Keyword,
    Loops,
    Points,
    Quantity,
    Size,
    SteelStrength,
    Text,
)
from rcfiber.pier.options import Measured, Model, Notes, Protocol

BarSize = Annotated[Text, card_name("bars")]
Grade = Annotated[Text, card_name("steel")]
Legs = Annotated[float, Quantity("", 1, 500)]
Spacing = Annotated[float, Quantity("mm", 2, 10_000)]
Bundle = Annotated[int, Quantity("", 1, 4, whole=True)]
ShapeName = Literal["rectangle", "circle", "tee", "hollow-rectangle", "hollow-circle", "octagon", "oval", "polygon"]


class Section(KeyTable):
    shape: Annotated[ShapeName, Keyword] = "rectangle"
    width: Size | None = None
    depth: Size | None = None
    diameter: Size | None = None
    wall: Size | None = None
    flange_width: Size | None = None
    flange_thickness: Size | None = None
    points: Points | None = None
    holes: Loops | None = None
    cover: Cover | None = None
    side_cover: Cover | None = None
    load_along: Annotated[Literal["depth", "width"], Keyword] = "depth"


class _Mix(KeyTable):
    strength: Annotated[float, Quantity("MPa", 2, 300)] | None = None
    grade: Annotated[Text, card_name("concrete")] | None = None


class Footing(_Mix):
    rotation_stiffness: Annotated[float, Quantity("kN m/rad", 1, 1e15)] | None = None
    sway_stiffness: Annotated[float, Quantity("kN/mm", 0.01, 1e12)] | None = None


class Concrete(_Mix):
    modulus: Annotated[float, Quantity("MPa", 3_000, 80_000)] | None = None
    aggregate: Annotated[float, Quantity("mm", 1, 150)] = 20.0
    peak_strain: Annotated[float, Quantity("", 0.0005, 0.02)] | None = None
    softening: Annotated[float, Quantity("", 0, 1.9)] | None = None
    strain_limit: Annotated[float, Quantity("", 0.001, 0.1)] | None = None
    density: Annotated[float, Quantity("t/m3", 1, 6)] = 2.5


class Layer(KeyTable):
    depth: Annotated[float, Quantity("mm", 3, 50_000)]
    count: Annotated[int, Quantity("", 1, 1_000, whole=True)]
    diameter: BarDiameter | None = None
    size: BarSize | None = None


class Ring(KeyTable):
    count: Annotated[int, Quantity("", 2, limits.BARS, whole=True)]
    inset: Annotated[float, Quantity("mm", 3, 25_000)]
    diameter: BarDiameter | None = None
    size: BarSize | None = None


class Bars(KeyTable):
    diameter: BarDiameter | None = None
    size: BarSize | None = None
    corner_diameter: BarDiameter | None = None
    inset: Cover | None = None
    per_face: Annotated[int, Quantity("", 2, 1_000, whole=True)] | None = None
    per_side: Annotated[int, Quantity("", 0, 1_000, whole=True)] | None = None
    count: Annotated[int, Quantity("", 4, limits.BARS, whole=True)] | None = None
    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=limits.BAR_LAYERS)] | None = None
    rings: Annotated[tuple[Ring, ...], Field(min_length=1, max_length=limits.BAR_RINGS)] | None = None
    positions: Points | None = None
    bundle: Bundle = 1
    grade: Grade | None = None
    yield_strength: SteelStrength | None = None
    tensile_strength: SteelStrength | None = None
    yield_strain: Annotated[float, Quantity("", 0.0004, 0.012)] | None = None
    hardening_strain: Annotated[float, Quantity("", 0.0004, 0.06)] | None = None
    hardening_modulus: Annotated[float, Quantity("MPa", 100, 50_000)] | None = None
    splice_length: Annotated[float, Quantity("mm", 20, 20_000)] | None = None
    ultimate_strain: Annotated[float, Quantity("", 0.01, 0.3)] | None = None


class _AnyTies(KeyTable):
    diameter: Annotated[float, Quantity("mm", 0.3, 60)] | None = None
    size: BarSize | None = None
    legs: Legs | None = None
    cross_legs: Legs | None = None
    kind: Annotated[Literal["hoops", "spiral", "interlocking"], Keyword] | None = None
    bundle: Bundle = 1
    grade: Grade | None = None
    yield_strength: SteelStrength | None = None


class Ties(_AnyTies):
    spacing: Spacing


class ChangedTies(_AnyTies):
    spacing: Spacing | None = None


class Segment(KeyTable):
    """The keys that change from a height up."""

    start: Annotated[float, Quantity("mm", 1, 300_000)]
    section: Section | None = None
    concrete: Concrete | None = None
    bars: Bars | None = None
    ties: ChangedTies | None = None


class Description(KeyTable):
    """Every key, each checked on its own. `Pier` adds the checks between keys."""

    name: Annotated[Text, Field(min_length=1, max_length=limits.NAME_CHARACTERS)] = "pier"
    height: Annotated[float, Quantity("mm", 20, 300_000)]
    axial_load: Annotated[float, Quantity("kN", -1e8, 1e8)] = 0.0
    mass: Annotated[float, Quantity("t", 0.001, 1e7)] | None = None
    rotary_inertia: Annotated[float, Quantity("t m2", 0, 1e11)] = 0.0
    damping: Annotated[float, Quantity("", 0, 0.3)] = 0.02
    self_weight: bool = False
    section: Section
    concrete: Concrete
    footing: Footing | None = None
    bars: Bars
    ties: Ties | None = None
    segments: Annotated[tuple[Segment, ...], Field(max_length=limits.SEGMENTS)] | None = None
    protocol: Protocol = Field(default_factory=Protocol)
    model: Model = Field(default_factory=Model)
    test: Measured | None = None
    note: Notes | None = None

"""From a description to its properties, noting each default that is filled in."""

from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from rcfiber.laws import concrete
from rcfiber.laws.steel import STEEL_MODULUS, Steel
from rcfiber.pier import cage, outline
from rcfiber.pier.cards import deck
from rcfiber.pier.keys import catalogue, flatten
from rcfiber.pier.properties import Hoops, Properties
from rcfiber.pier.schema import Description

T = TypeVar("T")

# Typical of hot-rolled bars, for piers that do not give their own.
TENSILE_OVER_YIELD = 1.45
PLATEAU_STRAIN = 0.01
HARDENING_SPAN = 0.1  # the strain from the end of the plateau to the tensile strength


@dataclass
class _Values:
    """The given keys, and the defaults that were asked for so far."""

    given: dict[str, Any]
    defaults: dict[str, dict[str, Any]] = field(default_factory=dict)

    def get(self, key: str, default: T, source: str) -> T:
        if key in self.given:
            return self.given[key]
        self.defaults[key] = {"value": default, "source": source}
        return default

    def carded(self, key: str, kind: str) -> Any:
        """The value of a key, from the card named beside it if it is not given itself; or None."""
        table, name = key.rsplit(".", 1)
        card_name = self.given.get(f"{table}.{'size' if kind == 'bars' else 'grade'}")
        if card_name is None:
            return self.given.get(key)
        card = deck(kind)[card_name]
        return self.get(key, float(card[name]), f"{card_name}, {card['values']} ({card['source']})")


def resolve(pier: Description) -> tuple[Properties, dict[str, dict[str, Any]]]:
    """The properties, and the defaults behind them. The description must have passed `checks.missing_keys`."""
    values = _Values(flatten(pier.model_dump(exclude_unset=True)))
    for key in ("axial_load", "section.shape", "section.load_along", "concrete.aggregate"):
        values.get(key, catalogue()[key].default, "default")
    strength = values.carded("concrete.strength", "concrete")
    footing = values.carded("footing.strength", "concrete") or values.get("footing.strength", strength, "the column's")
    steel = _steel(values)
    ties = _ties(pier, values, steel) if pier.ties else None
    gross, core, bars = _geometry(pier, values, ties.diameter if ties else 0.0)
    if ties and pier.section.load_along == "width":
        ties = replace(ties, legs=ties.cross_legs, cross_legs=ties.legs)
    modulus = values.get("concrete.modulus", concrete.modulus(strength), "3320 √f'c + 6900 (ACI 363)")
    rotation_stiffness = values.given.get("footing.rotation_stiffness")
    sway_stiffness = values.given.get("footing.sway_stiffness")
    properties = Properties(
        height=pier.height,
        axial_load=1e3 * pier.axial_load,
        outline=gross,
        core=core,
        cage=bars,
        ties=ties,
        steel=steel,
        concrete_strength=strength,
        concrete_modulus=modulus,
        aggregate=pier.concrete.aggregate,
        footing_strength=footing,
        peak_strain=pier.concrete.peak_strain,
        softening=pier.concrete.softening,
        strain_limit=pier.concrete.strain_limit,
        splice_length=pier.bars.splice_length,
        footing_rotation_stiffness=rotation_stiffness and 1e6 * rotation_stiffness,
        footing_sway_stiffness=sway_stiffness and 1e3 * sway_stiffness,
    )
    return properties, values.defaults


def _steel(values: _Values) -> Steel:
    fy = values.carded("bars.yield_strength", "steel")
    fu = values.given.get("bars.tensile_strength")
    if fu is None and "bars.yield_strength" not in values.given:  # a grade's minimum suits only its own yield strength
        fu = values.carded("bars.tensile_strength", "steel")
    fu = fu or values.get("bars.tensile_strength", TENSILE_OVER_YIELD * fy, f"{TENSILE_OVER_YIELD} × yield strength")
    strain = values.get("bars.yield_strain", fy / STEEL_MODULUS, "a modulus of 200 GPa")
    hardening = values.get("bars.hardening_strain", strain + PLATEAU_STRAIN, f"yield strain + {PLATEAU_STRAIN}")
    fu = max(fu, 1.001 * fy) if fu >= fy else fu  # OpenSees needs a rising curve
    slope = values.get(
        "bars.hardening_modulus", 2 * (fu - fy) / HARDENING_SPAN, "tensile strength 0.1 past the plateau"
    )
    return Steel(fy, fu, fy / strain, hardening, slope)


def _ties(pier: Description, values: _Values, steel: Steel) -> Hoops:
    strength = values.carded("ties.yield_strength", "steel")
    strength = strength or values.get("ties.yield_strength", steel.yield_strength, "the bars'")
    legs = cross_legs = 2.0
    circle = pier.section.shape.endswith("circle")
    if not circle:
        legs = values.get("ties.legs", 2.0, "one perimeter hoop")
        rows = len(pier.bars.layers) if pier.bars.layers else (pier.bars.per_side or 0) + 2
        cross_legs = values.get("ties.cross_legs", min(legs, max(rows, 2)), "as ties.legs, at most one a row of bars")
    spiral = values.get("ties.kind", "spiral" if circle else "hoops", "by the shape") == "spiral"
    return Hoops(
        values.carded("ties.diameter", "bars"), values.given["ties.spacing"], legs, cross_legs, strength, spiral
    )


def _outline(pier: Description, turned: bool) -> outline.Outline:
    section = pier.section
    width, depth = section.diameter or section.width or 0.0, section.diameter or section.depth or 0.0
    if turned:
        width, depth = depth, width
    if section.flange_width and section.flange_thickness:
        return outline.tee(width, depth, section.flange_width, section.flange_thickness)
    if section.wall:
        return outline.hollow(width, depth, section.wall, round=bool(section.diameter))
    return outline.solid(width, depth, round=bool(section.diameter))


def _geometry(pier: Description, values: _Values, tie: float) -> tuple[outline.Outline, outline.Outline, cage.Cage]:
    """The gross outline, the core and the bars."""
    gross, bars = _outline(pier, turned=False), pier.bars
    width, depth, bar = gross.blocks[0].width, gross.depth, values.carded("bars.diameter", "bars")
    layers = [
        (layer.depth, layer.count, values.carded(f"bars.layers.{number}.diameter", "bars") or bar)
        for number, layer in enumerate(bars.layers or (), 1)
    ]
    if layers:
        inset, _, bar = min((min(y, depth - y), count, diameter) for y, count, diameter in layers)
    elif pier.section.cover:
        inset = values.get("bars.inset", pier.section.cover + tie + bar / 2, "cover + tie + half a bar")
    else:
        inset = values.given["bars.inset"]
    cover = values.get("section.cover", inset - bar / 2 - tie, "the ties touch the bars")
    side_cover = cover if gross.round else values.get("section.side_cover", cover, "section.cover")
    side_inset = inset + side_cover - cover
    if layers:
        placed = cage.layered(gross, side_cover + tie + bar / 2, layers)
    elif gross.round:
        placed = cage.ring(depth, inset, values.given["bars.count"], bar)
    else:
        counts = values.given["bars.per_face"], values.get("bars.per_side", 0, "default")
        placed = cage.perimeter((width, depth), (side_inset, inset), *counts, bar, bars.corner_diameter or bar)
    if pier.section.load_along == "width":
        gross, placed, cover, side_cover = _outline(pier, turned=True), placed.turned(width, depth), side_cover, cover
    confined = [block for block in gross.blocks if block is gross.blocks[0] or block.sign < 0]  # not a tee's flange
    return gross, outline.Outline(tuple(b.inset(cover + tie / 2, side_cover + tie / 2) for b in confined)), placed

"""From a description to its properties, noting each default that is filled in."""

from dataclasses import replace
from typing import Any

from rcfiber.laws import concrete
from rcfiber.laws.law import unchecked
from rcfiber.laws.steel import HARDENING_SPAN, PLATEAU_STRAIN, STEEL_MODULUS, ThreePartSteel
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.geometry import geometry, has_round_ties, tie_kind
from rcfiber.pier.keys import catalogue, flatten
from rcfiber.pier.properties import Properties, Segment
from rcfiber.pier.schema import Description
from rcfiber.pier.segments import changing_segments
from rcfiber.pier.transverse import Hoops
from rcfiber.pier.values import GivenValues
from rcfiber.units import G

Defaults = dict[str, dict[str, Any]]  # the value and the source of each

# A pier is checked, modelled and summarised in turn, and each step asks for its properties.
_last: list[tuple[Description, tuple[Properties, Defaults]] | None] = [None]

TONNE_A_CUBIC_METRE = 1e-6 * G  # as a weight, in N/mm³

# Typical of hot-rolled bars, for piers that do not give their own.
TENSILE_OVER_YIELD = 1.45


def resolve(pier: Description) -> tuple[Properties, Defaults]:
    """The properties for a push along the depth, which starts at zero; and the defaults behind them."""
    p, defaults = as_drawn(pier)
    if pier.section.load_along == "width":
        return p.turned(90), defaults
    return p.turned(0) if pier.section.points or pier.segments else p, defaults


def as_drawn(pier: Description) -> tuple[Properties, Defaults]:
    """The properties in the coordinates of the pier file. The description must have passed `checks.missing_keys`."""
    last = _last[0]
    if last is None or last[0] is not pier:
        base, defaults = _as_drawn(pier)
        last = _last[0] = pier, (_up_the_height(pier, base) if pier.segments or pier.self_weight else base, defaults)
    return last[1]


def _up_the_height(pier: Description, base: Properties) -> Properties:
    """The base with its segments, each under the axial load at its start."""
    described = [(0.0, pier), *changing_segments(pier)]
    found: list[Segment] = []
    end, weight_above = pier.height, 0.0
    for start, description in reversed(described):
        section = _as_drawn(description)[0].section if start else base.section
        unit_weight = pier.self_weight * section.outline.area * description.concrete.density * TONNE_A_CUBIC_METRE
        weight_above += unit_weight * (end - start)
        load = base.axial_load + weight_above
        found.insert(0, Segment(start, section, load, weight_above, unit_weight))
        end = start
    lowest, *others = found
    return replace(
        base,
        axial_load=lowest.axial_load,
        own_weight=lowest.own_weight,
        unit_weight=lowest.unit_weight,
        segments=tuple(others),
    )


def own_mass(pier: Description) -> float:
    """The pier's own mass in t, whether or not `self_weight` brings it in."""
    weighed = pier if pier.self_weight else pier.model_copy(update={"self_weight": True})
    return _up_the_height(weighed, as_drawn(pier)[0]).own_weight / (1e3 * G)


def _as_drawn(pier: Description) -> tuple[Properties, Defaults]:
    values = GivenValues(flatten(pier.model_dump(exclude_unset=True)))
    for key in ("axial_load", "section.shape", "section.load_along", "concrete.aggregate"):
        values.get(key, catalogue()[key].default, "default")
    strength = values.carded("concrete.strength", "concrete")
    footing = values.carded("footing.strength", "concrete") or values.get("footing.strength", strength, "the column's")
    steel = _steel(values)
    ties = _ties(pier, values, steel) if pier.ties else None
    drawn = geometry(pier, values, ties.diameter if ties else 0.0)
    modulus = values.get("concrete.modulus", concrete.modulus(strength), "3320 √f'c + 6900 (ACI 363)")
    rotation_stiffness = values.given.get("footing.rotation_stiffness")
    sway_stiffness = values.given.get("footing.sway_stiffness")
    section = CrossSection(
        outline=drawn.gross,
        core=drawn.core,
        cage=drawn.cage,
        ties=ties,
        steel=steel,
        concrete_strength=strength,
        concrete_modulus=modulus,
        aggregate=pier.concrete.aggregate,
        peak_strain=pier.concrete.peak_strain,
        softening=pier.concrete.softening,
        strain_limit=pier.concrete.strain_limit,
    )
    properties = Properties(
        height=pier.height,
        axial_load=1e3 * pier.axial_load,
        section=section,
        footing_strength=footing,
        splice_length=pier.bars.splice_length,
        footing_rotation_stiffness=rotation_stiffness and 1e6 * rotation_stiffness,
        footing_sway_stiffness=sway_stiffness and 1e3 * sway_stiffness,
    )
    return properties, values.defaults


def _steel(values: GivenValues) -> ThreePartSteel:
    fy = values.carded("bars.yield_strength", "steel")
    fu = values.given.get("bars.tensile_strength")
    if fu is None and "bars.yield_strength" not in values.given:  # a grade's minimum suits only its own yield strength
        fu = values.carded("bars.tensile_strength", "steel")
    fu = fu or values.get("bars.tensile_strength", TENSILE_OVER_YIELD * fy, f"{TENSILE_OVER_YIELD} × yield strength")
    strain = values.get("bars.yield_strain", fy / STEEL_MODULUS, "a modulus of 200 GPa")
    hardening = values.get("bars.hardening_strain", strain + PLATEAU_STRAIN, f"yield strain + {PLATEAU_STRAIN}")
    fu = max(fu, 1.001 * fy) if fu >= fy else fu  # OpenSees needs a rising curve
    span, reason = HARDENING_SPAN, "tensile strength 0.1 past the plateau"
    if ultimate := values.given.get("bars.ultimate_strain"):
        span, reason = max(ultimate - hardening, 1e-9), "tensile strength at bars.ultimate_strain"
    slope = values.get("bars.hardening_modulus", 2 * (fu - fy) / span, reason)
    # The pier's own checks name its keys, and run on the result.
    return unchecked(
        ThreePartSteel,
        yield_strength=fy,
        tensile_strength=fu,
        modulus=fy / strain,
        hardening_strain=hardening,
        hardening_modulus=slope,
    )


def _ties(pier: Description, values: GivenValues, steel: ThreePartSteel) -> Hoops:
    strength = values.carded("ties.yield_strength", "steel")
    strength = strength or values.get("ties.yield_strength", steel.yield_strength, "the bars'")
    legs = cross_legs = 2.0
    if not has_round_ties(pier):
        legs = values.get("ties.legs", 2.0, "one perimeter hoop")
        most = max(_rows_of_bars(pier), 2)
        cross_legs = values.get("ties.cross_legs", min(legs, most), "as ties.legs, at most one a row of bars")
    spiral = values.get("ties.kind", tie_kind(pier), "by the shape") != "hoops"
    diameter, spacing = values.carded("ties.diameter", "bars"), values.given["ties.spacing"]
    return Hoops(diameter, spacing, legs, cross_legs, strength, spiral, values.given.get("ties.bundle", 1))


def _rows_of_bars(pier: Description) -> int:
    bars = pier.bars
    if bars.layers:
        return len({layer.depth for layer in bars.layers})
    if bars.positions:
        return len({round(depth) for _, depth in bars.positions})
    if round_the_section := bars.rings[0].count if bars.rings else bars.count:
        return round_the_section // 4 + 1
    return (bars.per_side or 0) + 2

"""The mistakes that only show between keys."""

from collections.abc import Iterator

import numpy as np

from rcfiber.errors import Problem
from rcfiber.pier.cards import deck
from rcfiber.pier.keys import flatten
from rcfiber.pier.properties import Properties
from rcfiber.pier.schema import Description

_SIZES = {
    "rectangle": ("width", "depth"),
    "circle": ("diameter",),
    "tee": ("width", "depth", "flange_width", "flange_thickness"),
    "hollow-rectangle": ("width", "depth", "wall"),
    "hollow-circle": ("diameter", "wall"),
}
_PATTERN = ("bars.per_face", "bars.per_side", "bars.corner_diameter")


def missing_keys(pier: Description) -> Iterator[Problem]:
    """Keys without which the pier has no properties."""
    given, shape = flatten(pier.model_dump()), pier.section.shape
    needs: list[tuple[str, ...]] = [(f"section.{size}",) for size in _SIZES[shape]]
    needs += [("concrete.strength", "concrete.grade"), ("bars.yield_strength", "bars.grade")]
    if pier.bars.layers:
        rows = [f"bars.layers.{number}" for number in range(1, len(pier.bars.layers) + 1)]
        needs += [(f"{row}.diameter", f"{row}.size", "bars.diameter", "bars.size") for row in rows]
    else:
        needs += [("bars.diameter", "bars.size"), ("bars.inset", "section.cover")]
        needs += [("bars.count" if shape.endswith("circle") else "bars.per_face", "bars.layers")]
    if pier.ties:
        needs += [("ties.diameter", "ties.size")]
    for key, *others in needs:
        if not given.keys() & {key, *others}:
            yield Problem(key, f"is required, or else {' or '.join(others)}" if others else f"a {shape} needs it")


def conflicts(pier: Description) -> Iterator[Problem]:
    """Keys that contradict another, or that would be ignored."""
    given, section, protocol = flatten(pier.model_dump()), pier.section, pier.protocol
    unused = [f"section.{size}" for sizes in _SIZES.values() for size in sizes if size not in _SIZES[section.shape]]
    circle = section.shape.endswith("circle")
    unused += [*_PATTERN, "section.side_cover", "ties.legs", "ties.cross_legs"] if circle else ["bars.count"]
    for key in sorted(given.keys() & unused):
        yield Problem(key, f"does not apply to a {section.shape}")
    if pier.bars.layers:
        for key in sorted(given.keys() & {*_PATTERN, "bars.count", "bars.inset"}):
            yield Problem(key, "cannot be combined with bars.layers")
    if section.load_along == "width" and not section.shape.endswith("rectangle"):
        yield Problem("section.load_along", "only a rectangle can be loaded along its width")
    for key in given:
        if key.endswith(".size") and not key.startswith("note.") and (diameter := given.get(key[:-4] + "diameter")):
            nominal = deck("bars")[given[key]]["diameter"]
            if abs(diameter / nominal - 1) > 0.1:
                yield Problem(key, f"{given[key]} is {nominal:g} mm, but the diameter is given as {diameter:g} mm")
    if protocol.kind == "drifts" and not protocol.drifts:
        yield Problem("protocol.drifts", 'kind = "drifts" needs a list of drifts')
    if protocol.drifts and protocol.kind not in (None, "drifts"):
        yield Problem("protocol.drifts", f'does not apply to kind = "{protocol.kind}"')


def impossibilities(pier: Description, p: Properties) -> Iterator[Problem]:
    """Values that no real pier has together."""
    steel = p.steel
    if steel.tensile_strength < steel.yield_strength:
        yield Problem("bars.tensile_strength", f"is below the yield strength, {steel.yield_strength:g} MPa")
    if not 100e3 <= steel.modulus <= 300e3:
        yield Problem("bars.yield_strain", f"implies a modulus of {steel.modulus / 1e3:.0f} GPa, outside 100 to 300")
    if steel.hardening_strain < steel.yield_strain:
        yield Problem("bars.hardening_strain", f"is below the yield strain, {steel.yield_strain:.5f}")
    if p.ties and p.ties.spacing < p.ties.diameter:
        yield Problem("ties.spacing", f"is less than the ties' diameter, {p.ties.diameter:g} mm")
    if p.height < 0.4 * p.depth:
        yield Problem("height", f"is under 0.4 of the section's depth, {p.depth:g} mm, which is no cantilever")
    if (pier.model.hinge_length or 0) > p.height:
        yield Problem("model.hinge_length", f"is more than the height, {p.height:g} mm")
    stiffness_ratio = p.concrete_modulus * p.plain_concrete.peak_strain / p.concrete_strength  # Sargin's A
    if stiffness_ratio <= 1:
        least = p.concrete_strength / p.concrete_modulus
        yield Problem("concrete.peak_strain", f"must be more than the strength over the modulus, {least:.5f}")
    elif p.softening is not None and p.softening <= 1 - stiffness_ratio / 2:
        yield Problem(
            "concrete.softening", f"must be more than 1 - A/2 = {1 - stiffness_ratio / 2:.3f} in Sargin's curve"
        )
    if (p.splice_length or 0) > p.height:
        yield Problem("bars.splice_length", f"is more than the height, {p.height:g} mm")
    if misfit := _shape_misfit(pier, p) or _bar_misfit(pier, p):
        yield misfit
    elif p.axial_load >= p.squash_load:
        yield Problem("axial_load", f"{pier.axial_load:g} kN is above the squash load, {p.squash_load / 1e3:.0f} kN")
    elif -p.axial_load >= (pull := p.steel_area * steel.yield_strength):
        yield Problem("axial_load", f"a tension of {-pier.axial_load:g} kN yields the bars, at {pull / 1e3:.0f} kN")


def _shape_misfit(pier: Description, p: Properties) -> Problem | None:
    section, core = pier.section, p.core.blocks[0]
    if p.outline.void and min(p.outline.void.width, p.outline.void.bottom - p.outline.void.top) <= 0:
        return Problem("section.wall", "leaves no void: it must be under half the section's size")
    if section.shape == "tee" and p.outline.blocks[1].width <= 0:
        return Problem("section.flange_width", "must be more than the web's width")
    if section.shape == "tee" and p.outline.blocks[1].bottom >= p.depth:
        return Problem("section.flange_thickness", "must be less than the depth")
    if min(core.width, core.bottom - core.top) <= 0:
        key = "section.cover" if section.cover or pier.bars.layers else "bars.inset"
        return Problem(key, "the bars do not fit: the cover leaves no core")
    if p.core.void and (p.core.void.top <= core.top or p.core.void.width >= core.width):
        return Problem("section.wall", "the bars do not fit: the wall must be thicker than its two covers and a tie")
    return None


def _bar_misfit(pier: Description, p: Properties) -> Problem | None:
    bars, cage = pier.bars, p.cage
    placing = "bars.layers" if bars.layers else "bars.inset" if bars.inset else "section.cover"
    radii, tie = cage.diameters / 2, p.ties.diameter if p.ties else 0.0
    skin = np.minimum(cage.depths, p.depth - cage.depths) - radii
    if skin.min() < tie or p.core.blocks[0].top < tie / 2:
        return Problem(placing, "the bars do not fit: they or their ties stick out of the concrete")
    if bars.inset and pier.section.cover and bars.inset < pier.section.cover + tie + radii.min() - 1:
        return Problem("bars.inset", "the bars do not fit: it is less than the cover, the tie and half a bar")
    if not bars.layers and cage.depths.min() >= p.depth / 2 - radii.max():
        return Problem(placing, "the bars do not fit: those of opposite faces meet")
    if p.outline.void and not bars.layers and (skin + 2 * radii).min() > p.outline.void.top:
        return Problem(placing, "the bars do not fit: they reach into the void")
    if len(radii) > 4_000:
        return Problem("bars.layers", f"has {len(radii)} bars, and the limit is 4000")
    overlap = radii[:, None] + radii - cage.distances(cage)
    np.fill_diagonal(overlap, 0)
    first, second = np.unravel_index(overlap.argmax(), overlap.shape)
    if overlap[first, second] > 1e-6:
        in_a_face = np.isclose(cage.depths[first], cage.depths[second]) == (pier.section.load_along == "depth")
        key = "bars.count" if bars.count else "bars.per_face" if in_a_face else "bars.per_side"
        cause = f"the bars do not fit: neighbours overlap by {overlap[first, second]:.3g} mm"
        return Problem("bars.layers" if bars.layers else key, cause)
    return None

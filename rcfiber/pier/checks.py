"""The mistakes that only show between keys."""

from collections.abc import Iterator

from rcfiber.errors import Kind, Problem
from rcfiber.laws.steel import ThreePartSteel
from rcfiber.pier import geometry_checks
from rcfiber.pier.cards import deck
from rcfiber.pier.geometry import tie_kind
from rcfiber.pier.keys import flatten
from rcfiber.pier.properties import Properties
from rcfiber.pier.schema import Description
from rcfiber.pier.shapes import SHAPES

_PATTERN = ("bars.per_face", "bars.per_side", "bars.corner_diameter")
_LISTS = ("layers", "rings", "positions")  # each places all the bars
_OF_STRAIGHT_TIES = ("section.side_cover", "ties.legs", "ties.cross_legs")


def missing_keys(pier: Description) -> Iterator[Problem]:
    """Keys without which the pier has no properties."""
    given, shape, bars = flatten(pier.model_dump()), pier.section.shape, pier.bars
    needs: list[tuple[str, ...]] = [(f"section.{size}",) for size in SHAPES[shape].sizes]
    needs += [("concrete.strength", "concrete.grade"), ("bars.yield_strength", "bars.grade")]
    if listed := bars.layers or bars.rings:
        rows = [f"bars.{'layers' if bars.layers else 'rings'}.{number}" for number in range(1, len(listed) + 1)]
        needs += [(f"{row}.diameter", f"{row}.size", "bars.diameter", "bars.size") for row in rows]
    else:
        needs += [("bars.diameter", "bars.size")]
    if not (listed or bars.positions):
        needs += [("bars.inset", "section.cover")]
        needs += [("bars.per_face" if _in_rows(pier) else "bars.count", *(f"bars.{name}" for name in _LISTS))]
    if pier.ties:
        needs += [("ties.diameter", "ties.size")]
    for key, *others in needs:
        if given.keys() & {key, *others}:
            continue
        if others:
            yield Problem(key, f"is required, or else {' or '.join(others)}", kind=Kind.MISSING)
        else:
            yield Problem(key, f"{_a(shape)} needs it", kind=Kind.MISSING_SIZE)


def _a(shape: str) -> str:
    return f"an {shape}" if shape[0] in "aeiou" else f"a {shape}"


def _in_rows(pier: Description) -> bool:
    """Whether the bars lie in rows.

    In a rectangle with interlocking spirals, the bars may follow the spirals or the faces.
    """
    follows_spirals = tie_kind(pier) == "interlocking" and pier.bars.per_face is None
    return SHAPES[pier.section.shape].in_rows and not follows_spirals


def _not_for_the_shape(pier: Description) -> list[str]:
    shape = SHAPES[pier.section.shape]
    keys = [f"section.{size}" for other in SHAPES.values() for size in other.sizes if size not in shape.sizes]
    keys += ["bars.count"] if _in_rows(pier) else _PATTERN
    keys += _OF_STRAIGHT_TIES if shape.round_ties else ["section.side_cover"] if shape.curved else []
    return keys if "points" in shape.sizes else [*keys, "section.holes"]


def conflicts(pier: Description) -> Iterator[Problem]:
    """Keys that contradict another, or that would be ignored."""
    given, section, protocol = flatten(pier.model_dump()), pier.section, pier.protocol
    for key in sorted(given.keys() & _not_for_the_shape(pier)):
        yield Problem(key, f"does not apply to {_a(section.shape)}")
    if lists := [f"bars.{name}" for name in _LISTS if getattr(pier.bars, name)]:
        for key in [*sorted(given.keys() & {*_PATTERN, "bars.count", "bars.inset"}), *lists[1:]]:
            yield Problem(key, f"cannot be combined with {lists[0]}")
    if tie_kind(pier) == "interlocking" and section.shape not in ("oval", "rectangle"):
        yield Problem("section.shape", "interlocking spirals need an oval or a rectangle")
    if section.load_along == "width" and section.shape not in ("rectangle", "hollow-rectangle", "oval"):
        yield Problem("section.load_along", "only a rectangle or an oval can be loaded along its width")
    if section.points:
        yield from geometry_checks.of_a_polygon(section.points, section.holes or ())
    if pier.model.laws == "papers" and pier.model.factors.in_use:
        yield Problem("model.factors", 'are factors on the default model, and do not apply to laws = "papers"')
    if protocol.orbit and protocol.kind == "monotonic":
        yield Problem("protocol.orbit", 'does not apply to kind = "monotonic"')
    for key in given:
        if (
            key.endswith(".size")
            and not key.startswith(("note.", "segments."))
            and (diameter := given.get(key[:-4] + "diameter"))
        ):
            nominal = deck("bars")[given[key]]["diameter"]
            if abs(diameter / nominal - 1) > 0.1:
                yield Problem(key, f"{given[key]} is {nominal:g} mm, but the diameter is given as {diameter:g} mm")
    if protocol.kind == "drifts" and not protocol.drifts:
        yield Problem("protocol.drifts", 'kind = "drifts" needs a list of drifts')
    if protocol.drifts and protocol.kind not in (None, "drifts"):
        yield Problem("protocol.drifts", f'does not apply to kind = "{protocol.kind}"')


def misplaced_segments(pier: Description) -> Iterator[Problem]:
    """Segments that are out of order or above the top, or that give a key of the base alone."""
    below = 0.0
    for number, segment in enumerate(pier.segments or (), 1):
        key, given = f"segments.{number}", flatten(segment.model_dump(exclude_unset=True))
        if segment.start <= below:
            yield Problem(f"{key}.start", f"must be above the segment before it, which starts at {below:g} mm")
        elif segment.start >= pier.height:
            yield Problem(f"{key}.start", f"must be below the top, at {pier.height:g} mm")
        if "bars.splice_length" in given:
            yield Problem(f"{key}.bars.splice_length", "only a lap that starts at the footing is modelled")
        if "section.load_along" in given:
            yield Problem(f"{key}.section.load_along", "holds for the whole pier; give it in the base's section")
        below = max(below, segment.start)


def _of_the_ultimate_strain(pier: Description, steel: ThreePartSteel) -> Iterator[Problem]:
    if not pier.bars.ultimate_strain:
        return
    if pier.bars.hardening_modulus:
        yield Problem("bars.ultimate_strain", "cannot be combined with bars.hardening_modulus, which also sets it")
    elif steel.hardening_modulus > steel.modulus / 2:
        cause = f"is too close to the end of the plateau, {steel.hardening_strain:.4f}; lower bars.hardening_strain"
        yield Problem("bars.ultimate_strain", cause)


def impossibilities(pier: Description, p: Properties) -> Iterator[Problem]:
    """Values that no real pier has together. `p` is as it was drawn."""
    section = p.section
    steel = section.steel
    if steel.tensile_strength < steel.yield_strength:
        yield Problem("bars.tensile_strength", f"is below the yield strength, {steel.yield_strength:g} MPa")
    if not 100e3 <= steel.modulus <= 300e3:
        yield Problem("bars.yield_strain", f"implies a modulus of {steel.modulus / 1e3:.0f} GPa, outside 100 to 300")
    if steel.hardening_strain < steel.yield_strain:
        yield Problem("bars.hardening_strain", f"is below the yield strain, {steel.yield_strain:.5f}")
    yield from _of_the_ultimate_strain(pier, steel)
    if section.ties and section.ties.gap < 0:
        yield Problem(
            "ties.spacing", f"is less than the ties' diameter, {section.ties.bundle * section.ties.diameter:g} mm"
        )
    depth = section.outline.width if pier.section.load_along == "width" else section.depth
    if p.height < 0.4 * depth:
        yield Problem("height", f"is under 0.4 of the section's depth, {depth:g} mm, which is no cantilever")
    if (pier.model.hinge_length or 0) > p.height:
        yield Problem("model.hinge_length", f"is more than the height, {p.height:g} mm")
    stiffness_ratio = (
        section.concrete_modulus * section.plain_concrete.peak_strain / section.concrete_strength
    )  # Sargin's A
    if stiffness_ratio <= 1:
        least = section.concrete_strength / section.concrete_modulus
        yield Problem("concrete.peak_strain", f"must be more than the strength over the modulus, {least:.5f}")
    elif section.softening is not None and section.softening <= 1 - stiffness_ratio / 2:
        yield Problem(
            "concrete.softening", f"must be more than 1 - A/2 = {1 - stiffness_ratio / 2:.3f} in Sargin's curve"
        )
    if (p.splice_length or 0) > p.height:
        yield Problem("bars.splice_length", f"is more than the height, {p.height:g} mm")
    if problem := geometry_checks.of_the_shape(pier, p) or geometry_checks.of_the_bars(pier, p):
        yield problem
    elif p.axial_load >= section.squash_load:
        yield Problem(
            "axial_load", f"{pier.axial_load:g} kN is above the squash load, {section.squash_load / 1e3:.0f} kN"
        )
    elif -p.axial_load >= (pull := section.steel_area * steel.yield_strength):
        yield Problem("axial_load", f"a tension of {-pier.axial_load:g} kN yields the bars, at {pull / 1e3:.0f} kN")

"""Keys that a pier gives, and that change nothing. A released file may have them, so they are named and not refused."""

from collections.abc import Iterator

from rcfiber.messages import Message, Topic, warning
from rcfiber.pier.geometry import has_round_ties
from rcfiber.pier.pier import Pier

_CARDED = {
    "concrete.grade": "concrete.strength",
    "footing.grade": "footing.strength",
    "bars.grade": "bars.yield_strength",
    "ties.grade": "ties.yield_strength",
}
_PROTOCOL_KEYS = {
    "multiples": ("cycles", "drift_limit", "yield_displacement"),
    "ishibashi-a": ("drift_limit", "yield_displacement"),
    "drifts": ("cycles", "drifts"),
    "monotonic": ("drift_limit",),
    "fema-461": ("drift_limit", "target_drift"),
    "aci-374": ("cycles", "drift_limit", "yield_displacement"),
    "aci-374.1": ("drift_limit",),
}
_FINE_AGGREGATE = 5  # mm: Machida's formula tells this from all coarser ones, and nothing else reads the size


def not_used(key: str, reason: str, topic: Topic = Topic.UNUSED_KEY) -> Message:
    return warning(topic, "{key} is not used: {reason}", key=key, reason=reason)


def unused_keys(pier: Pier, has_targets: bool, has_record: bool) -> list[Message]:
    """A warning for each. With `has_targets`, a file or a record has taken the place of the pier's protocol."""
    given = pier.to_dict()
    reasons = [*_overridden(pier), *_not_in_the_protocol(pier, has_targets), *_without_effect(pier, has_record)]
    return [not_used(key, reason) for key, reason in dict(reasons).items() if key in given]


def unused_without_shaking(pier: Pier) -> list[Message]:
    keys = [key for key in ("mass", "rotary_inertia", "damping") if key in pier.model_fields_set]
    return [not_used(key, "only a ground motion brings it in", Topic.UNUSED_DYNAMIC_KEY) for key in keys]


def unused_in_shaking(pier: Pier) -> list[Message]:
    """The warnings of keys that a time history does not use. The protocol is used: it gives the cyclic capacity."""
    given = pier.to_dict()
    reasons = dict([*_overridden(pier), *_without_effect(pier, has_record=True)])
    return [not_used(key, reason) for key, reason in reasons.items() if key in given]


def unused_in_a_section(pier: Pier) -> list[Message]:
    """The warnings of keys that describe the section and are not used. The others plainly do not bear on it."""
    reasons = dict(_overridden(pier)) | {"bars.splice_length": "the section analysis takes every bar as anchored"}
    return [not_used(key, reason) for key, reason in reasons.items() if key in pier.to_dict()]


def _overridden(pier: Pier) -> Iterator[tuple[str, str]]:
    given = pier.to_dict()
    sizes = {key: key.removesuffix("size") + "diameter" for key in given if key.endswith(".size")}
    for card, value in (_CARDED | sizes).items():
        if value in given and not card.startswith("note."):
            yield card, f"{value} is given too, and wins"
    listed = pier.bars.layers or pier.bars.rings
    if listed and all(row.diameter or row.size for row in listed):
        for key in ("bars.diameter", "bars.size"):
            yield key, f"every {'layer' if pier.bars.layers else 'ring'} has its own"
    if has_round_ties(pier):
        for key in ("ties.legs", "ties.cross_legs", "section.side_cover"):
            yield key, "the ties are round"


def _not_in_the_protocol(pier: Pier, has_targets: bool) -> Iterator[tuple[str, str]]:
    protocol = pier.protocol
    used = ("kind", "orbit", *_PROTOCOL_KEYS[protocol.named])
    for name in (name for name in type(protocol).model_fields if name != "angle"):
        if has_targets:
            yield f"protocol.{name}", "the displacements come from a record or a list of targets"
        elif name not in used:
            yield f"protocol.{name}", f'it does not apply to kind = "{protocol.named}"'


def _without_effect(pier: Pier, has_record: bool) -> Iterator[tuple[str, str]]:
    model, is_round = pier.model, has_round_ties(pier)
    if is_round or pier.concrete.aggregate > _FINE_AGGREGATE:
        reason = f"only Machida's formula reads it, for a rectangle, and at {_FINE_AGGREGATE} mm or less"
        yield "concrete.aggregate", reason
    if pier.ties and pier.ties.kind == "spiral" and not is_round:
        yield "ties.kind", "a spiral round a rectangle, or any shape with straight sides, confines it as hoops do"
    three_part = model.steel == "three-part" or (model.laws == "papers" and model.steel is None)
    if not three_part and model.slip != "shima":
        reason = "only the three-part steel, Shima's slip and the section analysis follow that slope"
        yield "bars.hardening_modulus", reason + "; to set the strain at rupture, give bars.ultimate_strain"
    yield "concrete.strain_limit", "only Cohn and Ghosh's section analysis reads it"
    if not model.pull_out:
        yield "model.slip", "model.pull_out is off"
    if not pier.ties:
        yield "model.confinement", "the pier has no ties"
    if not pier.self_weight:
        yield "concrete.density", "self_weight is off"
    if not (pier.axial_load or pier.self_weight):
        yield "model.p_delta", "the pier has no axial load"
    if not has_record:
        yield "test.force", "there is no measured record"
    if not (pier.test and pier.test.record):
        for name in ("columns", "sheet", "units"):
            yield f"test.{name}", "test.record is not given"

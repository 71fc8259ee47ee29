"""The warnings that hold for every time history of a pier."""

from collections.abc import Iterator

from rcfiber.engines.tested_piers import scope_warnings
from rcfiber.messages import Message, Topic, note, warning
from rcfiber.model.spring_model import AnalysedModel, SpringModel
from rcfiber.pier.pier import Pier
from rcfiber.pier.unused import not_used, unused_in_shaking

SHAKE_TABLE = "the dynamics were checked against one shake-table test, whose peak displacements they underpredict"
COLLAPSES = {
    "axial_failure": "it loses its axial load",
    "sway": "its sway runs away under P-delta",
    "drift_limit": "it passes a drift of 15%",
}


def pier_warnings(pier: Pier, model: AnalysedModel) -> list[Message]:
    return [
        *unused_in_shaking(pier),
        *scope_warnings(pier, model),
        *_of_the_spring(pier, model),
        note(Topic.METHOD, SHAKE_TABLE),
    ]


def _of_the_spring(pier: Pier, model: AnalysedModel) -> Iterator[Message]:
    if not isinstance(model, SpringModel):
        return
    if pier.rotary_inertia:
        yield not_used("rotary_inertia", "the spring has one mode")
    if pier.self_weight:
        text = "the spring has the first mode alone, so its force is not the base shear of a pier with its own mass"
        yield warning(Topic.METHOD, text)

"""The warnings of a summary: what its reader must know before trusting it."""

from collections.abc import Iterator

import numpy as np

from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.tested_piers import scope_warnings
from rcfiber.messages import Message, Topic, about_input, kn, mm, warning
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel
from rcfiber.pier.unused import not_used, unused_keys, unused_without_shaking

LEAST_REACH = 0.05  # of the yield displacement: given targets that stay under it are probably in another unit
FORCE_MISMATCH = 4  # a measured peak force so many times the yield force, or the inverse, is too

# The options that each law of the user's own leaves nothing to do.
_REPLACED = {
    "concrete": ("concrete", "confinement", "spalling"),
    "steel": ("steel",),
    "slip": ("slip",),
    "hinge_length": ("hinge_length",),
}


def warnings_of(case: Case, model: AnalysedModel | None) -> list[Message]:
    found = [message for read in case.readings.values() for message in about_input(read.warnings, read.file)]
    found += case.warnings
    found += unused_keys(case.pier, has_targets=case.targets is not None, has_record=case.test is not None)
    found += unused_without_shaking(case.pier)
    if case.loaded.axial_load != case.pier.axial_load:
        text = "axial_load is not used: the protocol gives {load:g} as the pier starts to sway"
        found.append(warning(Topic.UNUSED_KEY, text, load=kn(case.loaded.axial_load)))
    if case.axial_loads is not None and case.axial_loads.max() < 0 < case.pier.axial_load:
        found.append(warning(Topic.INPUT, "the protocol's axial load is a tension throughout; compression is positive"))
    if model:
        found += scope_warnings(case.pier, model)
        found += _replaced_options(case, model.fibres)
        found += _unit_warnings(case, model.fibres)
    return found


def _replaced_options(case: Case, model: PierModel) -> list[Message]:
    given = case.pier.model.model_fields_set
    pairs = [(law, key) for law in model.user_laws for key in _REPLACED[law] if key in given]
    return [not_used(f"model.{key}", f"laws.{law} takes its place") for law, key in pairs]


def _unit_warnings(case: Case, model: PierModel) -> Iterator[Message]:
    at_yield, advice = model.yield_displacement, "; check the unit, and give it with `file_units` or test.units"
    reach = float(np.abs(case.targets).max()) if case.targets is not None else 0.0
    reach = reach if case.across is None else max(reach, float(np.abs(case.across).max()))
    if 0 < reach < LEAST_REACH * at_yield:
        text = "the protocol reaches only {reach:.3g}, which is 1/{ratio:.0f} of the yield displacement" + advice
        yield warning(Topic.INPUT, text, reach=mm(reach), ratio=at_yield / reach)
    elif case.test and reach > at_yield:
        ratio = 1e3 * float(np.abs(case.test.force).max()) / model.yield_force
        if not 1 / FORCE_MISMATCH < ratio < FORCE_MISMATCH:
            text = "the measured peak force is {ratio:.3g} times the model's yield force" + advice
            yield warning(Topic.INPUT, text, ratio=ratio)

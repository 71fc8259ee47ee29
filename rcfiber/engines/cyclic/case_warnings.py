"""The warnings of a summary: what its reader must know before trusting it."""

import numpy as np

from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.tested_piers import scope_warnings
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import AnalysedModel
from rcfiber.pier.unused import unused_keys, unused_without_shaking

LEAST_REACH = 0.05  # of the yield displacement: given targets that stay under it are probably in another unit
FORCE_MISMATCH = 4  # a measured peak force so many times the yield force, or the inverse, is too

# The options that each law of the user's own leaves nothing to do.
_REPLACED = {
    "concrete": ("concrete", "confinement", "spalling"),
    "steel": ("steel",),
    "slip": ("slip",),
    "hinge_length": ("hinge_length",),
}


def warnings_of(case: Case, model: AnalysedModel | None) -> list[str]:
    found = [f"{read.file}: {warning}" for read in case.readings.values() for warning in read.warnings]
    found += case.warnings
    found += unused_keys(case.pier, has_targets=case.targets is not None, has_record=case.test is not None)
    found += unused_without_shaking(case.pier)
    if case.loaded.axial_load != case.pier.axial_load:
        found.append(
            f"axial_load is not used: the protocol gives {case.loaded.axial_load:g} kN as the pier starts to sway"
        )
    if case.axial_loads is not None and case.axial_loads.max() < 0 < case.pier.axial_load:
        found.append("the protocol's axial load is a tension throughout; compression is positive")
    if model:
        found += scope_warnings(case.pier, model)
        found += _replaced_options(case, model.fibres)
        found += _unit_warnings(case, model.fibres)
    return list(dict.fromkeys(found))


def _replaced_options(case: Case, model: PierModel) -> list[str]:
    given = case.pier.model.model_fields_set
    pairs = [(law, key) for law in model.user_laws for key in _REPLACED[law] if key in given]
    return [f"model.{key} is not used: laws.{law} takes its place" for law, key in pairs]


def _unit_warnings(case: Case, model: PierModel) -> list[str]:
    found, at_yield = [], model.yield_displacement
    advice = "check the unit, and give it with `file_units` or test.units"
    reach = float(np.abs(case.targets).max()) if case.targets is not None else 0.0
    reach = reach if case.across is None else max(reach, float(np.abs(case.across).max()))
    if 0 < reach < LEAST_REACH * at_yield:
        size = f"{reach:.3g} mm, which is 1/{at_yield / reach:.0f} of the yield displacement"
        found.append(f"the protocol reaches only {size}; {advice}")
    elif case.test and reach > at_yield:
        ratio = 1e3 * float(np.abs(case.test.force).max()) / model.yield_force
        if not 1 / FORCE_MISMATCH < ratio < FORCE_MISMATCH:
            found.append(f"the measured peak force is {ratio:.3g} times the model's yield force; {advice}")
    return found

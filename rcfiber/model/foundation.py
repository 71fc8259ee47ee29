"""Everything below the base's hinge: the pull-out of the bars, and the springs of an elastic foundation."""

from dataclasses import dataclass

import numpy as np

from rcfiber.arrays import Array, Curve
from rcfiber.laws import law_curves, slip
from rcfiber.laws.bond import ShimaSlip
from rcfiber.laws.law import unchecked
from rcfiber.laws.tabulated import BarCurve, TabulatedCurve
from rcfiber.model.materials import Materials, bar_law, has_fitted_steel
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.user_laws import UserLaws
from rcfiber.pier.properties import Properties

SHORTEST_PLATEAU = 1.5  # the strain at its end, over the yield strain
LATEST_KNEE = 0.7  # of the way from the end of the plateau to the end of the fitted hardening


@dataclass(frozen=True)
class PullOut:
    bars: TabulatedCurve  # the stress in a bar against its slip; the last stress is held
    bearing_strength: float  # which is never lost, so that damage gathers in the hinge
    bearing_shortening: float  # at that strength


@dataclass(frozen=True)
class Foundation:
    pull_out: PullOut
    sway_stiffness: float | None  # N/mm; None is rigid
    rotation_stiffness: float | None  # N mm/rad

    @property
    def is_elastic(self) -> bool:
        return bool(self.sway_stiffness or self.rotation_stiffness)


def foundation_of(p: Properties, materials: Materials, settings: ModelSettings, user: UserLaws) -> Foundation:
    """The foundation under a hinge of these materials."""
    strength, section = float(materials.core.table.stresses.max()), p.section
    shortening = slip.bearing_shortening(strength, section.concrete_modulus, section.depth, settings.constants)
    pull_out = PullOut(_stress_against_slip(p, settings, user), strength, shortening)
    return Foundation(pull_out, p.footing_sway_stiffness, p.footing_rotation_stiffness)


def slip_law(p: Properties, settings: ModelSettings, user: UserLaws) -> Curve:
    """The slip of an outer bar against its strain at the surface of the footing."""
    section = p.section
    if own := user.slip():
        return lambda strain: law_curves.checked_slips("laws.slip", own, strain)
    if settings.options.slip == "shima":
        bar = {"steel": section.steel, "diameter": section.bond_diameter, "footing_strength": p.footing_strength}
        return unchecked(ShimaSlip, **bar).slip
    factor, four_lines = settings.law_set.slip_factor(settings.constants), p.four_line_slip(section.bond_diameter)
    return lambda strain: factor * four_lines.slip(strain)


def _stress_against_slip(p: Properties, settings: ModelSettings, user: UserLaws) -> TabulatedCurve:
    """At each strain the bar has the stress of the hinge's steel, or one of the two would take all the rotation."""
    bar, slip_at = bar_law(p.section, settings, user, 1.0), slip_law(p, settings, user)
    if not has_fitted_steel(settings, user):
        return law_curves.slip_curve("laws.slip", slip_at, bar)
    if user.laws.slip or not settings.law_set.fitted:
        curve = law_curves.slip_curve("laws.slip", slip_at, bar)
    else:
        strains = _corner_strains(p, bar)
        rise = 1 + 1e-3 * np.arange(len(strains))  # OpenSees needs both to grow strictly
        stresses = np.minimum(bar.stress(strains) * rise, p.section.steel.tensile_strength)
        curve = TabulatedCurve(np.r_[0, np.maximum.accumulate(slip_at(strains)) * rise], np.r_[0, stresses])
    return _continued(curve, p.section.steel.tensile_strength)


def _corner_strains(p: Properties, bar: BarCurve) -> Array:
    """The strains at yield, at the knee of the four lines, and at the end of the fitted hardening."""
    _, first, last = bar.strains.tolist()
    plateau_end = min(max(p.section.steel.hardening_strain, SHORTEST_PLATEAU * first), (first + last) / 2)
    knee = slip.knee_of(p.four_line_slip(p.section.bond_diameter))
    return np.array([first, np.clip(knee, plateau_end, plateau_end + (last - plateau_end) * LATEST_KNEE), last])


def _continued(curve: TabulatedCurve, strength: float) -> TabulatedCurve:
    """The curve with its last slope continued up to the tensile strength.

    The fitted steel of the hinge stops short of that strength, so the hinge stays the weaker of the two.
    """
    (slip_before, last_slip), (stress_before, last_stress) = curve.strains[-2:], curve.stresses[-2:]
    if not stress_before < last_stress < strength:
        return curve
    further = (strength - last_stress) * (last_slip - slip_before) / (last_stress - stress_before)
    return TabulatedCurve(np.r_[curve.strains, last_slip + further], np.r_[curve.stresses, strength])

"""The longitudinal bars of the hinge: their backbone in tension and in compression, and their low-cycle fatigue."""

import math
from dataclasses import dataclass

import numpy as np

from rcfiber.laws import buckling, shear, splice, steel
from rcfiber.laws.constants import Constants
from rcfiber.model import restraint
from rcfiber.model.direction import Direction, HingeBasis
from rcfiber.pier.cross_section import CrossSection

Loaded = list[tuple[Direction, float]]  # each direction, with the fraction of the hinge's rotation that goes that way
MIN_CORNER_RATIO = 1.02  # the least ratio between the strains, or the stresses, of two corners of an OpenSees backbone


@dataclass(frozen=True)
class SofteningBranch:
    """A straight fall of a bar's stress, between two strains of the hinge."""

    event: str
    start: float
    end: float
    residual: float  # the fraction of the stress at the start that stays from the end on


@dataclass(frozen=True)
class Bars:
    tension: SofteningBranch | None  # of a shear failure or of a split lap
    causes: tuple[SofteningBranch, ...]  # of that branch; each marks its own event
    compression: SofteningBranch | None  # of buckling
    buckling_range: float  # of strain, at which they are seen to buckle; infinite if they never are
    reloading: tuple[float, float]  # the pinching point, as fractions of the target strain and stress
    rupture_strain: float
    fatigue: list[buckling.FatigueCurve]  # of each sub-fibre; none without fatigue
    fatigue_event: str  # that the loss of the first sub-fibre marks

    @property
    def breaking_strain(self) -> float:
        """The strain at which a single pull breaks the first sub-fibre: by rupture, or as half a cycle."""
        if not self.fatigue or self.fatigue_event == "shear_failure":
            return math.inf
        return min(self.rupture_strain, self.fatigue[0].strain_range * 0.5 ** self.fatigue[0].slope)


def bars_of(section: CrossSection, hinge: HingeBasis, loaded: Loaded, biaxial: bool, constants: Constants) -> Bars:
    options, yield_strain = hinge.settings.options, hinge.materials.yield_strain
    rupture = steel.rupture_strain(section.steel.ultimate_strain, hinge.regularisation, constants)
    sheared = min(_by_shear(hinge, loaded, constants), key=lambda branch: branch.start, default=None)
    causes = [
        branch for branch in (sheared, _by_splitting(section, hinge, constants)) if branch and branch.start < rupture
    ]
    in_flexure = min(_in_flexure(direction, part, hinge, constants) for direction, part in loaded)
    in_shear = shear.fatigue_curve(sheared.start, sheared.end, yield_strain, constants) if sheared else in_flexure
    flexural_event = "buckling" if options.buckling else ""
    event = "shear_failure" if in_shear.strain_range < in_flexure.strain_range else flexural_event
    weakest = buckling.sub_fibre_curves(in_flexure, biaxial, constants)[0]
    demand = (
        max(part * direction.shear_demand for direction, part in loaded)
        if options.pinching and options.shear_failure
        else 0
    )
    return Bars(
        tension=_first_of(causes),
        causes=tuple(causes),
        compression=_by_buckling(hinge, constants) if options.buckling else None,
        buckling_range=buckling.onset_range(weakest, constants) if event == "buckling" else math.inf,
        reloading=_reloading(hinge, causes, demand, constants),
        rupture_strain=rupture,
        fatigue=buckling.sub_fibre_curves(min(in_flexure, in_shear), biaxial, constants) if options.fatigue else [],
        fatigue_event=event,
    )


def _reloading(
    hinge: HingeBasis, causes: list[SofteningBranch], shear_demand: float, constants: Constants
) -> tuple[float, float]:
    """The pinching point of the bars. The sooner a lap splits, the nearer it is to that of a sliding bar."""
    continuous = steel.reloading_fraction(shear_demand, constants), 1 / MIN_CORNER_RATIO
    split = next((branch for branch in causes if branch.event == "splice_failure"), None)
    if not (split and hinge.settings.options.pinching):
        return continuous
    curve = hinge.materials.bars
    return splice.reloading(continuous, split.start, curve.yield_strain, curve.peak_strain)


def _in_flexure(direction: Direction, part: float, hinge: HingeBasis, constants: Constants) -> buckling.FatigueCurve:
    """The fatigue curve of the bars on the faces that this part of the hinge's rotation loads."""
    section = direction.properties.section
    index = section.transverse.confining_pressure(constants.arching) / section.concrete_strength
    slenderness = restraint.slenderness(section) if hinge.settings.options.buckling else 0.0
    curve = buckling.fatigue_curve(
        slenderness, index, section.outline.width / section.depth, hinge.regularisation, constants
    )
    return curve._replace(strain_range=curve.strain_range / part)


def _by_buckling(hinge: HingeBasis, constants: Constants) -> SofteningBranch:
    start = max(hinge.hoop_fracture_strain, MIN_CORNER_RATIO * hinge.materials.yield_strain)
    return SofteningBranch("buckling", *buckling.compression_softening(start, constants), constants.residual)


def _by_shear(hinge: HingeBasis, loaded: Loaded, constants: Constants) -> list[SofteningBranch]:
    """A branch for each direction that fails in shear."""
    branches = []
    for direction, part in loaded:
        if math.isfinite(direction.failure_rotation):
            start, end = shear_strains(direction, hinge, constants)
            branches.append(SofteningBranch("shear_failure", start / part, end / part, constants.residual))
    return branches


def shear_strains(direction: Direction, hinge: HingeBasis, constants: Constants) -> tuple[float, float]:
    """The strains of the tension bars at the start and at the end of a shear failure this way."""
    force = float(direction.push.force_at(direction.failure_rotation))
    bar_fraction = max(1 - direction.push.strut_force / force, constants.floor)
    just_yielded, strain_a_radian = MIN_CORNER_RATIO * hinge.materials.yield_strain, direction.push.lever / hinge.gauge
    return shear.bar_softening(
        just_yielded, direction.failure_rotation, direction.softening_drift, bar_fraction, strain_a_radian
    )


def _by_splitting(section: CrossSection, hinge: HingeBasis, constants: Constants) -> SofteningBranch | None:
    """The branch of a lap splice, unless it is stronger than its bars."""
    lap, curve = hinge.lap, hinge.materials.bars
    if not lap or lap.strength >= curve.stresses.max():
        return None
    start = float(np.interp(lap.strength, np.maximum.accumulate(curve.stresses), curve.strains))
    end = start + splice.splitting_strain(section.bond_diameter, hinge.gauge, constants)
    residual = min(max(lap.held / lap.strength, constants.residual), 1 / MIN_CORNER_RATIO)
    return SofteningBranch("splice_failure", start, end, residual)


def _first_of(branches: list[SofteningBranch]) -> SofteningBranch | None:
    """One branch that starts with the first to start, and reaches zero stress with the first that would."""
    if len(branches) < 2:
        return branches[0] if branches else None
    first = min(branches, key=lambda branch: branch.start)
    at_zero = min(branch.start + (branch.end - branch.start) / (1 - branch.residual) for branch in branches)
    residual = min(branch.residual for branch in branches)
    return SofteningBranch(first.event, first.start, first.start + (1 - residual) * (at_zero - first.start), residual)

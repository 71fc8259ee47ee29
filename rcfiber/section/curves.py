"""Moment-curvature curves and interaction diagrams of a pier's section, with its core and its cover."""

from dataclasses import dataclass, replace

import numpy as np

from rcfiber.arrays import Array, Curve
from rcfiber.laws.concrete import tensile_strength
from rcfiber.laws.tabulated import TabulatedCurve
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties
from rcfiber.section.equilibrium import PlaneSection, State
from rcfiber.section.regions import Region

CODE_STRAIN = 0.003  # the top strain at which design codes take the strength


def confined_section(
    section: CrossSection,
    cover: TabulatedCurve,
    core: TabulatedCurve,
    steel: Curve,
    tension: bool = False,
    bond_factor: float = 1.0,
) -> PlaneSection:
    edges = np.union1d(section.outline.bands[0], section.core.levels)
    gross, inside = (
        outline.strips(edges)[0] / np.maximum(np.diff(edges), 1e-12) for outline in (section.outline, section.core)
    )
    regions = [
        Region(edges, widths, law.stress, (0.0, law.peak_strain, law.last_strain, 1.0))
        for widths, law in ((gross - inside, cover), (inside, core))
    ]
    if tension:
        whole = Region(edges, gross, cover.stress)
        regions.append(whole.in_tension(section.concrete_modulus, tensile_strength(section.concrete_strength)))
    return PlaneSection(
        tuple(regions), section.outline.centroid, *section.cage.layers, steel, cover.peak_strain, bond_factor
    )


def weighted_across(p: Properties, section: PlaneSection) -> PlaneSection:
    """The section with each area times its lever across, so that its axial force is the moment across."""
    edges, (left, _, right, _), middle = (
        section.regions[0].edges,
        p.section.outline.polygon.bounds,
        p.section.outline.centre[0],
    )
    first_moments = []
    for outline in (p.section.outline, p.section.core):
        areas, across, _ = outline.cells(np.array([left, right]), edges)
        first_moments.append((middle * areas - across) / np.maximum(np.diff(edges), 1e-12))
    gross, inside = first_moments
    pairs = zip(section.regions, (gross - inside, inside, gross), strict=False)
    regions = tuple(replace(region, widths=widths) for region, widths in pairs)
    return replace(
        section,
        regions=regions,
        bar_depths=p.section.cage.depths,
        bar_areas=p.section.cage.areas * (middle - p.section.cage.offsets),
    )


@dataclass(frozen=True)
class Ending:
    """A curve ends at this top strain, or at this strain of the tension bars."""

    concrete: float
    steel: float


def _within(section: PlaneSection, states: State, end: Ending) -> Array:
    """The moments; NaN where there is no equilibrium, or the bars are past their end."""
    tension = (states.curvature * section.bar_depths.max() - states.top_strain) * section.bond_factor
    return np.where(tension <= end.steel, states.moment, np.nan)


def moment_curvature(section: PlaneSection, load: float, end: Ending, points: int = 100) -> State:
    """The curve from the axial load alone to the end, with the curvature rising."""
    start = section.uniform_strain(load)
    top = start + (max(end.concrete, 2 * start) - start) * np.linspace(0, 1, points) ** 2.5
    states = section.at_top_strain(top, load)
    moment, curvature = _within(section, states, end), states.curvature
    curvature[0], moment[0] = 0.0, section.forces(top[:1], np.zeros(1), moment=True)[0]
    curvature = np.where(np.isfinite(moment), curvature, -1)
    keep = np.r_[True, curvature[1:] > np.maximum.accumulate(curvature)[:-1]]
    return State(top[keep], curvature[keep], moment[keep])


def _under_each(section: PlaneSection, end: Ending, loads: Array) -> State:
    """A row of states for each axial load. The first is at the codes' strain."""
    in_tension = -end.steel * np.linspace(1, 0, 20, endpoint=False) ** 2
    top = np.r_[CODE_STRAIN, in_tension, np.geomspace(2e-4, end.concrete, 80)]
    return section.at_top_strain(np.tile(top, (len(loads), 1)), loads[:, None])


def strongest(section: PlaneSection, end: Ending, loads: Array) -> State:
    """The state with the largest moment under each axial load; NaN where there is none."""
    states = _under_each(section, end, loads)
    moments = _within(section, states, end)
    best = np.nan_to_num(moments, nan=-np.inf).argmax(axis=1)
    rows = np.arange(len(loads))
    return State(states.top_strain[rows, best], states.curvature[rows, best], moments[rows, best])


def interaction(section: PlaneSection, end: Ending, points: int = 41) -> tuple[Array, Array, Array]:
    """Axial loads, the largest moment under each, and the moment at a top strain of 0.003.

    These are the two diagrams of Cohn and Ghosh (1972), Fig. 24. They run from pure tension to pure compression.
    """
    uniform = np.r_[-end.steel, np.linspace(0, end.concrete, 400)]
    forces = section.forces(uniform, 0 * uniform)
    ends = uniform[[0, forces.argmax()]]
    loads = np.linspace(forces[0], forces.max(), points)
    moments = _within(section, _under_each(section, end, loads), end)
    largest = np.fmax.reduce(moments, axis=1)
    largest[[0, -1]] = section.forces(ends, np.zeros(2), moment=True)
    keep = np.isfinite(largest)
    return loads[keep], largest[keep], moments[keep, 0]

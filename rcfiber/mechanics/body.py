"""The pier above its hinge, as one spring: lateral force against the top displacement that its bending causes."""

from dataclasses import dataclass

import numpy as np

from rcfiber.laws import concrete
from rcfiber.mechanics.materials import Materials
from rcfiber.pier.options import Model
from rcfiber.pier.properties import Properties
from rcfiber.section.analysis import section_of

SLICES = 24
LEAST_BODY = 0.01  # of a beam's flexibility, that the body keeps under a long hinge


@dataclass(frozen=True)
class Bending:
    """In one direction. First yield is of the tension bars, or the concrete's peak strain if that comes sooner."""

    points: list[tuple[float, float]]  # displacement and force: where cracking starts, at first yield, and beyond
    yield_force: float
    yield_curvature: float
    strength: float  # the force at about the concrete's peak strain, without confinement
    neutral_axis: float  # there


def gross_rigidity(p: Properties) -> float:
    bars = p.cage.areas @ (p.cage.depths - p.outline.centroid) ** 2
    return p.concrete_modulus * p.outline.inertias[0] + (p.steel.modulus - p.concrete_modulus) * float(bars)


def _left_to_the_body(gauge_share: float) -> float:
    """Of a beam's sway under a force, which is a third in units of height³ / EI."""
    return max(1 / 3 - gauge_share, LEAST_BODY / 3)


@dataclass(frozen=True)
class Springs:
    """Three rotational springs stand for the beam: the hinge, the body's, and one at the top, which no force turns."""

    lever: float  # from the top down to the body's, over the height
    top: float  # its flexibility, in units of height / EI


def springs(gauge_share: float) -> Springs:
    """So that the three sway and turn as a beam does, under a force and under a moment.

    A hinge of more than a quarter of the height would need a top spring that is less than rigid. There the lever is
    chosen so that the sway is right with a free top and with a fixed one.
    """
    sway, turn = _left_to_the_body(gauge_share), 1 / 2 - gauge_share  # that the body adds under a force
    if gauge_share <= 1 / 4:
        return Springs(sway / turn, 1 - gauge_share - turn**2 / sway)
    levers = np.linspace(0.5, 0.01, 99)
    flexibilities = sway / levers**2
    fixed_top_sway = gauge_share * flexibilities * (1 - levers) ** 2 / (gauge_share + flexibilities)
    return Springs(float(np.interp(1 / 12, fixed_top_sway, levers)), 0.0)


def bending(p: Properties, options: Model, materials: Materials, hinge_length: float) -> Bending:
    a, rigidity = p.height, gross_rigidity(p)
    moments, curvatures, strength, axis = _cracked_curve(p, materials, rigidity)
    at_yield = moments[-1] / a
    tension = concrete.tensile_strength(p.concrete_strength)
    modulus = rigidity / p.concrete_modulus / (p.depth - p.outline.centroid)
    cracking = min(max(tension + p.axial_stress, 0.1 * tension) * modulus, 0.7 * moments[-1])

    # The hinge bends under the base moment all along, which is too much; the body makes up for it, so that an
    # uncracked pier has the stiffness of beam theory.
    share = hinge_length / a
    weight = 3 * _left_to_the_body(share * (1 - share / 2)) * a**2 / SLICES
    lever = (np.arange(SLICES) + 0.5) / SLICES
    reach = max(a - hinge_length, 0.1 * a)

    def displacement(force: float) -> float:
        moment = force * reach * lever
        cracked = np.maximum(np.interp(moment, moments, curvatures) * rigidity / moment, 1)
        # Tension stiffening as in Eurocode 2: the cracked share of a length is 1 - (Mcr/M)².
        opened = np.where(moment > cracking, 1 - bool(options.tension_stiffening) * (cracking / moment) ** 2, 0)
        return float((1 + options.cracking * opened * (cracked - 1)) @ lever**2) * weight * force * a / rigidity

    first = min(cracking / reach, 0.6 * at_yield)
    start = displacement(first)
    end = max(displacement(at_yield), 1.001 * start * at_yield / first)
    beyond = end + 0.9 * (end - start) / (at_yield - first) * at_yield if options.cracking else 2 * end
    return Bending(
        [(start, first), (end, at_yield), (beyond, 2 * at_yield)], at_yield, curvatures[-1], strength / a, axis
    )


def _cracked_curve(
    p: Properties, materials: Materials, rigidity: float
) -> tuple[list[float], list[float], float, float]:
    """Moments and curvatures up to first yield; and the largest moment soon after, with its neutral axis."""
    plain = p.plain_concrete
    section, peak = section_of(p, plain.popovics, materials.steel, plain.peak_strain), plain.peak_strain
    start = min(section.uniform_strain(p.axial_load), 0.9 * peak)
    top = np.r_[start + (peak - start) * np.array([0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 1]), max(0.0035, 1.25 * peak)]
    states = section.at_top_strain(top, p.axial_load)
    bars = section.at_bar_strain(np.array([materials.yield_strain]), p.axial_load, peak)
    found = np.flatnonzero(states.moment > 0)
    before = [(float(states.moment[i]), float(states.curvature[i])) for i in found if i < len(top) - 1]
    if bars.moment[0] > 0 and bars.curvature[0] > 0:
        last = float(bars.moment[0]), float(bars.curvature[0])
    else:  # near the squash load there may be no state at all: a small elastic one then sets the scale
        last = max(before, default=(1e-4 * rigidity / p.depth, 1e-4 / p.depth))
    curve = [(0.0, 0.0), *(point for point in before if point[0] < last[0] and point[1] < last[1]), last]
    axis = (
        min(float(states.top_strain[found[-1]] / max(states.curvature[found[-1]], 1e-12)), p.depth)
        if len(found)
        else p.depth
    )
    return [m for m, _ in curve], [c for _, c in curve], max([last[0], *states.moment[found].tolist()]), axis

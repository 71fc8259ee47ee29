"""The links of a pier with segments or with its own weight, with a hinge wherever one may form."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model import body, critical_sections
from rcfiber.model.backbones import Corner, ShearBackbone, displacement_under
from rcfiber.model.direction import Direction
from rcfiber.model.link import Link
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.pier.properties import Properties, Segment

MASSES = 8  # along the height
SAME_STRENGTH = 0.95  # of the yield moment of the hinge below, from which a section is left to that hinge
MAY_YIELD = 1.1  # a section's yield force over the pier's strength, under which it gets a hinge
MAY_YIELD_IN_HIGHER_MODES = 1.6
MAY_FAIL_IN_SHEAR = 1.25  # a link's shear strength over the pier's flexural one, under which it may fail
FAR_BEYOND = 1e3  # times its strength, to which a link that does not soften goes on
SHORTEST_CANTILEVER = 0.5  # in depths, above a hinge
IMPERFECTION = 0.01  # by which each link of a segment is stronger in shear than the one below, so that one fails alone
HingeOf = Callable[[Properties, float], Hinge]  # of a prismatic cantilever that has the section at this height
Hinges = dict[float, Hinge]  # by height


class _Part(NamedTuple):
    """The part of a segment that lies within a link."""

    segment: Segment
    directions: tuple[Direction, ...]
    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low


@dataclass(frozen=True, eq=False)
class _Column:
    """The pier from which the links are cut."""

    properties: Properties
    hinges: Hinges
    segments: list[tuple[Direction, ...]]  # the directions of each segment, as a cantilever of the whole height

    def parts(self, start: float, end: float) -> list[_Part]:
        pairs = zip(self.properties.spans, self.segments, strict=True)
        found = [_Part(own, directions, max(own.start, start), min(top, end)) for (own, top), directions in pairs]
        return [part for part in found if part.length > 0]

    def yield_force(self, axis: int) -> float:
        return min(hinge.directions[axis].yield_force for hinge in self.hinges.values())

    def peak_force(self, axis: int) -> float:
        return min(hinge.directions[axis].peak_force for hinge in self.hinges.values())

    def weight_between(self, start: float, end: float) -> float:
        return sum(part.segment.unit_weight * part.length for part in self.parts(start, end))

    def slices(self, start: float, end: float) -> body.Slices:
        base = self.hinges[0.0]
        hinge_top = max(height + hinge.length for height, hinge in self.hinges.items() if height <= start)
        return body.Slices.between(start, end, hinge_top, base.length, self.properties.height, base.settings.constants)

    def directions_of(self, slices: body.Slices, axis: int) -> list[Direction]:
        """For each slice, the direction of the segment in which it lies."""
        return [self.segments[self.properties.segment_number(height)][axis] for height in slices.heights]


def chain_of(p: Properties, hinge_of: HingeOf) -> tuple[Link, ...]:
    """The links from the base up. The base's hinge is given the first yield and the strength of the whole pier."""
    prismatic = [hinge_of(p.prismatic(segment), segment.start) for segment in p.all_segments]
    shear = max(direction.peak_force for direction in prismatic[0].directions)
    base = hinge_of(critical_sections.cantilever_above(p, 0.0, shear), 0.0) if p.segments else prismatic[0]
    column = _Column(p, {0.0: base} | _upper_hinges(p, base, shear, hinge_of), [one.directions for one in prismatic])
    heights = _node_heights(p, column.hinges)
    links = _with_one_softening(column, [_link(column, heights, number) for number in range(len(heights) - 1)])
    directions = tuple(_whole_direction(column, links, axis) for axis in range(len(base.directions)))
    return replace(links[0], hinge=replace(base, directions=directions)), *links[1:]


def _upper_hinges(p: Properties, base: Hinge, shear: float, hinge_of: HingeOf) -> Hinges:
    """A hinge at each section that is weaker than the hinge below it, and that may yield before the pier fails."""
    candidates: Hinges = {}
    for height in critical_sections.candidate_heights(p, shear):
        above = critical_sections.cantilever_above(p, height, shear)
        if above.height > SHORTEST_CANTILEVER * above.section.depth:
            candidates[height] = hinge_of(above, height)
    strengths = np.min([[one.peak_force for one in hinge.directions] for hinge in (base, *candidates.values())], axis=0)
    margin = MAY_YIELD_IN_HIGHER_MODES if p.own_weight else MAY_YIELD
    found: Hinges = {}
    below_height, below = 0.0, base
    for height, hinge in candidates.items():
        weaker = (_yield_moments(hinge) < SAME_STRENGTH * _yield_moments(below)).any()
        if not (weaker and (_yield_forces(hinge) < margin * strengths).any()):
            continue
        if height < below_height + below.regularisation * below.length:  # one damaged length holds both
            if (_yield_forces(hinge) >= _yield_forces(below)).all():
                continue
            found.pop(below_height, None)
        found[height] = hinge
        below_height, below = height, hinge
    return found


def _yield_forces(hinge: Hinge) -> Array:
    return np.array([direction.yield_force for direction in hinge.directions])


def _yield_moments(hinge: Hinge) -> Array:
    return _yield_forces(hinge) * hinge.properties.height


def _node_heights(p: Properties, hinges: Hinges) -> list[float]:
    """The heights at which the links meet: the hinges, and evenly spaced masses that are not close to one."""
    spacing = p.height / MASSES
    of_the_masses = [spacing * number for number in range(1, MASSES)] if p.own_weight else []
    clear = [height for height in of_the_masses if all(abs(height - other) > spacing / 3 for other in hinges)]
    return sorted([*hinges, *clear, p.height])


def _bending(column: _Column, slices: body.Slices, start: float, axis: int, side: int) -> body.Bending:
    """The link's bending, as the displacement that it gives the pier's top against a force there."""
    own, height = [one.bending[side] for one in column.directions_of(slices, axis)], column.properties.height
    own_yield = own[0].yield_force * height / (height - start)
    constants = column.hinges[0.0].settings.constants
    backbone = slices.backbone([one.section for one in own], own_yield, column.yield_force(axis), constants)
    return replace(own[0], backbone=backbone)


def _shear_backbone(column: _Column, parts: list[_Part], axis: int, stronger: float) -> ShearBackbone:
    """The link's segments in series, as strong as the weakest of them."""
    backbones = [part.directions[axis].shear_backbone for part in parts]
    weakest = min(backbones, key=lambda backbone: backbone.peak.force)

    def under(force: float) -> Corner:
        fractions = [part.length / column.properties.height for part in parts]
        slides = [fraction * one.slide_under(force) for fraction, one in zip(fractions, backbones, strict=True)]
        return Corner(sum(slides), force)

    cracking, peak = under(min(backbone.cracking.force for backbone in backbones)), under(weakest.peak.force)
    softens = weakest.end.force < peak.force
    beyond_the_peak = weakest.end.displacement - weakest.peak.displacement if softens else peak.displacement
    end = Corner(peak.displacement + beyond_the_peak, weakest.end.force)
    return ShearBackbone(*(corner.scaled(stronger) for corner in (cracking, peak, end)))


def _elastic_turn(column: _Column, slices: body.Slices, start: float, lever: float, own: Direction, axis: int) -> float:
    """The spring's turn at the yield moment; infinite beside a hinge, whose length stands for that yielding."""
    height = column.properties.height
    moment = min(direction.yield_force for direction in column.directions_of(slices, axis)) * height
    if MAY_YIELD * column.peak_force(axis) * (height - start) > moment:
        return np.inf
    _, near, far = own.bending[0].backbone
    flexibility = (far.displacement - near.displacement) / (far.force - near.force)
    return (near.displacement + (moment / lever - near.force) * flexibility) / lever


def _link(column: _Column, heights: list[float], number: int) -> Link:
    start, end = heights[number : number + 2]
    slices, parts = column.slices(start, end), column.parts(start, end)
    weakest = min(parts, key=lambda part: min(direction.shear_strength for direction in part.directions))
    links_below = sum(weakest.segment.start < height <= start for height in heights)
    directions, flexibilities = [], []
    for axis, direction in enumerate(weakest.directions):
        push, pull = (_bending(column, slices, start, axis, side) for side in (0, 1))
        shear = _shear_backbone(column, parts, axis, 1 + IMPERFECTION * links_below)
        directions.append(replace(direction, bending=(push, pull), shear_backbone=shear))
        flexibilities.append(
            slices.flexibilities([one.bending[0].section for one in column.directions_of(slices, axis)])
        )
    # At this lever, one spring sways and turns the top as the slices do.
    lever = float(flexibilities[0] @ slices.levers**2 / (flexibilities[0] @ slices.levers))
    middles = [(low + high) / 2 for low, high in pairwise([*heights, heights[-1]])]
    return Link(
        start=start,
        end=end,
        hinge=column.hinges.get(start),
        settings=column.hinges[0.0].settings,
        directions=tuple(directions),
        lever=lever,
        lever_under_moment=lever,
        axial_stiffness=1 / sum(part.length / body.axial_rigidity(part.segment.section) for part in parts),
        torsional_stiffness=1 / sum(part.length / body.torsional_rigidity(part.segment.section) for part in parts),
        top_flexibility=tuple(float(each @ (1 - (slices.levers / lever) ** 2)) for each in flexibilities),
        weakest_height=weakest.low,
        weight=column.weight_between(*middles[number : number + 2]),
        elastic_turn=tuple(
            _elastic_turn(column, slices, start, lever, one, axis) for axis, one in enumerate(directions)
        ),
    )


def _with_one_softening(column: _Column, links: list[Link]) -> list[Link]:
    """The links, of which only the weakest in shear loses its strength, and only if the pier may load it so far.

    With several in series that soften, Newton's method finds false equilibria in which two slide opposite ways.
    """
    margin = MAY_YIELD_IN_HIGHER_MODES if column.properties.own_weight else MAY_FAIL_IN_SHEAR
    weakest = np.array([[direction.shear_strength for direction in link.directions] for link in links]).argmin(axis=0)

    def along(number: int, axis: int) -> Direction:
        direction = links[number].directions[axis]
        softens = number == weakest[axis] and direction.shear_strength < margin * column.peak_force(axis)
        if softens or len(links) == 1:
            return direction
        backbone = direction.shear_backbone
        return replace(direction, shear_backbone=backbone._replace(end=backbone.peak.scaled(FAR_BEYOND)))

    axes = range(len(weakest))
    return [replace(link, directions=tuple(along(number, axis) for axis in axes)) for number, link in enumerate(links)]


def _whole_direction(column: _Column, links: list[Link], axis: int) -> Direction:
    """The base's direction, with the first yield and the flexural strength of the whole pier."""
    force, displacement = column.yield_force(axis), 0.0
    for hinge in column.hinges.values():
        direction = hinge.directions[axis]
        displacement += direction.yield_by_rotation * force / direction.yield_force
    for direction in (link.directions[axis] for link in links):
        stronger = max(direction.bending, key=lambda side: side.yield_force)
        displacement += displacement_under(force, *stronger.backbone) + direction.shear_backbone.slide_under(force)
    displacement += force * column.properties.footing_flexibility
    base = column.hinges[0.0].directions[axis]
    return replace(base, yield_force=force, yield_displacement=displacement, peak_force=column.peak_force(axis))

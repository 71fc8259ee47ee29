"""The model of a pier with segments or with its own weight: a chain of links, with a hinge wherever one may form."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from rcfiber.arrays import Array
from rcfiber.model import body, critical_sections
from rcfiber.model.direction import Direction
from rcfiber.model.idealisation import Idealisation, Link, axial_rigidity
from rcfiber.model.shear_spring import Points
from rcfiber.pier.properties import Properties

MASSES = 8  # along the height
SAME_STRENGTH = 0.95  # of the yield moment of the hinge below, from which a section is left to that hinge
MAY_YIELD = 1.1  # a section's yield force over the pier's strength, under which it gets a hinge
MAY_YIELD_IN_HIGHER_MODES = 1.6
MAY_FAIL_IN_SHEAR = 1.25  # a link's shear strength over the pier's flexural one, under which it may fail
FAR_BEYOND = 1e3  # times its strength, to which a link that does not soften goes on
SHORTEST_CANTILEVER = 0.5  # in depths, above a hinge
IMPERFECTION = 0.01  # by which each link of a segment is stronger in shear than the one below, so that one fails alone
ModelOf = Callable[[Properties], Idealisation]
Hinges = dict[float, Idealisation]  # by height


@dataclass(frozen=True, eq=False)
class _Pier:
    """What the links are cut from."""

    p: Properties
    hinges: Hinges
    segments: list[Idealisation]  # each as a pier of the whole height

    def parts(self, start: float, end: float) -> list[tuple[Idealisation, float, float]]:
        """Each segment between two heights, with the heights between which it lies there."""
        pairs = zip(self.segments, self.p.spans, strict=True)
        found = [(model, max(own.start, start), min(own_end, end)) for model, (own, own_end) in pairs]
        return [(model, low, high) for model, low, high in found if high > low]

    def yield_force(self, axis: int) -> float:
        return min(hinge.directions[axis].yield_force for hinge in self.hinges.values())

    def peak_force(self, axis: int) -> float:
        return min(hinge.directions[axis].peak_force for hinge in self.hinges.values())

    def weight_between(self, start: float, end: float) -> float:
        return sum(model.properties.unit_weight * (high - low) for model, low, high in self.parts(start, end))


def in_links(p: Properties, model_of: ModelOf) -> Idealisation:
    """The base's model, with the links, and with the yield point and the strength of the whole pier."""
    segments = [model_of(p.prismatic(segment)) for segment in p.all_segments]
    shear = max(direction.peak_force for direction in segments[0].directions)
    base = model_of(critical_sections.cantilever_above(p, 0.0, shear)) if p.segments else segments[0]
    pier = _Pier(p, {0.0: base} | _upper_hinges(p, base, shear, model_of), segments)
    heights = _node_heights(p, pier.hinges)
    links = _with_one_softening(pier, [_link(pier, heights, number) for number in range(len(heights) - 1)])
    directions = tuple(_whole_direction(pier, links, axis) for axis in range(len(base.directions)))
    return replace(base, directions=directions, links=links, drawn=p)


def _upper_hinges(p: Properties, base: Idealisation, shear: float, model_of: ModelOf) -> Hinges:
    """A hinge at each section that is weaker than the hinge below it, and that may yield before the pier fails."""
    heights = critical_sections.candidate_heights(p, shear)
    sections = {height: critical_sections.cantilever_above(p, height, shear) for height in heights}
    candidates = {
        height: model_of(s) for height, s in sections.items() if s.height > SHORTEST_CANTILEVER * s.section.depth
    }
    strengths = np.min(
        [[direction.peak_force for direction in one.directions] for one in (base, *candidates.values())], axis=0
    )
    margin = MAY_YIELD_IN_HIGHER_MODES if p.own_weight else MAY_YIELD
    found: Hinges = {}
    below_height, below = 0.0, base
    for height, model in candidates.items():
        weaker = (_yield_moments(model) < SAME_STRENGTH * _yield_moments(below)).any()
        if not (weaker and (_yield_forces(model) < margin * strengths).any()):
            continue
        if height < below_height + below.regularisation * below.hinge_length:  # one damaged length holds both
            if (_yield_forces(model) >= _yield_forces(below)).all():
                continue
            found.pop(below_height, None)
        found[height] = model
        below_height, below = height, model
    return found


def _yield_forces(model: Idealisation) -> Array:
    return np.array([direction.yield_force for direction in model.directions])


def _yield_moments(model: Idealisation) -> Array:
    return _yield_forces(model) * model.properties.height


def _node_heights(p: Properties, hinges: Hinges) -> list[float]:
    """The heights at which the links meet: the hinges, and evenly spaced masses that are not close to one."""
    spacing = p.height / MASSES
    of_the_masses = [spacing * number for number in range(1, MASSES)] if p.own_weight else []
    clear = [height for height in of_the_masses if all(abs(height - other) > spacing / 3 for other in hinges)]
    return sorted([*hinges, *clear, p.height])


@dataclass(frozen=True, eq=False)
class _Slices:
    """The slices of a link that lie outside any hinge, over which its curvature is summed."""

    levers: Array  # from the pier's top
    length: float  # of each, as it counts
    models: list[Idealisation]

    def flexibilities(self, axis: int) -> Array:
        """The uncracked turn of each under a unit moment."""
        return self.length / np.array([model.directions[axis].bending[0].section.rigidity for model in self.models])

    def lever(self) -> float:
        """The place of a spring that sways and turns the top as the slices do."""
        flexibilities = self.flexibilities(0)
        return float(flexibilities @ self.levers**2 / (flexibilities @ self.levers))


def _slices(pier: _Pier, start: float, end: float) -> _Slices:
    p, base = pier.p, pier.hinges[0.0]
    hinge_top = max(height + hinge.hinge_length for height, hinge in pier.hinges.items() if height <= start)
    lowest = min(max(start, hinge_top), end - base.constants.floor * (end - start))
    heights = lowest + (np.arange(body.SLICES) + 0.5) / body.SLICES * (end - lowest)
    counted = body.counted_fraction(base.hinge_length, p.height, base.constants)
    models = [pier.segments[p.segment_number(height)] for height in heights]
    return _Slices(p.height - heights, counted * (end - lowest) / body.SLICES, models)


def _bending(pier: _Pier, slices: _Slices, start: float, axis: int, side: int) -> body.Bending:
    """The link's bending, as the displacement that it gives the pier's top against a force there."""
    own = [model.directions[axis].bending[side] for model in slices.models]
    constants, flexibilities = pier.hinges[0.0].constants, slices.flexibilities(axis)
    half_slice = (slices.levers[0] - slices.levers[1]) / 2

    def displacement(force: float) -> float:
        softness = [one.section.softness(force * lever) for one, lever in zip(own, slices.levers, strict=True)]
        return force * float(softness * flexibilities @ slices.levers**2)

    cracking_moments = np.array([one.section.cracking_moment for one in own])
    first_cracking = float((cracking_moments / (slices.levers + half_slice)).min())
    own_yield = own[0].yield_force * pier.p.height / (pier.p.height - start)
    corner_force = min(first_cracking, constants.latest_cracking * own_yield)
    second_force = max(pier.yield_force(axis), corner_force / constants.latest_cracking)
    return replace(own[0], points=body.backbone(displacement, corner_force, second_force))


def _shear_backbone(pier: _Pier, start: float, end: float, axis: int, stronger: float) -> Points:
    """The link's segments in series, as strong as the weakest of them."""
    directions = [(model.directions[axis], (high - low) / pier.p.height) for model, low, high in pier.parts(start, end)]
    weakest = min((direction for direction, _ in directions), key=lambda direction: direction.shear_strength)

    def slide(force: float) -> float:
        return sum(fraction * direction.slide_under(force) for direction, fraction in directions)

    cracking, strength = min(direction.shear_backbone[0][1] for direction, _ in directions), weakest.shear_strength
    last_slide, last_force = weakest.shear_backbone[2]
    softening = last_slide - weakest.slide_at_strength if last_force < strength else slide(strength)
    points = [(slide(cracking), cracking), (slide(strength), strength), (slide(strength) + softening, last_force)]
    return [(stronger * deformation, stronger * force) for deformation, force in points]


def _elastic_turn(pier: _Pier, slices: _Slices, start: float, direction: Direction, axis: int) -> float:
    """The spring's turn at the yield moment; infinite beside a hinge, whose length stands for that yielding."""
    moment = min(model.directions[axis].yield_force for model in slices.models) * pier.p.height
    if MAY_YIELD * pier.peak_force(axis) * (pier.p.height - start) > moment:
        return np.inf
    (near, near_force), (far, far_force) = direction.bending[0].points[1:]
    lever = slices.lever()
    return (near + (moment / lever - near_force) * (far - near) / (far_force - near_force)) / lever


def _link(pier: _Pier, heights: list[float], number: int) -> Link:
    start, end = heights[number : number + 2]
    slices, parts = _slices(pier, start, end), pier.parts(start, end)
    weakest, weakest_height, _ = min(
        parts, key=lambda part: min(direction.shear_strength for direction in part[0].directions)
    )
    links_below = sum(pier.p.all_segments[pier.segments.index(weakest)].start < height <= start for height in heights)
    directions, lever = [], slices.lever()
    for axis, direction in enumerate(weakest.directions):
        push, pull = (_bending(pier, slices, start, axis, side) for side in (0, 1))
        shear = _shear_backbone(pier, start, end, axis, 1 + IMPERFECTION * links_below)
        directions.append(replace(direction, bending=(push, pull), shear_backbone=shear))
    middles = [(low + high) / 2 for low, high in pairwise([*heights, heights[-1]])]
    flexibilities = [slices.flexibilities(axis) for axis in range(len(directions))]
    return Link(
        start=start,
        end=end,
        lever=lever,
        body=replace(weakest, directions=tuple(directions)),
        axial_stiffness=1 / sum((high - low) / axial_rigidity(model.properties.section) for model, low, high in parts),
        torsional_stiffness=1 / sum((high - low) / model.torsion for model, low, high in parts),
        hinge=pier.hinges.get(start) if start else None,
        weakest_height=weakest_height,
        weight=pier.weight_between(*middles[number : number + 2]),
        top_flexibility=tuple(float(each @ (1 - (slices.levers / lever) ** 2)) for each in flexibilities),
        elastic_turn=tuple(
            _elastic_turn(pier, slices, start, direction, axis) for axis, direction in enumerate(directions)
        ),
    )


def _with_one_softening(pier: _Pier, links: list[Link]) -> tuple[Link, ...]:
    """The links, of which only the weakest in shear loses its strength, and only if the pier may load it so far.

    With several in series that soften, Newton's method finds false equilibria in which two slide opposite ways.
    """
    margin = MAY_YIELD_IN_HIGHER_MODES if pier.p.own_weight else MAY_FAIL_IN_SHEAR
    strengths = np.array([[direction.shear_strength for direction in link.body.directions] for link in links])
    weakest = strengths.argmin(axis=0)

    def along(number: int, axis: int) -> Direction:
        direction = links[number].body.directions[axis]
        softens = number == weakest[axis] and direction.shear_strength < margin * pier.peak_force(axis)
        cracked, at_strength, _ = direction.shear_backbone
        far = FAR_BEYOND * at_strength[0], FAR_BEYOND * at_strength[1]
        return (
            direction if softens or len(links) == 1 else replace(direction, shear_backbone=[cracked, at_strength, far])
        )

    directions = [tuple(along(number, axis) for axis in range(len(weakest))) for number in range(len(links))]
    return tuple(
        replace(link, body=replace(link.body, directions=own)) for link, own in zip(links, directions, strict=True)
    )


def _whole_direction(pier: _Pier, links: tuple[Link, ...], axis: int) -> Direction:
    """The base's direction, with the first yield and the flexural strength of the whole pier."""
    force, displacement = pier.yield_force(axis), 0.0
    for hinge in pier.hinges.values():
        direction = hinge.directions[axis]
        displacement += direction.yield_by_rotation * force / direction.yield_force
    for direction in (link.body.directions[axis] for link in links):
        stronger = max(direction.bending, key=lambda side: side.yield_force)
        sways, forces = np.array([(0, 0), *stronger.points]).T
        displacement += float(np.interp(force, forces, sways)) + direction.slide_under(force)
    displacement += force * pier.p.footing_flexibility
    base = pier.hinges[0.0].directions[axis]
    return replace(base, yield_force=force, yield_displacement=displacement, peak_force=pier.peak_force(axis))

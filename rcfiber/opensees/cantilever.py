"""The pier between two nodes: pull-out spring and hinge at the base, and links for the body.

A model of two directions is built in three dimensions, and one of a plane in two.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from rcfiber.model.link import Link
from rcfiber.model.pier_model import PierModel
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.link_elements import add_body, add_diagonals
from rcfiber.opensees.pier_axes import Axes
from rcfiber.opensees.solver import Probe
from rcfiber.opensees.zero_length import add_foundation, add_hinge, add_pull_out

PARTS = ("pull_out", "hinge", "body", "shear")
FOOTING = "footing"  # a fifth part, of a pier on an elastic foundation


@dataclass(frozen=True)
class BuiltLink:
    """A link's nodes and elements."""

    link: Link
    foot: int  # the node under its hinge; without one, the same as `bottom`
    bottom: int
    top: int
    elements: tuple[int, ...]  # the body's, and that of any diagonal shear springs


@dataclass(frozen=True)
class Cantilever:
    footing: int | None  # the node above an elastic foundation
    links: list[BuiltLink]  # from the base up; the first has the base's hinge
    elements: dict[str, int]
    probes: dict[tuple[int, str], Probe]  # by the number of the hinge, from 0 at the base, and by the kind of damage

    @property
    def nodes(self) -> list[int]:
        """Its own nodes, without the two at its ends."""
        inner = [node for built in self.links for node in (built.foot, built.bottom)]
        return list(dict.fromkeys(filter(None, [self.footing, *inner])))

    def weights(self, own_weight: float) -> dict[int, float]:
        """The pier's own weight by node. What the links do not take lies just above the base's hinge."""
        lumped = {built.top: built.link.weight for built in self.links if built.link.weight}
        return {self.links[0].bottom: own_weight - sum(lumped.values())} | lumped if lumped else {}


def add_cantilever(
    b: Builder,
    model: PierModel,
    ends: tuple[int, int],
    at: Sequence[float],
    axes: Axes,
    free_top: bool = False,
    stiffness_damping: float = 0.0,
) -> Cantilever:
    """Add the pier's elements.

    `at` is the position of the base node, the first of `ends`. `axes` are the model's own. `stiffness_damping` is the
    damping of the body's bending over its uncracked stiffness, in s.
    """

    def node_at(height: float, comment: str = "") -> int:
        return b.node(*(np.array(at) + height * b.length * axes.up[: len(at)]), comment=comment)

    foot = node_at(0, "Above the pull-out spring")
    footing, elements = None, {}
    if model.foundation.is_elastic:
        footing = node_at(0, "Above the foundation's springs")
        elements[FOOTING] = add_foundation(b, model, (ends[0], footing), axes)
    elements["pull_out"] = add_pull_out(b, model.base, model.foundation.pull_out, (footing or ends[0], foot), axes)
    links = [link if free_top else replace(link, lever=link.lever_under_moment) for link in model.links]
    built: list[BuiltLink] = []
    probes: dict[tuple[int, str], Probe] = {}
    hinge_numbers = count()
    for number, link in enumerate(links, 1):
        ending, bottom = f"_{number}" if number > 1 else "", foot
        if link.hinge:
            bottom = node_at(link.start, "Above the hinge")
            elements[f"hinge{ending}"], watched = add_hinge(b, link.hinge, (foot, bottom), axes)
            hinge_number = next(hinge_numbers)
            probes |= {(hinge_number, kind): probe for kind, probe in watched.items()}
        top = ends[1] if number == len(links) else node_at(link.end, f"At a height of {link.end:.0f} mm")
        own = {f"body{ending}": add_body(b, link, (bottom, top), axes, stiffness_damping)}
        if diagonal := link.shear_backbones[1]:
            own[f"diagonals{ending}"] = add_diagonals(b, link, (bottom, top), axes.turned(45), diagonal)
        elements |= own
        built.append(BuiltLink(link, foot, bottom, top, tuple(own.values())))
        foot = top
    return Cantilever(footing, built, elements, probes)

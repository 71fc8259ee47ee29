"""How the pier is loaded, and the axes in which its model is therefore built."""

import math
from dataclasses import dataclass

from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties


@dataclass(frozen=True)
class LoadPath:
    """How the pier is to be loaded."""

    angle: float = 0.0  # degrees from the depth's direction to the push
    orbit: bool = False  # it goes as far across the push as along it
    free: bool = False  # it may go any way
    biaxial: bool = False  # it is known to be loaded on every face
    held: bool = False  # in its plane, even if its section is lopsided


IN_THE_PLANE = LoadPath()


@dataclass(frozen=True, eq=False)
class Frame:
    """The axes in which the model is built: the section's own that lie nearest to the push."""

    properties: Properties  # seen along the first of them
    heading: float  # degrees from that axis to the push, within ±45
    two_directions: bool


def frame_of(pier: Pier, p: Properties, load_path: LoadPath) -> Frame:
    """A round cage has no axes of its own, so it is turned all the way."""
    is_round = p.section.core.round and math.isclose(p.section.core.width, p.section.core.depth, rel_tol=0.01)
    turn = load_path.angle if is_round else 90 * round(load_path.angle / 90)
    turned = p.turned(turn) if turn else p
    may_be_lopsided = pier.section.points or pier.bars.positions or pier.bars.rings or load_path.angle % 180
    if load_path.held or load_path.orbit or load_path.free or load_path.angle % 90:
        one_plane = load_path.held
    elif pier.bars.layers and not load_path.angle % 180:  # layers say nothing of where their bars lie across
        one_plane = not pier.section.points or turned.section.outline.symmetric
    else:
        one_plane = not may_be_lopsided or turned.section.bends_in_one_plane
    return Frame(turned, load_path.angle - turn, not one_plane)

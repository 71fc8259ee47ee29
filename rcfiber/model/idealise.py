"""From a pier to its model."""

from dataclasses import replace

import numpy as np

from rcfiber.laws.constants import FITTED, Constants
from rcfiber.model import critical_sections
from rcfiber.model.direction import IN_THE_PLANE, Frame, LoadPath, frame_of
from rcfiber.model.factors import factored_constants, factored_properties
from rcfiber.model.idealisation import Idealisation
from rcfiber.model.law_options import Laws, choose
from rcfiber.model.links import in_links
from rcfiber.model.prismatic import prismatic
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import resolve

DRAWN_SECTIONS = 25


def idealise(
    pier: Pier,
    laws: Laws | None = None,
    constants: Constants = FITTED,
    flipped: bool = False,
    load_path: LoadPath = IN_THE_PLANE,
) -> Idealisation:
    """Build the model. It cannot see the pier's name, test, notes or protocol: they are not among its properties."""
    own_laws, options = laws or Laws(), choose(pier.model)
    drawn = factored_properties(resolve(pier)[0], options.factors)
    constants = factored_constants(constants, options.factors)
    frame = frame_of(pier, drawn.flipped() if flipped else drawn, load_path)

    def model_of(p: Properties) -> Idealisation:
        """The model of a section that runs all the way up. Above the footing, no bar pulls out of it."""
        own_options = options.model_copy(update={"pull_out": False}) if p.whole_height else options
        own_constants = replace(constants, footing_restraint=0.0) if p.whole_height else constants
        return prismatic(pier, replace(frame, properties=p), load_path, own_options, own_laws, own_constants)

    p = frame.properties
    return in_links(p, model_of) if p.segments or p.own_weight else model_of(p)


def strengths_up_the_height(pier: Pier, model: Idealisation) -> list[tuple[float, float, float, float]]:
    """Heights from the base up, each with its yield moment, its flexural strength and its intact shear strength."""
    p = model.drawn or model.properties
    shear = max(direction.peak_force for direction in model.directions)
    steps = np.array(critical_sections.candidate_heights(p, shear))
    heights = np.unique(np.r_[np.linspace(0, p.height - 1, DRAWN_SECTIONS), steps - 1, steps + 1].clip(0, p.height - 1))
    found = []
    for height in heights.tolist():
        section = replace(critical_sections.cantilever_above(p, height, shear), height=p.height)
        direction = prismatic(
            pier, Frame(section, 0.0, False), IN_THE_PLANE, model.options, Laws(), model.constants
        ).along
        found.append(
            (height, direction.yield_force * p.height, direction.peak_force * p.height, direction.strength.intact)
        )
    return found

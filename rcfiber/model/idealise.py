"""From a pier to its model."""

from dataclasses import replace

import numpy as np

from rcfiber.laws.constants import FITTED, Constants
from rcfiber.model import critical_sections
from rcfiber.model.chain import chain_of
from rcfiber.model.factors import factored_properties
from rcfiber.model.foundation import foundation_of
from rcfiber.model.law_options import Laws
from rcfiber.model.link import whole_body
from rcfiber.model.load_path import IN_THE_PLANE, Frame, LoadPath, frame_of
from rcfiber.model.model_settings import ModelSettings
from rcfiber.model.pier_model import PierModel
from rcfiber.model.plastic_hinge import Hinge, hinge_of
from rcfiber.model.user_laws import UserLaws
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
) -> PierModel:
    """Build the model. It cannot see the pier's name, test, notes or protocol: they are not among its properties."""
    settings, user = ModelSettings.of(pier.model, constants), UserLaws.of(laws, pier)
    drawn = factored_properties(resolve(pier)[0], settings.options.factors)
    frame = frame_of(pier, drawn.flipped() if flipped else drawn, load_path)

    def hinge_under(cantilever: Properties, height: float) -> Hinge:
        own_settings = settings.above_the_footing() if cantilever.whole_height else settings
        return hinge_of(replace(frame, properties=cantilever), load_path, own_settings, user.at(height))

    p = frame.properties
    links = chain_of(p, hinge_under) if p.segments or p.own_weight else (whole_body(hinge_under(p, 0.0)),)
    base = next(link.hinge for link in links if link.hinge)
    foundation = foundation_of(base.properties, base.materials, settings, user)
    return PierModel(p, load_path, frame.heading, foundation, links, user.names, tuple(user.mismatches(p)))


def strengths_up_the_height(pier: Pier, model: PierModel) -> list[tuple[float, float, float, float]]:
    """Heights from the base up, each with its yield moment, its flexural strength and its intact shear strength."""
    p = model.drawn
    shear = max(direction.peak_force for direction in model.directions)
    steps = np.array(critical_sections.candidate_heights(p, shear))
    heights = np.unique(np.r_[np.linspace(0, p.height - 1, DRAWN_SECTIONS), steps - 1, steps + 1].clip(0, p.height - 1))
    found = []
    for height in heights.tolist():
        cantilever = replace(critical_sections.cantilever_above(p, height, shear), height=p.height)
        (own,) = hinge_of(
            Frame(cantilever, 0.0, False), IN_THE_PLANE, model.settings, UserLaws(Laws(), pier)
        ).directions
        found.append((height, own.yield_force * p.height, own.peak_force * p.height, own.strength.intact))
    return found

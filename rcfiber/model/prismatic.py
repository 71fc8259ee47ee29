"""The model of a pier that has one section all the way up."""

import math
from dataclasses import replace
from numbers import Real

import numpy as np

from rcfiber.errors import refusal
from rcfiber.laws import hinge, steel
from rcfiber.laws.constants import Constants
from rcfiber.model import restraint
from rcfiber.model.bars import bars_of, shear_strains
from rcfiber.model.bond_slip import pull_out
from rcfiber.model.direction import Base, Direction, Frame, LoadPath, direction_of
from rcfiber.model.idealisation import Idealisation
from rcfiber.model.law_options import Laws
from rcfiber.model.materials import bar_law, hinge_materials, hoop_fracture_strain
from rcfiber.pier.options import Model
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties


def prismatic(
    pier: Pier, frame: Frame, load_path: LoadPath, options: Model, laws: Laws, constants: Constants
) -> Idealisation:
    """The model of the frame's section. Only the user's own laws see the `pier`, beside its `model.hinge_length`."""
    p = frame.properties
    length = _hinge_length(pier, p, laws)
    gauge = hinge.gauge_length(length, p.height)
    damaged = hinge.damage_length(
        p.height,
        p.section.depth,
        p.section.bar_diameter,
        p.section.steel.yield_strength,
        p.section.concrete_strength,
        constants,
    )
    regularisation = options.factors.deformation_capacity * damaged / length
    materials = hinge_materials(p.section, options, laws, pier, regularisation, constants)
    hoop_fracture = hoop_fracture_strain(p, materials, regularisation, constants)

    anchored_bars = replace(materials, bars=bar_law(p.section, options, laws, pier, 1.0, constants))
    slip = pull_out(p, options, laws, pier, anchored_bars, constants)
    anchored_length = slip.points[0][0] / materials.yield_strain if options.pull_out else 0.0
    lap = restraint.lap(p.section, p.splice_length) if p.splice_length and options.laws != "papers" else None
    base = Base(options, materials, length, gauge, regularisation, hoop_fracture, anchored_length, lap)

    directions = [direction_of(p, base, constants)]
    if frame.two_directions:
        directions.append(direction_of(p.turned(90), base, constants))
    brittle = _far_more_brittle(directions, base, constants) if load_path.free else None
    if brittle is not None:
        directions[brittle] = directions[brittle].failing_in_its_spring(constants)
    fractions = _fractions_of_the_sway(frame, load_path)
    loaded = [
        (direction, fractions[axis]) for axis, direction in enumerate(directions) if axis != brittle and fractions[axis]
    ]
    return Idealisation(
        properties=p,
        load_path=load_path,
        heading=frame.heading,
        options=options,
        constants=constants,
        own_laws=[name for name in ("concrete", "steel", "slip", "hinge_length") if getattr(laws, name)],
        hinge_length=length,
        gauge=gauge,
        regularisation=regularisation,
        materials=materials,
        hoop_fracture_strain=hoop_fracture if options.crushing and options.laws != "papers" else None,
        bars=bars_of(p.section, base, loaded, load_path.biaxial, constants),
        pull_out=slip,
        lap=lap,
        directions=tuple(directions),
        brittle_axis=brittle,
    )


def _fractions_of_the_sway(frame: Frame, load_path: LoadPath) -> tuple[float, float]:
    """How far the pier goes on each axis, against the first."""
    return 1.0, 1.0 if load_path.orbit or load_path.free else abs(math.tan(math.radians(frame.heading)))


def _far_more_brittle(directions: list[Direction], base: Base, constants: Constants) -> int | None:
    """The axis that fails in shear far sooner than the other would fail at all.

    The bars serve both directions. If they carried that failure, the other direction would fail with it.
    """
    rupture = steel.rupture_strain(
        directions[0].properties.section.steel.ultimate_strain, base.regularisation, constants
    )
    strains = [
        min(shear_strains(direction, base, constants)[0], rupture / constants.shear_fatigue) for direction in directions
    ]
    return int(np.argmin(strains)) if min(strains) < constants.brittle_direction * max(strains) else None


def _hinge_length(pier: Pier, p: Properties, laws: Laws) -> float:
    if not laws.hinge_length:
        return min(pier.model.hinge_length or hinge.hinge_length(p.height, p.section.depth), p.height)
    length = laws.hinge_length(pier)
    if not (isinstance(length, Real) and 1 <= float(length) <= pier.height):
        raise refusal("laws.hinge_length", f"must give a length from 1 mm to the height, not {length}")
    return min(float(length), p.height)

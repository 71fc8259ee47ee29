"""The fibre sections of the hinge and of the pull-out spring."""

from dataclasses import dataclass, field

import numpy as np

from rcfiber.model.body import torsional_rigidity
from rcfiber.model.foundation import PullOut
from rcfiber.model.plastic_hinge import Hinge
from rcfiber.opensees import concrete_materials, steel_materials
from rcfiber.opensees.commands import Builder
from rcfiber.pier.outline import outermost
from rcfiber.section import fibres

MOST_BAR_FIBRES = 500  # each is several fibres, and OpenSees holds 10,000 in a section
RESIDUAL = 1e-4  # of the bars' stiffness stays when all else has failed, so that the equations keep a solution
TRACE_LEVER = 0.4  # of the section's size, from its centroid to the fibres that keep it
RUBBLE_STIFFNESS = 0.05  # of the core's
RUBBLE_RESERVE = 3.0  # its axial strength over the squash load


@dataclass
class FibreSection:
    """The fibres of a section to be defined: each a distance across, a depth, an area and a material."""

    pieces: list[tuple[float, float, float, int]] = field(default_factory=list)
    probes: dict[str, tuple[int, ...]] = field(
        default_factory=dict
    )  # the outermost fibres of each sub-fibre that can fail

    def add(self, found: fibres.Fibres, material: int, fraction: float = 1.0, event: str = "") -> None:
        if event and found:
            points = np.array(found)[:, :2].round(6)
            self.probes.setdefault(event, tuple(len(self.pieces) + number for number in outermost(points, 8)))
        self.pieces += [(across, depth, fraction * area, material) for across, depth, area in found]

    def define(self, b: Builder, centre: tuple[float, float], torsion: float, comment: str) -> int:
        """Define the section about the gross centroid, where the axial load acts; OpenSees would take that of the
        fibres, bars and all.
        """
        twisting = ("-GJ", torsion) if b.dimensions == 3 else ()
        tag = b.define("section", "Fiber", "-noCentroid", *twisting, comment=comment)
        for across, depth, area, material in self.pieces:
            y, z = round(depth - centre[1], 6), round(across - centre[0], 6) + 0.0
            b.add("fiber", y * b.length, z * b.length, area * b.length**2, material)
        return tag


def far_apart(hinge: Hinge, across: float, along: float, area: float) -> fibres.Fibres:
    """Two fibres at these distances from the centroid, or four in two directions, that divide an area among them."""
    left, top = hinge.section.outline.centre
    sides = (-1, 1) if hinge.two_directions else (0,)
    return [(left + side * across, top + face * along, area / (2 * len(sides))) for face in (-1, 1) for side in sides]


def _faces(hinge: Hinge) -> fibres.Fibres:
    p = hinge.properties
    return far_apart(hinge, TRACE_LEVER * p.section.outline.width, TRACE_LEVER * p.section.depth, p.section.steel_area)


def _bars(hinge: Hinge, layers: int) -> fibres.Fibres:
    """The bars' fibres. In two directions there are twice as many fibres as layers in a plane."""
    if hinge.two_directions:
        return fibres.bars_as_points(hinge.section, min(max(2 * layers, 9), MOST_BAR_FIBRES))
    return fibres.bars(hinge.section, min(max(layers, 3), MOST_BAR_FIBRES))


def _add_core(b: Builder, hinge: Hinge, gauge: float, section: FibreSection, core: fibres.Fibres) -> None:
    confined = concrete_materials.of_a_hinge(b, hinge.materials.core, gauge, "Core concrete")
    if not hinge.hoops_break:
        section.add(core, confined)
        return
    failing = concrete_materials.lost_in_compression(b, confined, hinge.hoop_fracture_strain * gauge)
    constants = hinge.settings.constants
    section.add(core, failing, 1 - constants.core_residual)
    section.add(core, confined, constants.core_residual - constants.crack_contact)
    section.add(core, concrete_materials.crack_contact(b, hinge.section.plain_concrete, gauge), constants.crack_contact)


def _add_bars(b: Builder, hinge: Hinge, gauge: float, section: FibreSection, places: fibres.Fibres) -> None:
    """Add the bars. Losing their first sub-fibre marks buckling or a shear failure, and all but one fracture."""
    steel, bars = steel_materials.of_a_hinge(b, hinge, gauge), hinge.bars
    if not bars.fatigue:
        section.add(places, steel)
    events = {0: bars.fatigue_event, len(bars.fatigue) - 2: "fracture"}
    for number, curve in enumerate(bars.fatigue):
        sub_fibre = steel_materials.with_fatigue(b, steel, curve, bars.rupture_strain, gauge)
        section.add(places, sub_fibre, 1 / len(bars.fatigue), events.get(number, ""))


def _add_rubble(b: Builder, hinge: Hinge, gauge: float, section: FibreSection) -> None:
    """Add one fibre at the centroid. Its area is nominal: it carries any axial load within the concrete's strength."""
    own = hinge.section
    area = RUBBLE_RESERVE * own.squash_load / own.concrete_strength
    modulus = RUBBLE_STIFFNESS * own.concrete_modulus * own.core.area / area * b.stress / gauge
    strength, gap = -own.concrete_strength * b.stress, -hinge.collapse_strain * gauge
    comment = "Rubble, which carries the axial load after a collapse"
    section.add([(*own.outline.centre, area)], b.material("ElasticPPGap", modulus, strength, gap, comment=comment))


def of_a_hinge(b: Builder, hinge: Hinge, gauge: float) -> FibreSection:
    p, laws, strips, section = hinge.properties, hinge.materials, hinge.settings.options.strips, FibreSection()
    core, cover = (fibres.core_and_cover_cells if hinge.two_directions else fibres.core_and_cover)(p.section, strips)
    section.add(cover, concrete_materials.of_a_hinge(b, laws.cover, gauge, "Cover concrete"))
    _add_core(b, hinge, gauge, section, core)
    _add_bars(b, hinge, gauge, section, _bars(hinge, 3 * strips // 4))
    _add_rubble(b, hinge, gauge, section)
    trace = b.material(
        "Elastic", RESIDUAL * p.section.steel.modulus * (b.stress / gauge), comment="A trace of stiffness"
    )
    section.add(_faces(hinge), trace)
    return section


def of_the_pull_out(b: Builder, hinge: Hinge, pull_out: PullOut) -> FibreSection:
    section, strips = FibreSection(), hinge.settings.options.strips
    stress = hinge.materials.yield_strength
    slip = float(np.interp(stress, pull_out.bars.stresses, pull_out.bars.strains))
    concrete = (fibres.whole_cells if hinge.two_directions else fibres.whole)(hinge.section, 2 * strips // 3)
    section.add(concrete, concrete_materials.bearing(b, pull_out))
    section.add(_bars(hinge, strips // 2), steel_materials.slipping(b, pull_out.bars))
    section.add(_faces(hinge), b.material("Elastic", RESIDUAL * stress / slip * b.stress / b.length))
    return section


def for_a_beam(b: Builder, hinge: Hinge) -> int:
    """The hinge's section, whose deformations are a strain and curvatures."""
    return of_a_hinge(b, hinge, 1.0).define(
        b, hinge.section.outline.centre, torsional_rigidity(hinge.section) * b.force * b.length**2, ""
    )

"""The fibre sections of the hinge and of the pull-out spring."""

from dataclasses import dataclass, field

from rcfiber.mechanics.events import collapse_strain
from rcfiber.mechanics.model import Idealisation
from rcfiber.opensees import materials
from rcfiber.opensees.commands import Builder
from rcfiber.section import fibres

MOST_BAR_LAYERS = 500  # each is several fibres, and OpenSees holds 10,000 in a section
RESIDUAL = 1e-4  # of the bars' stiffness stays when all else has failed, so that the equations keep a solution


@dataclass
class Section:
    """Fibres to be, each a depth, an area and a material."""

    pieces: list[tuple[float, float, int]] = field(default_factory=list)
    probes: dict[str, tuple[int, ...]] = field(default_factory=dict)  # the outermost fibres of each mortal share

    def add(self, found: fibres.Fibres, material: int, share: float = 1.0, event: str = "") -> None:
        if event and found:
            self.probes.setdefault(event, (len(self.pieces), len(self.pieces) + len(found) - 1))
        self.pieces += [(depth, share * area, material) for depth, area in found]

    def define(self, b: Builder, centroid: float, torsion: float, comment: str) -> int:
        """About the gross centroid, where the axial load acts; OpenSees would take that of the fibres, bars and all."""
        tag = b.define(
            "section", "Fiber", "-noCentroid", *(("-GJ", torsion) if b.dimensions == 3 else ()), comment=comment
        )
        for depth, area, material in self.pieces:
            b.add("fiber", round(depth - centroid, 6) * b.length, 0.0, area * b.length**2, material)
        return tag


def _faces(model: Idealisation) -> fibres.Fibres:
    p = model.p
    return [(p.outline.centroid + side * 0.4 * p.depth, p.steel_area / 2) for side in (-1, 1)]


def hinge(b: Builder, model: Idealisation, gauge: float) -> Section:
    p, laws, strips, section = model.p, model.materials, model.options.strips, Section()
    core, cover = fibres.core_and_cover(p, strips)
    section.add(cover, materials.concrete(b, laws.cover, gauge, "Cover concrete"))
    confined = materials.concrete(b, laws.core, gauge, "Core concrete")
    for share in model.core_shares:
        section.add(core, materials.mortal(b, confined, share, gauge), share.size, share.event)
    layers = fibres.bars(p, min(max(3 * strips // 4, 3), MOST_BAR_LAYERS))
    for share in model.bar_shares:
        steel = materials.bar(b, laws, share, gauge)
        section.add(layers, materials.mortal(b, steel, share, gauge), share.size, share.event)

    unit = b.stress / gauge
    gap = 0.05 * p.concrete_modulus * unit, -1e3 * p.concrete_strength * b.stress, -collapse_strain(model) * gauge
    rubble = b.material("ElasticPPGap", *gap, comment="Rubble, which carries the axial load after a collapse")
    section.add([(p.outline.centroid, p.core.area)], rubble)
    section.add(_faces(model), b.material("Elastic", RESIDUAL * p.steel.modulus * unit, comment="A trace of stiffness"))
    return section


def pull_out(b: Builder, model: Idealisation) -> Section:
    section, strips = Section(), model.options.strips
    slip, stress = model.pull_out.points[0]
    section.add(fibres.whole(model.p, 2 * strips // 3), materials.bearing(b, model.pull_out))
    section.add(fibres.bars(model.p, max(strips // 2, 3)), materials.slip(b, model.pull_out))
    section.add(_faces(model), b.material("Elastic", RESIDUAL * stress / slip * b.stress / b.length))
    return section


def for_a_beam(b: Builder, model: Idealisation) -> int:
    """The hinge's section in true strain."""
    across, torsion = (rigidity * b.force * b.length**2 for rigidity in model.out_of_plane)
    tag = hinge(b, model, 1.0).define(b, model.p.outline.centroid, torsion, "")
    if b.dimensions == 3:  # two slight fibres, far out, give the other axis its rigidity and add none to the length
        far = 100 * model.p.depth * b.length
        slight = b.material("Elastic", across / (2 * far**2))
        for side in (-1, 1):
            b.add("fiber", 0.0, side * far, 1.0, slight)
    return tag

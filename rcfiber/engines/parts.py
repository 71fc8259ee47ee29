"""The parts of a pier that can be taken alone: their models, their commands, and what each leaves out."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from rcfiber.engines.tested_piers import as_built_warnings, biaxial_warnings, plain_bar_warnings
from rcfiber.messages import Message, Topic, kn, mm, warning
from rcfiber.model.idealise import idealise
from rcfiber.model.law_options import Laws, with_published_laws
from rcfiber.model.load_path import LoadPath
from rcfiber.model.pier_model import PierModel
from rcfiber.opensees import concrete_materials, sections, steel_materials, zero_length
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.pier_axes import Axes
from rcfiber.pier.pier import Pier, require_pier

_NO_LAP = "the published steel has no lap splice, so the strength and the ductility may be overestimated"


class PartName(StrEnum):
    MATERIALS = "materials"
    SECTION = "section"
    HINGE = "hinge"
    PULL_OUT = "pull-out"

    @property
    def is_published(self) -> bool:
        """Whether the part has the published laws, not regularised, whichever laws the pier's model has."""
        return self in (PartName.MATERIALS, PartName.PULL_OUT)


def load_path_in(dimensions: int) -> LoadPath:
    """In a 3D model the pier may move in any direction. In a 2D one it is held in its plane, whatever its section."""
    return LoadPath(free=True) if dimensions == 3 else LoadPath(held=True)


@dataclass(frozen=True, eq=False)
class Part:
    name: PartName
    pier: Pier
    model: PierModel

    @classmethod
    def of(cls, name: PartName, pier: Pier, laws: Laws | None, dimensions: int) -> "Part":
        modelled = with_published_laws(require_pier(pier)) if name.is_published else require_pier(pier)
        return cls(name, pier, idealise(modelled, laws, load_path=load_path_in(dimensions)))

    def add_materials(self, b: Builder) -> dict[str, int]:
        materials = self.model.base.materials
        return {
            "cover": concrete_materials.of_a_hinge(b, materials.cover, 1.0, "Cover concrete"),
            "core": concrete_materials.of_a_hinge(b, materials.core, 1.0, "Core concrete"),
            "steel": steel_materials.alone(b, materials.bars, "Bars"),
            "slip": steel_materials.slipping(b, self.model.foundation.pull_out.bars),
        }

    def add_section(self, b: Builder) -> int:
        return sections.for_a_beam(b, self.model.base)

    def add_element(self, b: Builder, nodes: tuple[int, int], axes: Axes) -> int:
        """Add the hinge or the pull-out spring, between two nodes at one point."""
        if self.name is PartName.HINGE:
            return zero_length.add_hinge(b, self.model.base, nodes, axes)[0]
        return zero_length.add_pull_out(b, self.model.base, self.model.foundation.pull_out, nodes, axes)

    def warnings(self) -> Iterator[Message]:
        """The warnings of what the pier has, and the part leaves out."""
        pier = self.pier
        if pier.segments:
            yield warning(
                Topic.INCOMPLETE, "this part is that of the base alone, and the pier's segments are not in it"
            )
        yield from self._of_the_shear()
        if not self.name.is_published:
            yield from self._of_the_hinge()
            return
        yield from self.model.law_warnings
        yield from plain_bar_warnings(pier)
        if pier.model.factors.in_use:
            yield warning(Topic.UNUSED_KEY, "model.factors is not used: this part has the published laws")
        if pier.bars.splice_length and self.name is PartName.MATERIALS:
            yield warning(Topic.UNUSED_KEY, "bars.splice_length is not used: " + _NO_LAP)
        if self.model.foundation.is_elastic and self.name is PartName.PULL_OUT:
            yield warning(Topic.UNUSED_KEY, "the footing's sway and rotation stiffnesses are not in this spring")

    def _of_the_hinge(self) -> Iterator[Message]:
        model = self.model
        yield from as_built_warnings(self.pier, model)
        yield from biaxial_warnings(model)
        if self.pier.bars.splice_length and not model.base.lap:
            yield warning(Topic.UNUSED_KEY, "bars.splice_length is not used: " + _NO_LAP)
        for height, _ in model.hinges[1:]:
            yield warning(Topic.DAMAGE, "the pier may also yield {height:.0f} above its footing", height=mm(height))

    def _of_the_shear(self) -> Iterator[Message]:
        model = self.model
        for axis, direction in enumerate(model.directions):
            where = " across the push" if axis else ""
            strength = min(link.directions[axis].strength.intact for link in model.links)
            if strength < direction.peak_force:
                text = (
                    "the shear strength{where}, {shear:.0f}, is less than the force at the flexural strength, "
                    "{flexure:.0f}; this part has no shear spring and so overestimates the strength: use add_pier"
                )
                yield warning(
                    Topic.DAMAGE, text, where=where, shear=kn(strength / 1e3), flexure=kn(direction.peak_force / 1e3)
                )

"""A pier as the calculations see it: every default filled in, in N, mm and MPa, compression positive."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from rcfiber.laws.law import unchecked
from rcfiber.laws.slip import FourLineSlip
from rcfiber.pier.cross_section import CrossSection


@dataclass(frozen=True, eq=False)
class Segment:
    """A length of the pier that has one cross-section. Its loads are those at its start."""

    start: float  # above the footing
    section: CrossSection
    axial_load: float
    own_weight: float = 0.0  # the part of the axial load that is the pier's own weight
    unit_weight: float = 0.0  # N for each mm of height; zero without `self_weight`


@dataclass(frozen=True, eq=False)
class Properties:
    """A cantilever. Its `section` and its loads are those at its base."""

    height: float
    axial_load: float
    section: CrossSection
    footing_strength: float
    splice_length: float | None = None  # of a lap that starts at the footing
    footing_rotation_stiffness: float | None = None  # N mm a radian; None is rigid
    footing_sway_stiffness: float | None = None  # N a mm
    unit_weight: float = 0.0  # N for each mm of height; zero without `self_weight`
    own_weight: float = 0.0  # the part of the axial load that is the pier's own weight
    segments: tuple[Segment, ...] = ()  # above the base's own, from the lowest up
    whole_height: float | None = None  # of the pier, where these are of its part above a hinge

    @property
    def shear_span(self) -> float:
        return self.whole_height or self.height

    @property
    def top_load(self) -> float:
        return self.axial_load - self.own_weight

    @property
    def footing_flexibility(self) -> float:
        """The displacement at the load that the foundation gives for each N there."""
        by_sway = 1 / self.footing_sway_stiffness if self.footing_sway_stiffness else 0.0
        by_rotation = self.height**2 / self.footing_rotation_stiffness if self.footing_rotation_stiffness else 0.0
        return by_sway + by_rotation

    @property
    def axial_stress(self) -> float:
        return self.axial_load / self.section.outline.area

    @property
    def axial_ratio(self) -> float:
        return self.axial_stress / self.section.concrete_strength

    def four_line_slip(self, diameter: float) -> FourLineSlip:
        """The slip law of the outer bars, for the diameter that is taken to govern their bond."""
        bar = {"steel": self.section.steel, "diameter": diameter, "spacing": self.section.cage.outer_spacing}
        return unchecked(FourLineSlip, **bar, footing_strength=self.footing_strength)

    @property
    def all_segments(self) -> tuple[Segment, ...]:
        """The base's segment, and then those above it."""
        return Segment(0.0, self.section, self.axial_load, self.own_weight, self.unit_weight), *self.segments

    @property
    def spans(self) -> list[tuple[Segment, float]]:
        """Each of `all_segments`, with the height at which it ends."""
        return list(zip(self.all_segments, [*(segment.start for segment in self.segments), self.height], strict=True))

    def segment_number(self, height: float) -> int:
        """The place in `all_segments` of the segment at a height."""
        return sum(segment.start <= height for segment in self.segments)

    def prismatic(self, segment: Segment) -> "Properties":
        """A cantilever of the same height that has the section and the loads of one segment all the way up."""
        if not segment.start:
            return replace(self, segments=())
        return Properties(
            height=self.height,
            axial_load=segment.axial_load,
            section=segment.section,
            footing_strength=segment.section.concrete_strength,
            unit_weight=segment.unit_weight,
            own_weight=segment.own_weight,
        )

    def with_sections(self, change: Callable[[CrossSection], CrossSection]) -> "Properties":
        """The pier with the same change made to each of its cross-sections."""
        segments = tuple(replace(segment, section=change(segment.section)) for segment in self.segments)
        return replace(self, section=change(self.section), segments=segments)

    def flipped(self) -> "Properties":
        """The pier mirrored, as a negative push sees it."""
        return self.with_sections(CrossSection.flipped)

    def turned(self, degrees: float) -> "Properties":
        """The pier as a push at this angle from the depth's direction sees it."""
        return self.with_sections(lambda section: section.turned(degrees))

"""The sections of a pier with segments at which it may yield, with the bars and the ties that act there."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from rcfiber.laws import cut_off
from rcfiber.pier.cage import Cage
from rcfiber.pier.cross_section import CrossSection
from rcfiber.pier.properties import Properties, Segment

FEWER_BARS = 0.999  # of the steel area below, under which a segment has cut some bars off
CRACK_START = 0.5  # effective depths above a hinge's section, up to which its diagonal crack may start
SAME_TIES = 0.999  # the ties along a crack count as lighter below this fraction of the section's own tie force
LEAST_TIES = 0.001  # the fraction of that force that is used where the crack crosses no ties


def _last_tension(below: CrossSection, end: float, shear: float) -> float:
    """The height under which bars that are cut off at `end` start to take tension."""
    return end - cut_off.tension_shift(below.effective_depth, below.transverse.shear_force / shear)


def candidate_heights(p: Properties, shear: float) -> list[float]:
    """The heights at which the flexural strength may step down. `shear` is the pier's at its strength."""
    heights = set()
    for below, above in pairwise(p.all_segments):
        heights.add(above.start)
        if above.section.steel_area < FEWER_BARS * below.section.steel_area:
            heights.add(_last_tension(below.section, above.start, shear))
    return sorted(height for height in heights if height > 0)


def _acting_bars(segments: Sequence[Segment], height: float, shear: float) -> Cage:
    """The first segment's bars, of which those that are cut off count as far as they are developed here."""
    own, higher = segments[0].section, segments[1:]
    if not higher:
        return own.cage
    going_on = _acting_bars(higher, height, shear)
    length = cut_off.development_length(own.bar_diameter, own.steel.yield_strength, own.concrete_strength)
    developed = float(np.clip((_last_tension(own, higher[0].start, shear) - height) / length, 0, 1))
    if developed == 1 or going_on.areas.sum() >= FEWER_BARS * own.steel_area:
        return own.cage
    return own.cage.with_areas(developed * own.cage.areas + (1 - developed) * own.cage.areas_of(going_on))


def _with_crossed_ties(p: Properties, own: CrossSection, height: float) -> CrossSection:
    """The section with lighter ties, if the crack of a hinge at this height crosses lighter ones above."""
    starts = height, min(height + CRACK_START * own.effective_depth, (height + p.height) / 2)
    return min((_with_mean_ties(p, own, start) for start in starts), key=lambda section: section.transverse.shear_force)


def _with_mean_ties(p: Properties, own: CrossSection, start: float) -> CrossSection:
    """The section with the mean force and the mean spacing of the ties that a crack at 45° from `start` crosses."""
    if not own.transverse.shear_force:
        return own
    top = min(start + own.effective_depth, p.height)
    fractions = np.array([max(min(end, top) - max(segment.start, start), 0) for segment, end in p.spans])
    fractions = fractions / (top - start)
    sections = [segment.section for segment, _ in p.spans]
    force = fractions @ [section.transverse.shear_force / section.core.depth for section in sections]
    lighter = float(force) / (own.transverse.shear_force / own.core.depth)
    if lighter > SAME_TIES:
        return own
    lighter, spacing = max(lighter, LEAST_TIES), own.transverse.spacing
    spacings = [min(section.transverse.spacing, own.depth + spacing) for section in sections]
    wider = float(np.clip(fractions @ spacings / spacing, 1, 1 / lighter))
    return own.with_scaled_ties(spacing=wider, area=lighter * wider)


def cantilever_above(p: Properties, height: float, shear: float) -> Properties:
    """The part of the pier above a height, as a prismatic cantilever with the section that acts at that height."""
    segments = p.all_segments[p.segment_number(height) :]
    own = segments[0]
    section = replace(_with_crossed_ties(p, own.section, height), cage=_acting_bars(segments, height, shear))
    whole = replace(p.prismatic(own), section=section)
    if not height:
        return whole
    weight_below = own.unit_weight * (height - own.start)
    return replace(
        whole,
        height=p.height - height,
        whole_height=p.height,
        axial_load=own.axial_load - weight_below,
        own_weight=own.own_weight - weight_below,
        splice_length=None,
        footing_rotation_stiffness=None,
        footing_sway_stiffness=None,
    )

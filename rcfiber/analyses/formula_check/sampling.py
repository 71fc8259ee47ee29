"""Seeded random piers inside a formula's stated range."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcfiber.engines.cyclic.loading import cycles_of
from rcfiber.engines.cyclic.predictions import COMPARED
from rcfiber.errors import InputError, Problem, bad_argument, refusal
from rcfiber.formulas import catalogue
from rcfiber.io.pier_table import Entry
from rcfiber.pier import keys
from rcfiber.pier.pier import Pier
from rcfiber.pier.properties import Properties
from rcfiber.pier.resolve import resolve

Span = tuple[float, float]
MOST_DRAWS = 300  # for one pier
STANDARD = {"drifts": [0.0025, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12], "cycles": 2}


@dataclass(frozen=True)
class Population:
    """Where piers are drawn, before those outside the formula's range are thrown away.

    What a formula's range leaves open is that of ordinary tested columns. Ratios are fractions.
    """

    depth: Span = (300, 900)
    span_ratio: Span = (2, 6)  # over the effective depth
    axial_ratio: Span = (0, 0.4)
    strength: Span = (20, 50)
    yield_strength: Span = (300, 480)
    tension_ratio: Span = (0.004, 0.014)
    tie_ratio: Span = (0.001, 0.012)
    bar_ratio: Span = (0.025, 0.06)  # the diameter over the depth
    round_fraction: float = 0.0
    protocol: Mapping[str, Any] = field(default_factory=lambda: STANDARD)


_THREE_CYCLES = {"kind": "multiples", "cycles": 3}
POPULATIONS = {
    "ishibashi2002": Population(
        depth=(320, 2400),
        span_ratio=(3.19, 5.56),
        axial_ratio=(0, 0.2),
        strength=(19, 36),
        yield_strength=(350, 400),
        tension_ratio=(0.0029, 0.0107),
        tie_ratio=(0.001, 0.0166),
        bar_ratio=(0.011, 0.048),
        protocol=_THREE_CYCLES,
    ),
    "ishibashi2000": Population(
        span_ratio=(2.5, 5.5),
        axial_ratio=(0, 0.2),
        strength=(19, 36),
        yield_strength=(350, 400),
        tension_ratio=(0.004, 0.011),
        tie_ratio=(0.001, 0.006),
        bar_ratio=(0.025, 0.048),
        protocol=_THREE_CYCLES,
    ),
    "machida1987": Population(
        depth=(135, 400),
        span_ratio=(3, 6),
        axial_ratio=(0, 0.12),
        strength=(12.6, 55.4),
        tension_ratio=(0.0059, 0.0166),
        tie_ratio=(0.0004, 0.0024),
        bar_ratio=(0.04, 0.085),
        protocol={"kind": "multiples", "cycles": 10},
    ),
    "wang": Population(span_ratio=(1.1, 9), axial_ratio=(0, 0.6), strength=(18, 60), tension_ratio=(0.003, 0.025)),
    "sugano": Population(span_ratio=(2.2, 5.5), axial_ratio=(0, 0.55), tension_ratio=(0.0045, 0.025)),
    "priestley": Population(span_ratio=(2, 9), round_fraction=0.5),
    "elwood_moehle": Population(
        span_ratio=(2, 4),
        axial_ratio=(0, 0.6),
        strength=(14, 45),
        tension_ratio=(0.005, 0.016),
        tie_ratio=(0.001, 0.0065),
    ),
    "berry_eberhard": Population(span_ratio=(3, 9), axial_ratio=(0, 0.5), tie_ratio=(0.003, 0.015), round_fraction=0.5),
    "asce41": Population(axial_ratio=(0, 0.6), tie_ratio=(0.0005, 0.0175), round_fraction=0.5),
    "caltrans": Population(span_ratio=(3, 9), axial_ratio=(0, 0.22), tie_ratio=(0.003, 0.012), round_fraction=0.5),
    "eurocode8": Population(span_ratio=(2.5, 8), axial_ratio=(0, 0.5)),
}


def inputs_of(p: Properties) -> dict[str, float]:
    """The inputs along which a formula's error is followed."""
    section = p.section
    return {
        "depth [mm]": section.depth,
        "span over depth": p.height / section.depth,
        "axial load ratio": p.axial_ratio,
        "concrete strength [MPa]": section.concrete_strength,
        "yield strength [MPa]": section.steel.yield_strength,
        "steel ratio [%]": 100 * section.steel_area / section.outline.area,
        "tie ratio [%]": 100 * section.tie_ratio,
        "bar diameter over depth": section.bar_diameter / section.depth,
    }


def checked_spans(vary: Mapping[str, Any]) -> dict[str, Span]:
    """The ranges of the varied keys, in the schema's units. Raises InputError with every mistake."""
    spans, problems = {}, []
    for key, ends in vary.items():
        known = keys.lookup(key)
        try:
            if not known:
                raise ValueError(keys.unknown(key))
            if not known.quantity or key.startswith("test."):
                raise ValueError("cannot be varied: it is no number of the pier")
            if isinstance(ends, str) or len(ends) != 2:
                raise ValueError("needs a low and a high value")
            low, high = map(known.quantity.read, ends)
            if low > high:
                raise ValueError(f"its low value, {low:g}, is above its high one")
            spans[key] = low, high
        except (ValueError, TypeError) as error:
            problems.append(Problem(key, str(error)))
    if problems:
        raise InputError(problems)
    return spans


def sample(formula: str | None, count: int, seed: int, spans: Mapping[str, Span]) -> list[Entry]:
    """Draw the piers.

    Each pier has its own stream of numbers, so a larger count keeps the piers of a smaller one.

    A pier is drawn inside the formula's range, and its keys in `spans` are then drawn anew, whatever that range.
    """
    return [
        Entry(_one(formula, np.random.default_rng([seed, number]), spans).to_dict() | {"name": f"pier-{number}"})
        for number in range(1, count + 1)
    ]


def _one(formula: str | None, random: np.random.Generator, spans: Mapping[str, Span]) -> Pier:
    population, mistake = POPULATIONS.get(formula or "", Population()), ""
    for _ in range(MOST_DRAWS):
        try:
            pier = _draw(population, random)
            if formula and not _in_range(formula, pier):
                continue
            return pier.replace({key: _within(key, span, random) for key, span in spans.items()}) if spans else pier
        except InputError as error:
            mistake = str(error.problems[0])
    raise bad_argument("vary", f"none of {MOST_DRAWS} piers drawn with these ranges can be built: {mistake}")


def _within(key: str, span: Span, random: np.random.Generator) -> float:
    known = keys.lookup(key)
    if known and known.quantity and known.quantity.whole:
        return int(random.integers(int(span[0]), int(span[1]) + 1))
    return float(f"{random.uniform(*span):.6g}")


def _in_range(formula: str, pier: Pier) -> bool:
    found = catalogue.evaluate(formula, resolve(pier)[0], cycles_of(pier))
    return not found["out_of_range"] and found[COMPARED[formula][0]] is not None


def _draw(population: Population, random: np.random.Generator) -> Pier:
    def evenly(span: Span) -> float:
        return float(random.uniform(*span))

    def by_ratio(span: Span) -> float:
        return math.exp(evenly((math.log(span[0]), math.log(span[1]))))

    depth, is_round = round(by_ratio(population.depth)), random.random() < population.round_fraction
    bar = round(min(depth * by_ratio(population.bar_ratio), 51), 1)
    inset = round(max(min(0.1 * depth, 100), 1.6 * bar), 1)
    effective_depth, strength = depth - inset, round(evenly(population.strength), 1)
    bar_count = by_ratio(population.tension_ratio) * depth * effective_depth / (math.pi / 4 * bar**2)
    per_face = max(round(bar_count), 2)
    legs = 2 if is_round else int(random.integers(2, max(min(per_face, 2 + depth // 300), 2) + 1))
    tie = round(bar * evenly((0.3, 0.7)), 1)
    spacing = legs * math.pi / 4 * tie**2 / (depth * by_ratio(population.tie_ratio))
    if not 3 * tie <= spacing <= 0.8 * effective_depth:
        raise refusal("ties.spacing", "is not practical")
    yield_strength = round(evenly(population.yield_strength))
    section = {"shape": "circle", "diameter": depth} if is_round else {"width": depth, "depth": depth}
    pattern = {"count": max(3 * per_face, 6)} if is_round else {"per_face": per_face, "per_side": per_face - 2}
    area = depth**2 * (math.pi / 4 if is_round else 1)
    return Pier(
        height=round(evenly(population.span_ratio) * effective_depth),
        axial_load=round(evenly(population.axial_ratio) * strength * area / 1e3, 1),
        section=section,
        concrete={"strength": strength},
        bars=pattern | {"diameter": bar, "inset": inset, "yield_strength": yield_strength},
        ties={"diameter": tie, "spacing": round(spacing, 1), **({} if is_round else {"legs": legs})},
        protocol=dict(population.protocol),
    )

"""Seeded piers of the size that bridges have, detailed to fail in flexure."""

import math

import numpy as np
import pandas as pd

import rcfiber
from rcfiber.pier.resolve import resolve


def full_size_pier(seed: int) -> rcfiber.Pier:
    """A circle or a rectangle of 1.2 to 2.5 m, with 1 to 2.5% of bars and 0.5 to 1.5% of ties by volume."""
    random = np.random.default_rng([19, seed])
    depth, bar = round(random.uniform(1200, 2500), -1), float(random.choice([29, 32, 36, 43]))
    is_round, width = random.random() < 0.5, round(depth * random.uniform(0.7, 1.3), -1)
    area = math.pi / 4 * depth**2 if is_round else width * depth
    perimeter = math.pi * (depth - 200) if is_round else 2 * (width + depth - 400)
    count = min(random.uniform(0.01, 0.025) * area / (math.pi / 4 * bar**2), perimeter / (2.2 * bar))
    spacing, volumetric_ratio = round(random.uniform(90, 160)), random.uniform(0.005, 0.015)
    legs = 2 if is_round else int(random.integers(4, 7))
    tie_area = volumetric_ratio * spacing * (depth - 100) / (2 * legs)
    per_face = round(count / 2 * width / (width + depth))
    strength, yield_strength = round(random.uniform(25, 45)), round(random.uniform(380, 500))
    return rcfiber.Pier(
        name=f"full-size-{seed}",
        height=round(depth * random.uniform(3.5, 7)),
        axial_load=round(random.uniform(0.04, 0.25) * strength * area / 1e3),
        section={"cover": 50}
        | ({"shape": "circle", "diameter": depth} if is_round else {"width": width, "depth": depth}),
        concrete={"strength": strength},
        bars={"diameter": bar, "yield_strength": yield_strength, "tensile_strength": round(1.4 * yield_strength)}
        | ({"count": round(count)} if is_round else {"per_face": per_face, "per_side": round(count / 2) - per_face}),
        ties={"diameter": round(math.sqrt(4 / math.pi * tie_area), 1), "spacing": spacing}
        | ({} if is_round else {"legs": legs}),
    )


def with_axial_ratio(pier: rcfiber.Pier, ratio: float) -> rcfiber.Pier:
    p = resolve(pier)[0]
    return pier.replace({"axial_load": ratio * p.section.concrete_strength * p.section.outline.area / 1e3})


def ultimates(piers: list[rcfiber.Pier]) -> pd.DataFrame:
    """Each pier's ultimate displacement and failure. One that never failed counts as the end of its protocol."""
    rows = rcfiber.batch([pier.replace({"name": f"pier-{number}"}) for number, pier in enumerate(piers)])
    ends = pd.Series([pier.height * max(pier.protocol.drifts or [pier.protocol.drift_limit]) for pier in piers])
    ultimate = rows["simulation.ultimate_displacement [mm]"].astype(float).fillna(ends)
    return pd.DataFrame({"ultimate": ultimate, "failure": rows["simulation.failure"], "completed": rows.completed})

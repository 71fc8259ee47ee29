"""A seeded table of square laboratory columns, which both rcfiber and the peer can run."""

import numpy as np
import pandas as pd


def columns(count: int, seed: int = 0) -> pd.DataFrame:
    random = np.random.default_rng(seed)
    size, strength = random.uniform(300, 600, count).round(), random.uniform(25, 45, count).round()
    table = {
        "name": [f"c{number}" for number in range(count)],
        "height": (size * random.uniform(3, 6, count)).round(),
        "axial_load": (random.uniform(0.05, 0.3, count) * strength * size**2 / 1e3).round(),
        "section.width": size,
        "section.depth": size,
        "concrete.strength": strength,
        "bars.diameter": (size * random.uniform(0.035, 0.05, count)).round(),
        "bars.inset": (0.11 * size).round(),
        "bars.per_face": 4,
        "bars.per_side": 2,
        "bars.yield_strength": random.uniform(350, 500, count).round(),
        "ties.diameter": (0.025 * size).round(),
        "ties.spacing": (size * random.uniform(0.12, 0.3, count)).round(),
        "protocol.drifts": "0.0025 0.005 0.01 0.015 0.02 0.03 0.04 0.05 0.06",
        "protocol.cycles": 2,
    }
    return pd.DataFrame(table)

"""How far a quarter of the step, or 2% on any one input, moves the ultimate displacement of seeded piers."""

import argparse
import sys

import numpy as np
import pandas as pd

import rcfiber
from benchmarks.random_piers import random_piers
from validation.full_size import full_size_pier, ultimates

INPUTS = """height axial_load section.width section.depth section.diameter section.cover concrete.strength bars.diameter
bars.yield_strength bars.tensile_strength ties.diameter ties.spacing ties.yield_strength"""
LARGEST_MOVE = 0.1


def changes_of(pier: rcfiber.Pier, random: np.random.Generator) -> dict[str, dict[str, float]]:
    """A quarter of the step, and each input that the pier gives, up or down by 2%."""
    changes = {"step": {"model.step_scale": 0.25}}
    for key in INPUTS.split():
        table, _, name = key.rpartition(".")
        if value := getattr(getattr(pier, table) if table else pier, name, None):
            changes[key] = {key: value * random.choice([0.98, 1.02])}
    return changes


def moves(piers: list[rcfiber.Pier]) -> pd.DataFrame:
    """The relative move of the ultimate displacement, with a row for each pier and a column for each change."""
    random, variants = np.random.default_rng(0), {}
    for number, pier in enumerate(piers):
        for name, change in ({"none": {}} | changes_of(pier, random)).items():
            try:
                variants[number, name] = pier.replace(change)
            except rcfiber.InputError:  # its bars no longer fit
                continue
    found = ultimates(list(variants.values())).ultimate.set_axis(pd.MultiIndex.from_tuples(variants)).unstack()
    return (found.drop(columns="none").div(found["none"], axis=0) - 1).abs()


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.sensitivity", description=__doc__)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--piers", choices=["full-size", "random"], default="full-size")
    parser.add_argument("--orbits", action="store_true", help="load them in two directions")
    options = parser.parse_args()
    if options.piers == "random":
        piers = random_piers(options.count, orbits=options.orbits)
    else:
        ways = [{"protocol.angle": 45}, {"protocol.orbit": "circle"}] if options.orbits else [{}]
        piers = [
            full_size_pier(seed).replace({"protocol.cycles": 2} | ways[seed % len(ways)])
            for seed in range(options.count)
        ]
    table = moves(piers)
    steady = (table < LARGEST_MOVE).astype(float).where(table.notna())
    print(pd.DataFrame({"within 10%": steady.mean(), "largest move": table.max()}).round(3).to_string())
    print(f"No change moves the ultimate by 10% in {steady.min(axis=1).mean():.0%} of the piers")
    return int(steady.min(axis=1).mean() < 0.95)


if __name__ == "__main__":
    sys.exit(main())

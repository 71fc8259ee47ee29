"""A single push against cycles, on seeded full-size piers: the effect of the loading, the ties and the axial load."""

import argparse
import sys

import numpy as np
import pandas as pd

import rcfiber
from validation.full_size import full_size_pier, ultimates, with_axial_ratio

PUSH = {"protocol.kind": "monotonic", "protocol.drift_limit": 0.3}
CYCLES = {"protocol.cycles": 2, "protocol.drift_limit": 0.3}
AXIAL_RATIOS = (0.1, 0.2, 0.3, 0.4)
RISE = 1.02  # a smaller one is within the reading of an envelope


def with_a_tenth_of_the_ties(pier: rcfiber.Pier) -> rcfiber.Pier:
    """A quarter of their area, at 2.5 times the spacing."""
    return pier.replace({"ties.diameter": pier.ties.diameter / 2, "ties.spacing": 2.5 * pier.ties.spacing})


def study(piers: list[rcfiber.Pier]) -> pd.DataFrame:
    """A row for each pier that fails in flexure under cycles."""
    cycled = ultimates([pier.replace(CYCLES) for pier in piers])
    flexural = (cycled.failure == "flexure").to_numpy()
    pushed = [pier.replace(PUSH) for pier, kept in zip(piers, flexural, strict=True) if kept]
    variants = {
        "push": pushed,
        "few ties": [with_a_tenth_of_the_ties(pier) for pier in pushed],
        **{ratio: [with_axial_ratio(pier, ratio) for pier in pushed] for ratio in AXIAL_RATIOS},
    }
    found = {name: ultimates(variant) for name, variant in variants.items()} | {"cycles": cycled[flexural]}
    table = pd.DataFrame({name: rows.ultimate.to_numpy() for name, rows in found.items()})
    return table.assign(completed=np.all([rows.completed for rows in found.values()], axis=0))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.single_push", description=__doc__)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--first-seed", type=int, default=0)
    options = parser.parse_args()
    table = study([full_size_pier(options.first_seed + number) for number in range(options.count)])
    over_cycles, few_ties = (table.push / table.cycles).median(), (table["few ties"] / table.push).median()
    by_load = table[list(AXIAL_RATIOS)].to_numpy()
    never_rises = (by_load[:, 1:] <= RISE * by_load[:, :-1]).all(axis=1).mean()
    print(f"{len(table)} of {options.count} piers fail in flexure; every analysis finishes in {table.completed.sum()}")
    print(f"A push over two cycles a step: {over_cycles:.2f} in the median (1.2 to 2.5)")
    print(f"With a tenth of the ties: {few_ties:.2f} of it in the median (at most 0.65)")
    print(f"It does not rise with the axial load ratio in {never_rises:.0%} (at least 95%)")
    return int(not (table.completed.all() and 1.2 <= over_cycles <= 2.5 and few_ties <= 0.65 and never_rises >= 0.95))


if __name__ == "__main__":
    sys.exit(main())

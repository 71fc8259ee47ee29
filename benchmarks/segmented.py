"""Seeded full-size piers with segments, of which half have their own weight: how many finish, and where they fail."""

import argparse
import sys
from contextlib import suppress

import numpy as np

import rcfiber
from validation.full_size import full_size_pier

STRONGEST = 1.3  # times the plastic strength of the base, past which an equilibrium is false
FINISHING = 0.99


def _segment(random: np.random.Generator, below: dict, start: float) -> dict:
    """Some of a cut-off, wider ties, a smaller section and weaker concrete. `below` is changed to match."""
    changes = {}
    if random.random() < 0.6:
        left = random.uniform(0.4, 0.9)
        counts = ("bars.count", "bars.per_face", "bars.per_side")
        changes |= {key: max(round(left * below[key]), 4) for key in counts if key in below}
    if random.random() < 0.6:
        changes["ties.spacing"] = min(round(below["ties.spacing"] * random.uniform(1.2, 5)), 900)
    if random.random() < 0.3:
        key = "section.diameter" if "section.diameter" in below else "section.depth"
        changes[key] = round(below[key] * random.uniform(0.75, 0.98))
    if random.random() < 0.15:
        changes["concrete.strength"] = round(below["concrete.strength"] * random.uniform(0.7, 1.2))
    below |= changes
    return {"start": round(start)} | changes


def segmented_pier(seed: int) -> rcfiber.Pier:
    random, base = np.random.default_rng([21, seed]), full_size_pier(seed)
    while True:
        keys, starts = base.to_dict(), np.sort(random.uniform(0.03, 0.85, random.integers(1, 4))) * base.height
        segments = [_segment(random, keys, start) for start in starts]
        changes = {
            f"segments.{number}.{key}": value for number, one in enumerate(segments, 1) for key, value in one.items()
        }
        with suppress(rcfiber.InputError):
            return base.replace(changes | {"self_weight": bool(random.random() < 0.5), "name": f"segmented-{seed}"})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--first-seed", type=int, default=0)
    options = parser.parse_args()
    rows = rcfiber.batch([segmented_pier(options.first_seed + number) for number in range(options.count)])
    print(rows.status.value_counts().to_string())
    print(f"{(rows['simulation.critical_height [mm]'] > 0).mean():.0%} are weakest above the base")
    strength = rows["simulation.peak_force [kN]"] / rows["formulas.caltrans.peak_force [kN]"]
    print(f"The largest peak force is {strength.max():.2f} times Caltrans' strength of the base")
    for row in rows[~rows.completed].itertuples():
        print(row.name, row.reason)
    return int(rows.completed.mean() < FINISHING or (rows.status == "failed").any() or strength.max() > STRONGEST)


if __name__ == "__main__":
    sys.exit(main())

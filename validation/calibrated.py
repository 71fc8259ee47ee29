"""`rcfiber calibrate` on every so many tests of a table, and on records that were made with known factors."""

import argparse
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import rcfiber
from rcfiber.analyses.calibration.search import SCALES, TOLERANCE
from rcfiber.analyses.calibration.trials import NAMES, rounded
from rcfiber.io.pier_table import read_table
from validation.full_size import full_size_pier

NOISE = 0.02  # of the peak force


def on_tests(table: Path, every: int) -> pd.DataFrame:
    rows = []
    for entry in read_table(table)[::every]:
        start = time.perf_counter()
        summary = rcfiber.calibrate(entry.pier()).summary
        errors = {key: summary[key]["force_error"] for key in ("before", "after")}
        rows.append(errors | {"seconds": time.perf_counter() - start, "not fixed": len(summary["not_fixed"])})
    return pd.DataFrame(rows)


def with_a_made_record(pier: rcfiber.Pier, factors: dict[str, float], file: Path, seed: int) -> rcfiber.Pier:
    """The pier, with a record of its own simulation under these factors, and noise on the force."""
    history = rcfiber.simulate(pier.replace({"model.factors": factors, "model.step_scale": 0.5})).history
    force = history["effective_force [kN]"]
    noise = np.random.default_rng(seed).normal(0, NOISE * force.abs().max(), len(force)) * (np.arange(len(force)) > 0)
    pd.DataFrame({"displacement [mm]": history["displacement [mm]"], "force [kN]": force + noise}).to_csv(
        file, index=False
    )
    return pier.replace({"protocol": None, "test": None}).replace({"test.record": str(file)})


def on_known_factors(seeds: range) -> pd.DataFrame:
    rows = []
    for seed in seeds:
        known = dict(
            zip(NAMES, rounded(np.exp(SCALES * np.random.default_rng([20, seed]).normal(size=len(NAMES)))), strict=True)
        )
        pier = full_size_pier(seed)
        pier = pier.replace({"ties.spacing": pier.ties.spacing * (1 + 2 * (seed % 2))})
        with TemporaryDirectory() as folder:
            summary = rcfiber.calibrate(with_a_made_record(pier, known, Path(folder) / "record.csv", seed)).summary
        for name, factor in known.items():
            rows.append(
                {
                    "seed": seed,
                    "name": name,
                    "fixed": name not in summary["not_fixed"],
                    "ratio": summary["factors"][name] / factor,
                }
            )
    return pd.DataFrame(rows).assign(found=lambda rows: np.abs(np.log(rows.ratio)) <= np.log(TOLERANCE))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, nargs="?", help="of piers with their records")
    parser.add_argument("--every", type=int, default=8)
    parser.add_argument("--made", type=int, default=12, help="the number of made records")
    parser.add_argument("--first-seed", type=int, default=0)
    options = parser.parse_args()
    if options.made:
        rows = on_known_factors(range(options.first_seed, options.first_seed + options.made))
        print(
            rows.groupby(["name", "fixed"]).found.agg(["size", "sum"]),
            rows[rows.fixed & ~rows.found],
            sep="\n",
            flush=True,
        )
    if options.table:
        rows = on_tests(options.table, options.every)
        print(
            rows.agg(["mean", "median", "max"]).round(3),
            f"{(rows.after > rows.before).sum()} of {len(rows)} grew",
            sep="\n",
        )


if __name__ == "__main__":
    main()

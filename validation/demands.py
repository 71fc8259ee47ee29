"""The three demands of `rcfiber assess`, against the median peak of time histories under scaled motions."""

import argparse
from dataclasses import replace
from pathlib import Path

import loky
import numpy as np
import pandas as pd

from rcfiber.analyses.assessment.demands import METHODS, demands
from rcfiber.analyses.assessment.spectrum_file import spectrum_of
from rcfiber.analyses.assessment.verdict import cycled, oscillator_of
from rcfiber.engines.dynamic.dynamic_response import shake
from rcfiber.engines.dynamic.planning import Earthquake, inertia_of, plan
from rcfiber.io.motions.collection import read_channel
from rcfiber.io.reading import MotionOptions
from rcfiber.opensees.solver import solve
from rcfiber.response.measures import spectral_acceleration
from validation.full_size import full_size_pier

SHAPE = "eurocode8 ground=C ag=1"
STRENGTH_RATIOS = 1.5, 2.5, 4.0  # the spectrum at the pier's period, over its yield strength
MATCHED_PERIODS = np.geomspace(0.5, 2, 9)  # times the pier's, over which each motion has the spectrum's geometric mean
MASS_FRACTIONS = 1.0, 0.25  # of the axial load's mass, in turn: the second gives periods under the spectrum's corner


def rows_of(seed: int, folder: Path) -> list[dict]:
    channels = [read_channel(file, MotionOptions(unit="g")) for file in sorted(folder.glob("*.txt"))]
    pier = full_size_pier(seed)
    pier = pier.replace({"mass": MASS_FRACTIONS[seed % 2] * pier.axial_load / 9.80665})
    simulation = cycled(pier, solve, None)
    model, oscillator = simulation.model, oscillator_of(simulation)
    periods, shape = oscillator.period * MATCHED_PERIODS, spectrum_of(SHAPE)
    wanted = np.log([shape.acceleration(period) for period in periods]).mean()
    own = [np.log([spectral_acceleration(one.acceleration, one.step, t) for t in periods]).mean() for one in channels]
    rows = []
    for ratio in STRENGTH_RATIOS:
        ground = (
            ratio * oscillator.spectral_acceleration(oscillator.yield_force) / shape.acceleration(oscillator.period)
        )
        earthquakes = [
            Earthquake((one,), ground * np.exp(wanted - level)) for one, level in zip(channels, own, strict=True)
        ]
        runs = (shake(plan(model, inertia_of(pier, model), [one], brief=True), solve) for one in earthquakes)
        peak = np.median([np.inf if run.collapse else run.sway.max() for run in runs])
        spectrum = replace(shape, accelerations=ground * shape.accelerations)
        found = {method: peak / demand for method, demand in demands(oscillator, spectrum).items()}
        rows.append({"seed": seed, "ratio": ratio, "short": oscillator.period < shape.corner_period, **found})
    return rows


def bias_and_scatter(rows: pd.DataFrame) -> pd.Series:
    """The median of time history over method, with the standard deviation of its logarithm."""
    found = {method: f"{rows[method].median():.2f} ± {np.log(rows[method]).std():.2f}" for method in METHODS}
    return pd.Series({"cases": len(rows), **found})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("motions", type=Path, help="a folder of motions, as time and acceleration in g")
    parser.add_argument("--count", type=int, default=20)
    options = parser.parse_args()
    pool = loky.get_reusable_executor(env={"OPENBLAS_NUM_THREADS": "1"})
    rows = pd.DataFrame(
        [row for own in pool.map(rows_of, range(options.count), [options.motions] * options.count) for row in own]
    )
    standing = rows[np.isfinite(rows.n2)]
    groups = {"all": standing, "under the corner": standing[standing.short], "over it": standing[~standing.short]}
    groups |= {f"strength ratio {ratio}": own for ratio, own in standing.groupby("ratio")}
    print(pd.DataFrame({name: bias_and_scatter(own) for name, own in groups.items()}).T.to_string())
    print(f"{len(rows) - len(standing)} cases are left out, in which most motions collapse the pier")


if __name__ == "__main__":
    main()

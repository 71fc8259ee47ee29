"""The equivalent spring against the fibres: under a protocol that it was not fitted to, and in a fragility study."""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import rcfiber
from benchmarks.random_piers import random_piers
from rcfiber.response.scores import MeasuredHistory
from validation.full_size import full_size_pier

U, FORCE = "displacement [mm]", "effective_force [kN]"


def force_error(pier: rcfiber.Pier) -> float:
    """The force error under FEMA 461's protocol, until the fibres fail or collapse."""
    result = rcfiber.simulate(pier.replace({"protocol": None}).replace({"protocol.kind": "fema-461"}))
    collapse = result.summary["simulation"]["events"]["axial_failure"] or np.inf
    fibres = result.history[result.history[U].abs().cummax() <= collapse]
    record = MeasuredHistory(fibres[U].to_numpy(), fibres[FORCE].to_numpy())
    spring = rcfiber.simulate(pier, [leg.side * leg.travel[-1] for leg in record.path], model="spring").history
    return record.score(spring[U].to_numpy(), spring[FORCE].to_numpy()).force_error


def study(pier: Path, motions: Path, model: str) -> pd.Series:
    """The median of each state, and the seconds of the whole command."""
    with TemporaryDirectory() as out:
        start = time.perf_counter()
        command = ["fragility", pier, motions, "--unit", "g", "--model", model, "--out", out, "--no-report"]
        subprocess.run([sys.executable, "-m", "rcfiber", *command], check=True, capture_output=True)
        seconds, summary = time.perf_counter() - start, json.loads((Path(out) / "fragility.json").read_text())
    medians = {state: curve["median"] for state, curve in summary["states"].items()}
    return pd.Series(medians | {"runs": summary["runs"], "seconds": seconds}, dtype=float)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("piers", type=Path, nargs="*", help="for the fragility studies")
    parser.add_argument("--motions", type=Path, help="a folder of motions in g")
    parser.add_argument("--count", type=int, default=25, help="of full-size piers, and of random ones")
    options = parser.parse_args()
    seeded = {"full-size": map(full_size_pier, range(options.count)), "random": random_piers(options.count, 20)}
    errors = pd.DataFrame({kind: list(map(force_error, piers)) for kind, piers in seeded.items()})
    if options.count:
        print(errors.agg(["median", "max"]).round(3), f"All: {np.median(errors):.3f}", sep="\n", flush=True)
    for pier in options.piers:
        found = pd.DataFrame({model: study(pier, options.motions, model) for model in ("default", "spring")})
        print(pier, found.assign(ratio=found.spring / found.default).dropna(how="all").round(3), sep="\n", flush=True)


if __name__ == "__main__":
    main()

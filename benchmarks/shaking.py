"""How a time history depends on its step and its damping, and how close a weak one is to the linear oscillator."""

import argparse
import math
from pathlib import Path

import numpy as np

import rcfiber
from rcfiber.engines.dynamic import planning
from rcfiber.engines.dynamic.dynamic_response import DynamicResponse, shake
from rcfiber.io.motions.channel import Channel
from rcfiber.io.motions.collection import collect, read_channel
from rcfiber.io.reading import MotionOptions
from rcfiber.opensees.solver import solve
from rcfiber.response.measures import spectral_displacement
from rcfiber.units import G

DUCTILITIES = 1.5, 5  # the elastic sway at the yield period, over the yield displacement
WEAK = 0.005  # the same, for a motion that cracks nothing


def run(pier: rcfiber.Pier, channel: Channel, ductility: float) -> DynamicResponse:
    model = planning.model_for(pier, [], None)
    inertia = planning.inertia_of(pier, model)
    elastic = 1e3 * spectral_displacement(channel.acceleration, channel.step, planning.yield_periods(model, inertia)[0])
    earthquake = planning.Earthquake((channel,), ductility * model.yield_displacement / elastic)
    return shake(planning.plan(model, inertia, [earthquake]), solve)


def error_when_weak(pier: rcfiber.Pier, channel: Channel) -> float:
    shaken = run(pier, channel, WEAK)
    assert shaken.events["cracking"] is None
    exact = 1e3 * spectral_displacement(
        channel.acceleration, channel.step, shaken.period, shaken.plan.inertia.uncracked_damping(shaken.period)
    )
    return abs(shaken.sway.max() / (shaken.plan.earthquakes[0].scale * exact) - 1)


def study(pier: rcfiber.Pier, channels: list[Channel]) -> None:
    variants = {"usual": {}, "half": {"model.step_scale": 0.5}, "low": {"damping": 0.005}, "high": {"damping": 0.05}}
    found, gaps = [], []
    for number, channel in enumerate(channels):
        runs = [run(pier.replace(changes), channel, DUCTILITIES[number % 2]) for changes in variants.values()]
        gaps += [shaken.energy_error for shaken in runs]
        if not any(shaken.collapse or shaken.stop for shaken in runs):
            readings = [shaken.of_an_earthquake(0) for shaken in runs]
            found.append([[one["peak_displacement"], one["residual_displacement"]] for one in readings])
    peaks, residuals = np.array(found).T
    by_peak = np.abs(peaks[1] / peaks[0] - 1)
    moved = np.abs(residuals[1] - residuals[0])
    print(f"{pier.name}: {len(found)} of {len(channels)} motions leave it standing; mass {pier.axial_load / G:.0f} t")
    print(
        f"  half the step: peak within 3% in {np.mean(by_peak < 0.03):.0%}; 90% of runs {np.quantile(by_peak, 0.9):.1%}"
    )
    print(f"  residual within 3% of itself in {np.mean(moved < 0.03 * np.abs(residuals[0])):.0%}", end="; ")
    print(f"90% of runs within {np.quantile(moved / peaks[0], 0.9):.1%} of the peak")
    for name, row in (("0.5%", 2), ("5%", 3)):
        low, median, high = np.quantile(peaks[row] / peaks[0], (0.1, 0.5, 0.9))
        print(f"  {name} damping: the peak times {median:.2f} ({low:.2f} to {high:.2f})")
    errors = [error_when_weak(pier, channel) for channel in channels[:: math.ceil(len(channels) / 6)]]
    print(
        f"  largest energy gap {max(gaps):.2%}; largest error of {len(errors)} weak runs {max(errors):.2%}", flush=True
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.shaking", description=__doc__)
    parser.add_argument("pier", type=Path)
    parser.add_argument("motions", type=Path, help="a folder")
    parser.add_argument("--unit", help="of files that do not state it")
    parser.add_argument("--every", type=int, default=1, help="take every so many motions")
    options = parser.parse_args()
    motion_options = MotionOptions(unit=options.unit)
    files = list(collect([options.motions], motion_options).motions.values())[:: options.every]
    study(rcfiber.load(options.pier), [read_channel(file, motion_options) for file in files])


if __name__ == "__main__":
    main()

"""Every timing of `docs/performance.md`, side by side in one run."""

import argparse
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import pandas as pd

import rcfiber
from benchmarks import generated, sections
from benchmarks.motion_files import noise_file
from benchmarks.processes import RCFIBER, measure

A2 = Path(__file__).parents[1] / "examples" / "specimen_a2.toml"
TABLE = Path(__file__).parents[1] / "validation" / "data" / "ishibashi2002_specimens.csv"
GENERATED = 40


def start_up(work: Path, options: argparse.Namespace) -> None:
    for arguments in (["--help"], ["predict", A2]):
        print(f"rcfiber {arguments[0]}: {median(measure(*RCFIBER, *arguments).seconds for _ in range(9)):.2f} s")


def one_run(work: Path, options: argparse.Namespace) -> None:
    seconds = median(measure(*RCFIBER, "run", A2, "--out", work / "run").seconds for _ in range(5))
    print(f"rcfiber run, with its report: {seconds:.2f} s")


def against_the_peer(work: Path, options: argparse.Namespace) -> None:
    table, out = work / "generated.csv", work / "generated"
    generated.columns(GENERATED).to_csv(table, index=False)
    ours = measure(*RCFIBER, "batch", table, "--out", out, "--no-report", "--jobs=1").seconds
    print(f"{GENERATED} generated piers: {ours:.1f} s on one worker", flush=True)
    for steps, described in (("0.0005", "steps of 0.05% drift"), (out, "our own steps")):
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "benchmarks.peer", table, steps], check=True, stderr=subprocess.DEVNULL)
        seconds = time.perf_counter() - start
        print(f"  with {described}: {seconds:.1f} s ({seconds / ours:.1f} times)", flush=True)


def _seconds_each(piers: list[rcfiber.Pier]) -> tuple[float, float]:
    """For one pier, and for one step."""
    start = time.perf_counter()
    steps = sum(rcfiber.simulate(pier).summary["simulation"]["steps"] for pier in piers)
    seconds = time.perf_counter() - start
    return seconds / len(piers), seconds / steps


def simulate_again(work: Path, options: argparse.Namespace) -> None:
    piers = [rcfiber.load(A2).replace({"name": f"p{number}"}) for number in range(60)]
    rcfiber.simulate(piers[0])
    each, plane_step = _seconds_each(piers[:20])
    _, orbit_step = _seconds_each([pier.replace({"protocol.orbit": "circle"}) for pier in piers[:10]])
    seconds = []
    for count in (10, 60):  # the difference leaves out the batch's start
        start = time.perf_counter()
        rcfiber.batch(piers[:count], jobs=1)
        seconds.append(time.perf_counter() - start)
    in_a_batch = (seconds[1] - seconds[0]) / 50
    print(f"a later simulate(), with its summary: {1e3 * each:.0f} ms; in a batch: {1e3 * in_a_batch:.0f} ms")
    print(f"a step under an orbit: {orbit_step / plane_step:.1f} times one in a plane", flush=True)


def many_motions(work: Path, options: argparse.Namespace) -> None:
    pier = work / "heavy.toml"
    pier.write_text(rcfiber.load(A2).replace({"height": 3000, "axial_load": 700}).to_toml())
    for count in (44, 440):
        (folder := work / f"motions{count}").mkdir()
        for seed in range(count):
            (folder / f"{seed}.txt").write_text(noise_file(seed, 5))
        cost = measure(*RCFIBER, "fragility", pier, folder, "--out", work / f"ida{count}", "--jobs=2", memory=True)
        print(f"{count} motions: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB", flush=True)


def section(work: Path, options: argparse.Namespace) -> None:
    print(sections.compare(1, 200), sections.compare(1734, 3), sep="\n")


def tests(work: Path, options: argparse.Namespace) -> None:
    if not options.table:
        return
    seconds: dict[int, list[float]] = {1: [], 2: []}
    for jobs in (1, 2) * 3:
        shutil.rmtree(work / "ours", ignore_errors=True)
        seconds[jobs].append(
            measure(*RCFIBER, "batch", options.table, "--out", work / "ours", "--no-report", f"--jobs={jobs}").seconds
        )
    one, two = map(median, seconds.values())
    print(f"table of tests: {one:.1f} s on one worker, {two:.1f} s on two ({one / two:.2f} times)", flush=True)
    if options.peer:
        peer = measure(sys.executable, options.peer, options.table, work / "peer", "hinge").seconds
        print(f"hand-written peer: {peer:.1f} s ({peer / one:.1f} times one worker)")


def many_piers(work: Path, options: argparse.Namespace) -> None:
    specimens = pd.read_csv(TABLE)
    for count in (250, 2500):
        rows = specimens.iloc[[i % len(specimens) for i in range(count)]].assign(name=[f"p{i}" for i in range(count)])
        rows.to_csv(work / "piers.csv", index=False)
        cost = measure(
            *RCFIBER, "batch", work / "piers.csv", "--out", work / f"{count}", "--no-report", "--jobs=2", memory=True
        )
        print(f"{count} piers: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB", flush=True)


def long_protocol(work: Path, options: argparse.Namespace) -> None:
    for cycles in (500, 5000):
        (work / "targets.csv").write_text("8\n-8\n" * cycles)
        cost = measure(
            *RCFIBER, "run", A2, "--protocol", work / "targets.csv", "--out", work / "long", "--no-report", memory=True
        )
        print(f"{cycles} cycles: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB", flush=True)


def main() -> None:
    timings = (
        start_up,
        one_run,
        against_the_peer,
        simulate_again,
        section,
        tests,
        many_piers,
        many_motions,
        long_protocol,
    )
    parts = {part.__name__.replace("_", "-"): part for part in timings}
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--table", type=Path, help="a table of tests with records")
    parser.add_argument("--peer", type=Path, help="a script to beat, run as: SCRIPT TABLE FOLDER hinge")
    parser.add_argument("--only", action="append", choices=parts)
    options = parser.parse_args()
    with TemporaryDirectory() as work:
        for name in options.only or parts:
            parts[name](Path(work), options)


if __name__ == "__main__":
    main()

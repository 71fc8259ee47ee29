"""Every timing of `docs/performance.md`, side by side in one run."""

import argparse
import shutil
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import pandas as pd

from benchmarks import sections
from benchmarks.processes import RCFIBER, measure

A2 = Path(__file__).parents[1] / "examples" / "specimen_a2.toml"
TABLE = Path(__file__).parents[1] / "validation" / "data" / "ishibashi2002_specimens.csv"


def start_up(work: Path, options: argparse.Namespace) -> None:
    for arguments in (["--help"], ["predict", A2]):
        print(f"rcfiber {arguments[0]}: {median(measure(*RCFIBER, *arguments).seconds for _ in range(9)):.2f} s")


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
    parts = {part.__name__.replace("_", "-"): part for part in (start_up, section, tests, many_piers, long_protocol)}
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

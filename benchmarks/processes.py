"""Whole commands, timed from outside."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

RCFIBER = sys.executable, "-m", "rcfiber"


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the largest sum over the process and its children


def measure(*command: str | Path, memory: bool = False) -> Cost:
    """Watching the memory takes time itself, so it is asked for."""
    start, peak = time.perf_counter(), 0
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while memory and process.poll() is None:
        with suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            peak = max(peak, sum(one.memory_info().rss for one in (parent, *parent.children(recursive=True))))
        time.sleep(0.05)
    if status := process.wait():
        raise SystemExit(f"{command} ended with status {status}")
    return Cost(time.perf_counter() - start, peak / 1e6)

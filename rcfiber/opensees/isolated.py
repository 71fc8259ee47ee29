"""Runs an analysis in a process of its own: OpenSees holds one model a process, and can end that process."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time

from rcfiber.errors import OpenSeesError
from rcfiber.opensees.solver import Analysis, Run, solve

_START = "import sys; sys.path[:] = sys.argv[2:]; from rcfiber.opensees.isolated import serve; serve(int(sys.argv[1]))"


def solve_apart(analysis: Analysis, seconds: float | None = None) -> Run:
    """Raises OpenSeesError if the process dies or passes the time limit."""
    folders = [os.fsdecode(entry) for entry in sys.path if isinstance(entry, str | bytes | os.PathLike)]
    command = [sys.executable, "-c", _START, str(os.getpid()), *folders]
    try:
        child = subprocess.run(command, input=pickle.dumps(analysis), capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise OpenSeesError(f"passed the time limit of {seconds:g} s") from None
    if child.returncode or not child.stdout:
        words = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise OpenSeesError(f"{ending(child.returncode)} {words}".strip())
    result = pickle.loads(child.stdout)
    if isinstance(result, OpenSeesError):
        raise result
    return result


def ending(code: int) -> str:
    names = {-number.value: number.name for number in signal.Signals}
    return f"the analysis' process died ({names.get(code, f'exit status {code}')})"


def end_with(parent: int) -> None:
    """End this process when its parent has gone, however it went."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.25)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


def serve(parent: int) -> None:
    end_with(parent)
    with os.fdopen(os.dup(1), "wb") as answer:
        os.dup2(2, 1)  # whatever OpenSees prints stays out of the answer
        try:
            pickle.dump(solve(pickle.load(sys.stdin.buffer)), answer)
        except OpenSeesError as error:
            pickle.dump(error, answer)

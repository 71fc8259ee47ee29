"""The one place that imports OpenSeesPy."""

import contextlib
import ctypes
import importlib.util
import os
import platform
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from rcfiber.errors import OpenSeesError
from rcfiber.opensees.commands import Command

_ADVICE = """OpenSeesPy cannot be imported on Python {python}, {system}: {error}
  Install it with `python -m pip install --upgrade openseespy`.
  Windows needs Python 3.12. On macOS, version 3.8 needs Apple silicon. On Linux, install libblas3 and liblapack3.
  `predict`, `section`, `loops` and `export` work without it."""


def _preload() -> None:
    """The 3.7 wheel for Linux ships a BLAS, and then looks only for the system's."""
    with contextlib.suppress(ImportError, ValueError, OSError):
        spec = importlib.util.find_spec("openseespylinux")
        if sys.version_info < (3, 12) and spec and spec.origin:
            for library in ("libquadmath.so.0", "libgfortran.so.4", "libblas.so.3"):
                ctypes.CDLL(str(Path(spec.origin).parent / "lib" / library))


@cache
def openseespy() -> Any:
    """Import OpenSeesPy, after loading the libraries that its 3.7 wheel for Linux fails to find.

    Returns:
        The module `openseespy.opensees`.

    Raises:
        OpenSeesError: If it cannot be imported. The message says what to do.
    """
    _preload()
    try:
        import openseespy.opensees as module
    except (ImportError, RuntimeError, OSError) as error:
        system = f"{platform.system()} {platform.machine()}"
        raise OpenSeesError(_ADVICE.format(python=platform.python_version(), system=system, error=error)) from None
    return module


@cache
def silence() -> None:
    """Turn off OpenSees' messages. Use it only in a process of our own: they cannot be turned on again."""
    openseespy().logFile(os.devnull, "-noEcho")


def forget_the_latest_element() -> None:
    """Clear OpenSees' pointer to the element that it last made or updated.

    `ASDConcrete1D` reads that element when it is first strained, even after `wipe` has deleted it, which can end the
    process. OpenSees sets the pointer again before it updates an element. A build that hides it is left as it is.
    """
    with contextlib.suppress(AttributeError, OSError, ValueError):
        library = ctypes.CDLL(openseespy().wipe.__self__.__file__)
        ctypes.c_void_p.in_dll(library, "ops_TheActiveElement").value = None


def execute(commands: Iterable[Command]) -> None:
    ops = openseespy()
    for name, arguments, _ in commands:
        try:
            getattr(ops, name)(*arguments)
        except ops.OpenSeesError:
            raise OpenSeesError(f"OpenSees refused the command: {name} {' '.join(map(str, arguments))}") from None

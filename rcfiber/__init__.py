"""Cyclic analysis of reinforced-concrete piers in OpenSees, beside the closed-form predictions.

    pier = rcfiber.load("pier.toml")
    result = rcfiber.simulate(pier)
    result.history                      # a DataFrame
    rcfiber.compare(pier, result).plot()

The names below are the public interface; the modules behind them are private. Values are in mm, kN and MPa, and an
axial load is positive in compression.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from rcfiber.errors import Error, InputError, OpenSeesError
from rcfiber.version import __version__

if TYPE_CHECKING:
    from rcfiber import equations
    from rcfiber.api.curves import Fragility, fragility
    from rcfiber.api.embed import EmbeddedPier, add_materials, add_pier, add_pull_out, add_section
    from rcfiber.api.many import batch, sweep
    from rcfiber.api.motion import Motion, read_motion
    from rcfiber.api.one import compare, predict, simulate
    from rcfiber.api.record import Record, read_record
    from rcfiber.api.results import Comparison, Result
    from rcfiber.api.scripts import export
    from rcfiber.api.section import SectionResult, analyse_section
    from rcfiber.api.shaking import Shaking, shake
    from rcfiber.api.validation import Validation, validate
    from rcfiber.files.piers import load
    from rcfiber.mechanics.options import Laws
    from rcfiber.opensees.runtime import openseespy
    from rcfiber.pier.pier import Pier

__all__ = [
    "Comparison",
    "EmbeddedPier",
    "Error",
    "Fragility",
    "InputError",
    "Laws",
    "Motion",
    "OpenSeesError",
    "Pier",
    "Record",
    "Result",
    "SectionResult",
    "Shaking",
    "Validation",
    "__version__",
    "add_materials",
    "add_pier",
    "add_pull_out",
    "add_section",
    "analyse_section",
    "batch",
    "compare",
    "equations",
    "export",
    "fragility",
    "load",
    "openseespy",
    "predict",
    "read_motion",
    "read_record",
    "shake",
    "simulate",
    "sweep",
    "validate",
]

# Imported on first use, so that the command starts at once.
_HOMES = {
    "api.curves": ("Fragility", "fragility"),
    "api.embed": ("EmbeddedPier", "add_materials", "add_pier", "add_pull_out", "add_section"),
    "api.many": ("batch", "sweep"),
    "api.motion": ("Motion", "read_motion"),
    "api.one": ("compare", "predict", "simulate"),
    "api.scripts": ("export",),
    "api.record": ("Record", "read_record"),
    "api.results": ("Comparison", "Result"),
    "api.section": ("SectionResult", "analyse_section"),
    "api.shaking": ("Shaking", "shake"),
    "api.validation": ("Validation", "validate"),
    "files.piers": ("load",),
    "mechanics.options": ("Laws",),
    "opensees.runtime": ("openseespy",),
    "pier.pier": ("Pier",),
}


def __getattr__(name: str) -> object:
    if name == "equations":
        return import_module("rcfiber.equations")
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"rcfiber.{module}"), name)
    raise AttributeError(f"module 'rcfiber' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)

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
    from rcfiber.analyses.assessment.assessment_api import Assessment, assess
    from rcfiber.analyses.batch.batch_api import batch, sweep
    from rcfiber.analyses.calibration.calibration_api import Calibration, calibrate
    from rcfiber.analyses.cyclic.cyclic_api import compare, predict, simulate
    from rcfiber.analyses.cyclic.record_api import Record, read_record
    from rcfiber.analyses.cyclic.results import Comparison, Result
    from rcfiber.analyses.embedding.embedding_api import EmbeddedPier, add_pier, add_spring, analyze
    from rcfiber.analyses.embedding.parts_api import (
        add_hinge,
        add_material,
        add_materials,
        add_pull_out,
        add_section,
        hinge_length,
    )
    from rcfiber.analyses.export.export_api import export
    from rcfiber.analyses.formula_check.formula_check_api import Validation, validate
    from rcfiber.analyses.fragility.fragility_api import Fragility, fragility
    from rcfiber.analyses.ground_motion.motion_api import Motion, read_motion
    from rcfiber.analyses.section.section_api import SectionResult, analyse_section
    from rcfiber.analyses.spring.spring_api import EquivalentSpring, equivalent_spring
    from rcfiber.analyses.time_history.time_history_api import Shaking, shake
    from rcfiber.io.pier_file import load
    from rcfiber.laws.bond import ShimaSlip
    from rcfiber.laws.concrete_laws import Mander, Popovics, Sargin
    from rcfiber.laws.law import ConcreteLaw, SlipLaw, SteelLaw
    from rcfiber.laws.slip import FourLineSlip
    from rcfiber.laws.steel import ThreePartSteel
    from rcfiber.model.law_options import Laws
    from rcfiber.opensees.runtime import openseespy
    from rcfiber.pier.pier import Pier

__all__ = [
    "Assessment",
    "Calibration",
    "Comparison",
    "ConcreteLaw",
    "EmbeddedPier",
    "EquivalentSpring",
    "Error",
    "FourLineSlip",
    "Fragility",
    "InputError",
    "Laws",
    "Mander",
    "Motion",
    "OpenSeesError",
    "Pier",
    "Popovics",
    "Record",
    "Result",
    "Sargin",
    "SectionResult",
    "Shaking",
    "ShimaSlip",
    "SlipLaw",
    "SteelLaw",
    "ThreePartSteel",
    "Validation",
    "__version__",
    "add_hinge",
    "add_material",
    "add_materials",
    "add_pier",
    "add_pull_out",
    "add_section",
    "add_spring",
    "analyse_section",
    "analyze",
    "assess",
    "batch",
    "calibrate",
    "compare",
    "equations",
    "equivalent_spring",
    "export",
    "fragility",
    "hinge_length",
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
    "analyses.fragility.fragility_api": ("Fragility", "fragility"),
    "analyses.embedding.embedding_api": ("EmbeddedPier", "add_pier", "add_spring", "analyze"),
    "analyses.embedding.parts_api": (
        "add_hinge",
        "add_material",
        "add_materials",
        "add_pull_out",
        "add_section",
        "hinge_length",
    ),
    "analyses.assessment.assessment_api": ("Assessment", "assess"),
    "analyses.calibration.calibration_api": ("Calibration", "calibrate"),
    "analyses.spring.spring_api": ("EquivalentSpring", "equivalent_spring"),
    "analyses.batch.batch_api": ("batch", "sweep"),
    "analyses.ground_motion.motion_api": ("Motion", "read_motion"),
    "analyses.cyclic.cyclic_api": ("compare", "predict", "simulate"),
    "analyses.export.export_api": ("export",),
    "analyses.cyclic.record_api": ("Record", "read_record"),
    "analyses.cyclic.results": ("Comparison", "Result"),
    "analyses.section.section_api": ("SectionResult", "analyse_section"),
    "analyses.time_history.time_history_api": ("Shaking", "shake"),
    "analyses.formula_check.formula_check_api": ("Validation", "validate"),
    "io.pier_file": ("load",),
    "laws.bond": ("ShimaSlip",),
    "laws.concrete_laws": ("Mander", "Popovics", "Sargin"),
    "laws.law": ("ConcreteLaw", "SlipLaw", "SteelLaw"),
    "laws.slip": ("FourLineSlip",),
    "laws.steel": ("ThreePartSteel",),
    "model.law_options": ("Laws",),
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

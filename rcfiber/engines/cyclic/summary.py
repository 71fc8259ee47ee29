"""The content of `summary.json`, for a cyclic analysis or a measured record."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from rcfiber import protocols
from rcfiber.engines.cyclic.capacity import capacity, lateral, shear_ratio
from rcfiber.engines.cyclic.case import Case
from rcfiber.engines.cyclic.case_warnings import warnings_of
from rcfiber.engines.cyclic.intervals import WITH_AN_INTERVAL, interval
from rcfiber.engines.cyclic.predictions import QUANTITIES, comparison, predict, read_as_defined
from rcfiber.engines.cyclic.result_warnings import result_warnings
from rcfiber.engines.cyclic.simulation import Simulation
from rcfiber.formulas.catalogue import Formulas
from rcfiber.io.formats import FORMAT, Summary, tidy
from rcfiber.io.reading import Reading
from rcfiber.messages import Message, texts
from rcfiber.pier.pier import Pier
from rcfiber.pier.resolve import resolve
from rcfiber.response.response import Response
from rcfiber.version import __version__


def summarise(case: Case, simulation: Simulation | None, own: Formulas | None = None) -> Summary:
    pier = case.pier
    predictions = predictions_of(case, own)
    summary = {
        "format": FORMAT,
        "name": pier.name,
        "completed": simulation.stop is None if simulation else None,
        "stopped": simulation.stop if simulation else None,
        "warnings": texts(messages_of(case, simulation)),
        "simulation": _simulated(simulation, predictions) if simulation else None,
        "formulas": predictions,
        "test": _measured(case, predictions),
    }
    summary |= {
        "scores": _scores(case, simulation),
        "comparison": comparison(summary),
        "protocol": protocol_of(case, simulation),
        "read": {role: reading.summary() for role, reading in case.readings.items()},
        "model": simulation.analysed.describe() if simulation else None,
        "input": input_of(pier),
        "note": pier.note.model_dump() if pier.note else {},
        "defaults": resolve(case.loaded)[1],
        "versions": {"rcfiber": __version__, "opensees": simulation.opensees if simulation else None},
    }
    return tidy(summary)


def predictions_of(case: Case, own: Formulas | None = None) -> dict[str, dict[str, Any]]:
    """The values of every formula, under the formula's name."""
    return predict(case.loaded, resolve(case.loaded)[0], case.cycles, own, case.load_path)


def input_of(pier: Pier) -> dict[str, Any]:
    """The keys that were given, without the notes and without the folder of the record."""
    given = {key: value for key, value in pier.to_dict().items() if not key.startswith("note.")}
    if "test.record" in given:
        given["test.record"] = Path(given["test.record"]).name
    return given


def _scores(case: Case, simulation: Simulation | None) -> dict[str, Any] | None:
    """The scores against the record, if the simulation followed the test's own path."""
    if not (simulation and case.measured_history and case.follows_the_test):
        return None
    return asdict(case.measured_history.score(simulation.response.displacement, simulation.response.force))


def messages_of(case: Case, simulation: Simulation | None) -> list[Message]:
    """The warnings of the result, and then those of the input and of the model."""
    if not simulation:
        return warnings_of(case, None)
    return [*result_warnings(simulation), *warnings_of(case, simulation.analysed)]


def record_summary(name: str, test: Response, reading: Reading) -> Summary:
    """The summary of a measured record alone."""
    read = replace(reading, changes=[*reading.changes, *test.changes])
    summary = {"format": FORMAT, "name": name, "warnings": reading.warnings, "test": test.summary()}
    return tidy(summary | {"read": {"test": read.summary()}, "versions": {"rcfiber": __version__}})


def _simulated(simulation: Simulation, predictions: dict[str, Any]) -> dict[str, Any]:
    values = asdict(simulation.readings)
    by_formula = read_as_defined(simulation.response, predictions, values["events"])
    if not (values["ultimate_displacement"] or simulation.left_the_elastic_range):
        by_a_corner = "wang", "sugano", "priestley", "caltrans", "eurocode8"
        by_formula |= {name: by_formula[name] | {"yield_displacement": None} for name in by_a_corner}
    steps = {"steps": len(simulation.response.force) - 1, "rescued_steps": simulation.rescued_steps}
    intervals = {quantity: interval(simulation, quantity) for quantity in WITH_AN_INTERVAL}
    margins = {
        "capacity": asdict(capacity(simulation)),
        "lateral": asdict(lateral(simulation)),
        "shear_ratio": shear_ratio(simulation),
        "critical_height": simulation.damage.critical_height,
    }
    return margins | values | {"interval": intervals} | _further_readings(simulation) | by_formula | steps


def _further_readings(simulation: Simulation) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if simulation.across:
        readings = simulation.across.summary()
        found["across"] = {key: readings[key] for key in (*QUANTITIES, "largest_displacement", "energy")}
    if simulation.bounds:
        keys = (*QUANTITIES, "failure", "events")
        found["load_bounds"] = [
            {"axial_load": one.model.properties.axial_load / 1e3} | {key: getattr(one.readings, key) for key in keys}
            for one in simulation.bounds
        ]
    return found


def _measured(case: Case, predictions: dict[str, Any]) -> dict[str, Any] | None:
    """The readings of the test.

    Values that the pier states win over those read from its record, and serve every formula.
    """
    about_the_file = {"record", "force", "columns", "sheet", "units"}
    stated = case.pier.test.model_dump(exclude=about_the_file, exclude_none=True) if case.pier.test else {}
    if not case.test:
        return _with_stated(dict.fromkeys([*QUANTITIES, "cycles", "failure"]), stated, None) if stated else None
    read: dict[str, Any] = case.test.summary() | {"failure": None}
    ultimate = read["ultimate_displacement"]
    by_formula = {
        name: _with_stated(values, stated, ultimate) for name, values in read_as_defined(case.test, predictions).items()
    }
    by_definition = {
        name: _with_stated(values, {"ultimate_displacement": stated.get("ultimate_displacement")}, ultimate)
        for name, values in read["yield_definitions"].items()
    }
    return _with_stated(read, stated, ultimate) | {"yield_definitions": by_definition} | by_formula


def _with_stated(read: dict[str, Any], stated: dict[str, Any], read_ultimate: float | None) -> dict[str, Any]:
    """The readings, with the stated values in their place.

    A ductility that is not stated itself follows from the values that won.
    """
    values = {key: stated.get(key) or value for key, value in read.items()}
    ultimate = stated.get("ultimate_displacement") or read_ultimate
    if "ductility" in values and "ductility" not in stated and ultimate and values["yield_displacement"]:
        values["ductility"] = ultimate / values["yield_displacement"]
    return values


def protocol_of(case: Case, simulation: Simulation | None) -> dict[str, Any]:
    given = case.pier.protocol
    kind = "targets" if case.targets is not None else given.named
    described: dict[str, Any] = {"kind": kind, "cycles": case.cycles}
    if simulation and isinstance(simulation.loading, protocols.Multiples) and not simulation.loading.given:
        described["yield_displacement"] = simulation.loading.unit
    if given.angle:
        described["angle"] = given.angle
    if given.orbit and case.targets is None:
        described["orbit"] = given.orbit
    if kind == "fema-461":
        described["target_drift"] = given.target_drift
    return described | ({"drift_limit": given.drift_limit} if kind not in ("targets", "drifts") else {})

"""The public functions for the cyclic analysis of one pier."""

from dataclasses import replace
from typing import Any

import numpy as np

from rcfiber.analyses.cyclic.record_api import Record
from rcfiber.analyses.cyclic.results import Comparison, Result
from rcfiber.engines.cyclic import simulation
from rcfiber.engines.cyclic.case import Case, Protocol, options_not_run, prepare, record_of
from rcfiber.engines.cyclic.summary import summarise
from rcfiber.errors import refusal
from rcfiber.formulas.catalogue import Formulas
from rcfiber.io.reading import Choices, Listing
from rcfiber.io.records.record_file import NO_CHOICES
from rcfiber.model.law_options import Laws, model_named
from rcfiber.opensees.isolated import solve_apart
from rcfiber.pier.pier import Pier, require_pier

Loads = Protocol | Record


def case_of(pier: Pier, protocol: Loads = None, model: str = "default", choices: Choices = NO_CHOICES) -> Case:
    test = require_pier(pier).test
    record = record_of(test and test.record)
    case = prepare(pier, record, protocol._record if isinstance(protocol, Record) else protocol, choices)
    return case.with_papers() if model_named(model) == "papers" else replace(case, spring=model == "spring")


def simulate(
    pier: Pier,
    protocol: Loads = None,
    *,
    model: str = "default",
    laws: Laws | None = None,
    columns: Listing = None,
    sheet: str | int | None = None,
    file_units: Listing = None,
) -> Result:
    """Push the pier back and forth in OpenSees.

    That runs in a process of its own, so a model that is open in this one is untouched.

    Args:
        pier: The pier.
        protocol: What takes the place of the pier's own protocol. It is a file, a DataFrame with the same headers, a
            `Record`, or a list of target displacements in mm. A target may also be a row: the displacement, the one
            across in mm, and perhaps the axial load in kN.
        model: "default"; "papers" for the papers' material laws; or "spring" for the equivalent spring.
        laws: Material laws of your own.
        columns: The file's displacement and force, by header or by number from 1.
        sheet: A workbook's sheet, by name or by number from 1.
        file_units: The units of those columns, such as `("in", "kip")`. They win over the file's own.

    Returns:
        The result, also of an analysis that stopped early: see `Result.completed`.

    Raises:
        InputError: For a protocol, a record or a law that cannot be used.
        OpenSeesError: If OpenSees cannot be imported, or its process dies.
    """
    case = case_of(pier, protocol, model, Choices.of(columns, sheet, file_units))
    return Result(simulation.simulate(case, solve_apart, laws))


def compare(pier: Pier, result: Result | None = None, *, formulas: Formulas | None = None) -> Comparison:
    """Set the closed-form predictions beside a simulation, and beside the pier's test.

    Args:
        pier: The pier.
        result: What `simulate` gave for it. Without one, the formulas meet only the test.
        formulas: Your own, by name. Each is a function of a pier that returns a dict with any of `yield_displacement`,
            `ultimate_displacement`, `yield_force`, `peak_force` and `ductility`, in mm and kN.

    Returns:
        The comparison, which can be tabulated, drawn and saved.

    Raises:
        InputError: If the result is of another pier, or a formula returns something else.
    """
    simulated = result._simulation if result is not None else None
    case = _as_run(pier, simulated.case) if simulated else case_of(pier)
    return Comparison(case, simulated, summarise(case, simulated, formulas))


def _as_run(pier: Pier, run: Case) -> Case:
    """The case that was simulated, with this pier's labels.

    The same pier may come with another name, note or test than it was run with.
    """
    if require_pier(pier) == run.pier:
        return run
    labels = dict.fromkeys(["name", "note", "test", "model"])
    if pier.replace(labels) != run.pier.replace(labels):
        raise refusal("result", "is of another pier")
    own = case_of(pier)
    as_run = pier.replace({"model": None}).replace({"model": run.pier.model.model_dump(exclude_unset=True)})
    same_test = own.test is None or (run.test is not None and np.array_equal(own.test.force, run.test.force))
    readings = run.readings | own.readings
    warnings = (*run.warnings, *options_not_run(pier, run.pier))
    follows = run.follows_the_test and same_test
    test = own.test or run.test
    return replace(run, pier=as_run, test=test, readings=readings, warnings=warnings, follows_the_test=follows)


def predict(pier: Pier, *, formulas: Formulas | None = None) -> dict[str, dict[str, Any]]:
    """Work out the closed forms alone. It needs no OpenSees.

    Args:
        pier: The pier.
        formulas: Your own, by name. Each is a function of a pier that returns a dict with any of `yield_displacement`,
            `ultimate_displacement`, `yield_force`, `peak_force` and `ductility`, in mm and kN.

    Returns:
        By each formula's name: its values in mm and kN, its `out_of_range` flags, and the `reason` for any None.

    Raises:
        InputError: If the pier's record cannot be read, or a formula returns something else.
    """
    return compare(pier, formulas=formulas).summary["formulas"]

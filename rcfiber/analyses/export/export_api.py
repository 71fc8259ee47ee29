"""Stand-alone OpenSees scripts from Python."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rcfiber.analyses.cyclic.cyclic_api import Loads, case_of
from rcfiber.analyses.export.part_export import write_part
from rcfiber.analyses.export.script_file import language_of, write_script
from rcfiber.engines.cyclic.case_warnings import warnings_of
from rcfiber.engines.python_warnings import warn_about
from rcfiber.errors import bad_argument, refusal
from rcfiber.io.formats import Summary
from rcfiber.io.reading import Choices, Listing
from rcfiber.messages import Topic, note, texts, warning
from rcfiber.model.law_options import Laws
from rcfiber.opensees import scripts
from rcfiber.opensees.analysis import analysis_of
from rcfiber.opensees.solver import Analysis
from rcfiber.pier.pier import Pier

if TYPE_CHECKING:
    from rcfiber.analyses.ground_motion.motion_api import Motions


def export(
    pier: Pier,
    to: str | Path,
    protocol: Loads = None,
    *,
    model: str = "default",
    laws: Laws | None = None,
    columns: Listing = None,
    sheet: str | int | None = None,
    file_units: Listing = None,
    motions: "Motions | None" = None,
    scale: float | Iterable[float] = 1.0,
    across: "Motions | None" = None,
    part: str | None = None,
    model_units: tuple[str, str] | None = None,
    ndm: int | None = None,
) -> None:
    """Write the analysis as a script that needs nothing but OpenSees, and that writes `history.csv`.

    With `part`, write that part alone, as a Python function or a Tcl procedure to be called in your own model.

    Args:
        pier: The pier.
        to: A `.py` or `.tcl` file. It replaces no file but an earlier such script.
        protocol: As for `simulate`.
        model: "default"; "papers" for the papers' material laws; or "spring" for the equivalent spring.
        laws: Material laws of your own.
        columns: As for `simulate`.
        sheet: As for `simulate`.
        file_units: As for `simulate`.
        motions: Ground motions as for `shake`, in place of a protocol.
        scale: As for `shake`.
        across: As for `shake`.
        part: "materials", "section", "hinge" or "pull-out", as `add_materials`, `add_section`, `add_hinge` and
            `add_pull_out` build them. What the part leaves out is issued as a `UserWarning`.
        model_units: For a part, the units of force and length of your model. By default `("N", "mm")`.
        ndm: For a part, the number of dimensions of your model: 2, which is the default, or 3.

    Raises:
        InputError: For bad input, or a file that cannot be written.
    """
    is_scaled = not (isinstance(scale, int | float) and scale == 1)
    if part is not None:
        if is_scaled or any(given is not None for given in (protocol, columns, sheet, file_units, motions, across)):
            raise bad_argument("part", "has no loading, so it cannot be given with a protocol or with ground motions")
        warn_about(pier, write_part(pier, to, part, model, laws, model_units, ndm))
        return
    if model_units is not None or ndm is not None:
        raise bad_argument("part", "is needed for `model_units` and `ndm`; a whole analysis is always in kN and m")
    if motions is None and (across is not None or is_scaled):
        raise refusal("motions", "are needed for a scale or a second component")
    if motions is None:
        write_cyclic(pier, to, protocol, model, laws, Choices.of(columns, sheet, file_units))
    elif protocol is None:
        write_shaking(pier, to, motions, scale, across, model, laws)
    else:
        raise refusal("protocol", "cannot go with ground motions")


def write_cyclic(
    pier: Pier, to: str | Path, protocol: Loads, model: str, laws: Laws | None, choices: Choices
) -> Summary:
    """Write the script of a protocol. Returns how the files were read, and the warnings."""
    case = case_of(pier, protocol, model, choices)
    idealised = case.model(case.loaded, laws)
    _write(analysis_of(idealised, case.loading(idealised.fibres)), pier.name, Path(to))
    warnings = warnings_of(case, idealised)
    if case.axial_loads is not None and len(set(case.axial_loads)) > 1:
        text = "the shear limit does not follow the axial load; rcfiber run bounds that error"
        warnings.append(warning(Topic.METHOD, text))
    return {"read": {role: reading.summary() for role, reading in case.readings.items()}, "warnings": texts(warnings)}


def write_shaking(
    pier: Pier,
    to: str | Path,
    motions: "Motions",
    scale: float | Iterable[float],
    across: "Motions | None",
    model: str,
    laws: Laws | None,
) -> Summary:
    """Write the script of a time history. Returns the warnings."""
    from rcfiber.analyses.ground_motion.motion_summary import motion_warnings
    from rcfiber.analyses.time_history.time_history_api import plan_of
    from rcfiber.engines.dynamic.dynamic_warnings import pier_warnings

    pier, plan = plan_of(pier, motions, scale, across, model, laws)
    _write(plan.analysis, pier.name, Path(to))
    of_the_motions = [
        message
        for earthquake in plan.earthquakes
        for channel in earthquake.channels
        for message in motion_warnings(channel)
    ]
    unseen = "the script does not stop at a collapse along a shear crack, as rcfiber shake does"
    return {"warnings": texts([*of_the_motions, *pier_warnings(pier, plan.analysed), note(Topic.METHOD, unseen)])}


def _write(analysis: Analysis, name: str, path: Path) -> None:
    write_script(path, scripts.script(analysis, name, language_of(path)))

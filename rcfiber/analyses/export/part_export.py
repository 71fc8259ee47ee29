"""The export of one part of a pier."""

from pathlib import Path

import numpy as np

from rcfiber.analyses.export.script_file import language_of, write_script
from rcfiber.engines.cyclic.case import options_not_run
from rcfiber.engines.parts import Part, PartName
from rcfiber.errors import bad_argument, printable
from rcfiber.messages import Message, texts
from rcfiber.model.law_options import Laws, model_named, with_papers
from rcfiber.opensees import part_scripts
from rcfiber.opensees.commands import Builder
from rcfiber.opensees.live import Units, scales_of
from rcfiber.opensees.part_scripts import Function
from rcfiber.opensees.pier_axes import Axes
from rcfiber.pier.pier import Pier, require_pier

DEFAULT_UNITS = "N", "mm"
_NODES = {PartName.HINGE: ("lower", "upper"), PartName.PULL_OUT: ("footing", "column")}


def write_part(
    pier: Pier, to: str | Path, part: str, model: str, laws: Laws | None, units: Units | None, ndm: int | None
) -> list[Message]:
    """Write the part as a function. Returns its warnings, which also stand at the top of the file."""
    name, language, units, dimensions = _named(part), language_of(Path(to)), units or DEFAULT_UNITS, ndm or 2
    if ndm not in (None, 2, 3):
        raise bad_argument("ndm", f"must be 2 or 3, not {ndm!r}")
    if model_named(model) == "spring":
        raise bad_argument("model", "the equivalent spring has no parts; rcfiber spring gives its material")
    run = with_papers(require_pier(pier)) if model == "papers" else pier
    found = Part.of(name, run, laws, dimensions)
    b = Builder(*scales_of(units, "model_units"), dimensions, part_scripts.FIRST_TAG)
    result: int | dict[str, int]
    if name in _NODES:
        result = found.add_element(b, part_scripts.NODES, Axes(np.eye(3)[dimensions - 1], np.eye(3)[0]))
    else:
        result = found.add_materials(b) if name is PartName.MATERIALS else found.add_section(b)
    messages = [*found.warnings(), *(options_not_run(pier, run) if model == "papers" else [])]
    description = [
        *_description(found, units),
        *(f"Warning: {printable(text).encode('ascii', 'backslashreplace').decode()}." for text in texts(messages)),
    ]
    function = Function(
        name="add_" + name.replace("-", "_"),
        first_tag=1000 * (list(PartName).index(name) + 1) + 100_000,
        nodes=_NODES.get(name, ()),
        dimensions=None if name is PartName.MATERIALS else dimensions,
        description=description,
    )
    write_script(Path(to), part_scripts.script(b, result, function, pier.name, language))
    return messages


def _named(part: str) -> PartName:
    try:
        return PartName(str(part).strip().lower().replace("_", "-"))
    except ValueError:
        raise bad_argument("part", f"must be one of {', '.join(PartName)}, not {str(part)[:40]!r}") from None


def _description(part: Part, units: Units) -> list[str]:
    hinge, length = part.model.base, scales_of(units)[1]
    force_unit, length_unit = (" ".join(printable(unit).split()).encode("ascii", "replace").decode() for unit in units)
    hinge_length = f"{hinge.length * length:.5g} {length_unit}"
    regularised = f"It is regularised for a hinge length of {hinge_length}, which must be its integration weight."
    of_the_part = {
        PartName.MATERIALS: "It returns the tags of the cover, the core, the steel and the slip, which have the "
        "published laws, without regularisation, buckling or fatigue.",
        PartName.SECTION: "It returns the tag of the hinge's fibre section, whose local y runs along the depth, "
        "away from the face at depth 0. "
        + (regularised if hinge.settings.law_set.fitted else "It has the published laws, not regularised."),
        PartName.HINGE: f"It returns the tag of a zero-length element for a plastic hinge that is {hinge_length} long.",
        PartName.PULL_OUT: "It returns the tag of a zero-length element for the bars' pull-out, by the published law.",
    }
    found = [of_the_part[part.name], f"Your model must be in {force_unit} and {length_unit}."]
    if part.name in _NODES:
        of_the_depth = ", and push is the direction of the section's depth" if hinge.two_directions else ""
        found.append(f"The two nodes are at the same point. The vector up is the axis of the column{of_the_depth}.")
        found.append(f"Give up unless your column runs along {'Z' if hinge.two_directions else 'Y'}.")
    return found

"""The content of `spring.json` and of `backbone.csv`."""

from dataclasses import asdict
from typing import Any

from rcfiber.engines.spring_fitting import Fit
from rcfiber.io.formats import FORMAT, Summary, tidy
from rcfiber.messages import Message, Topic, note, texts
from rcfiber.model.body import gross_rigidity
from rcfiber.model.pier_model import PierModel
from rcfiber.model.spring_model import Backbone, Spring, poor_fit
from rcfiber.opensees import one_spring, scripts
from rcfiber.opensees.commands import Builder
from rcfiber.version import __version__

BACKBONE_HEADERS = ["point", "displacement [mm]", "force [kN]", "rotation", "moment [kN m]"]
IN_ITS_PLANE = "the spring holds for this axial load and in this plane; its damage follows from its displacement alone"


def backbone_rows(spring: Spring, height: float) -> list[dict[str, Any]]:
    """The corners of the backbone under a single push, from the most negative up, also as a base's moment and turn."""
    pulled = [(name, -u, -force) for name, (u, force) in spring.pull.points(spring.stiffness).items()]
    pushed = [(name, u, force) for name, (u, force) in spring.push.points(spring.stiffness).items()]
    rows = [
        (name, u, force / 1e3, u / height, force * height / 1e6)
        for name, u, force in [*pulled[::-1], ("origin", 0.0, 0.0), *pushed]
    ]
    return [tidy(dict(zip(BACKBONE_HEADERS, row, strict=True))) for row in rows]


def _side(backbone: Backbone) -> dict[str, float]:
    return asdict(backbone) | {"yield_force": backbone.yield_force / 1e3}


def _commands(spring: Spring) -> dict[str, Any]:
    b = Builder(force=1e-3, length=1.0)
    one_spring.add_material(b, spring)
    (command,) = b.commands
    kind, tag, *numbers = command.arguments
    arguments = [kind, tag, *(float(f"{number:.6g}") for number in numbers)]
    python, tcl = (scripts.on_one_line(command.name, arguments, language) for language in scripts.LANGUAGES)
    return {"material": kind, "arguments": arguments[2:], "command": python, "tcl_command": tcl}


def spring_summary(name: str, model: PierModel, fit: Fit, warnings: list[Message]) -> Summary:
    spring, p = fit.spring, model.properties
    gross_stiffness = 3 * gross_rigidity(p.section) / p.height**3
    return tidy(
        {
            "format": FORMAT,
            "name": name,
            "warnings": texts([*poor_fit(spring), *warnings, note(Topic.METHOD, IN_ITS_PLANE)]),
            "units": ["kN", "mm"],
            **_commands(spring),
            "stiffness": spring.stiffness / 1e3,
            "stiffness_ratio": spring.stiffness / gross_stiffness,
            "p_delta_stiffness": -model.p_delta / 1e3,
            "height": p.height,
            "push": _side(spring.push),
            "pull": _side(spring.pull),
            "damage": spring.damage,
            "force_error": spring.errors,
            "model": model.describe(),
            "versions": {"rcfiber": __version__},
        }
    )

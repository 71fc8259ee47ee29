"""An analysis as a stand-alone Python or Tcl script."""

import inspect
import json
import pprint
import re
import textwrap
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from types import ModuleType

from rcfiber import protocols
from rcfiber.opensees import driver, recorders, transient
from rcfiber.opensees.commands import Argument, Command
from rcfiber.opensees.solver import Analysis
from rcfiber.version import __version__

LANGUAGES = (".py", ".tcl")
_MARK = "# Written by rcfiber"
_WIDTH = 116
_FIBRES = "A cantilever of three parts in series: bar pull-out, a fibre hinge, and the body with its shear spring."
_SPRING = "One spring that was fitted to the pier's fibre model, beside a negative stiffness for P-delta."


def is_ours(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(len(_MARK)) == _MARK.encode()
    except OSError:
        return False


class Expression(str):
    """An argument that the script works out, and that is therefore written without quotation marks."""


def on_one_line(name: str, arguments: Iterable[Argument], language: str) -> str:
    """One command, to be pasted into a script."""
    if language == ".py":
        return f"ops.{name}({', '.join(one if isinstance(one, Expression) else json.dumps(one) for one in arguments)})"
    return " ".join([name, *map(str, arguments)])


def listing(commands: list[Command], language: str, indent: str = "") -> str:
    """The commands as lines of a script. Tcl takes a section's fibres, and a pattern's loads, in braces after it."""
    lines, inner = [], ("fiber", "load")
    for command, following in pairwise([*commands, Command("", ())]):
        lines += ["", f"# {command.comment}"] if command.comment else []
        whole = on_one_line(command.name, command.arguments, language)
        pieces = textwrap.wrap(whole, _WIDTH - len(indent), break_on_hyphens=False)
        line = ("\n    " if language == ".py" else " \\\n    ").join(pieces)
        if language == ".tcl" and command.name in inner:
            line = f"    {line}" + ("" if following.name in inner else "\n}")
        elif language == ".tcl" and following.name in inner:
            line += " {"
        lines.append(line)
    return textwrap.indent("\n".join(lines), indent)


def rendered(template: str, pier_name: str, **values: object) -> str:
    """The text of a script. The pier's name goes only into a comment, quoted and in ASCII."""
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("rcfiber.opensees"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(template).render(
        mark=f"{_MARK} {__version__}", name=json.dumps(pier_name), **values
    )


def _copy_of(module: ModuleType) -> str:
    """A module's source, without its docstring and its imports of this package."""
    source = inspect.getsource(module).split('"""', 2)[2]
    return re.sub(r"^from rcfiber\b.*\n", "", source, flags=re.MULTILINE).strip()


def script(analysis: Analysis, name: str, language: str) -> str:
    """The text of the script that runs an analysis."""
    columns = recorders.written(analysis.recorders)
    from_rest = [column for column in analysis.recorders.from_rest if column in columns]
    written = replace(
        analysis.recorders, columns={c: analysis.recorders.columns[c] for c in columns}, from_rest=from_rest
    )
    programme = analysis.programme
    return rendered(
        f"script{language}.jinja",
        name,
        description=_FIBRES if any(command.name == "fiber" for command in analysis.model) else _SPRING,
        model=listing(analysis.model, language),
        after_gravity=listing(analysis.after_gravity, language),
        tolerance=analysis.tolerance,
        programme=programme,
        recorders=written,
        shaken=isinstance(programme, transient.Shaking),
        multiples=isinstance(programme, driver.Pushing) and isinstance(programme.loading, protocols.Multiples),
        protocols=protocols,
        driver=driver,
        transient=transient,
        copy_of=_copy_of,
        pretty=lambda value: pprint.pformat(value, width=_WIDTH, compact=True, sort_dicts=False),
    )

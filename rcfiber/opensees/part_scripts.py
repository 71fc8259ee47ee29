"""One part of a pier as a Python function or a Tcl procedure, whose tags and nodes are its arguments."""

import json
import textwrap
from dataclasses import dataclass

from rcfiber.opensees import scripts
from rcfiber.opensees.commands import Argument, Builder, Command
from rcfiber.opensees.scripts import Expression

# A part is built with these tags. No other argument of its commands is so large a whole number.
FIRST_TAG = 1_000_000_000
NODES = FIRST_TAG - 2, FIRST_TAG - 1
SAME_POINT = 0.1  # mm
ORIENTATION_VALUES = 6


@dataclass(frozen=True)
class Function:
    name: str
    first_tag: int  # its default
    nodes: tuple[str, ...]  # the names of its two nodes, if it adds an element
    dimensions: int | None  # None if it suits any model
    description: list[str]  # in paragraphs


def _tag(tag: int, language: str) -> Expression:
    number = tag - FIRST_TAG
    return Expression(f"tag[{number}]" if language == ".py" else f"$tag({number})")


def _with_variables(command: Command, function: Function, language: str) -> Command:
    def argument(value: Argument) -> Argument:
        if not isinstance(value, int) or value < NODES[0]:
            return value
        if value not in NODES:
            return _tag(value, language)
        node = function.nodes[NODES.index(value)]
        return Expression(node if language == ".py" else f"${node}")

    arguments = list(map(argument, command.arguments))
    if "-orient" in arguments:
        start = arguments.index("-orient") + 1
        arguments[start : start + ORIENTATION_VALUES] = [
            Expression("*orientation" if language == ".py" else "{*}$orientation")
        ]
    return command._replace(arguments=tuple(arguments))


def _result(tags: int | dict[str, int], language: str) -> str:
    if isinstance(tags, int):
        return _tag(tags, language)
    if language == ".py":
        return "{" + ", ".join(f"{json.dumps(name)}: {_tag(tag, language)}" for name, tag in tags.items()) + "}"
    return "[dict create " + " ".join(f"{name} {_tag(tag, language)}" for name, tag in tags.items()) + "]"


def script(b: Builder, result: int | dict[str, int], function: Function, pier_name: str, language: str) -> str:
    """The text of the file. The builder must have started at `FIRST_TAG`, and used `NODES` for an element."""
    tags, first_tag = b.next_tag - FIRST_TAG, "first_tag" if language == ".py" else "firstTag"
    of_the_tags = f"It uses {tags} consecutive tags from {first_tag}. Give another {first_tag} in each further call."
    paragraphs = [*function.description, of_the_tags]
    header = "\n".join(textwrap.fill(text, 116, initial_indent="# ", subsequent_indent="# ") for text in paragraphs)
    commands = [_with_variables(command, function, language) for command in b.commands]
    return scripts.rendered(
        f"part{language}.jinja",
        pier_name,
        header=header,
        function=function.name,
        first_tag=function.first_tag,
        tags=tags,
        nodes=function.nodes,
        dimensions=function.dimensions,
        up=(0.0, 0.0, 1.0) if function.dimensions == 3 else (0.0, 1.0),
        same_point=f"{SAME_POINT * b.length:.3g}",
        body=scripts.listing(commands, language, "    "),
        result=_result(result, language),
    )

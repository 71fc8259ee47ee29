"""OpenSees commands as data, so that one list is run, exported or added to a live model."""

from dataclasses import dataclass, field
from typing import NamedTuple

Argument = int | float | str


class Command(NamedTuple):
    name: str
    arguments: tuple[Argument, ...]
    comment: str = ""


@dataclass
class Builder:
    """Collects commands. Its callers think in N and mm, and multiply by these to get the model's units."""

    force: float = 1e-3
    length: float = 1e-3
    dimensions: int = 2
    next_tag: int = 1  # one count serves every kind of object
    commands: list[Command] = field(default_factory=list)

    @property
    def stress(self) -> float:
        return self.force / self.length**2

    def add(self, name: str, *arguments: Argument, comment: str = "") -> None:
        # Twelve digits read well in a script, and are what is run too.
        plain = tuple(float(f"{value:.12g}") if isinstance(value, float) else value for value in arguments)
        self.commands.append(Command(name, plain, comment))

    def tag(self) -> int:
        self.next_tag += 1
        return self.next_tag - 1

    def define(self, name: str, kind: str, *arguments: Argument, comment: str = "") -> int:
        tag = self.tag()
        self.add(name, kind, tag, *arguments, comment=comment)
        return tag

    def material(self, kind: str, *arguments: Argument, comment: str = "") -> int:
        return self.define("uniaxialMaterial", kind, *arguments, comment=comment)

    def node(self, *coordinates: float, comment: str = "") -> int:
        tag = self.tag()
        self.add("node", tag, *map(float, coordinates), comment=comment)
        return tag

"""A pier file."""

import tomllib
from pathlib import Path

from rcfiber import limits
from rcfiber.errors import InputError, refusal
from rcfiber.files import text
from rcfiber.files.tables import beside
from rcfiber.pier import keys
from rcfiber.pier.pier import Pier


def load(path: str | Path) -> Pier:
    """Read a TOML pier file. Raises InputError with every mistake in it."""
    content = text.decode(text.read(path, limits.PIER_FILE_BYTES)).replace("\r\n", "\n").replace("\r", "\n")
    if any(line.split("=")[0].count(".") > 100 and not line.lstrip().startswith("#") for line in content.split("\n")):
        raise refusal("", "is not a pier file: a key is nested too deeply", path)
    try:
        data = tomllib.loads(content)
        keys.flatten(data)
    except ValueError as error:
        raise refusal("", f"is not valid TOML: {error}", path) from None
    except RecursionError:
        raise refusal("", "is not a pier file: a value is nested too deeply", path) from None
    if isinstance(test := data.get("test"), dict) and isinstance(test.get("record"), str):
        test["record"] = beside(test["record"], Path(path))
    try:
        return Pier(**data)
    except InputError as error:
        raise error.at(path) from None

"""The file that an exported script is written to."""

from pathlib import Path

from rcfiber.errors import refusal
from rcfiber.io.folder import write_atomically
from rcfiber.opensees import scripts


def language_of(path: Path) -> str:
    if path.suffix.lower() not in scripts.LANGUAGES:
        raise refusal("", "must end in .py or .tcl", path)
    return path.suffix.lower()


def write_script(path: Path, text: str) -> None:
    """Write a script, in place of nothing but an earlier one."""
    if path.exists() and not scripts.is_ours(path):
        raise refusal("", "exists, and was not written by rcfiber; move it, or choose another name", path)
    write_atomically(path, text.encode())

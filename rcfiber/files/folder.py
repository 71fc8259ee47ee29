"""An output folder, in which only our own files are ever replaced."""

import hashlib
import os
import re
from collections.abc import Iterable
from pathlib import Path

from rcfiber.errors import InputError, Problem, refusal

LEDGER = ".rcfiber"  # lists the files that are ours, one a line
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|.*\.(csv|html|json|png|svg)", re.IGNORECASE)


def folder_name(name: str) -> str:
    """The name itself if every system takes it as one plain folder; otherwise its safe part and a digest."""
    safe = re.sub(r"[^\w.,=+#@%&()\[\]' -]", "_", name).strip(". ")
    if safe == name and 0 < len(name.encode()) <= 150 and not _RESERVED.fullmatch(name):
        return name
    digest = hashlib.sha256(name.encode(errors="replace")).hexdigest()[:8]
    return f"{safe[:40].replace('.', '_')}~{digest}"


def write_atomically(path: Path, content: bytes) -> None:
    partial = path.with_name(f".{path.name}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(content)
        os.replace(partial, path)
    except (OSError, ValueError) as error:
        raise refusal("", f"cannot be written: {getattr(error, 'strerror', error)}", path) from None


class Folder:
    def __init__(self, path: str | Path, names: Iterable[str]) -> None:
        """Claims the files that will be written. Raises InputError if one is there already and is not ours."""
        self.path = Path(path)
        ledger = self.path / LEDGER
        ours = set(ledger.read_text("utf-8", errors="replace").split("\n")) if os.path.isfile(ledger) else set()
        new = set(names) - ours
        cause = "was not written by rcfiber, and would be replaced; move it, or choose another output folder"
        taken = sorted(name for name in new if os.path.lexists(self.path / name))
        if taken:
            raise InputError(Problem("", cause, str(self.path / name)) for name in taken)
        write_atomically(ledger, "".join(f"{name}\n" for name in sorted(ours | new) if name).encode())
        self._ours = ours | new

    def write(self, files: dict[str, bytes]) -> None:
        for name, content in files.items():
            assert name in self._ours, name
            write_atomically(self.path / name, content)

    def discard(self, names: Iterable[str]) -> None:
        """Remove results of an earlier run that no longer hold."""
        for name in self._ours.intersection(names):
            if os.path.isfile(self.path / name):
                (self.path / name).unlink()

    def discard_report(self) -> None:
        self.discard(name for name in self._ours if name.endswith((".html", ".svg", ".png")))


def save(path: str | Path, files: dict[str, bytes]) -> None:
    Folder(path, files).write(files)

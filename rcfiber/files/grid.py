"""The cells of a delimited text or a workbook."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from rcfiber import limits
from rcfiber.errors import refusal
from rcfiber.files.text import Source, decode
from rcfiber.files.workbook import Cell, sheets

Row = tuple[int, list[Cell]]  # numbered as an editor or a spreadsheet shows it

SAMPLE = 300  # rows in which the layout is looked for
_DELIMITERS = ("\t", ";", " ", ",")  # on a tie, the one least likely to be inside a cell
_WORD = re.compile(r'"((?:[^"]|"")*)"|([^\s"\[(]\S*?[ ]?[\[(][^\[\]()]{0,40}[\])](?!\S)|\S+)')


def rows(source: Source, merit: Callable[[list[Row]], float], limit: int) -> tuple[list[Row], str]:
    """The rows that are not empty, and their delimiter: that, or the sheet, whose first rows have most merit."""
    if source.data.startswith(b"PK\x03\x04"):
        found, delimiter = _best_sheet(source, merit, limit), ""
    else:
        text = decode(source)
        if max(text.count("\n"), text.count("\r")) > 2 * limit + SAMPLE:
            raise refusal("", f"has more than the limit of {limit} rows", source.name)
        delimiter = max(_DELIMITERS, key=lambda mark: merit(_sample(text[:300_000], mark)))
        try:
            found = list(_split(text, delimiter))
        except csv.Error as error:
            raise refusal("", f"cannot be split into cells: {error}; look for an unclosed quote", source.name) from None
    if not found:
        raise refusal("", "is empty", source.name)
    if len(found) > limit + SAMPLE:
        raise refusal("", f"has more than the limit of {limit} rows", source.name)
    if max(len(cells) for _, cells in found) > limits.COLUMNS:
        raise refusal("", f"has more than the limit of {limits.COLUMNS} columns", source.name)
    return found, delimiter


def _best_sheet(source: Source, merit: Callable[[list[Row]], float], limit: int) -> list[Row]:
    book = sheets(source, limit + SAMPLE)
    fitting = [title for title, found in book.items() if merit(found[:SAMPLE]) > 0]
    if len(fitting) > 1:
        raise refusal("", f"has data on several sheets ({', '.join(fitting)}); save the one to read", source.name)
    return book[fitting[0]] if fitting else next(iter(book.values()), [])


def _sample(text: str, delimiter: str) -> list[Row]:
    if delimiter != "\t" and delimiter not in text:
        return []
    try:
        found = list(islice(_split(text, delimiter, strict=False), SAMPLE))
    except csv.Error:
        return []
    delimited = sum(any(re.search(r";|,$", str(cell)) for cell in cells) for _, cells in found if delimiter == " ")
    return [] if 2 * delimited > len(found) else found  # its spaces are padding, or lie between thousands


def _split(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    cells: list[Cell]
    if delimiter == " ":
        for number, line in enumerate(io.StringIO(text, newline=None), 1):
            if '"' in line or "[" in line or "(" in line:  # a unit in brackets stays with the word before it
                cells = [word or quoted.replace('""', '"') for quoted, word in _WORD.findall(line[:100_000])]
            else:
                cells = [*line.split()]
            if cells:
                yield number, cells
        return
    lines = io.StringIO(re.sub(r'(?<=[^\s"]")[ ]+(?=[,;\t\r\n])', "", text) if '" ' in text else text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    for row in reader:
        if any(cells := [cell.strip() for cell in row]):
            yield reader.line_num, cells

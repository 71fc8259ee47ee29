"""One record and one table, written in seeded random ways; and their bytes, damaged at random."""

import codecs
import random
from dataclasses import dataclass

import numpy as np

TIPS = [(5, 60), (10, 90), (20, 100), (30, 90), (40, 70)]
# Displacement in mm and force in kN: to each tip, back to zero force, and on through zero displacement.
RECORD = np.array(
    [(0.0, 0.0)]
    + [
        (side * u, side * force)
        for reach, tip in TIPS
        for side in (1, -1)
        for u, force in ((reach, tip), (reach - tip / 20, 0), (0, -tip / 5))
    ]
)
TABLE = {
    "height": ([2000.0, 1512.5], "mm"),
    "axial_load": ([1500.0, 412.5], "kN"),
    "section.width": ([500.0, 450.0], "mm"),
    "section.depth": ([500.0, 450.0], "mm"),
    "section.cover": ([35.0, 37.5], "mm"),
    "concrete.strength": ([30.0, 27.6], "MPa"),
    "bars.diameter": ([22.0, 19.1], "mm"),
    "bars.per_face": ([4, 3], ""),
    "bars.yield_strength": ([400.0, 378.6], "MPa"),
}
UNITS = {
    "mm": {"mm": 1, "cm": 10, "m": 1000, "in": 25.4},
    "kN": {"kN": 1, "N": 0.001, "tf": 9.80665, "kips": 4.4482216152605},
    "MPa": {"MPa": 1, "ksi": 6.894757293168361, "N/mm2": 1},
    "": {"": 1},
}


@dataclass(frozen=True)
class Language:
    displacement: str
    force: str
    time: str
    title: str
    specimen: str
    encodings: tuple[str, ...]


_UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le")
LANGUAGES = [
    Language("Top displacement", "Lateral force", "Time", "Cyclic test of column 3", "Pier", _UNICODE),
    Language("Desplazamiento", "Carga", "Tiempo", "Ensayo cíclico de la pila", "Pilón", (*_UNICODE, "cp1252")),
    Language("Weg", "Kraft", "Zeit", "Prüfung der Stütze", "Stütze", (*_UNICODE, "cp1252")),
    Language("水平変位", "水平荷重", "時間", "橋脚の正負交番載荷試験", "試験体", (*_UNICODE, "cp932")),
    Language("位移", "荷载", "时间", "桥墩拟静力试验", "试件", (*_UNICODE, "gbk")),
    Language("Перемещение", "Нагрузка", "Время", "Испытание колонны", "Колонна", (*_UNICODE, "cp1251")),
]


@dataclass(frozen=True)
class Style:
    language: Language
    encoding: str
    separator: str
    mark: str
    grouped: bool
    line_end: str
    titles: int

    @classmethod
    def draw(cls, dice: random.Random) -> "Style":
        language, separator = dice.choice(LANGUAGES), dice.choice([",", ";", "\t", "  "])
        mark = "." if separator == "," else dice.choice(".,")
        grouped = separator != "," and dice.random() < 0.2
        line_end = dice.choice(["\n", "\r\n", "\r"])
        return cls(language, dice.choice(language.encodings), separator, mark, grouped, line_end, dice.randrange(3))

    def number(self, value: float) -> str:
        text = f"{value:,.7f}".rstrip("0").rstrip(".") if self.grouped else f"{value:.9g}"
        return text.translate(str.maketrans(".,", ",.")) if self.mark == "," else text

    def file(self, rows: list[list[str]]) -> bytes:
        if self.separator == "  ":
            width = max(len(cell) for row in rows for cell in row)
            rows = [[cell.rjust(width) for cell in row] for row in rows]
        lines = [self.language.title, ""][: self.titles] + [self.separator.join(row) for row in rows]
        return (self.line_end.join(lines) + self.line_end).encode(self.encoding)


def messy_record(dice: random.Random) -> bytes:
    style = Style.draw(dice)
    placing = dice.choice(["{} [{}]", "{} ({})", "{}_{}", "{} {}", "{}/{}", "row", "title", "none"])
    length, force = ("mm", "kN") if placing == "none" else (dice.choice(list(UNITS[key])) for key in ("mm", "kN"))
    columns = [
        (style.language.displacement, length, RECORD[:, 0] / UNITS["mm"][length]),
        (style.language.force, force, RECORD[:, 1] / UNITS["kN"][force]),
    ]
    dice.shuffle(columns)
    if dice.random() < 0.4:
        columns.insert(0, (style.language.time, "s", 0.25 * np.arange(len(RECORD))))
    head = [[placing.format(name, unit) if "{" in placing else name for name, unit, _ in columns]]
    if placing == "row":
        head.append([unit for _, unit, _ in columns])
    if placing == "title":
        head.insert(0, [f"Units: {length} and {force}"])
    if placing == "none" and dice.random() < 0.5:
        head = []
    body = [list(map(style.number, row)) for row in zip(*(values for _, _, values in columns), strict=True)]
    return style.file(head + body)


def messy_table(dice: random.Random) -> tuple[bytes, list[str]]:
    """With the names of its piers."""
    style = Style.draw(dice)
    names = [f"{style.language.specimen}{number}" for number in (1, 2)]
    columns = [["name", *names]]
    for key, (values, target) in TABLE.items():
        unit = dice.choice(list(UNITS[target]))
        header = dice.choice(["{} [{}]", "{} ({})"]).format(key, unit) if unit else key
        columns.append([header, *(style.number(value / UNITS[target][unit]) for value in values)])
    dice.shuffle(columns)
    return style.file([list(row) for row in zip(*columns, strict=True)]), names


_JUNK = [b"", b",", b";", b"\t", b" ", b"\n", b"\r", b'"', b"-", b".", b"e", b"#", b"[", b"]", b"(", b"%", b"/", b"="]
_JUNK += [b"0", b"9" * 30, b"1e999", b"nan", b"inf", b"\0", b"\xff", codecs.BOM_UTF8, "−²½".encode(), b"mm", b"kN"]


def damaged(content: bytes, dice: random.Random) -> bytes:
    data = bytearray(content)
    for _ in range(dice.randint(1, 4)):
        at = dice.randrange(min(len(data), 200) + 1 if dice.random() < 0.5 else len(data) + 1)
        match dice.randrange(5):
            case 0:
                del data[at:]
            case 1:
                data[at:at] = data[dice.randrange(at + 1) : at]
            case 2:
                data[at : at + 1] = dice.randbytes(1)
            case _:
                data[at : at + dice.randrange(6)] = dice.choice(_JUNK)
    return bytes(data)

"""Fills in the page templates. Everything put into them is escaped."""

import base64
from functools import cache
from typing import Any

import jinja2

from rcfiber.files.reading import describe
from rcfiber.formulas.catalogue import title
from rcfiber.report.display import number, words
from rcfiber.report.tables import of_one_score
from rcfiber.study.rows import unit_of
from rcfiber.version import __version__


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("rcfiber.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "number": number,
        "describe": describe,
        "score": of_one_score,
        "words": words,
        "formula": title,
        "unit_of": unit_of,
        "ratio": lambda value: "–" if value is None else f"{value:.2f}",
        "base64": lambda data: base64.b64encode(data).decode(),
    }
    environment.globals["version"] = __version__
    return environment


def page(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)

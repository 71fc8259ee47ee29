"""The warnings of a builder, as Python issues them."""

import warnings
from collections.abc import Iterable

from rcfiber.messages import Message, texts
from rcfiber.pier.pier import Pier


def warn_about(pier: Pier, messages: Iterable[Message]) -> None:
    """Issue a `UserWarning` for each message, at the line that called the builder."""
    for text in texts(messages):
        warnings.warn(f"{pier.name!r}: {text}", stacklevel=3)

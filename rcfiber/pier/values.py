"""The keys that a pier gives, and the defaults that are filled in for the others."""

from dataclasses import dataclass, field
from typing import Any, TypeVar

from rcfiber.pier.cards import deck

T = TypeVar("T")


@dataclass
class GivenValues:
    """The given keys, and the defaults that were asked for so far."""

    given: dict[str, Any]
    defaults: dict[str, dict[str, Any]] = field(default_factory=dict)

    def get(self, key: str, default: T, source: str) -> T:
        if key in self.given:
            return self.given[key]
        self.defaults[key] = {"value": default, "source": source}
        return default

    def carded(self, key: str, kind: str) -> Any:
        """The value of a key, from the card named beside it if it is not given itself; or None."""
        table, name = key.rsplit(".", 1)
        card_name = self.given.get(f"{table}.{'size' if kind == 'bars' else 'grade'}")
        if card_name is None:
            return self.given.get(key)
        card = deck(kind)[card_name]
        return self.get(key, float(card[name]), f"{card_name}, {card['values']} ({card['source']})")

"""What a stop's list said, and what the book of customers put in its place."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, get_args

Fact = Literal["address", "position", "hours", "service", "notes", "usual_vehicle"]
FACTS: tuple[Fact, ...] = get_args(Fact)
Facts = Mapping[Fact, Any]
"""What belongs to a customer rather than to an order.

An address is a tuple of its cells. Hours are a Week, or one day's hours for every day.
"""
BLANK: Facts = dict(zip(FACTS, ((), None, (), 0.0, "", ""), strict=True))


def timestamp() -> str:
    """Now, in a form that sorts as text."""
    return datetime.datetime.now(datetime.UTC).isoformat(timespec="microseconds")


class Unread(NamedTuple):
    """In place of a value, a cell that could not be read."""

    text: str


@dataclass(frozen=True, slots=True)
class Origin:
    """`name` and `listed` are as the list gave them, less blanks. `taken` came from the book.

    A stop holds its own values too, so a plan never depends on this. `read_at` is a `timestamp`,
    which tells the book the newer of two lists.
    """

    name: str = ""
    listed: Facts = field(default_factory=dict, hash=False)
    taken: Facts = field(default_factory=dict, hash=False)
    read_at: str = field(default="", compare=False)

    def as_listed(self, fact: Fact) -> Any:
        return self.listed.get(fact, BLANK[fact])

    def before_edits(self, fact: Fact) -> Any:
        return self.taken.get(fact, self.as_listed(fact))

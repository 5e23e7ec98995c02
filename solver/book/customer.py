"""A customer in the book, and which of its facts hold for a list."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Any

from ..model.origin import BLANK, FACTS, Fact, Facts, Unread, timestamp
from .identity import Mention, address_words

_ROUNDS_KEPT = 5
_SAME_SPOT = 1.5e-5  # degrees; one list may round what another does not
OF_THE_ADDRESS: tuple[Fact, ...] = ("address", "position")


@dataclass(frozen=True, slots=True)
class Customer:
    """`listed` is what lists last said. `kept` is what the planner wants `instead_of` a list's.

    `rounds` holds a day and a driver for each of its latest deliveries, the newest last.
    `read_at` is when the last list was read.
    """

    code: str = ""
    name: str = ""
    listed: Facts = field(default_factory=dict, hash=False)
    kept: Facts = field(default_factory=dict, hash=False)
    instead_of: Facts = field(default_factory=dict, hash=False)
    rounds: tuple[tuple[str, str], ...] = ()
    number: int | None = None
    read_at: str = field(default="", compare=False)

    @property
    def label(self) -> str:
        return self.name or self.code or ", ".join(self.facts["address"])

    @property
    def facts(self) -> Facts:
        """The best that is known of each."""
        listed = {f: value for f, value in self.listed.items() if not isinstance(value, Unread)}
        drivers = [driver for _, driver in reversed(self.rounds)]
        if drivers and "usual_vehicle" not in listed:
            listed["usual_vehicle"] = max(drivers, key=drivers.count)
        return {**BLANK, **listed, **self.kept}

    @property
    def mentions(self) -> list[Mention]:
        """As lists name it, and as they will once they are corrected too."""
        spellings = (self.listed, {**self.listed, **self.kept})
        return [Mention(self.code, self.name, facts) for facts in spellings]

    def is_newer_than(self, read_at: str) -> bool:
        """A time that is yet to come is from a wrong clock, and must not bar every later list."""
        return read_at < self.read_at <= timestamp()

    def lives_at(self, listed: Facts) -> bool:
        """Whether a list's address, if it gives one, is the one that is known."""
        known = {address_words(facts) for facts in (self.listed, self.kept)} - {""}
        return not (known and "address" in listed) or address_words(listed) in known

    def offers(self, listed: Facts, columns: Collection[Fact]) -> Facts:
        """What to put in place of the `listed` facts. The list has `columns` for some facts.

        What is kept fills a blank, and replaces the value that it was kept instead of. What was
        only listed fills a column that the list lacks, as a blank cell may be meant.
        """
        offered, has_moved = {}, not self.lives_at(listed)
        for fact, value in self.facts.items():
            if fact in OF_THE_ADDRESS and has_moved:
                continue
            if fact in listed:
                applies = fact in self.kept and _is_same(fact, listed, self.instead_of)
            else:
                applies = fact in self.kept or fact in OF_THE_ADDRESS or fact not in columns
            if applies and value != listed.get(fact, BLANK[fact]):
                offered[fact] = value
        return offered

    def seen_as(self, mention: Mention, columns: Collection[Fact]) -> "Customer":
        """After a list that names it so. A new address ends the corrections of the old one."""
        known = self
        if not self.lives_at(mention.facts):
            listed = _without(self.listed, OF_THE_ADDRESS)
            known = replace(self.not_keeping(OF_THE_ADDRESS), listed=listed)
        emptied = [fact for fact in columns if fact not in OF_THE_ADDRESS]
        # A list that agrees with a correction must not hide what the correction is for.
        agreed = [
            f
            for f in OF_THE_ADDRESS
            if f in known.listed and _is_same(f, mention.facts, known.kept)
        ]
        return replace(
            known,
            code=mention.code or self.code,
            name=mention.name or self.name,
            listed={**_without(known.listed, emptied), **_without(mention.facts, agreed)},
        )

    def keeping(self, facts: Facts, listed: Facts) -> "Customer":
        """With `facts` for later lists that say nothing, or what this one or else the last did."""
        rest = self.not_keeping(facts)
        last_said = {**self.listed, **self.instead_of, **listed}
        replaced = {fact: last_said[fact] for fact in facts if fact in last_said}
        return replace(
            rest, kept={**rest.kept, **facts}, instead_of={**rest.instead_of, **replaced}
        )

    def not_keeping(self, facts: Collection[Fact]) -> "Customer":
        kept, instead_of = _without(self.kept, facts), _without(self.instead_of, facts)
        return replace(self, kept=kept, instead_of=instead_of)

    def served_by(self, day: str, driver: str) -> "Customer":
        """`day` begins with its date. One that is printed again counts once, in its old place."""
        rounds = sorted({**dict(self.rounds), day: driver}.items(), key=lambda each: each[0][:10])
        return replace(self, rounds=tuple(rounds[-_ROUNDS_KEPT:]))

    def reverted(self, before: "Customer", after: "Customer") -> "Customer":
        """Less one change to what is kept, but with all that has happened to it since."""
        changed = [
            fact for fact in FACTS if before.kept.get(fact, ...) != after.kept.get(fact, ...)
        ]
        earlier = {fact: before.kept[fact] for fact in changed if fact in before.kept}
        return self.not_keeping(changed).keeping(earlier, before.instead_of)


def is_same_spot(one: Any, other: Any) -> bool:
    if not (hasattr(one, "x") and type(one) is type(other)):
        return one == other
    return math.dist((one.x, one.y), (other.x, other.y)) < _SAME_SPOT


def _is_same(fact: Fact, one: Facts, other: Facts) -> bool:
    if fact not in one or fact not in other:
        return False
    if fact == "address":
        return address_words(one) == address_words(other)
    return is_same_spot(one[fact], other[fact])


def _without(facts: Facts, gone: Collection[Fact]) -> Facts:
    return {fact: value for fact, value in facts.items() if fact not in gone}

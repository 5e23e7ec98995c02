"""Writing a day into the book: when its sheets go out, and when an edit is to hold always."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from typing import NamedTuple

from ..model.facts import facts_of
from ..model.origin import Facts, Origin
from ..model.problem import Problem
from ..model.stop import Stop
from ..project.project import Project
from .customer import OF_THE_ADDRESS, Customer
from .identity import address_words, codes_of_chains
from .listing import edits_of, listed_columns, mention_of
from .pages import Changes, Pages
from .pins import Pins, lift_outdated_pins, lift_pins
from .setup import Part, differences, setup_of
from .store import Book

_LEAST_LIKENESS = 0.85
_NUMBER = re.compile(r"\d+(?: [a-z]\b)?")


class Learnt(NamedTuple):
    """`was_empty` is of the book's set-up. `unkept` are the parts of the day's that differ."""

    was_empty: bool
    customers: int
    unkept: list[Part]


def learn(book: Book, project: Project, *, replace_setup: bool = False) -> Learnt:
    """Only stops that came from a list count, so a sample or a benchmark leaves no trace.

    An old day that is printed again overwrites nothing that a later one has left.
    """
    problem = project.problem
    if not any(stop.origin for stop in problem.stops) and not replace_setup:
        return Learnt(False, 0, [])
    read_at = max((stop.origin.read_at for stop in problem.stops if stop.origin), default="")
    day = str(problem.date or f"{read_at[:10]} {problem.name}")
    pins, seen, is_old = Pins(problem), 0, False
    with book.writing() as pages:
        had_setup = pages.setup() is not None
        for stop, origin, before, customer in _customers(pages, problem, problem.stop_by_id):
            is_old |= customer.is_newer_than(read_at)
            customer = customer.keeping(_corrections(problem, stop, customer, pins), origin.listed)
            driver = _driver(problem, project.plan.vehicle_of.get(stop.id))
            pages.put(before, customer.served_by(day, driver) if driver else customer)
            seen += 1
        from_lists = 2 * sum(bool(stop.origin) for stop in problem.stops) > len(problem.stops)
        sets_up = replace_setup or (from_lists and not (is_old and had_setup))
        unkept = _learn_setup(pages, project, replace_setup) if sets_up else []
        is_first = not had_setup and pages.setup() is not None
    placed = {problem.address_of(s): s.position for s in problem.stops if s.origin and s.position}
    if not is_old:
        lift_pins(placed, list(placed.values()))
    return Learnt(is_first, seen, unkept)


def keep_always(book: Book, problem: Problem, stop_ids: Collection[str]) -> Changes:
    """Today's edits of these stops hold for later lists too."""
    with book.writing() as pages:
        for stop, origin, before, customer in _customers(pages, problem, stop_ids):
            edits = edits_of(problem, stop)
            if "address" in edits and stop.position:
                edits = {**edits, "position": stop.position}
            # Going back to what the list says leaves nothing to keep.
            as_listed = [
                f for f in edits if f in origin.taken and edits[f] == origin.listed.get(f, ...)
            ]
            pages.put(before, customer.keeping(edits, origin.listed).not_keeping(as_listed))
    lift_outdated_pins(pages.changes)
    return pages.changes


def as_kept(problem: Problem, stop_ids: Collection[str]) -> Problem:
    """The day after `keep_always`, with those cells marked as the book's."""

    def marked(stop: Stop) -> Stop:
        if stop.origin is None or stop.id not in stop_ids:
            return stop
        facts = {**stop.origin.taken, **edits_of(problem, stop)}
        taken = {f: value for f, value in facts.items() if value != stop.origin.as_listed(f)}
        return replace(stop, origin=replace(stop.origin, taken=taken))

    return replace(problem, stops=tuple(map(marked, problem.stops)))


def revert(book: Book, changes: Changes) -> Changes:
    """Reverting what this returns makes the changes again."""
    with book.writing() as pages:
        pages.revert(changes)
    lift_outdated_pins(pages.changes)
    return pages.changes


def _customers(
    pages: Pages, problem: Problem, stop_ids: Collection[str]
) -> Iterator[tuple[Stop, Origin, Customer | None, Customer]]:
    """Each stop's customer as the book has it, and as it is after this list."""
    mentions = {stop.id: found for stop in problem.stops if (found := mention_of(problem, stop))}
    chains, columns = codes_of_chains(mentions.values()), listed_columns(problem.stops)
    for stop in problem.stops:
        if stop.origin and stop.id in stop_ids and (mention := mentions.get(stop.id)):
            before = pages.find(mention, chains)
            after, read_at = before or Customer(), stop.origin.read_at
            if not after.is_newer_than(read_at):
                after = replace(after.seen_as(mention, columns), read_at=read_at)
            yield stop, stop.origin, before, after


def _corrections(problem: Problem, stop: Stop, known: Customer, pins: Pins) -> Facts:
    """Where a customer is, and how its street is spelt, are not for one day. Another address is."""
    assert stop.origin
    now, edits = facts_of(problem, stop), edits_of(problem, stop)
    before = address_words({"address": stop.origin.before_edits("address")})
    if "address" in edits and not _is_respelling(before, address_words(now)):
        return {}
    found = {fact: edits[fact] for fact in OF_THE_ADDRESS if edits.get(fact)}
    if known.is_newer_than(stop.origin.read_at):  # only what no later day has changed
        return {f: v for f, v in found.items() if stop.origin.before_edits(f) == known.facts[f]}
    if "position" in stop.origin.taken and stop.position not in (None, known.facts["position"]):
        spellings = (", ".join(facts.get("address", ())) for facts in (now, stop.origin.listed))
        if any(pins.find(spelling) == stop.position for spelling in spellings):
            found["position"] = stop.position  # it has been only a pin so far
    return found


def _is_respelling(old: str, new: str) -> bool:
    """House numbers must agree, and the words that differ must be alike."""
    gone, come = (
        " ".join(w for w in a.split() if w not in b.split()) for a, b in ((old, new), (new, old))
    )
    if _NUMBER.findall(old)[:1] != _NUMBER.findall(new)[:1] and _NUMBER.search(old):
        return False
    return not (gone and come) or SequenceMatcher(None, gone, come).ratio() >= _LEAST_LIKENESS


def _driver(problem: Problem, vehicle_name: str | None) -> str:
    """Nobody, for a vehicle that only a number tells from its like: those are dealt afresh."""
    if (vehicle := problem.vehicle_by_name.get(vehicle_name or "")) is None:
        return ""
    is_individual = vehicle.type.count == 1 and len(problem.fleet) > 1
    return vehicle.driver or (vehicle.name if is_individual else "")


def _learn_setup(pages: Pages, project: Project, replace_setup: bool) -> list[Part]:
    """The first set-up with a fleet is kept. Of later ones, only the sheets' columns, the speed and
    the search time are.
    """
    known, today = pages.setup(), setup_of(project)
    is_first_fleet = known and not known.problem.fleet and "depots" not in differences(known, today)
    if known is None or replace_setup or is_first_fleet:
        pages.put_setup(today)
        return []
    not_offered = [c for c in known.sheet_columns if c not in project.problem.extra_columns]
    problem = replace(known.problem, travel=today.problem.travel)
    columns = (*today.sheet_columns, *not_offered)
    settings = replace(known.settings, seconds=today.settings.seconds)
    pages.put_setup(replace(known, problem=problem, settings=settings, sheet_columns=columns))
    return differences(known, today)

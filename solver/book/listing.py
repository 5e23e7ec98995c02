"""A day's stops as its lists gave them, and what the planner has changed since."""

from collections.abc import Collection
from dataclasses import replace

from ..model.facts import facts_of
from ..model.origin import Fact, Facts, Origin, Unread, timestamp
from ..model.problem import Problem
from ..model.stop import Stop
from .identity import Mention, address_words, words


def with_origins(problem: Problem) -> Problem:
    """Notes what the stops that have no origin say, before anything changes them."""
    now = timestamp()

    def noted(stop: Stop) -> Stop:
        return stop if stop.origin else replace(stop, origin=_as_it_stands(problem, stop, now))

    return replace(problem, stops=tuple(map(noted, problem.stops))) if problem.clock else problem


def mention_of(problem: Problem, stop: Stop) -> Mention | None:
    """None for a stop from no list, for one that nothing names, and for one that was retyped."""
    if (origin := stop.origin) is None:
        return None
    mention = Mention(
        stop.customer, "" if origin.name == stop.customer else origin.name, origin.listed
    )
    if words(stop.name) != words(origin.name):
        # A row that was copied, and given another name and place, is another customer.
        before = Mention("", origin.name, {**origin.listed, **origin.taken})
        if before.contradicts(Mention("", stop.name, facts_of(problem, stop))):
            return None
    return mention if mention.keys else None


def listed_columns(stops: Collection[Stop]) -> set[Fact]:
    """The facts that their list gives for any of them."""
    return {fact for stop in stops if stop.origin for fact in stop.origin.listed}


def edits_of(problem: Problem, stop: Stop) -> Facts:
    """What has been changed for today only."""
    if stop.origin is None:
        return {}
    now = facts_of(problem, stop)
    edits = {
        fact: value
        for fact, value in now.items()
        if value != stop.origin.before_edits(fact) and not isinstance(value, Unread)
    }
    before: Facts = {"address": stop.origin.before_edits("address")}
    if "address" in edits and address_words(now) == address_words(before):
        del edits["address"]
    return edits if edits and mention_of(problem, stop) else {}


def _as_it_stands(problem: Problem, stop: Stop, now: str) -> Origin:
    listed = {fact: value for fact, value in facts_of(problem, stop).items() if value}
    return Origin(stop.name, listed, read_at=now)

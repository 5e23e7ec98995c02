"""What a plan gave up, and for what: the cost and gain of its wishes, and its last resorts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..base.language import comma_list, tr, tr_count, translatable
from ..model.objective import Objective
from ..model.problem import Problem
from ..model.route import Visit
from ..model.route_schedule import schedule_route
from ..model.schedule import Schedule, reschedule
from ..model.stop import Stop
from ..model.vehicle import Vehicle
from ..model.wishes import (
    Wish,
    shortfall,
    tight_visits,
    wishes_of,
    with_a_stranger,
    without_margin,
    workload,
)
from ..model.wording import number

_NAMES = {
    "margin": translatable("Time to spare"),
    "balance": translatable("Even days"),
    "usual": translatable("Usual drivers"),
}
_MUCH_WAITING = 30  # minutes, and a tenth of the working time
_VEHICLES_NAMED = 3


class Figures(NamedTuple):
    """A plan by what wishes cost and what they ask for. One that was not wished for is None.

    `spread` is the largest workload less the smallest, in minutes, stops or load. `tight` counts
    the stops that lack their margin, and `strangers` those that do not get their usual driver.
    """

    vehicles: int
    distance: float
    duration: float
    cost: float
    spread: float | None
    tight: int | None
    strangers: int | None


@dataclass(frozen=True, slots=True)
class WishReport:
    """The plan as it is, and the best that its search found without wishes."""

    message: str
    planned: Figures
    without: Figures


def wish_report(found: Schedule) -> WishReport | None:
    """None with no wishes, or once the plan or its day has changed too much to compare."""
    problem, plain, wishes = found.problem, found.plan.without_wishes, wishes_of(found.problem)
    if not (wishes and found.routes) or plain is None or plain.within(problem) != plain:
        return None
    baseline = reschedule(without_margin(problem), plain)
    if len(baseline.violations) > len(found.violations):
        return None
    now, old = (_figures(problem, wishes, day) for day in (found, baseline))
    message = tr(
        "{wishes}: {cost}.",
        wishes=" + ".join(tr(_NAMES[wish]) for wish in wishes),
        cost="; ".join(_costs(problem, now, old)) or tr("at no cost"),
    )
    for sentence in _gains(found, now, old):
        message = tr("{first} {second}", first=message, second=sentence)
    return WishReport(message, now, old)


def _figures(problem: Problem, wishes: list[Wish], day: Schedule) -> Figures:
    loads = [workload(problem, route) for route in day.routes] or [0]
    tight = sum(bool(shortfall(problem, visit)) for visit in day.visit_by_stop.values())
    return Figures(
        len(day.routes),
        day.distance,
        day.duration,
        day.cost,
        max(loads) - min(loads) if "balance" in wishes else None,
        tight if "margin" in wishes else None,
        len(list(with_a_stranger(day))) if "usual" in wishes else None,
    )


def _costs(problem: Problem, now: Figures, old: Figures) -> Iterator[str]:
    """Each figure that has risen by enough to show, with its share."""
    if (added := now.vehicles - old.vehicles) > 0:
        yield tr_count("{count} more vehicle", "{count} more vehicles", added)
    for words, in_words, new, was in (
        (
            translatable("{amount} more, {share}"),
            problem.wording.distance,
            now.distance,
            old.distance,
        ),
        (
            translatable("{amount} more work, {share}"),
            problem.wording.duration,
            now.duration,
            old.duration,
        ),
        (translatable("cost {amount} more, {share}"), "{:,.2f}".format, now.cost, old.cost),
    ):
        if new > was > 0 and in_words(new - was) != in_words(0):
            share = f"{new / was - 1:.1%}" if new / was >= 1.001 else "<0.1%"
            yield tr(words, amount=in_words(new - was), share=share)


def _gains(found: Schedule, now: Figures, old: Figures) -> Iterator[str]:
    problem = found.problem
    if now.tight is not None:
        time = problem.wording.duration(problem.rules.margin)
        if now.tight != old.tight:
            yield tr(
                "Stops with under {time} to spare: {now} instead of {old}.",
                time=time,
                now=now.tight,
                old=old.tight,
            )
        elif not now.tight:
            yield tr("No stop is tight.")
    if now.spread is not None and old.spread is not None:
        yield _evenness(problem, now.spread, old.spread)
    if now.strangers is not None and old.strangers is not None:
        known = sum(bool(visit.stop.usual_vehicle) for visit in found.visit_by_stop.values())
        words = tr(
            "{kept} of {count} customers keep their driver", kept=known - now.strangers, count=known
        )
        yield _instead_of(words, str(known - now.strangers), str(max(known - old.strangers, 0)))
    yield from _unmet(found)


def _unmet(found: Schedule) -> Iterator[str]:
    """The leeway is not to blame for what a stop would lack even with a vehicle to itself."""
    problem = found.problem
    tight = [_could_spare_time(problem, visit.stop) for visit in tight_visits(found)]
    strange = [_could_keep_driver(problem, stop) for stop in with_a_stranger(found)]
    if unmet := _unmet_words(tight.count(True), strange.count(True)):
        leeway = number(problem.rules.leeway)
        yield tr("Within the leeway of {leeway}%, {unmet}.", leeway=leeway, unmet=unmet)
    if count := tight.count(False):
        yield tr_count(
            "{count} stop is tight in any plan.", "{count} stops are tight in any plan.", count
        )
    if count := strange.count(False):
        yield tr_count(
            "The usual driver cannot come to {count} customer.",
            "The usual driver cannot come to {count} customers.",
            count,
        )


def _unmet_words(tight: int, strangers: int) -> str:
    words = {
        tr_count("{count} stop is still tight", "{count} stops are still tight", tight): tight,
        tr_count(
            "{count} customer meets another driver",
            "{count} customers meet another driver",
            strangers,
        ): strangers,
    }
    return comma_list(text for text, count in words.items() if count)


def _could_spare_time(problem: Problem, stop: Stop) -> bool:
    return any(not shortfall(problem, visit) for visit in _alone(problem, stop, problem.vehicles))


def _could_keep_driver(problem: Problem, stop: Stop) -> bool:
    return any(_alone(problem, stop, (v for v in problem.vehicles if v.is_usual_for(stop))))


def _alone(problem: Problem, stop: Stop, vehicles: Iterable[Vehicle]) -> Iterator[Visit]:
    """Its visit as the only order of each type among `vehicles` that could serve it."""
    tried, order = set(), [end.id for end in problem.order_of(stop)]
    for vehicle in vehicles:
        if vehicle.type_index not in tried and problem.may_visit(vehicle, stop):
            tried.add(vehicle.type_index)
            if not (route := schedule_route(problem, vehicle, order)).violations:
                yield route.visits[order.index(stop.id)]


def _evenness(problem: Problem, spread: float, was: float) -> str:
    if problem.rules.balance == "time":
        now, old = map(problem.wording.duration, (spread, was))
        return _instead_of(tr("Days differ by {amount}", amount=now), now, old)
    now, old = number(spread), number(was)
    if problem.rules.balance == "stops":
        return _instead_of(tr("Numbers of stops differ by {amount}", amount=now), now, old)
    return _instead_of(tr("Loads differ by {amount}", amount=now), now, old)


def _instead_of(words: str, now: str, old: str) -> str:
    if now == old:
        return tr("{gain}, as without the wish.", gain=words)
    return tr("{gain}, instead of {old}.", gain=words, old=old)


def last_resort_words(found: Schedule) -> list[str]:
    """A sentence for the lateness that the rules allowed, and one for the overtime."""
    excess, sentences = found.problem.wording.excess, []
    at_fault = {each.stop_id for each in found.violations if each.kind == "late"}
    late = [v for v in found.visit_by_stop.values() if v.late and v.stop.id not in at_fault]
    if len(late) == 1:
        stop, time = late[0].stop.title, excess(late[0].late)
        sentences.append(tr("As a last resort, {stop} is {time} late.", stop=stop, time=time))
    elif late:
        time = excess(max(visit.late for visit in late))
        sentences.append(
            tr(
                "As a last resort, {count} stops are late, by up to {time}.",
                count=len(late),
                time=time,
            )
        )
    if over := [route for route in found.routes if route.overtime]:
        who = comma_list(route.vehicle.name for route in over)
        if len(over) > _VEHICLES_NAMED:
            who = tr_count("{count} vehicle", "{count} vehicles", len(over))
        time = excess(sum(route.overtime for route in over))
        sentences.append(tr("Overtime: {time} for {vehicles}.", time=time, vehicles=who))
    return sentences


def trade_off_words(found: Schedule) -> list[str]:
    """All that is to be said after a search, the gravest first."""
    report = wish_report(found)
    return [*last_resort_words(found), *([report.message] if report else [])]


def waits_needlessly(found: Schedule, objective: Objective) -> bool:
    """Whether drivers stand for long, under an objective that does not mind."""
    minds = objective == "time" or (
        objective == "cost" and any(k.cost_per_hour for k in found.problem.fleet)
    )
    return found.problem.clock and waits_long(found) and not minds


def waits_long(found: Schedule) -> bool:
    return found.waiting >= max(_MUCH_WAITING, found.duration / 10)

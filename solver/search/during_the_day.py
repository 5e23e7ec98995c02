"""Re-planning a day under way, so that as few drivers as possible get a change."""

import time
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby

from ..advice.breakage import worsened
from ..advice.contradictions import contradictions
from ..base.errors import InputError, Notice, ShouldStop
from ..base.language import tr
from ..model.dispatch import affected, free_id, with_stop_at, without_idle_transfers
from ..model.objective import Score, score
from ..model.plan import Locks, Plan
from ..model.problem import Problem
from ..model.route import RouteSchedule
from ..model.schedule import Schedule, reschedule
from ..model.settings import Replan, SearchSettings
from ..model.stop import Stop
from .begun_vehicle import standing_place
from .rest_of_day import RestOfDay, transfer_minutes

TRIALS_SECONDS = 3.0
TRIAL_SECONDS = 0.15
MOST_TRIALS = 12

Tail = list[tuple[str, bool, bool]]


def replan_day(
    day: Schedule,
    settings: SearchSettings,
    locks: Locks | None = None,
    replan: Replan = "repair",
    should_stop: ShouldStop | None = None,
) -> Schedule:
    """The day with its future mended, or with any other `replan`, improved throughout.

    Its problem may gain or lose transfers. Its travel must be prepared. Raises InputError.
    """
    if errors := [found.message for found in contradictions(day.problem) if found.level == "error"]:
        raise InputError(errors[0], tuple(Notice("error", message) for message in errors))
    search = _Search(day, settings, (locks or Locks()).within(day.plan), should_stop)
    return search.fewest_changes() if replan == "repair" else search.among(search.free, "improve")


class _Search:
    def __init__(
        self, day: Schedule, settings: SearchSettings, locks: Locks, should_stop: ShouldStop | None
    ) -> None:
        assert day.problem.under_way is not None
        self._day, self._record, self._locks = day, day.problem.under_way, locks
        self._objective = settings.objective_for(day.problem)
        self._settings = replace(settings, objective=self._objective, method="auto")
        self._should_stop = should_stop or (lambda: False)
        self.free = {vehicle.name for vehicle in day.problem.vehicles} - locks.routes

    def fewest_changes(self) -> Schedule:
        """Repair with every vehicle; then see whether fewer can serve as much."""
        counted = self._settings.iterations is not None
        best = self.among(self.free, "repair")
        deadline = time.perf_counter() + (self._settings.seconds or TRIALS_SECONDS)
        troubled = {route.vehicle.name for route in self._day.routes if self._can_mend(route)}
        anyway = (troubled | set(affected(self._day))) & self.free
        if not counted:
            self._settings = replace(self._settings, seconds=TRIAL_SECONDS)
        tried: set[frozenset[str]] = set()
        while len(tried) < MOST_TRIALS and (counted or time.perf_counter() < deadline):
            helpers = next((each for each in self._fewer(best, anyway) if each not in tried), None)
            if helpers is None or self._should_stop():
                break
            tried.add(helpers)
            best = min(best, self.among(anyway | helpers, "repair"), key=self._rank)
        return best

    def among(self, vehicles: Collection[str], replan: Replan) -> Schedule:
        """The day as the schedule function judges it, after a search that changes only those."""
        from .replanning import plan_with_engine  # which loads numba

        day, rest = self._day, RestOfDay(self._day, vehicles, self._locks)
        found = rest.plan
        if rest.problem.stops and rest.problem.fleet:
            locks = rest.locks.within(rest.plan)
            found = plan_with_engine(
                rest.problem, self._settings, rest.plan, locks, replan, None, self._should_stop
            )
        tails: dict[str, Tail] = {}
        in_play = rest.problem.vehicle_by_name
        for name in (v.name for v in day.problem.vehicles if v.name in vehicles):
            tail = rest.tail_of(found, name) if name in in_play else None
            route = day.route_by_vehicle.get(name)
            old = rest.tail_of(rest.plan, name) if name in in_play else None
            # The engine rounds against a plan, and so may trim a route that only just holds.
            is_trimmed = [step[0] for step in tail or []] == [
                step[0] for step in old or [] if step[0] in found.vehicle_of
            ]
            if (route and self._can_mend(route)) or (tail is not None and not is_trimmed):
                tails[name] = tail or []
        result = self._judged(tails)
        is_sound = not any(map(self._can_mend, day.routes))
        gains = self._score(result) < self._score(day)
        return result if gains or not is_sound else self._with_tails({})

    def _fewer(self, best: Schedule, anyway: set[str]) -> Iterator[frozenset[str]]:
        """Sets of vehicles that might do the work of those that `best` changes, likeliest first."""
        helpers = [name for name in affected(best) if name not in anyway]
        if helpers and anyway:
            yield frozenset()
        if len(helpers) > 1:
            old, new = self._day.plan.routes, best.plan.routes
            helpers.sort(key=lambda name: len(old.get(name, ())) - len(new.get(name, ())))
            busiest = (frozenset(helpers[:count]) for count in (1, 2, 4) if count < len(helpers))
            yield from busiest
            others = [name for name in self._able if name not in anyway]
            idle = [name for name in others if name not in old]
            yield from (frozenset([name]) for name in idle[:1])
            yield from (frozenset(helpers) - {name} for name in reversed(helpers))
            yield from (frozenset([name]) for name in (*helpers, *others))

    @cached_property
    def _able(self) -> list[str]:
        return [vehicle.name for vehicle in RestOfDay(self._day, self.free, self._locks).vehicles]

    def _rank(self, found: Schedule) -> tuple[object, ...]:
        own = self._score(found)
        return *own[:2], len(affected(found)), *own[2:]

    def _score(self, found: Schedule) -> Score:
        """Over the levels of priority that the day had, whatever its transfers."""
        own, problem = score(found, self._objective), self._day.problem
        left = [problem.priority_of(s) for s in found.unserved_stops if self._record.is_order(s.id)]
        levels = sorted(set(map(problem.priority_of, problem.stops)), reverse=True)
        return own._replace(unserved=tuple(map(left.count, levels)))

    def _can_mend(self, route: RouteSchedule) -> bool:
        """Whether it breaks a rule that it would not break by going straight home."""
        if not route.violations or route.vehicle.name not in self.free:
            return False
        ahead = [stop.id for stop in route.stops if stop.id not in self._record.call_at]
        name = route.vehicle.name
        bare = reschedule(self._day.problem, self._day.plan.only([name]).without(ahead))
        return bool(worsened(bare.route_by_vehicle.get(name), route))

    def _judged(self, tails: dict[str, Tail]) -> Schedule:
        """Takes orders out of any route that breaks a rule which its past alone does not."""
        bare = self._with_tails({name: [] for name in tails}).route_by_vehicle
        for name in tails:
            while tails[name] and self._harm(name, tails[name], bare.get(name)):
                stops = (self._day.problem.stop_by_id[stop] for stop, _, _ in tails[name][::-1])
                orders = dict.fromkeys(self._day.problem.order_of(stop) for stop in stops)
                shorter = [_without(tails[name], order) for order in orders]
                tails[name] = min(shorter, key=lambda tail: self._harm(name, tail, bare.get(name)))
        return self._with_tails(tails)

    def _harm(self, name: str, tail: Tail, bare: RouteSchedule | None) -> int:
        problem, plan = _continued(self._day.problem, self._day.plan.only([name]), name, tail)
        return sum(len(worsened(bare, route)) for route in reschedule(problem, plan).routes)

    def _with_tails(self, tails: dict[str, Tail]) -> Schedule:
        problem, plan = self._day.problem, self._day.plan
        ahead = (s for name in tails for s in plan.routes.get(name, ()))
        plan = plan.without([s for s in ahead if s not in self._record.call_at])
        problem = without_idle_transfers(problem, plan).problem
        for name, tail in tails.items():
            problem, plan = _continued(problem, plan, name, tail)
        return reschedule(problem, plan)


def _without(tail: Tail, order: Sequence[Stop]) -> Tail:
    gone, kept, reloads = {stop.id for stop in order}, [], False
    for stop, begins_trip, fetches in tail:
        reloads = reloads or begins_trip
        if stop not in gone:
            kept.append((stop, reloads, fetches))
            reloads = False
    return kept


def _continued(problem: Problem, plan: Plan, vehicle: str, tail: Tail) -> tuple[Problem, Plan]:
    """With `tail` after the vehicle's past. Goods fetched in one go make one transfer."""
    record = problem.under_way
    assert record is not None
    log = record.log_of(vehicle)
    stops = [stop for stop in log.course if stop]
    reloads = {stop for stop in stops if stop in plan.reloads}
    trip, entries = 0, []
    for stop, begins_trip, fetches in tail:
        trip += begins_trip
        entries.append((trip, record.holder_of(stop) if fetches else None, stop))
    trip = 0 if log.calls and log.calls[-1].kind == "stop" else -1
    for (number, source), run in groupby(entries, key=lambda entry: entry[:2]):
        ids = [stop for _, _, stop in run]
        if source is not None:
            problem = _with_transfer(problem, source, [problem.stop_by_id[s] for s in ids])
            ids = [problem.stops[-1].id]
        reloads.update(ids[: number != trip])
        stops, trip = [*stops, *ids], number
    others = plan.only(plan.routes.keys() - {vehicle})
    return problem, others.with_routes_of(Plan({vehicle: stops}, reloads))


def _with_transfer(problem: Problem, broken: str, goods: Sequence[Stop]) -> Problem:
    record = problem.under_way
    assert record is not None
    there = standing_place(problem, record.logs[broken])
    extra = {c: there.extra[c] for c in problem.address_columns if c in there.extra}
    stop = Stop(
        free_id(problem, tr("Transfer")),
        there.position,
        name=tr("Goods from {vehicle}, at {place}", vehicle=broken, place=there.label),
        service=sum(transfer_minutes(problem, each) for each in goods),
        kind="pickup",
        visit=goods[0].visit,
        extra=extra,
    )
    record = replace(record, transfers={**record.transfers, stop.id: broken})
    return replace(with_stop_at(problem, stop, there.id), under_way=record)

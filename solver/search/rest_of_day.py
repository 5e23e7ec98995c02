"""The rest of a day under way, stated as an ordinary problem.

A vehicle that has begun gets a first stop that stands for its past.
Goods on board are deliveries tied to it; all others are released too late for that first trip.
Goods on a broken vehicle are pairs, with their pickups where it stands.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..model.cargo import goods_taken
from ..model.depot import Depot
from ..model.plan import Locks, Plan
from ..model.problem import Problem
from ..model.schedule import Schedule
from ..model.stop import Stop
from ..model.travel import Place
from ..model.under_way import Log
from ..model.vehicle import Vehicle, VehicleType
from ..model.window import Window
from .begun_vehicle import carried_on, flat, standing_place
from .onward_travel import FirstStop, OnwardTravel

TRANSFER_MINUTES = 2.0  # for each order, on top of the handling of its loads
_AT, _FETCH, _END = "\0at ", "\0fetch ", "\0end "  # no id of a list begins so


class RestOfDay:
    """`problem`, `plan` and `locks` are those to search with, if only the `vehicles` may change."""

    def __init__(self, day: Schedule, vehicles: Collection[str], locks: Locks) -> None:
        assert day.problem.under_way is not None
        self._day, self._real, self._record = day, day.problem, day.problem.under_way
        real, record = self._real, self._record
        self._locked = {s: day.plan.vehicle_of[s] for s in locks.stops if s in day.plan.vehicle_of}
        self._stands_at: dict[str, Place] = {}
        self._carries_on: dict[str, FirstStop] = {}
        waiting = [
            stop
            for stop in real.stops
            if record.is_order(stop.id)
            and stop.id not in record.call_at
            and (stop.id not in record.put_aside or stop.id in day.plan.vehicle_of)
            and all(
                day.plan.vehicle_of[end.id] in vehicles
                for end in real.order_of(stop)
                if end.id in day.plan.vehicle_of and end.id not in record.call_at
            )
            and not (stop.unread or real.is_closed(stop))
            and real.travel.locates(stop)
        ]
        self.vehicles = list(self._in_play(vehicles, waiting))
        stops = [each for stop in waiting for each in self._stated(stop)]
        fleet = [self._type_of(vehicle, stops) for vehicle in self.vehicles]
        rush = [p for p in real.pace.periods if p.speed < 1 and p.end > 0] if real.pace else []
        depots = filter(real.travel.locates, real.depots)
        self.problem = Problem(
            tuple(stops),
            tuple(self._depot(depot, role) for depot in depots for role in ("", _END)),
            tuple(fleet),
            travel=OnwardTravel(real.travel, self._stands_at, self._carries_on),
            rules=replace(
                real.rules,
                handling={},
                rush=tuple(period._replace(start=max(period.start, 0)) for period in rush),
            ),
            clock=False,
            loads=real.loads,
        )
        self.plan = self._present_plan().within(self.problem)
        self.locks = Locks(stops=frozenset({*self._carries_on, *self._locked}))

    def tail_of(self, plan: Plan, vehicle: str) -> list[tuple[str, bool, bool]] | None:
        """Each stop to come, whether it begins a trip, and whether its goods are only fetched.

        None if the route does not carry on from the vehicle's past.
        """
        stops = list(plan.routes.get(vehicle, ()))
        if _AT + vehicle in self._carries_on and stops[:1] != [_AT + vehicle]:
            return None
        return [
            (stop.removeprefix(_FETCH), stop in plan.reloads, stop.startswith(_FETCH))
            for stop in stops
            if stop not in self._carries_on
        ]

    def _in_play(self, names: Collection[str], waiting: Sequence[Stop]) -> Iterator[Vehicle]:
        """Those that can go on. Of a type's idle ones, no more than could be needed."""
        real, plan, spare = self._real, self._day.plan, Counter[int]()
        named = {name.casefold() for stop in waiting for name in stop.vehicles}
        loose = sum(stop.id not in plan.vehicle_of for stop in waiting) + len(self._day.violations)
        for vehicle in real.vehicles:
            name, kind, log = vehicle.name, vehicle.type, self._record.log_of(vehicle.name)
            if name not in names or log.broken or not real.can_drive(kind):
                continue
            if log.calls and log.calls[-1].kind == "return":
                at_home = real.find_depot(log.calls[-1].place) is real.home_of(kind)
                if not (at_home and kind.may_make(len(log.loadings) + 1)):
                    continue
            if not (log.calls or name in plan.routes or name.casefold() in named):
                spare[vehicle.type_index] += 1
                if spare[vehicle.type_index] > loose + 1:
                    continue
            ends = real.hours.working(kind).end + real.hours.overtime(kind)
            if max(self._record.earliest(name), log.free) <= ends:
                yield vehicle

    def _stated(self, stop: Stop) -> Iterator[Stop]:
        real, record = self._real, self._record
        holder, is_stranded = record.holder_of(stop.id), record.is_stranded(stop.id)
        only = self._locked.get(stop.id) or (None if is_stranded else holder)
        allowed = tuple(
            vehicle.name
            for vehicle in self.vehicles
            if only in (None, vehicle.name)
            and real.may_visit(vehicle, stop)
            and self._is_in_turn(stop, record.log_of(vehicle.name))
        )
        if not allowed:
            return
        release = max(real.hours.release_of(stop), record.now)
        if goods := record.goods.get(stop.id):
            release = max(release, goods.since)
        own = replace(
            stop,
            position=flat(stop),
            demand=real.carried_for(stop),
            service=real.service_of(stop),
            windows=real.hours.windows_of(stop),
            priority=real.priority_of(stop),
            skills=(),
            vehicles=() if len(allowed) == len(self.vehicles) else allowed,
            pair=_FETCH + stop.id if is_stranded else "" if goods else stop.pair,
            release=None if holder else max(release, 0),
            week=(),
        )
        self._stands_at[stop.id] = stop
        if is_stranded and holder:
            self._stands_at[_FETCH + stop.id] = there = standing_place(real, record.logs[holder])
            yield Stop(
                _FETCH + stop.id,
                flat(there),
                service=transfer_minutes(real, stop),
                priority=own.priority,
                vehicles=own.vehicles,
                kind="pickup",
                pair=own.pair,
                visit=stop.visit,
            )
        yield own

    def _is_in_turn(self, stop: Stop, log: Log) -> bool:
        made = {self._real.stop_by_id[s].visit for s in log.course if s}
        return stop.visit == "last" or not made & {"last", "any" if stop.visit == "first" else ""}

    def _type_of(self, vehicle: Vehicle, stops: list[Stop]) -> VehicleType:
        """Adds the vehicle's first stop to `stops`, if it has begun."""
        real, kind, name = self._real, vehicle.type, vehicle.name
        log, working = self._record.log_of(name), real.hours.working(kind)
        start = max(working.start, self._record.earliest(name))
        home, end = real.home_of(kind), real.end_of(kind)
        assert home is not None
        fresh = replace(
            kind,
            name=name,
            count=1,
            depot=home.id,
            end=_END + end.id if end else None,
            shift=Window(min(start, working.end), working.end),
            driver_break=real.hours.break_of(kind),
            reload_time=kind.reload_minutes,
            max_overtime=real.hours.overtime(kind),
            skills=(),
            areas=(),
            driver=vehicle.driver,
        )
        if not log.calls:
            return fresh
        begun = carried_on(self._day, vehicle, fresh, _AT + name, stops)
        self._stands_at[_AT + name], self._carries_on[_AT + name] = begun.place, begun.first
        stops.append(begun.stop)
        return begun.type

    def _depot(self, depot: Depot, role: str) -> Depot:
        """Ending the day there is told apart from loading there."""
        closes = self._real.hours.depot_hours(depot, self._real.hours.day).end
        self._stands_at[role + depot.id] = depot
        return Depot(role + depot.id, flat(depot), hours=Window(end=closes))

    def _present_plan(self) -> Plan:
        routes, reloads, record = {}, set(), self._record
        for name in (vehicle.name for vehicle in self.vehicles):
            routes[name] = own = [_AT + name] if _AT + name in self._carries_on else []
            route = self._day.route_by_vehicle.get(name)
            for trip in route.trips if route else ():
                stops, first = [visit.stop for visit in trip.visits], len(own)
                taken = goods_taken(self._real, name, trip.number, stops)[1:]
                for stop, fetched in zip(stops, taken, strict=True):
                    if stop.id not in record.call_at:
                        is_transfer = stop.id in record.transfers
                        own += [_FETCH + s for s in fetched] if is_transfer else [stop.id]
                if trip.number > len(record.log_of(name).loadings):
                    reloads.update(own[first:][:1])
        return Plan(routes, reloads)


def transfer_minutes(problem: Problem, stop: Stop) -> float:
    rates, load = problem.rules.handling, problem.carried_for(stop)
    return TRANSFER_MINUTES + sum(rates.get(name, 0) * float(n) for name, n in load.items())

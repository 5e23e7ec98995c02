"""A vehicle that has begun its day, stated as one that has not.

It gets one first stop, an appointment at the real start of its day that lasts until it is free and
ends where it then is. So its working time, break and rests carry over.
"""

import math
from collections.abc import Sequence
from dataclasses import astuple, replace
from typing import Any, NamedTuple

import numpy as np

from ..model.amounts import Amounts, added
from ..model.position import XY
from ..model.problem import Problem
from ..model.resuming import unrested
from ..model.schedule import Schedule
from ..model.stop import Stop
from ..model.travel import Place
from ..model.under_way import Log
from ..model.vehicle import Break, Vehicle, VehicleType
from ..model.window import Window
from .onward_travel import FirstStop

_SLACK = 0.25  # minutes; more than the engine's rounding
# A route that left as late as it could has no time to spare, so rounding alone would break it.
_HEAD_START = 0.005


class Begun(NamedTuple):
    """`type` has what is left of its limits. `stop` lies at `place`, and is reached as `first`."""

    type: VehicleType
    stop: Stop
    place: Place
    first: FirstStop


def carried_on(
    day: Schedule, vehicle: Vehicle, fresh: VehicleType, stop_id: str, to_plan: Sequence[Stop]
) -> Begun:
    """`fresh` is its type as if it had not begun."""
    real, kind, name = day.problem, vehicle.type, vehicle.name
    record, home = real.under_way, real.home_of(kind)
    assert record is not None and home is not None
    log = record.log_of(name)
    begin, is_back = math.floor(log.calls[0].start), log.calls[-1].kind == "return"
    free = max(log.free, record.earliest(name))
    tired = 0.0
    if kind.drive_limit and kind.drive_rest and free - log.free < kind.drive_rest:
        tired = min(unrested(log, kind.drive_rest, real.rules.parking_time), kind.drive_limit)
    parking = real.rules.parking_time * bool(tired)
    there = standing_place(real, log)
    progress = real.pace.progress(np.array([begin, begin + tired])) if real.pace else (0, tired)
    first = FirstStop(home, float(progress[1] - progress[0]), log.calls[-1].kind)
    service = max(free - _HEAD_START - begin - tired - parking, 0)
    closes = begin + (tired + parking + _SLACK if tired else 0)
    closes += (service + _SLACK) * (real.rules.window_end == "finish")
    held = [stop for stop in to_plan if record.holder_of(stop.id) == name]
    stop = Stop(
        stop_id,
        flat(there),
        service=service,
        windows=(Window(begin, closes),),
        vehicles=(name,),
        pickup={} if is_back else _dead_load(day, name, log, held),
        visit="first",
        max_late=0,
    )
    rest = None if log.breaks else fresh.driver_break
    if rest and log.calls[0].start >= rest.earliest:
        rest = None
    driven, km = sum(c.driving for c in log.calls), sum(c.leg.km for c in log.calls)
    left = replace(
        fresh,
        shift=Window(begin, max(fresh.shift.end, begin)),
        loading_time=0.0,
        driver_break=rest and Break(*rest[:2], max(rest.latest, math.ceil(free))),
        max_duration=_less(kind.max_duration, begin - log.calls[0].start + _SLACK * bool(tired)),
        max_stops=_less(kind.max_stops, sum(map(bool, log.course)) - 1),
        max_trips=_less(kind.max_trips, len(log.loadings) - 1, least=1),
        max_km=_less(kind.max_km, km),
        max_driving=_less(kind.max_driving, driven - tired),
    )
    return Begun(left, stop, there, first)


def standing_place(problem: Problem, log: Log) -> Place:
    """The last that has a position."""
    places = (problem.stop_by_id.get(c.place) or problem.find_depot(c.place) for c in log.calls)
    return [problem.depots[0], *(p for p in places if p and problem.travel.locates(p))][-1]


def flat(place: Place) -> XY:
    """Only for the engine's sense of what is near."""
    return XY(*astuple(place.position)) if place.position else XY(0, 0)


def _dead_load(day: Schedule, vehicle: str, log: Log, to_deliver: Sequence[Stop]) -> Amounts:
    """What is on board, and is not among the deliveries to plan."""
    route = day.route_by_vehicle.get(vehicle)
    if route is None or len(route.trips) < len(log.loadings):
        return {}
    last, trip = log.calls[-1], route.trips[len(log.loadings) - 1]
    load = day.visit_by_stop[last.place].load if last.kind == "stop" else trip.load
    own = added(*(stop.demand for stop in to_deliver))
    return {name: max(amount - own.get(name, 0), 0 * amount) for name, amount in load.items()}


def _less(limit: Any, used: float, least: int = 0) -> Any:
    return limit if limit is None else max(limit - used, least)

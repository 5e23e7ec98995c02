"""A driver's day as rows: leaving, stops, reloads, breaks and coming back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ..base.language import comma_list, tr, translatable
from ..model.amounts import Amounts, added
from ..model.cargo import goods_fetched
from ..model.position import LatLon
from ..model.problem import Problem
from ..model.route import RouteSchedule, Trip, Visit
from ..model.stop import Stop
from ..model.travel import Place
from ..model.window import TOLERANCE, Window
from ..model.wishes import shortfall
from .row import Row, RowKind
from .text import printable

_LOAD, _UNLOAD = translatable("Load {loads}"), translatable("Unload {loads}")


def itinerary(problem: Problem, route: RouteSchedule, columns: Sequence[str]) -> tuple[Row, ...]:
    numbers = {visit.stop.id: number for number, visit in enumerate(route.visits, 1)}
    rows = [_start_row(problem, route)]
    for index, trip in enumerate(route.trips):
        if index:
            rows.append(_reload_row(problem, route, route.trips[index - 1], trip))
        rows += [_visit_row(problem, route, visit, numbers, columns) for visit in trip.visits]
    rows.append(_end_row(problem, route))
    vehicle = printable(route.vehicle.name)
    return tuple(replace(row, vehicle=vehicle) for row in _with_pauses(problem, route, rows))


def unserved_row(problem: Problem, stop: Stop, reason: str, columns: Sequence[str]) -> Row:
    row = _stop_row(problem, stop, {}, columns)
    return replace(row, kind="unserved", faults=(printable(reason),))


def route_faults(route: RouteSchedule, stop_id: str | None) -> tuple[str, ...]:
    """What is broken at a stop or, for None, by the route as a whole."""
    return tuple(printable(found.message) for found in route.violations if found.stop_id == stop_id)


def _place_row(kind: RowKind, problem: Problem, place: Place) -> Row:
    return Row(
        kind=kind,
        name=printable(place.label),
        place=place,
        id=printable(place.id),
        address=printable(problem.address_of(place)),
        notes=printable(problem.notes_of(place)),
    )


def _stop_row(
    problem: Problem, stop: Stop, numbers: Mapping[str, int], columns: Sequence[str]
) -> Row:
    """`numbers` are those of the stops on the same sheet."""
    other = problem.partner_of.get(stop.id)
    number = numbers.get(other.id) if other else None
    return replace(
        _place_row("stop", problem, stop),
        extra={printable(c): printable(stop.extra[c]) for c in columns if stop.extra.get(c)},
        windows=tuple(map(problem.wording.window, problem.hours.windows_of(stop))),
        load=problem.delivered_at(stop),
        collect={name: amount for name, amount in problem.collected_at(stop).items() if amount},
        pair=printable(stop.pair),
        partner=printable(_other_end(other, number)) if other else "",
        partner_number=number,
    )


def _other_end(other: Stop, number: int | None) -> str:
    where = other.title
    if number:
        where = tr("stop {number}, {name}", number=number, name=other.label)
    if other.kind == "pickup":
        return tr("Comes from {stop}", stop=where)
    return tr("Goes to {stop}", stop=where)


def _start_row(problem: Problem, route: RouteSchedule) -> Row:
    wording, first, remarks = problem.wording, route.trips[0], []
    if route.begin < route.depart:
        remarks.append(tr("Loading starts at {time}", time=wording.time(route.begin)))
    if len(route.trips) > 1:
        remarks += _handling(problem, tr(_LOAD), first.load)
    if parking := problem.rules.parking_time:
        remarks.append(tr("{time} to park at each address", time=wording.duration(parking)))
    return replace(
        _place_row("start", problem, route.home),
        trip=1,
        on_board=first.load,
        start=route.begin,
        depart=route.depart,
        remarks=tuple(remarks),
    )


def _reload_row(problem: Problem, route: RouteSchedule, earlier: Trip, trip: Trip) -> Row:
    remarks = [
        *_waiting(problem, earlier.finish, trip.begin),
        *_handling(problem, tr(_UNLOAD), earlier.brought_back),
        *_handling(problem, tr(_LOAD), trip.load),
        tr("Leave at {time}", time=problem.wording.time(trip.depart)),
    ]
    return replace(
        _place_row("reload", problem, route.home),
        trip=trip.number,
        on_board=trip.load,
        arrive=earlier.finish,
        start=trip.begin,
        depart=trip.depart,
        km=earlier.last_leg.km,
        remarks=tuple(remarks),
    )


def _visit_row(
    problem: Problem,
    route: RouteSchedule,
    visit: Visit,
    numbers: Mapping[str, int],
    columns: Sequence[str],
) -> Row:
    stop, where = visit.stop, visit.stop.position
    remarks = _waiting(problem, visit.arrive, visit.start, visit.parking)
    if problem.address_columns and not problem.address_of(stop) and isinstance(where, LatLon):
        position = f"{where.lat:.5f}, {where.lon:.5f}"
        remarks.append(tr("No address; it is at {position}", position=position))
    row = _stop_row(problem, stop, numbers, columns)
    if goods := goods_fetched(problem, route, visit):
        orders = comma_list(_with_number(each, numbers.get(each.id)) for each in goods)
        remarks.append(tr("Take over the goods for: {orders}", orders=orders))
        loads = added(*map(problem.carried_for, goods))
        row = replace(row, collect={name: amount for name, amount in loads.items() if amount})
    if problem.under_way and problem.under_way.status_of(stop.id) == "done":
        remarks = [tr("Done")]
    is_allowed = 0 < visit.late <= problem.grace_of(stop) + TOLERANCE
    return replace(
        row,
        trip=visit.trip,
        number=numbers[stop.id],
        on_board=visit.load,
        arrive=visit.arrive,
        start=visit.start,
        depart=visit.depart,
        km=visit.leg.km,
        late=visit.late if is_allowed else None,
        spare=visit.spare if not visit.late and shortfall(problem, visit) else None,
        remarks=tuple(remarks),
        faults=route_faults(route, stop.id),
    )


def _with_number(stop: Stop, number: int | None) -> str:
    """A bare number before the name would be read as so many crates."""
    name = printable(stop.label)
    return tr("{name} (stop {number})", name=name, number=number) if number else name


def _end_row(problem: Problem, route: RouteSchedule) -> Row:
    last = route.trips[-1]
    if route.end is None:
        remarks = _handling(problem, tr("Still on board: {loads}"), last.brought_back)
        is_broken = problem.under_way and problem.under_way.log_of(route.vehicle.name).broken
        name = tr("Broken down") if is_broken else tr("Finish at the last stop")
        row = Row(kind="end", name=name)
    else:
        remarks = _handling(problem, tr(_UNLOAD), last.brought_back)
        row = replace(_place_row("end", problem, route.end), km=route.last_leg.km)
    return replace(
        row,
        trip=last.number,
        arrive=route.finish,
        overtime=route.overtime or None,
        remarks=tuple(remarks),
        faults=route_faults(route, None),
    )


def _waiting(problem: Problem, arrive: float, start: float, parking: float = 0.0) -> list[str]:
    time = problem.wording.time
    waits = time(start) != time(arrive + parking)
    return [tr("Arrive {arrival}, then wait", arrival=time(arrive))] if waits else []


def _handling(problem: Problem, sentence: str, amounts: Amounts) -> list[str]:
    loads = printable(problem.wording.loads(amounts))
    return [sentence.format(loads=loads)] if loads else []


def _with_pauses(problem: Problem, route: RouteSchedule, rows: Sequence[Row]) -> Iterator[Row]:
    """Each break and rest goes before the row on whose approach, or in whose wait, it is taken."""
    pauses = sorted([*route.breaks, *route.rests])
    yield rows[0]
    for before, row in pairwise(rows):
        assert before.depart is not None and row.arrive is not None
        while pauses and (row.start is None or pauses[0].start < row.arrive - TOLERANCE):
            yield _pause_row(problem, route, pauses.pop(0), before)
        while pauses and row.start is not None and pauses[0].end <= row.start + TOLERANCE:
            yield _pause_row(problem, route, pauses.pop(0), before, waiting_at=row)
        yield row


def _pause_row(
    problem: Problem, route: RouteSchedule, rest: Window, before: Row, waiting_at: Row | None = None
) -> Row:
    until, length = problem.wording.time(rest.end), problem.wording.duration(rest.end - rest.start)
    if waiting_at and (number := waiting_at.number):
        remark = tr("While waiting at stop {number}, until {time}", number=number, time=until)
    elif waiting_at:
        remark = tr("At the depot, until {time}", time=until)
    elif rest.start <= (before.depart or 0.0) + TOLERANCE:
        remark = tr("Before driving on, until {time}", time=until)
    else:
        remark = tr("On the way, until {time}", time=until)
    row = Row(
        kind="break",
        name=tr("Break, {time}", time=length),
        trip=before.trip,
        start=rest.start,
        depart=rest.end,
        remarks=(remark,),
    )
    if rest in route.breaks:
        return row
    return replace(row, kind="rest", name=tr("Rest from driving, {time}", time=length))

"""The rows of the routes list, and what each says. Words are made only for rows on screen."""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Literal, NamedTuple

from solver.base.language import tr, tr_count
from solver.model.plan import Locks
from solver.model.route import RouteSchedule, Trip
from solver.model.schedule import Schedule
from solver.model.vehicle import Vehicle
from solver.model.window import TOLERANCE, Window
from solver.model.wishes import wishes_of, workload
from solver.model.wording import number
from vrptw_gui.interaction.progress_commands import vehicle_status
from vrptw_gui.interaction.route_wording import (
    loads_against_capacity,
    route_cautions,
    route_faults,
    route_summary,
    trips_in_words,
    with_driver,
)
from vrptw_gui.interaction.stop_menu import idle_vehicles
from vrptw_gui.interaction.stop_wording import (
    Errand,
    caution_in_words,
    conditions_in_words,
    errand_in_words,
    errand_of,
    on_board_after,
    status_in_words,
)

RowKind = Literal["vehicle", "off_road", "unserved", "stop", "trip", "break", "rest"]


class Row(NamedTuple):
    """`name` is a vehicle's name or a stop's id; a trip has that of its first stop.

    `gap` counts the route's stops and reloads above the row, and `turn` its rows of the same kind.
    """

    kind: RowKind
    name: str = ""
    vehicle: str | None = None
    gap: int = 0
    turn: int = 0

    @property
    def key(self) -> tuple[RowKind, str]:
        """What stays the same from one plan to the next."""
        return self.kind, self.name

    @property
    def is_reload(self) -> bool:
        return self.kind == "trip" and self.turn > 0


@dataclass(frozen=True, slots=True, kw_only=True)
class RowText:
    """A `fault`, a `caution` or a `reason` is wrapped below the rest.

    `locked` is None with no lock. `workload` is a route's share of the heaviest day's.
    """

    title: str
    number: str = ""
    time: str = ""
    aside: str = ""
    detail: str = ""
    fault: str = ""
    caution: str = ""
    reason: str = ""
    more: str = ""
    vehicle: Vehicle | None = None
    fullness: float | None = None
    workload: float | None = None
    errand: Errand = "delivery"
    locked: bool | None = None
    is_past: bool = False

    @property
    def spoken(self) -> str:
        """All of it, for a tooltip or a screen reader."""
        lead = " ".join(filter(None, (self.number, self.time, self.title)))
        parts = (lead, self.detail, self.aside, self.more, self.fault, self.caution, self.reason)
        return "\n".join(filter(None, parts))


class Outline:
    """`groups` are the top rows. Until the day is `planned`, no stop counts as unserved."""

    def __init__(
        self, schedule: Schedule, locks: Locks, reasons: Mapping[str, str], planned: bool
    ) -> None:
        self.schedule, self.planned = schedule, planned
        self._locks, self._reasons = locks, reasons
        problem = schedule.problem
        used = [route.vehicle.name for route in schedule.routes]
        idle = [vehicle.name for vehicle in idle_vehicles(schedule)]
        self.groups = [
            *(Row("vehicle", name, name) for name in used),
            *([Row("unserved")] if schedule.unserved_stops else []),
            *(Row("vehicle", name, name) for name in idle if problem.stops),
            *(Row("off_road", name) for name in problem.off_road),
        ]
        self._children: dict[Row, list[Row]] = {}
        self._texts: dict[Row, RowText] = {}

    @cached_property
    def spread(self) -> str:
        """How even the days are, in what the bars under the routes measure."""
        problem, workloads = self.schedule.problem, self._workloads
        if len(workloads) < 2:
            return ""
        ends, wording = (min(workloads), max(workloads)), problem.wording
        if problem.rules.balance == "stops":
            least, most = map(number, ends)
            return tr("Days run from {least} to {most} stops", least=least, most=most)
        if problem.rules.balance == "load":
            least, most = map(number, ends)
            return tr("Loads run from {least} to {most}", least=least, most=most)
        least, most = map(wording.duration, ends)
        return tr("Days run from {least} to {most}", least=least, most=most)

    @cached_property
    def _workloads(self) -> list[float]:
        """A day that a breakdown cut short says nothing of fairness."""
        problem, day = self.schedule.problem, self.schedule.problem.under_way
        whole = (r for r in self.schedule.routes if not (day and day.log_of(r.vehicle.name).broken))
        return [workload(problem, route) for route in whole]

    @cached_property
    def _heaviest(self) -> float:
        """Zero with nothing to compare, or no wish for even days."""
        wished = "balance" in wishes_of(self.schedule.problem)
        return max(self._workloads) if wished and len(self._workloads) > 1 else 0.0

    def stops_of(self, row: Row) -> list[str]:
        """What picking the row selects."""
        if row.kind == "trip":
            trip = self.schedule.route_by_vehicle[row.vehicle or ""].trips[row.turn]
            return [visit.stop.id for visit in trip.visits]
        return [row.name] if row.kind == "stop" else []

    def has_children(self, group: Row) -> bool:
        return group.kind == "unserved" or group.vehicle in self.schedule.plan.routes

    def children(self, group: Row) -> list[Row]:
        if group not in self._children:
            if route := self.schedule.route_by_vehicle.get(group.vehicle or ""):
                self._children[group] = _rows_of(route)
            else:
                stops = self.schedule.unserved_stops if group.kind == "unserved" else ()
                self._children[group] = [Row("stop", stop.id) for stop in stops]
        return self._children[group]

    def group_of(self, stop_id: str) -> Row:
        vehicle = self.schedule.plan.vehicle_of.get(stop_id)
        return Row("unserved") if vehicle is None else Row("vehicle", vehicle, vehicle)

    def text(self, row: Row) -> RowText:
        if row not in self._texts:
            self._texts[row] = self._text(row)
        return self._texts[row]

    def _text(self, row: Row) -> RowText:
        route = self.schedule.route_by_vehicle.get(row.vehicle or "")
        problem, wording = self.schedule.problem, self.schedule.problem.wording
        if row.kind == "off_road":
            return RowText(title=row.name, detail=tr("Off the road"), aside=tr("Put back"))
        if row.kind == "unserved":
            stops = tr_count("{count} stop", "{count} stops", len(self.schedule.unserved_stops))
            if self.planned:
                return RowText(title=tr("Unserved"), aside=stops)
            hint = tr("Press Plan (F5) to make routes")
            return RowText(title=tr("Not planned"), detail=hint, aside=stops)
        if row.kind == "vehicle":
            return self._route_text(route) if route else self._idle_text(row.name)
        if route and row.kind == "trip":
            return self._trip_text(route, route.trips[row.turn])
        if route and row.kind in ("break", "rest"):
            start, end = (route.breaks if row.kind == "break" else route.rests)[row.turn]
            title = tr("Break") if row.kind == "break" else tr("Rest")
            return RowText(
                title=title, time=wording.time(start), aside=wording.duration(end - start)
            )
        stop = problem.stop_by_id[row.name]
        title, windows = " ".join(stop.title.split()), wording.windows(stop.windows)
        more = [*errand_in_words(problem, stop), *conditions_in_words(problem, stop)]
        if route is None:
            reason = self._reasons.get(stop.id, "")
            return RowText(title=title, aside=windows, more="\n".join(more), reason=reason)
        kept, visit = stop.id in self._locks.stops, route.visits[row.turn]
        day = problem.under_way
        more += [on_board_after(problem, route, visit), tr("Kept with its driver") if kept else ""]
        return RowText(
            title=title,
            number=str(row.turn + 1),
            time=wording.time(visit.start),
            aside=status_in_words(problem, stop) or windows,
            is_past=bool(day and day.status_of(stop.id) in ("done", "failed")),
            fault="; ".join(v.message for v in route.violations if v.stop_id == stop.id),
            caution=caution_in_words(problem, visit),
            more="\n".join(filter(None, more)),
            errand=errand_of(stop),
            vehicle=route.vehicle,
            locked=kept or None,
        )

    def _route_text(self, route: RouteSchedule) -> RowText:
        problem, locked = self.schedule.problem, route.vehicle.name in self._locks.routes
        worked = tr("{time} of work", time=problem.wording.duration(route.duration))
        loads = loads_against_capacity(problem, route, route.peak)
        figures = [worked, trips_in_words([route]), *loads, tr("Locked") if locked else ""]
        return RowText(
            title=with_driver(route.vehicle),
            detail=route_summary(problem, route),
            fault=route_faults(route),
            caution=vehicle_status(self.schedule, route.vehicle.name)
            or route_cautions(problem, route),
            workload=min(workload(problem, route) / self._heaviest, 1) if self._heaviest else None,
            more="\n".join(filter(None, [" · ".join(filter(None, figures)), self.spread])),
            vehicle=route.vehicle,
            fullness=route.fullness,
            locked=locked,
        )

    def _trip_text(self, route: RouteSchedule, trip: Trip) -> RowText:
        problem, wording = self.schedule.problem, self.schedule.problem.wording
        stops = tr_count("{count} stop", "{count} stops", len(trip.visits))
        figures = stops, wording.distance(trip.distance)
        return RowText(
            title=tr("Trip {number}", number=trip.number),
            time=wording.time(trip.begin),
            aside=wording.loads(trip.peak) or figures[1],
            more=" · ".join([*figures, *loads_against_capacity(problem, route, trip.peak)]),
            vehicle=route.vehicle,
        )

    def _idle_text(self, name: str) -> RowText:
        vehicle = self.schedule.problem.vehicle_by_name[name]
        more = tr("Drop stops here to give it a route")
        idle = vehicle_status(self.schedule, name) or tr("Idle")
        return RowText(title=with_driver(vehicle), aside=idle, more=more, vehicle=vehicle)


def _rows_of(route: RouteSchedule) -> list[Row]:
    name, gap, turns = route.vehicle.name, 0, count()
    rows: list[Row] = []
    times: list[float] = []
    for turn, trip in enumerate(route.trips):
        if len(route.trips) > 1:
            rows.append(Row("trip", trip.visits[0].stop.id, name, gap, turn))
            times.append(trip.begin)
            gap += turn > 0
        for visit in trip.visits:
            rows.append(Row("stop", visit.stop.id, name, gap, next(turns)))
            times.append(visit.start)
            gap += 1
    pauses: dict[RowKind, tuple[Window, ...]] = {"break": route.breaks, "rest": route.rests}
    for kind, own in pauses.items():
        for turn, pause in enumerate(own):
            place = bisect_left(times, pause.end - TOLERANCE)
            rows.insert(
                place, Row(kind, str(turn), name, rows[place].gap if rows[place:] else gap, turn)
            )
            times.insert(place, pause.start)
    return rows

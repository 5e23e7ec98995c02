"""What the sheets say, whatever the format: an overview and a sheet for each driver."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from string import ascii_uppercase
from typing import NamedTuple

from ..advice.reasons import explain
from ..base.language import comma_list, tr, tr_count
from ..model.amounts import Amounts, added
from ..model.position import Position
from ..model.problem import Problem
from ..model.route import RouteSchedule
from ..model.schedule import Schedule
from ..model.travel import Place
from ..model.under_way import UnderWay
from .colours import route_colour
from .features import Features
from .itinerary import itinerary, unserved_row
from .row import Row
from .text import joined, printable


class Fact(NamedTuple):
    """A headline figure."""

    label: str
    value: str


@dataclass(frozen=True)
class RouteSheet:
    problem: Problem
    route: RouteSchedule
    rows: tuple[Row, ...]

    @property
    def title(self) -> str:
        name = printable(self.route.vehicle.name)
        return tr("Vehicle {number}", number=name) if name.isdecimal() else name

    @property
    def driver(self) -> str:
        """The name and the phone number, as far as the fleet gives them."""
        return printable(joined(self.route.vehicle.driver, self.route.vehicle.phone))

    @property
    def number(self) -> int:
        return self.route.vehicle.index + 1

    @property
    def badge(self) -> str:
        """Names the route on a map with no colours. In a mixed fleet, 4 is seldom "Van 4"."""
        if len(self.problem.vehicle_types) == 1 or not self.problem.clock:
            return str(self.number)
        lap, letter = divmod(self.route.vehicle.index, len(ascii_uppercase))
        return f"{ascii_uppercase[letter]}{lap or ''}"

    @property
    def colour(self) -> str:
        return route_colour(self.route.vehicle.colour)

    @cached_property
    def stops(self) -> tuple[Row, ...]:
        return tuple(row for row in self.rows if row.kind == "stop")

    def ahead(self) -> "RouteSheet":
        """On a day under way, without the rows that are over. Stops keep their numbers."""
        if (day := self.problem.under_way) is None:
            return self
        first, *middle, last = self.rows
        to_come = (row for row in middle if row.depart is None or row.depart > day.now)
        if self.route.depart < day.now:
            now = tr(
                "As of {time}; what was done by then is left out",
                time=self.problem.wording.time(day.now),
            )
            first = replace(first, notes=self._not_to_deliver(day), remarks=(now,))
        return replace(self, rows=(first, *to_come, last))

    def _not_to_deliver(self, day: UnderWay) -> str:
        """The driver has their goods, and an earlier sheet that lists them."""
        name, stops = self.route.vehicle.name, self.problem.stop_by_id
        planned = {stop.id for stop in self.route.stops}
        orders = [
            printable(stops[stop_id].title if stop_id in stops else stop_id)
            for stop_id, goods in day.goods.items()
            if goods.vehicle == name and stop_id not in planned
        ]
        if not orders or day.log_of(name).broken:
            return ""
        return tr("Do not deliver: {orders}", orders=comma_list(orders))

    @cached_property
    def collected(self) -> Amounts:
        return added(*(row.collect for row in self.stops))

    @property
    def delivered(self) -> Amounts:
        """From the depot, and from the pickups of pairs."""
        return added(self.route.load, *(row.load for row in self.stops if row.pair))

    @property
    def facts(self) -> list[Fact]:
        """Of the whole day, even on a sheet of what is `ahead`."""
        route, wording = self.route, self.problem.wording
        collected = added(*map(self.problem.collected_at, route.stops))
        facts = [
            Fact(tr("Leave"), wording.time(route.depart)),
            Fact(tr("Finish"), wording.time(route.finish)),
            Fact(tr("Stops"), f"{len(route.visits):,}"),
            Fact(tr("Trips"), str(len(route.trips)) if len(route.trips) > 1 else ""),
            Fact(tr("Distance"), wording.distance(route.distance)),
            Fact(tr("Working time"), wording.duration(route.duration)),
            Fact(tr("Overtime"), wording.excess(route.overtime) if route.overtime else ""),
            Fact(tr("Load"), printable(wording.loads(route.load))),
            Fact(tr("Collect"), printable(wording.loads(collected))),
        ]
        return [fact for fact in facts if fact.value]

    @property
    def warning(self) -> str:
        """Empty for a route that keeps every rule."""
        if not self.route.violations:
            return ""
        sentence = tr_count(
            "This route breaks {count} rule, marked “!” below.",
            "This route breaks {count} rules, marked “!” below.",
            len(self.route.violations),
        )
        return "\n".join(filter(None, [sentence, joined(*self.rows[-1].faults)]))

    @cached_property
    def line(self) -> tuple[Position, ...]:
        """The way that the vehicle drives: along the streets, where they are known."""
        return self._way_through(self.route.places)

    @cached_property
    def trip_lines(self) -> tuple[tuple[Position, ...], ...]:
        route = self.route
        if len(route.trips) == 1:
            return (self.line,)
        ends = [*[route.home] * (len(route.trips) - 1), route.end]
        return tuple(
            self._way_through([route.home, *(visit.stop for visit in trip.visits), end])
            for trip, end in zip(route.trips, ends, strict=True)
        )

    def _way_through(self, places: Sequence[Place | None]) -> tuple[Position, ...]:
        travel, profile = self.problem.travel, self.route.vehicle.type.profile
        points: list[Position] = []
        for here, there in pairwise(place for place in places if place and place.position):
            points += travel.path(here, there, profile)
        return tuple(point for point, _ in groupby(points))


@dataclass(frozen=True)
class PlanSheets:
    """`chosen_columns` are the list's extra columns that the planner wants on the sheets."""

    schedule: Schedule
    chosen_columns: Sequence[str] = ()

    @property
    def problem(self) -> Problem:
        return self.schedule.problem

    @cached_property
    def uses(self) -> Features:
        return Features.of(self.schedule)

    @cached_property
    def columns(self) -> tuple[str, ...]:
        offered = optional_columns(self.problem)
        return tuple(column for column in self.chosen_columns if column in offered)

    @property
    def title(self) -> str:
        return printable(self.problem.name) or tr("Route plan")

    @property
    def date(self) -> str:
        return self.problem.date.isoformat() if self.problem.date else ""

    @cached_property
    def routes(self) -> tuple[RouteSheet, ...]:
        return tuple(
            RouteSheet(self.problem, route, itinerary(self.problem, route, self.columns))
            for route in self.schedule.routes
        )

    def routes_of(self, vehicles: Collection[str] | None) -> list[RouteSheet]:
        """What to hand to the drivers of the named vehicles, or to all for None."""
        chosen = (s for s in self.routes if vehicles is None or s.route.vehicle.name in vehicles)
        return [sheet.ahead() for sheet in chosen]

    @cached_property
    def unserved(self) -> tuple[Row, ...]:
        return tuple(
            unserved_row(self.problem, unserved.stop, unserved.message, self.columns)
            for unserved in explain(self.schedule)
        )

    @property
    def facts(self) -> list[Fact]:
        schedule, wording = self.schedule, self.problem.wording
        served = tr(
            "{served} of {stops}",
            served=f"{schedule.orders_served:,}",
            stops=f"{schedule.orders:,}",
        )
        facts = [
            Fact(tr("Vehicles"), f"{len(schedule.routes):,}"),
            Fact(tr("Stops served"), served),
            Fact(tr("Distance"), wording.distance(schedule.distance)),
            Fact(tr("Working time"), wording.duration(schedule.duration)),
        ]
        if any(self.uses):
            facts.append(Fact(tr("Waiting"), wording.duration(schedule.waiting)))
        if self.problem.has_costs:
            facts.append(Fact(tr("Cost"), money(schedule.cost)))
        return facts

    @property
    def warning(self) -> str:
        """Empty for a plan that serves every stop and keeps every rule."""
        sentences = []
        if count := len(self.schedule.unserved_stops):
            sentences.append(
                tr_count("{count} stop is unserved.", "{count} stops are unserved.", count)
            )
        if count := len(self.schedule.violations):
            sentences.append(
                tr_count("The plan breaks {count} rule.", "The plan breaks {count} rules.", count)
            )
        return " ".join(sentences)

    @property
    def footnote(self) -> str:
        """Where the times and distances come from."""
        estimated = tr("Times and distances are estimated from straight lines.")
        return joined(estimated if self.problem.estimated else "", self.problem.travel.attribution)


def broken_rules(schedule: Schedule) -> list[str]:
    """Each with its place: "Van 1, Bakery: 12 min late"."""
    lines = []
    for route in schedule.routes:
        for found in route.violations:
            stop = schedule.problem.stop_by_id.get(found.stop_id or "")
            where = f"{route.vehicle.name}, {stop.label}" if stop else route.vehicle.name
            lines.append(f"{where}: {found.message}")
    return lines


def optional_columns(problem: Problem) -> tuple[str, ...]:
    """The extra columns to choose from; addresses and notes are always shown."""
    always = {*problem.address_columns, *problem.notes_columns}
    return tuple(column for column in problem.extra_columns if column not in always)


def money(amount: float) -> str:
    return f"{amount:,.2f}"

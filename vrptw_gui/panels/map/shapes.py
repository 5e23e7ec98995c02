"""A schedule as arrays of map coordinates, to paint and to point at."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF

from solver.base.language import comma_list
from solver.exporting.projection import Points, project
from solver.model.depot import Depot
from solver.model.position import Position
from solver.model.problem import Problem
from solver.model.route import RouteSchedule
from solver.model.schedule import Schedule
from solver.model.travel import Place
from vrptw_gui.interaction.stop_wording import Errand, errand_of

from .camera import Camera

Indexes = NDArray[np.intp]

_STOP_REACH, _DEPOT_REACH, _LEG_REACH = 11, 14, 16  # pixels


class Trace(NamedTuple):
    """One route's line, and the number of points in each of its legs."""

    points: Points
    lengths: list[int]


def traces_of(problem: Problem, routes: Sequence[RouteSchedule]) -> list[Trace]:
    """All are projected in one go, which is far quicker than one by one."""
    positions: list[Position] = []
    ends, lengths, path_of = [0], [], problem.travel.path
    for route in routes:
        profile = route.vehicle.type.profile
        paths = [path_of(here, there, profile) for here, there in pairwise(route.places)]
        positions.extend(chain.from_iterable(paths))
        ends.append(len(positions))
        lengths.append(list(map(len, paths)))
    points = project(positions)
    return [Trace(points[a:b], each) for (a, b), each in zip(pairwise(ends), lengths, strict=True)]


@dataclass(frozen=True, eq=False)
class Lines:
    """The lines of some routes, leg after leg. Each leg has its own first and last point.

    `leg` gives each point's leg; `route` and `gap` give each leg's route and its place in it,
    and `trip` its trip, from 0.
    """

    points: Points
    leg: Indexes
    route: Indexes
    gap: Indexes
    trip: Indexes
    at_depot: NDArray[np.bool_]

    @classmethod
    def of(cls, routes: Sequence[RouteSchedule], traces: Sequence[Trace]) -> "Lines":
        counts = [len(trace.lengths) for trace in traces]
        lengths = [length for trace in traces for length in trace.lengths]
        route = np.repeat(np.arange(len(routes)), counts)
        gap = np.arange(len(route)) - np.cumsum([0, *counts])[route]
        last_gap = np.array([len(each.visits) + len(each.trips) - 1 for each in routes], np.intp)
        at_depot, trip = (gap == 0) | (gap == last_gap[route]), np.zeros_like(gap)
        for each, first, count in zip(routes, accumulate([0, *counts]), counts, strict=False):
            for outward in accumulate(len(done.visits) + 1 for done in each.trips[:-1]):
                at_depot[first + outward - 1 : first + outward + 1] = True
                trip[first + outward : first + count] += 1
        return cls(
            np.concatenate([np.zeros((0, 2)), *(trace.points for trace in traces)]),
            np.repeat(np.arange(len(lengths)), lengths),
            route,
            gap,
            trip,
            at_depot,
        )

    @cached_property
    def along(self) -> NDArray[np.float64]:
        """The length of line up to each point."""
        steps = np.hypot(*np.diff(self.points, axis=0, prepend=self.points[:1]).T)
        return np.cumsum(np.where(np.diff(self.leg, prepend=-1) == 0, steps, 0))

    @cached_property
    def ends(self) -> tuple[Indexes, Indexes]:
        """The first and the last point of each leg that has any."""
        firsts = np.flatnonzero(np.diff(self.leg, prepend=-1))
        return firsts, np.flatnonzero(np.diff(self.leg, append=-1))

    def segments(self, camera: Camera) -> tuple[NDArray[np.float64], Indexes]:
        """Rows of x1, y1, x2, y2 in pixels, and their legs. Nothing tiny or off screen is kept."""
        kept = np.diff(np.floor(self.along * (camera.scale / 3)), prepend=0) > 0
        kept[self.ends[0]] = kept[self.ends[1]] = True
        pixels, leg = camera.to_pixels(self.points[kept]), self.leg[kept]
        here, there = pixels[:-1], pixels[1:]
        near = np.minimum(here, there) < (camera.width + 4, camera.height + 4)
        near &= np.maximum(here, there) > -4
        drawn = near.all(axis=1) & (leg[:-1] == leg[1:]) & (here != there).any(axis=1)
        return np.hstack([here, there])[drawn], leg[:-1][drawn]

    def midways(self, shortest: float) -> tuple[Points, NDArray[np.float64], Indexes]:
        """The middle of each leg longer than `shortest`, its heading in radians, and the leg."""
        start, end = self.along[self.ends[0]], self.along[self.ends[1]]
        halfway = ((start + end) / 2)[end - start > shortest]
        after = np.searchsorted(self.along, halfway)
        step = self.points[after] - self.points[after - 1]
        short_by = (self.along[after] - halfway) / (self.along[after] - self.along[after - 1])
        middles = self.points[after] - step * short_by[:, None]
        return middles, np.arctan2(step[:, 1], step[:, 0]), self.leg[after]


class Shapes:
    """`places` are those with a position, depots first. What `earlier` traced is used again."""

    def __init__(self, schedule: Schedule, earlier: "Shapes | None" = None) -> None:
        self.schedule, problem = schedule, schedule.problem
        self.places: list[Place]
        self.points: Points
        self.row_of: dict[str, int]
        self.errands: dict[Errand, NDArray[np.bool_]]
        """The places of each errand that the day has. All others count as deliveries."""
        self.pairs: Indexes
        """Rows of a pickup's place and its delivery's."""
        if earlier and earlier.schedule.problem is problem:
            self.places, self.points, self.row_of = earlier.places, earlier.points, earlier.row_of
            self.errands, self.pairs = earlier.errands, earlier.pairs
        else:
            self.places = [place for place in problem.places if place.position]
            self.points = positions_of(self.places)
            self.row_of = {place.id: row for row, place in enumerate(self.places)}
            self.errands, self.pairs = self._find_errands()

        known = earlier._traces if earlier else {}
        new = [route for route in schedule.routes if id(route) not in known]
        known = known | dict(zip(map(id, new), traces_of(problem, new), strict=True))
        self._traces: dict[int, Trace] = {id(route): known[id(route)] for route in schedule.routes}
        self.lines = Lines.of(schedule.routes, list(self._traces.values()))

        route_of, number = [-1] * len(self.places), [0] * len(self.places)
        for index, route in enumerate(schedule.routes):
            for count, visit in enumerate(route.visits, 1):
                if (row := self.row_of.get(visit.stop.id)) is not None:
                    route_of[row], number[row] = index, count
        self.route_of = np.array(route_of, np.intp)
        """For each place, the index of its route in the schedule; -1 if it has none."""
        self.number = number
        self.is_stop = np.arange(len(self.places)) >= sum(bool(d.position) for d in problem.depots)
        self.is_broken = self.mask(v.stop_id or "" for v in schedule.violations) & self.is_stop
        self.is_unserved = self.is_stop & (self.route_of < 0) & bool(schedule.routes)
        day = problem.under_way
        self.is_past = self.mask(day.call_at if day else ())
        begun = [len(day.log_of(r.vehicle.name).course) if day else 0 for r in schedule.routes]
        self.is_past_leg = self.lines.gap < np.array(begun, np.intp)[self.lines.route]

    def _find_errands(self) -> tuple[dict[Errand, NDArray[np.bool_]], Indexes]:
        problem, row_of = self.schedule.problem, self.row_of
        stop_ids: dict[Errand, list[str]] = {}
        for stop in [s for s in problem.stops if s.pair or s.pickup or s.kind == "pickup"]:
            stop_ids.setdefault(errand_of(stop), []).append(stop.id)
        pickups = (each for each in stop_ids.get("pair_pickup", ()) if each in problem.partner_of)
        ends = ((each, problem.partner_of[each].id) for each in pickups)
        pairs = [(row_of[a], row_of[b]) for a, b in ends if a in row_of and b in row_of]
        stop_ids.pop("delivery", None)
        errands = {each: self.mask(stop_ids[each]) for each in get_args(Errand) if each in stop_ids}
        errands["delivery"] = ~np.any([np.zeros(len(row_of), bool), *errands.values()], axis=0)
        return errands, np.array(pairs, np.intp).reshape(-1, 2)

    def mask(self, place_ids: Iterable[str]) -> NDArray[np.bool_]:
        chosen = np.zeros(len(self.places), bool)
        chosen[[self.row_of[each] for each in place_ids if each in self.row_of]] = True
        return chosen

    @cached_property
    def look(self) -> tuple[object, ...]:
        """Equal for two schedules that are drawn alike, as when only their times differ."""
        problem = self.schedule.problem
        arrays = (self.points, self.lines.points, self.route_of, self.is_stop, self.is_broken)
        masks = (self.is_past, self.is_past_leg, *self.errands.values())
        return (
            [array.tobytes() for array in (*arrays, self.pairs, *masks)],
            (problem.areas, self.area_names, list(self.errands), self.schedule.plan.reloads),
            [(route.vehicle.name, route.vehicle.colour) for route in self.schedule.routes],
            [place.label for place in self.places],
            (self.row_of, self.number, problem.estimated, problem.wording.distance_unit),
        )

    @cached_property
    def area_names(self) -> list[str]:
        """Each drawn area's, with the vehicles that have it."""
        problem, names = self.schedule.problem, []
        for area in problem.areas:
            kinds = (kind.name for kind in problem.fleet if kind.areas and kind.covers(area.name))
            names.append(" · ".join(filter(None, (area.name, comma_list(kinds)))))
        return names

    @cached_property
    def spacing(self) -> float:
        """The usual distance between neighbouring stops, from a sample of them."""
        points = self.points[self.is_stop]
        if len(points) < 2:
            return np.inf
        sample = points[:: len(points) // 32 + 1]
        gaps = np.hypot(*(points[:, axis] - sample[:, axis, None] for axis in (0, 1)))
        return float(np.median(np.where(gaps > 0, gaps, np.inf).min(axis=1)))

    def places_at(self, camera: Camera, pixel: QPointF) -> list[Place]:
        """The place nearest to `pixel`, if it is within reach, and any that lie under it."""
        away = np.hypot(*(camera.to_pixels(self.points) - (pixel.x(), pixel.y())).T)
        away[away > np.where(self.is_stop, _STOP_REACH, _DEPOT_REACH)] = np.inf
        if not np.isfinite(away).any():
            return []
        rows = np.flatnonzero(away <= away.min() + 0.01)
        return sorted((self.places[row] for row in rows), key=lambda p: isinstance(p, Depot))

    def leg_at(
        self, camera: Camera, pixel: QPointF, reach: float = _LEG_REACH
    ) -> tuple[RouteSchedule, int] | None:
        """The route that passes nearest to `pixel`, and the gap in it."""
        segments, legs = self.lines.segments(camera)
        if not len(legs):
            return None
        offset = (pixel.x(), pixel.y()) - segments[:, :2]
        step = segments[:, 2:] - segments[:, :2]
        share = np.clip((offset * step).sum(axis=1) / (step * step).sum(axis=1), 0, 1)
        away = np.hypot(*(offset - step * share[:, None]).T)
        if away.min() > reach:
            return None
        leg = legs[away.argmin()]
        return self.schedule.routes[self.lines.route[leg]], int(self.lines.gap[leg])


def positions_of(places: Iterable[Place]) -> Points:
    return project([place.position for place in places if place.position])

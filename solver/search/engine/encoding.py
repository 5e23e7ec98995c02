"""A task as the arrays of `kernels.layout`."""

import math
from typing import Any

import numpy as np

from ...model.plan import Plan
from ...model.travel import Place
from ...model.wishes import load_handled
from .budget import Budget
from .cargo import encode_cargo
from .fleet import DEARER_THAN_ALL_DETOURS, group_records, lateness_price
from .geometry import along_curve, neighbour_lists
from .kernels.layout import MARK, NODE, PRICES, ROUTE, SITE, Array, Extras, Network, Tours
from .loads import Loads, joined, limited_loads, stops_as_load
from .matrices import build_matrices, longest_leg
from .solution import links_of, routes_of, stops_in
from .task import SearchTask, group_vehicles
from .ticks import Span, Ticks


class Encoding:
    """`stops[i]` is node i, `vehicles[r - 1]` drives route r, and `blank` serves nothing."""

    def __init__(self, task: SearchTask, budget: Budget) -> None:
        self.task = task
        problem = self._problem = task.problem
        self.stops = along_curve(task.stops)
        self.groups = group_vehicles(task, self.stops)
        self._kinds = kinds = [group.kind for group in self.groups]
        self.vehicles = [vehicle for group in self.groups for vehicle in group.vehicles]
        self._route_of = {vehicle.name: route for route, vehicle in enumerate(self.vehicles, 1)}
        depots = [d for k in kinds for d in (problem.home_of(k), problem.end_of(k)) if d]
        self._places: list[Place] = [*self.stops, *dict.fromkeys(depots)]
        profiles = list(dict.fromkeys(kind.profile for kind in kinds))

        longest = longest_leg(problem, self._places, profiles)
        self.ticks = Ticks(problem, self.stops, kinds, longest[0])
        self.time_scale = self.ticks.scale
        matrices = build_matrices(
            problem, self._places, len(self.stops), profiles, self.time_scale, longest, budget
        )
        self.distance_scale = matrices.distance_scale
        self._loads = limited_loads(problem, self.stops, kinds)
        self._day_loads = self._whole_day_loads()
        groups = group_records(task, self.groups, self.ticks, self.distance_scale)
        groups["capacity"] = self._day_loads.capacities[:, 0]
        groups["matrix_row"] = [profiles.index(k.profile) * (len(self._places) + 1) for k in kinds]
        self.blank = self._blank_tours(groups)
        self._windows = [self.ticks.windows_of(stop) for stop in self.stops]
        sites = self._sites(matrices.distance_to)
        self.levels = int(sites["level"].max()) + 1
        minutes, km = (max(each, 1e-9) for each in longest)
        self.cost_per_time = self.distance_scale.factor * km / self.time_scale.factor / minutes
        neighbours, adjacent = neighbour_lists(sites, matrices, len(self.stops), budget)
        self.network = Network(
            sites,
            groups,
            matrices.time_from,
            matrices.time_to,
            matrices.distance_from,
            matrices.distance_to,
            neighbours,
            adjacent,
        )
        self.extras = None if task.kernels == "plain" else self._extras(sites, groups)
        self.cargo: Any = self.extras and self.extras.cargo

    def links(self, plan: Plan) -> Array:
        node_of = {s.id: ~n if s.id in plan.reloads else n for n, s in enumerate(self.stops)}
        routes = {
            self._route_of[vehicle]: [node_of[stop] for stop in stops]
            for vehicle, stops in plan.routes.items()
            if vehicle in self._route_of
        }
        return links_of(self.blank, routes)

    def plan(self, links: Array) -> Plan:
        routes, stops = routes_of(self.blank, links).items(), self.stops
        return Plan(
            {self.vehicles[r - 1].name: [stops[n].id for n in stops_in(own)] for r, own in routes},
            [stops[~visit].id for _, own in routes for visit in own if visit < 0],
        )

    def _whole_day_loads(self) -> Loads:
        """The loads that simply add up along a route. The first is held in the sites and routes."""
        counted = stops_as_load(self._problem, self.stops, self._kinds)
        limits_stops = any(kind.max_stops is not None for kind in self._kinds)
        if self.task.kernels == "cargo":  # which counts the first load on every leg instead
            return joined(*[counted] * (1 + limits_stops))
        needs_count = limits_stops or not self._loads.capacities.size
        return joined(self._loads, *[counted] * needs_count)

    def _blank_tours(self, groups: Array) -> Tours:
        stop_count = len(self.stops)
        routes = np.zeros(len(self.vehicles) + 1, ROUTE)
        routes["start"] = stop_count + 2 * np.arange(len(routes))
        routes["end"] = routes["start"] + 1
        routes["opening_cost"][0] = math.inf
        nodes = np.zeros(stop_count + 2 * len(routes), NODE)
        nodes["place"][:stop_count] = np.arange(stop_count)
        nodes["route"][stop_count:] = np.arange(2 * len(routes)) // 2
        depots = self._places[stop_count:]
        for index, (group, kind) in enumerate(zip(groups, self._kinds, strict=True)):
            own = routes[group.first_route : group.end_route]
            own["group"] = index
            for side, depot in (
                ("start", self._problem.home_of(kind)),
                ("end", self._problem.end_of(kind)),
            ):
                place = depots.index(depot) if depot else len(depots)
                nodes["place"][own[side]] = stop_count + place
        nodes["after"][routes["start"]] = routes["end"]
        rooms = np.zeros((len(routes), self._day_loads.capacities.shape[1] - 1), np.int64)
        plain = self.task.kernels == "plain"
        wished, worked = (None, None) if plain else np.zeros((2, len(nodes)), np.int32)
        if self.task.kernels != "cargo":
            return Tours(nodes, routes, rooms, wished, worked, None, None)
        loads = np.zeros((len(nodes), self._loads.capacities.shape[1], 4), np.int64)
        return Tours(nodes, routes, rooms, wished, None, np.zeros(len(nodes), MARK), loads)

    def _sites(self, distance_to: Array) -> Array:
        sites, hours, ticks = np.zeros(len(self.blank.nodes), SITE), self._problem.hours, self.ticks
        own = sites[: len(self.stops)]
        own["opens"] = [windows[0][0] for windows in self._windows]
        own["closes"] = [windows[-1][1] for windows in self._windows]
        own["service"] = self.time_scale.up(list(map(self._problem.service_of, self.stops)))
        first = self._loads if self._loads.capacities.size else self._day_loads
        own["demand"] = np.maximum(first.delivered, first.collected)[:, 0]
        ranks = [self.task.rank(stop) for stop in self.stops]
        level_of = {rank: level for level, rank in enumerate(sorted(set(ranks)))}
        own["level"] = [level_of[rank] for rank in ranks]
        own["remoteness"] = distance_to[: len(own), len(own) : -1].min(axis=1)
        own["tag"] = np.random.default_rng(0).integers(2**32, size=len(own))
        routes = self.blank.routes[1:]
        for index, kind in enumerate(self._kinds):
            day, group_routes = hours.working(kind), routes[routes["group"] == index]
            for side in ("start", "end"):
                sites["opens"][group_routes[side]] = ticks.earliest(day.start)
                sites["closes"][group_routes[side]] = ticks.latest(day.end + hours.overtime(kind))
            sites["service"][group_routes["start"]] = self.time_scale.whole_up(kind.loading_time)
        return sites

    def _extras(self, sites: Array, groups: Array) -> Extras:
        task, problem, stops = self.task, self._problem, self.stops
        windows = [*self._windows, *([span] for span in self._depot_windows(sites, groups))]
        home = np.zeros(len(stops), np.int64)
        if task.homes:
            home[:] = [self._route_of.get(task.homes.get(stop.id, ""), 0) for stop in stops]
        demands, _, capacities = self._day_loads
        first_total = max(sites["demand"].sum(), 1)
        prices = np.zeros(1, PRICES)
        prices["moving"] = DEARER_THAN_ALL_DETOURS + 2 * float(groups["fixed_cost"].max())
        if any(map(problem.grace_of, stops)):
            prices["lateness"] = prices["hurry"] = lateness_price(groups, self.ticks)
        if any(overtime := [problem.hours.overtime(kind) > 0 for kind in self._kinds]):
            prices["hurry"] = max(groups["overtime_cost"][overtime].min(), 1e-9)
        self.has_time_limits = groups["needs_timing"].copy()
        groups["needs_timing"] |= bool(prices["hurry"][0]) | (groups["time_cost"] > 0)
        cargo = None
        if task.kernels == "cargo":
            cargo = encode_cargo(problem, stops, self._loads, self.blank, groups, sites, self.ticks)
        by_load = problem.rules.balance == "load"
        return Extras(
            allowed=np.column_stack([group.allowed for group in self.groups]),
            demands=demands[:, 1:].copy(),
            capacities=capacities[:, 1:].copy(),
            load_weights=first_total / np.maximum(demands[:, 1:].sum(axis=0), 1),
            windows=np.array([window for own in windows for window in own], np.int64),
            first_window=np.cumsum([0, *map(len, windows)], dtype=np.int64),
            home=home,
            unusual=np.column_stack([group.unusual for group in self.groups]),
            efforts=np.array([load_handled(problem, stop) if by_load else 1.0 for stop in stops]),
            prices=prices,
            cargo=cargo,
        )

    def _depot_windows(self, sites: Array, groups: Array) -> list[Span]:
        """For each route: when a reload may begin, in place of its start; and then its end."""
        spans: list[Span] = []
        dues = [self.ticks.latest(self._problem.hours.working(kind).end) for kind in self._kinds]
        reloads = (groups["loading_ends"] - groups["reload"]).tolist()
        ends = sites[["opens", "closes"]][self.blank.routes["end"]].tolist()
        for group, (opens, closes) in zip(self.blank.routes["group"].tolist(), ends, strict=True):
            reload, due = reloads[group], dues[group]
            spans += [(0, reload, reload, reload), (opens, closes, due, due)]
        return spans

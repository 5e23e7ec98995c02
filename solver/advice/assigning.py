"""Which vehicle drives each of the planner's own routes. No route is refused or changed."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..base.errors import Notice
from ..base.language import comma_list, tr
from ..model.fleet import first_of_each_type
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.route_schedule import schedule_route
from ..model.vehicle import Vehicle, VehicleType

_MOST_NAMED = 8


class Assigned(NamedTuple):
    """`problem` has gained a vehicle for each route that its fleet could not take."""

    problem: Problem
    plan: Plan
    notices: tuple[Notice, ...]


def named_after(routes: Plan, problem: Problem, *, any_trips: bool = True) -> Problem:
    """The day with a vehicle for each route, in place of those that stand in for a missing fleet.

    Their limits and any count hold. With `any_trips`, each may make as many trips as any route.
    """
    trips = 1 + max(len({*stops} & {*routes.reloads}) for stops in routes.routes.values())
    kinds = [replace(k, max_trips=trips) if any_trips else k for k in problem.vehicle_types]
    problem = replace(problem, fleet=tuple(kinds))
    free = list(problem.vehicles)
    fleet = []
    for name in list(routes.routes)[: len(free)]:
        vehicle = _best_for(name, routes, problem, first_of_each_type(free))
        free.remove(vehicle)
        fleet.append(_one_like(vehicle.type, name))
    if kinds[0].count is not None:
        spare = [vehicle for vehicle in problem.vehicles if vehicle.name not in routes.routes]
        fleet += [_one_like(v.type, v.name) for v in spare[::-1][: len(free)][::-1]]
    return replace(problem, fleet=tuple(fleet))


def no_fleet_notice(problem: Problem) -> Notice:
    if problem.limited_loads or not problem.loads:
        return Notice("note", tr("No fleet is given, so your routes are the vehicles."))
    message = tr("No fleet is given, so your routes are the vehicles, with no load limit.")
    return Notice("warning", message)


def assigned(routes: Plan, problem: Problem) -> Assigned:
    """`routes` may have any names. One that no vehicle or driver has gets a free vehicle."""
    routes = routes.without(routes.vehicle_of.keys() - problem.stop_by_id.keys())
    chosen = _by_name(routes.routes, problem)
    guessed = _by_fit(routes, problem, chosen)
    chosen |= guessed
    left_over = [name for name in routes.routes if name not in chosen]
    models = first_of_each_type(problem.vehicles) or [
        Vehicle(kind.name, kind, 0, 0, 0) for kind in problem.vehicle_types
    ]
    taken, added = {*problem.vehicle_by_name, *problem.off_road}, []
    for name in left_over:
        chosen[name] = name
        while chosen[name] in taken:
            chosen[name] += "*"
        taken.add(chosen[name])
        added.append(_one_like(_best_for(name, routes, problem, models).type, chosen[name]))
    notices = []
    if guessed:
        message = tr(
            "Some routes name no vehicle of the fleet, and get a free one that suits: {routes}.",
            routes=some_of([f"{name} → {vehicle}" for name, vehicle in guessed.items()]),
        )
        notices.append(Notice("warning", message))
    if added:
        message = tr(
            "There are more routes than vehicles. Each of these gets one more like the fleet's: "
            "{routes}.",
            routes=some_of(left_over),
        )
        notices.append(Notice("warning", message))
        problem = replace(problem, fleet=(*problem.vehicle_types, *added))
    plan = Plan({chosen[name]: stops for name, stops in routes.routes.items()}, routes.reloads)
    return Assigned(problem, plan, tuple(notices))


def some_of(names: list[str]) -> str:
    return comma_list([*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)])


def _by_name(names: Iterable[str], problem: Problem) -> dict[str, str]:
    chosen = {name: name for name in names if name in problem.vehicle_by_name}
    known = {_key(v.driver): v.name for v in problem.vehicles if v.driver}
    known |= {_key(v.name): v.name for v in problem.vehicles}
    for name in names:
        vehicle = known.get(_key(name))
        if vehicle and name not in chosen and vehicle not in chosen.values():
            chosen[name] = vehicle
    return chosen


def _by_fit(routes: Plan, problem: Problem, chosen: Mapping[str, str]) -> dict[str, str]:
    """The routes that the fewest types suit choose first."""
    taken = set(chosen.values())
    free = [v for v in problem.vehicles if v.name not in taken]
    types = first_of_each_type(free)

    def choices(name: str) -> int:
        return sum(not _misfit(name, routes, problem, vehicle)[0] for vehicle in types)

    waiting = [name for name in routes.routes if name not in chosen]
    guessed = {}
    for name in sorted(waiting, key=lambda name: choices(name) or 1)[: len(free)]:
        of_its_type = [v for v in free if v.type.name and _key(v.type.name) in _key(name)]
        best = _best_for(name, routes, problem, first_of_each_type(of_its_type or free))
        number = re.findall("[0-9]+", _key(name))[-1:]
        numbered = [best.type.vehicle_name(int(digits[-6:])) for digits in number]
        vehicle = next((v for v in free if v.name in numbered), best)
        free.remove(vehicle)
        guessed[name] = vehicle.name
    return guessed


def _best_for(name: str, routes: Plan, problem: Problem, vehicles: list[Vehicle]) -> Vehicle:
    if len(vehicles) == 1:
        return vehicles[0]
    return min(vehicles, key=lambda vehicle: _misfit(name, routes, problem, vehicle))


def _misfit(name: str, routes: Plan, problem: Problem, vehicle: Vehicle) -> tuple[float, ...]:
    """The planner gets the benefit of the doubt: the fewest broken rules, then the least cost."""
    if not problem.can_drive(vehicle.type):
        return (float("inf"),)
    route = schedule_route(problem, vehicle, routes.routes[name], routes.reloads)
    return len(route.violations), route.cost, route.distance


def _one_like(kind: VehicleType, name: str) -> VehicleType:
    return replace(kind, name=name, count=1, driver="", phone="")


def _key(name: str) -> str:
    """ "Van-01" is "van 1", but "1-2" is not "12"."""
    plain = re.sub(r"(?<![0-9])0+(?=[0-9])", "", unicodedata.normalize("NFKC", name).casefold())
    spaced = re.sub(r"[\W_]+", " ", plain)
    return re.sub(r"(?<![0-9]) | (?![0-9])", "", spaced) or name

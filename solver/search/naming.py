"""Which of several like vehicles drives which route. The engine does not care; people do."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..model.plan import Plan
from .engine.task import SearchTask, group_vehicles


def with_usual_drivers(plan: Plan, task: SearchTask) -> Plan:
    """Give each route to the like vehicle that knows most of its customers, which costs nothing."""
    usual = {stop.id: stop.usual_vehicle.casefold() for stop in task.stops if stop.usual_vehicle}
    if not usual:
        return plan
    unknown = [replace(stop, usual_vehicle="") for stop in task.stops]
    groups = group_vehicles(replace(task, start=plan), unknown)
    known_as: dict[str, list[str]] = {}
    for vehicle in task.vehicles:
        for name in set(vehicle.known_as):
            known_as.setdefault(name, []).append(vehicle.name)

    def customers_known(stops: Sequence[str]) -> Counter[str]:
        counts = Counter[str]()
        for name, count in Counter(usual.get(stop, "") for stop in stops).items():
            counts.update(dict.fromkeys(known_as.get(name, [])[: len(plan.routes)], count))
        return counts

    alike = [[vehicle.name for vehicle in group.vehicles] for group in groups]
    return _renamed(plan, alike, customers_known, lowest_only=False)


def named_like(
    earlier: Plan, plan: Plan, alike: Sequence[Sequence[str]], *, lowest_only: bool
) -> Plan:
    """Give each route to the vehicle that had most of its stops in `earlier`.

    The other routes go to the first vehicles left. `lowest_only` leaves no gap in the numbers.
    """

    def stops_had(stops: Sequence[str]) -> Counter[str]:
        return Counter(earlier.vehicle_of[stop] for stop in stops if stop in earlier.vehicle_of)

    return _renamed(plan, alike, stops_had, lowest_only=lowest_only)


def _renamed(
    plan: Plan,
    alike: Sequence[Sequence[str]],
    claims: Callable[[Sequence[str]], Counter[str]],
    *,
    lowest_only: bool,
) -> Plan:
    """`claims` gives each vehicle's claim on a route's stops. The strongest is met first."""
    routes = {}
    for names in alike:
        waiting = {name: plan.routes[name] for name in names if name in plan.routes}
        free = dict.fromkeys(names[: len(waiting)] if lowest_only else names)
        shared = Counter(
            {
                (name, vehicle): count
                for name, stops in waiting.items()
                for vehicle, count in claims(stops).items()
            }
        )
        for (name, vehicle), _ in shared.most_common():
            if name in waiting and vehicle in free:
                routes[vehicle] = waiting.pop(name)
                del free[vehicle]
        routes.update(zip(free, waiting.values(), strict=False))
    return Plan(routes, plan.reloads)

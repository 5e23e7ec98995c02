"""The vehicle groups as records: their limits, and the objective's rates in the engine's units."""

import math
from collections.abc import Sequence

import numpy as np

from ...model.objective import rates
from .kernels.layout import GROUP, NEVER, UNLIMITED, Array
from .scales import Scale
from .task import SearchTask, VehicleGroup
from .ticks import Ticks

# Where a search has no phase for an aim, it orders its aims by price. From the cheapest up:
DEARER_THAN_A_DETOUR = 2 * NEVER  # a vehicle
DEARER_THAN_ALL_DETOURS = 8.0 * NEVER  # a stop that a repair moves
_LEAST_RATE = 1e-5  # where driving is free, the shorter of two plans should still win


def lateness_price(groups: Array, ticks: Ticks) -> float:
    """For a tick. A second is dearer than a vehicle, or than a moved stop."""
    dearest = max(2 * DEARER_THAN_ALL_DETOURS, 2 * float(groups["fixed_cost"].max()))
    return min(60 * dearest / ticks.scale.factor, 1e8)


def group_records(
    task: SearchTask, members: Sequence[VehicleGroup], ticks: Ticks, distances: Scale
) -> Array:
    """All but their capacities and their rows in the matrices."""
    problem, groups = task.problem, np.zeros(len(members), GROUP)
    hours, whole_up = problem.hours, ticks.scale.whole_up
    groups["end_route"] = 1 + np.cumsum([len(member.vehicles) for member in members])
    groups["first_route"] = [1, *groups["end_route"][:-1]]
    several_windows = any(len(stop.windows) > 1 for stop in task.stops)
    for group, kind in zip(groups, (member.kind for member in members), strict=True):
        closes, fixed = hours.loading_ends(kind), problem.rules.start == "fixed"
        group.loading_ends = NEVER if closes == math.inf else ticks.latest(closes)
        group.last_start = NEVER if closes == math.inf else ticks.latest(closes - kind.loading_time)
        if fixed:
            group.last_start = ticks.earliest(hours.working(kind).start)
        group.max_duration = ticks.limit(kind.max_duration)
        group.max_driving = ticks.limit(kind.max_driving)
        group.max_distance = UNLIMITED if kind.max_km is None else distances.most(kind.max_km)
        group.max_trips = kind.max_trips or len(task.stops)
        group.reload = whole_up(kind.reload_minutes)
        group.drive_limit = ticks.limit(kind.drive_limit if kind.drive_rest else None)
        group.drive_rest = whole_up(kind.drive_rest) if kind.drive_limit else 0
        if rest := hours.break_of(kind):
            group.break_duration = whole_up(rest.duration)
            group.break_earliest = ticks.earliest(rest.earliest)
            group.break_latest = ticks.latest(rest.latest)
        group.paced = bool(problem.pace or group.drive_rest) or kind.max_driving is not None
        loaded = ticks.earliest(hours.working(kind).start) + whole_up(kind.loading_time)
        group.intricate = several_windows or bool(rest) or loaded > group.loading_ends
        group.needs_timing = several_windows or bool(rest) or kind.max_duration is not None
    groups["needs_timing"] |= groups["paced"]
    _set_costs(task, members, groups, ticks, distances)
    return groups


def _set_costs(
    task: SearchTask, members: Sequence[VehicleGroup], groups: Array, ticks: Ticks, distances: Scale
) -> None:
    """In distance units of the dearest vehicle."""
    own = [rates(task.problem, task.objective, member.kind) for member in members]
    fixed, per_km, per_hour = np.array([each[:3] for each in own]).T
    per_distance, per_time = per_km / distances.factor, per_hour / 60 / ticks.scale.factor
    unit = max(per_distance + per_time * (ticks.scale.factor / distances.factor))
    groups["distance_cost"] = np.maximum(per_distance / unit, _LEAST_RATE) if unit else 1
    extras = [each.overtime_extra or 0.0 for each in own]
    unit = unit or max(*fixed, *extras) / NEVER / 1000 or 1
    groups["fixed_cost"], groups["time_cost"] = fixed / unit, per_time / unit
    if task.prices_vehicles:
        groups["fixed_cost"] = DEARER_THAN_A_DETOUR
    groups["overtime_cost"] = np.array(extras) / 60 / ticks.scale.factor / unit
    unpriced = [each.overtime_extra is None for each in own]
    groups["overtime_cost"][unpriced] = lateness_price(groups, ticks)

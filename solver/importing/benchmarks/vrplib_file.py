"""VRPLIB files. Nodes keep their numbers, and vehicles are named "1", "2", ..."""

import re
from dataclasses import replace

from ...base.errors import InputError, Notice
from ...base.language import tr
from ...base.limits import MAX_STOPS, too_many_stops
from ...model.depot import Depot
from ...model.position import XY
from ...model.problem import Problem
from ...model.stop import Stop
from ...model.straight_line import StraightLine
from ...model.travel import Travel
from ...model.vehicle import MAX_VEHICLES, VehicleType
from ...model.window import ANY_TIME, Window
from ...travel.matrix import MatrixTravel
from ..rows.options import Reading
from .solomon import exact
from .vrplib_sections import Sections

_OPENING = re.compile(r"^\s*(?:DIMENSION\s*:|(?:NODE_COORD|EDGE_WEIGHT)_SECTION)", re.M | re.I)
_OPEN_TYPE = re.compile(r"(?:C|DC|MD|HF?)?O(?:PEN)?[ _-]?(?:C|MD)?VRP", re.I)  # OVRP, COVRP, ...
_VEHICLE_SECTIONS = (
    "CAPACITY",
    "VEHICLES_DEPOT",
    "VEHICLES_ALLOWED_CLIENTS",
    "VEHICLES_MAX_DURATION",
    "VEHICLES_FIXED_COST",
    "VEHICLES_UNIT_DISTANCE_COST",
)
_NODE_SECTIONS = ("NODE_COORD", "DISPLAY_DATA", "DEMAND", "SERVICE_TIME", "TIME_WINDOW", "DEPOT")
_TRIP_SECTIONS = ("RELEASE_TIME", "VEHICLES_RELOAD_DEPOT", "VEHICLES_MAX_RELOADS")
_KNOWN = {*_VEHICLE_SECTIONS, *_NODE_SECTIONS, *_TRIP_SECTIONS, "EDGE_WEIGHT"}
_KNOWN_KEYS = {"NAME", "COMMENT", "TYPE", "DIMENSION", "VEHICLES", "DISTANCE", "NODE_COORD_TYPE"}
_KNOWN_KEYS |= {"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "DISPLAY_DATA_TYPE", *_KNOWN}
_ROUNDED_PLANES = ("FLOOR_2D", "CEIL_2D", "EXACT_2D")
_NO_VEHICLE = ("none",)  # an empty choice would allow every vehicle


def is_vrplib(text: str) -> bool:
    return bool(_OPENING.search(text[:5000].replace("\r", "\n")))


def read_vrplib(text: str, file: str) -> Reading:
    parts = Sections(text, file)
    if name := next((name for name in parts.sections if name not in _KNOWN), ""):
        raise parts.headings[name].error(tr("{name} is not supported.", name=f"{name}_SECTION"))
    size = _dimension(parts)
    ids = [str(number) for number in range(1, size + 1)]
    depot_ids = _depot_ids(parts, size)
    fleet = _fleet(parts, depot_ids)
    nodes = _nodes(parts, ids, _allowed_vehicles(parts, len(fleet), size))
    depots = tuple(
        Depot(node.id, node.position, hours=node.windows[0] if node.windows else ANY_TIME)
        for node in (nodes[int(depot_id) - 1] for depot_id in depot_ids)
    )
    stops = tuple(node for node in nodes if node.id not in depot_ids)
    if len(stops) > MAX_STOPS:
        raise too_many_stops()
    if not stops:
        raise InputError(tr("{file} has no stops to plan. Add a row for each customer.", file=file))
    name = parts.text("NAME") or file
    problem = Problem(stops, depots, fleet, travel=_travel(parts, ids), name=name, clock=False)
    ignored = [key for key in parts.keys if key not in _KNOWN_KEYS]
    remarks = [tr("{name} is not supported, and is ignored.", name=key) for key in ignored]
    if parts.text("EDGE_WEIGHT_TYPE").upper() in _ROUNDED_PLANES:
        remarks.append(tr("Distances are exact, not rounded as the file asks."))
    return Reading(problem, tuple(Notice("warning", remark) for remark in remarks))


def _dimension(parts: Sections) -> int:
    if "DIMENSION" not in parts.keys:
        raise parts.missing("DIMENSION")
    line = parts.keys["DIMENSION"]
    (size,) = line.numbers(1)
    if size > 2 * MAX_STOPS:
        raise too_many_stops()
    return line.whole(size, 1, 2 * MAX_STOPS)


def _depot_ids(parts: Sections, size: int) -> list[str]:
    numbers = [
        line.whole(number, 1, size)
        for line in parts.sections.get("DEPOT", ())
        for number in line.numbers()
        if number != -1
    ]
    return [str(number) for number in dict.fromkeys(numbers or [1])]


def _nodes(parts: Sections, ids: list[str], allowed: list[tuple[str, ...]]) -> list[Stop]:
    size = len(ids)
    drawn = next((name for name in ("NODE_COORD", "DISPLAY_DATA") if name in parts.sections), None)
    points = [XY(*values) for _, values in parts.rows(drawn, size, 2)] if drawn else None
    demands, services = parts.column("DEMAND", size), parts.column("SERVICE_TIME", size)
    if demands is None and ("CAPACITY" in parts.keys or "CAPACITY" in parts.sections):
        raise parts.missing("DEMAND_SECTION")
    releases = parts.column("RELEASE_TIME", size)
    timed = "TIME_WINDOW" in parts.sections
    if not timed and parts.text("TYPE").upper().endswith("TW"):
        raise parts.missing("TIME_WINDOW_SECTION")
    nodes = [
        Stop(
            ids[index],
            points[index] if points else None,
            demand={"demand": exact(demands[index])} if demands else {},
            service=services[index] if services else 0.0,
            vehicles=allowed[index],
            release=releases[index] or None if releases else None,
        )
        for index in range(size)
    ]
    for index, (line, ends) in enumerate(parts.rows("TIME_WINDOW", size, 2) if timed else ()):
        with line.blamed():
            nodes[index] = replace(nodes[index], windows=(Window(*ends),))
    return nodes


def _fleet(parts: Sections, depot_ids: list[str]) -> tuple[VehicleType, ...]:
    """One type if the vehicles are all alike, and otherwise a type for each."""
    listed = [len(parts.sections[name]) for name in _VEHICLE_SECTIONS if name in parts.sections]
    reloading = [len(parts.sections[n]) for n in _TRIP_SECTIONS[1:] if n in parts.sections]
    count = max(listed + reloading, default=None)
    if line := parts.keys.get("VEHICLES"):
        count = line.whole(line.numbers(1)[0], 1, MAX_VEHICLES)
    trips = _most_trips(parts, count or 1, depot_ids)
    apart = bool(listed) or len(set(trips)) > 1
    rows = (count or 1) if apart else 1
    capacities = parts.column("CAPACITY", rows)
    durations = parts.column("VEHICLES_MAX_DURATION", rows) or parts.column("DISTANCE", rows)
    homes = parts.column("VEHICLES_DEPOT", rows)
    fixed_costs = parts.column("VEHICLES_FIXED_COST", rows)
    unit_costs = parts.column("VEHICLES_UNIT_DISTANCE_COST", rows)
    kinds = tuple(
        VehicleType(
            str(index + 1) if apart else "",
            count=1 if apart else count,
            capacity={"demand": exact(capacities[index])} if capacities else {},
            depot=f"{homes[index]:g}" if homes else None,
            returns=not _OPEN_TYPE.match(parts.text("TYPE")),
            max_duration=durations[index] if durations else None,
            fixed_cost=fixed_costs[index] if fixed_costs else 0.0,
            cost_per_km=unit_costs[index] if unit_costs else float(bool(fixed_costs)),
            max_trips=trips[index],
        )
        for index in range(rows)
    )
    if count is None and len(depot_ids) > 1:
        return tuple(replace(kinds[0], name=depot, depot=depot) for depot in depot_ids)
    return kinds


def _most_trips(parts: Sections, count: int, depot_ids: list[str]) -> list[int | None]:
    """For each vehicle; None is no limit. It reloads only at its own depot."""
    name = "VEHICLES_RELOAD_DEPOT"
    if name in parts.sections:
        rows = parts.rows(name, count, None)
    elif line := parts.keys.get(name):
        rows = [(line, line.numbers())] * count
    else:
        return [1] * count
    homes = parts.column("VEHICLES_DEPOT", count) or [float(depot_ids[0])] * count
    limits = parts.column("VEHICLES_MAX_RELOADS", count, whole_up_to=10**6)
    trips: list[int | None] = []
    for index, (line, depots) in enumerate(rows):
        if depots and homes[index] not in depots:
            message = tr("A vehicle can reload only at its own depot, {depot}.")
            raise line.error(message.format(depot=f"{homes[index]:g}"))
        trips.append(1 if not depots else int(limits[index]) + 1 if limits else None)
    return trips


def _allowed_vehicles(parts: Sections, count: int, size: int) -> list[tuple[str, ...]]:
    """The vehicles that may visit each node; none stands for all."""
    if "VEHICLES_ALLOWED_CLIENTS" not in parts.sections:
        return [()] * size
    allowed: list[list[str]] = [[] for _ in range(size)]
    rows = parts.rows("VEHICLES_ALLOWED_CLIENTS", count, None)
    for vehicle, (line, nodes) in enumerate(rows, 1):
        for node in set(nodes):
            allowed[line.whole(node, 1, size) - 1].append(str(vehicle))
    return [() if len(names) == count else tuple(names) or _NO_VEHICLE for names in allowed]


def _travel(parts: Sections, ids: list[str]) -> Travel:
    kind = parts.text("EDGE_WEIGHT_TYPE").upper()
    if kind == "EXPLICIT" or "EDGE_WEIGHT" in parts.sections:
        matrix = parts.matrix(len(ids))
        with parts.headings["EDGE_WEIGHT"].blamed():
            return MatrixTravel(ids, matrix, matrix, parts.file)
    if kind not in ("", "EUC_2D", *_ROUNDED_PLANES):
        raise parts.keys["EDGE_WEIGHT_TYPE"].error(tr("{name} is not supported.", name=kind))
    if "NODE_COORD" not in parts.sections:
        raise parts.missing("NODE_COORD_SECTION")
    return StraightLine()

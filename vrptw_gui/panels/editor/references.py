"""Edits after which the plan, the locks and the other tables must still mean the same things."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from solver.base.errors import InputError
from solver.base.language import tr
from solver.base.limits import MAX_STOPS, too_many_stops
from solver.importing.columns.headers import understand
from solver.importing.values.spelling import is_blank
from solver.model.depot import Depot
from solver.model.plan import Locks, Plan
from solver.model.problem import Problem
from solver.model.stop import Stop
from solver.model.vehicle import VehicleType
from solver.project.project import Project
from solver.travel.matrix import MatrixTravel

Successions = Iterable[tuple[VehicleType, VehicleType]]
"""Each vehicle type that lives on, with what it has become."""


def text_twins(problem: Problem) -> dict[str, str]:
    """By field, the list's own column that it was read from, which is kept for sheets to print."""
    return {
        field: name
        for field in ("area", "usual_vehicle")
        if any(getattr(stop, field) for stop in problem.stops)
        for name in problem.extra_columns
        if any(meaning.role == field for meaning in understand(name, "list").meanings)
        and all(
            _is_copied(stop.extra.get(name, ""), getattr(stop, field)) for stop in problem.stops
        )
    }


def _is_copied(cell: str, value: str) -> bool:
    return cell == value or (not value and is_blank(cell))


def with_stops(project: Project, stops: Sequence[Stop]) -> Project:
    """Each of `stops` takes the place of the stop at its index, under whatever id."""
    before = project.problem
    pairs = zip(before.stops, stops, strict=False)
    new_id = {old.id: new.id for old, new in pairs if old.id != new.id}
    if len(stops) > MAX_STOPS:
        raise too_many_stops()
    problem = replace(before, stops=tuple(stops))
    if not new_id:
        return replace(project, problem=problem)
    routes = {name: [new_id.get(s, s) for s in ids] for name, ids in project.plan.routes.items()}
    plan = Plan(routes, [new_id.get(s, s) for s in project.plan.reloads])
    locks = replace(project.locks, stops=frozenset(new_id.get(s, s) for s in project.locks.stops))
    return replace(project, problem=_renamed(problem, new_id), plan=plan, locks=locks)


def with_depots(
    project: Project, depots: Sequence[Depot], successors: Mapping[str, Depot]
) -> Project:
    """`successors` gives, by its old id, what each depot that lives on has become."""
    before = project.problem

    def followed(name: str | None) -> str | None:
        depot = None if name is None else before.find_depot(name)
        return successors[depot.id].id if depot and depot.id in successors else name

    new_id = {old: new.id for old, new in successors.items() if old != new.id}
    problem = replace(
        _renamed(before, new_id) if new_id else before,
        depots=tuple(depots),
        fleet=tuple(replace(k, depot=followed(k.depot), end=followed(k.end)) for k in before.fleet),
    )
    if before.fleet:
        return replace(project, problem=problem)
    # The vehicles that stand in for a fleet are named after their depots.
    type_at = dict(zip((depot.id for depot in depots), problem.vehicle_types, strict=False))
    successions = [
        (kind, type_at[successors[depot.id].id])
        for depot, kind in zip(before.depots, before.vehicle_types, strict=False)
        if depot.id in successors
    ]
    return _handed_over(project, problem, successions)


def with_fleet(project: Project, fleet: Sequence[VehicleType], successions: Successions) -> Project:
    names = [kind.name for kind in fleet]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(tr("Two vehicles are called “{name}”. Rename one.", name=twice))
    problem = replace(project.problem, fleet=tuple(fleet))
    if problem.has_costs and project.provisional_objective:
        settings = replace(project.settings, objective="cost")
        project = replace(project, settings=settings, provisional_objective=False)
    return _handed_over(project, problem, successions)


def _renamed(problem: Problem, new_id: Mapping[str, str]) -> Problem:
    """A matrix and the day's record know places by id; other sources of travel go by position."""
    travel, record = problem.travel, problem.under_way
    return replace(
        problem,
        travel=travel.renamed(new_id) if isinstance(travel, MatrixTravel) else travel,
        under_way=record and record.renamed(new_id, {}),
    )


def _handed_over(project: Project, problem: Problem, successions: Successions) -> Project:
    """Give each route, lock and tie to the vehicle of `problem` that succeeds its own."""
    heir: dict[str, str] = {}
    type_names: dict[str, str] = {}
    for old, new in successions:
        heir |= _heirs(project, _names(project.problem, old), _names(problem, new))
        type_names[old.name] = new.name
    # A single vehicle bears its type's name, and a tie to it is taken as one to the type.
    tie = {old.casefold(): new for old, new in (heir | type_names).items() if old != new}
    usual = _renamed_drivers(project.problem, problem, heir) | tie
    twin = text_twins(problem).get("usual_vehicle")
    new_names = {
        old: new for old, new in heir.items() if new not in project.problem.vehicle_by_name
    }
    problem = replace(
        problem,
        under_way=problem.under_way and problem.under_way.renamed({}, new_names),
        stops=tuple(_with_usual(_retied(stop, tie), usual, twin) for stop in problem.stops),
        off_road=tuple(heir[name] for name in problem.off_road if name in heir),
    )
    routes = {heir[name]: ids for name, ids in project.plan.routes.items() if name in heir}
    plan = Plan(routes, project.plan.reloads)
    locked = frozenset(heir[name] for name in project.locks.routes if name in heir)
    return replace(project, problem=problem, plan=plan, locks=Locks(locked, project.locks.stops))


def _names(problem: Problem, kind: VehicleType) -> list[str]:
    """Of all the type's vehicles, on the road or off it."""
    count = max(len(problem.stops), 1) if kind.count is None else kind.count
    return [kind.vehicle_name(number) for number in range(1, count + 1)]


def _heirs(project: Project, old: list[str], new: list[str]) -> dict[str, str]:
    """Vehicles keep their numbers; a route whose number is gone takes a vehicle that is free."""
    heir = dict(zip(old, new, strict=False))
    routes = project.plan.routes
    homeless = [name for name in old[len(new) :] if name in routes]
    if not homeless:
        return heir
    tied = {name.casefold() for stop in project.problem.stops for name in stop.vehicles}
    busy = {*routes, *project.problem.off_road}
    free = [name for name in heir if name not in busy and name.casefold() not in tied]
    for name, idle in zip(homeless, free, strict=False):
        heir[name] = heir.pop(idle)
    return heir


def _retied(stop: Stop, tie: Mapping[str, str]) -> Stop:
    names = tuple(tie.get(name.casefold(), name) for name in stop.vehicles)
    return stop if names == stop.vehicles else replace(stop, vehicles=names)


def _renamed_drivers(before: Problem, after: Problem, heir: Mapping[str, str]) -> dict[str, str]:
    """A driver who has left the fleet hands their customers to the next at that wheel."""
    staying = {vehicle.driver.casefold() for vehicle in after.vehicles}
    return {
        old.driver.casefold(): new.driver or new.name
        for old in before.vehicles
        if old.driver and old.driver.casefold() not in staying
        if (new := after.vehicle_by_name.get(heir.get(old.name, "")))
    }


def _with_usual(stop: Stop, new_names: Mapping[str, str], twin: str | None) -> Stop:
    if not stop.usual_vehicle or (name := new_names.get(stop.usual_vehicle.casefold())) is None:
        return stop
    return replace(
        stop, usual_vehicle=name, extra={**stop.extra, twin: name} if twin else stop.extra
    )

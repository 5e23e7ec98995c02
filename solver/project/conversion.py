"""From the model's classes to the project file's records, and back."""

from dataclasses import fields
from typing import Any, TypeVar

from ..base.errors import InputError
from ..base.language import tr
from ..model.area import Area
from ..model.day_rules import Rules
from ..model.depot import Depot
from ..model.dispatch import rewrites_past
from ..model.origin import Origin
from ..model.plan import Locks, Plan
from ..model.problem import Problem
from ..model.settings import SearchSettings
from ..model.split_merge_settings import SplitMergeSettings
from ..model.stop import Stop
from ..model.travel import Travel
from ..model.vehicle import Break, VehicleType
from ..travel.stored import StoredTravel, restore_travel, store_travel
from . import schema
from .project import Project, Scenario
from .under_way import restore_under_way, store_under_way
from .values import (
    restore_facts,
    restore_position,
    restore_week,
    restore_window,
    store_facts,
    store_position,
    store_week,
    store_window,
)

AnyRecord = TypeVar("AnyRecord", bound=schema.Record)
AnyModel = TypeVar("AnyModel")


def store_project(project: Project) -> schema.StoredProject:
    sources = _TravelSources()
    problem = _store_problem(project.problem, sources)
    scenarios = []
    for scenario in project.scenarios:
        then = _store_problem(scenario.problem, sources)
        plan, reloads = _store_plan(scenario.plan), sorted(scenario.plan.reloads)
        own = None if then == problem else then
        scenarios.append(schema.StoredScenario(scenario.name, plan, reloads, own, scenario.given))
    split_merge = _record(schema.StoredSplitMerge, project.settings.split_merge)
    return schema.StoredProject(
        format=schema.FORMAT,
        version=schema.VERSION,
        problem=problem,
        plan=_store_plan(project.plan),
        reloads=sorted(project.plan.reloads),
        locks=schema.StoredLocks(sorted(project.locks.routes), sorted(project.locks.stops)),
        settings=_record(schema.StoredSettings, project.settings, split_merge=split_merge),
        sheet_columns=project.sheet_columns,
        provisional_objective=project.provisional_objective,
        scenarios=scenarios,
        travel=sources.stored,
    )


def restore_project(stored: schema.StoredProject) -> Project:
    """Raises InputError for a value that the model refuses."""
    sources = [restore_travel(travel) for travel in stored.travel]
    problem = _restore_problem(stored.problem, sources)
    if rewrites_past(problem, Plan(stored.plan, stored.reloads).within(problem)):
        raise InputError(tr("Its record of the day does not fit its routes."))
    scenarios = []
    for scenario in stored.scenarios:
        then = _restore_problem(scenario.problem, sources) if scenario.problem else problem
        plan = Plan(scenario.plan, scenario.reloads).within(then)
        scenarios.append(Scenario(scenario.name, then, plan, scenario.given))
    split_merge = _model(SplitMergeSettings, stored.settings.split_merge)
    return _model(
        Project,
        stored,
        problem=problem,
        plan=Plan(stored.plan, stored.reloads),
        locks=Locks(frozenset(stored.locks.routes), frozenset(stored.locks.stops)),
        settings=_model(SearchSettings, stored.settings, split_merge=split_merge),
        scenarios=tuple(scenarios),
    ).consistent()


class _TravelSources:
    """Each distinct source once: a matrix can be larger than all the rest of a project."""

    def __init__(self) -> None:
        self.stored: list[StoredTravel] = []
        self._index_by_identity: dict[int, int] = {}

    def index_of(self, travel: Travel) -> int:
        if id(travel) not in self._index_by_identity:
            stored = store_travel(travel)
            if stored not in self.stored:
                self.stored.append(stored)
            self._index_by_identity[id(travel)] = self.stored.index(stored)
        return self._index_by_identity[id(travel)]


def _store_problem(problem: Problem, sources: _TravelSources) -> schema.StoredProblem:
    return _record(
        schema.StoredProblem,
        problem,
        travel=sources.index_of(problem.travel),
        rules=_record(schema.StoredRules, problem.rules),
        areas=[_store_area(area) for area in problem.areas],
        depots=[_store_depot(depot) for depot in problem.depots],
        fleet=[_store_vehicle_type(kind) for kind in problem.fleet],
        stops=[_store_stop(stop) for stop in problem.stops],
        under_way=store_under_way(problem.under_way) if problem.under_way else None,
    )


def _restore_problem(stored: schema.StoredProblem, sources: list[Travel]) -> Problem:
    if stored.travel >= len(sources):
        raise InputError(tr("Its travel times are missing."))
    return _model(
        Problem,
        stored,
        travel=sources[stored.travel],
        rules=_model(Rules, stored.rules),
        areas=map(_restore_area, stored.areas),
        depots=map(_restore_depot, stored.depots),
        fleet=map(_restore_vehicle_type, stored.fleet),
        stops=map(_restore_stop, stored.stops),
        under_way=restore_under_way(stored.under_way) if stored.under_way else None,
    )


def _store_stop(stop: Stop) -> schema.StoredStop:
    return _record(
        schema.StoredStop,
        stop,
        position=store_position(stop.position),
        windows=[store_window(window) for window in stop.windows],
        week=store_week(stop.week),
        origin=_store_origin(stop.origin) if stop.origin else None,
    )


def _restore_stop(stored: schema.StoredStop) -> Stop:
    return _model(
        Stop,
        stored,
        position=restore_position(stored.position),
        windows=tuple(map(restore_window, stored.windows)),
        week=restore_week(stored.week),
        origin=_restore_origin(stored.origin) if stored.origin else None,
    )


def _store_origin(origin: Origin) -> schema.StoredOrigin:
    listed, taken = store_facts(origin.listed), store_facts(origin.taken)
    return schema.StoredOrigin(origin.name, listed, taken, origin.read_at)


def _restore_origin(stored: schema.StoredOrigin) -> Origin:
    listed, taken = restore_facts(stored.listed), restore_facts(stored.taken)
    return Origin(stored.name, listed, taken, stored.read_at)


def _store_depot(depot: Depot) -> schema.StoredDepot:
    hours = store_window(depot.hours)
    return _record(schema.StoredDepot, depot, position=store_position(depot.position), hours=hours)


def _restore_depot(stored: schema.StoredDepot) -> Depot:
    hours = restore_window(stored.hours)
    return _model(Depot, stored, position=restore_position(stored.position), hours=hours)


def _store_vehicle_type(kind: VehicleType) -> schema.StoredVehicleType:
    rest = _record(schema.StoredBreak, kind.driver_break) if kind.driver_break else None
    shift = store_window(kind.shift)
    return _record(schema.StoredVehicleType, kind, shift=shift, driver_break=rest)


def _restore_vehicle_type(stored: schema.StoredVehicleType) -> VehicleType:
    kept = stored.driver_break
    rest = Break(kept.duration, kept.earliest, kept.latest) if kept else None
    return _model(VehicleType, stored, shift=restore_window(stored.shift), driver_break=rest)


def _store_area(area: Area) -> schema.StoredArea:
    return _record(schema.StoredArea, area, outline=list(map(store_position, area.outline)))


def _restore_area(stored: schema.StoredArea) -> Area:
    return _model(Area, stored, outline=map(restore_position, stored.outline))


def _store_plan(plan: Plan) -> schema.StoredPlan:
    return {vehicle: tuple(stops) for vehicle, stops in plan.routes.items()}


def _record(kind: type[AnyRecord], source: object, **converted: object) -> AnyRecord:
    """A record of the `converted` fields, and of the others as `source` has them."""
    return kind(**{name: getattr(source, name) for name in kind.__struct_fields__} | converted)


def _model(kind: type[AnyModel], source: schema.Record, **converted: object) -> AnyModel:
    """The reverse of `_record`. A field that the record lacks fails here, and is never dropped."""
    declared: Any = kind
    return kind(**{f.name: getattr(source, f.name) for f in fields(declared)} | converted)

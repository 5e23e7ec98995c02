"""From any file that Junro reads, and the options given with it, to a day that can be planned."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from .advice.assigning import assigned, named_after, no_fleet_notice
from .advice.contradictions import contradictions
from .base.errors import InputError, Notice
from .base.language import tr
from .importing.opening.merging import merge
from .importing.opening.overrides import with_rules
from .importing.opening.reading import ReadOptions, apply_options, read_list, read_list_and_routes
from .importing.opening.travel_sources import with_travel
from .importing.rows.options import Reading
from .model.dispatch import rewrites_past
from .model.plan import Plan
from .model.problem import Problem
from .model.straight_line import Rounding, StraightLine
from .project.project import Project, Scenario
from .project.storage import is_project_file, load_project
from .travel.matrix import MatrixTravel


class TravelOptions(NamedTuple):
    """None leaves the file's own choice, or the default."""

    speed: float | None = None
    rounding: Rounding | None = None
    matrix: Path | None = None
    osm: Path | None = None
    osrm: str | None = None
    traffic: float | None = None


class OpenDay(NamedTuple):
    """A project with its travel prepared, and the notes and warnings about it."""

    project: Project
    notices: tuple[Notice, ...]


def open_day(
    path: Path,
    reading: ReadOptions,
    travel: TravelOptions,
    rules: Mapping[str, Any] | None = None,
    on_progress: Callable[[str, float], None] | None = None,
    *,
    keep_fleet: bool = False,
) -> OpenDay:
    """`rules` replaces fields of the problem's Rules. Raises InputError, with every notice.

    With `reading.own_routes`, a list's routes are the plan, and a scenario too. For them the
    fleet gains any vehicles that it lacks, unless `keep_fleet`: then they are only the scenario.
    """
    reading = replace(reading, has_matrix=bool(travel.matrix), has_map=bool(travel.osm))
    project, routes, notices = _read(path, reading)
    as_read = project.problem
    try:
        problem = with_rules(as_read, rules or {})
        problem, remarks = _with_travel(problem, travel, on_progress)
    except InputError as error:
        raise InputError(str(error), (*notices, *error.notices)) from error
    notices = (*_up_to_date(notices, as_read, problem), *remarks)
    if errors := [notice for notice in notices if notice.level == "error"]:
        raise InputError(errors[0].message, notices)
    if routes.routes:
        return _day_of_routes(problem, routes, notices, reading, keep_fleet=keep_fleet)
    opened = replace(project, problem=problem).consistent()
    if rewrites_past(opened.problem, opened.plan):
        message = tr("This day is under way. Its fleet must keep the vehicles that have left.")
        raise InputError(message)
    if opened.locks != project.locks:
        message = tr("Some locks are dropped, as their vehicles are not in this fleet.")
        notices += (Notice("warning", message),)
    return OpenDay(opened, notices)


def with_routes(project: Project, routes: Plan) -> OpenDay:
    """`routes` as the plan, and as a scenario to go back to. With no fleet, they name one."""
    if not routes.routes:
        return OpenDay(project, ())
    problem = project.problem if project.problem.fleet else named_after(routes, project.problem)
    problem, plan, notices = assigned(routes, problem)
    given = Scenario(tr("Today's routes"), problem, plan, given=True)
    others = (scenario for scenario in project.scenarios if not scenario.given)
    routed = replace(project, problem=problem, plan=plan, scenarios=(given, *others))
    return OpenDay(routed.consistent(), notices)


def _day_of_routes(
    problem: Problem,
    routes: Plan,
    notices: tuple[Notice, ...],
    options: ReadOptions,
    *,
    keep_fleet: bool,
) -> OpenDay:
    if not options.fleet:
        before = {found.message for found in contradictions(problem)}
        problem = named_after(routes, problem, any_trips=options.trips is None)
        settled = before - {found.message for found in contradictions(problem)}
        notices = (*(n for n in notices if n.message not in settled), no_fleet_notice(problem))
    project, remarks = with_routes(Project(problem), routes)
    if keep_fleet:
        project = replace(project, problem=problem, plan=Plan())
    return OpenDay(project, (*notices, *remarks))


def with_orders(problem: Problem, path: Path, options: ReadOptions) -> Reading:
    """The day with the stops of another list, and its travel prepared. Raises InputError."""
    has_matrix = isinstance(problem.travel, MatrixTravel)
    added, notices = read_list(path, replace(options, has_matrix=has_matrix))
    alone = apply_options(added, ReadOptions()).notices  # such as that it has no depot
    as_a_day = {found.message for found in contradictions(added)} | {n.message for n in alone}
    notices = tuple(notice for notice in notices if notice.message not in as_a_day)
    problem, remarks = merge(problem, added)
    travel = problem.travel.prepared(problem.places, problem.profiles)
    return Reading(replace(problem, travel=travel), (*notices, *remarks))


def _read(path: Path, options: ReadOptions) -> tuple[Project, Plan, tuple[Notice, ...]]:
    if not is_project_file(path):
        reading, routes = read_list_and_routes(path, options)
        return Project(reading.problem), routes, tuple(reading.notices)
    project = load_project(path)
    reading = apply_options(project.problem, options)
    notices = tuple(reading.notices)
    if options.date or options.sheet or options.columns or options.encoding:
        message = tr("--date, --sheet, --column and --encoding have no effect on a project.")
        notices += (Notice("warning", message),)
    if options.customers:
        notices += (Notice("warning", tr("--customers has an effect only on a list.")),)
    return replace(project, problem=reading.problem), Plan(), notices


def _with_travel(
    problem: Problem, options: TravelOptions, on_progress: Callable[[str, float], None] | None
) -> tuple[Problem, tuple[Notice, ...]]:
    if isinstance(line := problem.travel, StraightLine):
        speed = line.speed_kmh if options.speed is None else options.speed
        problem = replace(problem, travel=StraightLine(speed, options.rounding or line.rounding))
    problem, notices = with_travel(
        problem,
        matrix=options.matrix,
        osm=options.osm,
        osrm=options.osrm,
        traffic=options.traffic,
        on_progress=on_progress,
    )
    changes_lines = options.speed is not None or options.rounding not in (None, "exact")
    if changes_lines and not isinstance(problem.travel, StraightLine):
        message = tr("--speed and --rounding have no effect on the times of a matrix or of roads.")
        notices += (Notice("warning", message),)
    return problem, notices


def _up_to_date(notices: tuple[Notice, ...], old: Problem, new: Problem) -> list[Notice]:
    """The default day and which places are located both depend on the travel."""
    before = {found.message for found in contradictions(old)}
    now = {found.message: found.level for found in contradictions(new)}
    kept = [notice for notice in notices if notice.message in now or notice.message not in before]
    for text, level in now.items():
        # Reading lets a depot with no position pass, as a map or a matrix may yet locate it.
        if text not in before or (level == "error" and new.depots):
            kept.append(Notice(level, text))
    return kept

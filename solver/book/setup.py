"""What a day is planned with, apart from its stops: depots, fleet, rules and the sheets' columns.

A set-up is a project with no stops.
"""

from dataclasses import replace
from typing import Literal

from ..importing.opening.merging import with_capacities_matched
from ..model.depot import Depot
from ..model.position import LatLon
from ..model.problem import Problem
from ..model.region import Region
from ..model.settings import SearchSettings
from ..model.straight_line import StraightLine
from ..model.window import ANY_TIME
from ..project.project import Project
from .customer import is_same_spot

Part = Literal["depots", "fleet", "rules"]


def setup_of(project: Project) -> Project:
    """A vehicle is off the road for one day only, so that is left out."""
    day = project.problem
    problem = Problem(
        (),
        day.depots,
        day.fleet,
        rules=day.rules,
        areas=day.areas,
        travel=day.travel if isinstance(day.travel, StraightLine) else StraightLine(),
        address_columns=day.address_columns,
    )
    return Project(
        problem,
        settings=SearchSettings(
            objective=project.settings.objective, seconds=project.settings.seconds
        ),
        sheet_columns=project.sheet_columns,
        provisional_objective=project.provisional_objective,
    )


def differences(one: Project, other: Project) -> list[Part]:
    def parts(project: Project) -> dict[Part, object]:
        day = project.problem
        return {
            "depots": [(depot.position, depot.hours) for depot in day.depots],
            "fleet": day.fleet,
            "rules": (day.rules, day.areas, project.settings.objective),
        }

    return [part for part, value in parts(one).items() if value != parts(other)[part]]


def suits(setup: Project, day: Problem, *, knows_most: bool) -> bool:
    """Whether the day seems to be this depot's. `knows_most` is of the day's customers."""
    home = setup.problem
    if any(place.position for place in day.places) and day.geographic != home.geographic:
        return False
    if any(depot.position for depot in day.depots):
        return knows_most or _has_depots_of(home, day)
    stops = [stop.position for stop in day.stops if isinstance(stop.position, LatLon)]
    depots = [depot.position for depot in home.depots if isinstance(depot.position, LatLon)]
    return not stops or any(map(Region(stops).holds, depots))


def with_setup(project: Project, setup: Project, *, is_new: bool) -> Project:
    """Gives the day what it lacks. One that `is_new` has no rules or columns of its own yet."""
    day, home = project.problem, setup.problem
    if _has_depots_of(home, day) and (is_new or not day.depots):
        day = replace(day, depots=tuple(_as_today(depot, day) for depot in home.depots))
    if not day.fleet and home.fleet:
        day = with_capacities_matched(_with_fleet(day, home))
    if not is_new:
        return replace(project, problem=day)
    return replace(
        project,
        problem=replace(day, rules=home.rules, areas=home.areas, travel=home.travel),
        settings=replace(
            project.settings, objective=setup.settings.objective, seconds=setup.settings.seconds
        ),
        provisional_objective=setup.provisional_objective,
        sheet_columns=tuple(c for c in setup.sheet_columns if c in day.extra_columns),
    )


def _has_depots_of(home: Problem, day: Problem) -> bool:
    """Whether the day has no depot but those."""
    return all(any(_is_same(own, known) for known in home.depots) for own in day.depots)


def _is_same(own: Depot, known: Depot) -> bool:
    if own.position:
        return is_same_spot(own.position, known.position)
    texts = set(own.extra.values())
    return texts <= set(known.extra.values()) if texts else own.label == known.label


def _as_today(known: Depot, day: Problem) -> Depot:
    """The list's own hours and cells win, and so does a stop that has the depot's id."""
    own = next((depot for depot in day.depots if _is_same(depot, known)), None)
    depot_id = known.id
    while depot_id in day.stop_by_id:
        depot_id += "*"
    return replace(
        known,
        id=depot_id,
        hours=own.hours if own and own.hours != ANY_TIME else known.hours,
        extra={**known.extra, **(own.extra if own else {})},
    )


def _with_fleet(day: Problem, home: Problem) -> Problem:
    """Vehicles follow their depots by position, and start at the first if theirs is missing."""

    def today(name: str | None) -> str | None:
        known = home.find_depot(name) if name else None
        there = (depot for depot in day.depots if known and _is_same(depot, known))
        return next((depot.id for depot in there), None)

    fleet = (replace(kind, depot=today(kind.depot), end=today(kind.end)) for kind in home.fleet)
    return replace(day, fleet=tuple(fleet))

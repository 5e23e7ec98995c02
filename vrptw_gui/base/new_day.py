"""What a new day in the window starts with. Commands and saved projects keep their own."""

from dataclasses import replace

from solver.model.problem import Problem
from solver.model.settings import SearchSettings
from solver.model.wishes import wishes_of
from solver.project.project import Project

_MARGIN = 5.0  # minutes


def new_project(problem: Problem) -> Project:
    """A benchmark file is left as it is, or its results could not be compared."""
    if not problem.clock:
        return Project(problem)
    return Project(
        replace(problem, rules=replace(problem.rules, margin=_MARGIN)),
        settings=SearchSettings(objective="cost" if problem.has_costs else "time"),
        provisional_objective=not problem.has_costs,
    )


def has_own_wishes(problem: Problem) -> bool:
    """Whether the planner wishes for more than a new day's margin and the book's usual drivers."""
    wishes = wishes_of(problem)
    if "balance" in wishes or ("margin" in wishes and problem.rules.margin != _MARGIN):
        return True
    return any(
        stop.usual_vehicle != (stop.origin and stop.origin.taken.get("usual_vehicle"))
        for stop in problem.stops
        if stop.usual_vehicle
    )

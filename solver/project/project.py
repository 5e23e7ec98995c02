"""Everything that a planner works on and saves."""

from dataclasses import dataclass, field, replace

from ..model.plan import Locks, Plan
from ..model.problem import Problem
from ..model.settings import SearchSettings


@dataclass(frozen=True, slots=True)
class Scenario:
    """A plan kept under a name, with the problem as it stood then.

    `given` marks the routes that came with the list.
    """

    name: str
    problem: Problem
    plan: Plan
    given: bool = False

    def with_new_stops(self, day: Problem) -> Problem:
        """Its problem, and the orders that `day` has gained since: going back must lose none."""
        known = {place.id for place in self.problem.places}
        new = [stop for stop in day.stops if stop.id not in known]
        if not new or day.geographic != self.problem.geographic:
            return self.problem
        return replace(self.problem, stops=(*self.problem.stops, *new))


@dataclass(frozen=True, slots=True)
class Project:
    """`sheet_columns` are the extra columns that drivers' sheets print.

    A `provisional_objective` is one that nobody chose. It gives way once the fleet has costs.
    """

    problem: Problem = field(default_factory=Problem)
    plan: Plan = field(default_factory=Plan)
    locks: Locks = field(default_factory=Locks)
    settings: SearchSettings = field(default_factory=SearchSettings)
    scenarios: tuple[Scenario, ...] = ()
    sheet_columns: tuple[str, ...] = ()
    provisional_objective: bool = False

    @property
    def given_routes(self) -> Scenario | None:
        return next((scenario for scenario in self.scenarios if scenario.given), None)

    @property
    def has_new_plan(self) -> bool:
        """Whether any route is not a given one. With another fleet those have other vehicles."""
        return not {*self.plan.routes.values()} <= self.given_stops

    @property
    def given_stops(self) -> set[tuple[str, ...]]:
        """Each given route, less the stops that have been deleted since."""
        routes = self.given_routes.plan.routes.values() if self.given_routes else ()
        known = self.problem.stop_by_id
        return {tuple(stop for stop in stops if stop in known) for stops in routes} - {()}

    def consistent(self) -> "Project":
        """The project less any visits and locks that an edit has left pointing at nothing."""
        plan = self.plan.within(self.problem)
        return replace(self, plan=plan, locks=self.locks.within(plan))

    def coloured_like(self, earlier: "Project") -> "Project":
        """The project, with no route recoloured by a change to the fleet since `earlier`."""
        now, then = self.problem, earlier.problem
        if now.vehicle_types == then.vehicle_types:
            return self
        in_use = (name for name in earlier.plan.routes if name in self.plan.routes)
        kept = {name: then.vehicle_by_name[name].colour for name in in_use}
        if all(now.vehicle_by_name[name].colour == colour for name, colour in kept.items()):
            return self
        return replace(self, problem=replace(now, colours=kept))

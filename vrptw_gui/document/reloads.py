"""Adding, moving and removing a reload by hand. A reload is known by the stop that follows it."""

from dataclasses import dataclass
from itertools import takewhile

from solver.base.language import tr
from solver.model.dispatch import rewrites_past
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.model.schedule import Schedule, reschedule

from .itinerary import itinerary_of
from .moves import Move, signed


@dataclass(frozen=True, eq=False)
class ReloadMove(Move):
    """The reload before the stop `old` goes, and one comes before `new`. Either may be None."""

    old: str | None = None
    new: str | None = None

    @property
    def label(self) -> str:
        if self.new is None:
            return tr("Remove a reload")
        return tr("Add a reload") if self.old is None else tr("Move a reload")

    @property
    def destination(self) -> str:
        if self.new is None:
            return tr("{vehicle}, without this reload", vehicle=self.vehicle)
        number = self.after.plan.routes[self.vehicle or ""].index(self.new)
        return tr("{vehicle}, reload after stop {number}", vehicle=self.vehicle, number=number)

    @property
    def price(self) -> str:
        added = self.after.duration - self.before.duration
        return f"{super().price} · {signed(added, self.after.problem.wording.duration)}"


def try_reload(current: Schedule, old: str | None, new: str | None) -> ReloadMove:
    """The stops share a route. A reload before its first stop, or on another reload, is none."""
    plan = current.plan
    vehicle = plan.vehicle_of[old or new or ""]
    kept = set(plan.reloads) - {old}
    if new in kept or new == plan.routes[vehicle][0]:
        new = None
    changed = Plan(plan.routes, kept if new is None else {*kept, new})
    after = reschedule(current.problem, changed, current)
    return ReloadMove((), vehicle, current, after, old=old, new=new)


def is_past(current: Schedule, old: str | None, new: str | None) -> bool:
    """Whether that change of reloads would contradict what a day under way records."""
    if current.problem.under_way is None:
        return False
    reloads = set(current.plan.reloads) - {old} | ({new} if new else set())
    return rewrites_past(current.problem, Plan(current.plan.routes, reloads))


def stop_after_gap(plan: Plan, vehicle: str, gap: int) -> str | None:
    return next(filter(None, itinerary_of(plan, vehicle)[gap:]), None)


def reload_near(plan: Plan, stop_id: str) -> str | None:
    """The reload that begins the stop's trip, or for a first trip, the one that ends it."""
    route = plan.routes.get(plan.vehicle_of.get(stop_id, ""), ())
    turn = route.index(stop_id) if route else 0
    return next(filter(plan.reloads.__contains__, (*route[turn::-1], *route[turn:])), None)


def trip_from(plan: Plan, reload: str) -> list[str]:
    """The stops that are loaded at a reload."""
    route = plan.routes[plan.vehicle_of[reload]]
    later = route[route.index(reload) + 1 :]
    return [reload, *takewhile(lambda stop_id: stop_id not in plan.reloads, later)]


def uses_trips(problem: Problem, plan: Plan) -> bool:
    return bool(plan.reloads) or any(kind.max_trips != 1 for kind in problem.fleet)

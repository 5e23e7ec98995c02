"""Around the engine: the stages of a search, and the check of all that it returns."""

import logging
import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from ..base.errors import Cancelled, ShouldStop
from ..model.objective import Score, score, without_last_resorts
from ..model.plan import Locks, Plan
from ..model.problem import Problem
from ..model.schedule import Schedule, reschedule
from ..model.settings import Replan, SearchSettings
from ..model.window import TOLERANCE
from ..model.wishes import wishes_of, without_margin
from .briefing import search_task
from .engine.budget import Budget
from .engine.search import Engine
from .engine.task import SearchTask, needed_kernels
from .mending import mended
from .naming import named_like, with_usual_drivers
from .progress import OnProgress, Progress
from .tidying import with_addresses_together, with_ties_settled

Result = TypeVar("Result")

REPORT_SECONDS = 0.1
REPORT_SHARE = 0.04  # of the time, at most, goes into checking plans for reports
TIDYING_SECONDS = 0.05
WISHES_SHARE = 0.4  # of the budget
LAST_RESORTS_SHARE = 0.25  # of the rest


def plan_with_engine(
    problem: Problem,
    settings: SearchSettings,
    current: Plan,
    locks: Locks,
    replan: Replan,
    on_progress: OnProgress | None,
    should_stop: ShouldStop | None,
) -> Plan:
    budget = Budget(settings, len(problem.stops), replan == "repair", should_stop)
    try:
        return _Stages(problem, settings, current, locks, replan, budget, on_progress).run()
    except Cancelled:
        return current


class _Stages:
    """The best plan by the strict rules; then the last resorts, if a stop is left; then wishes."""

    def __init__(
        self,
        problem: Problem,
        settings: SearchSettings,
        current: Plan,
        locks: Locks,
        replan: Replan,
        budget: Budget,
        on_progress: OnProgress | None,
    ) -> None:
        self._seed, self._budget, self._on_progress = settings.seed, budget, on_progress
        self._objective = objective = settings.objective_for(problem)
        self._before = self._checked = self._shown = before = reschedule(problem, current)
        kernels = needed_kernels(problem, objective, replan == "repair" or bool(locks.stops))
        self._task = self._strict = search_task(before, objective, locks, replan, kernels)
        # A repair keeps what is late already, where starting strictly would take it apart.
        if self._task.has_last_resorts and replan != "repair":
            strict = reschedule(without_last_resorts(problem, objective), current)
            self._strict = search_task(strict, objective, locks, replan, kernels)
        self._has_wishes = replan != "repair" and bool(wishes_of(problem))
        self._locked = current.only(locks.routes)
        self._alike: list[list[str]] = []
        self._improvements = -1
        self._next_report = self._next_check = 0.0

    def run(self) -> Plan:
        """Raises Cancelled only if there is no plan yet."""
        task, share = self._strict, 1 - WISHES_SHARE * self._has_wishes
        first = share * (1 - LAST_RESORTS_SHARE * (task is not self._task))
        plan = self._search(task, Engine.run, first) if task.stops and task.vehicles else Plan()
        bent = []
        with suppress(Cancelled):
            if task is not self._task:
                task, plan = self._with_last_resorts(plan, (share - first) / (1 - first))
            if self._has_wishes and plan.routes:
                plan = with_usual_drivers(plan, task)
                bent = self._search(replace(task, start=plan), Engine.bend, 1)
        return self._finish(plan, bent)

    def _with_last_resorts(self, plan: Plan, share: float) -> tuple[SearchTask, Plan]:
        task = replace(self._task, start=plan)
        if len(plan.vehicle_of) < len(task.stops) and task.vehicles:
            plans = [plan, self._search(task, Engine.run, share), self._task.start]
            plan = min(plans, key=lambda each: score(self._check(each), self._objective))
            if score(self._check(plan), self._objective).last_resorts:
                return task, plan
        elif plan.routes:
            plan = self._search(replace(self._strict, start=plan), Engine.polish, share)
        return self._strict, plan

    def _search(self, task: SearchTask, stage: Callable[[Engine], Result], share: float) -> Result:
        budget = self._budget.portion(share)
        engine = Engine(task, budget, self._seed, self._report)
        self._alike, self._improvements = engine.alike_vehicles, -1
        return stage(engine)

    def _report(self, engine: Engine) -> None:
        now = time.perf_counter()
        if self._on_progress is None or now < self._next_report:
            return
        if engine.improvements != self._improvements and now >= self._next_check:
            self._improvements = engine.improvements
            started = time.thread_time()
            self._shown = self._whole(self._check(self._named(engine.plan())))
            self._next_check = now + (time.thread_time() - started) / REPORT_SHARE
        self._next_report = now + REPORT_SECONDS
        self._send(min(self._budget.share_done(), 1))

    def _finish(self, plan: Plan, bent: list[Plan]) -> Plan:
        if self._budget.counted:  # what was shown depends on the clock, and the result must not
            self._shown = self._before
        if self._task.homes is not None:
            found = self._whole(self._check(self._in_old_order(plan)))
        else:
            found = self._tidied(plan)
        if self._has_wishes:
            best = score(reschedule(without_margin(found.problem), found.plan), self._objective)
            within = (each for each in map(self._tidied, bent[::-1]) if self._affords(each, best))
            plain, found = found.plan, next(within, found)
            found = replace(found, plan=replace(found.plan, without_wishes=plain))
        self._shown = found
        self._send(1)
        return found.plan

    def _affords(self, bent: Schedule, best: Score) -> bool:
        own = score(bent, self._objective)
        most = best.price * (1 + bent.problem.rules.leeway / 100) + TOLERANCE
        return own <= best._replace(price=most) and (own.price <= most or own[:2] < best[:2])

    def _tidied(self, plan: Plan) -> Schedule:
        # Named first, so that few routes are scheduled twice.
        found = with_addresses_together(self._check(self._named(plan)), self._task)
        until = math.inf if self._budget.counted else time.perf_counter() + TIDYING_SECONDS
        settled = with_ties_settled(found, self._task, until)
        self._checked = settled
        return self._whole(self._check(self._named(settled.plan)))

    def _named(self, plan: Plan) -> Plan:
        """Drivers keep the stops that they had, or else those that the planner has just seen."""
        if self._task.homes is not None:
            return plan
        if self._before.routes:
            return named_like(self._before.plan, plan, self._alike, lowest_only=False)
        return named_like(self._shown.plan, plan, self._alike, lowest_only=True)

    def _check(self, plan: Plan) -> Schedule:
        found = reschedule(self._task.problem, plan, self._checked)
        if kinds := sorted({violation.kind for violation in found.violations}):
            logging.getLogger(__name__).error("The engine broke a rule: %s", ", ".join(kinds))
        self._checked = mended(found)
        return self._checked

    def _whole(self, found: Schedule) -> Schedule:
        return reschedule(found.problem, found.plan.with_routes_of(self._locked), found)

    def _in_old_order(self, plan: Plan) -> Plan:
        """A repair leaves a sound day alone if its stops are the same."""
        old = self._before.plan
        sound = (route.vehicle.name for route in self._before.routes if not route.violations)
        same = {name for name in sound if set(old.routes[name]) == set(plan.routes.get(name, ()))}
        return plan.with_routes_of(old.only(same))

    def _send(self, done: float) -> None:
        if self._on_progress:
            budget, shown = self._budget, self._shown
            self._on_progress(
                Progress(shown.plan, shown.distance, budget.elapsed(), done, budget.iterations())
            )

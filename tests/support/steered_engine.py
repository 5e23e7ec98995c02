"""An engine that a test steers."""

import queue
from typing import NamedTuple

from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.search.progress import Progress


class Call(NamedTuple):
    problem: Problem
    settings: object
    current: Plan
    locks: object
    replan: str
    orders: queue.Queue


class SteeredEngine:
    """Stands in for `run_search`: the latest search finds what the test tells it to, and when."""

    def __init__(self):
        self.calls = []

    def find(self, plan, seconds=0.0):
        self.calls[-1].orders.put((plan, seconds, False))

    def finish(self, outcome):
        self.calls[-1].orders.put((outcome, 0.0, True))

    def __call__(self, problem, settings, *, current, locks, replan, on_progress, should_stop):
        orders, best = queue.Queue(), Plan()
        self.calls.append(Call(problem, settings, current, locks, replan, orders))
        while not (should_stop() and orders.empty()):
            try:
                best, seconds, last = orders.get(timeout=0.005)
            except queue.Empty:
                continue
            if isinstance(best, Exception):
                raise best
            if last:
                break
            on_progress(Progress(best, 100 - seconds, seconds, 0.5, 1))
        return best

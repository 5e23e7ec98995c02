"""Simulated annealing of one plan, shared between the threads region by region."""

from dataclasses import dataclass

import numpy as np

from .annealer import Annealer
from .crew import Crew
from .kernels.layout import Array
from .partition import Region, regions, with_regions
from .solution import used_routes

ROUND_ITERATIONS = 10  # for each stop of a region, between two cuts of the plan
SHORTEST_ROUND = 4000  # iterations
SHORTEST_COOLING = 2000  # iterations
ROUTES_PER_REGION = 3
SOUND_SHARE = 0.3
QUENCH = 0.1  # share of a cooling, at its end, in which the temperature falls to a tenth


@dataclass(frozen=True)
class Cooling:
    """The temperature falls from `hot` to `cold` between two shares of the budget.

    With `soft`, routes may be late or overloaded on the way.
    """

    start: float
    end: float
    hot: float
    cold: float
    soft: bool

    def along(self, done: float) -> float:
        return min(max(done - self.start, 0) / max(self.end - self.start, 1e-9), 1)

    def heat(self, done: float) -> float:
        along = self.along(done)
        quench = min(0.1 + (1 - along) / QUENCH, 1)
        return float(quench * self.hot * (self.cold / self.hot) ** along)


def cool(
    crew: Crew,
    thread: int,
    links: Array,
    cooling: Cooling,
    until: float,
    region: Region | None = None,
    sound_share: float = SOUND_SHARE,
) -> None:
    """Follow `cooling` up to the share `until` on one thread, from `links` or a region of them."""
    annealer, used = crew.annealers[thread], used_routes(crew.encoding.blank, links)
    stops, routes = region or (None, None)
    limit = int(np.count_nonzero(used if routes is None else used & routes))
    annealer.load(
        links, route_limit=limit if crew.fleet_is_fixed else None, stops=stops, routes=routes
    )
    if cooling.soft:
        # The penalties must find their level well within the cooling.
        step = crew.budget.share_for(200) / max(cooling.end - cooling.start, 1e-9)
        annealer.soften(min(max(step, 5e-4), 2e-2))
    annealer.settings.sound_share = sound_share
    for _ in crew.slices(thread, until, cooling.heat):
        if cooling.along(crew.budget.share_done(thread)) > 0.9:
            annealer.settings.sound_share = max(sound_share, 0.8)
        if region is None:
            crew.offer_best_of(thread)


def cool_together(crew: Crew, cooling: Cooling) -> None:
    """Anneal the best plan once. In each round, every thread takes a region of it."""
    budget, encoding, links = crew.budget, crew.encoding, crew.best.links
    if budget.threads == 1:
        crew.each(lambda thread: cool(crew, thread, links, cooling, cooling.end))
        return
    iterations = max(ROUND_ITERATIONS * len(encoding.stops) / budget.threads, SHORTEST_ROUND)

    def work(thread: int) -> None:
        # A plan is sound only when all of its regions are.
        sound_share = SOUND_SHARE ** (1 / len(parts))
        cool(crew, thread, links, cooling, until, parts[thread % len(parts)], sound_share)

    while (done := budget.share_done()) < cooling.end:
        length = min(budget.share_for(iterations), (cooling.end - cooling.start) / 10)
        until = min(done + length, cooling.end)
        parts = cut(crew, links, budget.threads)
        crew.each(work)
        winners = best_of_teams(crew, len(parts))
        pairs = list(zip(parts, winners, strict=True))
        links = with_regions(links, ((part, annealer.current()) for part, annealer in pairs))
        if all(annealer.has_best() for annealer in winners):
            crew.offer_links(with_regions(links, ((part, a.best().links) for part, a in pairs)))


def cut(crew: Crew, links: Array, wanted: int) -> list[Region]:
    most = int(np.count_nonzero(used_routes(crew.encoding.blank, links))) // ROUTES_PER_REGION
    return regions(crew.encoding, links, max(min(wanted, most), 1), crew.random)


def best_of_teams(crew: Crew, region_count: int) -> list[Annealer]:
    """Threads beyond the number of regions double up, and the best on each region counts."""
    teams = (crew.annealers[index::region_count] for index in range(region_count))
    return [min(team, key=Annealer.best_score) for team in teams]


def end_of_round(crew: Crew, done: float, iterations: int) -> float:
    """The rounds that are left share the rest of the budget equally."""
    length = crew.budget.share_for(max(iterations, SHORTEST_COOLING))
    rounds = round((1 - done) / length)
    return 1 if rounds <= 1 else done + (1 - done) / rounds

"""Many short coolings of the best plan's regions, each kept only where it gains.

One long cooling settles most of a plan well, but each part has its own luck. Short ones try again.
"""

from .cooling import Cooling, best_of_teams, cool, cut, end_of_round
from .crew import Crew
from .partition import with_regions

# Temperatures are in mean legs, and lengths in iterations for each stop.
REGION_STOPS = 100
REGION_LENGTH = 100
REGION_HOT, REGION_COLD = 1.0, 0.05


def reheat_regions(crew: Crew, leg_cost: float, soft: bool) -> None:
    """Use up the budget on regions of the plan, one for each thread in each round."""
    budget, stop_count = crew.budget, len(crew.encoding.stops)

    def work(thread: int) -> None:
        cool(crew, thread, links, cooling, cooling.end, parts[thread % len(parts)])

    while (done := budget.share_done()) < 1:
        links = crew.best.links
        parts = cut(crew, links, max(round(stop_count / REGION_STOPS), budget.threads))
        parts = [parts[index] for index in crew.random.permutation(len(parts))[: budget.threads]]
        end = end_of_round(crew, done, REGION_LENGTH * max(part.stops.sum() for part in parts))
        cooling = Cooling(done, end, REGION_HOT * leg_cost, REGION_COLD * leg_cost, soft)
        crew.each(work)
        winners = best_of_teams(crew, len(parts))
        bests = ((part, a.best().links) for part, a in zip(parts, winners, strict=True))
        crew.offer_links(with_regions(links, bests))

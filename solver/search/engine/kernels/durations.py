"""A route's working time with no walk along it, where that is exact.

With one window a stop, no break and no price on lateness, the day lasts from its latest start to
its earliest end, or as long as its work if it need never wait.
"""

from ...compiling import inlined
from .layout import NEVER, Extras, Network, Record, Tours, wide
from .pricing import imbalance


@inlined
def needs_walk(extras: Extras, group: Record) -> bool:
    """Whether only `workday` can time the route."""
    return group.needs_timing and (group.intricate or extras.prices[0].hurry > 0)


@inlined
def note_duration(network: Network, live: Tours, route: Record, group: Record, node: int) -> None:
    """Time a route whose legs have changed from `node` on."""
    nodes, sites = live.nodes, network.sites
    worked = wide(sites[node].service if node == route.start else live.worked[node])
    while node != route.end:
        live.worked[node] = min(worked, NEVER)
        worked += nodes[node].leg_time + sites[nodes[node].after].service
        node = wide(nodes[node].after)
    live.worked[node] = min(worked, NEVER)
    route.duration = max(route.busy, nodes[node].free - _latest_start(network, live, route))
    route.excess = max(route.duration - group.max_duration, 0)


@inlined
def duration_with(
    network: Network, live: Tours, route: Record, site: Record, tail: int, legs: tuple[int, int]
) -> int:
    """The duration with a visit after `tail`; too long only if the detour is a short cut."""
    left, (inward, onward) = live.nodes[tail], legs
    before = live.worked[tail] + inward
    after = site.service + onward + route.busy - live.worked[tail] - left.leg_time
    begins = min(max(left.free + inward, site.opens), site.closes)
    due = min(live.nodes[left.after].latest - onward - site.service, site.closes)
    start = min(_latest_start(network, live, route), max(due, begins) - before)
    end = max(live.nodes[route.end].free, begins + after)
    return wide(max(before + after, end - start))


@inlined
def duration_price(
    extras: Extras, status: Record, route: Record, group: Record, duration: int
) -> float:
    """What a new duration adds to the route's cost and penalties."""
    prices, worked = extras.prices[0], route.duration * (route.stop_count > 0)
    price = group.time_cost * (duration - worked)
    price += status.warp_penalty * (max(duration - group.max_duration, 0) - route.excess)
    if prices.by_time:
        price += imbalance(prices, duration) - imbalance(prices, worked)
    return float(price)


@inlined
def _latest_start(network: Network, live: Tours, route: Record) -> int:
    last_start = max(network.groups[route.group].last_start, network.sites[route.start].opens)
    return wide(min(live.nodes[route.start].latest, last_start))

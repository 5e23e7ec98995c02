"""Exchanging the tails of two routes, which no string is long enough to do."""

from ...compiling import inlined, lean_helper
from .chance import below, uniform
from .layout import NOWHERE, Array, Extras, Network, State, wide
from .tours import idle_route, link, loosen, recount_route, touch

NEIGHBOURS_TRIED = 32
HEAT_SLACK, LEG_SLACK = 3, 0.4  # a crossing may cost so many temperatures, plus so many near legs
NEAR_RANK = 7  # the neighbour to which a near leg leads
BLINK_RATE = 0.2
IDLE_RATE = 0.15  # share of crossings at gaps that bring in an idle vehicle
WHOLE_RATE = 0.7  # share of them that exchange vehicles, in a mixed fleet
IDLE_WHOLE_RATE = 0.7  # share of those exchanges that are with an idle vehicle
OVERLOAD_DISCOUNT = 0.05  # the ruin that follows may well mend an overload


@inlined
def cross_near(network: Network, extras: Extras | None, state: State, seed: int) -> None:
    """Join `seed` to a neighbour on another route, if that looks nearly as good as the plan."""
    settings, status, scratch = state.settings[0], state.status[0], state.scratch[0]
    nodes, routes = state.live.nodes, state.live.routes
    if nodes[seed].route == NOWHERE:
        return
    neighbours = network.neighbours[seed]
    near_leg = settings.time_price * neighbours[NEAR_RANK].nearness
    to_beat = HEAT_SLACK * settings.temperature + LEG_SLACK * near_leg
    best_first = best_second = wide(-1)
    for index in range(min(len(neighbours), NEIGHBOURS_TRIED)):
        other = wide(neighbours[index].stop)
        if nodes[other].route == NOWHERE or nodes[other].route == nodes[seed].route:
            continue
        first = seed if neighbours[index].follows else other
        second = wide(nodes[other if neighbours[index].follows else seed].before)
        distance, warp = _rejoined(network, nodes, first, second)
        more_distance, more_warp = _rejoined(network, nodes, second, first)
        price = distance + more_distance
        price += min(status.warp_penalty, settings.time_price) * (warp + more_warp)
        if price >= to_beat:
            continue
        one_room, other_room = routes[nodes[first].route].room, routes[nodes[second].route].room
        shift = _load_after(network, state, first) - _load_after(network, state, second)
        overload = max(-one_room - shift, 0) + max(shift - other_room, 0)
        overload -= max(-one_room, 0) + max(-other_room, 0)
        price += min(status.load_penalty, OVERLOAD_DISCOUNT * settings.load_price) * overload
        if price < to_beat and uniform(status) > BLINK_RATE:
            to_beat, best_first, best_second = price, first, second
    if best_first >= 0:
        exchange_tails(network, extras, state, best_first, best_second)
        for index in range(scratch.touched_count):
            recount_route(network, extras, state, wide(state.touched[index]))


@inlined
def cross_at_gaps(
    network: Network, extras: Extras | None, state: State, first: int, second: int
) -> None:
    """Cross where two strings were removed; `second` is -1 if there was only one.

    From the routes' starts this exchanges vehicles; with an idle vehicle it splits a route.
    """
    settings, status = state.settings[0], state.status[0]
    nodes, routes = state.live.nodes, state.live.routes
    may_open = status.used_routes < settings.route_limit
    whole = len(network.groups) > 1 and uniform(status) < WHOLE_RATE
    idle_rate = IDLE_WHOLE_RATE if whole else IDLE_RATE
    if (may_open or whole) and (second < 0 or uniform(status) < idle_rate):
        idle = idle_route(network, state, below(status, float(len(network.groups))))
        if idle != NOWHERE:
            second = wide(routes[idle].start)
    if second < 0:
        return
    if whole:
        first = wide(routes[nodes[first].route].start)
        second = wide(routes[nodes[second].route].start)
    exchange_tails(network, extras, state, first, second)


@lean_helper
def exchange_tails(
    network: Network, extras: Extras | None, state: State, first: int, second: int
) -> None:
    """Exchange what follows two nodes. A stop that may not follow comes loose."""
    nodes, routes = state.live.nodes, state.live.routes
    touch(state, wide(nodes[first].route))
    touch(state, wide(nodes[second].route))
    one, other = routes[nodes[first].route], routes[nodes[second].route]
    for route, tail, node, end in (
        (one, first, wide(nodes[second].after), other.end),
        (other, second, wide(nodes[first].after), one.end),
    ):
        while node != end:
            following = wide(nodes[node].after)
            if _may_visit(extras, node, wide(route.group)):
                link(network, extras, nodes, route, tail, node)
                nodes[node].route, tail = nodes[tail].route, node
            else:
                loosen(state, node)
            node = following
        link(network, extras, nodes, route, tail, wide(route.end))


@inlined
def _rejoined(network: Network, nodes: Array, tail: int, other_tail: int) -> tuple[float, int]:
    """Roughly the added distance and lateness if `tail` led on to what follows `other_tail`."""
    left = nodes[tail]
    old, new = nodes[left.after], nodes[nodes[other_tail].after]
    warp = max(left.free + network.time_from[left.place, new.place] - new.latest, 0)
    warp -= max(left.free + left.leg_time - old.latest, 0)
    return float(network.distance_from[left.place, new.place] - left.leg_distance), warp


@inlined
def _load_after(network: Network, state: State, node: int) -> int:
    nodes, load = state.live.nodes, wide(0)
    end = state.live.routes[nodes[node].route].end
    while node != end:
        node = wide(nodes[node].after)
        load += network.sites[node].demand
    return load


@inlined
def _may_visit(extras: Extras | None, stop: int, group_index: int) -> bool:
    if extras is None:
        return True
    return bool(extras.allowed[stop, group_index])

"""Finding the cheapest place for one stop."""

import math

from ...compiling import inlined, lean_helper
from .chance import uniform
from .durations import duration_price, duration_with, needs_walk
from .layout import NO_GROUP, NO_PLACE, NOWHERE, Extras, Network, State, unsigned, wide
from .pricing import joining_price
from .shortlist import has_timed_enough, hurry_guess, shortlist, time_candidates, timed_guess
from .tours import added_warp, idle_route, insert

BATCH = 8  # neighbours tried between two looks at whether to go on
MIN_PLACES = 16  # past these, a neighbour is tried only if it is nearer than the best price


@inlined
def place_stop(
    network: Network, extras: Extras | None, state: State, stop: int, limit: float
) -> int:
    """Put `stop` at its cheapest place. Returns 1 if every place costs `limit` or more, else 0."""
    settings, status, scratch = state.settings[0], state.status[0], state.scratch[0]
    nodes, routes = state.live.nodes, state.live.routes
    scratch.chosen, scratch.to_beat, scratch.timings = NO_PLACE, limit, 0
    may_open = status.used_routes < settings.route_limit
    refit_group, scratch.refit_group = scratch.refit_group, NO_GROUP
    anywhere = refit_group == NO_GROUP
    for index in range(2 * scratch.touched_count * anywhere):
        route_index = wide(state.touched[index >> 1])
        route = routes[route_index]
        if route.stop_count or may_open:
            tail = wide(nodes[route.end].before if index & 1 else route.start)
            _consider(network, extras, state, stop, tail, route_index)
    if anywhere and settings.thorough:
        for other in range(len(state.is_absent)):
            route_index = wide(nodes[other].route)
            if route_index != NOWHERE:
                leads = nodes[other].before == routes[route_index].start
                for side in range(1 + leads):
                    tail = wide(nodes[other].before) if side else other
                    _consider(network, extras, state, stop, tail, route_index)
    elif anywhere:
        neighbours = network.neighbours[stop]
        for first in range(0, len(neighbours), BATCH):
            if first >= MIN_PLACES:
                _time_any(network, extras, state, stop)
                if neighbours[first].nearness * settings.time_price > scratch.to_beat:
                    break
                if extras is not None and has_timed_enough(settings, scratch):
                    break
            for index in range(first, first + BATCH):
                neighbour = neighbours[unsigned(index)]
                node = nodes[neighbour.stop]
                tail = wide(node.before if neighbour.follows else neighbour.stop)
                _consider(network, extras, state, stop, tail, wide(node.route))
    _time_any(network, extras, state, stop)
    if settings.route_minimisation and may_open:
        if scratch.chosen == NO_PLACE:
            route_index = _thriftiest_idle_route(network, state, stop)
            _consider(network, extras, state, stop, wide(routes[route_index].start), route_index)
            _time_any(network, extras, state, stop)
        may_open = scratch.chosen == NO_PLACE
    for group_index in range(len(network.groups) if may_open else 0):
        if (anywhere or group_index == refit_group) and (
            _round_trip(network, state, stop, group_index) < scratch.to_beat
        ):
            route_index = idle_route(network, state, group_index)
            tail = wide(routes[route_index].start)
            _consider(network, extras, state, stop, tail, route_index)
    _time_any(network, extras, state, stop)
    if scratch.chosen == NO_PLACE:
        return 1
    insert(network, extras, state, stop, scratch.chosen)
    return 0


@inlined
def _round_trip(network: Network, state: State, stop: int, group_index: int) -> float:
    """The least that a route for this stop alone costs."""
    nodes, group = state.live.nodes, network.groups[group_index]
    route, row = state.live.routes[group.first_route], group.matrix_row + stop
    distance = network.distance_to[row, nodes[route.start].place]
    distance += network.distance_from[row, nodes[route.end].place]
    return float(group.fixed_cost + group.distance_cost * distance)


@lean_helper
def _thriftiest_idle_route(network: Network, state: State, stop: int) -> int:
    """The one that would take a full load so far most cheaply, for each unit; or NOWHERE."""
    least, best = math.inf, NOWHERE
    for group_index in range(len(network.groups)):
        rate = _round_trip(network, state, stop, group_index)
        rate /= max(network.groups[group_index].capacity, 1)
        route_index = idle_route(network, state, group_index)
        if rate < least and route_index != NOWHERE:
            least, best = rate, route_index
    return best


@inlined
def _time_any(network: Network, extras: Extras | None, state: State, stop: int) -> None:
    if extras is not None and state.scratch[0].candidate_count:
        time_candidates(network, extras, state, stop)


@inlined
def _consider(
    network: Network, extras: Extras | None, state: State, stop: int, tail: int, route_index: int
) -> None:
    """Price the place after `tail` in constant time, and choose it if it is the best yet.

    On a route that needs a walk, the price leaves out what `workday` adds, so it is shortlisted.
    """
    settings, status, scratch = state.settings[0], state.status[0], state.scratch[0]
    route, site = state.live.routes[unsigned(route_index)], network.sites[unsigned(stop)]
    left = state.live.nodes[unsigned(tail)]
    right = state.live.nodes[left.after]
    group = network.groups[route.group]
    row = unsigned(stop)
    if extras is not None:
        row += unsigned(group.matrix_row)
    detour = network.distance_to[row, left.place] + network.distance_from[row, right.place]
    detour -= left.leg_distance
    overload = min(site.demand, max(site.demand - route.room, 0))
    price = route.opening_cost + status.load_penalty * overload
    price += detour if extras is None else group.distance_cost * detour
    if price >= scratch.to_beat:
        return
    if extras is not None and not extras.allowed[stop, route.group]:
        return
    inward, onward = network.time_to[row, left.place], network.time_from[row, right.place]
    warp = added_warp(site, left.free, inward, onward, left.leg_time, right.latest)
    price += status.warp_penalty * warp
    if extras is not None and price < scratch.to_beat:
        price += joining_price(extras, state, stop, route_index)
        if needs_walk(extras, group):
            busy = inward + site.service + onward - left.leg_time
            expected = price + timed_guess(extras, state, route, group, busy)
            if extras.prices[0].hurry:
                reached = max(left.free + inward, site.opens) + site.service + onward
                push = max(reached - state.live.wished[left.after], 0)
                expected += hurry_guess(extras, state, stop, left.free + inward, push)
            shortlist(state, (tail, wide(NO_PLACE), wide(0)), price, expected, warp)
            return
        if group.needs_timing:
            duration = duration_with(network, state.live, route, site, tail, (inward, onward))
            price += duration_price(extras, status, route, group, duration)
    if price < scratch.to_beat and uniform(status) >= settings.blink_rate:
        scratch.chosen, scratch.to_beat = tail, price

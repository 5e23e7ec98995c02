"""Finding the cheapest place for a stop or a pair, where routes have trips."""

from ...compiling import inlined, lean_helper
from .layout import (
    ALONE,
    COLLECTS,
    DELIVERS,
    NO_GROUP,
    NO_PLACE,
    NOWHERE,
    PEAK_AFTER,
    PEAK_BEFORE,
    RELOAD_AFTER,
    RELOAD_BEFORE,
    Extras,
    Network,
    Record,
    State,
    Tours,
    wide,
)
from .pair_places import consider_pair, least_price
from .places import BATCH
from .pricing import joining_price
from .shortlist import has_timed_enough, offer, time_candidates
from .tours import idle_route, touch
from .trips import delayed, parted, recount_trips, reloaded, splice

MIN_PLACES = 3 * BATCH
BETWEEN_TRIPS, IDLE, DONE = range(10**6, 10**6 + 3)  # the stages after those of the neighbours


@lean_helper
def place_order(network: Network, extras: Extras, state: State, stop: int, limit: float) -> int:
    """Put a stop, or a pickup's pair, at its cheapest place. Returns how many stops found none."""
    order, scratch = extras.cargo.orders[stop], state.scratch[0]
    if order.partner != ALONE and not order.leads:
        return 0
    scratch.chosen, scratch.to_beat, scratch.timings = NO_PLACE, limit, 0
    scratch.search += 1
    stage = IDLE if scratch.refit_group != NO_GROUP else 0
    while stage != DONE:
        count, stage = _list_tails(network, extras, state, stop, stage)
        if order.leads:
            _consider_routes(network, extras, state, stop, count)
        else:
            _consider_tails(network, extras, state, stop, count)
        if scratch.candidate_count:
            time_candidates(network, extras, state, stop)
    scratch.refit_group = NO_GROUP
    if scratch.chosen == NO_PLACE:
        return 1 + int(order.leads)
    route_index = wide(state.live.nodes[scratch.chosen].route)
    touch(state, route_index)
    place = scratch.chosen, scratch.chosen_second, scratch.chosen_reloads
    splice(network, extras, state.live, state.live.routes[route_index], stop, place)
    scratch.timed_route = route_index
    recount_trips(network, extras, state, route_index)
    scratch.timed_route = NOWHERE
    return 0


@lean_helper
def _list_tails(
    network: Network, extras: Extras, state: State, stop: int, stage: int
) -> tuple[int, int]:
    """Fill `state.tails` with the next nodes that `stop` might follow. Returns their count, and the
    next stage. The stages up to BETWEEN_TRIPS count the neighbours that have been tried."""
    settings, scratch, tails = state.settings[0], state.scratch[0], state.tails
    nodes, routes, order = state.live.nodes, state.live.routes, extras.cargo.orders[stop]
    may_open, count = state.status[0].used_routes < settings.route_limit, 0
    if stage == IDLE:
        may_open &= not (settings.route_minimisation and scratch.chosen != NO_PLACE)
        for group_index in range(len(network.groups) if may_open else 0):
            wanted = scratch.refit_group in (NO_GROUP, group_index)
            if wanted and _least_trip(network, state, stop, group_index, True) < scratch.to_beat:
                tails[count] = routes[idle_route(network, state, group_index)].start
                count += 1
        return count, DONE
    if stage == BETWEEN_TRIPS or settings.thorough:
        for route_index in range(1, len(routes)):
            route, group_index = routes[route_index], wide(routes[route_index].group)
            if route.stop_count and (
                settings.thorough
                or (
                    route.trip_count < network.groups[group_index].max_trips
                    and _least_trip(network, state, stop, group_index, False) < scratch.to_beat
                )
            ):
                node = wide(route.start)
                while node != route.end:
                    head = wide(nodes[node].after)
                    between = node == route.start or head == route.end
                    tails[count] = node
                    count += settings.thorough or between or state.live.marks[head].reloads
                    node = head
        return count, IDLE
    for index in range(2 * scratch.touched_count * (stage == 0)):
        route = routes[state.touched[index >> 1]]
        tails[count] = nodes[route.end].before if index & 1 else route.start
        count += route.stop_count > 0 or may_open
    neighbours = network.neighbours[stop]
    end = min(stage + BATCH if stage else MIN_PLACES, len(neighbours))
    if stage and (
        stage == end
        or neighbours[stage].nearness * settings.time_price > scratch.to_beat
        or has_timed_enough(settings, scratch)
    ):
        return 0, BETWEEN_TRIPS if extras.cargo.reloads and not order.leads else IDLE
    for index in range(stage, end):
        for own in range(1 + order.leads):
            neighbour = network.neighbours[order.partner if own else stop, index]
            node = nodes[neighbour.stop]
            tails[count] = node.before if neighbour.follows else neighbour.stop
            count += node.route != NOWHERE
    return count, end


@inlined
def _least_trip(network: Network, state: State, stop: int, group_index: int, idle: bool) -> float:
    """The least that a trip of its own could cost, on an `idle` vehicle or on one in use."""
    group = network.groups[group_index]
    route, row = state.live.routes[group.first_route], group.matrix_row + stop
    distance = network.distance_to[row, state.live.nodes[route.start].place]
    distance += (not idle) * network.distance_from[row, state.live.nodes[route.end].place]
    return float(idle * group.fixed_cost + group.distance_cost * distance)


@lean_helper
def _consider_routes(network: Network, extras: Extras, state: State, stop: int, count: int) -> None:
    scratch, delivery = state.scratch[0], extras.cargo.orders[stop].partner
    for index in range(count):
        route_index = wide(state.live.nodes[state.tails[index]].route)
        group_index = state.live.routes[route_index].group
        allowed = extras.allowed[stop, group_index] and extras.allowed[delivery, group_index]
        if route_index != NOWHERE and allowed and state.searched[route_index] != scratch.search:
            state.searched[route_index] = scratch.search
            consider_pair(network, extras, state, stop, route_index)
            if scratch.candidate_count and state.settings[0].thorough:
                time_candidates(network, extras, state, stop)


@lean_helper
def _consider_tails(network: Network, extras: Extras, state: State, stop: int, count: int) -> None:
    """Price each place with a reload before the stop, after it, neither and both."""
    live, orders, order = state.live, extras.cargo.orders, extras.cargo.orders[stop]
    for index in range(count):
        tail = wide(state.tails[index])
        route_index, head = wide(live.nodes[tail].route), wide(live.nodes[tail].after)
        route, left, right = live.routes[route_index], live.marks[tail], live.marks[head]
        if route_index == NOWHERE or not extras.allowed[stop, route.group]:
            continue
        if not orders[tail].turn <= order.turn <= orders[head].turn:
            continue
        quick = not (right.reloads or state.settings[0].thorough)
        if quick and least_price(network, state, stop, tail, route) >= state.scratch[0].to_beat:
            continue
        spare_trips = network.groups[route.group].max_trips - route.trip_count + right.reloads
        if left.open_pairs and not right.reloads:
            spare_trips = 0
        for reloads in range(wide(right.reloads), 4 if spare_trips > 0 else 1):
            before, after = (reloads & RELOAD_BEFORE) > 0, (reloads & RELOAD_AFTER) > 0
            if (
                before + after <= max(spare_trips, 0)
                and not (before and tail == route.start)
                and not (after and head == route.end)
                and not (order.role == DELIVERS and left.collected_before and not before)
                and not (order.role == COLLECTS and right.delivers_after and not after)
            ):
                _consider(network, extras, state, stop, (tail, wide(NO_PLACE), reloads))


@inlined
def _consider(
    network: Network, extras: Extras, state: State, stop: int, place: tuple[int, int, int]
) -> None:
    live, status, to_beat = state.live, state.status[0], state.scratch[0].to_beat
    tail, before, after = place[0], (place[2] & RELOAD_BEFORE) > 0, (place[2] & RELOAD_AFTER) > 0
    left, head = live.nodes[tail], wide(live.nodes[tail].after)
    route, right, site = live.routes[left.route], live.nodes[head], network.sites[stop]
    group, depot = network.groups[route.group], live.nodes[route.start].place
    row, depot_row = group.matrix_row + stop, group.matrix_row + depot
    origin, target = depot if before else left.place, depot if after else right.place
    detour = network.distance_to[row, origin] + network.distance_from[row, target]
    detour += network.distance_to[depot_row, left.place] if before else 0
    detour += network.distance_from[depot_row, right.place] if after else 0
    detour -= left.leg_distance
    price = route.opening_cost + group.distance_cost * detour
    if price >= to_beat:
        return

    later = live.marks[head].release_after
    own = max(extras.cargo.orders[stop].release, 0 if after else later)
    clock, warp = delayed(live, tail, max(live.marks[tail].release_before, 0 if before else own))
    inward, onward = network.time_to[row, origin], network.time_from[row, target]
    busy = inward + site.service + onward - left.leg_time
    if before:
        back = network.time_to[depot_row, left.place]
        clock, late = reloaded(group, clock + back, own)
        warp, busy = warp + late, busy + back + group.reload
    arrival = clock + inward
    warp += max(arrival - site.closes, 0)
    clock = min(max(arrival, site.opens), site.closes) + site.service + onward
    if after:
        outward = network.time_from[depot_row, right.place]
        clock, late = reloaded(group, clock, later)
        clock, warp, busy = clock + outward, warp + late, busy + group.reload + outward
    warp += max(clock - right.latest, 0) - live.marks[head].lag
    price += status.warp_penalty * warp
    if price >= to_beat:
        return

    price += status.load_penalty * _added_overload(extras, live, route, stop, place)
    price += joining_price(extras, state, stop, wide(left.route))
    offer(network, extras, state, stop, place, price, (detour, warp, busy), (arrival, head, clock))


@inlined
def _added_overload(
    extras: Extras, live: Tours, route: Record, stop: int, place: tuple[int, int, int]
) -> float:
    cargo, tail, reloads, overload = extras.cargo, place[0], place[2], 0.0
    head = wide(live.nodes[tail].after)
    for load in range(live.loads.shape[1]):
        capacity, brought = cargo.capacities[route.group, load], cargo.from_depot[stop, load]
        taken = brought + cargo.changes[stop, load]
        left, right = live.loads[tail, load, PEAK_BEFORE], live.loads[head, load, PEAK_AFTER]
        over = -max(max(left, right) - capacity, 0)
        if live.marks[head].reloads:
            over = -max(left - capacity, 0) - max(right - capacity, 0)
        first, middle, last = wide(0), max(left + brought, right + taken), wide(0)
        if reloads:
            first, collected, to_drop, last = parted(live, tail, head, load)
            middle = max(brought, taken)
            if reloads == RELOAD_AFTER:
                first, middle = wide(0), max(first + brought, collected + taken)
            if reloads == RELOAD_BEFORE:
                middle, last = max(to_drop + brought, last + taken), wide(0)
        over += max(first - capacity, 0) + max(middle - capacity, 0) + max(last - capacity, 0)
        overload += cargo.weights[load] * over
    return overload

"""Ruin: take strings of stops out of neighbouring routes (Christiaens and Vanden Berghe, 2020)."""

from ...compiling import by_cargo, inlined, lean_helper
from .chance import below, uniform
from .crossing import cross_at_gaps, cross_near
from .layout import NO_GROUP, NOWHERE, Extras, Network, State, wide
from .tours import link, loosen, touch
from .trip_moves import cross_trips, settle_loose
from .trips import recount

MEAN_REMOVED = 10
MAX_STRING = 12.0
SPLIT_RATE = 0.6  # share of strings that spare a middle part
SPLIT_END_RATE = 0.3  # chance that the spared part ends after each stop
NEAR_CROSSING_RATE = 0.25
GAP_CROSSING_RATE = 0.15
REFIT_RATE = 0.05  # in a mixed fleet: empty whole routes, and refill them from another type
SWEEP_WIDTH = 32.0  # stops
ABSENT_SEED_RATE = 0.4
FEW_ABSENT = 8  # up to this many unserved stops are all tried again in each iteration


@inlined
def _nothing_to_settle(network: Network, extras: Extras | None, state: State) -> int:
    return 0


_cross = by_cargo(cross_near, cross_trips)
settle = by_cargo(_nothing_to_settle, settle_loose)


@lean_helper
def ruin(network: Network, extras: Extras | None, state: State) -> int:
    """Fill `state.loose`. Returns how many of those stops were unserved already."""
    settings, status, scratch = state.settings[0], state.status[0], state.scratch[0]
    nodes = state.live.nodes
    # Stops are numbered along a curve, so a sweep keeps to what the processor has cached.
    status.ruins += 1
    seed = wide(state.seeds[(status.ruins // 2 + below(status, SWEEP_WIDTH)) % settings.seed_count])
    if status.absent_count and uniform(status) < ABSENT_SEED_RATE:
        seed = wide(state.absent[below(status, float(status.absent_count))])
    retried = _retry_absent(network, state, seed)

    served = settings.seed_count - status.absent_count
    longest = min(MAX_STRING, served / max(status.used_routes, 1))
    strings = 1 + below(status, max(4 * MEAN_REMOVED / (1 + longest) - 1, 1.0))
    scratch.refit_group = NO_GROUP
    refit = len(network.groups) > 1 and uniform(status) < REFIT_RATE
    if refit:
        scratch.refit_group = below(status, float(len(network.groups)))
        strings = 1 + below(status, 3.0)
    crossing = not refit and uniform(status) < GAP_CROSSING_RATE
    if not (refit or crossing) and uniform(status) < NEAR_CROSSING_RATE:
        _cross(network, extras, state, seed)
    first_gap = second_gap = wide(-1)
    for index in range(network.adjacent.shape[1]):
        stop = wide(network.adjacent[seed, index])
        route_index = wide(nodes[stop].route)
        if route_index == NOWHERE or state.live.routes[route_index].ruined:
            continue
        size = float(state.live.routes[route_index].stop_count)
        length = int(size) if refit else min(1 + below(status, min(size, longest)), int(size))
        gap = _remove_string(network, extras, state, stop, length)
        if first_gap < 0:
            first_gap = gap
        elif second_gap < 0:
            second_gap = gap
        strings -= 1
        if strings <= 0 and (second_gap >= 0 or not crossing):
            break
    if crossing and first_gap >= 0:
        cross_at_gaps(network, extras, state, first_gap, second_gap)
    retried += settle(network, extras, state)
    for index in range(scratch.touched_count):
        recount(network, extras, state, wide(state.touched[index]))
    return retried


@inlined
def _retry_absent(network: Network, state: State, seed: int) -> int:
    status, scratch = state.status[0], state.scratch[0]
    if status.absent_count <= FEW_ABSENT:
        for index in range(status.absent_count):
            loosen(state, wide(state.absent[index]))
        return scratch.loose_count
    anywhere = wide(state.absent[below(status, float(status.absent_count))])
    loosen(state, anywhere)
    for index in range(network.adjacent.shape[1]):
        stop = wide(network.adjacent[seed, index])
        if state.is_absent[stop] and stop != anywhere:
            loosen(state, stop)
            if scratch.loose_count == FEW_ABSENT:
                break
    return scratch.loose_count


@inlined
def _remove_string(
    network: Network, extras: Extras | None, state: State, stop: int, length: int
) -> int:
    """Remove a string around `stop`, perhaps sparing its middle. Returns the node before it."""
    status, nodes = state.status[0], state.live.nodes
    route = state.live.routes[nodes[stop].route]
    touch(state, wide(nodes[stop].route))
    route.ruined = True
    spared = 0
    if 1 < length < route.stop_count and uniform(status) < SPLIT_RATE:
        spared = 1
        while length + spared < route.stop_count and uniform(status) > SPLIT_END_RATE:
            spared += 1
    span = length + spared
    first = last = stop
    wanted_after = below(status, float(span))
    for step in range(span - 1):
        at_end, at_start = nodes[last].after == route.end, nodes[first].before == route.start
        if at_start or (step < wanted_after and not at_end):
            last = wide(nodes[last].after)
        else:
            first = wide(nodes[first].before)
    spared_from = 1 + below(status, float(length - 1))
    gap = tail = wide(nodes[first].before)
    node = first
    for step in range(span):
        if spared_from <= step < spared_from + spared:
            if step == spared_from:
                link(network, extras, nodes, route, tail, node)
            tail = node
        else:
            loosen(state, node)
        node = wide(nodes[node].after)
    link(network, extras, nodes, route, tail, node)
    return gap

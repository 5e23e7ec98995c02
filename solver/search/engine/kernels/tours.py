"""Changing the linked lists, and keeping their times, loads and costs true."""

from ...compiling import inlined, lean_helper
from .durations import needs_walk, note_duration
from .layout import NEVER, NOWHERE, WISHED, Array, Extras, Network, Record, State, Tours, wide
from .pricing import price_route, take_on, tally
from .workday import time_workday


@inlined
def touch(state: State, route_index: int) -> None:
    """Note a route before changing it, so that the change can be kept or undone."""
    scratch, route = state.scratch[0], state.live.routes[route_index]
    if not route.touched:
        route.touched = True
        state.touched[scratch.touched_count] = route_index
        scratch.touched_count += 1


@inlined
def loosen(state: State, stop: int) -> None:
    """List a stop as one to place. The caller closes the gap that it leaves."""
    scratch = state.scratch[0]
    state.live.nodes[stop].route = NOWHERE
    state.loose[scratch.loose_count] = stop
    scratch.loose_count += 1


@inlined
def idle_route(network: Network, state: State, group_index: int) -> int:
    """An empty route of the group, or NOWHERE."""
    group = network.groups[group_index]
    for route_index in range(wide(group.first_route), wide(group.end_route)):
        route = state.live.routes[route_index]
        if route.usable and not route.stop_count:
            return route_index
    return NOWHERE


@inlined
def link(
    network: Network, extras: Extras | None, nodes: Array, route: Record, tail: int, head: int
) -> None:
    node = nodes[tail]
    node.after = head
    nodes[head].before = tail
    if tail == route.start and head == route.end:  # an idle vehicle stays where it is
        node.leg_time = node.leg_distance = 0
        return
    row = wide(node.place)
    if extras is not None:
        row += network.groups[route.group].matrix_row
    node.leg_time = network.time_from[row, nodes[head].place]
    node.leg_distance = network.distance_from[row, nodes[head].place]


@lean_helper
def recount_route(network: Network, extras: Extras | None, state: State, route_index: int) -> None:
    """Work out everything about a route from its links."""
    nodes, sites, route = state.live.nodes, network.sites, state.live.routes[route_index]
    group = network.groups[route.group]
    node = route.start
    busy = wide(sites[node].service)
    free = sites[node].opens + busy
    nodes[node].free = free
    stop_count, room, distance, warp = -1, group.capacity, wide(0), wide(0)
    while node != route.end:
        leg_time = nodes[node].leg_time
        distance += nodes[node].leg_distance
        node = nodes[node].after
        site = sites[node]
        warp += max(free + leg_time - site.closes, 0)
        busy += leg_time + site.service
        free = min(max(free + leg_time, site.opens), site.closes) + site.service
        nodes[node].free = free
        nodes[node].route = route_index
        room -= site.demand
        stop_count += 1
    latest = wide(sites[node].closes)
    nodes[node].latest = latest
    while node != route.start:
        node = nodes[node].before
        site = sites[node]
        latest = max(min(latest - nodes[node].leg_time - site.service, site.closes), site.opens)
        nodes[node].latest = latest
    status = state.status[0]
    status.used_routes += int(stop_count > 0) - int(route.stop_count > 0)
    route.stop_count, route.room, route.distance = stop_count, room, distance
    route.warp, route.busy = warp, busy
    if extras is not None:
        tally(extras, state.live, route_index)
        route.excess = route.tardiness = 0
        if group.needs_timing and not needs_walk(extras, group):
            note_duration(network, state.live, route, group, wide(route.start))
            route.excess *= stop_count > 0
        elif group.needs_timing and stop_count:
            times = time_workday(nodes, None, sites, extras, state.options, route, group)
            route.duration, route.excess, route.tardiness = (
                times[0],
                max(times[1] - warp, 0),
                times[2],
            )
        note_wished_times(network, extras, state.live, route)
    price_route(extras, state.live.rooms[route_index], route, group)


@inlined
def insert(network: Network, extras: Extras | None, state: State, stop: int, tail: int) -> None:
    """Put `stop` after `tail`. Times are updated only as far as they change.

    A route that needs a walk takes the times that were found when the place was chosen.
    """
    nodes, sites = state.live.nodes, network.sites
    route_index, head = wide(nodes[tail].route), wide(nodes[tail].after)
    route, site = state.live.routes[route_index], sites[stop]
    touch(state, route_index)
    old_time, old_distance = nodes[tail].leg_time, nodes[tail].leg_distance
    link(network, extras, nodes, route, tail, stop)
    link(network, extras, nodes, route, stop, head)
    inward, onward = nodes[tail].leg_time, nodes[stop].leg_time
    route.warp += added_warp(site, nodes[tail].free, inward, onward, old_time, nodes[head].latest)
    route.distance += nodes[tail].leg_distance + nodes[stop].leg_distance - old_distance
    route.busy += inward + site.service + onward - old_time
    route.room -= site.demand
    state.status[0].used_routes += route.stop_count == 0
    route.stop_count += 1
    nodes[stop].route = route_index

    nodes[stop].free = nodes[stop].latest = -1
    node, free = tail, wide(nodes[tail].free)
    while node != route.end:
        arrival = free + nodes[node].leg_time
        node = nodes[node].after
        free = min(max(arrival, sites[node].opens), sites[node].closes) + sites[node].service
        if free == nodes[node].free:
            break
        nodes[node].free = free
    node, latest = head, wide(nodes[head].latest)
    while node != route.start:
        node = nodes[node].before
        leaving = latest - nodes[node].leg_time
        latest = max(min(leaving - sites[node].service, sites[node].closes), sites[node].opens)
        if latest == nodes[node].latest:
            break
        nodes[node].latest = latest
    if extras is not None:
        group, scratch = network.groups[route.group], state.scratch[0]
        if needs_walk(extras, group):
            route.duration, route.excess = scratch.chosen_duration, scratch.chosen_excess
            route.tardiness = scratch.chosen_tardiness
        elif group.needs_timing:
            note_duration(network, state.live, route, group, tail)
        take_on(extras, state.live.rooms[route_index], route, route_index, stop)
        note_wished_times(network, extras, state.live, route)
    price_route(extras, state.live.rooms[route_index], route, network.groups[route.group])


@inlined
def added_warp(site: Record, free: int, inward: int, onward: int, direct: int, latest: int) -> int:
    """The lateness that a visit adds between a node left at `free` and one due by `latest`."""
    arrival = free + inward
    leaving = min(max(arrival, site.opens), site.closes) + site.service
    before = max(free + direct - latest, 0)
    return max(arrival - site.closes, 0) + max(leaving + onward - latest, 0) - before


@inlined
def copy_route(source: Tours, target: Tours, route_index: int) -> None:
    route = source.routes[route_index]
    target.routes[route_index] = route
    for load in range(source.rooms.shape[1]):
        target.rooms[route_index, load] = source.rooms[route_index, load]
    node = wide(route.start)
    while True:
        target.nodes[node] = source.nodes[node]
        _copy_entry(source.wished, target.wished, node)
        _copy_entry(source.worked, target.worked, node)
        _copy_entry(source.marks, target.marks, node)
        _copy_loads(source.loads, target.loads, node)
        if node == route.end:
            return
        node = wide(source.nodes[node].after)


@inlined
def _copy_entry(source: Array | None, target: Array, node: int) -> None:
    if source is not None:
        target[node] = source[node]


@inlined
def _copy_loads(source: Array | None, target: Array, node: int) -> None:
    if source is not None:
        for load in range(source.shape[1]):
            for column in range(4):
                target[node, load, column] = source[node, load, column]


@inlined
def note_wished_times(network: Network, extras: Extras, live: Tours, route: Record) -> None:
    """A node that is past its wished time already may stay as it is."""
    node, wished = wide(route.end), wide(NEVER)
    while extras.prices[0].hurry and node != route.start:
        service = network.sites[node].service
        own = extras.windows[extras.first_window[node + 1] - 1, WISHED]
        wished = live.wished[node] = max(
            min(wished - service, own), live.nodes[node].free - service
        )
        node = wide(live.nodes[node].before)
        wished -= live.nodes[node].leg_time

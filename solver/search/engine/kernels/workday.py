"""A route's exact working time under breaks and several windows: `model.timing` in integers."""

from ...compiling import inlined, lean_helper
from .layout import NEVER, UNLIMITED, Array, Extras, Record, wide

UNRESTED, RESTED = 0, 2  # rows of the options; each has a spare row after it


@lean_helper
def time_workday(
    nodes: Array, sites: Array, extras: Extras, options: Array, route: Record, group: Record
) -> tuple[int, int]:
    """The route's shortest working time, and by how much it is late or too long."""
    node = route.start
    first_start = wide(sites[node].opens)
    busy = wide(sites[node].service)
    options[UNRESTED, 0].latest_start = group.last_start
    options[UNRESTED, 0].ready = first_start + busy
    unrested_count, rested_count, late, side = wide(1), wide(0), wide(0), wide(0)
    while node != route.end:
        approach = wide(nodes[node].leg_time)
        node = nodes[node].after
        rested, unrested = options[RESTED + side], options[UNRESTED + side]
        if group.break_duration:
            rested_count = _add_breaks(
                unrested, unrested_count, rested, rested_count, group, busy, approach
            )
        first, end = extras.first_window[node], extras.first_window[node + 1]
        windows, service = extras.windows[first:end], wide(sites[node].service)
        busy += approach
        # A missed window is met by warping back in time, so that lateness has a size.
        earliest = min(
            unrested[0].ready if unrested_count else NEVER,
            rested[0].ready if rested_count else NEVER,
        )
        warp = max(earliest + approach - windows[-1, 1], 0)
        late += warp
        busy -= warp
        side = 1 - side
        step = (approach - warp, service)
        unrested_count = _carry(
            unrested, unrested_count, options[UNRESTED + side], windows, step, busy
        )
        if rested_count:
            rested_busy = busy + group.break_duration
            rested_count = _carry(
                rested, rested_count, options[RESTED + side], windows, step, rested_busy
            )
        busy += service

    shortest = wide(NEVER)
    for option in options[RESTED + side, :rested_count]:
        length = max(busy + group.break_duration, option.ready - option.latest_start)
        shortest = min(shortest, length)
    for option in options[UNRESTED + side, :unrested_count]:
        if not group.break_duration or option.latest_start >= group.break_earliest:
            shortest = min(shortest, max(busy, option.ready - option.latest_start))
        elif option.ready <= group.break_latest:
            latest_start = min(option.latest_start, group.break_latest - busy)
            shortest = min(shortest, max(busy, option.ready - latest_start))
    if shortest == NEVER:  # no time for the break
        option = options[UNRESTED + side, 0]
        shortest = max(busy, option.ready - option.latest_start)
        late += group.break_duration
    shortest += late
    return int(shortest), int(late + max(shortest - group.max_duration, 0))


@inlined
def _add_breaks(
    unrested: Array,
    count: int,
    rested: Array,
    rested_count: int,
    group: Record,
    busy: int,
    approach: int,
) -> int:
    """Let each unrested option take its break on the approach. Returns the rested count."""
    for index in range(count):
        option = unrested[index]
        if option.ready > group.break_latest:
            break
        latest_start = min(option.latest_start, group.break_latest - busy)
        ready = max(option.ready, group.break_earliest - approach) + group.break_duration
        rested_count = _offer(rested, rested_count, latest_start, ready)
    return rested_count


@inlined
def _carry(
    source: Array, count: int, target: Array, windows: Array, step: tuple[int, int], busy: int
) -> int:
    """Carry options through a node's windows. Returns how many there are then."""
    approach, service = step
    kept, last_start, last_ready = 0, -UNLIMITED, -UNLIMITED
    for source_index in range(count):
        option = source[source_index]
        arrival = option.ready + approach
        for index in range(len(windows)):
            opens, closes = windows[index, 0], windows[index, 1]
            latest_start = min(option.latest_start, closes - busy)
            # Options come in rising order, so only the last one kept can beat this or lose to it.
            if arrival <= closes and latest_start > last_start:
                ready = max(arrival, opens) + service
                kept += ready > last_ready and kept < len(target)
                last_start, last_ready = latest_start, ready
                target[kept - 1].latest_start, target[kept - 1].ready = latest_start, ready
    return kept


@inlined
def _offer(options: Array, count: int, latest_start: int, ready: int) -> int:
    """Add an option to a list that rises in both fields, unless one there beats it."""
    place = count
    while place and options[place - 1].ready > ready:
        place -= 1
    if place and options[place - 1].latest_start >= latest_start:
        return count
    beaten_end = place
    while beaten_end < count and options[beaten_end].latest_start <= latest_start:
        beaten_end += 1
    if place and options[place - 1].ready == ready:
        place -= 1
    if beaten_end == place:
        if count == len(options):
            return count  # dropping an option can only make a route look worse
        for index in range(count, place, -1):
            options[index] = options[index - 1]
    else:
        for index in range(beaten_end, count):
            options[place + 1 + index - beaten_end] = options[index]
    options[place].latest_start = latest_start
    options[place].ready = ready
    return count + 1 + place - beaten_end

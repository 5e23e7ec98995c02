"""The arrays that the kernels share. Times, distances and loads are scaled to integers.

Nodes 0..n-1 are the stops; each route adds a start and an end node. Route 0 is NOWHERE, the route
of every stop that is on none. Costs are floats, in about the unit of the distances.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Record = Any  # one element of a record array
wide: Any = np.int64  # gives numba one integer type, and so one version of each function
unsigned: Any = np.uint64  # an index that numba need not check for counting from the end

NOWHERE = 0
NO_GROUP = NO_PLACE = ALONE = -1
NEVER = 2**28  # later than any time, and the length of a missing leg; sums of a few fit in int32
UNLIMITED = 2**61
FORBIDDEN = 1e18  # as a penalty, it makes a rule hard
AFFORDABLE = 1e17  # above the price of any place that breaks no hard rule


def _record(**fields: str) -> np.dtype[Any]:
    return np.dtype((np.record, np.dtype(list(fields.items()), align=True)))


SITE = _record(
    opens="i4",  # with `closes`, the span of all windows
    closes="i4",
    service="i4",
    level="i4",  # rank of the priority, from 0
    demand="i8",  # of the first load
    remoteness="i4",  # distance from the nearest depot
    tag="u4",  # random; a route's tags add up to its fingerprint
)
NODE = _record(
    before="u4",
    after="u4",
    route="u4",
    place="u4",  # row and column in the matrices
    free="i4",  # earliest departure, after warping back to any window that was missed
    latest="i4",  # latest arrival that makes nothing after it any later
    leg_time="i4",  # to the next node
    leg_distance="i4",
)
ROUTE = _record(
    room="i8",  # capacity left for the first load; negative if overloaded
    opening_cost="f8",  # paid by the next stop to join: the fixed cost if empty, else 0
    distance="i8",
    warp="i8",  # time warp: lateness against the windows' spans
    cost="f8",
    busy="i8",  # loading, driving and service
    duration="i8",  # from here to `moved_stops`, kept only with extras
    excess="i8",  # lateness and overwork beyond `warp`
    tardiness="f8",  # the price of allowed lateness, of overtime and of missed margins
    effort="f8",  # the stops or the load that is to be evened out
    unusual_stops="i4",  # stops that are not with their usual driver
    trip_count="i4",
    surplus="f8",  # overload of the other loads, in units of the first
    moved_stops="i4",  # stops that are away from their home route
    stop_count="i4",
    start="u4",
    end="u4",
    group="u4",
    usable="?",  # off for the routes of another thread
    touched="?",  # by this iteration
    ruined="?",
    unrecorded="?",  # changed since the best plan was recorded
)
GROUP = _record(  # interchangeable vehicles, on the routes first_route..end_route-1
    first_route="u4",
    end_route="u4",
    capacity="i8",
    fixed_cost="f8",
    distance_cost="f8",
    time_cost="f8",
    matrix_row="i8",  # where its profile's rows begin
    last_start="i8",
    max_duration="i8",
    break_duration="i8",
    break_earliest="i8",
    break_latest="i8",
    overtime_cost="f8",
    reload="i8",  # from here to `paced`, used only with cargo
    loading_ends="i8",
    max_trips="i8",
    max_distance="i8",
    max_driving="i8",
    drive_limit="i8",
    drive_rest="i8",
    paced="?",  # whether rush hours or driving limits apply
    needs_timing="?",  # whether the test on the windows' spans leaves anything out
    intricate="?",  # whether it has a break or cannot load in time, or a stop has several windows
)
PRICES = _record(  # of what the objective does not measure; times are priced by the unit
    moving="f8",  # a stop that a repair takes from its route
    lateness="f8",
    shortfall="f8",  # of a margin
    hurry="f8",  # the least of those on time, or 0 if nothing may be late
    margin="f8",  # its length
    stranger="f8",  # a stop that is not with its usual driver
    imbalance="f8",  # for the square of a route's work past `fair_share`
    fair_share="f8",
    short_share="f8",
    by_time="?",  # whether that work is its duration, or else its effort
)
OPENS, CLOSES, DUE, WISHED = range(4)  # of a window: past DUE is late, past WISHED lacks margin
ORDER = _record(
    release="i4",  # of its goods at the depot
    partner="i4",  # the other end of its pair, or ALONE
    turn="i1",  # first, any or last, which never falls along a route
    role="i1",  # DELIVERS or COLLECTS, where deliveries come first
    leads="?",  # whether it is the pickup of a pair
    has_returns="?",  # whether that pair leaves anything on board
)
DELIVERS, COLLECTS = 1, 2
MARK = _record(  # a node in its trip
    reloads="?",  # whether the leg to it runs through the depot
    collected_before="?",  # "before" and "after" include the node, and end with its trip
    delivers_after="?",
    open_pairs="i4",
    trip="i4",
    release_before="i4",
    release_after="i4",
    outward="i4",  # the drive from the depot, if it reloads
    arrival="i4",
    warp="i4",  # on the way to it
    lag="i4",  # the time warp that its arrival causes, here or later
    back="i4",  # at the depot before the trip, which then takes `loading` and `departs`
    loading="i4",
    departs="i4",
    latest="i4",  # departing at t <= latest, the node is left at max(t + lead, floor)
    lead="i4",
    floor="i4",
)
# A node's loads: on leaving it; from the depot, for it and later stops; the most up to and from it.
ON_BOARD, TO_DROP, PEAK_BEFORE, PEAK_AFTER = range(4)
RELOAD_BEFORE, RELOAD_AFTER = 1, 2
LINK = _record(after="u4", route="u4", reloads="?")
NEIGHBOUR = _record(stop="u4", follows="u4", nearness="f4")
OPTION = _record(latest_start="i8", ready="i8", tardiness="f8")
CANDIDATE = _record(
    node="i8",  # the one that the stop follows
    second="i8",  # the one that its pair's delivery follows, or NO_PLACE
    reloads="i8",  # RELOAD_BEFORE and RELOAD_AFTER the stop
    expected="f8",  # the least that the place after it can cost
    untimed="f8",  # the part of the price that does not depend on times
    warp="i8",
)
SETTINGS = _record(  # what the phases set, and the kernels only read
    temperature="f8",
    route_limit="i8",
    levels="i8",
    seed_count="i8",
    vehicles_first="?",
    squeezing="?",  # judge by how often the unserved stops have been so
    thorough="?",  # try every place, and give up on no iteration
    route_minimisation="?",  # open a route only for a stop that fits nowhere else
    blink_rate="f8",  # share of places that are overlooked
    infeasible_rate="f8",  # share of iterations that may pass through a broken route
    pool_margin="f8",  # routes are logged from plans within this share of the best cost
    time_price="f8",  # the cost of driving for one unit of time
    load_price="f8",  # the cost of carrying one unit of load from the depot
    sound_share="f8",  # of the time that the plan should keep each soft rule
    penalty_step="f8",
)
STATUS = _record(  # what lasts from one iteration to the next
    random="u8",
    warp_penalty="f8",
    load_penalty="f8",
    cost="f8",
    used_routes="i8",
    kept_used_routes="i8",
    late_routes="i8",
    heavy_routes="i8",
    best_cost="f8",
    best_used_routes="i8",
    ruins="i8",
    absent_count="i8",  # from here on: how much of each of the state's lists is in use
    unrecorded_count="i8",
    pool_length="i8",
)
SCRATCH = _record(  # what means nothing between iterations
    touched_count="i8",
    loose_count="i8",
    candidate_count="i8",
    refit_group="i8",  # the next stop must open a route of this group, unless NO_GROUP
    chosen="i8",  # from here on: the best place so far for one stop, and the price to beat
    chosen_second="i8",
    chosen_reloads="i8",
    chosen_tardiness="f8",
    chosen_duration="i8",
    chosen_excess="i8",
    chosen_fault="i8",
    timed_route="i8",  # the one whose times those are, while the stop joins it; else NOWHERE
    to_beat="f8",
    timings="i8",
    search="i8",  # counts the searches for a place
)


class Network(NamedTuple):
    """What never changes in a search. `time_to[a, b]` is `time_from[b, a]`, for each profile."""

    sites: Array  # SITE per node
    groups: Array
    time_from: Array
    time_to: Array
    distance_from: Array
    distance_to: Array
    neighbours: Array  # (stops, k) NEIGHBOUR: beside whom a stop fits, best first
    adjacent: Array  # (stops, k): the nearest stops, itself first


class Cargo(NamedTuple):
    """Trips, collections and pairs, and the other rules that depend on the order of a whole day."""

    orders: Array  # ORDER per node
    from_depot: Array  # (nodes, loads)
    changes: Array  # (nodes, loads): to what is on board
    capacities: Array  # (groups, loads)
    weights: Array  # (loads,): one unit, in units of the first load
    fault_weight: float  # likewise, of a stop out of order or a trip too many
    range_weight: float  # and of a unit of distance past the range
    periods: Array  # (periods, 2): when each ends, and the share of the usual speed until then
    parking: int
    minute: float
    reloads: bool  # whether any vehicle may
    pairs: bool


class Extras(NamedTuple):
    """The rules that a plain problem lacks. With `cargo`, that holds the loads."""

    allowed: Array  # (stops, groups)
    demands: Array  # (stops, other loads); a limit on stops counts as a load
    capacities: Array  # (groups, other loads)
    load_weights: Array  # (other loads,): one unit, in units of the first load
    windows: Array  # (all windows, 4)
    first_window: Array  # (nodes + 1,): where each node's windows begin
    home: Array  # (stops,): the route that a stop should stay on, or NOWHERE
    unusual: Array  # (stops, groups)
    efforts: Array  # (stops,)
    prices: Array  # one PRICES
    cargo: Any  # Cargo, or None


class Tours(NamedTuple):
    """A plan as doubly linked lists."""

    nodes: Array
    routes: Array
    rooms: Array  # (routes, other loads)
    wished: Any  # with extras, per node: the latest arrival that adds no tardiness
    worked: Any  # with extras but no cargo, per node: the loading, driving and service so far
    marks: Any  # with cargo: MARK per node
    loads: Any  # with cargo: (nodes, loads, 4)


class State(NamedTuple):
    """One thread's search. `live` differs from `kept` only within an iteration."""

    settings: Array  # this and the next two hold one record each
    status: Array
    scratch: Array
    live: Tours
    kept: Tours
    seeds: Array  # the stops that this thread works on
    touched: Array  # routes
    loose: Array  # stops that this iteration must place
    sort_keys: Array
    absent: Array  # unserved stops
    is_absent: Array
    absences: Array  # per stop: iterations spent unserved while squeezing
    missing: Array  # (3, levels): unserved stops in the kept plan, the best, and the live one
    unrecorded: Array  # routes
    best: Array  # LINK per node
    options: Array  # (4, any) OPTION, scratch for `workday`
    candidates: Array  # places that wait to be timed in full
    tails: Any  # with cargo: nodes that wait to be priced
    bounds: Any  # with cargo, per node: scratch for `pair_places`
    searched: Any  # with cargo, per route: the last search that priced a pair on it
    pool: Array  # routes seen in good plans: group, stop count, cost, visits...
    pooled: Array  # by fingerprint: the last such route's fingerprint and cost


KEPT, BEST, LIVE = range(3)

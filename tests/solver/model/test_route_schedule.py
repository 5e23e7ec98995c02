"""Routes whose numbers are worked out by hand. One unit of distance takes one minute."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

from solver import XY, Break, Depot, InputError, Plan, Problem, Rules, Stop, VehicleType, schedule
from solver.model.route_schedule import schedule_route
from solver.model.schedule import reschedule
from tests.support.checker import shortest_day
from tests.support.random_days import random_day

DEPOT = Depot("D", XY(0, 0), hours=(480, 1080))


def route(stops, rules=None, depots=(DEPOT,), **van):
    problem = Problem(stops, depots, [VehicleType("Van", **van)], rules=rules or Rules())
    return schedule(problem, Plan({"Van": [stop.id for stop in stops]})).routes[0]


def messages(found):
    return [violation.message for violation in found.violations]


def test_a_vehicle_leaves_at_the_earliest_time_that_avoids_waiting():
    stops = [
        Stop("A", XY(0, 30), service=10, windows=[(540, 600)]),
        Stop("B", XY(40, 30), service=10, windows=[(600, 660)]),
    ]
    found = route(stops)
    # B opens at 600, which is 30 + 10 + 40 minutes after leaving; then 10 + 50 more to get home.
    assert (found.depart, found.finish, found.distance) == (520, 660, 120)
    fixed = route(stops, Rules(start="fixed"))
    assert [(visit.arrive, visit.start) for visit in fixed.visits] == [(510, 540), (590, 600)]


def test_a_later_window_is_used_when_it_shortens_the_day():
    stops = [
        Stop("A", XY(0, 10), windows=[(490, 500), (840, 900)]),
        Stop("B", XY(0, 20), windows=[(860, 900)]),
    ]
    assert (route(stops).depart, route(stops).duration) == (840, 40)


def test_a_break_may_split_a_drive():
    stops = [Stop("A", XY(0, 200), windows=[(680, 680)])]
    found = route(stops, driver_break=Break(30, 720, 750))
    assert (found.breaks, found.finish) == (((720, 750),), 910)


def test_a_break_uses_waiting_time():
    stops = [Stop("A", XY(0, 10), windows=[(600, 600)]), Stop("B", XY(0, 20), windows=[(800, 800)])]
    found = route(stops, driver_break=Break(30, 720, 750))
    assert (found.breaks, found.visits[1].arrive, found.duration) == (((720, 750),), 610, 230)


def test_a_route_that_ends_by_the_latest_break_needs_none():
    found = route([Stop("A", XY(0, 10), service=250)], driver_break=Break(30, 720, 750))
    assert (found.breaks, found.finish) == ((), 750)


def test_a_break_that_service_crowds_out_is_named():
    stops = [Stop("A", XY(0, 10), service=200, windows=[(600, 600)])]
    assert [found.kind for found in route(stops, driver_break=Break(30, 720, 750)).violations] == [
        "late"
    ]
    # Loading runs from 08:00 to 12:40, ten minutes past the break's latest start.
    stops = [Stop("A", XY(0, 10), service=280)]
    found = route(stops, loading_time=280, driver_break=Break(30, 720, 750))
    assert "break 10 min late" in messages(found)


def test_parking_is_spent_once_at_an_address():
    stops = [Stop("A", XY(0, 10), service=5), Stop("B", XY(0, 10), service=5)]
    found = route(stops, Rules(parking_time=4), loading_time=20)
    assert (found.begin, found.depart) == (480, 500)
    assert [(visit.arrive, visit.start) for visit in found.visits] == [(510, 514), (519, 519)]


def test_a_route_may_end_elsewhere():
    stops, depots = [Stop("A", XY(0, 10), service=5)], [DEPOT, Depot("E", XY(0, 40))]
    assert route(stops, depots=depots, end="E").distance == 40
    assert route(stops, returns=False).finish == 495


def test_every_broken_rule_is_put_in_words():
    stops = [
        Stop("A", XY(0, 72), demand={"kg": 140}, windows=[(480, 540)], skills=("Cold",)),
        Stop("B", XY(0, 73), service=60, vehicles=("Truck",)),
    ]
    found = route(stops, capacity={"kg": 100}, shift=(480, 660), max_duration=200, max_stops=1)
    assert messages(found) == [
        "needs Cold",
        "is tied to Truck",
        "12 min late",
        "26 min past the shift",
        "6 min over the working time",
        "40 kg over",
        "1 stop too many",
    ]


def test_loads_are_exact_decimals():
    stops = [Stop("A", XY(0, 1), demand={"t": 0.1}), Stop("B", XY(0, 2), demand={"t": 0.2})]
    found = route(stops, capacity={"t": 0.3})
    assert (found.load, messages(found), found.fullness) == ({"t": Decimal("0.3")}, [], 1)


def test_cost_adds_the_fixed_the_distance_and_the_hours():
    found = route(
        [Stop("A", XY(0, 30), service=30)], fixed_cost=50, cost_per_km=2, cost_per_hour=20
    )
    assert found.cost == 50 + 2 * 60 + 20 * 1.5


def test_only_touched_routes_are_scheduled_again():
    stops = [Stop("A", XY(0, 10)), Stop("B", XY(0, 20))]
    problem = Problem(stops, [DEPOT], [VehicleType("Van", count=2)])
    before = schedule(problem, Plan({"Van 1": ["A"], "Van 2": ["B"]}))
    edited = replace(problem, stops=[stops[0], replace(stops[1], service=15)])
    after = reschedule(edited, before.plan, before)
    assert after.routes[0] is before.routes[0]
    assert after.routes[1].duration == 55


def test_a_plan_for_another_problem_is_refused():
    with pytest.raises(InputError, match="lacks"):
        schedule(Problem([], [DEPOT]), Plan({"Vehicle 1": ["A"]}))


def test_the_schedule_agrees_with_the_checker_on_any_route():
    sound = 0
    for seed in range(400):
        problem, draw = random_day(seed, 6), random.Random(seed)
        for _ in range(8):
            vehicle = draw.choice(problem.vehicles)
            stops = draw.sample(list(problem.stop_by_id), draw.randint(1, 4))
            route = schedule_route(problem, vehicle, stops)
            found = None if route.violations else (route.duration, route.begin)
            assert found == shortest_day(problem, vehicle, stops), (seed, vehicle.name, stops)
            sound += found is not None
    assert sound > 500

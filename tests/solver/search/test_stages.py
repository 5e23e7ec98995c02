"""Last resorts and wishes, on days that are small enough to work out by hand."""

from dataclasses import replace

import pytest

from solver import XY, Depot, Plan, Problem, Rules, Stop, VehicleType, schedule, solve
from solver.model.plan import Locks
from solver.model.settings import SearchSettings
from solver.model.wishes import tight_visits, without_margin
from solver.search.engine.task import SearchTask
from solver.search.naming import with_usual_drivers
from solver.search.run import run_search
from tests.support.random_days import scattered_day

DEPOT = Depot("D", XY(0, 0), hours=(480, 1080))
BOTH_BY_NINE = [
    Stop("A", XY(0, 50), windows=[(480, 540)]),
    Stop("B", XY(0, -10), windows=[(480, 540)]),
]
IN_A_ROW = [Stop(n, XY(0, y), demand={"kg": 1}, service=30) for y, n in enumerate("EABC", 99)]


def planned(stops, fleet, objective=None, **rules):
    problem = Problem(stops, [DEPOT], fleet, rules=Rules(**rules))
    return schedule(problem, solve(problem, iterations=3000, threads=1, objective=objective))


@pytest.mark.parametrize(("vans", "late"), [(1, [0, 10]), (2, [0, 0])])
def test_lateness_serves_a_stop_but_never_saves_a_vehicle(vans, late):
    found = planned(BOTH_BY_NINE, [VehicleType("Van", count=vans)], max_late=15)
    assert [found.visit_by_stop[stop].late for stop in "BA"] == late


@pytest.mark.parametrize(("rate", "vehicles", "overtime"), [(None, 2, 0), (90, 1, 20)])
def test_overtime_is_a_last_resort_unless_it_has_a_price(rate, vehicles, overtime):
    van = VehicleType("Van", count=2, shift=(480, 600), max_overtime=30, fixed_cost=100)
    stops = [Stop("A", XY(0, 40)), Stop("B", XY(0, -30))]
    found = planned(stops, [replace(van, overtime_per_hour=rate)])
    assert (len(found.routes), found.routes[0].overtime) == (vehicles, overtime)


def test_a_repair_keeps_a_stop_that_is_allowed_to_be_late():
    found = planned(BOTH_BY_NINE, [VehicleType("Van")], max_late=15)
    more = replace(found.problem, stops=[*BOTH_BY_NINE, Stop("C", XY(0, 60))])
    plan = run_search(more, SearchSettings(iterations=500), current=found.plan, replan="repair")
    assert plan.routes == {"Van": ("B", "A", "C")}


@pytest.mark.parametrize("balance", ["time", "stops", "load"])
@pytest.mark.parametrize(("leeway", "km"), [(5, 404), (0, 402)])
def test_days_are_evened_out_within_the_leeway(balance, leeway, km):
    """Three stops and one are 204 + 198 km; two each are 204 + 200."""
    fleet = [VehicleType("Van", count=4, capacity={"kg": 3})]
    found = planned(IN_A_ROW, fleet, balance=balance, leeway=leeway)
    assert found.distance == km
    assert schedule(found.problem, found.plan.without_wishes).distance == 402


@pytest.mark.parametrize(("leeway", "km"), [(5, 406), (0, 404)])
def test_customers_keep_their_driver_within_the_leeway(leeway, km):
    drivers = ["Blue", "Ito", "Blue", "Ito"]
    stops = [replace(s, usual_vehicle=name) for s, name in zip(IN_A_ROW, drivers, strict=True)]
    red = VehicleType("Red", capacity={"kg": 2}, driver="Ito")
    found = planned(stops, [red, VehicleType("Blue", capacity={"kg": 2})], leeway=leeway)
    assert found.distance == km
    assert not leeway or set(found.plan.routes["Red"]) == {"A", "C"}


def test_usual_drivers_get_their_routes_even_with_no_time_to_search():
    problem = scattered_day(1, 40, count=6)
    plan = solve(problem, iterations=0, threads=1)
    swapped = dict(zip(plan.routes, reversed(plan.routes), strict=True))
    stops = [replace(s, usual_vehicle=swapped[plan.vehicle_of[s.id]]) for s in problem.stops]
    again = solve(replace(problem, stops=stops), iterations=0, threads=1)
    assert again.vehicle_of == {stop.id: stop.usual_vehicle for stop in stops}


@pytest.mark.parametrize("blue", [["Blue"], ["Blue 1", "Blue 2"]])
def test_so_does_a_usual_type_even_in_rows_of_its_own(blue):
    fleet = [VehicleType("Red", count=2), *(VehicleType(n, count=2 // len(blue)) for n in blue)]
    problem = Problem([replace(s, usual_vehicle="blue") for s in IN_A_ROW], [DEPOT], fleet)
    task = SearchTask(problem, "distance", problem.stops, problem.vehicles)
    assert with_usual_drivers(Plan({"Red 1": "EABC"}), task) == Plan({"Blue 1": "EABC"})


def test_a_margin_costs_no_stop_and_no_vehicle():
    stops = [replace(stop, windows=[(480, 550)]) for stop in BOTH_BY_NINE]
    found = planned(stops, [VehicleType("Van", count=2)], margin=30, leeway=100)
    assert found.plan.routes == {"Van 1": ("B", "A")}


def test_a_margin_is_kept_on_a_whole_day_at_no_more_than_the_leeway():
    problem = replace(scattered_day(1, 80), rules=Rules(margin=10, leeway=8))
    found = schedule(problem, solve(problem, iterations=20_000, threads=1))
    plain = schedule(without_margin(problem), found.plan.without_wishes)
    assert len(tight_visits(schedule(problem, plain.plan))) > len(tight_visits(found)) == 0
    assert len(found.routes) <= len(plain.routes)
    assert found.distance <= 1.08 * plain.distance


def test_time_drives_farther_to_wait_less():
    """The square is 140 km and waits for P; by way of the diagonal it is 160 km, and does not."""
    stops = [
        Stop("A", XY(0, 30), windows=[(480, 510)]),
        Stop("P", XY(40, 30), windows=[(720, 780)]),
        Stop("B", XY(40, 0), service=80),
    ]
    by_km, by_time = (planned(stops, [VehicleType("Van")], aim) for aim in ("vehicles", "time"))
    assert (by_km.distance, by_km.duration) == (140, 390)
    assert (by_time.distance, by_time.duration) == (160, 290)


def test_a_locked_route_keeps_its_reloads_and_a_kept_pair_its_driver():
    ends = [
        Stop(kind, XY(0, y), kind=kind, pair="1") for y, kind in ((5, "pickup"), (9, "delivery"))
    ]
    problem = Problem([*IN_A_ROW, *ends], [DEPOT], [VehicleType("Van", count=3, max_trips=2)])
    current = Plan({"Van 1": "EA", "Van 2": "BC", "Van 3": ["pickup", "delivery"]}, {"A"})
    locks = Locks(frozenset({"Van 1"}), frozenset({"delivery"}))
    plan = run_search(problem, SearchSettings(iterations=500), current=current, locks=locks)
    assert (plan.routes["Van 1"], plan.reloads) == (("E", "A"), {"A"})
    assert set(plan.routes["Van 3"]) == {"pickup", "delivery", "B", "C"}

import itertools
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from solver import XY, Break, Depot, Problem, Stop, VehicleType, read, schedule, solve
from solver.search.engine.recombination import RoutePool
from solver.travel.matrix import MatrixTravel
from tests.support.random_days import scattered_day

DEPOT = Depot("D", XY(0, 0), hours=(480, 1080))


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    """A counted search depends on its threads, and so by default on the machine."""
    monkeypatch.setattr("solver.search.engine.budget.usable_cores", lambda: 2)


@pytest.mark.parametrize(("stop_count", "threads"), [(60, 1), (60, 2), (500, 3)])
def test_the_same_seed_iterations_and_threads_give_the_same_plan(stop_count, threads):
    problem = scattered_day(2, stop_count)
    plans = [solve(problem, iterations=6000, seed=seed, threads=threads) for seed in (5, 5, 6)]
    assert plans[0] == plans[1] != plans[2]
    assert len(plans[0].vehicle_of) == stop_count


def test_reports_begin_with_a_whole_plan_and_end_with_the_result():
    problem, reports = scattered_day(3, 200), []
    plan = solve(problem, iterations=30_000, objective="distance", on_progress=reports.append)
    assert len(reports[0].plan.vehicle_of) == 200
    assert all(a.distance >= b.distance - 1e-3 for a, b in itertools.pairwise(reports))
    assert reports[-1].distance < reports[0].distance
    assert (reports[-1].plan, reports[-1].done) == (plan, 1)


def test_a_stop_request_ends_the_search_with_its_best_plan():
    reports = []
    plan = solve(
        scattered_day(4, 100),
        iterations=10**12,
        on_progress=reports.append,
        should_stop=lambda: len(reports) > 1,
    )
    assert len(plan.vehicle_of) == 100


def test_a_failing_callback_leaves_no_thread_behind():
    with pytest.raises(ZeroDivisionError):
        solve(scattered_day(4, 50), iterations=10**12, on_progress=lambda _: 1 / 0)


@pytest.mark.parametrize("limits", [{"seconds": 0}, {"iterations": 0}])
def test_a_budget_of_zero_gives_the_first_plan(limits):
    assert len(solve(scattered_day(5, 40), **limits).vehicle_of) == 40


def test_the_fleet_shrinks_to_what_the_load_needs():
    problem = scattered_day(6, 120)
    needed = -(-int(sum(stop.demand["kg"] for stop in problem.stops)) // 100)
    assert len(solve(problem, iterations=30_000).routes) == needed


def test_the_first_plan_of_a_mixed_fleet_sends_the_truck_far_and_the_van_near():
    stops = [Stop(f"Far {n}", XY(100, n), demand={"kg": 1}) for n in range(6)]
    stops += [Stop(f"Near {n}", XY(-5, n), demand={"kg": 1}) for n in range(2)]
    fleet = [
        VehicleType("Van", count=4, capacity={"kg": 2}, cost_per_km=1),
        VehicleType("Truck", count=1, capacity={"kg": 6}, cost_per_km=2),
    ]
    found = solve(Problem(stops, [DEPOT], fleet), objective="cost", iterations=0)
    assert {found.vehicle_of[f"Far {n}"] for n in range(6)} == {"Truck"}
    assert len(found.routes) == 2


def test_emptying_routes_saves_a_vehicle_that_shortening_them_does_not(monkeypatch):
    day = scattered_day(2, 60)
    starts = (540 + 7 * (n * 37 % 60) for n in range(60))
    stops = [
        replace(stop, demand={"kg": 1}, windows=[(start, start + 20)])
        for stop, start in zip(day.stops, starts, strict=True)
    ]
    problem = replace(day, stops=stops)
    fewest = len(solve(problem, iterations=20_000).routes)
    monkeypatch.setattr("solver.search.engine.search.drop_vehicles", lambda *_: None)
    assert fewest < len(solve(problem, iterations=20_000).routes)


def test_a_small_search_gains_from_recombining_its_routes(monkeypatch):
    def watched(*arguments):
        found.append(recombine(*arguments))
        return found[-1]

    found, recombine = [], RoutePool.recombine
    monkeypatch.setattr(RoutePool, "recombine", watched)
    for seed in range(3):
        solve(scattered_day(seed, 100), iterations=40_000, objective="distance")
    assert any(links is not None for links in found)


def test_a_matrix_with_no_distances_is_planned():
    travel = MatrixTravel("DAB", 10 - 10 * np.eye(3), np.zeros((3, 3)))
    problem = Problem([Stop("A"), Stop("B")], [DEPOT], travel=travel)
    assert len(solve(problem, iterations=200).vehicle_of) == 2


def test_a_short_fleet_serves_the_higher_priorities():
    problem = scattered_day(7, 150, count=6)
    stops = [replace(stop, priority=n % 4 == 0) for n, stop in enumerate(problem.stops)]
    problem = replace(problem, stops=stops)
    found = schedule(problem, solve(problem, iterations=20_000))
    assert len(found.routes) == 6
    assert {(left.stop.priority, left.reason) for left in found.unserved} == {(0, "no_room")}


def test_the_cheapest_mix_of_vehicles_is_found():
    # Ten bikes would cost 400 before driving, and two trucks 300.
    stops = [Stop(str(n), XY(n % 5, n // 5), demand={"kg": 1}) for n in range(30)]
    fleet = [
        VehicleType("Bike", count=10, capacity={"kg": 3}, fixed_cost=40, cost_per_km=0.1),
        VehicleType("Truck", count=2, capacity={"kg": 27}, fixed_cost=150, cost_per_km=0.2),
    ]
    plan = solve(Problem(stops, [DEPOT], fleet), iterations=20_000)
    assert sorted(name.split()[0] for name in plan.routes) == ["Bike", "Truck"]


@pytest.mark.parametrize("third", [1 / 3, 0.1 + 0.2, 2**0.5])
def test_a_window_that_closes_on_arrival_is_met_and_one_just_before_is_not(third):
    stops = [
        Stop("Just", XY(0, 30), windows=[(510, 510)]),
        Stop("Late", XY(0, -30 - third), windows=[(480, 510 + third - 1e-6)]),
        Stop("Odd", XY(5, 0), windows=[(600 + third, 600 + third)]),
    ]
    assert set(solve(Problem(stops, [DEPOT]), iterations=200).vehicle_of) == {"Just", "Odd"}


def test_huge_and_tiny_numbers_are_planned():
    stops = [
        Stop("A", XY(0, 1e7), demand={"kg": 1e15}),
        Stop("B", XY(1e-3, 0), demand={"kg": 1e-9}),
    ]
    van = VehicleType("Van", count=2, capacity={"kg": 1e15}, driver_break=Break(1, 10, 1e6))
    problem = Problem(stops, [Depot("D", XY(0, 0))], [van], clock=False)
    assert len(solve(problem, iterations=200).routes) == 2


def test_c101_is_solved_to_its_optimum(shared):
    problem = read(shared / "data/solomon/C101.txt")
    found = schedule(problem, solve(problem, iterations=20_000))
    assert (len(found.routes), round(found.distance, 2)) == (10, 828.94)


def test_the_kernels_give_the_same_plans_with_the_compiler_off():
    """Plain Python also checks every index, which compiled code does not."""
    program = (
        "import tests.support.quick_records\n"
        "from solver import solve\n"
        "from tests.support.random_days import random_day, scattered_day\n"
        "plain = scattered_day(1, 25), scattered_day(1, 30, count=1)\n"
        "rich = random_day(1, 6), random_day(4, 20, vehicles=4), random_day(5, 20, vehicles=4)\n"
        "for problem in *plain, *rich:\n"
        "    print(solve(problem, iterations=60, threads=1))\n"
    )
    plans = [
        subprocess.run(
            [sys.executable, "-W", "error", "-c", program],
            cwd=Path(__file__).parents[4],
            env={**os.environ, "NUMBA_DISABLE_JIT": off},
            stdout=subprocess.PIPE,
            check=True,
        ).stdout
        for off in "01"
    ]
    assert plans[0] == plans[1] != b""


def test_an_automatic_limit_ends_early_once_a_small_plan_stops_improving(monkeypatch):
    monkeypatch.setattr("solver.search.engine.budget.default_seconds", lambda _: 10**6)
    problem = scattered_day(8, 8)
    found, long_search = solve(problem), solve(problem, iterations=20_000)
    assert schedule(problem, found).distance == pytest.approx(
        schedule(problem, long_search).distance
    )


def test_a_long_budget_on_a_middling_day_reheats_regions_and_gains(monkeypatch):
    monkeypatch.setattr("solver.search.engine.search.FIRST_COOLING", 0)
    monkeypatch.setattr("solver.search.engine.search.FIRST_SHARE", 0)
    problem = scattered_day(9, 200)
    reheated = schedule(problem, solve(problem, iterations=60_000, threads=2))
    monkeypatch.setattr("solver.search.engine.search.reheat_regions", lambda *_: None)
    descended = schedule(problem, solve(problem, iterations=60_000, threads=2))
    assert not reheated.unserved_stops
    assert (len(reheated.routes), reheated.distance) < (len(descended.routes), descended.distance)


def test_two_small_vehicles_give_way_to_one_that_neither_stop_would_choose_alone():
    stops = [Stop(name, XY(0, 1), demand={"kg": 7}) for name in "AB"]
    fleet = [
        VehicleType("Small", count=2, capacity={"kg": 10}, fixed_cost=600, cost_per_km=1),
        VehicleType("Large", capacity={"kg": 20}, fixed_cost=1000, cost_per_km=1),
    ]
    assert list(solve(Problem(stops, [DEPOT], fleet), iterations=3000).routes) == ["Large"]


def test_a_stop_that_finds_no_room_does_not_spoil_the_other_routes():
    day = scattered_day(10, 60)
    day = replace(day, stops=[replace(stop, demand={"kg": 1}, service=2) for stop in day.stops])
    frozen = [Stop(name, XY(1, 1), demand={"kg": 100}, skills=("cold",)) for name in "AB"]
    fleet = [*day.fleet, VehicleType("Reefer", capacity={"kg": 100}, skills=("cold",))]
    distances = []
    for orders in frozen[:1], frozen:
        problem = replace(day, stops=[*day.stops, *orders], fleet=fleet)
        plans = (solve(problem, iterations=40_000, seed=seed) for seed in range(3))
        distances.append(sum(schedule(problem, plan).distance for plan in plans))
    assert distances[1] < 1.02 * distances[0]


def test_watching_a_counted_search_does_not_change_its_plan():
    problem, reports = scattered_day(2, 60), []
    watched = solve(problem, iterations=6000, threads=1, on_progress=reports.append)
    assert len(reports) > 1
    assert watched == solve(problem, iterations=6000, threads=1)


def test_a_search_stopped_while_it_drops_vehicles_shortens_its_routes_first(monkeypatch):
    problem, stopped = scattered_day(1, 400), []
    monkeypatch.setattr("solver.search.engine.search.drop_vehicles", lambda *_: stopped.append(1))

    def distance():
        stopped.clear()
        plan = solve(problem, iterations=10**9, threads=1, should_stop=lambda: bool(stopped))
        return schedule(problem, plan).distance

    monkeypatch.setattr("solver.search.engine.search.MOMENT", 60)
    shortened = distance()
    monkeypatch.setattr("solver.search.engine.search.MOMENT", 0)
    assert shortened < 0.85 * distance()

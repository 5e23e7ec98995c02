import random

import pytest

import solver
from solver import XY, Depot, InputError, Plan, Problem, Stop, VehicleType
from solver.advice.breakage import newly_broken
from solver.advice.placement import placements
from solver.exporting.report import plan_report
from solver.exporting.sheets import PlanSheets
from solver.exporting.tables import loading_tables
from solver.model import dispatch
from solver.model.plan import Locks
from solver.project.project import Project
from solver.project.storage import load_project, save_project
from solver.search.during_the_day import replan_day
from solver.search.rest_of_day import RestOfDay
from solver.search.run import run_search
from tests.support.days_under_way import QUICK, check_replan, past_of, planned_day, with_mishap
from tests.support.replay import replay

HALF_PAST = 8 * 60 + 35


def morning(*extra, **limits):
    """Red is at A from 08:30 to 08:40, with B's goods. Blue reaches C at 08:50."""
    places = {"A": XY(0, 30), "B": XY(0, 60), "C": XY(40, 30)}
    stops = [Stop(name, at, demand={"kg": 1}, service=10) for name, at in places.items()]
    fleet = [VehicleType(name, capacity={"kg": 4}, **limits) for name in ("Red", "Blue")]
    problem = Problem([*stops, *extra], [Depot("D", XY(0, 0), hours=(480, 1080))], fleet)
    return solver.schedule(problem, Plan({"Red": ["A", "B"], "Blue": ["C"]}))


def replan(day, now=HALF_PAST, **news):
    return solver.replan(day, now, iterations=150, threads=1, **news)


def kinds(day):
    return [violation.kind for violation in day.violations]


@pytest.mark.parametrize("seed", range(10))
def test_a_replan_keeps_the_past_and_breaks_nothing(seed):
    draw, day, now = random.Random(seed), planned_day(seed), 0
    for _ in range(3):
        now += draw.randint(5, 55)
        begun = dispatch.advanced(day, now)
        assert past_of(begun, now) == past_of(day, now)
        before = with_mishap(begun, draw)
        day = replan_day(before, QUICK)
        check_replan(before, day)
        assert not list(newly_broken(before, day))


@pytest.mark.parametrize("seed", range(16, 24))
def test_a_driver_could_follow_the_whole_day_with_its_new_orders(seed):
    day = planned_day(seed)
    after = replan_day(before := dispatch.advanced(day, 20 + 2 * seed), QUICK)
    check_replan(before, after)
    for route in after.routes:
        replay(after.problem, route)


def test_a_transfer_is_in_the_report_on_the_sheet_and_in_the_file(tmp_path):
    day = replan(morning(), broken=["red"])
    report = plan_report(day)
    transfer = report["routes"][1]["stops"][1]
    assert (transfer["kind"], transfer["from"], transfer["goods"]) == ("transfer", "Red", ["B"])
    assert [stop["load"]["kg"] for stop in report["routes"][1]["stops"]] == [0, 1, 0]
    assert (report["affected"], report["broken"], report["distance"]) == (["Blue"], ["Red"], 210)
    row = PlanSheets(day).routes[1].stops[1]
    assert (row.name, row.collect) == ("Goods from Red, at A", {"kg": 1})
    assert "Take over the goods for: B (stop 3)" in row.remarks
    save_project(tmp_path / "day.junro", Project(day.problem, day.plan))
    saved = load_project(tmp_path / "day.junro")
    assert plan_report(solver.schedule(saved.problem, saved.plan)) == report


def test_a_new_sheet_has_only_what_is_still_to_do():
    day = replan(morning(max_trips=2), 9 * 60 + 5, broken=["Red"], add=[Stop("U", XY(0, -5))])
    (sheet,) = PlanSheets(day).routes_of(day.affected)
    assert {row.id for row in sheet.stops} == {"Transfer", "B", "U"}
    assert sheet.stops[0].number == 2
    assert [[row[1] for row in table.rows] for table in loading_tables(sheet)] == [["U"]]


def test_a_new_sheet_says_its_time_and_which_goods_stay_on_board():
    begun = dispatch.advanced(morning(), HALF_PAST)
    day = solver.schedule(begun.problem, begun.plan.without(["B"]))
    red, blue = (sheet.rows[0] for sheet in PlanSheets(day).routes_of(None))
    assert (red.notes, blue.notes) == ("Do not deliver: B", "")
    assert red.remarks == ("As of 08:35; what was done by then is left out",)


def test_goods_that_never_left_the_yard_need_no_transfer():
    day = replan(morning(max_trips=2), 8 * 60 + 10, broken=["Red"])
    assert "Red" not in day.plan.routes and not day.problem.under_way.transfers
    assert [day.visit_by_stop[stop].trip for stop in "ABC"] == [2, 2, 1]


def test_a_failed_order_waits_on_board_until_it_is_tried_again():
    day = replan(morning(), 8 * 60 + 45, failed=["A"])
    assert [(each.stop.id, each.reason) for each in day.unserved] == [("A", "failed")]
    assert day.visit_by_stop["B"].load == {"kg": 1} and day.affected == []
    assert [stop.id for stop in dispatch.left_over(day)] == ["A"]
    assert dispatch.forgotten(day).plan == morning().plan
    day = replan(day, 8 * 60 + 50, retry=["A"])
    assert day.plan.routes["Red"] == ("A failed", "B", "A") and day.affected == ["Red"]


def test_a_late_vehicle_has_not_done_what_it_was_taken_to_have():
    day = dispatch.delayed(dispatch.advanced(morning(), 9 * 60 + 30), "Red", 45)
    assert day.visit_by_stop["A"].start == 510
    assert day.visit_by_stop["B"].start == 550 + 45
    assert day.problem.under_way.status_of("B") == "begun"


def test_a_stop_that_is_done_early_moves_the_rest_forward():
    day = dispatch.marked_done(dispatch.advanced(morning(), 9 * 60), "B")
    assert day.visit_by_stop["B"].depart == 540
    assert day.route_by_vehicle["Red"].finish == 600


def test_two_orders_go_to_one_driver_though_two_would_drive_less():
    new = [Stop("N", XY(0, 61), kind="pickup"), Stop("E", XY(41, 30), kind="pickup")]
    day = replan(morning(), add=new)
    assert not day.unserved and len(day.affected) == 1


def test_routes_that_left_as_late_as_they_could_are_left_alone():
    draw, stops = random.Random(1), []
    for van in range(6):
        for turn, window in enumerate([(), (), [(480, 600)], [(700, 720)]]):
            at = XY(draw.uniform(-20, 20), draw.uniform(-20, 20))
            stops.append(Stop(f"{van}.{turn}", at, service=20, windows=window))
    fleet = [VehicleType("Van", count=6, shift=(400, 1000))]
    plan = Plan({f"Van {van + 1}": [f"{van}.{turn}" for turn in range(4)] for van in range(6)})
    day = solver.schedule(Problem(stops, [Depot("D", XY(0, 0))], fleet), plan)
    assert all(route.visits[2].spare == pytest.approx(0) for route in day.routes)
    rest = RestOfDay(dispatch.advanced(day, 525), plan.routes, Locks())
    found = run_search(rest.problem, QUICK, current=rest.plan, locks=rest.locks, replan="repair")
    assert found == rest.plan


def test_a_locked_route_gets_no_change():
    day = dispatch.advanced(morning(Stop("N", XY(0, 61), kind="pickup")), HALF_PAST)
    assert replan_day(day, QUICK, Locks(frozenset(["Red"]))).plan.vehicle_of["N"] == "Blue"


def test_moves_by_hand_are_judged_against_the_past():
    day = dispatch.advanced(morning(Stop("U", XY(0, 40))), HALF_PAST)

    def after(stop, vehicle, index):
        return kinds(solver.schedule(day.problem, day.plan.moved([stop], vehicle, index)))

    assert after("B", "Red", 0) == ["in_the_past"]
    assert after("B", "Blue", 1) == after("U", "Red", 1) == ["not_on_board"]
    assert not any(place.fits for place in placements(day, "U"))


def test_an_order_with_no_trip_left_says_what_would_help():
    (unserved,) = replan(morning(), add=[Stop("U", XY(0, 40))]).unserved
    assert "at the depot" in unserved.message and "One more trip for Red, Blue" in unserved.message


def test_the_working_time_already_spent_counts():
    far = [Stop("U", XY(0, 70), kind="pickup", service=10, vehicles=("Red",))]
    assert not replan(morning(max_duration=170), add=far).unserved
    assert replan(morning(max_duration=169), add=far).unserved


def test_nothing_else_may_plan_over_the_past():
    day = replan(morning())
    with pytest.raises(InputError, match="under way"):
        solver.solve(day.problem)
    with pytest.raises(InputError, match="08:35"):
        replan(day, 8 * 60)
    with pytest.raises(InputError, match="Green"):
        replan(day, broken=["Green"])

"""Whatever is done: undo restores it, a saved day reopens equal, and searches keep the rules."""

import datetime
from dataclasses import replace

import pytest

from solver import XY, Depot, Plan, Problem, Stop, VehicleType
from solver.advice.remedies.finding import find_remedies
from solver.advice.remedies.relief import find_relief
from solver.model import dispatch
from solver.model.facts import on_date
from solver.model.plan import Locks
from solver.model.schedule import reschedule
from solver.project.project import Project
from solver.search.begun_vehicle import standing_place
from tests.support.clock_days import clock_day
from tests.support.random_days import random_day
from tests.support.random_planner import RandomPlanner
from vrptw_gui.document.document import Document
from vrptw_gui.document.edits import new_stop, with_places, without_stops
from vrptw_gui.panels.editor.pairs import linked
from vrptw_gui.panels.editor.references import with_fleet, with_stops

DAYS = {
    "plain numbers": lambda seed: random_day(seed, 9, full=True),
    "by day": lambda seed: clock_day(seed, 9),
    "by night": lambda seed: clock_day(seed, 9, night=True),
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", DAYS)
def test_random_work_leaves_the_document_sound(qapp, tmp_path, kind, seed):
    seed += 10 * list(DAYS).index(kind)
    planner = RandomPlanner(seed, DAYS[kind](seed), tmp_path / "day.junro")
    planner.work(30, under_way=seed % 2)


def two_vans(**traits):
    stops = [Stop(name, XY(30, 0), demand={"kg": 1}, **traits) for name in "123"]
    stops[1] = replace(stops[1], release=700)
    problem = Problem(stops, [Depot("Yard", XY(0, 0))], [VehicleType("Van"), VehicleType("Bike")])
    return reschedule(problem, Plan({"Van": ["1", "3"], "Bike": ["2"]}))


def document_of(day):
    return Document(Project(day.problem, day.plan))


def test_another_date_closes_a_stop_that_has_no_window_on_either(qapp):
    day = two_vans(week=[(), None, (), (), (), (), ()])
    monday, tuesday = (on_date(day.problem, datetime.date(2027, 3, n)) for n in (1, 2))
    document = Document(Project(monday, day.plan))
    assert not document.schedule.violations
    document.edit_problem("Date", tuesday)
    assert [fault.kind for fault in document.schedule.violations] == ["closed"] * 3


def test_a_new_order_is_not_taken_for_a_cancelled_one_that_is_on_board():
    problem = dispatch.advanced(two_vans(), 490).problem
    assert problem.under_way.holder_of("3") == "Van"
    assert new_stop(without_stops(problem, ["3"])).id == "4"


def test_a_new_id_neither_unloads_goods_nor_counts_as_a_change_of_route(qapp):
    document = document_of(dispatch.advanced(two_vans(), 490))
    for old, new in (("3", "on board"), ("2", "at the depot")):
        stops = [replace(s, id=new) if s.id == old else s for s in document.problem.stops]
        document.edit("Rename", with_stops(document.project, stops))
    assert document.plan.routes == {"Van": ("1", "3"), "Bike": ("at the depot",)}
    assert not document.schedule.violations and not dispatch.affected(document.schedule)


@pytest.mark.parametrize(("broken", "name"), [(True, "Bike"), (False, "Cycle")])
def test_a_new_name_does_not_mend_a_vehicle_that_broke_down_at_the_depot(qapp, broken, name):
    day = dispatch.advanced(two_vans(), 490)
    document = document_of(dispatch.broken_down(day, "Bike") if broken else day)
    van, bike = day.problem.fleet
    fleet = [van, replace(bike, name="Cycle")]
    document.edit(
        "Rename", with_fleet(document.project, fleet, zip((van, bike), fleet, strict=True))
    )
    assert document.problem.fleet[1].name == name
    assert not dispatch.affected(document.schedule)


def test_the_goods_of_a_failed_order_weigh_on_its_vehicle_as_they_are_edited(qapp):
    document = document_of(dispatch.marked_failed(dispatch.advanced(two_vans(), 520), "3"))
    heavier = replace(document.problem.stop_by_id["3"], demand={"kg": 40})
    document.edit_problem("Load", with_places(document.problem, [heavier]))
    assert document.schedule.route_by_vehicle["Van"].load == {"kg": 41}


def test_a_pickup_that_fails_leaves_the_past_of_the_vehicle_that_had_its_delivery():
    day = dispatch.advanced(two_vans(), 720)
    day = dispatch.marked_failed(reschedule(linked(day.problem, "1", "2"), day.plan), "1")
    assert day.plan.routes == {"Van": ("1 failed", "3"), "Bike": ("2 failed",)}
    assert not dispatch.rewrites_past(day.problem, day.plan)


def test_no_remedy_takes_away_the_only_stop_of_a_route_that_has_been_driven():
    day = dispatch.advanced(two_vans(), 900)
    van, bike = day.problem.fleet
    day = reschedule(replace(day.problem, fleet=[van, replace(bike, max_km=50)]), day.plan)
    assert [remedy.plan for remedy in find_relief(day, "Bike", Locks())] == [day.plan]


def test_a_vehicle_at_a_stop_with_no_position_goes_on_from_the_place_before():
    problem = dispatch.advanced(two_vans(service=10), 525).problem
    log = problem.under_way.logs["Van"]
    assert standing_place(problem, log).id == "3"
    problem = with_places(problem, [replace(problem.stop_by_id["3"], position=None)])
    assert standing_place(problem, log).id == "1"


def test_remedies_pass_over_a_type_whose_depot_was_deleted():
    problem = two_vans(windows=[(0, 1)]).problem
    van = VehicleType("Van", shift=(480, 960))
    day = reschedule(replace(problem, fleet=[van, replace(van, name="Bike", depot="Gone")]), Plan())
    assert {(*remedy.plan.routes,) for remedy in find_remedies(day, "1", Locks())} == {("Van",)}

"""What one day leaves in the book, and what the next takes from it."""

import json
from dataclasses import replace

import pytest

from solver import XY, Depot, LatLon, Plan, Problem, Rules, Stop, VehicleType
from solver.base.folders import user_folder
from solver.book.exchange import forget
from solver.book.learning import as_kept, keep_always, learn, revert
from solver.book.listing import edits_of
from solver.book.store import new_book
from solver.book.taking import recall_best
from solver.importing.values.weeks import parse_hours
from solver.model.facts import cells_from_book
from solver.model.settings import SearchSettings
from solver.model.window import Window
from solver.project.project import Project
from solver.project.storage import load_project, save_project
from tests.support.books import (
    BAKERY,
    KIOSK,
    MAIN,
    YARD,
    changed,
    customers_in,
    edited,
    listed,
    opened,
    printed,
)

DOOR, EARLY = LatLon(52.515, 13.415), (Window(360, 420),)
VANS = (VehicleType("Van", count=2, capacity={"crates": 9}, driver="Ito; Sato"),)


def first(project):
    return project.problem.stops[0]


def always(project):
    return keep_always(MAIN, project.problem, [first(project).id])


@pytest.mark.parametrize(
    ("row", "is_known"),
    [
        ("9,K1,Bakery,1 Fern Way,52.51,13.41,,,", True),
        ("9,k1,New owner,1 Fern Way,52.51,13.41,,,", True),
        ("9,K1,Bakery,7 New Street,52.6,13.5,,,", True),
        ("9,,BAKERY,1  fern way.,52.51,13.41,,,", True),
        ("501,K5,Butcher,5 Oak Lane,52.55,13.45,,,", False),
        ("501,K5,Bakery,1 Fern Way,52.51,13.41,,,", False),
        ("9,K1,Another firm's,5 Oak Lane,52.55,13.45,,,", False),
        ("501,,Bakery,5 Oak Lane,52.55,13.45,,,", False),
    ],
)
def test_a_customer_is_known_by_code_or_by_name_and_address(row, is_known):
    always(edited(listed(BAKERY), service=25))
    assert first(opened(row)).service == (25 if is_known else 0)


def test_with_no_address_a_name_and_a_position_will_do():
    header = "id,name,lat,lon"
    printed(edited(listed("1,Inn,52.51,13.41", "2,,52.52,13.42", header=header), position=DOOR))
    later = opened("1,Inn,52.6,13.5", "2,Inn,52.51,13.41", header=header).problem
    assert [stop.position for stop in later.stops] == [LatLon(52.6, 13.5), DOOR]
    assert len(customers_in()) == 1


def test_branches_that_share_a_code_are_kept_apart():
    branch = "502,K1,Bakery,2 Elm Road,52.52,13.42,,10,"
    day = edited(listed(BAKERY, branch), service=25)
    always(day)
    printed(day)
    assert [first(opened(row)).service for row in (BAKERY, branch)] == [25, 10]


def test_an_edit_is_for_today_even_if_it_is_printed():
    printed(edited(listed(BAKERY), windows=EARLY, service=25))
    assert first(opened(BAKERY)) == first(listed(BAKERY))


@pytest.mark.parametrize(
    ("cell", "windows"), [("09:00-11:00", EARLY), ("", EARLY), ("13:00-14:00", ((780, 840),))]
)
def test_always_beats_the_same_cell_and_a_blank_but_not_a_new_one(cell, windows):
    always(edited(listed(BAKERY), windows=EARLY))
    assert first(opened(BAKERY.replace("09:00-11:00", cell))).windows == windows


def test_always_may_clear_a_cell_or_mend_one_that_cannot_be_read():
    row = BAKERY.replace("09:00-11:00", "ask Kim")
    always(edited(listed(row), windows=EARLY, unread={}, extra={"street": "1 Fern Way"}))
    later = opened(row)
    assert (first(later).windows, first(later).unread) == (EARLY, {})
    assert later.problem.notes_of(first(later)) == ""
    assert first(opened(row.replace("Kim", "Lee"))).unread == {"windows": "ask Lee"}


def test_always_on_a_day_of_the_week_changes_that_day_only():
    week = parse_hours("Mon-Fri 9-12")
    always(edited(listed(KIOSK, day=1), week=week, windows=week[0]))
    always(edited(opened(KIOSK, day=2), windows=EARLY))
    assert [first(opened(KIOSK, day=day)).windows for day in (8, 9)] == [week[0], EARLY]
    sunday = opened(KIOSK, day=7)
    assert sunday.problem.is_closed(first(sunday))


def test_going_back_to_the_list_s_value_for_always_leaves_nothing_kept():
    always(edited(listed(BAKERY), service=25))
    always(edited(opened(BAKERY), service=10))
    assert customers_in()[0].kept == {}


def test_undoing_always_keeps_what_was_learnt_since():
    day = edited(listed(BAKERY), service=25)
    changes = always(day)
    printed(edited(day, position=DOOR))
    changes = revert(MAIN, changes)
    assert customers_in()[0].kept == {"position": DOOR}
    revert(MAIN, changes)
    assert first(opened(BAKERY)).service == 25


@pytest.mark.parametrize(
    ("cells", "position"),
    [
        ("1 Fern Way,52.51,13.41", DOOR),
        ("1 Fern Way,52.510004,13.41", DOOR),
        ("1 Fern Way,,", DOOR),
        ("1 Fern Way,52.53,13.41", LatLon(52.53, 13.41)),
        ("9 Oak Lane,52.51,13.41", LatLon(52.51, 13.41)),
        ("9 Oak Lane,,", None),
    ],
)
def test_a_corrected_position_beats_the_same_coordinates_but_not_a_new_address(cells, position):
    printed(edited(listed(BAKERY), position=DOOR))
    for _ in range(2):  # nor does it change once that list has been printed
        later = opened(f"9,K1,Bakery,{cells},,,")
        assert first(later).position == position
        printed(later)


@pytest.mark.parametrize(
    ("typed", "is_kept"),
    [
        ("6 Marstall Road", True),
        ("6 Masrtall Road, rear", True),
        ("8 Masrtall Road", False),
        ("6 Mill Road", False),
    ],
)
def test_a_spelling_is_for_good_but_another_address_is_for_today(typed, is_kept):
    row = "1,,Inn,6 Masrtall Road,,,,,"
    printed(edited(listed(row), street=typed, position=DOOR))
    later = first(opened(row))
    assert (later.extra["street"], later.position) == (
        (typed, DOOR) if is_kept else ("6 Masrtall Road", None)
    )


def test_a_list_with_no_coordinates_in_between_changes_nothing():
    printed(edited(listed(BAKERY, KIOSK), position=DOOR))
    printed(opened("1,K1", "2,K2", header="order no,customer"))
    assert first(opened(BAKERY)).position == DOOR
    assert customers_in()[1].kept == {}


def test_a_customer_is_still_known_once_the_list_has_been_corrected_too():
    wrong, right = "1,,Inn,6 Masrtall Road,,,,,", "1,,Inn,6 Marstall Road,,,,,"
    printed(edited(listed(wrong), street="6 Marstall Road", position=DOOR))
    printed(opened(right))
    assert [first(opened(row)).position for row in (wrong, right)] == [DOOR, DOOR]
    assert len(customers_in()) == 1


def test_a_copied_row_with_another_name_and_place_does_not_move_the_customer():
    printed(listed(BAKERY))
    printed(edited(listed(BAKERY), name="Butcher", street="1 Fern Way, rear", position=DOOR))
    assert first(opened(BAKERY)).position == LatLon(52.51, 13.41)


def test_what_a_list_said_fills_a_missing_column_but_no_blank_cell():
    printed(listed(BAKERY, KIOSK))
    bare = opened("7,K1,3", header="order no,customer,crates")
    stop, problem = first(bare), bare.problem
    assert (stop.name, stop.position, stop.service) == ("Bakery", LatLon(52.51, 13.41), 10)
    assert (problem.address_of(stop), problem.notes_of(stop)) == ("1 Fern Way", "Ring")
    assert stop.windows == ((540, 660),)
    blank = opened(BAKERY.replace("09:00-11:00", ""), KIOSK.replace(",,5", ",8-9,5"))
    assert first(blank).windows == ()


def test_cells_are_marked_until_they_are_edited_and_need_no_book(tmp_path):
    monday = edited(listed(BAKERY), street="1 Fern Wayy", service=25)
    always(monday)
    kept = as_kept(monday.problem, ["501"])
    assert not edits_of(kept, kept.stops[0])
    save_project(tmp_path / "day.junro", opened(BAKERY))
    MAIN.delete()
    day = load_project(tmp_path / "day.junro")
    assert first(day).service == 25
    assert set(cells_from_book(day.problem, first(day))) == {"service", "extra:street"}
    assert set(cells_from_book(day.problem, replace(first(day), service=5))) == {"extra:street"}


def test_the_usual_driver_has_come_on_most_of_the_latest_days():
    def serve(day, vehicle):
        printed(
            replace(changed(listed(BAKERY, day=day), fleet=VANS), plan=Plan({vehicle: ["501"]}))
        )
        return first(opened(BAKERY)).usual_vehicle

    assert [serve(1, "Van 1"), serve(2, "Van 1")] == ["Ito", "Ito"]
    assert [serve(3, "Van 2") for _ in range(3)] == ["Ito"] * 3
    assert serve(4, "Van 2") == "Sato"


def test_an_old_project_that_is_printed_again_overwrites_nothing_newer(tmp_path):
    def run(row, vehicle, name, **edits):
        day = changed(edited(listed(row), **edits), fleet=VANS, name=name)
        return replace(day, plan=Plan({vehicle: ["501"]}))

    monday = replace(run(BAKERY, "Van 1", "mon", position=DOOR), sheet_columns=("notes",))
    printed(monday)
    save_project(tmp_path / "monday.junro", monday)
    printed(run("501,K1,Bakery,7 New Street,52.6,13.5,13:00-14:00,20,Knock", "Van 2", "tue"))
    newer = customers_in()
    printed(load_project(tmp_path / "monday.junro"))
    assert customers_in() == newer
    assert (newer[0].facts["notes"], newer[0].facts["usual_vehicle"]) == ("Knock", "Sato")
    assert opened(BAKERY).sheet_columns == ()


def test_a_list_that_says_nothing_new_still_outdates_an_earlier_one():
    printed(listed(BAKERY))
    unprinted = listed(BAKERY.replace("Ring", "Knock"))
    printed(listed(BAKERY))
    printed(edited(unprinted, position=DOOR))
    assert [(c.facts["notes"], c.facts["position"]) for c in customers_in()] == [("Ring", DOOR)]


def test_a_position_from_the_book_is_not_written_back_over_a_newer_one():
    printed(edited(listed(BAKERY), position=DOOR))
    tuesday, gate = opened(BAKERY), LatLon(52.516, 13.416)
    always(edited(tuesday, position=gate))
    printed(tuesday)
    assert first(opened(BAKERY)).position == gate


def test_a_clock_that_was_far_ahead_bars_no_later_list():
    day = listed(BAKERY)
    printed(edited(day, origin=replace(first(day).origin, read_at="9999")))
    printed(listed(BAKERY.replace("Ring", "Knock")))
    assert customers_in()[0].facts["notes"] == "Knock"


def test_the_search_time_is_as_last_printed_and_an_unchosen_objective_stays_so():
    for seconds in (30, 5):
        day = replace(listed(BAKERY), settings=SearchSettings(seconds=seconds))
        assert printed(replace(changed(day, fleet=VANS), provisional_objective=True)).unkept == []
        later = opened(KIOSK)
        assert (later.settings.seconds, later.provisional_objective) == (seconds, True)


def test_vehicles_that_only_a_number_tells_apart_are_nobody_s_usual():
    day = changed(listed(BAKERY), fleet=[VehicleType("Van", count=2)])
    printed(replace(day, plan=Plan({"Van 1": ["501"]})))
    assert first(opened(BAKERY)).usual_vehicle == ""


def test_the_first_setup_is_kept_and_later_changes_are_for_their_day():
    monday = changed(listed(BAKERY), fleet=VANS, rules=Rules(parking_time=2), off_road=("Van 2",))
    assert printed(replace(monday, sheet_columns=("notes",))).was_empty
    tuesday = opened(KIOSK)
    day = tuesday.problem
    assert (day.depots, day.fleet, day.rules.parking_time, day.off_road) == ((YARD,), VANS, 2, ())
    assert tuesday.sheet_columns == ("notes",)
    hired = replace(changed(tuesday, fleet=(*VANS, VehicleType("Hired"))), sheet_columns=())
    assert printed(hired).unkept == ["fleet"]
    assert (opened(KIOSK).problem.fleet, opened(KIOSK).sheet_columns) == (VANS, ())
    learn(MAIN, hired, replace_setup=True)
    assert len(opened(KIOSK).problem.fleet) == 2


def test_a_fleet_that_comes_on_a_later_day_is_kept_and_limits_a_load_of_another_name():
    printed(listed(BAKERY))
    assert (
        printed(changed(opened(BAKERY), fleet=[VehicleType("Van", capacity={"kg": 900})])).unkept
        == []
    )
    later = opened("K1,1", header="customer,weight (t)").problem
    assert float(later.fleet[0].capacity["weight (t)"]) == 0.9


@pytest.mark.parametrize(
    "rows",
    [
        ("type,name,lat,lon", ",Far,35.6,139.7"),
        ("type,name,x,y", ",Flat,52.5,13.4"),
        ("type,name,lat,lon", "depot,Other,52.4,13.3", ",Near,52.5,13.5"),
    ],
)
def test_a_list_from_elsewhere_gets_no_setup(rows):
    printed(changed(listed(BAKERY), fleet=VANS))
    assert opened(*rows[1:], header=rows[0]) == listed(*rows[1:], header=rows[0])


def test_books_are_apart_and_a_list_finds_its_own():
    north = new_book("North")
    printed(edited(listed(BAKERY), position=DOOR), north)
    assert first(opened(BAKERY)).position != DOOR
    for row, book in ((BAKERY, north), (KIOSK, MAIN)):
        problem = listed(row).problem
        assert recall_best([MAIN, north], problem, problem.stops).book == book
    known, south = listed(BAKERY).problem, new_book("South")
    assert recall_best([south, north], known, known.stops).book == south


def test_a_day_from_no_list_leaves_no_trace():
    learn(MAIN, Project(Problem([Stop("1", XY(1, 2), name="Inn")], [Depot("0", XY(0, 0))], VANS)))
    assert not list(user_folder().iterdir())


def test_a_pin_of_the_last_release_holds_until_the_book_is_told_otherwise():
    pins = [
        ["1 Fern Way", {"lat": 52.515, "lon": 13.415}],
        ["2 Elm Road", {"lat": 35.0, "lon": 139.0}],
    ]
    (user_folder() / "addresses.json").write_text(json.dumps({"version": 1, "addresses": pins}))
    day = opened(BAKERY, KIOSK)
    assert [stop.position for stop in day.problem.stops] == [DOOR, LatLon(52.52, 13.42)]
    printed(day)
    assert first(opened(BAKERY)).position == DOOR
    assert first(opened(BAKERY.replace("52.51", "52.53"))).position == LatLon(52.53, 13.41)
    forget(MAIN, [customer.number for customer in customers_in()])
    assert first(opened(BAKERY)).position == LatLon(52.51, 13.41)

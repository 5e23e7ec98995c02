"""Arrival notices, and the contacts in them."""

import csv
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import schedule
from solver.base.errors import InputError
from solver.exporting.contacts import contact_columns, phone_columns, phone_numbers
from solver.exporting.notices import promised_span, write_notices
from solver.model.day_rules import Rules
from solver.model.depot import Depot
from solver.model.dispatch import advanced
from solver.model.plan import Plan
from solver.model.position import XY
from solver.model.problem import Problem
from solver.model.stop import Stop
from solver.model.vehicle import VehicleType
from solver.model.window import Window
from tests.support.planned_days import (
    AWKWARD_NAMES,
    benchmark_day,
    drinks_day,
    round_of,
    town_day,
)


def one_stop(leaves, drive, *windows):
    van = VehicleType("Van", shift=Window(leaves, leaves + 900))
    stop = Stop("a", XY(drive, 0), windows=windows)
    problem = Problem([stop], [Depot("D", XY(0, 0))], [van], rules=Rules(start="fixed"))
    return schedule(problem, Plan({"Van": ["a"]}))


def span_of(day, minutes=60):
    (route,) = day.routes
    return promised_span(day.problem, route, route.visits[0], minutes)


def test_no_span_begins_in_the_past():
    assert span_of(advanced(one_stop(480, 128), 602)) == (600, 660)  # planned for 10:08


def read_back(day, path, *more):
    write_notices(day, path, *more)
    if path.suffix == ".csv":
        return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    headers, *rows = openpyxl.load_workbook(path).active.values
    return [dict(zip(headers, (cell or "" for cell in row), strict=True)) for row in rows]


@pytest.mark.parametrize(
    ("drive", "windows", "told"),
    [
        (128, [], "09:45–10:45"),  # planned for 10:08
        (128, [(600, 720)], "10:00–11:00"),
        (128, [(480, 615)], "09:15–10:15"),
        (128, [(600, 620)], "10:00–10:20"),
        (128, [(480, 540), (660, 780)], "11:00–12:00"),
        (128, [(480, 600)], "10:00–11:00"),  # late
        (5, [], "08:00–09:00"),
    ],
)
def test_the_span_is_round_and_gives_way_to_the_window(drive, windows, told):
    day = one_stop(480, drive, *(Window(*window) for window in windows))
    assert day.problem.wording.window(span_of(day)) == told


@settings(max_examples=60)
@given(st.floats(0, 500), st.integers(400, 900), st.integers(0, 200), st.integers(10, 720))
def test_any_span_holds_the_planned_time_and_keeps_inside_the_window(drive, opens, width, minutes):
    day = one_stop(480, drive, Window(opens, opens + width))
    (first, last), visit = span_of(day, minutes), day.visit_by_stop["a"]
    assert first - 1e-3 <= visit.start <= last + 1e-3
    assert last - first <= minutes
    assert visit.late or opens <= first <= last <= opens + width


@pytest.mark.parametrize("name", ["notices.csv", "notices.xlsx"])
def test_a_notice_has_the_contact_the_span_and_the_driver_as_text(tmp_path, name):
    rows = read_back(drinks_day(), tmp_path / name)
    assert rows[3] == {
        "ID": "d",
        "Name": "Dock Bar",
        "Address": "Dock Bar Lane 1",
        "Activity": "Delivery",
        "Date": "2031-03-06",
        "Expected from": "10:00",
        "Expected by": "11:00",
        "Late": "",
        "Vehicle": "Van 1",
        "Driver": "Ana Ito",
        "Driver's phone": "0170 555 0101",
        "Tel.": "+49 6221 5550100",
    }
    assert [row["Name"] for row in rows if row["Late"]] == ["Mill"]


def test_the_unserved_and_unchosen_columns_are_left_out(tmp_path):
    rows = read_back(town_day(), tmp_path / "n.csv")
    assert ([row["ID"] for row in rows], "Secret" in rows[0]) == (["007", "b", "c", "d"], False)
    assert read_back(town_day(), tmp_path / "n.csv", ["Secret"])[0]["Secret"] == "hidden"


def test_after_midnight_the_date_is_the_next_days(tmp_path):
    day = one_stop(1380, 130)
    day = schedule(replace(day.problem, date=town_day().problem.date), day.plan)
    (row,) = read_back(day, tmp_path / "n.csv")
    assert (row["Date"], row["Expected from"], row["Expected by"]) == (
        "2031-03-05",
        "00:45",
        "01:45",
    )


def test_no_cell_runs_and_no_header_is_there_twice(tmp_path):
    day = round_of(AWKWARD_NAMES)
    extra = {"Phone": "+cmd|0301234567", "name": "x"}
    stops = [replace(stop, extra=extra) for stop in day.problem.stops]
    day = schedule(replace(day.problem, stops=stops), day.plan)
    first = read_back(day, tmp_path / "n.csv", ["name"])[0]
    assert (first["Name"], first["Phone"], first["name 2"]) == ("'=1+1", "'+cmd|0301234567", "x")
    names = [row["Name"].strip() for row in read_back(day, tmp_path / "n.xlsx")]
    assert names == list(AWKWARD_NAMES)


@pytest.mark.parametrize(
    ("day", "name", "span", "message"),
    [
        (town_day, "n.pdf", 60, r"\.xlsx, \.csv"),
        (town_day, "n.csv", 5, "from 10 to 720"),
        (benchmark_day, "n.csv", 60, "times of day"),
    ],
)
def test_refusals_name_the_cause(tmp_path, day, name, span, message):
    with pytest.raises(InputError, match=message):
        write_notices(day(), tmp_path / name, (), span)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("cell", "dialled"),
    [
        ("+49 (0)6221 123-45", ["+49622112345"]),
        ("06221/12345", ["0622112345"]),
        ("06221 / 12345", ["0622112345"]),
        ("0171 / 0123456", ["01710123456"]),
        ("06221 12345 / 0170 5550101", ["0622112345", "01705550101"]),
        ("212-555-0100/212-555-0101", ["2125550100", "2125550101"]),
        ("(212) 555-0100 ext. 12; Jo 212.555.0101", ["2125550100", "2125550101"]),
        ("０３－１２３４－５６７８", ["0312345678"]),
        ("555-0100/555-0101", ["5550100", "5550101"]),
        ("+49 6221/12345", ["+49622112345"]),
        ("01 23 45 67 89", ["0123456789"]),
        ("ask for 12 crates on 2031-03-04", []),
    ],
)
def test_numbers_are_found_as_people_write_them(cell, dialled):
    assert [number for _, number in phone_numbers(cell)] == dialled


def test_contacts_are_told_by_header_and_content():
    phones = ["Telefon", "Tél.", "Móvil", "電話番号", "ship_tel", "Contact"]
    extra = dict.fromkeys([*phones, "Fax", "Hotel no", "Parcel"], "030 1234567")
    extra |= {"Headphones": "2", "E-Mail": "a@example.org", "Ansprechpartner": "Jo"}
    problem = Problem([Stop("a", extra=extra)])
    assert phone_columns(problem) == phones
    assert contact_columns(problem) == [*phones, "E-Mail", "Ansprechpartner"]

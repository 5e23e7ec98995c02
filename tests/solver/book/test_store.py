import shutil
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from solver import InputError, LatLon, VehicleType
from solver.base.errors import Cancelled
from solver.book import store
from solver.book.customer import Customer
from solver.book.exchange import export_customers, forget, import_customers, retype
from solver.book.learning import revert
from solver.book.store import Book, list_books, new_book
from solver.importing.values.weeks import parse_hours
from solver.model.origin import Unread
from solver.model.window import Window
from solver.travel.job import Job
from tests.support.books import BAKERY, KIOSK, MAIN, YARD, customers_in, listed, opened, printed
from tests.support.lists import Lists

VERSION_1 = Path(__file__).with_name("version-1.sqlite")  # never to be changed once it is released
FULL = Customer(
    "K1",
    "髙橋 <b>Bakery</b>",
    {
        "address": ("1 Fren Way", "Berlin"),
        "position": LatLon(52.51, 13.41),
        "service": Unread("ten"),
    },
    {
        "address": ("1 Fern Way", "Berlin"),
        "position": LatLon(52.515, 13.415),
        "hours": parse_hours("Mon-Fri 9-12; Sat before 10:00"),
        "service": 7.5,
        "notes": "=1+1",
        "usual_vehicle": "Ito",
    },
    {"address": ("1 Fren Way", "Berlin"), "hours": ((Window(540, 660),),)},
    (("2027-03-01", "Sato"),),
    1,
    "2026-03-01T05:30:00.000000+00:00",
)


def add(customer, book=MAIN):
    with book.writing() as pages:
        pages.put(None, customer)


def run_sql(*statements):
    with closing(sqlite3.connect(MAIN.path, isolation_level=None)) as database:
        for statement in statements:
            database.execute(statement)


def test_a_version_1_book_opens_whole_and_is_found_by_its_stored_keys():
    shutil.copy(VERSION_1, MAIN.path)
    assert [(found, found.read_at) for found in customers_in()] == [(FULL, FULL.read_at)]
    header = "customer no,name,street,town"
    for row in (
        "k1,,,",
        ",髙橋 <b>Bakery</b>,1 Fren Way,Berlin",
        ",髙橋 <b>Bakery</b>,1 Fern Way,Berlin",
    ):
        problem = opened(row, header=header).problem
        assert problem.stops[0].position == FULL.kept["position"]
    assert (problem.depots, problem.rules.parking_time) == ((YARD,), 2)
    assert problem.fleet == (VehicleType("Van", count=2, driver="Ito; Sato"),)
    printed(listed(KIOSK))
    assert FULL in customers_in()


def overwrite(start, count):
    content = bytearray(MAIN.path.read_bytes())
    content[start : start + count] = b"\xee" * count
    MAIN.path.write_bytes(content)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda: run_sql("PRAGMA user_version = 2"), "newer Junro"),
        (
            lambda: run_sql("UPDATE setup SET record = json_set(record, '$.version', 99)"),
            "newer Junro",
        ),
        (lambda: run_sql("PRAGMA application_id = 7"), "damaged"),
        (lambda: run_sql("DROP TABLE keys"), "damaged"),
        (
            lambda: run_sql('UPDATE customers SET record = \'{"kept": {"hours": [null]}}\''),
            "damaged",
        ),
        (lambda: MAIN.path.write_text("name,address\n" * 20), "damaged"),
        (lambda: MAIN.path.write_bytes(MAIN.path.read_bytes()[:9000]), "damaged"),
        (lambda: overwrite(8192, 12288), "damaged"),
    ],
)
def test_a_newer_or_damaged_book_is_explained_and_left_alone(spoil, cause):
    printed(listed(BAKERY))
    spoil()
    content = MAIN.path.read_bytes()
    for use in (lambda: opened(BAKERY), lambda: printed(listed(BAKERY, KIOSK))):
        with pytest.raises(InputError, match=cause):
            use()
    assert MAIN.path.read_bytes() == content


def test_a_full_disk_loses_nothing(monkeypatch):
    printed(listed(BAKERY))
    before, connect = customers_in(), Book._connect

    def with_no_room(book):
        database = connect(book)
        database.execute("PRAGMA max_page_count = 1")  # which stands for its present size
        return database

    monkeypatch.setattr(Book, "_connect", with_no_room)
    with pytest.raises(InputError, match="disk is full"):
        printed(listed(*(f"{n},X{n},Inn {n},{n} Oak Lane,52.5,13.4,,," for n in range(99))))
    assert customers_in() == before


def test_a_kill_in_mid_write_loses_nothing():
    add(FULL)
    size = MAIN.path.stat().st_size
    script = """
import os
from solver.book.customer import Customer
from solver.book.store import Book
with Book().writing() as pages:
    pages.put(pages.get(1), None)
    for n in range(400):  # more than SQLite holds back in memory
        pages.put(None, Customer(str(n), "x" * 9000))
    os._exit(9)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 9
    assert MAIN.path.stat().st_size > size
    assert customers_in() == [FULL]


def test_two_windows_at_once_lose_nothing():
    add(replace(FULL, kept={}))

    def work(fact):
        for n in range(1, 6):
            retype(MAIN, 1, fact, str(n))
            add(Customer(f"{fact}{n}"))

    with ThreadPoolExecutor() as pool:
        list(pool.map(work, ["service", "notes"]))
    with MAIN.reading() as pages:
        assert (pages.count(), pages.get(1).kept) == (11, {"service": 5, "notes": "5"})


def test_a_book_that_stays_locked_is_reported(monkeypatch):
    monkeypatch.setattr(store, "_WAIT_SECONDS", 0.01)
    with MAIN.writing(), pytest.raises(InputError, match="locked"):
        add(FULL)


def test_any_name_makes_a_book_of_its_own():
    names = ["../Müller: 100% <Nord>?", "CON", "a#b"]
    assert {new_book(name) for name in names} | {MAIN} == set(list_books())
    assert {book.path.parent for book in list_books()} == {MAIN.path.parent}
    for name in ("con", " ", "Main book", "x" * 41):
        with pytest.raises(InputError):
            new_book(name)


def test_searching_takes_words_as_text():
    printed(listed(BAKERY, KIOSK))
    with MAIN.reading() as pages:
        assert [pages.count(text) for text in ("", "ELM k2", "%", "' OR 1")] == [2, 1, 0, 0]


def test_a_forgotten_customer_is_gone_from_the_file_until_that_is_undone():
    add(FULL)
    changes = forget(MAIN, [1])
    assert b"fern" not in MAIN.path.read_bytes().lower()
    revert(MAIN, changes)
    assert customers_in() == [FULL]


def test_a_retyped_cell_beats_the_last_list_s_until_it_is_emptied():
    printed(listed(BAKERY))
    retype(MAIN, 1, "hours", "Mon 6-7")
    assert opened(BAKERY, day=1).problem.stops[0].windows == ((360, 420),)
    with pytest.raises(InputError, match="soon"):
        retype(MAIN, 1, "service", "soon")
    retype(MAIN, 1, "hours", "")
    assert opened(BAKERY, day=1).problem.stops[0].windows == ((540, 660),)


def test_an_export_comes_back_unchanged_and_serves_as_a_file_of_customers(tmp_path):
    add(FULL)
    path, other = tmp_path / "customers.csv", new_book("Other")
    assert export_customers(MAIN, path) == 1
    assert "'=1+1" in path.read_text("utf-8")
    assert import_customers(MAIN, path).changes == []
    import_customers(other, path)
    assert customers_in(other)[0].facts == {**FULL.facts, "address": ("1 Fern Way, Berlin",)}
    (stop,) = Lists(tmp_path).read("id,customer\n1,K1", customers=path).problem.stops
    assert (stop.position, stop.week) == (FULL.kept["position"], FULL.kept["hours"])


def test_a_cancelled_import_changes_nothing(tmp_path):
    add(FULL)
    path, answers = Lists(tmp_path).write("customer no,service\nK1,5\nK2,5"), iter([False, True])
    with pytest.raises(Cancelled):
        import_customers(MAIN, path, Job(should_stop=lambda: next(answers)))
    assert customers_in() == [FULL]


def test_an_import_passes_over_what_it_cannot_read_and_says_so(tmp_path):
    path = Lists(tmp_path).write("customer no,name,service,notes\nK1,Bakery,ten,Ring\n,Nobody,5,x")
    imported = import_customers(MAIN, path)
    assert [customer.kept for customer in customers_in()] == [{"notes": "Ring"}]
    assert [notice.level for notice in imported.notices] == ["error", "warning"]
    with pytest.raises(InputError, match="cannot be kept"):
        import_customers(MAIN, Lists(tmp_path).write("id,crates\n1,2"))

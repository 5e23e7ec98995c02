import datetime

import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication, QInputDialog, QLineEdit

from solver.model.position import LatLon
from tests.support.hands import LEFT
from tests.support.lists import Lists
from vrptw_gui.importing import dialog as dialog_module
from vrptw_gui.importing import import_list, opening
from vrptw_gui.importing.dialog import ImportDialog
from vrptw_gui.ui.theme import colours

CLEAN = "id\ttype\tlat\tlon\tload\nD\tdepot\t52.5\t13.4\nA\t\t52.6\t13.5\t2\nB\t\t52.4\t13.6\t3"
NO_DEPOT = "id,lat,lon,Faff\nA,52.6,13.5,7\nB,52.4,13.6,9"


@pytest.fixture
def run(qtbot, monkeypatch):
    """Imports `source`, with each step done in the open dialog before Import is clicked."""

    def run(source, *steps, into=None):
        def use(dialog):
            dialog.show()
            dialog.activateWindow()
            qtbot.waitUntil(dialog.isActiveWindow)
            for step in steps:
                step(dialog)
                qtbot.waitUntil(lambda: not dialog.is_reading)
            qtbot.mouseClick(dialog.import_button, LEFT)
            qtbot.waitUntil(lambda: not dialog.is_reading)
            result = dialog.result()
            dialog.reject()
            return result

        monkeypatch.setattr(ImportDialog, "exec", use)
        return import_list(None, source, into)

    return run


def pick(qtbot, text):
    menu = QApplication.activePopupWidget()
    action = next(action for action in menu.actions() if action.text() == text)
    qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())


def test_the_customer_s_code_is_shown_as_that_and_can_be_declined(run):
    source, seen = "id,Customer no,lat,lon\nDepot,,52.5,13.4\nA,K17,52.6,13.5", []

    def look(dialog):
        said = any("Customer no" in notice.message for notice in dialog.model.preview.notices)
        seen.append((dialog.model.headerData(2, Qt.Orientation.Horizontal), said))

    def decline(dialog):
        dialog.cells.role_chosen.emit("Customer no", "extra")

    assert run(source, look).stops[0].customer == "K17"
    assert run(source, decline, look).stops[0].customer == ""
    assert seen == [("Customer no\nCustomer's code", False), ("Customer no\nKeep as text", True)]


def test_a_clean_list_takes_one_click(run, qtmodeltester):
    def look(dialog):
        qtmodeltester.check(dialog.model)
        qtmodeltester.check(dialog.notices.model())
        assert dialog.summary.text() == "2 stops · 1 depot"
        assert dialog.model.index(1, 0).data() == "any time · 2"
        x, y = dialog.map.pixels()[1]
        assert dialog.map.grab().toImage().pixelColor(round(x), round(y)) == colours().accent

    assert [place.id for place in run(CLEAN, look).places] == ["D", "A", "B"]


def test_a_benchmark_takes_none(qtbot):
    problem = import_list(None, "DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4")
    assert problem.stops[0].id == "2"


def test_an_unreadable_file_is_explained(qtbot, tmp_path, monkeypatch):
    shown = []
    monkeypatch.setattr(opening, "show_error", lambda _, text: shown.append(text))
    assert import_list(None, tmp_path / "gone.csv") is None
    assert "does not exist" in shown[0]


def test_a_role_and_a_depot_are_remembered_for_the_same_headers(run, qtbot):
    def choose_role(dialog):
        header = dialog.cells.horizontalHeader()
        spot = QPoint(header.sectionViewportPosition(4) + 20, 30)
        qtbot.mouseClick(header.viewport(), LEFT, pos=spot)
        pick(qtbot, "Service time")

    def type_depot(dialog):
        qtbot.keyClicks(dialog.bar.depot, "52.5, 13.4")
        qtbot.keyClick(dialog.bar.depot, Qt.Key.Key_Return)
        assert dialog.isVisible()

    today = run(NO_DEPOT, choose_role, type_depot)
    assert ([s.service for s in today.stops], today.depots[0].position) == (
        [7, 9],
        LatLon(52.5, 13.4),
    )
    assert run(NO_DEPOT) == today


def test_a_missing_depot_is_asked_for(run, qtbot, monkeypatch):
    def click_map(dialog):
        qtbot.mouseClick(dialog.map, LEFT)

    monkeypatch.setattr(dialog_module, "confirm", lambda *_: False)
    assert run(NO_DEPOT) is None
    position = run(NO_DEPOT, click_map).depots[0].position
    assert (position.lat, position.lon) == pytest.approx((52.5, 13.55), abs=0.01)


def test_a_row_can_be_made_the_depot(run, qtbot):
    def choose_row(dialog):
        dialog.cells.setCurrentIndex(dialog.model.index(1, 1))
        dialog.cells.contextMenuEvent(
            QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, QPoint(), QPoint())
        )
        pick(qtbot, "This row is the depot")

    assert [place.id for place in run(NO_DEPOT, choose_row).places] == ["B", "A"]


def test_a_bad_cell_is_fixed_kept_or_left_out(run, qtbot):
    bad = CLEAN.replace("\t2", "\ttwo")

    def fix(dialog):
        first = dialog.notices.visualRect(dialog.notices.model().index(0))
        qtbot.mouseClick(dialog.notices.viewport(), LEFT, pos=first.center())
        assert dialog.cells.currentIndex().data() == "two"
        dialog.cells.setFocus()
        qtbot.keyClick(dialog.cells, Qt.Key.Key_4)
        assert dialog.cells.findChild(QLineEdit).text() == "4"

    def leave_out(dialog):
        qtbot.keyClick(dialog.offers.boxes["keep_bad_rows"], Qt.Key.Key_Space)

    def undo(dialog):
        qtbot.keyClick(dialog, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)

    assert run(bad, fix).stops[0].demand == {"load": 4}
    assert [stop.id for stop in run(bad, leave_out).stops] == ["B"]
    assert run(bad, leave_out, undo).stops[0].unread == {"demand:load": "two"}


def test_several_days_need_a_choice(run, qtbot):
    text = "id,x,y,date\nDepot,0,0,\nA,1,1,2027-03-01\nB,2,2,2027-03-04"
    assert run(text) is None
    problem = run(text, lambda dialog: dialog.bar.date.setCurrentIndex(1))
    assert (problem.date, [s.id for s in problem.stops]) == (datetime.date(2027, 3, 4), ["B"])


def test_another_sheet(run, tmp_path):
    book = openpyxl.Workbook()
    for name in ("Mon", "Tue"):
        sheet = book.create_sheet(name)
        for row in (["id", "x", "y"], ["Depot", 0, 0], [name, 1, 1]):
            sheet.append(row)
    book.save(path := tmp_path / "week.xlsx")
    assert run(path, lambda dialog: dialog.bar.sheet.setCurrentText("Tue")).stops[0].id == "Tue"


def test_another_encoding(run, tmp_path, monkeypatch):
    path = Lists(tmp_path).write("id,x,y\nDepot,0,0\nPeč,1,1".encode("cp1250"))
    problem = run(path, lambda dialog: dialog.bar.encoding.setCurrentText("Windows-1250"))
    assert problem.stops[0].id == "Peč"
    path.write_bytes("id,x,y\nDepot,0,0\nééé,1,1".encode() + b"\n\xe9,2,2")
    monkeypatch.setattr(QInputDialog, "getItem", lambda *_: ("Windows-1252", True))
    assert run(path).stops[1].id == "é"


def test_a_second_list_loses_no_order_to_a_guessed_depot(run):
    day = run(CLEAN)
    problem = run("id,lat,lon,load\nC,52.3,13.3,0\nA,52.2,13.2,1", into=day)
    assert [place.id for place in problem.places] == ["D", "A", "B", "C", "A (2)"]


ORDERS = (
    "id,type,item,qty,status,notes,lat,lon\nD,depot,,,,,52.5,13.4\n"
    "A,,Oat,2,paid,before 10:00,52.6,13.5\nA,,Rye,3,,,,\nB,,Oat,1,cancelled,,52.4,13.6"
)


def test_cancelled_orders_and_times_in_notes_are_offered_only_where_they_occur(run, qtbot):
    def tick(field):
        return lambda dialog: qtbot.keyClick(dialog.offers.boxes[field], Qt.Key.Key_Space)

    def look(dialog):
        shown = [name for name, box in dialog.offers.boxes.items() if box.isVisible()]
        assert shown == ["skip_cancelled", "times_from_notes"]
        read_as = [dialog.model.index(row, 0).data() for row in (2, 3)]
        assert read_as == ["Added to row 3", "Left out"]

    def look_at_clean(dialog):
        assert not dialog.offers.isVisible()

    assert [stop.windows for stop in run(ORDERS).stops] == [(), ()]
    (stop,) = run(ORDERS, tick("skip_cancelled"), tick("times_from_notes"), look).stops
    assert (stop.id, stop.demand["qty"], stop.windows[0].end) == ("A", 5, 600)
    run(CLEAN, look_at_clean)


def test_one_fault_in_many_rows_is_listed_once_and_marked_in_each(run):
    def look(dialog):
        (error,) = [n for n in dialog.notices.model().notices if n.level == "error"]
        assert "8 more rows: 6–13" in error.message
        assert dialog.model.index_of(13, "load").data(Qt.ItemDataRole.DecorationRole)

    run(CLEAN + "".join(f"\nS{n}\t\t52.5\t13.5\tbox {n}" for n in range(9)), look)


def test_the_depot_may_be_typed_as_an_address_and_is_remembered(run, qtbot):
    def type_address(dialog):
        qtbot.keyClicks(dialog.bar.depot, "1 Elm St, Exampleton")
        qtbot.keyClick(dialog.bar.depot, Qt.Key.Key_Return)

    for steps in ([type_address], []):
        problem = run(NO_DEPOT, *steps)
        assert problem.address_of(problem.depots[0]) == "1 Elm St, Exampleton"

"""Sorting, searching, selecting, adding, deleting and the clipboard."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QContextMenuEvent, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QInputDialog

from solver.model.window import Window
from solver.model.wording import UNITS
from solver.project.project import Project
from tests.support.editing import cell, click_cell, enter
from tests.support.hands import CTRL, LEFT, SHIFT, keys, press, type_text
from tests.support.modal_dialogs import answering
from tests.support.small_days import small_day, with_stop
from vrptw_gui.panels.editor.clipboard import block_text, read_block
from vrptw_gui.panels.editor.window_dialog import WindowDialog


def click_title(page, column_key):
    titles, place = page.view.horizontalHeader(), page.model.place_of(column_key)
    QTest.mouseClick(
        titles.viewport(), LEFT, pos=QPoint(titles.sectionViewportPosition(place) + 12, 8)
    )


def has_writing(widget):
    image = widget.grab(QRect(0, 0, widget.width(), 18)).toImage()
    return any(image.pixelColor(x, 11).lightness() < 128 for x in range(image.width()))


def paste(text):
    QGuiApplication.clipboard().setText(text)
    keys("Ctrl+V")


def action_named(actions, text):
    return next(action for action in actions if action.text() == text)


def test_the_models_keep_qt_s_rules(editor, document, qtmodeltester):
    for page in (editor.stops, editor.vehicles, editor.depots):
        qtmodeltester.check(page.model)
        document.edit("", with_stop(document.project, "a", skills=("cold",), demand={"m3": 1}))
        document.edit("", page.model.table.with_row_added(document.project))
        page.model.search("a")
        document.undo_stack.setIndex(0)


@pytest.mark.parametrize("twelve_hour", [False, True])
def test_name_window_and_load_are_in_sight_at_400_pixels(editor, stops, document, twelve_hour):
    UNITS.twelve_hour = twelve_hour
    document.open(small_day())
    window = cell(stops, "b", "windows")
    assert (
        stops.view.visualRect(window).width()
        > editor.fontMetrics().horizontalAdvance(window.data()) + 12
    )
    editor.resize(400, 300)
    QApplication.processEvents()
    for column in ("name", "windows", "demand:kg"):
        area = stops.view.visualRect(cell(stops, "a", column))
        assert stops.view.viewport().rect().contains(area)


def test_the_name_stays_in_sight_as_the_arrows_cross_every_column(vehicles):
    for column in vehicles.model.all_columns:
        vehicles.model.show_column(column.key)
    click_cell(vehicles, "Van", "name")
    view, handles = vehicles.view, vehicles.view.verticalHeader()
    for _ in vehicles.model.columns:
        keys("Right")
        assert view.viewport().rect().contains(view.visualRect(view.currentIndex()))
    assert has_writing(handles)
    keys("Home")
    assert not has_writing(handles)


def test_keys_in_the_search_line_leave_the_rows_alone(stops, document):
    document.selection.select(["a"])
    stops.search.setFocus()
    keys("Del", "Ctrl+Del", "Backspace")
    assert document.undo_stack.count() == 0


def test_a_title_sorts_up_down_and_back(stops, document):
    click_cell(stops, "b", "name")
    orders = []
    for column in ("demand:kg", "demand:kg", "demand:kg", "name", "windows"):
        click_title(stops, column)
        orders.append("".join(stops.model.keys()))
    assert orders == ["ecdab", "badce", "abcde", "cabed", "dcabe"]
    assert document.selection.stops == ("b",)
    assert stops.view.selected_rows() == [3]
    enter(stops, "c", "windows", "17-18")
    assert "".join(stops.model.keys()) == "dcabe", "an edit leaves its row in place"


@pytest.mark.parametrize(
    ("text", "found"), [("CAFE", "b"), ("shop 9:35", "d"), ("0123", "a"), ("van 2 deli", "c")]
)
def test_search_looks_in_every_column(stops, document, text, found):
    stops.view.setFocus()
    keys("Ctrl+F")
    type_text(text)
    assert stops.model.keys() == [found]
    keys("Return")
    type_text("7-8")
    keys("Return")
    assert document.problem.stop_by_id[found].windows == ((420, 480),)
    keys("Ctrl+F", "Esc")
    assert len(stops.model.keys()) == 5


def test_the_selection_is_shared_both_ways(editor, stops, document):
    click_cell(stops, "b", "name")
    click_cell(stops, "d", "name", CTRL)
    assert document.selection.stops == ("b", "d")
    document.selection.select(["e", "a"])
    assert stops.view.selected_rows() == [0, 4]
    document.selection.select(vehicles=["Van 2"])
    assert (stops.view.selected_rows(), editor.vehicles.view.selected_rows()) == ([], [0])


def test_a_row_is_added_and_named_by_keyboard_even_during_a_search(stops, document):
    stops.search.setText("bakery")
    click_cell(stops, "a", "name")
    keys("Ins")
    type_text("Florist")
    keys("Return")
    assert (document.problem.stops[-1].id, document.problem.stops[-1].name) == ("1", "Florist")
    assert "Florist has no position" in stops.notices.item(0).text()


def test_delete_clears_cells_but_removes_whole_rows(stops, document):
    click_cell(stops, "a", "windows")
    keys("Shift+Down", "Del")
    assert [stop.windows for stop in document.problem.stops[:2]] == [(), ()]
    keys("Shift+Space", "Del")
    assert stops.model.keys() == ["c", "d", "e"]
    assert document.plan.routes == {"Van 2": ("c", "d")}
    document.undo_stack.setIndex(0)
    assert (document.project, len(stops.model.keys())) == (small_day(), 5)


def test_a_right_click_offers_the_commands_of_stops_and_of_cells(stops, document):
    click_cell(stops, "b", "name")
    point = stops.view.visualRect(stops.view.currentIndex()).center()
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, stops.view.mapToGlobal(point))
    QApplication.sendEvent(stops.view.viewport(), event)
    menu = QApplication.activePopupWidget()
    action_named(menu.actions(), "Move to Unserved").trigger()
    action_named(menu.actions(), "Clear").trigger()
    menu.close()
    assert (document.plan.routes["Van 1"], document.problem.stops[1].name) == (("a",), "")


def test_copy_and_fill_down(stops, document):
    click_cell(stops, "a", "windows")
    click_cell(stops, "b", "demand:kg", SHIFT)
    keys("Ctrl+C", "Ctrl+D")
    assert QGuiApplication.clipboard().text() == "09:00–11:00\t4\n10:00–12:00\t12\n"
    filled = document.problem.stop_by_id["b"]
    assert (filled.windows, filled.demand) == (((540, 660),), {"kg": 4})
    click_cell(stops, "e", "name")
    keys("Ctrl+D", "Up", "Ctrl+X")
    assert [stop.name for stop in document.problem.stops[3:]] == ["", "Shop 10"]


def test_a_block_from_a_spreadsheet_adds_rows_and_keeps_bad_cells_to_fix(stops, document):
    click_cell(stops, "e", "name")
    paste('"Two\nlines"\t9-10\t5\r\nNew\tsoonish\t6\r\n')
    changed, added = document.problem.stops[4:]
    assert (changed.name, changed.windows, changed.demand) == (
        "Two\nlines",
        ((540, 600),),
        {"kg": 5},
    )
    assert (added.name, added.demand, added.unread) == ("New", {"kg": 6}, {"windows": "soonish"})
    assert document.undo_stack.count() == 1


def test_one_pasted_value_fills_the_selection(stops, document):
    click_cell(stops, "a", "service")
    click_cell(stops, "d", "service", CTRL)
    paste("5\n")
    assert [stop.service for stop in document.problem.stops] == [5, 20, 20, 5, 20]


def test_a_bad_paste_into_the_fleet_names_its_cell_and_changes_nothing(vehicles, document):
    click_cell(vehicles, "Van", "name")
    with answering("OK") as said:
        paste("Van\t4\nLorry\tmany")
    assert said[0].startswith("Lorry, Count:")
    assert document.project == small_day()


@pytest.mark.parametrize("twelve_hour", [False, True])
def test_a_copied_table_rebuilds_its_stops(stops, document, twelve_hour):
    UNITS.twelve_hour = twelve_hour
    day = with_stop(small_day(), "a", service=2.5, name="=1+1", windows=(Window(1380, 1560),))
    document.open(day)
    click_cell(stops, "a", "id")
    keys("Ctrl+A", "Ctrl+C")
    assert "\t'=1+1\t" in QGuiApplication.clipboard().text()
    document.edit("", replace(day, problem=replace(day.problem, stops=day.problem.stops[1:2])))
    click_cell(stops, "b", "id")
    keys("Ctrl+V")
    assert document.problem.stops == day.problem.stops


@given(st.lists(st.lists(st.text("a\"'=+-1 \t\n,"), min_size=2, max_size=2), min_size=1))
def test_any_block_survives_the_clipboard(block):
    assert read_block(block_text(block)) == block


def test_quotes_that_belong_to_a_cell_stay():
    assert read_block('"Joe\'s" Bar\t1\n"Open\t2') == [['"Joe\'s" Bar', "1"], ['"Open', "2"]]


def test_unused_columns_hide_until_they_are_asked_for_or_used(stops, document):
    assert stops.model.place_of("priority") is stops.model.place_of("skills") is None
    stops.column_menu.aboutToShow.emit()
    action_named(stops.column_menu.actions(), "Priority").trigger()
    document.edit("", with_stop(document.project, "a", skills=("cold",)))
    assert [column.key for column in stops.model.columns][5:7] == ["priority", "skills"]


def test_a_new_load_gets_a_column_for_stops_and_for_vehicles(editor, document, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: (" pallets ", True))
    action_named(editor.menu_actions(), "Add a load…").trigger()
    assert editor.vehicles.model.place_of("capacity:pallets")
    enter(editor.stops, "a", "demand:pallets", "2")
    assert document.problem.stops[0].demand == {"kg": 4, "pallets": 2}
    assert "no capacity for “pallets”" in editor.vehicles.notices.item(0).text()


def test_an_empty_day_offers_a_way_to_start(editor, document):
    document.open(Project())
    for place, offer in enumerate(("Add a stop", "Describe the vehicles", "Add a depot")):
        editor.tabs.setCurrentIndex(place)
        press(editor.page, offer)
        assert editor.page.view.hasFocus() and editor.page.model.rowCount() == 1


def test_a_list_pasted_into_no_cell_goes_through_the_import_dialog(editor, document, monkeypatch):
    lists = {"Name\tX\tY": small_day().problem}
    monkeypatch.setattr(
        "vrptw_gui.panels.editor.cell_commands.import_list", lambda _, text, into: lists[text]
    )
    document.open(Project())
    QGuiApplication.clipboard().setText("Name\tX\tY")
    press(editor.page, "Paste a list")
    assert editor.stops.model.keys() == list("abcde")


def test_a_tooltip_shows_markup_as_text(stops, document):
    document.edit("", with_stop(document.project, "a", name="<b>A name too long for its cell</b>"))
    assert "&lt;b&gt;" in cell(stops, "a", "name").data(Qt.ItemDataRole.ToolTipRole)


@pytest.mark.parametrize(
    ("choice", "text", "first", "anytime"),
    [
        (0, "13-14", (780, 840), ((780, 840),)),
        (1, "1 h", (600, 720), ()),
        (2, "10 h", (0, 60), ()),
        (3, "15", (525, 675), ()),
        (4, "15", (525, 660), ()),
        (5, "15", (540, 675), ()),
    ],
)
def test_the_windows_of_many_stops_change_at_once(stops, document, choice, text, first, anytime):
    document.selection.select(["a", "d"])
    stops.view.setFocus()
    keys("Ctrl+T")
    dialog = stops.window().findChild(WindowDialog)
    dialog.change.setCurrentIndex(choice)
    QTest.keyClicks(dialog.entry, text)
    assert document.shown.problem.stops[0].windows == (first,), "it is previewed"
    QTest.keyClick(dialog.entry, Qt.Key.Key_Return)
    assert [document.problem.stop_by_id[s].windows for s in "ad"] == [(first,), anytime]
    assert document.undo_stack.count() == 1


def test_the_window_dialog_explains_and_cancels(editor, document):
    document.selection.select(["b"])
    dialog = WindowDialog(document, editor)
    dialog.open()
    QTest.keyClicks(dialog.entry, "8-9")
    assert dialog.outcome.text() == "This breaks the plan in 1 place."
    QTest.keyClicks(dialog.entry, "x\r")
    assert dialog.isVisible() and "8-9x" in dialog.outcome.text()
    QTest.keyClick(dialog.entry, Qt.Key.Key_Backspace)
    QTest.keyClick(dialog.entry, Qt.Key.Key_Escape)
    assert document.shown is document.schedule and document.undo_stack.count() == 0

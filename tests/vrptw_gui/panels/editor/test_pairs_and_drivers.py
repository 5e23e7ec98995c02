from dataclasses import replace

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QMenu

from tests.support.editing import enter
from tests.support.hands import press
from tests.support.small_days import small_day, with_stop
from vrptw_gui.base.new_day import new_project
from vrptw_gui.panels.editor import commands
from vrptw_gui.panels.editor.driving_dialog import DrivingDialog
from vrptw_gui.planning.choices import ObjectiveChoice


def command(editor, text):
    return next(action for action in editor.menu_actions() if action.text() == text)


def link(editor, document, direction):
    document.selection.select(["a", "b"])
    menu = next(menu for menu in editor.findChildren(QMenu) if menu.title() == "Link as a pair")
    menu.aboutToShow.emit()
    menu.actions()[direction].trigger()


def shown_keys(page):
    return {column.key for column in page.model.columns}


def test_columns_come_out_once_they_are_used(editor, document):
    assert not {"kind", "pair", "pickup:kg", "area"} & shown_keys(editor.stops)
    assert "max_trips" not in shown_keys(editor.vehicles)
    link(editor, document, 0)
    assert {"kind", "pair"} <= shown_keys(editor.stops)


def test_two_stops_are_linked_either_way_and_unlinked(editor, document):
    assert not command(editor, "Link as a pair").isEnabled()
    link(editor, document, 1)
    problem = document.problem
    assert [stop.id for stop in problem.order_of(problem.stops[0])] == ["b", "a"]
    document.selection.select(["a"])
    command(editor, "Unlink the pair").trigger()
    assert [(s.pair, s.demand["kg"]) for s in document.problem.stops[:2]] == [("", 12), ("", 12)]


def test_deleting_one_end_deletes_both_and_says_so(editor, document, announcements):
    link(editor, document, 0)
    commands.delete_rows(editor.stops.model, [1])
    assert [stop.id for stop in document.problem.stops] == ["c", "d", "e"]
    assert "Both ends" in announcements[-1]


def test_a_copy_of_a_pair_is_another_pair(editor, document):
    link(editor, document, 0)
    stops = document.problem.stops
    copies = [replace(stop, id=f"{stop.id}2") for stop in stops[:2]]
    problem = editor.stops.model.table.with_rows(document.project, [*stops, *copies]).problem
    assert (problem.partner_of["a"].id, problem.partner_of["a2"].id) == ("b", "b2")


def test_an_amount_to_collect_goes_with_its_load(stops, document):
    stops.reveal_column("pickup:kg")
    enter(stops, "a", "pickup:kg", "7")
    assert document.problem.stops[0].pickup == {"kg": 7}
    stops.column_menu.aboutToShow.emit()
    next(action for action in stops.deletion_menu.actions() if action.text() == "kg").trigger()
    assert document.problem.loads == ()


def test_a_lists_own_column_of_areas_is_edited_with_the_field(stops, document):
    document.open(with_stop(small_day(), "a", area="Hill", extra={"Zone": "Hill"}))
    assert "extra:Zone" not in shown_keys(stops)
    enter(stops, "b", "area", "Port")
    assert (document.problem.stops[1].area, document.problem.stops[1].extra["Zone"]) == (
        "Port",
    ) * 2


def test_renaming_keeps_usual_vehicles_and_drivers(vehicles, document):
    day = with_stop(small_day(), "a", usual_vehicle="van 2")
    document.open(with_stop(day, "b", usual_vehicle="Bo"))
    vehicles.reveal_column("driver")
    enter(vehicles, "Van", "driver", "Al; Bo")
    enter(vehicles, "Van", "driver", "Al; Bob")
    enter(vehicles, "Van", "name", "Lorry")
    assert [stop.usual_vehicle for stop in document.problem.stops[:2]] == ["Lorry 2", "Bob"]


def test_trips_may_have_no_limit(vehicles, document):
    vehicles.reveal_column("max_trips")
    for text, trips in (("3", 3), ("no limit", None), ("1", 1)):
        enter(vehicles, "Van", "max_trips", text)
        assert document.problem.fleet[0].max_trips == trips


def test_a_preset_sets_the_driving_rules(editor, document):
    command(editor, "Driving rules…").trigger()
    dialog = editor.findChild(DrivingDialog)
    dialog.preset.setCurrentText("United States")
    press(dialog, "OK")
    kind = document.problem.fleet[0]
    assert (kind.drive_limit, kind.drive_rest, kind.max_driving) == (480, 30, 660)


def test_the_driving_rules_of_the_planners_country_come_first(editor, monkeypatch):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale("ja_JP"))
    command(editor, "Driving rules…").trigger()
    dialog = editor.findChild(DrivingDialog)
    assert dialog.preset.currentText() == "Japan"
    dialog.reject()


def test_a_new_day_aims_for_time_until_its_fleet_has_costs(vehicles, document):
    benchmark = small_day(clock=False).problem
    assert (new_project(benchmark).problem, new_project(benchmark).settings.objective) == (
        benchmark,
        None,
    )
    document.open(new_project(small_day().problem))
    assert (document.project.settings.objective, document.problem.rules.margin) == ("time", 5)
    vehicles.reveal_column("fixed_cost")
    enter(vehicles, "Van", "fixed_cost", "50")
    assert document.project.settings.objective == "cost"
    assert new_project(document.problem).settings.objective == "cost"


def test_an_objective_that_the_planner_chose_outlasts_the_first_costs(vehicles, document, qtbot):
    document.open(new_project(small_day().problem))
    qtbot.addWidget(choice := ObjectiveChoice(document))
    choice.activated.emit(choice.currentIndex())
    vehicles.reveal_column("fixed_cost")
    enter(vehicles, "Van", "fixed_cost", "50")
    assert (document.problem.has_costs, document.project.settings.objective) == (True, "time")

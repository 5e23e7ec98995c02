"""Half past ten on a generated day: a van breaks down, a door stays shut, an order comes in."""

import random
from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog

from solver import Depot, LatLon, Plan, Problem, Stop, VehicleType
from solver.model.settings import SearchSettings
from solver.project.project import Project
from solver.project.storage import load_project, save_project
from tests.support.days_under_way import check_replan
from tests.support.hands import PATIENCE_MS
from tests.support.modal_dialogs import answering, in_dialog
from vrptw_gui.document.edits import without_stops
from vrptw_gui.document.moves import commit_move, try_move

NOW = 10 * 60 + 30


def tuesday():
    draw = random.Random(2)

    def near():
        return LatLon(52.37 + draw.uniform(-0.02, 0.02), 9.73 + draw.uniform(-0.03, 0.03))

    stops = [
        Stop(f"K{n}", near(), name=f"Café {n}", demand={"kg": 5}, service=25) for n in range(24)
    ]
    vans = VehicleType("Van", count=3, capacity={"kg": 60}, shift=(480, 960), max_trips=2)
    problem = Problem(stops, [Depot("Yard", LatLon(52.37, 9.73))], [vans], name="Tuesday")
    plan = Plan({f"Van {n + 1}": [stop.id for stop in stops[n::3]] for n in range(3)})
    return Project(problem, plan, settings=SearchSettings(iterations=200, threads=1))


class Desk:
    def __init__(self, qtbot, app):
        self.qtbot, self.window, self.document = qtbot, app.window, app.document
        self.document.open(tuesday())
        self.workspace = self.window.workspace
        self.bar, self.commands = self.workspace.under_way, self.workspace.routes.commands.progress

    def start(self, time="10:30"):
        def answer(dialog):
            dialog.setTextValue(time)
            dialog.accept()

        in_dialog(self.bar.action.trigger, answer)

    def choose(self, button, *path):
        menu = button.menu()
        menu.aboutToShow.emit()
        for text in path:
            action = next(each for each in menu.actions() if text in each.text())
            menu = action.menu()
        assert action.isEnabled()
        action.trigger()

    def replan(self, how=None):
        with self.qtbot.waitSignal(self.window.planner.finished, timeout=20 * PATIENCE_MS):
            (how or self.bar.replan.click)()


@pytest.fixture
def desk(qtbot, app):
    return Desk(qtbot, app)


def test_the_breakdown_changes_one_driver_and_only_that_sheet_is_printed(
    desk, tmp_path, monkeypatch
):
    document, morning = desk.document, desk.document.project
    assert not desk.bar.isVisible() and not desk.commands.done.isVisible()
    desk.start()
    desk.choose(desk.bar.report, "Broken down", "Van 1")
    before = document.schedule
    stranded = {stop.id for stop in before.unserved_stops}
    assert stranded == set(morning.plan.routes["Van 1"][-len(stranded) :]) and len(stranded) < 5
    desk.replan(desk.window.commands.plan.trigger)
    check_replan(before, document.schedule)
    (helper,) = {document.plan.vehicle_of[stop] for stop in stranded}
    assert not document.schedule.violations
    assert desk.bar.label.text().endswith(f"To be told: {helper}")

    def to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "new.pdf"))
        return QPrintDialog.DialogCode.Accepted

    def print_it(dialog):
        dialog.form.parts["maps"].setChecked(False)
        dialog.go.click()

    monkeypatch.setattr(QPrintDialog, "exec", to_file)
    in_dialog(desk.bar.print.click, print_it)
    pages = PdfReader(tmp_path / "new.pdf").pages
    text = " ".join(word for page in pages for word in page.extract_text().split())
    assert "Goods from Van 1" in text and helper in text
    assert ({"Van 2", "Van 3"} - {helper}).pop() not in text
    assert "To be told" not in desk.bar.label.text() and not desk.bar.print.isVisible()

    save_project(tmp_path / "day.junro", document.project)
    assert load_project(tmp_path / "day.junro") == document.project
    document.undo_stack.setIndex(0)
    assert document.project == morning and not desk.bar.isVisible()


def test_drivers_are_named_and_a_broken_van_s_day_is_not_compared(desk):
    problem = desk.document.problem
    fleet = [replace(problem.fleet[0], driver="Ito; Sato")]
    rules = replace(problem.rules, balance="stops")
    desk.document.edit_problem("Drivers", replace(problem, fleet=fleet, rules=rules))
    desk.start()
    desk.choose(desk.bar.report, "Broken down", "Van 1 (Ito)")
    assert desk.workspace.routes.spread.text() == "Days run from 8 to 8 stops"
    last = [desk.document.plan.routes[van][-1] for van in ("Van 2", "Van 3")]
    desk.document.edit_problem("Cancel", without_stops(desk.document.problem, last))
    assert desk.bar.label.text().endswith("Van 2 (Sato), Van 3")


def test_no_command_rewrites_the_past(desk):
    desk.start()
    document, begun, before = desk.document, desk.document.project, desk.document.schedule
    commit_move(document, try_move(document.schedule, ["K0"], "Van 2"))
    assert "already happened" in desk.workspace.outcome.label.text()
    desk.window.commands.clear.trigger()
    document.edit_problem("Delete", without_stops(document.problem, ["K1"]))
    document.edit("Restore a scenario", tuesday())
    assert document.project == begun
    desk.replan(desk.window.commands.improve.trigger)
    check_replan(before, document.schedule)
    assert document.schedule.distance <= before.distance


def test_nothing_hopeless_is_offered_for_a_stop_that_is_over(desk, qtbot):
    desk.start()
    routes, stops = desk.workspace.routes, desk.document.plan.routes["Van 1"]
    for stop, offered in (stops[-1], True), (stops[1], False):
        desk.document.selection.select([stop])
        assert routes.commands.reloads.add.isEnabled() == offered
    desk.commands.failed.trigger()
    qtbot.waitUntil(lambda: "try again" in routes.advice.status.text(), timeout=PATIENCE_MS)


def test_the_next_day_s_table_starts_at_the_top(desk):
    bar = desk.workspace.editor.stops.view.verticalScrollBar()
    desk.document.selection.select(["K23"])
    assert bar.value()
    desk.document.open(tuesday())
    assert not bar.value()


def test_the_time_moves_only_forward_and_the_past_is_greyed(desk, qtbot):
    plain = desk.workspace.timeline.picture()
    desk.start()
    assert desk.workspace.timeline.picture() != plain
    for typed, kept in ("9:00", NOW), ("soon", NOW), ("11:15", 675):
        desk.bar.now.selectAll()
        qtbot.keyClicks(desk.bar.now, typed)
        qtbot.keyClick(desk.bar.now, Qt.Key.Key_Return)
        assert desk.document.problem.under_way.now == kept
    with answering("Forget"):
        desk.choose(desk.bar.more, "Forget")
    assert desk.document.project == tuesday()


def test_a_failed_stop_is_tried_again_or_carried_into_the_next_list(desk, qtbot):
    document = desk.document
    desk.start()
    document.selection.select(["K0", "K1"])
    desk.commands.failed.trigger()
    assert "2 failed" in desk.bar.label.text()
    document.selection.select(["K0"])
    desk.commands.again.trigger()
    desk.replan()
    assert document.plan.vehicle_of["K0"] == "Van 1" and "K1" not in document.plan.vehicle_of
    desk.choose(desk.bar.more, "Carry 1 order")

    day = tuesday().problem
    document.open(Project(replace(day, stops=day.stops[5:], name="Wednesday")))
    qtbot.waitUntil(desk.workspace.carried.isVisible)
    assert "Café 1" in desk.workspace.carried.label.text()
    desk.workspace.carried.buttons[0].click()
    assert document.problem.stops[-1] == day.stops[1]

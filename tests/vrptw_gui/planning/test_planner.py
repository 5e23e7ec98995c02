import threading
from dataclasses import dataclass, replace

import pytest
from PySide6.QtWidgets import QApplication

from solver.base.errors import InputError, Notice
from solver.model.day_rules import Rules
from solver.model.origin import Origin
from solver.model.plan import Locks, Plan
from solver.model.position import XY
from solver.model.settings import SearchSettings
from solver.model.stop import Stop
from solver.model.straight_line import StraightLine
from solver.model.vehicle import VehicleType
from tests.support.hands import PATIENCE_MS, press
from tests.support.small_days import CRISS_CROSS, EAST_AND_WEST, one_street
from tests.support.steered_engine import SteeredEngine
from vrptw_gui.base.new_day import has_own_wishes
from vrptw_gui.document.document import Document
from vrptw_gui.document.edits import with_places, without_stops
from vrptw_gui.planning import progress_plot, search, warming
from vrptw_gui.planning.changes_dialog import ChangesDialog
from vrptw_gui.planning.outcome import OutcomeBanner
from vrptw_gui.planning.planner import Planner
from vrptw_gui.planning.search_status import SearchStatus
from vrptw_gui.ui.tasks import start_task


class Bench:
    def __init__(self, qtbot, engine):
        self.qtbot, self.engine, self.tasks = qtbot, engine, []
        self.document = Document(one_street(settings=SearchSettings(seconds=30)))
        self.planner = Planner(self.document, self.document)
        self.banner = OutcomeBanner(self.document, self.planner)
        self.status = SearchStatus(self.document, self.planner)
        qtbot.addWidget(self.banner)
        qtbot.addWidget(self.status)

    def start_task(self, *arguments):
        self.tasks.append(start_task(*arguments))
        return self.tasks[-1]

    def await_tasks(self):
        """Until the search's threads have ended, and what they found has been delivered."""
        assert all(task.wait(PATIENCE_MS) for task in self.tasks)
        QApplication.processEvents()

    def await_search(self, number):
        self.qtbot.waitUntil(lambda: len(self.engine.calls) == number)
        return self.engine.calls[-1]

    def start(self, replan="everything"):
        number = len(self.engine.calls) + 1
        self.planner.start(replan)
        return self.await_search(number)

    def show(self, plan, seconds=0.0):
        self.engine.find(plan, seconds)
        self.qtbot.waitUntil(lambda: self.document.shown.plan == plan)

    def finish(self, outcome):
        self.engine.finish(outcome)
        self.await_end()

    def await_end(self):
        self.qtbot.waitUntil(lambda: not self.document.searching)


@pytest.fixture
def bench(qtbot, monkeypatch):
    engine = SteeredEngine()
    monkeypatch.setattr(search, "run_search", engine)
    monkeypatch.setattr(warming, "warm_up", lambda *_, **__: None)
    monkeypatch.setattr(warming, "is_compiled", lambda *_, **__: True)
    made = Bench(qtbot, engine)
    monkeypatch.setattr(search, "start_task", made.start_task)
    yield made
    made.planner.cancel()


def test_all_that_a_search_finds_is_one_undo_step(bench):
    bench.start()
    bench.show(CRISS_CROSS)
    bench.finish(EAST_AND_WEST)
    stack = bench.document.undo_stack
    assert (bench.document.schedule.distance, stack.count()) == (80, 1)
    stack.undo()
    assert bench.document.plan == Plan()
    stack.redo()
    assert bench.document.plan == EAST_AND_WEST


def test_stop_keeps_the_best_plan_even_if_it_was_not_shown_yet(bench):
    bench.start()
    bench.show(CRISS_CROSS)
    bench.engine.find(EAST_AND_WEST)
    bench.planner.stop()
    bench.await_end()
    assert bench.document.plan == EAST_AND_WEST


def test_stop_before_any_route_is_found_keeps_the_old_plan(bench):
    bench.document.open(one_street(CRISS_CROSS))
    bench.start()
    bench.planner.stop()
    bench.await_end()
    assert bench.document.plan == CRISS_CROSS


def test_a_search_that_comes_back_to_the_old_plan_leaves_nothing_to_undo_or_save(bench):
    bench.document.open(one_street(EAST_AND_WEST))
    bench.start()
    bench.show(CRISS_CROSS)
    bench.finish(EAST_AND_WEST)
    assert bench.document.undo_stack.count() == 0
    assert bench.document.undo_stack.isClean()
    assert "Nothing changed" in bench.banner.label.text()


def test_a_hand_move_on_the_live_plan_ends_the_search_and_stands(bench):
    document = bench.document
    bench.start()
    bench.show(CRISS_CROSS)
    bench.engine.finish(EAST_AND_WEST)
    moved = document.plan.moved(["a"], "Van 2", 0)
    document.edit_plan("Move", moved)
    bench.await_tasks()
    assert (document.searching, document.plan) == (False, moved)
    document.undo_stack.undo()
    assert document.plan == CRISS_CROSS


def test_after_an_edit_the_search_goes_on_from_the_plan_in_hand(bench):
    document = bench.document
    bench.start()
    bench.show(CRISS_CROSS, seconds=10)
    bench.engine.finish(EAST_AND_WEST)
    document.edit_problem("Delete", without_stops(document.problem, ["d"]))
    call = bench.await_search(2)
    assert (call.replan, call.settings.seconds) == ("improve", 20)
    assert call.current == CRISS_CROSS.without(["d"])
    bench.finish(EAST_AND_WEST.without(["d"]))
    assert "d" not in document.problem.stop_by_id
    assert document.schedule.distance == 60


def test_a_route_locked_during_a_search_is_locked_for_the_rest_of_it(bench):
    bench.start()
    bench.show(CRISS_CROSS)
    locks = Locks(routes=frozenset({"Van 1"}))
    bench.document.edit("Lock", replace(bench.document.project, locks=locks))
    assert bench.await_search(2).locks == locks


def test_an_edit_that_does_not_bear_on_the_plan_survives_and_lets_the_search_run(bench):
    bench.start()
    bench.show(CRISS_CROSS)
    bench.document.edit("Columns", replace(bench.document.project, sheet_columns=("Phone",)))
    bench.finish(EAST_AND_WEST)
    assert len(bench.engine.calls) == 1
    assert (bench.document.plan, bench.document.project.sheet_columns) == (
        EAST_AND_WEST,
        ("Phone",),
    )


@pytest.mark.parametrize(
    "interrupt", [lambda d: d.undo_stack.undo(), lambda d: d.open(one_street())]
)
def test_undoing_or_opening_ends_the_search(bench, interrupt):
    bench.start()
    bench.show(CRISS_CROSS)
    interrupt(bench.document)
    assert (bench.document.searching, bench.document.plan) == (False, Plan())


def test_a_search_does_not_pass_to_the_next_day_that_is_opened(bench):
    bench.start()
    day = one_street()
    bench.document.open(replace(day, problem=without_stops(day.problem, ["a"])))
    assert not bench.document.searching


def test_legs_that_arrive_during_a_search_do_not_split_its_undo_step(bench):
    bench.start()
    bench.show(CRISS_CROSS)
    bench.document.refresh_travel(StraightLine())
    bench.finish(EAST_AND_WEST)
    assert bench.document.undo_stack.count() == 1


def test_a_day_that_no_route_can_serve_says_so(bench):
    bench.start()
    bench.finish(Plan())
    assert "No stop can be served" in bench.banner.label.text()


def test_the_result_waits_for_the_end_of_a_drag(bench):
    document = bench.document
    bench.start()
    bench.show(CRISS_CROSS)
    dragged = document.preview(document.problem, CRISS_CROSS.without(["a"]))
    bench.engine.finish(EAST_AND_WEST)
    bench.await_tasks()
    assert document.shown is dragged
    document.show(None)
    bench.await_end()
    assert document.plan == EAST_AND_WEST


def test_a_plan_found_after_saving_is_unsaved(bench, tmp_path):
    bench.start()
    bench.show(CRISS_CROSS)
    bench.document.mark_saved(bench.document.project, tmp_path / "day.junro")
    assert bench.document.undo_stack.isClean()
    bench.finish(EAST_AND_WEST)
    assert not bench.document.undo_stack.isClean()


@pytest.mark.parametrize("replan", ["everything", "improve", "repair"])
def test_a_replan_says_what_changed(bench, qtmodeltester, replan):
    bench.document.open(one_street(CRISS_CROSS))
    call = bench.start(replan)
    assert (call.replan, call.current) == (replan, CRISS_CROSS)
    bench.finish(EAST_AND_WEST)
    assert bench.banner.label.text() == (
        "2 routes changed · 2 stops changed vehicle · −40.0 km · −40 min of work"
    )
    press(bench.banner, "Show changes")
    table = bench.banner.findChild(ChangesDialog).table
    qtmodeltester.check(table.model())
    first_row = [table.model().index(0, column).data() for column in range(4)]
    assert first_row == ["b", "Another vehicle", "Van 2 · 08:20", "Van 1 · 08:25"]
    table.selectRow(0)
    assert bench.document.selection.stops == ("b",)
    press(bench.banner, "Undo")
    assert bench.document.plan == CRISS_CROSS
    assert bench.banner.isHidden()


def test_changes_are_told_against_the_plan_from_before_the_phone_call(bench):
    bench.document.open(one_street(EAST_AND_WEST))
    problem = bench.document.problem
    a, b = problem.stops[:2]
    kept_early = with_places(problem, [replace(b, windows=[(480, 540)])])
    bench.document.edit_problem("Harmless", kept_early)
    bench.document.edit_problem("Call", with_places(kept_early, [replace(a, windows=[(600, 660)])]))
    assert bench.document.schedule.visit_by_stop["b"].late
    bench.start("repair")
    bench.finish(Plan({**EAST_AND_WEST.routes, "Van 1": ["b", "a"]}))
    press(bench.banner, "Show changes")
    model = bench.banner.findChild(ChangesDialog).table.model()
    told = {model.index(row, 0).data(): model.index(row, 2).data() for row in range(2)}
    assert told == {"a": "Van 1 · 08:10", "b": "Van 1 · 08:25"}


@pytest.mark.parametrize("way_back", ["undo", "restore"])
def test_changes_are_never_told_against_a_plan_that_was_given_up(bench, way_back):
    document, morning = bench.document, Plan({"Van 1": ["a", "b"]})
    document.open(one_street(morning))
    bench.start("repair")
    bench.finish(Plan({"Van 1": ["a", "b"], "Van 2": ["c"]}))
    if way_back == "undo":
        document.undo_stack.undo()
    else:
        document.edit("Restore", one_street(morning))
    bench.start("repair")
    bench.finish(EAST_AND_WEST)
    assert "2 stops fitted in · 1 more vehicle · +40.0 km" in bench.banner.label.text()


def test_a_route_that_lost_a_cancelled_order_is_among_those_to_print_again(bench):
    bench.document.open(one_street(EAST_AND_WEST))
    bench.document.edit_problem("Cancel", without_stops(bench.document.problem, ["d"]))
    bench.start("improve")
    bench.finish(Plan({"Van 1": ["b", "a"], "Van 2": ["c"]}))
    assert bench.banner.label.text().startswith("2 routes changed")
    # The totals had already lost the cancelled order's 20 km, which the search did not save.
    assert bench.banner.label.text().endswith("+0.0 km · +0 min of work")


def test_the_gain_is_the_difference_of_the_totals_as_they_are_shown(bench):
    stops = [Stop("a", XY(10.02, 0)), Stop("b", XY(20.24, 0))]
    van = VehicleType("Van", count=2, fixed_cost=50, cost_per_km=1)
    problem = replace(one_street().problem, stops=stops, fleet=[van])
    bench.document.open(replace(one_street(Plan({"Van 1": "a", "Van 2": "b"})), problem=problem))
    bench.start("improve")
    bench.finish(Plan({"Van 1": "ab"}))
    # From 60.5 km, 61 min and 160.52 to 40.5 km, 40 min and 90.48; the exact gain is 20.04 min.
    gains = "1 vehicle fewer · −20.0 km · −21 min of work · cost −70.04 (−44%)"
    assert bench.banner.label.text().endswith(gains)


def test_a_contradiction_is_shown_instead_of_planning(bench):
    bench.document.edit_problem("Delete", replace(bench.document.problem, depots=()))
    bench.planner.start()
    assert not bench.document.searching
    assert "There is no depot" in bench.banner.label.text()
    with bench.qtbot.waitSignal(bench.banner.depot_wanted):
        press(bench.banner, "Add a depot on the map")


def test_a_repair_that_calls_out_a_vehicle_says_so_and_offers_to_improve(bench):
    bench.document.open(one_street(Plan({"Van 1": ["a", "b"]})))
    bench.start("repair")
    bench.finish(EAST_AND_WEST)
    assert "1 more vehicle" in bench.banner.label.text()
    press(bench.banner, "Improve")
    assert bench.await_search(2).replan == "improve"


def test_remarks_come_gravest_first_without_flags_and_go_with_the_next_edit(bench):
    note = Notice("note", "Choose another (--encoding).")
    bench.document.remarked.emit([note, note, note, Notice("warning", "Look.")])
    lines = bench.banner.label.text().splitlines()
    assert lines == ["Look.", "Choose another.", "Choose another.", "…and 1 more."]
    bench.document.edit_plan("Edit", CRISS_CROSS)
    assert bench.banner.isHidden()


def test_a_refusal_by_the_engine_is_shown(bench):
    bench.start()
    bench.finish(InputError("Too far."))
    assert bench.banner.isVisible()
    assert "Too far." in bench.banner.label.text()


def test_split_merge_offers_the_default_engine_for_a_rule_it_does_not_know(bench):
    day = one_street(settings=SearchSettings(method="split-merge"))
    chilled = replace(day.problem.stops[0], skills=("cold",))
    bench.document.open(replace(day, problem=with_places(day.problem, [chilled])))
    bench.planner.start()
    assert "cannot plan with skills" in bench.banner.label.text()
    press(bench.banner, "Plan with the default engine")
    assert bench.await_search(1).settings.method == "auto"


def test_travel_is_prepared_on_the_solver_thread(bench):
    @dataclass(frozen=True)
    class Fetched(StraightLine):
        thread: int | None = None

        def is_prepared(self, places, profiles):
            return self.thread is not None

        def prepared(self, places, profiles, on_progress=None, should_stop=None):
            return Fetched(thread=threading.get_ident())

    bench.document.edit_problem("Roads", replace(bench.document.problem, travel=Fetched()))
    travel = bench.start().problem.travel
    assert travel.thread not in (None, threading.get_ident())
    bench.finish(EAST_AND_WEST)
    assert bench.document.problem.travel is travel


def test_compiling_is_announced_and_outlives_stop(bench, monkeypatch):
    compiled = threading.Event()
    monkeypatch.setattr(warming, "is_compiled", lambda *_, **__: False)
    monkeypatch.setattr(warming, "warm_up", lambda *_, **__: compiled.wait(10))
    bench.planner.start()
    bench.qtbot.waitUntil(lambda: "as soon as the engine is ready" in bench.status.label.text())
    bench.planner.stop()
    bench.await_end()
    assert bench.planner.warming.compiling
    assert not bench.engine.calls
    compiled.set()
    bench.qtbot.waitUntil(lambda: not bench.planner.warming.compiling)


def test_the_plot_draws_the_progress_until_its_plan_is_gone(bench):
    plot = bench.status.plot
    above_the_bar = plot.rect().adjusted(0, 0, 0, -progress_plot._BAR_HEIGHT)
    blank, no_curve = plot.grab().toImage(), plot.grab(above_the_bar).toImage()
    bench.start()
    bench.show(CRISS_CROSS, seconds=1)
    bench.show(EAST_AND_WEST, seconds=2)
    assert bench.status.label.text() == "Planning… 2 s"
    assert plot.grab(above_the_bar).toImage() != no_curve
    bench.finish(EAST_AND_WEST)
    assert plot.grab(above_the_bar).toImage() != no_curve
    bench.document.undo_stack.undo()
    assert plot.grab().toImage() == blank


def plan_with(bench, plain=EAST_AND_WEST, closes=900, **rules):
    """What the banner and the status line say of a first plan."""
    day = one_street(settings=SearchSettings(seconds=30))
    first = replace(day.problem.stop_by_id["a"], windows=[(480, closes)])
    vans = [VehicleType("Van", count=2, shift=(480, 1080))]
    problem = replace(with_places(day.problem, [first]), fleet=vans, rules=Rules(**rules))
    bench.document.open(replace(day, problem=problem))
    said = []
    bench.document.announced.connect(said.append)
    bench.start()
    bench.finish(replace(EAST_AND_WEST, without_wishes=plain))
    return bench.banner.label.text() if bench.banner.isVisible() else "", said[-1]


def test_the_margin_of_every_new_day_is_priced_in_the_status_line_alone(bench):
    assert plan_with(bench, margin=5) == (
        "",
        "The plan is ready. Time to spare: at no cost. No stop is tight.",
    )


@pytest.mark.parametrize(
    ("day", "words"),
    [
        ({"margin": 10}, "Time to spare: at no cost."),
        ({"margin": 5, "balance": "stops"}, "Time to spare + Even days: at no cost."),
        ({"margin": 5, "plain": Plan({"Van 1": "abcd"})}, "Time to spare: 1 more vehicle"),
    ],
)
def test_a_wish_that_was_asked_for_or_takes_a_vehicle_is_priced_in_the_banner(bench, day, words):
    banner, status = plan_with(bench, **day)
    assert banner.startswith(words)
    assert (bench.banner.property("level"), status) == ("note", "The plan is ready.")


def test_usual_drivers_from_the_book_are_no_wish_of_the_planner_s():
    def day(driver, **taken):
        stop = replace(one_street().problem.stops[0], usual_vehicle=driver)
        return with_places(one_street().problem, [replace(stop, origin=Origin(taken=taken))])

    assert not has_own_wishes(day("Ito", usual_vehicle="Ito"))
    assert has_own_wishes(day("Sato", usual_vehicle="Ito"))
    assert has_own_wishes(day("Ito"))


def test_a_last_resort_is_a_warning(bench):
    banner, _ = plan_with(bench, closes=485, max_late=10)
    assert banner.startswith("As a last resort,")
    assert bench.banner.property("level") == "warning"

from dataclasses import replace

from PySide6.QtCore import QPointF

from solver.model.day_rules import Rules
from solver.model.window import Window
from tests.support.hands import click, drag, hold, let_go
from tests.support.pixels import pixels_of
from tests.support.small_days import two_rounds, two_trips
from tests.support.timeline_rows import feedback, point_at
from vrptw_gui.panels.timeline.details import details
from vrptw_gui.panels.timeline.load_line import load_line
from vrptw_gui.panels.timeline.segments import segments_of
from vrptw_gui.ui.theme import colours

RELOAD = 630  # the middle of Van 1's
EVERYDAY = {"drive", "serve", "wait", "window", "fault", "off_shift"}


def with_rules(project, **rules):
    return replace(project, problem=replace(project.problem, rules=Rules(start="fixed", **rules)))


def said_at(view, row, minutes):
    target = view.chart().target_at(QPointF(point_at(view, row, minutes, 0.35)))
    return details(view.document.shown, target, minutes).splitlines()


def test_a_day_with_trips_is_covered_from_end_to_end_and_waits_for_its_goods(document):
    document.open(with_rules(two_trips(c={"release": 650})))
    segments = segments_of(document.schedule.routes[0])
    assert [s.start for s in segments[1:]] == [s.end for s in segments[:-1]]
    assert [s[:3] for s in segments[4:7]] == [
        ("drive", 570, 620),
        ("wait", 620, 650),
        ("reload", 650, 670),
    ]


def test_the_load_falls_with_deliveries_and_rises_with_returns_and_reloads(document):
    document.open(two_trips(b={"pickup": {"kg": 5}}))
    share = dict(load_line(document.schedule.routes[0]))
    assert [share[time] for time in (480, 520, 570, 640, 690)] == [1, 0.5, 0.25, 0.5, 0]


def test_a_rush_hour_under_a_window_is_not_flat_like_the_hours_off_shift(by_stop, document):
    document.open(with_rules(two_trips(a={"windows": [(480, 900)]}), rush=[(700, 800, 0.5)]))
    image = by_stop.viewport().grab().toImage()

    def shades(minutes):
        at = point_at(by_stop, 0, minutes, 0.35)
        return {image.pixel(at.x() + x, at.y() + y) for x in range(4) for y in range(4)}

    assert len(shades(735)) > len(shades(825)) == 1


def test_hovering_tells_of_reloads_loads_and_rush_hours(view, document):
    document.open(with_rules(two_trips(b={"pickup": {"kg": 5}}), rush=[(700, 800, 0.5)]))
    assert said_at(view, 0, RELOAD)[:4] == [
        "Reloading 10:20–10:40",
        "20 min",
        "Unload 5 kg",
        "Load 10 kg for trip 2",
    ]
    assert said_at(view, 0, 595)[1:] == ["50 min and 50.0 km to D", "On board: 5 kg of 20 kg"]
    assert {"Collect 5 kg", "Van 1, trip 1, stop 2", "Leaves with 5 kg"} < {*said_at(view, 0, 565)}
    rush = said_at(view, 0, 730)
    assert rush[1] == "1 h 10 and 40.0 km to D"
    assert rush[-1] == "Rush hour 11:40–13:20: 50% of the usual speed"


def test_a_stop_is_dropped_on_either_side_of_a_reload(view, document):
    document.open(two_trips())
    hold(view, point_at(view, "d", 515, 0.35), point_at(view, 0, RELOAD - 15))
    assert feedback(view).startswith("Van 1, trip 1, stop 3")
    hold(view, point_at(view, "d", 515, 0.35), point_at(view, 0, RELOAD + 15))
    let_go(view, point_at(view, 0, RELOAD + 15))
    assert (document.plan.routes["Van 1"], document.plan.reloads) == (tuple("abdc"), {"d"})


def test_a_reload_is_picked_moved_and_removed(view, document):
    document.open(two_trips())
    click(view, point_at(view, 0, RELOAD, 0.35))
    assert document.selection.stops == ("c",)
    hold(view, point_at(view, 0, RELOAD, 0.35), point_at(view, 0, 540))
    assert feedback(view) == "Van 1, reload after stop 1 · −20.0 km · −20 min · fits"
    let_go(view, point_at(view, 0, 540))
    assert document.plan.reloads == {"b"}
    drag(view, point_at(view, 0, 560, 0.35), point_at(view, 0, 900))
    assert not document.plan.reloads
    assert document.undo_stack.undoText() == "Remove a reload"


def test_last_resorts_are_marked_as_no_fault_and_explained_only_once_used(timeline, view, document):
    document.open(two_rounds())
    assert (set(timeline.legend.entries), view.load_height) == (EVERYDAY, 0)
    van = {"shift": Window(480, 700), "max_overtime": 60, "drive_limit": 190, "drive_rest": 5}
    day = two_trips(van=van, b={"windows": [Window(480, 555)]}, e={"windows": [Window(480, 562)]})
    document.open(with_rules(day, max_late=10, margin=5, rush=[(800, 900, 0.5)]))
    used = {"reload", "load", "tight", "late", "overtime", "rush", "rest"}
    assert set(timeline.legend.entries) == EVERYDAY | used
    assert not len(pixels_of(view.viewport(), colours().danger))
    for row, minutes, down in ((0, 560, 0.15), (1, 560, 0.15), (0, 720, 0.7)):
        assert len(
            pixels_of(view.viewport(), colours().warning, point_at(view, row, minutes, down))
        )
    assert "5 min late, as allowed" in said_at(view, 0, 565)
    assert "Tight: 2 min to spare" in said_at(view, 1, 565)

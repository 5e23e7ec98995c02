import numpy as np
from PySide6.QtCore import QPointF

from solver.model import dispatch
from solver.model.plan import Plan
from tests.support.hands import drag
from tests.support.pixels import pixels_of
from tests.support.small_days import two_rounds, two_trips, with_a_pair
from vrptw_gui.document.under_way import record
from vrptw_gui.panels.map.details import about_places
from vrptw_gui.panels.map.strokes import dashed
from vrptw_gui.ui.theme import colours, route_qcolor


def test_a_later_trip_is_dashed_and_the_first_is_not(show_map):
    view = show_map(two_trips({"Van 1": "dabc"}, reloads="b"))
    inked = pixels_of(view.surface, route_qcolor(view.document.problem.vehicles[0]))

    def share_inked(x, y):
        near = np.abs(inked - view.at(x, y).toTuple()) <= (14, 3)
        return len(set(inked[near.all(axis=1), 0])) / 29

    assert share_inked(-15, 0) == 1
    assert 0.5 < share_inked(22, 40) < 0.9


def test_what_is_past_is_grey_as_the_time_moves_on(show_map):
    view = show_map(two_trips({"Van 1": "dabc"}, reloads="b"))
    document, ink = view.document, route_qcolor(view.document.problem.vehicles[0])

    def coloured():
        spots = {"leg": view.at(-15, 0), **{stop: view.on(stop) for stop in "dac"}}
        inked = pixels_of(view.surface, ink)
        near = {n: (np.abs(inked - at.toTuple()) <= 7).all(axis=1) for n, at in spots.items()}
        return [name for name, rows in near.items() if rows.any()]

    assert coloured() == ["leg", "d", "a", "c"]
    at_a = document.schedule.visit_by_stop["a"].start
    record(document, "Time", lambda day: dispatch.advanced(day, at_a))
    assert coloured() == ["c"]
    assert len(pixels_of(view.surface, colours().disabled, view.on("d")))


def test_dashes_run_on_across_short_segments_and_stop_at_the_edge_of_the_view():
    street = np.array([[x, 5, x + 3, 5] for x in range(0, 24, 3)], float)
    inked = {x for a, _, b, _ in dashed(street, 8, 4, (99, 99)) for x in range(round(a), round(b))}
    assert inked == {*range(8), *range(12, 20)}
    assert len(dashed(np.array([[-12e6, 5, 12e6, 5.0]]), 8, 4, (112, 99))) == 10


def test_each_errand_has_a_shape_of_its_own(show_map):
    errands = {"a": {"kind": "pickup"}, "b": {"pickup": {"kg": 1}}}
    errands |= {"d": {"kind": "pickup", "pair": "P"}, "e": {"pair": "P"}}
    areas = set()
    for changes in [{}, *errands.values()]:
        view = show_map(two_trips({"Van 1": "f"}, f=changes))
        ink = route_qcolor(view.document.problem.vehicles[0])
        areas.add((pixels_of(view.surface, ink, view.on("f")) - view.on("f").toTuple()).tobytes())
    assert len(areas) == 5


def test_the_end_of_a_pair_names_the_other(show_map):
    schedule = show_map(with_a_pair()).document.schedule
    said = [line.text for line in about_places(schedule, [schedule.problem.stop_by_id["e"]])]
    assert {"Deliver 10 kg · From Shop d", "Leaves empty"} < set(said)


def test_a_stop_dropped_on_the_way_back_or_out_joins_that_trip(show_map):
    view = show_map(two_trips())
    for leg, reload in (((15, 20), "c"), ((0, 25), "f")):
        drag(view.surface, view.on("f"), view.at(*leg))
        assert view.document.plan.reloads == {reload}
        assert view.document.plan.routes["Van 1"] == tuple("abfc")
        view.document.undo_stack.undo()


def test_the_depot_and_a_trips_tag_are_dragged_to_add_and_move_reloads(show_map):
    view = show_map(two_trips())
    drag(view.surface, view.on("D"), view.at(-30, -20))
    assert view.document.plan.reloads == {"c", "e"}
    view.surface.grab()
    tag = [p for y in range(40) if view.canvas.reload_at(QPointF(p := view.at(0, y))) == "c"]
    drag(view.surface, tag[len(tag) // 2], view.at(30, 20))
    assert view.document.plan == Plan(two_rounds().plan.routes, "be")


def test_a_day_of_single_trips_pans_from_its_depot(show_map):
    view = show_map(two_rounds())
    before = view.canvas.camera
    drag(view.surface, view.on("D"), view.at(-30, -20))
    assert view.canvas.camera != before and not view.document.plan.reloads

"""What drivers report on a day under way, as commands for the selected stops and vehicles."""

from collections.abc import Callable
from functools import partial, reduce

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QInputDialog

from solver.base.language import tr
from solver.model import dispatch
from solver.model.schedule import Schedule
from solver.model.under_way import course_of
from vrptw_gui.document.document import Document
from vrptw_gui.document.under_way import record
from vrptw_gui.ui.widgets import make_action, make_separator

from .route_wording import vehicle_and_driver

_USUAL_DELAY, _LONGEST_DELAY = 15, 12 * 60


def report_late(document: Document, vehicle: str) -> None:
    parent, title = QApplication.activeWindow(), tr("Running late")
    question = tr("Minutes behind the plan")
    minutes, given = QInputDialog.getInt(
        parent,
        vehicle_and_driver(document.problem, vehicle),
        question,
        _USUAL_DELAY,
        1,
        _LONGEST_DELAY,
        5,
    )
    if given:
        record(document, title, lambda day: dispatch.delayed(day, vehicle, minutes))


def report_breakdown(document: Document, vehicle: str) -> None:
    record(document, tr("Broken down"), lambda day: dispatch.broken_down(day, vehicle))


def running_vehicles(day: Schedule) -> list[str]:
    """Also those that should be back by now: they may be late."""
    if (under_way := day.problem.under_way) is None:
        return []
    return [name for name in day.route_by_vehicle if not under_way.log_of(name).broken]


def vehicle_status(day: Schedule, name: str) -> str:
    """Nothing, unless the day is under way and the vehicle needs attention."""
    if (under_way := day.problem.under_way) is None:
        return ""
    if under_way.log_of(name).broken:
        return tr("Broken down")
    course = course_of(day.plan.routes.get(name, ()), day.plan.reloads)
    return tr("Changed") if course != under_way.told.get(name, ()) else ""


class ProgressCommands(QObject):
    """They are out of sight until the day is under way."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        make = partial(make_action, self)
        self.done = make(
            tr("Mark as done"),
            lambda: self._mark(tr("Mark as done"), dispatch.marked_done),
            "check",
            tip=tr("The vehicle has left this stop, and so those before it too"),
        )
        self.failed = make(
            tr("Mark as failed"),
            lambda: self._mark(tr("Mark as failed"), dispatch.marked_failed),
            "close",
            tip=tr("The visit was in vain, and the goods stay on board"),
        )
        self.again = make(tr("Try again"), self._try_again, "restore")
        self.late = make(
            tr("Running late…"),
            lambda: report_late(document, self._vehicles()[0]),
            "clock-alert-outline",
        )
        self.broken = make(
            tr("Broken down"), lambda: report_breakdown(document, self._vehicles()[0]), "tow-truck"
        )
        self._separator = make_separator(self)
        document.selection.changed.connect(self._refresh)
        document.changed.connect(self._refresh)
        self._refresh()

    def actions(self) -> list[QAction]:
        return [self.done, self.failed, self.again, self.late, self.broken, self._separator]

    def _refresh(self) -> None:
        under_way = self._document.problem.under_way
        for action in self.actions():
            action.setVisible(under_way is not None)
        if under_way is None:
            return
        served = self._served()
        self.done.setEnabled(any(under_way.status_of(s) in ("begun", "planned") for s in served))
        self.failed.setEnabled(bool(served) and all(map(under_way.is_order, served)))
        orders = (under_way.attempts.get(s, s) for s in self._document.selection.stops)
        self.again.setEnabled(not under_way.put_aside.isdisjoint(orders))
        for action in (self.late, self.broken):
            action.setEnabled(len(self._vehicles()) == 1)

    def _served(self) -> list[str]:
        visits = self._document.schedule.visit_by_stop
        served = filter(visits.__contains__, self._document.selection.stops)
        return sorted(served, key=lambda stop_id: visits[stop_id].start)

    def _vehicles(self) -> list[str]:
        document = self._document
        chosen = {*document.selection.vehicles, *map(document.plan.vehicle_of.get, self._served())}
        return [name for name in running_vehicles(document.schedule) if name in chosen]

    def _mark(self, label: str, mark: Callable[[Schedule, str], Schedule]) -> None:
        def if_served(day: Schedule, stop_id: str) -> Schedule:
            """A failed pickup takes its delivery off the route."""
            return mark(day, stop_id) if stop_id in day.plan.vehicle_of else day

        record(self._document, label, lambda day: reduce(if_served, self._served(), day))

    def _try_again(self) -> None:
        stop_ids = self._document.selection.stops
        record(self._document, tr("Try again"), lambda day: dispatch.tried_again(day, stop_ids))

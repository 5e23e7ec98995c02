"""The bar of a day under way: the time, what drivers report, the re-plan, and who must be told."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QTime, Signal, Slot
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QInputDialog,
    QLineEdit,
    QMenu,
    QPushButton,
    QWidget,
)

from solver.advice.under_way import out_of_trips
from solver.base.errors import InputError
from solver.base.language import comma_list, tr, tr_count
from solver.importing.values import parse_time
from solver.model import dispatch
from solver.model.schedule import Schedule
from vrptw_gui.document.document import Document
from vrptw_gui.document.under_way import record
from vrptw_gui.interaction.progress_commands import report_breakdown, report_late, running_vehicles
from vrptw_gui.interaction.route_wording import vehicle_and_driver
from vrptw_gui.planning.planner import Planner
from vrptw_gui.ui.widgets import PlainLabel, confirm, make_action, menu_text
from vrptw_gui.ui.widgets.text import restyle

from .carried import carry_over

_NAMES_SHOWN = 6


class UnderWayBar(QFrame):
    """Out of sight until `action` starts following the day."""

    print_wanted = Signal()

    def __init__(self, document: Document, planner: Planner, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setObjectName("banner")
        self._document, self._planner = document, planner
        tip = tr("Fix what has happened by now, record mishaps, and re-plan the rest")
        self.action = make_action(
            self, tr("Day under way…"), self.start, "clock-start", "Ctrl+Shift+U", tip
        )
        self.now = QLineEdit()
        self.now.setAccessibleName(tr("Time now"))
        self.now.setFixedWidth(self.fontMetrics().horizontalAdvance("00:00 PM") + 18)
        self.now.editingFinished.connect(self._take_typed_time)
        self.label = PlainLabel(wrap=True)
        self.clock = QPushButton(tr("Use the clock"))
        self.clock.clicked.connect(lambda: self._advance(_clock_time()))
        self.report = QPushButton(tr("Report"))
        self.report.setMenu(QMenu(self))
        self.report.menu().aboutToShow.connect(self._list_reports)
        self.replan = QPushButton(tr("Re-plan"))
        self.replan.setToolTip(tr("Plan the rest of the day, changing as few drivers as possible"))
        self.replan.clicked.connect(lambda: planner.start("repair"))
        self.print = QPushButton(tr("Print new sheets…"))
        self.print.clicked.connect(self.print_wanted)
        self.more = QPushButton(tr("More"))
        self.more.setMenu(QMenu(self))
        self.more.menu().aboutToShow.connect(self._list_more)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 6, 4)
        for widget in (PlainLabel(tr("Time now")), self.now, self.clock, self.report, self.replan):
            row.addWidget(widget)
        row.addSpacing(6)
        row.addWidget(self.label, 1)
        row.addWidget(self.print)
        row.addWidget(self.more)
        document.changed.connect(self._refresh)
        document.searching_changed.connect(self._refresh)
        self._refresh()

    def start(self) -> None:
        problem = self._document.problem
        if problem.under_way:
            self.now.setFocus()
            self.now.selectAll()
            return
        question = tr("What time is it? All that the plan begins before then is fixed.")
        text, given = QInputDialog.getText(
            self.window(), tr("Day under way"), question, text=_clock_time() * problem.clock
        )
        if given:
            self._advance(text)

    @Slot()
    def _take_typed_time(self) -> None:
        if self.now.isModified():
            self.now.setModified(False)
            self._advance(self.now.text())

    def _advance(self, text: str) -> None:
        def advanced(day: Schedule) -> Schedule:
            try:
                time = parse_time(text) if day.problem.clock else float(text)
            except ValueError:
                raise InputError(
                    tr("“{value}” is not a time, such as 10:30.", value=text)
                ) from None
            return dispatch.advanced(day, dispatch.on_the_clock_of(day.problem, time))

        record(self._document, tr("Set the time"), advanced)
        self._refresh()

    @Slot()
    def _refresh(self) -> None:
        document, day = self._document, self._document.schedule
        under_way, idle = day.problem.under_way, not document.searching
        self.action.setEnabled(idle and bool(day.routes or under_way))
        self.setVisible(under_way is not None)
        if under_way is None:
            return
        self.now.setText(day.problem.wording.time(under_way.now))
        self.clock.setVisible(day.problem.clock)
        for widget in (self.now, self.clock, self.report, self.replan, self.print, self.more):
            widget.setEnabled(idle)
        changed = dispatch.affected(day)
        waiting = sum(stop.id not in under_way.put_aside for stop in day.unserved_stops)
        done = sum(
            under_way.status_of(s) == "done" for s in under_way.call_at if under_way.is_order(s)
        )
        parts = [tr("{done} of {stops} stops done", done=f"{done:,}", stops=f"{day.orders:,}")]
        if failed := len(under_way.put_aside - day.plan.vehicle_of.keys()):
            parts.append(tr("{count} failed", count=f"{failed:,}"))
        if waiting:
            parts.append(tr("{count} unserved", count=f"{waiting:,}"))
        if changed:
            names = [vehicle_and_driver(day.problem, name) for name in changed[:_NAMES_SHOWN]]
            names += ["…"] * (len(changed) > _NAMES_SHOWN)
            parts.append(tr("To be told: {vehicles}", vehicles=comma_list(names)))
        self.label.setText(" · ".join(parts))
        self.print.setVisible(any(name in day.plan.routes for name in changed))
        for button, is_next in (self.replan, waiting and not changed), (self.print, changed):
            button.setProperty("primary", bool(is_next))
            restyle(button)

    @Slot()
    def _list_reports(self) -> None:
        menu, document = self.report.menu(), self._document
        for old in menu.findChildren(QMenu):
            old.deleteLater()
        menu.clear()
        running = running_vehicles(document.schedule)
        for title, report in (
            (tr("Running late"), report_late),
            (tr("Broken down"), report_breakdown),
        ):
            vehicles = menu.addMenu(title)
            vehicles.setEnabled(bool(running))
            for name in running:
                text = menu_text(vehicle_and_driver(document.problem, name))
                vehicles.addAction(text, partial(report, document, name))
        menu.addSeparator()
        menu.addAction(tr("Right-click a stop to mark it done or failed")).setEnabled(False)

    @Slot()
    def _list_more(self) -> None:
        menu, document, day = self.more.menu(), self._document, self._document.schedule
        menu.clear()
        label = tr("The drivers have been told")
        told = menu.addAction(label, lambda: record(document, label, dispatch.all_told))
        told.setEnabled(bool(dispatch.affected(day)))
        trips = menu.addAction(tr("Allow one more trip, and re-plan"), self._allow_a_trip)
        trips.setEnabled(bool(day.unserved_stops and out_of_trips(day.problem)))
        left = len(dispatch.left_over(day))
        text = tr_count(
            "Carry {count} order into tomorrow's list",
            "Carry {count} orders into tomorrow's list",
            left,
        )
        menu.addAction(text, lambda: carry_over(document, self)).setEnabled(bool(left))
        menu.addSeparator()
        menu.addAction(tr("Forget what has happened…"), self._forget)

    def _allow_a_trip(self) -> None:
        problem = self._document.problem
        spent = {problem.vehicle_by_name[name].type_index for name in out_of_trips(problem)}
        fleet = tuple(
            replace(kind, max_trips=(kind.max_trips or 0) + 1) if index in spent else kind
            for index, kind in enumerate(problem.vehicle_types)
        )
        self._document.edit_problem(tr("Allow one more trip"), replace(problem, fleet=fleet))
        self._planner.start("repair")

    def _forget(self) -> None:
        text = tr(
            "Failed visits, delays and breakdowns are forgotten, and all can be planned anew."
        )
        if confirm(self.window(), text, tr("Forget")):
            record(self._document, tr("Forget what has happened"), dispatch.forgotten)


def _clock_time() -> str:
    return QTime.currentTime().toString("HH:mm")

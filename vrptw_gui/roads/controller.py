"""The Roads menu."""

from dataclasses import replace

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QWidget
from shiboken6 import isValid

from solver.base.errors import Cancelled, InputError
from solver.base.language import tr
from solver.model.travel import Travel
from solver.travel.addresses.look_up import look_up
from solver.travel.job import Job
from solver.travel.maps.library import Map, list_maps
from solver.travel.maps.regions import map_server
from solver.travel.maps.web import host_of
from solver.travel.roads import map_of, points_of, roads_from, roads_of
from solver.travel.source import RoadSource
from vrptw_gui.document.document import Document
from vrptw_gui.ui.tasks import run_with_progress
from vrptw_gui.ui.widgets import Banner, confirm, make_action, make_separator, show_error

from .address_edits import AddressEdits
from .address_finder import AddressFinder
from .fetcher import RoadFetcher
from .get_map_dialog import GetMapDialog
from .habit import remember_travel, usual_roads
from .maps_dialog import MapsDialog, ask_to_add_map
from .news import RoadNews, Steps
from .review_dialog import ReviewDialog
from .travel_dialog import TravelDialog


class RoadsController(QObject):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._parent = document, parent
        self.banner = Banner(parent)
        self.fetcher = RoadFetcher(document, self)
        self.finder = AddressFinder(document, self)
        self._edits = AddressEdits(document, self.finder, self)
        self._getting: GetMapDialog | None = None

        tip = tr(
            "Plan on real roads. Junro asks {host} for its regions, and shows the size before it "
            "downloads one.",
            host=host_of(map_server()),
        )
        self.get_action = make_action(
            self, tr("Get the map for these stops…"), self._get_map, "download-outline", tip=tip
        )
        tip = tr("Plan on real roads, from an OpenStreetMap extract of your region")
        self.add_action = make_action(self, tr("Add map…"), self._add_map, "map-plus", tip=tip)
        self.maps_action = make_action(self, tr("Maps…"), self._manage_maps, "map-outline")
        tip = tr("Straight lines, a map, your OSRM server or a matrix file; and traffic")
        self.travel_action = make_action(
            self, tr("Travel times…"), self._choose_travel, "road-variant", tip=tip
        )
        tip = tr("Place the addresses that were not found, or correct the selected stops")
        self.review_action = make_action(
            self, tr("Review addresses…"), self._review, "map-marker-question-outline", tip=tip
        )
        steps = Steps(
            get={self.get_action.text(): self._get_map},
            add={self.add_action.text(): self.add_action.trigger},
            travel={self.travel_action.text(): self.travel_action.trigger},
            choose={tr("Choose a map…"): self._find_a_map},
            review={tr("Review on the map…"): self._review},
        )
        self._news = RoadNews(
            document, self.banner, self.fetcher, self.finder, self._edits, steps, self
        )

        document.opened.connect(self.adopt_usual_roads)
        document.changed.connect(self._refresh)
        document.history_changed.connect(self._refresh)
        self.fetcher.state_changed.connect(self._refresh)
        self.finder.finished.connect(self._refresh)
        self._refresh()

    def menu_actions(self) -> list[QAction]:
        return [
            self.get_action,
            self.add_action,
            self.maps_action,
            make_separator(self),
            self.travel_action,
            self.review_action,
        ]

    @Slot()
    def adopt_usual_roads(self) -> None:
        self._news.start_afresh()
        document = self._document
        is_new_list = document.path is None and not document.plan.routes
        if is_new_list and (roads := usual_roads(document.problem)):
            document.refresh_travel(roads)
        self._refresh()

    def _get_map(self) -> None:
        if not (self._getting and isValid(self._getting) and self._getting.isVisible()):
            self._getting = GetMapDialog(self._document, self._parent)
            self._getting.added.connect(self._use_map)
            self._getting.file_wanted.connect(self._add_map)
        self._getting.show()
        self._getting.activateWindow()

    @Slot()
    def _add_map(self) -> None:
        if not list_maps():
            self._add_first_map()
        elif found := ask_to_add_map(self._parent, self._document.problem.profiles):
            self._use_map(found)

    def _add_first_map(self) -> None:
        """The list of maps says where to get one, and has then done its job."""
        dialog = MapsDialog(self._document.problem.profiles, self._parent)
        dialog.added.connect(dialog.accept)
        dialog.added.connect(self._use_map)
        _run(dialog)

    def _manage_maps(self) -> None:
        dialog = MapsDialog(self._document.problem.profiles, self._parent)
        dialog.added.connect(self._use_map)
        dialog.removed.connect(self._follow_library)
        _run(dialog)

    @Slot()
    def _follow_library(self) -> None:
        self._document.refresh_travel(self._document.problem.travel)

    @Slot(Map)
    def _use_map(self, found: Map) -> None:
        problem, current = self._document.problem, roads_of(self._document.problem)
        source = RoadSource.of(found, current.source.server if current else None)
        roads = roads_from(source, current)
        remember_travel(roads, problem)
        self._document.announced.emit(tr("The map “{name}” is ready.", name=found.name))
        points = points_of(problem.places)
        question = tr(
            "Most of this day's stops lie outside the map “{name}”. Plan the day on it anyway?",
            name=found.name,
        )
        if roads == current:
            self._follow_library()
        elif problem.places and problem.geographic:
            fits = 2 * sum(map(found.covers, points)) >= len(points)
            if fits or confirm(self._parent, question, tr("Use the map")):
                self._use(roads)
                if self._document.plan.routes:
                    again = tr("The routes now have road times. Improve or Plan may shorten them.")
                    self._document.announced.emit(again)

    def _choose_travel(self) -> None:
        dialog = TravelDialog(self._document.problem, self._parent)
        if _run(dialog):
            remember_travel(dialog.travel, self._document.problem)
            self._use(dialog.travel)

    def _use(self, travel: Travel) -> None:
        problem = self._document.problem
        if travel == problem.travel:
            self._document.refresh_travel(travel)
        else:
            self._document.edit_problem(tr("Change travel times"), replace(problem, travel=travel))

    def _review(self) -> None:
        document, problem = self._document, self._document.problem
        if (found_map := map_of(problem)) is None:
            self._find_a_map()
            return
        outdated = {place.id: replace(place, position=None) for place in self._edits.readdressed()}
        addressed = [outdated.get(p.id, p) for p in problem.places if problem.address_of(p)]
        selected = set(document.selection.stops)
        places = [p for p in addressed if p.position is None or p.id in selected] or addressed
        addresses = [problem.address_of(place) for place in places]
        try:
            matches = run_with_progress(
                self._parent,
                tr("Looking up addresses"),
                lambda task: look_up(addresses, found_map, Job(task.report, task.should_stop)),
            )
        except InputError as error:
            show_error(self._parent, str(error))
        except Cancelled:
            pass
        else:
            _run(ReviewDialog(document, found_map, places, matches, self._parent))
            self._edits.start_afresh()
            self._refresh()

    def _find_a_map(self) -> None:
        (self._choose_travel if list_maps() else self._add_first_map)()

    @Slot()
    def _refresh(self) -> None:
        problem = self._document.problem
        has_addresses = bool(problem.address_columns) and any(
            map(problem.address_of, problem.places)
        )
        self.review_action.setEnabled(has_addresses and problem.geographic)
        self.get_action.setEnabled(bool(problem.places) and problem.geographic)
        self._news.refresh()


def _run(dialog: QDialog) -> bool:
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted

"""What the banner says of the day's roads and addresses."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Slot

from solver.base.errors import Level
from solver.base.language import tr, tr_count
from solver.importing.opening.travel_sources import road_warnings
from solver.model.straight_line import StraightLine
from solver.travel.addresses.look_up import unplaced
from solver.travel.maps.parts import why_too_small
from solver.travel.roads import map_of, points_of, roads_of
from vrptw_gui.document.document import Document
from vrptw_gui.ui.widgets import Banner

from .address_edits import AddressEdits
from .address_finder import AddressFinder
from .fetcher import RoadFetcher
from .habit import usual_map

_QUIET_MS = 1500  # a fetch that is over sooner is not worth moving the panels for

_Offers = dict[str, Callable[[], object]]
_News = tuple[str, Level, _Offers]


class Steps(NamedTuple):
    """What the banner can offer, each as a button's text and what it does."""

    get: _Offers
    add: _Offers
    travel: _Offers
    choose: _Offers
    review: _Offers


class RoadNews(QObject):
    def __init__(
        self,
        document: Document,
        banner: Banner,
        fetcher: RoadFetcher,
        finder: AddressFinder,
        edits: AddressEdits,
        steps: Steps,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._document, self._banner, self._steps = document, banner, steps
        self._fetcher, self._finder, self._edits = fetcher, finder, edits
        self._said = ""
        self._fetching = False
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_MS)
        self._quiet.timeout.connect(self.refresh)

    def start_afresh(self) -> None:
        self._said = ""
        self._banner.hide()

    @Slot()
    def refresh(self) -> None:
        was_fetching, self._fetching = self._fetching, self._fetcher.progress is not None
        if self._fetching and not was_fetching:
            self._quiet.start()
        text, level, offers = self._news() or ("", "note", {})
        if text != self._said:  # or else a banner that was dismissed would come back
            self._said = text
            if text:
                self._banner.say(text, level, offers)
            else:
                self._banner.hide()

    def _stop_fetching(self) -> None:
        self._fetcher.stop(tr("Working out road times was stopped, so some times are estimated."))

    def _news(self) -> _News | None:
        problem, steps = self._document.problem, self._steps
        roads = roads_of(problem)
        if self._fetcher.failure:
            return self._fetcher.failure, "error", {tr("Try again"): self._fetcher.retry}
        if self._fetcher.progress and not self._quiet.isActive():
            doing, share = self._fetcher.progress
            text = tr(
                "{doing}: {share:.0%}. Times are estimated meanwhile.", doing=doing, share=share
            )
            return text, "note", {tr("Cancel"): self._stop_fetching}
        waiting = [] if self._finder.is_busy else unplaced(problem)
        waiting = [place for place in waiting if not problem.travel.locates(place)]
        if waiting and map_of(problem):
            text = tr_count(
                "{count} address was not found for certain, and is not planned until it is placed.",
                "{count} addresses were not found for certain, and are not planned until they "
                "are placed.",
                len(waiting),
            )
            return text, "warning", steps.review
        if readdressed := self._edits.readdressed():
            text = tr_count(
                "The address of {name} has changed, but it is still planned at the old position.",
                "{count} addresses have changed, but are still planned at the old positions.",
                len(readdressed),
                name=readdressed[0].label,
            )
            return text, "warning", steps.review if map_of(problem) else {}
        if roads and (warnings := road_warnings(problem, roads)):
            lacks_map = not roads.source.server and not map_of(problem)
            too_small = why_too_small(map_of(problem), problem) in warnings
            offers = steps.get if too_small else steps.add if lacks_map else steps.travel
            return " ".join(warnings), "warning", offers
        if waiting:
            text = tr_count(
                "{count} address has no position. Junro can look it up on a map of your region.",
                "{count} addresses have no position. Junro can look them up on a map of your "
                "region.",
                len(waiting),
            )
            return text, "warning", steps.choose | (steps.get if points_of(problem.places) else {})
        if problem.travel == StraightLine() and (why := why_too_small(usual_map(), problem)):
            return why, "note", steps.get
        return None

"""The keyboard's way to add, move and remove a reload."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QFontMetrics

from solver.base.language import tr
from vrptw_gui.document.document import Document
from vrptw_gui.document.moves import commit_move
from vrptw_gui.document.reloads import is_past, reload_near, try_reload, uses_trips
from vrptw_gui.ui.widgets import make_action, make_separator, menu_text

_WIDEST_VERDICT = 200  # pixels
_Change = tuple[str | None, str | None]
"""As `try_reload` takes it."""


class ReloadCommands(QObject):
    """They act near the stop selected last, and show only on a day with second trips."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._changes: dict[QAction, Callable[[], _Change | None]] = {}
        self._separator = make_separator(self)
        self.add = self._action(tr("Reload before this stop"), self._added, "Ctrl+R", "home-plus")
        self.earlier = self._action(
            tr("Reload one stop earlier"), partial(self._stepped, -1), "Alt+PgUp"
        )
        self.later = self._action(
            tr("Reload one stop later"), partial(self._stepped, 1), "Alt+PgDown"
        )
        self.remove = self._action(
            tr("Remove the reload"), self._removed, "Ctrl+Shift+R", "home-minus"
        )
        document.selection.changed.connect(self._refresh)
        document.shown_changed.connect(self._refresh)
        self._refresh()

    def actions(self) -> list[QAction]:
        return [self._separator, *self._changes]

    def show_prices(self, metrics: QFontMetrics) -> None:
        """For a menu that is shown once: each entry says what it would cost or break."""
        for action, wanted in self._changes.items():
            if action.isVisible() and (change := wanted()):
                move = try_reload(self._document.schedule, *change)
                verdict = metrics.elidedText(
                    move.verdict, Qt.TextElideMode.ElideRight, _WIDEST_VERDICT
                )
                action.setText(menu_text(f"{action.text()} · {move.price} · {verdict}"))
                action.setStatusTip(move.summary)

    def _action(
        self, text: str, wanted: Callable[[], _Change | None], keys: str, symbol: str = ""
    ) -> QAction:
        run = partial(self._make, wanted)
        action = make_action(self, text, run, symbol and f"{symbol}-outline", keys)
        self._changes[action] = wanted
        return action

    def _refresh(self) -> None:
        used = uses_trips(self._document.problem, self._document.plan)
        for action, wanted in self._changes.items():
            action.setVisible(used)
            change = wanted() if used else None
            action.setEnabled(change is not None and not is_past(self._document.schedule, *change))

    def _make(self, wanted: Callable[[], _Change | None]) -> None:
        if change := wanted():
            commit_move(self._document, try_reload(self._document.schedule, *change))
            if change[1] is not None:  # so that the next key finds the same reload
                self._document.selection.select([change[1]])

    def _added(self) -> _Change | None:
        plan, selected = self._document.plan, self._document.selection.stops
        if len(selected) != 1 or (vehicle := plan.vehicle_of.get(selected[0])) is None:
            return None
        begins_trip = selected[0] in plan.reloads or selected[0] == plan.routes[vehicle][0]
        return None if begins_trip else (None, selected[0])

    def _removed(self) -> _Change | None:
        selected = self._document.selection.stops
        reload = reload_near(self._document.plan, selected[-1]) if selected else None
        return None if reload is None else (reload, None)

    def _stepped(self, step: int) -> _Change | None:
        plan, (reload, _) = self._document.plan, self._removed() or (None, None)
        if reload is None:
            return None
        route = plan.routes[plan.vehicle_of[reload]]
        turn = route.index(reload) + step
        is_free = 0 < turn < len(route) and route[turn] not in plan.reloads
        return (reload, route[turn]) if is_free else None

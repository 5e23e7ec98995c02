"""Where the four panels lie: sized by splitters, remembered, and resettable."""

from functools import partial

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSplitter, QToolButton, QVBoxLayout, QWidget

from solver.base.language import tr
from vrptw_gui.ui.preferences import settings
from vrptw_gui.ui.theme import icon
from vrptw_gui.ui.widgets import make_action

_GAP = 6
# Shares of the width and of the height; a splitter scales them to its size.
_WIDTHS = [3300, 4300, 2400]
_HEIGHTS = [6700, 3300]
_LOW_WIDTHS = [3700, 3600, 2700]
_LOW_HEIGHTS = [5000, 5000]
_WIDE_ENOUGH = 720  # for three panels side by side
_LOW = 600  # a lower screen, such as 1920×1080 at 200%, has no room for a table above a timeline


class PanelLayout(QSplitter):
    """The editor, the map and the routes side by side, above the timeline.

    On a low screen the timeline waits behind `timeline_button`, and leaves the routes and their
    remedies the whole height.
    """

    was_reset = Signal()

    def __init__(self, editor: QWidget, map_: QWidget, routes: QWidget, timeline: QWidget) -> None:
        super().__init__()
        self._low = self.screen().availableSize().height() < _LOW
        self._down, self._across = QSplitter(Qt.Orientation.Vertical), QSplitter()
        prefix = "layout/low_" if self._low else "layout/"
        self._splitters = {
            f"{prefix}beside": self,
            f"{prefix}down": self._down,
            f"{prefix}across": self._across,
        }
        for splitter in self._splitters.values():
            splitter.setHandleWidth(_GAP)
            splitter.setChildrenCollapsible(False)
        self.addWidget(self._down)
        self._down.addWidget(self._across)
        beside = self if self._low else self._across
        self.toggles = {
            "editor": self._add_card(self._across, editor, tr("Stops and fleet"), "Ctrl+1"),
            "map": self._add_card(self._across, map_, tr("Map"), "Ctrl+2"),
            "routes": self._add_card(beside, routes, tr("Routes"), "Ctrl+3"),
            "timeline": self._add_card(self._down, timeline, tr("Timeline"), "Ctrl+4"),
        }
        self.toggles["timeline"].setIcon(icon("chart-timeline"))
        self.toggles["timeline"].setIconVisibleInMenu(False)
        self.timeline_button = QToolButton()
        self.timeline_button.hide()
        self.timeline_button.setStyleSheet("padding: 0 3px")
        # Even while hidden, a taller button would raise the status bar.
        self.timeline_button.setFixedHeight(self.fontMetrics().height() + 2)
        self.timeline_button.setDefaultAction(self.toggles["timeline"])
        self.timeline_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._arrange()
        self._restore()

    def menu_actions(self) -> list[QAction]:
        return [*self.toggles.values(), make_action(self, tr("Reset the layout"), self.reset)]

    def offer_timeline(self, offered: bool) -> None:
        self.timeline_button.setVisible(offered and self._low)

    def reset(self) -> None:
        self._arrange()
        self.was_reset.emit()

    def _arrange(self) -> None:
        room = self.screen().availableSize()
        fits = {"editor": room.width() >= _WIDE_ENOUGH, "timeline": not self._low}
        self._usual = dict.fromkeys(self.toggles, True) | fits
        for key, toggle in self.toggles.items():
            toggle.setChecked(self._usual[key])
        self._down.setSizes(_LOW_HEIGHTS if self._low else _HEIGHTS)
        if self._low:
            *left, routes = _LOW_WIDTHS
            self._across.setSizes(left)
            self.setSizes([sum(left), routes])
        else:
            self._across.setSizes(_WIDTHS)

    def save(self) -> None:
        stored = settings()
        for key, splitter in self._splitters.items():
            stored.setValue(key, splitter.saveState())
        for key, toggle in self.toggles.items():
            if toggle.isChecked() == self._usual[key]:
                stored.remove(f"layout/{key}")  # the next screen may have room for more, or less
            else:
                stored.setValue(f"layout/{key}", toggle.isChecked())

    def _restore(self) -> None:
        stored = settings()
        for key, splitter in self._splitters.items():
            if isinstance(state := stored.value(key), QByteArray):
                splitter.restoreState(state)
        for key, toggle in self.toggles.items():
            toggle.setChecked(bool(stored.value(f"layout/{key}", toggle.isChecked(), bool)))

    def _add_card(self, splitter: QSplitter, panel: QWidget, name: str, keys: str) -> QAction:
        card = QFrame()
        card.setObjectName("card")
        card.setAccessibleName(name)
        inside = QVBoxLayout(card)
        inside.setContentsMargins(2, 2, 2, 2)
        inside.addWidget(panel)
        splitter.addWidget(card)
        toggle = QAction(name, self, checkable=True, checked=True)
        toggle.setShortcut(keys)
        toggle.toggled.connect(partial(self._show_card, card))
        return toggle

    def _show_card(self, card: QFrame, shown: bool) -> None:
        card.setVisible(shown)
        for splitter in (self._across, self._down):
            parts = map(splitter.widget, range(splitter.count()))
            splitter.setVisible(any(part and part.isVisibleTo(splitter) for part in parts))
        if not any(toggle.isChecked() for toggle in self.toggles.values()):
            self.toggles["map"].setChecked(True)

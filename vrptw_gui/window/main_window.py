"""The main window: wiring only."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt, QTimer, Signal, Slot
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragLeaveEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QVBoxLayout, QWidget

from vrptw_gui.document.autosave import Autosave
from vrptw_gui.document.document import Document
from vrptw_gui.planning.planner import Planner
from vrptw_gui.ui.preferences import Preferences, settings

from .commands import Commands
from .dialogs.preferences import PreferencesDialog
from .files import Files
from .menus import Menus
from .recovery import RecoveryBanner
from .start_screen import StartScreen
from .status_bar import StatusBar
from .toolbar import MainToolBar

if TYPE_CHECKING:
    from .workspace import Workspace

_FIRST_SIZE = QSize(1440, 900)


class MainWindow(QMainWindow):
    preferences_chosen = Signal(Preferences)
    closed = Signal()

    def __init__(self, document: Document, autosave: Autosave) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.document = document
        self.planner = Planner(document, self)
        self.files = Files(document, self, lambda: self.workspace.book)
        self.commands = Commands(self, document, self.files, self.planner, lambda: self.workspace)
        self.commands.preferences_wanted.connect(self.edit_preferences)
        self.menus = Menus(self.commands, self.files)
        self.toolbar = MainToolBar(self.commands, document)
        self.status = StatusBar(document, self.planner.warming)
        self.recovery = RecoveryBanner(self.files, autosave)
        self.start_screen = StartScreen(self.files)
        self.setMenuBar(self.menus)
        self.addToolBar(self.toolbar)
        self.setStatusBar(self.status)
        self.setCentralWidget(centre := QWidget())
        self._pages = QVBoxLayout(centre)
        self._pages.setContentsMargins(6, 0, 6, 0)
        self._pages.addWidget(self.recovery)
        self._pages.addWidget(self.start_screen, 1)
        document.opened.connect(self.show_day)
        document.history_changed.connect(self._show_title)
        self.planner.started.connect(self._take_focus_from_toolbar)
        self.files.closed.connect(self._show_start_screen)
        self.files.fleet_received.connect(self._load_fleet)
        self.menus.recent_files_cleared.connect(self.start_screen.list_recent_files)
        self._restore_geometry()
        self._show_start_screen()

    @cached_property
    def workspace(self) -> "Workspace":
        """Built on first use, so that the start screen need not wait for the panels."""
        from .workspace import Workspace

        workspace = Workspace(self.document, self.planner)
        workspace.hide()
        self._pages.addWidget(workspace, 1)
        self.menus.add_panels(workspace)
        self.status.insertPermanentWidget(1, workspace.book.always)
        workspace.book.always.refresh()
        self.status.addPermanentWidget(workspace.panels.timeline_button)
        return workspace

    def edit_preferences(self) -> None:
        dialog = PreferencesDialog(self)
        dialog.chosen.connect(self.preferences_chosen)
        dialog.open()

    def retire(self) -> None:
        """Remember the layout and let go of what another window would need."""
        self.planner.cancel()
        self.recovery.withdraw()
        settings().setValue("layout/window", self.saveGeometry())
        if self._has_workspace:
            self.workspace.panels.save()

    @Slot()
    def show_day(self) -> None:
        self._turn_page(to_day=True)
        self.workspace.map.setFocus()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.files.may_leave():
            self.retire()
            self.closed.emit()
        else:
            event.ignore()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            self.start_screen.light_drop_zone(True)
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self.start_screen.light_drop_zone(False)

    def dropEvent(self, event: QDropEvent) -> None:
        self.start_screen.light_drop_zone(False)
        if path := _dropped_file(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            # The program that it was dragged from stays frozen until this returns.
            QTimer.singleShot(0, self, lambda: self.files.receive(path))

    @property
    def _has_workspace(self) -> bool:
        return "workspace" in vars(self)

    @Slot(Path)
    def _load_fleet(self, path: Path) -> None:
        self.workspace.editor.load_fleet(path)

    @Slot()
    def _take_focus_from_toolbar(self) -> None:
        """Qt has passed it from a control that is now disabled to whichever came next."""
        if (focused := self.focusWidget()) and self.toolbar.isAncestorOf(focused):
            self.workspace.map.setFocus()

    @Slot()
    def _show_start_screen(self) -> None:
        self._turn_page(to_day=False)

    def _turn_page(self, *, to_day: bool) -> None:
        self.commands.shows_a_day = to_day
        self.start_screen.setVisible(not to_day)
        self.toolbar.setVisible(to_day)
        if to_day or self._has_workspace:
            self.workspace.setVisible(to_day)
            self.workspace.panels.offer_timeline(to_day)
        self.menus.enable_day_menus(to_day)
        self.commands.refresh()
        self._show_title()

    @Slot()
    def _show_title(self) -> None:
        day = self.document.title.replace("[*]", "[*][*]")  # Qt's mark for unsaved work
        self.setWindowTitle(f"{day}[*] – Junro" if self.commands.shows_a_day else "Junro[*]")
        self.setWindowModified(not self.document.undo_stack.isClean())

    def _restore_geometry(self) -> None:
        geometry = settings().value("layout/window")
        if not isinstance(geometry, QByteArray) or not self.restoreGeometry(geometry):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.boundedTo(room))
            if self.size() != _FIRST_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)


def _dropped_file(mime: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in mime.urls() if url.isLocalFile()), None)

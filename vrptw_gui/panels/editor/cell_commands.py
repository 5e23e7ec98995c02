"""The commands that act on the cells and rows of whichever table is open."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from solver.base.errors import InputError
from solver.base.language import tr
from vrptw_gui.document.document import Document
from vrptw_gui.importing import import_list
from vrptw_gui.ui.widgets import make_action, show_error

from . import commands
from .page import TablePage
from .stop_table import StopTable

_Key = QKeySequence.StandardKey


class CellCommands(QObject):
    def __init__(self, document: Document, page: Callable[[], TablePage], panel: QWidget) -> None:
        super().__init__(panel)
        self._document, self._open_page, self._panel = document, page, panel
        action = self.action
        self.paste = action(tr("Paste"), self._paste_cells, "content-paste", _Key.Paste)
        self.on_cells = [
            action(tr("Cut"), self._cut_cells, "content-cut", _Key.Cut),
            action(tr("Copy"), self._copy_cells, "content-copy", _Key.Copy),
            self.paste,
            action(tr("Fill down"), self._fill_down, "arrow-collapse-down", "Ctrl+D"),
            clear := action(tr("Clear"), self._clear, "", "Del"),
        ]
        # Qt's standard Delete would take Ctrl+D too on Linux.
        clear.setShortcuts([clear.shortcut(), QKeySequence("Backspace")])
        self.add = action(tr("Add a row"), self._add_row, "plus", "Ins")
        self.add.setShortcuts([self.add.shortcut(), QKeySequence("Ctrl+Return")])
        self.delete = action(tr("Delete rows"), self._delete_rows, "delete-outline", "Ctrl+Del")

    @property
    def page(self) -> TablePage:
        return self._open_page()

    def action(
        self, text: str, run: Callable[[], object], icon_name: str = "", keys: _Key | str = ""
    ) -> QAction:
        """It first takes in what is being typed, and shows any InputError."""
        made = make_action(self._panel, text, partial(self._run, run), icon_name, keys)
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        return made

    def _run(self, command: Callable[[], object]) -> None:
        self.page.view.finish_editing()
        try:
            command()
        except InputError as error:
            show_error(self._panel, str(error))

    def _copy_cells(self) -> None:
        text = commands.copied(self.page.model, self.page.view.selected_cells())
        QGuiApplication.clipboard().setText(text)

    def _cut_cells(self) -> None:
        self._copy_cells()
        self._clear()

    def _paste_cells(self) -> None:
        """With no cell to start at, pasted stops are a list, whose columns are found by name."""
        text, cells = QGuiApplication.clipboard().text(), self.page.view.selected_cells()
        if not text:
            raise InputError(tr("The clipboard holds no text. Copy some cells first."))
        if cells or not isinstance(self.page.model.table, StopTable):
            commands.paste(self.page.model, cells, text)
        elif problem := import_list(self._panel, text, self._document.problem):
            self._document.edit_problem(tr("Paste"), problem)

    def _fill_down(self) -> None:
        commands.fill_down(self.page.model, self.page.view.selected_cells())

    def _clear(self) -> None:
        if self.page.view.selects_whole_rows():
            self._delete_rows()
        else:
            commands.clear(self.page.model, self.page.view.selected_cells())

    def _add_row(self) -> None:
        page = self.page
        commands.add_row(page.model)
        page.go_to(page.model.table.key(page.model.rows[-1]), "name")

    def _delete_rows(self) -> None:
        commands.delete_rows(self.page.model, self.page.view.selected_rows())

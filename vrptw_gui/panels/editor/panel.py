"""The editor: tabs of stops, vehicles and depots, and the commands that act on the open one."""

from pathlib import Path

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction, QIcon, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu, QTabWidget, QVBoxLayout, QWidget

from solver.base.language import tr
from vrptw_gui.document.document import Document
from vrptw_gui.interaction.stop_menu import stop_menu
from vrptw_gui.ui.theme import icon
from vrptw_gui.ui.widgets import make_separator
from vrptw_gui.ui.widgets.banner import LEVEL_ICONS

from .cell_commands import CellCommands
from .depot_table import DepotTable
from .driving_dialog import DrivingDialog
from .fleet_files import choose_fleet, load_fleet, save_fleet
from .model import TableModel
from .own_columns import OwnColumn
from .page import EmptyState, TablePage
from .pairs import PairCommands
from .stop_table import StopTable
from .vehicle_table import VehicleTable
from .window_dialog import WindowDialog


class EditorPanel(QWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.setAccessibleName(tr("Editor"))
        self.tabs = QTabWidget(documentMode=True, iconSize=QSize(14, 14))
        self._make_actions()
        self.stops, self.vehicles, self.depots = self._pages = self._make_pages()
        for page in self._pages:
            self.tabs.addTab(page, page.title)
            page.view.addActions([*self._cells.on_cells, self._cells.delete])
            page.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            page.view.customContextMenuRequested.connect(self._pop_up_menu)
            page.view.selectionModel().selectionChanged.connect(self._show_state)
            page.model.marks_changed.connect(self._mark_tabs)
            page.model.modelReset.connect(self._show_state)
        self.setFocusProxy(self.tabs)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.tabs)
        self.tabs.currentChanged.connect(self._show_state)
        document.selection.changed.connect(self._show_state)
        document.opened.connect(self._show_stops)
        self._show_state()
        self._mark_tabs()

    @property
    def page(self) -> TablePage:
        return self._pages[self.tabs.currentIndex()]

    def menu_actions(self) -> list[QAction]:
        groups = [
            self._cells.on_cells,
            [self._cells.add, self._cells.delete, self._find],
            [self._windows, *self._pairs.actions(), self._add_load],
            [self._driving, self._load_fleet, self._save_fleet],
        ]
        return [action for group in groups for action in (make_separator(self), *group)][1:]

    def _show_stops(self) -> None:
        self.tabs.setCurrentWidget(self.stops)
        self.stops.view.scrollToTop()

    def load_fleet(self, path: Path) -> None:
        self.tabs.setCurrentWidget(self.vehicles)
        load_fleet(self, self.vehicles.model, path)

    def reset_columns(self) -> None:
        for page in self._pages:
            page.view.finish_editing()
            page.model.reset_columns()
            page.view.widths.reset()

    def _make_actions(self) -> None:
        self._cells = CellCommands(self._document, lambda: self.page, self)
        action = self._cells.action
        self._find = action(
            tr("Find"), self._focus_search, "magnify", QKeySequence.StandardKey.Find
        )
        self._windows = action(
            tr("Change windows…"), self._change_windows, "clock-edit-outline", "Ctrl+T"
        )
        for context, reaching_further in (
            (Qt.ShortcutContext.WidgetWithChildrenShortcut, [self._cells.paste, self._cells.add]),
            (Qt.ShortcutContext.WindowShortcut, [self._find, self._windows]),
        ):
            self.addActions(reaching_further)
            for each in reaching_further:
                each.setShortcutContext(context)
        self._pairs = PairCommands(self._document, self)
        self._driving = action(tr("Driving rules…"), self._choose_driving_rules, "steering")
        self._add_load = action(tr("Add a load…"), self._ask_for_load, "weight")
        self._add_column = action(tr("Add a column…"), self._ask_for_column)
        self._load_fleet = action(tr("Load a fleet…"), self._open_fleet_file, "folder-open-outline")
        self._save_fleet = action(
            tr("Save the fleet…"),
            lambda: save_fleet(self, self.vehicles.model),
            "content-save-outline",
        )

    def _make_pages(self) -> tuple[TablePage, TablePage, TablePage]:
        document, cells = self._document, self._cells
        row_tools, add = [cells.add, cells.delete], cells.add.trigger
        no_stops = EmptyState(
            tr("No stops yet. Copy your list in a spreadsheet and paste it here."),
            {tr("Paste a list"): cells.paste.trigger, tr("Add a stop"): add},
        )
        no_fleet = EmptyState(
            tr(
                "With no fleet, Junro uses as many vehicles as it needs and does not limit their "
                "load. Describe yours to plan with capacities, shifts and breaks."
            ),
            {tr("Describe the vehicles"): add, tr("Load a fleet…"): self._load_fleet.trigger},
        )
        no_depot = EmptyState(
            tr("Vehicles start from a depot, so planning needs one."), {tr("Add a depot"): add}
        )
        return (
            TablePage(
                tr("Stops"),
                TableModel(document, StopTable(lambda: document.schedule)),
                no_stops,
                [*row_tools, self._windows],
                [self._add_load, self._add_column],
            ),
            TablePage(
                tr("Vehicles"),
                TableModel(document, VehicleTable()),
                no_fleet,
                [*row_tools, self._driving, self._load_fleet, self._save_fleet],
                [self._add_load],
            ),
            TablePage(
                tr("Depots"),
                TableModel(document, DepotTable()),
                no_depot,
                row_tools,
                [self._add_column],
            ),
        )

    def _show_state(self) -> None:
        selected = self.page.view.selectionModel().hasSelection()
        for action in (*self._cells.on_cells, self._cells.delete):
            action.setEnabled(selected or action is self._cells.paste)
        self._windows.setEnabled(bool(self._document.selection.stops))
        for action in (self._save_fleet, self._driving):
            action.setEnabled(bool(self._document.problem.fleet))

    def _mark_tabs(self) -> None:
        for place, page in enumerate(self._pages):
            worst = next((mark.level for mark in page.model.marks), "note")
            self.tabs.setTabIcon(place, QIcon() if worst == "note" else icon(*LEVEL_ICONS[worst]))

    def _pop_up_menu(self, point: QPoint) -> None:
        view = self.page.view
        if self.page is self.stops and self._document.selection.stops:
            menu = stop_menu(self._document, self)
            menu.addSeparator()
            menu.addAction(self._windows)
            menu.addActions([action for action in self._pairs.actions() if action.isEnabled()])
        else:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for group in (self._cells.on_cells, [self._cells.add, self._cells.delete]):
            menu.addSeparator()
            menu.addActions(group)
        menu.popup(view.viewport().mapToGlobal(point))

    def _focus_search(self) -> None:
        """Whichever table is open, it is a customer that is wanted."""
        self.tabs.setCurrentWidget(self.stops)
        self.page.search.setFocus()
        self.page.search.selectAll()

    def _change_windows(self) -> None:
        dialog = WindowDialog(self._document, self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def _choose_driving_rules(self) -> None:
        self.tabs.setCurrentWidget(self.vehicles)
        model = self.vehicles.model
        chosen = [model.row_at(row) for row in self.vehicles.view.selected_rows()]
        DrivingDialog(self._document, chosen or model.rows, self).open()

    def _open_fleet_file(self) -> None:
        if path := choose_fleet(self):
            self.load_fleet(path)

    def _ask_for_load(self) -> None:
        question = tr("The name of the load, such as pallets or Weight (kg):")
        self._add_own_column(tr("Add a load"), question, is_load=True)

    def _ask_for_column(self) -> None:
        question = tr("The name of the column, such as Phone:")
        self._add_own_column(tr("Add a column"), question, is_load=False)

    def _add_own_column(self, title: str, question: str, *, is_load: bool) -> None:
        text, accepted = QInputDialog.getText(self, title, question)
        if accepted and text.strip():
            project = self._document.project
            column = OwnColumn(is_load, text.strip()).as_known(project)
            self._document.edit(title, column.added_to(project))
            for key in column.keys:
                self.page.reveal_column(key)

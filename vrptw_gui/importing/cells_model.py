"""The list's cells as typed, beside what each row is read as."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    Qt,
    Signal,
)

from solver.base.errors import Notice
from solver.base.language import tr
from solver.importing.columns.layout import Column
from solver.importing.columns.roles import EXTRA, LIST_ROLES
from solver.model.depot import Depot
from solver.model.facts import windows_text
from vrptw_gui.ui.theme import colours, icon
from vrptw_gui.ui.widgets import plain_tooltip
from vrptw_gui.ui.widgets.banner import LEVEL_ICONS
from vrptw_gui.ui.widgets.item_models import ROOT, Index

from .preview import Preview

Role = Qt.ItemDataRole
READ_AS = 0
"""The first column; the list's own follow it."""


class CellsModel(QAbstractTableModel):
    retyped = Signal(int, int, str)
    """The table's row and column, from 0, and the new text."""

    def __init__(self, preview: Preview, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._icons = {level: icon(*look) for level, look in LEVEL_ICONS.items()}
        self._take(preview)

    def show(self, preview: Preview) -> None:
        """The current cell and an open editor survive, unless the table's shape changes."""
        if _shape(preview) != _shape(self.preview):
            self.beginResetModel()
            self._take(preview)
            self.endResetModel()
            return
        self._take(preview)
        last = self.index(self.rowCount() - 1, self.columnCount() - 1)
        if last.isValid():
            self.dataChanged.emit(self.index(0, 0), last)
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)

    def column_at(self, section: int) -> Column | None:
        return self._columns[section - 1] if section > READ_AS else None

    def row_number(self, row: int) -> int:
        """As the spreadsheet numbers it."""
        return self._rows.start + row + 1

    def index_of(self, row_number: int | None, header: str | None = None) -> QModelIndex:
        row = max((row_number or 0) - self.row_number(0), 0)
        return self.index(row, self._section_of.get(header or "", READ_AS))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else 1 + len(self.preview.layout.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        editable = Qt.ItemFlag.ItemIsEditable if index.column() > READ_AS else Qt.ItemFlag(0)
        return super().flags(index) | editable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(self.row_number(section))
        column = self.column_at(section)
        return f"{column.header}\n{tr(LIST_ROLES[column.role].label)}" if column else tr("Read as")

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        number, column = self.row_number(index.row()), self.column_at(index.column())
        notices = self._notices.get((number, index.column()))
        if role in (Role.DisplayRole, Role.EditRole):
            return self._cell(number, column) if column else self._read_as(number)
        if role == Role.ForegroundRole:
            unused = number not in self.preview.place_in_row or (column and column.role == EXTRA)
            return colours().muted if unused else None
        if role in (Role.ToolTipRole, Role.AccessibleDescriptionRole):
            said = "\n".join(notice.message for notice in notices or ())
            return plain_tooltip(said or self.data(index)) if role == Role.ToolTipRole else said
        if notices and role == Role.DecorationRole:
            return self._icons[notices[0].level]
        if notices and column and role == Role.BackgroundRole:
            return colours().danger_soft if notices[0].level == "error" else colours().warning_soft
        return colours().stripe if role == Role.BackgroundRole and column is None else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        column = self.column_at(index.column())
        if role != Role.EditRole or column is None or value == self.data(index):
            return False
        self.retyped.emit(self.row_number(index.row()) - 1, column.index, str(value))
        return True

    def _take(self, preview: Preview) -> None:
        self.preview = preview
        self._rows = _shape(preview)[0]
        self._columns = [
            replace(c, role="customer") if c.role == EXTRA and c == preview.draft.code_column else c
            for c in preview.layout.columns
        ]
        self._section_of = {column.header: column.index + 1 for column in preview.layout.columns}
        self._notices: dict[tuple[int, int], list[Notice]] = {}
        for notice in preview.notices:
            if notice.row and notice.level != "note":
                for section in {READ_AS, self._section_of.get(notice.column or "", READ_AS)}:
                    self._notices.setdefault((notice.row, section), []).append(notice)

    def _cell(self, number: int, column: Column) -> str:
        cells = self.preview.choices.table.rows[number - 1]
        return str(cells[column.index]) if column.index < len(cells) else ""

    def _read_as(self, number: int) -> str:
        place, wording = self.preview.place_in_row.get(number), self.preview.draft.problem.wording
        if order := self.preview.draft.lines.get(number):
            return tr("Added to row {row}", row=order)
        if place is None:
            return tr("Left out") if any(self.preview.choices.table.rows[number - 1]) else ""
        if isinstance(place, Depot):
            return f"{tr('Depot')} · {wording.window(place.hours)}"
        if any(end.unread for end in self.preview.draft.problem.order_of(place)):
            return tr("A stop to fix") if self.preview.choices.keep_bad_rows else tr("Left out")
        hours = windows_text(self.preview.draft.problem, place)
        parts = [hours or tr("any time"), wording.loads(place.demand)]
        if place.pickup:
            parts.append(tr("collect {load}", load=wording.loads(place.pickup)))
        rows, other = self.preview.draft.rows, self.preview.draft.problem.partner_of.get(place.id)
        if other and rows[other.id] == number:
            parts.insert(0, tr("Pickup and delivery"))
        elif other or place.kind == "pickup":
            parts.insert(0, tr("Pickup") if place.kind == "pickup" else tr("Delivery"))
        parts.append(wording.duration(place.service) if place.service else "")
        return " · ".join(filter(None, parts))


def _shape(preview: Preview) -> tuple[range, int]:
    """The rows from the header to the last filled one, and the number of columns."""
    rows = preview.choices.table.rows
    last = next((index for index in reversed(range(len(rows))) if any(rows[index])), 0)
    return range(preview.layout.header_rows.stop, last + 1), len(preview.layout.columns)

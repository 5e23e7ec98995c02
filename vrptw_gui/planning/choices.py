"""The toolbar's two choices: how long to search, and what for."""

from dataclasses import replace

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox

from solver.base.language import tr
from solver.model.settings import SearchSettings
from solver.model.wording import number
from vrptw_gui.document.document import Document
from vrptw_gui.ui.widgets import plain_tooltip

_USUAL_SECONDS = (2, 5, 10, 30, 60, 120, 300)


def edit_settings(document: Document, settings: SearchSettings, *, chosen: str = "") -> None:
    """`chosen` names a setting that the planner picked, if only to keep its value."""
    provisional = document.project.provisional_objective and chosen != "objective"
    project = replace(document.project, settings=settings, provisional_objective=provisional)
    document.edit(tr("Change the search settings"), project)


class _SettingChoice(QComboBox):
    """Shows and edits one field of the project's search settings."""

    def __init__(self, document: Document, field: str, name: str, tip: str) -> None:
        super().__init__()
        self._document, self._field = document, field
        self.setAccessibleName(name)
        self.setToolTip(plain_tooltip(tip))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.activated.connect(self._choose)
        document.changed.connect(self._refresh)
        document.searching_changed.connect(self.setDisabled)
        self._refresh()

    def _options(self) -> tuple[dict[object, str], object]:
        """The text of each value, and the value in force."""
        raise NotImplementedError

    @Slot()
    def _refresh(self) -> None:
        options, current = self._options()
        if list(options.values()) != [self.itemText(row) for row in range(self.count())]:
            self.clear()
            for value, text in options.items():
                self.addItem(text, value)
        self.setCurrentIndex(list(options).index(current))

    @Slot()
    def _choose(self) -> None:
        settings = replace(self._document.project.settings, **{self._field: self.currentData()})
        edit_settings(self._document, settings, chosen=self._field)


class TimeChoice(_SettingChoice):
    def __init__(self, document: Document) -> None:
        tip = tr("How long to search. Automatic suits the size of the day.")
        super().__init__(document, "seconds", tr("Search time"), tip)

    def _options(self) -> tuple[dict[object, str], object]:
        current = self._document.project.settings.seconds
        options: dict[object, str] = {None: tr("Automatic time")}
        for seconds in sorted({*_USUAL_SECONDS, *([] if current is None else [current])}):
            if seconds and seconds % 60 == 0:
                options[float(seconds)] = tr("{minutes} min", minutes=number(seconds / 60))
            else:
                options[float(seconds)] = tr("{seconds} s", seconds=number(seconds, 6))
        return options, current


class ObjectiveChoice(_SettingChoice):
    def __init__(self, document: Document) -> None:
        tip = tr(
            "What to aim for, once as many stops as possible are served. Least working time uses "
            "the fewest vehicles, and then spares minutes and distance alike."
        )
        super().__init__(document, "objective", tr("Objective"), tip)

    def _options(self) -> tuple[dict[object, str], object]:
        project = self._document.project
        current = project.settings.objective_for(project.problem)
        options: dict[object, str] = {
            "time": tr("Least working time"),
            "vehicles": tr("Fewest vehicles"),
            "distance": tr("Shortest distance"),
        }
        if project.problem.has_costs or current == "cost":
            options["cost"] = tr("Lowest cost")
        return options, current

import json
from unittest.mock import Mock

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

from tests.support.hands import press, type_shortcut
from tests.support.small_days import EAST_AND_WEST, one_street
from vrptw_gui.base import languages
from vrptw_gui.ui.preferences import Preferences, settings
from vrptw_gui.ui.theme import colours, icon, is_dark
from vrptw_gui.window.dialogs.preferences import PreferencesDialog
from vrptw_gui.window.panel_layout import PanelLayout


def prefer(qtbot, app, **values):
    app.window.commands.preferences.trigger()
    dialog = app.window.findChild(PreferencesDialog)
    for name, value in values.items():
        dialog.choices[name].setCurrentIndex(dialog.choices[name].findData(value))
    press(dialog, "OK")
    qtbot.waitUntil(
        lambda: values.items() <= {n: getattr(Preferences.load(), n) for n in values}.items()
    )


def test_other_units_and_words_keep_the_work_its_history_and_the_layout(
    qtbot, app, monkeypatch, tmp_path
):
    (tmp_path / "ja.json").write_text(json.dumps({"Plan": "計画"}))
    monkeypatch.setattr(languages, "resource_path", lambda _, name: tmp_path / name)
    app.document.open(one_street())
    app.document.edit_plan("Move", EAST_AND_WEST)
    type_shortcut(app.window, "Ctrl+4")
    with qtbot.waitSignal(app.window.destroyed):
        prefer(qtbot, app, language="ja", distance="miles", clock="12")
    window = app.window
    assert window.commands.plan.iconText() == "計画"
    assert "49.7 mi" in window.workspace.totals.figures.text()
    assert app.document.problem.wording.time(810) == "1:30 PM"
    assert window.isWindowModified()
    assert not window.workspace.timeline.isVisible()
    window.workspace.panels.reset()
    assert window.workspace.timeline.isVisible()
    window.commands.undo.trigger()
    assert app.document.project == one_street()


def test_the_dark_theme_reaches_the_window_and_icons_made_earlier(qtbot, app):
    square = icon("square")
    prefer(qtbot, app, theme="dark")
    assert is_dark()
    assert square.pixmap(16).toImage().pixelColor(8, 8) == colours().text
    assert app.window.grab().toImage().pixelColor(2, 300) == colours().background


def test_a_stored_value_that_is_not_known_gives_way_to_the_default():
    Preferences(distance="miles").save()
    settings().setValue("preferences/theme", ["sepia", 3])
    assert Preferences.load() == Preferences(distance="miles")


def test_a_smaller_screen_hides_panels_unless_the_planner_chose_them(qtbot, monkeypatch):
    def layout():
        qtbot.addWidget(made := PanelLayout(*(QWidget() for _ in range(4))))
        return made

    large = layout()
    large.toggles["routes"].setChecked(False)
    large.save()
    monkeypatch.setattr(
        PanelLayout, "screen", lambda _: Mock(availableSize=lambda: QSize(683, 384))
    )
    assert [key for key, toggle in layout().toggles.items() if toggle.isChecked()] == ["map"]


def test_a_low_screen_keeps_the_timeline_behind_a_button(qtbot, monkeypatch):
    def tall_panels(*screen):
        monkeypatch.setattr(
            PanelLayout, "screen", lambda _: Mock(availableSize=lambda: QSize(*screen))
        )
        panels = [QWidget() for _ in range(4)]
        qtbot.addWidget(layout := PanelLayout(*panels))
        layout.resize(900, 400)
        layout.show()
        layout.save()
        found = [[panel.isVisible() and panel.height() > 380 for panel in panels]]
        qtbot.addWidget(button := layout.timeline_button)
        layout.offer_timeline(True)
        if button.isVisible():
            button.click()
            qtbot.waitUntil(lambda: panels[3].isVisible() and 150 < panels[3].height() < 250)
            found.append([panel.height() > 380 for panel in panels])
        return found

    for _ in ("at first", "as remembered"):
        assert tall_panels(1366, 768) == [[False] * 4]
        assert tall_panels(960, 540) == [[True, True, True, False], [False, False, True, False]]

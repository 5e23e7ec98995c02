"""A planner's hands on the mouse and the keyboard. In a view, points are the viewport's."""

import warnings

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractScrollArea, QApplication

LEFT = Qt.MouseButton.LeftButton
NO_KEY = Qt.KeyboardModifier.NoModifier
CTRL = Qt.KeyboardModifier.ControlModifier
ALT = Qt.KeyboardModifier.AltModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier
MOVE = Qt.DropAction.MoveAction

PATIENCE_MS = 120_000  # the first test to plan may have to compile the engine


def shown(qtbot, panel, width, height):
    qtbot.addWidget(panel)
    panel.resize(width, height)
    with qtbot.waitActive(panel):
        panel.show()
        panel.activateWindow()
    return panel


def keys(*presses):
    """Press each combination, such as "Ctrl+D", wherever the focus is."""
    for press in presses:
        combination = QKeySequence(press)[0]
        target = QApplication.activePopupWidget() or QApplication.focusWidget()
        QTest.keyClick(target, combination.key(), combination.keyboardModifiers())


def type_text(text):
    for character in text:
        QTest.keyClicks(QApplication.focusWidget(), character)


def press(parent, text):
    (button,) = [
        button
        for button in parent.findChildren(QAbstractButton)
        if button.text().replace("&", "") == text and button.isVisibleTo(parent)
    ]
    QTest.mouseClick(button, LEFT)


def type_shortcut(window, shortcut):
    window.activateWindow()  # with no window manager, nothing does so after a dialog
    QApplication.processEvents()
    assert QApplication.activeWindow() is window
    QTest.keySequence(window, shortcut)


def click(widget, point, key=NO_KEY):
    QTest.mouseClick(_surface(widget), LEFT, key, point)


def hold(widget, *points, key=NO_KEY):
    """Press at the first point and move through the others, without letting go."""
    QTest.mousePress(_surface(widget), LEFT, key, points[0])
    for point in points[1:]:
        QTest.mouseEvent(QTest.MouseAction.MouseMove, _surface(widget), LEFT, key, point)


def let_go(widget, point):
    QTest.mouseRelease(_surface(widget), LEFT, NO_KEY, point)


def drag(widget, *points):
    hold(widget, *points)
    let_go(widget, points[-1])


def drag_in(widget, mime, point, action=MOVE):
    """Bring a drag from elsewhere into the widget. Returns whether it is welcome."""
    with warnings.catch_warnings():  # newer Qt prefers a QPointF, which older Qt refuses
        warnings.simplefilter("ignore", DeprecationWarning)
        enter, move = (
            kind(point, action, mime, LEFT, NO_KEY) for kind in (QDragEnterEvent, QDragMoveEvent)
        )
    QApplication.sendEvent(widget, enter)
    QApplication.sendEvent(widget, move)
    return enter.isAccepted()


def drop(widget, mime, point, action=MOVE):
    QApplication.sendEvent(widget, QDropEvent(QPointF(point), action, mime, LEFT, NO_KEY))


def drop_from_elsewhere(widget, mime, point, action=MOVE):
    """Whether the widget took it."""
    if welcome := drag_in(widget, mime, point, action):
        drop(widget, mime, point, action)
    return welcome


def _surface(widget):
    return widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget

"""Working the modal dialogs, which block the test that opens them."""

from contextlib import contextmanager

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from tests.support.hands import press


@contextmanager
def answering(*answers):
    """Press these buttons in the message boxes that come; yields a list of what those said."""
    said, waiting, timer = [], list(answers), QTimer()

    def answer():
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            said.append(box.text())
            try:
                press(box, waiting.pop(0))
            finally:
                box.hide()

    timer.timeout.connect(answer)
    timer.start(1)
    try:
        yield said
    finally:
        timer.stop()
    assert not waiting, "a message box did not come"

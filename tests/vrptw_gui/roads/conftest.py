import pytest
from PySide6.QtWidgets import QWidget

from tests.support.toy_town import town  # noqa: F401
from vrptw_gui.document.document import Document
from vrptw_gui.roads.controller import RoadsController


@pytest.fixture
def document(qapp):
    return Document()


@pytest.fixture
def roads(qtbot, document):
    window = QWidget()
    qtbot.addWidget(window)
    return RoadsController(document, window)


@pytest.fixture
def settle(qtbot, roads):
    """Waits until nothing is being fetched or looked up."""
    return lambda: qtbot.waitUntil(
        lambda: roads.fetcher.is_idle and not roads.finder.is_busy, timeout=60_000
    )

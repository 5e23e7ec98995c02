import pytest

from solver.model.folders import user_folder
from solver.project.storage import load_project
from tests.support.small_days import CRISS_CROSS, EAST_AND_WEST, one_street
from vrptw_gui.document import autosave
from vrptw_gui.document.autosave import Autosave, abandoned_copy
from vrptw_gui.document.document import Document


@pytest.fixture
def document(qapp, monkeypatch):
    monkeypatch.setattr(autosave, "_DELAY_MS", 1)
    document = Document(one_street())
    saver = Autosave(document, document)
    yield document
    saver.discard()


def copies():
    return [load_project(file).plan for file in user_folder().glob("autosave/*.junro")]


def test_the_copy_follows_edits_and_goes_when_they_are_saved(qtbot, document, tmp_path):
    for plan in (CRISS_CROSS, EAST_AND_WEST):
        document.edit_plan("Move", plan)
        qtbot.waitUntil(lambda plan=plan: copies() == [plan])
    document.mark_saved(document.project, tmp_path / "day.junro")
    assert not list(user_folder().glob("autosave/*"))


def test_the_copy_of_a_running_junro_is_not_offered(qtbot, document):
    document.edit_plan("Move", CRISS_CROSS)
    qtbot.waitUntil(lambda: bool(copies()))
    assert abandoned_copy() is None


def test_a_folder_that_cannot_be_written_is_announced(qtbot, document):
    (user_folder() / "autosave").write_text("a file where the folder should be")
    with qtbot.waitSignal(document.announced) as announced:
        document.edit_plan("Move", CRISS_CROSS)
    assert announced.args[0].startswith("Autosave failed.")
    assert not document.findChild(Autosave).flush()

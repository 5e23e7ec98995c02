import pytest

from solver.search import compiling, warm_up


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("JUNRO_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(warm_up, "_loaded", set())
    compiling.cache_folder.cache_clear()
    yield tmp_path / "cache"
    compiling.cache_folder.cache_clear()

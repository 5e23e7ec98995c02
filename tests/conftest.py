"""What every test shares: no screen, no trace in the user's folders, and no leaked thread."""

import os
import sys
import threading
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import HealthCheck, settings

from solver.base.language import use_catalogue
from solver.model.wording import UNITS
from solver.search.engine.budget import usable_cores
from solver.search.warm_up import KernelSet, make_ready
from solver.travel.maps import regions

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["LANGUAGE"] = "en"
# No test, and no process that one starts, has an address to download maps from until it serves one.
os.environ["JUNRO_MAP_SERVER"] = regions.DEFAULT_SERVER = "nowhere"
if sys.platform == "win32":  # where the offscreen platform finds no fonts by itself
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_xdist_auto_num_workers(config):
    """The whole suite takes up to four cores. Chosen tests would gain less than workers cost."""
    chosen = config.args_source == config.ArgsSource.ARGS or config.getoption("keyword")
    return 0 if chosen or usable_cores() == 1 else min(usable_cores(), 4)


def pytest_xdist_setupnodes():
    """Workers that compiled at once would overwrite each other's files."""
    for kernels in get_args(KernelSet):
        make_ready(kernels)


@pytest.fixture(scope="session")
def shared():
    """The reference data beside the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the reference data in ../shared")
    return folder


@pytest.fixture(autouse=True)
def sound_engine(caplog):
    """The final check would hide a fault of the engine, so it must find nothing."""
    yield
    assert not [r.message for r in caplog.get_records("call") if r.name.startswith("solver")]


@pytest.fixture(autouse=True)
def isolated(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("JUNRO_HOME", str(tmp_path_factory.mktemp("home")))
    threads = set(threading.enumerate())
    yield
    use_catalogue({})
    UNITS.miles = UNITS.twelve_hour = False
    # Python lists each Qt thread that it has seen as a dummy, even once it has ended.
    started = set(threading.enumerate()) - threads
    leaked = [thread for thread in started if type(thread).__name__ != "_DummyThread"]
    assert not leaked, "the test left a thread running"

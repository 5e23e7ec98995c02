"""Version 1 of the project file, as docs/project-file.md describes it.

A key that holds its default may be left out of a file, so these defaults are part of the format.
They stay as they are when the model's change.
"""

import datetime
from decimal import Decimal
from typing import Annotated, Literal

import msgspec

from ..travel.stored import StoredTravel

FORMAT = "junro"
VERSION = 1

StoredPosition = dict[Literal["lat", "lon", "x", "y"], float]
StoredWindow = tuple[float | None, float | None]
"""JSON has no infinity, so an open side is null."""
StoredPlan = dict[str, tuple[str, ...]]


class Header(msgspec.Struct):
    """What every version of the file has, whatever else changes."""

    format: str
    version: Annotated[int, msgspec.Meta(ge=1)]


class Record(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """An unknown key is refused: to skip it would lose it at the next save."""


class StoredStop(Record):
    id: str
    name: str = ""
    position: StoredPosition | None = None
    demand: dict[str, Decimal] = {}
    service: float = 0.0
    windows: list[StoredWindow] = []
    priority: float = 0.0
    skills: tuple[str, ...] = ()
    vehicles: tuple[str, ...] = ()
    extra: dict[str, str] = {}
    unread: dict[str, str] = {}


class StoredDepot(Record):
    id: str
    name: str = ""
    position: StoredPosition | None = None
    hours: StoredWindow = (None, None)
    extra: dict[str, str] = {}


class StoredBreak(Record):
    duration: float
    earliest: float
    latest: float


class StoredVehicleType(Record):
    name: str
    count: int | None = 1
    capacity: dict[str, Decimal] = {}
    depot: str | None = None
    end: str | None = None
    returns: bool = True
    shift: StoredWindow = (None, None)
    max_duration: float | None = None
    max_stops: int | None = None
    loading_time: float = 0.0
    skills: tuple[str, ...] = ()
    driver_break: StoredBreak | None = None
    fixed_cost: float = 0.0
    cost_per_km: float = 0.0
    cost_per_hour: float = 0.0
    profile: Literal["car", "truck", "bicycle"] = "car"


class StoredRules(Record):
    start: Literal["late", "fixed"] = "late"
    window_end: Literal["start", "finish"] = "start"
    parking_time: float = 0.0


class StoredProblem(Record):
    """`travel` is an index into the file's list of travel sources."""

    travel: Annotated[int, msgspec.Meta(ge=0)]
    name: str = ""
    date: datetime.date | None = None
    clock: bool = True
    rules: StoredRules = msgspec.field(default_factory=StoredRules)
    loads: tuple[str, ...] = ()
    extra_columns: tuple[str, ...] = ()
    address_columns: tuple[str, ...] = ()
    notes_columns: tuple[str, ...] = ()
    depots: list[StoredDepot] = []
    fleet: list[StoredVehicleType] = []
    off_road: tuple[str, ...] = ()
    vehicle_word: str = "Vehicle"
    colours: dict[str, Annotated[int, msgspec.Meta(ge=0)]] = {}
    stops: list[StoredStop] = []


class StoredLocks(Record):
    routes: list[str] = []
    stops: list[str] = []


class StoredSplitMerge(Record):
    initial: Literal["nn-s", "nn-g"] = "nn-g"
    splits: int = 3
    merges: int = 5
    cycles: int = 50
    alpha: float = 0.2
    beta: float = 0.7
    gamma: float = 0.1
    order: tuple[str, ...] = ("Rnd4", "E-b", "E-a")


class StoredSettings(Record):
    seconds: float | None = None
    iterations: int | None = None
    seed: int = 1
    threads: int | None = None
    objective: Literal["vehicles", "distance", "cost"] | None = None
    method: Literal["auto", "split-merge"] = "auto"
    split_merge: StoredSplitMerge = msgspec.field(default_factory=StoredSplitMerge)


class StoredScenario(Record):
    """With no `problem`, it is the project's own."""

    name: str
    plan: StoredPlan = {}
    problem: StoredProblem | None = None


class StoredProject(Record, kw_only=True):
    format: str
    version: int
    problem: StoredProblem
    plan: StoredPlan = {}
    locks: StoredLocks = msgspec.field(default_factory=StoredLocks)
    settings: StoredSettings = msgspec.field(default_factory=StoredSettings)
    sheet_columns: tuple[str, ...] = ()
    scenarios: list[StoredScenario] = []
    travel: list[StoredTravel]

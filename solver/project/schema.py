"""Version 2 of the project file, as docs/project-file.md describes it.

A key that holds its default may be left out of a file, so these defaults are part of the format.
They stay as they are when the model's change. Version 1 is version 2 with fewer keys.
"""

import datetime
from decimal import Decimal
from typing import Annotated, Literal

import msgspec
from msgspec import UNSET, UnsetType

from ..travel.stored import StoredTravel

FORMAT = "junro"
VERSION = 2

StoredPosition = dict[Literal["lat", "lon", "x", "y"], float]
StoredWindow = tuple[float | None, float | None]
"""JSON has no infinity, so an open side is null."""
StoredWeek = list[list[StoredWindow] | None]
StoredPlan = dict[str, tuple[str, ...]]


class Header(msgspec.Struct):
    """What every version of the file has, whatever else changes."""

    format: str
    version: Annotated[int, msgspec.Meta(ge=1)]


class Record(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """An unknown key is refused: to skip it would lose it at the next save."""


class StoredFacts(Record):
    """A key that is left out says nothing, unlike one that is blank."""

    address: tuple[str, ...] | UnsetType = UNSET
    position: StoredPosition | UnsetType | None = UNSET
    hours: StoredWeek | UnsetType = UNSET
    service: Annotated[float, msgspec.Meta(ge=0)] | UnsetType = UNSET
    notes: str | UnsetType = UNSET
    usual_vehicle: str | UnsetType = UNSET
    unread: dict[Literal["position", "hours", "service", "usual_vehicle"], str] = {}


class StoredOrigin(Record):
    name: str = ""
    listed: StoredFacts | None = None
    taken: StoredFacts | None = None
    read_at: str = ""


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
    kind: Literal["delivery", "pickup"] = "delivery"
    pickup: dict[str, Decimal] = {}
    pair: str = ""
    release: float | None = None
    visit: Literal["any", "first", "last"] = "any"
    area: str = ""
    max_late: float | None = None
    usual_vehicle: str = ""
    week: StoredWeek = []
    customer: str = ""
    origin: StoredOrigin | None = None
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
    max_trips: int | None = 1
    reload_time: float | None = None
    areas: tuple[str, ...] = ()
    max_km: float | None = None
    drive_limit: float | None = None
    drive_rest: float = 0.0
    max_driving: float | None = None
    max_overtime: float = 0.0
    overtime_per_hour: float | None = None
    driver: str = ""
    phone: str = ""


class StoredRules(Record):
    start: Literal["late", "fixed"] = "late"
    window_end: Literal["start", "finish"] = "start"
    parking_time: float = 0.0
    handling: dict[str, float] = {}
    deliveries_first: bool = False
    rush: tuple[tuple[float, float, float], ...] = ()
    max_late: float = 0.0
    margin: float = 0.0
    balance: Literal["none", "time", "stops", "load"] = "none"
    leeway: float = 5.0


class StoredArea(Record):
    name: str
    outline: list[StoredPosition]


class StoredCall(Record):
    kind: Literal["load", "stop", "return"]
    place: str
    arrive: float
    start: float
    depart: float
    leg: tuple[float, float] = (0.0, 0.0)
    driving: float = 0.0
    loaded: tuple[str, ...] = ()
    confirmed: bool = False


class StoredLog(Record):
    calls: list[StoredCall] = []
    breaks: tuple[tuple[float, float], ...] = ()
    rests: tuple[tuple[float, float], ...] = ()
    resumes: float | None = None
    broken: bool = False


class StoredUnderWay(Record):
    now: float
    logs: dict[str, StoredLog] = {}
    attempts: dict[str, str] = {}
    put_aside: list[str] = []
    transfers: dict[str, str] = {}
    told: dict[str, tuple[str | None, ...]] = {}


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
    areas: list[StoredArea] = []
    stops: list[StoredStop] = []
    under_way: StoredUnderWay | None = None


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
    objective: Literal["vehicles", "distance", "cost", "time"] | None = None
    method: Literal["auto", "split-merge"] = "auto"
    split_merge: StoredSplitMerge = msgspec.field(default_factory=StoredSplitMerge)


class StoredScenario(Record):
    """With no `problem`, it is the project's own."""

    name: str
    plan: StoredPlan = {}
    reloads: list[str] = []
    problem: StoredProblem | None = None
    given: bool = False


class StoredProject(Record, kw_only=True):
    format: str
    version: int
    problem: StoredProblem
    plan: StoredPlan = {}
    reloads: list[str] = []
    locks: StoredLocks = msgspec.field(default_factory=StoredLocks)
    settings: StoredSettings = msgspec.field(default_factory=StoredSettings)
    sheet_columns: tuple[str, ...] = ()
    provisional_objective: bool = False
    scenarios: list[StoredScenario] = []
    travel: list[StoredTravel]

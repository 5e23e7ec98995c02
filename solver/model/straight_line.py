"""Travel with no road data: the default of every problem."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..base.errors import InputError
from ..base.language import tr
from .position import LatLon, Position
from .travel import Leg, Legs, Place, Travel
from .vehicle import Profile

EARTH_RADIUS_KM = 6371.0088
ROAD_DETOUR = 1.3
ROAD_SPEED_KMH = 40.0
PLANE_SPEED = 60.0  # one unit a minute

Rounding = Literal["exact", "dimacs", "nearest"]


@dataclass(frozen=True)
class StraightLine(Travel):
    """Euclidean on a plane; on the globe, the great circle times a detour factor.

    Published benchmark results round each leg: `dimacs` cuts it to one decimal, and `nearest`,
    VRPLIB's rule, makes it a whole number, with halves going up.
    """

    speed_kmh: float | None = None
    rounding: Rounding = "exact"

    def __post_init__(self) -> None:
        if self.speed_kmh is not None and not 0 < self.speed_kmh < math.inf:
            raise InputError(tr("The speed must be more than zero."))
        object.__setattr__(self, "metric", self.rounding == "exact")

    def legs(
        self, origins: Sequence[Place], destinations: Sequence[Place], profile: Profile = "car"
    ) -> Legs:
        km = np.zeros((len(origins), len(destinations)))
        for here, there in zip(_axes(origins), _axes(destinations), strict=False):
            gap = np.subtract.outer(here, there)
            km += np.multiply(gap, gap, out=gap)
        np.sqrt(km, out=km)
        geographic = _on_globe(origins)
        if geographic:
            np.arcsin(np.minimum(km, 1, out=km), out=km)
            km *= 2 * EARTH_RADIUS_KM * ROAD_DETOUR
        if self.rounding == "dimacs":
            km = np.floor(10 * km) / 10
        elif self.rounding == "nearest":
            km = np.floor(km + 0.5)
        return Legs(km * self.minutes_per_km(geographic), km)

    def leg(self, origin: Place, destination: Place, profile: Profile = "car") -> Leg:
        if origin.position is None or destination.position is None:
            return Leg(math.inf, math.inf)
        # The same operations as in `legs`, so that both round alike.
        squared = 0.0
        for here, there in zip(_point(origin.position), _point(destination.position), strict=True):
            squared += (here - there) * (here - there)
        km = math.sqrt(squared)
        geographic = isinstance(origin.position, LatLon)
        if geographic:
            km = math.asin(min(km, 1)) * (2 * EARTH_RADIUS_KM * ROAD_DETOUR)
        if self.rounding == "dimacs":
            km = math.floor(10 * km) / 10
        elif self.rounding == "nearest":
            km = float(math.floor(km + 0.5))
        return Leg(km * self.minutes_per_km(geographic), km)

    def is_estimate(self, places: Sequence[Place], profiles: Collection[Profile]) -> bool:
        return _on_globe(places)

    def minutes_per_km(self, geographic: bool) -> float:
        return 60 / (self.speed_kmh or (ROAD_SPEED_KMH if geographic else PLANE_SPEED))


def great_circle_km(here: LatLon, there: LatLon) -> float:
    return 2 * EARTH_RADIUS_KM * math.asin(min(math.dist(_point(here), _point(there)), 1))


def _on_globe(places: Sequence[Place]) -> bool:
    return isinstance(next((p.position for p in places if p.position), None), LatLon)


def _point(position: Position) -> tuple[float, ...]:
    """On the globe, a point on a sphere of diameter 1, where a chord is a half angle's sine."""
    if not isinstance(position, LatLon):
        return position.x, position.y
    lat, lon = math.radians(position.lat), math.radians(position.lon)
    ring = math.cos(lat) / 2
    return ring * math.cos(lon), ring * math.sin(lon), math.sin(lat) / 2


def _axes(places: Sequence[Place]) -> NDArray[np.float64]:
    """`_point` of many places, one row for each axis."""
    positions: list[Any] = [place.position for place in places if place.position]
    if not _on_globe(places):
        return np.array([[p.x for p in positions], [p.y for p in positions]], dtype=float)
    lat, lon = np.radians([[p.lat for p in positions], [p.lon for p in positions]])
    return np.array([np.cos(lat) / 2 * np.cos(lon), np.cos(lat) / 2 * np.sin(lon), np.sin(lat) / 2])

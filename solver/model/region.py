"""Where most of a day's places lie, and which lie so far off that they may be mistyped."""

from collections.abc import Sequence
from statistics import median

from .position import LatLon
from .straight_line import great_circle_km
from .travel import Place
from .wording import Wording

_FAR_KM = 150
_FAR_FACTOR = 10
_NEAR_DEGREES = 0.9  # no two places in so small a square are far apart


class Region:
    def __init__(self, positions: Sequence[LatLon]) -> None:
        self.centre = LatLon(median(p.lat for p in positions), median(p.lon for p in positions))
        self.km_from_centre = [great_circle_km(self.centre, position) for position in positions]
        self.reach = max(_FAR_KM, _FAR_FACTOR * median(self.km_from_centre))

    def holds(self, position: LatLon) -> bool:
        return great_circle_km(self.centre, position) <= self.reach

    def holds_swapped(self, position: LatLon) -> bool:
        return abs(position.lon) <= 90 and self.holds(LatLon(position.lon, position.lat))

    def distance_to(self, position: LatLon) -> str:
        return Wording().distance(great_circle_km(self.centre, position))


def find_strays(places: Sequence[Place]) -> dict[str, float]:
    """By id, how many km from the others each far-off place lies."""
    placed = {place.id: place.position for place in places if isinstance(place.position, LatLon)}
    sides = ([p.lat for p in placed.values()], [p.lon for p in placed.values()])
    if not placed or all(max(side) - min(side) < _NEAR_DEGREES for side in sides):
        return {}
    region = Region(list(placed.values()))
    distances = zip(placed, region.km_from_centre, strict=True)
    return {place_id: km for place_id, km in distances if km > region.reach}

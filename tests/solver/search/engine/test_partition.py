import numpy as np
import pytest

from solver.search.engine.partition import regions
from tests.solver.search.engine.encoded import filled
from tests.support.random_days import scattered_day


@pytest.mark.parametrize("count", [1, 2, 5])
def test_regions_share_out_whole_routes_evenly(count):
    encoding, annealer = filled(scattered_day(3, 300))
    links = annealer.current()
    parts = regions(encoding, links, count, np.random.default_rng(1))
    assert (sum(part.stops for part in parts) == 1).all()
    assert (sum(part.routes for part in parts) == 1).all()
    for stops, routes in parts:
        assert (routes[links["route"][:300]] == stops).all()
        assert abs(stops.sum() - 300 / count) < 15

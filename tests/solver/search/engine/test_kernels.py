"""Each kernel's bookkeeping against a slow, plain twin."""

import random

import numpy as np
import pytest

from solver import Plan, schedule
from solver.search.engine.annealer import Annealer
from solver.search.engine.kernels.layout import NOWHERE
from solver.search.engine.solution import links_of, routes_of
from tests.solver.search.engine.encoded import encoded, filled
from tests.support.random_days import random_day, scattered_day


def test_a_route_is_sound_and_as_long_for_the_kernels_as_for_the_schedule_function():
    timed = 0
    for seed in range(150):
        problem, draw = random_day(seed, 8), random.Random(seed)
        encoding, annealer = encoded(problem)
        for _ in range(12 if encoding else 0):
            number = draw.randrange(len(encoding.vehicles))
            vehicle = encoding.vehicles[number]
            stops = [stop.id for stop in encoding.stops if problem.may_visit(vehicle, stop)]
            plan = Plan({vehicle.name: draw.sample(stops, min(draw.randint(1, 4), len(stops)))})
            annealer.load(encoding.links(plan))
            found, route = schedule(problem, plan), annealer.state.live.routes[number + 1]
            assert annealer.has_best() == (not found.violations), (seed, plan)
            if route.stop_count and route.duration and not found.violations:
                assert route.duration == pytest.approx(found.duration * encoding.time_scale.factor)
                timed += 1
    assert timed > 200


def test_with_trips_and_pairs_the_kernels_pass_just_the_routes_that_the_schedule_function_does():
    sound = 0
    for seed in range(150):
        problem, draw = random_day(seed, 8, full=True), random.Random(seed)
        encoding, annealer = encoded(problem)
        for _ in range(12 if encoding else 0):
            number = draw.randrange(len(encoding.vehicles))
            vehicle, stops = encoding.vehicles[number], encoding.stops
            orders = map(problem.order_of, draw.sample(stops, min(draw.randint(1, 3), len(stops))))
            orders = [o for o in orders if all(problem.may_visit(vehicle, end) for end in o)]
            ids = list(dict.fromkeys(end.id for order in orders for end in order))
            starts = [o[0].id for o in orders if vehicle.type.may_make(2) and draw.random() < 0.4]
            plan = Plan({vehicle.name: ids}, starts)
            annealer.load(encoding.links(plan))
            is_sound = not schedule(problem, plan).violations
            tries_every_start = not encoding.network.groups["paced"].any()
            if tries_every_start or problem.rules.start == "fixed" or annealer.has_best():
                assert annealer.has_best() == is_sound, (seed, plan)
            sound += is_sound and len(ids) > 1
    assert sound > 150


@pytest.mark.parametrize(
    "problem",
    [
        scattered_day(1, 80),
        scattered_day(1, 80, max_duration=300),
        random_day(3, 30, vehicles=30),
        scattered_day(2, 80, count=6, max_trips=3, reload_time=10),
    ],
)
def test_running_totals_equal_a_recount_even_while_rules_are_broken(problem):
    encoding, annealer = filled(problem)
    fresh = Annealer(encoding, np.random.SeedSequence(2))
    annealer.soften(0.01)
    annealer.settings.sound_share = 0.1
    fields = ["room", "distance", "warp", "cost", "busy", "excess", "surplus", "stop_count"]
    for _ in range(20):
        annealer.run(100, annealer.status.cost / 50)
        fresh.load(annealer.current())
        ours, recounted = annealer.state.live, fresh.state.live
        assert ours.routes[fields].tolist() == recounted.routes[fields].tolist()
        routed = ours.nodes["route"] > 0
        assert ours.nodes[routed].tolist() == recounted.nodes[routed].tolist()
        assert annealer.status.cost == pytest.approx(fresh.status.cost)


@pytest.mark.parametrize("seed", range(3))
def test_a_place_priced_by_the_hour_without_a_walk_is_the_cheapest_by_the_schedule(seed):
    problem = scattered_day(seed, 24, cost_per_km=1, cost_per_hour=90, max_duration=400)
    encoding, annealer = encoded(problem, "cost")
    annealer.load(encoding.links(Plan()), pending=np.arange(24))
    whole = encoding.plan(annealer.current())
    for node, stop in enumerate(encoding.stops):
        rest = whole.without([stop.id])
        annealer.load(encoding.links(rest), pending=np.array([node]))
        days = [
            schedule(problem, Plan({**rest.routes, van: [*own[:at], stop.id, *own[at:]]}))
            for van, own in {**rest.routes, problem.vehicles[-1].name: ()}.items()
            for at in range(len(own) + 1)
        ]
        least = min(day.cost for day in days if not day.violations)
        assert schedule(problem, encoding.plan(annealer.current())).cost == pytest.approx(least)


def test_adjacent_stops_are_the_nearest_in_order():
    network = encoded(scattered_day(2, 150))[0].network
    times = network.time_from[:150, :150]
    listed = np.take_along_axis(times, network.adjacent.astype(int), axis=1)
    assert (listed == np.sort(times, axis=1)[:, : listed.shape[1]]).all()


def test_a_stop_that_leaves_the_best_plan_is_on_no_route_there():
    encoding, annealer = filled(scattered_day(1, 60, count=3))
    annealer.run(2000, annealer.status.cost / 50)
    links, score = annealer.best()
    relinked = links_of(encoding.blank, routes_of(encoding.blank, links))
    assert (links["route"] == relinked["route"]).all()
    assert sum(score.missing) == np.count_nonzero(links["route"][:60] == NOWHERE) > 0

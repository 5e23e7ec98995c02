"""The engine from start to end: a first plan, as few vehicles as needed, then shorter routes."""

import contextlib
from collections.abc import Callable, Iterator

import numpy as np

from ...model.depot import Depot
from ...model.objective import counts_vehicles
from ...model.plan import Plan
from ...model.position import XY
from ...model.problem import Problem
from ...model.settings import SearchSettings
from ...model.stop import Stop
from .annealer import Annealer
from .bending import bend
from .budget import Budget
from .cooling import Cooling, cool_together
from .crew import Crew
from .encoding import Encoding
from .kernels.layout import NOWHERE, Array
from .reheating import reheat_regions
from .restarts import Restarts
from .squeezing import drop_vehicles, serve_all
from .task import Kernels, SearchTask
from .trip_pool import by_trips

SMALL = 150  # orders; up to here, many short coolings beat a long one
SMALL_BY_TRIPS = 300  # stops; up to here, restarts that recombine trips follow the cooling
DESCENT, DESCENT_HEAT = 15, 0.013  # iterations for each stop, and mean legs
MOMENT = 0.4  # seconds of descent, at most, after a search is stopped early
FIRST_COOLING = 2500  # iterations for each stop; a longer budget goes partly into reheating
FIRST_SHARE, TRIPS_SHARE = 0.8, 0.5
HOT, COLD = 2.0, 0.05  # temperatures, in mean legs
BETWEEN_STOPS = 0.5  # of a mean leg, which with many trips is largely the way to the depot


class Engine:
    """`on_wait` is called often, on the caller's thread, once there is a plan."""

    def __init__(
        self, task: SearchTask, budget: Budget, seed: int, on_wait: Callable[["Engine"], None]
    ) -> None:
        self._task, self._budget = task, budget
        self._encoding = Encoding(task, budget)
        self._crew = Crew(self._encoding, budget, seed, lambda: on_wait(self))

    @property
    def alike_vehicles(self) -> list[list[str]]:
        """Names of vehicles that can stand in for each other."""
        return [[vehicle.name for vehicle in group.vehicles] for group in self._encoding.groups]

    @property
    def improvements(self) -> int:
        return self._crew.improvements

    @property
    def _is_small(self) -> bool:
        stops = self._encoding.stops
        return len(stops) - sum(bool(stop.pair) for stop in stops) // 2 <= SMALL

    def plan(self) -> Plan:
        return self._encoding.plan(self._crew.best.links)

    def run(self) -> Plan:
        with contextlib.closing(self._crew) as crew:
            with self._timed_only_for_limits():
                self._fill(self._encoding.links(self._task.start))
                if self._is_repaired():
                    return self.plan()
                leg_cost = self._leg_cost()
                serve_all(crew, leg_cost)
                if self._vehicles_are_dear(leg_cost):
                    drop_vehicles(crew, leg_cost)
            if self._budget.poll():
                self._shorten_for_a_moment()
            self._shorten(self._leg_cost() if self._task.objective == "time" else leg_cost)
            self._fill(crew.best.links)
        return self.plan()

    def polish(self) -> Plan:
        """Go on from a plan that `run` has given."""
        with contextlib.closing(self._crew) as crew:
            self._fill(self._encoding.links(self._task.start))
            crew.fleet_is_fixed = bool(crew.best.score.vehicles)
            if self._is_small:
                Restarts(crew, self._leg_cost(), not self._task.is_delicate).run()
            else:
                reheat_regions(crew, self._leg_cost(), not self._task.is_delicate)
        return self.plan()

    def bend(self) -> list[Plan]:
        """Plans that meet the wishes better than the start, within the leeway: the best last."""
        task, encoding = self._task, self._encoding
        with contextlib.closing(self._crew) as crew:
            self._fill(encoding.links(task.start))
            balances = task.problem.rules.balance != "none"
            crew.fleet_is_fixed = counts_vehicles(task.objective) or balances
            return list(map(encoding.plan, bend(crew, self._leg_cost(), not task.is_delicate)))

    @contextlib.contextmanager
    def _timed_only_for_limits(self) -> Iterator[None]:
        """Under `time`, vehicles come first, and are dropped far faster while hours are free."""
        groups = self._encoding.network.groups
        if self._task.objective != "time" or self._task.is_delicate:
            yield
            return
        usual = groups.copy()
        groups["time_cost"], groups["needs_timing"] = 0, self._encoding.has_time_limits
        yield
        groups[:] = usual
        self._crew.start_from(self._crew.best.links)

    def _fill(self, links: Array) -> None:
        """Offer `links` with each unserved stop at its cheapest place, if it has one."""
        annealer = self._crew.annealers[0]
        annealer.load(links)
        sites = self._encoding.network.sites[: len(self._encoding.stops)]
        links = annealer.sound_routes()
        order = np.lexsort((-sites["remoteness"], -sites["level"]))
        annealer.settings.route_minimisation = self._fills_vehicles()
        annealer.load(links, pending=order[links["route"][order] == NOWHERE])
        annealer.settings.route_minimisation = False
        self._crew.offer(annealer.best())

    def _fills_vehicles(self) -> bool:
        """In a mixed fleet, the cheapest place for each stop would send small vehicles far away."""
        task, encoding = self._task, self._encoding
        is_mixed = not encoding.cargo and len(set(encoding.network.groups["capacity"])) > 1
        is_first = not (task.start.routes or task.is_delicate or self._crew.improvements)
        return counts_vehicles(task.objective) or (is_mixed and is_first)

    def _is_repaired(self) -> bool:
        """Whether a repair is done, no route having lost more than the one stop that broke it."""
        if self._task.homes is None or any(self._crew.best.score.missing):
            return False
        homes, placed = self._task.homes, self.plan().vehicle_of
        losers = [homes[stop] for stop in placed if homes.get(stop, placed[stop]) != placed[stop]]
        return len(losers) == len(set(losers))

    def _leg_cost(self) -> float:
        """The mean cost of a leg, which sets the scale of temperatures."""
        encoding, annealer = self._encoding, self._crew.annealers[0]
        annealer.load(self._crew.best.links)
        routes = annealer.state.live.routes[1:]
        groups = encoding.network.groups[routes["group"]]
        rates = groups["distance_cost"] + groups["time_cost"] / encoding.cost_per_time
        legs = routes["stop_count"].sum() + annealer.status.used_routes
        return max(float(rates @ routes["distance"]) / max(legs, 1), 1.0)

    def _vehicles_are_dear(self, leg_cost: float) -> bool:
        dear = self._encoding.network.groups["fixed_cost"].max() > 3 * leg_cost
        return not self._task.is_delicate and (counts_vehicles(self._task.objective) or dear)

    def _shorten(self, leg_cost: float) -> None:
        crew, budget, stop_count = self._crew, self._budget, len(self._encoding.stops)
        soft = not self._task.is_delicate
        crew.fleet_is_fixed = bool(crew.best.score.vehicles)
        leg_cost = self._descend(leg_cost)
        if self._is_small:
            Restarts(crew, leg_cost, soft).run()
            return
        start = budget.share_done()
        length = budget.share_for(FIRST_COOLING * stop_count / budget.threads)
        end = min(start + max(length, FIRST_SHARE * (1 - start)), 1)
        end = 1 if end > 0.9 else end  # so short a rest is better spent on the cooling
        recombines = soft and stop_count <= SMALL_BY_TRIPS and by_trips(self._encoding)
        if recombines:
            end = start + TRIPS_SHARE * (1 - start)
        cargo = self._encoding.cargo
        leg = leg_cost * (BETWEEN_STOPS if cargo and cargo.reloads else 1)
        cool_together(crew, Cooling(start, end, HOT * leg, COLD * leg, soft))
        if recombines:
            Restarts(crew, leg, soft).run()
        else:
            reheat_regions(crew, leg_cost, soft)

    def _shorten_for_a_moment(self) -> None:
        """While stops and vehicles come first, routes may grow twice as long as need be."""
        crew, cold = self._crew, DESCENT_HEAT * self._leg_cost()
        crew.budget = self._budget.afterword(MOMENT, DESCENT * len(self._encoding.stops))
        crew.fleet_is_fixed = bool(crew.best.score.vehicles)
        cool_together(crew, Cooling(0, 1, cold, cold, soft=False))
        crew.budget = self._budget

    def _descend(self, leg_cost: float) -> float:
        """Shorten the routes greedily, for a plan worth showing and a truer mean leg."""
        budget = self._budget
        start = budget.share_done()
        length = budget.share_for(DESCENT * len(self._encoding.stops) / budget.threads)
        end, cold = min(start + min(length, 0.1), 1), DESCENT_HEAT * leg_cost
        cool_together(self._crew, Cooling(start, end, cold, cold, soft=False))
        return self._leg_cost()


def compile_engine(kernels: Kernels) -> None:
    """Compile the kernels, or load them from the cache, by planning two stops."""
    problem = Problem((Stop("A", XY(0, 1)), Stop("B", XY(1, 0))), (Depot("D", XY(0, 0)),))
    task = SearchTask(problem, "distance", problem.stops, problem.vehicles, kernels=kernels)
    encoding = Encoding(task, Budget(SearchSettings(threads=1), 2))
    annealer = Annealer(encoding, np.random.SeedSequence(0))
    annealer.load(encoding.links(Plan()))
    annealer.run(0, 1.0)

"""A route in a line of words."""

from collections.abc import Sequence

from solver.base.language import tr, tr_count
from solver.model.amounts import Amounts
from solver.model.problem import Problem
from solver.model.route import RouteSchedule
from solver.model.vehicle import Vehicle
from solver.model.window import Window
from vrptw_gui.document.moves import late_as_allowed, tight_stops

from .stop_wording import count_cautions


def route_summary(problem: Problem, route: RouteSchedule) -> str:
    wording = problem.wording
    stops = tr_count("{count} stop", "{count} stops", len(route.visits))
    hours = wording.window(Window(route.depart, route.finish))
    return f"{stops} · {wording.distance(route.distance)} · {hours}"


def with_driver(vehicle: Vehicle) -> str:
    return " · ".join(filter(None, (vehicle.name, " ".join(vehicle.driver.split()))))


def vehicle_and_driver(problem: Problem, name: str) -> str:
    """For running text, where the dot of `with_driver` would part the two."""
    vehicle = problem.vehicle_by_name.get(name)
    driver = " ".join(vehicle.driver.split()) if vehicle else ""
    return tr("{vehicle} ({driver})", vehicle=name, driver=driver) if driver else name


def route_cautions(problem: Problem, route: RouteSchedule) -> str:
    """The last resorts that it takes, and its tight stops. None of them breaks a rule."""
    counted = count_cautions(problem, route.visits)
    cautions = [late_as_allowed(counted["late"])] if counted["late"] else []
    if route.overtime and all(found.kind != "past_shift" for found in route.violations):
        cautions.append(tr("{time} of overtime", time=problem.wording.excess(route.overtime)))
    if counted["tight"]:
        cautions.append(tight_stops(counted["tight"]))
    return "; ".join(cautions)


def trips_in_words(routes: Sequence[RouteSchedule]) -> str:
    """Nothing, unless a vehicle makes more than one."""
    trips = sum(len(route.trips) for route in routes)
    return tr_count("{count} trip", "{count} trips", trips) if trips > len(routes) else ""


def route_faults(route: RouteSchedule) -> str:
    """The faults of the whole route in full, and those of its stops counted."""
    faults = [found.message for found in route.violations if found.stop_id is None]
    late = {found.stop_id for found in route.violations if found.kind == "late"}
    others = {v.stop_id for v in route.violations if v.stop_id and v.kind != "late"}
    if late:
        faults.append(tr_count("{count} stop late", "{count} stops late", len(late)))
    if others:
        faults.append(
            tr_count("{count} stop breaks a rule", "{count} stops break a rule", len(others))
        )
    return "; ".join(faults)


def loads_against_capacity(problem: Problem, route: RouteSchedule, loads: Amounts) -> list[str]:
    """ "820 kg of 1,000 kg" for each load."""
    wording, limits = problem.wording, route.vehicle.type.capacity
    return [
        tr("{load} of {most}", load=wording.load(n, amount), most=wording.load(n, limits[n]))
        if n in limits
        else wording.load(n, amount)
        for n, amount in loads.items()
    ]

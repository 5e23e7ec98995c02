import pytest

import solver
from solver.importing.opening.reading import ReadOptions
from solver.opening import TravelOptions, open_day
from tests.support.lists import Lists, said

PLACES = ["A,0,30", "B,40,30", "C,40,0", "E,0,-30"]


@pytest.fixture
def opened(tmp_path):
    """Stops A, B, C and E, of load 4 each, with these further columns."""

    def open_list(headers, *rows, fleet=None, own_routes=True, keep_fleet=False, **options):
        lists = Lists(tmp_path)
        lines = [f",4,{place},{row}" for place, row in zip(PLACES, rows, strict=False)]
        depot = "depot,,D,0,0" + "," * (1 + headers.count(","))
        path = lists.write("\n".join([f"type,load,id,x,y,{headers}", depot, *lines]))
        fleet = fleet and lists.write(fleet, "fleet.csv")
        reading = ReadOptions(fleet=fleet, own_routes=own_routes, **options)
        return open_day(path, reading, TravelOptions(), keep_fleet=keep_fleet)

    return open_list


def routes(day):
    return {name: "".join(stops) for name, stops in day.project.plan.routes.items()}


def vehicles(day):
    return [vehicle.name for vehicle in day.project.problem.vehicles]


def broken(day):
    return [v.kind for v in solver.schedule(day.project.problem, day.project.plan).violations]


@pytest.mark.parametrize(
    "headers",
    [
        *("route,sequence", "Route ID,Stop #", "Driver,Seq", "Vehicle,Stop order", "Trip,Stop"),
        *("コース,配送順", "号車,順番", "Tour-Nr.,Reihenfolge", "Fahrer,Pos."),
        *("N° de tournée,Ordre de passage", "Ruta,Secuencia", "Vehículo,Orden"),
    ],
)
def test_routes_are_the_plan_and_name_the_vehicles(opened, headers):
    day = opened(headers, "Red,3", "Blue,1", "red,1", "Red,2")
    assert routes(day) == {"Red": "CEA", "Blue": "B"}
    assert vehicles(day) == ["Red", "Blue"]
    assert not any(stop.vehicles for stop in day.project.problem.stops)
    assert day.project.given_routes.plan == day.project.plan


def test_with_no_sequence_the_rows_give_the_order(opened):
    assert routes(opened("route", "1", "2", "1")) == {"1": "AC", "2": "B"}


@pytest.mark.parametrize("headers", ["vehicle,remark", "driver,order", "sequence,remark"])
def test_other_lists_have_no_routes(opened, headers):
    day = opened(headers, "1,4711", "1,4712")
    assert not day.project.plan.routes
    assert not day.project.scenarios
    assert "your" not in said(day).lower()


def test_unless_they_are_asked_for_a_list_reads_as_ever(opened):
    day = opened("vehicle,sequence", "Red,2", "Red,1", own_routes=False)
    stop = day.project.problem.stops[0]
    assert (stop.vehicles, stop.extra) == (("Red",), {"sequence": "2"})
    assert not (day.project.plan.routes or day.project.problem.fleet)
    assert "junro compare" in said(day, "note")


def test_any_columns_can_be_chosen(opened):
    day = opened("who,when", "R,10", "R,9.5", columns={"route": "who", "sequence": "when"})
    assert routes(day) == {"R": "BA"}


def test_gaps_and_repeats_are_named_and_nothing_is_refused(opened):
    day = opened("route,sequence", "R,soon", "R,2", ",1", "R,2")
    assert routes(day) == {"R": "BEA"}
    warnings = said(day, "warning")
    assert "come last on their routes: 3." in warnings
    assert "follow the row that has it: 6." in warnings
    assert "leave them unserved: 5." in warnings


def test_trips_reload_and_are_allowed_unless_the_fleet_forbids(opened):
    rows = "route,trip,sequence", "R,2,1", "R,1,2", "R,1,1", "R,2,2"
    day = opened(*rows)
    assert (routes(day), day.project.plan.reloads, broken(day)) == ({"R": "CBAE"}, {"A"}, [])
    assert broken(opened(*rows, fleet="name,count\nR,1")) == ["too_many_trips"]
    assert broken(opened(*rows, trips=1)) == ["too_many_trips"]


def test_an_overloaded_route_stays_as_it_is(opened):
    day = opened("route", "R", "R", "R", capacity="10")
    assert routes(day) == {"R": "ABC"}
    assert len(broken(day)) == 1


def test_routes_find_their_vehicles_by_name_driver_or_fit(opened):
    fleet = "name,count,capacity,driver\nVan,2,4,Ann; Bo\nTruck,1,8,"
    day = opened("route", "North", "North", "bo", "VAN-01", fleet=fleet)
    assert routes(day) == {"Truck": "AB", "Van 2": "C", "Van 1": "E"}
    assert "North → Truck" in said(day, "warning")


def test_numbered_routes_take_the_vehicle_of_their_number(opened):
    day = opened("route", "2", "1", fleet="name,count\nVan,3")
    assert routes(day) == {"Van 2": "A", "Van 1": "B"}


@pytest.mark.parametrize(
    ("cells", "vehicles"),
    [(("2.0", "", "1.0"), {"2": "A", "1": "C"}), (("1-2", "12"), {"2": "A", "12": "B"})],
)
def test_two_numbers_in_a_name_are_not_run_together(opened, cells, vehicles):
    fleet = "name,count\n" + "".join(f"{n},1\n" for n in (2, 1, 10, 12, 20))
    assert routes(opened("route", *cells, fleet=fleet)) == vehicles
    assert "12" not in routes(opened("route", cells[0], fleet=fleet))


def test_more_routes_than_vehicles_get_more_for_themselves(opened):
    rows, fleet = ("route", "Green", "Green", "Red"), "name,count,capacity\nRed,1,5"
    day = opened(*rows, fleet=fleet)
    assert routes(day) == {"Green": "AB", "Red": "C"}
    assert len(broken(day)) == 1
    assert "more routes than vehicles" in said(day, "warning")
    kept = opened(*rows, fleet=fleet, keep_fleet=True)
    assert vehicles(kept) == ["Red"]
    assert kept.project.given_routes.plan == day.project.plan


def test_a_count_of_vehicles_holds(opened):
    assert vehicles(opened("route", "R", "S", vehicles=3)) == ["R", "S", "Vehicle 3"]
    assert vehicles(opened("route", "R", "S", vehicles=1, keep_fleet=True)) == ["R"]


def test_a_vehicle_beside_a_route_is_a_tie_only_where_it_is_not_the_routes_own(opened):
    own = opened("route,vehicle,sequence", "1,Red,1", "2,Blue,1")
    assert routes(own) == {"Red": "A", "Blue": "B"}
    assert not own.project.problem.stops[0].vehicles
    tied = opened("route,vehicle,sequence", "Red,Blue,1", "Blue,,1")
    assert broken(tied) == ["wrong_vehicle"]

import re

import numpy as np
import pytest
import vrplib

from solver.base.errors import InputError
from solver.importing.opening.reading import read_list
from tests.support.lists import said

SOLOMON = """TINY

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME
    0      0        0          0          0       100          0
    1      3.5      4          6         10        20          5
"""
NODES = "NODE_COORD_SECTION\n1 0 0\n3 6 8\n2 3 4\nDEMAND_SECTION\n1 0\n2 0\n3 5\n"
CVRP = f"NAME : tiny\nDIMENSION : 3\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\n{NODES}"


def test_solomon(lists):
    problem = lists.read(SOLOMON).problem
    (stop,) = problem.stops
    assert (problem.name, problem.clock, problem.depots[0].hours) == ("TINY", False, (0, 100))
    assert (stop.id, stop.position.x, stop.service, stop.windows) == ("1", 3.5, 5, ((10, 20),))
    assert [vehicle.name for vehicle in problem.vehicles] == ["1", "2"]


def test_plain_cvrp_has_as_many_vehicles_as_needed(lists):
    problem = lists.read(CVRP).problem
    assert [(stop.id, stop.position.x) for stop in problem.stops] == [("2", 3), ("3", 6)]
    assert (problem.fleet[0].count, problem.fleet[0].capacity) == (None, {"demand": 9})


@pytest.mark.parametrize(
    ("kind", "returns"), [("CVRP", True), ("OVRP", False), ("covrp", False), ("MDOVRP", False)]
)
def test_routes_of_an_open_type_end_at_their_last_stop(lists, kind, returns):
    assert lists.read(f"TYPE: {kind}\n{CVRP}").problem.fleet[0].returns == returns


def test_vehicle_sections(lists):
    text = (
        f"DIMENSION: 3\nVEHICLES: 2\nVEHICLES_MAX_DURATION: 50\nSPEED: 2\n{NODES}"
        "CAPACITY_SECTION\n1 4\n2 8\nVEHICLES_DEPOT_SECTION\n1 2\n2 1\n"
        "VEHICLES_ALLOWED_CLIENTS_SECTION\n1\n2 3\nDEPOT_SECTION\n1\n2\n-1\nEOF"
    )
    reading = lists.read(text)
    fleet = [(k.name, k.depot, k.capacity["demand"], k.max_duration) for k in reading.problem.fleet]
    assert fleet == [("1", "2", 4, 50), ("2", "1", 8, 50)]
    assert reading.problem.stops[0].vehicles == ("2",)
    assert "SPEED" in said(reading, "warning")


@pytest.mark.parametrize(
    ("form", "weights", "back"),
    [
        ("FULL_MATRIX", "0 1 2 7\n0 3 8 9 0", [7, 8]),
        ("LOWER_ROW", "1\n2 3", [1, 2]),
        ("UPPER_DIAG_ROW", "0 1 2 0 3 0", [1, 2]),
    ],
)
def test_explicit_matrices_need_no_coordinates(lists, form, weights, back):
    text = f"DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {form}\n"
    problem = lists.read(f"{text}EDGE_WEIGHT_SECTION\n{weights}").problem
    minutes = problem.travel.legs(problem.places, problem.places).minutes
    assert (minutes[0, 1:].tolist(), minutes[1, 2], minutes[1:, 0].tolist()) == ([1, 2], 3, back)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SOLOMON.replace("3.5", "x"), "row 10: “x”"),
        (SOLOMON.replace("20 ", "2 "), "row 10: A window"),
        (SOLOMON[:-4], "row 10: It has 6 values"),
        (CVRP.replace("3 5\n", ""), "DEMAND_SECTION needs one row"),
        (CVRP.replace("3 5", "3 -5"), "row 12: “-5”"),
        (CVRP.replace("3 5", "3 nan"), "row 12: “nan”"),
        (CVRP.replace("EUC_2D", "GEO"), "GEO is not supported"),
        (CVRP.replace(": 3", ": 300000"), "10,000"),
        (f"{CVRP}BACKHAUL_SECTION\n1 0", "BACKHAUL_SECTION is not supported"),
    ],
)
def test_faults_are_named(lists, text, cause):
    assert cause in lists.refusal(text)


@pytest.mark.parametrize("folder", ["solomon", "large", "roads-matrix", "depots", "sites"])
def test_public_instances_agree_with_the_vrplib_package(shared, folder):
    path = min((shared / "data" / folder).glob("[A-Z]*[0-9]*"))
    form = "solomon" if folder == "solomon" else "vrplib"
    wanted, problem = vrplib.read_instance(path, form), read_list(path).problem
    first = len(problem.depots)
    assert [stop.demand["demand"] for stop in problem.stops] == wanted["demand"][first:].tolist()
    assert np.array_equal(
        [stop.windows[0] for stop in problem.stops], wanted["time_window"][first:]
    )
    assert np.allclose(
        problem.travel.legs(problem.places, problem.places).km, wanted["edge_weight"]
    )
    assert [v.name for v in problem.vehicles] == [str(n + 1) for n in range(wanted["vehicles"])]


LI_LIM = "2\t10\t1\n0 0 0 0 0 100 0 0 0\n1 3 4 -6 10 20 5 2 0\n2 6 8 6 0 50 5 0 1\n"


def test_li_and_lim(lists):
    problem = lists.read(LI_LIM).problem
    ends = [(stop.id, stop.kind, stop.pair, stop.demand["demand"]) for stop in problem.stops]
    assert ends == [("1", "delivery", "2", 6), ("2", "pickup", "2", 6)]
    assert (problem.clock, problem.depots[0].id, len(problem.vehicles)) == (False, "0", 2)
    with pytest.raises(InputError, match="row 3: Its pickup or delivery"):
        lists.read(LI_LIM.replace("5 0 1", "5 0 7"))


@pytest.mark.parametrize(
    "text",
    [
        re.sub("([0-9]+)", r"\1.0", LI_LIM),
        re.sub("([0-9]+)", lambda digits: f"{int(digits[0]):e}", LI_LIM),
        f"# Two stops\n\n{LI_LIM}",
    ],
)
def test_li_and_lim_as_other_programs_write_it(lists, text):
    assert lists.read(text).problem == lists.read(LI_LIM).problem


def test_a_list_of_numbers_with_a_bare_depot_row_is_no_li_and_lim(lists):
    rows = ["id x y load service from to bay gate", "7 0 0", "0 3 4 6 5 600 700 1 1"]
    reading = lists.read("\n".join(rows).replace(" ", "\t"), depot="7")
    assert [stop.extra for stop in reading.problem.stops] == [{"bay": "1", "gate": "1"}]


@pytest.mark.parametrize(
    ("start", "fault"), [("NaN 0", "“NaN” is not a usable"), ("0", "It has 8 values, but needs 9")]
)
def test_a_fault_at_li_and_lims_depot_is_named(lists, start, fault):
    assert f"row 2: {fault}" in lists.refusal(LI_LIM.replace("\n0 0", f"\n{start}"))


@pytest.mark.parametrize(
    ("reloads", "fleet"),
    [
        ("1 1\n2 1\n", [("", 2, None)]),
        ("1 1\n2\n", [("1", 1, None), ("2", 1, 1)]),
        ("1 1\n2 1\nVEHICLES_MAX_RELOADS: 2\n", [("", 2, 3)]),
    ],
)
def test_reloads_and_release_times(lists, reloads, fleet):
    text = f"{CVRP}RELEASE_TIME_SECTION\n1 0\n2 0\n3 40\nVEHICLES_RELOAD_DEPOT_SECTION\n{reloads}"
    problem = lists.read(text).problem
    assert [(kind.name, kind.count, kind.max_trips) for kind in problem.fleet] == fleet
    assert [stop.release for stop in problem.stops] == [None, 40]


def test_half_a_reload_is_refused(lists):
    text = f"{CVRP}VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 1\nVEHICLES_MAX_RELOADS: 1.5\n"
    assert "1.5 must be a whole number" in lists.refusal(text)


def test_a_reload_at_another_depot_is_refused(lists):
    with pytest.raises(InputError, match="only at its own depot, 1"):
        lists.read(f"{CVRP}VEHICLES_RELOAD_DEPOT_SECTION\n1 2\n")

"""The model's classes refuse what cannot be, and say their numbers as planners do."""

import math
from decimal import Decimal

import pytest

from solver import XY, Depot, InputError, LatLon, Plan, Problem, Stop, VehicleType
from solver.model.straight_line import StraightLine
from solver.model.window import Window
from solver.model.wording import UNITS, Wording


@pytest.mark.parametrize(
    "build",
    [
        lambda: Stop("A", windows=[(600, 540)]),
        lambda: Stop("A", demand={"kg": -1}),
        lambda: Stop("A", service=math.nan),
        lambda: XY(math.nan, 0),
        lambda: Problem([Stop("A", LatLon(139.7, 35.6))]),
        lambda: VehicleType("Van", count=-1),
        lambda: VehicleType("Van", count=10**9),
        lambda: Problem([Stop("A"), Stop("A")]),
        lambda: Problem([Stop("A", XY(0, 0)), Stop("B", LatLon(0, 0))]),
        lambda: Problem(fleet=[VehicleType("Van", count=2), VehicleType("Van 2")]),
        lambda: Plan({"1": ["A"], "2": ["A"]}),
    ],
)
def test_nonsense_is_refused(build):
    with pytest.raises(InputError):
        build()


def test_lists_may_stand_for_tuples():
    van = VehicleType("Van", skills=["cold"], driver_break=[30, 720, 780])
    stop = Stop("A", skills=["cold"], vehicles=["Van"], windows=[[600, 660], [540, 600]])
    assert van.driver_break.latest == 780
    assert stop.windows == ((540, 660),)
    assert len({van, stop}) == 2


def test_a_degree_of_latitude_is_111_km_times_the_detour_at_40_kmh():
    here, there = Depot("D", LatLon(50, 8)), Stop("A", LatLon(51, 8))
    leg = StraightLine().leg(here, there)
    assert leg == pytest.approx((111.195 * 1.3 * 1.5, 111.195 * 1.3), abs=0.01)
    assert StraightLine().legs([here], [there]).km[0, 0] == pytest.approx(leg.km, rel=1e-12)


def test_wording_follows_the_units():
    wording = Wording()
    assert wording.window(Window(1320, 1560)) == "22:00–02:00 +1"
    assert wording.duration(3080) == "51 h 20"
    assert wording.excess(0.2) == "under 1 min"
    assert wording.load("Weight (kg)", Decimal("1250.50")) == "1,250.5 kg"
    assert wording.loads({"Weight": Decimal(12)}) == "12"
    assert wording.loads({"個数": Decimal(3), "ケース数": Decimal(2)}) == "3個, 2ケース"
    assert (
        Wording(several_loads=True).loads({"Weight": Decimal(12), "容積（m3）": Decimal(2)})
        == "Weight 12, 2 m3"
    )
    UNITS.miles = UNITS.twelve_hour = True
    assert (wording.time(780), wording.distance(16.09344)) == ("1:00 PM", "10.0 mi")
    assert Wording(clock=False).time(1236) == "1,236"


@pytest.mark.parametrize(
    ("rounding", "lengths"),
    [("exact", [2.49, 2.5, 3.58]), ("dimacs", [2.4, 2.5, 3.5]), ("nearest", [2, 3, 4])],
)
def test_legs_are_rounded_as_benchmark_results_are(rounding, lengths):
    line, origin = StraightLine(rounding=rounding), Stop("O", XY(0, 0))
    stops = [Stop(str(x), XY(x, 0)) for x in (2.49, 2.5, 3.58)]
    assert line.legs([origin], stops).km[0].tolist() == pytest.approx(lengths)
    assert [line.leg(origin, stop).minutes for stop in stops] == pytest.approx(lengths)

"""A project that gives every field of the model a value other than its default."""

import datetime
import math
from dataclasses import replace
from decimal import Decimal

import numpy as np

from solver.model.area import Area
from solver.model.day_rules import Rules
from solver.model.depot import Depot
from solver.model.origin import Origin, Unread
from solver.model.plan import Locks, Plan
from solver.model.position import XY, LatLon
from solver.model.problem import Problem
from solver.model.settings import SearchSettings
from solver.model.split_merge_settings import SplitMergeSettings
from solver.model.stop import Stop
from solver.model.straight_line import StraightLine
from solver.model.travel import Leg
from solver.model.under_way import Call, Log, UnderWay
from solver.model.vehicle import Break, VehicleType
from solver.model.window import Window
from solver.project.project import Project, Scenario
from solver.travel.leg_table import Block, LegTable
from solver.travel.matrix import MatrixTravel
from solver.travel.roads import RoadTravel
from solver.travel.source import RoadSource

NORTH, BAKERY = LatLon(35.7, 139.7), LatLon(35.68123456789, 139.76)


def full_project():
    old = version_1_project()
    bakery, other, unread = old.problem.stops
    bakery = replace(bakery, pickup={"weight": Decimal("0.05")}, release=420, visit="first")
    other = replace(other, kind="pickup", pair="K7", area="East", max_late=0, usual_vehicle="Bike")
    week = (*[(Window(540, 720),)] * 5, (), None)
    listed = {"address": ("1 Fren Way",), "position": NORTH, "service": Unread("ten")}
    taken = {"hours": week, "service": 7.5, "notes": "", "usual_vehicle": "Ito"}
    origin = Origin("Bakery", listed, taken, "2027-03-01T05:30:00.000000+00:00")
    bakery = replace(bakery, week=week, customer="K7", origin=origin)
    truck, *others = old.problem.fleet
    truck = replace(
        truck,
        **{"max_trips": None, "reload_time": 0, "areas": ("East",), "max_km": 250},
        **{"drive_limit": 270, "drive_rest": 45, "max_driving": 540},
        **{"max_overtime": 30, "overtime_per_hour": 0, "driver": "Ito; Sato", "phone": "01; 02"},
    )
    rules = replace(
        old.problem.rules,
        **{"handling": {"weight": 0.5}, "deliveries_first": True, "rush": [(420, 540, 0.7)]},
        **{"max_late": 10, "margin": 5, "balance": "time", "leeway": 0},
    )
    problem = replace(
        old.problem,
        stops=[bakery, other, unread],
        fleet=[truck, *others],
        rules=rules,
        areas=[Area("East", [NORTH, BAKERY, LatLon(35, 140)])],
    )
    two_trips = Scenario("Two trips", problem, Plan({"Truck 1": ["B", "007"]}, {"007"}), given=True)
    calls = (
        Call("load", "N", 400, 400, 415, loaded=("007",)),
        Call("stop", "007", 425, 427, 434.5, Leg(10, 7), 12.5, confirmed=True),
    )
    log = Log(calls, (Window(416, 417),), (Window(418, 419),), resumes=500, broken=True)
    told = {"Truck 1": ("007", None, "C")}
    record = UnderWay(480, {"Truck 1": log}, {"007": "B"}, frozenset("B"), {"C": "Truck 1"}, told)
    return replace(
        old,
        problem=replace(problem, under_way=record),
        plan=Plan({"Truck 1": ["007", "C"], "Bike": ["B"]}, {"C"}),
        scenarios=(*old.scenarios, two_trips),
        provisional_objective=True,
    )


def version_1_project():
    problem = full_problem()
    plan = Plan({"Truck 1": ["007"], "Bike": ["B"]})
    matrix = MatrixTravel(["N", "007"], [[0, 0.1], [math.inf, 0]], [[0, 1 / 3], [2, 0]], "own.csv")
    benchmark = Problem(
        [Stop("1", XY(3, -4.5))],
        [Depot("0", XY(0, 0))],
        travel=StraightLine(speed_kmh=30, rounding="dimacs"),
        clock=False,
    )
    split_merge = SplitMergeSettings(
        initial="nn-s",
        splits=1,
        merges=2,
        cycles=7,
        alpha=0.5,
        beta=0.25,
        gamma=0.25,
        order=("I-c",),
    )
    return Project(
        problem,
        plan,
        Locks(routes=frozenset({"Bike"}), stops=frozenset({"007"})),
        SearchSettings(
            seconds=2.5,
            iterations=300,
            seed=9,
            threads=2,
            objective="cost",
            method="split-merge",
            split_merge=split_merge,
        ),
        scenarios=(
            Scenario("All by truck", problem, Plan({"Truck 1": ["B", "007"]})),
            Scenario("Own times", replace(problem, travel=matrix), plan),
            Scenario("Benchmark", benchmark, Plan({"1": ["1"]})),
        ),
        sheet_columns=("Phone",),
    )


def full_problem():
    bakery = Stop(
        "007",
        BAKERY,
        name="髙橋 <b>“Bakery”</b>",
        demand={"weight": Decimal("0.10"), "volume": Decimal("12345678901234567.89")},
        service=7.5,
        windows=(Window(end=600), Window(660, 720.25), Window(start=1500)),
        priority=-1,
        skills=("chilled",),
        vehicles=("Truck",),
        extra={"Street": "1 Fern Way", "Note": "=1+1\nside door", "Phone": "0123"},
    )
    truck = VehicleType(
        "Truck",
        count=3,
        capacity={"weight": Decimal("0.30")},
        depot="N",
        end="S",
        shift=Window(360, 1080),
        max_duration=480,
        max_stops=20,
        loading_time=15,
        skills=("chilled",),
        driver_break=Break(45, 690, 780),
        fixed_cost=100,
        cost_per_km=0.55,
        cost_per_hour=21,
        profile="truck",
    )
    legs = ([[0, 600], [630, 0]], [[0, 7000], [7100, 0]], [3, 12.5])
    table = LegTable([NORTH, BAKERY], Block(*(np.array(rows, np.float32) for rows in legs)))
    source = RoadSource("0123abcd", "Tokyo", "http://127.0.0.1:9")
    return Problem(
        [bakery, Stop("B", LatLon(-1, -2)), Stop("C", unread={"service": "ten"})],
        [
            Depot("N", NORTH, name="North", hours=Window(start=300), extra={"Street": "Yard"}),
            Depot("S", LatLon(35.6, 139.7)),
        ],
        [truck, VehicleType("Bike", returns=False), VehicleType("Hired", count=None)],
        travel=RoadTravel(source, 1.25, tables={"car": table}),
        rules=Rules(start="fixed", window_end="finish", parking_time=2),
        name="Thursday",
        date=datetime.date(2027, 3, 4),
        off_road=("Truck 2",),
        vehicle_word="車両",
        colours={"Truck 3": 0},
        loads=("volume", "weight", "pallets"),
        extra_columns=("Phone", "Unused"),
        address_columns=("Street",),
        notes_columns=("Note",),
    )

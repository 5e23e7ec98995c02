from dataclasses import replace

from solver import XY, Depot, Plan, Problem, Rules, Stop, VehicleType, schedule
from solver.advice.trade_offs import last_resort_words, waits_needlessly
from solver.exporting.report import plan_report

DEPOT = Depot("D", XY(0, 0), hours=(480, 1200))
SHORTEST = Plan({"Red": "ABC", "Blue": "E"})  # 204 + 198 km


def four_far(routes, usual="", **rules):
    drivers = dict(zip("EABC", usual.split(), strict=False))
    stops = [
        Stop(name, XY(0, 99 + n), service=30, usual_vehicle=drivers.get(name, ""))
        for n, name in enumerate("EABC")
    ]
    fleet = [VehicleType("Red"), VehicleType("Blue")]
    problem = Problem(stops, [DEPOT], fleet, rules=Rules(**rules))
    return schedule(problem, Plan(routes, without_wishes=SHORTEST))


def morning_and_afternoon(closes=540, van=None, **rules):
    stops = [
        Stop("A", XY(0, 10), windows=[(480, closes)]),
        Stop("B", XY(0, 20), windows=[(900, 960)]),
    ]
    problem = Problem(stops, [DEPOT], [VehicleType("Van", **van or {})], rules=Rules(**rules))
    return schedule(problem, Plan({"Van": "AB"}, without_wishes=Plan({"Van": "AB"})))


def test_even_days_say_their_cost_and_their_gain():
    day = four_far({"Red": "BC", "Blue": "EA"}, balance="time")
    assert day.wishes.message == (
        "Even days: 2.0 km more, 0.5%; 2 min more work, 0.4%. "
        "Days differ by 4 min, instead of 1 h 06."
    )
    report = plan_report(day)["wishes"]
    assert (report["planned"]["spread"], report["without"]["spread"]) == (4, 66)
    assert (report["without"]["distance"], report["planned"]["tight"]) == (402, None)


def test_what_the_leeway_did_not_allow_is_said():
    day = four_far(SHORTEST.routes, usual="Blue Red Blue Red", leeway=0)
    assert day.wishes.message == (
        "Usual drivers: at no cost. 3 of 4 customers keep their driver, as without the wish. "
        "Within the leeway of 0%, 1 customer meets another driver."
    )


def test_the_leeway_is_not_blamed_for_what_no_plan_could_give():
    day = four_far(SHORTEST.routes, usual="Green Red Blue Red")
    assert day.wishes.message.endswith(
        "Within the leeway of 5%, 1 customer meets another driver. "
        "The usual driver cannot come to 1 customer."
    )
    assert morning_and_afternoon(closes=492, margin=5).wishes.message.endswith(
        "%. 1 stop is tight in any plan."
    )


def test_a_margin_is_compared_with_the_times_that_there_would_be_without_it():
    assert morning_and_afternoon(margin=10).wishes.message == (
        "Time to spare: 10 min more work, 2.6%. Stops with under 10 min to spare: 0 instead of 1."
    )


def test_nothing_is_said_without_wishes_or_without_a_plan_to_compare():
    day = four_far(SHORTEST.routes, balance="time")
    assert four_far(SHORTEST.routes).wishes is None
    assert schedule(day.problem, day.plan.without("A")).wishes is None
    fewer = replace(day.problem, stops=day.problem.stops[:3])
    assert schedule(fewer, Plan({"Red": "AB"}, without_wishes=SHORTEST)).wishes is None


def test_last_resorts_are_named_and_a_broken_window_is_not_one():
    van = {"shift": (480, 900), "max_overtime": 30}
    assert last_resort_words(morning_and_afternoon(485, van, max_late=5)) == [
        "As a last resort, A is 5 min late.",
        "Overtime: 20 min for Van.",
    ]
    assert last_resort_words(morning_and_afternoon(485)) == []


def test_long_waits_suggest_the_objective_that_minds_them():
    assert waits_needlessly(morning_and_afternoon(), "vehicles")
    assert not waits_needlessly(morning_and_afternoon(), "time")
    assert not waits_needlessly(morning_and_afternoon(van={"cost_per_hour": 20}), "cost")
    assert not waits_needlessly(morning_and_afternoon(closes=900), "vehicles")

"""What needs attention in a plan: stops that are unserved or at fault, and routes over a limit."""

from typing import Literal, NamedTuple

from solver.advice.reasons import Diagnosis, Reason
from solver.advice.remedies.finding import Remedy, find_remedies
from solver.advice.remedies.relief import find_relief, own_faults
from solver.advice.remedies.sentences import fault_sentence
from solver.base.errors import ShouldStop
from solver.base.language import tr, translatable
from solver.model.plan import Locks
from solver.model.problem import Problem
from solver.model.schedule import Schedule

_BY_HAND: dict[Reason, str] = {
    "no_location": translatable("Click on the map where it is, or type its position in the table."),
    "needs_fixing": translatable("Correct its marked cells in the table."),
    "too_heavy": translatable("Check its load in the table, or add a larger vehicle."),
    "no_skill": translatable(
        "Add a vehicle that may go there, or clear the stop's skills or vehicle in the table."
    ),
    "out_of_area": translatable("Give its area to a vehicle, or clear the area in the table."),
    "too_far": translatable("Add a vehicle that may drive farther, or a depot that is nearer."),
    "no_road": translatable("Check its position on the map, and where travel times come from."),
}


class Advice(NamedTuple):
    """`last_resort` is what to tell the planner when there are no `remedies`."""

    remedies: list[Remedy]
    last_resort: str


class Trouble(NamedTuple):
    """`name` is a stop's id or a vehicle's name."""

    kind: Literal["stop", "vehicle"]
    name: str

    def title(self, schedule: Schedule) -> str:
        label = schedule.problem.stop_by_id[self.name].title if self.kind == "stop" else self.name
        return " ".join(label.split())

    def sentence(self, schedule: Schedule) -> str:
        if self.kind == "stop":
            return fault_sentence(schedule, self.name)
        faults = own_faults(schedule.route_by_vehicle[self.name])
        return "; ".join(found.message for found in faults)

    def advice(self, schedule: Schedule, locks: Locks, should_stop: ShouldStop) -> Advice:
        day = schedule.problem.under_way
        if self.kind == "stop" and day and self.name in day.put_aside:
            return Advice([], tr("Right-click it to try again, or carry it over under More."))
        find = find_remedies if self.kind == "stop" else find_relief
        remedies = list(find(schedule, self.name, locks, should_stop))
        return Advice(remedies, "" if remedies else self._last_resort(schedule.problem))

    def _last_resort(self, problem: Problem) -> str:
        if self.kind == "vehicle":
            return tr("No small change would be enough. Repair the plan, or move stops by hand.")
        impossible = Diagnosis(problem).impossibility(problem.stop_by_id[self.name])
        if impossible and self.name in problem.strays:
            return tr("It is far from the other stops. Check its position in the table.")
        if impossible and impossible.reason in _BY_HAND:
            return tr(_BY_HAND[impossible.reason])
        return tr("No wider window, longer shift or extra vehicle would be enough by itself.")


def troubles(schedule: Schedule) -> list[Trouble]:
    """Broken rules route by route, then the unserved stops."""
    found = [
        Trouble("stop", fault.stop_id) if fault.stop_id else Trouble("vehicle", route.vehicle.name)
        for route in schedule.routes
        for fault in route.violations
        if fault.stop_id is None or fault.stop_id in schedule.problem.stop_by_id
    ]
    return [*dict.fromkeys(found), *(Trouble("stop", stop.id) for stop in schedule.unserved_stops)]

"""The planner's own routes, as the list's route, sequence and trip columns give them."""

import math
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from ...advice.assigning import some_of
from ...base.errors import Notice
from ...base.language import tr
from ...model.plan import Plan
from ..columns.column import Layout
from ..columns.route_columns import ROUTE_ROLES, number_in
from ..rows.records import Record
from ..tables.table import Table
from ..values.spelling import is_blank, key_of, keys_of, plain
from .customer_list import Draft

_NO_ROUTE = keys_of(
    "unassigned,unserved,unplanned,unrouted,not assigned,未割当,未割り当て,未配車,未定,"
    "nicht zugeordnet,unverplant,non affecté,non planifié,sin asignar,sin ruta"
)


class _Entry(NamedTuple):
    """Sorts into the order of driving."""

    trip: float
    number: float
    row: int
    is_delivery: bool  # one row may hold both ends of a pair
    stop_id: str


def read_routes(table: Table, layout: Layout, draft: Draft) -> tuple[Plan, list[Notice]]:
    """The plan's vehicles are the routes' names. `layout` has the roles of routes in it."""
    route, sequence, trip = map(layout.first, ROUTE_ROLES)
    spelling: dict[str, str] = {}
    trip_names: dict[str, float] = {}
    entries: dict[str, list[_Entry]] = {}
    unrouted = []
    rows = [draft.rows[stop.id] for stop in draft.problem.stops]
    records = [Record(row, table.rows[row - 1]) for row in rows]
    names = _route_names([record.text(route) for record in records])
    for stop, row, record, typed in zip(draft.problem.stops, rows, records, names, strict=True):
        if not typed:
            unrouted.append(row)
            continue
        turn = 1.0 if is_blank(record[trip]) else number_in(record[trip])
        if turn is None:  # "morning" and "afternoon" go in the order of the rows
            turn = trip_names.setdefault(plain(record[trip]), len(trip_names) + 1)
        number = number_in(record[sequence])
        place = math.inf if number is None else number
        entry = _Entry(turn, place, row, stop.kind == "delivery", stop.id)
        entries.setdefault(spelling.setdefault(plain(typed), typed), []).append(entry)
    for own in entries.values():
        own.sort()
    reloads = [b.stop_id for own in entries.values() for a, b in pairwise(own) if a.trip != b.trip]
    plan = Plan({name: [e.stop_id for e in own] for name, own in entries.items()}, reloads)
    notices = list(_doubts(entries, sequence.header)) if sequence else []
    if route and entries and unrouted:
        message = tr(
            "These rows have no route, so your routes leave them unserved: {rows}.",
            rows=_listed(unrouted),
        )
        notices.append(Notice("warning", message, unrouted[0], route.header))
    return plan, notices


def _route_names(cells: list[str]) -> list[str]:
    """Empty for no route. Programs write a column of numbers that has gaps as 1.0, 2.0."""
    names = ["" if is_blank(c) or key_of(c) in _NO_ROUTE else " ".join(c.split()) for c in cells]
    if all(re.fullmatch(r"[0-9]+[.,]0+", name) for name in names if name):
        return [re.sub(r"[.,]0+", "", name) for name in names]
    return names


def _doubts(entries: Mapping[str, list[_Entry]], header: str) -> Iterator[Notice]:
    unnumbered = [e.row for own in entries.values() for e in own if math.isinf(e.number)]
    repeated = [
        b.row
        for own in entries.values()
        for a, b in pairwise(own)
        if (a.trip, a.number) == (b.trip, b.number) and a.row != b.row and math.isfinite(a.number)
    ]
    if unnumbered:
        message = tr(
            "These rows have no sequence number, and come last on their routes: {rows}.",
            rows=_listed(unnumbered),
        )
        yield Notice("warning", message, min(unnumbered), header)
    if repeated:
        message = tr(
            "These rows repeat a sequence number of their route, and follow the row that has it: "
            "{rows}. For a second trip, add a column “trip”.",
            rows=_listed(repeated),
        )
        yield Notice("warning", message, min(repeated), header)


def _listed(rows: list[int]) -> str:
    return some_of([str(row) for row in sorted({*rows})])

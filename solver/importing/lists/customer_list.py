"""A table as stops and depots. A bad row is kept, with its bad cells in `Stop.unread`."""

import datetime
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import PurePath

from ...base.errors import Notice
from ...base.language import tr
from ...base.limits import MAX_STOPS, too_many_stops
from ...model.depot import Depot
from ...model.fields import declared
from ...model.problem import Problem
from ...model.stop import Stop
from ...model.window import ANY_TIME, Window
from ..columns.layout import Column, Layout
from ..columns.roles import EXTRA
from ..rows.amounts import read_loads, read_pickups, read_service
from ..rows.customers import customer_column, read_codes
from ..rows.fields import FieldColumns
from ..rows.options import ReadOptions
from ..rows.positions import is_planar, read_positions
from ..rows.records import Record, Records
from ..rows.weeks import Weeks
from ..rows.windows import read_windows
from ..tables.table import Table
from ..values.spelling import quoted
from ..values.words import kind_named
from .cancelled import find_cancelled, leave_out, warn_of_cancelled
from .checks import check_whole, report_unplaced
from .days import choose_day
from .depot_rows import find_depots
from .noted_times import read_noted_times
from .order_lines import find_lines, fold_lines
from .pairs import Pairing
from .spare_address import fill_missing_addresses

MAX_ROWS = MAX_STOPS + 1000  # room for titles, depots and totals
_READ_APART = ("service", "kind", "pair")
# So that they can be printed.
_ALSO_TEXT = ("address", "notes", "area", "usual_vehicle", "customer", EXTRA)


@dataclass(frozen=True)
class Draft:
    """A list as read so far. An error with a row is one that its stop carries; others are fatal.

    `rows` gives each place's row, as the spreadsheet numbers it. `dates` are the list's days.
    `lines` gives the order's row for each row that adds to one. `cancelled` counts the rows so
    marked, and `noted_times` the notes that can serve as windows. `code_column` gave the
    customers' codes, whatever its role.
    """

    problem: Problem
    notices: tuple[Notice, ...]
    rows: Mapping[str, int]
    dates: tuple[datetime.date, ...] = ()
    lines: Mapping[int, int] = field(default_factory=dict)
    cancelled: int = 0
    noted_times: int = 0
    code_column: Column | None = None


def draft_list(table: Table, layout: Layout, options: ReadOptions) -> Draft:
    """Raises InputError only if the list is too long."""
    if sum(map(any, table.rows)) >= MAX_ROWS:
        raise too_many_stops()
    records = Records(table, layout)
    order_of, cancelled = find_lines(records), find_cancelled(records)
    if options.skip_cancelled:
        leave_out(records, cancelled, order_of)
        order_of = find_lines(records)
    pairing = Pairing(records, order_of)
    loads, demands = read_loads(records)
    delivered = list(loads)
    pickups = read_pickups(records, loads)
    fold_lines(records, order_of, delivered, demands, pickups)
    pairing.split_rows(demands, pickups)
    fill_missing_addresses(records)
    positions = read_positions(records)
    service = read_service(records)
    busy = {record for record in records if record in service or any(demands[record].values())}
    busy |= {record for record in records if pickups[record] or pairing.is_pickup(record)}
    depots = find_depots(records, busy, chosen=options.depot)
    depot_rows = dict.fromkeys(record for record in depots if record not in pairing.made)
    weeks = Weeks(records)
    spans = read_windows(records, planar=is_planar(layout), date=options.date)
    day = choose_day(records, spans, depot_rows, options.date)
    _drop_repeated_depots(records, depot_rows, day.windows)
    stop_rows = [record for record in day.windows if record not in depot_rows]
    if len(stop_rows) > MAX_STOPS:
        raise too_many_stops()
    warn_of_cancelled(records, cancelled, order_of, set(stop_rows))
    noted_times = read_noted_times(records, day.windows, stop_rows, take=options.times_from_notes)
    ids = _ids(records, [*depot_rows, *stop_rows], names_will_do=options.has_matrix)
    codes = read_codes(records, stop_rows, joins=options.customers is not None)
    for record in depot_rows:
        weeks.check_depot(record, day.date)
    pairs = pairing.pairs(stop_rows, ids)
    kept = _kept_columns(records, stop_rows, depot_rows)
    name = records.layout.first("name")
    plain_fields = (each for each in declared(Stop).values() if each.name not in _READ_APART)
    fields = FieldColumns(records, plain_fields, date=day.date)

    def stop_in(record: Record) -> Stop:
        return Stop(
            ids[record],
            positions.get(record),
            name=record.text(name),
            demand=demands[record],
            service=service.get(record, 0.0),
            **weeks.hours_of(record, day.windows[record], day.date),
            customer=codes.get(record, ""),
            kind="pickup" if pairing.is_pickup(record) else "delivery",
            pickup=pickups[record],
            pair=pairs.get(record, ""),
            **fields.read(record),
            extra={column.header: record.text(column) for column in kept if record[column]},
            unread=record.unread,
        )

    problem = Problem(
        tuple(map(stop_in, stop_rows)),
        tuple(_depot(stop_in(record), record, records) for record in depot_rows),
        name=PurePath(table.file).stem,
        date=day.date,
        loads=tuple(loads),
        extra_columns=tuple(column.header for column in kept),
        address_columns=tuple(column.header for column in kept if column.role == "address"),
        notes_columns=tuple(column.header for column in kept if column.role == "notes"),
    )
    fields.report_guesses()
    code_column = (
        customer_column(records, any_cells=options.customers is not None) if codes else None
    )
    check_whole(records, stop_rows, options, code_column=code_column)
    if not (options.has_matrix or options.customers):
        report_unplaced(records, ids, has_map=options.has_map)
    notices = sorted(records.notices, key=lambda notice: notice.row or 0)
    rows = {place_id: record.row for record, place_id in ids.items()}
    lines = {line.row: order.row for line, order in order_of.items() if order in ids}
    return Draft(
        problem,
        tuple(notices),
        rows,
        tuple(day.dates),
        lines,
        len(cancelled),
        noted_times,
        code_column,
    )


def _drop_repeated_depots(
    records: Records, depot_rows: dict[Record, None], day_rows: dict[Record, tuple[Window, ...]]
) -> None:
    """Lists often repeat the depot as their last row, or once for each day."""
    columns = records.layout.position_columns or records.layout.having("address", "id", "name")
    seen: dict[tuple[str, ...], Record] = {}
    for record in list(depot_rows):
        first = seen.setdefault(tuple(record[column] for column in columns), record)
        name = records.layout.first("name") or records.layout.first("id")
        if first is not record and record[name] == first[name]:
            del depot_rows[record], day_rows[record]
            message = tr("It repeats the depot in row {row}, and is left out.", row=first.row)
            records.say("note", message, record)


def _ids(records: Records, rows: list[Record], *, names_will_do: bool) -> dict[Record, str]:
    """An id for each row: its own where that is unique, else one made from it or a number."""
    column = records.layout.first("id") or (records.layout.first("name") if names_will_do else None)
    taken = {record[column] for record in rows}
    numbers = (str(number) for number in count(1) if str(number) not in taken)
    first_use: dict[str, Record] = {}
    suffixes: dict[str, Iterator[int]] = {}
    ids = {}
    for record in rows if column else sorted(rows, key=lambda record: record.row):
        typed = record.text(column)
        if not typed:
            ids[record] = next(numbers)
            if column:
                message = tr("It is empty, so the row gets the id {id}.", id=ids[record])
                records.say("note", message, record, column)
        elif first_use.setdefault(typed, record) is record:
            ids[record] = typed
        else:
            variants = (f"{typed} ({n})" for n in suffixes.setdefault(typed, count(2)))
            ids[record] = next(variant for variant in variants if variant not in taken)
            message = tr(
                "{id} is also in row {row}. Both are kept, this one as {new}; delete it if it is "
                "the same order.",
                id=quoted(typed),
                row=first_use[typed].row,
                new=quoted(ids[record]),
            )
            records.say("warning", message, record, column)
    return ids


def _kept_columns(
    records: Records, stop_rows: list[Record], depot_rows: Collection[Record]
) -> list[Column]:
    """The columns that go on as text: those that planning does not use."""

    def is_kept(column: Column) -> bool:
        if column.role == "type":
            kinds = {record[column] for record in stop_rows} - {""}
            only_marks_depots = len(kinds) == 1 and any(
                record[column] not in {"", *kinds} for record in depot_rows
            )
            named = set(map(kind_named, kinds))
            only_marks_pickups = "pickup" in named and None not in named
            return bool(kinds) and not (only_marks_depots or only_marks_pickups)
        unused = column.role in _ALSO_TEXT
        return unused and (bool(column.stem) or any(record[column] for record in records))

    return list(filter(is_kept, records.layout.columns))


def _depot(row: Stop, record: Record, records: Records) -> Depot:
    if any(row.demand.values()) or row.service:
        message = tr(
            "{depot} is a depot, so its load and service time are not used.",
            depot=row.id if row.label == row.id else f"{row.id} ({row.name})",
        )
        records.say("warning", message, record)
    hours = Window(row.windows[0].start, row.windows[-1].end) if row.windows else ANY_TIME
    if len(row.windows) > 1:
        message = tr("A depot has one span of hours, so the gaps between its windows are ignored.")
        records.say("warning", message, record)
    if row.unread:
        records.say("error", tr("The depot in row {row} must be corrected first.", row=record.row))
    depot = Depot(row.id, row.position, name=row.name, hours=hours)
    kind = records.layout.first("type")
    return replace(
        depot, extra={k: v for k, v in row.extra.items() if not kind or k != kind.header}
    )

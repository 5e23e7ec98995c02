"""Arrival notices: a table for a mail merge, with one row for each stop that is served."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..base.errors import InputError
from ..base.files import write_atomically
from ..base.language import comma_list, tr
from ..model.problem import Problem
from ..model.route import RouteSchedule, Visit
from ..model.schedule import Schedule
from ..model.window import ANY_TIME, DAY_MINUTES, TOLERANCE, Window
from .contacts import contact_columns, phone_columns
from .csv_file import table_bytes
from .sheets import PlanSheets
from .text import printable
from .typed_table import Column, SheetTable
from .workbook import bare_workbook_bytes

USUAL_SPAN = 60
_SHORTEST_SPAN, _LONGEST_SPAN = 10, 720
_EXTENSIONS = (".xlsx", ".csv")


def write_notices(
    schedule: Schedule,
    path: Path,
    columns: Sequence[str] = (),
    span: int = USUAL_SPAN,
    *,
    decimal_comma: bool = False,
) -> None:
    """`columns` are wanted besides those of contacts. `span` is minutes. Raises InputError."""
    problem = schedule.problem
    check_notices(problem, path, span)
    table = notices_table(PlanSheets(schedule, columns), span)
    if path.suffix.lower() == ".xlsx":
        content = bare_workbook_bytes(table)
    else:
        phones = [*map(printable, phone_columns(problem)), tr("Driver's phone")]
        content = table_bytes(table, problem.wording, decimal_comma, phones)
    write_atomically(path, content)


def check_notices(problem: Problem, path: Path, span: int) -> None:
    """Raises InputError if no plan of `problem` could give these notices."""
    if path.suffix.lower() not in _EXTENSIONS:
        raise InputError(
            tr(
                "Junro cannot tell the format of {file}. End its name in one of: {extensions}.",
                file=path.name,
                extensions=comma_list(_EXTENSIONS),
            )
        )
    if not _SHORTEST_SPAN <= span <= _LONGEST_SPAN:
        message = tr(
            "The span of a notice must be from {least} to {most} minutes.",
            least=_SHORTEST_SPAN,
            most=_LONGEST_SPAN,
        )
        raise InputError(message)
    if reason := why_no_notices(problem):
        raise InputError(reason)


def why_no_notices(problem: Problem) -> str | None:
    if problem.clock:
        return None
    return tr("Arrival notices need times of day, and this file has none. Choose another format.")


def promised_span(problem: Problem, route: RouteSchedule, visit: Visit, minutes: int) -> Window:
    """In round minutes about the start of service, moved or cut to stay inside its window.

    It never begins in the past or before the vehicle has left, and that of a late stop not before
    the window has closed: the customer is told the truth.
    """
    step, start = 15 if minutes >= 30 else 5, visit.start
    windows = problem.hours.windows_of(visit.stop) or (ANY_TIME,)
    held = (w for w in windows if start <= w.end + TOLERANCE)
    opens, closes = next(held, Window(windows[-1].end))
    left = step * math.floor(route.trips[visit.trip - 1].depart / step + TOLERANCE)
    if problem.under_way:
        left = max(left, 5 * math.floor(problem.under_way.now / 5))
    earliest = math.ceil(max(opens, left) - TOLERANCE)
    first = step * math.floor((start - minutes / 2) / step + 0.5)
    last = math.floor(min(max(first, earliest) + minutes, closes + TOLERANCE))
    return Window(min(max(last - minutes, earliest), last), last)


def notices_table(sheets: PlanSheets, minutes: int) -> SheetTable:
    """All is text, since a mail merge shows a spreadsheet's times as fractions of a day."""
    problem, day = sheets.problem, sheets.problem.under_way
    sheets = replace(sheets, chosen_columns=[*contact_columns(problem), *sheets.columns])
    stops = [
        (sheet, row, visit)
        for sheet in sheets.routes
        for row, visit in zip(sheet.stops, sheet.route.visits, strict=True)
        if day is None or (day.is_order(visit.stop.id) and visit.start > day.now)
    ]
    rows, vehicles = [row for _, row, _ in stops], [sheet.route.vehicle for sheet, _, _ in stops]
    times = [_in_words(problem, promised_span(problem, s.route, v, minutes)) for s, _, v in stops]
    own = {
        tr("ID"): [row.id for row in rows],
        tr("Name"): [row.name for row in rows],
        tr("Address"): [row.address for row in rows],
        tr("Activity"): [row.activity for row in rows],
        tr("Date"): [date for date, _, _ in times],
        tr("Expected from"): [first for _, first, _ in times],
        tr("Expected by"): [last for _, _, last in times],
        tr("Late"): [tr("yes") if _is_after_hours(problem, v) else "" for _, _, v in stops],
        tr("Vehicle"): [sheet.title for sheet, _, _ in stops],
        tr("Driver"): [printable(vehicle.driver) for vehicle in vehicles],
        tr("Driver's phone"): [printable(vehicle.phone) for vehicle in vehicles],
    }
    for header in map(printable, dict.fromkeys(sheets.columns)):
        cells = [row.extra.get(header, "") for row in rows]
        while header.casefold() in map(str.casefold, own):  # a merge field's name must be its own
            header += " 2"
        own[header] = cells
    columns = [Column(header, "text", cells) for header, cells in own.items()]
    return SheetTable(tr("Arrival notices"), columns)


def _is_after_hours(problem: Problem, visit: Visit) -> bool:
    windows = problem.hours.windows_of(visit.stop)
    return bool(windows) and visit.start > windows[-1].end + TOLERANCE


def _in_words(problem: Problem, span: Window) -> tuple[str, str, str]:
    """The date on which it begins, and its ends. A customer would not know what "+1" means."""
    days, first = divmod(span.start, DAY_MINUTES)
    last = span.end - days * DAY_MINUTES
    date = (problem.date + datetime.timedelta(days)).isoformat() if problem.date else ""
    time = problem.wording.time
    return date, time(first), time(last - DAY_MINUTES if last > DAY_MINUTES else last)

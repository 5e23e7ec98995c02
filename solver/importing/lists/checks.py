"""What is wrong with a list as a whole, and which of its rows lie nowhere."""

import re
from collections.abc import Mapping

from ...base.language import comma_list, tr, tr_count
from ..columns.column import Column
from ..columns.roles import EXTRA
from ..rows.options import ReadOptions
from ..rows.positions import is_planar
from ..rows.records import Record, Records
from ..values.spelling import is_blank, quoted

_ROUNDED_ID = re.compile(r"[0-9][.,][0-9]+[eE]\+[0-9]+")


def check_whole(
    records: Records, stop_rows: list[Record], options: ReadOptions, *, code_column: Column | None
) -> None:
    """With a `code_column`, a book may yet give the stops their positions."""
    layout, file = records.layout, records.table.file
    placed_later = options.customers is not None or (options.has_book and code_column)
    if not layout.header_rows and len(layout.having(EXTRA)) == len(layout.columns):
        message = tr(
            "{file} has no header row. Add one, such as “name, lat, lon”, or choose the columns' "
            "roles (--column lat=B).",
            file=file,
        )
        records.say("error", message)
    elif not stop_rows:
        if not any(notice.level == "error" and not notice.row for notice in records.notices):
            message = tr("{file} has no stops to plan. Add a row for each customer.", file=file)
            records.say("error", message)
    elif not (records.cells(*layout.position_columns) or options.has_matrix or placed_later):
        _explain_no_positions(records, options)
    id_column = layout.first("id")
    if rounded := next((r for r in stop_rows if _ROUNDED_ID.fullmatch(r[id_column])), None):
        message = tr(
            "{value} seems to be a long number that a spreadsheet has rounded. Format the column "
            "as text, and save the list again.",
            value=quoted(rounded[id_column]),
        )
        records.say("warning", message, rounded, id_column)
    if unused := [c.header for c in layout.having(EXTRA) if c != code_column and records.cells(c)]:
        message = tr("Kept as text, not used for planning: {columns}.", columns=comma_list(unused))
        records.say("note", message)


def _explain_no_positions(records: Records, options: ReadOptions) -> None:
    layout, file = records.layout, records.table.file
    if not records.cells(*layout.having("address")):
        message = tr(
            "{file} has no positions. Add latitude and longitude (or x and y) columns, or choose "
            "them (--column). Its columns are: {columns}.",
            file=file,
            columns=comma_list(column.header for column in layout.columns),
        )
        records.say("error", message)
    elif options.has_map:
        records.say("note", tr("The list has no positions; its addresses are looked up on a map."))
    else:
        message = tr(
            "{file} has addresses but no positions. Add a map to look them up on (--osm), or "
            "latitude and longitude columns.",
            file=file,
        )
        records.say("error", message)


def report_unplaced(records: Records, ids: Mapping[Record, str], *, has_map: bool) -> None:
    """A row that is about to be found by its address is no cause for a warning."""
    layout = records.layout
    columns, name = layout.position_columns, layout.first("name")
    address = layout.having("address") if has_map and not is_planar(layout) else []
    addressed = 0
    for record in ids if columns else ():
        if not all(is_blank(record[column]) for column in columns):
            continue
        if any(record[column] for column in address):
            addressed += 1
        else:
            label = quoted(record.text(name) or ids[record])
            message = tr("{stop} has no position. Give it one.", stop=label)
            records.say("warning", message, record, columns[0])
    if addressed and records.cells(*columns):
        message = tr_count(
            "{count} row has no position; its address is looked up on a map.",
            "{count} rows have no position; their addresses are looked up on a map.",
            addressed,
        )
        records.say("note", message)

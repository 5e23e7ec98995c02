"""The code that each row's customer is known by, which is never an order's or a row's number."""

from collections.abc import Sequence

from ..columns.column import Column
from ..columns.roles import EXTRA
from ..columns.vocabulary import header_key, word_group
from ..values.spelling import is_blank
from .records import Record, Records


def customer_column(records: Records, *, any_cells: bool = False) -> Column | None:
    """Under a bare "Customer" the cells must look like codes, unless `any_cells` will do."""
    layout = records.layout
    if chosen := layout.first("customer"):
        return chosen
    declined = [c for c in layout.having(EXTRA) if c.index in layout.chosen]
    columns = [
        c for c in layout.having("id", "name", EXTRA) if c not in declined and records.cells(c)
    ]
    for group in ("branch_code", "client_code"):
        if coded := [
            column for column in columns if header_key(column.header) in word_group(group)
        ]:
            return coded[0]
    for column in (c for c in columns if header_key(c.header) in word_group("client")):
        cells = records.cells(column)
        if any_cells or 3 * sum(map(_is_code, cells)) > 2 * len(cells):
            return column
    return None


def read_codes(records: Records, rows: Sequence[Record], *, joins: bool) -> dict[Record, str]:
    """Codes that count up from 0 or 1 number the rows, unless they are all that names a place."""
    layout = records.layout
    if (column := customer_column(records, any_cells=joins)) is None:
        return {}
    codes = {record: record.text(column) for record in rows if not is_blank(record[column])}
    is_meant = joins or column.role == "customer"
    is_located = layout.position_columns or layout.having("address")
    return {} if is_located and not is_meant and _count_rows(list(codes.values())) else codes


def _is_code(text: str) -> bool:
    return " " not in text and any(map(str.isdigit, text))


def _count_rows(codes: list[str]) -> bool:
    numbers = sorted(int(code) for code in codes if code.isdecimal() and len(code) < 10)
    first = next(iter(numbers), 0)
    return first <= 2 and numbers == list(range(first, first + len(codes)))

"""A table's columns, each with its role."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...base.errors import Notice
from ..values.units import Unit
from .roles import EXTRA
from .vocabulary import Meaning

POSITION_ROLES = (("lat", "lon"), ("position",), ("lon_lat",), ("x", "y"), ("x_y",))
Claim = tuple[Meaning, int]  # a role that the column with this index may have


@dataclass(frozen=True, slots=True)
class Column:
    """`index` counts from 0. `header` is unique in its table; `stem` is it less its unit."""

    index: int
    header: str
    role: str = EXTRA
    stem: str = ""
    unit: Unit | None = None
    number: int | None = None


@dataclass(frozen=True)
class Layout:
    """`header_rows` are indexes into the table's rows; a bare list has none.

    `chosen` are the indexes of the columns whose role the planner gave.
    """

    header_rows: range
    columns: tuple[Column, ...]
    notices: tuple[Notice, ...] = ()
    chosen: frozenset[int] = frozenset()

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def first(self, role: str) -> Column | None:
        return next(iter(self.having(role)), None)

    def with_roles(self, roles: Mapping[Column, str]) -> "Layout":
        columns = (replace(column, role=roles.get(column, column.role)) for column in self.columns)
        return replace(self, columns=tuple(columns))

    @property
    def position_columns(self) -> list[Column]:
        """The one or two columns that give positions, best kind first; else none."""
        for roles in POSITION_ROLES:
            found = [column for role in roles for column in self.having(role)]
            if len(found) == len(roles):
                return found
        return []

"""Tables of published optima, which say what an experiment's runs must reach."""

from pathlib import Path, PurePath
from typing import NamedTuple, cast, get_args

from solver.base.errors import InputError
from solver.base.language import tr
from solver.importing.tables.table import read_table
from solver.importing.values import parse_number
from solver.model.problem import Problem
from solver.model.straight_line import Rounding


class Optimum(NamedTuple):
    """The least `distance` of the instance `name`, if it has so many `stops` (None: any)."""

    name: str
    stops: int | None
    rounding: Rounding
    distance: float


def read_optima(path: Path) -> list[Optimum]:
    """Columns `file` and `distance`; optionally `stops`, `rounding` and `objective`.

    Rows for any objective but distance are passed over. Raises InputError.
    """
    headers, *rows = read_table(path).rows
    headers = [header.casefold() for header in headers]
    if not {"file", "distance"} <= set(headers):
        raise InputError(tr("{file} needs the columns “file” and “distance”.", file=path.name))
    optima = []
    for number, row in enumerate(rows, start=2):
        cells = {header: cell for header, cell in zip(headers, row, strict=False) if cell}
        if cells and cells.get("objective", "distance") == "distance":
            try:
                optima.append(_optimum(cells))
            except InputError as error:
                message = tr("{file}, row {row}: {why}", file=path.name, row=number, why=error)
                raise InputError(message) from error
    return optima


def find_optimum(optima: list[Optimum], path: Path, problem: Problem) -> Optimum | None:
    """By the file's name, or else by the name inside it."""
    alike = [optimum for optimum in optima if optimum.stops in (None, len(problem.stops))]
    names = (path.stem.casefold(), problem.name.casefold())
    return next((optimum for name in names for optimum in alike if optimum.name == name), None)


def _optimum(cells: dict[str, str]) -> Optimum:
    rounding = cells.get("rounding", "exact")
    if rounding not in get_args(Rounding):
        raise InputError(
            tr("The rounding must be exact, dimacs or nearest, not “{text}”.", text=rounding)
        )
    return Optimum(
        name=PurePath(cells.get("file", "")).stem.casefold(),
        stops=int(parse_number(cells["stops"])) if "stops" in cells else None,
        rounding=cast(Rounding, rounding),
        distance=float(parse_number(cells.get("distance", ""))),
    )

"""Li and Lim's pickup and delivery files: Solomon's columns, then a node's pickup and delivery."""

import re
from dataclasses import replace
from pathlib import PurePath

from ...base.errors import InputError
from ...base.language import tr
from ...model.problem import Problem
from .lines import Line, lines_of
from .solomon import problem_of

_WIDTHS = (3, 9)  # of the fleet's line (vehicles, capacity and speed), and of a node's


def is_li_lim(text: str) -> bool:
    """The fleet's line, then node 0 or node 1 in its place; so a fault in one can be named."""
    rows = [_numbers(line) for line in lines_of(text[:2000], "")[:3]]
    if not rows or len(rows[0]) != _WIDTHS[0]:
        return False
    return any(len(row) == _WIDTHS[1] and row[0] == node for node, row in enumerate(rows[1:]))


def read_li_lim(text: str, file: str) -> Problem:
    """A pair is named after its pickup."""
    lines = lines_of(text, file)
    unsigned = [line._replace(text=_without_sign(line.text)) for line in lines]
    problem = problem_of(unsigned, file, PurePath(file).stem, _WIDTHS)
    rows = [line.numbers() for line in lines[2:]]
    links = {row[0]: row[7:] for row in rows}
    stops = []
    for line, stop, (node, *_, pickup, delivery) in zip(
        lines[2:], problem.stops, rows, strict=True
    ):
        answer = [0, node] if pickup else [node, 0]
        if (pickup and delivery) or links.get(pickup or delivery) != answer:
            raise line.error(tr("Its pickup or delivery does not name it in return."))
        stops.append(
            replace(stop, kind="delivery" if pickup else "pickup", pair=f"{pickup or node:.0f}")
        )
    return replace(problem, stops=tuple(stops))


def _numbers(line: Line) -> list[float]:
    """Empty unless it holds only numbers."""
    try:
        return line.numbers()
    except InputError:
        return []


def _without_sign(text: str) -> str:
    """A delivery's demand is its pickup's, negated."""
    return re.sub(r"^((?:\S+\s+){3})-", r"\1", text)

"""Li and Lim's pickup and delivery files: Solomon's columns, then a node's pickup and delivery."""

import re
from dataclasses import replace
from itertools import dropwhile
from pathlib import PurePath

from ...base.language import tr
from ...model.problem import Problem
from .lines import Line, lines_of
from .solomon import problem_of

_ZERO = r"0[.0]*(?:[eE][+-]?0+)?"  # the depot's number
_WIDTHS = (3, 9)  # of the fleet's line (vehicles, capacity and speed), and of a node's


def is_li_lim(text: str) -> bool:
    """By its shape, so that a bad value is named, and not taken for a list without headers."""
    rows = [line.text.split() for line in _less_titles(lines_of(text[:2000], ""))[:2]]
    return tuple(map(len, rows)) == _WIDTHS and bool(re.fullmatch(_ZERO, rows[1][0]))


def read_li_lim(text: str, file: str) -> Problem:
    """A pair is named after its pickup."""
    lines = _less_titles(lines_of(text, file))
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


def _less_titles(lines: list[Line]) -> list[Line]:
    """The fleet's line is the first that holds only numbers."""
    return list(dropwhile(lambda line: not re.fullmatch(r"[0-9][-+0-9.eE\s]*", line.text), lines))


def _without_sign(text: str) -> str:
    """A delivery's demand is its pickup's, negated."""
    return re.sub(r"^((?:\S+\s+){3})-", r"\1", text)

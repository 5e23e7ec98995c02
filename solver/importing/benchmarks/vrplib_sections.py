"""The parts of a VRPLIB file: `KEY: value` lines, and sections of numbers."""

import re

import numpy as np
from numpy.typing import NDArray

from ...base.errors import InputError
from ...base.language import tr
from ..values.spelling import quoted
from .lines import Line, lines_of

_KEYWORD = re.compile(r"([A-Za-z][A-Za-z_0-9]*)\s*(?::\s*(.*))?")
# Which cells each format lists, row by row: a function of numpy and its diagonal offset.
_TRIANGLES = {
    "LOWER_ROW": (np.tril_indices, -1),
    "UPPER_COL": (np.tril_indices, -1),
    "LOWER_DIAG_ROW": (np.tril_indices, 0),
    "UPPER_DIAG_COL": (np.tril_indices, 0),
    "UPPER_ROW": (np.triu_indices, 1),
    "LOWER_COL": (np.triu_indices, 1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0),
    "LOWER_DIAG_COL": (np.triu_indices, 0),
}


class Sections:
    """`keys` holds each keyword's value, and `sections` its lines, less the word SECTION."""

    def __init__(self, text: str, file: str) -> None:
        self.file = file
        self.keys: dict[str, Line] = {}
        self.sections: dict[str, list[Line]] = {}
        self.headings: dict[str, Line] = {}
        body: list[Line] | None = None
        for line in lines_of(text, file):
            match = _KEYWORD.fullmatch(line.text)
            word = match[1].upper() if match else ""
            if word == "EOF":
                break
            if word.endswith("_SECTION"):
                name = word.removesuffix("_SECTION")
                body, self.headings[name] = self.sections.setdefault(name, []), line
            elif match and match[2] is not None:
                self.keys[word] = line._replace(text=match[2].strip('" '))
            elif body is None:
                raise line.error(tr("It is neither “KEY: value” nor part of a section."))
            else:
                body.append(line)

    def text(self, key: str) -> str:
        return self.keys[key].text if key in self.keys else ""

    def missing(self, name: str) -> InputError:
        return InputError(tr("{file} has no {name}. Add it.", file=self.file, name=name))

    def rows(self, name: str, count: int, width: int | None) -> list[tuple[Line, list[float]]]:
        """A section's `count` rows by their leading numbers, each with `width` more values."""
        found: dict[int, tuple[Line, list[float]]] = {}
        lines = self.sections[name]
        for line in lines:
            number, *values = line.numbers(None if width is None else width + 1)
            found[line.whole(number, 1, count)] = line, values
        if not len(found) == len(lines) == count:
            raise self.headings[name].error(
                tr(
                    "{section} needs one row for each of 1 to {count}, but has {found}.",
                    section=f"{name}_SECTION",
                    count=count,
                    found=len(lines),
                )
            )
        return [found[number] for number in range(1, count + 1)]

    def column(self, name: str, count: int, whole_up_to: int = 0) -> list[float] | None:
        """One value for each node or vehicle, from a section or a key that holds for all."""
        if name in self.sections:
            values = [(line, value) for line, (value,) in self.rows(name, count, 1)]
        elif name in self.keys:
            values = [(self.keys[name], self.keys[name].numbers(1)[0])] * count
        else:
            return None
        for line, value in values:
            if value < 0:
                raise line.error(
                    tr("{value} is negative. Type zero or more.", value=quoted(f"{value:g}"))
                )
            if whole_up_to:
                line.whole(value, 0, whole_up_to)
        return [value for _, value in values]

    def matrix(self, size: int) -> NDArray[np.float64]:
        """The explicit edge weights, however they are wrapped over lines."""
        if not self.sections.get("EDGE_WEIGHT"):
            raise self.missing("EDGE_WEIGHT_SECTION")
        heading = self.headings["EDGE_WEIGHT"]
        values = np.concatenate([np.array(line.numbers()) for line in self.sections["EDGE_WEIGHT"]])
        form = self.text("EDGE_WEIGHT_FORMAT").upper() or "FULL_MATRIX"
        if form != "FULL_MATRIX" and form not in _TRIANGLES:
            raise heading.error(tr("{name} is not supported.", name=form))
        indices, offset = _TRIANGLES.get(form, (None, 0))
        needed = size * size if indices is None else size * (size + (-1 if offset else 1)) // 2
        if len(values) != needed:
            raise heading.error(
                tr("It has {found} values, but needs {count}.", found=len(values), count=needed)
            )
        if indices is None:
            return values.reshape(size, size)
        matrix = np.zeros((size, size))
        cells = indices(size, offset)
        matrix[cells] = matrix[cells[::-1]] = values
        return matrix

"""The role of each of a table's columns."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from ...base.errors import InputError, Level, Notice
from ...base.language import comma_list, tr
from ..tables.table import Table
from ..values.numbers import is_number
from ..values.spelling import is_blank, key_of, quoted
from ..values.units import unit_named
from .column import POSITION_ROLES, Claim, Column, Layout
from .date_column import choose_date_column
from .doubts import doubt_about
from .header_row import MAX_COLUMNS, column_letters, find_header, unique_headers
from .headers import GUESSED, UNLISTED, understand
from .parties import delivery_address, is_other_party
from .pickups import with_pickup_columns
from .roles import EXTRA, ROLES, TRIAL_ROLES
from .trials import with_trial_roles
from .vocabulary import Meaning, Subject
from .weekday_columns import weekday_columns, with_weekday_columns

__all__ = ["Column", "Layout", "find_layout"]

_SAMPLE_ROWS = 200
_ADDITIVE_ROLES = ("address", "notes", "load", "pickup")


def find_layout(
    table: Table, subject: Subject = "list", chosen: Mapping[str, str] | None = None
) -> Layout:
    """`chosen` maps headers to the roles that the planner gave them."""
    chosen = chosen or {}
    header_rows, typed = find_header(table.rows, subject, chosen)
    body = list(islice(filter(any, table.rows[header_rows.stop :]), _SAMPLE_ROWS))
    if not header_rows or not table.separator:
        typed += [""] * (max(map(len, body), default=0) - len(typed))
    if any(typed[MAX_COLUMNS:]):
        message = tr("The list has more than {limit} columns. Delete some.", limit=MAX_COLUMNS)
        raise InputError(message)
    columns, samples, claims = [], [], []
    for index, header in enumerate(unique_headers(typed[:MAX_COLUMNS])):
        meant = understand(typed[index], subject)
        columns.append(Column(index, header, EXTRA, meant.stem, meant.unit, meant.number))
        samples.append(
            [row[index] for row in body if index < len(row) and not is_blank(row[index])]
        )
        meanings = [meaning for meaning in meant.meanings if meaning.role not in TRIAL_ROLES]
        claims += [(m, index) for m in meanings if _is_credible(m, samples[-1], subject)]
    fixed = {_column_named(columns, header).index: role for header, role in chosen.items()}
    remarks: dict[str, tuple[Level, str]] = {}
    if subject == "list":
        claims = _sifted(claims, columns, samples)
    roles = _assign(columns, claims, fixed, samples, subject)
    if subject == "list" and header_rows and "date" not in fixed.values():
        free = {c.header: samples[c.index] for c in columns if c.index not in roles}
        dated, remarks = choose_date_column(free)
        roles |= {column.index: "date" for column in columns if column.header == dated}
    layout = Layout(header_rows, tuple(replace(c, role=roles.get(c.index, EXTRA)) for c in columns))
    layout = _without_spare_positions(layout)
    if header_rows:
        if subject == "list":
            layout = with_pickup_columns(layout, samples, fixed, remarks)
            layout = with_weekday_columns(layout, samples, fixed)
        layout = with_trial_roles(layout, table, subject, fixed, remarks)
    notices, by_weekday = [], weekday_columns(layout)
    for column in layout.columns if header_rows else ():
        said = [remarks[column.header]] if column.header in remarks else []
        explained = column.index in fixed or (said and column.role in (EXTRA, "pickup"))
        if not (explained or column in by_weekday) and (
            doubt := doubt_about(column, layout, claims, samples, subject)
        ):
            said.append(("warning", doubt))
        notices += [Notice(*remark, header_rows.start + 1, column.header) for remark in said]
    return replace(layout, notices=tuple(notices), chosen=frozenset(fixed))


def _sifted(claims: list[Claim], columns: list[Column], samples: list[list[str]]) -> list[Claim]:
    """A list's claims, less those that its other columns disprove."""
    headers = [column.header for column in columns]
    parts = [headers[index] for meaning, index in claims if meaning.role == "address"]
    address = delivery_address(parts, dict(zip(headers, samples, strict=True)))
    looks_like_id = ROLES["list"]["id"].fits
    names = [index for m, index in claims if m.role == "name" and not m.vague and samples[index]]
    coded = [i for i in names if 3 * sum(map(looks_like_id, samples[i])) > 2 * len(samples[i])]
    most_ids = max((len(samples[i]) for m, i in claims if m.role == "id"), default=0)
    kept = []
    for meaning, index in claims:
        role, header = meaning.role, headers[index]
        if role == "name" and index in coded and len(coded) < len(names):
            kept.append((Meaning("id", True, UNLISTED), index))  # a web shop's "Name" is #1001
        elif role == "address":
            kept += [(meaning, index)] * (header in address)
        elif role == "id":
            kept += [(meaning, index)] * (2 * len(samples[index]) > most_ids)
        elif role in ("name", "lat", "lon", "position") and is_other_party(header):
            kept.append((Meaning(role, True, UNLISTED + meaning.rank), index))
        elif role != "date":
            kept.append((meaning, index))
    return kept


def _column_named(columns: list[Column], header: str) -> Column:
    exact = [column for column in columns if column.header == header]
    alike = [column for column in columns if key_of(column.header) == key_of(header)]
    lettered = [column for column in columns if column_letters(column.index) == header]
    if found := exact or alike or lettered:
        return found[0]
    raise InputError(
        tr(
            "There is no column {column}. Choose from: {columns}.",
            column=quoted(header),
            columns=comma_list(column.header for column in columns),
        )
    )


def _is_credible(meaning: Meaning, sample: list[str], subject: Subject) -> bool:
    fits = ROLES[subject][meaning.role].fits
    if meaning.role == "service" and len(sample) > 2:  # it may name a kind, such as Express
        meaning = meaning._replace(vague=meaning.vague or not re.search(r"\d", "".join(sample)))
    if meaning.role == "load" and sample and all(map(unit_named, sample)):
        return False
    if not meaning.vague:
        return True
    if (
        meaning.rank >= GUESSED
        and meaning.role.startswith("window")
        and all(map(is_number, sample))
    ):
        return False
    if meaning.rank >= GUESSED and not sample:
        return False
    if (subject, meaning.role) == ("list", "depot"):  # 1, 2, 1 names each stop's depot
        return all(map(fits, sample))
    return 2 * sum(map(fits, sample)) >= len(sample)


def _assign(
    columns: list[Column],
    claims: list[Claim],
    fixed: dict[int, str],
    samples: list[list[str]],
    subject: Subject,
) -> dict[int, str]:
    """Each column's role: the planner's choice, then sure names, then vague ones."""

    def seat(role: str, index: int) -> tuple[str, int]:
        """ "From" and "From 2" do not compete."""
        return role, (columns[index].number or 1) if role.startswith("window") else 1

    roles = dict(fixed)
    closed = {seat(role, index) for index, role in fixed.items() if role not in _ADDITIVE_ROLES}
    sure = {seat(meaning.role, index) for meaning, index in claims if not meaning.vague}

    def order(claim: Claim) -> tuple[bool, bool, bool, int, int]:
        meaning, index = claim
        # "Customer" may hold numbers or names; only its cells can tell.
        late = meaning.vague and (meaning.role != "id" or seat("id", index) in sure)
        is_last_resort = meaning.role == "name" and meaning.vague
        return not samples[index], is_last_resort, late, meaning.rank, index

    for meaning, index in sorted(claims, key=order):
        wanted = seat(meaning.role, index)
        # Beside a weight, "Amount" or "Charge" is more likely money than a second load.
        bare_load = meaning.role == "load" and meaning.rank < UNLISTED and not columns[index].unit
        gives_way = bare_load or meaning.role.startswith("window")
        outranked = meaning.vague and wanted in sure and gives_way
        if index not in roles and wanted not in closed and not outranked:
            roles[index] = meaning.role
            if not ROLES[subject][meaning.role].several:
                closed.add(wanted)
    return roles


def _without_spare_positions(layout: Layout) -> Layout:
    """With both latitudes and x,y, only the first are used."""
    used = layout.position_columns
    spare = layout.having(*(role for roles in POSITION_ROLES for role in roles)) if used else []
    columns = [
        replace(c, role=EXTRA) if c in spare and c not in used else c for c in layout.columns
    ]
    return replace(layout, columns=tuple(columns))

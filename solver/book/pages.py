"""A book's tables, within one transaction."""

import sqlite3
from collections.abc import Collection, Iterator
from dataclasses import replace

from ..project.project import Project
from .customer import Customer
from .identity import Mention, folded
from .records import restore_customer, restore_setup, store_customer, store_setup

TABLES = (
    "CREATE TABLE setup (record TEXT NOT NULL)",
    """CREATE TABLE customers (
        number INTEGER PRIMARY KEY AUTOINCREMENT, words TEXT NOT NULL, record TEXT NOT NULL)""",
    """CREATE TABLE keys (
        key TEXT NOT NULL, number INTEGER NOT NULL, PRIMARY KEY (key, number)) WITHOUT ROWID""",
    "CREATE INDEX keys_by_number ON keys (number)",
)
Changes = list[tuple[Customer | None, Customer | None]]
"""Customers before and after; None where there is none."""

_MOST_WORDS = 20


class Pages:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._run = database.execute
        self.changes: Changes = []

    def setup(self) -> Project | None:
        row = self._run("SELECT record FROM setup").fetchone()
        return restore_setup(row[0]) if row else None

    def put_setup(self, setup: Project | None) -> None:
        self._run("DELETE FROM setup")
        if setup:
            self._run("INSERT INTO setup VALUES (?)", [store_setup(setup)])

    def find(self, mention: Mention, chains: Collection[str] = ()) -> Customer | None:
        """By name and address first, as those tell apart the branches that share a code."""
        code = mention.code_key
        there = self._having(mention.place_key)
        there = [c for c in there if not code or c.mentions[0].code_key in ("", code)]
        if there or code in chains:
            return max(there, key=lambda customer: bool(customer.code), default=None)
        coded = self._having(code)
        coded = [c for c in coded if not all(map(mention.contradicts, c.mentions))]
        if len(coded) > 1:
            coded = [customer for customer in coded if customer.lives_at(mention.facts)]
        return coded[0] if len(coded) == 1 else None

    def get(self, number: int | None) -> Customer | None:
        return next(self._customers("WHERE number = ?", number), None)

    def search(self, text: str = "", most: int = -1) -> Iterator[Customer]:
        """Those that have every word in their code, name, address, notes or driver, by name."""
        where, words = _having_words(text)
        return self._customers(f"{where} ORDER BY words LIMIT ?", *words, most)

    def count(self, text: str = "") -> int:
        where, words = _having_words(text)
        return self._run(f"SELECT count(*) FROM customers {where}", words).fetchone()[0]

    def put(self, before: Customer | None, after: Customer | None) -> None:
        """Adds, changes or forgets one customer."""
        if before == after and (before and before.read_at) == (after and after.read_at):
            return
        for table in ("customers", "keys") if before else ():
            self._run(f"DELETE FROM {table} WHERE number = ?", [before and before.number])
        if after:
            row = after.number, _searchable(after), store_customer(after)
            number = self._run("INSERT INTO customers VALUES (?, ?, ?)", row).lastrowid
            for key in set().union(*(mention.keys for mention in after.mentions)):
                self._run("INSERT INTO keys VALUES (?, ?)", [key, number])
            after = replace(after, number=number)
        self.changes.append((before, after))

    def revert(self, changes: Changes) -> None:
        """What another window, or printing, has added since is kept."""
        for before, after in reversed(changes):
            now = self.get(next(filter(None, (after, before))).number)
            if now == after:
                self.put(now, before)
            elif now and after:
                self.put(now, now.reverted(before or Customer(), after))

    def _having(self, key: str) -> list[Customer]:
        return list(self._customers("JOIN keys USING (number) WHERE key = ?", key)) if key else []

    def _customers(self, clause: str, *values: object) -> Iterator[Customer]:
        rows = self._run(f"SELECT number, record FROM customers {clause}", values)
        return (restore_customer(number, record) for number, record in rows)


def _having_words(text: str) -> tuple[str, list[str]]:
    words = _storable(text).split()[:_MOST_WORDS]
    return "WHERE 1" + " AND instr(words, ?)" * len(words), words


def _searchable(customer: Customer) -> str:
    facts = customer.facts
    texts = customer.label, customer.code, *facts["address"], facts["notes"], facts["usual_vehicle"]
    return _storable(" ".join(texts))


def _storable(text: str) -> str:
    return folded(text).encode(errors="replace").decode()

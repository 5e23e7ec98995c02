"""Version 1 of what a book's tables hold, as docs/book.md describes it."""

import json

import msgspec

from ..project.conversion import restore_project, store_project
from ..project.project import Project
from ..project.schema import VERSION, Header, StoredFacts, StoredProject
from ..project.values import restore_facts, store_facts
from .customer import Customer


class NewerRecord(Exception):
    """The set-up is stored as a project is, and a later release wrote this one."""


class _StoredCustomer(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    code: str = ""
    name: str = ""
    listed: StoredFacts | None = None
    kept: StoredFacts | None = None
    instead_of: StoredFacts | None = None
    rounds: tuple[tuple[str, str], ...] = ()
    read_at: str = ""


def store_customer(customer: Customer) -> str:
    listed, kept, old = map(store_facts, (customer.listed, customer.kept, customer.instead_of))
    return _text(
        _StoredCustomer(
            customer.code, customer.name, listed, kept, old, customer.rounds, customer.read_at
        )
    )


def restore_customer(number: int, record: str) -> Customer:
    stored = msgspec.json.decode(record, type=_StoredCustomer)
    listed, kept, old = map(restore_facts, (stored.listed, stored.kept, stored.instead_of))
    return Customer(
        stored.code, stored.name, listed, kept, old, stored.rounds, number, stored.read_at
    )


def store_setup(setup: Project) -> str:
    return _text(store_project(setup))


def restore_setup(record: str) -> Project:
    if msgspec.json.decode(record, type=Header).version > VERSION:
        raise NewerRecord
    return restore_project(msgspec.json.decode(record, type=StoredProject))


def _text(record: msgspec.Struct) -> str:
    """SQLite would refuse the stray surrogates of an undecodable file name."""
    text = json.dumps(msgspec.to_builtins(record, enc_hook=float), ensure_ascii=False)
    return text.encode(errors="replace").decode()

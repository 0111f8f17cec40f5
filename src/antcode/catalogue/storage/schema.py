"""Define the catalogue file's format, and the steps from each version to the next."""

import sqlite3
from collections.abc import Callable

APPLICATION_ID = 0x416E7443  # "AntC"

# `codes` has each distinct designation once, with the facts that a search needs; never a limit.
# Its lists are framed by commas (",6,7,8,"), so that instr() finds a whole item.
_FORMAT_1 = (
    """CREATE TABLE codes (
        id INTEGER PRIMARY KEY,
        code TEXT NOT NULL UNIQUE,
        standard TEXT NOT NULL,
        kind TEXT NOT NULL,
        purpose TEXT,
        polarization TEXT,
        category INTEGER,
        bands TEXT NOT NULL,
        horizontal_channels TEXT NOT NULL,
        vertical_channels TEXT NOT NULL,
        channels TEXT NOT NULL
    )""",
    """CREATE TABLE entries (
        sku TEXT NOT NULL PRIMARY KEY,
        name TEXT NOT NULL,
        manufacturer TEXT NOT NULL,
        code_id INTEGER NOT NULL REFERENCES codes,
        spelling TEXT NOT NULL,
        declared TEXT NOT NULL,
        extra TEXT NOT NULL
    )""",
    "CREATE INDEX entries_by_code ON entries (code_id, sku)",
)
# Fails in a file of the current format that has lost a table or a column.
EVERY_COLUMN = """
    SELECT id, code, standard, kind, purpose, polarization, category, bands,
        horizontal_channels, vertical_channels, channels,
        sku, name, manufacturer, code_id, spelling, declared, extra
    FROM codes, entries LIMIT 0
"""


def _create_format_1(connection: sqlite3.Connection) -> None:
    for statement in _FORMAT_1:
        connection.execute(statement)
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")


# Step n turns format n into format n + 1; an empty file is format 0. Never edit a released step.
# Steps run inside the caller's transaction, so they must not commit, as executescript() does.
MIGRATIONS: list[Callable[[sqlite3.Connection], None]] = [_create_format_1]


def current_version() -> int:
    """Return the number of the format that this release writes."""
    return len(MIGRATIONS)


def migrate(connection: sqlite3.Connection, version: int) -> None:
    """Bring a database from format `version` to the current one."""
    for number, step in enumerate(MIGRATIONS[version:], version + 1):
        step(connection)
        connection.execute(f"PRAGMA user_version = {number}")

"""Look up stored entries by SKU while a file is read, for rows that have no code of their own."""

import sqlite3

from antcode.catalogue.storage.records import SELECT, Record, decode_extra, encode
from antcode.catalogue.storage.store import Store


class StoredEntries:
    """A copy of the catalogue's entries, made when one is first asked for."""

    def __init__(self, scratch: sqlite3.Connection, store: Store) -> None:
        self._scratch = scratch
        self._store = store
        self._count: int | None = None

    def get(self, sku: str) -> Record | None:
        """Return the entry with this SKU, or None."""
        if self._count is None:
            self._count = self._copy()
        if not self._count:
            return None
        row = self._scratch.execute("SELECT * FROM stored WHERE sku = ?", [sku]).fetchone()
        return Record(*row) if row else None

    def _copy(self) -> int:
        self._scratch.execute(f"CREATE TABLE stored ({', '.join(Record._fields)})")
        self._scratch.execute("CREATE INDEX stored_by_sku ON stored (sku)")
        with self._store.reading() as connection:
            query = "INSERT INTO stored VALUES (?, ?, ?, ?, ?, ?, ?)"
            return self._scratch.executemany(query, connection.execute(SELECT)).rowcount


def as_update(stored: Record, row: Record, name_heading: str) -> Record:
    """Return the record of a row with no code, with the stored entry's spelling and name.

    The stored name may be all that calls the product active, so another name is only added.
    """
    extra = decode_extra(row.extra)
    if stored.name and row.name not in ("", stored.name):
        extra = extra | {name_heading: row.name}
    return row._replace(name=stored.name or row.name, spelling=stored.spelling, extra=encode(extra))

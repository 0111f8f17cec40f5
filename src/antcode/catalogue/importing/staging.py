"""Hold an import's records on disk, so that the catalogue is opened only once all are judged."""

import sqlite3
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import attrs

from antcode.catalogue.importing.import_report import Remark
from antcode.catalogue.importing.merging import UpdateScope
from antcode.catalogue.storage.records import Record
from antcode.erp.rows import place_name
from antcode.layout.explanation import PlannedColumn
from antcode.messages import Message, message
from antcode.problems import printable

_HELD_RECORDS = 500


class RowPlace(NamedTuple):
    """Where a product starts: the index of its table in `Staging.tables`, and its row."""

    table: int
    row: int


class StagedRecord(NamedTuple):
    """A record, and the row that it came from."""

    record: Record
    place: RowPlace


@attrs.define
class StagedTable:
    """A table's sheet, and what its rows may change in a stored entry."""

    sheet: str | None
    scope: UpdateScope = attrs.Factory(UpdateScope)


class Staging:
    """The records of an import, and all that its report will say about the reading.

    - `former_skus` has the old SKU of each entry that gets a better one, by the new SKU.
    - `unknown_fields` has, for a row, the fields whose cells have no known value.

    A refused row is staged too, with no code, as the rival of any other row with its SKU.
    """

    def __init__(self, scratch: sqlite3.Connection) -> None:
        self.tables: list[StagedTable] = []
        self.former_skus: dict[str, str] = {}
        self.unknown_fields: dict[RowPlace, frozenset[str]] = {}
        self.refusals: dict[RowPlace, Remark] = {}
        self.warnings: list[Remark] = []
        self.notes: list[Message] = []
        self.plan: list[PlannedColumn] = []
        self.without_code = 0
        self.deleted = 0
        self.repeated = 0

        self._scratch = scratch
        self._unsaved: list[tuple[object, ...]] = []
        scratch.execute("PRAGMA journal_mode = OFF")
        scratch.execute(f"CREATE TABLE rows ({', '.join(Record._fields)}, sheet, row)")
        scratch.execute("CREATE TABLE stray_figures (sku, sheet, row)")

    def add_table(self, sheet: str | None) -> int:
        """Begin a table, and return its index."""
        self.tables.append(StagedTable(sheet))
        return len(self.tables) - 1

    def add(self, record: Record, place: RowPlace) -> None:
        """Stage a product's record."""
        self._unsaved.append((*record, *place))
        if len(self._unsaved) >= _HELD_RECORDS:
            self._save()

    def add_refused(self, sku: str, place: RowPlace, reason: Message) -> None:
        """Refuse a product, and keep its SKU from being imported from another row."""
        self.refuse(place, sku, reason)
        self.add(Record(sku, "", "", "", "", "", ""), place)

    def add_stray_figures(self, sku: str, place: RowPlace) -> None:
        """Note a row that has a SKU and figures, but no code."""
        self._scratch.execute("INSERT INTO stray_figures VALUES (?, ?, ?)", (sku, *place))

    def refuse(self, place: RowPlace, sku: str, reason: Message) -> None:
        """Report a row as refused, unless it has been for another reason."""
        self.refusals.setdefault(place, self._remark(place, sku, reason))

    def warn(self, place: RowPlace, sku: str, warning: Message) -> None:
        """Report a doubt about a row."""
        self.warnings.append(self._remark(place, sku, warning))

    def withdraw(self, place: RowPlace, reason: Message) -> None:
        """Refuse a product that has been staged."""
        self._save()
        query = "UPDATE rows SET code = '' WHERE sheet = ? AND row = ?"
        skus = self._scratch.execute("SELECT sku FROM rows WHERE sheet = ? AND row = ?", place)
        for (sku,) in skus.fetchall():
            self.refuse(place, sku, reason)
        self._scratch.execute(query, place)

    def settle_repeats(self) -> None:
        """Keep one of the rows that repeat each other, and none of those that differ on a SKU."""
        self._save()
        self._scratch.execute("CREATE INDEX by_sku ON rows (sku)")
        self._refuse_stray_figures()

        self._scratch.execute("CREATE TABLE dropped (id)")
        repeats = "SELECT sku FROM rows WHERE sku != '' GROUP BY sku HAVING count(*) > 1"
        query = f"SELECT rowid, * FROM rows WHERE sku IN ({repeats}) ORDER BY sku, rowid"
        rows = ((rowid, _staged(row)) for rowid, *row in self._scratch.execute(query))
        for _, group in groupby(rows, lambda row: row[1].record.sku):
            dropped = self._settle_sku(dict(group))
            self._scratch.executemany("INSERT INTO dropped VALUES (?)", zip(dropped))
        self._scratch.execute("DELETE FROM rows WHERE rowid IN dropped")

    def records(self, size: int) -> Iterator[list[StagedRecord]]:
        """Yield the records to import, by SKU, `size` at a time."""
        cursor = self._scratch.execute("SELECT * FROM rows WHERE code != '' ORDER BY sku")
        while rows := cursor.fetchmany(size):
            yield list(map(_staged, rows))

    def has(self, sku: str) -> bool:
        """Return True if a row has this SKU, be it refused or not."""
        return bool(self._scratch.execute("SELECT 1 FROM rows WHERE sku = ?", [sku]).fetchone())

    def _settle_sku(self, rows: dict[int, StagedRecord]) -> list[int]:
        """Take the rows of one SKU by their rowids, and return the rowids to drop."""
        first, *others = rows.values()
        rival = next((row for row in others if row.record != first.record), None)
        if rival is None:
            if first.record.code:
                self.repeated += len(others)
            return list(rows)[1:]

        for row in rows.values():
            other = rival if row.record == first.record else first
            reason = message("catalogue_import.duplicate-sku", place=self._name(other.place))
            self.refuse(row.place, row.record.sku, reason)
        return list(rows)

    def _refuse_stray_figures(self) -> None:
        """Refuse each product that has more figures elsewhere: it cannot be judged without them."""
        query = """
            SELECT rows.rowid, rows.sheet, rows.row, stray_figures.*
            FROM stray_figures JOIN rows USING (sku)
        """
        for rowid, table, row, sku, *stray in self._scratch.execute(query).fetchall():
            reason = message("catalogue_import.figures-apart", place=self._name(RowPlace(*stray)))
            self.refuse(RowPlace(table, row), sku, reason)
            self._scratch.execute("UPDATE rows SET code = '' WHERE rowid = ?", [rowid])

    def _save(self) -> None:
        query = "INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"
        self._scratch.executemany(query, self._unsaved)
        self._unsaved.clear()

    def _remark(self, place: RowPlace, sku: str, wording: Message) -> Remark:
        return Remark(self.tables[place.table].sheet, place.row, sku, wording)

    def _name(self, place: RowPlace) -> str:
        return printable(place_name(self.tables[place.table].sheet, place.row))


def _staged(row: list[Any]) -> StagedRecord:
    return StagedRecord(Record._make(row[:-2]), RowPlace._make(row[-2:]))

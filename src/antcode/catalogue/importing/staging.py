"""Hold an import's records on disk, so that the catalogue is opened only once all are judged."""

import sqlite3
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import attrs

from antcode.catalogue.importing.import_report import Remark
from antcode.catalogue.importing.merging import UpdateScope
from antcode.catalogue.storage.records import Record, decode_extra, encode
from antcode.erp.rows import place_name
from antcode.layout.addresses import is_address
from antcode.layout.explanation import PlannedColumn
from antcode.layout.vocabulary import Role, mentions
from antcode.messages import Message, message
from antcode.problems import printable
from antcode.tabular.sheets import VARIANT_MARK
from antcode.tabular.size_limits import MAX_CELL_LENGTH

_HELD_RECORDS = 500
_PREVIEW_ROWS = 200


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
    - `first_rows` are the first products, refused ones too, once the repeats are settled.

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
        self.first_rows: list[StagedRecord] = []
        self.without_code = 0
        self.deleted = 0
        self.repeated = 0

        self._scratch = scratch
        self._unsaved: list[tuple[object, ...]] = []
        scratch.execute("PRAGMA journal_mode = OFF")
        scratch.execute(f"CREATE TABLE rows ({', '.join(Record._fields)}, sheet, row)")
        scratch.execute("CREATE TABLE stray_figures (sku, sheet, row)")
        scratch.execute("CREATE TABLE variants (sheet, row, variant, PRIMARY KEY (sheet, row))")

    def add_table(self, sheet: str | None) -> int:
        """Begin a table, and return its index."""
        self.tables.append(StagedTable(sheet))
        return len(self.tables) - 1

    def add(self, record: Record, place: RowPlace) -> None:
        """Stage a product's record."""
        self._unsaved.append((*record, *place))
        if len(self._unsaved) >= _HELD_RECORDS:
            self._save()

    def add_refused(self, record: Record, place: RowPlace, reason: Message) -> None:
        """Refuse a product, whose record has no code, and bar its SKU from any other row."""
        self.refuse(place, record.sku, reason)
        self.add(record, place)

    def add_variant(self, place: RowPlace, variant: str) -> None:
        """Note what tells a product from any others that turn out to have its SKU."""
        self._scratch.execute("INSERT INTO variants VALUES (?, ?, ?)", (*place, variant))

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
        self._separate_variants()
        first = self._scratch.execute("SELECT * FROM rows ORDER BY rowid LIMIT ?", [_PREVIEW_ROWS])
        self.first_rows = sorted(map(_staged, first), key=lambda staged: staged.place)

        self._scratch.execute("CREATE TABLE dropped (id)")
        self._scratch.execute("CREATE TABLE joined (id INTEGER PRIMARY KEY, extra)")
        repeats = "SELECT sku FROM rows WHERE sku != '' GROUP BY sku HAVING count(*) > 1"
        query = f"SELECT rowid, * FROM rows WHERE sku IN ({repeats}) ORDER BY sku, rowid"
        rows = ((rowid, _staged(row)) for rowid, *row in self._scratch.execute(query))
        for _, group in groupby(rows, lambda row: row[1].record.sku):
            dropped = self._settle_sku(dict(group))
            self._scratch.executemany("INSERT INTO dropped VALUES (?)", zip(dropped))
        self._scratch.execute("DELETE FROM rows WHERE rowid IN dropped")
        query = "UPDATE rows SET extra = (SELECT extra FROM joined WHERE id = rows.rowid)"
        self._scratch.execute(f"{query} WHERE rowid IN (SELECT id FROM joined)")

    def stray_figures(self) -> Iterator[tuple[str, RowPlace]]:
        """Yield each SKU that has figures and no code anywhere, with the first of its rows."""
        query = """
            SELECT sku, sheet, row, min(rowid) FROM stray_figures
            WHERE sku NOT IN (SELECT sku FROM rows) GROUP BY sku ORDER BY 4
        """
        for sku, table, row, _ in self._scratch.execute(query).fetchall():
            yield sku, RowPlace(table, row)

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
        rivals = [row for row in others if not _is_repeat(row.record, first.record)]
        if not rivals:
            if first.record.code:
                self.repeated += len(others)
                extra = _with_all_pictures([row.record for row in rows.values()])
                self._scratch.execute("INSERT INTO joined VALUES (?, ?)", (min(rows), extra))
            return list(rows)[1:]

        for row in rows.values():
            other = rivals[0] if _is_repeat(row.record, first.record) else first
            reason = message("catalogue_import.duplicate-sku", place=self._name(other.place))
            self.refuse(row.place, row.record.sku, reason)
        return list(rows)

    def _separate_variants(self) -> None:
        """Append ``#variant`` to the SKU of each variant that shares it with something else."""
        query = """
            SELECT sku || :mark || variant, rows.rowid FROM variants JOIN rows USING (sheet, row)
            WHERE sku IN (
                SELECT sku FROM rows LEFT JOIN variants USING (sheet, row)
                GROUP BY sku HAVING count(DISTINCT coalesce(variant, '')) > 1
            )
        """
        if self._scratch.execute("SELECT 1 FROM variants").fetchone():
            renamed = self._scratch.execute(query, {"mark": VARIANT_MARK}).fetchall()
            self._scratch.executemany("UPDATE rows SET sku = ? WHERE rowid = ?", renamed)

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


def _is_repeat(record: Record, first: Record) -> bool:
    """Return True if a record says what the first does, apart from its pictures and links."""
    if record._replace(extra=first.extra) != first:
        return False
    if record.extra == first.extra:
        return True
    own, other = decode_extra(record.extra), decode_extra(first.extra)
    return all(
        own.get(key) == other.get(key) or _is_picture(key, own.get(key), other.get(key))
        for key in own | other
    )


def _is_picture(heading: str, *cells: str | None) -> bool:
    texts = [cell.strip() for cell in cells if cell]
    return mentions(heading, Role.LINK) or all(is_address(text) for text in texts)


def _with_all_pictures(records: Sequence[Record]) -> str:
    """Return the extra fields of rows that repeat each other, with differing cells one a line."""
    cells: dict[str, dict[str, None]] = {}
    for record in records:
        for key, cell in decode_extra(record.extra).items():
            cells.setdefault(key, {})[cell] = None
    return encode({key: "\n".join(texts)[:MAX_CELL_LENGTH] for key, texts in cells.items()})


def _staged(row: Sequence[Any]) -> StagedRecord:
    return StagedRecord(Record._make(row[:-2]), RowPlace._make(row[-2:]))

"""Make sheets of records that name their own fields.

The columns are known only after the last record, so the rows wait in a temporary database.
"""

import pickle
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence

from antcode.tabular.located import also_at, concatenated
from antcode.tabular.sheets import Batch, Hints, Sheet
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_COLUMNS, Unusable, is_too_sparse

NamedCells = dict[str, str]  # a record: the text under each heading

_CHUNK_ROWS = 500
_CHUNK_CHARACTERS = 100_000
_BATCH_CELLS = 100_000
# Records may be this many times sparser than a workbook: a shop has thousands of properties,
# and each product only a few of them.
_VALUE_WEIGHT = 20


def put(record: NamedCells, heading: str, text: str) -> None:
    """Add a value to a record. Different values under one heading each get a line."""
    if not text or text.isspace():
        return
    earlier = record.get(heading)
    if earlier is None:
        record[heading] = text
    elif earlier.strip() == text.strip():
        record[heading] = also_at(earlier, text)
    elif len(earlier) <= MAX_CELL_LENGTH:  # a longer cell will be refused, so it need not grow
        record[heading] = concatenated([earlier, text], "\n")


def labelled_heading(label: str, unit: str) -> str:
    """Return the heading of a value that comes with its own name and unit: ``КУ, дБи``.

    XML's properties, JSON's attributes and a table's pairs of columns are all named here, and are
    from then on columns like any other.
    """
    lacks_unit = unit and unit not in label.replace(",", " ").split()
    return f"{label}, {unit}" if lacks_unit else label


def record_of(fields: Iterable[tuple[str, str]]) -> NamedCells:
    """Gather (heading, text) pairs into a record."""
    record: NamedCells = {}
    for heading, text in fields:
        put(record, heading, text)
    return record


class RecordSheet:
    """The records of one sheet, stored in chunks until all have been added.

    `columns` maps each heading to its index. The `leading` ones come first, even if no record has
    them. `rows` counts the records.
    """

    def __init__(self, scratch: sqlite3.Connection, leading: Sequence[str] = ()) -> None:
        scratch.execute("CREATE TABLE IF NOT EXISTS chunks (pickled)")
        self.columns = {heading: index for index, heading in enumerate(leading)}
        self.rows = 0
        self._derived: dict[int, Callable[[NamedCells], str]] = {}
        self._scratch = scratch
        self._value_count = 0
        self._chunk: list[tuple[NamedCells, str]] = []  # each record, with all its text
        self._chunk_characters = 0
        self._chunk_ids: list[int | None] = []

    def add(self, record: NamedCells) -> None:
        """Add a row. Raise `Unusable` if a cell is too long or the columns are too many."""
        self.rows += 1
        self._value_count += len(record)
        if not record.keys() <= self.columns.keys():
            self._add_columns(record)

        text = "|".join(record.values())
        if len(text) > MAX_CELL_LENGTH and max(map(len, record.values())) > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self.rows, limit=MAX_CELL_LENGTH)

        self._chunk.append((record, text))
        self._chunk_characters += len(text)
        if len(self._chunk) == _CHUNK_ROWS or self._chunk_characters > _CHUNK_CHARACTERS:
            self._store_chunk()

    def derive(self, heading: str, text_of: Callable[[NamedCells], str]) -> None:
        """Add a column whose cells are worked out when the rows are read, and are not searched."""
        self._add_columns([heading])
        self._derived[self.columns[heading]] = text_of

    def sheet(self, name: str | None) -> Sheet:
        """Return the finished sheet. Raise `Unusable` if nearly all its cells are empty."""
        if is_too_sparse(self.rows * len(self.columns), self._value_count * _VALUE_WEIGHT):
            raise Unusable("sparse-records")
        self._store_chunk()
        return Sheet(name, self._batches(), tuple(self.columns))

    def _add_columns(self, headings: Iterable[str]) -> None:
        for heading in headings:
            self.columns.setdefault(heading, len(self.columns))
        if len(self.columns) > MAX_COLUMNS:
            raise Unusable("too-wide", limit=MAX_COLUMNS)

    def _store_chunk(self) -> None:
        cursor = self._scratch.execute("INSERT INTO chunks VALUES (?)", [pickle.dumps(self._chunk)])
        self._chunk_ids.append(cursor.lastrowid)
        self._chunk = []
        self._chunk_characters = 0

    def _batches(self) -> Iterator[Batch]:
        batch_rows = _BATCH_CELLS // (len(self.columns) or 1)
        first = 1
        for chunk_id in self._chunk_ids:
            cursor = self._scratch.execute("SELECT pickled FROM chunks WHERE rowid = ?", [chunk_id])
            chunk = pickle.loads(cursor.fetchone()[0])
            for start in range(0, len(chunk), batch_rows):
                records, texts = zip(*chunk[start : start + batch_rows], strict=True)
                yield Batch(first, list(map(self._row, records)), texts)
                first += len(records)

    def _row(self, record: NamedCells) -> list[str]:
        cells = [""] * len(self.columns)
        for heading, text in record.items():
            cells[self.columns[heading]] = text
        for index, text_of in self._derived.items():
            cells[index] = cells[index] or text_of(record)
        return cells


class OutsideTexts:
    """The texts that are in no record, yet hold a value that the caller looks for."""

    def __init__(self, scratch: sqlite3.Connection, hints: Hints) -> None:
        self._texts = RecordSheet(scratch)
        self._hints = hints

    def add(self, place: str, text: str) -> None:
        """Keep the text as a row, under the heading `place`, if it holds a value."""
        if self._hints.values(text):
            self._texts.add({place: text})

    def sheets(self, name: str, headings: Iterable[str]) -> Iterator[Sheet]:
        """Yield a sheet of the texts, if there are any.

        The records' `headings` are searched too, since a file may word them itself.
        """
        for heading in headings:
            self.add("@", heading)
        if self._texts.rows:
            sheet = self._texts.sheet(name)
            sheet.is_outside = True
            yield sheet

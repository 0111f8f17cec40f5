"""Sheets of named fields. Their columns are known only after the last record, so the rows wait in a database."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator, Sequence

from antcode.tabular.located import also_at, concatenated
from antcode.tabular.sheets import Batch, Hints, Sheet
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_COLUMNS, Unusable, is_too_sparse

NamedCells = dict[str, str]

_HELD_ROWS = 500
_HELD_CHARACTERS = 100_000
_BATCH_CELLS = 100_000
_VALUE_WEIGHT = 20  # a shop's products have a few of its thousands of properties each


def put(record: NamedCells, heading: str, text: str) -> None:
    """Add a value to a record. Different values under one heading stand one a line."""
    if not text or text.isspace():
        return
    if (old := record.get(heading)) is None:
        record[heading] = text
    elif old.strip() == text.strip():
        record[heading] = also_at(old, text)
    elif len(old) <= MAX_CELL_LENGTH:  # a longer cell is refused as it is
        record[heading] = concatenated([old, "\n", text])


def record_of(fields: Iterable[tuple[str, str]]) -> NamedCells:
    record: NamedCells = {}
    for heading, text in fields:
        put(record, heading, text)
    return record


class RecordSheet:
    """`leading` are the columns that come first, even if no record has them."""

    def __init__(self, scratch: sqlite3.Connection, leading: Sequence[str] = ()) -> None:
        scratch.execute("CREATE TABLE IF NOT EXISTS held (records)")
        self._scratch = scratch
        self.columns = {heading: index for index, heading in enumerate(leading)}
        self.rows = self._values = self._characters = 0
        self._held: list[tuple[NamedCells, str]] = []
        self._stored: list[int | None] = []

    def add(self, record: NamedCells) -> None:
        self.rows, self._values = self.rows + 1, self._values + len(record)
        if not record.keys() <= self.columns.keys():
            for heading in record:
                self.columns.setdefault(heading, len(self.columns))
            if len(self.columns) > MAX_COLUMNS:
                raise Unusable("too-wide", limit=MAX_COLUMNS)
        text = "|".join(record.values())
        if len(text) > MAX_CELL_LENGTH and max(map(len, record.values())) > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self.rows, limit=MAX_CELL_LENGTH)
        self._held.append((record, text))
        self._characters += len(text)
        if len(self._held) == _HELD_ROWS or self._characters > _HELD_CHARACTERS:
            self._store()

    def _store(self) -> None:
        self._stored.append(
            self._scratch.execute(
                "INSERT INTO held VALUES (?)", [pickle.dumps(self._held)]
            ).lastrowid
        )
        self._held, self._characters = [], 0

    def sheet(self, name: str | None) -> Sheet:
        if is_too_sparse(self.rows * len(self.columns), self._values * _VALUE_WEIGHT):
            raise Unusable("sparse-records")
        self._store()
        return Sheet(name, self._batches(), tuple(self.columns))

    def _batches(self) -> Iterator[Batch]:
        first, size = 1, _BATCH_CELLS // (len(self.columns) or 1)
        for place in self._stored:
            held = pickle.loads(
                self._scratch.execute("SELECT * FROM held WHERE rowid = ?", [place]).fetchone()[0]
            )
            for start in range(0, len(held), size):
                records, texts = zip(*held[start : start + size], strict=True)
                yield Batch(first, list(map(self._row, records)), texts)
                first += len(records)

    def _row(self, record: NamedCells) -> list[str]:
        cells = [""] * len(self.columns)
        for heading, text in record.items():
            cells[self.columns[heading]] = text
        return cells


class Outside:
    """The texts that are in no record, yet hold a value that the caller looks for: a row for each."""

    def __init__(self, scratch: sqlite3.Connection, hints: Hints) -> None:
        self._texts, self._hints = RecordSheet(scratch), hints

    def add(self, place: str, text: str) -> None:
        if self._hints.values(text):
            self._texts.add({place: text})

    def sheets(self, name: str, headings: Iterable[str]) -> Iterator[Sheet]:
        """Nothing, if there is no such text. `headings` are searched too, since a file may name its own."""
        for heading in headings:
            self.add("@", heading)
        if self._texts.rows:
            sheet = self._texts.sheet(name)
            sheet.is_outside = True
            yield sheet

"""Store the changes for an edited copy of a file, on disk, since there may be many."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from antcode.tabular.sheets import Batch, Row, Sheet


class Edit(NamedTuple):
    """A replacement of a cell's characters from `start` to `end` by `text`."""

    column: int
    start: int
    end: int
    text: str


class Edits:
    """The edits of one file, by sheet and row.

    `table_starts` has the first header row of each sheet, by the sheet's index. In a copy of a
    workbook's values, the titles above that row do not widen the columns.
    """

    def __init__(self, scratch: sqlite3.Connection) -> None:
        self.table_starts: dict[int, int] = {}
        self._scratch = scratch
        scratch.execute("CREATE TABLE edits (sheet, row, cell, start, stop, text)")
        scratch.execute("CREATE INDEX by_row ON edits (sheet, row)")

    def add(self, sheet: Sheet, edits: Iterable[tuple[int, Edit]]) -> None:
        """Store edits of a sheet, each given with the number of its row."""
        rows = ((sheet.index, number, *edit) for number, edit in edits)
        self._scratch.executemany("INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?)", rows)

    def in_batch(self, sheet: Sheet, batch: Batch) -> dict[int, list[Edit]]:
        """Return the edits of a batch's rows, by row number."""
        query = "SELECT * FROM edits WHERE sheet = ? AND row >= ? AND row < ?"
        bounds = sheet.index, batch.first, batch.first + len(batch.texts)
        by_row: dict[int, list[Edit]] = {}
        for _, number, *edit in self._scratch.execute(query, bounds):
            by_row.setdefault(number, []).append(Edit(*edit))
        return by_row

    def with_rows(self, sheet: Sheet) -> Iterator[tuple[Row, Sequence[Edit]]]:
        """Read the sheet, and yield each of its rows with that row's edits."""
        for batch in sheet.batches:
            by_row = self.in_batch(sheet, batch)
            for number, cells in enumerate(batch.rows, batch.first):
                yield Row(number, cells), by_row.get(number, ())

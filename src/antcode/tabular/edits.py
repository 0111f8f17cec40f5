"""Store the changes for an edited copy of a file, and what became of each.

They are kept on disk, since there may be many.
"""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from antcode.tabular.sheets import Row, Sheet


class Edit(NamedTuple):
    """A replacement of a cell's characters from `start` to `end` by `text`.

    `text` is plain: the copy escapes it as its format demands. `Edits.add` fills in `old`, the
    characters that it replaces.
    """

    column: int
    start: int
    end: int
    text: str
    old: str = ""


class EditOutcome(StrEnum):
    """What became of an edit: it was made, or the reason why the cell was left as it is."""

    MADE = "made"
    FORMULA = "formula"  # a formula computes the text
    TABLE_HEADER = "table-header"  # the text names a column of an Excel table, and formulas use it
    MARKUP = "markup"  # the file does not write the text in one piece of its own


class EditResult(NamedTuple):
    """An edit of the copy, with its place and its outcome. `column` counts from 0."""

    sheet: str | None
    row: int
    column: int
    old: str
    new: str
    outcome: EditOutcome


class Edits:
    """The edits of one file, by the index of the sheet and the number of the row.

    An edit is taken as left for its markup until its writer records another outcome, so none is
    reported as made by mistake.

    `table_starts` has the first header row of each sheet, by the sheet's index. In a copy of a
    workbook's values, the titles above that row do not widen the columns.
    """

    def __init__(self, scratch: sqlite3.Connection) -> None:
        self.table_starts: dict[int, int] = {}
        self.sheet_names: dict[int, str | None] = {}  # of the sheets that have edits
        self._scratch = scratch
        scratch.execute("CREATE TABLE edits (sheet, row, cell, start, stop, text, old, outcome)")
        scratch.execute("CREATE INDEX by_row ON edits (sheet, row)")

    def add(self, sheet: Sheet, edits: Iterable[tuple[Row, Edit]]) -> None:
        """Store edits of a sheet, each given with its row."""
        records = []
        for row, (column, start, end, text, _) in edits:
            old = str(row.cells[column])[start:end]
            records.append(
                (sheet.index, row.number, column, start, end, text, old, EditOutcome.MARKUP)
            )
        if records:
            self.sheet_names[sheet.index] = sheet.name
            self._scratch.executemany("INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?, ?, ?)", records)

    def row_numbers(self, sheet: int) -> set[int]:
        """Return the numbers of the rows that have edits."""
        query = "SELECT DISTINCT row FROM edits WHERE sheet = ?"
        return {number for (number,) in self._scratch.execute(query, (sheet,))}

    def in_rows(self, sheet: int, first: int, count: int = 1) -> dict[int, list[Edit]]:
        """Return the edits of `count` consecutive rows, by row number."""
        query = """
            SELECT row, cell, start, stop, text, old FROM edits
            WHERE sheet = ? AND row >= ? AND row < ?
        """
        by_row: dict[int, list[Edit]] = {}
        for number, *edit in self._scratch.execute(query, (sheet, first, first + count)):
            by_row.setdefault(number, []).append(Edit(*edit))
        return by_row

    def with_rows(self, sheet: Sheet) -> Iterator[tuple[Row, Sequence[Edit]]]:
        """Read the sheet, and yield each of its rows with that row's edits."""
        for batch in sheet.batches:
            by_row = self.in_rows(sheet.index, batch.first, len(batch.texts))
            for number, cells in enumerate(batch.rows, batch.first):
                yield Row(number, cells), by_row.get(number, ())

    def record(self, sheet: int, row: int, edits: Iterable[Edit], outcome: EditOutcome) -> None:
        """Record the outcome of some edits of one row."""
        query = (
            "UPDATE edits SET outcome = ? WHERE sheet = ? AND row = ? AND cell = ? AND start = ?"
        )
        for edit in edits:
            self._scratch.execute(query, (outcome, sheet, row, edit.column, edit.start))

    def record_all_made(self) -> None:
        """Record that every edit was made, for a format in which none can fail."""
        self._scratch.execute("UPDATE edits SET outcome = ?", (EditOutcome.MADE,))

    def counts(self) -> Counter[EditOutcome]:
        """Return the number of edits with each outcome."""
        totals = self._scratch.execute("SELECT outcome, count(*) FROM edits GROUP BY outcome")
        return Counter({EditOutcome(outcome): count for outcome, count in totals})

    def results(self) -> Iterator[EditResult]:
        """Yield every edit with its outcome, in the order of the file. Write the copy first."""
        query = """
            SELECT sheet, row, cell, old, text, outcome FROM edits ORDER BY sheet, row, cell, start
        """
        for sheet, row, column, old, new, outcome in self._scratch.execute(query):
            yield EditResult(self.sheet_names[sheet], row, column, old, new, EditOutcome(outcome))


def by_column(edits: Iterable[Edit]) -> dict[int, list[Edit]]:
    """Group a row's edits by their column."""
    grouped: dict[int, list[Edit]] = {}
    for edit in edits:
        grouped.setdefault(edit.column, []).append(edit)
    return grouped

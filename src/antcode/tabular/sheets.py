"""Define what a reader returns: sheets of numbered rows, and what it detected about the file."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, count
from typing import NamedTuple

import attrs

from antcode.messages import text
from antcode.tabular.appearance import Appearance
from antcode.tabular.cells import Cell
from antcode.tabular.formats import FORMATS, Copy, Format

# Headings and marks that the readers themselves put into a table.
DELETED = "Удален"  # the column that marks deleted records, named as 1С names it
VARIANT_MARK = "#"  # between the identity of a product and that of its variant
GOODS_NAME = "Наименование (товар)"  # the product's name, in the row of a variant
OF_OFFER = " (предложение)"  # ends the heading of a field in which an offer and its product differ

TOP_ROWS = 50  # the part of a sheet in which its header is looked for

_BATCH_ROWS = 500
_BATCH_CHARACTERS = 100_000


class Row(NamedTuple):
    """A row, with the number that a spreadsheet shows for it, from 1.

    Rows differ in length, and an empty row may have no cells.
    """

    number: int
    cells: Sequence[Cell]


class Batch(NamedTuple):
    """Consecutive rows, of which the first has the number `first`.

    `texts` has all the text of each row in one string, for a quick search.
    """

    first: int
    rows: Sequence[Sequence[Cell]]
    texts: Sequence[str]
    joined: str = ""  # the texts, where the reader has them in one string already

    def whole_text(self) -> str:
        """Return the text of all the rows as one string."""
        return self.joined or "".join(self.texts)

    def rows_at(self, indexes: Sequence[int]) -> list[Sequence[Cell]]:
        """Return some of the rows. A text file's are split much faster together than one by one."""
        rows = list(self.rows) if 2 * len(indexes) > len(self.texts) else self.rows
        return [rows[index] for index in indexes]

    def part(self, start: int, stop: int) -> "Batch":
        """Return the rows whose numbers run from `start` to just before `stop`."""
        indexes = slice(start - self.first, stop - self.first)
        return Batch(start, self.rows[indexes], self.texts[indexes])


def batched(rows: Iterable[Sequence[Cell]], first: int = 1) -> Iterator[Batch]:
    """Group rows into batches of bounded size, numbering the rows from `first`."""
    pending: list[Sequence[Cell]] = []
    texts: list[str] = []
    characters = 0
    for cells in rows:
        row_text = "|".join([cell for cell in cells if isinstance(cell, str)])
        pending.append(cells)
        texts.append(row_text)
        characters += len(row_text)

        if len(pending) == _BATCH_ROWS or characters > _BATCH_CHARACTERS:
            yield Batch(first, pending, texts)
            first += len(pending)
            pending, texts = [], []
            characters = 0
    if pending:
        yield Batch(first, pending, texts)


@attrs.frozen
class Hints:
    """What the caller knows of the contents, since the readers know no heading and no value.

    - `is_heading` says if a cell reads as a column's heading. It steers the guesses at the
      delimiter and at the element that is a record.
    - `values` gives the (start, end) of each value in a text that the caller looks for. A
      delimiter must not cut one, and the right encoding shows more of them.
    - `marks_deleted` says if a field's name and text mark its record as deleted.
    """

    is_heading: Callable[[str], bool] = lambda _cell: False
    values: Callable[[str], Sequence[tuple[int, int]]] = lambda _text: ()
    marks_deleted: Callable[[str, str], bool] = lambda _name, _text: False


@attrs.frozen
class Detected:
    """The format in which a file was saved.

    - `format` is a name in `formats.FORMATS`, such as csv, list (one column of text), xlsx or
      rows (a Python iterable).
    - `encoding` is the name of a Python codec, and `bom` is True after a byte-order mark.
    - `delimiter` is set for csv only.
    """

    format: str
    encoding: str | None = None
    bom: bool = False
    delimiter: str | None = None

    @property
    def traits(self) -> Format:
        """The format's entry in `FORMATS`."""
        return FORMATS[self.format]

    @property
    def is_workbook(self) -> bool:
        """True if an edited copy of the file is a workbook, and not a text."""
        return self.traits.copy in (Copy.XLSX, Copy.PACKAGE)

    def can_encode(self, characters: str) -> bool:
        """Return True if the file's encoding has all these characters."""
        try:
            characters.encode(self.encoding or "utf-8")
        except UnicodeError:
            return False
        return True

    def __str__(self) -> str:
        parts = [text(f"tabular.format-{self.format}")]
        if self.encoding and self.bom:
            parts.append(text("tabular.with-bom", encoding=self.encoding))
        elif self.encoding:
            parts.append(self.encoding)
        if self.delimiter:
            key = "tabular.tabs" if self.delimiter == "\t" else "tabular.delimiter"
            parts.append(text(key, mark=self.delimiter))
        return ", ".join(parts)


@attrs.define(eq=False)
class Sheet:
    """One sheet. Its rows can be read once, and only before the next sheet is taken.

    - `name` is None in formats without sheets, and `index` is its place in the file, from 0.
    - `header` is set only by formats that name their fields, such as JSON, XML and DBF. In the
      others a header is a row like any other.
    - A `hidden` sheet that `is_very_hidden` is not even in Excel's list of those to unhide.
    - `appearance` has the hidden rows and columns and the number formats of the rows read so far.
    - `identity` is the column that identifies a row from one file to the next. A variant of a row
      has that row's identity, `VARIANT_MARK` and its own.
    - The rows of a sheet that `is_supplement` only add to those of another file.
    - `former_headings` are what some of the columns are called in a file that lacks their names.
    - A sheet that `is_outside` has no records, only the texts around them that hold values.

    A merged cell's value stands in each of its rows: see `merges`.
    """

    name: str | None
    batches: Iterator[Batch]
    header: Sequence[str] = ()
    hidden: bool = False
    index: int = 0
    identity: int | None = None
    is_supplement: bool = False
    former_headings: frozenset[str] = frozenset()
    is_outside: bool = False
    is_very_hidden: bool = False
    appearance: Appearance = attrs.Factory(Appearance)

    def is_row_hidden(self, number: int) -> bool:
        """Return True if the row is hidden, collapsed or filtered out. Rows count from 1."""
        return number in self.appearance.hidden_rows

    def row_level(self, number: int) -> int:
        """Return how many groups of the sheet's outline enclose the row: 0 if none does."""
        return self.appearance.row_level(number)

    def is_column_hidden(self, index: int) -> bool:
        """Return True if the column is hidden or collapsed. Columns count from 0."""
        return index in self.appearance.hidden_columns

    def is_cell_hidden(self, row: int, column: int) -> bool:
        """Return True if the cell's row, its column or the whole sheet is hidden."""
        return self.hidden or self.is_row_hidden(row) or self.is_column_hidden(column)

    def rows(self) -> Iterator[Row]:
        """Yield every row, empty ones too."""
        return chain.from_iterable(
            map(Row, count(batch.first), batch.rows) for batch in self.batches
        )

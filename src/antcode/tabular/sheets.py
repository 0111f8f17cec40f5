"""What a reader gives back: sheets of numbered rows, and what it found out about the file."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, count
from typing import NamedTuple

import attrs

from antcode.messages import text
from antcode.tabular.cells import Cell, column_letter, heading_key
from antcode.tabular.formats import FORMATS, Copy, Format

VARIANT_MARK = "#"
GOODS_NAME = "Наименование (товар)"  # in a variant's row
OF_OFFER = (
    " (предложение)"  # after the heading of a field that an offer words differently from its goods
)

_BATCH_ROWS = 500
_BATCH_CHARACTERS = 100_000


class Row(NamedTuple):
    """`number` is the one that a spreadsheet shows, from 1. Rows differ in length; an empty row may have no cells."""

    number: int
    cells: Sequence[Cell]


class Batch(NamedTuple):
    """Consecutive rows. `texts` has all the text of each row in one string, for a quick search."""

    first: int
    rows: Sequence[Sequence[Cell]]
    texts: Sequence[str]
    joined: str = ""  # the texts, where the reader has them in one string already

    def whole_text(self) -> str:
        return self.joined or "".join(self.texts)


def batched(rows: Iterable[Sequence[Cell]], first: int = 1) -> Iterator[Batch]:
    held: list[Sequence[Cell]] = []
    texts: list[str] = []
    size = 0
    for cells in rows:
        held.append(cells)
        texts.append("|".join([cell for cell in cells if isinstance(cell, str)]))
        size += len(texts[-1])
        if len(held) == _BATCH_ROWS or size > _BATCH_CHARACTERS:
            yield Batch(first, held, texts)
            first, held, texts, size = first + len(held), [], [], 0
    if held:
        yield Batch(first, held, texts)


@attrs.frozen
class Hints:
    """What the caller knows of the contents. It steers the guesses at header, delimiter and encoding.

    `is_heading` is given a cell's `heading_key` and says if it names a column (or, in a header's second row, a
    unit); the usual headings of a price list are known without it. `values` is given any text and returns the
    (start, end) of each value in it that marks a row as data and must not be cut by a delimiter.
    `heading_words` is a pattern, in lower case, for the first words of the headings that must not be missed
    further down a sheet; with it, every row is looked at for them. `qualifies` is given the keys of a cell and of
    the heading just above or below it, and says if the heading would be misread without the cell.
    """

    is_heading: Callable[[str], object] = lambda _heading: False
    values: Callable[[str], Sequence[tuple[int, int]]] = lambda _text: ()
    heading_words: str = ""
    qualifies: Callable[[str, str], object] = lambda _cell, _heading: False


@attrs.frozen
class Detected:
    """How a file was saved.

    `format` is a name in `formats.FORMATS`, such as csv, list (one column of text), xlsx or rows (a Python
    iterable). `encoding` is a Python codec's name; `delimiter` is set for csv only.
    """

    format: str
    encoding: str | None = None
    bom: bool = False
    delimiter: str | None = None

    @property
    def traits(self) -> Format:
        return FORMATS[self.format]

    @property
    def is_workbook(self) -> bool:
        """Whether its edited copy is an xlsx."""
        return self.traits.copy is Copy.XLSX

    def can_encode(self, characters: str) -> bool:
        try:
            characters.encode(self.encoding or "utf-8")
        except UnicodeError:
            return False
        return True

    def __str__(self) -> str:
        parts = [text(f"tabular.format-{self.format}")]
        if self.encoding:
            parts.append(
                text("tabular.with-bom", encoding=self.encoding) if self.bom else self.encoding
            )
        if self.delimiter:
            parts.append(
                text(
                    "tabular.tabs" if self.delimiter == "\t" else "tabular.delimiter",
                    mark=self.delimiter,
                )
            )
        return ", ".join(parts)


@attrs.define(eq=False)
class Sheet:
    """One sheet. Its rows can be read once, and only before the next sheet is taken.

    `name` is None in formats without sheets. `header` has a name for each column, "" where there is none, with a
    header of several rows joined into one; it is empty if no header was found. `preamble` has the rows that
    `rows()` leaves out: the titles and the header itself, whose numbers are in `header_rows`. Formats that name
    their fields (JSON, XML, DBF) have a header but no header rows.

    `identity` is the column that identifies a row from one file to the next; a variant of a row has that row's
    identity, `VARIANT_MARK` and its own. The rows of a sheet that `is_supplement` only add to those of another file.
    `former_headings` are what some of the columns are called in a file that lacks their names. A sheet that
    `is_outside` has no records, only the texts around them that hold values. One that `is_later_section` is
    a table further down the sheet before it, which started under `first_header`. A merged cell's value stands in
    each of its rows: see `merges`.
    """

    name: str | None
    batches: Iterator[Batch]
    header: Sequence[str] = ()
    hidden: bool = False
    header_rows: range = range(0)
    preamble: Sequence[Row] = ()
    preamble_texts: Sequence[str] = ()  # as in a batch
    first_widths: Sequence[int] = ()  # of the first rows below the header
    is_deleted: Callable[[Sequence[Cell]], bool] | None = None  # where the format marks rows so
    identity: int | None = None
    is_supplement: bool = False
    former_headings: frozenset[str] = frozenset()
    is_outside: bool = False
    is_later_section: bool = False
    first_header: Sequence[str] = ()

    def rows(self) -> Iterator[Row]:
        """Every row below the header, empty ones too."""
        return chain.from_iterable(
            map(Row, count(batch.first), batch.rows) for batch in self.batches
        )

    def column_name(self, index: int) -> str:
        """The column's heading, else its letter."""
        return (index < len(self.header) and self.header[index]) or column_letter(index)

    def columns_named(self, name: str) -> list[int]:
        """The indexes of the columns with this heading; failing that, of the one with this letter or number.

        A letter or number counts in the sheet's first table, and its heading is followed through the later ones.
        """
        key = heading_key(name)
        if named := self._headed(key):
            return named
        width = max([len(self.header), len(self.first_header), *self.first_widths])
        placed = [
            index for index in range(width) if key in (column_letter(index).lower(), str(index + 1))
        ]
        if (
            placed
            and placed[0] < len(self.first_header)
            and (first := heading_key(self.first_header[placed[0]]))
        ):
            moved = self._headed(first)
            return placed if placed[0] in moved else moved
        return placed

    def _headed(self, key: str) -> list[int]:
        return [
            index
            for index, heading in enumerate(self.header)
            if heading and heading_key(heading) == key
        ]

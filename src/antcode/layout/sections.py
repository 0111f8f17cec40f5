"""Cut a sheet into sections: tables that stand one under another, each below its own header."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from antcode.layout.attribute_columns import find_pairs
from antcode.layout.clues import LONGEST_HEADING, HeaderClues
from antcode.layout.header import MOST_HEADER_ROWS, SheetSection, find_header, later_section
from antcode.layout.vocabulary import (
    heading_key,
    is_usual_heading,
    may_be_value,
    opening_words,
    surely_names_products,
)
from antcode.notation.numbers import read_number
from antcode.tabular import Cell, Detected, Sheet, cell_text
from antcode.tabular.merges import own_cells
from antcode.tabular.sheets import TOP_ROWS, Batch

_SHORTEST_SEARCHED_HEADING = 3


def sections_of(sheet: Sheet, clues: HeaderClues, detected: Detected) -> Iterator[SheetSection]:
    """Yield the sheet's sections. The rows of each can be read only before the next is taken."""
    first = find_header(sheet, clues)
    has_one_header = sheet.header or sheet.is_outside or detected.format == "list"
    if has_one_header:
        yield first
        return

    cutter = _SectionCutter(first, clues, detected.delimiter or "|")
    section: SheetSection | None = first
    while section:
        section.batches = batches = cutter.read_section(section)
        yield section
        deque(batches, maxlen=0)  # the caller may have left rows unread
        section = cutter.next_section


def is_later_header(cells: Sequence[Cell], keys_above: frozenset[str], clues: HeaderClues) -> bool:
    """Return True if a row among data is a header. `keys_above` are those of the last header.

    It takes more than at the top of a sheet: «Товар» and «Склад основной» may be a product's cells.
    """
    filled = [cell for cell in own_cells(cells) if cell_text(cell).strip()]
    texts = [cell for cell in filled if isinstance(cell, str)]
    keys = {heading_key(text) for text in texts if len(text) <= LONGEST_HEADING}
    if len(keys) < 2:
        return False

    sure = {key for key in keys if key in keys_above or surely_names_products(key)}
    numbers = sum(read_number(cell) is not None for cell in filled)
    is_mostly_numbers = numbers * 2 > len(filled)
    if is_mostly_numbers or (numbers and len(sure) < 2):
        return False
    if any(map(clues.values, texts)):
        return False

    known = set(filter(clues.is_known, keys))
    headings = sure | known | set(filter(is_usual_heading, keys))
    is_repeat = len(headings & keys_above) >= 2
    if not is_repeat and all(map(may_be_value, headings)):
        return False
    return len(headings) >= 2 and (bool(sure) or len(known) * 2 > len(keys))


class _MarkedBatch(NamedTuple):
    """A batch, and the numbers of its rows that may be headers."""

    batch: Batch
    candidates: list[int]

    @property
    def end(self) -> int:
        """The number of the row after its last."""
        return self.batch.first + len(self.batch.texts)

    def joined(self, following: "_MarkedBatch") -> "_MarkedBatch":
        rows = [*self.batch.rows, *following.batch.rows]
        texts = [*self.batch.texts, *following.batch.texts]
        candidates = self.candidates + following.candidates
        return _MarkedBatch(Batch(self.batch.first, rows, texts), candidates)

    def from_row(self, number: int) -> "_MarkedBatch":
        candidates = [candidate for candidate in self.candidates if candidate >= number]
        return _MarkedBatch(self.batch.part(number, self.end), candidates)


class _SectionCutter:
    """Passes a sheet's batches on, and stops at each later header."""

    def __init__(self, first: SheetSection, clues: HeaderClues, delimiter: str) -> None:
        self.next_section: SheetSection | None = None
        self._first = first
        self._clues = clues
        self._delimiter = delimiter
        self._keys_above: frozenset[str] = frozenset()
        self._attribute_names: dict[int, str] = {}  # the heading of each column that holds them
        self._batches = first.batches
        self._put_back: list[_MarkedBatch] = []

        own = [key for key in _header_keys(first) if len(key) >= _SHORTEST_SEARCHED_HEADING]
        words = "|".join(filter(None, [opening_words(), clues.words, *map(re.escape, own)]))
        # A cell that opens with a heading's first word, perhaps inside quotes.
        self._heading_word = re.compile(
            rf'{re.escape(delimiter)}[\s"]*+(?![0-9])(?:{words})(?![^\W_])'
        )

    def read_section(self, section: SheetSection) -> Iterator[Batch]:
        """Yield the batches down to the next header, and then set `next_section`."""
        self.next_section = None
        self._keys_above = _header_keys(section)
        headings = dict(enumerate(section.header))
        self._attribute_names = {
            pair.name: headings[pair.name] for pair in find_pairs(headings, {})
        }
        while marked := self._take_with_room():
            number = self._first_header(marked)
            if number is None:
                yield marked.batch
                continue

            self.next_section = later_section(self._first, marked.batch, number, self._clues)
            header_rows = self.next_section.header_rows
            if header_rows.stop < marked.end:
                self._put_back.append(marked.from_row(header_rows.stop))
            if header_rows.start > marked.batch.first:
                yield marked.batch.part(marked.batch.first, header_rows.start)
            return

    def _take_with_room(self) -> _MarkedBatch | None:
        """Take the next batch, joined to those after it while a header is near its end.

        A header is read with the rows above and below it, wherever a batch happens to end.
        """
        marked = self._take()
        while marked:
            number = self._first_header(marked)
            if number is not None and number + TOP_ROWS <= marked.end:
                break
            following = self._take()
            if following is None:
                break
            if number is None:
                number = self._first_header(following)
            if number is None or number >= marked.end + MOST_HEADER_ROWS:
                self._put_back.append(following)
                break
            marked = marked.joined(following)
        return marked

    def _take(self) -> _MarkedBatch | None:
        if self._put_back:
            return self._put_back.pop()
        batch = next((batch for batch in self._batches if batch.texts), None)
        return None if batch is None else _MarkedBatch(batch, self._candidates(batch))

    def _candidates(self, batch: Batch) -> list[int]:
        """Pick rows by their text alone, since most rows of a text file are never split."""
        if not self._has_heading_word(self._delimiter.join(batch.texts)):  # true of most batches
            return []
        numbered = enumerate(batch.texts, batch.first)
        return [number for number, text in numbered if self._has_heading_word(text)]

    def _has_heading_word(self, text: str) -> bool:
        return bool(self._heading_word.search(self._delimiter + text.lower().replace("ё", "е")))

    def _first_header(self, marked: _MarkedBatch) -> int | None:
        """Return the number of the batch's first header, and drop the candidates above it."""
        batch, candidates = marked
        while candidates:
            cells = batch.rows[candidates[0] - batch.first]
            if is_later_header(self._without_attribute_names(cells), self._keys_above, self._clues):
                return candidates[0]
            del candidates[0]
        return None

    def _without_attribute_names(self, cells: Sequence[Cell]) -> Sequence[Cell]:
        """Empty a row's names of attributes, since «Модель» or «КУ» is no heading there."""
        if not self._attribute_names:
            return cells
        names = self._attribute_names
        return [
            cell if names.get(i, cell) == cell else "" for i, cell in enumerate(own_cells(cells))
        ]


def _header_keys(section: SheetSection) -> frozenset[str]:
    rows = (row.cells for row in section.preamble if row.number in section.header_rows)
    keys = (heading_key(cell) for cells in rows for cell in cells if isinstance(cell, str))
    return frozenset(filter(None, keys))

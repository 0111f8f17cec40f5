"""Tell what the columns and rows of a section hold, where their headings do not say."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import zip_longest

from antcode.grammar import Verdict, find, may_hold_code, which_may_hold_codes
from antcode.layout.addresses import heads_links, is_address, spans_in_addresses
from antcode.layout.header import SheetSection
from antcode.tabular import Cell, Detected
from antcode.tabular.scratch import spooled
from antcode.tabular.sheets import Batch

# The noun in the singular names a product. «Антенны» is a group, and «для антенны» a bracket.
_AN_ANTENNA = re.compile(r"(?i)(?<!\w)(?<!for )(?:теле)?(?:антенна|antenna)(?![\w-])")
_ENDS_OF_ANTENNA = ("нтенна", "НТЕННА", "ntenna", "NTENNA")
_ANTENNAS_AT_ALL = re.compile(r"(?i)антенн|antenn|\bант\.")
_LONGEST_NAME = 200


def holds_links(section: SheetSection, index: int) -> bool:
    """Return True if most of the column's first cells are links or the names of files."""
    cells = [str(row[index]).strip() for row in section.first_rows if index < len(row)]
    filled = [cell for cell in cells if cell]
    return sum(map(is_address, filled)) * 2 > len(filled)


def link_columns(section: SheetSection) -> set[int]:
    """Return the columns whose headings say that they hold links, slugs or pictures."""
    return {index for index, heading in enumerate(section.header) if heads_links(heading)}


def rows_to_search(batch: Batch, detected: Detected) -> list[int]:
    """Return the indexes of the batch's rows that may hold a code, told by their text alone."""
    texts = batch.texts
    delimiter = detected.delimiter
    if delimiter and delimiter.isspace():  # it would join a cell's end to the next cell's start
        texts = [text.replace(delimiter, "|") for text in texts]
    return which_may_hold_codes(texts)


def outside_addresses(
    cell: str, verdicts: list[Verdict], is_link_column: bool = False
) -> list[Verdict]:
    """Return the codes found in a cell, less those in a link, a slug or a file's name."""
    spans = [verdict.span for verdict in verdicts if verdict.span]
    in_addresses = spans_in_addresses(cell, spans, is_link_column) if spans else set()
    return [verdict for verdict in verdicts if verdict.span not in in_addresses]


def speaks_of_antennas(text: str) -> bool:
    """Return True if a row's text mentions antennas in any way."""
    return bool(_ANTENNAS_AT_ALL.search(text))


def may_name_antenna(text: str) -> bool:
    """Return False if no row in this text is worth giving to `antenna_named_in`."""
    return any(spelling in text for spelling in _ENDS_OF_ANTENNA)


def columns_without_codes(rows: Sequence[Sequence[Cell]]) -> set[int]:
    """Return the columns in which none of these rows can hold a code, told by one look at each."""
    columns = set()
    for index, cells in enumerate(zip_longest(*rows, fillvalue="")):
        text = "|".join([cell for cell in cells if isinstance(cell, str)])
        # A tag that opens in one cell must not seem to run over the next.
        if "<" not in text and not may_hold_code(text):
            columns.add(index)
    return columns


def antenna_named_in(cells: Sequence[Cell]) -> int | None:
    """Return the column that calls the product an antenna, unless the row has a code anywhere.

    It may have one in a merged cell from above, or in a column that was not searched.
    """
    texts = {index: cell for index, cell in enumerate(cells) if isinstance(cell, str)}
    naming = (
        index
        for index, text in texts.items()
        if len(text) <= _LONGEST_NAME and _AN_ANTENNA.search(text) and not is_address(text)
    )
    column = next(naming, None)
    if column is None or any(outside_addresses(text, find(text)) for text in texts.values()):
        return None
    return column


class CodeColumns:
    """The columns in which a section holds codes, however far down the first one stands.

    The reader of the rows reports the codes that it finds. Only when it asks about a column that
    has had none is the rest of the section read ahead, once, into a temporary file. So no answer
    depends on where a batch ends, and memory stays bounded.

    `names` has the names of these columns, each with whether a row that has its code there speaks
    of antennas. The sections of a sheet share it, as the pages of one report share their columns.
    """

    def __init__(self, section: SheetSection, detected: Detected, names: dict[str, bool]) -> None:
        self.names = names
        self._section = section
        self._detected = detected
        self._present: list[Batch] = []  # the one that is being read, if any
        self._unread = section.batches
        self._has_read_ahead = False
        section.batches = self._batches()

    def add(self, name: str, row_text: str) -> None:
        """Note that the column of this name has a code, in a row with this text."""
        if not self.names.get(name):
            self.names[name] = speaks_of_antennas(row_text)

    def holds_codes(self, index: int) -> bool:
        """Return True if any cell of the column holds a code, above the present row or below."""
        name = self._section.column_name(index)
        if name not in self.names:
            self._read_ahead()
        return name in self.names

    def holds_named_antennas(self, index: int) -> bool:
        """Return True if any product that has its code in the column is called an antenna."""
        name = self._section.column_name(index)
        if not self.names.get(name):
            self._read_ahead()
        return self.names.get(name, False)

    def _read_ahead(self) -> None:
        if not self._has_read_ahead:
            self._has_read_ahead = True
            note_codes = partial(self._note_codes, link_columns(self._section))
            for batch in self._present:
                note_codes(batch)
            self._unread = spooled(map(note_codes, self._unread))

    def _batches(self) -> Iterator[Batch]:
        # Not a `for` loop, since reading ahead replaces the iterator.
        while (batch := next(self._unread, None)) is not None:
            self._present = [batch]
            yield batch

    def _note_codes(self, links: set[int], batch: Batch) -> Batch:
        for offset in rows_to_search(batch, self._detected):
            text = batch.texts[offset]
            is_named = speaks_of_antennas(text)
            for index, cell in enumerate(batch.rows[offset]):
                name = self._section.column_name(index)
                is_news = name not in self.names or (is_named and not self.names[name])
                if (
                    is_news
                    and isinstance(cell, str)
                    and outside_addresses(cell, find(cell), index in links)
                ):
                    self.add(name, text)
        return batch

"""Tell what the columns of a section hold, where their headings do not say."""

import re
from collections.abc import Iterable, Iterator

from antcode.grammar import find, which_may_hold_codes
from antcode.layout.header import SheetSection
from antcode.tabular import Detected
from antcode.tabular.scratch import spooled
from antcode.tabular.sheets import Batch

_ADDRESS_START = r"://|www\.|[A-Za-z]:\\|\\\\"  # of a URL, a drive or a network share
_FILE_TYPE = r"\.(?i:jpe?g|png|gif|webp|bmp|svg|tiff?|pdf|docx?|xlsx?|html?|zip|dwg)\b"
_ADDRESS_BEFORE = re.compile(rf"(?:{_ADDRESS_START})\S*\Z")
_FILE_TYPE_AFTER = re.compile(rf"[^\s,;]*{_FILE_TYPE}")
_LONGEST_ADDRESS = 300


def is_in_address(cell: str, start: int, end: int) -> bool:
    """Return True if this part of a cell lies in a link, a path or a file's name."""
    before = cell[max(0, start - _LONGEST_ADDRESS) : start]
    after = cell[end : end + _LONGEST_ADDRESS]
    return bool(_ADDRESS_BEFORE.search(before) or _FILE_TYPE_AFTER.match(after))


def holds_links(section: SheetSection, index: int) -> bool:
    """Return True if most of the column's first cells are links or the names of files."""
    cells = [str(row[index]).strip() for row in section.first_rows if index < len(row)]
    filled = [cell for cell in cells if cell]
    links = sum(is_in_address(cell, len(cell), 0) for cell in filled)
    return links * 2 > len(filled)


def rows_to_search(batch: Batch, detected: Detected) -> list[int]:
    """Return the indexes of the batch's rows that may hold a code, told by their text alone."""
    texts = batch.texts
    delimiter = detected.delimiter
    if delimiter and delimiter.isspace():  # it would join a cell's end to the next cell's start
        texts = [text.replace(delimiter, "|") for text in texts]
    return which_may_hold_codes(texts)


class CodeColumns:
    """The columns in which a section holds codes, however far down the first one stands.

    The reader of the rows reports the codes that it finds. Only when it asks about a column that
    has had none is the rest of the section read ahead, once, into a temporary file. So no answer
    depends on where a batch ends, and memory stays bounded.

    `names` has the names of these columns. The sections of a sheet share it, as the pages of one
    report share their columns.
    """

    def __init__(self, section: SheetSection, detected: Detected, names: set[str]) -> None:
        self.names = names
        self._section = section
        self._detected = detected
        self._unread = section.batches
        self._has_read_ahead = False
        section.batches = self._batches()

    def holds_codes(self, index: int) -> bool:
        """Return True if any cell of the column holds a code, above the present row or below."""
        name = self._section.column_name(index)
        if name not in self.names and not self._has_read_ahead:
            self._has_read_ahead = True
            self._unread = spooled(self._noting_codes(self._unread))
        return name in self.names

    def _batches(self) -> Iterator[Batch]:
        # Not a `for` loop, since reading ahead replaces the iterator.
        while (batch := next(self._unread, None)) is not None:
            yield batch

    def _noting_codes(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        columns: set[int] = set()
        for batch in batches:
            for offset in rows_to_search(batch, self._detected):
                for index, cell in enumerate(batch.rows[offset]):
                    if index not in columns and isinstance(cell, str) and find(cell):
                        columns.add(index)
            yield batch
        self.names.update(map(self._section.column_name, columns))

"""Build the workbook's table of shared strings, to which text cells refer by index."""

from collections.abc import Iterator, Sequence
from itertools import filterfalse

from antcode.tabular.xlsx_writer.markup import SPREADSHEET, Spool, all_escaped, excel_length

LONGEST_TEXT = 32_767  # as Excel counts

_MOST_REMEMBERED = 500_000  # characters
# So many texts of a column with no repeat are SKUs or names, which are not worth remembering.
_FEWEST_UNIQUE = 100
_START_TAGS = '<si><t xml:space="preserve">'
_END_TAGS = "</t></si>"


class TooLong(Exception):
    """A text is longer than a cell of Excel can hold."""

    def __init__(self, text: str) -> None:
        self.text = text


class SharedStrings:
    """The table of shared strings.

    To bound the memory, only recent texts are remembered, so the table may hold a text twice.
    """

    def __init__(self) -> None:
        self.spool = Spool()
        self._count = 0
        self._recent: dict[str, str] = {}  # the index of each text, as it is written
        self._recent_characters = 0

    def indexes(self, texts: Sequence[str]) -> Iterator[str]:
        """Return the index of each of a column's texts, adding those that the table lacks."""
        distinct = dict.fromkeys(texts)
        if len(distinct) == len(texts) >= _FEWEST_UNIQUE:
            return self._append(texts)

        if self._recent_characters > _MOST_REMEMBERED:
            self._recent = {}  # not cleared in place: an earlier result may still be reading it
            self._recent_characters = 0
        if new := list(filterfalse(self._recent.__contains__, distinct)):
            self._recent.update(zip(new, self._append(new), strict=True))
            self._recent_characters += sum(map(len, new))
        return map(self._recent.__getitem__, texts)

    def _append(self, texts: Sequence[str]) -> Iterator[str]:
        """Write texts at the end of the table, and return their indexes."""
        for text in texts:
            if len(text) > LONGEST_TEXT // 2 and excel_length(text) > LONGEST_TEXT:
                raise TooLong(text)

        self.spool.add(_START_TAGS + (_END_TAGS + _START_TAGS).join(all_escaped(texts)) + _END_TAGS)
        first = self._count
        self._count += len(texts)
        return map(str, range(first, self._count))

    def part(self) -> Iterator[bytes]:
        """Return the blocks of sharedStrings.xml."""
        return self.spool.between(f'<sst xmlns="{SPREADSHEET}">', "</sst>")

"""The workbook's table of texts, to which cells refer by number."""

from collections.abc import Iterator, Sequence
from itertools import filterfalse

from antcode.tabular.xlsx_writer.markup import SPREADSHEET, Spool, all_escaped, excel_length

LONGEST_TEXT = 32_767  # as Excel counts

_MOST_REMEMBERED = 500_000  # characters
_FEWEST_UNIQUE = (
    100  # so many texts of a column with no repeat are articles or names, which will not come again
)
_OPENING, _CLOSING = '<si><t xml:space="preserve">', "</t></si>"


class TooLong(Exception):
    """Excel would cut the text that is the argument."""


class SharedStrings:
    """Only recent texts are remembered, so the table may hold one more than once."""

    def __init__(self) -> None:
        self.spool = Spool()
        self._numbers: dict[str, str] = {}
        self._count = self._remembered = 0

    def numbers(self, texts: Sequence[str]) -> Iterator[str]:
        """Of each of a column's texts. Those that the table lacks are added."""
        distinct = dict.fromkeys(texts)
        if len(distinct) == len(texts) >= _FEWEST_UNIQUE:
            return self._added(texts)
        if self._remembered > _MOST_REMEMBERED:
            self._numbers, self._remembered = (
                {},
                0,
            )  # an earlier answer may still be reading the old ones
        if new := list(filterfalse(self._numbers.__contains__, distinct)):
            self._numbers.update(zip(new, self._added(new), strict=True))
            self._remembered += sum(map(len, new))
        return map(self._numbers.__getitem__, texts)

    def _added(self, texts: Sequence[str]) -> Iterator[str]:
        for text in texts:
            if len(text) > LONGEST_TEXT // 2 and excel_length(text) > LONGEST_TEXT:
                raise TooLong(text)
        self.spool.add(_OPENING + (_CLOSING + _OPENING).join(all_escaped(texts)) + _CLOSING)
        self._count += len(texts)
        return map(str, range(self._count - len(texts), self._count))

    def part(self) -> Iterator[bytes]:
        return self.spool.between(f'<sst xmlns="{SPREADSHEET}">', "</sst>")

"""The workbook's table of texts, to which cells refer by number."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, filterfalse

from antcode.tabular.xlsx_writer.markup import SPREADSHEET, Spool, all_escaped, excel_length

LONGEST_TEXT = 32_767  # as Excel counts

_MOST_REMEMBERED = 500_000  # characters
_OPENING, _CLOSING = '<si><t xml:space="preserve">', "</t></si>"


class TooLong(Exception):
    """Excel would cut the text that is the argument."""


class SharedStrings(dict[str, str]):
    """The number of each text. Only recent texts are remembered, so the table may hold one more than once."""

    def __init__(self) -> None:
        self.spool = Spool()
        self._numbers, self._remembered = map(str, count()), 0

    def add(self, texts: Iterable[str]) -> None:
        """These can be looked up until the next call."""
        if self._remembered > _MOST_REMEMBERED:
            self.clear()
            self._remembered = 0
        if new := list(filter(None, filterfalse(self.__contains__, dict.fromkeys(texts)))):
            self._append(new)

    def add_one(self, text: str) -> str:
        """Its number. No other text is forgotten."""
        if text not in self:
            self._append([text])
        return self[text]

    def _append(self, new: Sequence[str]) -> None:
        for text in new:
            if len(text) > LONGEST_TEXT // 2 and excel_length(text) > LONGEST_TEXT:
                raise TooLong(text)
        self.spool.add(_OPENING + (_CLOSING + _OPENING).join(all_escaped(new)) + _CLOSING)
        self.update(zip(new, self._numbers, strict=False))
        self._remembered += sum(map(len, new))

    def part(self) -> Iterator[bytes]:
        return self.spool.between(f'<sst xmlns="{SPREADSHEET}">', "</sst>")

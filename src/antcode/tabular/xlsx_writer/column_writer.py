"""Cells as XML, a column of many rows at a time: each step then runs once for the column, not once for a cell."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from antcode.tabular.cells import Cell, cell_text
from antcode.tabular.xlsx_writer.serials import as_serial
from antcode.tabular.xlsx_writer.shared_strings import SharedStrings
from antcode.tabular.xlsx_writer.stylesheet import GENERAL, STYLES, Stylesheet

Writable = Cell | Decimal | None  # a Decimal is shown with all its digits

_LETTERS_TO_A_DIGIT = 0.88  # Cyrillic letters are wider than digits
_PLAIN = (int, float)  # equal ones are written alike
_WRAPPING = {name for name, style in STYLES.items() if style.wraps}


class ColumnWriter:
    """It serves all the sheets of a workbook."""

    def __init__(self, strings: SharedStrings, stylesheet: Stylesheet) -> None:
        self._strings, self._stylesheet = strings, stylesheet
        self._number = lru_cache(maxsize=16_384, typed=True)(self._value)

    def write(
        self, letter: str, rows: Sequence[str], cells: Sequence[Writable], styles: Sequence[str]
    ) -> tuple[list[str], int]:
        """The XML of each cell, and the length of the longest."""
        texts = [cell for cell in cells if cell and isinstance(cell, str)]
        shared, general, number = (
            self._strings.numbers(texts),
            self._stylesheet.general,
            self._number,
        )
        xml = [
            f'<c r="{letter}{row}" s="{general[style]}" t="s"><v>{next(shared)}</v></c>'
            if cell and isinstance(cell, str)
            else f'<c r="{letter}{row}" {(number if type(cell) in _PLAIN else self._value)(cell, style)}'
            if cell or style != "plain" or cell not in ("", None)
            else ""
            for row, cell, style in zip(rows, cells, styles, strict=True)
        ]
        shown = texts if len(texts) == len(cells) else map(str, set(cells) - {None})
        return xml, max(map(len, shown), default=0)

    def _value(self, cell: Writable, style: str) -> str:
        """All that follows the place of a cell that holds no text."""
        if cell is None or cell == "":
            return f's="{self._stylesheet[style, GENERAL]}"/>'
        if isinstance(cell, bool):
            return f's="{self._stylesheet[style, GENERAL]}" t="b"><v>{cell:d}</v></c>'
        if serial := as_serial(cell):
            return f's="{self._stylesheet[style, serial[1]]}"><v>{serial[0]!r}</v></c>'
        text = f"{cell:f}" if isinstance(cell, Decimal) else cell_text(cell)
        return f's="{self._stylesheet[style, GENERAL]}" t="s"><v>{next(self._strings.numbers([text]))}</v></c>'


def line_counts(cells: Sequence[Writable], styles: Sequence[str], width: int) -> list[int] | None:
    """About how many lines each cell takes in a column of `width` digits; None if none is wrapped."""
    if _WRAPPING.isdisjoint(styles):
        return None
    length = max(round(width * _LETTERS_TO_A_DIGIT), 1)
    return [
        _lines_of(cell[:2000], length)
        if isinstance(cell, str) and (len(cell) > length or "\n" in cell) and style in _WRAPPING
        else 1
        for cell, style in zip(cells, styles, strict=True)
    ]


@lru_cache(maxsize=4096)
def _lines_of(text: str, length: int) -> int:
    wrapped = rf"\S.{{0,{length - 1}}}(?!\S)|\S{{{length}}}"
    return sum(len(re.findall(wrapped, line)) or 1 for line in text.split("\n"))

"""Turn cells into XML, a column of many rows at a time.

Working by columns is what makes the writer fast: texts are escaped, shared and measured once for
the column, and not once for each cell.
"""

import math
import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from antcode.tabular.cells import Cell, cell_text
from antcode.tabular.number_formats import GENERAL
from antcode.tabular.xlsx_writer.shared_strings import SharedStrings
from antcode.tabular.xlsx_writer.stylesheet import STYLES, Stylesheet

Writable = Cell | Decimal | None  # a Decimal is shown with all its digits

_LETTERS_TO_A_DIGIT = 0.88  # Cyrillic letters are wider than digits
_LONGEST_MEASURED = 2000  # characters of a cell that count towards its row's height
_WRAPPING_STYLES = {name for name, style in STYLES.items() if style.wraps}

# Parts of a number format: those that add nothing to the length of a plain number or date, and
# the name of a month or of a day.
_NOT_SHOWN = re.compile(r'(?i)\[(?!\$)[^]]*\]|-[0-9A-F]+\]|[]["\\#_*dmyhs]')
_FULL_NAME = re.compile("(?i)mmmm|dddd")
_NAME_LENGTH = 7

_MOST_DIGITS = 15  # that Excel keeps
_MOST_DECIMAL_PLACES = 30  # that Excel shows

# Excel stores a moment as the number of days since the epoch. It has no day before 1900, and
# counts a 29 February 1900 that LibreOffice does not, so the two agree only from March on.
_DAY = timedelta(days=1)
_EPOCH = datetime(1899, 12, 30)
_FIRST_MOMENT = datetime(1900, 3, 1)
_LAST_MOMENT = datetime(9999, 12, 31, 23, 59, 59)

_FormattedNumber = tuple[float, str]  # what Excel stores, and the number format that shows it


class ColumnWriter:
    """The writer of cells for all the sheets of a workbook, which share its strings and styles."""

    def __init__(self, strings: SharedStrings, stylesheet: Stylesheet) -> None:
        self._strings = strings
        self._stylesheet = stylesheet

    def write(
        self,
        letter: str,
        rows: Sequence[str],
        cells: Sequence[Writable],
        styles: Sequence[str],
        formats: Sequence[str],
    ) -> tuple[list[str], int]:
        """Return the XML of each cell, and the length of the longest cell.

        `rows` has the cells' row numbers, as text. `formats` has their number formats, where
        `GENERAL` leaves the choice to the writer. An empty cell with no style gets no XML.
        """
        texts = [cell for cell in cells if cell and isinstance(cell, str)]
        indexes = self._strings.indexes(texts)

        xml = []
        for row, cell, style, number_format in zip(rows, cells, styles, formats, strict=True):
            if cell and isinstance(cell, str):
                style_id = self._stylesheet[style, GENERAL]
                xml.append(f'<c r="{letter}{row}" s="{style_id}" t="s"><v>{next(indexes)}</v></c>')
            elif style == "plain" and (cell is None or cell == ""):
                xml.append("")
            else:
                rest = self._style_and_value(cell, style, number_format)
                xml.append(f'<c r="{letter}{row}" {rest}')

        if len(texts) == len(cells):
            return xml, max(map(len, texts))
        return xml, _longest_shown(cells, set(formats))

    def _style_and_value(self, cell: Writable, style: str, own_format: str) -> str:
        """Return the XML that follows the address of a cell that is empty or is not a string."""
        if cell is None or cell == "":
            return f's="{self._stylesheet[style, GENERAL]}"/>'
        if isinstance(cell, bool):
            return f's="{self._stylesheet[style, GENERAL]}" t="b"><v>{cell:d}</v></c>'
        if formatted := _as_number(cell):
            number, number_format = formatted
            if own_format != GENERAL and self._stylesheet.has_room_for(style, own_format):
                number_format = own_format
            return f's="{self._stylesheet[style, number_format]}"><v>{number!r}</v></c>'

        text = f"{cell:f}" if isinstance(cell, Decimal) else cell_text(cell)
        index = next(self._strings.indexes([text]))
        return f's="{self._stylesheet[style, GENERAL]}" t="s"><v>{index}</v></c>'


def _longest_shown(cells: Sequence[Writable], formats: set[str]) -> int:
    """Estimate the length of the longest cell. In too narrow a column, a number shows as ###."""
    values = set(cells) - {None}
    if formats == {GENERAL}:
        return max(map(len, map(str, values)), default=0)

    added = max(map(_added_length, formats - {GENERAL}))
    return max(
        len(value) if isinstance(value, str) else len(str(value).partition(".")[0]) + added
        for value in values or [""]
    )


def _added_length(number_format: str) -> int:
    """Estimate the characters that a format adds to a whole number or to a date."""
    positive = number_format.partition(";")[0]
    return len(_NOT_SHOWN.sub("", positive)) + _NAME_LENGTH * len(_FULL_NAME.findall(positive))


def _as_number(cell: Writable) -> _FormattedNumber | None:
    """Convert a number, date or time for Excel. Return None if only text would keep it whole."""
    if isinstance(cell, int):
        # In the General format, a barcode would show as 4,6E+12.
        return (int(cell), "0") if abs(cell) < 10**_MOST_DIGITS else None
    if isinstance(cell, float):
        return (float(cell), GENERAL) if math.isfinite(cell) else None
    if isinstance(cell, Decimal):
        return _decimal_as_number(cell)
    if isinstance(cell, datetime):
        return _moment_as_number(cell.replace(tzinfo=None), "dd.mm.yyyy hh:mm:ss")
    if isinstance(cell, date):
        return _moment_as_number(datetime.combine(cell, time()), "dd.mm.yyyy")
    if isinstance(cell, time):
        return (datetime.combine(_EPOCH, cell, tzinfo=None) - _EPOCH) / _DAY, "hh:mm:ss"
    if isinstance(cell, timedelta):
        return cell / _DAY, "[h]:mm:ss"
    return None


def _decimal_as_number(value: Decimal) -> _FormattedNumber | None:
    whole, _, fraction = f"{value.copy_abs():f}".partition(".")
    digits = len((whole + fraction.rstrip("0")).lstrip("0"))
    if not value.is_finite() or digits > _MOST_DIGITS or len(fraction) > _MOST_DECIMAL_PLACES:
        return None
    number_format = "0." + "0" * len(fraction) if fraction else "0"
    return float(value), number_format


def _moment_as_number(moment: datetime, number_format: str) -> _FormattedNumber | None:
    if not _FIRST_MOMENT <= moment <= _LAST_MOMENT:
        return None
    return (moment - _EPOCH) / _DAY, number_format


def line_counts(cells: Sequence[Writable], styles: Sequence[str], width: int) -> list[int] | None:
    """Estimate the lines that each cell takes in a column `width` digits wide.

    Return None if no cell has a style that wraps.
    """
    if _WRAPPING_STYLES.isdisjoint(styles):
        return None

    length = max(round(width * _LETTERS_TO_A_DIGIT), 1)
    long_texts = {
        cell for cell in cells if isinstance(cell, str) and (len(cell) > length or "\n" in cell)
    }
    counts: dict[Writable, int] = {text: _count_lines(text, length) for text in long_texts}
    return [
        counts.get(cell, 1) if style in _WRAPPING_STYLES else 1
        for cell, style in zip(cells, styles, strict=True)
    ]


def _count_lines(text: str, length: int) -> int:
    """Count the lines of a text that is wrapped to `length` characters."""
    words_that_fit = rf"\S.{{0,{length - 1}}}(?!\S)"
    part_of_long_word = rf"\S{{{length}}}"
    line = re.compile(f"{words_that_fit}|{part_of_long_word}")
    paragraphs = text[:_LONGEST_MEASURED].split("\n")
    return sum(len(line.findall(paragraph)) or 1 for paragraph in paragraphs)

"""Record how a sheet looks, as far as a report or a copy must follow it.

That is which rows and columns are hidden, how the rows are grouped, and the format in which each
number is shown. Rows count from 1 and columns from 0.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from antcode.tabular.cells import Cell
from antcode.tabular.number_formats import BLANK, GENERAL

_DEEPEST_LEVEL = 7  # of Excel's outline


class IndexRanges:
    """A set of row numbers or column indexes, stored as ranges: a file may hide a million."""

    def __init__(self) -> None:
        self._bounds: list[int] = []  # start, stop, start, stop, and so on upwards

    def add(self, start: int, count: int = 1) -> None:
        """Add `count` consecutive numbers, the first of which is `start`."""
        if count < 1:
            return
        stop = start + count
        low = bisect_left(self._bounds, start)
        high = bisect_right(self._bounds, stop)

        # An odd position lies within a range, whose own bound then serves.
        new_start = [] if low % 2 else [start]
        new_stop = [] if high % 2 else [stop]
        self._bounds[low:high] = new_start + new_stop

    def __contains__(self, number: object) -> bool:
        return isinstance(number, int) and bisect_right(self._bounds, number) % 2 == 1

    def __bool__(self) -> bool:
        return bool(self._bounds)

    def ranges(self) -> Iterator[range]:
        """Yield the numbers as ranges, in rising order."""
        return map(range, self._bounds[::2], self._bounds[1::2])


class _ColumnFormats:
    """The number formats of a column, stored at the rows where they change."""

    def __init__(self) -> None:
        self.first_rows = [0]
        self.formats = [GENERAL]


class Appearance:
    """The look of one sheet. A reader records a row's look before it yields that row."""

    def __init__(self) -> None:
        self.hidden_rows = IndexRanges()
        self.hidden_columns = IndexRanges()
        self._has_blank_format = False
        self._columns: dict[int, _ColumnFormats] = {}
        self._grouped_rows = [
            IndexRanges() for _ in range(_DEEPEST_LEVEL)
        ]  # at each level or below

    def set_row_level(self, row: int, level: int, count: int = 1) -> None:
        """Record how many groups of the outline enclose `count` rows, the first being `row`."""
        for grouped in self._grouped_rows[:level]:
            grouped.add(row, count)

    def row_level(self, row: int) -> int:
        return sum(row in grouped for grouped in self._grouped_rows if grouped)

    def set_number_format(self, row: int, column: int, number_format: str) -> None:
        """Record a format for this cell and those below it. Call it from the top down."""
        if column not in self._columns:
            if number_format == GENERAL:
                return
            self._columns[column] = _ColumnFormats()

        known = self._columns[column]
        if number_format != known.formats[-1] and row >= known.first_rows[-1]:
            known.first_rows.append(row)
            known.formats.append(number_format)
            self._has_blank_format |= number_format in BLANK

    def number_format(self, row: int, column: int) -> str:
        """Return the format of a cell that holds a number, a date or a time."""
        known = self._columns.get(column)
        return known.formats[bisect_right(known.first_rows, row) - 1] if known else GENERAL

    def hidden_in_row(self, row: int, cells: Sequence[Cell]) -> Iterator[int]:
        """Yield the columns in which a row's cells are hidden, by the column or by their format."""
        for columns in self.hidden_columns.ranges():
            yield from range(columns.start, min(columns.stop, len(cells)))
        if self._has_blank_format:
            formats = self.number_formats(row, cells)
            yield from (column for column, code in formats.items() if code in BLANK)

    def number_formats(self, row: int, cells: Sequence[Cell]) -> dict[int, str]:
        """Return the formats of a row's numbers, dates and times, by column."""
        return {
            column: self.number_format(row, column)
            for column in self._columns
            if column < len(cells) and not isinstance(cells[column], str)
        }

"""Hold the results of a pre-scan: a pass over an xlsx or ods before calamine opens it.

The pass has two purposes. Calamine allocates each sheet's whole rectangle and a copy of every
repeated string, and a failed allocation ends the process, so `Totals` refuses a workbook that is
too big. Calamine also drops some things that matter here, and `Overlay` keeps them.

`xlsx_prescan` and `ods_prescan` make the pass.
"""

import re
import zipfile
from collections.abc import Container
from functools import partial

from antcode.tabular.appearance import Appearance
from antcode.tabular.cells import Cell, zero_padded
from antcode.tabular.encoding import BLOCK
from antcode.tabular.merges import Merge, Merges
from antcode.tabular.number_formats import zeros_shown
from antcode.tabular.size_limits import (
    MAX_MARKED_CELLS,
    Unusable,
    check_area,
    check_unpacked_size,
    is_too_sparse,
)
from antcode.tabular.xml_parser import XmlReader


class Totals:
    """Running totals of what a workbook would take in memory. Passing a limit raises Unusable."""

    def __init__(self) -> None:
        self.rows = 0  # of the current sheet, to its last value
        self._columns = 0
        self._earlier_cells = 0  # in the rectangles of the finished sheets
        self._values = 0
        self._characters = 0
        self._marked_cells = 0

    def add_values(self, row: int, column: int, count: int = 1) -> None:
        """Count values of the current sheet that extend to this row and column, both from 1."""
        self._values += count
        if row > self.rows or column > self._columns:
            self.rows = max(row, self.rows)
            self._columns = max(column, self._columns)
            check_area(self._earlier_cells + self.rows * self._columns, self.rows, self._columns)

    def add_text(self, length: int) -> None:
        self._characters += length
        check_unpacked_size(self._characters)

    def add_marked_cell(self) -> None:
        """Count a merged range, an error value or a formula with no result."""
        self._marked_cells += 1
        if self._marked_cells > MAX_MARKED_CELLS:
            raise Unusable("many-marks", limit=MAX_MARKED_CELLS)

    def end_sheet(self) -> None:
        self._earlier_cells += self.rows * self._columns
        if is_too_sparse(self._earlier_cells, self._values):
            raise Unusable("stray-cell", rows=self.rows, columns=self._columns)
        self.rows = self._columns = 0


class Overlay:
    """What calamine leaves out of a sheet: its appearance, unknown values and merged ranges.

    The `add_` methods count rows and columns from 1, as the file does. `rows` and
    `rows_read` are for showing progress.
    """

    def __init__(self, totals: Totals) -> None:
        self.merges: Merges = {}
        self.appearance = Appearance()
        self.rows = 0
        self.rows_read = 0
        self._totals = totals
        self._padded_digits: dict[str, int] = {}  # by number format
        self._padded_columns: set[int] = set()
        self._unknown: dict[int, dict[int, str]] = {}  # text, by column and then row

    @property
    def height(self) -> int:
        """The number of rows down to the last unknown value, which may lie below all others."""
        return max((max(by_row) for by_row in self._unknown.values()), default=-1) + 1

    def add_unknown(self, row: int, column: int, text: str) -> None:
        """Record an error value, or a formula with no result."""
        self._totals.add_marked_cell()
        self._totals.add_values(row, column)
        if row > 0:
            self._unknown.setdefault(column - 1, {})[row - 1] = text

    def add_number_format(self, row: int, column: int, number_format: str) -> None:
        """Record the format of a number. By one such as 000000, 1С keeps a code's leading zeros."""
        self.appearance.set_number_format(row, column - 1, number_format)
        if number_format not in self._padded_digits:
            self._padded_digits[number_format] = zeros_shown(number_format)
        if self._padded_digits[number_format]:
            self._padded_columns.add(column - 1)

    def add_merge(self, row: int, column: int, height: int, width: int) -> None:
        self._totals.add_marked_cell()
        top, left = row - 1, column - 1
        merge = Merge(left, right=left + width - 1, bottom=top + height - 1)
        self.merges.setdefault(top, []).append(merge)

    def end_sheet(self) -> None:
        self.rows = self._totals.rows
        self._totals.end_sheet()

    def apply(self, index: int, cells: list[Cell]) -> list[Cell]:
        """Put the leading zeros and the unknown values into the row at `index`, and return it."""
        for column in self._padded_columns:
            if column < len(cells):
                number_format = self.appearance.number_format(index + 1, column)
                cells[column] = zero_padded(
                    cells[column], self._padded_digits.get(number_format, 0)
                )
        for column, unknown in self._unknown.items():
            if index in unknown:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = unknown[index]
        return cells


def prescanned_name(name: str, known: Container[str]) -> str:
    """Return the name under which the pre-scan knows a sheet that calamine calls `name`.

    The XML parser turns a tab or a line break in an attribute into a space, and calamine does not.
    """
    return name if name in known else re.sub(r"\r\n|[\t\n\r]", " ", name)


def read_part(archive: zipfile.ZipFile, part: zipfile.ZipInfo | str, reader: XmlReader) -> None:
    """Feed one file of the archive to the reader, to its end."""
    with archive.open(part) as stream:
        for _ in reader.feed(iter(partial(stream.read, BLOCK), b"")):
            pass

"""Measuring a zipped workbook before calamine opens it.

Calamine allocates each sheet's whole rectangle and a copy of every repeated string, and a failed allocation
ends the process. It also drops what `Overlay` holds.
"""

import zipfile
from functools import partial

from antcode.tabular.cells import Cell, zero_padded
from antcode.tabular.encoding import BLOCK
from antcode.tabular.merges import Merge, Merges
from antcode.tabular.size_limits import (
    MAX_MARKED_CELLS,
    MAX_SHEETS,
    MAX_UNPACKED_BYTES,
    Unusable,
    check_area,
    is_too_sparse,
)
from antcode.tabular.unknown import NO_SAVED_VALUE, as_error
from antcode.tabular.xml_parser import XmlReader

_ODS_CELLS = ("table-cell", "covered-table-cell")


class Totals:
    """What the workbook would take in memory."""

    def __init__(self) -> None:
        self.cells = self.values = self.text = self.rows = self.columns = self.marks = 0

    def next_sheet(self) -> None:
        self.cells += self.rows * self.columns
        if is_too_sparse(self.cells, self.values):
            raise Unusable("stray-cell", rows=self.rows, columns=self.columns)
        self.rows = self.columns = 0

    def reach(self, row: int, column: int) -> None:
        self.values += 1
        if row > self.rows or column > self.columns:
            self.rows, self.columns = max(row, self.rows), max(column, self.columns)
            check_area(self.cells + self.rows * self.columns, self.rows, self.columns)

    def add_text(self, length: int) -> None:
        self.text += length
        if self.text > MAX_UNPACKED_BYTES:
            raise Unusable("unpacked-size", limit=MAX_UNPACKED_BYTES // 10**6)


class Overlay:
    """What calamine leaves out of a sheet. It is told of rows and columns from 1, and keeps them from 0."""

    def __init__(self, totals: Totals) -> None:
        self.padding: dict[
            int, dict[int, int]
        ] = {}  # 1С keeps a code's leading zeros in a format such as 000000
        self.unknown: dict[int, dict[int, str]] = {}  # by column and row, like the padding
        self.merges: Merges = {}
        self.rows = self.rows_read = 0
        self._totals = totals

    @property
    def height(self) -> int:
        """Down to the last unknown value."""
        return max(map(max, self.unknown.values()), default=-1) + 1

    def put(self, row: int, column: int, unknown: str) -> None:
        self._count()
        self._totals.reach(row, column)
        if row > 0:
            self.unknown.setdefault(column - 1, {})[row - 1] = unknown

    def pad(self, row: int, column: int, digits: int) -> None:
        self.padding.setdefault(column - 1, {})[row - 1] = digits

    def merge(self, row: int, column: int, rows: int, columns: int) -> None:
        self._count()
        self.merges.setdefault(row - 1, []).append(
            Merge(column - 1, column + columns - 2, row + rows - 2)
        )

    def end_sheet(self) -> None:
        self.rows = self._totals.rows
        self._totals.next_sheet()

    def laid_over(self, index: int, cells: list[Cell]) -> list[Cell]:
        for column, digits in self.padding.items():
            if index in digits and column < len(cells):
                cells[column] = zero_padded(cells[column], digits[index])
        for column, unknown in self.unknown.items():
            if index in unknown:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = unknown[index]
        return cells

    def _count(self) -> None:
        self._totals.marks += 1
        if self._totals.marks > MAX_MARKED_CELLS:
            raise Unusable("many-marks", limit=MAX_MARKED_CELLS)


def read_part(archive: zipfile.ZipFile, part: zipfile.ZipInfo | str, reader: XmlReader) -> None:
    with archive.open(part) as stream:
        for _ in reader.feed(iter(partial(stream.read, BLOCK), b"")):
            pass


class _OdsContent(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self.overlays: dict[str, Overlay] = {}
        self._totals = Totals()
        self._overlay = Overlay(self._totals)
        self._sheets = self._row = self._column = 0
        self._rows = self._columns = self._copies = 1
        self._unknown: str | None = None  # of the open cell, as far as it is read
        self.parser.CharacterDataHandler = self._text

    def _text(self, text: str) -> None:
        self._totals.add_text(len(text) * self._copies)
        if self._unknown and self._unknown != NO_SAVED_VALUE and text.strip():
            self._unknown = as_error(text)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table":
            self._sheets, self._row = self._sheets + 1, 0
            self._overlay = self.overlays[self.attribute(attributes, "name")] = Overlay(
                self._totals
            )
            if self._sheets > MAX_SHEETS:
                raise Unusable("many-sheets", limit=MAX_SHEETS)
        elif name == "table-row":
            self._rows = self.count(attributes, "number-rows-repeated", 1)
            self._row, self._column = self._row + self._rows, 0
        elif name in _ODS_CELLS:
            self._start_cell(attributes)
        elif name == "s":
            self._totals.add_text(self.count(attributes, "c", 1) * self._copies)
        elif name == "p" and self._unknown == NO_SAVED_VALUE and self.path[-1] in _ODS_CELLS:
            self._unknown = None  # the result is a text, if only an empty one

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self._columns = self.count(attributes, "number-columns-repeated", 1)
        self._column += self._columns
        self._copies = self._columns * self._rows
        names = " ".join(attributes)
        if "value" in names or "formula" in names:
            self._totals.reach(self._row, self._column)
            self._totals.add_text(
                sum(map(len, attributes.values())) * self._copies if self._copies > 1 else 0
            )
            if attributes.get("calcext:value-type") == "error":
                self._unknown = as_error("")
            elif "formula" in names and "value" not in names.replace("value-type", ""):
                self._unknown = NO_SAVED_VALUE
        if "spanned" in names:
            rows, columns = (
                max(1, self.count(attributes, f"number-{way}-spanned", 1))
                for way in ("rows", "columns")
            )
            self._overlay.merge(
                self._row - self._rows + 1, self._column - self._columns + 1, rows, columns
            )

    def end(self, name: str) -> None:
        if name == "table":
            self._overlay.end_sheet()
        elif name in _ODS_CELLS:
            for copy in range(self._copies if self._unknown else 0):
                up, back = divmod(copy, self._columns)
                self._overlay.put(self._row - up, self._column - back, self._unknown or "")
            self._copies, self._unknown = 1, None


def survey_ods(archive: zipfile.ZipFile) -> dict[str, Overlay]:
    content = _OdsContent()
    read_part(archive, "content.xml", content)
    return content.overlays

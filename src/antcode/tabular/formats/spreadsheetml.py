"""Read an "xls" that is SpreadsheetML 2003."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from itertools import groupby, repeat
from typing import NamedTuple

from antcode.notation.numbers import read_number
from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.merges import Merge, Merges, with_merges
from antcode.tabular.sheets import Batch, Sheet, batched
from antcode.tabular.size_limits import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_SHEETS,
    Unusable,
    check_area,
)
from antcode.tabular.unknown import NO_SAVED_VALUE, as_error
from antcode.tabular.xml_parser import XmlReader


class _WrittenRow(NamedTuple):
    """One Row element. `empty_above` counts the rows that the file skips just before it."""

    sheet_number: int
    sheet_name: str
    empty_above: int
    cells: list[Cell]
    merges: list[Merge]


class _WorkbookReader(XmlReader):
    """A reader of the rows of all the sheets. Sheets, rows and columns are numbered from 1."""

    def __init__(self) -> None:
        super().__init__()
        self.hidden_sheets: set[int] = set()
        self._finished_rows: list[_WrittenRow] = []
        self._area = 0  # cells in all the sheets so far, empty ones too

        self._sheet_number = 0
        self._sheet_name = ""

        self._row = 0
        self._empty_above = 0
        self._cells: list[Cell] = []
        self._merges: list[Merge] = []

        self._column = 0
        self._merged_across = 0  # columns that the current cell covers besides its own
        self._awaits_result = False  # the cell has a formula, and no value yet
        self._data_type = ""
        self._text: list[str] = []
        self._text_length = 0

    def rows(self, blocks: Iterator[str]) -> Iterator[_WrittenRow]:
        """Parse the text, and yield its rows as they are finished."""
        for _ in self.feed_text(blocks):
            yield from self._finished_rows
            self._finished_rows.clear()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "Worksheet":
            self._start_sheet(attributes)
        elif name == "Row":
            self._start_row(attributes)
        elif name == "Cell":
            self._start_cell(attributes)
        elif name == "Visible" and self._is_in("WorksheetOptions"):
            self._start_text()
        elif name == "Data" and self._is_in("Cell"):  # a comment has Data too
            self._data_type = self.attribute(attributes, "Type")
            self._start_text()

    def end(self, name: str) -> None:
        if name == "Data" and self._is_in("Cell"):
            text = self._end_text()
            if text or self._data_type == "String" or not self._awaits_result:
                self._put(_typed_cell(text, self._data_type))
        elif name == "Cell" and self._awaits_result:
            self._put(NO_SAVED_VALUE)
        elif name == "Visible":
            if "Hidden" in self._end_text():
                self.hidden_sheets.add(self._sheet_number)
        elif name == "Row":
            self._end_row()

    def _is_in(self, parent: str) -> bool:
        return self.path[-1:] == [parent]

    def _start_sheet(self, attributes: dict[str, str]) -> None:
        self._sheet_number += 1
        self._sheet_name = self.attribute(attributes, "Name")
        self._row = 0
        if self._sheet_number > MAX_SHEETS:
            raise Unusable("many-sheets", limit=MAX_SHEETS)

    def _start_row(self, attributes: dict[str, str]) -> None:
        next_row = self._row + 1
        self._row = max(next_row, self.count(attributes, "Index", 0))
        self._empty_above = self._row - next_row
        self._cells = []
        self._merges = []
        self._column = 0
        self._merged_across = 0

    def _end_row(self) -> None:
        self._area += self._empty_above + 1
        check_area(self._area, self._row, len(self._cells))
        self._finished_rows.append(
            _WrittenRow(
                self._sheet_number, self._sheet_name, self._empty_above, self._cells, self._merges
            )
        )

    def _start_cell(self, attributes: dict[str, str]) -> None:
        next_column = self._column + self._merged_across + 1
        self._column = max(next_column, self.count(attributes, "Index", 0))
        self._awaits_result = bool(self.attribute(attributes, "Formula"))

        self._merged_across = self.count(attributes, "MergeAcross", 0)
        merged_down = self.count(attributes, "MergeDown", 0)
        if (merged_down or self._merged_across) and self._column <= MAX_COLUMNS:
            left = self._column - 1  # a `Merge` counts from 0
            top = self._row - 1
            self._merges.append(Merge(left, left + self._merged_across, top + merged_down))

    def _put(self, cell: Cell) -> None:
        """Give the current cell its value, after empty cells for any columns that were skipped."""
        self._area += max(1, self._column - len(self._cells))
        check_area(self._area, self._row, self._column)
        self._cells += [""] * (self._column - len(self._cells) - 1)
        self._cells.append(cell)
        self._awaits_result = False

    def _start_text(self) -> None:
        self._text = []
        self._text_length = 0
        self.parser.CharacterDataHandler = self._add_text

    def _add_text(self, text: str) -> None:
        self._text.append(text)
        self._text_length += len(text)
        if self._text_length > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self._row, limit=MAX_CELL_LENGTH)

    def _end_text(self) -> str:
        self.parser.CharacterDataHandler = None
        return "".join(self._text)


def _typed_cell(text: str, data_type: str) -> Cell:
    """Convert a text to its declared type. A number or a date that cannot be read stays text."""
    if data_type == "Number" and (number := read_number(text)) is not None:
        return to_cell(number)
    if data_type == "Error":
        return as_error(text)
    if data_type == "Boolean":
        return text == "1"
    if data_type == "DateTime":
        with suppress(ValueError):
            return datetime.fromisoformat(text)
    return text


def read(opening: Opening) -> Opened:
    """Open the workbook. A sheet with no rows is left out."""
    return Opened(opening.detected, _sheets(opening.text()))


def _sheets(blocks: Iterator[str]) -> Iterator[Sheet]:
    reader = _WorkbookReader()

    def batches(sheet: Sheet, number: int, rows: Iterator[_WrittenRow]) -> Iterator[Batch]:
        merges: Merges = {}
        yield from batched(with_merges(_with_empty_rows(rows, merges), merges))
        sheet.hidden = number in reader.hidden_sheets  # the file says so only after the rows

    by_sheet = groupby(reader.rows(blocks), key=lambda row: (row.sheet_number, row.sheet_name))
    for (number, name), rows in by_sheet:
        sheet = Sheet(name, iter(()))
        sheet.batches = batches(sheet, number, rows)
        yield sheet


def _with_empty_rows(rows: Iterator[_WrittenRow], merges: Merges) -> Iterator[list[Cell]]:
    """Yield the cells of every row, skipped ones too, and add each row's ranges to `merges`."""
    index = -1
    for row in rows:
        yield from repeat([], row.empty_above)
        index += row.empty_above + 1
        merges[index] = row.merges
        yield row.cells

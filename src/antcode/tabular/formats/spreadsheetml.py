"""Read an "xls" that is SpreadsheetML 2003."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from itertools import groupby, repeat
from typing import NamedTuple

from antcode.notation.numbers import read_number
from antcode.tabular.appearance import Appearance
from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.merges import Merge, Merges, with_merges
from antcode.tabular.number_formats import GENERAL, read_number_format
from antcode.tabular.sheets import Sheet, batched
from antcode.tabular.size_limits import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_SHEETS,
    Unusable,
    check_area,
)
from antcode.tabular.tags import split_elements, start_tags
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
        self.appearances = [Appearance()]  # by sheet number
        self._finished_rows: list[_WrittenRow] = []
        self._area = 0  # cells in all the sheets so far, empty ones too

        self._sheet_number = 0
        self._sheet_name = ""

        self._formats: dict[str, str] = {}  # by style
        self._style = ""  # of the open Style or Cell
        self._row_style = ""
        self._column_styles: list[str] = []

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
        elif name == "Column":
            self._add_columns(attributes)
        elif name == "Style":
            self._style = self.attribute(attributes, "ID")
            parent = self.attribute(attributes, "Parent")
            self._formats[self._style] = self._formats.get(parent, GENERAL)
        elif name == "NumberFormat":
            self._formats[self._style] = read_number_format(self.attribute(attributes, "Format"))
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
        elif name == "Row":
            self._end_row()

    def _is_in(self, parent: str) -> bool:
        return self.path[-1:] == [parent]

    def _start_sheet(self, attributes: dict[str, str]) -> None:
        self._sheet_number += 1
        self._sheet_name = self.attribute(attributes, "Name")
        self._row = 0
        self._column_styles = []
        self.appearances.append(Appearance())
        if self._sheet_number > MAX_SHEETS:
            raise Unusable("many-sheets", limit=MAX_SHEETS)

    def _is_hidden(self, attributes: dict[str, str], size: str) -> bool:
        """Return True if a row or a column is hidden, or its attribute `size` is zero."""
        is_marked = self.attribute(attributes, "Hidden") in ("1", "true")
        return is_marked or self.attribute(attributes, size) == "0"

    def _add_columns(self, attributes: dict[str, str]) -> None:
        styles = self._column_styles
        first = max(len(styles), min(self.count(attributes, "Index", 0) - 1, MAX_COLUMNS))
        count = min(1 + self.count(attributes, "Span", 0), MAX_COLUMNS - first)
        styles += [""] * (first - len(styles))
        styles += [self.attribute(attributes, "StyleID")] * count
        if self._is_hidden(attributes, "Width"):
            self.appearances[-1].hidden_columns.add(first, count)

    def _start_row(self, attributes: dict[str, str]) -> None:
        next_row = self._row + 1
        self._row = max(next_row, self.count(attributes, "Index", 0))
        self._empty_above = self._row - next_row
        self._row_style = self.attribute(attributes, "StyleID")
        if self._is_hidden(attributes, "Height"):
            self.appearances[-1].hidden_rows.add(self._row)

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
        self._style = self.attribute(attributes, "StyleID", self._row_style)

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

        if not isinstance(cell, str):
            index = self._column - 1
            column_style = self._column_styles[index] if index < len(self._column_styles) else ""
            number_format = self._formats.get(self._style or column_style, GENERAL)
            self.appearances[-1].set_number_format(self._row, index, number_format)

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
    return Opened(opening.detected, _sheets(opening))


def _sheets(opening: Opening) -> Iterator[Sheet]:
    states = _hidden_states(opening.text())
    reader = _WorkbookReader()
    all_rows = reader.rows(opening.text())
    for (number, name), rows in groupby(all_rows, lambda row: (row.sheet_number, row.sheet_name)):
        merges: Merges = {}
        yield Sheet(
            name,
            batched(with_merges(_with_empty_rows(rows, merges), merges)),
            hidden=number in states,
            is_very_hidden=states.get(number) == "SheetVeryHidden",
            appearance=reader.appearances[number],
        )


def _hidden_states(blocks: Iterator[str]) -> dict[int, str]:
    """Return the state of each hidden sheet, by the sheet's number.

    The file gives it only after the sheet's rows, which is too late for whoever shows them.
    """
    states = {}
    number = 0
    for piece in split_elements(blocks, "Visible"):
        if not piece.is_element:
            number += len(list(start_tags(piece.xml, "Worksheet")))
        elif state := re.search("Sheet(?:Very)?Hidden", piece.xml):
            states[number] = state[0]
    return states


def _with_empty_rows(rows: Iterator[_WrittenRow], merges: Merges) -> Iterator[list[Cell]]:
    """Yield the cells of every row, skipped ones too, and add each row's ranges to `merges`."""
    index = -1
    for row in rows:
        yield from repeat([], row.empty_above)
        index += row.empty_above + 1
        merges[index] = row.merges
        yield row.cells

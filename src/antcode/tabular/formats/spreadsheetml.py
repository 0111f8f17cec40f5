"""Reading an "xls" that is SpreadsheetML 2003."""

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


class _Line(NamedTuple):
    sheet: tuple[int, str]
    empty_above: int
    cells: list[Cell]
    merges: list[Merge]


class _Worksheets(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[_Line] = []
        self._sheet = (0, "")
        self._row = self._skipped = self._column = self._across = self._area = self._length = 0
        self._cells: list[Cell] = []
        self.hidden: set[int] = set()
        self._merges: list[Merge] = []
        self._awaits_result = False
        self._type = ""
        self._text: list[str] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "Worksheet":
            self._sheet, self._row = (self._sheet[0] + 1, self.attribute(attributes, "Name")), 0
            if self._sheet[0] > MAX_SHEETS:
                raise Unusable("many-sheets", limit=MAX_SHEETS)
        elif name == "Row":
            number = max(self._row + 1, self.count(attributes, "Index", 0))
            self._skipped, self._row = number - self._row - 1, number
            self._cells, self._merges, self._column, self._across = [], [], 0, 0
        elif name == "Cell":
            self._column = max(self._column + self._across + 1, self.count(attributes, "Index", 0))
            self._across = self.count(attributes, "MergeAcross", 0)
            self._awaits_result = bool(self.attribute(attributes, "Formula"))
            if (
                (down := self.count(attributes, "MergeDown", 0)) or self._across
            ) and self._column <= MAX_COLUMNS:
                self._merges.append(
                    Merge(self._column - 1, self._column - 1 + self._across, self._row - 1 + down)
                )
        elif name == "Visible" and self.path[-1:] == ["WorksheetOptions"]:
            self._text, self._length = [], 0
            self.parser.CharacterDataHandler = self._add
        elif name == "Data" and self.path[-1:] == ["Cell"]:  # a comment has Data too
            self._type, self._text, self._length = self.attribute(attributes, "Type"), [], 0
            self.parser.CharacterDataHandler = self._add

    def _add(self, text: str) -> None:
        self._text.append(text)
        self._length += len(text)
        if self._length > MAX_CELL_LENGTH:
            raise Unusable("long-cell", row=self._row, limit=MAX_CELL_LENGTH)

    def end(self, name: str) -> None:
        if name == "Data" and self.path[-1:] == ["Cell"]:
            self.parser.CharacterDataHandler = None
            if self._text or self._type == "String" or not self._awaits_result:
                self._put(_typed("".join(self._text), self._type))
        elif name == "Cell" and self._awaits_result:
            self._put(NO_SAVED_VALUE)
        elif name == "Visible":
            self.parser.CharacterDataHandler = None
            if "Hidden" in "".join(self._text):
                self.hidden.add(self._sheet[0])
        elif name == "Row":
            self._area += self._skipped + 1
            check_area(self._area, self._row, len(self._cells))
            self.lines.append(_Line(self._sheet, self._skipped, self._cells, self._merges))

    def _put(self, cell: Cell) -> None:
        self._area += max(1, self._column - len(self._cells))
        check_area(self._area, self._row, self._column)
        self._cells += [""] * (self._column - len(self._cells) - 1)
        self._cells.append(cell)
        self._awaits_result = False


def _typed(text: str, type_: str) -> Cell:
    if type_ == "Number" and (number := read_number(text)) is not None:
        return to_cell(number)
    if type_ == "Error":
        return as_error(text)
    if type_ == "DateTime":
        with suppress(ValueError):
            return datetime.fromisoformat(text)
    return text == "1" if type_ == "Boolean" else text


def read(opening: Opening) -> Opened:
    return Opened(opening.detected, _sheets(opening.text()))


def _sheets(blocks: Iterator[str]) -> Iterator[Sheet]:
    reader = _Worksheets()

    def batches(sheet: Sheet, number: int, lines: Iterator[_Line]) -> Iterator[Batch]:
        merges: Merges = {}
        yield from batched(with_merges(_rows(lines, merges), merges))
        sheet.hidden = number in reader.hidden  # it is written after the rows

    for (number, name), lines in groupby(_lines(reader, blocks), key=lambda line: line.sheet):
        sheet = Sheet(name, iter(()))
        sheet.batches = batches(sheet, number, lines)
        yield sheet


def _lines(reader: _Worksheets, blocks: Iterator[str]) -> Iterator[_Line]:
    for _ in reader.feed_text(blocks):
        yield from reader.lines
        reader.lines.clear()


def _rows(lines: Iterator[_Line], merges: Merges) -> Iterator[list[Cell]]:
    index = -1
    for line in lines:
        yield from repeat([], line.empty_above)
        index += line.empty_above + 1
        merges[index] = line.merges
        yield line.cells

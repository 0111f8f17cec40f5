"""Measuring a zipped workbook before calamine opens it.

Calamine allocates each sheet's whole rectangle and a copy of every repeated string, and a failed allocation
ends the process. It also drops number formats, and 1С keeps a code's leading zeros in the format.
"""

import posixpath
import re
import zipfile
from functools import lru_cache, partial

from antcode.tabular.cells import zeros_shown
from antcode.tabular.encoding import BLOCK
from antcode.tabular.limits import MAX_SHEETS, MAX_UNPACKED_BYTES, Unusable, check_area, is_too_sparse
from antcode.tabular.xml_parser import XmlReader

# For each sheet's name, the digits that are shown in each (row, column) of a format such as 000000.
ZeroPadding = dict[str, dict[tuple[int, int], int]]

_DIGITS = "0123456789"


class _Totals:
    """What the workbook would take in memory."""

    def __init__(self) -> None:
        self.cells = self.values = self.text = self.rows = self.columns = 0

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


def _read(archive: zipfile.ZipFile, part: zipfile.ZipInfo | str, reader: XmlReader) -> None:
    with archive.open(part) as stream:
        for _ in reader.feed(iter(partial(stream.read, BLOCK), b"")):
            pass


class _XlsxIndex(XmlReader):
    """The parts that describe the sheets: their list, the styles and the shared strings."""

    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[tuple[str, str]] = []
        self.targets: dict[str, str] = {}
        self.style_digits: list[int] = []
        self.string_lengths: list[int] = []
        self._format_digits: dict[str, int] = {}

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "si":
            self.string_lengths.append(0)
            self.parser.CharacterDataHandler = self._measure
        elif name == "sst" and self.count(attributes, "uniqueCount", 0) > MAX_UNPACKED_BYTES // 20:
            raise Unusable("damaged")
        elif name == "sheet":
            self.sheets.append((attributes.get("name", ""), self.attribute(attributes, "id")))
        elif name == "Relationship":
            self.targets[attributes.get("Id", "")] = attributes.get("Target", "")
        elif name == "numFmt" and self.path[-1:] == ["numFmts"]:
            self._format_digits[attributes.get("numFmtId", "")] = zeros_shown(attributes.get("formatCode", ""))
        elif name == "xf" and self.path[-1:] == ["cellXfs"]:
            self.style_digits.append(self._format_digits.get(attributes.get("numFmtId", ""), 0))

    def _measure(self, text: str) -> None:
        self.string_lengths[-1] += len(text)


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,6}", letters):
        raise Unusable("damaged")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


class _XlsxSheet(XmlReader):
    def __init__(self, totals: _Totals, string_lengths: list[int], padded_styles: dict[str, int]) -> None:
        super().__init__()
        self.padding: dict[tuple[int, int], int] = {}
        self._totals, self._string_lengths, self._padded_styles = totals, string_lengths, padded_styles
        self._line = self._row = self._column = 0
        self._cell: dict[str, str] = {}
        self._value: list[str] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            self._cell = attributes
            if place := attributes.get("r"):
                letters = place.rstrip(_DIGITS)
                self._row, self._column = int(place[len(letters) :]), _column_number(letters)
            else:
                self._row, self._column = self._line, self._column + 1
        elif name == "row":
            self._line, self._column = int(attributes.get("r", self._line + 1)), 0
        elif name in ("v", "is"):
            self._totals.reach(self._row, self._column)
            if self._cell.get("t") == "s":
                self.parser.CharacterDataHandler = self._value.append
            elif digits := self._padded_styles.get(self._cell.get("s", "")):
                self.padding[self._row - 1, self._column - 1] = digits

    def end(self, name: str) -> None:
        if name == "v":
            self.parser.CharacterDataHandler = None
            if self._value:
                self._totals.add_text(self._string_lengths[int("".join(self._value))])
                self._value.clear()


def survey_xlsx(archive: zipfile.ZipFile) -> ZeroPadding:
    parts = {part.filename.lower().replace("\\", "/"): part for part in archive.infolist()}
    book, links, styles, strings = indexes = [_XlsxIndex() for _ in range(4)]
    names = ("workbook.xml", "_rels/workbook.xml.rels", "styles.xml", "sharedstrings.xml")
    for name, index in zip(names, indexes, strict=True):
        if part := parts.get(f"xl/{name}"):
            _read(archive, part, index)
    if len(book.sheets) > MAX_SHEETS:
        raise Unusable("many-sheets", limit=MAX_SHEETS)
    if len(dict(book.sheets)) < len(book.sheets):
        raise Unusable("damaged")
    padded_styles = {str(style): digits for style, digits in enumerate(styles.style_digits) if digits}
    totals, padding = _Totals(), {}
    for name, link in book.sheets:
        if not link:  # a macro module
            continue
        target = links.targets[link].lower()
        path = target if target.startswith(("/", "xl/")) else f"xl/{target}"
        sheet = _XlsxSheet(totals, strings.string_lengths, padded_styles)
        _read(archive, parts.pop(posixpath.normpath(path).lstrip("/")), sheet)
        totals.next_sheet()
        padding[name] = sheet.padding
    return padding


class _OdsContent(XmlReader):
    def __init__(self) -> None:
        super().__init__()
        self._totals = _Totals()
        self._sheets = self._row = self._column = 0
        self._rows = self._copies = 1
        self.parser.CharacterDataHandler = lambda text: self._totals.add_text(len(text) * self._copies)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table":
            self._sheets, self._row = self._sheets + 1, 0
            if self._sheets > MAX_SHEETS:
                raise Unusable("many-sheets", limit=MAX_SHEETS)
        elif name == "table-row":
            self._rows = self.count(attributes, "number-rows-repeated", 1)
            self._row, self._column = self._row + self._rows, 0
        elif name in ("table-cell", "covered-table-cell"):
            columns = self.count(attributes, "number-columns-repeated", 1)
            self._column += columns
            self._copies = columns * self._rows
            if any("value" in key or "formula" in key for key in attributes):
                self._totals.reach(self._row, self._column)
                self._totals.add_text(sum(map(len, attributes.values())) * self._copies if self._copies > 1 else 0)
        elif name == "s":
            self._totals.add_text(self.count(attributes, "c", 1) * self._copies)

    def end(self, name: str) -> None:
        if name == "table":
            self._totals.next_sheet()
        elif name in ("table-cell", "covered-table-cell"):
            self._copies = 1


def survey_ods(archive: zipfile.ZipFile) -> ZeroPadding:
    _read(archive, "content.xml", _OdsContent())
    return {}

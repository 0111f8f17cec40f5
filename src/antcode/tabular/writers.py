"""Writing CSV and xlsx files in which text stays text and numbers stay numbers."""

import codecs
import csv
import math
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import IO, Any, Self

from antcode.messages import message
from antcode.problems import InputError
from antcode.tabular.cells import Cell, cell_text
from antcode.tabular.inert import inert
from antcode.tabular.limits import MAX_COLUMNS, MAX_SHEET_ROWS

Value = Cell | Decimal | None  # a Decimal is shown with all its digits

_EXCEL_CELL_LENGTH = 32_767
_EXCEL_INTEGERS = 10**15
_WIDEST_COLUMN = 50
_LINE_POINTS, _TALLEST_ROW = 15, 409
_MOST_SIZED_ROWS = 50_000  # each height stays in memory until the end
_DATE_FORMATS = {datetime: "dd.mm.yyyy hh:mm:ss", date: "dd.mm.yyyy", time: "hh:mm:ss", timedelta: "[h]:mm:ss"}
_STYLES: dict[str, dict[str, object]] = {
    "plain": {},
    "bold": {"bold": True, "text_wrap": True},
    "wrapped": {"text_wrap": True},
    "header": {"bold": True, "bg_color": "#E7EAF0", "text_wrap": True, "bottom": 1},
    "good": {"bg_color": "#C6EFCE", "font_color": "#006100"},
    "doubtful": {"bg_color": "#FFEB9C", "font_color": "#7F6000", "text_wrap": True},
    "bad": {"bg_color": "#FFC7CE", "font_color": "#9C0006"},
}
_WRAPPING = {name for name, style in _STYLES.items() if "text_wrap" in style}


class CsvWriter:
    """CSV as Russian Excel opens it: UTF-8 with a byte-order mark, semicolons, decimal commas and CRLF."""

    def __init__(self, file: IO[bytes]) -> None:
        file.write(codecs.BOM_UTF8)
        self._writer = csv.writer(codecs.getwriter("utf-8")(file, "replace"), delimiter=";")

    def add_row(self, cells: Sequence[Value]) -> None:
        self._writer.writerow([inert(cell) if isinstance(cell, str) else _csv_value(cell) for cell in cells])


def _csv_value(cell: Value) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}".replace(".", ",")
    return cell_text(cell).replace(".", ",") if isinstance(cell, float) else cell_text(cell)


def write_csv(file: IO[bytes], rows: Iterable[Sequence[Cell | None]]) -> None:
    """Stream `rows` as CSV for Russian Excel. Text that would run as a formula gets an apostrophe in front."""
    writer = CsvWriter(file)
    for cells in rows:
        writer.add_row(cells)


@lru_cache(maxsize=256)
def _lines_of(text: str) -> int:
    """About how many lines `text` takes in the widest column; Cyrillic letters are wider than its unit, a digit."""
    return sum(len(textwrap.wrap(line, _WIDEST_COLUMN - 6)) or 1 for line in text.split("\n"))


class XlsxSheet:
    """A sheet that takes its rows from the top down."""

    def __init__(self, sheet: Any, book: "XlsxWriter") -> None:
        self._sheet, self._book = sheet, book
        self._row = 0
        self._header_row: int | None = None
        self._widths: dict[int, int] = {}
        self._sized_rows = 0

    def add_header(self, cells: Sequence[Value]) -> None:
        """Add a row of headings. The last such row is frozen and has the filters."""
        self._header_row = self._row
        self.add_row(cells, dict.fromkeys(range(len(cells)), "header"))

    def add_row(self, cells: Sequence[Value], styles: Mapping[int, str] | None = None, fit: bool = True) -> None:
        """`styles` maps a column's index to bold, wrapped, good, doubtful or bad. Columns widen to `fit` the row."""
        if self._row >= MAX_SHEET_ROWS or len(cells) > MAX_COLUMNS:
            raise InputError(message("tabular.too-big-for-xlsx"))
        if styles and self._sized_rows < _MOST_SIZED_ROWS:
            self._fit_height(cell for column, cell in enumerate(cells) if styles.get(column) in _WRAPPING)
        for column, cell in enumerate(cells):
            style = styles.get(column, "plain") if styles else "plain"
            if cell is not None and cell != "":
                self._write(column, cell, style)
                if fit:
                    length = len(cell if isinstance(cell, str) else str(cell))
                    self._widths[column] = max(self._widths.get(column, 6), length + 3 * (style == "header"))
            elif style != "plain":
                self._sheet.write_blank(self._row, column, None, self._book.format(style))
        self._row += 1

    def _fit_height(self, wrapped: Iterable[Value]) -> None:
        """Excel grows a row to its wrapped text on opening; LibreOffice would print it over the next row."""
        lines = max((_lines_of(cell[:2000]) for cell in wrapped if isinstance(cell, str)), default=1)
        if lines > 1:
            self._sheet.set_row(self._row, min(lines * _LINE_POINTS, _TALLEST_ROW))
            self._sized_rows += 1

    def _write(self, column: int, cell: Cell | Decimal, style: str) -> None:
        place, format_ = (self._row, column), self._book.format(style)
        if isinstance(cell, bool):
            self._sheet.write_boolean(*place, cell, format_)
        elif isinstance(cell, Decimal):
            digits = "0" * len(f"{cell:f}".partition(".")[2])
            self._sheet.write_number(*place, float(cell), self._book.format(style, f"0.{digits}".rstrip(".")))
        elif isinstance(cell, int) and abs(cell) < _EXCEL_INTEGERS:
            self._sheet.write_number(*place, cell, self._book.format(style, "0"))  # a barcode, not 4,6E+12
        elif isinstance(cell, float) and math.isfinite(cell):
            self._sheet.write_number(*place, cell, format_)
        elif type(cell) in _DATE_FORMATS:
            self._sheet.write_datetime(*place, cell, self._book.format(style, _DATE_FORMATS[type(cell)]))
        elif len(text := re.sub("[\ud800-\udfff]", "\ufffd", cell_text(cell))) > _EXCEL_CELL_LENGTH:
            raise InputError(message("tabular.too-big-for-xlsx"))
        elif text.startswith("<r>") and text.endswith("</r>"):
            # xlsxwriter would copy such a string into the sheet as XML.
            self._sheet.write_rich_string(*place, text[0], text[1], text[2:], format_)
        else:
            self._sheet.write_string(*place, text, format_)

    def finish(self) -> None:
        for column, width in self._widths.items():
            self._sheet.set_column(column, column, min(width + 2, _WIDEST_COLUMN))
        if self._header_row is not None and self._widths:
            self._sheet.freeze_panes(self._header_row + 1, 0)
            self._sheet.autofilter(self._header_row, 0, self._row - 1, max(self._widths))


class XlsxWriter:
    """A workbook written in constant memory; use it in a ``with`` block. No string becomes a formula or a link."""

    def __init__(self, file: IO[bytes]) -> None:
        import tempfile

        import xlsxwriter

        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        options = {"constant_memory": True, "remove_timezone": True, "tmpdir": self._scratch.name}
        self._book = xlsxwriter.Workbook(file, options)
        self._sheets: dict[str, XlsxSheet] = {}
        self._shows_a_sheet = False
        self._formats: dict[tuple[str, str], Any] = {}

    def add_sheet(self, name: str, hidden: bool = False) -> XlsxSheet:
        """A new sheet, under the nearest name that Excel allows and the workbook lacks."""
        stem = re.sub(r"[\[\]:*?/\\\x00-\x1f\ud800-\udfff\ufffe\uffff]", "_", name)[:31].strip("'") or "_"
        name, copy = stem, 1
        while name.lower() in self._sheets:
            copy += 1
            name = f"{stem[:24]} ({copy})"
        worksheet = self._book.add_worksheet(name)
        if hidden:
            worksheet.hide()
        elif not self._shows_a_sheet:
            worksheet.activate()
            self._shows_a_sheet = True
        sheet = self._sheets[name.lower()] = XlsxSheet(worksheet, self)
        return sheet

    def format(self, style: str, number_format: str = "General") -> Any:
        if (style, number_format) not in self._formats:
            self._formats[style, number_format] = self._book.add_format(
                {**_STYLES[style], "num_format": number_format, "valign": "top"}
            )
        return self._formats[style, number_format]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_details: object) -> None:
        from xlsxwriter.exceptions import FileCreateError, FileSizeError

        with self._scratch:
            if error_type:
                for worksheet in self._book.worksheets():
                    worksheet._opt_close()  # xlsxwriter has no public way to abandon its scratch files
                return
            for sheet in self._sheets.values():
                sheet.finish()
            try:
                self._book.close()
            except FileSizeError:
                raise InputError(message("tabular.too-big-for-xlsx")) from None
            except FileCreateError as error:
                raise error.args[0] from None


def write_xlsx(file: IO[bytes], sheets: Mapping[str, Iterable[Sequence[Cell | None]]]) -> None:
    """Write each sheet's rows. The first is its header: bold, frozen and with filters."""
    with XlsxWriter(file) as book:
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for index, cells in enumerate(rows):
                if index:
                    sheet.add_row(cells)
                else:
                    sheet.add_header(cells)

"""Write one sheet: its cells, the sizes of its rows and columns, and its frozen header."""

from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import repeat
from operator import length_hint
from typing import NamedTuple

from antcode.messages import message
from antcode.problems import InputError, printable
from antcode.tabular.cells import column_letter
from antcode.tabular.number_formats import GENERAL
from antcode.tabular.size_limits import MAX_COLUMNS, MAX_SHEET_ROWS
from antcode.tabular.xlsx_writer.column_writer import ColumnWriter, Writable, line_counts
from antcode.tabular.xlsx_writer.markup import SPREADSHEET, Spool
from antcode.tabular.xlsx_writer.shared_strings import LONGEST_TEXT, TooLong

# Widths, in digits.
_NARROWEST_COLUMN = 8
_WIDEST_COLUMN = 50
_MARGINS = 2
_FILTER_BUTTON = 3
_CELL_PADDING = 0.7109375  # Excel stores a width with 5 pixels added, at 7 pixels a digit

# Heights, in points.
_LINE_HEIGHT = 15
_TALLEST_ROW = 409

_HIDDEN = ' hidden="1"'  # the attribute of a row or a column
_MOST_FROZEN_ROWS = 10  # more would leave a small screen little room to scroll

# Sizes of the buffer, in characters.
_BUFFER_SIZE = 200_000
_CELL_MARKUP = 30  # about what the XML around a value takes


class _BufferedRow(NamedTuple):
    cells: tuple[Writable, ...]
    styles: Mapping[int, str]
    formats: Mapping[int, str]
    is_hidden: bool


class XlsxSheet:
    """A sheet that takes its rows from the top down.

    Consecutive rows of equal length are buffered, and then written a column at a time.
    `hidden_columns` has indexes from 0, and is read only when the workbook is closed.
    """

    def __init__(self, name: str, hidden: bool, very_hidden: bool, columns: ColumnWriter) -> None:
        self.name = name
        self.hidden = hidden
        self.hidden_columns: Container[int] = ()
        self.spool = Spool()
        self._very_hidden = very_hidden
        self._columns = columns
        self._row_count = 0
        self._header_row = 0  # its number, or 0 if there is none
        self._merged: list[str] = []

        self._letters: list[str] = []  # of each column so far
        self._lengths: list[int] = []  # of each column's longest cell
        self._fixed_widths: dict[int, int] = {}

        self._buffer: list[_BufferedRow] = []
        self._buffer_size = 0
        self._buffer_columns = 0
        self._buffer_fit = True  # the `fit` of the buffered rows

    def set_widths(self, widths: Sequence[int]) -> None:
        """Fix the widths of the first columns, in digits. Call it before adding any row."""
        self._fixed_widths = dict(enumerate(widths))

    def add_header(self, cells: Sequence[Writable], hidden: bool = False) -> None:
        """Add a row of headings. The last one has the filters, and is frozen if near the top."""
        self.add_row(cells, dict.fromkeys(range(len(cells)), "header"), hidden=hidden)
        self.flush()
        self._header_row = self._row_count
        for column, cell in enumerate(cells):
            if cell is not None and cell != "":
                self._lengths[column] = max(self._lengths[column], len(str(cell)) + _FILTER_BUTTON)

    def add_row(
        self,
        cells: Sequence[Writable],
        styles: Mapping[int, str] | None = None,
        fit: bool = True,
        formats: Mapping[int, str] | None = None,
        hidden: bool = False,
    ) -> None:
        """Add the next row. Raises InputError if Excel could not hold the sheet.

        `styles` maps a column's index to a name in `stylesheet.STYLES`, and `formats` to a number
        format. With `fit`, the columns that have no fixed width are widened to fit the row.
        """
        if self._row_count >= MAX_SHEET_ROWS or len(cells) > MAX_COLUMNS:
            raise InputError(message("tabular.too-big-for-xlsx"))

        is_like_buffered = len(cells) == self._buffer_columns and fit == self._buffer_fit
        if not is_like_buffered or self._buffer_size > _BUFFER_SIZE:
            self.flush()
            self._buffer_columns = len(cells)
            self._buffer_fit = fit

        self._row_count += 1
        self._buffer.append(_BufferedRow(tuple(cells), styles or {}, formats or {}, hidden))
        text_size = sum(map(length_hint, cells))  # the length of a text, and 0 for anything else
        self._buffer_size += text_size + _CELL_MARKUP * (len(cells) + 1)

    def flush(self) -> None:
        """Write the buffered rows to the spool."""
        if not self._buffer:
            return
        rows, row_styles, row_formats, are_hidden = zip(*self._buffer, strict=True)
        self._buffer = []
        self._buffer_size = 0

        first_number = self._row_count - len(rows) + 1
        numbers = list(map(str, range(first_number, self._row_count + 1)))
        columns_xml = []
        row_lines = [1] * len(rows)
        formatted_columns = set().union(*row_formats)
        for column, cells in enumerate(zip(*rows, strict=True)):
            styles = [row_style.get(column, "plain") for row_style in row_styles]
            formats = [GENERAL] * len(rows)
            if column in formatted_columns:
                formats = [row_format.get(column, GENERAL) for row_format in row_formats]
            columns_xml.append(self._write_column(column, numbers, cells, styles, formats))

            width = self._fixed_widths.get(column, _WIDEST_COLUMN)
            if cell_lines := line_counts(cells, styles, width):
                row_lines = list(map(max, row_lines, cell_lines))

        start_tags = map(_row_start_tag, numbers, row_lines, are_hidden)
        rows_xml = zip(start_tags, *columns_xml, repeat("</row>"), strict=False)
        self.spool.add("".join(map("".join, rows_xml)))

    def _write_column(
        self,
        column: int,
        numbers: list[str],
        cells: Sequence[Writable],
        styles: list[str],
        formats: list[str],
    ) -> list[str]:
        """Return the XML of a column's buffered cells, and note how wide they are."""
        if column == len(self._letters):
            self._letters.append(column_letter(column))
            self._lengths.append(0)
        letter = self._letters[column]

        try:
            xml, length = self._columns.write(letter, numbers, cells, styles, formats)
        except TooLong as error:
            address = letter + numbers[cells.index(error.text)]
            sheet = printable(self.name)
            raise InputError(
                message("xlsx_writer.long-cell", limit=LONGEST_TEXT, sheet=sheet, cell=address)
            ) from None

        if self._buffer_fit:
            self._lengths[column] = max(self._lengths[column], length)
        return xml

    def merge(self, top: int, bottom: int, left: int, right: int) -> None:
        """Merge a range, which must overlap no other. Rows count from 1, and columns from 0."""
        last = column_letter(min(right, MAX_COLUMNS - 1))
        self._merged.append(f'<mergeCell ref="{column_letter(left)}{top}:{last}{bottom}"/>')

    def state(self) -> str:
        """Return the sheet's visibility, as the workbook's list of sheets names it."""
        if not self.hidden:
            return "visible"
        return "veryHidden" if self._very_hidden else "hidden"

    def filtered_range(self) -> str | None:
        """Return the range of the header's filters, such as $A$1:$F$20; None with no header."""
        filled_columns = [column for column, length in enumerate(self._lengths) if length]
        if not self._header_row or not filled_columns:
            return None
        return f"$A${self._header_row}:${self._letters[filled_columns[-1]]}${self._row_count}"

    def part(self, is_active: bool) -> Iterator[bytes]:
        """Return the blocks of the sheet's XML. The workbook opens at the active sheet."""
        pane = filters = ""
        if filtered := self.filtered_range():
            pane = self._frozen_pane()
            filters = f'<autoFilter ref="{filtered.replace("$", "")}"/>'

        extent = f"A1:{self._letters[-1]}{self._row_count}" if self._letters else "A1"
        view = f'<sheetView tabSelected="{is_active:d}" workbookViewId="0">{pane}</sheetView>'
        head = (
            f'<worksheet xmlns="{SPREADSHEET}"><dimension ref="{extent}"/>'
            f'<sheetViews>{view}</sheetViews><sheetFormatPr defaultRowHeight="{_LINE_HEIGHT}"/>'
            f"{self._column_widths()}<sheetData>"
        )
        merged = f"<mergeCells>{''.join(self._merged)}</mergeCells>" if self._merged else ""
        return self.spool.between(head, f"</sheetData>{filters}{merged}</worksheet>")

    def _frozen_pane(self) -> str:
        if self._header_row > _MOST_FROZEN_ROWS:
            return ""
        return (
            f'<pane ySplit="{self._header_row}" topLeftCell="A{self._header_row + 1}" '
            'activePane="bottomLeft" state="frozen"/><selection pane="bottomLeft"/>'
        )

    def _column_widths(self) -> str:
        """Return the XML that sets the widths. An empty column keeps Excel's default."""
        columns = ""
        for index, length in enumerate(self._lengths):
            hidden = _HIDDEN if index in self.hidden_columns else ""
            if self._fixed_widths.get(index) or length or hidden:
                width = self._fixed_widths.get(index) or _fitted_width(length)
                number = index + 1
                columns += (
                    f'<col min="{number}" max="{number}" width="{width}" customWidth="1"{hidden}/>'
                )
        return f"<cols>{columns}</cols>" if columns else ""


def _row_start_tag(number: str, lines: int, is_hidden: bool) -> str:
    hidden = _HIDDEN if is_hidden else ""
    if lines == 1:
        return f'<row r="{number}"{hidden}>'
    # Excel grows a row to its wrapped text on opening; LibreOffice would print it over the next.
    height = min(lines * _LINE_HEIGHT, _TALLEST_ROW)
    return f'<row r="{number}" ht="{height}" customHeight="1"{hidden}>'


def _fitted_width(length: int) -> float:
    return min(max(length + _MARGINS, _NARROWEST_COLUMN), _WIDEST_COLUMN) + _CELL_PADDING

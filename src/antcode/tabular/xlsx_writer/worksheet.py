"""One sheet: its cells, the sizes of its rows and columns, and its frozen header."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import repeat
from operator import length_hint

from antcode.messages import message
from antcode.problems import InputError, printable
from antcode.tabular.cells import column_letter
from antcode.tabular.size_limits import MAX_COLUMNS, MAX_SHEET_ROWS
from antcode.tabular.xlsx_writer.column_writer import ColumnWriter, Writable, line_counts
from antcode.tabular.xlsx_writer.markup import SPREADSHEET, Spool
from antcode.tabular.xlsx_writer.shared_strings import LONGEST_TEXT, TooLong

_NARROWEST_COLUMN, _WIDEST_COLUMN = 8, 50  # in digits
_MARGINS, _FILTER_BUTTON, _GRID_LINE = 2, 3, 0.7109375
_LINE_POINTS, _TALLEST_ROW = 15, 409
_MOST_WAITING, _CELL_MARKUP = 200_000, 30  # characters


class XlsxSheet:
    """A sheet that takes its rows from the top down. Rows of one width wait, and are written together."""

    def __init__(self, name: str, hidden: bool, columns: ColumnWriter) -> None:
        self.name, self.hidden, self.spool = name, hidden, Spool()
        self._columns = columns
        self._rows = self._header_row = 0
        self._merged: list[str] = []
        self._letters: list[str] = []
        self._lengths: list[int] = []  # of each column's longest cell
        self._widths: dict[int, int] = {}
        self._waiting: list[tuple[tuple[Writable, ...], Mapping[int, str]]] = []
        self._waiting_size, self._width, self._fits = 0, 0, True

    def set_widths(self, widths: Sequence[int]) -> None:
        """Fix the first columns' widths, in digits, before any row is added. The others fit their cells."""
        self._widths = dict(enumerate(widths))

    def add_header(self, cells: Sequence[Writable]) -> None:
        """Add a row of headings. The last such row is frozen and has the filters."""
        self.add_row(cells, dict.fromkeys(range(len(cells)), "header"))
        self.flush()
        self._header_row = self._rows
        for column, cell in enumerate(cells):
            if cell is not None and cell != "":
                self._lengths[column] = max(self._lengths[column], len(str(cell)) + _FILTER_BUTTON)

    def add_row(
        self, cells: Sequence[Writable], styles: Mapping[int, str] | None = None, fit: bool = True
    ) -> None:
        """`styles` maps a column's index to bold, wrapped, good, doubtful, bad or answer; columns `fit` the row."""
        if self._rows >= MAX_SHEET_ROWS or len(cells) > MAX_COLUMNS:
            raise InputError(message("tabular.too-big-for-xlsx"))
        if len(cells) != self._width or fit != self._fits or self._waiting_size > _MOST_WAITING:
            self.flush()
            self._width, self._fits = len(cells), fit
        self._rows += 1
        self._waiting.append((tuple(cells), styles or {}))
        self._waiting_size += sum(map(length_hint, cells), _CELL_MARKUP * (self._width + 1))

    def flush(self) -> None:
        if not self._waiting:
            return
        rows, row_styles = zip(*self._waiting, strict=True)
        self._waiting, self._waiting_size = [], 0
        numbers = list(map(str, range(self._rows - len(rows) + 1, self._rows + 1)))
        written, lines = [], [1] * len(rows)
        for column, cells in enumerate(zip(*rows, strict=True)):
            styles = [of_row.get(column, "plain") for of_row in row_styles]
            written.append(self._column(column, numbers, cells, styles))
            if counts := line_counts(cells, styles, self._widths.get(column, _WIDEST_COLUMN)):
                lines = list(map(max, lines, counts))
        openings = map(_row_opening, numbers, lines)
        self.spool.add(
            "".join(map("".join, zip(openings, *written, repeat("</row>"), strict=False)))
        )

    def _column(
        self, column: int, numbers: list[str], cells: Sequence[Writable], styles: list[str]
    ) -> list[str]:
        if column == len(self._letters):
            self._letters.append(column_letter(column))
            self._lengths.append(0)
        try:
            xml, length = self._columns.write(self._letters[column], numbers, cells, styles)
        except TooLong as error:
            cell = self._letters[column] + numbers[cells.index(error.args[0])]
            place = {"sheet": printable(self.name), "cell": cell}
            raise InputError(
                message("xlsx_writer.long-cell", limit=LONGEST_TEXT, **place)
            ) from None
        if self._fits:
            self._lengths[column] = max(self._lengths[column], length)
        return xml

    def merge(self, top: int, bottom: int, left: int, right: int) -> None:
        """Rows count from 1 and columns from 0. Ranges must not overlap."""
        last = column_letter(min(right, MAX_COLUMNS - 1))
        self._merged.append(f'<mergeCell ref="{column_letter(left)}{top}:{last}{bottom}"/>')

    def filtered_range(self) -> str | None:
        """Such as $A$1:$F$20; None with no header."""
        filled = [
            letter for letter, length in zip(self._letters, self._lengths, strict=True) if length
        ]
        return (
            f"$A${self._header_row}:${filled[-1]}${self._rows}"
            if self._header_row and filled
            else None
        )

    def part(self, is_active: bool) -> Iterator[bytes]:
        pane = filters = ""
        if filtered := self.filtered_range():
            pane = (
                f'<pane ySplit="{self._header_row}" topLeftCell="A{min(self._header_row + 1, MAX_SHEET_ROWS)}" '
                'activePane="bottomLeft" state="frozen"/><selection pane="bottomLeft"/>'
            )
            filters = f'<autoFilter ref="{filtered.replace("$", "")}"/>'
        columns = "".join(
            f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
            for number, length in enumerate(self._lengths, 1)
            if (width := self._widths.get(number - 1) or (length and _width(length)))
        )
        extent = f"A1:{self._letters[-1]}{self._rows}" if self._letters else "A1"
        head = (
            f'<worksheet xmlns="{SPREADSHEET}"><dimension ref="{extent}"/>'
            f'<sheetViews><sheetView tabSelected="{is_active:d}" workbookViewId="0">{pane}</sheetView></sheetViews>'
            f'<sheetFormatPr defaultRowHeight="{_LINE_POINTS}"/>{columns and f"<cols>{columns}</cols>"}<sheetData>'
        )
        merged = f"<mergeCells>{''.join(self._merged)}</mergeCells>" if self._merged else ""
        return self.spool.between(head, f"</sheetData>{filters}{merged}</worksheet>")


def _row_opening(number: str, lines: int) -> str:
    # Excel grows a row to its wrapped text on opening; LibreOffice would print it over the next row.
    height = (
        f' ht="{min(lines * _LINE_POINTS, _TALLEST_ROW)}" customHeight="1"' if lines > 1 else ""
    )
    return f'<row r="{number}"{height}>'


def _width(length: int) -> float:
    return min(max(length + _MARGINS, _NARROWEST_COLUMN), _WIDEST_COLUMN) + _GRID_LINE

"""Write the user's own table with the verdicts beside it, as CSV or xlsx."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import chain, starmap
from pathlib import PurePath
from typing import IO

from antcode.erp import RowVerdict, Summary
from antcode.erp.report import Report
from antcode.erp.rows import MergedCodes
from antcode.layout.plan import Plan
from antcode.messages import Message, message, text
from antcode.tabular import Cell, Table, XlsxWriter, cell_text, column_letter
from antcode.tabular.hidden_data import HiddenData
from antcode.tabular.number_formats import is_percentage
from antcode.tabular.writers import CsvWriter
from antcode.views.check_columns import Annotation, Annotator, added_headings
from antcode.views.check_summary import origin, status_counts

_MOST_SPELLINGS_LISTED = 1_000
# A number that Excel can show as it was written: "-12" or "4850,00", but not "007" or a barcode.
_NUMBER = re.compile(
    r"""
    -? (?: 0 | [1-9][0-9]{0,9} )      # up to ten digits, with no leading zero
    (?: (?P<mark>[.,]) [0-9]{1,5} )?  # the decimals
    """,
    re.VERBOSE,
)
# By a text file's delimiter. With any other, both marks are taken.
_DECIMAL_MARKS = {";": ",", ",": "."}


class _AnnotatedReport(Report):
    """A copy of each table, with the added columns after its own.

    If a later row is wider than the table, its surplus cells follow the added ones.
    """

    needs_every_row = True

    def __init__(self) -> None:
        self._width = 0
        self._hidden: dict[str | None, HiddenData] = {}  # by the name of the file

    def start_section(self, table: Table, plan: Plan) -> None:
        self._table = table
        self._plan = plan
        self._sheet = sheet = plan.section
        self._merged = MergedCodes()
        self._hidden.setdefault(table.name, HiddenData())

        width = max([sheet.width, *(len(row.cells) for row in sheet.preamble)])
        if sheet.is_later:
            self._width = max(self._width, width)
        else:
            self._width = width
            self._is_started = False
            self._annotator = Annotator(self.norms)
        self._start_section()

    def add(self, rows: Sequence[RowVerdict]) -> None:
        last_header_row = self._sheet.header_rows.stop - 1
        hidden = self._hidden[self._table.name]
        for row in map(self._merged.repeated_in, rows):
            if not self._is_started:
                self._start_output()
            hidden.add_row(self._sheet.sheet, row.row, row.cells, self._sheet.header)

            if row.row != last_header_row:
                self._write_row(row, self._annotator.annotate(row))
            elif row.findings:
                # The header holds a code: it keeps its verdict, and a plain header follows.
                self._write_row(row, self._annotator.annotate(row))
                self._write_header(self._sheet.header)
            else:
                self._write_header(row.cells, self._sheet.sheet.is_row_hidden(row.row))

    def _start_output(self) -> None:
        """Begin a sheet at its first row, and give it a header if no row of it is one."""
        self._is_started = True
        self._start_table()
        if not self._sheet.header_rows:
            letters = [column_letter(index) for index in range(self._width)]
            self._write_header(self._sheet.header or letters)

    def _insert_added(
        self, cells: Sequence[Cell | Decimal], added: Sequence[str]
    ) -> list[Cell | Decimal]:
        """Put the added cells after the table's own, padding a short row."""
        padding = [""] * (self._width - len(cells))
        return [*cells[: self._width], *padding, *added, *cells[self._width :]]

    def _hidden_places(self, summary: Summary) -> Message | None:
        """Name the hidden sheets, columns and rows of a file whose data the report has."""
        hidden = self._hidden.get(summary.file)
        return hidden.names() if hidden else None

    def _output_column(self, index: int) -> int:
        """Return the report's column for one of the table's own."""
        return index if index < self._width else index + len(added_headings())

    def _start_table(self) -> None:
        """Prepare for the first row of a sheet."""

    def _start_section(self) -> None:
        """Prepare for a sheet, or for a table further down the same sheet."""

    def _write_header(self, cells: Sequence[Cell], is_hidden: bool = False) -> None:
        raise NotImplementedError

    def _write_row(self, row: RowVerdict, added: Annotation) -> None:
        raise NotImplementedError


class CsvReport(_AnnotatedReport):
    """All sheets and files in one CSV. If there may be several, a last column says which."""

    def __init__(self, file: IO[bytes], has_several_files: bool) -> None:
        super().__init__()
        self._writer = CsvWriter(file)
        self._has_several_files = has_several_files

    def _origin_cell(self, words: str) -> list[str]:
        return [words] if self._has_several_files or self._sheet.name else []

    def _write_header(self, cells: Sequence[Cell], is_hidden: bool = False) -> None:
        added = [*added_headings(), *self._origin_cell(text("report.row"))]
        self._writer.add_row(self._insert_added(cells, added))

    def _write_row(self, row: RowVerdict, added: Annotation) -> None:
        place = self._origin_cell(origin(row, self._has_several_files))
        cells = list(row.cells)
        for index, code in self._sheet.sheet.appearance.number_formats(row.row, cells).items():
            if is_percentage(code) and type(cells[index]) in (int, float):
                cells[index] = _as_percentage(cells[index])
        self._writer.add_row(self._insert_added(cells, [*added.cells, *place]))

    def finish(self, summaries: Sequence[Summary]) -> None:
        for summary in summaries:
            if places := self._hidden_places(summary):
                summary.notes.append(message("tabular.hidden-shown-in-csv", places=places))


def _as_percentage(number: Cell) -> str:
    """Write 0.2 as 20%, which Excel reads back as that number. No digit is rounded away."""
    return f"{Decimal(cell_text(number)).scaleb(2):f}%".replace(".", ",")


class XlsxReport(_AnnotatedReport):
    """A workbook with a sheet for each one that was checked, and a summary at the end."""

    def __init__(self, book: XlsxWriter) -> None:
        super().__init__()
        self._book = book
        self._caveats: dict[tuple[str, ...], None] = {}

    def _start_table(self) -> None:
        stem = PurePath(self._table.name or "").stem.strip("-")
        sheet = self._sheet.sheet
        name = sheet.name or stem or text("report.rows")
        self._worksheet = self._book.add_sheet(name, sheet.hidden, sheet.is_very_hidden)
        self._hidden_columns: set[int] = set()
        self._worksheet.hidden_columns = self._hidden_columns

    def _hide_columns(self, count: int) -> None:
        """Hide those of the table's first `count` columns that the source hides."""
        for columns in self._sheet.sheet.appearance.hidden_columns.ranges():
            indexes = range(columns.start, min(columns.stop, count))
            self._hidden_columns.update(map(self._output_column, indexes))

    def _start_section(self) -> None:
        detected = self._table.detected
        self._decimal_marks = _DECIMAL_MARKS.get(detected.delimiter or "", ".,")
        columns = range(self._width) if detected.traits.is_typed_by_excel else ()
        self._number_columns = {
            index for index in columns if not self._plan.holds_identifiers(index)
        }

    def _as_number(self, index: int, cell: Cell) -> Cell | Decimal:
        """Turn a text file's cell into a number, if Excel can show that as it was written."""
        if index not in self._number_columns or not isinstance(cell, str):
            return cell
        number = _NUMBER.fullmatch(cell)
        if number and (number["mark"] or "") in self._decimal_marks:
            return Decimal(cell.replace(",", "."))
        return cell

    def _write_header(self, cells: Sequence[Cell], is_hidden: bool = False) -> None:
        self._hide_columns(len(cells))
        headings = self._insert_added(cells, added_headings())
        if self._sheet.is_later:  # only a sheet's first header is frozen
            styles = dict.fromkeys(range(len(headings)), "header")
            self._worksheet.add_row(headings, styles, hidden=is_hidden)
        else:
            self._worksheet.add_header(headings, is_hidden)

    def _write_row(self, row: RowVerdict, added: Annotation) -> None:
        self._caveats[added.caveats] = None
        cells: Sequence[Cell | Decimal] = row.cells
        if self._number_columns:
            cells = list(starmap(self._as_number, enumerate(row.cells)))

        sheet = self._sheet.sheet
        formats = sheet.appearance.number_formats(row.row, row.cells)
        self._hide_columns(len(cells))
        self._worksheet.add_row(
            self._insert_added(cells, added.cells),
            styles=dict(enumerate(added.styles, self._width)),
            fit=row.row >= self._sheet.header_rows.start,  # a title must not widen a column
            formats={self._output_column(index): code for index, code in formats.items()},
            hidden=sheet.is_row_hidden(row.row),
        )

    def finish(self, summaries: Sequence[Summary]) -> None:
        self._worksheet = self._book.add_sheet(text("report.summary"))
        for summary in summaries:
            self._write_summary(summary)
        caveats = dict.fromkeys(chain(*self._caveats))
        self._write_lines([*caveats, text("report.disclaimer")], "wrapped")

    def _write_summary(self, summary: Summary) -> None:
        sheet = self._worksheet
        self._write_lines([summary.label], "bold")
        self._write_lines(summary.detection(), "wrapped")

        sheet.add_row([text("report.all-rows"), summary.rows.total()], {0: "bold", 1: "bold"})
        for status, count in status_counts(summary):
            sheet.add_row([status.text, count], {0: status.status or "plain"})

        if places := self._hidden_places(summary):
            summary.notes.append(message("tabular.hidden-kept-in-report", places=places))
        self._write_lines(summary.remarks(), "bold")
        if summary.spellings:
            self._write_lines([text("erp.spellings")], "bold")
            self._write_lines(summary.spelling_lines(_MOST_SPELLINGS_LISTED), "wrapped")
        sheet.add_row([])

    def _write_lines(self, lines: Iterable[str], style: str) -> None:
        for line in lines:
            self._worksheet.add_row([line], {0: style})

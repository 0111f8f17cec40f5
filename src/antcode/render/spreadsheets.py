"""The user's own table with the verdicts beside it, as CSV or xlsx."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import chain, starmap
from pathlib import PurePath
from typing import IO

from antcode.erp import RowVerdict, Summary
from antcode.erp.report import Report
from antcode.erp.rows import MergedCodes
from antcode.layout.plan import Plan
from antcode.messages import text
from antcode.tabular import Cell, Table, XlsxWriter, column_letter
from antcode.tabular.writers import CsvWriter
from antcode.views.check_columns import Annotation, Annotator, added_headings
from antcode.views.check_summary import origin, status_counts

_MOST_SPELLINGS_LISTED = 1_000
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,9})(?:([.,])[0-9]{1,5})?")


class _AnnotatedReport(Report):
    """The added columns stand after the table's own. A later row's surplus cells follow the added ones."""

    needs_every_row = True
    _width = 0

    def start_section(self, table: Table, plan: Plan) -> None:
        sheet = plan.section
        self._table, self._plan, self._sheet = table, plan, sheet
        width = max([sheet.width, *(len(row.cells) for row in sheet.preamble)])
        self._merged = MergedCodes()
        if sheet.is_later:
            self._width = max(self._width, width)
        else:
            self._width, self._is_started = width, False
            self._annotated = Annotator(self.norms).annotate
        self._start_section()

    def add(self, rows: Sequence[RowVerdict]) -> None:
        header_rows = self._sheet.header_rows
        for row in map(self._merged.repeated_in, rows):
            if not self._is_started:
                self._is_started = True
                self._start_table()
                if not header_rows:
                    self._write_header(
                        self._sheet.header or [column_letter(index) for index in range(self._width)]
                    )
            if row.row != header_rows.stop - 1:
                self._write_row(row, self._annotated(row))
            elif (
                row.findings
            ):  # the header holds a code: it keeps its verdict, and gets a header of its own
                self._write_row(row, self._annotated(row))
                self._write_header(self._sheet.header)
            else:
                self._write_header(row.cells)

    def _laid_out(
        self, cells: Sequence[Cell | Decimal], added: Sequence[str]
    ) -> list[Cell | Decimal]:
        if len(cells) == self._width:
            return [*cells, *added]
        return [
            *cells[: self._width],
            *[""] * (self._width - len(cells)),
            *added,
            *cells[self._width :],
        ]

    def _start_table(self) -> None:
        pass

    def _start_section(self) -> None:
        pass

    def _write_header(self, cells: Sequence[Cell]) -> None:
        raise NotImplementedError

    def _write_row(self, row: RowVerdict, added: Annotation) -> None:
        raise NotImplementedError


class CsvReport(_AnnotatedReport):
    """Sheets and files follow one another, so where there may be several, a last column says where a row is from."""

    def __init__(self, file: IO[bytes], has_several_files: bool) -> None:
        self._writer, self._has_several_files = CsvWriter(file), has_several_files

    def _origin(self, words: str) -> list[str]:
        return [words] if self._has_several_files or self._sheet.name else []

    def _write_header(self, cells: Sequence[Cell]) -> None:
        self._writer.add_row(
            self._laid_out(cells, [*added_headings(), *self._origin(text("report.row"))])
        )

    def _write_row(self, row: RowVerdict, added: Annotation) -> None:
        place = self._origin(origin(row, self._has_several_files))
        self._writer.add_row(self._laid_out(row.cells, [*added.cells, *place]))


class XlsxReport(_AnnotatedReport):
    def __init__(self, book: XlsxWriter) -> None:
        self._book = book
        self._caveats: dict[tuple[str, ...], None] = {}

    def _start_table(self) -> None:
        stem = PurePath(self._table.name or "").stem.strip("-")
        self._out = self._book.add_sheet(self._sheet.name or stem or text("report.rows"))

    def _start_section(self) -> None:
        detected = self._table.detected
        self._decimal_marks = {";": ",", ",": "."}.get(detected.delimiter or "", ".,")
        self._number_columns = {
            index
            for index in range(self._width if detected.traits.is_typed_by_excel else 0)
            if not self._plan.holds_identifiers(index)
        }

    def _typed(self, index: int, cell: Cell) -> Cell | Decimal:
        """A text file's number as a number, if Excel can show it as it was written."""
        number = (
            _NUMBER.fullmatch(cell)
            if index in self._number_columns and isinstance(cell, str)
            else None
        )
        return (
            Decimal(number[0].replace(",", "."))
            if number and (number[1] or "") in self._decimal_marks
            else cell
        )

    def _write_header(self, cells: Sequence[Cell]) -> None:
        headings = self._laid_out(cells, added_headings())
        if self._sheet.is_later:  # only a sheet's first header is frozen
            self._out.add_row(headings, dict.fromkeys(range(len(headings)), "header"))
        else:
            self._out.add_header(headings)

    def _write_row(self, row: RowVerdict, added: Annotation) -> None:
        self._caveats[added.caveats] = None
        styles = _by_column(added.styles, self._width)
        cells = (
            list(starmap(self._typed, enumerate(row.cells))) if self._number_columns else row.cells
        )
        self._out.add_row(
            self._laid_out(cells, added.cells), styles, fit=row.row >= self._sheet.header_rows.start
        )

    def finish(self, summaries: Sequence[Summary]) -> None:
        out = self._out = self._book.add_sheet(text("report.summary"))
        for summary in summaries:
            out.add_row([summary.label], {0: "bold"})
            self._write_lines(summary.detection(), "wrapped")
            out.add_row([text("report.all-rows"), summary.rows.total()], {0: "bold", 1: "bold"})
            for status, count in status_counts(summary):
                out.add_row([status.text, count], {0: status.status or "plain"})
            self._write_lines(summary.remarks(), "bold")
            if summary.spellings:
                out.add_row([text("erp.spellings")], {0: "bold"})
                self._write_lines(summary.spelling_lines(_MOST_SPELLINGS_LISTED), "wrapped")
            out.add_row([])
        self._write_lines(
            [*dict.fromkeys(chain(*self._caveats)), text("report.disclaimer")], "wrapped"
        )

    def _write_lines(self, lines: Iterable[str], style: str) -> None:
        for line in lines:
            self._out.add_row([line], {0: style})


@lru_cache(maxsize=256)
def _by_column(styles: Sequence[str], first: int) -> dict[int, str]:
    return dict(enumerate(styles, first))

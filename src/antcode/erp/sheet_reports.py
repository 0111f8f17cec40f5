"""The user's own table with the verdicts beside it, as CSV or xlsx."""

import re
from collections.abc import Sequence
from decimal import Decimal
from pathlib import PurePath
from typing import IO, NamedTuple

from antcode.erp.describe import has_warning, limit_headings, problem_texts, requirement
from antcode.erp.report import Report
from antcode.erp.rows import RowStatus, RowVerdict, place_name, status_name
from antcode.erp.summary import Summary
from antcode.messages import text
from antcode.tabular import Cell, Sheet, Table, XlsxWriter, column_letter, heading_key
from antcode.tabular.writers import CsvWriter, XlsxSheet

STYLES = {RowStatus.VALID: "good", RowStatus.REPAIRED: "doubtful", RowStatus.INVALID: "bad"}

_MOST_CACHED_ROWS = 5_000
_LONGEST_CACHED_TEXT = 200
_LONGEST_ADDED_CELL = 8_000
_MOST_SPELLINGS_LISTED = 1_000
_IDENTIFIER = re.compile(r"артикул|код|номер|инн|телефон|sku|code|article|number|phone|\b(?:id|ид|ean)\b")
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,9})(?:([.,])[0-9]{1,5})?")


def _added_headings() -> list[str]:
    names = [text(f"report.{name}") for name in ("status", "designation", "problem", "suggestion")]
    return [*names, *(text("report.required", parameter=name) for name in limit_headings()), text("report.basis")]


class _Annotation(NamedTuple):
    cells: list[str]
    has_warning: bool = False
    caveats: Sequence[str] = ()


_BLANK = _Annotation([""] * 8)


def _annotation(row: RowVerdict) -> _Annotation:
    """With several codes in a row, each entry says which code it is about."""
    verdicts = list({(found.verdict.text, found.verdict.problems): found.verdict for found in row.findings}.values())
    codes = {verdict.designation: requirement(verdict.designation) for verdict in verdicts if verdict.designation}
    are_several = len(codes) + sum(not verdict.designation for verdict in verdicts) > 1

    def about(code: object, words: str, label: bool = are_several) -> str:
        return f"{code}: {words}" if label and words else words

    columns = [
        [status_name(row.status)],
        [str(code) for code in codes],
        [about(verdict.text, "; ".join(problem_texts(verdict)), len(verdicts) > 1) for verdict in verdicts],
        [about(verdict.text, " | ".join(verdict.suggestions)) for verdict in verdicts],
        *([about(code, required.limits[index]) for code, required in codes.items()] for index in range(3)),
        [about(code, required.basis) for code, required in codes.items()],
    ]
    cells = [" | ".join(filter(None, entries)) for entries in columns]
    return _Annotation(
        [cell if len(cell) <= _LONGEST_ADDED_CELL else cell[:_LONGEST_ADDED_CELL] + "…" for cell in cells],
        any(has_warning(verdict) for verdict in verdicts if verdict.designation),
        [caveat for required in codes.values() for caveat in required.caveats],
    )


class _AnnotatedReport(Report):
    """The added columns stand after the table's own. A later row's surplus cells follow the added ones."""

    needs_every_row = True

    def start_sheet(self, table: Table, sheet: Sheet) -> None:
        self._table, self._sheet = table, sheet
        self._width = max([len(sheet.header), *sheet.first_widths, *(len(row.cells) for row in sheet.preamble)])
        self._is_started = False
        self._known: dict[tuple[object, ...], _Annotation] = {}

    def add(self, rows: Sequence[RowVerdict]) -> None:
        header_rows = self._sheet.header_rows
        for row in rows:
            if not self._is_started:
                self._is_started = True
                self._start_table()
                if not header_rows:
                    self._write_header(self._sheet.header or [column_letter(index) for index in range(self._width)])
            if row.row != header_rows.stop - 1:
                self._write_row(row, self._annotated(row))
            elif row.findings:  # the header holds a code: it keeps its verdict, and gets a header of its own
                self._write_row(row, self._annotated(row))
                self._write_header(self._sheet.header)
            else:
                self._write_header(row.cells)

    def _annotated(self, row: RowVerdict) -> _Annotation:
        if not row.findings and (row.status is RowStatus.HEADING or all(cell == "" for cell in row.cells)):
            return _BLANK
        key = tuple([(found.verdict.text, found.verdict.problems) for found in row.findings])
        if (annotation := self._known.get(key)) is None:
            annotation = _annotation(row)
            if len(self._known) >= _MOST_CACHED_ROWS:
                self._known.clear()
            if sum(len(written) for written, _ in key) <= _LONGEST_CACHED_TEXT:
                self._known[key] = annotation
        return annotation

    def _laid_out(self, cells: Sequence[Cell | Decimal], added: Sequence[str]) -> list[Cell | Decimal]:
        return [*cells[: self._width], *[""] * (self._width - len(cells)), *added, *cells[self._width :]]

    def _start_table(self) -> None:
        pass

    def _write_header(self, cells: Sequence[Cell]) -> None:
        raise NotImplementedError

    def _write_row(self, row: RowVerdict, added: _Annotation) -> None:
        raise NotImplementedError


class CsvReport(_AnnotatedReport):
    """Sheets and files follow one another, so where there may be several, a last column says where a row is from."""

    def __init__(self, file: IO[bytes], has_several_files: bool) -> None:
        self._writer, self._has_several_files = CsvWriter(file), has_several_files

    def _origin(self, words: str) -> list[str]:
        return [words] if self._has_several_files or self._sheet.name else []

    def _write_header(self, cells: Sequence[Cell]) -> None:
        self._writer.add_row(self._laid_out(cells, [*_added_headings(), *self._origin(text("report.row"))]))

    def _write_row(self, row: RowVerdict, added: _Annotation) -> None:
        origin = (f"{row.file}: " if self._has_several_files else "") + place_name(row.sheet, row.row)
        self._writer.add_row(self._laid_out(row.cells, [*added.cells, *self._origin(origin)]))


class XlsxReport(_AnnotatedReport):
    def __init__(self, book: XlsxWriter) -> None:
        self._book = book
        self._caveats: dict[str, None] = {}

    def _start_table(self) -> None:
        stem = PurePath(self._table.name or "").stem.strip("-")
        self._out = self._book.add_sheet(self._sheet.name or stem or text("report.rows"))
        detected = self._table.detected
        self._decimal_marks = {";": ",", ",": "."}.get(detected.delimiter or "", ".,")
        self._number_columns = {
            index
            for index in range(self._width if detected.format in ("csv", "html") else 0)
            if not _IDENTIFIER.search(heading_key(self._sheet.column_name(index)))
        }

    def _typed(self, index: int, cell: Cell) -> Cell | Decimal:
        """A text file's number as a number, if Excel can show it as it was written."""
        number = _NUMBER.fullmatch(cell) if index in self._number_columns and isinstance(cell, str) else None
        return Decimal(number[0].replace(",", ".")) if number and (number[1] or "") in self._decimal_marks else cell

    def _write_header(self, cells: Sequence[Cell]) -> None:
        self._out.add_header(self._laid_out(cells, _added_headings()))

    def _write_row(self, row: RowVerdict, added: _Annotation) -> None:
        # Wrapped, or the next cell would hide a limit's last words: "inferred", or the scope of Order 153.
        styles = {self._width + index: "wrapped" for index, words in enumerate(added.cells[:-1]) if words}
        if row.findings:
            styles[self._width] = STYLES[row.status]
        if added.has_warning:
            styles[self._width + 2] = "doubtful"
        self._caveats |= dict.fromkeys(added.caveats)
        cells = [self._typed(index, cell) for index, cell in enumerate(row.cells)]
        self._out.add_row(self._laid_out(cells, added.cells), styles, fit=row.row >= self._sheet.header_rows.start)

    def finish(self, summaries: Sequence[Summary]) -> None:
        out = self._book.add_sheet(text("report.summary"))
        for summary in summaries:
            _write_summary(out, summary)
        for note in [*self._caveats, text("report.disclaimer")]:
            out.add_row([note], {0: "wrapped"})


def _write_summary(out: XlsxSheet, summary: Summary) -> None:
    out.add_row([summary.label], {0: "bold"})
    for line in summary.detection():
        out.add_row([line], {0: "wrapped"})
    out.add_row([text("report.all-rows"), summary.rows.total()], {0: "bold", 1: "bold"})
    for status in RowStatus:
        out.add_row([status_name(status), summary.rows[status]], {0: STYLES.get(status, "plain")})
    for line in summary.remarks():
        out.add_row([line], {0: "bold"})
    if spellings := list(summary.spelling_lines(_MOST_SPELLINGS_LISTED)):
        out.add_row([text("erp.spellings")], {0: "bold"})
        for line in spellings:
            out.add_row([line], {0: "wrapped"})
    out.add_row([])

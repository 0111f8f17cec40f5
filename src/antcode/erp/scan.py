"""Walking through a table and giving each row its verdict."""

from collections.abc import Iterable, Iterator, Sequence

from antcode.erp.judge import NOTHING, Judge, hints_for
from antcode.erp.rows import Finding, RowStatus, RowVerdict, place_name
from antcode.erp.summary import MOST_HEADERS_LISTED, SheetSummary, Summary
from antcode.erp.unread import UnreadCells
from antcode.grammar import which_may_hold_codes
from antcode.messages import message
from antcode.problems import InputError, printable
from antcode.tabular import Sheet, Source, Table, cell_text, open_table
from antcode.tabular.sheets import Batch

_MOST_HEADINGS_LISTED = 60


def check_rows(
    source: Source,
    *,
    column: str | None = None,
    require: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    only_codes: bool = False,
    summary: Summary | None = None,
) -> Iterator[RowVerdict]:
    """A verdict for every row of `source`, as it is read; with `only_codes`, just for the rows that hold one.

    `source` is a path, "-", a file object, a DataFrame, or an iterable of sequences, mappings or strings.
    All columns are searched unless `column` gives a heading, letter or number; with `require`, each non-empty
    cell there must hold a code. `summary` is filled in on the way. A source that cannot be read raises
    `InputError` during the iteration.
    """
    with open_table(
        source, encoding=encoding, delimiter=delimiter, sheet=sheet, hints=hints_for(column)
    ) as table:
        for _, batches in Scan(table, column, require, only_codes, summary or Summary()).sheets():
            for rows in batches:
                yield from rows


def listed_headings(headings: Iterable[str]) -> str:
    """One with a comma is quoted, or it would look like several."""
    distinct = list(dict.fromkeys(headings))[:_MOST_HEADINGS_LISTED]
    return printable(", ".join(f'"{name}"' if "," in name else name for name in distinct)) or "-"


class Scan:
    """One pass over an open table."""

    def __init__(
        self, table: Table, column: str | None, require: bool, only_codes: bool, summary: Summary
    ) -> None:
        if require and column is None:
            raise InputError(message("erp.require-needs-column"))
        self.table, self.summary = table, summary
        self._column, self._require, self._only_codes = column, require, only_codes
        summary.file, summary.detected = table.name, table.detected
        self._unread = UnreadCells(summary)
        self._deleted = 0
        self._last: tuple[Sequence[str], Judge] | None = None

    def judge_for(self, sheet: Sheet) -> Judge:
        if not (sheet.is_later_section and self._last and self._last[0] == sheet.header):
            columns = None if self._column is None else sheet.columns_named(self._column)
            # Under a header that lacks the column, the codes may stand anywhere.
            columns = columns or None if sheet.is_later_section else columns
            self._last = sheet.header, Judge(sheet, self.table.detected, columns, self._require)
        return self._last[1]

    def sheets(self) -> Iterator[tuple[Sheet, Iterator[list[RowVerdict]]]]:
        """Each sheet, or each section of one, with its verdicts, a batch at a time."""
        has_column, headings, notes = False, dict[str, None](), self.summary.notes
        for sheet in self.table.sheets():
            about = SheetSummary(sheet.name, sheet.hidden, sheet.header_rows, bool(sheet.header))
            self.summary.sheets.append(about)
            is_unsearched, all_searched = False, list[int]()
            for section in self.table.sections(sheet):
                judge = self.judge_for(section)
                has_column |= bool(judge.columns)
                if self._column is not None and not judge.columns:
                    width = max([len(section.header), *section.first_widths])
                    if len(headings) < _MOST_HEADINGS_LISTED:
                        headings |= dict.fromkeys(map(section.column_name, range(width)))
                    is_unsearched |= bool(width) and judge.columns == []
                    all_searched = all_searched or (
                        [section.header_rows.start] if judge.columns is None else []
                    )
                if section.is_later_section and len(about.later_headers) <= MOST_HEADERS_LISTED:
                    about.later_headers.append(section.header_rows.start)
                yield section, self._verdicts(section, judge)
            about.hidden = sheet.hidden  # a format may say so after the rows
            if is_unsearched:
                key = "erp.not-searched/top" if about.later_headers else "erp.not-searched"
                row = next(iter(about.later_headers), 0)
                notes.append(
                    message(
                        key,
                        sheet=sheet.name or "",
                        column=self._column,
                        row=place_name(sheet.name, row),
                    )
                )
            elif sheet.is_outside:
                notes.append(message("erp.outside", sheet=sheet.name))
            for row in all_searched:
                notes.append(
                    message(
                        "erp.all-searched", row=place_name(sheet.name, row), column=self._column
                    )
                )
        if self._column is not None and not has_column:
            listed = listed_headings(headings)
            raise InputError(
                message(
                    "erp.no-column", file=self.summary.label, column=self._column, columns=listed
                )
            )
        if self._deleted:
            notes.append(message("erp.deleted", count=self._deleted))
        notes += self._unread.notes()
        self.summary.notes += self.table.notes
        if self.table.ends_abruptly:
            self.summary.notes.append(message("erp.ends-abruptly"))

    def _verdicts(self, sheet: Sheet, judge: Judge) -> Iterator[list[RowVerdict]]:
        headings = []
        for number, cells in sheet.preamble:
            status, findings = judge.judge(cells, "|".join(map(cell_text, cells)), is_heading=True)
            status = status if findings else RowStatus.HEADING
            headings.append(
                RowVerdict(self.table.name, sheet.name, number, status, findings, cells)
            )
        self.summary.count(headings)
        if sheet.preamble:
            titles = Batch(
                sheet.preamble[0].number,
                [row.cells for row in sheet.preamble],
                sheet.preamble_texts,
            )
            self._unread.find(sheet, titles, [])
        yield [row for row in headings if row.findings or not self._only_codes]
        is_dense = False
        for batch in sheet.batches:
            # Where most rows hold a code, the quick test of a whole row only adds to the work.
            suspects = None if is_dense or judge.require else self._suspects(batch)
            rows = self._judged(sheet, judge, batch, suspects)
            is_dense = len(rows) > 0.9 * len(batch.rows)
            self.summary.count(rows)
            if unread := self._unread.find(sheet, batch, judge.columns):
                rows = self._with_unread(sheet, batch, rows, unread)
            self.summary.count_without_codes(len(batch.rows) - len(rows))
            if sheet.is_deleted:
                self._deleted += sum(sheet.is_deleted(row.cells) for row in rows)
            yield rows if self._only_codes else self._with_the_rest(sheet, batch, rows)

    def _with_unread(
        self, sheet: Sheet, batch: Batch, rows: list[RowVerdict], unread: dict[int, list[Finding]]
    ) -> list[RowVerdict]:
        with_codes = {row.row for row in rows}
        added = [
            RowVerdict(
                self.table.name,
                sheet.name,
                number,
                RowStatus.INVALID,
                found,
                batch.rows[number - batch.first],
            )
            for number, found in unread.items()
            if number not in with_codes
        ]
        self.summary.count(added)
        return sorted([*rows, *added], key=lambda row: row.row)

    def _suspects(self, batch: Batch) -> list[int]:
        texts, mark = batch.texts, self.table.detected.delimiter
        if (
            mark and mark.isspace()
        ):  # as a space, it would join a cell's end to the next cell's first word
            texts = [line.replace(mark, "|") for line in texts]
        return which_may_hold_codes(texts)

    def _judged(
        self, sheet: Sheet, judge: Judge, batch: Batch, suspects: list[int] | None
    ) -> list[RowVerdict]:
        """The rows with a code, among the suspects or (None) among all."""
        file, name, (first, rows, texts, _) = self.table.name, sheet.name, batch
        if suspects is None:
            indexes, rows = list(range(len(rows))), list(rows)
        else:
            indexes, rows, texts = (
                suspects,
                [rows[index] for index in suspects],
                [texts[index] for index in suspects],
            )
        return [
            tuple.__new__(
                RowVerdict, (file, name, first + index, status, findings, cells)
            )  # half a call's time
            for index, (status, findings), cells in zip(
                indexes, judge.judge_rows(rows, texts), rows, strict=True
            )
            if findings
        ]

    def _with_the_rest(
        self, sheet: Sheet, batch: Batch, with_codes: Sequence[RowVerdict]
    ) -> list[RowVerdict]:
        judged = {row.row: row for row in with_codes}
        return [
            judged.get(number) or RowVerdict(self.table.name, sheet.name, number, *NOTHING, cells)
            for number, cells in enumerate(batch.rows, batch.first)
        ]

"""Walk through a table once, and give each row its verdict."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import attrs

from antcode.erp.row_checker import RowChecker
from antcode.erp.rows import Finding, RowStatus, RowVerdict, place_name, worst_status
from antcode.erp.stored_products import StoredProducts, load_stored_products
from antcode.erp.summary import MOST_HEADERS_LISTED, SheetSummary, Summary, UncodedRow
from antcode.erp.unknown_cells import UnknownCellCounter, rows_with_unknown, unknown_codes
from antcode.layout.clues import Choices
from antcode.layout.contents import antenna_named_in, may_name_antenna, rows_to_search
from antcode.layout.explanation import Explanation
from antcode.layout.plan import Plan, plan_sheet
from antcode.messages import message
from antcode.options.jobs import CheckOptions, ReadingOptions, ScanOptions
from antcode.problems import InputError, printable
from antcode.tabular import Cell, Sheet, Source, Table, cell_text, open_table
from antcode.tabular.sheets import Batch

_MOST_HEADINGS_LISTED = 60

# A section's plan, and the verdicts on its rows a batch at a time.
ScannedSection = tuple[Plan, Iterator[list[RowVerdict]]]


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
    explain: bool = False,
    catalogue: str | os.PathLike[str] | None = None,
) -> Iterator[RowVerdict]:
    """Yield a verdict for every row of `source` as it is read, or `only_codes`: the rows with one.

    `source` is a path, "-", a file object, a DataFrame, or an iterable of sequences, mappings or
    strings. All columns are searched unless `column` gives a heading, a letter or a number. With
    `require`, each filled cell of that column must hold a code. `summary` is filled in on the way,
    and with `explain` its `plan` says what each column was taken for. `catalogue` is the path
    of a catalogue: a valid code that it lacks gets the warning ``not-in-catalogue``.

    >>> rows = antcode.erp.check_rows(["Антенна АТП-6.1", "Кабель", "АТКГ-9.1.21-60.1"])
    >>> [str(row.status) for row in rows]
    ['valid', 'no_code', 'invalid']

    A source that cannot be read raises `InputError` during the iteration.
    """
    options = CheckOptions(
        column=column,
        require=require,
        encoding=encoding,
        delimiter=delimiter,
        sheet=sheet,
        explain=explain,
        catalogue=catalogue,
    )
    choices = Choices.of_codes(options.column)
    stored = None if catalogue is None else load_stored_products(catalogue)
    with open_scan(
        source, options, choices, summary=summary, only_codes=only_codes, stored=stored
    ) as scan:
        for _, batches in scan.sections():
            for rows in batches:
                yield from rows


@contextmanager
def open_scan(
    source: Source,
    options: ScanOptions,
    choices: Choices,
    *,
    summary: Summary | None = None,
    only_codes: bool = False,
    trusts_exports: bool = False,
    stored: StoredProducts | None = None,
) -> Iterator["Scan"]:
    """Open a source as the options say, and yield the scan of it. Check and import start here."""
    with open_table(source, hints=choices.hints(), **options.keywords_of(ReadingOptions)) as table:
        yield Scan(
            table, choices, summary or Summary(), options, only_codes, trusts_exports, stored
        )


def listed_headings(headings: Iterable[str]) -> str:
    """List headings for a message. One with a comma is quoted, or it would look like several."""
    distinct = list(dict.fromkeys(headings))[:_MOST_HEADINGS_LISTED]
    return printable(", ".join(f'"{name}"' if "," in name else name for name in distinct)) or "-"


@attrs.define
class Scan:
    """One pass over an open table, which fills in `summary`.

    `only_codes` is as for `check_rows`. With `trusts_exports`, only the `designation` column of
    the catalogue's own export is read: a name may mention another code. Codes are compared with
    the `stored` products, if those are given.
    """

    table: Table
    choices: Choices
    summary: Summary
    options: ScanOptions = attrs.Factory(ScanOptions)
    only_codes: bool = False
    trusts_exports: bool = False
    stored: StoredProducts | None = None
    _unknown: UnknownCellCounter = attrs.field(factory=UnknownCellCounter, init=False)
    _explanation: Explanation = attrs.field(factory=Explanation, init=False)
    _deleted_rows: int = attrs.field(default=0, init=False)

    def __attrs_post_init__(self) -> None:
        if self.options.require and self.choices.designation is None:
            raise InputError(message("erp.require-needs-column"))
        self.summary.file = self.table.name
        self.summary.detected = self.table.detected

    def sections(self) -> Iterator[ScannedSection]:
        """Yield each section of each sheet. Read its verdicts before taking the next."""
        column_notes = _ChosenColumnNotes(self.choices.designation, self.summary)
        for sheet in self.table.sheets():
            for plan, batches in self._sheet_sections(sheet):
                column_notes.add(plan)
                yield plan, batches
            column_notes.end_sheet(sheet)
        column_notes.end_file()
        self._finish_summary()

    def _sheet_sections(self, sheet: Sheet) -> Iterator[ScannedSection]:
        checker = None
        for plan in plan_sheet(sheet, self.table.detected, self.choices):
            require = self.options.require
            if self.trusts_exports and plan.tables[0].is_export and not self.choices.designation:
                plan = attrs.evolve(plan, searched=[plan.section.header.index("designation")])
                require = True
            if checker is None or not plan.is_next_page:
                checker = RowChecker(plan, self.table.detected, require)
            checker.plan = plan
            self._summarise_section(plan)
            yield plan, self._verdicts(plan, checker)
        self.summary.sheets[-1].hidden = sheet.hidden  # a format may say so only after the rows
        self._explanation.end_sheet()

    def _summarise_section(self, plan: Plan) -> None:
        section = plan.section
        if not section.is_later:
            self.summary.sheets.append(
                SheetSummary(
                    section.name, section.hidden, section.header_rows, bool(section.header)
                )
            )
        elif len(later := self.summary.sheets[-1].later_headers) <= MOST_HEADERS_LISTED:
            later.append(section.header_rows.start)
        if self.options.explain:
            self._explanation.add(plan)

    def _finish_summary(self) -> None:
        summary = self.summary
        if self._deleted_rows:
            summary.notes.append(message("erp.deleted", count=self._deleted_rows))
        summary.unread_cells = self._unknown.counts.total()
        summary.notes += [*self._unknown.notes(), *self.table.notes]
        if self.table.ends_abruptly:
            summary.notes.append(message("erp.ends-abruptly"))
        summary.plan = self._explanation.columns
        if self._explanation.is_cut_short:
            summary.notes.append(message("layout.cut-short"))

    def _verdicts(self, plan: Plan, checker: RowChecker) -> Iterator[list[RowVerdict]]:
        with self.table.naming_errors():
            yield self._check_preamble(plan, checker)
            for batch in plan.section.batches:
                rows = self._check_batch(plan, checker, batch)
                self.summary.count(rows)
                self.summary.count_without_codes(len(batch.texts) - len(rows))
                yield rows if self.only_codes else self._with_other_rows(plan, batch, rows)
        self.summary.codes_in_addresses += checker.in_addresses
        checker.in_addresses = 0

    def _check_preamble(self, plan: Plan, checker: RowChecker) -> list[RowVerdict]:
        """Check the titles and the header: a code may stand there too."""
        preamble = plan.section.preamble
        texts = ["|".join(map(cell_text, row.cells)) for row in preamble]
        found = checker.check([row.cells for row in preamble], texts, are_headings=True)
        rows = []
        for (number, cells), findings in zip(preamble, found, strict=True):
            row = self._row_verdict(plan, number, cells, findings)
            rows.append(row if findings else row._replace(status=RowStatus.HEADING))
            self._unknown.count(plan.section.name, number, cells)
        self.summary.count(rows)
        return [row for row in rows if row.findings or not self.only_codes]

    def _check_batch(self, plan: Plan, checker: RowChecker, batch: Batch) -> list[RowVerdict]:
        """Return the verdicts on those of the batch's rows that have a finding."""
        if checker.require:
            indexes: Sequence[int] = range(len(batch.texts))
        else:
            indexes = rows_to_search(batch, self.table.detected)

        searched = batch.rows_at(indexes)
        found = checker.check(searched, [batch.texts[index] for index in indexes])
        rows = {
            index: self._row_verdict(plan, batch.first + index, cells, findings)
            for index, cells, findings in zip(indexes, searched, found, strict=True)
            if findings
        }

        for index in rows_with_unknown(batch):
            cells = batch.rows[index]
            self._unknown.count(plan.section.name, batch.first + index, cells)
            if index not in rows and (findings := unknown_codes(plan, cells)):
                rows[index] = self._row_verdict(plan, batch.first + index, cells, findings)

        others = [index for index in range(len(batch.texts)) if index not in rows]
        if may_name_antenna("".join([batch.texts[index] for index in others])):
            for index in others:
                if may_name_antenna(batch.texts[index]):
                    self._note_if_uncoded(plan, batch.first + index, batch.rows[index])

        if plan.has_deletion_marks:
            self._deleted_rows += sum(plan.is_deleted(row.cells) for row in rows.values())
        return [rows[index] for index in sorted(rows)]

    def _note_if_uncoded(self, plan: Plan, number: int, cells: Sequence[Cell]) -> None:
        """Count a row with no code apart, if it names an antenna."""
        index = antenna_named_in(cells)
        if index is not None and plan.searched != []:
            product = plan.shown_product(number, cells, index)
            is_hidden = plan.section.sheet.is_cell_hidden(number, index)
            text = "" if is_hidden else cell_text(cells[index]).strip()
            self.summary.add_uncoded(UncodedRow(plan.section.name, number, product, text))

    def _with_other_rows(
        self, plan: Plan, batch: Batch, with_findings: Sequence[RowVerdict]
    ) -> list[RowVerdict]:
        judged = {row.row: row for row in with_findings}
        return [
            judged.get(number) or self._row_verdict(plan, number, cells, ())
            for number, cells in enumerate(batch.rows, batch.first)
        ]

    def _row_verdict(
        self, plan: Plan, number: int, cells: Sequence[Cell], findings: Sequence[Finding]
    ) -> RowVerdict:
        if self.stored:
            findings = [
                self.stored.compare(finding, _sku_of(plan, cells, finding, findings))
                for finding in findings
            ]
        status = worst_status(findings)
        return RowVerdict(self.table.name, plan.section.name, number, status, findings, cells)


def _sku_of(
    plan: Plan, cells: Sequence[Cell], finding: Finding, findings: Sequence[Finding]
) -> str:
    """Return the SKU that a code stands for: none for an analogue beside the product's own code."""
    column = finding.column_index
    is_mention = (
        len(findings) > 1
        and not plan.identifies_product(column)
        and any(
            plan.identifies_product(other.column_index)
            and plan.table_at(other.column_index) is plan.table_at(column)
            for other in findings
        )
    )
    return "" if is_mention else plan.sku_at(cells, column)


class _ChosenColumnNotes:
    """Tells the user where the column that they chose is missing, and what was done there."""

    def __init__(self, column: str | None, summary: Summary) -> None:
        self._column = column
        self._summary = summary
        self._is_found = False
        self._headings: dict[str, None] = {}  # of the sections that lack it
        self._is_sheet_unsearched = False
        self._all_searched_from: int | None = None  # the first later header that lacks it

    def add(self, plan: Plan) -> None:
        self._is_found |= bool(plan.searched)
        if self._column is None or plan.searched:
            return
        section = plan.section
        if len(self._headings) < _MOST_HEADINGS_LISTED:
            self._headings |= dict.fromkeys(map(section.column_name, range(section.width)))
        if plan.searched is None:
            self._all_searched_from = self._all_searched_from or section.header_rows.start
        elif section.width:
            self._is_sheet_unsearched = True

    def end_sheet(self, sheet: Sheet) -> None:
        notes = self._summary.notes
        if self._is_sheet_unsearched:
            later_headers = self._summary.sheets[-1].later_headers
            key = "erp.not-searched/top" if later_headers else "erp.not-searched"
            row = place_name(sheet.name, later_headers[0] if later_headers else 0)
            notes.append(message(key, sheet=sheet.name or "", column=self._column, row=row))
        elif sheet.is_outside:
            notes.append(message("erp.outside", sheet=sheet.name))
        if self._all_searched_from:
            row = place_name(sheet.name, self._all_searched_from)
            notes.append(message("erp.all-searched", row=row, column=self._column))
        self._is_sheet_unsearched = False
        self._all_searched_from = None

    def end_file(self) -> None:
        """Raise `InputError` if no table had the column."""
        if self._column is not None and not self._is_found:
            file = self._summary.label
            columns = listed_headings(self._headings)
            raise InputError(
                message("erp.no-column", file=file, column=self._column, columns=columns)
            )

"""Stage one file: hand each row to its table, and refuse a file that lacks what an import needs."""

from collections.abc import Iterable, Sequence
from itertools import chain

import attrs

from antcode.catalogue.importing.import_report import Remark
from antcode.catalogue.importing.row_reader import RowReader
from antcode.catalogue.importing.table_import import ImportContext, TableImport
from antcode.erp import RowVerdict
from antcode.erp.rows import MergedCodes
from antcode.erp.scan import Scan, listed_headings
from antcode.layout.explanation import PlannedColumn
from antcode.layout.plan import Plan
from antcode.layout.table_plan import TablePlan
from antcode.layout.vocabulary import heading_key
from antcode.messages import Arguments, Message, message
from antcode.problems import InputError, Problem, echo, printable

# An import has its own words for these.
_NOTES_OF_CHECK_ONLY = ("erp.deleted", "erp.outside")


class RefusedFileError(InputError):
    """A file that was read cannot be imported. With `explain`, `plan` says how it was taken."""

    plan: tuple[PlannedColumn, ...] = ()


@attrs.define
class _FileFacts:
    """What the finished tables of a file have shown. The fields are as in `TableImport`."""

    has_codes: bool = False
    has_skus: bool = False
    may_be_transposed: bool = False
    damage: Problem | None = None
    unapplied_reference: tuple[int, str] | None = None
    notes: dict[Message, None] = attrs.Factory(dict)

    def add(self, table: TableImport) -> None:
        self.has_skus |= bool(table.table.skus)
        self.may_be_transposed |= table.may_be_transposed
        self.damage = self.damage or table.damage
        self.has_codes |= table.has_codes
        self.unapplied_reference = self.unapplied_reference or table.unapplied_reference()
        self.notes |= dict.fromkeys(table.notes())


class FileImport:
    """Reads a scan into the staging. Where `is_one_of_many`, sheets are named with their file."""

    def __init__(self, scan: Scan, context: ImportContext, is_one_of_many: bool) -> None:
        self._scan = scan
        self._context = context
        self._staging = context.staging
        self._is_one_of_many = is_one_of_many

        self._tables: list[TableImport] = []  # those of the present section
        self._facts = _FileFacts()
        self._last_row = 0
        self._headings: dict[str, None] = {}
        self._unfound_choices = {
            (role, name) for role, names in scan.choices.columns.items() for name in names
        }

    def read(self) -> None:
        """Stage every product. Raise `InputError` if the file as a whole cannot be imported."""
        for plan, batches in self._scan.sections():
            rows = chain.from_iterable(batches)
            if plan.section.sheet.is_outside:
                self._warn_of_codes_outside(plan, rows)
                continue
            if not plan.is_next_page:
                self._start_tables(plan)
            for row in map(MergedCodes().repeated_in, rows):
                self._add_row(plan, row)
        for table in self._tables:
            self._finish(table)

        self._add_plan()
        self._check_file()
        self._add_notes()
        if self._scan.table.ends_abruptly:
            for table in self._tables:
                table.refuse_if_cut_short(self._last_row)

    def _start_tables(self, plan: Plan) -> None:
        for table in self._tables:
            self._finish(table)
        section = plan.section
        if section.sheet.identity is not None:
            self._context.identities.load(section.header[section.sheet.identity])
        titles = self._tables[0].last_titles() if section.is_later else []
        self._tables = [self._start(plan, table, titles) for table in plan.tables]

        self._headings |= dict.fromkeys(map(section.column_name, range(section.width)))
        self._unfound_choices = {
            (role, name) for role, name in self._unfound_choices if not section.columns_named(name)
        }

    def _start(self, plan: Plan, table: TablePlan, titles_above: Sequence[str]) -> TableImport:
        reader = RowReader(table, self._scan.table.detected, self._context.gain_unit)
        sheet_name = self._sheet_name(plan.section.name)
        return TableImport(reader, self._context, sheet_name, plan.code_columns, titles_above)

    def _finish(self, table: TableImport) -> None:
        table.finish()
        self._facts.add(table)
        attributes = set(map(heading_key, table.table.attributes))
        self._unfound_choices = {
            (role, name)
            for role, name in self._unfound_choices
            if heading_key(name) not in attributes
        }

    def _add_row(self, plan: Plan, row: RowVerdict) -> None:
        self._last_row = row.row
        if row.row < plan.section.header_rows.stop:
            self._tables[0].add_title(row.row, row.findings)
            return
        for place, current in enumerate(self._tables):
            span = current.table.span
            if span is None:
                current.add_row(row.row, row.cells, row.findings)
                continue
            cells = current.table.own_cells(row.cells)
            if following := current.table.next_table(row.row, cells):
                self._finish(current)
                self._tables[place] = self._start(plan, following, current.last_titles())
            else:
                findings = [finding for finding in row.findings if finding.column_index in span]
                current.add_row(row.row, cells, findings)

    def _sheet_name(self, name: str | None) -> str | None:
        if not self._is_one_of_many:
            return name
        return f"{self._scan.summary.label} {name or ''}".strip()

    def _warn_of_codes_outside(self, plan: Plan, rows: Iterable[RowVerdict]) -> None:
        for row in rows:
            for finding in row.findings:
                code = printable(finding.verdict.text[:200])
                place = printable(finding.column)
                warning = message("catalogue_import.outside", code=code, place=place)
                sheet_name = self._sheet_name(plan.section.name)
                self._staging.warnings.append(Remark(sheet_name, row.row, "", warning))

    def _check_file(self) -> None:
        """Raise `InputError` if a chosen column or the SKUs are missing, or gains are unclear."""
        facts = self._facts
        if self._unfound_choices:
            role, name = min(self._unfound_choices)
            option = Arguments(f"columns.{role}")
            raise self._refusal("no-column", column=printable(name), option=option)

        if facts.has_codes and not facts.has_skus:
            if facts.damage:
                raise self._refusal("damaged-text", cause=facts.damage._wording)
            variant = "/transposed" if facts.may_be_transposed else ""
            raise self._refusal(f"no-sku-column{variant}")

        if facts.unapplied_reference:
            row, remark = facts.unapplied_reference
            raise self._refusal("reference-apart", row=row, remark=echo(remark, 100))

    def _refusal(self, key: str, **values: object) -> RefusedFileError:
        file = self._scan.summary.label
        columns = listed_headings(self._headings)
        wording = message(f"catalogue_import.{key}", file=file, columns=columns, **values)
        error = RefusedFileError(wording)
        error.plan = tuple(self._staging.plan)
        return error

    def _add_notes(self) -> None:
        summary = self._scan.summary
        notes = self._staging.notes
        notes.append(
            message("catalogue_import.read", file=summary.label, detected=summary.detected)
        )
        notes += self._facts.notes
        for sheet in summary.sheets:
            if sheet.hidden and sheet.columns:
                name = printable(sheet.name or "")
                notes.append(message("catalogue_import.hidden-sheet", sheet=name))
        notes += [note for note in summary.notes if note.key not in _NOTES_OF_CHECK_ONLY]

    def _add_plan(self) -> None:
        """Add this file's columns to the import's plan, and number its tables after the others."""
        plan = self._staging.plan
        tables_before = plan[-1].table if plan else 0
        for column in self._scan.summary.plan:
            table = tables_before + column.table
            plan.append(attrs.evolve(column, table=table, sheet=self._sheet_name(column.sheet)))

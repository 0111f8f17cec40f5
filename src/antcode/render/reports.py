"""Open the report that each file extension asks for, and write the reports for programs."""

import os
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import PurePath
from typing import IO

from antcode.erp import RowVerdict, Summary
from antcode.erp.report import Report
from antcode.grammar import Verdict
from antcode.layout.plan import Plan
from antcode.memo import Memo
from antcode.messages import message
from antcode.options.jobs import CheckOptions
from antcode.problems import InputError
from antcode.render.streams import JsonWriter, json_bytes, write_records
from antcode.tabular import Source, Table, XlsxWriter, atomic_write

_EXTENSIONS = (".xlsx", ".csv", ".html", ".json", ".jsonl")
_MOST_REMEMBERED = 12_000


def open_reports(
    options: CheckOptions,
    inputs: Sequence[Source],
    has_several_files: bool,
    stack: ExitStack,
) -> list[Report]:
    """Open the queries and each report. The files appear when `stack` closes without an error."""
    reports: list[Report] = []
    if options.queries is not None:
        from antcode.render.queries import open_queries

        reports.append(open_queries(options.queries, inputs, has_several_files, stack))
    for path in options.outputs:
        extension = PurePath(path).suffix.lower()
        if extension not in _EXTENSIONS:
            name, accepted = os.fspath(path), ", ".join(_EXTENSIONS)
            raise InputError(message("erp.bad-extension", file=name, extensions=accepted))

        file = stack.enter_context(atomic_write(path, inputs))
        reports.append(_report(extension, file, has_several_files, stack))
    return reports


def _report(extension: str, file: IO[bytes], has_several_files: bool, stack: ExitStack) -> Report:
    if extension in (".json", ".jsonl"):
        return JsonReport(file, lines=extension == ".jsonl")
    if extension == ".html":
        from antcode.render.html import HtmlReport

        return HtmlReport(file, has_several_files)

    from antcode.render.spreadsheets import CsvReport, XlsxReport

    if extension == ".xlsx":
        return XlsxReport(stack.enter_context(XlsxWriter(file)))
    return CsvReport(file, has_several_files)


class JsonReport(Report):
    """The objects of `RowVerdict.as_dicts`, one for each code.

    An object is joined from its opening (file and sheet), its row, and its ending (the verdict).
    """

    def __init__(self, file: IO[bytes], lines: bool) -> None:
        self._writer = JsonWriter(file, lines)
        # Codes repeat: serializing each verdict once saves a fifth of the check.
        self._endings: Memo[bytes] = Memo(_MOST_REMEMBERED)

    def start_section(self, table: Table, plan: Plan) -> None:
        place = json_bytes({"file": table.name, "sheet": plan.section.name})
        self._opening = place.removesuffix(b"}")

    def add(self, rows: Sequence[RowVerdict]) -> None:
        records = [
            b'%b, "row": %d, %b' % (self._opening, row.row, self._ending(column, verdict))
            for row in rows
            for column, _, verdict in row.findings
        ]
        self._writer.add(records)

    def _ending(self, column: str, verdict: Verdict) -> bytes:
        # One text can have other problems and suggestions in another row.
        key = column, verdict.text, verdict.problems, verdict.suggestions
        if ending := self._endings.get(key):
            return ending
        record = json_bytes({"column": column, **verdict.as_dict()})
        return self._endings.keep(key, record.removeprefix(b"{"), verdict.text)

    def finish(self, summaries: Sequence[Summary]) -> None:
        self._writer.close()


class RecordsReport(Report):
    """A CSV line for each code, under a header of JSON keys."""

    def __init__(self, file: IO[bytes]) -> None:
        # Imported here: it loads the norms, which are slow to load and which JSON does not need.
        from antcode.views.check_columns import record_cells, record_keys

        self._file = file
        self._record_cells = record_cells
        self._unwritten_header = [["file", "sheet", "row", "column", *record_keys()]]
        # Codes repeat: wording each verdict once saves a tenth of the check.
        self._cells_by_verdict: Memo[list[str]] = Memo(_MOST_REMEMBERED)

    def add(self, rows: Sequence[RowVerdict]) -> None:
        records: list[Sequence[object]] = [*self._unwritten_header]
        self._unwritten_header = []
        for row in rows:
            # As text, the "-" of standard input would be escaped like a formula.
            file = PurePath("-") if row.file == "-" else row.file
            for column, _, verdict in row.findings:
                records.append([file, row.sheet, row.row, column, *self._cells(verdict)])
        write_records(self._file, records)

    def _cells(self, verdict: Verdict) -> list[str]:
        key = verdict.text, verdict.problems, verdict.suggestions
        if cells := self._cells_by_verdict.get(key):
            return cells
        cells = self._record_cells(verdict, self.norms)
        return self._cells_by_verdict.keep(key, cells, verdict.text)

    def finish(self, summaries: Sequence[Summary]) -> None:
        self.add([])  # a file with no code still gets the header

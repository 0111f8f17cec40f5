"""The report of a checked file that each extension asks for, and the reports for programs."""

import os
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import PurePath
from typing import IO

from antcode.erp import RowVerdict, Summary
from antcode.erp.report import Report
from antcode.layout.plan import Plan
from antcode.memo import Memo
from antcode.messages import message
from antcode.problems import InputError
from antcode.render.streams import JsonWriter, json_bytes, write_records
from antcode.tabular import Source, Table, XlsxWriter, atomic_write

_EXTENSIONS = (".xlsx", ".csv", ".html", ".json", ".jsonl")
_MOST_REMEMBERED = 12_000


def open_reports(
    paths: Sequence[str | os.PathLike[str]],
    inputs: Sequence[Source],
    has_several_files: bool,
    stack: ExitStack,
) -> list[Report]:
    """The files are written when `stack` closes without an error."""
    reports = []
    for path in paths:
        if (extension := PurePath(path).suffix.lower()) not in _EXTENSIONS:
            raise InputError(
                message(
                    "erp.bad-extension", file=os.fspath(path), extensions=", ".join(_EXTENSIONS)
                )
            )
        reports.append(
            _report(
                extension, stack.enter_context(atomic_write(path, inputs)), has_several_files, stack
            )
        )
    return reports


def _report(extension: str, file: IO[bytes], has_several_files: bool, stack: ExitStack) -> Report:
    if extension in (".json", ".jsonl"):
        return JsonReport(file, lines=extension == ".jsonl")
    if extension == ".html":
        from antcode.render.html import HtmlReport

        return HtmlReport(file, has_several_files)
    from antcode.render.spreadsheets import CsvReport, XlsxReport

    return (
        XlsxReport(stack.enter_context(XlsxWriter(file)))
        if extension == ".xlsx"
        else CsvReport(file, has_several_files)
    )


class JsonReport(Report):
    """The objects of `RowVerdict.as_dicts`. Each verdict is serialized once, which makes a long file thrice as fast."""

    def __init__(self, file: IO[bytes], lines: bool) -> None:
        self._writer = JsonWriter(file, lines)
        self._endings: Memo[bytes] = Memo(_MOST_REMEMBERED)

    def start_section(self, table: Table, plan: Plan) -> None:
        self._opening = json_bytes({"file": table.name, "sheet": plan.section.name})[:-1]

    def add(self, rows: Sequence[RowVerdict]) -> None:
        records = []
        for row in rows:
            for column, _, verdict in row.findings:
                key = (
                    column,
                    verdict.text,
                    verdict.problems,
                )  # the same text can have other problems in another cell
                if (ending := self._endings.get(key)) is None:
                    record = json_bytes({"column": column, **verdict.as_dict()})
                    ending = self._endings.keep(key, record[1:], verdict.text)
                records.append(b'%b, "row": %d, %b' % (self._opening, row.row, ending))
        self._writer.add(records)

    def finish(self, summaries: Sequence[Summary]) -> None:
        self._writer.close()


class RecordsReport(Report):
    """A line for each code, under a header of JSON keys."""

    def __init__(self, file: IO[bytes]) -> None:
        from antcode.views.check_columns import (
            record_cells,
            record_keys,
        )  # JSON needs no norms, which are slow to load

        self._file, self._cells_of = file, record_cells
        self._header = [["file", "sheet", "row", "column", *record_keys()]]
        self._known: Memo[list[str]] = Memo(_MOST_REMEMBERED)

    def add(self, rows: Sequence[RowVerdict]) -> None:
        records: list[Sequence[object]] = [*self._header]
        self._header = []
        for row in rows:
            file = (
                PurePath("-") if row.file == "-" else row.file
            )  # as text, it would be guarded like a formula
            for column, _, verdict in row.findings:
                key = verdict.text, verdict.problems
                cells = self._known.get(key) or self._known.keep(
                    key, self._cells_of(verdict, self.norms), verdict.text
                )
                records.append([file, row.sheet, row.row, column, *cells])
        write_records(self._file, records)

    def finish(self, summaries: Sequence[Summary]) -> None:
        self.add([])

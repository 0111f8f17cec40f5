"""Checking whole files: reports and the fixed copy."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from itertools import combinations
from pathlib import PurePath
from typing import IO

from antcode.erp.judge import hints_for
from antcode.erp.report import JsonReport, Report
from antcode.erp.scan import Scan
from antcode.erp.summary import Summary
from antcode.messages import message
from antcode.problems import InputError
from antcode.tabular import Source, XlsxWriter, atomic_write, open_table
from antcode.tabular.atomic import same_file

Path = str | os.PathLike[str]

_EXTENSIONS = (".xlsx", ".csv", ".html", ".json", ".jsonl")


def check_files(
    sources: Sequence[Source],
    *,
    outputs: Sequence[Path] = (),
    fix: Path | None = None,
    column: str | None = None,
    require: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    reports: Sequence[Report] = (),
    progress: Callable[[float | None, int], None] | None = None,
) -> list[Summary]:
    """Check each source as `check_rows` does, and write a report to each of `outputs`, by its extension.

    `fix` is where to write a copy of the one source with its repaired codes respelled. If any source cannot be
    read, no file is written. `progress` is called with the share of the source read, if known, and its rows so far.
    """
    _refuse_bad_call(sources, outputs, fix)
    summaries = []
    with ExitStack() as stack:
        fixed = None if fix is None else stack.enter_context(atomic_write(fix, sources))
        reports = [*reports, *(_open_report(path, sources, stack) for path in outputs)]
        only_codes = not any(report.needs_every_row for report in reports)
        hints = hints_for(column)
        for source in sources:
            with open_table(source, encoding=encoding, delimiter=delimiter, sheet=sheet, hints=hints) as table:
                scan = Scan(table, column, require, only_codes, Summary())
                if fix is not None:
                    _refuse_bad_fix(scan, fix)
                _feed(scan, reports, progress)
                if fixed and fix:
                    _fix(scan, fixed, fix)
                summaries.append(scan.summary)
        for report in reports:
            report.finish(summaries)
    return summaries


def _refuse_bad_call(sources: Sequence[Source], outputs: Sequence[Path], fix: Path | None) -> None:
    if isinstance(sources, str) or isinstance(outputs, str):
        raise TypeError("sources and outputs are lists, even of one path")
    for path in outputs:
        if _extension(path) not in _EXTENSIONS:
            raise InputError(message("erp.bad-extension", file=os.fspath(path), extensions=", ".join(_EXTENSIONS)))
    if fix is not None and len(sources) != 1:
        raise InputError(message("erp.fix-one-file"))
    if fix in ("", "-"):
        raise InputError(message("erp.fix-needs-name"))
    for first, second in combinations([*outputs, *([fix] if fix else [])], 2):
        if same_file(first, second):
            raise InputError(message("erp.same-output", file=os.fspath(first)))


def _refuse_bad_fix(scan: Scan, fix: Path) -> None:
    detected = scan.table.detected
    if detected.format == "rows":
        raise InputError(message("erp.fix-one-file"))
    if detected.is_workbook != (_extension(fix) == ".xlsx"):
        raise InputError(message("erp.fix-is-xlsx" if detected.is_workbook else "erp.fix-is-text", file=os.fspath(fix)))


def _extension(path: Path) -> str:
    return PurePath(path).suffix.lower()


def _open_report(path: Path, sources: Sequence[Source], stack: ExitStack) -> Report:
    file, extension = stack.enter_context(atomic_write(path, sources)), _extension(path)
    if extension in (".json", ".jsonl"):
        return JsonReport(file, lines=extension == ".jsonl")
    from antcode.erp.html_report import HtmlReport
    from antcode.erp.sheet_reports import CsvReport, XlsxReport

    if extension == ".xlsx":
        return XlsxReport(stack.enter_context(XlsxWriter(file)))
    return (CsvReport if extension == ".csv" else HtmlReport)(file, has_several_files=len(sources) > 1)


def _feed(scan: Scan, reports: Sequence[Report], progress: Callable[[float | None, int], None] | None) -> None:
    for sheet, batches in scan.sheets():
        for report in reports:
            report.start_sheet(scan.table, sheet)
        for rows in batches:
            for report in reports:
                report.add(rows)
            if progress:
                progress(scan.table.progress, scan.summary.rows.total())


def _fix(scan: Scan, file: IO[bytes], path: Path) -> None:
    from antcode.erp.fix import write_fixed

    rewritten, left = write_fixed(scan, file)
    key = "erp.fixed-workbook" if scan.table.detected.is_workbook else "erp.fixed"
    scan.summary.notes.append(message(key, file=os.fspath(path), count=rewritten))
    if left:
        scan.summary.notes.append(message("erp.left-unfixed", count=left))

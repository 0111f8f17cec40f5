"""Checking whole files: reports and the fixed copy."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from itertools import combinations
from pathlib import PurePath
from typing import IO, TYPE_CHECKING

from antcode.erp.judge import hints_for
from antcode.erp.report import Report
from antcode.erp.rows import RowVerdict
from antcode.erp.scan import Scan
from antcode.erp.summary import Summary
from antcode.messages import message
from antcode.problems import InputError
from antcode.tabular import Source, atomic_write, join_exchanges, open_table
from antcode.tabular.atomic import same_file

if TYPE_CHECKING:
    from antcode.norms.own import NormsSource, OwnNorms

_Output = str | os.PathLike[str]


def check_files(
    sources: Sequence[Source],
    *,
    outputs: Sequence[_Output] = (),
    fix: _Output | None = None,
    column: str | None = None,
    require: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    norms: "NormsSource" = None,
    reports: Sequence[Report] = (),
    progress: Callable[[float | None, int], None] | None = None,
) -> list[Summary]:
    """Check each source as `check_rows` does, and write a report to each of `outputs`, by its extension.

    `fix` is where to write a copy of the one source with its repaired codes respelled. If any source cannot be
    read, no file is written. `progress` is called with the share of the source read, if known, and its rows so far.
    `norms` are the user's own, as for `antcode.resolve`: the reports follow them, and each summary's notes name them.
    """
    from antcode.render.reports import open_reports

    if isinstance(sources, str) or isinstance(outputs, str):
        raise TypeError("sources and outputs are lists, even of one path")
    tables = join_exchanges(sources)
    _refuse_bad_call(tables, outputs, fix)
    own = _loaded(norms)
    inputs, summaries = [*sources, *(own.paths if own else ())], []
    with ExitStack() as stack:
        fixed = None if fix is None else stack.enter_context(atomic_write(fix, inputs))
        reports = [*reports, *open_reports(outputs, inputs, len(sources) > 1, stack)]
        for report in reports:
            report.norms = own
        only_codes = not any(report.needs_every_row for report in reports)
        hints = hints_for(column)
        for source in tables:
            with open_table(
                source, encoding=encoding, delimiter=delimiter, sheet=sheet, hints=hints
            ) as table:
                scan = Scan(table, column, require, only_codes, Summary())
                if fix is not None:
                    _refuse_bad_fix(scan, fix)
                watchers = [_OwnNormsWatcher(own)] if own else []
                _feed(scan, [*reports, *watchers], progress)
                scan.summary.notes += (
                    note for watcher in watchers for note in watcher.remarks.notes()
                )
                if fixed and fix:
                    _fix(scan, fixed, fix)
                summaries.append(scan.summary)
        for report in reports:
            report.finish(summaries)
    return summaries


class _OwnNormsWatcher(Report):
    """Through the summary, its remarks reach every report, even one that shows no limits."""

    def __init__(self, own: "OwnNorms") -> None:
        from antcode.norms.own.remarks import OwnRemarks

        self.remarks = OwnRemarks(own)

    def add(self, rows: Sequence[RowVerdict]) -> None:
        for row in rows if self.remarks.has_specification else ():
            for _, _, verdict in row.findings:
                self.remarks.see(verdict.designation)


def _loaded(norms: "NormsSource") -> "OwnNorms | None":
    if norms is None:
        return None
    from antcode.norms import load_norms  # slow to load, and a JSON report needs no limits

    return load_norms(norms)


def _refuse_bad_call(
    sources: Sequence[Source], outputs: Sequence[_Output], fix: _Output | None
) -> None:
    if fix is not None and len(sources) != 1:
        raise InputError(message("erp.fix-one-file"))
    if fix in ("", "-"):
        raise InputError(message("erp.fix-needs-name"))
    for first, second in combinations([*outputs, *([fix] if fix else [])], 2):
        if same_file(first, second):
            raise InputError(message("erp.same-output", file=os.fspath(first)))


def _refuse_bad_fix(scan: Scan, fix: _Output) -> None:
    detected = scan.table.detected
    if detected.traits.copy is None:
        raise InputError(message("erp.fix-one-file"))
    if detected.is_workbook != (PurePath(fix).suffix.lower() == ".xlsx"):
        raise InputError(
            message(
                "erp.fix-is-xlsx" if detected.is_workbook else "erp.fix-is-text",
                file=os.fspath(fix),
            )
        )


def _feed(
    scan: Scan, reports: Sequence[Report], progress: Callable[[float | None, int], None] | None
) -> None:
    for sheet, batches in scan.sheets():
        for report in reports:
            report.start_sheet(scan.table, sheet)
        for rows in batches:
            for report in reports:
                report.add(rows)
            if progress:
                progress(scan.table.progress, scan.summary.rows.total())


def _fix(scan: Scan, file: IO[bytes], path: _Output) -> None:
    from antcode.erp.fix import write_fixed

    rewritten, left = write_fixed(scan, file)
    key = "erp.fixed-workbook" if scan.table.detected.is_workbook else "erp.fixed"
    scan.summary.notes.append(message(key, file=os.fspath(path), count=rewritten))
    if left:
        scan.summary.notes.append(message("erp.left-unfixed", count=left))

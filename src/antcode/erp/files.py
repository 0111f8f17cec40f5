"""Check whole files, and write their reports and the fixed copy."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from itertools import combinations
from typing import IO, TYPE_CHECKING

from antcode.erp.report import Report
from antcode.erp.rows import RowVerdict
from antcode.erp.scan import Scan, open_scan
from antcode.erp.stored_products import load_stored_products
from antcode.erp.summary import Summary
from antcode.layout.clues import Choices
from antcode.messages import message
from antcode.options.jobs import CheckOptions, OutputPath
from antcode.problems import InputError
from antcode.tabular import Source, atomic_write, join_exchanges
from antcode.tabular.atomic import same_file

if TYPE_CHECKING:
    from antcode.erp.answers import Answers, AnswersSource
    from antcode.norms.own import NormsSource, OwnNorms

_Progress = Callable[[float | None, int], None]


def check_files(
    sources: Sequence[Source],
    *,
    outputs: Sequence[OutputPath] = (),
    fix: OutputPath | None = None,
    column: str | None = None,
    require: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    norms: "NormsSource" = None,
    explain: bool = False,
    catalogue: OutputPath | None = None,
    queries: OutputPath | None = None,
    answers: "AnswersSource | None" = None,
    reports: Sequence[Report] = (),
    progress: _Progress | None = None,
) -> list[Summary]:
    """Check each source as `check_rows` does, and return its summary.

    A report is written to each of `outputs`, in the format of its extension. `fix` is where to
    write a copy of the one source with its repaired codes respelled. `norms` are the user's own,
    as for `antcode.resolve`: the reports follow them, and each summary's notes name them.
    `progress` is called with the share of the source read, if known, and its rows so far. With
    `explain`, each summary's `plan` says what each column was taken for.

    `queries` is where to write the invalid codes for a supplier, as .xlsx or .html. `answers` is
    that sheet filled in, or a mapping of written codes to right ones: the copy takes them too.

    >>> [summary] = antcode.erp.check_files(["examples/price-list.csv"], outputs=["report.xlsx"])
    >>> summary.rows["invalid"]
    3

    Raises `InputError` if a source cannot be read, and then no file is written.
    """
    if isinstance(sources, str) or isinstance(outputs, str):
        raise TypeError("sources and outputs are lists, even of one path")
    options = CheckOptions(
        outputs=outputs,
        fix=fix,
        column=column,
        require=require,
        encoding=encoding,
        delimiter=delimiter,
        sheet=sheet,
        explain=explain,
        catalogue=catalogue,
        queries=queries,
        answers=answers,
    )
    return run_check(sources, options, norms=norms, reports=reports, progress=progress)


def run_check(
    sources: Sequence[Source],
    options: CheckOptions,
    *,
    norms: "NormsSource" = None,
    reports: Sequence[Report] = (),
    progress: _Progress | None = None,
) -> list[Summary]:
    """Do what `check_files` describes. Every front end comes here with its options."""
    from antcode.render.reports import open_reports

    fix = options.fix
    tables = join_exchanges(sources)
    _check_outputs(tables, options)
    own = _load_own_norms(norms)
    stored = None if options.catalogue is None else load_stored_products(options.catalogue)
    answers = _load_answers(options)
    paths = [
        path for path in (options.catalogue, options.answers) if isinstance(path, str | os.PathLike)
    ]
    inputs = [*sources, *paths, *(own.paths if own else ())]
    choices = Choices.of_codes(options.column)

    summaries = []
    with ExitStack() as stack:
        copy = None if fix is None else stack.enter_context(atomic_write(fix, inputs))
        # The queries finish first, so that the other reports' summaries mention them.
        reports = [*open_reports(options, inputs, len(sources) > 1, stack), *reports]
        for report in reports:
            report.norms = own
        only_codes = not any(report.needs_every_row for report in reports)

        for source in tables:
            with open_scan(source, options, choices, only_codes=only_codes, stored=stored) as scan:
                if fix and copy:
                    _check_and_fix(scan, reports, own, progress, fix, copy, answers)
                else:
                    _check(scan, reports, own, progress)
                summaries.append(scan.summary)

        for report in reports:
            report.finish(summaries)
    return summaries


def _check(
    scan: Scan, reports: Sequence[Report], own: "OwnNorms | None", progress: _Progress | None
) -> None:
    """Run a scan to its end, and hand its verdicts to the reports."""
    own_notes = _OwnNormsNotes(own) if own else None
    if own_notes:
        reports = [*reports, own_notes]

    for plan, batches in scan.sections():
        for report in reports:
            report.start_section(scan.table, plan)
        for rows in batches:
            for report in reports:
                report.add(rows)
            if progress:
                progress(scan.table.progress, scan.summary.rows.total())

    if own_notes:
        scan.summary.notes += own_notes.remarks.notes()


def _check_and_fix(
    scan: Scan,
    reports: Sequence[Report],
    own: "OwnNorms | None",
    progress: _Progress | None,
    path: OutputPath,
    file: IO[bytes],
    answers: "Answers | None",
) -> None:
    """Run a scan as `_check` does, and write the fixed copy, which is called `path`, to `file`."""
    from antcode.erp.fix import FixedCopy
    from antcode.tabular.scratch import scratch_database

    with scan.table.naming_errors(), scratch_database() as scratch:
        copy = FixedCopy(scan.table, path, scratch, answers)
        _check(scan, [*reports, copy], own, progress)
        scan.summary.notes += copy.write(file, scan.summary)


class _OwnNormsNotes(Report):
    """Gathers what the summary must say of the user's own norms, whichever reports are written."""

    def __init__(self, own: "OwnNorms") -> None:
        from antcode.norms.own.remarks import OwnRemarks

        self.remarks = OwnRemarks(own)

    def add(self, rows: Sequence[RowVerdict]) -> None:
        if self.remarks.has_specification:
            for row in rows:
                for finding in row.findings:
                    self.remarks.add_code(finding.verdict.designation)


def _load_own_norms(norms: "NormsSource") -> "OwnNorms | None":
    if norms is None:
        return None
    from antcode.norms import load_norms  # slow to load, and a JSON report needs no limits

    return load_norms(norms)


def _load_answers(options: CheckOptions) -> "Answers | None":
    if options.answers is None:
        return None
    if options.fix is None:
        raise InputError(message("queries.answers-need-fix"))
    from antcode.erp.answers import read_answers

    return read_answers(options.answers)


def _check_outputs(sources: Sequence[Source], options: CheckOptions) -> None:
    """Raise `InputError` unless each output has a file of its own, and a copy has one source."""
    fix = options.fix
    if fix is not None and len(sources) != 1:
        raise InputError(message("erp.fix-one-file"))
    if fix in ("", "-"):
        raise InputError(message("erp.fix-needs-name"))
    for first, second in combinations(options.written_paths(), 2):
        if same_file(first, second):
            raise InputError(message("erp.same-output", file=os.fspath(first)))

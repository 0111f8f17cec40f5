"""Check uploaded files in a worker process."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

import attrs

from antcode.erp import Summary
from antcode.erp.files import run_check
from antcode.erp.fix import copy_suffix, count_left, is_about_copy
from antcode.erp.report import Report
from antcode.grammar import Status
from antcode.layout.clues import Choices
from antcode.messages import Message, message, text
from antcode.options.jobs import CheckOptions, ReadingOptions
from antcode.problems import InputError
from antcode.render.reports import JsonReport
from antcode.render.streams import json_bytes
from antcode.tabular import open_table
from antcode.views.check_listing import CodeListing
from antcode.views.check_summary import summary_record
from antcode.views.outline import Outline
from antcode.views.plan import PlanView
from antcode.views.view import Section
from antcode.web.refusals import http_refusal
from antcode.web.tasks.files import MEDIA_TYPES, Download, opened, outline_of
from antcode.web.templating import templates
from antcode.web.uploads import SentFile
from antcode.web.workers import TaskContext

LEFT_UNFIXED = "Antcode-Left-Unfixed"
CHECK_PAGE = "report.html"
_MOST_FIXED_AHEAD = 20_000  # rows: for more, the fixed copy would keep the report waiting


class Checked(NamedTuple):
    """What the page of a check shows around the report, which is in the file `CHECK_PAGE`.

    `fix_notes` say what the fixed copy holds, or why there is none. A copy that is on offer, but
    not in `fixed`, is made when it is asked for. `plan` is empty without `explain`.
    """

    outline: Outline
    offers_fixed: bool
    fixed: Download | None
    fix_notes: Sequence[str]
    plan: Sequence[Section]


def _check(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions, *reports: Report
) -> list[Summary]:
    with opened(files) as sources:
        return run_check(
            sources, options, norms=context.norms, reports=reports, progress=context.progress
        )


def check_as_file(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions, report: str | None
) -> Download:
    """Check the files, and write the `report` that was asked for, or else the JSON answer."""
    if report is None:
        return _json_answer(context, files, options)
    if report == "fixed":
        download, _ = _fixed_copy(context, files, options)
        return download

    output = f"report.{report}"
    _check(context, files, attrs.evolve(options, outputs=[output]))
    name = text("web.report-name", file=PurePath(files[0].name).stem)
    return Download(output, MEDIA_TYPES[report], f"{name}.{report}")


def _json_answer(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions
) -> Download:
    """Write the answer in pieces, since the verdicts may not fit in memory."""
    output = "answer.json"
    with open(output, "wb") as file:
        file.write(b'{"verdicts": ')
        summary, *others = _check(context, files, options, JsonReport(file, lines=False))
        if others:
            raise http_refusal("one-file")
        if options.explain:
            file.write(b', "plan": %b' % json_bytes(list(PlanView(summary.plan).records())))
        file.write(b', "summary": %b}\n' % json_bytes(summary_record(summary)))
    return Download(output, MEDIA_TYPES["json"])


def _fixed_copy(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions
) -> tuple[Download, list[Message]]:
    """Write the fixed copy. Return it with the notes on it, which call it as the user will."""
    original = PurePath(files[0].name)
    suffix = _copy_suffix(files[0], options)
    output = "fixed" + (suffix or ".txt")
    name = text("web.fixed-name", file=original.stem) + (suffix or original.suffix)
    [summary] = _check(context, files, attrs.evolve(options, fix=output))

    notes = [
        message(note.key, **{**dict(note.values), "file": name})
        for note in summary.notes
        if is_about_copy(note)
    ]
    headers = [(LEFT_UNFIXED, str(count_left(notes)))]
    return Download(output, MEDIA_TYPES["fixed"], name, headers), notes


def _copy_suffix(sent: SentFile, options: CheckOptions) -> str | None:
    hints = Choices.of_codes(options.column).hints()
    reading = options.keywords_of(ReadingOptions)
    with sent.open() as file, open_table(file, hints=hints, **reading) as table:
        return copy_suffix(table)


def check_as_page(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions
) -> Checked:
    """Check the files, write the report to `CHECK_PAGE`, and make the fixed copy if it is small."""
    listing = CodeListing(len(files) > 1)
    summaries = _check(context, files, options, listing)
    template = templates().get_template("check_report.html")
    with open(CHECK_PAGE, "w", encoding="utf-8", errors="replace") as file:
        file.writelines(template.generate(summaries=summaries, listing=listing))

    fixed = None
    notes = []
    offers_fixed = any(code.status.value == Status.REPAIRED for code in listing.codes())
    if offers_fixed and summaries[0].rows.total() > _MOST_FIXED_AHEAD:
        notes = [text("web.fixed-later")]
    elif offers_fixed:
        without_progress = context._replace(progress=lambda *_: None)
        try:
            fixed, fix_notes = _fixed_copy(without_progress, files, options)
            notes = list(map(str, fix_notes))
        except InputError as error:
            offers_fixed = False
            notes = [text("web.no-fixed-copy", cause=error)]

    plans = [PlanView(summary.plan, summary.label) for summary in summaries]
    plan = [section for view in plans for section in view.sections()]
    return Checked(outline_of(context, files, options), offers_fixed, fixed, notes, plan)

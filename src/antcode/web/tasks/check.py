"""Check uploaded files in a worker process, and write the file that was asked for."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import PurePath
from typing import NamedTuple

import attrs

from antcode.erp import Summary
from antcode.erp.files import run_check
from antcode.erp.fix import copy_suffix, count_left
from antcode.erp.report import Report
from antcode.layout.clues import Choices
from antcode.messages import Message, message, text
from antcode.options.jobs import CheckOptions, ReadingOptions
from antcode.render.reports import JsonReport
from antcode.render.streams import json_bytes
from antcode.tabular import open_table
from antcode.views.answer_outcomes import AnswerOutcomes
from antcode.views.check_summary import summary_record
from antcode.views.plan import PlanView
from antcode.web.refusals import http_refusal
from antcode.web.tasks.files import MEDIA_TYPES, Download, opened
from antcode.web.uploads import SentFile
from antcode.web.workers import TaskContext

LEFT_UNFIXED = "Antcode-Left-Unfixed"
NOT_APPLIED = "Antcode-Answers-Not-Applied"
STILL_INVALID = "Antcode-Still-Invalid"


class _CopyNames(NamedTuple):
    """The fixed copy's file in the job's folder, and the name that its user gets it under."""

    output: str
    download: str


def check_uploads(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions, *reports: Report
) -> list[Summary]:
    """Run the check on uploaded files, under the server's own norms."""
    with opened(files) as sources:
        return run_check(
            sources, options, norms=context.norms, reports=reports, progress=context.progress
        )


def check_as_file(
    context: TaskContext,
    files: Sequence[SentFile],
    options: CheckOptions,
    report: str | None,
    answers: SentFile | None = None,
) -> Download:
    """Check the files, and write the `report` or the queries, or else the JSON answer."""
    with _with_answers(options, answers) as options:
        if report == "fixed":
            download, _ = fixed_copy(context, files, options)
            return download
        if report is None and options.queries is None:
            return _json_answer(context, files, options)

    stem = PurePath(files[0].name).stem
    if options.queries:
        output = str(options.queries)
        name = text("check_page.queries-name", file=stem)
    else:
        output = f"report.{report}"
        name = text("web.report-name", file=stem)
        options = attrs.evolve(options, outputs=[output])
    check_uploads(context, files, options)

    suffix = PurePath(output).suffix
    return Download(output, MEDIA_TYPES[suffix.removeprefix(".")], name + suffix)


@contextmanager
def _with_answers(options: CheckOptions, answers: SentFile | None) -> Iterator[CheckOptions]:
    if answers is None:
        yield options
        return
    with answers.open() as file:
        yield attrs.evolve(options, answers=file)


def _json_answer(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions
) -> Download:
    """Write the answer in pieces, since the verdicts may not fit in memory.

    What becomes of a supplier's answers is known only from a copy, so one is made and dropped.
    """
    copy = None if options.answers is None else _copy_names(files[0], options)
    if copy:
        options = attrs.evolve(options, fix=copy.output)

    output = "answer.json"
    with open(output, "wb") as file:
        file.write(b'{"verdicts": ')
        summary, *others = check_uploads(context, files, options, JsonReport(file, lines=False))
        if others:
            raise http_refusal("one-file")
        if copy:
            summary.notes = _naming_copy(summary.notes, copy)
        if options.explain:
            file.write(b', "plan": %b' % json_bytes(list(PlanView(summary.plan).records())))
        file.write(b', "summary": %b}\n' % json_bytes(summary_record(summary)))
    return Download(output, MEDIA_TYPES["json"])


def fixed_copy(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions
) -> tuple[Download, list[Message]]:
    """Write the fixed copy. Return it with the summary's notes, which call it as the user will."""
    copy = _copy_names(files[0], options)
    [summary] = check_uploads(context, files, attrs.evolve(options, fix=copy.output))
    notes = _naming_copy(summary.notes, copy)

    headers = [(LEFT_UNFIXED, str(count_left(notes)))]
    if options.answers is not None:
        outcomes = AnswerOutcomes.of(notes)
        headers.append((NOT_APPLIED, str(len(outcomes.not_applied))))
        headers.append((STILL_INVALID, str(outcomes.still_invalid)))
    return Download(copy.output, MEDIA_TYPES["fixed"], copy.download, headers), notes


def _copy_names(sent: SentFile, options: CheckOptions) -> _CopyNames:
    hints = Choices.of_codes(options.column).hints()
    reading = options.keywords_of(ReadingOptions)
    with sent.open() as file, open_table(file, hints=hints, **reading) as table:
        suffix = copy_suffix(table)

    original = PurePath(sent.name)
    name = text("web.fixed-name", file=original.stem) + (suffix or original.suffix)
    return _CopyNames("fixed" + (suffix or ".txt"), name)


def _naming_copy(notes: Sequence[Message], copy: _CopyNames) -> list[Message]:
    """Make the notes call the copy by the name that its user gets it under."""

    def renamed(note: Message) -> Message:
        return message(note.key, **{**dict(note.values), "file": copy.download})

    return [renamed(note) if ("file", copy.output) in note.values else note for note in notes]

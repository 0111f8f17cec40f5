"""Prepare the page of a check in a worker process: its listing, and the copy that it offers."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import attrs

from antcode.erp import RowStatus, Summary
from antcode.erp.answers import Answers, read_answers
from antcode.erp.fix import is_about_copy
from antcode.grammar import Status
from antcode.messages import Message, message, text
from antcode.options.jobs import CheckOptions
from antcode.problems import InputError
from antcode.views.answer_outcomes import AnswerOutcomes, is_about_answers
from antcode.views.check_listing import CodeListing
from antcode.views.outline import Outline
from antcode.views.plan import PlanView
from antcode.views.view import Section
from antcode.web.given_answers import GivenAnswers
from antcode.web.tasks.check import check_uploads, fixed_copy
from antcode.web.tasks.files import Download, outline_of
from antcode.web.templating import templates
from antcode.web.uploads import SentFile
from antcode.web.workers import TaskContext

CHECK_PAGE = "report.html"
_MOST_FIXED_AHEAD = 20_000  # rows: for more, the fixed copy would keep the report waiting


class OfferedCopy(NamedTuple):
    """The fixed copy of a page.

    Attributes:
        is_offered: Whether it can be downloaded. With no `download`, it is made on request.
        notes: What it holds, or why there is none.
        answers: What became of the answers, if it took any.
    """

    is_offered: bool = False
    download: Download | None = None
    notes: Sequence[str] = ()
    answers: AnswerOutcomes | None = None


class Checked(NamedTuple):
    """What the page of a check shows above the listing, which is in the file `CHECK_PAGE`.

    Attributes:
        summary: The summaries of the files, as HTML.
        plan: How each column was understood; empty without `explain`.
        has_invalid: Whether there is anything to ask a supplier.
        takes_answers: Whether a copy can be made to put answers into.
        refused: How many of the answers in the fields are refused.
    """

    summary: str
    outline: Outline
    plan: Sequence[Section]
    copy: OfferedCopy
    has_invalid: bool
    takes_answers: bool
    refused: int


def check_as_page(
    context: TaskContext,
    files: Sequence[SentFile],
    options: CheckOptions,
    given: GivenAnswers | None,
) -> Checked:
    """Check the files, write the listing to `CHECK_PAGE`, and make the copy with the answers."""
    listing = CodeListing(len(files) > 1)
    summaries = check_uploads(context, files, options, listing)
    accepted, refusals = given.sort_out() if given else ({}, {})

    detected = summaries[0].detected
    takes_answers = len(files) == 1 and bool(detected and detected.traits.copy)
    _write_listing(listing, (given or GivenAnswers()) if takes_answers else None, refusals)

    has_repairs = any(code.verdict.status is Status.REPAIRED for code in listing.codes())
    has_invalid = any(summary.rows[RowStatus.INVALID] for summary in summaries)
    if not takes_answers and (has_repairs or has_invalid):
        copy = OfferedCopy(notes=[text("web.no-fixed-copy", cause=message("erp.fix-one-file"))])
    elif accepted:
        copy = _make_copy(context, files, attrs.evolve(options, answers=accepted))
    elif has_repairs and summaries[0].rows.total() > _MOST_FIXED_AHEAD:
        copy = OfferedCopy(is_offered=True, notes=[text("web.fixed-later")])
    elif has_repairs:
        copy = _make_copy(context, files, options)
    else:
        copy = OfferedCopy()

    plans = [PlanView(summary.plan, summary.label) for summary in summaries]
    return Checked(
        summary=_summary_html(summaries),
        outline=outline_of(context, files, options),
        plan=[section for view in plans for section in view.sections()],
        copy=copy,
        has_invalid=has_invalid,
        takes_answers=takes_answers,
        refused=len(refusals),
    )


def read_answer_sheet(_context: TaskContext, sheet: SentFile) -> Answers:
    """Read a filled sheet of queries. Raise `InputError` if the file is none."""
    with sheet.open() as file:
        return read_answers(file)


def _write_listing(
    listing: CodeListing, given: GivenAnswers | None, refusals: Mapping[str, Message]
) -> None:
    """Write the listing, with fields for answers unless `given` is None. Refusals come first."""
    codes = sorted(listing.codes(), key=lambda code: code.question not in refusals)
    has_fields = given is not None and any(code.question for code in codes)
    template = templates().get_template("check_form.html" if has_fields else "check_report.html")
    with open(CHECK_PAGE, "w", encoding="utf-8", errors="replace") as file:
        file.writelines(
            template.generate(listing=listing, codes=codes, given=given, refusals=refusals)
        )


def _summary_html(summaries: Sequence[Summary]) -> str:
    file_summary = vars(templates().get_template("check_parts.html").module)["file_summary"]
    return "".join(map(file_summary, summaries))


def _make_copy(
    context: TaskContext, files: Sequence[SentFile], options: CheckOptions
) -> OfferedCopy:
    # The page has shown the progress of the check, and the catalogue changes nothing in a copy.
    quiet = context._replace(progress=lambda *_: None)
    try:
        download, notes = fixed_copy(quiet, files, attrs.evolve(options, catalogue=None))
    except InputError as error:
        return OfferedCopy(notes=[text("web.no-fixed-copy", cause=error)])

    about_copy = [str(note) for note in notes if is_about_copy(note) and not is_about_answers(note)]
    answers = AnswerOutcomes.of(notes) if options.answers else None
    return OfferedCopy(True, download, about_copy, answers)

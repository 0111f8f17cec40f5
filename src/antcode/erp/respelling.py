"""Decide which codes the fixed copy rewrites, and say afterwards what became of each answer."""

from collections.abc import Iterable, Iterator

import attrs

from antcode.erp.answers import Answer, Answers
from antcode.erp.rows import Finding, RowVerdict, place_name
from antcode.grammar import Status, Verdict, emit, written_like
from antcode.layout.plan import Plan
from antcode.messages import Message, message
from antcode.notation.standards import standards_named
from antcode.problems import echo, with_rest_counted
from antcode.tabular import Detected
from antcode.tabular.edits import Edit, EditOutcome, EditResult
from antcode.terms import Style

# With these problems a finding is not the text of one cell, and cannot be replaced.
_NOT_REPLACEABLE = ("cut-by-delimiter", "unknown-value")
_MOST_ROWS_LISTED = 20


@attrs.define
class _Rows:
    """The rows in which something happened to a code, in order. `count` is of its occurrences."""

    count: int = 0
    _rows: int = 0
    _last: str = ""
    _listed: list[str] = attrs.Factory(list)

    def add(self, sheet: str | None, row: int) -> None:
        self.count += 1
        place = place_name(sheet, row)
        if place != self._last:
            self._last = place
            self._rows += 1
            if self._rows <= _MOST_ROWS_LISTED:
                self._listed.append(place)

    def __str__(self) -> str:
        return with_rest_counted(self._listed, self._rows - len(self._listed))


class Respeller:
    """Gives the edits for the rows of one file: its repairs, and the `answers` if there are any.

    A record's key is never changed: another system finds the record by it.
    """

    def __init__(self, detected: Detected, answers: Answers | None = None) -> None:
        self._style = _best_style(detected)
        self._answers = answers
        self._left_in_keys = 0
        self._invalid = 0
        # By the code that an answer replaces.
        self._replaced: dict[str, _Rows] = {}
        self._not_replaced: dict[str, _Rows] = {}
        self._invalid_answered: set[str] = set()

    def edits(self, plan: Plan, row: RowVerdict) -> Iterator[Edit]:
        """Yield an edit for each code in the row that is repaired, or has an answer."""
        for finding in row.findings:
            verdict = finding.verdict
            self._invalid += verdict.status is Status.INVALID
            if answer := self._answer_for(verdict.text):
                if verdict.status is Status.INVALID:
                    self._invalid_answered.add(answer.written)
                if _is_replaceable(verdict) and not plan.holds_keys(finding.column_index):
                    yield self._edit(finding, answer.verdict)
                else:
                    self._not_replaced.setdefault(answer.written, _Rows()).add(row.sheet, row.row)
            elif verdict.status is Status.REPAIRED:
                if plan.holds_keys(finding.column_index):
                    self._left_in_keys += 1
                else:
                    yield self._edit(finding, verdict)

    def notes(self, results: Iterable[EditResult], in_addresses: int) -> list[Message]:
        """Say what was left alone and what became of each answer, once the copy is written.

        `in_addresses` counts the codes in links and file names, which the check passed over.
        """
        left = self._left_in_keys + in_addresses
        notes = [message("erp.left-unfixed", count=left)] if left else []
        if self._answers is None:
            return notes

        for result in results:
            if answer := self._answer_for(result.old):
                is_made = result.outcome is EditOutcome.MADE
                rows = self._replaced if is_made else self._not_replaced
                rows.setdefault(answer.written, _Rows()).add(result.sheet, result.row)
        for answer in self._answers.accepted.values():
            notes += self._outcome_of(answer)

        mended = sum(self._replaced.get(code, _Rows()).count for code in self._invalid_answered)
        still_invalid = message("queries.still-invalid", count=self._invalid - mended)
        return [*notes, *self._answers.notes, still_invalid]

    def _answer_for(self, written: str) -> Answer | None:
        return self._answers.for_code(written) if self._answers else None

    def _edit(self, finding: Finding, right: Verdict) -> Edit:
        assert right.designation is not None
        assert finding.verdict.span is not None
        names_standard = bool(standards_named(right.text, beside_code=True))
        code = emit(right.designation, self._style, order=names_standard)
        return Edit(
            finding.column_index, *finding.verdict.span, written_like(code, finding.verdict.text)
        )

    def _outcome_of(self, answer: Answer) -> Iterator[Message]:
        written = echo(answer.written, 80)
        code = str(answer.verdict.designation)
        replaced = self._replaced.get(answer.written)
        not_replaced = self._not_replaced.get(answer.written)
        if replaced:
            yield message("queries.replaced", written=written, code=code, rows=str(replaced))
        if not_replaced:
            rows = str(not_replaced)
            yield message("queries.not-replaced", written=written, code=code, rows=rows)
        if not (replaced or not_replaced):
            yield message("queries.unmatched", answer=answer.label, written=written)


def _is_replaceable(verdict: Verdict) -> bool:
    return all(problem.id not in _NOT_REPLACEABLE for problem in verdict.problems)


def _best_style(detected: Detected) -> Style:
    """Return the style nearest to the standard's own that the file's encoding can hold."""
    if not detected.can_encode("А"):
        return Style.LATIN
    return Style.GOST if detected.can_encode("—") else Style.PLAIN

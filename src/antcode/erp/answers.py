"""Read a supplier's answers: the right code for each invalid one that was asked about."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import attrs

from antcode.erp.queries import MOST_QUERIES, as_asked
from antcode.erp.rows import place_name
from antcode.grammar import Verdict, check
from antcode.layout.clues import HeaderClues, code_spans
from antcode.layout.vocabulary import heading_key
from antcode.messages import Message, message, queries
from antcode.problems import InputError, Severity, echo
from antcode.tabular import Cell, Sheet, Source, cell_text, open_table
from antcode.tabular.size_limits import source_label

# A filled sheet of queries, or the right code for each code as it is written.
AnswersSource = Source | Mapping[str, str]

# Both languages' headings, and what people shorten them to.
_WRITTEN_HEADINGS = {
    *map(heading_key, queries.TEXTS["column-written"]),
    "as written",
    "как записано",
}
_ANSWER_HEADINGS = {
    *map(heading_key, queries.TEXTS["column-answer"]),
    *("correct code", "answer", "правильное обозначение", "ответ"),
}
_AROUND_CODE = " \t\r\n\xa0\"'«»“”„.,;"
_NO_ANSWER = ("", "-", "—", "–")
_LONGEST_SHOWN = 80


class Answer(NamedTuple):
    """The code that is to replace `written`. `label` names the answer in a message."""

    written: str
    verdict: Verdict
    label: Message


@attrs.frozen
class Answers:
    """The `accepted` answers by the code that each replaces, and `notes` on the others."""

    accepted: Mapping[str, Answer] = attrs.Factory(dict)
    notes: Sequence[Message] = ()

    def for_code(self, written: str) -> Answer | None:
        """Return the answer that replaces a code of the checked file, if there is one."""
        return self.accepted.get(as_asked(written)) if self.accepted else None


def read_answers(source: AnswersSource) -> Answers:
    """Read the answers, and refuse each that is invalid or that contradicts another.

    Raises `InputError` if the source cannot be read, or is no sheet of queries.
    """
    if isinstance(source, Mapping):
        return _sort_out(
            _answer(written, code, message("queries.for-code", written=_shown(written)))
            for written, code in source.items()
            if code.strip() not in _NO_ANSWER
        )

    headings = _WRITTEN_HEADINGS | _ANSWER_HEADINGS
    clues = HeaderClues(headings.__contains__, code_spans)
    with open_table(source, hints=clues.hints()) as table:
        reader = _AnswerReader(source_label(table.name))
        for sheet in table.sheets():
            reader.read(sheet)

    values = {name: message(f"queries.column-{name}") for name in ("written", "answer")}
    if not reader.has_header:
        raise InputError(message("queries.not-answers", file=reader.file, **values))
    if not reader.answers:
        return Answers(notes=[message("queries.no-answers", file=reader.file, **values)])
    return _sort_out(reader.answers)


class _AnswerReader:
    """Finds the two columns by their headings, wherever they have been moved to."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.has_header = False
        self.answers: list[Answer] = []

    def read(self, sheet: Sheet) -> None:
        columns = None
        for number, cells in chain([(0, sheet.header)], sheet.rows()):
            if found := _find_columns(cells):
                columns = found
                self.has_header = True
            elif columns:
                written, code = (_text_at(cells, index) for index in columns)
                if code.strip() not in _NO_ANSWER:
                    self._add(written, code, place_name(sheet.name, number))

    def _add(self, written: str, code: str, row: str) -> None:
        if len(self.answers) >= MOST_QUERIES:
            raise InputError(
                message("queries.too-many-answers", file=self.file, limit=MOST_QUERIES)
            )
        label = message("queries.in-row", row=_shown(row), file=self.file)
        self.answers.append(_answer(written, code, label))


def _find_columns(cells: Sequence[Cell]) -> tuple[int, int] | None:
    """Return the columns of the written codes and of the answers, if the row heads both."""
    keys = [heading_key(cell_text(cell)) for cell in cells]
    written = [index for index, key in enumerate(keys) if key in _WRITTEN_HEADINGS]
    answers = [index for index, key in enumerate(keys) if key in _ANSWER_HEADINGS]
    if not (written and answers):
        return None
    # A supplier may add a column of remarks called «Ответ» beside ours.
    ours = map(heading_key, queries.TEXTS["column-answer"])
    return written[0], next((keys.index(key) for key in ours if key in keys), answers[0])


def _text_at(cells: Sequence[Cell], index: int) -> str:
    return cell_text(cells[index]) if index < len(cells) else ""


def _answer(written: str, code: str, label: Message) -> Answer:
    # Only quotes and stops are passed over: words such as «не» or «или» change what is meant.
    return Answer(as_asked(written), check(code.strip(_AROUND_CODE) or code), label)


def _sort_out(answers: Iterable[Answer]) -> Answers:
    by_code: dict[str, list[Answer]] = {}
    for answer in answers:
        by_code.setdefault(answer.written, []).append(answer)

    accepted = {}
    notes: list[Message] = []
    for written, rivals in by_code.items():
        refusals = list(_refusals(written, rivals))
        notes += refusals
        if not refusals:
            accepted[written] = rivals[0]
    return Answers(accepted, notes)


def _refusals(written: str, answers: Sequence[Answer]) -> Iterator[Message]:
    """Say why the answers for one code cannot be applied, if they cannot."""
    differ = len({answer.verdict.designation for answer in answers}) > 1
    for _, verdict, label in answers:
        if not written:
            yield message("queries.no-question", answer=label)
        elif verdict.designation is None:
            error = next(fault for fault in verdict.problems if fault.severity is Severity.ERROR)
            code = _shown(verdict.text)
            yield message("queries.invalid", answer=label, code=code, cause=error._wording)
        elif differ:
            yield message("queries.conflict", answer=label, written=_shown(written))


def _shown(text: str) -> str:
    return echo(text, _LONGEST_SHOWN)

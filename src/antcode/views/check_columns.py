"""The columns that follow the status in the xlsx, CSV and records reports of a checked file."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from antcode.designation import Designation
from antcode.erp import RowStatus, RowVerdict
from antcode.grammar import Verdict
from antcode.memo import Memo
from antcode.messages import Message, message, text
from antcode.norms import OwnNorms
from antcode.norms.resolver import limits_key
from antcode.parameters import MAIN, PARAMETERS
from antcode.views.check_summary import status_cell
from antcode.views.faults import Faults, has_warning, problem_texts
from antcode.views.limits import Requirement, requirement

_LONGEST_CELL = 8_000


class ReportColumn(NamedTuple):
    """`key` heads it in records, and `heading` in a spreadsheet. Its cell comes from one of three functions.

    `of_code` is asked about each designation. `of_limits` is asked once for all that have the same limits, and
    `of_faults` once for all the spellings that have the same faults, whether they are valid or not.
    """

    key: str
    heading: Message
    of_code: Callable[[Designation, Requirement], object] | None = None
    of_limits: Callable[[Requirement], object] | None = None
    of_faults: Callable[[Faults], Sequence[str]] | None = None
    joint: str = " | "  # between the entries of one spelling, in a spreadsheet
    names_code: bool = True  # where a row has several
    shows_warning: bool = False
    wrapped: bool = True  # or the next cell would hide a limit's last words: "inferred", or the scope of Order 153

    def about(self, code: Designation, required: Requirement) -> str:
        if self.of_code:
            return str(self.of_code(code, required))
        return str(self.of_limits(required)) if self.of_limits else ""


def _limit_column(name: str) -> ReportColumn:
    heading = message("report.required", parameter=PARAMETERS[name].name)
    return ReportColumn(name, heading, of_limits=lambda required: required.cells[name])


COLUMNS = (
    ReportColumn(
        "designation", message("report.designation"), lambda code, _: code, names_code=False
    ),
    ReportColumn(
        "problems",
        message("report.problem"),
        of_faults=problem_texts,
        joint="; ",
        shows_warning=True,
    ),
    ReportColumn(
        "suggestions", message("report.suggestion"), of_faults=lambda faults: faults.suggestions
    ),
    *map(_limit_column, MAIN),
    ReportColumn(
        "basis", message("report.basis"), of_limits=lambda required: required.basis, wrapped=False
    ),
)


def record_keys() -> list[str]:
    return ["text", "status", *(column.key for column in COLUMNS)]


def record_cells(verdict: Verdict, norms: OwnNorms | None = None) -> list[str]:
    required = requirement(verdict.designation, norms) if verdict.designation else None
    return [verdict.text, verdict.status.value, *_entries(verdict, required, " | ")]


def _entries(verdict: Verdict, required: Requirement | None, joint: str = "") -> list[str]:
    """What each column says of one spelling."""
    code = verdict.designation
    return [
        (joint or column.joint).join(column.of_faults(verdict))
        if column.of_faults
        else column.about(code, required)
        if code and required
        else ""
        for column in COLUMNS
    ]


def added_headings() -> list[str]:
    return [text("report.status"), *(str(column.heading) for column in COLUMNS)]


class Annotation(NamedTuple):
    """The cells under `added_headings`; the style of each is a tone, "wrapped" or "plain"."""

    cells: list[str]
    styles: tuple[str, ...]
    caveats: tuple[str, ...] = ()


class Annotator:
    def __init__(self, norms: OwnNorms | None = None) -> None:
        self._norms = norms
        self._known: Memo[tuple[Annotation, Requirement | None]] = Memo(5_000)
        self._of_code = [
            (index, column.of_code) for index, column in enumerate(COLUMNS, 1) if column.of_code
        ]
        self._statuses = {status: status_cell(status) for status in RowStatus}
        self._blank = Annotation([""] * (1 + len(COLUMNS)), ())
        self._no_code = self._annotation(RowStatus.NO_CODE, [""] * len(COLUMNS), False, ())

    def annotate(self, row: RowVerdict) -> Annotation:
        if not row.findings:
            is_blank = row.status is RowStatus.HEADING or row.cells.count("") == len(row.cells)
            return self._blank if is_blank else self._no_code
        if len(row.findings) > 1:
            return self._of_several(row)
        verdict = row.findings[0].verdict
        code = verdict.designation
        key = (
            row.status,
            verdict.problems,
            verdict.suggestions,
            code and limits_key(code, self._norms),
        )
        alike, required = self._known.get(key) or self._known.keep(
            key, self._of_one(row.status, verdict), verdict.text
        )
        if not (code and required):
            return alike
        cells = alike.cells.copy()
        for index, of_code in self._of_code:
            cells[index] = str(of_code(code, required))
        return Annotation(cells, alike.styles, alike.caveats)

    def _of_one(self, status: RowStatus, verdict: Verdict) -> tuple[Annotation, Requirement | None]:
        required = requirement(verdict.designation, self._norms) if verdict.designation else None
        is_warned, caveats = (has_warning(verdict), required.caveats) if required else (False, ())
        return self._annotation(status, _entries(verdict, required), is_warned, caveats), required

    def _of_several(self, row: RowVerdict) -> Annotation:
        verdicts = list(
            {(verdict.text, verdict.problems): verdict for _, _, verdict in row.findings}.values()
        )
        codes = {
            code: requirement(code, self._norms)
            for verdict in verdicts
            if (code := verdict.designation)
        }
        entries = [_joint_entry(column, verdicts, codes) for column in COLUMNS]
        is_warned = any(has_warning(verdict) for verdict in verdicts if verdict.designation)
        caveats = [caveat for required in codes.values() for caveat in required.caveats]
        return self._annotation(row.status, entries, is_warned, caveats)

    def _annotation(
        self, status: RowStatus, entries: list[str], is_warned: bool, caveats: Sequence[str]
    ) -> Annotation:
        first = self._statuses[status]
        if max(map(len, entries)) > _LONGEST_CELL:
            entries = [
                entry[:_LONGEST_CELL] + "…" * (len(entry) > _LONGEST_CELL) for entry in entries
            ]
        return Annotation(
            [first.text, *entries],
            _styles(first.status, is_warned, *map(bool, entries)),
            (*caveats,),
        )


def _joint_entry(
    column: ReportColumn, verdicts: Sequence[Verdict], codes: dict[Designation, Requirement]
) -> str:
    if column.of_faults:
        said = [
            (verdict.text, column.joint.join(column.of_faults(verdict))) for verdict in verdicts
        ]
        are_several = len(verdicts) > 1
    else:
        said = [(str(code), column.about(code, required)) for code, required in codes.items()]
        are_several = len(codes) + sum(not verdict.designation for verdict in verdicts) > 1
    return " | ".join(
        f"{code}: {words}" if are_several and column.names_code else words
        for code, words in said
        if words
    )


@cache
def _styles(tone: str | None, is_warned: bool, *are_filled: bool) -> tuple[str, ...]:
    styles = [tone or "wrapped"]
    for column, is_filled in zip(COLUMNS, are_filled, strict=True):
        wrapped = "doubtful" if is_warned and column.shows_warning else "wrapped"
        styles.append(wrapped if is_filled and column.wrapped else "plain")
    return tuple(styles)

"""Fill the columns that follow the status in the xlsx and CSV reports of a checked file."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from antcode.designation import Designation
from antcode.erp import RowStatus, RowVerdict
from antcode.grammar import Verdict
from antcode.layout.contents import antenna_named_in
from antcode.memo import Memo
from antcode.messages import Message, message, text
from antcode.norms import OwnNorms
from antcode.norms.resolver import limits_key
from antcode.parameters import MAIN, PARAMETERS
from antcode.views.check_summary import status_cell
from antcode.views.faults import Faults, has_warning, problem_texts
from antcode.views.limits import Requirement, requirement

_LONGEST_CELL = 8_000
_MOST_REMEMBERED = 5_000


class ReportColumn(NamedTuple):
    """A column of the reports. Exactly one of its three functions is set, and makes its cell.

    Attributes:
        key: Its heading in ``--format csv``.
        heading: Its heading in a spreadsheet.
        of_code: For a cell that depends on the designation itself.
        of_limits: For a cell that is the same for all codes with the same limits.
        of_faults: For a cell that is the same for all codes with the same faults, valid or not.
        separator: What a spreadsheet has between the texts that `of_faults` returns.
        names_code: Whether, in a row with several codes, each text starts with its code.
        shows_warning: Whether the cell is coloured if an accepted code has a warning.
        wrapped: Whether its text wraps. If a limit did not, the next cell would hide its last
            words, such as "inferred" or the scope of Order 153.
    """

    key: str
    heading: Message
    of_code: Callable[[Designation, Requirement], object] | None = None
    of_limits: Callable[[Requirement], object] | None = None
    of_faults: Callable[[Faults], Sequence[str]] | None = None
    separator: str = " | "
    names_code: bool = True
    shows_warning: bool = False
    wrapped: bool = True

    def about(self, code: Designation, required: Requirement) -> str:
        """Return the cell of an accepted code, for a column that is not about faults."""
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
        separator="; ",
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
    """Return the header of `record_cells`."""
    return ["text", "status", *(column.key for column in COLUMNS)]


def record_cells(verdict: Verdict, norms: OwnNorms | None = None) -> list[str]:
    """Return one code's cells for ``--format csv``."""
    required = requirement(verdict.designation, norms) if verdict.designation else None
    return [verdict.text, verdict.status.value, *_cells(verdict, required, " | ")]


def _cells(verdict: Verdict, required: Requirement | None, separator: str = "") -> list[str]:
    """Return one code's cell in each column. A `separator` overrides the columns' own."""
    code = verdict.designation
    cells = []
    for column in COLUMNS:
        if column.of_faults:
            cells.append((separator or column.separator).join(column.of_faults(verdict)))
        elif code and required:
            cells.append(column.about(code, required))
        else:
            cells.append("")
    return cells


def added_headings() -> list[str]:
    """Return the headings that a spreadsheet report adds to the user's own."""
    return [text("report.status"), *(str(column.heading) for column in COLUMNS)]


class Annotation(NamedTuple):
    """A row's cells under `added_headings`, and the caveats of the limits in them.

    The style of each cell is a tone, "wrapped" or "plain".
    """

    cells: list[str]
    styles: tuple[str, ...]
    caveats: tuple[str, ...] = ()


class Annotator:
    """The maker of the cells that a spreadsheet report adds to each row."""

    def __init__(self, norms: OwnNorms | None = None) -> None:
        self._norms = norms
        self._statuses = {status: status_cell(status) for status in RowStatus}
        self._blank = Annotation([""] * (1 + len(COLUMNS)), styles=())
        self._no_code = self._annotation(RowStatus.NO_CODE, [""] * len(COLUMNS))
        remark = [text("erp.names-antenna") if c.shows_warning else "" for c in COLUMNS]
        self._uncoded = self._annotation(RowStatus.NO_CODE, remark, is_warned=True)
        # Rows with the same faults and limits differ only in the `of_code` cells.
        # Sharing the rest saves a tenth of an xlsx report.
        self._shared: Memo[tuple[Annotation, Requirement | None]] = Memo(_MOST_REMEMBERED)

    def annotate(self, row: RowVerdict) -> Annotation:
        """Return the row's added cells, which are blank for a heading or an empty row."""
        if not row.findings:
            is_blank = row.status is RowStatus.HEADING or row.cells.count("") == len(row.cells)
            if is_blank:
                return self._blank
            return self._no_code if antenna_named_in(row.cells) is None else self._uncoded
        if len(row.findings) > 1:
            return self._of_several_codes(row)

        verdict = row.findings[0].verdict
        shared, required = self._shared_annotation(row.status, verdict)
        if not (verdict.designation and required):
            return shared

        cells = shared.cells.copy()
        for index, column in enumerate(COLUMNS, 1):  # the status comes first
            if column.of_code:
                cells[index] = column.about(verdict.designation, required)
        return Annotation(cells, shared.styles, shared.caveats)

    def _shared_annotation(
        self, status: RowStatus, verdict: Verdict
    ) -> tuple[Annotation, Requirement | None]:
        """Return the annotation and the limits of the first code with these faults and limits."""
        code = verdict.designation
        key = status, verdict.problems, verdict.suggestions, code and limits_key(code, self._norms)
        if shared := self._shared.get(key):
            return shared

        required = requirement(code, self._norms) if code else None
        annotation = self._annotation(
            status,
            _cells(verdict, required),
            is_warned=required is not None and has_warning(verdict),
            caveats=required.caveats if required else (),
        )
        return self._shared.keep(key, (annotation, required), verdict.text)

    def _of_several_codes(self, row: RowVerdict) -> Annotation:
        distinct = {(verdict.text, verdict.problems): verdict for _, _, verdict in row.findings}
        verdicts = list(distinct.values())
        codes = [verdict.designation for verdict in verdicts if verdict.designation]
        limits = {code: requirement(code, self._norms) for code in codes}
        return self._annotation(
            row.status,
            [_combined_cell(column, verdicts, limits) for column in COLUMNS],
            is_warned=any(has_warning(verdict) for verdict in verdicts if verdict.designation),
            caveats=[caveat for required in limits.values() for caveat in required.caveats],
        )

    def _annotation(
        self,
        status: RowStatus,
        cells: list[str],
        is_warned: bool = False,
        caveats: Sequence[str] = (),
    ) -> Annotation:
        """Put the status before the cells, cut any that is too long, and choose their styles."""
        first = self._statuses[status]
        styles = [
            _style(column, cell, is_warned) for column, cell in zip(COLUMNS, cells, strict=True)
        ]
        return Annotation(
            cells=[first.text, *map(_cut, cells)],
            styles=(first.status or "wrapped", *styles),
            caveats=tuple(caveats),
        )


def _combined_cell(
    column: ReportColumn, verdicts: Sequence[Verdict], limits: dict[Designation, Requirement]
) -> str:
    """Join what a column says of each code in one row."""
    if column.of_faults:
        texts = [
            (verdict.text, column.separator.join(column.of_faults(verdict))) for verdict in verdicts
        ]
        count = len(verdicts)
    else:
        texts = [(str(code), column.about(code, required)) for code, required in limits.items()]
        count = len(limits) + sum(not verdict.designation for verdict in verdicts)

    names_code = column.names_code and count > 1
    return " | ".join(f"{code}: {words}" if names_code else words for code, words in texts if words)


def _style(column: ReportColumn, cell: str, is_warned: bool) -> str:
    if not cell or not column.wrapped:
        return "plain"
    return "doubtful" if is_warned and column.shows_warning else "wrapped"


def _cut(cell: str) -> str:
    return cell if len(cell) <= _LONGEST_CELL else cell[:_LONGEST_CELL] + "…"

"""A checked file code by code, the worst first, each with its faults marked in its cell."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from antcode.erp import RowVerdict
from antcode.erp.report import Report
from antcode.grammar import Status, Verdict
from antcode.messages import text
from antcode.tabular import cell_text
from antcode.views.check_digest import headings
from antcode.views.check_summary import origin, status_cell
from antcode.views.faults import MarkedCode
from antcode.views.limits import Requirement, requirement
from antcode.views.view import ViewCell

MOST_LISTED = 5_000  # of each status: a browser cannot filter many more
_CONTEXT = 80


class ListedCode(NamedTuple):
    written: MarkedCode
    column: str
    status: ViewCell
    context: tuple[str, str]  # the cell's text before and after the code
    designation: str
    required: Requirement | None


class CodeListing(Report):
    def __init__(self, has_several_files: bool) -> None:
        self._has_several_files = has_several_files
        self._listed: dict[Status, list[ListedCode]] = {status: [] for status in reversed(Status)}
        self._counts: Counter[Status] = Counter()
        self._caveats: dict[str, None] = {}
        self.statuses = list(map(status_cell, self._listed))
        self.header = headings("row", "status", "written", "problem", "designation")

    def add(self, rows: Sequence[RowVerdict]) -> None:
        for row in rows:
            for column, index, verdict in row.findings:
                self._counts[verdict.status] += 1
                if self._counts[verdict.status] <= MOST_LISTED:
                    self._listed[verdict.status].append(
                        self._code(row, column, cell_text(row.cells[index]), verdict)
                    )

    def _code(self, row: RowVerdict, column: str, cell: str, verdict: Verdict) -> ListedCode:
        start, end = verdict.span or (0, len(cell))
        before = "…" * (start > _CONTEXT) + cell[max(0, start - _CONTEXT) : start]
        after = cell[end : end + _CONTEXT] + "…" * (len(cell) > end + _CONTEXT)
        required = requirement(verdict.designation, self.norms) if verdict.designation else None
        self._caveats |= dict.fromkeys(required.caveats if required else ())
        place = origin(row, self._has_several_files)
        written = MarkedCode(
            verdict.text[: 3 * _CONTEXT], verdict.problems, verdict.suggestions, place
        )
        status, designation = status_cell(verdict.status), str(verdict.designation or "")
        return ListedCode(
            written, column[:_CONTEXT], status, (before, after), designation, required
        )

    def codes(self) -> list[ListedCode]:
        return [code for listed in self._listed.values() for code in listed]

    def left_out(self) -> Iterator[str]:
        for status in self._listed:
            if self._counts[status] > MOST_LISTED:
                yield text(
                    "report.capped",
                    status=status_cell(status),
                    listed=MOST_LISTED,
                    count=self._counts[status],
                )

    def notes(self) -> list[str]:
        return [*self._caveats, text("report.disclaimer")]

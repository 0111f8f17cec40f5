"""List a checked file code by code, the worst first, with each code's faults marked."""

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
_CONTEXT = 80  # characters shown of a heading, and of a cell on each side of its code
_LONGEST_CODE = 240


class ListedCode(NamedTuple):
    """A row of the listing. An invalid code has no `designation` and no `required`."""

    written: MarkedCode
    column: str
    status: ViewCell
    context: tuple[str, str]  # the cell's text before and after the code
    designation: str
    required: Requirement | None


class CodeListing(Report):
    """The data of the HTML report and of the web page's check."""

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
                    self._list_code(row, column, cell_text(row.cells[index]), verdict)

    def _list_code(self, row: RowVerdict, column: str, cell: str, verdict: Verdict) -> None:
        required = requirement(verdict.designation, self.norms) if verdict.designation else None
        if required:
            self._caveats |= dict.fromkeys(required.caveats)

        place = origin(row, self._has_several_files)
        written = verdict.text[:_LONGEST_CODE]
        code = ListedCode(
            written=MarkedCode(written, verdict.problems, verdict.suggestions, place),
            column=column[:_CONTEXT],
            status=status_cell(verdict.status),
            context=_text_around(cell, verdict),
            designation=str(verdict.designation or ""),
            required=required,
        )
        self._listed[verdict.status].append(code)

    def codes(self) -> list[ListedCode]:
        """Return the listed codes: invalid, then repaired, then valid."""
        return [code for listed in self._listed.values() for code in listed]

    def left_out(self) -> Iterator[str]:
        """Yield a sentence for each status that has more codes than are listed."""
        for status in self._listed:
            count = self._counts[status]
            if count > MOST_LISTED:
                name = status_cell(status)
                yield text("report.capped", status=name, listed=MOST_LISTED, count=count)

    def notes(self) -> list[str]:
        """Return the caveats of the listed limits, each once, and the disclaimer."""
        return [*self._caveats, text("report.disclaimer")]


def _text_around(cell: str, verdict: Verdict) -> tuple[str, str]:
    """Return the cell's text before and after its code, each cut short if it is long."""
    start, end = verdict.span or (0, len(cell))
    before, after = cell[:start], cell[end:]
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT] + "…"
    return before, after

"""The answer about one row."""

from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from antcode.grammar import Status, Verdict
from antcode.messages import text
from antcode.tabular import Cell
from antcode.tabular.merges import MergedRow


class RowStatus(StrEnum):
    VALID = "valid"
    REPAIRED = "repaired"
    INVALID = "invalid"
    NO_CODE = "no_code"
    HEADING = "heading"  # a title or header row with no code in it


class Finding(NamedTuple):
    """A code in a row. `column` is the heading, else the letter; `verdict.span` is the code's place in the cell."""

    column: str
    column_index: int
    verdict: Verdict


class RowVerdict(NamedTuple):
    """`row` is the number that a spreadsheet shows. `status` is that of the row's worst code."""

    file: str | None
    sheet: str | None
    row: int
    status: RowStatus
    findings: Sequence[Finding]
    cells: Sequence[Cell]

    def as_dicts(self) -> Iterator[dict[str, Any]]:
        """The JSON object of each code in the row."""
        for column, _, verdict in self.findings:
            yield {
                "file": self.file,
                "sheet": self.sheet,
                "row": self.row,
                "column": column,
                **verdict.as_dict(),
            }


_WORST_FIRST = [
    (status, RowStatus(status)) for status in (Status.INVALID, Status.REPAIRED, Status.VALID)
]


def worst_status(findings: Iterable[Finding]) -> RowStatus:
    statuses = [finding.verdict.status for finding in findings]
    for status, of_row in _WORST_FIRST:
        if status in statuses:
            return of_row
    return RowStatus.NO_CODE


class MergedCodes:
    """A code in a merged cell is found once, in its first row. Given the rows in order, this lends it to the others."""

    def __init__(self) -> None:
        self._above: Sequence[Finding] = ()

    def lent_to(self, row: RowVerdict) -> RowVerdict:
        if not isinstance(row.cells, MergedRow):
            return row
        lent = [found for found in self._above if found.column_index in row.cells.repeated]
        self._above = findings = sorted(
            [*lent, *row.findings], key=lambda found: found.column_index
        )
        return row._replace(status=worst_status(findings), findings=findings) if lent else row


def status_name(status: RowStatus | Status) -> str:
    return text(
        f"erp.{status}" if status in (RowStatus.NO_CODE, RowStatus.HEADING) else f"term.{status}"
    )


def place_name(sheet: str | None, row: int) -> str:
    return f"{sheet}!{row}" if sheet else str(row)

"""Describe the answer about one row."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

import attrs

from antcode.grammar import Status, Verdict
from antcode.messages import text
from antcode.problems import Problem
from antcode.reprs import short_repr
from antcode.tabular import Cell
from antcode.tabular.merges import MergedRow


class RowStatus(StrEnum):
    """The status of a row's worst code, or what the row is if it has none."""

    VALID = "valid"
    REPAIRED = "repaired"
    INVALID = "invalid"
    NO_CODE = "no_code"
    HEADING = "heading"  # a title or header row with no code in it


class Finding(NamedTuple):
    """A code in a row.

    `column` is the heading, or else the letter. `verdict.span` is the code's place in the cell.
    """

    column: str
    column_index: int
    verdict: Verdict


class RowVerdict(NamedTuple):
    """A row with the codes found in it. `row` is the number that a spreadsheet shows."""

    file: str | None
    sheet: str | None
    row: int
    status: RowStatus
    findings: Sequence[Finding]
    cells: Sequence[Cell]

    def __repr__(self) -> str:
        return short_repr(self, "file", "sheet", "row", "status", "findings")

    def as_dicts(self) -> Iterator[dict[str, Any]]:
        """Yield the JSON object of each code in the row.

        >>> row = next(antcode.erp.check_rows(["Антенна АТП-6.1"]))
        >>> [(code["row"], code["status"]) for code in row.as_dicts()]
        [(1, 'valid')]
        """
        for finding in self.findings:
            place = {"file": self.file, "sheet": self.sheet, "row": self.row}
            yield {**place, "column": finding.column, **finding.verdict.as_dict()}


def with_problem(finding: Finding, problem: Problem) -> Finding:
    """Return the finding with one more warning or note, which its row or a catalogue gave."""
    problems = (*finding.verdict.problems, problem)
    return finding._replace(verdict=attrs.evolve(finding.verdict, problems=problems))


_WORST_FIRST = {
    Status.INVALID: RowStatus.INVALID,
    Status.REPAIRED: RowStatus.REPAIRED,
    Status.VALID: RowStatus.VALID,
}


def worst_status(findings: Sequence[Finding]) -> RowStatus:
    """Return the status of a row that has these findings."""
    if len(findings) == 1:
        return _WORST_FIRST[findings[0].verdict.status]
    statuses = [finding.verdict.status for finding in findings]
    for status, row_status in _WORST_FIRST.items():
        if status in statuses:
            return row_status
    return RowStatus.NO_CODE


class MergedCodes:
    """Repeats a merged cell's codes in its later rows. They are found once, in its first row."""

    def __init__(self) -> None:
        self._above: Sequence[Finding] = ()

    def repeated_in(self, row: RowVerdict) -> RowVerdict:
        """Take the next row, and return it with the codes of the merged cells that cover it."""
        if not isinstance(row.cells, MergedRow):
            return row
        repeated = [found for found in self._above if found.column_index in row.cells.repeated]
        findings = sorted([*repeated, *row.findings], key=lambda found: found.column_index)
        self._above = findings
        return row._replace(status=worst_status(findings), findings=findings) if repeated else row


def status_name(status: RowStatus | Status) -> str:
    """Word a row's or a code's status in the current language."""
    is_of_rows_only = status in (RowStatus.NO_CODE, RowStatus.HEADING)
    return text(f"erp.{status}" if is_of_rows_only else f"term.{status}")


def place_name(sheet: str | None, row: int | str) -> str:
    """Name a row, or a cell such as "B7", as a spreadsheet's formula would."""
    return f"{sheet}!{row}" if sheet else str(row)

"""Find and judge the codes in the rows of one section."""

from collections.abc import Sequence

import attrs

from antcode.erp.cut_codes import CutCodeFinder
from antcode.erp.rows import Finding
from antcode.grammar import Status, check, find
from antcode.grammar.search.find import warn_of_other_standard
from antcode.layout.plan import Plan
from antcode.memo import Memo
from antcode.notation.standards import standards_named
from antcode.tabular import Cell, Detected, cell_text
from antcode.tabular.merges import own_cells

_MOST_CACHED_CELLS = 12_000
_LONGEST_CACHED_CELL = 400
_MOST_CACHED_CODES_IN_CELL = 3


class RowChecker:
    """Searches the plan's columns. With `require`, each of their filled cells must hold a code."""

    def __init__(self, plan: Plan, detected: Detected, require: bool) -> None:
        self.require = require and bool(plan.searched)
        self._columns = plan.searched
        self._section = plan.section
        self._width = len(plan.section.header) or plan.section.usual_width
        self._dashless = not detected.can_encode("—")
        self._cut_codes = None
        if detected.delimiter not in (None, "\t"):  # no code has a tab in it
            self._cut_codes = CutCodeFinder(plan.section, detected.delimiter, self._dashless)
        # An export repeats its codes; with this it is checked several times as fast.
        self._searched_cells: Memo[Sequence[Finding]] = Memo(_MOST_CACHED_CELLS)

    def check(self, row: Sequence[Cell], text: str, is_heading: bool = False) -> list[Finding]:
        """Return the codes in a row. `text` is the whole row in one string."""
        cells = own_cells(row)
        is_too_wide = self._cut_codes is not None and len(cells) > self._width
        columns = self._columns_to_search(cells, is_too_wide)

        findings: list[Finding] = []
        for index in columns:
            cell = cells[index]
            if cell and isinstance(cell, str):
                findings += self._search(index, cell)

        if self._cut_codes and (is_too_wide or self._may_be_cut(cells, findings)):
            findings = self._cut_codes.rejoin(cells, columns, findings, is_too_wide)
        if self.require and not is_heading:
            findings += self._check_required_cells(cells, findings)
        if findings and standards_named(text):
            findings = [_apply_named_standards(finding, row) for finding in findings]
        return findings

    def _columns_to_search(self, cells: Sequence[Cell], is_too_wide: bool) -> Sequence[int]:
        if self._columns is None:
            return range(len(cells))
        # A stray delimiter further left pushes the column's cell to the right.
        shift = len(cells) - self._width if is_too_wide and any(cells[self._width :]) else 0
        indexes = {index + step for index in self._columns for step in range(shift + 1)}
        return [index for index in sorted(indexes) if index < len(cells)]

    def _search(self, index: int, cell: str) -> Sequence[Finding]:
        if known := self._searched_cells.get((index, cell)):
            return known
        verdicts = find(cell, dashless=self._dashless)
        if not verdicts:
            return ()
        name = self._section.column_name(index)
        findings = [Finding(name, index, verdict) for verdict in verdicts]
        if len(cell) <= _LONGEST_CACHED_CELL and len(findings) <= _MOST_CACHED_CODES_IN_CELL:
            self._searched_cells.keep((index, cell), findings)
        return findings

    def _may_be_cut(self, cells: Sequence[Cell], findings: Sequence[Finding]) -> bool:
        """Return True if the row has no code, or has an invalid one and does not fit its header."""
        if not findings:
            return True
        return len(cells) != len(self._section.header) and any(
            finding.verdict.status is Status.INVALID for finding in findings
        )

    def _check_required_cells(
        self, cells: Sequence[Cell], findings: Sequence[Finding]
    ) -> list[Finding]:
        """Judge as a code the whole of each required cell in which none was found."""
        with_codes = {finding.column_index for finding in findings}
        added = []
        for index in self._columns or ():
            written = cell_text(cells[index]) if index < len(cells) else ""
            if written.strip() and index not in with_codes:
                verdict = check(written.strip(), dashless=self._dashless)
                start = len(written) - len(written.lstrip())
                verdict = attrs.evolve(verdict, span=(start, start + len(verdict.text)))
                added.append(Finding(self._section.column_name(index), index, verdict))
        return added


def _apply_named_standards(finding: Finding, cells: Sequence[Cell]) -> Finding:
    """Weigh the standards that the row's other cells name. `find` has read the code's own cell."""
    named = [
        standard
        for index, cell in enumerate(cells)
        if index != finding.column_index and isinstance(cell, str)
        for standard in standards_named(cell)
    ]
    return (
        finding._replace(verdict=warn_of_other_standard(finding.verdict, named))
        if named
        else finding
    )

"""Find and judge the codes in the rows of one section."""

from collections.abc import Sequence
from typing import NamedTuple

import attrs

from antcode.erp.cut_codes import CutCodeFinder
from antcode.erp.different_codes import warn_of_different_codes
from antcode.erp.rows import Finding
from antcode.grammar import Status, check, find, find_with_context
from antcode.grammar.search.find import warn_of_other_standard
from antcode.layout.addresses import is_slug
from antcode.layout.contents import columns_without_codes, link_columns, outside_addresses
from antcode.layout.plan import Plan
from antcode.memo import Memo
from antcode.notation.standards import standards_named
from antcode.tabular import Cell, Detected, cell_text
from antcode.tabular.merges import own_cells

_MOST_CACHED_CELLS = 12_000
_LONGEST_CACHED_CELL = 400
_MOST_CACHED_CODES_IN_CELL = 3


class _CellCodes(NamedTuple):
    """The codes in a cell: those that are `sure` anywhere, and all that count `in_context`."""

    sure: Sequence[Finding]
    in_context: Sequence[Finding]
    in_addresses: int = 0


class RowChecker:
    """Searches the plan's columns. With `require`, each of their filled cells must hold a code.

    The next page of the same table only replaces `plan`. `in_addresses` counts the codes that were
    passed over as parts of links, slugs and file names.
    """

    def __init__(self, plan: Plan, detected: Detected, require: bool) -> None:
        self.plan = plan
        self.require = require and bool(plan.searched)
        self.in_addresses = 0
        self._columns = plan.searched
        self._section = plan.section
        self._link_columns = link_columns(plan.section)
        self._width = len(plan.section.header) or plan.section.usual_width
        self._dashless = not detected.can_encode("—")
        self._cut_codes = None
        if detected.delimiter not in (None, "\t"):  # no code has a tab in it
            self._cut_codes = CutCodeFinder(plan.section, detected.delimiter, self._dashless)
        # An export repeats its codes; with this it is checked several times as fast.
        self._searched_cells: Memo[_CellCodes] = Memo(_MOST_CACHED_CELLS)

    def check(
        self, rows: Sequence[Sequence[Cell]], texts: Sequence[str], are_headings: bool = False
    ) -> list[list[Finding]]:
        """Return the codes in each row. `texts` has each whole row in one string."""
        skipped = columns_without_codes(rows)
        may_name_standard = bool(standards_named("|".join(texts)))
        return [
            self._check_row(row, text, skipped, may_name_standard, are_headings)
            for row, text in zip(rows, texts, strict=True)
        ]

    def _check_row(
        self,
        row: Sequence[Cell],
        text: str,
        skipped: set[int],
        may_name_standard: bool,
        is_heading: bool,
    ) -> list[Finding]:
        cells = own_cells(row)
        is_too_wide = self._cut_codes is not None and len(cells) > self._width
        columns = self._columns_to_search(cells, is_too_wide)

        findings: list[Finding] = []
        for index in columns:
            if index not in skipped:
                findings += self._codes_in_cell(cells, index, text)
        if len(findings) > 1:
            findings = self._without_slugs(cells, findings)

        if self._cut_codes and (is_too_wide or self._may_be_cut(cells, findings)):
            findings = self._cut_codes.rejoin(cells, columns, findings, is_too_wide)
        if self.require and not is_heading:
            findings += self._check_required_cells(cells, findings)
        if findings and may_name_standard:
            findings = [_apply_named_standards(finding, row) for finding in findings]
        if len(findings) > 1 and not is_heading:
            findings = warn_of_different_codes(self.plan, findings)
        return findings

    def _columns_to_search(self, cells: Sequence[Cell], is_too_wide: bool) -> Sequence[int]:
        if self._columns is None:
            return range(len(cells))
        # A stray delimiter further left pushes the column's cell to the right.
        shift = len(cells) - self._width if is_too_wide and any(cells[self._width :]) else 0
        indexes = {index + step for index in self._columns for step in range(shift + 1)}
        return [index for index in sorted(indexes) if index < len(cells)]

    def _codes_in_cell(self, cells: Sequence[Cell], index: int, text: str) -> Sequence[Finding]:
        cell = cells[index]
        if not (cell and isinstance(cell, str)):
            return ()
        codes = self._searched_cells.get((index, cell)) or self._search(index, cell)
        if codes is None:
            return ()

        sure, in_context, in_addresses = codes
        self.in_addresses += in_addresses
        if sure:
            self.plan.code_columns.add(sure[0].column, text)
        if in_context is not sure and self.plan.expects_code_in(cells, text, index):
            return in_context
        return sure

    def _search(self, index: int, cell: str) -> _CellCodes | None:
        found = find_with_context(cell, dashless=self._dashless)
        if not found:
            return None

        name = self._section.column_name(index)
        verdicts = outside_addresses(cell, found, index in self._link_columns)
        sure = in_context = [Finding(name, index, verdict) for verdict in verdicts]
        if any(verdict.designation is None for verdict in verdicts):
            anywhere = {verdict.span for verdict in find(cell, dashless=self._dashless)}
            if any(verdict.span not in anywhere for verdict in verdicts):
                sure = [finding for finding in in_context if finding.verdict.span in anywhere]

        codes = _CellCodes(sure, in_context, len(found) - len(verdicts))
        if len(cell) <= _LONGEST_CACHED_CELL and len(found) <= _MOST_CACHED_CODES_IN_CELL:
            self._searched_cells.keep((index, cell), codes)
        return codes

    def _without_slugs(self, cells: Sequence[Cell], findings: list[Finding]) -> list[Finding]:
        """Drop a cell such as ``atp-6-1`` beside the product's own code, under any heading."""
        kept = [
            finding
            for finding in findings
            if not is_slug(str(cells[finding.column_index]))
            or self.plan.identifies_product(finding.column_index)
        ]
        if not kept:
            return findings
        self.in_addresses += len(findings) - len(kept)
        return kept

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
    if not named:
        return finding
    return finding._replace(verdict=warn_of_other_standard(finding.verdict, named))

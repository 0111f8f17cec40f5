"""Notice a code that a text file's delimiter has cut across cells, for want of quotes around it."""

from collections.abc import Iterable, Sequence

import attrs

from antcode.erp.rows import Finding
from antcode.grammar import Status, Verdict, find, may_hold_code
from antcode.layout.header import SheetSection
from antcode.messages import message
from antcode.problems import Problem, Severity
from antcode.tabular import Cell

_MOST_PARTS = 12
_LONGEST_PART = 100


@attrs.frozen
class CutCodeFinder:
    """Looks for cut codes in the rows of one section. `dashless` is as for `antcode.check`."""

    section: SheetSection
    delimiter: str
    dashless: bool

    def rejoin(
        self,
        cells: Sequence[Cell],
        columns: Iterable[int],
        findings: list[Finding],
        is_too_wide: bool,
    ) -> list[Finding]:
        """Replace the first part of each cut code by an invalid finding of the whole code."""
        for index in columns:
            whole = self._code_running_past(cells, index)
            if whole is None:
                continue
            part = next((found for found in findings if _starts_as(found, index, whole)), None)
            # In a row that fits its header, "АТКГ-5.1.21-41,45.50" is a code and then a price.
            is_part_complete = part is not None and (
                part.verdict.designation is not None or len(cells) == len(self.section.header)
            )
            if is_too_wide or (whole.designation and not is_part_complete):
                verdict = self._cut_verdict(whole, len(str(cells[index])))
                cut = Finding(self.section.column_name(index), index, verdict)
                others = [found for found in findings if found is not part]
                findings = sorted([*others, cut], key=lambda found: found.column_index)
        return findings

    def _code_running_past(self, cells: Sequence[Cell], index: int) -> Verdict | None:
        """Return the code that starts in this cell and goes on, if delimiters are part of it."""
        cell = cells[index]
        if not isinstance(cell, str) or index + 1 == len(cells):
            return None
        rest = [str(part)[:_LONGEST_PART] for part in cells[index + 1 : index + _MOST_PARTS]]
        if not may_hold_code(cell + self.delimiter + rest[0]):
            return None
        for verdict in find(self.delimiter.join([cell, *rest]), dashless=self.dashless):
            if verdict.span and verdict.span[0] < len(cell) < verdict.span[1] - 1:
                return verdict
        return None

    def _cut_verdict(self, whole: Verdict, cell_length: int) -> Verdict:
        cut_at = cell_length - _start(whole)
        wording = message("erp.cut-by-delimiter", delimiter=self.delimiter)
        problem = Problem("cut-by-delimiter", Severity.ERROR, wording, (cut_at, cut_at + 1))
        suggestions = (str(whole.designation),) if whole.designation else ()
        return Verdict(whole.text, Status.INVALID, None, (problem,), suggestions, whole.span)


def _start(verdict: Verdict) -> int:
    return verdict.span[0] if verdict.span else 0


def _starts_as(finding: Finding, column: int, whole: Verdict) -> bool:
    return finding.column_index == column and _start(finding.verdict) == _start(whole)

"""Finding and judging the codes in the rows of one sheet."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import Any

import attrs

from antcode.erp.rows import Finding, RowStatus, worst_status
from antcode.grammar import Status, Verdict, check, find, may_hold_code
from antcode.grammar.search.find import mind_standards
from antcode.memo import Memo
from antcode.messages import message
from antcode.notation.standards import standards_named
from antcode.problems import Problem, Severity
from antcode.tabular import Cell, Detected, Hints, Sheet, cell_text, heading_key
from antcode.tabular.merges import MergedRow, own_cells

Judgement = tuple[RowStatus, Sequence[Finding]]

NOTHING: Judgement = (RowStatus.NO_CODE, ())

_MOST_CACHED_CELLS = 12_000
_LONGEST_CACHED_CELL = 400
_MOST_PARTS = 12  # of a code that delimiters have cut up
_LONGEST_PART = 100


def code_spans(text: str) -> list[tuple[int, int]]:
    return [verdict.span for verdict in find(text) if verdict.span]


def hints_for(column: str | None) -> Hints:
    wanted = column and heading_key(column)
    if not wanted or len(wanted) < 2 or wanted.isdigit():
        return Hints(values=code_spans)
    return Hints(wanted.__eq__, code_spans, re.escape(wanted))


class Judge:
    """`columns` are the indexes to search, or None for all; with `require`, each of their cells must hold a code."""

    def __init__(
        self, sheet: Sheet, detected: Detected, columns: Sequence[int] | None, require: bool
    ) -> None:
        self.columns = columns
        self.require = require and bool(columns)
        self._sheet = sheet
        self._is_text = detected.traits.has_text_cells
        self._dashless = not detected.can_encode("—")
        self._delimiter = detected.delimiter if detected.delimiter != "\t" else None
        usual_widths = Counter(sheet.first_widths).most_common(1)
        self._width = len(sheet.header) or (usual_widths[0][0] if usual_widths else 0)
        self._known: Memo[Judgement] = Memo(_MOST_CACHED_CELLS)

    def judge_rows(self, rows: Sequence[Sequence[Cell]], texts: Sequence[str]) -> list[Judgement]:
        """As `judge` on each row. Where the codes stand in one column, that cell settles its row."""
        index = None if standards_named("".join(texts)) else self._only_column(rows)
        if index is None:
            return list(map(self.judge, rows, texts))
        written: list[Any] = list(map(itemgetter(index), rows))
        known = [self._known.get((index, cell)) or self._search(index, cell) for cell in written]
        doubtful = (
            None if self._sheet.header else RowStatus.INVALID
        )  # it may be the first part of a cut code
        return [
            found if found and found[0] is not doubtful else self.judge(cells, text)
            for found, cells, text in zip(known, rows, texts, strict=True)
        ]

    def _only_column(self, rows: Sequence[Sequence[Any]]) -> int | None:
        """In rows that are all as wide as the table, the only column that may hold codes."""
        if set(map(len, rows)) != {self._width} or MergedRow in map(type, rows):
            return None
        if self.columns is not None:
            return (
                self.columns[0]
                if len(self.columns) == 1 and self.columns[0] < self._width
                else None
            )
        columns: Iterable[Sequence[str]] = zip(*rows, strict=True)
        if not self._is_text:
            columns = ([cell for cell in cells if isinstance(cell, str)] for cells in columns)
        live = [index for index, cells in enumerate(columns) if may_hold_code("|".join(cells))]
        return live[0] if len(live) == 1 else None

    def judge(self, cells: Sequence[Cell], text: str, is_heading: bool = False) -> Judgement:
        """`text` is the whole row in one string."""
        judged, known, whole = NOTHING, self._known, cells
        if type(cells) is MergedRow:
            cells = own_cells(cells)
        is_wide = self._delimiter and len(cells) > self._width
        for index, cell in (
            enumerate(cells) if self.columns is None else self._chosen(cells, is_wide)
        ):
            if isinstance(cell, str) and (
                found := known.get((index, cell)) or self._search(index, cell)
            ):
                if judged is NOTHING:
                    judged = found
                else:
                    both = (*judged[1], *found[1])
                    judged = (judged[0] if judged[0] is found[0] else worst_status(both)), both
        may_be_part = judged[0] is RowStatus.INVALID and len(cells) != len(self._sheet.header)
        if self._delimiter and (is_wide or may_be_part or judged is NOTHING):
            judged = self._with_cuts(cells, judged[1], bool(is_wide)) or judged
        if self.require and not is_heading:
            judged = self._with_required(cells, judged[1]) or judged
        if judged[1] and standards_named(text):
            judged = judged[0], [_minding_standards(finding, whole) for finding in judged[1]]
        return judged

    def _chosen(self, cells: Sequence[Cell], is_wide: object) -> list[tuple[int, Cell]]:
        # A stray delimiter further left pushes the column's cell to the right.
        shift = len(cells) - self._width if is_wide and any(cells[self._width :]) else 0
        indexes = {index + step for index in self.columns or () for step in range(shift + 1)}
        return [(index, cells[index]) for index in sorted(indexes) if index < len(cells)]

    def _search(self, index: int, cell: str) -> Judgement | None:
        if not (verdicts := find(cell, dashless=self._dashless)):
            return None
        name = self._sheet.column_name(index)
        findings = tuple([Finding(name, index, verdict) for verdict in verdicts])
        judged = worst_status(findings), findings
        if len(cell) <= _LONGEST_CACHED_CELL and len(findings) <= 3:
            self._known.keep((index, cell), judged)
        return judged

    def _with_required(
        self, cells: Sequence[Cell], findings: Sequence[Finding]
    ) -> Judgement | None:
        added = []
        for index in self.columns or ():
            written = cell_text(cells[index]) if index < len(cells) else ""
            if written.strip() and all(finding.column_index != index for finding in findings):
                start = len(written) - len(written.lstrip())
                verdict = check(written.strip(), dashless=self._dashless)
                verdict = attrs.evolve(verdict, span=(start, start + len(verdict.text)))
                added.append(Finding(self._sheet.column_name(index), index, verdict))
        return (worst_status([*findings, *added]), [*findings, *added]) if added else None

    def _with_cuts(
        self, cells: Sequence[Cell], findings: Sequence[Finding], is_wide: bool
    ) -> Judgement | None:
        """Put each code that runs on into the next cells in the place of its first part."""
        last_in_cell = {finding.column_index: finding for finding in findings}
        cuts: dict[int, Finding] = {}
        for index, _ in enumerate(cells) if self.columns is None else self._chosen(cells, is_wide):
            if (whole := self._running_on(cells, index)) is None or whole.span is None:
                continue
            part = last_in_cell.get(index)
            part = (
                part
                if part and part.verdict.span and part.verdict.span[0] == whole.span[0]
                else None
            )
            # In a row that fits its header, "АТКГ-5.1.21-41,45.50" is a code with no modification, then a price.
            fits = part is not None and (
                part.verdict.designation is not None or len(cells) == len(self._sheet.header)
            )
            if is_wide or (whole.designation and not fits):
                cuts[index] = Finding(
                    self._sheet.column_name(index), index, self._cut(whole, len(str(cells[index])))
                )
        if not cuts:
            return None
        starts = {index: cut.verdict.span[0] for index, cut in cuts.items() if cut.verdict.span}
        kept = [
            f
            for f in findings
            if not f.verdict.span or f.verdict.span[0] != starts.get(f.column_index)
        ]
        return RowStatus.INVALID, sorted(
            [*kept, *cuts.values()], key=lambda finding: finding.column_index
        )

    def _running_on(self, cells: Sequence[Cell], index: int) -> Verdict | None:
        """The code that starts in this cell and would go on past its end, if the delimiter were a part of it."""
        cell = cells[index]
        if not isinstance(cell, str) or not self._delimiter or index + 1 == len(cells):
            return None
        rest = [str(part)[:_LONGEST_PART] for part in cells[index + 1 : index + _MOST_PARTS]]
        if not may_hold_code(cell + self._delimiter + rest[0]):
            return None
        for verdict in find(self._delimiter.join([cell, *rest]), dashless=self._dashless):
            if verdict.span and verdict.span[0] < len(cell) < verdict.span[1] - 1:
                return verdict
        return None

    def _cut(self, whole: Verdict, cell_length: int) -> Verdict:
        at = cell_length - (whole.span[0] if whole.span else 0)
        wording = message("erp.cut-by-delimiter", delimiter=self._delimiter)
        cut = Problem("cut-by-delimiter", Severity.ERROR, wording, (at, at + 1))
        suggestions = (str(whole.designation),) if whole.designation else ()
        return Verdict(whole.text, Status.INVALID, None, (cut,), suggestions, whole.span)


def _minding_standards(finding: Finding, cells: Sequence[Cell]) -> Finding:
    """`find` has minded the code's own cell already."""
    others = (
        cell
        for index, cell in enumerate(cells)
        if index != finding.column_index and isinstance(cell, str)
    )
    named = [standard for cell in others for standard in standards_named(cell)]
    return finding._replace(verdict=mind_standards(finding.verdict, named)) if named else finding

"""Report the cells whose value is not known: error values, and formulas with no saved result."""

from collections import Counter
from collections.abc import Iterator, Sequence

from antcode.erp.rows import Finding, place_name
from antcode.grammar import Status, Verdict
from antcode.layout.plan import Plan
from antcode.messages import Message, message
from antcode.problems import Problem, Severity, first_few
from antcode.tabular import Cell, column_letter
from antcode.tabular.merges import own_cells
from antcode.tabular.sheets import Batch
from antcode.tabular.unknown import NO_SAVED_VALUE, NOT_FOUND, UNKNOWN, is_unknown

_MOST_LISTED = 5
_NO_SAVED_VALUES = "erp.no-saved-values"
_ERROR_VALUES = "erp.error-values"


def why_unknown(cell: str) -> Message:
    """Say why the cell has no value, and what to do about it."""
    return message("erp.no-saved-value" if cell.strip() == NO_SAVED_VALUE else "erp.error-value")


def rows_with_unknown(batch: Batch) -> list[int]:
    """Return the indexes of the batch's rows whose text has an error value in it."""
    if "#" not in batch.whole_text():
        return []
    return [index for index, text in enumerate(batch.texts) if UNKNOWN.search(text)]


def unknown_codes(plan: Plan, cells: Sequence[Cell]) -> list[Finding]:
    """Return an invalid finding for each unknown cell that may stand for the row's code."""
    findings = []
    for index, cell in _unknown_cells(cells):
        # A look-up that found nothing leaves no name unread, so it matters only as a designation.
        is_empty_lookup = cell.strip() in NOT_FOUND
        if plan.expects_designation(index) if is_empty_lookup else plan.may_hold_code(index):
            findings.append(Finding(plan.section.column_name(index), index, _verdict(cell)))
    return findings


class UnknownCellCounter:
    """Counts a file's unknown cells of each kind, and remembers where the first few are."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._places: dict[str, list[str]] = {_NO_SAVED_VALUES: [], _ERROR_VALUES: []}

    def count(self, sheet: str | None, number: int, cells: Sequence[Cell]) -> None:
        """Count the unknown cells of the row with this number."""
        for index, cell in _unknown_cells(cells):
            kind = _NO_SAVED_VALUES if cell.strip() == NO_SAVED_VALUE else _ERROR_VALUES
            self.counts[kind] += 1
            if len(self._places[kind]) <= _MOST_LISTED:  # one more shows that the list goes on
                place = place_name(sheet, f"{column_letter(index)}{number}")
                self._places[kind].append(place)

    def notes(self) -> Iterator[Message]:
        """Yield a note for each kind that was met."""
        for kind, places in self._places.items():
            if places:
                yield message(kind, count=self.counts[kind], places=first_few(places, _MOST_LISTED))


def _unknown_cells(cells: Sequence[Cell]) -> Iterator[tuple[int, str]]:
    return ((index, str(cell)) for index, cell in enumerate(own_cells(cells)) if is_unknown(cell))


def _verdict(cell: str) -> Verdict:
    shown = cell.strip()
    start = cell.index("#")
    problem = Problem("unknown-value", Severity.ERROR, why_unknown(cell), (0, len(shown)))
    return Verdict(shown, Status.INVALID, None, (problem,), (), (start, start + len(shown)))

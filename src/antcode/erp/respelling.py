"""Decide which codes the fixed copy rewrites, and how."""

from collections.abc import Iterator

from antcode.erp.rows import RowVerdict
from antcode.grammar import Status, emit
from antcode.layout.contents import is_in_address
from antcode.layout.plan import Plan
from antcode.messages import Message, message
from antcode.notation.standards import standards_named
from antcode.tabular import Detected
from antcode.tabular.edits import Edit
from antcode.terms import Style


class Respeller:
    """Gives the edits for the rows of one file, and counts the codes that it leaves alone."""

    def __init__(self, detected: Detected) -> None:
        self._style = _best_style(detected)
        self._in_addresses = 0

    def edits(self, plan: Plan, row: RowVerdict) -> Iterator[Edit]:
        """Yield an edit for each repaired code in the row."""
        for _, index, verdict in row.findings:
            if verdict.status is not Status.REPAIRED or not (verdict.designation and verdict.span):
                continue
            # Respelled, a link or the name of a picture would lead nowhere.
            if is_in_address(str(row.cells[index]), *verdict.span):
                self._in_addresses += 1
                continue
            names_standard = bool(standards_named(verdict.text, beside_code=True))
            code = emit(verdict.designation, self._style, order=names_standard)
            yield Edit(index, *verdict.span, code)

    def notes(self) -> list[Message]:
        """Say what was left alone, once all the rows are seen."""
        count = self._in_addresses
        return [message("erp.left-unfixed", count=count)] if count else []


def _best_style(detected: Detected) -> Style:
    """Return the style nearest to the standard's own that the file's encoding can hold."""
    if not detected.can_encode("А"):
        return Style.LATIN
    return Style.GOST if detected.can_encode("—") else Style.PLAIN

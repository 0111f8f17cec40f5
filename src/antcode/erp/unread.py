"""Cells whose value is not known. Each is reported, and one that may stand for a row's code makes the row invalid."""

import re
from collections.abc import Iterator, Sequence

from antcode.erp.rows import Finding, place_name
from antcode.erp.summary import Summary
from antcode.grammar import Status, Verdict
from antcode.messages import Message, message
from antcode.problems import Problem, Severity, printable
from antcode.tabular import Sheet, column_letter, heading_key
from antcode.tabular.merges import own_cells
from antcode.tabular.sheets import Batch
from antcode.tabular.unknown import NO_SAVED_VALUE, NOT_FOUND, UNKNOWN, is_unknown

_MOST_LISTED = 5
_NAMES_CODE = re.compile("(?:условное )?обозначение|designation")
_NAMES_PRODUCT = re.compile(
    r"(?:(?:полное|рабочее|условное) )?(?:наименование|название|номенклатура|обозначение|модель|марка|тип, марка|шифр"
    r"|товары?|изделие|name|title|designation|model|product|item)\b.*"
)


def why_unknown(cell: str) -> Message:
    return message("erp.no-saved-value" if cell.strip() == NO_SAVED_VALUE else "erp.error-value")


class UnreadCells:
    def __init__(self, summary: Summary) -> None:
        self._summary = summary
        self._places: dict[str, list[str]] = {"erp.no-saved-values": [], "erp.error-values": []}
        self._counts = dict.fromkeys(self._places, 0)

    def find(
        self, sheet: Sheet, batch: Batch, columns: Sequence[int] | None
    ) -> dict[int, list[Finding]]:
        """Count the batch's cells. Gives the rows where one stands in a column that codes are expected in."""
        found: dict[int, list[Finding]] = {}
        if "#" not in batch.whole_text():
            return found
        for offset in [
            offset
            for offset, text in enumerate(batch.texts)
            if "#" in text and UNKNOWN.search(text)
        ]:
            number = batch.first + offset
            for index, cell in enumerate(own_cells(batch.rows[offset])):
                if isinstance(cell, str) and is_unknown(cell):
                    self._count(cell.strip(), sheet, number, index)
                    if (
                        self._expects_codes(sheet, index, cell)
                        if columns is None
                        else index in columns
                    ):
                        found.setdefault(number, []).append(
                            Finding(sheet.column_name(index), index, _verdict(cell))
                        )
        return found

    def _expects_codes(self, sheet: Sheet, index: int, cell: str) -> bool:
        """A look-up that found nothing leaves no name unread, so it counts only in the place of a designation."""
        name = sheet.column_name(index)
        if cell.strip() in NOT_FOUND:
            return bool(_NAMES_CODE.match(heading_key(name)))
        return name in self._summary.sheets[-1].columns or bool(
            _NAMES_PRODUCT.fullmatch(heading_key(name))
        )

    def _count(self, cell: str, sheet: Sheet, number: int, index: int) -> None:
        key = "erp.no-saved-values" if cell == NO_SAVED_VALUE else "erp.error-values"
        self._counts[key] += 1
        self._summary.unread_cells += 1
        if len(self._places[key]) < _MOST_LISTED:
            prefix = place_name(sheet.name, number).removesuffix(str(number))
            self._places[key].append(printable(f"{prefix}{column_letter(index)}{number}"))

    def notes(self) -> Iterator[Message]:
        for key, count in self._counts.items():
            if count:
                yield message(
                    key,
                    count=count,
                    places=", ".join([*self._places[key], *["…"] * (count > _MOST_LISTED)]),
                )


def _verdict(cell: str) -> Verdict:
    shown, start = cell.strip(), cell.index("#")
    problem = Problem("unknown-value", Severity.ERROR, why_unknown(cell), (0, len(shown)))
    return Verdict(shown, Status.INVALID, None, (problem,), (), (start, start + len(shown)))

"""Name the hidden sheets, columns and rows whose data goes into something that we write."""

from collections.abc import Sequence
from itertools import islice

import attrs

from antcode.messages import Message, message, text
from antcode.problems import first_few, printable
from antcode.tabular.appearance import IndexRanges
from antcode.tabular.cells import Cell, column_letter
from antcode.tabular.sheets import Sheet

_MOST_LISTED = 20  # columns of a sheet, or ranges of its rows
_LONGEST_HEADING = 40


@attrs.define
class _HiddenInSheet:
    """The hidden data of one sheet. `columns` has their headings, by index."""

    name: str | None
    is_whole_sheet: bool
    columns: dict[int, str] = attrs.Factory(dict)
    rows: IndexRanges = attrs.Factory(IndexRanges)

    def __str__(self) -> str:
        name = printable(self.name or "")
        if self.is_whole_sheet:
            return text("tabular.hidden/sheet", sheet=name)

        places = ", ".join(filter(None, [self._column_names(), self._row_names()]))
        return text("tabular.hidden/in-sheet", places=places, sheet=name) if name else places

    def _column_names(self) -> str:
        names = [
            column_letter(index)
            + (f" ({printable(heading[:_LONGEST_HEADING])})" if heading else "")
            for index, heading in sorted(self.columns.items())
        ]
        return _listed("column" if len(names) == 1 else "columns", names)

    def _row_names(self) -> str:
        ranges = list(islice(self.rows.ranges(), _MOST_LISTED + 1))
        names = [f"{rows[0]}-{rows[-1]}" if len(rows) > 1 else str(rows[0]) for rows in ranges]
        return _listed("row" if sum(map(len, ranges)) == 1 else "rows", names)


def _listed(key: str, names: Sequence[str]) -> str:
    if not names:
        return ""
    return text(f"tabular.hidden/{key}", names=first_few(names, _MOST_LISTED))


@attrs.frozen
class _HiddenPlaces:
    """A list of the sheets' hidden data that takes its language when it is shown."""

    sheets: tuple[_HiddenInSheet, ...] = attrs.field(hash=False)

    def __str__(self) -> str:
        return "; ".join(map(str, self.sheets))


class HiddenData:
    """A collector of the hidden places that hold something, among the rows shown to it."""

    def __init__(self) -> None:
        self._sheets: dict[Sheet, _HiddenInSheet] = {}

    def add_row(
        self, sheet: Sheet, number: int, cells: Sequence[Cell], header: Sequence[str] = ()
    ) -> None:
        """Take a row that is being written. `header` gives the columns their names."""
        if sheet.hidden or sheet.is_row_hidden(number):
            if any(cell != "" for cell in cells):
                self._in_sheet(sheet).rows.add(number)
            return

        for index in sheet.appearance.hidden_in_row(number, cells):
            if cells[index] != "":
                heading = header[index] if index < len(header) else ""
                self._in_sheet(sheet).columns.setdefault(index, heading)

    def _in_sheet(self, sheet: Sheet) -> _HiddenInSheet:
        if sheet not in self._sheets:
            self._sheets[sheet] = _HiddenInSheet(sheet.name, sheet.hidden)
        return self._sheets[sheet]

    def names(self) -> Message | None:
        """Word the places, such as ``column C (Cost), row 6``. Return None if there are none."""
        if not self._sheets:
            return None
        return message("tabular.hidden/places", places=_HiddenPlaces(tuple(self._sheets.values())))

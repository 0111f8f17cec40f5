"""List the sheets and columns of files, for a form to offer as choices."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from antcode.layout.clues import Choices
from antcode.layout.header import find_header
from antcode.tabular import Source, open_table

_MOST_OFFERED = 200


class Outline(NamedTuple):
    sheets: Sequence[str] = ()
    columns: Sequence[str] = ()


def outline(
    sources: Iterable[Source], encoding: str | None, delimiter: str | None, sheet: str | None
) -> Outline:
    """Return the names of all the sheets, and those of the columns in the chosen sheets."""
    sheets: dict[str, None] = {}
    columns: dict[str, None] = {}
    clues = Choices().clues()
    for source in sources:
        with open_table(
            source, encoding=encoding, delimiter=delimiter, sheet=sheet, hints=clues.hints()
        ) as table:
            for each_sheet in table.sheets(every=True):
                if each_sheet.name:
                    sheets[each_sheet.name] = None
                if table.is_chosen(each_sheet):
                    section = find_header(each_sheet, clues)
                    columns |= dict.fromkeys(map(section.column_name, range(section.width)))
    return Outline(list(sheets)[:_MOST_OFFERED], list(columns)[:_MOST_OFFERED])

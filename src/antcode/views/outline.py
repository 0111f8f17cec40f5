"""The sheets and columns of files, for offering them as choices."""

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
    """Every sheet, and the columns of the chosen ones."""
    sheets: dict[str, None] = {}
    columns: dict[str, None] = {}
    clues = Choices().clues()
    for source in sources:
        with open_table(
            source, encoding=encoding, delimiter=delimiter, sheet=sheet, hints=clues.hints()
        ) as table:
            for found in table.sheets(every=True):
                sheets |= dict.fromkeys([found.name] if found.name else [])
                if table.is_chosen(found):
                    section = find_header(found, clues)
                    columns |= dict.fromkeys(map(section.column_name, range(section.width)))
    return Outline(list(sheets)[:_MOST_OFFERED], list(columns)[:_MOST_OFFERED])

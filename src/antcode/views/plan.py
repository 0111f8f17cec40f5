"""Show the plan of a file's tables: each column with its role and the reason."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

import attrs

from antcode.layout.explanation import PlannedColumn
from antcode.messages import text
from antcode.parameters import STATED
from antcode.problems import printable
from antcode.views.view import JsonRecord, Section, View, header_and_rows

_HEADER = ("column", "heading", "role", "codes", "reason")
_KEYS = ("table", "sheet", "header_row", "column", "heading", "role", "holds_codes", "reason")


@attrs.frozen
class PlanView(View):
    """The columns of one check or import. `file` names their source, if the sheets do not."""

    columns: Sequence[PlannedColumn]
    file: str = ""

    def sections(self) -> Iterator[Section]:
        header = [text(f"layout.{name}") for name in _HEADER]
        for _, group in groupby(self.columns, lambda column: column.table):
            columns = list(group)
            title = text("layout.title", place=self._place(columns[0]))
            yield Section(title, header=header, rows=[_row(column) for column in columns])

    def records(self) -> Iterator[JsonRecord]:
        return (column.as_dict() for column in self.columns)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return header_and_rows(_KEYS, self.records())

    def _place(self, column: PlannedColumn) -> str:
        parts = [self.file] if self.file else []
        if column.sheet:
            parts.append(text("layout.place-sheet", sheet=column.sheet))
        parts.append(text("layout.place-table", number=column.table))
        if column.header_row:
            parts.append(text("layout.place-header", row=column.header_row))
        return printable(", ".join(parts))


def role_name(role: str) -> str:
    """Name a column's role, or its declared parameter, in the current language."""
    return str(STATED[role].name) if role in STATED else text(f"layout.role-{role}")


def _row(column: PlannedColumn) -> list[str]:
    codes = text("layout.yes") if column.holds_codes else ""
    letter = (
        column.column if re.fullmatch("[A-Z]{1,3}", column.column) else ""
    )  # an attribute has none
    return [letter, printable(column.heading), role_name(column.role), codes, column.reason]

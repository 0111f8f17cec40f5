"""Plan a sheet: the one stage that decides what its rows and columns are for."""

from collections.abc import Iterator, Sequence

import attrs

from antcode.layout.clues import Choices
from antcode.layout.contents import CodeColumns
from antcode.layout.header import SheetSection
from antcode.layout.sections import sections_of
from antcode.layout.side_by_side import plan_tables
from antcode.layout.table_plan import TablePlan
from antcode.layout.vocabulary import NAMING_ROLES, Role, mentions, resembles
from antcode.tabular import Cell, Detected, Sheet


@attrs.frozen(eq=False)
class Plan:
    """How to read the rows under one header. The rows themselves are in `section`.

    - `tables` stand side by side under the header. Most often there is one.
    - `searched` are the columns that the user chose to search for codes; None means all.
    - `is_next_page` is set where the header only repeats the last one, as in a printed report.
    """

    section: SheetSection
    tables: Sequence[TablePlan]
    searched: Sequence[int] | None
    code_columns: CodeColumns
    is_next_page: bool = False

    def expects_designation(self, index: int) -> bool:
        """Return True if the column is meant for a designation and nothing else."""
        if self.searched is not None:
            return index in self.searched
        return resembles(self.section.column_name(index), Role.DESIGNATION)

    def may_hold_code(self, index: int) -> bool:
        """Return True if the column names the products, or holds a code in any of its rows."""
        if self.searched is not None:
            return index in self.searched
        names_products = resembles(self.section.column_name(index), *NAMING_ROLES)
        return names_products or self.code_columns.holds_codes(index)

    def holds_identifiers(self, index: int) -> bool:
        """Return True if the column's digits identify something, and are no amount."""
        return mentions(self.section.column_name(index), Role.SKU, Role.KEY)

    @property
    def has_deletion_marks(self) -> bool:
        """Whether a column may mark rows as deleted."""
        return any(table.deletion_marks for table in self.tables)

    def is_deleted(self, cells: Sequence[Cell]) -> bool:
        """Return True if the row is marked as deleted."""
        return any(table.is_deleted(cells) for table in self.tables)


def plan_sheet(sheet: Sheet, detected: Detected, choices: Choices) -> Iterator[Plan]:
    """Yield a plan for each header on the sheet, from the top down.

    The rows of each plan's section can be read once, and only before the next plan is taken.
    """
    code_column_names: set[str] = set()
    last: Plan | None = None
    for section in sections_of(sheet, choices.clues(), detected):
        code_columns = CodeColumns(section, detected, code_column_names)
        if last and len(last.tables) == 1 and last.section.header == section.header:
            last = Plan(section, last.tables, last.searched, code_columns, is_next_page=True)
        else:
            tables = plan_tables(section, choices)
            last = Plan(section, tables, _searched_columns(section, choices), code_columns)
        yield last


def _searched_columns(section: SheetSection, choices: Choices) -> list[int] | None:
    if choices.designation is None:
        return None
    columns = section.columns_named(choices.designation)
    if section.is_later and not columns:
        return None  # under a header that lacks the column, the codes may stand anywhere
    return columns

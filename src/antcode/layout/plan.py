"""Plan a sheet: the one stage that decides what its rows and columns are for."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from antcode.layout.clues import Choices
from antcode.layout.contents import CodeColumns, speaks_of_antennas
from antcode.layout.header import SheetSection
from antcode.layout.sections import sections_of
from antcode.layout.side_by_side import plan_tables
from antcode.layout.table_plan import TablePlan
from antcode.layout.vocabulary import NAMING_ROLES, Role, field_term, has_role, mentions, resembles
from antcode.tabular import Cell, Detected, Sheet, cell_text

_EXCHANGE_KEY_RANK = 3  # among the SKU's headings in the vocabulary
_LONGEST_LABEL = 160


class ProductLabel(NamedTuple):
    """What a row calls its product. Either may be empty."""

    sku: str = ""
    name: str = ""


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

    def expects_code_in(self, cells: Sequence[Cell], text: str, index: int) -> bool:
        """Return True if a short text that is nearly a code is likely meant as one in this cell.

        It is, if the row speaks of an antenna or the column holds codes. But in a list that calls
        its antennas so, a product with some other name is other goods: a kettle «АТН-678».
        """
        if speaks_of_antennas(text):
            return True
        if not (index in (self.searched or ()) or self.code_columns.holds_codes(index)):
            return False
        names = [column for column in self.table_at(index).names if column != index]
        if not _first_text(cells, names) or resembles(
            self.section.column_name(index), Role.DESIGNATION
        ):
            return True
        return not self.code_columns.holds_named_antennas(index)

    def holds_identifiers(self, index: int) -> bool:
        """Return True if the column's digits identify something, and are no amount."""
        return mentions(self.section.column_name(index), Role.SKU, Role.KEY)

    def identifies_product(self, index: int) -> bool:
        """Return True if the column was chosen, or is headed as the SKUs, names or codes."""
        heading = self.section.column_name(index)
        is_field = has_role(heading, Role.SKU, *NAMING_ROLES) and not self.holds_keys(index)
        return is_field or index in (self.searched or ())

    def holds_keys(self, index: int) -> bool:
        """Return True if another system finds the records by this column, as by an Ид.

        An article is no such key: it is the part number, which the user wants put right.
        """
        if index in (self.searched or ()):
            return False
        heading = self.section.column_name(index)
        term = field_term(heading)
        is_exchange_key = term and (term.role, term.rank) == (Role.SKU, _EXCHANGE_KEY_RANK)
        is_identity = index == self.section.sheet.identity
        return bool(is_exchange_key) or is_identity or has_role(heading, Role.KEY, Role.ROW_ID)

    def table_at(self, index: int) -> TablePlan:
        """Return the table that has this column."""
        spanning = (table for table in self.tables if table.span and index in table.span)
        return next(spanning, self.tables[0])

    def sku_at(self, cells: Sequence[Cell], index: int) -> str:
        """Return the SKU of the product that has this column of the row, or ""."""
        return _first_text(cells, self.table_at(index).skus)

    def shown_product(self, number: int, cells: Sequence[Cell], index: int) -> ProductLabel:
        """Return the SKU and name of the product that has this cell, as far as the sheet shows."""
        if number < self.section.header_rows.stop:
            return ProductLabel()
        table = self.table_at(index)
        names = [*table.names]
        if resembles(self.section.column_name(index), Role.NAME, Role.MODEL):
            names.append(index)

        def shown(columns: Sequence[int]) -> str:
            sheet = self.section.sheet
            visible = [column for column in columns if not sheet.is_cell_hidden(number, column)]
            return " ".join(_first_text(cells, visible).split())[:_LONGEST_LABEL]

        return ProductLabel(shown(table.skus), shown(names))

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
    code_column_names: dict[str, bool] = {}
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


def _first_text(cells: Sequence[Cell], columns: Sequence[int]) -> str:
    texts = (cell_text(cells[index]).strip() for index in columns if index < len(cells))
    return next(filter(None, texts), "")

"""Merged cells in a header, and in the rows of tables that stand side by side."""

from antcode.layout.clues import Choices
from antcode.layout.plan import plan_sheet
from antcode.tabular import Detected, Sheet
from antcode.tabular.merges import MergedRow
from antcode.tabular.sheets import batched


def merged(cells, across, repeated=()):
    row = MergedRow(cells)
    row.across, row.repeated = across, set(repeated)
    return row


def plan_of(*rows):
    return next(plan_sheet(Sheet("Лист", batched(rows)), Detected("xlsx"), Choices()))


def test_a_group_heading_ends_where_its_merged_cell_does():
    top, below, data = ["Артикул", "Цена", "", ""], ["", "опт", "розница", "Вес"], [7, 7, 7, 7]
    assert plan_of(top, below, data).section.header[2:] == ("Цена розница", "Цена Вес")
    assert plan_of(merged(top, {1: 2}), below, data).section.header[2:] == ("Цена розница", "Вес")


def test_the_rest_of_a_wide_heading_is_no_gap_between_tables():
    header, data = ["Артикул", "Наименование", "", "Код", "Товар"], [7] * 5
    assert len(plan_of(header, data).tables) == 2
    assert len(plan_of(["Прайс"], ["Лист"], merged(header, {1: 2}), data).tables) == 1
    assert len(plan_of(merged(header, {0: 1}), data).tables) == 2


def test_a_table_keeps_only_its_own_repeated_cells():
    _, right = plan_of(["Артикул", "Цена", "Артикул", "Цена"], [7] * 4).tables
    row = right.own_cells(merged(["A", 1, "B", 2], {0: 0, 2: 2}, repeated=[0, 2]))
    assert (row, row.repeated, row.across[2]) == (["", "", "B", 2], {2}, 2)

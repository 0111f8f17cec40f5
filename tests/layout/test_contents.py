from antcode.layout import contents
from antcode.layout.clues import Choices
from antcode.layout.plan import plan_sheet
from antcode.tabular import open_table
from tests.layout.helpers import csv, plans


def test_a_section_is_read_ahead_only_once_and_only_when_a_column_is_in_doubt(monkeypatch):
    calls = []
    monkeypatch.setattr(contents, "spooled", lambda batches: calls.append(1) or iter(list(batches)))
    with open_table(csv("Артикул;Цена;Вес", "1;2;3", "АТП-6.1;2;3")) as table:
        plan = next(plan_sheet(next(table.sheets()), table.detected, Choices()))
        plan.code_columns.add("Вес", "")
        assert plan.code_columns.holds_codes(2)
        assert not calls
        assert [plan.code_columns.holds_codes(index) for index in (0, 1, 1)] == [True, False, False]
        assert (len(calls), [row.number for row in plan.section.rows()]) == (1, [2, 3])


def test_a_column_of_links_has_more_of_them_than_of_other_cells():
    [plan] = plans("Артикул;Где;Фото", "1;www.a.example;a.jpg", "2;склад;b.png", "3;;нет", "4")
    assert [contents.holds_links(plan.section, index) for index in range(3)] == [False, False, True]


def test_a_list_and_a_sheet_of_named_fields_have_no_later_header():
    header = {"Код": "Артикул", "Цена": "Наименование"}
    for source in [[{"Код": "1", "Цена": "5"}, header], csv("Кабель", "Артикул")]:
        with open_table(source) as table:
            assert len(list(plan_sheet(next(table.sheets()), table.detected, Choices()))) == 1

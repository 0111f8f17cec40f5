import pytest

from antcode import InputError
from tests.layout.helpers import plans, tables


def test_each_role_takes_its_best_heading():
    header = "Код;Артикул;Бренд;Изготовитель;Номенклатура;Наименование;Обозначение;Ед. изм. КУ;КУ;Каналы;Диапазон по ТУ"
    [table] = tables(header)
    assert (table.skus, table.manufacturers, table.names) == ([1, 0], [3, 2], [5, 4])
    assert (table.manufacturer, table.name, table.designation, table.gain_unit) == (3, 5, 6, 7)
    assert (list(table.figures), table.bands, table.likely_bands) == ([8], [9], [10])
    assert [index for index, _ in table.extras] == [0, 2, 4, 6, 7, 9, 10]
    assert table.look_alikes() == {}


def test_bands_matter_only_beside_figures():
    [table] = tables("Артикул;Каналы;Диапазон по ТУ")
    assert (table.bands, table.likely_bands) == ([], [])


def test_a_choice_replaces_the_headings_of_its_role_and_takes_its_column():
    [table] = tables("Артикул;Наименование;КУ;КУ усилителя;КСВН", gain="D", extra="КСВН", designation="B", sku="A")
    assert (table.figures, table.name, table.designation) == ({3: ("gain", (), None)}, 1, 1)
    assert table.look_alikes() == {2: "gain"}
    with pytest.raises(InputError, match="КУ дБи/дБд"):
        tables("Артикул;КУ дБи/дБд", gain="B")


def test_a_later_table_that_lacks_the_chosen_column_goes_by_its_headings():
    lines = ["Артикул;Шт", "1;2", "Код;Цена", "3;4"]
    assert [plan.tables[0].skus for plan in plans(*lines, sku="Шт")] == [[1], [0]]
    assert [plan.tables[0].skus for plan in plans(*lines, sku="Цена")] == [[], [1]]


def test_extra_columns_get_distinct_keys():
    [table] = tables("Артикул;Цена;Цена")
    table.widen(4)
    assert (table.extras, table.width) == ([(1, "Цена"), (2, "Цена (2)"), (3, "D")], 4)


def test_only_a_gain_may_have_its_unit_in_the_next_cell():
    [table] = tables("Артикул;КУ МВ;КУ ДМВ;Ед;КСВН;Ед")
    assert list(filter(table.may_have_unit_beside, table.figures)) == [2]


def test_the_columns_of_attributes():
    assert tables("Артикул;Значение;Параметр")[0].pairs == [(2, 1, None)]
    assert tables("Артикул;Значение параметра")[0].pairs == []
    assert tables("Артикул;Параметр")[0].pairs == []


def test_a_deletion_mark():
    [plan] = plans("Артикул;Цена;Удален", "1;2;")
    assert plan.has_deletion_marks
    assert [plan.is_deleted(row) for row in (["1", "2", "да"], ["да", "да", ""], ["1", "2"])] == [True, False, False]


def test_an_export_is_read_by_its_own_columns():
    listed = "declared.parameter;declared.band;declared.value;declared.unit"
    [table] = tables(f"sku;name;designation;spelling;gain;flagged;extra.name;extra.КУ;Диапазон;{listed}")
    assert (table.is_export, table.spelling, table.listed_figures) == (True, 3, [9, 10, 11, 12])
    assert table.extras == [(6, "name"), (7, "КУ"), (8, "Диапазон")]
    assert (table.bands, table.look_alikes(), table.may_have_unit_beside(4)) == ([], {}, False)

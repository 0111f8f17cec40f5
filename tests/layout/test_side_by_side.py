import pytest

from antcode.layout.side_by_side import find_doubtful_table
from tests.layout.helpers import plans, tables


def starts(found):
    return [table.span.start if table.span else 0 for table in found]


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Артикул;Цена;Остаток;Артикул;Цена;Остаток", [0, 3]),
        ("Артикул;Цена;Артикул;Цена;Артикул;Цена", [0, 2, 4]),
        ("№;Артикул;Цена;№;Код;Цена", [0]),  # alike, but the SKUs are headed differently
        ("№;Артикул;Цена;№;Артикул;Цена", [0, 3]),
        ("Артикул;Цена;Остаток;Артикул", [0]),  # one heading twice
        ("№;Артикул;Вес;Рост;Цвет;Вид;№;Артикул", [0, 6]),  # the header starts again
        ("Вес;Артикул;Цена;Артикул;Цена", [0, 3]),  # most of it is repeated
        ("Вес;Рост;Артикул;Цена;Артикул;Цена", [0]),
        ("Артикул;Наименование;;Код;Товар", [0, 3]),  # a gap, and both name their products
        ("Артикул;Наименование;;Код;Модель", [0, 3]),
        ("Артикул;Наименование;;Код;Цена", [0]),
        ("Артикул;Цена;;Код;Товар", [0]),
        ("Артикул;;Наименование;Цена;;Код;Товар", [0]),  # a table with gaps of its own
        ("Артикул;Наименование;Код;Товар", [0]),
        ("Артикул;Наименование;Цена;Цена;Код;Товар", [0, 3]),
        ("Артикул;Наименование;;Наименование", [0, 3]),  # the second table has no SKUs
        ("Артикул;Наименование;Цена;Наименование;Цена", [0, 3]),
        ("Артикул;Наименование;Цена;Наименование;Вес", [0]),
        ("Артикул;Наименование;Цена;;Товар;Цена", [0, 4]),
        ("Артикул;Наименование;Цена;;Товар;Вес", [0]),
        ("Артикул;Наименование;Цена;Товар;Цена", [0]),
    ],
)
def test_where_tables_start(header, expected):
    assert starts(tables(header)) == expected


def test_a_chosen_column_is_a_sku_unless_it_names_the_goods():
    assert starts(tables("Шт;Цена;Шт;Цена")) == [0]
    assert starts(tables("Шт;Цена;Шт;Цена", sku="Шт")) == [0, 2]
    assert starts(tables("Модель;Цена;;Модель", sku="Модель")) == [0, 3]


def test_each_table_sees_only_its_own_cells():
    left, right = tables("Артикул;Цена;Артикул;Цена")
    assert (left.skus, right.skus) == ([0], [2])
    assert right.own_cells(["1", "2", "3", "4"]) == ["", "", "3", "4"]
    assert right.next_table(5, ["", "", "3", "4"]) is None
    following = right.next_table(5, ["", "", "Цена", "Код"])
    assert (following.skus, following.span, following.section.header_rows) == ([3], right.span, range(5, 6))
    assert tables("Артикул;Цена")[0].next_table(5, ["Цена", "Код"]) is None


def test_a_table_on_the_right_may_start_higher():
    lines = [";;;;Код;Товар", "Артикул;Наименование;Цена;;1;Кабель", "2;Мачта;9;;3;Кабель"]
    left, right = plans(*lines)[0].tables
    assert (left.skus, right.skus, right.name, left.span.stop, right.span.start) == ([0], [4], 5, 4, 4)


def test_a_header_may_stand_beside_its_neighbours_data():
    lines = ["Код;Товар", *["1;Кабель"] * 60, "2;Мачта;;Артикул;Наименование", "3;Кабель;;4;Мачта"]
    assert [starts(plan.tables) for plan in plans(*lines)] == [[0], [0, 3]]
    assert starts(tables("2024;Итого;;Артикул;Наименование")) == [0]


@pytest.mark.parametrize(
    ("header", "doubt"),
    [
        ("Артикул;Наименование;Код;Товар", ("Код", "Товар")),
        ("Артикул;Наименование;Код;Полное наименование", None),
        ("Артикул;Наименование;Цена;Обозначение;Код", ("Обозначение", "Код")),
        ("Артикул;Наименование;Обозначение;Код", None),
        ("Цена;Вес;Код;Товар", None),
        ("Артикул;Вес;Код;Товар", None),
    ],
)
def test_a_second_sku_beside_a_second_name_is_in_doubt(header, doubt):
    assert find_doubtful_table(tables(header)[0]) == doubt

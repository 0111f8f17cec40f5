import pytest

from tests.layout.helpers import plans

ABOVE = ["Артикул;Наименование;Январь;Вес;Рост", "1;Кабель;5;6;7"]


@pytest.mark.parametrize(
    ("row", "is_header"),
    [
        ("Артикул;Наименование;Итого;2024;2025", True),
        ("Артикул;Наименование;2024;2025", True),
        ("Артикул;Наименование;10;20;30", False),  # mostly numbers
        ("Код;Цена", True),
        ("Код;Цена;2024", False),  # beside a number it takes two sure headings
        ("Код;Лёгкий", False),
        ("Код;Код", False),
        ("Вес;Рост", True),  # words of the header above
        ("Цена;Сумма", False),  # none names a product
        ("КУ;КСВН;Цвет", True),  # most name parameters
        ("КУ;КСВН;Цвет;Вид", False),
        ("Код;Цена;АТП-6.1", False),
        ("Изделие;Склад основной", False),  # both may be a product's cells
        ("Изделие;Цена", True),
        ('" Код";Цена', True),
    ],
)
def test_a_row_among_data(row, is_header):
    starts = [plan.section.header_rows.start for plan in plans(*ABOVE, row, "2;Кабель;5;6;7")]
    assert starts == ([1, 3] if is_header else [1])


def test_a_repeated_header_counts_even_if_its_words_may_be_cells():
    assert len(plans("Товар;Склад", "1;2", "Товар;Склад", "3;4")) == 2


def test_a_chosen_heading_is_looked_for():
    lines = [*ABOVE, "Шт;Объём", "2;5"]
    assert [len(plans(*lines)), len(plans(*lines, sku="Шт", name="Объем"))] == [1, 2]


def test_a_later_section_has_its_own_rows_and_knows_the_first_header():
    _, later = plans(*ABOVE, "Код;Цена;", ";опт;розница", "2;5;6")
    section = later.section
    assert (section.is_later, section.first_header[0]) == (True, "Артикул")
    assert section.header == ("Код", "Цена опт", "Цена розница")
    assert section.preamble == [(3, ["Код", "Цена", ""]), (4, ["", "опт", "розница"])]
    assert section.first_rows == [["2", "5", "6"]]

import pytest

from antcode.layout.clues import Choices, HeaderClues
from antcode.layout.header import find_header
from antcode.tabular import open_table


def header_of(text, clues=None):
    clues = clues or HeaderClues()
    with open_table(text.encode(), hints=clues.hints()) as table:
        sheet = find_header(next(table.sheets()), clues)
        return list(sheet.header), list(sheet.header_rows), next(sheet.rows()).number


def test_a_1c_report_with_titles_and_a_merged_header():
    report = """;Остатки товаров;;;
;Период:;01.01.2025;;
;Отбор:;Номенклатура в группе;;
; ;;;
;Артикул:;Номенклатура;Остаток;
;;;начальный;конечный
;;Антенны;;
;A-1;Кабель;1;2
"""
    assert header_of(report) == (["", "Артикул", "Номенклатура", "Остаток начальный", "Остаток конечный"], [5, 6], 7)


def test_a_header_is_found_by_its_shape_or_by_clues():
    assert header_of("Протокол;\nЧастота, МГц;КСВН\n470;1,5\n") == (["Частота, МГц", "КСВН"], [2], 3)
    clues = HeaderClues(lambda heading: heading in ("частота", "ку", "мгц", "дби"))
    assert header_of("Частота;КУ\nМГц;дБи\n470;9\n", clues) == (["Частота МГц", "КУ дБи"], [1, 2], 3)


@pytest.mark.parametrize("text", ["470;1,5\n480;1,6", "A-1;Товар 1;5\nA-2;Товар;6", "Кабель\nЧайник"])
def test_no_header(text):
    assert header_of(text) == ([], [], 1)


def test_of_two_rows_with_as_many_headings_the_first_starts_the_table():
    text = "Артикул;Наименование;Цена\n\nКод;Товар;Сумма\n1;Кабель;5\n"
    assert header_of(text) == (["Артикул", "Наименование", "Цена"], [1], 2)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Артикул;Вес;Рост\n1;2;3", [1]),  # one heading will do in a full row of words
        ("Склад;;;\nВес;Рост;Цвет;Вид\n5;6;7;8", [2]),  # but not in half a row
        ("Склад;Север;;\nВес;Рост;Цвет;Вид\n5;6;7;8", [2]),
        ("Артикул;Цена;2024\n1;2;3", [1]),  # two will do beside a number
        ("Период;2024;\nАртикул;Цена;Вес\n1;2;3", [2]),  # a narrow row with a number is a title
        ("1;2;3\nАртикул;Цена;Вес\n1;2;3", []),  # a full one is data, and nothing below it is the first header
        ("Артикул;Вес;Рост;Цвет\n1;2;3;\nКод;Цена;Сумма;Склад", [1]),
        ("Артикул;Вес;Рост;Цвет;Вид\n1;АТП-6.1;;;\nКод;Цена;Сумма;Склад;Ед", [1]),
        ("Артикул;Вес;Рост;Цвет;Вид\n1;2;;;\nКод;Цена;Сумма;Склад;Ед", [3]),
        ("Артикул;Вес;Рост;Цвет;Вид\nАТП-6.1;;;;\nКод;Цена;Сумма;Склад;Ед", [3]),
        ("Вес;Рост\nЛёгкий;Низкий", []),  # words with no data below
        ("Протокол\nВес\n1\n2", []),
        ("Артикул;Цена;Вес;Рост\n1;2;3;4\nA;5;6;7", [1, 2]),  # a printed form numbers its columns
        ("Артикул;Цена;Вес;Рост;Вид;Цвет\nА;1;1а;2;3;4\nA;5;6;7;8;9", [1, 2]),
        ("Артикул;Цена;Вес\n1;2;3\nA;5;6", [1]),
        ("Артикул;Цена;Вес;Рост\n1;2;4;5", [1]),
        ("Артикул;Цена;Вес;Рост;Вид\n1;2;3;4;Кабель", [1]),
        ("Артикул;Цена\nХарактеристика;\n1;2", [1, 2]),  # headings under headings
        ("Артикул;Цена\nТовары со склада;\n1;2", [1]),  # a caption
        ("Артикул;Цена\nКод;Сумма\nШифр;Склад\nПоз;Ед\n1;2", [1, 2, 3]),  # three rows at the most
        ("Артикул;Цена;\nКабель;опт;розница\n1;2;3", [1]),  # subheadings leave the first column empty
        ("Артикул;Цена;Вес\n;опт;нетто\n1;2;3", [1]),  # and add a column
        ("Артикул;Цена;\n;;розница\n1;2;3", [1]),
        ("Поз;Склад;;\n;Артикул;Цена;Сумма\n5;6;7;8", [1, 2]),  # groups above
        ("Склад;;;\n;Артикул;Цена;Сумма\n5;6;7;8", [2]),
        ("Север;Юг;;\n;Артикул;Цена;Сумма\n5;6;7;8", [2]),
        ("Склад;7;;\n;Артикул;Цена;Сумма\n5;6;7;8", [2]),
        (";Поз;Склад;\n;Артикул;Цена;Сумма\n5;6;7;8", [2]),
    ],
)
def test_the_rows_of_a_header(text, rows):
    with open_table(text.encode(), delimiter=";") as table:
        assert list(find_header(next(table.sheets()), Choices().clues()).header_rows) == rows


def test_a_band_above_reaches_the_parameters_beside_it_and_no_further():
    text = ";ДМВ;;;МВ\nАртикул;КУ;КСВН;Цена;КУ\n1;9;2;900;5\n"
    assert header_of(text, Choices().clues())[0] == ["Артикул", "ДМВ КУ", "ДМВ КСВН", "Цена", "МВ КУ"]


def test_a_column_is_named_by_its_heading_its_letter_or_its_number():
    with open_table("B;Цена;;Цена\n5;6;7;8;9\n1;2;3;4\n1;2;3;4".encode(), delimiter=";") as table:
        section = find_header(next(table.sheets()), HeaderClues(lambda key: True))
    named = [section.columns_named(name) for name in ("b", "ЦЕНА", "C", "5", "6", "Вес")]
    assert named == [[0], [1, 3], [2], [4], [], []]
    assert [section.column_name(index) for index in (1, 2, 4)] == ["Цена", "C", "E"]
    assert (section.width, section.usual_width) == (5, 4)


def test_a_header_grows_upwards_to_three_rows_at_the_most():
    text = "Поз;Ед\n;Склад;Группа\n;;Цена;Сумма\n;;;Артикул;Код;Шифр\n7;7;7;7;7;7\n"
    assert header_of(text)[1] == [2, 3, 4]

import pytest

from antcode.layout.clues import HeaderClues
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

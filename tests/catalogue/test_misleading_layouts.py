"""Layouts that could put a code or a figure under the wrong SKU: each is read rightly, refused or reported."""

import pytest

from antcode import InputError
from tests.tabular import builders

UHF, NARROW = "АТКГ-5.1.21—60.1", "АТКГ-5.1.21—41.1"


def gains(catalogue):
    return {entry.sku: [value.value for value in entry.declared] for entry in catalogue.search()}


def ids(remarks):
    return [(remark.row, remark.id) for remark in remarks]


def page(name=UHF, gain="5", head=""):
    rows = f"<tr><th>Артикул<th>Наименование<th>Вес<th>КУ<tr><td>A1<td>{name}</td><td>12<td>{gain}</td></tr>"
    return f'<html><meta charset="utf-8">{head}<table>{rows}</table></html>'


@pytest.mark.parametrize(
    "html",
    [
        page(name=f"<table><tr><td>Антенна</td><td>{UHF}</td></tr><tr><td>белая</td></tr></table>"),
        page(gain="<table><tbody><tr><td>5</td></tr></tbody></table>"),
        page(gain='<span style="display: none"><b>0</b>1</span>5'),
        page(gain="5<span hidden>1</span>"),
        page(
            name=f"{UHF[:-4]}<span style='display:none'>{UHF[-4:]}</span>", head="<meta name=Generator content=Excel>"
        ),
        f"<table><tr><td>Пример<td>Контакты<tr><td>Меню<td>{page()}</td></tr></table>",
    ],
    ids=["nested", "nested-figure", "sort-key", "hidden", "cut-off-by-excel", "frame"],
)
def test_html_is_read_as_it_is_seen(catalogue, html):
    catalogue.import_file(html.encode())
    assert gains(catalogue) == {"A1": [5]}
    assert str(catalogue.get("A1").designation) == UHF


def test_a_nested_table_in_mhtml_is_read_as_in_html(catalogue):
    nested = f"<table><tr><td>Антенна</td><td>{UHF}</td></tr><tr><td>белая</td></tr></table>"
    html = f"<table><tr><th>Наименование<th>Артикул<th>КУ<tr><td>{nested}</td><td>A1<td>5</td></tr></table>"
    catalogue.import_file(builders.mhtml([], sheet001=html.encode()))
    assert gains(catalogue) == {"A1": [5]}


@pytest.mark.parametrize("rows", [list, iter])
def test_dicts_are_read_as_their_json_is(catalogue, rows):
    records = [
        {"Артикул": "A1", "Наименование": UHF},
        {"Артикул": "A2", "Наименование": UHF, "КУ": 5},
        {"Артикул": "A3", "Наименование": UHF, "attributes": [{"name": "КСВН", "value": 1.9}]},
    ]
    catalogue.import_file(rows(records))
    assert gains(catalogue) == {"A1": [], "A2": [5], "A3": [1.9]}


@pytest.mark.parametrize(
    "gain",
    ["5<sup>1</sup>", "<sup>1</sup>5", '5<span style="vertical-align:super">1</span>', "<table><td>1<td>5</table>"],
)
def test_digits_that_stand_apart_never_join_a_figure(catalogue, gain):
    assert ids(catalogue.import_file(page(gain=gain).encode()).refusals) == [(2, "bad-value")]


@pytest.mark.parametrize("right", ["Код;Товар", "Модель;Код", "Код;Обозначение"])
def test_a_possible_second_table_is_reported(load, right):
    report = load(f"Артикул;Наименование;Цена;{right};КУ", f"1;{UHF};5;3;Усилитель;22")
    assert ids(report.warnings) == [(1, "two-tables")]


@pytest.mark.parametrize("head", ["Код;Номенклатура;Артикул;Обозначение", "Артикул;Товар;Код;Полное наименование"])
def test_one_table_may_have_two_skus_and_two_names(load, head):
    assert not load(head, f"1;Антенна;3;{UHF}").warnings


@pytest.mark.parametrize("gap", ["", ";"])
@pytest.mark.parametrize("more", ["", ";Цена;Остаток"])
@pytest.mark.parametrize("beside", [f"2;{NARROW};12", "2;Кабель;", "Б;Кабель;"])
def test_a_higher_header_on_the_right(catalogue, load, gap, more, beside):
    report = load(
        f";;;{gap}Артикул;Наименование;КУ{more}",
        f"Артикул;Наименование;КУ;{gap}{beside}",
        f"1;{UHF};5;{gap}3;Усилитель;22",
        f"4;Кабель;;{gap}5;{UHF};9",
        skip_invalid=True,
    )
    saved = gains(catalogue)
    assert saved["5"] == [9]
    assert all({"1": [5], "2": [12], "5": [9]}.get(sku) == values for sku, values in saved.items())
    assert "1" in saved or 3 in [remark.row for remark in report.refusals]


@pytest.mark.parametrize("label", ["Наименование", "Тип", "Условное обозначение:"])
@pytest.mark.parametrize("second", ["Кабель", UHF, NARROW])
def test_a_transposed_table_is_refused(catalogue, load, label, second):
    report = load("Артикул;A1;A2", f"{label};{UHF};{second}", "КУ;5;9", skip_invalid=True)
    assert (ids(report.refusals), gains(catalogue)) == ([(2, "transposed")], {})


def test_a_transposed_table_with_no_header(load):
    with pytest.raises(InputError, match="transpose"):
        load("Артикул;101;102", f"Наименование;{UHF};Кабель", "КУ;5;")


@pytest.mark.parametrize("rows", [["Масса;2;", "КУ, дБд;5;", "КСВ;3;"], [";Масса;2", ";Усиление;5"]])
def test_parameters_under_a_product_are_reported(load, rows):
    report = load("Артикул;Наименование;Цена", f"1;{UHF};100", *rows, f"2;{NARROW};90", "3;Кабель;1")
    assert (report.added, ids(report.warnings)) == (2, [(4, "parameter-rows")])


def test_columns_of_parameters_and_values_are_reported(load):
    report = load("Артикул;Наименование;Параметр;Значение по ГОСТ", f"1;{UHF};КУ;5")
    assert any('"Параметр"' in note and "not compared" in note for note in report.notes)


@pytest.mark.parametrize("row", ["Товар;Изделие;;", "КАБ;Кабель;Товар;Изделие", "Б;Болт;Изделие;Склад основной"])
def test_a_row_of_words_is_no_header(load, row):
    report = load("Артикул;Наименование;Тип;Вид", f"1;{UHF};;", row, f"2;{NARROW};;")
    assert (report.added, report.refused) == (2, 0)


@pytest.mark.parametrize(
    "rows", [['1;"Кабель', f"2;{UHF};9", '3;Мачта 2";'], [f'1;"Антенна {UHF}', "Мачты", '2;Мачта 2";']]
)
def test_rows_inside_a_quoted_cell_are_reported(load, rows):
    assert any(note.startswith("Row 2: a quoted cell") for note in load("Артикул;Наименование;Цена", *rows).notes)


def test_a_description_of_several_lines_is_not_reported(load):
    report = load("Артикул;Наименование;Описание", f'1;{UHF};"Сталь;', "белая; с крепежом;", 'в коробке"')
    assert (report.added, any("quoted cell" in note for note in report.notes)) == (1, False)

"""Sheets in which what a figure means is said outside its cell and heading, and ordinary sheets that must import."""

import pytest

from antcode import InputError
from tests.tabular import merged
from tests.tabular.merged import LEFT, UP

UHF = "АТКГ-5.1.21—60.1"  # needs 8 dBd in bands IV and V
HEAD = "Артикул;Наименование;"


def declared(catalogue, sku="1"):
    return [(value.parameter, value.band, value.value, value.unit) for value in catalogue.get(sku).declared]


def refused(report):
    return [(remark.row, remark.id) for remark in report.refusals]


@pytest.mark.parametrize(
    "lines",
    [
        [f"{HEAD}КУ;Цена", ";;(дБи);", f"1;{UHF};9;5"],
        [f"{HEAD}КУ;Цена", ";;дБи;руб.", f"1;{UHF};9;5"],
        [";;В дБи;", f"{HEAD}КУ;Цена", f"1;{UHF};9;5"],
        [f"{HEAD}КУ;Ед. изм.", f"1;{UHF};9;дБи"],
        [f"{HEAD}КУ;;Цена", f"1;{UHF};9;dBi;5"],
        [f"{HEAD}КУ, дБ/и", f"1;{UHF};9"],
        [f"{HEAD}Усиление, дБ(изотр.)", f"1;{UHF};9"],
        [f"{HEAD}Коэфф.усил., дБи", f"1;{UHF};9"],
    ],
)
def test_a_reference_beside_the_gain_or_its_heading(catalogue, load, lines):
    load(*lines)
    assert declared(catalogue) == [("gain", None, 9, "dBi")]


def test_a_unit_beside_the_gain_must_agree_with_the_heading(load):
    assert refused(load(f"{HEAD}КУ, дБд;Ед.", f"1;{UHF};9;дБи")) == [(2, "bad-value")]


@pytest.mark.parametrize("place", [0, 2])
def test_a_reference_in_a_title_or_footnote_is_asked_about(catalogue, load, place):
    lines = [f"{HEAD}КУ*, дБ", f"1;{UHF};9"]
    lines.insert(place, "* усиление указано в дБи")
    with pytest.raises(InputError, match=f"row {place + 1} says"):
        load(*lines)
    assert load(*lines, gain_unit="dBi").added == 1


@pytest.mark.parametrize(("heading", "remark"), [("КУ, дБд", "Для пересчёта в дБи"), ("КУ", "Новинки до 14 дБи")])
def test_a_remark_that_settles_no_reference(load, heading, remark):
    assert load(remark, HEAD + heading, f"1;{UHF};9").added == 1
    assert load("Усиление в дБи или дБд", f"{HEAD}КУ", f"2;{UHF};9 дБи").added == 1


@pytest.mark.parametrize("build", merged.BUILDERS)
def test_a_band_above_the_headings(catalogue, build):
    rows = [
        ["", "", "Диапазон IV", LEFT, ""],
        ["Артикул", "Наименование", "КУ, дБд", "КСВ", "Изготовитель"],
        ["1", UHF, "9", "2", "Пример"],
    ]
    for content in build(rows), merged.saved_as_csv(rows):
        catalogue.import_file(content)
        assert declared(catalogue) == [("gain", "IV", 9, "dBd"), ("vswr", "IV", 2, None)]
        assert catalogue.remove("1").manufacturer == "Пример"


@pytest.mark.parametrize("group", ["Усилитель", "По ГОСТ", "Норма"])
def test_others_figures_under_a_merged_group(catalogue, group):
    rows = [["", "", group, LEFT, ""], ["Артикул", "Наименование", "КУ", "КСВ", "КЗД"], ["1", UHF, "25", "2", "15"]]
    catalogue.import_file(merged.xlsx(rows))
    assert declared(catalogue) == [("front_to_back", None, 15, "dB")]


def test_a_band_that_heads_a_group_is_no_part_of_the_header(load):
    assert load(f"{HEAD}КУ", "ДМВ", f"1;{UHF};9").added == 1


def test_a_later_header_in_unknown_words(load):
    report = load(f"{HEAD}КУ;КЗД", f"1;{UHF};9;15", "Шт.;Предмет;Масса;Длина", f"2;{UHF};18;17")
    assert refused(report) == [(4, "unread-header")]


@pytest.mark.parametrize("line", ["УС;Усилитель;регулируемый;по запросу", ";усилитель УТ-1;;50", "Итого;;;50"])
def test_other_goods_among_the_antennas(load, line):
    assert load(f"{HEAD}КУ;Цена", f"1;{UHF};9;5", line, f"2;{UHF};9;5").added == 2


def test_skus_in_the_middle_of_their_rows(load):
    report = load(f"{HEAD}Диапазон;КУ", ";;IV;5", f"1;{UHF};V;9", ";;IV;9", f"2;{UHF};V;9")
    assert refused(report) == [(3, "figures-above"), (5, "figures-above")]


@pytest.mark.parametrize("sku", [UP, ""])
def test_a_name_that_goes_on_as_active(catalogue, sku):
    rows = [["Артикул", "Наименование", "КУ"], ["1", UHF, "25"], [sku, "активная, белая", ""]]
    assert refused(catalogue.import_file(merged.xlsx(rows))) == [(2, "unclear-row")]


def test_a_group_of_active_antennas(catalogue, load):
    groups = ["Активные антенны", "Антенны и усилители", "Активные и пассивные", "7;Антенна активная"]
    load(f"{HEAD}КУ", *(line for sku, group in enumerate(groups) for line in (group, f"{sku};{UHF};25")))
    assert [catalogue.get(str(sku)).active for sku in range(4)] == [True, False, False, False]


@pytest.mark.parametrize(
    ("heading", "cell", "is_active"),
    [
        ("Группа", "Антенны/Активные", True),
        ("Группа", "Антенны и усилители", False),
        ("Усилитель", "УТ-9000", True),
        ("Усилитель", "нет (подходит УТ-9000)", False),
        ("Усилитель", "0", False),
        ("Питание усилителя, В", "5", True),
        ("Цена усилителя", "300", False),
    ],
)
def test_columns_that_tell_of_an_amplifier(catalogue, load, heading, cell, is_active):
    load(HEAD + heading, f"1;{UHF};{cell}")
    assert catalogue.get("1").active is is_active


@pytest.mark.parametrize(
    "cell",
    [
        "ДМВ (цифровое ТВ)",
        "ДМВ-диапазон",
        "дециметровый",
        "цифровое ТВ",
        "0,47-0,86 ГГц",
        "до 50 км",
        "21-69 к.",
        "с 21 по 60",
        "РТРС-1, РТРС-2",
        "20",
    ],
)
def test_free_text_in_a_column_of_bands(catalogue, load, cell):
    load(f"{HEAD}Каналы;КУ, дБд", f"1;{UHF};{cell};9")
    assert declared(catalogue) == [("gain", None, 9, "dBd")]


@pytest.mark.parametrize("cell", ["верхний", "только IV", "4", "4-й диапазон", "до 600 МГц", "лучше на 21-30"])
def test_free_text_that_may_mean_a_part(load, cell):
    assert refused(load(f"{HEAD}Диапазон;КУ", f"1;{UHF};{cell};9")) == [(2, "bad-value")]


def test_free_text_does_not_tell_a_products_rows_apart(load):
    assert refused(load(f"{HEAD}Диапазон;КУ;КСВ", f"1;{UHF};А;9;", "1;;Б;;1,5")) == [(2, "bad-value")]


def test_a_row_for_one_band_keeps_the_others(catalogue, load):
    load(f"{HEAD}КУ IV, дБд;КУ V, дБд", f"1;{UHF};9;5")
    load(f"{HEAD}Диапазон;КУ, дБд", f"1;{UHF};IV;10")
    assert declared(catalogue) == [("gain", "IV", 10, "dBd"), ("gain", "V", 5, "dBd")]


def test_a_row_for_one_band_replaces_a_value_for_all(catalogue, load):
    load(f"{HEAD}КУ, дБд", f"1;{UHF};9")
    load(f"{HEAD}Диапазон;КУ, дБд", f"1;{UHF};IV;9")
    assert declared(catalogue) == [("gain", "IV", 9, "dBd")]


def test_a_look_up_that_found_no_name(catalogue, load):
    head = f"{HEAD}Обозначение;Вид цены;КУ"
    load(head, f"1;Антенна;{UHF};опт;9")
    assert load(head, f"1;#Н/Д;{UHF};#Н/Д;9", "2;#Н/Д;;;").unchanged == 1
    assert refused(load(head, f"1;#ССЫЛКА!;{UHF};опт;9")) == [(2, "bad-value")]


@pytest.mark.parametrize(
    "lines",
    [
        [f"{HEAD}Цена;;Арт.;Модель;Цена", f"K;Кабель;5;;1;{UHF};9"],
        [f"{HEAD}Цена;;Усилитель;КУ;Цена", f"1;{UHF};9;;УТ-1;25;5"],
        [f"{HEAD}Цена;;;;", "K;Кабель;5;;Артикул;Наименование;Цена", f"L;Мачта;5;;1;{UHF};9"],
    ],
)
def test_a_neighbour_lends_nothing(catalogue, load, lines):
    assert load(*lines).added == 1
    assert (catalogue.get("1").extra["Цена"], declared(catalogue)) == ("9", [])


@pytest.mark.parametrize("more", ["", ";Склад"])
def test_a_header_in_a_row_of_its_neighbour_lends_no_sku(load, more):
    lines = [f"{HEAD}Цена{more}", "K;Кабель;5;;;Артикул;Наименование;Цена", f"1;{UHF};9;;;L;Мачта;5"]
    assert refused(load(*(line + ";" * (7 - line.count(";")) for line in lines))) == [(3, "no-sku")]


def test_a_name_repeated_with_other_spaces(load):
    assert load(f"{HEAD}Диапазон;КУ", f"1;Антенна {UHF};IV;9", f"1;антенна\N{NBSP}{UHF} ;V;5").added == 1


def test_a_column_given_by_letter_is_followed(catalogue, load):
    load(f"{HEAD}У;З", f"1;{UHF};9;15", f"{HEAD}З;У", f"2;{UHF};15;5", columns={"gain": "C"})
    assert declared(catalogue, "2") == [("gain", None, 5, "dB")]


@pytest.mark.parametrize(("saved", "opened", "cause"), [("ascii", "ascii", "lost"), ("utf-8", "cp1251", "cp1251")])
def test_damaged_headings(load, saved, opened, cause):
    with pytest.raises(InputError, match=f"text is damaged.*{cause}"):
        load(f"Артикул;Товар\n1;Антенна {UHF}".encode(saved, "replace").decode(opened))


def test_a_rowspan_to_the_end_of_the_table(catalogue):
    page = f"<table><tr><th>Артикул<th>Наименование<tr><td>1<td rowspan=0>{UHF}<tr><td>2</table>"
    assert catalogue.import_file(page.encode()).added == 2


def test_a_hidden_sheet_of_a_web_archive(catalogue):
    page = f"<xml><x:Visible>SheetHidden</x:Visible></xml><table><tr><th>SKU<th>Name<tr><td>1<td>{UHF}</table>"
    parts = [f"--b\nContent-Type: text/html\n\n{text}\n" for text in ("<table></table>", page)]
    content = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n' + "".join(parts) + "--b--\n"
    assert any("is hidden" in note for note in catalogue.import_file(content.encode()).notes)


def test_a_heading_with_a_latin_letter(catalogue, load):
    load(f"{HEAD}\N{LATIN CAPITAL LETTER K}У, дБд", f"1;{UHF};5")
    assert [declared.value for declared in catalogue.get("1").declared] == [5]

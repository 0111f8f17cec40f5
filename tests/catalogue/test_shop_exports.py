"""Attributes, variants and updates, in the shapes that shops export. All products are invented."""

import io
import json

import openpyxl
import pytest

from antcode import InputError, erp
from antcode.catalogue import Query
from antcode.views.entries import EntriesView
from antcode.views.import_outcome import ImportView
from tests.tabular import builders as b

UHF = "АТКГ-5.1.21—60.1"  # needs 8 dBd, 14 dB and a VSWR of 1.7
VHF = "АТИГ-6.2.1—12.1"
NAME = f"Антенна {UHF}"
HEAD = "Артикул;Наименование"
ATTRIBUTES = {"КУ, дБи": "9", "КСВН": "1,9", "Производитель": "Завод Пример", "Цвет": "белый"}


def declared(catalogue, sku="A"):
    return [(value.parameter, value.band, value.value, value.unit) for value in catalogue.get(sku).declared]


def ids(remarks):
    return [remark.id for remark in remarks]


def skus(catalogue):
    return [entry.sku for entry in catalogue.search()]


def in_columns(name, value, escape=","):
    head = [text.format(number) for number in range(1, 5) for text in (name, value)]
    cells = [text for key, cell in ATTRIBUTES.items() for text in (key, cell.replace(",", escape))]
    return b.csv_bytes([["Артикул", "Имя", *head], ["A", NAME, *cells]])


def in_one_cell(pattern, separator):
    cell = separator.join(pattern.format(*pair) for pair in ATTRIBUTES.items())
    return b.csv_bytes([["_SKU_", "_NAME_", "_ATTRIBUTES_"], ["A", NAME, cell]])


def in_rows(*starts):
    rows = [[*start, *pair] for start, pair in zip(starts, ATTRIBUTES.items(), strict=True)]
    return b.csv_bytes([["Артикул", "Наименование", "Параметр", "Значение"], *rows])


def in_json(item):
    attributes = [item(*pair) for pair in ATTRIBUTES.items()]
    return json.dumps({"rows": [{"article": "A", "name": NAME, "attributes": attributes}]}).encode()


SAME = {
    "woocommerce": in_columns("Имя атрибута {}", "Значение(-я) атрибута(-ов) {}", escape="\\,"),
    "woocommerce-en": in_columns("Attribute {} name", "Attribute {} value(s)"),
    "numbered": in_columns("Характеристика {}", "Значение {}"),
    "opencart": in_one_cell("Общие|{}|{}", "\n"),
    "opencart-equals": in_one_cell("Общие:{}={}", "|"),
    "colons": in_one_cell("{}: {}", "; "),
    "commas": in_one_cell("{}: {}", ", "),
    "rows-repeated": in_rows(*[("A", NAME)] * 4),
    "rows-blank": in_rows(("A", NAME), *[("", "")] * 3),
    "rows-code-last": in_rows(*[("A", "")] * 3, ("A", NAME)),
    "under-the-product": b.csv_bytes([HEAD.split(";"), ["A", NAME], ["Параметр", "Значение"], *ATTRIBUTES.items()]),
    "moysklad": in_json(lambda name, value: {"name": name, "value": value}),
    "moysklad-listed": in_json(lambda name, value: {"name": name, "value": {"name": value}}),
    "woocommerce-rest": in_json(lambda name, value: {"name": name, "options": [value]}),
}


@pytest.mark.parametrize("name", SAME)
def test_attributes_give_the_entry_that_columns_do(catalogue, load, name):
    load(";".join([HEAD, *ATTRIBUTES]), ";".join(["A", NAME, *ATTRIBUTES.values()]))
    by_columns = catalogue.remove("A")
    assert catalogue.import_file(SAME[name]).added == 1
    assert catalogue.get("A") == by_columns
    assert catalogue.show("A")[0].conformance.verdict == "fail"


def test_an_attributes_unit_and_band_have_their_own_columns(catalogue, load):
    rows = [f"A;{NAME};IV;КУ;дБи;9", ";;;КСВН;-;1,5", ";;V;КУ;дБд;5"]
    load(f"{HEAD};Диапазон;Параметр;Ед. изм.;Значение", *rows)
    assert declared(catalogue) == [("gain", "IV", 9, "dBi"), ("gain", "V", 5, "dBd"), ("vswr", "IV", 1.5, None)]


@pytest.mark.parametrize("other", ["K1;Усилитель", "Усилитель;УТ", "", ";Усилитель;5"])
def test_a_table_under_other_goods_is_not_the_antennas(catalogue, load, other):
    lines = "Параметр;Значение", "КСВН;1,5", other, "Параметр;Значение", "КУ;20"
    load(f"{HEAD};Цена", f"A;{NAME};5", *lines)
    assert declared(catalogue) == [("vswr", None, 1.5, None)]


def test_the_names_of_attributes_make_no_header(catalogue, load):
    cable = "K;Кабель;Модель;РК;Артикул;К;Производитель;Завод"
    load(
        f"{HEAD};Свойство 1;Значение 1;Свойство 2;Значение 2;Свойство 3;Значение 3",
        "L;Мачта;Вес;2",
        cable,
        f"A;{NAME};КУ;9",
    )
    assert declared(catalogue) == [("gain", None, 9, "dB")]


def test_a_first_row_with_more_known_words_than_the_header(load):
    assert load(f"{HEAD};a;b;c;d;e;f", f"A;{NAME};КУ;9;КЗД;18;КСВН;1,5").added == 1


def test_an_attribute_narrows_the_figures_of_every_row(catalogue, load):
    load(f"{HEAD};КСВН;Параметр;Значение", f"A;{VHF};1,5;КУ;5", f"A;{VHF};1,5;Диапазон частот;174-230")
    assert declared(catalogue) == [("gain", "III", 5, "dB"), ("vswr", "III", 1.5, None)]


@pytest.mark.parametrize("cell", ["Усилитель|КУ|20", "Усилитель: есть", "КУ: IV: 9; V: 9; Тип: активная"])
def test_a_list_of_attributes_may_name_an_amplifier(catalogue, cell):
    catalogue.import_file([{"SKU": "A", "Name": NAME, "Характеристики": cell}])
    assert catalogue.get("A").active
    assert [value.value for value in catalogue.get("A").declared] in ([], [9, 9])


def test_an_attribute_is_named_chosen_and_explained_as_a_column_is(catalogue, load):
    lines = f"{HEAD};Что;Сколько", f"A;{NAME};Усиление макс.;9"
    pair = {"attribute_name": "Что", "attribute_value": "Сколько"}
    assert any("Усиление макс." in note and "columns" in note for note in load(*lines, columns=pair).notes)

    report = load(*lines, columns={**pair, "gain": "Усиление макс."}, explain=True)
    assert declared(catalogue) == [("gain", None, 9, "dB")]
    roles = [(column.column, column.role) for column in report.plan[2:]]
    assert roles == [("C", "attribute_name"), ("D", "attribute_value"), ("Усиление макс.", "gain")]


def test_too_many_attributes_that_look_like_figures(load):
    with pytest.raises(InputError, match="more than 200"):
        load(f"{HEAD};Параметр;Значение", *(f"A;{NAME};КУ образца {number};9" for number in range(201)))


def test_codes_in_the_attributes_of_json_are_still_checked_and_fixed(tmp_path):
    typed = "ATKG-5.1.21-60.1"
    attributes = [{"name": "Модель", "value": typed}, {"name": typed, "value": 1, "note": typed}]
    (tmp_path / "in.json").write_text(json.dumps([{"sku": "A", "attributes": attributes}]))
    (row,) = erp.check_rows(tmp_path / "in.json")
    assert [finding.column for finding in row.findings] == ["Модель", "attributes.name", "attributes.note"]
    erp.check_files([tmp_path / "in.json"], fix=tmp_path / "out.json")
    assert (tmp_path / "out.json").read_text(encoding="utf-8").count(UHF) == 3


def offers(*numbers, group='group_id="7"'):
    offer = '<offer id="{0}" {1}><vendorCode>A</vendorCode><name>{2}</name><param name="КУ">{0}</param></offer>'
    return b.yml("".join(offer.format(number, group, NAME) for number in numbers))


def test_offers_of_one_group_are_variants_and_keep_their_skus(catalogue):
    assert ids(catalogue.import_file(offers(8, 9, group="")).refusals) == ["duplicate-sku"] * 2
    assert [row.sku for row in catalogue.import_file(offers(8, 9)).preview] == ["A#8", "A#9"]
    assert catalogue.import_file(offers(9)).unchanged == 1
    assert declared(catalogue, "A#9") == [("gain", None, 9, "dB")]


def test_a_column_of_variants(catalogue, load):
    load(f"{HEAD};Характеристика;КУ", f"A;{NAME};5 м;9", f"A;{NAME};10 м;7", f"B;{NAME};5 м;9")
    assert skus(catalogue) == ["A#10 м", "A#5 м", "B"]
    assert load(f"{HEAD};Характеристика;КУ", f"C;{NAME};IV;9", f"C;{NAME};V;5").refused == 2


def test_a_variation_takes_what_it_lacks_from_its_parent(catalogue, load):
    load(
        "ID;Артикул;Имя;Категории;Родительский;Имя атрибута 1;Значение(-я) атрибута(-ов) 1;КСВН",
        "1;A;Антенна Пример;Активные антенны;;Цвет;белый, серый;1,9",
        f"2;;{NAME} - белый;;A;Цвет;белый;",
        f"3;A;{NAME} - серый;;id:1;Цвет;серый;1,5",
    )
    got = [(entry.sku, entry.active, entry.declared[0].value, entry.extra["Цвет"]) for entry in catalogue.search()]
    assert got == [("A", True, 1.5, "серый"), ("A#2", True, 1.9, "белый")]


def test_rows_that_differ_only_in_their_pictures_are_one(catalogue, load):
    head = "IE_XML_ID;IE_NAME;IP_PROP7;Подпись к фото;Цена"
    report = load(head, f"A;{NAME};/up/1.jpg;спереди;5", f"B;{NAME};;;5", f"A;{NAME};/up/2.jpg;сзади;5")
    assert (report.added, catalogue.get("A").extra["IP_PROP7"]) == (2, "/up/1.jpg\n/up/2.jpg")
    assert load(head, f"A;{NAME};/up/1.jpg;;5", f"A;{NAME};/up/2.jpg;;6").refused == 2


@pytest.mark.parametrize(
    ("heading", "cell", "role"),
    [
        ("Коэф. усилния", "9", "gain"),
        ("KSV", "1,5", "vswr"),
        ("Артикул для сайта", "B", "sku"),
        ("Название на ценнике", "Антенна", "name"),
        ("Фирма производителя", "Завод", "manufacturer"),
    ],
)
def test_a_look_alike_heading_is_named_with_its_option(load, heading, cell, role):
    lines = f"Код;Обозначение;{heading}", f"A;{UHF};{cell}"
    (note,) = (note for note in load(*lines).notes if "kept as text" in note)
    assert heading in note
    assert role in note
    assert not any("kept as text" in note for note in load(*lines, columns={role: heading}).notes)


def test_the_headings_of_a_report(catalogue, load):
    head = "Ценовая группа/ Номенклатура;Артикул;Наименование производителя;Коэф-т усиления, дБ"
    load(head, f"{NAME};A;Завод Пример;5")
    entry = catalogue.get("A")
    assert (entry.name, entry.manufacturer, entry.declared[0].value) == (NAME, "Завод Пример", 5)


@pytest.mark.parametrize(("heading", "cell"), [("КУ МВ", "5"), ("КУ", "МВ: 5")])
@pytest.mark.parametrize("band", ["174-230", "174 МГц - 230 МГц", "III"])
def test_a_rows_range_narrows_a_band(catalogue, load, heading, cell, band):
    report = load(f"{HEAD};Диапазон;{heading}", f"A;{VHF};{band};{cell}")
    assert declared(catalogue) == [("gain", "III", 5, "dB")]
    assert "I, II" in report.warnings[0].reason


def test_a_range_narrows_only_its_own_bands(catalogue, load):
    load(f"{HEAD};Диапазон МВ;Диапазон ДМВ;КУ МВ;КУ ДМВ", "A;АТИГ-7.2.1—60.1;174-230;470-862;2;9")
    assert [(band, value) for _, band, value, _ in declared(catalogue)] == [("III", 2), ("IV", 9), ("V", 9)]
    assert ids(load(f"{HEAD};Диапазон;КУ МВ", f"A;{VHF};174-200;5").refusals) == ["part-of-band"]


def test_columns_of_bands_units_and_deletion_marks_can_be_chosen(catalogue, load):
    lines = f"{HEAD};Где;КУ;Цена;В чём;Снят;Удален", f"A;{NAME};IV;9;5;дБи;;да", f"B;{NAME};;9;5;;да;"
    load(*lines, columns={"band": "Где", "gain_unit": "В чём", "deleted": "Снят"})
    assert (skus(catalogue), declared(catalogue)) == (["A"], [("gain", "IV", 9, "dBi")])


def test_a_table_with_no_codes_updates_by_sku(catalogue, load):
    load(f"{HEAD};КУ;КСВН", "A;Антенна активная ATKG-5.1.21-60.1;9;1,5")
    report = load(f"{HEAD};Диапазон;КУ, дБд", "A;Антенна;IV;12", ";;V;11", "X;Антенна;IV;5")
    entry = catalogue.get("A")
    assert declared(catalogue) == [("gain", "IV", 12, "dBd"), ("gain", "V", 11, "dBd"), ("vswr", None, 1.5, None)]
    assert (entry.spelling, entry.active, skus(catalogue)) == ("ATKG-5.1.21-60.1", True, ["A"])
    assert any("not in the catalogue: X." in note for note in report.notes)

    load("Артикул;Параметр;Значение", "A;КСВН;1,9", "A;КЗД;18")
    assert declared(catalogue)[2:] == [("front_to_back", None, 18, "dB"), ("vswr", None, 1.9, None)]


@pytest.mark.parametrize("cables", [0, 9000])
def test_a_row_with_no_code_among_codes_updates_nothing_and_says_so(catalogue, load, cables):
    load(f"{HEAD};КУ", f"A;{NAME};9")
    report = load(f"{HEAD};КУ", "A;Усилитель;20", *["K;Кабель;"] * cables, f"B;{NAME};9")
    assert (ids(report.warnings), declared(catalogue)) == (["not-updated"], [("gain", None, 9, "dB")])


def test_a_hidden_row_is_imported_and_named(catalogue):
    book = openpyxl.Workbook()
    for row in ["Артикул", "Наименование"], ["A", NAME], ["B", NAME]:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.save(file := io.BytesIO())
    assert "will show it: row 3" in catalogue.import_file(file.getvalue()).notes[-1]


def test_a_hidden_column_is_imported_and_named(catalogue):
    book = openpyxl.Workbook()
    book.active.append(["Артикул", "Наименование", "Закупка"])
    book.active.append(["A", NAME, 900])
    book.active.column_dimensions["C"].hidden = True
    book.save(file := io.BytesIO())
    assert "column C (Закупка)" in catalogue.import_file(file.getvalue()).notes[-1]


def test_an_import_that_changes_nothing_says_so(load):
    first, second = (load(HEAD, f"A;{NAME}") for _ in range(2))
    assert (first.has_changes, second.has_changes, second.saved) == (True, False, True)
    assert "Nothing changed" not in " ".join(ImportView(first).outcome())
    assert "Nothing changed" in " ".join(ImportView(second).outcome())


def test_the_preview_has_the_first_products(load):
    load(f"{HEAD};КУ", f"A;{NAME};9", f"B;{NAME};9")
    rows = [f"B;{NAME};9", f"A;{NAME};8", "C;Антенна АТКГ-9.1.21-60.1;9", *(f"N{n};{NAME};9" for n in range(300))]
    report = load(f"{HEAD};КУ", *rows, dry_run=True)
    assert [(row.row, row.sku, row.designation, row.outcome) for row in report.preview[:4]] == [
        (2, "B", UHF, "unchanged"),
        (3, "A", UHF, "updated"),
        (4, "C", "АТКГ-9.1.21-60.1", "refused"),
        (5, "N0", UHF, "added"),
    ]
    assert len(report.preview) == 200


def test_an_implausible_gain_is_stored_with_a_warning_and_meets_no_filter(catalogue, load):
    report = load(f"{HEAD};КУ, дБд", f"A;{NAME};8,5", f"B;{NAME};85", f"C;{NAME} активная;35")
    assert [(remark.sku, remark.id) for remark in report.warnings] == [("B", "implausible")]
    assert load("Артикул;КУ, дБд", "C;36").warnings == ()
    assert [entry.sku for entry in catalogue.search(Query(min_gain=8))] == ["A"]
    assert catalogue.search(Query(nonconforming=True)) == []
    (table,) = EntriesView(catalogue.search()).sections()
    assert [row[-1] for row in table.rows] == ["", "implausible: Gain", "active"]

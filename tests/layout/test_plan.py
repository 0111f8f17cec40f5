"""One plan serves check, fix and import."""

import pytest

from antcode.catalogue import Catalogue
from antcode.erp import Summary, check_files, check_rows
from antcode.layout.clues import Choices
from antcode.layout.plan import plan_sheet
from antcode.tabular import open_table
from tests.layout.helpers import csv, plans
from tests.tabular import builders as b

UHF = "АТКГ-5.1.21—60.1"


def explained(source, **options):
    summary = Summary()
    list(check_rows(source, summary=summary, explain=True, **options))
    return summary.plan


def invalid_rows(source):
    return [row.row for row in check_rows(source, only_codes=True) if row.status == "invalid"]


@pytest.mark.parametrize("heading", ["Обозначение", "Модель", "Тип", "Марка", "Шифр", "Антенна", "Колонка 3", ""])
def test_the_words_beside_a_code_make_it_active_under_any_heading(tmp_path, heading):
    catalogue = Catalogue(tmp_path / "c.sqlite")
    rows = [f"A1;{UHF} активная;15;20;1,5", f"A2;{UHF} неактивная;15;20;1,5"]
    catalogue.import_file(csv(f"Артикул;{heading};КУ, дБд;КЗД, дБ;КСВН", *rows))
    assert [catalogue.show(sku)[0].conformance.verdict == "pass" for sku in ("A1", "A2")] == [False, True]
    assert catalogue.get("A1").active


def test_so_do_the_words_beside_a_code_that_is_the_sku(tmp_path):
    catalogue = Catalogue(tmp_path / "c.sqlite")
    catalogue.import_file(csv("Артикул;КУ, дБд", f"{UHF} активная;15"))
    assert [entry.active for entry in catalogue.search()] == [True]


@pytest.mark.parametrize("between", [0, 100, 499, 501, 9_000])
@pytest.mark.parametrize("build", [b.csv_bytes, list])
def test_an_error_value_fails_its_row_however_far_off_the_columns_codes_are(between, build):
    head, broken, code = ["№", "Артикул", "Цена"], ["1", "#REF!", "5"], ["3", "АТП-6.1", "6"]
    cables = [["2", "Кабель", "6"]] * between
    assert invalid_rows(build([head, broken, *cables, code])) == [2]
    assert invalid_rows(build([head, code, *cables, broken])) == [between + 3]
    # A column that holds no code anywhere may have an error value.
    assert invalid_rows(build([head, ["1", "Кабель", "#REF!"], *cables, code])) == []


def test_rows_that_were_read_ahead_keep_their_verdicts_and_are_fixed(tmp_path):
    lines = ["№;Артикул;Цена", "1;Кабель;#REF!", *["2;Кабель;6"] * 9_000, "3;атп-6.1;6", "Код;Модель", "4;АТП-9.1"]
    [summary] = check_files([csv(*lines)], fix=tmp_path / "fixed.csv")
    assert dict(+summary.rows) == {"heading": 2, "no_code": 9_001, "repaired": 1, "invalid": 1}
    assert (tmp_path / "fixed.csv").read_bytes() == csv(*lines).replace("атп".encode(), "АТП".encode())


@pytest.mark.parametrize("above", range(494, 503))
def test_a_later_header_of_two_rows_is_found_wherever_a_batch_ends(above):
    rows = [["Артикул", "Наименование", "Цена"], *[["1", "Кабель", 5]] * above]
    rows += [["", "", "дБи"], ["Артикул", "Наименование", "КУ"], ["2", UHF, 9]]
    with open_table(rows) as table:
        first, second = [
            (list(plan.section.header), len(list(plan.section.rows())))
            for plan in plan_sheet(next(table.sheets()), table.detected, Choices())
        ]
    assert (first[1], second) == (above, (["Артикул", "Наименование", "дБи КУ"], 1))


def test_each_column_is_explained():
    lines = [
        "Код;Артикул;Наименование;Полное наименование;Что;КУ, дБи;КУ усилителя;Диапазон;Где;Группа;Цена;",
        f"1;A1;Антенна;Антенна ДМВ;{UHF};9;20;ДМВ;https://shop.example/a1;ТВ;900;б/у",
    ]
    plan = explained(csv(*lines))
    assert [(column.column, column.role) for column in plan] == [
        *zip("ABCDEF", ["sku", "sku", "name", "other", "designation", "gain"], strict=True),
        *zip("GHIJKL", ["other", "band", "link", "group", "other", "other"], strict=True),
    ]
    assert [column.column for column in plan if column.holds_codes] == ["E"]
    reasons = {column.column: column.reason for column in plan}
    assert reasons["A"] == "by its heading; taken where the first SKU is empty"
    assert reasons["B"] == "by its heading"
    assert reasons["D"] == "another column fits the role better"
    assert reasons["E"] == "its cells hold codes"
    assert reasons["G"] == "its heading names a parameter, but says more than can be read"
    assert reasons["I"] == "its cells are links or file names"
    assert reasons["L"] == "it has no heading"
    assert explained(csv(*lines), column="Цена")[10].reason == "you chose it"


def test_check_and_import_have_one_plan(tmp_path):
    source = csv(
        "Прайс-лист;;;;;",
        "арт.;наим;КУ;;арт.;наим",
        ";;дБи;;;",
        f"A1;{UHF};9;;B1;Кабель",
        "",
        "Код;Модель;КСВН",
        "C1;АТП-6.1;2",
    )
    plan = explained(source)
    assert [(column.table, column.header_row, column.role) for column in plan] == [
        *[(1, 2, role) for role in ("sku", "name", "gain")],
        *[(2, 2, role) for role in ("sku", "name")],
        *[(3, 6, role) for role in ("sku", "model", "vswr")],
    ]
    assert list(Catalogue(tmp_path / "c.sqlite").import_file(source, explain=True).plan) == plan


def test_nothing_is_explained_unless_asked(tmp_path):
    source = csv("Артикул;Наименование", f"A1;{UHF}")
    assert not check_files([source])[0].plan
    assert "plan" not in Catalogue(tmp_path / "c.sqlite").import_file(source).as_dict()


def test_a_repeated_header_is_the_next_page_of_one_table():
    lines = ["Артикул;Цена", "1;5", "Артикул;Цена", "2;6", "Цена;Артикул", "7;3", "Код;Сумма", "4;8"]
    pages = [(plan.is_next_page, plan.searched) for plan in plans(*lines, designation="A")]
    assert pages == [(False, [0]), (True, [0]), (False, [1]), (False, None)]
    assert [column.header_row for column in explained(csv(*lines))] == [1, 1, 5, 5, 7, 7]


def test_where_a_code_is_expected():
    header = "Артикул;Модель;Обозначение;ИНН;Цена"
    for columns, expected in [({}, ([2], [1, 2])), ({"designation": "Артикул"}, ([0], [0]))]:
        [plan] = plans(header, "1;2;3;4;6", **columns)
        assert (
            list(filter(plan.expects_designation, range(5))),
            list(filter(plan.may_hold_code, range(5))),
        ) == expected
    assert list(filter(plan.holds_identifiers, range(5))) == [0, 3]


def test_the_rest_of_the_roles_and_their_json():
    header = ["Артикул", "Обозначение", "Бренд", "КУ", "Ед. изм. КУ", "Диапазон по ТУ", "Вес"]
    plan = explained(b.xlsx([header, ["A1", UHF, "Пример", 9, "дБи", "ДМВ", 2]]))
    assert [column.role for column in plan[1:]] == ["designation", "manufacturer", "gain", "gain_unit", "band", "other"]
    assert all(column.reason for column in plan)
    assert plan[1].as_dict() == {
        "table": 1,
        "sheet": "Лист1",
        "header_row": 1,
        "column": "B",
        "heading": "Обозначение",
        "role": "designation",
        "holds_codes": True,
        "reason": "by its heading",
    }
    assert [(column.header_row, column.role) for column in explained([[UHF, 5]])] == [
        (None, "designation"),
        (None, "other"),
    ]

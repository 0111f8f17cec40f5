import csv

import openpyxl
import pytest

from antcode.erp import Summary, check_files, check_rows
from tests.tabular import builders as b
from tests.tabular import merged
from tests.tabular.merged import UP

VALID, MISSPELLED, INVALID = "АТКГ-5.1.21—60.1", "ATKГ-5.1.21-60.1", "АТИГ-4.1.1—12.1"
STACKED = [
    ["Артикул", "Обозначение", "Цена"],
    ["1", VALID, "5"],
    ["Другой завод"],
    ["Обозначение", "Цена", "Артикул", "Склад"],
    [INVALID, "6", "2", "А"],
    [MISSPELLED, "7", "3", "Б"],
]


def found(content, **options):
    return [(row.row, one.column, row.status) for row in check_rows(content, **options) for one in row.findings]


def summary_of(content, **options):
    summary = Summary()
    list(check_rows(content, summary=summary, **options))
    return summary


@pytest.mark.parametrize("build", merged.BUILDERS)
def test_a_merged_code_is_one_code_with_a_verdict_beside_each_row(build, tmp_path):
    content = build([["Артикул", "Обозначение"], ["1", MISSPELLED], ["2", UP], ["3", "Кабель"]])
    assert found(content) == [(2, "Обозначение", "repaired")]
    (summary,) = check_files([content], outputs=[tmp_path / "r.csv"], fix=tmp_path / "f.xlsx")
    assert summary.codes == 1
    assert any(remark.endswith("codes rewritten: 1.") for remark in summary.remarks())
    assert b.read(tmp_path / "f.xlsx")[1:3] == [["1", VALID], ["2", VALID]]
    assert found(tmp_path / "f.xlsx") == [(2, "Обозначение", "valid")]
    assert str(openpyxl.load_workbook(tmp_path / "f.xlsx").active.merged_cells) == "B2:B3"
    report = list(csv.reader((tmp_path / "r.csv").read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    assert [row[2] for row in report[1:]] == ["repaired", "repaired", "no code"]


@pytest.mark.parametrize("build", [b.csv_bytes, b.xlsx, b.html])
@pytest.mark.parametrize("options", [{}, {"column": "Обозначение", "require": True}])
def test_a_column_is_followed_into_the_next_table(build, options):
    statuses = [(2, "valid"), (5, "invalid"), (6, "repaired")]
    assert found(build(STACKED), **options) == [(row, "Обозначение", status) for row, status in statuses]


def test_under_a_header_without_the_column_every_column_is_searched():
    content = b.csv_bytes([*STACKED[:2], ["Наименование", "Артикул"], [INVALID, "2"]])
    assert found(content, column="Обозначение")[-1] == (4, "Наименование", "invalid")
    assert "every column" in " ".join(summary_of(content, column="Обозначение").remarks())


def test_the_report_and_the_copy_keep_every_row_of_every_table(tmp_path):
    content = b.csv_bytes(STACKED)
    check_files([content], outputs=[tmp_path / "r.xlsx"], fix=tmp_path / "f.csv", column="Обозначение")
    assert (tmp_path / "f.csv").read_bytes() == content.replace(MISSPELLED.encode(), VALID.encode())
    sheet = openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[0]
    assert [sheet[place].value for place in ("E1", "E2", "D4", "E4", "E5")] == [
        "Status",
        "valid",
        "Склад",
        "Status",
        "invalid",
    ]
    assert sheet.freeze_panes == "A2"


@pytest.mark.parametrize("above", [60, 497, 498, 499, 500, 501])
def test_a_header_of_two_rows_far_down(above):
    rows = [
        *[["текст"]] * above,
        ["", "", "Цена", "Описание"],
        ["Артикул", "Модель", "", ""],
        ["1", VALID, "5", INVALID],
    ]
    assert found(b.html(rows)) == [(above + 3, "Модель", "invalid"), (above + 3, "Описание", "invalid")]


def test_a_products_words_are_no_header():
    rows = [["Тип", "Группы", "Наименование"], ["Товар", "Товары для ТВ", "Кабель"], ["Товар", "Склад основной", VALID]]
    rows[1:1] = [["Товар", "ТВ", f"Антенна {VALID}"]]
    assert [column for _, column, _ in found(b.csv_bytes(rows))] == ["Наименование"] * 2


@pytest.mark.parametrize(("cell", "advice"), [('="АТИГ-"&C2', "recalculate"), ("#REF!", "Correct their formulas")])
def test_an_unknown_name_is_not_clean(cell, advice):
    content = b.xlsx([["Артикул", "Наименование", "Цена"], ["1", cell, 5]])
    assert found(content) == [(2, "Наименование", "invalid")]
    remarks = " ".join(summary_of(content).remarks())
    assert "Лист1!B2" in remarks
    assert advice in remarks


def test_an_unknown_price_is_only_reported():
    content = b.csv_bytes([["Артикул", "Наименование", "Цена"], ["1", "Кабель #1", "#Н/Д"]])
    first, second = summary_of(content).remarks()
    assert (found(content), first) == ([], "No antenna code was found in the cells that could be read.")
    assert "1 (C2)" in second

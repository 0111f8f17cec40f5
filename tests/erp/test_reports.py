import csv
import io
import json
import re

import openpyxl
import pytest

from antcode.erp import check_files, check_rows
from antcode.messages import language
from antcode.problems import InputError
from antcode.views import check_listing
from tests.tabular import builders as b
from tests.tabular import styled

ROWS = [
    ["Прайс", "", ""],
    ["Артикул", "Наименование", "Цена"],
    ["007", "=HYPERLINK(1) <script>alert(1)</script> ATKГ-5.1.21—60.1", "-12,50"],
    ["12", "АТИГ-4.1.1—12.1", "3"],
    ["", "", ""],
    ["@x", "Кабель", ""],
]
ADDED = ["Status", "Canonical code", "Problem", "Suggestion", "Gain limit", "Front-to-back limit", "VSWR limit"]


@pytest.fixture
def report(tmp_path):
    def write(extension, *sources):
        path = tmp_path / f"report.{extension}"
        check_files(sources or [b.csv_bytes(ROWS)], outputs=[path])
        return path

    return write


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=";"))


def test_xlsx(report):
    book = openpyxl.load_workbook(report("xlsx"))
    sheet, summary = book.worksheets
    assert [cell.value for cell in sheet[2][:10]] == ROWS[1] + ADDED
    assert [cell.value for cell in sheet[3][:5]] == ["007", ROWS[2][1], -12.5, "repaired", "АТКГ-5.1.21—60.1"]
    assert [sheet[place].data_type for place in ("A3", "B3", "C3", "A4", "C4", "A6")] == list("ssnsns")
    assert "dBd" in sheet["H3"].value
    assert "ГОСТ Р 51269-99" in sheet["K3"].value
    assert sheet["G4"].value.startswith("АТИГ-6.1.1—12.1")
    assert len({sheet[place].fill.fgColor.rgb for place in ("D3", "D4", "D6")}) == 3
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A3", "A2:K6")
    counts = {name: count for name, count in summary.values if count is not None}
    assert counts == {"All rows": 6, "valid": 0, "repaired": 1, "invalid": 1, "no code": 2, "title or header": 2}


@pytest.mark.parametrize("build", styled.BUILDERS)
def test_xlsx_keeps_hidden_rows_and_columns_hidden(report, build):
    sheet, *_, summary = openpyxl.load_workbook(report("xlsx", build())).worksheets
    assert [name for name, column in sheet.column_dimensions.items() if column.hidden] == ["C"]
    assert [number for number, row in sheet.row_dimensions.items() if row.hidden] == [3]
    assert sheet["D2"].number_format == ("0%" if build in styled.WITH_FORMATS else "0.0")
    assert any("still in the xlsx report: column C (Закупка), row 3" in str(line) for line, _ in summary.values)


def test_xlsx_keeps_hidden_sheets_and_the_formats_of_money_and_dates(report):
    sheet, margins, summary = openpyxl.load_workbook(report("xlsx", styled.xlsx())).worksheets
    assert [one.sheet_state for one in (sheet, margins, summary)] == ["visible", "veryHidden", "visible"]
    assert [cell.number_format for cell in sheet["E"][1:]] == [styled.MONEY, "General", "mmmm yyyy"]
    assert sheet["E2"].value == 1086.13869


def test_a_hidden_column_beyond_the_table_stays_hidden(report):
    page = "<html><table><tr><td>Артикул<td>Имя" + "<tr><td>1<td>a" * 100 + "<tr><td>2<td>b<td hidden>cost</table>"
    sheet = openpyxl.load_workbook(report("xlsx", page.encode())).active
    [hidden] = [name for name, column in sheet.column_dimensions.items() if column.hidden]
    assert sheet[f"{hidden}102"].value == "cost"


@pytest.mark.parametrize(("titles", "frozen"), [(9, "A11"), (10, None)])
def test_only_a_header_near_the_top_is_frozen(report, titles, frozen):
    sheet = openpyxl.load_workbook(report("xlsx", b.xlsx([["Прайс"]] * titles + styled.ROWS))).active
    assert sheet.freeze_panes == frozen
    assert sheet.auto_filter.ref.startswith(f"A{titles + 1}:")


def test_csv_names_the_hidden_data_that_it_shows(tmp_path):
    hiding, plain = tmp_path / "hiding.xlsx", tmp_path / "plain.xlsx"
    hiding.write_bytes(styled.xlsx())
    plain.write_bytes(b.xlsx(styled.ROWS, Пусто=[], hidden=["Пусто"]))
    first, second = check_files([hiding, plain], outputs=[tmp_path / "r.csv"])
    [warning] = first.remarks()
    assert 'hides: column C (Закупка), row 3 of sheet "Лист1"; sheet "Наценки".' in warning
    assert list(second.remarks()) == []
    assert csv_rows(tmp_path / "r.csv")[1][2:4] == ["812,37", "20%"]


def test_numbers_that_a_format_hides(tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(b.xlsx(styled.ROWS)))
    book.active["C2"].number_format = ";;;"
    (summary,) = check_files([b.saved(book)], outputs=[tmp_path / "r.csv", tmp_path / "r.xlsx"])
    assert "hides: column C (Закупка)" in next(summary.remarks())
    assert openpyxl.load_workbook(tmp_path / "r.xlsx").active["C2"].number_format == ";;;"


def test_csv_keeps_every_row_and_cell(report):
    rows = csv_rows(report("csv"))
    assert [[cell.removeprefix("'") for cell in row[:3]] for row in rows] == ROWS
    assert [row[3] for row in rows] == ["", "Status", "repaired", "invalid", "", "no code"]
    assert (rows[2][1][:2], rows[2][2], rows[5][0]) == ("'=", "-12,50", "'@x")


def test_a_late_wide_row_moves_no_added_column_and_loses_no_cell(report):
    last = csv_rows(report("csv", b"sku;name\n" + b"1;a\n" * 100 + b"2;b;surplus\n"))[-1]
    assert (last[2], last[-1]) == ("no code", "surplus")


def test_several_sheets_and_files(report):
    sources = b.xlsx(ROWS, Summary=[["АТП-6.1"]]), b.xlsx(ROWS)
    assert openpyxl.load_workbook(report("xlsx", *sources)).sheetnames == [
        "Лист1",
        "Summary",
        "Лист1 (2)",
        "Summary (2)",
    ]
    assert [row[-1] for row in csv_rows(report("csv", sources[0]))[5:]] == ["Лист1!6", "Row", "Summary!1"]


@pytest.mark.parametrize("extension", ["csv", "html"])
def test_a_limit_of_order_153_keeps_its_scope(report, extension):
    assert "Order 153, public networks" in report(extension, ["АПГК.2(III)СМ(1)"]).read_text("utf-8")


def test_limits_follow_the_language(report):
    assert "dBd" in report("csv").read_text("utf-8")
    with language("ru"):
        assert "dBd" not in report("csv").read_text("utf-8")


def test_html(report):
    page = report("html").read_text("utf-8")
    assert page.count("<script>") == 1
    assert "&lt;script&gt;alert(1)" in page
    assert not re.search(r"(src|href)=", page)
    assert re.findall(r'<tr data-status="(\w+)"', page) == ["invalid", "repaired"]
    assert '<mark class="note">ATK</mark>Г-5.1.21—60.1' in page
    assert '<mark class="error">1—12</mark>' in page


def test_html_says_what_it_leaves_out(report, monkeypatch):
    monkeypatch.setattr(check_listing, "MOST_LISTED", 2)
    page = report("html", ["АТП-6.1"] * 5).read_text("utf-8")
    assert page.count("<li><small") == 3
    assert "Of 5 under &#34;valid&#34;, 3 are listed" in page


def test_json_has_the_librarys_objects(report):
    content = b.csv_bytes([*ROWS, ["", "АТКВ-4.1.6—12.1", ""], ["ГОСТ 11289", "АТКВ-4.1.6—12.1", ""]])
    expected = [record for row in check_rows(content) for record in row.as_dicts()]
    assert len(expected) == 4
    assert json.loads(report("json", content).read_bytes()) == expected
    assert list(map(json.loads, report("jsonl", content).read_bytes().splitlines())) == expected
    assert json.loads(report("json", b"cable").read_bytes()) == []


@pytest.mark.parametrize("extension", ["xlsx", "csv", "html", "json"])
def test_no_report_is_left_of_a_file_that_breaks_off(report, tmp_path, extension):
    with pytest.raises(InputError):
        report(extension, b.csv_bytes(ROWS), b'sku;name\n1;"open')
    assert list(tmp_path.iterdir()) == []

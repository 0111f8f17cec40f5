import csv
import io

import openpyxl
import pytest

from antcode.erp import check_files
from antcode.messages import message
from antcode.render.reports import RecordsReport
from antcode.views import check_columns
from antcode.views.check_columns import ReportColumn

# A title wider than the table, a short row, a repaired code and an invalid one.
SOURCE = "Прайс;;;;2025\nАртикул;Наименование;Цена\n1;ATKГ-5.1.21—60.1\n2;АТИГ-4.1.1—12.1;3\n3;Кабель;4\n".encode()
# ГОСТ Р 51269-99, tables 1, 7 and 9: a collective antenna of type 5 and category 1.
REPAIRED = {
    ("Status", "status"): "repaired",
    ("Canonical code", "designation"): "АТКГ-5.1.21—60.1",
    ("Suggestion", "suggestions"): "",
    ("Gain limit", "gain"): "≥ 8 dBd",
    ("Front-to-back limit", "front_to_back"): "≥ 14 dB",
}


def report_rows(tmp_path, format_, source=SOURCE):
    """Each row below the header, by heading."""
    path, file = tmp_path / f"report.{format_}", io.BytesIO()
    if format_ == "records":
        check_files([source], reports=[RecordsReport(file)])
        header, *rows = csv.reader(io.StringIO(file.getvalue().decode()))
    else:
        check_files([source], outputs=[path])
        if format_ == "csv":
            _, header, *rows = csv.reader(io.StringIO(path.read_text("utf-8-sig")), delimiter=";")
        else:
            _, header, *rows = openpyxl.load_workbook(path).worksheets[0].values
    return [{name: cell or "" for name, cell in zip(header, row, strict=True)} for row in rows]


@pytest.mark.parametrize("format_", ["csv", "xlsx", "records"])
def test_every_cell_is_under_its_heading(tmp_path, format_):
    repaired, invalid, *_ = report_rows(tmp_path, format_)

    def cell(row, heading, key):
        return row[key if format_ == "records" else heading]

    assert {names: cell(repaired, *names) for names in REPAIRED} == REPAIRED
    assert cell(repaired, "VSWR limit", "vswr").startswith("≤ ")
    assert cell(repaired, "Sources and notes", "basis").startswith("ГОСТ Р 51269-99: table 1;")
    assert "Latin" in cell(repaired, "Problem", "problems")
    assert cell(invalid, "Status", "status") == "invalid"
    assert cell(invalid, "Suggestion", "suggestions").startswith("АТИГ-6.1.1—12.1")
    assert cell(invalid, "Gain limit", "gain") == cell(invalid, "Canonical code", "designation") == ""


@pytest.mark.parametrize(("format_", "heading"), [("csv", "Band"), ("xlsx", "Band"), ("records", "bands")])
def test_a_new_column_is_one_entry(tmp_path, monkeypatch, format_, heading):
    before = report_rows(tmp_path, format_)
    first, *rest = check_columns.COLUMNS
    added = ReportColumn("bands", message("norms.band"), lambda code, _: " ".join(code.bands))
    monkeypatch.setattr(check_columns, "COLUMNS", (first, added, *rest))
    after = report_rows(tmp_path, format_)
    assert [row.pop(heading) for row in after][:2] == ["IV V", ""]
    assert after == before


def test_each_of_several_codes_in_a_row_is_named(tmp_path):
    source = "Прайс\nАртикул;Наименование\n1;АТКГ-5.1.21—60.1 или АТИГ-4.1.1—12.1\n".encode()
    (row,) = report_rows(tmp_path, "csv", source)
    assert (row["Status"], row["Canonical code"]) == ("invalid", "АТКГ-5.1.21—60.1")
    assert row["Gain limit"] == "АТКГ-5.1.21—60.1: ≥ 8 dBd"
    assert row["Suggestion"].startswith("АТИГ-4.1.1—12.1: АТИГ-6.1.1—12.1")


@pytest.mark.parametrize("format_", ["csv", "records"])
def test_the_same_spelling_keeps_the_problems_of_its_own_row(tmp_path, format_):
    source = "Прайс\nАртикул;Примечание\nАТКВ-4.1.6—12.1;\nАТКВ-4.1.6—12.1;ГОСТ 11289\n".encode()
    problems = [
        row["problems" if format_ == "records" else "Problem"] for row in report_rows(tmp_path, format_, source)
    ]
    assert problems[0] == ""
    assert "11289" in problems[1]


@pytest.mark.parametrize("format_", ["csv", "xlsx"])
def test_rows_with_the_same_limits_keep_their_own_codes_statuses_and_suggestions(tmp_path, format_):
    codes = ["АТКГ-5.1.21—60.1", "АТКВ-5.1.21—60.22", "атКГ-5.1.21—60.3", "АТП-9.1М", "АТП-6.1М", "АТП-6.2М"]
    rows = report_rows(tmp_path, format_, "\n".join(["Прайс", "Артикул;Цена", *(f"{x};1" for x in codes)]).encode())
    assert [(row["Status"], row["Canonical code"], row["Gain limit"]) for row in rows[:3]] == [
        ("valid", "АТКГ-5.1.21—60.1", "≥ 8 dBd"),
        ("valid", "АТКВ-5.1.21—60.22", "≥ 8 dBd"),
        ("repaired", "АТКГ-5.1.21—60.3", "≥ 8 dBd"),
    ]
    assert [row["Suggestion"] for row in rows[4:]] == ["АТП-6.1", "АТП-6.2"]


def test_a_specification_changes_the_row_of_its_own_modification_alone(tmp_path):
    own = [
        {"Designation": "АТКГ-5.1.21—60.2", "Parameter": name, "Limit": limit}
        for name, limit in (("gain", "10 dBd"), ("impedance", "50 Ohm"))
    ]
    check_files([[f"АТКГ-5.1.21—60.{number}" for number in (1, 2, 3)]], outputs=[tmp_path / "r.csv"], norms=own)
    rows = list(csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text("utf-8-sig")), delimiter=";"))
    assert [row["Gain limit"].partition(" dBd")[0] for row in rows] == ["≥ 8", "≥ 10", "≥ 8"]
    # The standard asks for 75 Ω. That is no column of the report, yet the conflict is told.
    assert ["75" in row["Sources and notes"] for row in rows] == [False, True, False]

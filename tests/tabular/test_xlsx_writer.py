"""What the writer makes, as openpyxl and calamine read it, and what only Excel is strict about, in the XML."""

import io
import tempfile
import tracemalloc
import zipfile
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from xml.etree import ElementTree

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from antcode.problems import InputError
from antcode.tabular import XlsxWriter, write_xlsx


def written(sheets):
    write_xlsx(file := io.BytesIO(), sheets)
    file.seek(0)
    return file


def values(file):
    file.seek(0)
    return CalamineWorkbook.from_filelike(file).get_sheet_by_index(0).to_python(skip_empty_area=False)


def part(file, name):
    with zipfile.ZipFile(file) as archive:
        return ElementTree.fromstring(archive.read(f"xl/{name}.xml"))


def tags(element):
    return [child.tag.partition("}")[2] for child in element]


PIECES = [*"_x<>&\"' \t\r\n\0\x01\x7f\uffffя😀", "_x000D", "_x005F_", "_x0041_", "]]>", "&amp;"]


@settings(max_examples=60)
@given(st.lists(st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join), min_size=1, max_size=20))
def test_any_text_reads_back(texts):
    file = written({"a": [texts]})
    assert values(file) == [texts]
    assert len(part(file, "sharedStrings")) == len(set(texts))


def test_escapes_are_those_of_excel():
    file = written({"a": [["\x01", "_x0041_", "_x000D\x01", " a ", "\ud800"]]})
    texts = [item[0] for item in part(file, "sharedStrings")]
    assert [text.text for text in texts] == ["_x0001_", "_x005F_x0041_", "_x005F_x000D_x0001_", " a ", "\ufffd"]
    assert list(texts[3].attrib.values()) == ["preserve"]


@pytest.mark.parametrize("longest", ["я" * 32_767, "😀" * 16_383 + "a"], ids=["letters", "emoji"])
def test_a_cell_is_whole_or_refused(longest):
    assert values(written({"a": [[longest]]})) == [[longest]]
    with pytest.raises(InputError, match=r"cell B2 of sheet 'Прайс'.*\.csv"):
        written({"Прайс": [["a"], ["b", longest + "a"]]})


@pytest.mark.parametrize(
    ("asked", "given"),
    [
        (["a" * 30 + "😀"], ["a" * 30]),
        (["😀" * 31] * 2, ["😀" * 15, "😀" * 12 + " (2)"]),
        (["Лист", "ЛИСТ", "Лист (2)"], ["Лист", "ЛИСТ (2)", "Лист (2) (2)"]),
        (["'a'", "a" * 30 + "'b", "", "[1/2]?"], ["a", "a" * 30, "_", "_1_2__"]),
        (["History", '<"a" & b>', "a_x0041_"], ["History (2)", '<"a" & b>', "a_0041_"]),
    ],
)
def test_a_sheet_gets_the_nearest_name_that_excel_takes(asked, given):
    with XlsxWriter(file := io.BytesIO()) as book:
        for name in asked:
            book.add_sheet(name).add_header(["a"])
    assert openpyxl.load_workbook(file).sheetnames == given


def test_dates_and_times_read_back():
    cells = [date(1900, 3, 1), date(9999, 12, 31), datetime(2025, 1, 2, 3, 4, 5), time(13, 30), timedelta(hours=30)]
    file = written({"a": [[*cells, datetime(2025, 1, 2, 3, tzinfo=UTC)]]})
    assert values(file) == [[*cells, datetime(2025, 1, 2, 3)]]
    assert part(file, "worksheets/sheet1").findtext(".//{*}v") == "61.0"  # Excel's number for 1 March 1900
    formats = [cell.number_format for cell in openpyxl.load_workbook(file).active[1][1:5]]
    assert formats == ["dd.mm.yyyy", "dd.mm.yyyy hh:mm:ss", "hh:mm:ss", "[h]:mm:ss"]


def test_what_excel_cannot_hold_as_a_number_is_kept_as_text():
    dates = [date(1899, 12, 31), datetime(1812, 9, 7, 6, 30), date(1900, 2, 28), date.min]
    numbers = [10**15, float("inf"), Decimal("NaN"), Decimal("0.1234567890123456")]
    assert values(written({"a": [dates, numbers]})) == [
        ["1899-12-31", "1812-09-07 06:30:00", "1900-02-28", "0001-01-01"],
        ["1000000000000000", "Infinity", "NaN", "0.1234567890123456"],
    ]


def test_numbers_are_shown_as_they_were_given():
    file = written({"a": [["a"], [4607001234567, Decimal("-12.50"), Decimal(3), 1e-7, True, 0]]})
    cells = [(cell.value, cell.data_type, cell.number_format) for cell in openpyxl.load_workbook(file).active[2]]
    assert cells == [
        (4607001234567, "n", "0"),
        (-12.5, "n", "0.00"),
        (3, "n", "0"),
        (1e-7, "n", "General"),
        (True, "b", "General"),
        (0, "n", "0"),
    ]


@pytest.fixture
def report():
    with XlsxWriter(file := io.BytesIO()) as book:
        hidden, sheet = book.add_sheet("old", hidden=True), book.add_sheet("It's new")
        sheet.add_row(["a long title " * 5], fit=False)
        sheet.add_header(["sku", "designation", "note"])
        hidden.add_row(["between"])
        sheet.add_row(["1", Decimal("1.5"), "word " * 30], {0: "good", 1: "bad", 2: "wrapped"})
        sheet.add_row([None, "x"], {0: "doubtful"})
    return file


def test_the_formatting_reads_back(report):
    book = openpyxl.load_workbook(report)
    sheet = book.active
    assert (sheet.title, book["old"].sheet_state, book["old"]["A1"].value) == ("It's new", "hidden", "between")
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A3", "A2:C4")
    assert [int(sheet.column_dimensions[letter].width) for letter in "ABC"] == [8, 16, 50]
    fills = [sheet[place].fill.fgColor.rgb for place in ("A2", "A3", "B3", "A4")]
    assert fills == ["FFE7EAF0", "FFC6EFCE", "FFFFC7CE", "FFFFEB9C"]
    assert (sheet["A2"].font.b, sheet["A2"].border.bottom.style, sheet["B3"].font.color.rgb) == (
        True,
        "thin",
        "FF9C0006",
    )
    assert (sheet["C3"].alignment.wrap_text, sheet["B4"].alignment.wrap_text) == (True, False)
    assert (sheet["B4"].fill.patternType, sheet["B4"].font.b, sheet["B4"].alignment.vertical) == (None, False, "top")


def test_elements_stand_in_the_order_of_the_standard(report):
    sheet, book = part(report, "worksheets/sheet2"), part(report, "workbook")
    assert tags(sheet) == ["dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "autoFilter"]
    assert tags(book) == ["workbookPr", "bookViews", "sheets", "definedNames"]
    styles = ["numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles"]
    assert tags(part(report, "styles")) == styles
    (name,) = book[-1]
    assert (name.get("name"), name.get("localSheetId"), name.text) == (
        "_xlnm._FilterDatabase",
        "1",
        "'It''s new'!$A$2:$C$4",
    )


@pytest.mark.parametrize("names", [[], ["a", "b"]])
def test_a_workbook_always_shows_a_sheet_and_has_no_empty_list(names):
    with XlsxWriter(file := io.BytesIO()) as book:
        for name in names:
            book.add_sheet(name, hidden=True)
    assert openpyxl.load_workbook(file).active.sheet_state == "visible"
    assert "cols" not in tags(part(file, "worksheets/sheet1"))
    assert "definedNames" not in tags(part(file, "workbook"))


@pytest.mark.parametrize("style", ["wrapped", "doubtful"])
def test_a_row_is_tall_enough_for_its_wrapped_text(style):
    with XlsxWriter(file := io.BytesIO()) as book:
        sheet = book.add_sheet("a")
        sheet.add_row(["short", "not wrapped " * 20], {0: style})
        for text in ("one\ntwo\nthree", "word " * 40, "x" * 100, "\n" * 99):
            sheet.add_row([text], {0: style})
    rows = openpyxl.load_workbook(file)["a"].row_dimensions
    assert [rows[number].height for number in range(1, 6)] == [None, 3 * 15, 5 * 15, 3 * 15, 409]


def test_a_long_sheet_is_written_in_bounded_memory(tmp_path):
    def rows():
        return ([f"{number} " * 800, "repeated"] for number in range(3000))  # 11 MB of text

    tracemalloc.start()
    try:
        with (tmp_path / "long.xlsx").open("w+b") as file:
            write_xlsx(file, {"a": rows()})
            assert tracemalloc.get_traced_memory()[1] < 4_000_000
            assert values(file) == list(rows())
    finally:
        tracemalloc.stop()


def test_a_table_too_wide_is_refused_and_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    file = io.BytesIO()
    with pytest.raises(InputError, match="16384 columns"):
        write_xlsx(file, {"a": [[1] * 16_384, [1] * 16_384, [1] * 16_385]})
    assert (file.getvalue(), list(tmp_path.iterdir())) == (b"", [])


def test_rows_of_any_widths_and_kinds_keep_their_places_across_blocks():
    kinds = ["text", 7, "", 1.5, True, None, date(2025, 1, 2), 0, "a&b"]
    rows = [
        [f"row {number}", *(kinds[(number + step) % 9] for step in range(3 + (number % 700 == 1)))]
        for number in range(3000)
    ]
    expected = [[*("" if cell is None else cell for cell in row), ""][:5] for row in rows]
    read = values(written({"a": rows}))
    assert read == expected
    assert [cell is True for row in read for cell in row] == [cell is True for row in expected for cell in row]


def test_a_row_is_written_as_it_was_when_it_was_added():
    with XlsxWriter(file := io.BytesIO()) as book:
        sheet, cells = book.add_sheet("a"), ["first"]
        sheet.add_row(cells)
        cells[0] = "second"
        sheet.add_row(cells)
    assert values(file) == [["first"], ["second"]]


def test_a_long_cell_among_many_rows_is_named():
    with pytest.raises(InputError, match="cell B31 "):
        written({"a": [["a", "я" * 40_000 * (number == 31)] for number in range(1, 60)]})


def test_a_title_does_not_widen_its_column():
    with XlsxWriter(file := io.BytesIO()) as book:
        sheet = book.add_sheet("a")
        sheet.add_row(["a long title " * 5], fit=False)
        sheet.add_row(["twelve signs"])
    assert int(openpyxl.load_workbook(file).active.column_dimensions["A"].width) == 14


def test_a_column_that_repeats_shares_its_texts_beside_one_that_does_not():
    rows = [[f"article {number}", "antenna", 10**15 if number % 2 else f"text {number}"] for number in range(2000)]
    file = written({"a": rows})
    assert values(file) == [[*row[:2], str(row[2])] for row in rows]
    assert len(part(file, "sharedStrings")) == 2000 + 1 + 1 + 1000

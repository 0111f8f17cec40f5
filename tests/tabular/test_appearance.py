import struct
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antcode.tabular import open_table
from antcode.tabular.appearance import IndexRanges
from antcode.tabular.number_formats import read_number_format
from tests.tabular import builders as b
from tests.tabular import styled


def first_sheet(content):
    with open_table(content) as table:
        sheet = next(table.sheets())
        list(sheet.rows())
    return sheet


def hidden(content, size=9):
    sheet = first_sheet(content)
    return list(filter(sheet.is_row_hidden, range(size))), list(filter(sheet.is_column_hidden, range(size)))


@pytest.mark.parametrize("build", styled.BUILDERS)
def test_hidden_rows_and_columns(build):
    assert hidden(build()) == ([3], [2])
    sheet = first_sheet(build())
    assert [sheet.is_cell_hidden(*place) for place in [(2, 1), (2, 2), (3, 1)]] == [False, True, True]


def grouped_ods():
    row = "<table:table-row><table:table-cell/></table:table-row>"
    return b.ods_of(row * 2 + "<table:table-row-group>" * 2 + row + "</table:table-row-group>" * 2 + row)


@pytest.mark.parametrize("build", [styled.xlsx, styled.xls, grouped_ods])
def test_levels_of_the_outline(build):
    assert list(map(first_sheet(build()).row_level, range(1, 5))) == [0, 0, 2, 0]


def test_a_size_of_zero_hides_too():
    parts = b.unzipped(b.xlsx_of('<row ht="0"><c><v>1</v></c></row><row ht="0.5"/><row hidden="true"/>'))
    columns = b'<cols><col min="2" max="3" width="0"/><col min="4" max="4" width="9" hidden="0"/></cols><sheetData>'
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace(b"<sheetData>", columns)
    assert hidden(b.zipped(parts)) == ([1, 3], [1, 2])


def test_a_long_sheet_keeps_the_look_of_every_row():
    parts = b.unzipped(styled.xlsx())
    marks = {
        7000: ' hidden="1"',
        7001: ' hidden="0" outlineLevel="3"',
        9000: ' ht="0" customHeight="1"',
        9001: ' ht="0.75"',
    }
    styles = {7000: ' s="1"', 7001: ' s="1"'}
    rows = "".join(
        f'<row r="{n}"{marks.get(n, "")}><c r="A{n}"{styles.get(n, "")}><v>0.5</v></c></row>' for n in range(1, 20_000)
    )
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    assert hidden(b.zipped(parts), 20_000) == ([7000, 9000], [])
    look = first_sheet(b.zipped(parts)).appearance
    assert [look.row_level(n) for n in (7000, 7001, 7002)] == [0, 3, 0]
    assert [look.number_format(n, 0) for n in range(6999, 7003)] == ["General", "0%", "0%", "General"]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("<tr><td>a<td hidden>1<tr><td>b<td style='DISPLAY: none'>2", ([], [1])),
        ("<tr><td>a<tbody hidden><tr><td>b<tr><td>c</tbody><tbody><tr><td>d", ([2, 3], [])),
        ("<tr><td>a</table><table style='display:none'><tr><td>b</table><table><tr><td>c", ([2], [])),
        ("<tr hidden><td hidden>a<tr><td>b", ([1], [])),
    ],
)
def test_what_html_hides(table, expected):
    assert hidden(f"<html><table>{table}</table></html>".encode()) == expected


def test_spreadsheetml_knows_a_hidden_sheet_before_its_rows():
    options = b"</Table><WorksheetOptions><Visible>SheetVeryHidden</Visible></WorksheetOptions>"
    second = b'<Worksheet ss:Name="2"><Table><Row/>' + options + b"</Worksheet></Workbook>"
    with open_table(b.spreadsheetml([["a"]]).replace(b"</Workbook>", second)) as table:
        assert [(sheet.hidden, sheet.is_very_hidden) for sheet in table.sheets()] == [(False, False), (True, True)]


@pytest.mark.parametrize("code", ["0%", '#,##0.00"р.";[Red]\\-#,##0.00"р."', "[$-419]mmmm\\ yyyy;@", "_-* 0 ₽_-"])
def test_a_sound_format_is_kept(code):
    assert read_number_format(code) == code


@pytest.mark.parametrize("code", ["", "Основной", "GENERAL", '0"open', "ДД.ММ.ГГ", "Yes/No", "0" * 256])
def test_a_format_that_excel_might_refuse_is_dropped(code):
    assert read_number_format(code) == "General"


@pytest.mark.parametrize(
    ("kind", "parts", "expected"),
    [
        ("number", '<n:number n:decimal-places="0" n:min-integer-digits="5"/>', "00000"),
        ("number", '<n:number n:min-integer-digits="1"/>', "General"),
        ("number", '<n:number n:decimal-places="1"/><n:text>%</n:text>', "0.0\\%"),
        ("currency", '<n:text>-</n:text><n:map condition="value()&gt;=0" apply-style-name="plus"/>', "#,##0.00\\₽"),
        ("date", '<n:day n:style="long"/><n:text>.</n:text><n:month n:textual="true"/><n:year/>', "dd\\.mmmyy"),
    ],
)
def test_number_styles_of_an_ods(kind, parts, expected):
    styles = (
        '<n:currency-style name="plus"><n:number n:decimal-places="2" n:grouping="true"/>'
        f'<n:currency-symbol>₽</n:currency-symbol></n:currency-style><n:{kind}-style name="N">{parts}</n:{kind}-style>'
        '<style name="parent" data-style-name="N"/><style name="ce1" parent-style-name="parent"/><office:body>'
    )
    cell = '<table:table-cell table:style-name="ce1" office:value-type="float" office:value="3"/>'
    parts = b.unzipped(b.ods_of(f"<table:table-row>{cell}</table:table-row>"))
    parts["content.xml"] = parts["content.xml"].decode().replace("<office:body>", styles)
    assert first_sheet(b.zipped(parts)).appearance.number_format(1, 0) == expected


@given(st.lists(st.tuples(st.integers(0, 20), st.integers(-1, 5))))
def test_ranges_are_a_set(additions):
    ranges = IndexRanges()
    for start, count in additions:
        ranges.add(start, count)
    expected = sorted({number for start, count in additions for number in range(start, start + count)})
    assert [number for number in range(30) if number in ranges] == expected
    assert [number for numbers in ranges.ranges() for number in numbers] == expected


def dbf_with(kind, data, version=3):
    fields = struct.pack("<10sxc4xB15x", b"CODE", b"C", 3) + struct.pack("<10sxc4xB15x", b"X", kind.encode(), len(data))
    head = struct.pack("<4BIHH17xB2x", version, 126, 1, 1, 1, 97, 4 + len(data), 0)
    return head + fields + b"\r abc" + data + b"\x1a"


@pytest.mark.parametrize(
    ("kind", "data", "expected"),
    [
        ("N", bytes(7), ""),
        ("N", b"12.5\0\0\0", 12.5),
        ("N", b"    .  ", ""),
        ("N", b"*****.**", ""),
        ("N", b" 1 200", "1 200"),
        ("F", b"   .", ""),
        ("D", bytes(8), ""),
        ("D", b"  .  .  ", ""),
        ("D", b"20260301", date(2026, 3, 1)),
        ("D", b"20260231", "20260231"),
        ("L", b"\0", ""),
        ("B", struct.pack("<d", 60.5), 60.5),
        ("B", b"         7", ""),
        ("G", b"\7\0\0\0", ""),
        ("T", b"\1\0\0\0\1\0\0\0", "#VALUE!"),
        ("I", b"\1\2", "#VALUE!"),
        ("Z", b"text", "text"),
    ],
)
@pytest.mark.parametrize("version", [3, 0x30])
def test_an_odd_field_does_not_refuse_a_dbf(kind, data, expected, version):
    assert b.read(dbf_with(kind, data, version)) == [["abc", expected]]

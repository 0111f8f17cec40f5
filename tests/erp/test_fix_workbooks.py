import io
import random
import re
import zipfile
from itertools import combinations

import openpyxl
import pytest
from openpyxl.worksheet.table import Table

from antcode.erp import check_files
from antcode.problems import InputError
from tests.tabular import builders as b
from tests.tabular import styled

SHEET, STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
WRONG, RIGHT = "ATH-6.2", "АТН-6.2"


@pytest.fixture
def fix(tmp_path):
    def fixed(content, name="fixed.xlsx", **options):
        (summary,) = check_files([content], fix=tmp_path / name, **options)
        fixed.remarks = " ".join(summary.remarks())
        return (tmp_path / name).read_bytes()

    return fixed


def changed_parts(before, after):
    before, after = b.unzipped(before), b.unzipped(after)
    assert list(before) == list(after)
    return {name: after[name].decode() for name in after if after[name] != before[name]}


def sheet_xml(rows):
    return f"<worksheet><sheetData>{rows}</sheetData></worksheet>"


def inline(text, attributes=""):
    return f'<c{attributes} t="inlineStr"><is><t>{text}</t></is></c>'


def test_the_copy_differs_in_the_codes_alone(fix):
    before = b.zipped({**b.unzipped(styled.xlsx()), "xl/media/image1.png": bytes(range(256))})
    after = fix(before)
    assert set(changed_parts(before, after)) <= {SHEET, STRINGS}
    assert "rewritten: 2" in fix.remarks

    sheet = openpyxl.load_workbook(io.BytesIO(after)).active
    assert [cell.value for cell in sheet["B"]] == ["Обозначение", RIGHT, RIGHT, "АТП-6.1"]
    assert sheet.column_dimensions["C"].hidden
    assert sheet["E2"].number_format == styled.MONEY


def test_with_nothing_to_repair_no_part_differs(fix):
    before = b.xlsx([[RIGHT]])
    assert changed_parts(before, fix(before)) == {}


def test_a_shared_string_stays_for_the_cells_that_were_not_chosen(fix):
    row = '<row>\n <c s="0" t="s">\n  <v>{}</v>\n </c><c t="s"><v>0</v></c></row>'
    parts = b.unzipped(b.xlsx_of(row.format(0) * 2))
    table = '\ufeff<sst count="4" uniqueCount="{}"> {} <extLst/></sst>'
    parts[STRINGS] = table.format(1, f"<si><t>{WRONG}</t></si>")
    before = b.zipped(parts)

    assert changed_parts(before, fix(before, column="A")) == {
        SHEET: sheet_xml(row.format(1) * 2),
        STRINGS: table.format(2, f"<si><t>{WRONG}</t></si><si><t>{RIGHT}</t></si>"),
    }


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("<t>&quot;a&#34;_x000D_\r\n_x005F_x0041_ ATH-6.2</t>", "<t>&quot;a&#34;_x000D_\r\n_x005F_x0041_ АТН-6.2</t>"),
        ("<t>😀 _x0041_&#84;H-6.2, atp-6.1</t>", "<t>😀 АТН-6.2, АТП-6.1</t>"),
        ("<t>\n  ATH-6.2 </t>", "<t>\n  АТН-6.2 </t>"),
        ('<t xml:space="preserve">  ATH-6.2 </t>', '<t xml:space="preserve">  АТН-6.2 </t>'),
        ("<t><![CDATA[<b> ATH]]><!-- -->-6.2</t>", "<t>&lt;b&gt; АТН-6.2</t>"),
        (
            "<r><rPr><b/></rPr><t>x AT</t></r><r><t/></r><r><t>H-6.2 y</t></r>",
            "<r><rPr><b/></rPr><t>x АТ</t></r><r><t/></r><r><t>Н-6.2 y</t></r>",
        ),
        (
            "<r><t>АТН  6.</t></r><r><t>2 y</t></r>",
            '<r><t>АТН-6.2</t></r><r><t xml:space="preserve"> y</t></r>',
        ),
        (
            '<t>АТН  6.2 y</t><rPh sb="9" eb="10"><t>ATH-6.2</t></rPh><phoneticPr fontId="1"/>',
            '<t>АТН-6.2 y</t><rPh sb="8" eb="9"><t>ATH-6.2</t></rPh><phoneticPr fontId="1"/>',
        ),
    ],
)
def test_every_way_to_write_a_string(fix, before, after):
    row = '<row><c t="inlineStr"><is>{}</is></c><c t="s"><v>{}</v></c></row>'
    content = b.xlsx_of(row.format(before, 0), f"<si>{before}</si>")
    assert changed_parts(content, fix(content)) == {
        SHEET: sheet_xml(row.format(after, 1)),
        STRINGS: f"<sst><si>{before}</si><si>{after}</si></sst>",
    }


@pytest.mark.parametrize(
    "rows",
    [
        '<row/><row><c/><c t="str"><v>{0}</v></c></row>',
        f'<row r="5"/><!-- <row> --><row><c r="C6"/>{inline("{0}")}</row>',
        "<row>" + inline("{0}", ' r="B7"') + "</row>",
        "<x:row xmlns:x='s' r='2'><x:c t='inlineStr' r='B2'><x:is><x:t>{0}</x:t></x:is></x:c></x:row>",
    ],
)
def test_every_way_to_place_a_cell(fix, rows):
    before = b.xlsx_of(rows.format(WRONG))
    assert changed_parts(before, fix(before)) == {SHEET: sheet_xml(rows.format(RIGHT))}


def test_a_part_keeps_its_encoding(fix):
    xml = '<?xml version="1.0" encoding="windows-1251"?>' + sheet_xml(f"<row>{inline('{}')}</row>")
    before = b.zipped({**b.unzipped(b.xlsx_of("")), SHEET: xml.format(WRONG).encode("cp1251")})
    assert b.unzipped(fix(before))[SHEET] == xml.format(RIGHT).encode("cp1251")


def test_a_package_with_no_xl_folder(fix):
    parts = b.unzipped(b.xlsx([["a"]], Второй=[[WRONG]]))
    before = b.zipped({name.removeprefix("xl/"): content.replace(b"xl/", b"") for name, content in parts.items()})
    assert b.read(fix(before), sheet="Второй") == [[RIGHT]]


@pytest.mark.parametrize("name", ["A &amp; B", "a_x0041_", "a&#10;b", "a\tb", " a "])
def test_a_sheet_with_an_odd_name(fix, name):
    parts = b.unzipped(b.xlsx_of(f"<row>{inline(WRONG)}</row>"))
    parts["xl/workbook.xml"] = re.sub('sheet name="[^"]*"', f'sheet name="{name}"', parts["xl/workbook.xml"].decode())
    assert b.read(fix(b.zipped(parts))) == [[RIGHT]]


def test_a_long_sheet(fix):
    rows = "".join(f'<row r="{n}">{inline(WRONG if n % 7 else "Кабель " * 30)}</row>' for n in range(1, 3000))
    assert b.unzipped(fix(b.xlsx_of(rows)))[SHEET].decode() == sheet_xml(rows.replace(WRONG, RIGHT))


def test_a_long_table_of_strings(fix):
    strings = "".join(f"<si><t>Антенна {number} {WRONG}</t></si>" for number in range(5000))
    rows = "".join(f'<row><c t="s"><v>{number}</v></c></row>' for number in (4999, 0, 2500, 0))
    assert b.read(fix(b.xlsx_of(rows, strings))) == [[f"Антенна {n} {RIGHT}"] for n in (4999, 0, 2500, 0)]


def test_a_code_that_a_formula_computes_is_left_and_counted(fix):
    value = f"<v>{WRONG}</v></c>"
    rows = (
        f'<row><c t="str"><f>D9</f>{value}<c t="str"><f t="array" ref="B1:B2">D1:D2</f>{value}</row>'
        f'<row><c t="str"><f t="shared" si="0"/>{value}<c t="str">{value}</row><row><c/><c t="str">{value}</row>'
    )
    assert b.read(fix(b.xlsx_of(rows))) == [[WRONG, WRONG], [WRONG, WRONG], ["", RIGHT]]
    assert "rewritten: 1." in fix.remarks
    assert "a formula computes them: 4 (Лист1!A1, Лист1!B1, Лист1!A2, Лист1!B2)" in fix.remarks


def test_a_tables_header_is_left_and_counted(fix):
    book = openpyxl.Workbook()
    for row in [["Параметр", WRONG, WRONG], ["Замена", WRONG]]:
        book.active.append(row)
    book.active.add_table(Table(displayName="Goods", ref="A1:B2"))
    assert b.read(fix(b.saved(book))) == [["Параметр", WRONG, RIGHT], ["Замена", RIGHT, ""]]
    assert "of an Excel table: 1 (Sheet!B1)" in fix.remarks


def xlsm():
    parts = b.unzipped(b.xlsx([[WRONG]]))
    plain = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main"
    with_macros = b"application/vnd.ms-excel.sheet.macroEnabled.main"
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(plain, with_macros)
    return b.zipped({**parts, "xl/vbaProject.bin": b"macros"})


def test_an_xlsm_keeps_its_macros(fix):
    after = fix(xlsm(), "fixed.XLSM")
    assert (b.read(after), b.unzipped(after)["xl/vbaProject.bin"]) == ([[RIGHT]], b"macros")


@pytest.mark.parametrize(("content", "suffix"), [(xlsm(), ".xlsm"), (b.ods([[WRONG]]), ".ods")], ids=["xlsm", "ods"])
def test_a_copy_named_xlsx_is_always_an_xlsx(fix, content, suffix):
    after = fix(content)
    assert openpyxl.load_workbook(io.BytesIO(after)).active["A1"].value == RIGHT
    assert b"macro" not in b.unzipped(after)["[Content_Types].xml"]
    assert f"give the copy a name that ends in {suffix}" in fix.remarks
    with pytest.raises(InputError, match=f"ends in {suffix}"):
        fix(content, "fixed.xls")


def test_an_xlsx_is_not_passed_off_as_an_xlsm(fix):
    with pytest.raises(InputError, match=r"ends in \.xlsx"):
        fix(b.xlsx([[WRONG]]), "fixed.xlsm")


def test_a_damaged_picture_leaves_no_copy(fix, tmp_path):
    content = io.BytesIO(b.xlsx([[WRONG]]))
    with zipfile.ZipFile(content, "a") as archive:
        archive.writestr("xl/media/image1.png", b"picture")
    with pytest.raises(InputError, match="damaged"):
        fix(content.getvalue().replace(b"picture", b"pitcher"))
    assert list(tmp_path.iterdir()) == []


def ods_row(content, cell="", row=""):
    xml = f'<table:table-cell office:value-type="string"{cell}>{content}</table:table-cell>'
    return f"<table:table-row{row}>{xml}</table:table-row>"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "<text:p>&amp;<text:s text:c='2'/>a<text:tab/></text:p><text:p>AT<text:span>H-6.2</text:span></text:p>",
            "<text:p>&amp;<text:s text:c='2'/>a<text:tab/></text:p><text:p>АТ<text:span>Н-6.2</text:span></text:p>",
        ),
        ("<text:p>АТН <text:s/>6.2</text:p>", "<text:p>АТН-6.2</text:p>"),
        (
            "<office:annotation><text:p>ATH-6.2</text:p></office:annotation><text:p>ATH-6.2</text:p>",
            "<office:annotation><text:p>ATH-6.2</text:p></office:annotation><text:p>АТН-6.2</text:p>",
        ),
    ],
)
def test_an_ods_is_edited_in_place(fix, before, after):
    assert b.unzipped(fix(b.ods_of(ods_row(before)), "f.ods")) == b.unzipped(b.ods_of(ods_row(after)))


def test_an_ods_cell_with_its_value_in_an_attribute(fix):
    row = ods_row("<text:p>{0}</text:p>", ' office:string-value="{0}"')
    assert b.unzipped(fix(b.ods_of(row.format(WRONG)), "f.ods")) == b.unzipped(b.ods_of(row.format(RIGHT)))


def test_repeated_cells_of_an_ods_are_split_only_where_they_must_differ(fix):
    empty = '<table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>'
    row = ods_row("<text:p>{}</text:p>", ' table:number-columns-repeated="3"', ' table:number-rows-repeated="2"')
    before = b.ods_of(empty + row.format(WRONG))
    assert b.unzipped(fix(before, "f.ods")) == b.unzipped(b.ods_of(empty + row.format(RIGHT)))
    assert "rewritten: 6" in fix.remarks
    assert b.read(fix(before, "f.ods", column="B"))[2:] == [[WRONG, RIGHT, WRONG]] * 2


def test_a_formula_of_an_ods_is_left(fix):
    text = f"<text:p>{WRONG}</text:p>"
    array = ' table:number-matrix-rows-spanned="2" table:number-matrix-columns-spanned="1"'
    first = ods_row(text, f' table:formula="of:=[.C1:.C2]" office:string-value="{WRONG}"{array}')
    assert b.read(fix(b.ods_of(first + ods_row(text) * 2), "f.ods")) == [[WRONG], [WRONG], [RIGHT]]
    assert "a formula computes them: 2" in fix.remarks


@pytest.mark.parametrize("build", styled.BUILDERS[1:])
def test_a_copy_of_the_values_keeps_hidden_data_hidden(fix, build):
    sheet = openpyxl.load_workbook(io.BytesIO(fix(build()))).active
    assert [cell.value for cell in sheet["B"]][1:3] == [RIGHT, RIGHT]
    assert [name for name, column in sheet.column_dimensions.items() if column.hidden] == ["C"]
    assert [number for number, row in sheet.row_dimensions.items() if row.hidden] == [3]
    assert sheet["D2"].number_format == ("0%" if build in styled.WITH_FORMATS else "General")
    assert "has no formulas" in fix.remarks


def test_a_hidden_sheet_stays_hidden_even_if_the_copy_has_no_other(fix):
    options = b"</Table><WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions>"
    book = openpyxl.load_workbook(io.BytesIO(fix(b.spreadsheetml([[WRONG]]).replace(b"</Table>", options))))
    assert [sheet.sheet_state for sheet in book] == ["hidden", "visible"]


@pytest.mark.parametrize("seed", range(30))
def test_spans_that_cross_give_no_merges_that_overlap(fix, seed):
    spans = random.Random(seed)
    cell = "<td rowspan={} colspan={}>x"
    rows = ("".join(cell.format(spans.randint(1, 3), spans.randint(1, 3)) for _ in range(3)) for _ in range(8))
    after = fix(f"<html><table><tr>{'<tr>'.join(rows)}</table></html>".encode())

    sheet = openpyxl.load_workbook(io.BytesIO(after)).active
    assert sheet.merged_cells.ranges
    assert all(first.isdisjoint(second) for first, second in combinations(sheet.merged_cells.ranges, 2))
    assert sum(value == "x" for row in sheet.values for value in row) == 24

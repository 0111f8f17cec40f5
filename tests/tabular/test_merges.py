import struct

import pytest

from antcode import InputError, parse
from antcode.conformance import read_measurements
from antcode.norms import resolve
from tests.tabular import builders as b
from tests.tabular import merged
from tests.tabular.merged import LEFT, UP

every_format = pytest.mark.parametrize("build", merged.BUILDERS)


def trimmed(content):
    return ["|".join(map(str, row)).rstrip("|") for row in b.read(content)]


def with_ranges(sheet_data, *ranges):
    parts = b.unzipped(b.xlsx_of(sheet_data))
    merges = "".join(f'<mergeCell ref="{one}"/>' for one in ranges)
    parts["xl/worksheets/sheet1.xml"] = (
        f"<worksheet><sheetData>{sheet_data}</sheetData><mergeCells>{merges}</mergeCells></worksheet>"
    )
    return b.zipped(parts)


@every_format
def test_a_value_goes_down_and_never_across(build):
    rows = [["Артикул", "Цена", "Склад"], ["Группа", LEFT, LEFT], ["a", "1", "x"], [UP, "2", UP], ["b", "", ""]]
    assert trimmed(build(rows)) == ["Артикул|Цена|Склад", "Группа", "a|1|x", "a|2|x", "b"]


@every_format
def test_a_row_with_nothing_of_its_own_stays_empty(build):
    assert trimmed(build([["a", "1"], [UP, UP], [UP, "2"]])) == ["a|1", "", "a|2"]


@every_format
def test_a_specifications_band_holds_for_its_rows(build):
    code = "АТКГ-5.1.21—60.1"
    rows = [
        ["Обозначение", "Диапазон", "Параметр", "Норма"],
        [code, "V", "КУ", "не менее 9 дБд"],
        [UP, UP, "КЗД", "не менее 20 дБ"],
    ]
    limits = resolve(parse(code), norms=build(rows)).required_for("front_to_back")
    assert [limit.band for limit in limits if limit.from_specification] == ["V"]


@every_format
def test_a_protocols_frequency_holds_for_its_rows(build):
    (sweep,) = read_measurements(build([["Частота, МГц", "КСВН"], [174, 1.2], [UP, 1.9], [178, 1.3]])).sweeps
    assert (174, 1.9) in sweep.points


def test_a_huge_range_adds_no_cells():
    rows = '<row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2"><v>7</v></c></row>'
    assert b.read(with_ranges(rows, "A1:XFD1048576")) == [[1], [1]]  # the 7 lies unseen under the merged cell


def test_a_long_text_merged_down_counts_each_time():
    page = f"<table><tr><td rowspan=9999>{'x' * 100_000}<td>1" + "<tr><td>1" * 6000 + "</table>"
    with pytest.raises(InputError) as caught:
        b.read(page.encode())
    assert caught.value.id == "tabular.unpacked-size"


def test_a_rowspan_ends_with_its_table():
    page = "<table><tr><td rowspan=9>a<td>1<tr><td>2</table><table><tr><td>b<td>3</table>"
    assert trimmed(page.encode()) == ["a|1", "a|2", "b|3"]


def test_a_calculated_zero_or_empty_text_is_a_value():
    parts = b.unzipped(b.xlsx_of('<row><c><f>1-1</f><v>0</v></c><c t="str"><f>""</f><v></v></c><c><v>1</v></c></row>'))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    assert b.read(b.zipped(parts)) == [[0, "", 1]]


def test_formulas_in_ods_and_spreadsheetml():
    cells = (
        '<table:table-cell table:formula="of:=1"/>'
        '<table:table-cell table:formula="of:=T(1)"><text:p/></table:table-cell>'
        '<table:table-cell xmlns:calcext="c" table:formula="of:=NA()" office:value-type="string" office:string-value=""'
        ' calcext:value-type="error"><text:p>#Н/Д</text:p></table:table-cell>'
    )
    assert b.read(b.ods_of(f"<table:table-row>{cells}</table:table-row>")) == [["#FORMULA?", "", "#Н/Д"]]
    cells = (
        '<Cell ss:Formula="=1"/><Cell ss:Formula="=2"><Data ss:Type="Number">2</Data></Cell>'
        '<Cell ss:Formula="=3"><Data ss:Type="Number"/></Cell><Cell><Data ss:Type="Error">#REF!</Data></Cell>'
    )
    assert b.read(b.spreadsheetml_of(f"<Row>{cells}</Row>")) == [["#FORMULA?", 2, "#FORMULA?", "#REF!"]]


@pytest.mark.parametrize("claimed", [1, 9])
def test_an_xls_that_miscounts_its_strings(claimed):
    content = b.xls([["a", "b"], ["c", "a"]])
    assert struct.pack("<II", 4, 3) in content
    assert b.read(content.replace(struct.pack("<II", 4, 3), struct.pack("<II", 4, claimed))) == [["a", "b"], ["c", "a"]]


def test_an_xlsx_with_no_xl_folder():
    parts = b.unzipped(merged.xlsx([["a", 1], [UP, 2]]))
    moved = {name.removeprefix("xl/"): content.replace(b"xl/", b"") for name, content in parts.items()}
    assert b.read(b.zipped(moved)) == [["a", 1], ["a", 2]]

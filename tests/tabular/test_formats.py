import json
from datetime import date

import openpyxl
import pytest
import xlwt

from antcode.problems import InputError
from antcode.tabular import open_table
from tests.tabular import builders as b
from tests.tabular.builders import read

TYPED = [["арт.", "Цена", "Остаток"], ["007", 12.5, 3]]


def records(source):
    return {
        sheet.name: [{k: v for k, v in zip(sheet.header, row.cells, strict=False) if v != ""} for row in sheet.rows()]
        for sheet in b.headed_sheets(source)
    }


@pytest.mark.parametrize("build", [b.xlsx, b.xls, b.excel95])
def test_a_workbooks_cells_keep_their_types_and_places(build):
    rows = read(build([[], *(["", *row] for row in TYPED)]))
    assert [row[1:] for row in rows[1:]] == TYPED
    assert type(rows[2][3]) is int


def test_leading_zeros_that_only_the_number_format_holds():
    book = openpyxl.Workbook()
    book.active.append([12, 12, date(2025, 1, 2)])
    book.active["A1"].number_format = "000000"
    assert read(b.saved(book)) == [["000012", 12, date(2025, 1, 2)]]
    old = xlwt.Workbook()
    old.add_sheet("a").write(0, 0, 12, xlwt.easyxf(num_format_str="000000"))
    assert read(b.saved(old)) == [["000012"]]


def test_shared_strings_with_a_capital_s_as_1c_writes_them():
    parts = b.unzipped(b.xlsx_of('<row><c t="s"><v>0</v></c></row>', "<si><t>арт.</t></si>"))
    parts["xl/SharedStrings.xml"] = parts.pop("xl/sharedStrings.xml")
    assert read(b.zipped(parts)) == [["арт."]]


def test_every_sheet_is_read_unless_one_is_named():
    content = b.xlsx([["a"]], Пусто=[], Архив=[["b"]], hidden=["Архив"])
    with open_table(content) as table:
        assert [(s.name, s.hidden) for s in table.sheets()] == [("Лист1", False), ("Пусто", False), ("Архив", True)]
    assert read(content, sheet="архив") == [["b"]]
    with pytest.raises(InputError, match="`sheet` takes one of: Лист1, Пусто, Архив"):
        read(content, sheet="Цены")


def test_html_is_laid_out_as_excel_does():
    page = """<html><h1>Прайс</h1><table><tr><td rowspan=2>a<td colspan=2>b&amp;c<td>d
    <tr><td>АТ<sub>x</sub>Г<td>two<br>lines<script>no</script></table>after"""
    assert read(page.encode()) == [["Прайс"], ["a", "b&c", "", "d"], ["a", "АТxГ", "two\nlines"], ["after"]]


def test_spreadsheetml_indexes_merges_and_comments():
    content = b.spreadsheetml_of(
        '<Row ss:Index="2"><Cell ss:Index="2" ss:MergeAcross="1"><Data ss:Type="String">007</Data>'
        '<Comment><ss:Data>note</ss:Data></Comment></Cell><Cell><Data ss:Type="Number">3</Data></Cell></Row>'
    )
    assert read(content) == [[], ["", "007", "", 3]]


@pytest.mark.parametrize("encoding", ["utf-8", "windows-1251", "utf-16"])
def test_commerceml_takes_a_products_own_name_and_resolves_properties(encoding):
    classifier = """<Классификатор><Свойства><Свойство><Ид>p</Ид><Наименование>Модель</Наименование><ВариантыЗначений>
      <Справочник><ИдЗначения>v</ИдЗначения><Значение>М-1</Значение></Справочник>
    </ВариантыЗначений></Свойство></Свойства></Классификатор>"""
    product = """<Товар Статус="Удален"><Ид>1</Ид>
      <Изготовитель><Ид>m</Ид><Наименование>Завод</Наименование></Изготовитель>
      <Наименование>Кабель</Наименование><Группы><Ид>g</Ид></Группы>
      <ЗначенияСвойств><ЗначенияСвойства><Ид>p</Ид><Значение>v</Значение></ЗначенияСвойства></ЗначенияСвойств>
      <ЗначенияРеквизитов><ЗначениеРеквизита><Наименование>Полное наименование</Наименование>
      <Значение>Кабель &quot;РК&quot;</Значение></ЗначениеРеквизита></ЗначенияРеквизитов></Товар>"""
    expected = {"Ид": "1", "Наименование": "Кабель", "Полное наименование": 'Кабель "РК"', "Изготовитель": "Завод"}
    expected |= {"Статус": "Удален", "Модель": "М-1"}
    assert records(b.commerceml_of(product, encoding, classifier)) == {None: [expected]}


def test_commerceml_offers_with_a_namespace():
    offers = """\ufeff<КоммерческаяИнформация xmlns="urn:1C.ru:commerceml_2"><ПакетПредложений><Предложения>
    <Предложение><Артикул>007</Артикул></Предложение></Предложения></ПакетПредложений></КоммерческаяИнформация>"""
    assert records(offers.encode()) == {None: [{"Артикул": "007"}]}


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        ([{"a": 1}, {"b": {"c": ["x", "y"]}, "a": None}], {None: [{"a": 1}, {"b.c": "x\ny"}]}),
        ({"meta": {"size": 1}, "rows": [{"a": 1}]}, {"rows": [{"a": 1}], None: [{"meta.size": 1}]}),
        ({"a": 1, "tags": ["x"]}, {None: [{"a": 1, "tags": "x"}]}),
        ({"k": {"a": 1}, "m": {"a": 2}}, {None: [{"key": "k", "value.a": 1}, {"key": "m", "value.a": 2}]}),
        ([["sku", "price"], ["007", 2.0]], {None: [{"sku": "007", "price": 2}]}),
    ],
)
def test_the_shapes_of_json(document, expected):
    assert records(json.dumps(document).encode()) == records(json.dumps(document, indent=2).encode()) == expected


def test_json_lines_lose_neither_line_numbers_nor_repeated_keys():
    assert records(b'{"a": "x", "a": "y"}\n\n{"b": 1}\n') == {None: [{"a": "x\ny"}, {}, {"b": 1}]}


def test_a_list_that_starts_with_a_bracket_is_not_json_or_markup():
    for line in ("[архив] кабель", "[1] кабель", "<нет артикула>"):
        assert read(line.encode()) == [[line]]

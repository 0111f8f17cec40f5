import io
import json

import pytest

from antcode.erp import check_files
from antcode.problems import InputError
from antcode.tabular import open_table
from antcode.tabular.edits import Edit, Edits
from antcode.tabular.rewrite import write_edited
from antcode.tabular.scratch import scratch_database
from tests.tabular import builders as b


@pytest.fixture
def fix(tmp_path):
    def fixed(content, name="fixed.txt", **options):
        (summary,) = check_files([content], fix=tmp_path / name, **options)
        fixed.remarks = " ".join(summary.remarks())
        return (tmp_path / name).read_bytes()

    return fixed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251", "cp866", "koi8-r"])
def test_only_the_repaired_codes_differ(fix, encoding):
    layout = (
        'sep=;\r\nПрайс на {0}\n"Артикул";Наименование\r\n\r\n"1";"Антенна ""Луч""\r\n({1}), {0}"\r'
        '2;"Луч" {1};лишнее\r\n3;АТИГ-4.1.1-12.1\r\n4;АТКГ-2.2.1,3.2;'
    )
    dash = "-" if encoding in ("cp866", "koi8-r") else "—"
    before = layout.format("ATH-6.2", "атиг(в) 6.1.1-12.4").encode(encoding)
    assert fix(before) == layout.format("АТН-6.2", f"АТИГ(В)-6.1.1{dash}12.4").encode(encoding)
    assert "rewritten: 4" in fix.remarks


def test_a_code_that_gains_the_delimiter_gains_quotes(fix):
    assert fix("sku,code\n1,АРИВ-8.2.65.9-73.94.3\n".encode()).decode() == 'sku,code\n1,"АРИВ-8.2.65,9—73,94.3"\n'


def test_a_named_standard_stays(fix):
    assert fix("АТКВ-4.1.6-12.1 ГОСТ Р 51269-99".encode()).decode() == "АТКВ-4.1.6—12.1 ГОСТ Р 51269—99"


def test_links_and_file_names_are_left_working(fix):
    before = b"sku;link;photo\nATH-6.2;https://example.org/atn-6.2;img/ATH-6.2.jpg\n"
    assert fix(before) == before.replace(b"\nATH", "\nАТН".encode())
    assert "records' keys: 2" in fix.remarks


@pytest.mark.parametrize("encoding", ["utf-8", "windows-1251", "utf-16"])
def test_commerceml(fix, encoding):
    product = (
        "<Товар a='>'><Наименование >&quot;Луч&#34;\r\n<!-- ATH-6.2 -->{0} &amp; {0}</Наименование>"
        "<Описание><![CDATA[<b>&\r\n{0}</b>]]></Описание><ЗначенияРеквизитов><ЗначениеРеквизита><Наименование>Тип"
        "</Наименование><Значение>{1}</Значение></ЗначениеРеквизита></ЗначенияРеквизитов></Товар>\r\n"
    ) * 400
    before = b.commerceml_of(product.format("атп-6.1", "&#65;TH-6.2"), encoding)
    assert fix(before) == b.commerceml_of(product.format("АТП-6.1", "АТН-6.2"), encoding)


@pytest.mark.parametrize(
    "layout",
    ['[ {"a":1.50, "b": ["\\"\\ud83d\\ude00", "\\n%s ё"], "c":"ATH-6.2"}]', '{"c":"ATH-6.2"}\r\n{"b":"%s ё"}\r\n'],
)
def test_json(fix, layout):
    assert fix((layout % "atn-6.2").encode(), column="b").decode() == layout % "АТН-6.2"


def test_json_that_was_escaped_stays_ascii(fix):
    assert fix(json.dumps(["атн-6.2"]).encode()) == json.dumps(["АТН-6.2"]).encode()


def test_a_workbook_is_edited_in_place(fix):
    before = b.xlsx([[], ["", "007", 1.5, "Антенна ATH-6.2"]], Архив=[["ATH-6.2"]], hidden=["Архив"])
    after = fix(before, "fixed.xlsx", sheet="Лист1")
    assert b.read(after)[1] == ["", "007", 1.5, "Антенна АТН-6.2"]
    assert b.read(after, sheet="Архив") == [["ATH-6.2"]]
    assert "values only" not in fix.remarks
    with pytest.raises(InputError, match=r"ends in \.xlsx"):
        fix(before, "fixed.xls")


def edited(content, old, new):
    """Replace `old` in every cell that has it, and return the copy with each edit's outcome."""
    copy = io.BytesIO()
    with open_table(content) as table, scratch_database() as scratch:
        edits = Edits(scratch)
        for sheet in table.sheets():
            for row in sheet.rows():
                starts = [(column, str(cell).find(old)) for column, cell in enumerate(row.cells)]
                edits.add(sheet, [(row, Edit(column, at, at + len(old), new)) for column, at in starts if at >= 0])
        write_edited(table, copy, edits)
        return copy.getvalue(), [(result.old, result.new, result.outcome) for result in edits.results()]


@pytest.mark.parametrize(
    "build",
    [b.csv_bytes, b.json_array, lambda rows: b.commerceml_of(b.goods(1, Наименование=rows[1][1]))],
    ids=["csv", "json", "xml"],
)
def test_the_new_text_is_escaped_as_the_format_demands(build):
    new = 'a<b c="d">\\,&'
    copy, results = edited(build([["sku", "name"], ["1", "x; OLD"]]), "OLD", new)
    assert f"x; {new}" in b.read(copy)[-1]
    assert results == [("OLD", new, "made")]


def test_an_edit_across_markup_is_not_reported_as_made():
    before = b.commerceml_of(b.goods(1, Наименование="O<!-- -->LD") + b.goods(2, Наименование="<![CDATA[OLD]]>"))
    copy, results = edited(before, "OLD", "<new>")
    assert copy == before.replace(b"[OLD]", b"[<new>]")
    assert [outcome for *_, outcome in results] == ["markup", "made"]

"""Fuzz the file readers, the import, the reports and the fixed copy with atheris (``pip install atheris``).

    python fuzz/readers.py -max_total_time=300 CORPUS_FOLDER

An empty corpus folder is seeded with a file of each format. Any input may be refused with an InputError and in
no other way; one that is read must have every row counted, and its fixed copy the same designations.
A merged code is found only in its first row.
"""

import io
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).parent.parent))

with atheris.instrument_imports(
    include=["antcode.tabular", "antcode.erp", "antcode.catalogue", "xlrd", "dbfread"]
):
    import dbfread  # noqa: F401
    import xlrd  # noqa: F401

    from antcode.catalogue import Catalogue
    from antcode.erp import Summary, check_rows
    from antcode.erp.fix import FixedCopy
    from antcode.erp.scan import Scan
    from antcode.layout.clues import Choices
    from antcode.problems import InputError
    from antcode.render.html import HtmlReport
    from antcode.tabular import open_table
    from antcode.tabular.formats import FORMATS, exchange  # noqa: F401
    from antcode.tabular.merges import own_cells
    from antcode.tabular.scratch import scratch_database

    for entry in FORMATS.values():
        if entry.module:
            import_module(f"antcode.tabular.formats.{entry.module}")

from tests.tabular import builders, merged

_WORKBOOK = builders.unzipped(builders.xlsx_of(""))
_SCRATCH = tempfile.TemporaryDirectory()
ROWS = [
    ["Артикул", "Наименование", "Цена"],
    ["007", 'Антенна "Луч"\nATH-6.2', 1.5],
    ["АТКГ-2.2.1, 3.2", "атп-6.1", 2],
]
LAID_OUT = [
    ["Прайс", merged.LEFT, merged.LEFT],
    ["Артикул", "Обозначение", "Диапазон", "КУ", "", "Артикул", "Обозначение"],
    ["1", "атп-6.1", "IV", "9", "", "3", "#Н/Д"],
    [merged.UP, merged.UP, "V", "5"],
    ["Обозначение", "КСВН", "Артикул"],
    ["ATH-6.2", "2", "2"],
]
# A mutated zip fails its checksums, so an input that starts with one of these is packed as XML: a sheet's,
# or the files of an exchange with a bar between them.
PACKERS = {
    b"XLSX": lambda xml: builders.xlsx_of(xml, "<si><t>ATH-6.2</t></si>"),
    b"PART": lambda xml: builders.zipped({**_WORKBOOK, "xl/worksheets/sheet1.xml": xml}),
    b"ODS:": builders.ods_of,
    b"ZIP:": lambda xml: builders.zipped(
        {f"{number}.xml": part for number, part in enumerate(xml.split("|"))}
    ),
}


def seeds() -> list[bytes]:
    formats = (
        builders.xls,
        builders.excel95,
        builders.html,
        builders.spreadsheetml,
        builders.xlsx,
        builders.ods,
    )
    product = (
        "<Товар><Артикул>ATH-6.2</Артикул><Описание><![CDATA[атп-6.1]]> &amp;</Описание></Товар>"
    )
    names = builders.classifier({"p": "Модель"}, p={"v": "атн-6.2"})
    goods = builders.commerceml_of(
        builders.goods("1", builders.properties({"p": "v"}), Артикул="A"), classifier=names
    )
    price = builders.tags(Цены=builders.tags(Цена=builders.tags(ИдТипаЦены="t", ЦенаЗаЕдиницу=5)))
    offers = builders.offers_of(
        builders.offer("1", price) + builders.offer("1#2", Наименование="атп-6.1")
    )
    return [
        goods,
        offers,
        b"ZIP:" + goods + b"|" + offers,
        builders.mhtml(ROWS),
        builders.dbf(ROWS, deleted=[1]),
        builders.yml(
            '<offer id="1"><model>атп-6.1</model><param name="КУ" unit="дБи">9</param></offer>'
        ),
        builders.upd(
            '<СведТов НаимТов="атп-6.1"><ИнфПолФХЖ2 Идентиф="a" Значен="ATH-6.2"/></СведТов>'
        ),
        builders.enterprise_data(
            "<Справочник.Номенклатура><Имя>атп-6.1</Имя></Справочник.Номенклатура>"
        ),
        '<list title="атп-6.1"><item sku="1">ATH-6.2</item><item sku="2">a <b>атп-6.1</b></item></list>'.encode(),
        *(build(ROWS) for build in (*formats, builders.json_array, builders.json_lines)),
        *(
            builders.csv_bytes(ROWS, *how)
            for how in ((";", "cp1251"), (",", "utf-8"), ("\t", "utf-16"))
        ),
        builders.commerceml_of(product),
        *(
            build(LAID_OUT)
            for build in (merged.xls, merged.html, merged.spreadsheetml, merged.saved_as_csv)
        ),
        b'PART<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>ATH-6.2</t></is></c></row><row r="2">'
        b'<c r="B2"><f>A1</f></c><c r="C2" t="e"><v>#REF!</v></c></row></sheetData>'
        b'<mergeCells><mergeCell ref="A1:A2"/></mergeCells></worksheet>',
        b'ODS:<table:table-row><table:table-cell table:number-rows-spanned="2" office:value-type="string">'
        b"<text:p>ATH-6.2</text:p></table:table-cell></table:table-row><table:table-row><table:covered-table-cell/>"
        b'<table:table-cell table:formula="of:=1"/></table:table-row>',
        b'XLSX<row r="2"><c r="B2" t="s"><v>0</v></c><c s="0"><v>1.5</v></c>'
        b'<c t="inlineStr"><is><t>a</t></is></c></row>',
        b'ODS:<table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="3" '
        b'office:value-type="string"><text:p>ATH-6.2<text:s text:c="2"/></text:p></table:table-cell></table:table-row>',
    ]


def designations(rows) -> list[object]:
    """Each once a row: two spellings of one code in a field become one value."""
    return list(
        dict.fromkeys(
            (row.row, finding.verdict.designation) for row in rows for finding in row.findings
        )
    )


def one_input(content: bytes) -> None:
    if pack := PACKERS.get(content[:4]):
        content = pack(content[4:].decode(errors="replace"))
    with suppress(InputError):
        Catalogue(Path(_SCRATCH.name, "catalogue.sqlite")).import_file(content, dry_run=True)
    copy = io.BytesIO()
    try:
        with open_table(content, hints=Choices().hints()) as table, scratch_database() as scratch:
            scan = Scan(table, Choices(), Summary())
            fixed = FixedCopy(table, "a.xlsx" if table.detected.is_workbook else "a", scratch)
            rows = []
            for plan, batches in scan.sections():
                fixed.start_section(table, plan)
                for batch in batches:
                    fixed.add(batch)
                    rows += batch
            assert len(rows) == scan.summary.rows.total()
            assert all(
                own_cells(row.cells)[found.column_index] != ""
                for row in rows
                for found in row.findings
            )
            rewritten = dict(fixed.write(copy, scan.summary)[0].values)["count"]
            if table.detected.is_workbook:
                return
            report = HtmlReport(io.BytesIO(), False)
            report.add(rows)
            report.finish([scan.summary])
    except InputError as error:
        str(error)
        return
    if not rewritten:
        assert copy.getvalue() == content or b"\0" in content  # a stray NUL is not copied
    elif table.detected.format != "list" and not table.detected.delimiter:
        again = check_rows(copy.getvalue(), encoding=table.detected.encoding)
        assert designations(again) == designations(rows)


if __name__ == "__main__":
    corpus = Path(sys.argv[-1])
    corpus.mkdir(exist_ok=True)
    if not any(corpus.iterdir()):
        for number, seed in enumerate(seeds()):
            (corpus / f"seed-{number}").write_bytes(seed)
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()

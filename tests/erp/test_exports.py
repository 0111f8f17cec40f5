"""XML records, exchanges, MHTML and DBF in `check` and its fixed copy."""

import io
from itertools import permutations

import pytest

from antcode.erp import Summary, check_files, check_rows
from antcode.tabular import join_exchanges
from tests.tabular import builders as b

GOOD, BAD, SLOPPY, FIXED = "АТКГ-5.1.21—60.1", "АТИГ-4.1.1-12.1", "атп-6.1", "АТП-6.1"


def found(source):
    return [(row.row, one.column, one.verdict.text) for row in check_rows(source) for one in row.findings]


def records(source):
    return [
        {heading: cell for heading, cell in zip(sheet.header, row.cells, strict=True) if cell != ""}
        for sheet in b.headed_sheets(source)
        for row in sheet.rows()
    ]


def remarks(source):
    summary = Summary()
    list(check_rows(source, summary=summary))
    return " ".join(summary.remarks())


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (f"<codes><code>{GOOD}</code><code>{BAD}</code></codes>", [(1, "code", GOOD), (2, "code", BAD)]),
        (f'<r><i a="1" b="x"/><i a="2" b="{BAD}"/></r>', [(2, "b", BAD)]),
        (f"<Table><Row><A>1</A></Row><Row><A>{BAD}</A></Row></Table>", [(2, "A", BAD)]),
        (f"<Envelope><Body><Item><Text>{BAD}</Text></Item></Body></Envelope>", [(1, "Text", BAD)]),
        (f"<a>{BAD}</a>", [(1, "a", BAD)]),
        (
            f'<r><group id="1" name="a"><p sku="1" name="x"/><p sku="2" name="{BAD}"/></group><group id="2"/></r>',
            [(2, "name", BAD)],
        ),
        (
            f'<r><item><sku>1</sku><name>x</name><f name="a">1</f><f name="Шифр">{BAD}</f></item></r>',
            [(1, "Шифр", BAD)],
        ),
        ("<r><i><d>АТКГ-<b>5</b>.1.21—60.1<p>2</p></d></i><i/></r>", [(1, "d", GOOD)]),
    ],
)
def test_the_records_of_unknown_xml(document, expected):
    assert found(document.encode()) == expected
    assert "was read as a row" in remarks(document.encode())


PLACES = [
    lambda code: b.commerceml_of("", classifier=b.tags(Группы=b.tags(Группа=b.tags(Наименование=code)))),
    lambda code: b.commerceml_of("", classifier=b.classifier({"p": "Модель"}, p={"unused": code})),
    lambda code: b.commerceml_of(b.goods("1", b.tags(Аналоги=b.tags(Аналог=b.tags(Наименование=code))))),
    lambda code: b.commerceml_of(b.goods("1", b.tags(ХарактеристикаТовара=b.tags(Наименование=code)))),
    lambda code: b.commerceml_of(b.goods("1", b.tags(ЗначениеРеквизита=b.tags(Значение=1, Описание=code)))),
    lambda code: b.commerceml_of(
        b.goods("1", b.properties({"p": "v"})) * 3, classifier=b.classifier({"p": "a"}, p={"v": code})
    ),
    lambda code: b.commerceml_of(b.goods("1", Наименование=code) + b.offer("1", Наименование=f" {code}")),
    lambda code: b.commerceml_of(b.goods("1", Наименование="Антенна") + b.offer("1", Наименование=code)),
    lambda code: b.commerceml_of(b.goods("1", Артикул=code, Наименование=code) + b.offer("1#2", Наименование="Белая")),
    lambda code: b.commerceml_of(f"<Товар Идентификатор='>' Наименование\n= 'ё &amp; {code}'/>", "windows-1251"),
    lambda code: b.yml(f'<category id="1" title="{code}"/><offer><name>Кабель</name></offer>'),
    lambda code: b.yml(f"<offer><vendor>Пример</vendor><model>{code}</model></offer>"),
    lambda code: b.yml(f'<offer><description>a<img alt="{code}"/></description></offer>'),
    lambda code: b.upd(f'<СведТов НаимТов="{code}"><ИнфПолФХЖ2 Идентиф="a" Значен="{code}"/></СведТов>'),
    lambda code: b.enterprise_data(
        f"<Документ.Заказ><Строка><Номенклатура>{code}</Номенклатура></Строка></Документ.Заказ>"
    ),
]


@pytest.mark.parametrize("build", PLACES)
def test_a_code_is_found_and_fixed_wherever_it_stands(build, tmp_path):
    assert {text for *_, text in found(build(BAD))} == {BAD}
    (summary,) = check_files([build(SLOPPY)], fix=tmp_path / "fixed.xml", outputs=[tmp_path / "report.xlsx"])
    assert (tmp_path / "fixed.xml").read_bytes() == build(FIXED)
    assert "left as they are" not in " ".join(summary.remarks())


@pytest.mark.parametrize(
    "content",
    [
        b.yml(f'<offer><param name="{BAD}">да</param></offer>'),
        b.upd(f'<СведТов><ИнфПолФХЖ2 Идентиф="{BAD}" Значен=""/></СведТов>'),
        b.commerceml_of(b.goods("1", b.pairs("ЗначениеРеквизита", {BAD: ""}))),
    ],
    ids=["yml", "upd", "commerceml"],
)
def test_a_code_that_names_a_property_is_found_outside_the_products(content):
    assert [text for *_, text in found(content)] == [BAD]
    assert "outside the products" in remarks(content)


def test_a_unit_joins_its_heading_even_after_empty_lines_above_the_declaration():
    item = '<sku>1</sku><name>a</name><gain unit="dBi">9</gain><back><value>14</value><unit>dB</unit></back>'
    content = f'\n\n<?xml version="1.0"?><list><item>{item}</item></list>'.encode()
    assert records(content) == [{"sku": "1", "name": "a", "gain, dBi": "9", "back, dB": "14"}]


def test_a_value_that_is_written_out_is_not_looked_up():
    value = b.tags(ЗначенияСвойства=b.tags(Ид="p", Значение=6, ИдЗначения=1))
    content = b.commerceml_of(b.goods("g", value), classifier=b.classifier({"p": "КУ"}, p={"1": "6", "6": "15"}))
    assert records(content) == [{"Ид": "g", "КУ": "6"}]


NAMES = b.tags(КоммерческаяИнформация=b.classifier({"p": "Модель"}, p={"v": BAD})).encode()
GOODS = b.commerceml_of(b.goods("g", b.properties({"p": "v"}), Артикул="A1"), "windows-1251")
PRICES = b.offers_of(
    b.offer("g", b.tags(Цены=b.tags(Цена=b.tags(ИдТипаЦены="t", ЦенаЗаЕдиницу=900)))),
    b.tags(ТипыЦен=b.goods("t", element="ТипЦены", Наименование="Опт")),
)
RESTS = b.offers_of(b.offer("g", b.tags(Остатки=b.tags(Остаток=b.tags(Количество=3)))))
JOINED = {"Ид": "g", "Артикул": "A1", "Модель": BAD, "ЦенаЗаЕдиницу (Опт)": "900", "Остатки.Остаток.Количество": "3"}


def test_an_exchange_is_joined_in_any_order_apart_or_zipped():
    for parts in permutations([NAMES, GOODS, PRICES, RESTS]):
        packed = b.zipped({f"{n}.xml": part for n, part in enumerate(parts[1:])} | {"import_files/a.xml": b"\0"})
        for sources in (parts, [io.BytesIO(parts[0]), packed]):
            (exchange,) = join_exchanges(sources)
            assert records(exchange) == [JOINED]


def test_other_sources_are_left_alone(tmp_path):
    path = tmp_path / "import.xml"
    path.write_bytes(GOODS)
    others = [b"a;b", "-", tmp_path / "absent.xml", b.xlsx([["a"]]), b.yml(""), [["a"]]]
    assert join_exchanges([*others, path]) == [*others, path]
    first, exchange, *rest = join_exchanges([others[0], path, *others[1:], NAMES])
    assert [first, *rest] == others
    assert found(exchange) == [(1, "Модель", BAD)]


def test_two_shops_that_number_alike_are_not_mixed():
    def shop(name, price):
        products = b.goods("1", b.properties({"1": "5"})) + b.offer("1", Количество=price)
        return b.commerceml_of(products, classifier=b.classifier({"1": name}))

    (exchange,) = join_exchanges([shop("КУ", 1), shop("Вес", 2)])
    assert records(exchange) == [{"Ид": "1", "КУ": "5", "Количество": "1"}, {"Ид": "1", "Вес": "5", "Количество": "2"}]


def test_a_missing_classifier_is_named():
    assert "classifier" in remarks(GOODS)
    assert "classifier" not in remarks(join_exchanges([GOODS, NAMES])[0])
    rival = NAMES.replace("Модель".encode(), "Вес".encode())
    assert "classifier" in remarks(join_exchanges([GOODS, NAMES, rival])[0])


def test_a_zip_says_what_it_left_unread_and_takes_any_xml():
    content = b.zipped({"upd.xml": b.upd(f'<СведТов НаимТов="{BAD}"/>'), "upd.xml.sig": "x", "scan.pdf": "x"})
    assert found(content) == [(1, "НаимТов", BAD)]
    assert "1 (scan.pdf)" in remarks(content)


@pytest.mark.parametrize(
    "build",
    [
        lambda code: b.mhtml([["Артикул", "Наименование"], ["A1", code]]),
        lambda code: b.dbf([["Артикул", "NAME"], ["A1", code]]),
        lambda code: b.zipped({"import.xml": b.commerceml_of(b.goods("1", Артикул="A1", Наименование=code))}),
    ],
)
def test_what_cannot_be_fixed_in_place_becomes_an_xlsx(build, tmp_path):
    (summary,) = check_files([build(SLOPPY)], fix=tmp_path / "fixed.xlsx")
    (record,) = records(tmp_path / "fixed.xlsx")
    assert record["Артикул"] == "A1"
    assert FIXED in record.values()
    assert "an xlsx" in " ".join(summary.remarks())


def test_excels_mhtml_has_named_sheets_and_no_tabs():
    book = '<html><x:Name>Цены</x:Name><x:WorksheetSource HRef="book.files/sheet001.htm"/><frameset></frameset></html>'
    pages = {"book": book.encode(), "tabstrip": b.html([["Цены"]]), "sheet002": b.html([[BAD]])}
    rows = check_rows(b.mhtml([[GOOD]], **pages))
    assert [(row.sheet, row.status) for row in rows] == [("Цены", "valid"), ("2", "invalid")]


@pytest.mark.parametrize("driver", [0, 0x65, 0xC9, 0x57])
@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "utf-8"])
def test_a_dbf_is_read_by_its_text_whatever_its_header_claims(encoding, driver):
    content = b.dbf([["NAME"], [f"Старая {FIXED}"], [f"Антенна {BAD}"]], encoding, driver, deleted=[0])
    assert found(content) == [(2, "NAME", BAD), (3, "NAME", FIXED)]
    assert "deleted" in remarks(content)


def test_a_dbfs_memo_is_read_from_beside_it(tmp_path):
    (tmp_path / "a.dbf").write_bytes(b"\x83" + b.dbf([["NOTE"], ["1"]], kinds="M")[1:])
    (tmp_path / "a.dbt").write_bytes(bytes(512) + f"Антенна {BAD}\x1a\x1a".encode("cp866"))
    assert found(tmp_path / "a.dbf") == [(2, "NOTE", BAD)]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
def test_a_stray_nul_hides_nothing(encoding):
    content = f"Артикул;Наименование\nA1;Антенна {BAD[:2]}\0{BAD[2:]}\n\0".encode(encoding)
    assert found(content) == [(2, "Наименование", BAD)]

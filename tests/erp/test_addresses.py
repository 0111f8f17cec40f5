"""A link, a slug or a file's name never decides a row's verdict, and is never rewritten."""

import pytest

from antcode.catalogue import Catalogue
from antcode.erp import check_files, check_rows
from tests.layout.helpers import csv

GOOD = "АТКГ-5.1.21—60.1"


def found(*lines, **options):
    rows = check_rows(csv(*lines), only_codes=True, delimiter=";", **options)
    return [(finding.column, finding.verdict.status) for row in rows for finding in row.findings]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Где", "https://shop.example/antenna-atkg-5-1-21-60-1/"),
        ("Где", "https://shop.example/?q=АТКГ-9.1.21-60.1"),
        ("Где", "/catalog/atkg-9.1.21-60.1/"),
        ("Где", "antenna-atkg-5-1-21-60-1"),
        ("Где", "atkg-5-1-21-60-1-white"),
        ("Где", "atkg-5-1-21-60-1"),
        ("Где", r"\\server\фото\АТКГ-5.1.21"),
        ("Где", "a.jpg, АТКГ-5.1.21-60_2.jpg"),
        ("Где", '<a href="/tv/atkg-9.1.21-60.1">паспорт</a>'),
        ("Где", "https://shop.example/tv(new)/АТКГ-9.1.21-60.1"),
        ("Где", "https://shop.example/tv(АТКГ-9.1.21-60.1)"),
        ("Где", "фото(АТКГ-9.1.21-60.1).jpg, АТКГ-9.1.21-60.1(2).jpg"),
        ("Где", "[паспорт](https://shop.example/АТКГ-9.1.21-60.1)"),
        ("Фото", "Антенна АТКГ-9.1.21-60.1 сбоку.JPG"),
        ("_SEO_KEYWORD_", "ATKG-9.1.21-60.1"),
        ("Символьный код", "atkg_5_1_21_60_1"),
    ],
)
def test_an_address_beside_a_good_code(heading, cell):
    assert found(f"Наименование;{heading}", f"Антенна {GOOD};{cell}") == [("Наименование", "valid")]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Ссылка", "Антенна АТКГ-9.1.21-60.1"),  # 1С heads the product itself so
        ("Ссылка", "АТКГ-9.1.21-60.1"),
        ("Описание", '<a href="https://shop.example/1">АТКГ-9.1.21-60.1</a>'),
        ("Описание", "https://shop.example/1.jpg,АТКГ-9.1.21-60.1"),
        ("Описание", "АТКГ-9.1.21-60.1, см. паспорт.pdf"),
        ("Описание", "[АТКГ-9.1.21-60.1](https://shop.example/1.html)"),
        ("Описание", "[url=https://shop.example/1]АТКГ-9.1.21-60.1[/url]"),
        ("Описание", "АТКГ-9.1.21-60.1(паспорт.pdf)"),
        ("Описание", "АТКГ-9.1.21-60.1:https://shop.example/1.pdf"),
        ("Описание", "Завод(https://shop.example)АТКГ-9.1.21-60.1"),
        ("Описание", r"Сайт: https://shop.example\n-АТКГ-9.1.21-60.1"),
        ("Описание", r"Прайс\\Антенны\\АТКГ-9.1.21-60.1"),
        ("Артикул", "atkg-9.1.21-60.1"),
        ("Артикул", "atp-6.1/atkg-9.1.21-60.1"),
    ],
)
def test_a_code_near_an_address_is_still_judged(heading, cell):
    assert found(f"Наименование;{heading}", f"Антенна {GOOD};{cell}")[-1] == (heading, "invalid")


def test_a_rows_only_code_may_be_in_small_latin_letters():
    assert found("Вес;Что", "1;atkg-9.1.21-60.1") == [("Что", "invalid")]


def test_a_product_with_its_code_in_a_link_is_imported(tmp_path):
    source = csv("Артикул;Наименование;url", f"A1;Антенна {GOOD};https://shop.example/atkg-5-1-21-60-1/")
    assert Catalogue(tmp_path / "c.sqlite").import_file(source).added == 1


def test_the_copy_leaves_addresses_and_keys_alone_and_counts_them(tmp_path):
    lines = ["Ид;Артикул;ЧПУ;Картинка", "ATP-6.1;ATP-6.1;atp-6.1;ATP-6.1.png"]
    [summary] = check_files([csv(*lines)], fix=tmp_path / "copy.csv")
    assert (tmp_path / "copy.csv").read_bytes() == csv(lines[0], "ATP-6.1;АТП-6.1;atp-6.1;ATP-6.1.png")
    remarks = list(summary.remarks())
    assert "Codes left as they are in links, file names and records' keys: 3." in remarks
    assert "Codes inside links, pages' addresses and file names, which were not judged: 2." in remarks


def test_the_copy_keeps_an_escaped_comma(tmp_path):
    source = csv("SKU,Attribute 1 value(s)", r'A1,"АТКГ-2.2.1\,6-8.2"')
    check_files([source], fix=tmp_path / "copy.csv")
    assert r"1\," in (copy := (tmp_path / "copy.csv").read_text(encoding="utf-8"))
    assert [row.status for row in check_rows(copy.encode(), only_codes=True)] == ["valid"]

"""The catalogue's order, its comparison of products, and the ways to start an empty one."""

import io
import re

import openpyxl
import pytest

from antcode.catalogue import Catalogue, Declared
from tests.web.forms import submit
from tests.web.support import client_of, refusal, words

UHF = "АТКГ-5.1.21-60.1"


def gain(value, unit="dBd", band=None):
    return Declared(parameter="gain", value=value, unit=unit, band=band)


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    shop = Catalogue(tmp_path_factory.mktemp("sorted") / "shop.sqlite")
    shop.add("a", UHF, name="Луч-10", declared=[gain(11, "dBi")], extra={"Цена": "100"})  # 8.85 dBd
    shop.add("b", UHF, name="луч-9", declared=[gain(10)])
    shop.add("c", UHF, name="Ёлка", declared=[gain(7, band="IV"), gain(13, band="V")])
    shop.add("d", UHF, name="Активная антенна", declared=[gain(30)])
    shop.add("e", "АТП-6.1", declared=[gain(45)])  # no passive antenna has it
    with client_of(database=shop.path) as client:
        yield client


@pytest.mark.parametrize(
    ("query", "skus"),
    [
        ("sort=-sku", "edcba"),
        ("sort=name", "dcbae"),
        ("sort=-name", "abcde"),
        ("sort=gain", "cabde"),
        ("sort=-gain", "bacde"),
        ("sort=-gain&channel=50&purpose=collective", "cbad"),
        ("sort=-gain&limit=2&offset=1", "ac"),
    ],
)
def test_the_api_and_the_page_sort_alike(shop, query, skus):
    assert "".join(entry["sku"] for entry in shop.get(f"/api/v1/catalogue?{query}").json()["entries"]) == skus
    assert "".join(re.findall(r'name="sku" value="(\w)"', shop.get(f"/catalogue?{query}").text)) == skus


def test_an_unknown_order_is_refused(shop):
    assert refusal(shop.get("/api/v1/catalogue?sort=price")) == (422, "catalogue.bad-choice")


def test_a_comparison_has_gains_in_one_unit_and_marks_what_differs(shop):
    page = words(shop.get("/catalogue/compare?sku=a&sku=b&sku=d"))
    assert re.search(r"Gain, declared ≠ .*8\.85 dBd.* 10 dBd.* 30 dBd", page)
    assert "Gain in dBd ≠ 8.85 dBd 10 dBd 30 dBd" in page
    assert "Designation АТКГ" in page
    assert "Цена ≠ 100" in page
    assert re.search(r"d — [^.]* active", page)


@pytest.mark.parametrize(
    ("skus", "status", "said"),
    [("", 200, "at least two"), ("aa", 200, "at least two"), ("abcde", 422, "first 4"), ("abz", 404, "no SKU 'z'")],
)
def test_a_comparison_takes_two_to_four_products(shop, skus, status, said):
    page = shop.get("/catalogue/compare", params={"sku": list(skus)})
    assert (page.status_code, said in words(page)) == (status, True)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_filled_template_imports_into_every_field(shop, tmp_path, language):
    book = openpyxl.load_workbook(io.BytesIO(shop.get(f"/catalogue/template?lang={language}").content))
    for cell, value in zip(book.active[2], ["007", "Луч", "Завод", UHF, "9 дБи", "18", "1.5"], strict=True):
        assert cell.number_format == "@"
        cell.value = value
    book.save(tmp_path / "filled.xlsx")

    catalogue = Catalogue(tmp_path / "new.sqlite")
    assert catalogue.import_file(tmp_path / "filled.xlsx").without_code == 0
    [entry] = catalogue.search()
    assert (entry.sku, entry.name, entry.manufacturer, entry.extra) == ("007", "Луч", "Завод", {})
    assert [(value.value, value.unit) for value in entry.declared] == [(9, "dBi"), (18, "dB"), (1.5, None)]


def test_the_examples_are_previewed_and_each_says_that_it_is_invented(tmp_path):
    catalogue = Catalogue(tmp_path / "new.sqlite")
    with client_of(database=catalogue.path) as client:
        preview = submit(client, client.get("/catalogue"))
        assert not catalogue.exists()
        submit(client, preview)
    assert catalogue.count() == 4
    assert all(entry.sku.startswith("ПРИМЕР") and "вымышленный" in entry.name for entry in catalogue.search())

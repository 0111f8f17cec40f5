"""What the command line warns of is on the page, and in the API, too."""

import re
import sqlite3
from contextlib import closing

import pytest

from antcode.catalogue import Catalogue
from antcode.web.server import norms_by_base_name
from tests.tabular import builders as b
from tests.web.support import CODE, PAGE, client_of, example_catalogue, finished, sent, target, words

LAXER = "the specification allows what the standard does not"


@pytest.fixture(scope="module")
def lax(tmp_path_factory):
    """A server with a specification that asks for less gain than the standard's 5 dBd."""
    folder = tmp_path_factory.mktemp("lax")
    rows = f"Document;Clause;Designation;Band;Parameter;Limit\nTU-1 (example);3.2;{CODE};;Gain;at least 1 dBd\n"
    (folder / "tu.csv").write_text(rows, encoding="utf-8")
    Catalogue(database := str(folder / "shop.sqlite")).import_file([{"sku": "T1", "code": CODE, "gain, dBd": 9}])
    with client_of(database=database, norms=norms_by_base_name([str(folder / "tu.csv")])) as client:
        yield client


@pytest.mark.parametrize(
    "path",
    [
        *(f"{route}?code={CODE}" for route in ("/", "/sheet", "/api/v1/norms")),
        *(f"{root}/catalogue{rest}" for root in ("", "/api/v1") for rest in ("", "/entry?sku=T1")),
        "/order?purpose=collective&polarization=horizontal&category=1&bands=III",
    ],
)
def test_a_laxer_specification_is_warned_of(lax, path):
    assert LAXER in words(lax.get(path))


@pytest.mark.parametrize("root", ["", "/api/v1"])
def test_and_so_it_is_for_files(lax, root):
    assert LAXER in words(finished(lax, lax.post(f"{root}/check", files={"file": ("a.csv", CODE.encode())})))
    assert LAXER in words(lax.post(f"{root}/verify", data={"code": CODE}, files=sent("measurements/protocol.csv")))


def test_even_where_that_parameter_is_not_judged(lax):
    asked = {"code": CODE, "only": "front_to_back"}
    assert LAXER in words(lax.post("/verify", data=asked, files=sent("measurements/protocol.csv")))


def test_a_missing_catalogue_does_not_pass_for_one_without_misses(client, tmp_path):
    assert list(client.get("/api/v1/catalogue?text=nothing").json()) == ["total", "entries"]
    with client_of(database=str(tmp_path / "mistyped.sqlite")) as other:
        assert "catalogue is empty" in other.get("/api/v1/catalogue?nonconforming=true").json()["notes"][0]


@pytest.mark.parametrize(("sku", "verdict"), [("00101", "pass"), ("00102", "fail"), ("00104", "incomplete")])
def test_the_list_tells_a_pass_from_a_product_that_declares_nothing(client, sku, verdict):
    assert f">{verdict}</span>" in client.get(f"/catalogue?text={sku}").text


def test_a_code_that_has_become_invalid_is_marked(tmp_path):
    with closing(sqlite3.connect(database := example_catalogue(tmp_path))) as connection, connection:
        connection.execute("UPDATE codes SET code = replace(code, 'АТКГ-5.', 'АТКГ-4.')")
    with client_of(database=database) as client:
        for path in ("/catalogue?text=00101", "/catalogue/entry?sku=00101"):
            assert '"badge bad">code now invalid' in client.get(path).text
        assert "The product's page says why" in words(client.get("/sheet?sku=00101", headers=PAGE))


def test_a_preview_shows_whole_values_and_what_becomes_of_deleted_products(client):
    name = "Антенна " * 12 + "с новым концом"
    goods = b.goods("g1", Артикул="00101", Наименование=f"{name} {CODE}")
    goods += b.goods("g2", Артикул="00102", Наименование=CODE, ПометкаУдаления="true")
    page = words(client.post("/catalogue/import", files={"file": ("import.xml", b.commerceml_of(goods))}))
    assert name in page
    assert "Any that are in the catalogue stay there" in page


@pytest.mark.parametrize(
    "page", ["/?code=АПГК.2(III)БМ(5)", "/verify?code=АПГК.2(III)БМ(5)", "/order?kind=transmitting"]
)
def test_a_fact_in_the_apis_spelling_stays_in_the_form(client, page):
    form = client.get(f"{page}&given=feeder_length_m=61.5").text
    assert re.search(r'name="given.feeder_length_m"[^>]* value="61.5"', form)


def test_the_order_page_takes_the_facts_that_its_notes_ask_for(client):
    order = "/order?kind=transmitting&polarization=horizontal&pattern=circular&bands=III&power_kw=5"
    page = client.get(f"{order}&given.feeder_length_m=61.5")
    assert "61.5" in words(page)
    assert "61.5" in words(client.get(target(page, "Requirement sheet")))


@pytest.mark.parametrize(
    "cells",
    [
        '"Антенна ""Луч""\nАТП-9.1"\t5\r\nАТКГ-2.2.1, 3.1\t6\r\n',
        '"Антенна\r\nАТП-9.1"\r\nАТКГ-2.2.1, 3.1\r\n',
        '"Луч" АТП-9.1\r\nАТКГ-2.2.1, 3.1; 2 шт.\r\n',
    ],
)
def test_cells_are_read_as_excel_copies_them(client, cells):
    page = finished(client, client.post("/check", files={"cells": (None, cells)}))
    assert "All rows: 2 valid: 1 repaired: 0 invalid: 1" in words(page)


@pytest.mark.parametrize("path", ["/equipment?equipment=relay", "/api/v1/norms?equipment=zzz"])
def test_an_error_advises_no_command(client, path):
    answer = client.get(path)
    assert "no equipment kind" in answer.text
    assert "--" not in answer.text


def test_a_page_says_where_to_supply_an_illegible_limit(client):
    assert "can be entered under “Own norms”" in words(client.get("/?code=АТКГ-6.1.1-12.1"))

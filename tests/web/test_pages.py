"""The pages as plain links and forms, which is how they work without JavaScript."""

import html
import io
import re
from importlib import import_module
from importlib.resources import files

import openpyxl
import pytest

from antcode import Kind, parse
from antcode.catalogue import Catalogue
from antcode.norms import equipment_kinds
from antcode.views.band_plan import band_plan
from antcode.web.pages import check
from tests.web.support import CODE, PAGE, client_of, finished, sent, target, words


def asked_for(response):
    return re.findall(r'id="f-(\w+)-box" class="[^"]* asked"', response.text)


def test_every_key_in_a_template_has_a_message():
    folders = (files(package) / "templates" for package in ("antcode.web", "antcode.render.html"))
    markup = "".join(file.read_text(encoding="utf-8") for folder in folders for file in folder.iterdir())
    areas = "web|web_field|check_page|report|erp|term|catalogue"
    keys = set(re.findall(rf"""["']((?:{areas})\.[\w-]*\w)["'](?! ~)""", markup))
    assert "web.copy" in keys
    for key in keys:
        area, _, name = key.partition(".")
        assert name in import_module(f"antcode.messages.{area}").TEXTS


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_kind_has_a_form_and_no_page_speaks_of_flags(client, language):
    paths = [f"/order?kind={kind}" for kind in Kind] + [f"/?code={code}" for code in (CODE, "АПГК.2(III)БМ(5)")]
    paths += [f"/{page}?equipment={kind.name}" for kind in equipment_kinds() for page in ("equipment", "verify")]
    for path in paths:
        response = client.get(f"{path}&lang={language}")
        assert response.status_code == 200, path
        assert re.findall(r"--(?!gaps|norms)[a-z]+|`\w+`", words(response)) == [], path


def test_the_band_plan_fills_only_the_working_channels():
    def working(code):
        return [slot.name + slot.planes for band in band_plan(parse(code)) for slot in band.slots if slot.works]

    assert working("АТКГ-2.2.1, 3, 6—8.1") == ["1", "3", "6", "7", "8"]
    assert working("АТИГ/В-2.1.1/8.1") == ["1H", "8V"]
    assert working("АРКГ-9.1.65,9—73,94; 100—107,9.1") == ["FM1", "FM3"]
    assert working("АТКГ-2.1.60—62.1") == ["60", "61", "62"]
    assert [band.frequencies for band in band_plan(parse(CODE))][2:5] == ["174–230 MHz", "470–582 MHz", "582–790 MHz"]


def test_an_invalid_code_has_marks_and_suggestions_but_no_limits(client):
    page = client.get("/", params={"code": "АТИГ-4.1.1-12.1"})
    assert '<mark class="error">1-12</mark>' in page.text
    assert re.search(r'<li class="error"><span class="code">1-12<', page.text)
    assert "Required" not in words(page)
    assert "Required (ГОСТ Р 51269-99)" in words(client.get(target(page, "АТИГ-4.1.6—12.1")))


def test_a_fact_reaches_the_limits_the_sheet_and_the_other_language(client):
    page = client.get("/", params={"code": "АПГК.2(III)БМ(5)", "given.feeder_length_m": "61,5", "given.sound": ""})
    assert "61.5" in words(page)
    assert "61.5" in words(client.get(target(page, "Requirement sheet")))
    assert "61,5" in words(client.get(target(page, "Русский")))
    bad = client.get("/", params={"code": CODE, "given.feeder_length_m": "long"})
    assert (bad.status_code, "Required" in words(bad)) == (422, False)


def test_pasted_cells_are_not_cut_at_commas(client):
    form = {"cells": (None, "АТКГ-2.2.1, 3.1\r\nАРИВ-8.2.87,5—100.1\r\n"), "file": ("", b"")}
    assert "valid: 2 repaired: 0 invalid: 0" in words(finished(client, client.post("/check", files=form)))
    assert "No file was sent" in words(client.post("/check", files={"cells": (None, " ")}))


def test_a_long_check_shows_its_progress_first(client, monkeypatch):
    monkeypatch.setattr(check, "_PATIENCE_SECONDS", 0)
    page = client.post("/check", files=sent("price-list.csv"))
    monkeypatch.undo()
    assert "<progress" in page.text
    assert '<noscript><meta http-equiv="refresh"' in page.text
    assert "invalid: 3" in words(finished(client, page))


def test_the_page_offers_the_option_that_the_command_would_ask_for(client):
    page = finished(client, client.post("/check", files=sent("price-list.csv"), data={"column": "Нет"}))
    assert (page.status_code, asked_for(page)) == (422, ["column"])
    assert "“Column of codes” takes" in words(page)
    assert '<option value="Артикул"' in page.text

    page = client.post("/catalogue/import", files={"file": ("a.csv", "Позиция;Обозначение\n7;АТП-6.1\n".encode())})
    assert asked_for(page) == ["sku_column"]
    assert "New 1" in words(client.get(page.url.copy_add_param("sku_column", "Позиция")))

    page = client.post("/verify", files={"file": ("a.csv", b"f, MHz;Gain, dB\n200;7\n")}, data={"code": CODE})
    assert asked_for(page) == ["gain_unit"]
    assert client.get(page.url.copy_add_param("gain_unit", "dBi")).status_code == 200


def test_an_import_is_saved_only_after_its_preview_and_as_previewed(tmp_path):
    rows = "Артикул;Обозначение\nA1;АТП-6.1\nA2;АТП-9.1\n".encode()
    with client_of(database=str(path := tmp_path / "new.sqlite")) as client:
        assert "The catalogue is empty" in words(client.get("/catalogue"))
        stopped = client.post("/catalogue/import", files={"file": ("a.csv", rows)})
        assert "Save to the catalogue" not in words(stopped)
        preview = client.get(target(stopped, "Go on without"))
        assert "New 1 Changed 0 Unchanged 0 Refused 1" in words(preview)
        assert not path.exists()
        saved = client.post(html.unescape(re.search(r'method="post" action="([^"]+)"', preview.text)[1]))
        assert "Saved to the catalogue" in words(saved)
    assert [entry.sku for entry in Catalogue(path).search()] == ["A1"]


def test_paging_keeps_the_filters(client):
    page, seen = client.get("/catalogue?kind=tv&limit=3"), []
    while True:
        seen += re.findall(r"entry\?lang=en&amp;sku=(\w+)", page.text)
        if 'rel="next"' not in page.text:
            break
        page = client.get(target(page, "Next"))
    assert len(seen) > 3
    assert seen == [entry["sku"] for entry in client.get("/api/v1/catalogue?kind=tv").json()["entries"]]


def test_downloads(client):
    for path, rows in (("/catalogue/export", 12), (f"/verify/protocol?code={CODE}", 4)):
        assert openpyxl.load_workbook(io.BytesIO(client.get(path).content)).active.max_row >= rows
    assert "<style>" in client.get("/sheet?sku=00102&download=1").text


def test_a_browser_gets_its_refusals_as_pages(client):
    for path in ("/nothing", "/check/unknown", "/sheet?sku=none", "/catalogue/entry?sku=none"):
        response = client.get(path, headers=PAGE)
        assert response.status_code == 404
        assert 'role="alert"' in response.text


def test_a_large_files_report_does_not_wait_for_its_fixed_copy(client):
    rows = "Код;Артикул\n" + "1;кабель\n" * 20_000 + "2;атп-6.1\n"
    page = finished(client, client.post("/check", files={"file": ("a.csv", rows.encode())}))
    assert "made as you download it" in words(page)
    assert client.get(target(page, "Download the fixed copy")).text == rows.replace("атп", "АТП")


ORDER = "/order?purpose=collective&polarization=horizontal"


def test_an_order_takes_a_frequency_and_asks_about_one_on_an_edge(client):
    assert "АРКГ-8.1.100—107,9.1" in words(client.get(f"{ORDER}&kind=radio&category=1&frequency=101,7"))
    assert "looks like a frequency" in words(client.get(f"{ORDER}&category=1&channels=101,7"))

    mistaken = client.get(f"{ORDER}&category=1&frequency=101,7")
    assert "Choose the “Outdoor FM” tab" in words(mistaken)
    assert 'value="101,7"' in client.get(target(mistaken, "Outdoor FM")).text

    on_edge = client.get(f"{ORDER}&category=1&frequency=478")
    assert "АТКГ-" not in words(on_edge)
    assert "<title>АТКГ-5.1.22.1" in client.get(target(on_edge, "channel 22")).text


def test_an_order_shows_the_limits_of_each_category_and_type(client):
    # ГОСТ Р 51269-99, tables 1, 7 and 13.
    undecided = client.get(f"{ORDER}&bands=IV&bands=V")
    assert "Category 1 АТКГ-5.1.21—60.1 ГОСТ Р 51269-99 ≥ 8 dBd ≥ 14 dB ≤ 1.7 " in words(undecided)
    assert "Category 2 АТКГ-5.2.21—60.1 ГОСТ Р 51269-99 ≥ 9 dBd ≥ 16.5 dB ≤ 1.45 " in words(undecided)
    assert "АТКГ-5.3.21—60.1 ГОСТ 11289-80" in words(undecided)

    chosen = words(client.get(target(undecided, "Category 2")))
    assert "Category 2 (chosen)" in chosen
    assert "Type 2: multichannel АТКГ-2.2.21—60.1 ≥ 10 dBd ≥ 18 dB ≤ 1.4 " in chosen
    assert "What the category changes" not in words(client.get(ORDER))


@pytest.mark.parametrize("path", [f"{ORDER}&channels=1-12", "/equipment?equipment=earth-station-antenna"])
def test_an_illegible_limit_links_to_own_norms(client, path):
    cells = re.findall(r"<(?:td|dd)[^>]*>.*?</(?:td|dd)>", client.get(f"{path}&lang=ru").text, re.DOTALL)
    illegible = [cell for cell in cells if "не читается" in cell]
    assert illegible
    assert all('<a href="/own-norms?lang=ru">не читается</a>' in cell for cell in illegible)

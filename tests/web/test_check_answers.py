"""The round trip with a supplier and the comparison with the catalogue, by plain forms and by the API."""

import html
import io
import re

import openpyxl
import pytest

from antcode.catalogue import Catalogue
from tests.web.support import client_of, finished, refusal, target, words

BAD, MEANT = "АТИГ-4.1.1-12.1", "АТИГ-4.1.6—12.1"
PRICES = f"""Артикул;Наименование;Обозначение;Цена
К-1;Луч;{BAD};700
К-2;Волна;АТП-9.1;800
К-3;Луч белый;{BAD};900
К-4;Заря;атп-6.1;950
"""
FILE = {"file": ("цены.csv", PRICES.encode())}


def checked(client, content=PRICES, **fields):
    return finished(client, client.post("/check", files={"file": ("цены.csv", content.encode())}, data=fields))


def answered(client, page, picked=None, typed=None):
    """Post the page's form as a browser would, with these changes."""
    fields = re.findall(r'name="(code:[^"]+)" value="([^"]*)"', page.text)
    fields += re.findall(r'name="(pick:[^"]+)" value="([^"]*)" checked', page.text)
    form = {html.unescape(name): html.unescape(value) for name, value in fields}
    form |= {f"pick:{code}": answer for code, answer in (picked or {}).items()}
    form |= {f"code:{code}": answer for code, answer in (typed or {}).items()}
    return finished(client, client.post(page.url, data=form))


def filled_queries(content, answers):
    book = openpyxl.load_workbook(io.BytesIO(content))
    for row in book.active.iter_rows(min_row=2):
        row[-1].value = answers.get(row[0].value)
    book.save(file := io.BytesIO())
    return "ответ.xlsx", file.getvalue()


def with_sheet(client, page, sheet):
    action = html.unescape(re.search(r'action="([^"]+/answers[^"]*)"', page.text)[1])
    return finished(client, client.post(action, files={"answers": sheet}))


def test_nothing_is_chosen_for_the_person(client):
    page = checked(client)
    assert f'value="{MEANT}"' in page.text
    assert not re.search(r'type="radio"[^>]* checked', page.text)
    assert set(re.findall(r'name="code:[^"]+" value="([^"]*)"', page.text)) == {""}
    untouched = answered(client, page)
    assert "No answer has been put into the file" in words(untouched)
    assert client.get(target(untouched, "Download the fixed copy")).text == PRICES.replace("атп", "АТП")


def test_a_refused_answer_stands_beside_its_field_and_nothing_typed_is_lost(client):
    page = answered(client, checked(client), {BAD: MEANT}, {"АТП-9.1": '"><b>АТП-8.1'})
    assert "Answers refused: 1" in words(page)
    first, second = re.findall('<fieldset class="answer".*?</fieldset>', page.text, re.DOTALL)
    assert 'value="&#34;&gt;&lt;b&gt;АТП-8.1"' in first
    assert "is itself invalid" in first
    assert f'value="{MEANT}" checked' in second
    assert "Invalid codes left in the copy: 1" in words(page)

    page = answered(client, page, typed={"АТП-9.1": "атп-7.1"})
    assert f"{BAD} → {MEANT} (rows: 2, 4)" in words(page)
    assert "АТП-9.1 → АТП-7.1 (rows: 3)" in words(page)
    expected = PRICES.replace(BAD, MEANT).replace("АТП-9", "АТП-7").replace("атп", "АТП")
    assert client.get(target(page, "Download the finished file")).text == expected
    assert f"{BAD} → {MEANT} (строки: 2, 4)" in words(finished(client, client.get(target(page, "Русский"))))


def test_a_pick_and_a_typed_code_that_differ_are_both_kept_and_neither_is_applied(client):
    page = answered(client, checked(client), {BAD: MEANT}, {BAD: "АТП-6.1"})
    assert "one code is picked and another typed" in words(page)
    assert "Download the finished file" not in words(page)
    assert f"{BAD} → АТП-6.1" in words(answered(client, page, {BAD: ""}))


def test_an_answer_can_be_taken_back(client):
    page = answered(client, checked(client), {BAD: MEANT}, {"АТП-9.1": "АТП-7.1"})
    page = answered(client, page, {BAD: ""})
    assert client.get(target(page, "Download the finished file")).text.count(BAD) == 2
    page = finished(client, client.post(page.url, data={"reset": "true"}))
    assert "АТП-9.1" in client.get(target(page, "Download the fixed copy")).text


def test_the_queries_go_out_and_come_back_filled(client):
    page = answered(client, checked(client), typed={BAD: "АТП-5.1"})
    letter = client.get(target(page, "The same as a letter"))
    assert "Луч белый" in letter.text
    assert "900" not in words(letter)

    queries = client.get(target(page, "Queries for the supplier"))
    page = with_sheet(client, page, filled_queries(queries.content, {BAD: MEANT, "АТП-9.1": "АТП-8.1"}))
    assert re.search(r"row \S*3 of ответ.xlsx is refused", words(page))
    assert "took the place of the earlier answer, АТП-5.1" in words(page)
    assert client.get(target(page, "Download the finished file")).text.count(MEANT) == 2

    page = with_sheet(client, page, FILE["file"])
    assert "The answers were not read" in words(page)
    assert client.get(target(page, "Download the finished file")).text.count(MEANT) == 2


def test_several_files_have_queries_but_no_fields(client):
    page = finished(client, client.post("/check", files=[*FILE.items(), *FILE.items()]))
    assert "check that file alone" in words(page)
    assert 'name="code:' not in page.text
    assert MEANT in words(page)


def test_the_comparison_is_offered_only_with_a_catalogue_and_follows_it(tmp_path):
    rows = "Артикул;Обозначение\nК-1;АТП-6.2\n"
    with client_of(database=str(path := tmp_path / "shop.sqlite")) as client:
        assert "catalogue" not in words(checked(client, rows))
        assert 'name="catalogue"' not in client.get("/check").text
        refused = client.post("/api/v1/check?catalogue", content=rows)
        assert refusal(refused) == (422, "erp.no-catalogue")
        assert str(tmp_path) not in refused.text

        Catalogue(path).import_file([["Артикул", "Обозначение"], ["А-7", "АТП-6.1"]])
        assert 'name="catalogue"' in client.get("/check").text
        page = checked(client, rows)
        assert "no such code" not in words(page)
        page = finished(client, client.get(target(page, "Compare with the catalogue")))
        assert "the catalogue has no such code; the nearest: АТП-6.1" in words(page)
        page = answered(client, page, {"АТП-6.2": "АТП-6.1"})
        assert client.get(target(page, "Download the finished file")).text == rows.replace("6.2", "6.1")

        Catalogue(path).import_file([["Артикул", "Обозначение"], ["А-8", "АТП-6.2"]])
        assert "under the SKUs: А-8" in words(finished(client, client.get(page.url)))


def test_the_api_takes_answers_as_a_second_file(client):
    queries = client.post("/api/v1/check?queries=xlsx", files=FILE)
    files = {**FILE, "answers": filled_queries(queries.content, {BAD: MEANT, "АТП-9.1": "АТП-8.1"})}

    copy = client.post("/api/v1/check?report=fixed", files=files)
    assert copy.text == PRICES.replace(BAD, MEANT).replace("атп", "АТП")
    assert (copy.headers["Antcode-Answers-Not-Applied"], copy.headers["Antcode-Still-Invalid"]) == ("1", "1")

    notes = " ".join(client.post("/api/v1/check", files=files).json()["summary"]["notes"])
    assert f"{BAD} → {MEANT} (rows: 2, 4)" in notes
    assert "ответ.xlsx is refused" in notes


@pytest.mark.parametrize(
    ("query", "files", "cause"),
    [
        ("report=xlsx&queries=html", FILE, "http.report-or-queries"),
        ("explain&queries=html", FILE, "http.explain-or-report"),
        ("report=xlsx", {**FILE, "answers": FILE["file"]}, "http.answers-need-copy"),
        ("report=fixed", {"answers": FILE["file"]}, "http.answers-file"),
        ("report=fixed", {**FILE, "answers": (None, "ответ.xlsx")}, "http.answers-file"),
        ("report=fixed", {**FILE, "answers": FILE["file"]}, "queries.not-answers"),
    ],
)
def test_the_api_says_what_does_not_go_together(client, query, files, cause):
    assert refusal(client.post(f"/api/v1/check?{query}", files=files)) == (422, cause)

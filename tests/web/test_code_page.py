"""The page of a code and its requirement sheet, as a clerk who reads Russian meets them."""

import re

import pytest

from tests.web.support import target, words

TRANSMITTING = "АПГК.2(III)БМ(5)"
ILLEGIBLE = "АТКГ-6.1.3.1"


def code_page(client, code, **query):
    return client.get("/", params={"code": code, "lang": "ru", **query})


@pytest.mark.parametrize(
    "typed",
    [
        "«АТКГ-5.1.21-60.1»,",
        "Просим выставить счёт на антенну АТКГ-5.1.21-60.1, 5 шт.",
        "АТКГ-5.1.21-60.1 (она же АТКГ-5.1.21—60.1)",
    ],
)
def test_a_code_is_taken_out_of_its_surroundings(client, typed):
    page = code_page(client, typed)
    assert "Обозначение выделено из вашего текста" in words(page)
    assert "≥ 8 дБд" in words(page)
    assert "Требования к антенне АТКГ-5.1.21—60.1" in words(client.get(target(page, "Лист требований")))


@pytest.mark.parametrize("typed", ["АТКГ-5.1.21-60.1", " атп-6.1 ", "АТИГ-4.1.", "кабель"])
def test_nothing_is_said_to_be_taken_out_of_a_bare_code(client, typed):
    assert "выделено из" not in words(code_page(client, typed))


@pytest.mark.parametrize(
    "typed", ["«АТИГ-4.1.1-12.1»", "нужна АТКГ-5.1.21-60.1.7", "АТП-6.1,2", "1АТП-6.1", "АТКГ-5.1.21-60.1б"]
)
def test_taking_a_code_out_never_makes_a_bad_one_good(client, typed):
    page = code_page(client, typed)
    assert '<span class="badge bad">' in page.text
    assert "Лист требований" not in words(page)


def test_several_codes_are_offered_as_a_choice(client):
    page = code_page(client, "Нужна АТП-6.1 или АТП-9.1")
    assert "Выберите одно: АТП-6.1 верно АТП-9.1 неверно" in words(page)
    assert "Лист требований" not in words(page)
    assert "Лист требований" in words(client.get(target(page, "АТП-6.1")))


def test_a_text_that_fills_the_field_may_have_lost_its_end(client):
    assert "мог быть обрезан" in words(code_page(client, "а" * 692 + " АТП-6.1"))


def test_the_code_can_be_copied_with_its_standard(client):
    assert 'data-copy="АТП-6.1 ГОСТ Р 51269—99"' in code_page(client, "атп-6.1").text


@pytest.mark.parametrize("path", ["/", "/sheet"])
def test_what_cannot_be_read_leads_to_own_norms(client, path):
    page = client.get(path, params={"code": ILLEGIBLE, "lang": "ru"})
    assert target(page, "не читается") == "/own-norms?lang=ru"
    assert "href" not in client.get("/sheet", params={"code": ILLEGIBLE, "download": 1}).text


@pytest.mark.parametrize("path", ["/", "/sheet"])
@pytest.mark.parametrize(
    "query",
    [
        {"code": TRANSMITTING},
        {"code": "АП-ВК.3(II;65,9—73,94;100—107,9)БМ(30)"},
        {"code": ILLEGIBLE},
        {"code": "АТП-6.1", "given.feeder_length_m": "60"},
    ],
)
def test_no_identifier_shows_and_the_abbreviations_are_spelled_out_once(client, path, query):
    shown = words(client.get(path, params={**query, "lang": "ru"}))
    assert re.findall(r"\w+_\w+|\w+=\w+|--\w+|\b(?:mounting|sound|tower|mono|dBd)\b", shown) == []
    for term in ("коэффициент усиления", "коэффициент защитного действия", "коэффициент стоячей волны"):
        assert shown.count(term) == 1


def test_a_bad_fact_is_named_in_words_on_the_page_and_by_its_id_in_the_api(client):
    query = {"code": TRANSMITTING, "given.feeder_length_m": "много", "lang": "ru"}
    assert "в поле «длина фидера» недопустимо" in words(client.get("/", params=query))
    assert "feeder_length_m" in client.get("/api/v1/norms", params=query).json()["detail"]

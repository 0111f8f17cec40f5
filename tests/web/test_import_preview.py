"""An import's preview: its rows, its columns' roles, and a save that is held to it."""

import pytest

from antcode.catalogue import Catalogue, Declared
from tests.web.forms import posted_form, submit
from tests.web.support import CODE, client_of, refusal, target, words

UHF = "АТКГ-5.1.21-60.1"
PRICES = f"Артикул;Обозначение;КУ, дБд;Цена\nA1;{CODE};7,5;200\nA2;{CODE};1,1;300\nA3;АТП-6.1;;50\n".encode()


@pytest.fixture
def shop(tmp_path):
    shop = Catalogue(tmp_path / "shop.sqlite")
    shop.add("A1", CODE, declared=[Declared(parameter="gain", value=7.1, unit="dBd")], extra={"Цена": "100"})
    shop.add("A3", "АТП-6.1", extra={"Цена": "50"})
    return shop


@pytest.fixture
def client(shop):
    with client_of(database=shop.path) as client:
        yield client


def preview(client, content=PRICES, language="en"):
    return client.post(f"/catalogue/import?lang={language}", files={"file": ("in.csv", content)})


def save(client, page):
    return submit(client, page, part="previewed")


def give_roles(client, page, **roles):
    fields = posted_form(page, "/roles")[1]
    index_of = {letter: name.partition(".")[2] for name, letter in fields.items() if name.startswith("reference.")}
    return submit(client, page, {f"has.{index_of[letter]}": role for letter, role in roles.items()}, "/roles")


def test_each_row_has_its_outcome_and_its_verdict_in_the_language(client):
    page = words(preview(client, PRICES + "A4;АТП-9.1;;1\n".encode(), "ru"))
    assert "A1 КУ 7,1 дБд 7,5 дБд" in page
    assert "A2 АТКГ-4.1.6—12.1 1,1 дБд не соответствует новый" in page
    assert "A4 АТП-9.1 отклонён" in page
    assert "dBd" not in page


def test_a_save_that_would_overwrite_a_newer_value_says_so_and_shows_a_new_preview(client, shop):
    page = preview(client)
    shop.add("A1", CODE, declared=shop.get("A1").declared, extra={"Цена": "150"}, replace=True)
    shop.add("A2", UHF)
    shop.remove("A3")
    before = shop.search()

    refused = save(client, page)
    assert (refused.status_code, shop.search()) == (409, before)
    assert (
        "A2 the whole product not in the catalogue in the catalogue "
        "A3 the whole product in the catalogue not in the catalogue "
        "A1 Цена 100 150 A preview"
    ) in words(refused)
    assert "Saved to the catalogue" in words(save(client, refused))
    assert [entry.extra["Цена"] for entry in shop.search()] == ["200", "300", "50"]


def test_a_row_that_was_shown_as_unchanged_overwrites_nothing_either(client, shop):
    page = preview(client)
    shop.add("A3", "АТП-6.1", extra={"Цена": "55"}, replace=True)
    assert "A3 Цена 50 55" in words(save(client, page))
    assert shop.get("A3").extra == {"Цена": "55"}


def test_a_change_that_the_file_does_not_touch_is_kept_and_stops_nothing(client, shop):
    page = preview(client)
    shop.add("A3", "АТП-6.1", name="Renamed", extra={"Цена": "50"}, replace=True)
    shop.add("B1", UHF)
    assert "Saved to the catalogue" in words(save(client, page))
    assert (shop.count(), shop.get("A3").name) == (4, "Renamed")


def test_an_import_that_changes_nothing_never_says_saved(client):
    page = preview(client)
    save(client, page)
    for again in (save(client, page), preview(client)):
        assert (again.status_code, "nothing to save" in words(again)) == (200, True)
        assert ("Saved to" in words(again), "Save to" in words(again)) == (False, False)


def test_the_api_holds_an_import_to_its_dry_run(client, shop):
    def dry_run():
        return {"If-Match": client.post("/api/v1/catalogue/import?dry_run", content=PRICES).headers["etag"]}

    stale = dry_run()
    shop.add("A2", UHF)
    refused = client.post("/api/v1/catalogue/import", content=PRICES, headers=stale)
    assert (refusal(refused), shop.get("A1").extra) == ((412, "card.precondition"), {"Цена": "100"})
    assert client.post("/api/v1/catalogue/import", content=PRICES, headers=dry_run()).json()["updated"] == 2


def test_roles_are_changed_one_after_another_and_the_others_stay(client, shop):
    rows = f"Шкаф;Обозначение;КУ IV, дБд;Пятый (V), дБд;КСВН;Фирма\nB1;{UHF};9;10;1,5;Завод\n".encode()
    page = preview(client, rows)
    assert page.status_code == 422  # no column of SKUs

    page = give_roles(client, page, A="sku", F="name", E="extra")
    page = give_roles(client, page, D="gain", F="manufacturer")
    assert client.get(target(page, "Undo my choices")).status_code == 422
    save(client, page)
    entry = shop.get("B1")
    assert (entry.name, entry.manufacturer, entry.extra) == ("", "Завод", {"КСВН": "1,5"})
    assert sorted((value.parameter, value.value) for value in entry.declared) == [("gain", 9), ("gain", 10)]

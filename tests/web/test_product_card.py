"""Adding, editing, copying and removing one product: by its card, and by PUT and DELETE."""

import attrs
import pytest

from antcode.catalogue import Catalogue, Declared
from tests.web.forms import posted_form, submit
from tests.web.support import CODE, client_of, refusal, words

ENTRY = "/api/v1/catalogue/entry?sku="
EDIT = "/catalogue/edit?sku=A1"
FIGURES = [
    Declared(parameter="gain", value=9, unit="dBi", band="IV"),
    Declared(parameter="gain", value=11.25, unit="dBd", band="V"),
    Declared(parameter="vswr", value=1 / 0.7, band="IV"),
    Declared(parameter="vswr", value=1.9, band="V"),
    Declared(parameter="front_to_back", value=-16),
]
EXTRA = {"Цена": "100", "Описание": "Две\nстроки\tи табуляция", "Ид": "b7e1", "GUID": "77"}


@pytest.fixture
def shop(tmp_path):
    shop = Catalogue(tmp_path / "shop.sqlite")
    shop.add("A1", "atkg-5.1.21-60.1", name="Антенна\n<b>«Пример»</b>", declared=FIGURES, extra=EXTRA)
    return shop


@pytest.fixture
def client(shop):
    with client_of(database=shop.path) as client:
        yield client


def test_a_product_is_added_and_judged(client, shop):
    typed = {"sku": " 007 ", "designation": CODE, "name": "Новая", "gain": "9 дБи", "vswr": "1,5"}
    assert "The product is saved" in words(submit(client, client.get("/catalogue/new"), typed))
    entry = shop.get("007")
    assert (entry.name, str(entry.designation)) == ("Новая", "АТКГ-4.1.6—12.1")
    assert entry.declared == (Declared(parameter="gain", value=9, unit="dBi"), Declared(parameter="vswr", value=1.5))


@pytest.mark.parametrize("language", ["en", "ru"])
def test_an_edit_keeps_all_that_was_not_retyped(client, shop, language):
    before = shop.get("A1")
    card = client.get(f"{EDIT}&lang={language}")
    assert "<b>«Пример»" not in card.text
    assert submit(client, card).url.params["done"] == "unchanged"

    vswr = posted_form(card)[1]["vswr"]
    submit(client, card, {"manufacturer": "Завод", "vswr": vswr[:-1] + "8", "designation": "АТКГ-5.1.21-60.1"})
    declared = tuple(attrs.evolve(value, value=1.8) if value.value == 1.9 else value for value in before.declared)
    assert shop.get("A1") == attrs.evolve(before, manufacturer="Завод", declared=declared)


def test_an_emptied_field_is_cleared_and_a_new_sku_moves_the_product(client, shop):
    submit(client, client.get(EDIT), {"sku": "B2", "gain": "", "extra.Цена": "", "designation": CODE})
    [entry] = shop.search()
    assert (entry.sku, entry.spelling, list(entry.extra)) == ("B2", CODE, ["Описание", "Ид", "GUID"])
    assert {value.parameter for value in entry.declared} == {"vswr", "front_to_back"}


def test_a_copy_has_the_figures_but_not_the_keys_of_its_original(client, shop):
    original = shop.get("A1")
    submit(client, client.get("/catalogue/new?copy=A1"), {"sku": "A2"})
    extra = {"Цена": "100", "Описание": EXTRA["Описание"]}
    assert shop.search() == [original, attrs.evolve(original, sku="A2", extra=extra)]


@pytest.mark.parametrize("address", ["/catalogue/new?copy=A1", EDIT])
def test_another_products_sku_is_never_taken(client, shop, address):
    shop.add("B2", CODE)
    before = shop.search()
    refused = submit(client, client.get(address), {"sku": "B2", "name": "Набрано"})
    assert (refused.status_code, posted_form(refused)[1]["name"]) == (409, "Набрано")
    assert shop.search() == before


@pytest.mark.parametrize(
    ("field", "typed", "said"),
    [
        ("sku", " ", "The SKU is empty"),
        ("designation", "", "The designation is empty"),
        ("designation", "АТИГ-4.1.1-12.1", "АТИГ-4.1.6—12.1"),
        ("vswr", "0,7", "Is this a КБВ?"),
        ("gain", "8; 12", "Cannot read"),
        ("name", "x" * 200_000, "Shorten it"),
    ],
    ids=["sku", "no code", "bad code", "vswr", "gain", "name"],
)
def test_a_bad_field_is_named_and_what_was_typed_stays(client, shop, field, typed, said):
    before = shop.search()
    refused = submit(client, client.get(EDIT), {field: typed, "manufacturer": "Завод"})
    assert (refused.status_code, shop.search()) == (422, before)
    assert said in words(refused)
    fields = posted_form(refused)[1]
    assert (fields[field], fields["manufacturer"]) == (typed.strip(), "Завод")


def test_a_check_saves_nothing_and_never_passes_an_unread_figure(client, shop):
    typed = {"check": "true", "gain": "12 dBd", "vswr": "1.5", "front_to_back": "30"}
    before = shop.search()
    checked = submit(client, client.get(EDIT), typed)
    assert "≥ 8 dBd" in words(checked)
    assert "Verdict: pass" in words(checked)
    assert "Verdict" not in words(submit(client, client.get(EDIT), typed | {"vswr": "many"}))
    assert shop.search() == before


def test_an_illegible_limit_leads_to_own_norms(client):
    typed = {"check": "true", "designation": "АТКГ-1.3.1.1 ГОСТ 11289-80"}
    assert '<a href="/own-norms?lang=en">illegible</a>' in submit(client, client.get(EDIT), typed).text


def test_a_save_over_a_newer_product_is_refused_and_both_edits_survive(client, shop):
    card = client.get(EDIT)
    submit(client, client.get(EDIT), {"extra.Цена": "250", "gain": "12 dBd"})
    theirs = shop.get("A1")

    refused = submit(client, card, {"name": "Моё"})
    assert (refused.status_code, shop.get("A1")) == (409, theirs)
    assert "Цена 100 250" in words(refused)
    assert "Gain IV: 9 dBi; V: 11.25 dBd 12 dBd" in words(refused)
    submit(client, refused)
    assert shop.get("A1") == attrs.evolve(theirs, name="Моё")


def test_a_product_removed_meanwhile_comes_back_only_if_asked_again(client, shop):
    card = client.get(EDIT)
    removed = shop.remove("A1")
    refused = submit(client, card, {"manufacturer": "Завод"})
    assert (refused.status_code, shop.count()) == (409, 0)
    submit(client, refused)
    assert shop.get("A1") == attrs.evolve(removed, manufacturer="Завод")


def test_a_removal_is_confirmed_for_the_product_as_it_was_shown(client, shop):
    question = client.get("/catalogue/remove?sku=A1")
    submit(client, client.get(EDIT), {"manufacturer": "Завод"})
    refused = submit(client, question)
    assert (refused.status_code, shop.count()) == (409, 1)
    assert "Maker Завод" in words(refused)
    assert "The product is removed" in words(submit(client, refused))
    assert shop.count() == 0


@pytest.mark.parametrize("base", ["", "7", "[1,2,3,4,5,6,7]", '["A1","\\ud800","","","","[]","{}"]'])
def test_a_form_that_is_not_ours_is_refused(client, base):
    assert client.post(EDIT, data={"base": base, "name": "x"}).status_code == 400


def test_what_get_gives_put_takes_back_whole(client, shop):
    before = shop.get("A1")
    got = client.get(ENTRY + "A1")
    put = client.put(ENTRY + "A1", json=got.json())
    assert (put.status_code, put.headers["etag"], shop.get("A1")) == (200, got.headers["etag"], before)

    client.put(ENTRY + "A1", json=got.json() | {"designation": CODE})
    assert shop.get("A1").spelling == CODE


def test_put_adds_and_delete_removes(client, shop):
    added = client.put(ENTRY + "Б/2", json={"designation": CODE, "declared": [{"parameter": "vswr", "value": 2}]})
    assert (added.status_code, added.json()) == (201, shop.get("Б/2").as_dict())
    assert client.delete(ENTRY + "Б/2").json() == added.json()
    assert refusal(client.delete(ENTRY + "Б/2")) == (404, "http.no-sku")


@pytest.mark.parametrize(
    ("body", "id_"),
    [
        ({"designation": "АТП-9.1"}, "invalid-designation"),
        ({"designation": CODE, "sku": "B2"}, "card.two-skus"),
        ({"designation": CODE, "nmae": "x"}, "http.unknown-parameter"),
        ({"designation": CODE, "declared": [{"parameter": "vswr", "value": 0.5}]}, "catalogue.vswr-below-one"),
        ({"designation": CODE, "declared": [{"parameter": "mass", "value": 1}]}, "conformance.bad-declared"),
        ({"designation": CODE, "declared": [{"parameter": "gain", "value": 10**400}]}, "http.bad-value"),
    ],
)
def test_put_refuses_a_bad_entry(client, shop, body, id_):
    before = shop.search()
    assert refusal(client.put(ENTRY + "A1", json=body)) == (422, id_)
    assert shop.search() == before


def test_a_stale_tag_neither_saves_nor_deletes(client, shop):
    old = {"If-Match": client.get(ENTRY + "A1").headers["etag"]}
    new = {"If-Match": client.put(ENTRY + "A1", json={"designation": CODE}, headers=old).headers["etag"]}
    body = {"designation": "АТП-6.1"}
    for refused in (
        client.put(ENTRY + "A1", json=body, headers=old),
        client.put(ENTRY + "A1", json=body, headers={"If-None-Match": "*"}),
        client.put(ENTRY + "B2", json=body, headers={"If-Match": "*"}),
        client.delete(ENTRY + "A1", headers=old),
    ):
        assert refusal(refused) == (412, "card.precondition")
    assert [entry.spelling for entry in shop.search()] == [CODE]
    assert client.delete(ENTRY + "A1", headers=new).status_code == 200


CHANGES = [
    ("PUT", ENTRY + "A1"),
    ("DELETE", ENTRY + "A1"),
    *(("POST", path) for path in ("/catalogue/new", EDIT, "/catalogue/remove", "/own-norms", "/own-norms/remove")),
]


@pytest.mark.parametrize(
    ("settings", "headers", "expected"),
    [
        ({"read_only": True}, {}, (403, "http.read-only")),
        ({}, {"Origin": "http://elsewhere.example"}, (403, "http.foreign-origin")),
        ({"password": "a test's own"}, {}, (401, "http.password")),
    ],
)
def test_every_change_is_under_the_guards(shop, settings, headers, expected):
    before = shop.search()
    with client_of(database=shop.path, **settings) as client:
        for method, address in CHANGES:
            assert refusal(client.request(method, address, json={"designation": CODE}, headers=headers)) == expected
    assert shop.search() == before

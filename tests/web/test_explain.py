"""`explain` in the API and on the pages."""

import pytest

from tests.web.support import finished, refusal, words

PRODUCTS = "Артикул;Наименование;Цена\n1;Антенна АТП-6.1;100\n".encode()
NO_SKUS = PRODUCTS.replace("Артикул".encode(), "Шкаф".encode())


def roles(answer):
    return [column["role"] for column in answer.json()["plan"]]


@pytest.mark.parametrize("route", ["check?", "catalogue/import?dry_run&"])
def test_the_answer_gains_a_plan_and_nothing_else(client, route):
    from antcode.web.schemas import PlannedColumnJson

    explained = client.post(f"/api/v1/{route}explain", content=PRODUCTS)
    assert roles(explained) == ["sku", "name", "other"]
    answer = explained.json()
    assert set(answer.pop("plan")[0]) == set(PlannedColumnJson.model_fields)
    assert answer == client.post(f"/api/v1/{route}", content=PRODUCTS).json()


def test_a_refused_import_has_its_plan(client):
    answer = client.post("/api/v1/catalogue/import?dry_run&explain", content=NO_SKUS)
    assert refusal(answer) == (422, "catalogue_import.no-sku-column")
    assert roles(answer) == ["other", "name", "other"]


def test_a_report_has_no_place_for_the_plan(client):
    answer = client.post("/api/v1/check?explain&report=xlsx", content=PRODUCTS)
    assert refusal(answer) == (422, "http.explain-or-report")


@pytest.mark.parametrize(
    ("path", "content"),
    [("/check", PRODUCTS), ("/catalogue/import", PRODUCTS), ("/catalogue/import", NO_SKUS)],
)
def test_the_page_shows_the_plan(client, path, content):
    sent = client.post(path, data={"explain": "true"}, files={"file": ("in.csv", content)})
    assert "B Наименование name yes by its heading" in words(finished(client, sent))

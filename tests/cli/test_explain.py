"""`--explain` prints the plan, and leaves a machine format's standard output as it is."""

import json
import re

import pytest

PRODUCTS = "Артикул;Наименование;Цена\n1;Антенна АТП-6.1;100\n"
SKU_ROW = r"A +Артикул +SKU +by its heading"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").write_text(PRODUCTS, encoding="utf-8")
    (tmp_path / "no-sku.csv").write_text(PRODUCTS.replace("Артикул", "Шкаф"), encoding="utf-8")


@pytest.mark.parametrize("command", [["check"], ["catalogue", "import"]])
def test_a_table_starts_with_the_plan(run, command):
    assert re.search(SKU_ROW, run(*command, "in.csv", "--explain").stdout)
    assert "Plan of" not in run(*command, "in.csv").output


@pytest.mark.parametrize("arguments", ["check json", "check jsonl", "check csv", "catalogue import --dry-run csv"])
def test_records_stay_as_they_are(run, arguments):
    *command, format_ = arguments.split()
    explained = run(*command, "in.csv", "--format", format_, "--explain")
    assert explained.stdout == run(*command, "in.csv", "--format", format_).stdout
    assert re.search(SKU_ROW, explained.stderr)


def test_an_imports_json_has_the_plan_of_each_file(run):
    printed = run("catalogue", "import", "in.csv", "./in.csv", "--explain", "--format", "jsonl")
    skus = [column for column in json.loads(printed.stdout)["plan"] if column["role"] == "sku"]
    assert [(column["table"], column["column"]) for column in skus] == [(1, "A"), (2, "A")]
    assert all(column["sheet"].endswith("in.csv") for column in skus)


def test_a_file_that_is_refused_is_explained_too(run):
    refused = run("catalogue", "import", "no-sku.csv", "--explain")
    assert refused.exit_code == 2
    assert re.search(r"A +Шкаф +other", refused.stdout)
    assert "--sku-column" in refused.stderr

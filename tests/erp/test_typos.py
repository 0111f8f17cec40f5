"""What only a row, a column or a catalogue can tell about a mistyped code."""

import json

import openpyxl
import pytest

from antcode import InputError
from antcode.catalogue import Catalogue
from antcode.erp import Summary, check_files, check_rows
from tests.layout.helpers import csv

GOOD, OTHER = "АТКГ-5.1.21—60.1", "АТИВ-4.1.6—12.1"


def verdicts(*lines, **options):
    rows = check_rows(csv(*lines), only_codes=True, **options)
    return [finding.verdict for row in rows for finding in row.findings]


def ids(verdict):
    return [problem.id for problem in verdict.problems]


@pytest.mark.parametrize("between", [0, 9_000])
def test_a_short_typo_counts_in_a_column_of_codes_wherever_they_stand(between):
    cables = ["2;Кабель;6"] * between
    for lines in (["1;АТП-61;5", *cables, f"3;{GOOD};6"], [f"3;{GOOD};6", *cables, "1;АТП-61;5"]):
        assert {verdict.text: verdict.status for verdict in verdicts("№;Что;Цена", *lines)} == {
            "АТП-61": "invalid",
            GOOD: "valid",
        }


def test_elsewhere_it_needs_a_word_of_antennas_or_a_chosen_column():
    assert [verdict.text for verdict in verdicts("Что;Где", "АТП-61;склад", f"Кабель;{GOOD}")] == [GOOD]
    assert len(verdicts("Что;Где", "АТП-61;Антенна комнатная")) == 1
    assert len(verdicts("Что;Где", "АТП-61;склад", column="Что")) == 1


@pytest.mark.parametrize("between", [0, 9_000])
def test_in_a_list_that_calls_its_antennas_so_another_name_is_other_goods(between):
    def count(heading, antenna):
        lines = ["АТН-678;Чайник", *["2;Кабель"] * between, f"{GOOD};{antenna}"]
        return len(verdicts(f"{heading};Наименование", *lines))

    assert [count("Артикул", "Антенна"), count("Артикул", "Товар"), count("Обозначение", "Антенна")] == [1, 2, 2]


def test_a_link_does_not_make_its_column_one_of_codes():
    assert verdicts("Что;Цена", "АТП-61;5", "https://shop.example/АТП-6.1;6") == []


def test_rows_that_name_an_antenna_and_have_no_code_are_counted_apart(run, tmp_path):
    names = ["Антенна Дельта", f"Антенна {GOOD}", "Кронштейн для антенны", "Антенны", "Кабель антенный", "TV ANTENNA"]
    path = tmp_path / "list.csv"
    path.write_bytes(csv("Артикул;Наименование", *(f"A{row};{name}" for row, name in enumerate(names, 2))))
    [summary] = check_files([path], outputs=[tmp_path / "report.xlsx"])
    assert (summary.antennas_without_code, summary.rows["no_code"]) == (2, 5)
    assert summary.uncoded_rows[0] == (None, 2, ("A2", "Антенна Дельта"), "Антенна Дельта")

    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[0]
    marked = [row[0] for row in sheet.values if "the row names an antenna, but has no code" in row]
    assert marked == ["A2", "A7"]

    result = run("check", path, "--fail-on", "warning")
    assert result.exit_code == 0
    assert "Rows that name an antenna, but have no code: 2 (2, 7)." in result.stderr


def test_two_codes_of_one_product_get_a_warning(run):
    lines = ["Артикул;Наименование", f"{GOOD};Антенна {OTHER}"]
    first, second = verdicts(*lines)
    assert (first.status, ids(first), ids(second)) == ("valid", ["different-codes"], ["different-codes"])
    assert first.problems[0].message == f'the same product has another code in the column "Наименование": {OTHER}'
    exits = [run("check", "-", *flags, input=csv(*lines)).exit_code for flags in ([], ["--fail-on", "warning"])]
    assert exits == [0, 1]


@pytest.mark.parametrize(
    "lines",
    [
        ["Артикул;Наименование", f"ATKG-5.1.21-60.1;Антенна {GOOD}"],
        ["Артикул;Наименование", "АТКГ-4.1.6—12.1;АТКГ-4.1.6—12.1 ГОСТ 11289—80"],
        ["Артикул;Наименование;Артикул;Наименование", f"1;{GOOD};2;{OTHER}"],
        [f"{GOOD} и {OTHER}"],
    ],
)
def test_one_code_twice_or_two_products_get_none(lines):
    found = verdicts(*lines)
    assert len(found) == 2
    assert all("different-codes" not in ids(verdict) for verdict in found)


def test_fail_on_warning_fails_on_an_invalid_code_but_not_on_a_repair(run):
    codes = ["АТП-9.1", "атп-6.1", "АТИГ-6.2.6—12.1"]
    assert [run("check", "-", "--fail-on", "warning", input=code).exit_code for code in codes] == [1, 0, 1]


@pytest.fixture
def shop(tmp_path):
    catalogue = Catalogue(tmp_path / "shop.sqlite")
    stored = {"A1": GOOD, "A2": GOOD, "B1": OTHER, "C1": "АТП-6.7", "D1": "АТКГ-4.1.6—12.3 ГОСТ 11289—80"}
    for sku, code in stored.items():
        catalogue.add(sku, code)
    return catalogue.path


def compared(shop, sku, code):
    [verdict] = verdicts("Артикул;Наименование", f"{sku};Антенна {code}", catalogue=shop)
    return verdict


def test_a_stored_code_is_named_with_its_skus(shop):
    verdict = compared(shop, "A2", GOOD)
    assert (verdict.status, ids(verdict), verdict.suggestions) == ("valid", ["in-catalogue"], ())
    assert verdict.problems[0].message == "in the catalogue under the SKUs: A2, A1"
    assert ids(compared(shop, "X", "ATKG-5.1.21-60.1"))[-1] == "in-catalogue"


def test_a_valid_code_that_is_not_stored_gets_the_nearest(shop):
    verdict = compared(shop, "X", "АТКГ-5.1.21—60.2")
    assert (verdict.status, ids(verdict), verdict.suggestions) == ("valid", ["not-in-catalogue"], (GOOD,))
    assert verdict.problems[0].severity == "warning"
    assert compared(shop, "X", "АПГК.2(III)БМ(5)").suggestions == ()


def test_a_standard_that_is_named_must_be_the_stored_one(shop):
    assert ids(compared(shop, "X", "АТКГ-4.1.6—12.3")) == ["in-catalogue"]
    assert ids(compared(shop, "X", "АТКГ-4.1.6—12.3 ГОСТ Р 51269—99")) == ["not-in-catalogue"]


def test_a_sku_that_is_stored_with_another_code(shop):
    verdict = compared(shop, "B1", GOOD)
    assert (ids(verdict), verdict.suggestions) == (["sku-has-other-code", "in-catalogue"], (OTHER,))


def test_suggestions_put_stored_codes_first(shop):
    assert compared(shop, "X", "АТП-6.0").suggestions[0] == "АТП-6.7"
    assert compared(shop, "B1", "АТКГ-9.1.21—60.1").suggestions[:2] == (OTHER, GOOD)


def test_the_command_reports_each_row_by_its_own_sku(run, shop):
    source = csv("Артикул;Наименование", f"A1;{GOOD}", f"B1;{GOOD}")
    result = run("check", "-", "--catalogue", shop, "--fail-on", "warning", "--format", "json", input=source)
    assert result.exit_code == 1
    assert [record["suggestions"] for record in json.loads(result.stdout)] == [[], [OTHER]]
    assert run("check", "-", "--catalogue", shop, "--fail-on", "warning", input=GOOD).exit_code == 0


def test_a_missing_catalogue_is_no_clean_result(tmp_path, shop):
    with pytest.raises(InputError, match="not a catalogue with products"):
        list(check_rows([GOOD], catalogue=tmp_path / "none.sqlite", summary=Summary()))
    assert not (tmp_path / "none.sqlite").exists()
    with pytest.raises(InputError):
        check_files([csv(GOOD)], catalogue=shop, fix=shop)


def test_an_analogue_is_not_held_to_the_rows_sku(shop):
    heading = "Артикул;Наименование;Аналог"
    _, valid, _, invalid = verdicts(heading, f"A1;{GOOD};{OTHER}", f"A1;{GOOD};АТП-6.0", catalogue=shop)
    assert "sku-has-other-code" not in ids(valid)
    assert invalid.suggestions[0] == "АТП-6.7"

    [only] = verdicts("Артикул;Наименование;Примечание", f"A1;Антенна;{OTHER}", catalogue=shop)
    assert "sku-has-other-code" in ids(only)


def test_what_is_no_catalogue_is_refused_under_the_checks_own_option(run, tmp_path):
    (tmp_path / "prices.csv").write_bytes(csv(*[GOOD] * 20))
    for path in tmp_path, tmp_path / "prices.csv":
        result = run("check", "-", "--catalogue", path, input=GOOD)
        assert result.exit_code == 2
        assert "--catalogue" in result.stderr


def test_one_skus_code_does_not_lead_the_suggestions_for_all_rows(tmp_path, shop):
    source = csv("Артикул;Наименование", "B1;АТКГ-9.1.21—60.1", "X;АТКГ-9.1.21—60.1")
    check_files([source], catalogue=shop, outputs=[tmp_path / "report.html"])
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.index(GOOD) < page.index(OTHER)

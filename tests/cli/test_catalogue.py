import csv
import io
import json
from functools import partial
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "catalogue.csv"
UHF = "АТКГ-5.1.21—60.1"


@pytest.fixture
def catalogue(run):
    return partial(run, "catalogue")


@pytest.fixture
def stocked(catalogue):
    assert "Added: 11," in catalogue("import", EXAMPLE).stderr
    return catalogue


def skus(result):
    return " ".join(record["sku"] for record in json.loads(result.stdout))


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ("--nonconforming", "00102 00106 00107"),
        ("--channel 21-30 --channel 60 --min-gain 11дБи", "00101"),
        ("--frequency 101,2 --kind radio", "00109"),
        ("--band i-iii --category 1 --polarization vertical", "00104"),
        ("--max-vswr 1,2", "00107 00111"),
        ("макет --text СТАНЦИИ", "00107"),
        ("--limit 2", "00101 00102"),
    ],
)
def test_list(stocked, filters, expected):
    assert skus(stocked("list", *filters.split(), "--format", "json")) == expected


@pytest.mark.parametrize(
    "filters", ["--channel 15", "--channel 1-999999999", "--band VI", "--min-gain nan", "--frequency 3e8"]
)
def test_a_bad_filter_is_one_line(stocked, filters):
    result = stocked("list", *filters.split(), "--format", "json")
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)


def test_only_a_table_is_capped_and_it_says_so(catalogue):
    catalogue("import", "-", input="sku;designation\n" + "".join(f"{number:03};{UHF}\n" for number in range(60)))
    result = catalogue("list")
    assert (result.stdout.count(UHF), result.stderr.splitlines()[0]) == (50, "Found: 60.")
    assert "--limit 0" in result.stderr
    assert catalogue("list", "--limit", 0).stdout.count(UHF) == 60
    assert len(catalogue("list", "--format", "jsonl").stdout.splitlines()) == 60
    assert len(catalogue("list", "--format", "csv").stdout.splitlines()) == 61


@pytest.mark.parametrize("format_", ["csv", "json", "jsonl"])
def test_a_listing_imports_into_another_catalogue(stocked, tmp_path, format_):
    other = ("--db", tmp_path / "other.sqlite")
    assert stocked("import", "-", *other, input=stocked("list", "--format", format_).stdout).exit_code == 0
    assert stocked(*other, "list", "--format", "json").stdout == stocked("list", "--format", "json").stdout


def test_import_exit_codes_and_reports(catalogue):
    rows = f"sku;designation\n1;{UHF}\n2;АТИГ-4.1.1—12.1\n"
    stopped = catalogue("import", "-", input=rows)
    assert (stopped.exit_code, stopped.stdout.splitlines()[3].split()[:2]) == (1, ["3", "2"])
    assert "--skip-invalid" in stopped.stderr
    skipped = catalogue("import", "-", "--skip-invalid", "--format", "json", input=rows)
    (report,) = json.loads(skipped.stdout)
    assert (skipped.exit_code, report["saved"], report["added"], report["refusals"][0]["row"]) == (0, True, 1, 3)
    dry = catalogue("import", "-", "--dry-run", "--format", "csv", input="sku;designation\n1;АТН-6.2\n")
    assert dry.stdout.splitlines()[1] == f",2,1,updated,,designation,{UHF},АТН-6.2"


def test_show(stocked):
    failing = stocked("show", "00102")
    assert failing.exit_code == 1
    assert "Gain IV, V 6.85 dBd ≥ 8 dBd -1.15 fail" in " ".join(failing.stdout.split())
    assert "not declared" in stocked("show", "00104").stdout
    (record,) = json.loads(stocked("show", "00101", "--format", "json").stdout)
    assert {"sku", "name", "manufacturer", "designation", "declared", "extra", "required"} <= record.keys()
    assert record["conformance"]["verdict"] == "pass"
    first = next(csv.DictReader(io.StringIO(stocked("show", "00101", "--format", "csv").stdout)))
    assert (first["parameter"], float(first["margin"]), first["source"]) == ("gain", 3, "table 1")
    assert skus(stocked("show", UHF, "--format", "json")) == "00101 00102"
    assert stocked("show", "404").exit_code == 2


def test_sheets(stocked, tmp_path):
    assert stocked("show", "00101", "--output", tmp_path / "лист.html", "--lang", "ru").exit_code == 0
    assert "Требования к антенне" in (tmp_path / "лист.html").read_text("utf-8")
    assert "names none" in stocked("show", UHF, "--output", tmp_path / "sheet.md").stderr
    assert "00101" not in (tmp_path / "sheet.md").read_text("utf-8")
    assert stocked("show", "00101", "--output", tmp_path / "sheet.pdf").exit_code == 2


def test_add_duplicates_export_and_remove(stocked, tmp_path):
    add = ("add", "007", "ATKG-5.1.21-60.1", "--gain", "IV: 9 дБи", "--kbv", "0,8", "--extra", "Цена=1=1")
    assert stocked(*add).exit_code == 0
    assert stocked(*add, "--name", "other").exit_code == 2
    (group,) = json.loads(stocked("duplicates", "--format", "json").stdout)
    assert [entry["sku"] for entry in group["entries"]] == ["00101", "00102", "007"]
    assert group["entries"][2]["extra"] == {"Цена": "1=1"}
    assert [value["value"] for value in group["entries"][2]["declared"]] == [9, 1.25]
    assert stocked("export", tmp_path / "all.xlsx").stderr.endswith(": 12.\n")
    assert [stocked("remove", "007").exit_code for _ in range(2)] == [0, 2]


def test_a_missing_catalogue_is_named_and_not_created(catalogue, tmp_path):
    for command in ("list", "duplicates"):
        result = catalogue("--db", tmp_path / "typo.sqlite", command)
        assert (result.exit_code, result.stdout) == (0, "")
        assert "typo.sqlite" in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("command", ["import", "add", "remove", "list", "show", "duplicates", "export"])
def test_help_is_translated_and_has_an_example(catalogue, command):
    words = catalogue(command, "--help", "--lang", "ru").stdout
    assert "Файл каталога" in words
    assert f"  antcode catalogue {command}" in words


def test_the_figures_of_a_change_are_in_the_language(run, tmp_path):
    for gain in ("9", "9,5"):
        (tmp_path / "list.csv").write_text(f"Артикул;Код;КУ, дБд\n1;АТКГ-5.1.21—60.1;{gain}\n", "utf-8")
        result = run("catalogue", "import", tmp_path / "list.csv", "--db", tmp_path / "changes.db", "--lang", "ru")
    assert "9,5 дБд" in result.stdout

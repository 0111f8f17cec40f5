"""--norms and ANTCODE_NORMS in every command that resolves limits, and the gaps form."""

import csv
import io
import json
import os
from pathlib import Path

import openpyxl
import pytest

from antcode.catalogue import Catalogue
from antcode.erp import check_files
from antcode.problems import InputError

FIRST, SECOND = "АТКГ-5.1.21—60.1", "АТКГ-5.1.21—60.2"  # ГОСТ Р 51269-99: 8 dBd, 14 dB, a VSWR of 1.7, 10 years
HEADER = "Документ;Пункт;Обозначение;Диапазон;Параметр;Норма\n"
LAXER = {"en": "allows what the standard does not", "ru": "допускают то, чего не допускает стандарт"}
GENERATE = "generate --kind tv --purpose collective --polarization horizontal --category 1 --channels 21-25"
COMMANDS = [
    f"norms {FIRST}",
    f"norms {FIRST} --format json",
    f"norms {FIRST} --format csv",
    "check list.csv",
    "check list.csv --format json",
    "check list.csv --format csv",
    "catalogue show 1",
    "catalogue show 1 --format json",
    "catalogue show 1 --format csv",
    "catalogue show 1 --output sheet.md",
    "catalogue list --nonconforming",
    "catalogue list --nonconforming --format jsonl",
    f"catalogue add 3 {FIRST}",
    f"verify {FIRST} sweep.csv",
    f"verify {FIRST} sweep.csv --format json",
    f"verify {FIRST} sweep.csv --format csv",
    GENERATE,
]


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


@pytest.fixture(autouse=True)
def _files(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [f"{FIRST};;КУ;10 дБд", f"{FIRST};;Срок службы;5 лет", "АТКГ-5.1.21-25.1;;КСВН;2,5"]
    write("tu.csv", HEADER + "".join(f"ТУ 77;3.2;{row}\n" for row in rows))
    write("list.csv", f"Артикул;Обозначение\n1;{FIRST}\n2;{SECOND}\n")
    write("sweep.csv", "frequency_mhz;vswr\n500;1.2\n600;1.3\n")
    for sku, code in enumerate((FIRST, SECOND), 1):
        run("catalogue", "add", sku, code, "--gain", "9 dBd", "--front-to-back", "20", "--vswr", "1.2")


def words_of(result):
    return " ".join((result.stdout + result.stderr).split())


@pytest.mark.parametrize("lang", LAXER)
@pytest.mark.parametrize("command", COMMANDS)
def test_each_output_names_the_file_and_warns_of_a_laxer_specification(run, command, lang):
    said = words_of(run(*command.split(), "--norms", "tu.csv", "--lang", lang))
    assert "tu.csv" in said
    assert LAXER[lang] in said
    assert "tu.csv" not in words_of(run(*command.split(), "--lang", lang))


@pytest.mark.parametrize("command", [*COMMANDS, "check list.csv -o report.xlsx --fix fixed.csv"])
def test_a_bad_file_stops_the_run_before_anything_is_printed_or_written(run, command):
    write("bad.csv", f"{HEADER}ТУ;1;{FIRST};;КУ;10\n")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = run(*command.split(), "--norms", "tu.csv", "--norms", "bad.csv")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "bad.csv, row 2" in result.stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize("name", ["report.csv", "report.xlsx", "report.html"])
def test_a_report_gives_the_specification_to_its_modification_alone(run, name):
    run("check", "list.csv", "--norms", "tu.csv", "-o", name)
    if name.endswith("xlsx"):
        lines = [str(row) for row in openpyxl.load_workbook(name).active.values]
    else:
        lines = Path(name).read_text(encoding="utf-8").split("</tr>" if name.endswith("html") else "\n")
    first, second = ([line for line in lines if code in line and "dBd" in line][-1] for code in (FIRST, SECOND))
    assert "≥ 10 dBd (supplied)" in first
    assert "ТУ 77, clause 3.2 (tu.csv, row 2)" in first
    assert LAXER["en"] in first
    assert "ГОСТ Р 51269-99: ТУ" not in first
    assert "≥ 8 dBd" in second
    assert "ТУ 77" not in second


def test_the_option_stands_on_either_side_of_a_subcommand_and_overrides_the_variable(run, monkeypatch):
    def listed(before=(), after=()):
        found = run("catalogue", *before, "list", "--nonconforming", "--format", "json", *after)
        return [entry["sku"] for entry in json.loads(found.stdout)]

    write("other.csv", f"{HEADER};;{SECOND};;КСВН;1,1\n")
    assert listed() == []
    assert listed(["--norms", "tu.csv"]) == ["1"]
    assert listed(["--norms", "tu.csv"], ["--norms", "oth*.csv"]) == ["1", "2"]
    monkeypatch.setenv("ANTCODE_NORMS", os.pathsep.join(["tu.csv", "", "other.csv"]))
    assert listed() == ["1", "2"]
    assert listed(after=["--norms", "other.csv"]) == ["2"]


def test_the_verdicts_of_add_and_show_and_the_sheet_follow_the_specification(run):
    assert "(fail)" in run("catalogue", "add", 3, FIRST, "--gain", "9 dBd", "--norms", "tu.csv").stderr
    assert [run("catalogue", "show", sku, "--norms", "tu.csv", "-o", f"{sku}.md").exit_code for sku in (1, 2)] == [1, 0]
    first, second = (Path(f"{sku}.md").read_text(encoding="utf-8") for sku in (1, 2))
    assert "≥ 10 dBd (supplied)" in first
    assert LAXER["en"] in first
    assert "protected from corrosion" in first
    assert "Nothing in your own norms (tu.csv) bears on these limits" in second


@pytest.mark.parametrize("command", ["check list.csv -o", "check list.csv --fix", "catalogue export"])
def test_no_output_replaces_a_file_of_norms(run, monkeypatch, command):
    before = Path("tu.csv").read_bytes()
    monkeypatch.setenv("ANTCODE_NORMS", "tu.csv")
    result = run(*command.split(), os.path.abspath("tu.csv"))
    assert result.exit_code == 2
    assert "never overwritten" in result.stderr
    assert Path("tu.csv").read_bytes() == before


def test_nor_does_the_library_replace_one():
    with pytest.raises(InputError, match="never overwritten"):
        check_files(["list.csv"], outputs=["tu.csv"], norms="tu.csv")
    with pytest.raises(InputError, match="never overwritten"):
        Catalogue(norms=Path("tu.csv")).export("tu.csv")


def test_a_mixed_encoding_is_not_blamed_on_a_missing_option(run):
    rows = f"{HEADER}ТУ;1;{FIRST};;КУ;10 дБд\n".encode() * 3 + f"ТУ;1;{SECOND};;КУ;10 дБд\n".encode("cp1251")
    Path("mixed.csv").write_bytes(rows)
    result = run("norms", FIRST, "--norms", "mixed.csv")
    assert result.exit_code == 2
    assert "Save it as xlsx" in result.stderr
    assert "--encoding" not in result.stderr


def test_the_form_keeps_answers_as_text_and_comes_back_filled(run):
    assert run("norms", "--gaps", "form.xlsx").exit_code == 0
    book = openpyxl.load_workbook("form.xlsx")
    rows = list(book.active.iter_rows(min_row=2))
    assert {row[-1].number_format for row in rows} == {"@"}
    [row] = [row for row in rows if row[8].value == "gost-11289-80/table-1/gain/band=I+II/category=3/type=1"]
    row[-1].value = "7.5"
    book.save("form.xlsx")
    result = run("norms", "АТКГ-1.3.3.1 ГОСТ 11289-80", "--norms", "form.xlsx", "--format", "csv")
    gain = next(csv.DictReader(io.StringIO(result.stdout)))
    assert (gain["value"], gain["reading"]) == ("7.5", "supplied")
    assert "form.xlsx" in gain["supplied"]
    assert run("norms", "--gaps", "form.xlsx").exit_code == 2
    assert run("norms", FIRST, "--gaps", "other.xlsx").exit_code == 2
    assert not os.path.exists("other.xlsx")


def test_a_plot_credits_a_specified_envelope_to_the_specification(run):
    pytest.importorskip("matplotlib")
    write("mask.csv", f'{HEADER}ТУ 77;3.4;{FIRST};;ДН;"0: 0; 30: -10; 180: -20"\n')
    assert run("norms", FIRST, "--norms", "mask.csv", "--plot", "mask.svg").exit_code == 0
    drawn = Path("mask.svg").read_text(encoding="utf-8")
    assert "Pattern: ТУ 77" in drawn
    assert "mask.csv, row 2" in drawn


def test_the_json_of_verify_keeps_warnings_apart(run, tmp_path):
    (tmp_path / "own.csv").write_text(f"{HEADER};;{FIRST};;КСВН;17\n", "utf-8")
    (tmp_path / "vswr.csv").write_text("frequency_mhz;vswr\n474;1.2\n", "utf-8")
    result = run("verify", FIRST, tmp_path / "vswr.csv", "--norms", tmp_path / "own.csv", "--format", "json")
    assert "17 is outside" in " ".join(json.loads(result.stdout)[0]["warnings"])

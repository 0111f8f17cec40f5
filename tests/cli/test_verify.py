import csv
import hashlib
import json
import re
import sys
from pathlib import Path

import pytest

from tests.conformance.helpers import BAND_III, sweep

EXAMPLES = Path(__file__).parents[2] / "examples" / "measurements"
PROTOCOL, TUNED, DETUNED = (EXAMPLES / name for name in ("protocol.csv", "tuned.s1p", "detuned.s1p"))


@pytest.mark.parametrize(
    ("arguments", "verdict", "status"),
    [
        ([PROTOCOL, TUNED], "pass", 0),
        ([PROTOCOL, DETUNED], "fail", 1),
        ([TUNED], "incomplete", 1),
        ([TUNED, "--only", "vswr"], "pass", 0),
    ],
)
def test_only_a_pass_exits_with_zero(run, arguments, verdict, status):
    result = run("verify", BAND_III, *arguments)
    assert (result.stdout.splitlines()[0], result.exit_code) == (f"АТКГ-4.1.6—12.1: {verdict}", status)


def test_json_keeps_its_keys_and_ids_in_russian(run):
    result = run("verify", BAND_III, "-", "--format", "json", "--lang", "ru", input=sweep("vswr", 1.5, {210: 2.5}))
    (record,) = json.loads(result.stdout)
    check = record["checks"][-1]
    keys = ("parameter", "band", "measured", "limit", "margin", "verdict", "frequency_mhz")
    assert [record["verdict"], *map(check.get, keys)] == ["fail", "vswr", "III", 2.5, 2, -0.5, "fail", 210]
    assert check["norm"]["source"] == "table 13"


def test_csv_has_a_row_for_each_check_and_the_verdict_on_stderr(run):
    result = run("verify", BAND_III, TUNED, "--format", "csv")
    rows = [(row["parameter"], row["reason"], row["source"]) for row in csv.DictReader(result.stdout.splitlines())]
    assert rows == [
        ("gain", "not_measured", "table 1"),
        ("front_to_back", "not_measured", "table 7"),
        ("vswr", "", "table 13"),
    ]
    assert ": incomplete" in result.stderr
    assert "renormalised" in result.stderr


@pytest.mark.parametrize(("language", "blank", "values"), [("en", ",,,", ",6,15,1.5"), ("ru", ";;;", ";6;15;1,5")])
def test_the_printed_plan_reads_back(run, language, blank, values):
    protocol = run("verify", BAND_III, "--plan", "--lang", language).stdout
    assert run("verify", BAND_III, "-", input=protocol).exit_code == 1
    assert run("verify", BAND_III, "-", input=protocol.replace(blank, values)).exit_code == 0


def test_a_json_plan_reads_back(run):
    records = json.loads(run("verify", "АТКГ-1.1.6.1", "--plan", "--format", "json").stdout)
    values = {"gain_dbd": 9, "front_to_back_db": 15, "vswr": 1.5}
    filled = [{key: values.get(key, value) for key, value in record.items()} for record in records]
    assert run("verify", "АТКГ-1.1.6.1", "-", input=json.dumps(filled)).exit_code == 0


def test_equipment_with_a_plot(run, tmp_path):
    facts = ["--given", "frequency_mhz=7500", "--given", "class=2", "--only", "envelope"]
    result = run("verify", "--equipment", "relay-antenna", EXAMPLES / "dish.csv", *facts, "--plot", tmp_path / "a.svg")
    assert result.exit_code == 1
    assert re.search(r"≤ -20 dBi .* 110° +fail", result.stdout)
    assert "outside the limit" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_tables_verify_without_the_extra(run, monkeypatch, tmp_path):
    for name in ("matplotlib", "numpy", "skrf", "skrf.io.touchstone"):
        monkeypatch.setitem(sys.modules, name, None)
    assert run("verify", BAND_III, PROTOCOL, "--only", "gain").exit_code == 0
    result = run("verify", BAND_III, PROTOCOL, "--only", "gain", "--plot", tmp_path / "a.png")
    assert (result.exit_code, ": pass" in result.stdout) == (2, True)
    assert 'pip install "antcode[rf]"' in result.stderr


def test_a_plot_never_replaces_an_input(run, tmp_path):
    (path := tmp_path / "a.svg").write_bytes(data := sweep("vswr", 1.5))
    assert run("verify", BAND_III, path, "--plot", path).exit_code == 2
    assert path.read_bytes() == data


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "CODE FILE"),
        ([BAND_III], "--plan"),
        ([BAND_III, "absent.csv"], "no such file"),
        ([BAND_III, EXAMPLES], "is a folder"),
        ([BAND_III, TUNED, "--plan"], "--plan takes one code"),
        (["--equipment", "relay-antenna", "--plan"], "--plan takes one code"),
        ([BAND_III, "--plan", "--output", "a.txt"], ".xlsx or .csv"),
        ([BAND_III, "--plan", "--only", "envelope"], "no frequencies"),
        ([BAND_III, TUNED, "--output", "a.csv"], "--plot FILE"),
        ([BAND_III, TUNED, "--plot", "a.jpg"], ".png, .svg or .pdf"),
        ([BAND_III, TUNED, "--only", "colour"], "Accepted: gain"),
        ([BAND_III, TUNED, "--gain-unit", "dB"], "Accepted: dBd, dBi"),
        ([BAND_III, TUNED, "--pattern-mhz", "-5"], "--pattern-mhz"),
        ([BAND_III, TUNED, "--peak-dbi", "high"], "--peak-dbi"),
        ([BAND_III, TUNED, "--working-mhz", "1-2"], "--working-mhz is for equipment"),
        (["--equipment", "divider", TUNED, "--working-mhz", "200-100"], "the lower first"),
    ],
)
def test_a_bad_call_is_one_line_and_exit_two(run, arguments, words):
    result = run("verify", *arguments)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert words in result.stderr


def test_an_invalid_code_is_explained(run):
    result = run("verify", "АТКГ-4.1.13.1", TUNED)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "^" in result.stderr


def test_the_verdicts_line_says_what_had_no_limit(run, tmp_path):
    files = {"gain_dbd": -25, "front_to_back_db": 9, "vswr": 1.5}
    for heading, value in files.items():
        (tmp_path / f"{heading}.csv").write_bytes(sweep(heading, value))
    result = run("verify", "АТИГ-4.1.6-12.1", *tmp_path.iterdir())  # table 2: category 1 has no gain
    assert result.stdout.splitlines()[0] == "АТИГ-4.1.6—12.1: pass (no limit on: Gain)"


def test_the_catalogue_says_so_in_the_same_words(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    figures = ("--gain", "-25dBd", "--front-to-back", "9", "--vswr", "1.5")
    added = run("catalogue", "add", "A1", "АТИГ-4.1.6-12.1", *figures)
    assert "pass (no limit on: Gain)" in added.output
    assert "required: pass (no limit on: Gain)" in run("catalogue", "show", "A1").stdout


def test_a_mean_is_labelled_and_the_lowest_point_has_its_own_value(run):
    (row,) = re.findall("^Gain  .*", run("verify", BAND_III, PROTOCOL, TUNED).stdout, re.MULTILINE)
    assert re.split("  +", row)[2:6] == ["6.2 dBd (mean)", "≥ 5 dBd", "+1.2", "5.2 dBd, 174 MHz"]


def test_the_notes_of_this_result_come_first_and_the_rest_are_one_line(run):
    notes = run("verify", BAND_III, TUNED).stdout.split("\n\n")[-1].splitlines()
    assert notes[0].startswith("- For a verdict, add or complete: a table of gain")
    assert notes[-1].startswith("Limits left to other tests and not judged: 16.")
    assert not any("Order 153" in note or "Wind" in note for note in notes)
    (record,) = json.loads(run("verify", BAND_III, TUNED, "--format", "json").stdout)
    assert any("Wind survived" in note for note in record["notes"])


def test_a_protocol_to_sign_has_the_verdict_the_values_and_every_note(run, tmp_path):
    file = tmp_path / "record.html"
    sent = sweep("vswr", 1.5, {210: 2.5}) + b"<script>\n"
    result = run("verify", BAND_III, "-", PROTOCOL, "--protocol", file, input=sent)
    page = file.read_text(encoding="utf-8")
    assert result.exit_code == 1
    assert "Conclusion: fail" in page
    assert "<td>210</td><td>7.4</td><td>17.9</td><td>2.5</td>" in page
    assert f"&lt;stdin&gt; (SHA-256 {hashlib.sha256(sent).hexdigest()[:16]}" in page
    assert all(words in page for words in ("Wind survived", "6-8 m of 75 Ω cable", "Measured by"))
    assert "<script" not in page


def test_a_protocol_of_a_narrow_question_says_how_narrow(run, tmp_path):
    run("verify", BAND_III, TUNED, "--only", "vswr", "--protocol", tmp_path / "record.html")
    assert "It covers only: VSWR." in (tmp_path / "record.html").read_text(encoding="utf-8")


def test_a_protocol_is_html_and_never_replaces_a_measurement(run, tmp_path):
    file = tmp_path / "table.html"
    file.write_text("<table><tr><td>frequency_mhz<td>vswr<tr><td>174<td>1.5</table>")
    before = file.read_bytes()
    assert run("verify", BAND_III, file, "--protocol", file).exit_code == 2
    assert file.read_bytes() == before
    assert "name an .html file" in run("verify", BAND_III, TUNED, "--protocol", "a.pdf").stderr

import csv
import json

import pytest


def test_json_has_the_verdict_and_the_fields(run):
    result = run("parse", "ATИГ(B)-6.1.1-12.4", "--format", "json")
    (verdict,) = json.loads(result.stdout)
    assert (result.exit_code, verdict["status"], verdict["designation"]) == (0, "repaired", "АТИГ(В)-6.1.1—12.4")
    assert verdict["fields"]["polarization"] == "alternative"
    assert verdict["fields"]["bands"] == ["I", "II", "III"]
    assert verdict["problems"][0] == {
        "id": "latin-letter",
        "severity": "note",
        "message": "Latin letters read as Cyrillic",
        "span": [0, 2],
        "source": None,
    }


def test_one_invalid_code_is_exit_1_and_the_rest_are_still_answered(run):
    result = run("parse", "АТИГ-2.1.3.1", "АТП-6.1", "--format", "jsonl", "--style", "latin")
    assert result.exit_code == 1
    assert [json.loads(line)["designation"] for line in result.stdout.splitlines()] == [None, "ATP-6.1"]


def test_the_table_has_a_caret_in_either_language(run):
    assert "\n     ^ error: type 2 has two channels" in run("parse", "АТИГ-2.1.3.1").stdout
    assert "\n     ^ ошибка: у антенны типа 2" in run("--lang", "ru", "parse", "АТИГ-2.1.3.1").stdout


def test_csv_keeps_text_from_becoming_a_formula(run):
    rows = list(csv.DictReader(run("parse", "=1+1", "АТКГ-2.2.1, 3.2", "--format", "csv").stdout.splitlines()))
    assert [(row["text"], row["status"]) for row in rows] == [("'=1+1", "invalid"), ("АТКГ-2.2.1, 3.2", "valid")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866"])
def test_every_line_of_standard_input_is_answered(run, encoding):
    lines = "Обозначение\r\nАТКГ-2.2.1, 3.2\r\n\r\nАТП-6.1\r\n".encode(encoding)
    verdicts = json.loads(run("parse", "-", "--format", "json", input=lines).stdout)
    assert [verdict["designation"] for verdict in verdicts] == [None, "АТКГ-2.2.1, 3.2", "АТП-6.1"]


def test_empty_standard_input_is_no_success(run):
    assert run("parse", "-", input="\n").exit_code == 2

"""What users script against stays. A line may be added to fixtures/public-interface.txt, and never taken out."""

from importlib import import_module
from pathlib import Path

import pytest

from antcode.cli import main
from tests.public_surface import MODULES, flags, json_keys, python_names, routes

TESTS = Path(__file__).parent
EXAMPLES = TESTS.parent / "examples"
PINNED = (TESTS / "fixtures/public-interface.txt").read_text(encoding="utf-8").splitlines()
CODES = ["ATKG-5.1.21-60.1", "АРИВ-8.2.87,5—100.1", "АТП-6.1", "АПГК.2(III)БМ(5)"]
JSON_CALLS = {
    "parse": ["parse", *CODES],
    "norms": ["norms", *CODES],
    "equipment": ["norms", "--equipment", "relay-antenna", "--given", "frequency_mhz=7500", "--given", "class=3"],
    "kinds": ["norms", "--equipment", "list"],
    "check": ["check", EXAMPLES / "price-list.csv"],
    "import": ["catalogue", "import", "changes.csv", "--explain"],
    "list": ["catalogue", "list"],
    "show": ["catalogue", "show", "00102"],
    "duplicates": ["catalogue", "duplicates"],
    "verify": ["verify", "АТКГ-4.1.6-12.1", EXAMPLES / "measurements/protocol.csv"],
    "plan": ["verify", "АТКГ-4.1.6-12.1", "--plan"],
}


def pinned(prefix):
    lines = {line for line in PINNED if line.startswith(prefix)}
    assert lines
    return lines


def test_no_python_name_or_argument_is_lost():
    assert pinned("antcode.") - set(python_names()) == set()


def test_a_new_argument_has_a_default():
    def function(line):
        return line.partition("(")[0]

    new = set(python_names()) - pinned("antcode.")
    required = [line for line in new if line.endswith(")") and "=..." not in line and "*" not in line]
    assert [line for line in required if function(line) in PINNED] == []


@pytest.mark.parametrize("module", MODULES)
def test_every_export_is_pinned(module):
    assert {f"{module}.{name}" for name in import_module(module).__all__} - pinned("antcode.") == set()


def test_flags():
    assert set(flags(main)) == pinned("antcode ") | {"antcode"}


def test_routes():
    pytest.importorskip("fastapi")
    from antcode.web.app import create_app
    from antcode.web.openapi import complete_schema
    from antcode.web.settings import ServerSettings

    assert set(routes(complete_schema(create_app(ServerSettings()), has_password=False))) == pinned("http ")


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", JSON_CALLS)
def test_json_keys(run, tmp_path, monkeypatch, name, language):
    monkeypatch.chdir(tmp_path)
    run("catalogue", "import", EXAMPLES / "catalogue.csv")
    Path("changes.csv").write_text("sku;designation\n00101;АТП-6.1\n1;АТП-6.0\n", encoding="utf-8")
    printed = run(*JSON_CALLS[name], "--format", "json", "--lang", language).stdout
    assert set(json_keys(f"json {name}: ", printed)) == pinned(f"json {name}: ")

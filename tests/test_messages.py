import ast
import pkgutil
import re
from importlib import import_module
from pathlib import Path
from string import Formatter

import pytest

import antcode
from antcode import messages

AREAS = {
    area.name: import_module(f"antcode.messages.{area.name}").TEXTS for area in pkgutil.iter_modules(messages.__path__)
}


def placeholders(wording):
    return {name for _, name, _, _ in Formatter().parse(wording) if name}


@pytest.mark.parametrize("area", AREAS)
def test_neither_language_lacks_a_message(area):
    for name, (english, russian) in AREAS[area].items():
        assert english.strip(), name
        assert russian.strip(), name
        assert placeholders(english) == placeholders(russian), name
        is_prose = len(re.findall("[a-z]{3,}", re.sub(r"\{.*?\}", "", english))) > 1
        assert not is_prose or re.search("[а-яА-Я]", russian), name


def literal_keys():
    for path in Path(antcode.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                called = getattr(node.func, "id", "")
                keys = [keyword.value for keyword in node.keywords if keyword.arg == "help"]
                keys += node.args[:1] if called in ("text", "message", "problem") else []
                prefix = "problem." if called == "problem" else ""
                yield from (prefix + key.value for key in keys if isinstance(key, ast.Constant))


def test_every_key_in_the_source_has_a_message():
    known = {f"{area}.{name}" for area, texts in AREAS.items() for name in texts}
    used = set(literal_keys())
    assert "cli.usage" in used
    assert used - known == set()


@pytest.mark.parametrize(
    ("environment", "word"),
    [
        ({"ANTCODE_LANG": "ru", "LANG": "en_US.UTF-8"}, "ошибка"),
        ({"ANTCODE_LANG": "en", "LANG": "ru_RU.UTF-8"}, "error"),
        ({"LANG": "ru_RU.UTF-8"}, "ошибка"),
        ({"LANG": "de_DE.UTF-8"}, "error"),
        ({}, "ошибка"),
    ],
)
def test_language_comes_from_the_environment_then_the_system(monkeypatch, environment, word):
    monkeypatch.setattr("locale.getlocale", lambda: ("Russian_Russia", "1251"))
    for name in ("ANTCODE_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert messages.text("term.error") == word

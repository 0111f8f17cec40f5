import json

from hypothesis import given

from antcode.grammar import compiled, syntax
from tests.strategies import codes, near_codes

FRESH = compiled.compile_grammar()


def test_the_shipped_tables_are_this_grammars():
    saved = json.loads(compiled.TABLES.read_bytes())
    assert saved["grammar"] == compiled.checksum(), "run scripts/compile_grammar.py"


def outcome(text):
    found = syntax.read_syntax(text)
    return found.form and vars(found.form), found[1:]


@given(codes | near_codes())
def test_the_shipped_tables_parse_as_a_fresh_compilation_does(text):
    shipped = outcome(text)
    syntax.grammar = lambda: FRESH
    try:
        assert outcome(text) == shipped
    finally:
        syntax.grammar = compiled.grammar


def test_tables_from_another_lark_are_not_used(monkeypatch):
    monkeypatch.setattr("lark.__version__", "0.0")
    monkeypatch.setattr(compiled, "compile_grammar", lambda: FRESH)
    assert compiled.grammar.__wrapped__() is FRESH

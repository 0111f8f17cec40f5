import json
from unittest.mock import patch

from hypothesis import given

from antcode.grammar import compiled, parser, syntax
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
    # Without its cache, or the parser would only repeat what the shipped tables gave.
    with patch.multiple(parser, grammar=lambda: FRESH, run_parser=parser.run_parser.__wrapped__):
        assert outcome(text) == shipped


def test_tables_from_another_lark_are_not_used(monkeypatch):
    monkeypatch.setattr("lark.__version__", "0.0")
    monkeypatch.setattr(compiled, "compile_grammar", lambda: FRESH)
    assert compiled.grammar.__wrapped__() is FRESH

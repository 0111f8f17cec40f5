import pytest
from click.testing import CliRunner
from hypothesis import given

import antcode
from antcode.cli import main
from antcode.cli.ascii_fallback import encodable
from tests.strategies import codes


def shown(encoding, *args, input=None):
    return CliRunner(encoding).invoke(main, args, input=input, catch_exceptions=False).stdout


@pytest.mark.parametrize("encoding", ["cp866", "cp437", "cp1252"])
@given(code=codes)
def test_a_printed_code_still_parses(encoding, code):
    printed = encodable(code, encoding).encode(encoding).decode(encoding)
    assert antcode.parse(printed) == antcode.parse(code)


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("encoding", ["cp866", "cp437"])
def test_carets_stay_under_their_place(encoding, language):
    lines = shown(encoding, "parse", "АТИГ-4.1.1…12.1", "--lang", language).splitlines()
    code = next(line for line in lines if "1...12" in line)
    marked = [code[line.index("^") : line.rindex("^") + 1] for line in lines if "^" in line]
    assert "1...12" in marked


def test_carets_follow_a_long_stand_in_past_other_problems():
    written = "Щ… ≥x\nerror: a [one]\n    ^ error: b [two]\n^^ note: c [three]"
    expected = "Shch... >=x\nerror: a [one]\n          ^ error: b [two]\n^^^^^^^ note: c [three]"
    assert encodable(written, "ascii") == expected


def test_columns_stay_under_their_headings():
    lines = shown("cp866", "norms", "АТКВ-4.1.6—12.1").splitlines()
    heading = next(line for line in lines if line.startswith("Parameter"))
    limits = [line for line in lines if ">=" in line or "<=" in line]
    assert {line.index("table") for line in limits[:3]} == {heading.index("Source")}


def test_help_on_a_console_without_cyrillic():
    assert "antcode norms ATKG-5.1.21-60.1" in shown("cp437", "--help")

import pickle
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from antcode import DesignationError, check, emit, find, language, parse
from antcode.grammar import find_with_context, may_hold_code, which_may_hold_codes
from antcode.grammar.analysis import Analysis
from antcode.grammar.compiled import Node
from antcode.grammar.parser import parse_respelled, run_parser
from antcode.grammar.respell import respell
from antcode.grammar.verdict import verdict_of
from tests.strategies import STYLES, codes, damaged_codes, designations, near_codes


@given(designations, st.booleans())
def test_every_style_parses_back(designation, order):
    for style in STYLES:
        verdict = check(emit(designation, style, order), dashless=style == "plain")
        assert verdict.designation == designation
        assert hash(verdict.designation) == hash(designation)
        assert verdict.status == ("repaired" if style == "latin" else "valid")


@given(designations)
def test_plain_and_latin_survive_their_encodings(designation):
    for style, encoding in (("plain", "cp866"), ("plain", "koi8-r"), ("latin", "ascii")):
        assert parse(emit(designation, style, order=True).encode(encoding).decode(encoding)) == designation


@settings(max_examples=600)
@given(st.text() | near_codes() | damaged_codes())
def test_any_text_gets_a_coherent_verdict(text):
    verdict = check(text)
    assert (verdict.status == "invalid") == (verdict.designation is None)
    assert (verdict.status == "invalid") == any(found.severity == "error" for found in verdict.problems)
    for found in verdict.problems:
        assert 0 <= found.span[0] <= found.span[1] <= len(text)
        with language("ru"):
            russian = found.message
        assert russian != found.message
    assert all(check(code).status == "valid" for code in verdict.suggestions)
    assert pickle.loads(pickle.dumps(verdict)) == verdict


@settings(max_examples=600)
@given(codes | near_codes())
@example("АТ1Н-5.1")
def test_parsing_by_shape_agrees_with_parsing_the_text(text):
    quick, plain = Analysis(text), Analysis(text, by_shape=False)
    assert quick.designation == plain.designation
    assert quick.problems == plain.problems


LAST_NUMBERS = [
    "1",
    "9",
    "94",
    "0",
    "07",
    "999999999",
    "1" * 10,
    "5\n",
    "²",
    "0,5",
    "1,5",
    "2,50",
    "1,000000001",
    "1.5",
]
ENDINGS = ["", " ГОСТ Р 51269—99", " ГОСТ Р 51138—98", " ГОСТ 11289-80", " ГОСТ 51269", " ГОСТ Р 51138"]


@settings(max_examples=600)
@given(codes | near_codes(), st.sampled_from(LAST_NUMBERS), st.sampled_from(ENDINGS), st.booleans())
@example("АРИВ-8.2.65.9-73.1", "94", "", False)
@example("АТКГ-5.1.21-60.1", "07", "", False)
@example("АТКГ-5.1.21—60.1", "94", " ГОСТ 51269", False)
@example("АПГК.2(III)СМ(1)", "1,000000001", "", False)
def test_the_last_number_is_judged_alike_by_shape_and_by_text(code, number, ending, dashless):
    text = re.sub(r"[0-9]+(,[0-9]+(?=\)))?(?=\)?$)", number, code.partition(" ГОСТ")[0]) + ending
    assert verdict_of(Analysis(text), dashless) == verdict_of(Analysis(text, by_shape=False), dashless)


def test_each_code_is_written_with_its_own_number():
    written = ["АТП-6.1", "АТП-6.25", "АТП-6.25 ГОСТ 11289—80", "АПГК.1 (8). БМ (5)", "АПГК.1 (8). БМ (1,25)"]
    assert [str(parse(code)) for code in written] == written
    assert emit(parse("АТП-6.3"), order=True) == "АТП-6.3 ГОСТ Р 51269—99"


@pytest.mark.parametrize("channels", ["21, 22, 31", "10—22", "9—12, 22, 23", "9—11, 21, 22", "21—60"])
def test_only_neighbouring_channels_make_a_run(channels):
    """In type 7, channel 21 follows 12."""
    code = f"АТИГ-7.1.{channels}.1"
    assert (check(code).status, str(parse(code))) == ("valid", code)


@given(designations)
def test_a_latin_letter_never_has_two_readings_that_are_both_codes(designation):
    code = emit(designation, order=True)
    other = dict(zip("РПВБ", "ПРБВ", strict=True))
    places = [place for place, letter in enumerate(code) if letter in other]
    for subset in range(1, 2 ** len(places)):
        swapped = {place for bit, place in enumerate(places) if subset >> bit & 1}
        reading = "".join(other[letter] if place in swapped else letter for place, letter in enumerate(code))
        assert Analysis(reading).syntax.error


@given(
    codes, st.sampled_from(["", "Антенна «Пример» ", "1) "]), st.sampled_from(["", ", 5 шт", " 1 200,50 руб.", ". 2"])
)
def test_find_takes_a_code_whole_and_nothing_more(code, before, after):
    (found,) = find(before + code + after)
    assert (found.text, found.span) == (code, (len(before), len(before) + len(code)))
    assert found.designation == parse(code)


@given(st.lists(near_codes() | damaged_codes() | st.text(max_size=5), max_size=4).map(" ".join))
def test_find_returns_ordered_slices_judged_as_check_judges_them(text):
    end = 0
    for found in find_with_context(text):
        assert may_hold_code(text)
        assert end <= found.span[0] < found.span[1]
        assert (found.text, found.designation) == (text[slice(*found.span)], check(found.text).designation)
        end = found.span[1]


cells = near_codes() | damaged_codes() | codes.map(str.lower)


@given(st.lists(st.tuples(st.sampled_from(["", "а", "Z", " "]), cells).map("".join), max_size=6))
def test_the_bulk_test_agrees_with_asking_of_each_text(texts):
    assert which_may_hold_codes(texts) == [index for index, text in enumerate(texts) if may_hold_code(text)]


@given(cells, st.sampled_from(";,|"), st.sampled_from(["", "12", "4,50", "Антенна", "???", "a&b"]))
def test_a_row_may_hold_a_code_if_one_of_its_cells_does(cell, delimiter, other):
    assert not find_with_context(cell) or may_hold_code(delimiter.join([other, cell, other]))


@given(st.lists(near_codes(), min_size=2, max_size=5))
@example(["АТИВ(В)-6.1.1-12.1", "АТ_СКАТВ/В-2.3.1,3.1", "АПВОСТ", "АП-ЭН", "АТПВ-6.1", "АРИВ"])
def test_sharing_a_parse_between_letters_changes_no_outcome(texts):
    for text in texts:
        for reading in respell(text):
            for variant in (reading.text + ";", reading.text, reading.text[:-1] + "Г"):
                shared, fresh = parse_respelled(variant), run_parser(variant)
                assert shared == fresh or (isinstance(shared, Node) and isinstance(fresh, Node))


def test_the_error_pickles():
    with pytest.raises(DesignationError) as raised:
        parse("АТИГ-4.1.1—12.1")
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (str(copy), copy.problems) == (str(raised.value), raised.value.problems)


def test_threads_get_their_own_answers():
    numbers = range(1, 400)
    texts = [f"АТП{' ' * (number % 200)}-6.{number}" for number in numbers]  # many shapes, so Lark runs in each thread
    with ThreadPoolExecutor(8) as pool:
        assert [designation.modification for designation in pool.map(parse, texts)] == list(numbers)

import pytest

from antcode import DesignationError, check, parse
from antcode.grammar.syntax import EXAMPLES


@pytest.mark.parametrize(
    ("text", "fault", "written", "first_suggestion"),
    [
        ("АТИГ-4.1.1—12.1", "type-bands", "1—12", "АТИГ-6.1.1—12.1"),
        ("АТИГ-1.1.24.1", "type-bands", "24", "АТИГ-5.1.24.1"),
        ("АТИГ-2.1.3.1", "type-channel-count", "2", "АТИГ-1.1.3.1"),
        ("АТИГ-1.1.3, 8.1", "type-channel-count", "1", "АТИГ-2.1.3, 8.1"),
        ("АТИГ-2.1.6, 15.1", "unknown-channel", "15", None),
        ("АТИГ-7.1.1—999999999.1", "unknown-channel", "1—999999999", "АТИГ-7.1.1—60.1"),
        ("АТИГ-4.1.12—6.1", "backward-range", "12—6", "АТИГ-4.1.6—12.1"),
        ("АТИГ-4.1.6—12, 8.1", "repeated", "8", "АТИГ-4.1.6—12.1"),
        ("АТИГ-2.1.1/8.2", "split-polarization", "/", "АТИГ-2.1.1, 8.2"),
        ("АТКГ(В)-5.1.21—41", "missing-modification", "", "АТКГ(В)-5.1.21—41.1"),
        ("АТКГ-5.1.21—41.", "missing-modification", "", "АТКГ-5.1.21—41.1"),
        ("АТП-6 ГОСТ 11289—80", "missing-modification", "", "АТП-6.1 ГОСТ 11289—80"),
        ("АРИВ-8.2.65.9-73.94", "missing-modification", "", "АРИВ-8.2.65,9—73,94.1"),
        ("АТП-6.0", "bad-modification", "0", None),
        ("АТИГ-З.1.1—5.1", "letter-for-digit", "З", "АТИГ-3.1.1—5.1"),
        ("АТИГ-1.1.1 2.1", "split-number", " ", "АТИГ-1.1.12.1"),
        ("АТИК-5.1.21—60.1", "unexpected", "К", "АТИГ-5.1.21—60.1"),
        ("АТГК-5.1.21—60.1", "unexpected", "Г", "АТКГ-5.1.21—60.1"),
        ("АТКГ-5.1.21..60.1", "unexpected", ".", "АТКГ-5.1.21—60.1"),
        ("АТП-6.1 шт", "unexpected", "ш", "АТП-6.1"),
        ("АПГК.2(III)СМ(500 Вт)", "unexpected", "В", "АПГК.2 (174—230). СМ (0,5)"),
        ("АПГК.2(III)БМ(5W)", "unexpected", "W", "АПГК.2 (174—230). СМ (0,005)"),
        ("АПГК.2(III)БМ(5 МВт)", "unexpected", "М", None),
        ("АПГК.1(33 МГц)БМ(5)", "unexpected", "М", None),
        ("АТКГ-5.1.21—60 МГц.1", "unexpected", "М", None),
        ("АТИГ(В)-6.1.1?12.4", "lost-characters", "?", "АТИГ(В)-6.1.1—12.4"),
        ("АТИГ(В)-6.1.1\ufffd\ufffd\ufffd12.4", "lost-characters", "\ufffd" * 3, "АТИГ(В)-6.1.1—12.4"),
        ("АТКГ-2.2.1,?3.2", "lost-characters", "?", "АТКГ-2.2.1, 3.2"),
        ("АТП-6.1?2", "lost-characters", "?", "АТП-6.1"),
        ("АТП-6.1?", "unexpected", "?", "АТП-6.1"),
        ("АТИГ-5,2,21-60,3", "unexpected", ",", "АТИГ-5.2.21—60.3"),
        ("АТКГ-2,2,1,3,2 ГОСТ 11289-80", "unexpected", ",", "АТКГ-2.2.1, 3.2 ГОСТ 11289—80"),
        ("АРИГ-8,1,87,5-100,1", "unexpected", ",", "АРИГ-8.1.87,5—100.1"),
        ("АТИГ(В)-5/2/21-60/3", "unexpected", "/", "АТИГ(В)-5.2.21—60.3"),
        ("АТКГ-5.1.21-60,1", "missing-modification", "", "АТКГ-5.1.21—60.1"),
        ("АТКГ-5.1.470-790.1", "unknown-channel", "470-790", "АТКГ-5.1.21—60.1"),
        ("АТКГ-1.1.174-182.1", "unknown-channel", "174-182", "АТКГ-1.1.6.1"),
        ("АТКГ-6.1.48,5-230.1", "unknown-channel", "5-230", "АТКГ-6.1.1—12.1"),
        ("АТКГ-2.1.174-230, 470-582 МГц.1", "unexpected", "М", "АТКГ-2.1.6—12, 21—34.1"),
        ("Антенна АТП-6.1", "not-a-designation", "Антенна АТП-6.1", "АТП-6.1"),
        ("АРИГ-5.1.21—60.1", "prefix-type", "5", "АТИГ-5.1.21—60.1"),
        ("АТИГ-8.1.87,5—100.1", "prefix-type", "8", "АРИГ-8.1.87,5—100.1"),
        ("АТИГ-11.1.21—60.1", "unknown-type", "11", "АТИГ-5.1.21—60.1"),
        ("АТИГ-5.5.21—60.1", "unknown-category", "5", None),
        ("АТИГ-5.4.21—60.1 ГОСТ 11289—80", "unknown-category", "4", "АТИГ-5.4.21—60.1"),
        ("АРИГ-8.1.65,9—73,94; 100—107,9.1", "type-band-count", "8", "АРИГ-9.1.65,9—73,94; 100—107,9.1"),
        ("АРИГ-9.1.88—108.1", "unknown-band", "88—108", "АРИГ-9.1.87,5—100; 100—107,9.1"),
        ("АРИГ-8.1.76—100.1", "not-fm-band", "76—100", None),
        ("АРИГ-8.1.100—107,9.1 ГОСТ 11289—80", "standard-mismatch", "ГОСТ 11289—80", "АРИГ-8.1.100—107,9.1"),
        ("АТ_СКАТГ-1.3.8.1 ГОСТ 11289—80", "standard-mismatch", "ГОСТ 11289—80", "АТ_СКАТГ-1.3.8.1"),
        ("АТП-6.1 ГОСТ Р 51138—98", "standard-mismatch", "ГОСТ Р 51138—98", "АТП-6.1"),
        ("АТП-6.1 ГОСТ 11289—65", "unknown-standard", "ГОСТ 11289—65", "АТП-6.1 ГОСТ 11289—80"),
        ("АТП-3.1 ГОСТ 11289—80", "indoor-type", "3", "АТП-3.1"),
        ("АПГК.2(III)СМ(5)", "power-class", "СМ", "АПГК.2 (174—230). БМ (5)"),
        ("АПГК.2(III)БМ(1)", "power-class", "БМ", "АПГК.2 (174—230). СМ (1)"),
        ("АПГК.2(III)СМ(0)", "bad-power", "0", None),
        ("АПГК.3(III)БМ(5)", "type-coverage", "3", "АПГК.2 (174—230). БМ (5)"),
        ("АПГК.1(15)БМ(5)", "unknown-channel", "15", None),
        ("АПГК.3(2;100—107,9)БМ(5)", "channel-with-bands", "2", "АПГК.3 (76—100; 100—107,9). БМ (5)"),
        ("АПГК.3(87,5—108)БМ(5)", "no-such-type", "87,5—108", "АПГК.3 (76—100; 100—107,9). БМ (5)"),
        ("АПГК.3(I—III)БМ(5)", "no-such-type", "I—III", None),
        ("АПГК.3(470—862)БМ(5)", "unknown-band", "470—862", "АПГК.3 (470—582; 582—790). БМ (5)"),
        ("АП-ВК.3(...)БМ(30)", "no-bands", "...", None),
        ("АТ_СКАТ", "incomplete", "", None),
        ("АТП-6." + "1" * 10, "number-too-long", "1" * 10, None),
        ("  ", "empty", "  ", None),
    ],
)
def test_fault_is_named_placed_and_mended(text, fault, written, first_suggestion):
    verdict = check(text)
    assert (verdict.status, verdict.designation) == ("invalid", None)
    found = next(found for found in verdict.problems if found.id == fault)
    assert (found.severity, text[slice(*found.span)]) == ("error", written)
    assert next(iter(verdict.suggestions), None) == first_suggestion


@pytest.mark.parametrize(
    ("text", "warning", "clause"),
    [
        ("АТИГ-7.1.1—69.1", "channel-beyond-band", "ГОСТ Р 51269-99, 1"),
        ("АТ_СКАТГ-1.1.8.1", "unusual-category", "ГОСТ Р 51269-99, 4.5"),
        ("АТКГ-4.4.6—12.1", "unusual-category", "ГОСТ Р 51269-99, 4.4"),
        ("АРКГ-8.3.87,5—100.1", "unusual-category", "ГОСТ Р 51269-99, 4.4"),
        ("АТКГ-4.3.6—12.1 ГОСТ Р 51269—99", "unusual-category", "ГОСТ Р 51269-99, 4.4"),
        ("АТ_СКАТГ-5.3.21—60.1", "unusual-type", "ГОСТ Р 51269-99, 4.5"),
        ("АТП-3.1", "unusual-type", "ГОСТ Р 51269-99, 4.6"),
        ("АТ_СКАТГ-2.3.6, 8.1", "band-not-intended", "ГОСТ Р 51269-99, 5.2.2"),
    ],
)
def test_as_a_rule_is_only_a_warning(text, warning, clause):
    verdict = check(text)
    assert (verdict.status, str(verdict.designation)) == ("valid", text)
    assert [(found.id, found.severity, found.source) for found in verdict.problems] == [(warning, "warning", clause)]


def test_category_3_is_read_under_the_older_standard_and_says_so():
    verdict = check("АТКГ-4.3.6—12.1")
    assert (verdict.status, verdict.designation.standard) == ("valid", "gost-11289-80")
    assert [found.id for found in verdict.problems] == ["standard-by-category"]


def test_every_problem_is_reported_at_once():
    ids = [found.id for found in check("АТИГ-4.7.12—1, 15/8").problems]
    assert sorted(ids) == [
        "backward-range",
        "missing-modification",
        "split-polarization",
        "type-bands",
        "unknown-category",
        "unknown-channel",
    ]


def test_a_lone_number_may_be_a_band_or_a_channel():
    assert check("АПГК.2(3)БМ(5)").suggestions == ("АПГК.2 (174—230). БМ (5)", "АПГК.1 (3). БМ (5)")


def test_an_incomplete_code_names_its_missing_parts():
    assert "lacks its category, channels, modification; example: АТКГ" in check("АТКГ-5").problems[0].message


@pytest.mark.parametrize("example", EXAMPLES.values())
def test_the_examples_in_messages_are_valid(example):
    assert (check(example).status, check(example).problems) == ("valid", ())


def test_the_error_draws_a_caret_and_suggests():
    with pytest.raises(DesignationError) as raised:
        parse("АТИГ-2.1.3.1")
    assert isinstance(raised.value, ValueError)
    assert str(raised.value).splitlines() == [
        "АТИГ-2.1.3.1",
        "     ^ error: type 2 has two channels or more (ГОСТ Р 51269-99, 4.2) [type-channel-count]",
        "Did you mean: АТИГ-1.1.3.1",
    ]


def test_what_is_too_long_or_not_text_is_refused():
    assert check("АТП-6." + "1" * 5000).problems[0].id == "too-long"
    assert check(None).problems[0].id == "not-text"


def test_the_longest_real_code_fits():
    every = ", ".join(map(str, [*range(1, 13), *range(21, 70)]))
    assert check(f"АТ_СКАТГ/В-7.3.{every}/{every}.999 ГОСТ Р 51269—99").status == "repaired"

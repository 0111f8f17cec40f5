import pytest

from antcode import check, find
from antcode.grammar import is_valid


@pytest.mark.parametrize(
    ("text", "code", "repair", "written"),
    [
        ("ATИГ-6.1.1—12.4", "АТИГ-6.1.1—12.4", "latin-letter", "AT"),
        ("ATN-6.2", "АТН-6.2", "latin-letter", "ATN"),
        ("ATH-6.2", "АТН-6.2", "latin-letter", "ATH"),
        ("ATP-6.2", "АТП-6.2", "latin-letter", "ATP"),
        ("APИB-8.2.87,5—100.3", "АРИВ-8.2.87,5—100.3", "latin-letter", "AP"),
        ("APBK.2(III)BM(5)", "АПВК.2 (174—230). БМ (5)", "latin-letter", "APBK"),
        ("APEH.2(V)CM(1)", "АПЭН.2 (582—790). СМ (1)", "latin-letter", "APEH"),
        ("атп-6.1", "АТП-6.1", "lower-case", "атп"),
        ("АТКГ-5.1.21-60.1", "АТКГ-5.1.21—60.1", "dash", "-"),
        ("АТКГ-5.1.21--60.1", "АТКГ-5.1.21—60.1", "dash", "--"),
        ("АТКГ-5.1.21\N{MINUS SIGN}60.1", "АТКГ-5.1.21—60.1", "dash", "\N{MINUS SIGN}"),
        ("АТП\N{NON-BREAKING HYPHEN}6.1", "АТП-6.1", "dash", "\N{NON-BREAKING HYPHEN}"),
        ("АТИГ-5.2.21÷60.3", "АТИГ-5.2.21—60.3", "dash", "÷"),
        ("АТИГ-5.2.21…60.3", "АТИГ-5.2.21—60.3", "dash", "…"),
        ("АТИГ-5.2.21 ... 60.3", "АТИГ-5.2.21—60.3", "dash", "..."),
        ("АРИГ-8.1.87.5...100.1", "АРИГ-8.1.87,5—100.1", "dash", "..."),
        ("АПГК.3(IV÷V)БМ(5)", "АПГК.3 (470—582; 582—790). БМ (5)", "dash", "÷"),
        ("АПГК.1(33)БМ(5 кВт)", "АПГК.1 (33). БМ (5)", "unit", "кВт"),
        ("АПГК.1(33)СМ(0.5kW)", "АПГК.1 (33). СМ (0,5)", "unit", "kW"),
        ("АПВК.1(100-107,9 МГц)СМ(1)", "АПВК.1 (100—107,9). СМ (1)", "unit", "МГц"),
        ("АПВК.3(76 MHz-100 MHz, 100-107,9 мгц)СМ(1)", "АПВК.3 (76—100; 100—107,9). СМ (1)", "unit", "MHz"),
        ("АРИГ-8.1.65.9-73.94 МГц.1", "АРИГ-8.1.65,9—73,94.1", "unit", "МГц"),
        ("АТИГ(В)-6.1.1&mdash;12.4", "АТИГ(В)-6.1.1—12.4", "html-entity", "&mdash;"),
        ("АТИГ(В)-6.1.1&#8212;12.4", "АТИГ(В)-6.1.1—12.4", "html-entity", "&#8212;"),
        ("АТИГ(В)-6.1.1&#151;12.4", "АТИГ(В)-6.1.1—12.4", "html-entity", "&#151;"),
        ("АТИГ(В)-6.1.1&amp;ndash;12.4", "АТИГ(В)-6.1.1—12.4", "dash", "&amp;ndash;"),
        ("&#1040;&#x422;П-6.1", "АТП-6.1", "html-entity", "&#1040;&#x422;"),
        ("АТКГ-2.2.21,\u00a033.2", "АТКГ-2.2.21, 33.2", "space", "\u00a0"),
        ("\ufeffАТП-6.1", "АТП-6.1", "space", "\ufeff"),
        ("АТП-6.104\n", "АТП-6.104", "space", "\n"),
        ("АТП 6.1", "АТП-6.1", "separator", ""),
        ("АПГК-2(III)БМ(5)", "АПГК.2 (174—230). БМ (5)", "separator", "-"),
        ("АПГК.3(IV, V)БМ(5)", "АПГК.3 (470—582; 582—790). БМ (5)", "separator", ","),
        ("АРКГ-9.1.65,9—73,94, 100—107,9.1", "АРКГ-9.1.65,9—73,94; 100—107,9.1", "separator", ","),
        ("АТСКАТГ-1.4.8.1", "АТ_СКАТГ-1.4.8.1", "subscript", "СКАТ"),
        ("АТ(СКАТ)Г-1.4.8.1", "АТ_СКАТГ-1.4.8.1", "subscript", "(СКАТ)"),
        ("АТ<sub>СКАТ</sub>В-1.4.8.1", "АТ_СКАТВ-1.4.8.1", "subscript", "<sub>СКАТ</sub>"),
        ("AR_KABLG-8.3.87,5—100.1", "АР_СКАТГ-8.3.87,5—100.1", "subscript", "_KABL"),
        ("АРИВ-8.2.65.9—73.94.3", "АРИВ-8.2.65,9—73,94.3", "decimal-point", "."),
        ("АРИВ-8.2.87.5—100.9", "АРИВ-8.2.87,5—100.9", "decimal-point", "."),
        ("АПГН.1(24)СМ(0.5)", "АПГН.1 (24). СМ (0,5)", "decimal-point", "."),
        ("АРКГ-8.1.66—74.1", "АРКГ-8.1.65,9—73,94.1", "band-edges", "66—74"),
        ("АРКГ-8.1.65,9—73,9.1", "АРКГ-8.1.65,9—73,94.1", "band-edges", "65,9—73,9"),
        ("АРИГ-9.2.87,5—108.1", "АРИГ-9.2.87,5—100; 100—107,9.1", "band-span", "87,5—108"),
        ("АПГК.3(470—790)БМ(5)", "АПГК.3 (470—582; 582—790). БМ (5)", "band-span", "470—790"),
        ("АПГК.3(IV—V)БМ(5)", "АПГК.3 (470—582; 582—790). БМ (5)", "band-span", "IV—V"),
        ("АПГК.3(87,5—100;I)БМ(5)", "АПГК.3 (48,5—66; 87,5—100). БМ (5)", "band-order", "87,5—100;I"),
        ("АПГК.1(58—66)БМ(5)", "АПГК.1 (2). БМ (5)", "channel-edges", "58—66"),
        ("АПГК.2(Ⅲ)БМ(5)", "АПГК.2 (174—230). БМ (5)", "numeral", "Ⅲ"),
        ("АТКГ-2.1.8, 6, 7.1", "АТКГ-2.1.6—8.1", "channel-notation", "8, 6, 7"),
        ("АТКГ-2.1.10—23.1", "АТКГ-2.1.10—12, 21—23.1", "channel-notation", "10—23"),
        ("АТИГ/В-4.1.6—12/6—12.1", "АТИГ/В-4.1.6—12.1", "channel-notation", "6—12"),
        ("АТП-6.01", "АТП-6.1", "extra-zero", "01"),
        ("АПГК.2(I)БМ(30,0)", "АПГК.2 (48,5—66). БМ (30)", "extra-zero", "30,0"),
        ("АТП-6.1 ГОСТ 11289", "АТП-6.1 ГОСТ 11289—80", "standard-name", "ГОСТ 11289"),
        ("АТП-6.1 ГОСТ 51269—1999", "АТП-6.1", "standard-name", "ГОСТ 51269—1999"),
        ("АТП-6.1 по ГОСТ 11289—80", "АТП-6.1 ГОСТ 11289—80", "standard-name", "по"),
    ],
)
def test_repair_is_reported_at_its_place(text, code, repair, written):
    verdict = check(text)
    assert (verdict.status, str(verdict.designation)) == ("repaired", code)
    found = next(found for found in verdict.problems if found.id == repair)
    assert (found.severity, text[slice(*found.span)]) == ("note", written)


@pytest.mark.parametrize(
    "code",
    [
        "АТИГ-5.2.21 ... 60.3",
        "АТИГ-5.2.21÷60.3",
        "АРКГ-9.1.65.9-73.94 МГц; 100…107.9 МГц.1",
        "АПГК.1(33)БМ(5 кВт)",
        "АТКГ-2.2.1,&nbsp;6&ndash;8.2",
    ],
)
def test_a_repair_is_the_same_inside_a_cell(code):
    cell = f"&laquo;Пример&raquo; {code}, 5&nbsp;шт"
    (found,) = find(cell)
    assert (cell[slice(*found.span)], found.status, found.problems) == (code, "repaired", check(code).problems)


def test_a_unit_is_one_repair_whatever_its_letters():
    assert [found.id for found in check("АПГК.1(33)БМ(5 kW)").problems] == ["unit"]


@pytest.mark.parametrize(
    "text",
    ["АТКГ-2.2.1,3.2", " АТП - 6.1 ", "АП-ВК.3(II;65,9—73,94;100—107,9)БМ(30)", "АПГК.2(III)СМ(1)", "АТИГ-7.1.1—60.1"],
)
def test_spaces_and_printed_variants_are_no_repair(text):
    assert (check(text).status, check(text).problems) == ("valid", ())


def test_a_hyphen_is_no_fault_where_the_encoding_has_no_dash():
    assert check("АТКГ-5.1.21-60.1", dashless=True).status == "valid"
    assert check("АТКГ-5.1.21–60.1", dashless=True).status == "repaired"
    assert check("атКГ-5.1.21-60.1", dashless=True).status == "repaired"


@pytest.mark.parametrize("gap", [" ", "\u00a0", "\u200b", "\u00ad", "\n"])
def test_digits_are_never_joined(gap):
    verdict = check(f"АТП-6.1{gap}2")
    assert [(found.id, found.span) for found in verdict.problems] == [("split-number", (7, 8))]


@pytest.mark.parametrize("text", ["АТП-6.1&nbsp;2", "АТП-6.1&#1;2", "АПГК.1(33)БМ(5кВт0)", "АРИГ-8.1.100-107МГц,9.1"])
def test_nothing_that_is_removed_joins_digits(text):
    assert check(text).status == "invalid"


@pytest.mark.parametrize("digit", ["²", "٢", "２", "З", "О"])
def test_only_ascii_digits_are_digits(digit):
    verdict = check(f"АТП-6.1{digit}")
    assert (verdict.status, verdict.problems[0].id) == ("invalid", "letter-for-digit")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("АТП-6.1", True),
        ("атиг(в)-6.1.1&mdash;12.4", True),
        ("АТИГ-4.1.1—12.1", False),
        ("«АТП-6.1»", False),
        ("", False),
        (None, False),
        (6.1, False),
    ],
)
def test_is_valid_says_whether_parse_would_succeed(text, expected):
    assert is_valid(text) is expected
